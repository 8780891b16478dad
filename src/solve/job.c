#include "solve/job.h"

#include "base/number.h"
#include "solve/rescue.h"

#include <math.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>

const char *const status_names[] = {"optimal", "feasible", "short", "infeasible", "timeout", NULL};

/* Smaller gains, in percent, do not prolong a search until they add up to this. */
static const double NOTABLE_GAIN = JOB_CLOSE_PERCENT / 2;

struct Job {
    Arena arena;
    const Planner *planner;
    const Method *method;
    const void *problem;
    JobSettings settings;
    double started;
    pthread_t thread;
    bool threaded;
    atomic_bool stopped, proven;
    atomic_long iterations_done;

    pthread_mutex_t lock; /* guards everything below */
    pthread_cond_t ended;
    JobState state;
    void *best;
    int best_worker;
    Score gained; /* the score after the last notable gain, and its time */
    double gained_at;
};

/* Signals belong to the thread that talks to the user. */
static bool spawn(pthread_t *thread, void *(*run)(void *), void *argument) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const bool spawned = pthread_create(thread, NULL, run, argument) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return spawned;
}

static double elapsed(const Job *job) {
    return clock_seconds() - job->started;
}

static void *run_method(void *argument) {
    Job *job = argument;
    const Method *method = job->method;
    if (method->milp_may_help && method->milp_may_help(job->problem))
        rescue_run(job, job->planner, method, job->problem);
    else
        method->run(job, job->problem);
    pthread_mutex_lock(&job->lock);
    job->state.finished = true;
    job->state.seconds = elapsed(job);
    pthread_cond_broadcast(&job->ended);
    pthread_mutex_unlock(&job->lock);
    return NULL;
}

Job *job_start(const Planner *planner, const Method *method, const void *problem,
               const JobSettings *settings) {
    Job *job = heap_resize(NULL, sizeof *job);
    *job = (Job){.planner = planner,
                 .method = method,
                 .problem = problem,
                 .settings = *settings,
                 .started = clock_seconds(),
                 .state = {.bound = NAN, .first_seconds = NAN},
                 .gained = SCORE_WORST};
    job->settings.threads = int_max(1, settings->threads);
    job->settings.until_done = settings->until_done && settings->iterations <= 0;
    if (!settings->options) {
        Record *defaults = NEW(&job->arena, Record, 1);
        *defaults = record_new(
            &job->arena, fields_join(&job->arena, planner->solve_options, planner->method_options));
        job->settings.options = defaults;
    }
    job->best = planner->new_plan(problem, &job->arena);

    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&job->ended, &monotonic);
    pthread_condattr_destroy(&monotonic);
    pthread_mutex_init(&job->lock, NULL);

    job->threaded = spawn(&job->thread, run_method, job);
    if (!job->threaded)
        run_method(job);
    return job;
}

/* The lock is held. */
static Status status_of(const JobState *state, bool maximises) {
    if (!state->has_plan)
        return state->impossible ? STATUS_INFEASIBLE : STATUS_TIMEOUT;
    if (score_is_short(&state->score))
        return STATUS_SHORT;
    const double room = (state->bound - state->score.objective) * (maximises ? 1 : -1);
    return room <= SCORE_TOLERANCE ? STATUS_OPTIMAL : STATUS_FEASIBLE;
}

static double share_used(const Job *job, long iterations_done) {
    const JobSettings *settings = &job->settings;
    return fmin(1, settings->iterations > 0 ? (double)iterations_done / (double)settings->iterations
                                            : elapsed(job) / settings->seconds);
}

JobState job_state(Job *job, void *plan) {
    pthread_mutex_lock(&job->lock);
    JobState state = job->state;
    if (plan && state.has_plan)
        job->planner->copy_plan(job->problem, plan, job->best);
    pthread_mutex_unlock(&job->lock);
    state.status = status_of(&state, job->planner->maximises);
    state.progress = state.finished ? 1 : share_used(job, atomic_load(&job->iterations_done));
    if (!state.finished)
        state.seconds = elapsed(job);
    return state;
}

bool job_wait(Job *job, double seconds) {
    const double until = clock_seconds() + seconds;
    const struct timespec deadline = {(time_t)until, (long)((until - floor(until)) * 1e9)};
    pthread_mutex_lock(&job->lock);
    while (!job->state.finished && pthread_cond_timedwait(&job->ended, &job->lock, &deadline) == 0)
        continue;
    const bool finished = job->state.finished;
    pthread_mutex_unlock(&job->lock);
    return finished;
}

void job_stop(Job *job) {
    atomic_store(&job->stopped, true);
}

void job_free(Job *job) {
    if (!job)
        return;
    job_stop(job);
    if (job->threaded)
        pthread_join(job->thread, NULL);
    pthread_cond_destroy(&job->ended);
    pthread_mutex_destroy(&job->lock);
    arena_free(&job->arena);
    free(job);
}

JobState job_solve(const Planner *planner, const Method *method, const void *problem,
                   const JobSettings *settings, void *plan) {
    Job *job = job_start(planner, method, problem, settings);
    while (!job_wait(job, 60))
        continue;
    const JobState state = job_state(job, plan);
    job_free(job);
    return state;
}

