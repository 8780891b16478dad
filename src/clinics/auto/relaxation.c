#include "clinics/auto/relaxation.h"

#include "base/number.h"
#include "clinics/auto/ascent.h"
#include "clinics/auto/pricer.h"

#include <math.h>

/* Clusters are priced only while all the prices together are this few. */
enum { MOST_PRICES = 1000, MOST_EVALUATIONS = 400 };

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
} Climb;

static bool try_prices(void *context, const double *point, double *slope) {
    const Climb *climb = context;
    Pricer *pricer = climb->pricer;
    const int shifts = pricer->problem->shift_count;
    for (int at = 0; at < climb->free_prices; at++)
        climb->trial[at] = at / shifts == PRICES_SEATS ? point[at] : fmax(0, point[at]);
    const double bound = pricer_evaluate(pricer, climb->list->tokens, climb->trial);
    if (bound > climb->list->bound) {
        climb->list->bound = bound;
        COPY(climb->list->prices, climb->trial, climb->free_prices);
    }
    for (int at = 0; at < climb->free_prices; at++)
        slope[at] = at / shifts == PRICES_SEATS || point[at] > 0 ? pricer->excess[at]
                                                                 : fmax(0, pricer->excess[at]);
    return bound < climb->enough && clock_seconds() < climb->deadline &&
           !job_should_stop(pricer->job);
}

/* Rooms and seats come first: they are few, and matter most. */
static void improve(Pricer *pricer, PriceList *list, double enough, double deadline) {
    const double unit = pricer_unit(pricer->problem), dearest = dearest_roster(pricer->problem);
    Climb climb = {.pricer = pricer,
                   .list = list,
                   .free_prices = PRICES_CLUSTERS * pricer->problem->shift_count,
                   .trial = NEW(&pricer->arena, double, pricer->price_count),
                   .enough = fmin(enough, dearest),
                   .deadline = deadline};
    const long iterations = job_settings(pricer->job)->iterations;
    const int evaluations = iterations > 0
                                ? (int)fmin(MOST_EVALUATIONS, 10 + (double)iterations / 20)
                                : MOST_EVALUATIONS;
    Ascent ascent = {.dimensions = climb.free_prices,
                     .first_step = unit,
                     .last_step = unit / 1000,
                     .most_evaluations = evaluations,
                     .evaluate = try_prices,
                     .context = &climb};
    COPY(climb.trial, list->prices, pricer->price_count);
    ascent_run(&ascent, list->prices);
    if (pricer->problem->cluster_count > 0 && pricer->price_count <= MOST_PRICES) {
        ascent.dimensions = climb.free_prices = pricer->price_count;
        ascent.first_step = unit / 10;
        ascent.most_evaluations /= 2;
        ascent_run(&ascent, list->prices);
    }
    if (list->bound >= dearest)
        list->bound = INFINITY;
}

/* Every cost is a whole multiple of the weights' greatest common divisor. */
static double round_up(const ClinicProblem *problem, double bound) {
    const double scale = 1e9; /* settings have nine decimals */
    long long divisor = 0;
    for (int goal = 0; goal < GOAL_COUNT; goal++)
        divisor = common_divisor(divisor, llround(problem->weights[goal] * scale));
    const double step = (double)divisor / scale, safety = 1e-7 + 1e-9 * fabs(bound);
    return divisor ? ceil((bound - safety) / step) * step : 0;
}

Market market_find(Job *job, const ClinicProblem *problem, double time_share, Arena *arena) {
    const double seconds = job_seconds_left(job) * time_share;
    const double now = clock_seconds(), weight = problem->weights[GOAL_TOKENS];
    int fewest = 0, most = 0; /* tokens that someone must keep, and can keep */
    for (int physician = 0; physician < problem->physician_count; physician++) {
        const Physician *who = &problem->physicians[physician];
        fewest = int_max(fewest, who->tokens - shift_set_count(who->preferred));
        most = int_max(most, who->tokens);
    }
    Pricer pricer = pricer_new(job, problem);
    Market market = {NEW(arena, PriceList, most + 1), 1};
    PriceList *loosest = &market.lists[0];
    *loosest = (PriceList){most, -INFINITY, NEW(arena, double, pricer.price_count)};
    improve(&pricer, loosest, INFINITY, now + seconds / 2);
    market.bound = loosest->bound;

    /* Lists that cannot come within this of the best are of no use for sketches. */
    const double margin = 2 * pricer_unit(problem);
    for (int tokens = fewest; tokens < most && weight > 0 && isfinite(loosest->bound); tokens++) {
        const double least = loosest->bound - weight * (most - tokens);
        if (least >= market.bound + margin)
            break;
        PriceList *list = &market.lists[market.count++];
        *list = (PriceList){tokens, least, NEW(arena, double, pricer.price_count)};
        COPY(list->prices, loosest->prices, pricer.price_count);
        improve(&pricer, list, market.bound + margin, now + seconds);
        market.bound = fmin(market.bound, list->bound);
    }
    if (isfinite(market.bound))
        market.bound = round_up(problem, market.bound);
    arena_free(&pricer.arena);
    return market;
}
