/* The Lagrangian relaxation of the week. Specialists depend on each other only through the posts
 * and the constraints, so with a price on each of those everyone can choose their week alone:
 *
 *     bound = sum of everyone's best gains + sum of the posts' prices
 *             - sum over constraints of price * (the end of the range that it stands for)
 *
 * is at least the value of every valid plan, whatever the prices. Here the specialists' choices are
 * counted, and the prices take a subgradient step towards a lower bound. */
#pragma once

#include "echo/auto/packing.h"
#include "echo/auto/weeks.h"

typedef struct {
    double *constraints; /* by constraint; see packing.h */
    double *posts;       /* by post: what whoever takes it pays */
    double bound;        /* that these prove; infinite until it is known */
} Prices;

/* Running means of a price's subgradient and of its square, as in the Adam optimiser: every price
 * then moves at its own pace, whether it counts posts, echoes or minutes. */
typedef struct {
    double mean, mean_square;
} Moments;

typedef struct {
    const SearchSpace *space;
    double value_weight; /* 1, or 0 to ask only whether any plan is valid */
    double step_size;    /* of the prices, in average echo values */
    Prices *prices;
    Packing *packing;
    WeekFinder *finder;
    double *gains; /* by posting, for the finder */
    int *weeks;    /* by specialist, then shift: the whole weeks last chosen */

    /* Of the weeks counted since lagrangian_begin_step: */
    double *amounts;         /* by constraint */
    double *pool_echoes;     /* by pool */
    double *hospital_echoes; /* by hospital, of the type at hand */
    double *takers;          /* by post */
    Moments *constraint_moments, *post_moments;
} Lagrangian;

Prices *lagrangian_new_prices(const SearchSpace *space, Arena *arena);
void lagrangian_copy_prices(const SearchSpace *space, Prices *to, const Prices *from);

/* Works on a copy of the prices. */
Lagrangian lagrangian_new(const SearchSpace *space, const Prices *prices, Arena *arena);
/* Packs every posting at the current prices and clears the counts. Returns false if the job, which
 * may be NULL, should stop. */
bool lagrangian_begin_step(Lagrangian *relaxation, Job *job);
/* Counts a specialist's choice, and notes the price of their hours. */
void lagrangian_count(Lagrangian *relaxation, int specialist, const Blend *blend);
/* What the prices on constraints add to the sum of the specialists' gains. */
double lagrangian_constant(const Lagrangian *relaxation);
void lagrangian_move_constraint_prices(Lagrangian *relaxation);
void lagrangian_move_post_prices(Lagrangian *relaxation);

static inline double lagrangian_minute_price(const Lagrangian *relaxation, int specialist) {
    return relaxation->prices->constraints[relaxation->space->people[specialist].hours];
}

static inline int *lagrangian_week(const Lagrangian *relaxation, int specialist) {
    return &relaxation->weeks[specialist * relaxation->space->problem->shift_count];
}