int job_core_count(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

const JobSettings *job_settings(const Job *job) {
    return &job->settings;
}

Random job_random(const Job *job, int stream) {
    return random_seeded(job->settings.seed, stream);
}

const void *job_plan_to_beat(const Job *job) {
    return job->settings.iterations > 0 ? NULL : job->settings.start;
}

double job_seconds_left(const Job *job) {
    return !job || job->settings.iterations > 0 ? INFINITY : job->settings.seconds - elapsed(job);
}

bool job_should_stop(Job *job) {
    if (!job)
        return false;
    if (atomic_load(&job->stopped))
        return true;
    return job->settings.iterations <= 0 &&
           (atomic_load(&job->proven) || job_seconds_left(job) <= 0);
}

double job_progress(Job *job, long iterations_done) {
    atomic_store_explicit(&job->iterations_done, iterations_done, memory_order_relaxed);
    return job_should_stop(job) ? 1 : share_used(job, iterations_done);
}

/* The objective as the ranking sees it. */
static double net_objective(const Job *job, const Score *score) {
    return score->objective + (job->planner->maximises ? -score->charge : score->charge);
}

/* The lock is held. */
static void note_gain(Job *job, const Score *score) {
    if (score_compare_shortfalls(score, &job->gained) > 0 ||
        score_gap_percent(net_objective(job, score), net_objective(job, &job->gained)) >
            NOTABLE_GAIN) {
        job->gained = *score;
        job->gained_at = elapsed(job);
    }
}

/* The lock is held. */
static double seconds_to_stall(const Job *job, double patience) {
    const JobState *state = &job->state;
    if (!job->settings.until_done || !state->has_plan ||
        (score_is_short(&state->score) && !state->impossible))
        return INFINITY;
    return job->gained_at + fmax(patience, job->gained_at) - elapsed(job);
}

/* The lock is held. */
static bool is_close(const Job *job) {
    const JobState *state = &job->state;
    return state->has_plan && !score_is_short(&state->score) &&
           score_gap_percent(net_objective(job, &state->score), state->bound) <= JOB_CLOSE_PERCENT;
}

bool job_has_settled(Job *job, double patience) {
    if (!job->settings.until_done)
        return false;
    pthread_mutex_lock(&job->lock);
    if (is_close(job))
        job->state.settled = SETTLED_CLOSE;
    else if (job->state.settled == SETTLED_NOT && seconds_to_stall(job, patience) <= 0)
        job->state.settled = SETTLED_STALLED;
    const bool settled = job->state.settled != SETTLED_NOT;
    pthread_mutex_unlock(&job->lock);
    return settled;
}

double job_round_seconds(Job *job, double patience) {
    pthread_mutex_lock(&job->lock);
    const double seconds = seconds_to_stall(job, patience);
    pthread_mutex_unlock(&job->lock);
    return fmax(seconds, patience / 2);
}

/* The lock is held. A plan that still pays a charge could be bettered in the ranking. */
static void note_proof(Job *job) {
    atomic_store(&job->proven, status_of(&job->state, job->planner->maximises) == STATUS_OPTIMAL &&
                                   job->state.score.charge <= 0);
}

bool job_offer(Job *job, int worker, const void *plan, const Score *score) {
    JobState *state = &job->state;
    pthread_mutex_lock(&job->lock);
    const int order =
        state->has_plan ? score_compare(score, &state->score, job->planner->maximises) : 1;
    const bool kept = order > 0 || (order == 0 && worker < job->best_worker);
    if (kept) {
        job->planner->copy_plan(job->problem, job->best, plan);
        job->best_worker = worker;
        state->has_plan = true;
        state->score = *score;
        state->revision++;
        note_gain(job, score);
        if (isnan(state->first_seconds) && !score_is_short(score))
            state->first_seconds = elapsed(job);
        note_proof(job);
    }
    pthread_mutex_unlock(&job->lock);
    return kept;
}

bool job_offer_checked(Job *job, int worker, const void *plan) {
    Score score;
    return planner_judge(job->planner, job->problem, plan, &score) &&
           job_offer(job, worker, plan, &score);
}

void job_offer_bound(Job *job, double bound) {
    pthread_mutex_lock(&job->lock);
    job->state.bound = (job->planner->maximises ? fmin : fmax)(job->state.bound, bound);
    note_proof(job);
    pthread_mutex_unlock(&job->lock);
}

void job_explain(Job *job, const char *obstacle) {
    pthread_mutex_lock(&job->lock);
    job->state.obstacle = label_format("%s", obstacle);
    pthread_mutex_unlock(&job->lock);
}

void job_prove_impossible(Job *job) {
    pthread_mutex_lock(&job->lock);
    job->state.impossible = true;
    pthread_mutex_unlock(&job->lock);
}

typedef struct {
    Job *job;
    int number;
    void (*work)(Job *job, int worker, void *context);
    void *context;
    pthread_t thread;
    bool threaded;
} Worker;

static void *run_worker(void *argument) {
    const Worker *worker = argument;
    worker->work(worker->job, worker->number, worker->context);
    return NULL;
}

void job_run_workers(Job *job, void (*work)(Job *job, int worker, void *context), void *context) {
    Arena scratch = {0};
    const int count = job->settings.threads;
    Worker *workers = NEW(&scratch, Worker, count);
    for (int at = 0; at < count; at++) {
        workers[at] = (Worker){.job = job, .number = at, .work = work, .context = context};
        workers[at].threaded = at > 0 && spawn(&workers[at].thread, run_worker, &workers[at]);
    }
    for (int at = 0; at < count; at++) {
        if (workers[at].threaded)
            pthread_join(workers[at].thread, NULL);
        else
            run_worker(&workers[at]);
    }
    arena_free(&scratch);
}
