/* The order of the steps, and the threads. See docs/porters.md. */
#include "porters/methods.h"

#include "porters/auto/dispatch.h"
#include "porters/auto/draft.h"
#include "porters/auto/moves.h"
#include "solve/anneal.h"

enum { MOVES_PER_ITERATION = 100 };
/* Of the budget, and the last of a round. */
static const double TRIAL_SHARE = 0.05, POLISH_SHARE = 0.15, ROOMS_SHARE = 0.4;
/* Seconds without a gain after which a search that runs until done ends. */
static const double PATIENCE = 2;
/* The range of a round's first temperature with routes. */
static const double EASY_HEAT = 10, HOTTEST = 60;

typedef struct {
    PorterPlan *plan;
    double cost;
} Best;

typedef struct {
    Job *job;
    int worker;
    const PorterWork *work;
    Random random;
    Agenda agenda;
    PorterPlan *draft;
    Best best;
    bool best_is_new;
    long iterations;
    double scarcity; /* typical minutes lost to busy porters in the last round, per trip */
} PorterSearch;

typedef struct {
    bool routed;
    double until;                               /* as a share of the whole budget */
    double first_temperature, last_temperature; /* in typical minutes */
} Phase;

static double progress(const PorterSearch *search) {
    return job_progress(search->job, search->iterations);
}

static void note_plan(PorterSearch *search) {
    if (agenda_cost(&search->agenda) < search->best.cost) {
        search->best.cost = agenda_cost(&search->agenda);
        agenda_read(&search->agenda, search->best.plan);
        search->best_is_new = true;
    }
}

static void offer(PorterSearch *search) {
    if (search->best_is_new)
        work_offer(search->work, search->job, search->worker, search->best.plan);
    search->best_is_new = false;
}

static void anneal(PorterSearch *search, Phase phase) {
    Agenda *agenda = &search->agenda;
    const double minute = moves_minute_cost(agenda->problem), from = progress(search);
    for (; progress(search) < phase.until; search->iterations++) {
        const double temperature =
            minute * anneal_between(phase.first_temperature, phase.last_temperature,
                                    (progress(search) - from) / (phase.until - from));
        for (int move = 0;
             move < MOVES_PER_ITERATION && (move % 10 || !job_should_stop(search->job)); move++) {
            const double limit =
                agenda_cost(agenda) + anneal_allowance(&search->random, temperature);
            if (moves_try(agenda, phase.routed, limit, &search->random) && phase.routed)
                note_plan(search);
        }
        offer(search);
    }
}

/* Orders the rooms as if porters always stood ready, then anneals rooms and routes together. The
 * scarcer porters turn out to be, the less the first part is worth and the hotter the second
 * starts. */
static void run_round(PorterSearch *search, double until) {
    Agenda *agenda = &search->agenda;
    const double from = progress(search), heat = fmin(HOTTEST, EASY_HEAT + 2 * search->scarcity);
    if (from >= until || !agenda_load(agenda, search->draft, false))
        return;
    anneal(search, (Phase){.routed = false,
                           .until = from + (until - from) * ROOMS_SHARE * EASY_HEAT / heat,
                           .first_temperature = 30,
                           .last_temperature = 3});
    const double without_porters = agenda_cost(agenda);
    if (!dispatch_all(agenda, &search->random))
        return;
    note_plan(search);
    offer(search);
    anneal(search, (Phase){.routed = true,
                           .until = until,
                           .first_temperature = heat,
                           .last_temperature = heat / 8});
    const double delays =
        agenda_cost(agenda) - agenda->problem->empty_walk_cost * agenda->walk - without_porters;
    search->scarcity =
        fmax(0, delays / search->work->trip_count / moves_minute_cost(agenda->problem));
}

static void polish(PorterSearch *search, double until) {
    if (!agenda_load(&search->agenda, search->best.plan, true))
        return;
    note_plan(search);
    offer(search);
    anneal(
        search,
        (Phase){.routed = true, .until = until, .first_temperature = 4, .last_temperature = 0.3});
}

/* A short round shows a good plan early, and how fast the search goes. The budget then goes to as
 * many full rounds as it allows, and its end to the best plan of any. */
static void run_rounds(PorterSearch *search) {
    const double tasks = search->work->trip_count + search->work->treatment_count;
    const double full_round = 20 + tasks * tasks / 20; /* in iterations */
    const double share = 1 - TRIAL_SHARE - POLISH_SHARE;
    run_round(search, TRIAL_SHARE);
    const int rounds =
        (int)fmax(1, fmin(1e6, (double)search->iterations * share / TRIAL_SHARE / full_round));
    for (int round = 1; round <= rounds && !job_should_stop(search->job) &&
                        !job_has_settled(search->job, PATIENCE);
         round++)
        run_round(search, TRIAL_SHARE + share * round / rounds);
    polish(search, fmin(1, progress(search) / (1 - POLISH_SHARE)));
}

static void run_worker(Job *job, int worker, void *context) {
    const PorterWork *work = context;
    Arena arena = {0};
    PorterSearch search = {.job = job,
                           .worker = worker,
                           .work = work,
                           .random = job_random(job, worker),
                           .agenda = agenda_new(work, job, &arena),
                           .draft = porters_new_plan(work->problem, &arena),
                           .best = {porters_new_plan(work->problem, &arena), INFINITY}};
    if (worker == 0 && job_plan_to_beat(job))
        work_offer(work, job, worker, job_plan_to_beat(job));
    if (draft_plan(work, job, worker ? &search.random : NULL, search.draft)) {
        const bool valid = work_offer(work, job, worker, search.draft);
        porters_copy_plan(work->problem, search.best.plan, search.draft);
        polish(&search, valid ? 0 : 0.01);
        run_rounds(&search);
    }
    arena_free(&arena);
}

void porters_solve_auto(Job *job, const void *problem) {
    porters_run_workers(job, problem, run_worker);
}
