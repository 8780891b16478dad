/* Particle swarm optimisation over priority tables, with a local search on every particle. */
#include "echo/methods.h"
#include "echo/papers/fitness.h"
#include "echo/papers/priorities.h"

#include <math.h>

/* The pull of a particle's own best place plus that of the swarm's. */
static const double TOTAL_PULL = 4.1;

typedef struct {
    double *priorities;
    Score score;
} Position;

typedef struct {
    Position now, best;
    double *velocity;
} Particle;

typedef struct {
    Trials trials;
    int size; /* of a priority table */
    PaperTimetable pins, table;
    Particle *particles;
    Position best, neighbour;
} Swarm;

static Position new_place(Swarm *swarm) {
    return (Position){NEW(&swarm->trials.arena, double, swarm->size), SCORE_WORST};
}

static void keep_if_better(const Swarm *swarm, Position *kept, const Position *place) {
    if (fitness_beats(&place->score, &kept->score)) {
        COPY(kept->priorities, place->priorities, swarm->size);
        kept->score = place->score;
    }
}

static bool goes_on(const Swarm *swarm) {
    return fitness_progress(&swarm->trials) < 1;
}

static void evaluate(Swarm *swarm, Position *place) {
    timetable_copy(&swarm->table, &swarm->pins);
    priorities_decode(swarm->trials.job, place->priorities, &swarm->table);
    place->score = fitness_of(&swarm->trials, &swarm->table);
}

static void scatter(Swarm *swarm, Particle *particle) {
    *particle = (Particle){new_place(swarm), new_place(swarm),
                           NEW(&swarm->trials.arena, double, swarm->size)};
    for (int at = 0; at < swarm->size; at++)
        particle->now.priorities[at] = random_unit(&swarm->trials.random);
}

static void fly(Swarm *swarm, const Particle *particle) {
    const PaperParameters *parameters = &swarm->trials.parameters;
    const double constriction =
        2 / (TOTAL_PULL - 2 + sqrt(TOTAL_PULL * TOTAL_PULL - 4 * TOTAL_PULL));
    /* Beyond the paper's inertia of 1 a swarm can fly apart; this keeps its numbers finite. */
    const double top_speed = 1e6;
    Random *random = &swarm->trials.random;
    for (int at = 0; at < swarm->size; at++) {
        double *here = &particle->now.priorities[at], *velocity = &particle->velocity[at];
        const double own = parameters->cognition * random_unit(random);
        const double social = (TOTAL_PULL - parameters->cognition) * random_unit(random);
        *velocity = constriction * (parameters->inertia * *velocity +
                                    own * (particle->best.priorities[at] - *here) +
                                    social * (swarm->best.priorities[at] - *here));
        *velocity = fmax(-top_speed, fmin(*velocity, top_speed));
        *here += *velocity;
    }
}

static void search_locally(Swarm *swarm, Position *place) {
    Trials *trials = &swarm->trials;
    for (LocalSearch search = 0; search < LOCAL_SEARCH_COUNT && goes_on(swarm); search++) {
        COPY(swarm->neighbour.priorities, place->priorities, swarm->size);
        if (priorities_vary(trials->problem, search, &trials->random,
                            swarm->neighbour.priorities)) {
            evaluate(swarm, &swarm->neighbour);
            keep_if_better(swarm, place, &swarm->neighbour);
        }
    }
}

static void run_swarm(Swarm *swarm) {
    for (long turn = 0; goes_on(swarm); turn++) {
        Particle *particle = &swarm->particles[turn % swarm->trials.parameters.particles];
        if (particle->velocity)
            fly(swarm, particle);
        else
            scatter(swarm, particle);
        evaluate(swarm, &particle->now);
        search_locally(swarm, &particle->now);
        keep_if_better(swarm, &particle->best, &particle->now);
        keep_if_better(swarm, &swarm->best, &particle->now);
    }
}

void echo_solve_hpso(Job *job, const void *problem) {
    const EchoProblem *week = problem;
    Swarm swarm = {fitness_begin(job, week), week->shift_count * week->specialist_count};
    Arena *arena = &swarm.trials.arena;
    swarm.pins = timetable_new(week, arena);
    swarm.table = timetable_new(week, arena);
    swarm.particles = NEW(arena, Particle, swarm.trials.parameters.particles);
    swarm.best = new_place(&swarm);
    swarm.neighbour = new_place(&swarm);
    if (week->all_pinned || week->specialist_count == 0)
        fitness_of(&swarm.trials, &swarm.pins);
    else
        run_swarm(&swarm);
    fitness_end(&swarm.trials);
}
