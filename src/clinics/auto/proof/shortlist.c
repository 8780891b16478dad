#include "clinics/auto/proof/shortlist.h"

#include "base/number.h"
#include "clinics/auto/workloads.h"
#include "clinics/plan.h"

#include <math.h>

/* For one clinic: sets of workloads, the steps to find them, and cells of the table for that. */
enum { MOST_WORKLOADS = 5000, MOST_STEPS = 1 << 21, LARGEST_TABLE = 1 << 18 };

/* A depth-first search through one clinic's workloads, for one range of them at a time. */
typedef struct {
    const Pricer *pricer;
    const Clinic *clinic;
    Arena *arena;
    double floor, margin; /* its cheapest choice, and how much dearer another may be */
    int spare_seats;
    ShiftRange range;
    double *covers;
    int *counts;
    double *excesses; /* by physician, then count: the least that such a choice is dearer */
    WorkloadsList *found;
    int steps;
} WorkloadSearch;

static int count_index(const ClinicProblem *problem, int physician, int count) {
    return physician * (problem->shift_count + 1) + count;
}

static double unfairness(const WorkloadSearch *search) {
    return search->pricer->problem->weights[GOAL_FAIRNESS] *
           (search->range.most - search->range.fewest);
}

/* Only if it reaches both ends of the range, since a narrower one lists it otherwise. */
static void list_choice(WorkloadSearch *search, double cost) {
    const int members = search->clinic->physician_count;
    bool has_fewest = members == 0, has_most = members == 0;
    for (int member = 0; member < members; member++) {
        has_fewest |= search->counts[member] == search->range.fewest;
        has_most |= search->counts[member] == search->range.most;
    }
    if (!has_fewest || !has_most)
        return;
    int *counts = NEW(search->arena, int, members);
    COPY(counts, search->counts, members);
    *APPEND(search->arena, search->found->items, search->found->count) =
        (ListedWorkloads){counts, unfairness(search)};
    for (int member = 0; member < members; member++) {
        double *excess = &search->excesses[count_index(
            search->pricer->problem, search->clinic->physicians[member], counts[member])];
        *excess = fmin(*excess, cost - search->floor);
    }
}

static bool has_given_up(const WorkloadSearch *search) {
    return search->found->count > MOST_WORKLOADS || search->steps > MOST_STEPS;
}

static void choose_from(WorkloadSearch *search, int member, int unseen, double cost) {
    const ClinicProblem *problem = search->pricer->problem;
    const Clinic *clinic = search->clinic;
    const double rest = search->covers[member * (clinic->patients + 1) + int_max(0, unseen)];
    if (cost + rest > search->floor + search->margin || -unseen > search->spare_seats ||
        has_given_up(search))
        return;
    search->steps++;
    if (member == clinic->physician_count) {
        list_choice(search, cost);
        return;
    }
    const int physician = clinic->physicians[member];
    for (int count = search->range.fewest; count <= search->range.most; count++) {
        search->counts[member] = count;
        choose_from(search, member + 1, unseen - count * problem->physicians[physician].patients,
                    cost + search->pricer->costs[count_index(problem, physician, count)]);
    }
}

static bool list_workloads(WorkloadSearch *search) {
    const ClinicProblem *problem = search->pricer->problem;
    const Clinic *clinic = search->clinic;
    const double cells = (clinic->physician_count + 1.0) * (clinic->patients + 1);
    if (cells > LARGEST_TABLE)
        return false;
    search->covers = NEW(search->arena, double, (int)cells);
    search->counts = NEW(search->arena, int, clinic->physician_count);
    for (int fewest = 0; fewest <= problem->shift_count; fewest++) {
        for (int most = fewest; most <= problem->shift_count; most++) {
            search->range = (ShiftRange){fewest, most};
            workloads_find_covers(problem, clinic, search->pricer->costs, search->range,
                                  search->covers);
            choose_from(search, 0, clinic->patients, unfairness(search));
        }
    }
    return !has_given_up(search) && !job_should_stop(search->pricer->job);
}

