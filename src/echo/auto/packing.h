/* The best echoes for every posting, once each constraint has a price. */
#pragma once

#include "echo/auto/space.h"

/* A price is what one more unit of a limited sum earns beyond its value: positive where the
 * minimum presses, negative where the maximum does. */
typedef struct {
    const SearchSpace *space;
    double *pool_worth; /* by pool: an echo's value and prices, in the better group */
    double *profit;     /* by posting, with every price but those of the hours and of the post */
    int *overtime;      /* by posting */
    short *counts;      /* from each posting's first_count */

    /* The knapsack at hand. */
    double *skill_worth;
    double *best; /* by minutes */
    short *taken; /* by skill, then minutes */
    int *stretch; /* by minutes: how long it pays to go on, were there no cap on overtime */
} Packing;

Packing *packing_new(const SearchSpace *space, Arena *arena);
/* Values count `value_weight` times. Returns false, with the work half done, if the job (which may
 * be NULL) should stop. */
bool packing_update(Packing *packing, const double *prices, double value_weight, Job *job);
