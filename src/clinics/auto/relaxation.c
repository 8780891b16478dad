#include "clinics/auto/relaxation.h"

#include "base/number.h"
#include "clinics/auto/ascent.h"
#include "clinics/auto/proof/branch.h"

#include <math.h>

/* Clusters are priced only while all the prices together are this few. */
enum { MOST_PRICES = 1000 };
/* Evaluations for one list. Under an iteration limit there are fewer, in proportion. */
enum { MOST_EVALUATIONS = 400, FEWEST_EVALUATIONS = 10, ITERATIONS_AN_EVALUATION = 20 };
/* In typical weights: the step at which the ascent ends, and the first once clusters are priced or
 * workloads chosen jointly, which is short since the prices are nearly right by then. */
static const double LAST_STEP = 1e-3, CLUSTER_STEP = 0.1;
/* A list whose bound is so many typical weights worse than the best sketches no useful roster. */
static const double USEFUL_MARGIN = 2;
/* In typical weights: the least by which a proof by branching raises the bound. */
static const double SHORTEST_RUNG = 0.25;
/* More than rounding can make of a difference between costs. */
static const double JUST_OVER = 1e-5;

/* No roster costs more, so a bound above this shows that there is none. */
static double dearest_roster(const ClinicProblem *problem) {
    double weights = 1;
    for (int goal = 0; goal < GOAL_COUNT; goal++)
        weights += problem->weights[goal];
    int units = 0;
    for (int physician = 0; physician < problem->physician_count; physician++)
        units += problem->shift_count + problem->physicians[physician].contract +
                 problem->physicians[physician].tokens;
    return weights * units;
}

/* One list being improved. */
typedef struct {
    Pricer *pricer;
    PriceList *list;
    int free_prices; /* the first so many; the others stay */
    double *trial;
    double enough; /* a bound that ends the work */
    double deadline;
} PriceAscent;

static bool try_prices(void *context, const double *point, double *slope) {
    const PriceAscent *ascending = context;
    Pricer *pricer = ascending->pricer;
    const int shifts = pricer->problem->shift_count;
    for (int at = 0; at < ascending->free_prices; at++)
        ascending->trial[at] = at / shifts == PRICES_SEATS ? point[at] : fmax(0, point[at]);
    const double bound = pricer_evaluate(pricer, ascending->list->tokens, ascending->trial);
    if (bound > ascending->list->bound) {
        ascending->list->bound = bound;
        COPY(ascending->list->prices, ascending->trial, ascending->free_prices);
    }
    /* The projected subgradient: a price that rests on zero may only rise. */
    for (int at = 0; at < ascending->free_prices; at++) {
        const bool may_fall = at / shifts == PRICES_SEATS || point[at] > 0;
        slope[at] = may_fall ? pricer->excess[at] : fmax(0, pricer->excess[at]);
    }
    return bound < ascending->enough && clock_seconds() < ascending->deadline &&
           !job_should_stop(pricer->job);
}

/* Rooms and seats come first: they are few, and matter most. */
static void improve(Pricer *pricer, PriceList *list, double enough, double deadline) {
    const double unit = pricer_unit(pricer->problem), dearest = dearest_roster(pricer->problem);
    PriceAscent ascending = {.pricer = pricer,
                             .list = list,
                             .free_prices = PRICES_CLUSTERS * pricer->problem->shift_count,
                             .trial = NEW(&pricer->arena, double, pricer->price_count),
                             .enough = fmin(enough, dearest),
                             .deadline = deadline};
    const long iterations = job_settings(pricer->job)->iterations;
    const int evaluations =
        iterations > 0
            ? (int)fmin(MOST_EVALUATIONS,
                        FEWEST_EVALUATIONS + (double)iterations / ITERATIONS_AN_EVALUATION)
            : MOST_EVALUATIONS;
    Ascent ascent = {.dimensions = ascending.free_prices,
                     .first_step = isinf(pricer->joint_ceiling) ? unit : unit * CLUSTER_STEP,
                     .last_step = unit * LAST_STEP,
                     .most_evaluations = evaluations,
                     .evaluate = try_prices,
                     .context = &ascending};
    COPY(ascending.trial, list->prices, pricer->price_count);
    ascent_run(&ascent, list->prices);
    if (pricer->problem->cluster_count > 0 && pricer->price_count <= MOST_PRICES &&
        list->bound < ascending.enough) {
        ascent.dimensions = ascending.free_prices = pricer->price_count;
        ascent.first_step = unit * CLUSTER_STEP;
        ascent.most_evaluations /= 2;
        ascent_run(&ascent, list->prices);
    }
    if (list->bound >= dearest)
        list->bound = INFINITY;
}

/* Every cost is a whole multiple of the weights' greatest common divisor. */
static double cost_step(const ClinicProblem *problem) {
    const double scale = 1e9; /* settings have nine decimals */
    long long divisor = 0;
    for (int goal = 0; goal < GOAL_COUNT; goal++)
        divisor = common_divisor(divisor, llround(problem->weights[goal] * scale));
    return (double)divisor / scale;
}

static double round_up(const ClinicProblem *problem, double bound) {
    const double step = cost_step(problem), safety = 1e-7 + 1e-9 * fabs(bound);
    if (isinf(bound))
        return bound;
    return step > 0 ? ceil((bound - safety) / step) * step : 0;
}

/* The fewest tokens that someone must keep. If they cost nothing, one list serves for any number.
 */
static int fewest_tokens(const ClinicProblem *problem, const PriceList *loosest) {
    int fewest = 0;
    for (const Physician *who = problem->physicians;
         who < problem->physicians + problem->physician_count; who++)
        fewest = int_max(fewest, who->tokens - shift_set_count(who->preferred));
    return problem->weights[GOAL_TOKENS] > 0 ? fewest : loosest->tokens;
}