/* Infinite if it leaves too many tokens. */
static double own_cost(const Pricer *pricer, int physician, unsigned shifts, int tokens) {
    const ClinicProblem *problem = pricer->problem;
    const PhysicianTotals own = clinics_physician_totals(problem, physician, (ShiftSet){{shifts}});
    double cost = own.goals[GOAL_TOKENS] > tokens ? INFINITY : 0;
    for (int goal = 0; goal < GOAL_COUNT; goal++)
        cost += goal == GOAL_TOKENS ? 0 : clinics_goal_cost(problem, (Goal)goal, own.goals[goal]);
    const int first = problem->physicians[physician].clinic * problem->shift_count;
    return cost - price_of_shifts(&pricer->earnings[first], shifts);
}

/* `margins` is by count: how much dearer than the cheapest such week another may be. */
static WeekList list_weeks(const Pricer *pricer, int physician, int tokens, const double *prices,
                           const double *margins, Arena *arena) {
    const Physician *who = &pricer->problem->physicians[physician];
    const unsigned pinned = (unsigned)who->pinned.words[0];
    const unsigned open = (unsigned)who->available.words[0] & ~pinned;
    WeekList list = {0};
    unsigned subset = 0;
    do {
        ListedWeek week = {pinned | subset, __builtin_popcount(pinned | subset)};
        if (margins[week.count] >= 0) {
            week.cost = own_cost(pricer, physician, week.shifts, tokens);
            if (week.cost + price_of_shifts(prices, week.shifts) <=
                pricer->costs[count_index(pricer->problem, physician, week.count)] +
                    margins[week.count])
                *APPEND(arena, list.items, list.count) = week;
        }
        subset = (subset - open) & open;
    } while (subset != 0);
    return list;
}

bool shortlist_make(Pricer *pricer, const PriceList *list, double ceiling, Shortlist *shortlist,
                    Arena *arena) {
    const ClinicProblem *problem = pricer->problem;
    const int shifts = problem->shift_count,
              counts = count_index(problem, problem->physician_count, 0);
    const double margin = ceiling - pricer_evaluate(pricer, list->tokens, list->prices);
    if (margin == INFINITY)
        return false;
    *shortlist =
        (Shortlist){.weeks = NEW(arena, WeekList, problem->physician_count),
                    .workloads = NEW(arena, WorkloadsList, problem->clinic_count),
                    .constant = problem->weights[GOAL_TOKENS] * list->tokens + pricer->meeting_cost,
                    .cell_prices = NEW(arena, double, problem->physician_count *shifts)};
    double *excesses = NEW(arena, double, counts);
    for (int at = 0; at < counts; at++)
        excesses[at] = INFINITY;
    for (int clinic = 0; clinic < problem->clinic_count && isfinite(margin); clinic++)
        if (!list_workloads(&(WorkloadSearch){pricer, &problem->clinics[clinic], arena,
                                              pricer->floors[clinic], margin,
                                              clinics_spare_seats(problem), .excesses = excesses,
                                              .found = &shortlist->workloads[clinic]}))
            return false;
    for (int physician = 0; physician < problem->physician_count; physician++) {
        double *prices = &shortlist->cell_prices[physician * shifts];
        double margins[SHORTLIST_SHIFT_LIMIT + 1];
        for (int shift = 0; shift < shifts; shift++)
            prices[shift] = pricer_capacity_price(pricer, list->prices, physician, shift);
        for (int count = 0; count <= shifts; count++)
            margins[count] = margin - excesses[count_index(problem, physician, count)];
        shortlist->weeks[physician] =
            list_weeks(pricer, physician, list->tokens, prices, margins, arena);
    }
    return true;
}

Shortlist shortlist_copy(const ClinicProblem *problem, const Shortlist *shortlist, Arena *arena) {
    const int cells = problem->physician_count * problem->shift_count;
    const Shortlist copy = {NEW(arena, WeekList, problem->physician_count),
                            NEW(arena, WorkloadsList, problem->clinic_count), shortlist->constant,
                            NEW(arena, double, cells)};
    COPY(copy.cell_prices, shortlist->cell_prices, cells);
    for (int at = 0; at < problem->physician_count; at++) {
        const WeekList *from = &shortlist->weeks[at];
        copy.weeks[at] = (WeekList){NEW(arena, ListedWeek, from->count), from->count};
        COPY(copy.weeks[at].items, from->items, from->count);
    }
    for (int at = 0; at < problem->clinic_count; at++) {
        const WorkloadsList *from = &shortlist->workloads[at];
        copy.workloads[at] = (WorkloadsList){NEW(arena, ListedWorkloads, from->count), from->count};
        COPY(copy.workloads[at].items, from->items, from->count);
    }
    return copy;
}
