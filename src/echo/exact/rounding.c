/* Slot after slot gives up its fractions for the best whole echoes that fit in it, found by a
 * knapsack. At first an echo is worth its price in the relaxation, corrected for how far its tally
 * has drifted from there. The correction stiffens with each pass, until the last ones see the true
 * values and limits: those are the repair. */
#include "echo/exact/rounding.h"

#include "base/number.h"
#include "echo/exact/staffing.h"
#include "echo/papers/relaxation.h"

#include <math.h>

static const double pass_stiffness[] = {0.01, 0.03, 0.1, INFINITY, INFINITY};

/* The best way to use exactly so many minutes on the types so far. */
typedef struct {
    double worth;
    int minutes;
    int before;                   /* the packing that this one adds to; the first is empty */
    int type, echoes, inpatients; /* what it adds */
} KnapsackState;

typedef struct {
    const EchoProblem *problem;
    EchoPlan *plan;
    Relaxation relaxed; /* its counts follow the rounding */
    double stiffness;
    double *served, *performed; /* as relaxed.demands and relaxed.quotas, for the present counts */
    int *overtime_left;         /* by specialist */
    KnapsackState *offers;      /* by number of echoes: the best of one type alone */
    KnapsackState *by_minutes;
    KnapsackState *packings; /* those worth keeping, type after type */
} Rounding;

/* What one more echo adds to a tally that stands at `amount`. */
static double next_worth(const EchoTally *tally, double amount, double stiffness) {
    const double middle = amount + 0.5;
    const double truth = middle > tally->most     ? -INFINITY
                         : middle < tally->fewest ? tally->value + tally->penalty
                                                  : tally->value;
    if (isinf(stiffness))
        return truth;
    const double pull = stiffness * (tally->value + fabs(tally->price)) * (tally->amount - middle);
    const double steered = tally->price + pull;
    return (pull > 0) == (steered < truth) ? steered : truth;
}

/* Adds the slot's counts to the tallies, or with a sign of -1 takes them out. */
static void account(const Rounding *rounding, int slot, int sign) {
    const EchoProblem *problem = rounding->problem;
    const int specialist = rounding->plan->specialist[slot];
    for (int type = 0; type < problem->type_count; type++) {
        for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
            const double count = *relaxation_count(problem, &rounding->relaxed, slot, type, group);
            if (count == 0)
                continue;
            rounding->served[echo_slot_demand(problem, slot, type, group)] += sign * count;
            rounding->performed[specialist * problem->type_count + type] += sign * count;
        }
    }
    rounding->overtime_left[specialist] -= sign * echo_slot_overtime(problem, rounding->plan, slot);
}

static double group_worth(const Rounding *rounding, int demand, int taken) {
    return demand == NONE ? -INFINITY
                          : next_worth(&rounding->relaxed.demands[demand],
                                       rounding->served[demand] + taken, rounding->stiffness);
}

/* Lists 0, 1, 2, ... echoes of one type for as long as they fit and pay; returns how many. */
static int list_offers(const Rounding *rounding, int slot, int type, int room) {
    const EchoProblem *problem = rounding->problem;
    const int specialist = rounding->plan->specialist[slot];
    const int minutes = problem->specialists[specialist].echo_minutes[type];
    const int quota = specialist * problem->type_count + type;
    KnapsackState offer = rounding->offers[0] = (KnapsackState){.type = type};
    if (!staffing_can_perform(problem, specialist, slot, type))
        return 1;
    while (offer.minutes + minutes <= room) {
        const double inpatient = group_worth(
            rounding, echo_slot_demand(problem, slot, type, INPATIENTS), offer.inpatients);
        const double outpatient =
            group_worth(rounding, echo_slot_demand(problem, slot, type, OUTPATIENTS),
                        offer.echoes - offer.inpatients);
        const double worth =
            (inpatient >= outpatient ? inpatient : outpatient) +
            next_worth(&rounding->relaxed.quotas[quota], rounding->performed[quota] + offer.echoes,
                       rounding->stiffness);
        if (worth <= 0)
            break;
        offer.worth += worth;
        offer.minutes += minutes;
        offer.inpatients += inpatient >= outpatient;
        offer.echoes++;
        rounding->offers[offer.echoes] = offer;
    }
    return offer.echoes + 1;
}

/* Combines the packings from `first` to `end` with the offers, and appends those that no shorter
 * one equals. Returns the new end. */
