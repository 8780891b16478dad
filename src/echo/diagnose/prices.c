#include "echo/diagnose/prices.h"

#include "base/number.h"
#include "echo/auto/dual.h"

#include <math.h>

static void read_limits(const SearchSpace *space, const Prices *prices, EchoPrices *result) {
    for (int at = 0; at < space->constraint_count; at++) {
        const Constraint *constraint = &space->constraints[at];
        const EchoLimit *limit = constraint->limit;
        const double easier_maximum = fmax(0, -prices->constraints[at]);
        const double easier_minimum = limit->minimum > 0 ? fmax(0, prices->constraints[at]) : 0;
        const RuleName rule = (RuleName)(limit->rule - echo_rules);
        if (rule == RULE_DEMAND) {
            result->one_more_asked[limit->demand] = easier_maximum;
            result->one_less_required[limit->demand] = easier_minimum;
        } else if (rule == RULE_HOURS) {
            result->one_more_hour[limit->specialist] = 60 * easier_maximum;
            result->one_less_hour[limit->specialist] = 60 * easier_minimum;
        } else if (rule == RULE_OVERTIME) {
            result->one_more_overtime[limit->specialist] = 60 * easier_maximum;
        } else if (limit->rule->title && limit->slot == NONE) {
            const double step = limit->rule->in_minutes ? 60 : 1;
            result->one_step_easier[rule] += step * (easier_maximum + easier_minimum);
        }
    }
}

/* A lead's post is worth its price. A pinned one has none, and is worth what its holder earns. */
static void read_labs(const SearchSpace *space, const Prices *prices, EchoPrices *result) {
    const EchoProblem *problem = space->problem;
    Arena scratch = {0};
    Packing *packing = packing_new(space, &scratch);
    double *hours = NEW(&scratch, double, problem->lab_count);
    packing_update(packing, prices->constraints, 1, NULL);
    for (int post = 0; post < space->lead_count; post++) {
        const EchoSlot *where = space->posts[post].where;
        const int holder = space->posts[post].pinned_to;
        double worth = prices->posts[post];
        if (holder != NONE)
            worth = fmax(0, packing->profit[space_posting(space, holder, post)] -
                                result->one_more_hour[holder] * where->minutes / 60);
        hours[where->lab] += where->minutes / 60.0;
        result->one_more_lab_hour[where->lab] += worth;
    }
    for (int lab = 0; lab < problem->lab_count; lab++)
        result->one_more_lab_hour[lab] /= hours[lab] > 0 ? hours[lab] : 1;
    arena_free(&scratch);
}

EchoPrices echo_prices(const EchoProblem *problem, int steps, Job *job, Arena *arena) {
    EchoPrices result = {.bound = INFINITY,
                         .one_more_asked = NEW(arena, double, problem->demand_count),
                         .one_less_required = NEW(arena, double, problem->demand_count),
                         .one_more_hour = NEW(arena, double, problem->specialist_count),
                         .one_less_hour = NEW(arena, double, problem->specialist_count),
                         .one_more_overtime = NEW(arena, double, problem->specialist_count),
                         .one_more_lab_hour = NEW(arena, double, problem->lab_count)};
    Arena scratch = {0};
    const SearchSpace *space = space_new(problem, NULL, job, &scratch);
    if (space) {
        const double seconds = job_seconds_left(job);
        Prices *prices = lagrangian_new_prices(space, &scratch);
        dual_find_prices(space, prices, steps, 0.7 * seconds, job);
        result.bound = dual_round_bound(problem, prices->bound);
        result.impossible = dual_disprove(space, prices, int_min(steps, 200), 0.2 * seconds, job);
        read_limits(space, prices, &result);
        if (!job_should_stop(job))
            read_labs(space, prices, &result);
    }
    if (job && result.bound < INFINITY)
        job_offer_bound(job, result.bound);
    arena_free(&scratch);
    return result;
}
