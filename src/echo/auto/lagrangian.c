/* The update rule, for a sum that exceeds its target by `surplus`:
 *
 *     mean        = a * mean        + (1 - a) * surplus
 *     mean_square = b * mean_square + (1 - b) * surplus^2
 *     price      -= step_size * scale * mean / sqrt(mean_square)
 *
 * The scale grows with the price itself, so that a minimum that is hard to meet gets its high price
 * in few steps. */
#include "echo/auto/lagrangian.h"

#include <math.h>

/* a and b above. A longer memory gives smoother prices, which answer later. */
static const double MEAN_MEMORY = 0.8, SQUARE_MEMORY = 0.95;
/* The scales of prices at zero, in average echoes: about what each kind of unit is worth. */
static const double DEMAND_SCALE = 1.0 / 4, MINUTE_SCALE = 1.0 / 30, OTHER_SCALE = 1.0 / 2;
static const double POST_SCALE = 1;
/* The share of a price that is added to its scale. */
static const double CONSTRAINT_GROWTH = 1.0 / 2, POST_GROWTH = 1.0 / 4;

Prices *lagrangian_new_prices(const SearchSpace *space, Arena *arena) {
    Prices *prices = NEW(arena, Prices, 1);
    *prices = (Prices){NEW(arena, double, space->constraint_count),
                       NEW(arena, double, space->post_count), INFINITY};
    return prices;
}

void lagrangian_copy_prices(const SearchSpace *space, Prices *to, const Prices *from) {
    COPY(to->constraints, from->constraints, space->constraint_count);
    COPY(to->posts, from->posts, space->post_count);
    to->bound = from->bound;
}

Lagrangian lagrangian_new(const SearchSpace *space, const Prices *prices, Arena *arena) {
    const EchoProblem *problem = space->problem;
    const Lagrangian relaxation = {
        .space = space,
        .value_weight = 1,
        .prices = lagrangian_new_prices(space, arena),
        .packing = packing_new(space, arena),
        .finder = weeks_new(space, arena),
        .gains = NEW(arena, double, space->posting_count),
        .weeks = index_new_array(arena, problem->specialist_count * problem->shift_count),
        .amounts = NEW(arena, double, space->constraint_count),
        .pool_echoes = NEW(arena, double, space->pool_count),
        .hospital_echoes = NEW(arena, double, problem->hospital_count),
        .takers = NEW(arena, double, space->post_count),
        .constraint_moments = NEW(arena, Moments, space->constraint_count),
        .post_moments = NEW(arena, Moments, space->post_count),
    };
    lagrangian_copy_prices(space, relaxation.prices, prices);
    return relaxation;
}

bool lagrangian_begin_step(Lagrangian *relaxation, Job *job) {
    const SearchSpace *space = relaxation->space;
    ZERO(relaxation->amounts, space->constraint_count);
    ZERO(relaxation->pool_echoes, space->pool_count);
    ZERO(relaxation->takers, space->post_count);
    return packing_update(relaxation->packing, relaxation->prices->constraints,
                          relaxation->value_weight, job);
}

static void count_terms(Lagrangian *relaxation, EchoTerms terms, double times) {
    for (int at = 0; at < terms.count; at++)
        relaxation->amounts[terms.items[at].limit] += times * terms.items[at].coefficient;
}

static void count_posting(Lagrangian *relaxation, int number, double share) {
    if (number == NONE || share == 0)
        return;
    const Packing *packing = relaxation->packing;
    const Posting *posting = &relaxation->space->postings[number];
    const SkillSet *set = space_skills(relaxation->space, number);
    relaxation->takers[posting->post] += share;
    count_terms(relaxation, posting->terms, share);
    count_terms(relaxation, set->overtime_terms, share * packing->overtime[number]);
    for (int at = 0; at < set->skill_count; at++) {
        const double echoes = share * packing->counts[posting->first_count + at];
        relaxation->pool_echoes[set->skills[at].pool] += echoes;
        count_terms(relaxation, set->skills[at].terms, echoes);
    }
}

void lagrangian_count(Lagrangian *relaxation, int specialist, const Blend *blend) {
    const Person *person = &relaxation->space->people[specialist];
    relaxation->prices->constraints[person->hours] = blend->minute_price;
    for (int pin = person->pins.first; pin < person->pins.end; pin++)
        count_posting(relaxation, pin, 1);
    for (int shift = 0; shift < relaxation->space->problem->shift_count; shift++) {
        count_posting(relaxation, blend->shorter.postings[shift], 1 - blend->longer_share);
        count_posting(relaxation, blend->longer.postings[shift], blend->longer_share);
    }
}

/* The end of its range that a price stands for; with no price, anywhere in it will do. */
static double target(const Constraint *constraint, double price, double amount) {
    if (price != 0)
        return price > 0 ? constraint->low : constraint->high;
    return fmax(constraint->low, fmin(amount, constraint->high));
}

double lagrangian_constant(const Lagrangian *relaxation) {
    const SearchSpace *space = relaxation->space;
    const double *prices = relaxation->prices->constraints;
    double constant = 0;
    for (int at = 0; at < space->constraint_count; at++)
        if (!space->constraints[at].is_hours)
            constant -= prices[at] * target(&space->constraints[at], prices[at], 0);
    return constant;
}

static double step(const Lagrangian *relaxation, Moments *moments, double surplus, double scale) {
    const double never_zero = 1e-6;
    if (moments->mean_square == 0)
        moments->mean_square = surplus * surplus;
    moments->mean = MEAN_MEMORY * moments->mean + (1 - MEAN_MEMORY) * surplus;
    moments->mean_square =
        SQUARE_MEMORY * moments->mean_square + (1 - SQUARE_MEMORY) * surplus * surplus;
    return -relaxation->step_size * scale * moments->mean / sqrt(moments->mean_square + never_zero);
}