static int extend_packings(const Rounding *rounding, int first, int end, int offer_count,
                           int room) {
    KnapsackState *packings = rounding->packings, *by_minutes = rounding->by_minutes;
    for (int minutes = 0; minutes <= room; minutes++)
        by_minutes[minutes].worth = -1;
    for (int before = first; before < end; before++) {
        for (int at = 0; at < offer_count; at++) {
            const KnapsackState *offer = &rounding->offers[at];
            const int minutes = packings[before].minutes + offer->minutes;
            const double worth = packings[before].worth + offer->worth;
            if (minutes > room)
                break;
            if (worth > by_minutes[minutes].worth)
                by_minutes[minutes] =
                    (KnapsackState){worth, minutes, before, offer->type, at, offer->inpatients};
        }
    }
    double record = -1;
    for (int minutes = 0; minutes <= room; minutes++) {
        if (by_minutes[minutes].worth > record) {
            record = by_minutes[minutes].worth;
            packings[end++] = by_minutes[minutes];
        }
    }
    return end;
}

static int best_packing(const Rounding *rounding, int slot) {
    const EchoProblem *problem = rounding->problem;
    const EchoSlot *where = &problem->slots[slot];
    const int specialist = rounding->plan->specialist[slot];
    const int room =
        where->minutes + int_min(where->overtime_cap, rounding->overtime_left[specialist]);
    int first = 0, end = 1;
    for (int type = 0; type < problem->type_count; type++) {
        const int offer_count = list_offers(rounding, slot, type, room), older = first;
        if (offer_count == 1)
            continue;
        first = end;
        end = extend_packings(rounding, older, end, offer_count, room);
    }
    const double overtime_cost =
        problem->overtime_cost +
        (isinf(rounding->stiffness) ? 0 : rounding->relaxed.overtime_price[specialist]);
    int best = first;
    double record = 0;
    for (int at = first; at < end; at++) {
        const KnapsackState *packing = &rounding->packings[at];
        const double net =
            packing->worth - overtime_cost * int_max(0, packing->minutes - where->minutes);
        if (net > record) {
            record = net;
            best = at;
        }
    }
    return best;
}

static void set_counts(const Rounding *rounding, int slot, const KnapsackState *packing) {
    for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
        const int count =
            group == INPATIENTS ? packing->inpatients : packing->echoes - packing->inpatients;
        *echo_count(rounding->problem, rounding->plan, slot, packing->type, group) = count;
        *relaxation_count(rounding->problem, &rounding->relaxed, slot, packing->type, group) =
            count;
    }
}

static void refill(const Rounding *rounding, int slot) {
    account(rounding, slot, -1);
    const int best = best_packing(rounding, slot);
    for (int type = 0; type < rounding->problem->type_count; type++)
        set_counts(rounding, slot, &(KnapsackState){.type = type});
    for (int at = best; at > 0; at = rounding->packings[at].before)
        set_counts(rounding, slot, &rounding->packings[at]);
    account(rounding, slot, 1);
}

static bool run_passes(Job *job, Rounding *rounding) {
    const EchoProblem *problem = rounding->problem;
    echo_clear_counts(problem, rounding->plan);
    for (int at = 0; at < problem->specialist_count; at++)
        rounding->overtime_left[at] = problem->specialists[at].max_overtime;
    for (int slot = 0; slot < problem->slot_count; slot++)
        if (rounding->plan->specialist[slot] != NONE)
            account(rounding, slot, 1);
    for (int pass = 0; pass < COUNT(pass_stiffness); pass++) {
        rounding->stiffness = pass_stiffness[pass];
        for (int slot = 0; slot < problem->slot_count; slot++) {
            if (job_should_stop(job))
                return false;
            if (rounding->plan->specialist[slot] != NONE)
                refill(rounding, slot);
        }
    }
    return true;
}

bool rounding_allocate(Job *job, const EchoProblem *problem, EchoPlan *plan) {
    int room = 1;
    for (int slot = 0; slot < problem->slot_count; slot++)
        room = int_max(room, problem->slots[slot].minutes + problem->slots[slot].overtime_cap + 1);
    Arena scratch = {0};
    Rounding rounding = {
        problem,
        plan,
        .served = NEW(&scratch, double, problem->demand_count),
        .performed = NEW(&scratch, double, problem->specialist_count * problem->type_count),
        .overtime_left = NEW(&scratch, int, problem->specialist_count),
        .offers = NEW(&scratch, KnapsackState, room),
        .by_minutes = NEW(&scratch, KnapsackState, room),
        .packings = NEW(&scratch, KnapsackState, 1 + room * problem->type_count),
    };
    const bool done =
        relaxation_solve(job, problem, plan->specialist, &scratch, &rounding.relaxed) &&
        run_passes(job, &rounding);
    arena_free(&scratch);
    return done;
}
