#include "porters/auto/rough.h"

#include "base/number.h"
#include "porters/auto/lineup/cross.h"

#include <math.h>

/* How lineups without routes are cooled, and those with them. */
typedef struct {
    Ramp first_time, again;
    double quench; /* the last few sweeps fall to this share of the ramp's end */
    int sweeps;    /* in a cooling. Fewer leave it unfinished; more gain less than cooling again. */
    int swept;     /* treatments in an iteration, which so takes about as long as any other */
} LineupCooling;

static const LineupCooling ROOMS = {{32, 5.5}, {11, 5.5}, 0.1, 1100, 2000};
static const LineupCooling ROUTES = {{7, 1.8}, {7.5, 1.8}, 0.3, 1400, 1200};
/* A reheating is hotter or cooler by up to this factor. */
static const double REHEATING_SPREAD = 1.4;
static const double BREEDING_CHANCE = 0.8;
/* The share of a routed cooling that goes to exact moves, which mend what the lineup left. */
static const double MENDING_SHARE = 0.07;
enum { LONGEST_POSTPONEMENT = 120 };

static int sweeps_an_iteration(const PorterSearch *search, const LineupCooling *cooling) {
    return int_divide_up(cooling->swept, int_max(1, search->work->treatment_count));
}

static double length_of(const PorterSearch *search, const LineupCooling *cooling) {
    return (double)cooling->sweeps / sweeps_an_iteration(search, cooling);
}

double rough_cooling_length(const PorterSearch *search) {
    return length_of(search, &ROOMS);
}

/* Divides the time that is left into coolings, and returns the end of the first. */
static double end_of_next(const PorterSearch *search, const LineupCooling *cooling, double until) {
    const double from = search_progress(search);
    const double coolings = floor((until - from) * search->pace / length_of(search, cooling));
    return coolings < 2 ? until : from + (until - from) / coolings;
}

static Ramp draw_reheating(PorterSearch *search, const LineupCooling *cooling) {
    const double factor = pow(REHEATING_SPREAD, random_uniform(&search->random, -1, 1));
    return (Ramp){factor * cooling->again.first, cooling->again.last};
}

/* Leaves the result in the spare plan. */
static void cool(PorterSearch *search, const LineupCooling *cooling, Ramp heat, double until) {
    const double from = search_progress(search), quench_sharpness = 12;
    while (search_progress(search) < until) {
        const double share = fmin(1, (search_progress(search) - from) / (until - from));
        const double temperature = search_temperature(search, heat, share) *
                                   pow(cooling->quench, pow(share, quench_sharpness));
        for (int sweep = sweeps_an_iteration(search, cooling); sweep > 0; sweep--)
            lineup_sweep(search->lineup, temperature, share);
        search->iterations++;
    }
    lineup_read(search->lineup, search->spare);
}

static void cool_rooms(PorterSearch *search, const PorterPlan *start, Ramp heat, Entrant *entrant,
                       double until) {
    if (search_progress(search) >= until)
        return;
    lineup_load(search->lineup, start);
    cool(search, &ROOMS, heat, until);
    const double cost = lineup_cost(search->lineup);
    if (cost < entrant->cost) {
        entrant->cost = cost;
        porters_copy_plan(search->work->problem, entrant->plan, search->spare);
    }
}

/* The draft is as early as can be, which would leave the rooms only one way to slide. So it is put
 * off by half of what the patients' hours allow. */
void rough_new_rooms(PorterSearch *search, Entrant *entrant, double until) {
    const PorterWork *work = search->work;
    int minutes = work->now > 0 ? 0 : LONGEST_POSTPONEMENT;
    for (int task = 0; task < work->problem->task_count; task++)
        minutes = int_clamp((work->latest[task] - search->draft->start[task]) / 2, 0, minutes);
    for (int task = 0; task < work->problem->task_count; task++)
        search->spare->start[task] = search->draft->start[task] + minutes;
    cool_rooms(search, search->spare, ROOMS.first_time, entrant, until);
}

/* The entrant's own plan, or its child with another's. */
static const PorterPlan *draw_start(PorterSearch *search, const Entrant *entrant) {
    Random *random = &search->random;
    const Entrant *mate = &search->entrants[random_below(random, search->entrant_count)];
    if (mate == entrant || !random_chance(random, BREEDING_CHANCE))
        return entrant->plan;
    if (random_chance(random, 0.5))
        SWAP(const Entrant *, entrant, mate);
    cross_plans(search->work, entrant->plan, mate->plan, random, search->spare);
    return search->spare;
}

void rough_improve_rooms(PorterSearch *search, Entrant *entrant, double until) {
    while (search_progress(search) < until) {
        const PorterPlan *start = draw_start(search, entrant);
        const Ramp heat = draw_reheating(search, &ROOMS);
        cool_rooms(search, start, heat, entrant, end_of_next(search, &ROOMS, until));
    }
}

/* On a large day the exact timing is slow, and must not be cut short. */
static void cool_routes(PorterSearch *search, Ramp heat, Entrant *entrant, double until) {
    const double reserve =
        MENDING_SHARE * (until - search_progress(search)) + 2 * search->timing_share;
    cool(search, &ROUTES, heat, until - reserve);
    search_mend_spare(search, entrant, until);
}

void rough_add_routes(PorterSearch *search, Entrant *entrant, double until) {
    lineup_load(search->lineup, entrant->plan);
    lineup_add_routes(search->lineup, NULL);
    entrant->cost = INFINITY;
    cool_routes(search, ROUTES.first_time, entrant, until);
}

void rough_reheat_routes(PorterSearch *search, Entrant *entrant, double until) {
    while (search_progress(search) + 2 * search->timing_share < until) {
        lineup_load(search->lineup, entrant->plan);
        lineup_add_routes(search->lineup, entrant->plan);
        const Ramp heat = draw_reheating(search, &ROUTES);
        cool_routes(search, heat, entrant, end_of_next(search, &ROUTES, until));
    }
}