/* The best price is often exactly zero, so a price rests there before it changes sign. */
static double moved_price(Lagrangian *relaxation, int number, double price, double surplus,
                          double scale) {
    const double size = scale * relaxation->space->echo_value + CONSTRAINT_GROWTH * fabs(price);
    const double moved =
        price + step(relaxation, &relaxation->constraint_moments[number], surplus, size);
    if (moved * price < 0 || (price == 0 && surplus == 0))
        return 0;
    return fmin(moved, relaxation->space->constraints[number].ceiling);
}

/* What a type's echoes leave for the outpatients once each hospital's inpatients have their target.
 * `spare` is what those could give up at no price. Notes each inpatient row's surplus. */
static double left_for_outpatients(Lagrangian *relaxation, int type, double *spare) {
    const SearchSpace *space = relaxation->space;
    const double *prices = relaxation->prices->constraints;
    const NumberList pools = space->pools_of_type[type];
    ZERO(relaxation->hospital_echoes, space->problem->hospital_count);
    for (int at = 0; at < pools.count; at++)
        relaxation->hospital_echoes[space->pools[pools.items[at]].hospital] +=
            relaxation->pool_echoes[pools.items[at]];
    double left = 0;
    for (int hospital = 0; hospital < space->problem->hospital_count; hospital++) {
        const double echoes = relaxation->hospital_echoes[hospital];
        const int row = space_demand(space, type, hospital);
        left += echoes;
        if (row == NONE)
            continue;
        const double wanted = target(&space->constraints[row], prices[row], echoes);
        left -= wanted;
        *spare += prices[row] == 0 ? wanted - space->constraints[row].low : 0;
        relaxation->amounts[row] = echoes - wanted;
    }
    return left;
}

/* An inpatient's echo is never worth less than an outpatient's, which could take its place. So its
 * price moves with the outpatients' price, and by itself only above that. Moving the two apart
 * would make all echoes jump from one group to the other at every step. */
static void move_demand_prices(Lagrangian *relaxation, int type) {
    const SearchSpace *space = relaxation->space;
    const double rounding = 1e-12;
    double *prices = relaxation->prices->constraints;
    double spare = 0, worth_before = 0, worth = 0;
    const double left = left_for_outpatients(relaxation, type, &spare);
    const int shared = space_demand(space, type, NONE);
    if (shared != NONE) {
        const double value = space->constraints[shared].value * relaxation->value_weight;
        double surplus = left - target(&space->constraints[shared], prices[shared], left);
        if (surplus < 0 && prices[shared] == 0)
            surplus = fmin(0, surplus + spare);
        worth_before = value + prices[shared];
        prices[shared] =
            fmax(-value, moved_price(relaxation, shared, prices[shared], surplus, DEMAND_SCALE));
        worth = value + prices[shared];
    }
    for (int hospital = 0; hospital < space->problem->hospital_count; hospital++) {
        const int row = space_demand(space, type, hospital);
        if (row == NONE)
            continue;
        const double value = space->constraints[row].value * relaxation->value_weight;
        const double surplus = relaxation->amounts[row];
        const double carried = prices[row] + worth - worth_before;
        const bool tied = value + prices[row] <= worth_before + rounding && surplus >= 0;
        prices[row] = worth - value;
        if (!tied)
            prices[row] =
                fmax(prices[row], moved_price(relaxation, row, carried, surplus, DEMAND_SCALE));
    }
}

/* Towards a daily minimum, inpatients may claim all of a pool, and outpatients what is left. */
static void count_daily_minimums(Lagrangian *relaxation, const Pool *pool, double echoes) {
    for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
        double claimed = 0;
        for (int at = 1; at < pool->terms[group].count; at++) {
            const int daily = pool->terms[group].items[at].limit;
            relaxation->amounts[daily] += echoes;
            claimed = fmax(claimed, relaxation->space->constraints[daily].low);
        }
        echoes = fmax(0, echoes - claimed);
    }
}

void lagrangian_move_constraint_prices(Lagrangian *relaxation) {
    const SearchSpace *space = relaxation->space;
    double *prices = relaxation->prices->constraints;
    for (int type = 0; type < space->problem->type_count; type++)
        move_demand_prices(relaxation, type);
    for (int pool = 0; pool < space->pool_count; pool++)
        count_daily_minimums(relaxation, &space->pools[pool], relaxation->pool_echoes[pool]);
    for (int at = 0; at < space->constraint_count; at++) {
        const Constraint *constraint = &space->constraints[at];
        const EchoRule *rule = constraint->limit->rule;
        if (constraint->is_hours || rule == &echo_rules[RULE_DEMAND])
            continue;
        const double amount = relaxation->amounts[at];
        const double scale = rule->in_minutes ? MINUTE_SCALE : OTHER_SCALE / constraint->per_echo;
        const double surplus = amount - target(constraint, prices[at], amount);
        prices[at] = moved_price(relaxation, at, prices[at], surplus, scale);
        if (isinf(prices[at] > 0 ? constraint->low : constraint->high))
            prices[at] = 0;
    }
}

void lagrangian_move_post_prices(Lagrangian *relaxation) {
    const SearchSpace *space = relaxation->space;
    const double rounding = 1e-9;
    for (int post = 0; post < space->post_count; post++) {
        double *price = &relaxation->prices->posts[post];
        const double surplus = relaxation->takers[post] - 1;
        const double size = POST_SCALE * space->echo_value + POST_GROWTH * *price;
        if (*price > 0 || surplus > rounding)
            *price =
                fmax(0, *price - step(relaxation, &relaxation->post_moments[post], surplus, size));
    }
}
