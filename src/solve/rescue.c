#include "solve/rescue.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

/* The search has this share of the time to itself, which is nearly always enough. */
static const double HEAD_START = 0.2;
/* Under an iteration limit, lp_solve gets so many nodes for each, up to the second figure. */
enum { NODES_AN_ITERATION = 10, MOST_NODES = 2000 };
static const double POLL_SECONDS = 0.002;

typedef struct {
    Job *job;
    const Planner *planner;
    const Method *exact;
    const void *problem;
    atomic_bool search_is_over;
} Rescue;

static bool fits(const JobState *state) {
    return state->status == STATUS_OPTIMAL || state->status == STATUS_FEASIBLE;
}

static bool is_needed(const Rescue *rescue) {
    const JobState state = job_state(rescue->job, NULL);
    return !fits(&state) && !state.impossible && !job_should_stop(rescue->job);
}

/* In a job of its own, so that it can end once the question is answered. Only a plan that fits, or
 * the proof that none does, is passed on. */
static void ask_lp_solve(const Rescue *rescue) {
    JobSettings settings = *job_settings(rescue->job);
    const bool timed = settings.iterations <= 0;
    settings.seconds = job_seconds_left(rescue->job);
    if (!timed)
        settings.iterations =
            (long)fmin(MOST_NODES, (double)settings.iterations * NODES_AN_ITERATION);
    Arena scratch = {0};
    void *plan = rescue->planner->new_plan(rescue->problem, &scratch);
    Job *exact = job_start(rescue->planner, rescue->exact, rescue->problem, &settings);
    JobState found;
    do {
        job_wait(exact, POLL_SECONDS);
        found = job_state(exact, plan);
    } while (!found.finished && !found.impossible && !(timed && fits(&found)) && is_needed(rescue));
    if (fits(&found))
        job_offer(rescue->job, 0, plan, &found.score);
    else if (found.impossible && is_needed(rescue))
        job_prove_impossible(rescue->job);
    job_free(exact);
    arena_free(&scratch);
}

static void *stand_by(void *argument) {
    Rescue *rescue = argument;
    const struct timespec pause = {0, (long)(POLL_SECONDS * 1e9)};
    while (is_needed(rescue) && !atomic_load(&rescue->search_is_over) &&
           job_state(rescue->job, NULL).progress < HEAD_START)
        nanosleep(&pause, NULL);
    if (is_needed(rescue))
        ask_lp_solve(rescue);
    return NULL;
}

void rescue_run(Job *job, const Planner *planner, const Method *method, const void *problem) {
    Rescue rescue = {job, planner, planner_method(planner, "milp"), problem};
    pthread_t thread;
    const bool alongside =
        job_settings(job)->iterations <= 0 && pthread_create(&thread, NULL, stand_by, &rescue) == 0;
    method->run(job, problem);
    atomic_store(&rescue.search_is_over, true);
    if (alongside)
        pthread_join(thread, NULL);
    else
        stand_by(&rescue);
}
