/* Every choice that a roster under a given cost can make (reduced-cost fixing).
 *
 * At any prices, a roster costs at least their bound plus what each clinic's choice costs above its
 * cheapest. Near the bound that leaves each clinic a few sets of workloads, and each physician a
 * few weeks. */
#pragma once

#include "clinics/auto/pricer.h"
#include "clinics/auto/relaxation.h"

/* Every subset of a week's shifts is tried, so there may be no more than these. */
enum { SHORTLIST_SHIFT_LIMIT = 14 };

typedef struct {
    unsigned shifts; /* one bit each */
    int count;
    double cost; /* its own goals, less what it earns from the clusters' prices */
} ListedWeek;

typedef struct {
    const int *counts; /* of shifts, by member of the clinic */
    double cost;       /* of its unfairness */
} ListedWorkloads;

typedef struct {
    ListedWeek *items;
    int count;
} WeekList;

typedef struct {
    ListedWorkloads *items;
    int count;
} WorkloadsList;

typedef struct {
    WeekList *weeks;          /* by physician */
    WorkloadsList *workloads; /* by clinic */
    double constant;          /* the tokens, and what the clusters pay */
    double *cell_prices;      /* by physician, then shift: those of its room and seats */
} Shortlist;

/* `prices` is by shift. */
static inline double price_of_shifts(const double *prices, unsigned shifts) {
    double sum = 0;
    for (; shifts; shifts &= shifts - 1)
        sum += prices[__builtin_ctz(shifts)];
    return sum;
}

/* For the rosters of this list that cost no more than the ceiling. False if there are too many
 * choices, or the job has stopped. */
bool shortlist_make(Pricer *pricer, const PriceList *list, double ceiling, Shortlist *shortlist,
                    Arena *arena);
Shortlist shortlist_copy(const ClinicProblem *problem, const Shortlist *shortlist, Arena *arena);