static PriceList copy_list(const Pricer *pricer, const PriceList *list, Arena *arena) {
    PriceList copy = {list->tokens, list->bound, NEW(arena, double, pricer->price_count)};
    COPY(copy.prices, list->prices, pricer->price_count);
    return copy;
}

/* What the loosest list says about rosters that leave fewer tokens. */
static PriceList derive_list(const Pricer *pricer, const PriceList *loosest, int tokens,
                             Arena *arena) {
    PriceList list = copy_list(pricer, loosest, arena);
    list.tokens = tokens;
    list.bound -= pricer->problem->weights[GOAL_TOKENS] * (loosest->tokens - tokens);
    return list;
}

ClinicPrices relaxation_find_prices(Job *job, const ClinicProblem *problem, double time_share,
                                    Arena *arena) {
    const double seconds = job_seconds_left(job) * time_share, now = clock_seconds();
    int most = 0; /* tokens that anyone can keep */
    for (int physician = 0; physician < problem->physician_count; physician++)
        most = int_max(most, problem->physicians[physician].tokens);
    Pricer pricer = pricer_new(job, problem);
    ClinicPrices found = {NEW(arena, PriceList, most + 1), 1};
    PriceList *loosest = &found.lists[0];
    *loosest = (PriceList){most, -INFINITY, NEW(arena, double, pricer.price_count)};
    improve(&pricer, loosest, INFINITY, now + seconds / 2);
    found.bound = loosest->bound;

    const double margin = USEFUL_MARGIN * pricer_unit(problem);
    for (int tokens = fewest_tokens(problem, loosest); tokens < most && isfinite(loosest->bound);
         tokens++) {
        PriceList list = derive_list(&pricer, loosest, tokens, arena);
        if (list.bound >= found.bound + margin)
            break;
        improve(&pricer, &list, found.bound + margin, now + seconds);
        found.lists[found.count++] = list;
        found.bound = fmin(found.bound, list.bound);
    }
    found.bound = round_up(problem, found.bound);
    arena_free(&pricer.arena);
    return found;
}

static int by_bound(const void *a, const void *b) {
    const PriceList *left = a, *right = b;
    return left->bound != right->bound ? COMPARE(left->bound, right->bound)
                                       : COMPARE(left->tokens, right->tokens);
}

/* A list for every number of tokens, the lowest bound first. */
static ClinicPrices complete_lists(const Pricer *pricer, const ClinicPrices *prices, Arena *arena) {
    const PriceList *loosest = &prices->lists[0];
    ClinicPrices all = {NEW(arena, PriceList, loosest->tokens + 1), .bound = prices->bound};
    for (int at = 0; at < prices->count; at++)
        all.lists[all.count++] = copy_list(pricer, &prices->lists[at], arena);
    for (int tokens = fewest_tokens(pricer->problem, loosest) + prices->count - 1;
         tokens < loosest->tokens; tokens++)
        all.lists[all.count++] = derive_list(pricer, loosest, tokens, arena);
    SORT(all.lists, all.count, by_bound);
    return all;
}

/* No list needs to rise above the lowest, so each only has to reach those before it. */
static void choose_jointly(Pricer *pricer, ClinicPrices *tight, double best_cost, double deadline) {
    const ClinicProblem *problem = pricer->problem;
    tight->bound = best_cost;
    for (int at = 0; at < tight->count; at++) {
        PriceList *list = &tight->lists[at];
        const double enough = fmin(tight->bound, tight->bound - cost_step(problem) + JUST_OVER);
        const double now = clock_seconds();
        pricer->joint_ceiling = enough + JUST_OVER;
        if (list->bound < enough)
            improve(pricer, list, enough, now + (deadline - now) / int_min(3, tight->count - at));
        tight->bound = fmin(tight->bound, round_up(problem, list->bound));
    }
    pricer->joint_ceiling = INFINITY;
}

/* Raises the bound rung by rung, since each proof takes far longer than the one before. The lists
 * of `plain` are in the same order, with the prices at which clinics choose alone. */
static void branch(Pricer *pricer, const ClinicPrices *plain, ClinicPrices *tight, double best_cost,
                   double deadline) {
    const ClinicProblem *problem = pricer->problem;
    const long iterations = job_settings(pricer->job)->iterations;
    ProofBudget budget = {deadline, iterations > 0 ? iterations : LONG_MAX};
    const double rung = fmax(cost_step(problem), SHORTEST_RUNG * pricer_unit(problem));
    while (tight->bound < best_cost - JUST_OVER) {
        const double next = fmin(best_cost, round_up(problem, tight->bound + rung));
        const double ceiling = next - cost_step(problem) + JUST_OVER;
        for (int at = 0; at < tight->count; at++)
            if (tight->lists[at].bound <= ceiling &&
                !branch_refutes(pricer, &plain->lists[at], ceiling, &budget))
                return;
        tight->bound = next;
        job_offer_bound(pricer->job, next);
    }
}

ClinicPrices relaxation_tighten(Job *job, const ClinicProblem *problem, const ClinicPrices *prices,
                                double best_cost, double seconds, Arena *arena) {
    const double deadline = clock_seconds() + seconds, share = branch_time_share(problem);
    Pricer pricer = pricer_new(job, problem);
    ClinicPrices tight = complete_lists(&pricer, prices, arena);
    choose_jointly(&pricer, &tight, best_cost, deadline);
    job_offer_bound(job, tight.bound);
    if (share > 0) {
        const ClinicPrices plain = complete_lists(&pricer, prices, &pricer.arena);
        branch(&pricer, &plain, &tight, best_cost,
               fmin(deadline, clock_seconds() + share * seconds));
    }
    arena_free(&pricer.arena);
    return tight;
}
