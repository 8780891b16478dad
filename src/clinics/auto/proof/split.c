#include "clinics/auto/proof/split.h"

#include <math.h>

Split split_new(const ClinicProblem *problem, Arena *arena) {
    const int cells = problem->physician_count * problem->shift_count;
    return (Split){.problem = problem,
                   .seating = seating_new(problem, arena),
                   .states = NEW(arena, CellState, cells),
                   .worked = NEW(arena, bool, cells),
                   .packed = NEW(arena, bool, cells),
                   .cheapest = NEW(arena, ListedWeek, cells + problem->physician_count),
                   .floors = NEW(arena, double, problem->clinic_count)};
}

void split_load(Split *split, const Shortlist *shortlist) {
    const int shifts = split->problem->shift_count;
    for (int physician = 0; physician < split->problem->physician_count; physician++) {
        const WeekList *weeks = &shortlist->weeks[physician];
        unsigned ever = 0, always = ~0U;
        for (int at = 0; at < weeks->count; at++) {
            ever |= weeks->items[at].shifts;
            always &= weeks->items[at].shifts;
        }
        for (int shift = 0; shift < shifts; shift++) {
            CellState *state = &split->states[physician * shifts + shift];
            *state = ever >> shift & 1 ? CELL_OPEN : CELL_OFF;
            if ((ever & always) >> shift & 1)
                *state = CELL_WORKED;
        }
    }
}

/* By count. */
static ListedWeek *cheapest_of(const Split *split, int physician) {
    return &split->cheapest[physician * (split->problem->shift_count + 1)];
}

static double priced_cost(const Split *split, int physician, const ListedWeek *week,
                          const double *prices) {
    return week->cost +
           price_of_shifts(&prices[physician * split->problem->shift_count], week->shifts);
}

static void find_cheapest(Split *split, int physician, const WeekList *weeks,
                          const double *prices) {
    ListedWeek *cheapest = cheapest_of(split, physician);
    for (int count = 0; count <= split->problem->shift_count; count++)
        cheapest[count].cost = INFINITY;
    for (int at = 0; at < weeks->count; at++) {
        const ListedWeek *week = &weeks->items[at];
        const double cost = priced_cost(split, physician, week, prices);
        if (cost < cheapest[week->count].cost)
            cheapest[week->count] = (ListedWeek){week->shifts, week->count, cost};
    }
}

static double workloads_cost(const Split *split, const Clinic *clinic,
                             const ListedWorkloads *workloads) {
    double cost = workloads->cost;
    for (int member = 0; member < clinic->physician_count; member++)
        cost += cheapest_of(split, clinic->physicians[member])[workloads->counts[member]].cost;
    return cost;
}

static double choose_for_clinic(Split *split, const Clinic *clinic, const WorkloadsList *list) {
    const int shifts = split->problem->shift_count;
    const ListedWorkloads *best = NULL;
    double least = INFINITY;
    for (int at = 0; at < list->count; at++) {
        const double cost = workloads_cost(split, clinic, &list->items[at]);
        if (cost < least) {
            least = cost;
            best = &list->items[at];
        }
    }
    for (int member = 0; best && member < clinic->physician_count; member++) {
        const int physician = clinic->physicians[member];
        const unsigned week = cheapest_of(split, physician)[best->counts[member]].shifts;
        for (int shift = 0; shift < shifts; shift++)
            split->worked[physician * shifts + shift] = week >> shift & 1;
    }
    return least;
}

double split_evaluate(Split *split, const Shortlist *shortlist, const double *prices) {
    const ClinicProblem *problem = split->problem;
    double bound = shortlist->constant;
    for (int physician = 0; physician < problem->physician_count; physician++)
        find_cheapest(split, physician, &shortlist->weeks[physician], prices);
    for (int at = 0; at < problem->clinic_count; at++) {
        split->floors[at] =
            choose_for_clinic(split, &problem->clinics[at], &shortlist->workloads[at]);
        bound += split->floors[at];
    }
    for (int shift = 0; shift < problem->shift_count; shift++)
        bound -= seating_fill(&split->seating, shift, split->states, prices, split->packed);
    return bound;
}

static void prune_workloads(const Split *split, int number, WorkloadsList *list, double margin) {
    int kept = 0;
    for (int at = 0; at < list->count; at++)
        if (workloads_cost(split, &split->problem->clinics[number], &list->items[at]) <=
            split->floors[number] + margin)
            list->items[kept++] = list->items[at];
    list->count = kept;
}

static void prune_weeks(const Split *split, Shortlist *shortlist, int number, int member,
                        double margin) {
    const Clinic *clinic = &split->problem->clinics[number];
    const WorkloadsList *workloads = &shortlist->workloads[number];
    const int physician = clinic->physicians[member];
    double least[SHORTLIST_SHIFT_LIMIT + 1]; /* by count: the clinic's cheapest choice with it */
    for (int count = 0; count < COUNT(least); count++)
        least[count] = INFINITY;
    for (int at = 0; at < workloads->count; at++) {
        const int count = workloads->items[at].counts[member];
        least[count] = fmin(least[count], workloads_cost(split, clinic, &workloads->items[at]));
    }
    WeekList *weeks = &shortlist->weeks[physician];
    int kept = 0;
    for (int at = 0; at < weeks->count; at++) {
        const ListedWeek week = weeks->items[at];
        const double extra = priced_cost(split, physician, &week, shortlist->cell_prices) -
                             cheapest_of(split, physician)[week.count].cost;
        if (least[week.count] + extra <= split->floors[number] + margin)
            weeks->items[kept++] = week;
    }
    weeks->count = kept;
}

void split_prune(Split *split, Shortlist *shortlist, double ceiling) {
    const ClinicProblem *problem = split->problem;
    const double margin = ceiling - split_evaluate(split, shortlist, shortlist->cell_prices);
    for (int clinic = 0; clinic < problem->clinic_count && margin >= 0; clinic++) {
        prune_workloads(split, clinic, &shortlist->workloads[clinic], margin);
        for (int member = 0; member < problem->clinics[clinic].physician_count; member++)
            prune_weeks(split, shortlist, clinic, member, margin);
    }
    split_load(split, shortlist);
}
