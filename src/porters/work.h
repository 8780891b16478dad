/* What one solve has to decide: the day, less what has begun. Every method starts from this. */
#pragma once

#include "porters/plan.h"
#include "solve/job.h"

/* A porter after their last trip that has begun. */
typedef struct {
    int place, free;
    int heading; /* the trip that they were to do next, and may be walking to; or NONE */
} PorterStart;

typedef struct {
    const PorterProblem *problem;
    int now;             /* nothing else starts earlier */
    PorterPlan *begun;   /* holds only the tasks that stay: the first few of each journey */
    PorterStart *starts; /* per porter */
    int *room_free; /* per place: when it is ready after the treatments that have begun, or NONE */
    /* Per task, what its own patient allows for its start, if nobody is late. */
    int *earliest, *latest;
    int *trips, *treatments; /* those still open */
    int trip_count, treatment_count;
} PorterWork;

extern const Field porters_solve_options[];

/* Keeps what starts before `keep_before` in the plan, which may be NULL, as far as it still fits
 * the data. */
PorterWork porters_work(const PorterProblem *problem, const PorterPlan *plan, int keep_before,
                        int now, Arena *arena);
PorterWork porters_work_of(const Job *job, const PorterProblem *problem, Arena *arena);

static inline bool work_is_open(const PorterWork *work, int task) {
    return work->begun->start[task] == NONE;
}

/* The start that a task must have, or NONE. */
static inline int work_pinned_start(const PorterWork *work, int task) {
    return work_is_open(work, task) ? work->problem->tasks[task].fixed_start
                                    : work->begun->start[task];
}

/* The soonest that the porter can start this as their first open trip. */
int work_first_pickup(const PorterWork *work, int porter, int trip);
/* The latest that they can start it as their last. */
int work_last_pickup(const PorterWork *work, int porter, int trip);

/* Offers the plan if it breaks no limit and holds to the work; otherwise tells the job why not. */
bool work_offer(const PorterWork *work, Job *job, int worker, const PorterPlan *plan);
/* Runs a method's workers, whose context is the job's work, unless nothing is left to decide. */
void porters_run_workers(Job *job, const PorterProblem *problem,
                         void (*run)(Job *job, int worker, void *work));
