#include "echo/auto/dual.h"

#include "base/number.h"
#include "solve/anneal.h"

typedef struct {
    int steps;
    double seconds;               /* hurry so as to end within this time */
    double first_step, last_step; /* in average echo values */
    bool whole_weeks;             /* tighter and slower than blended weeks */
    bool without_value;           /* a bound below zero then proves that no plan is valid */
} Subgradient;

/* Steps shrink geometrically from the first size to the last. The first must carry a price from
 * zero to its level within a few dozen steps; the last sets how near the best it comes to rest.
 * The later searches start from good prices, and so with smaller steps. */
static const Subgradient BLENDED = {.steps = 400, .first_step = 0.6, .last_step = 0.002};
static const Subgradient WHOLE = {
    .steps = 200, .first_step = 0.08, .last_step = 0.001, .whole_weeks = true};
static const Subgradient DISPROOF = {.first_step = 0.3, .last_step = 0.002, .without_value = true};
/* Another descent follows one that lowered the bound by at least this share. */
static const double WORTHWHILE = 1e-4;

/* Works out the bound that the current prices prove. Returns false if stopped. */
static bool evaluate(Lagrangian *relaxation, bool whole_weeks, Job *job) {
    const SearchSpace *space = relaxation->space;
    Prices *prices = relaxation->prices;
    if (!lagrangian_begin_step(relaxation, job))
        return false;
    for (int posting = 0; posting < space->posting_count; posting++)
        relaxation->gains[posting] =
            relaxation->packing->profit[posting] - prices->posts[space->postings[posting].post];
    prices->bound = lagrangian_constant(relaxation);
    for (int post = 0; post < space->post_count; post++)
        prices->bound += prices->posts[post];
    for (int at = 0; at < space->staff_count; at++) {
        const int specialist = space->staff[at];
        if (job_should_stop(job))
            return false;
        const Blend *blend = weeks_blend(relaxation->finder, specialist, relaxation->gains,
                                         lagrangian_minute_price(relaxation, specialist));
        if (whole_weeks)
            blend = weeks_make_whole(relaxation->finder, lagrangian_week(relaxation, specialist),
                                     false);
        lagrangian_count(relaxation, specialist, blend);
        prices->bound += blend->gain;
    }
    return true;
}

/* Replaces the prices by any that prove a lower bound. */
static void descend(const SearchSpace *space, Prices *prices, const Subgradient *descent,
                    Job *job) {
    Arena scratch = {0};
    Lagrangian relaxation = lagrangian_new(space, prices, &scratch);
    relaxation.value_weight = descent->without_value ? 0 : 1;
    const double began = clock_seconds();
    double progress = 0;
    for (int step = 1; progress < 1 && evaluate(&relaxation, descent->whole_weeks, job); step++) {
        if (relaxation.prices->bound < prices->bound)
            lagrangian_copy_prices(space, prices, relaxation.prices);
        relaxation.step_size = anneal_between(descent->first_step, descent->last_step, progress);
        lagrangian_move_constraint_prices(&relaxation);
        lagrangian_move_post_prices(&relaxation);
        progress =
            fmax((double)step / descent->steps, (clock_seconds() - began) / descent->seconds);
    }
    arena_free(&scratch);
}

/* Shrinking steps can come to rest in a long, flat valley, so descend again while that pays. */
static void keep_descending(const SearchSpace *space, Prices *prices, Subgradient descent,
                            int steps, double seconds, Job *job) {
    const double until = clock_seconds() + seconds;
    descent.seconds = seconds;
    for (; steps > 0 && descent.seconds > 0; steps -= descent.steps) {
        const double before = prices->bound;
        descent.steps = int_min(descent.steps, steps);
        descend(space, prices, &descent, job);
        if (prices->bound >= before || before - prices->bound < WORTHWHILE * fabs(prices->bound))
            return;
        descent.seconds = until - clock_seconds();
    }
}

void dual_find_prices(const SearchSpace *space, Prices *prices, int steps, double seconds,
                      Job *job) {
    keep_descending(space, prices, BLENDED, steps, seconds, job);
}

void dual_tighten(const SearchSpace *space, Prices *prices, int steps, double seconds, Job *job) {
    keep_descending(space, prices, WHOLE, steps, seconds, job);
}

/* Without values every valid plan is worth zero, so none exists if the bound is less. */
bool dual_disprove(const SearchSpace *space, const Prices *prices, int steps, double seconds,
                   Job *job) {
    if (space->impossible)
        return true;
    Arena scratch = {0};
    Prices *trial = lagrangian_new_prices(space, &scratch);
    lagrangian_copy_prices(space, trial, prices);
    trial->bound = INFINITY;
    Subgradient descent = DISPROOF;
    descent.steps = steps;
    descent.seconds = seconds;
    descend(space, trial, &descent, job);
    const double beyond_rounding = 1e-3 * space->echo_value;
    const bool disproved = trial->bound < -beyond_rounding;
    arena_free(&scratch);
    return disproved;
}

/* Folds an amount into the greatest common divisor of those before it; NONE once one is uneven. */
static long long common_grain(long long grain, double amount) {
    const long long whole = llround(amount);
    return grain == NONE || fabs(amount - (double)whole) > 1e-7 ? NONE
                                                                : common_divisor(grain, whole);
}

double dual_round_bound(const EchoProblem *problem, double bound) {
    const double parts = 6000; /* hundredths of the value, shared among an hour's minutes */
    long long grain = 0;
    for (int row = 0; row < problem->demand_count; row++)
        grain = common_grain(grain, problem->demands[row].value * parts);
    bool overtime = false;
    for (int slot = 0; slot < problem->slot_count; slot++)
        overtime |= problem->slots[slot].overtime_cap > 0;
    grain = common_grain(grain, overtime ? problem->overtime_cost * parts : 0);
    if (grain <= 0)
        return bound;
    const double rounding = 1e-6 + 1e-9 * fabs(bound);
    return floor((bound + rounding) * parts / (double)grain) * (double)grain / parts;
}
