/* The paper's two heuristics, to compare the default method with. */
#include "porters/methods.h"

#include "porters/papers/routing.h"
#include "porters/papers/schedule.h"

#include <math.h>

/* The first is the paper's; it does not give the others. */
static const double EXACT_CHANCE = 0.5, SHRINK_CHANCE = 0.5;
enum { POOL_SIZE = 10, POOL_DRAWS = 8 };
/* Of the budget. A routing takes as long as many schedules, so the pool is filled first. */
static const double FILLING_SHARE = 0.6;

const Field porters_paper_options[] = {
    {"buffer", FIELD_MINUTES, .max = 240, .fallback = "0",
     .help = "For hierarchical: minutes left free around each trip when the rooms are scheduled, "
             "so that porters can keep up."},
    {0},
};

/* The best schedules so far. */
typedef struct {
    PorterPlan *schedules[POOL_SIZE];
    double costs[POOL_SIZE];
    int count;
} SchedulePool;

typedef struct {
    Arena arena;
    Random random;
    Scheduler scheduler;
    PorterPlan *plan, *other;
    SchedulePool pool;
    PorterPlan *best; /* with routes */
    double best_cost;
} Run;

static void run_begin(Run *run, Job *job, int worker, const PorterWork *work, int buffer) {
    *run = (Run){.random = job_random(job, worker), .best_cost = INFINITY};
    run->scheduler = scheduler_new(job, work, buffer, &run->random, &run->arena);
    run->plan = porters_new_plan(work->problem, &run->arena);
    run->best = porters_new_plan(work->problem, &run->arena);
    run->other = porters_new_plan(work->problem, &run->arena);
}

/* Whether the run's schedule is among the best, and so was added. */
static bool pool_accepts(Run *run) {
    SchedulePool *pool = &run->pool;
    const double cost = schedule_cost(&run->scheduler, run->plan);
    int place = 0;
    for (int at = 1; at < pool->count; at++)
        place = pool->costs[at] > pool->costs[place] ? at : place;
    if (pool->count < POOL_SIZE) {
        place = pool->count++;
        pool->schedules[place] = porters_new_plan(run->scheduler.problem, &run->arena);
    } else if (cost > pool->costs[place]) {
        return false;
    }
    pool->costs[place] = cost;
    porters_copy_plan(run->scheduler.problem, pool->schedules[place], run->plan);
    return true;
}

/* The best of a few drawn at random, or of all. */
static const PorterPlan *pool_draw(Run *run, bool best) {
    const SchedulePool *pool = &run->pool;
    int drawn = NONE;
    for (int draw = 0; draw < (best ? pool->count : POOL_DRAWS); draw++) {
        const int at = best ? draw : random_below(&run->random, pool->count);
        if (drawn == NONE || pool->costs[at] < pool->costs[drawn])
            drawn = at;
    }
    return pool->schedules[drawn];
}

/* False if its orders do not fit the day. */
static bool make_schedule(Run *run) {
    Scheduler *scheduler = &run->scheduler;
    if (!schedule_by_bottlenecks(scheduler, run->plan))
        return false;
    /* The feedback may have pushed it past the end of the day, which exact times undo. */
    if (random_chance(&run->random, EXACT_CHANCE) || !schedule_is_in_time(scheduler, run->plan)) {
        if (!schedule_exactly(scheduler, run->plan))
            return false;
    } else if (random_chance(&run->random, SHRINK_CHANCE)) {
        schedule_shrink(scheduler, run->plan);
    }
    schedule_shift(scheduler, run->plan);
    return true;
}

static bool make_exact_schedule(Run *run, PorterPlan *schedule) {
    return schedule_by_bottlenecks(&run->scheduler, schedule) &&
           schedule_exactly(&run->scheduler, schedule);
}

/* Every other turn goes on with the routes of the best plan so far: one routing seldom finishes
 * them. Returns whether this is such a turn. */
static bool resumes_best(Run *run, long turn) {
    if (turn % 2 == 0 || isinf(run->best_cost))
        return false;
    porters_copy_plan(run->scheduler.problem, run->plan, run->best);
    return true;
}

static void offer_plan(Run *run, int worker) {
    const Scheduler *scheduler = &run->scheduler;
    if (!work_offer(scheduler->work, scheduler->job, worker, run->plan))
        return;
    Arena scratch = {0};
    const double cost = porters_totals(scheduler->problem, run->plan, &scratch).cost;
    arena_free(&scratch);
    if (cost <= run->best_cost) {
        run->best_cost = cost;
        porters_copy_plan(scheduler->problem, run->best, run->plan);
    }
}

/* The paper's Algorithm 2. */
static void cooperate(Job *job, int worker, void *context) {
    const PorterWork *work = context;
    Run run;
    run_begin(&run, job, worker, work, 0);
    long turn = 0;
    for (; job_progress(job, turn + 1) < FILLING_SHARE; turn++)
        if (make_exact_schedule(&run, run.plan))
            pool_accepts(&run);
    for (const long first = turn; job_progress(job, turn) < 1; turn++) {
        const bool opening = turn == first && run.pool.count > 0;
        const bool resumes = resumes_best(&run, turn - first);
        if (!resumes && (opening || !make_schedule(&run) || !pool_accepts(&run))) {
            if (run.pool.count == 0)
                continue;
            porters_copy_plan(work->problem, run.plan, pool_draw(&run, opening));
        }
        routing_search(job, work, resumes ? ROUTING_ONWARD : ROUTING_AFRESH, &run.random, run.plan);
        routing_retime_exactly(job, work, run.plan);
        offer_plan(&run, worker);
        schedule_take_feedback(&run.scheduler, run.plan);
    }
    arena_free(&run.arena);
}

/* Half the budget goes to the best schedule, and the rest to routes for it. */
static void schedule_then_route(Job *job, int worker, void *context) {
    const PorterWork *work = context;
    Run run;
    run_begin(&run, job, worker, work, record_int(job_settings(job)->options, "buffer"));
    double least = INFINITY;
    long turn = 0;
    for (; job_progress(job, turn) < (isinf(least) ? 1 : 0.5); turn++) {
        if (make_exact_schedule(&run, run.other) &&
            schedule_cost(&run.scheduler, run.other) < least) {
            least = schedule_cost(&run.scheduler, run.other);
            porters_copy_plan(work->problem, run.plan, run.other);
        }
    }
    for (bool more = !isinf(least); more; more = job_progress(job, ++turn) < 1) {
        const bool resumes = resumes_best(&run, turn);
        routing_search(job, work, resumes ? ROUTING_ONWARD : ROUTING_AFRESH, &run.random, run.plan);
        offer_plan(&run, worker);
    }
    arena_free(&run.arena);
}

void porters_solve_cooperative(Job *job, const void *problem) {
    porters_run_workers(job, problem, cooperate);
}

void porters_solve_hierarchical(Job *job, const void *problem) {
    porters_run_workers(job, problem, schedule_then_route);
}
