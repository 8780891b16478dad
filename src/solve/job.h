/* A solve in a thread of its own: its limits, its progress, and the best plan so far. */
#pragma once

#include "base/random.h"
#include "solve/planner.h"

typedef struct {
    double seconds;
    long iterations; /* if positive, replaces the time limit; each method says what one is */
    uint64_t seed;
    int threads;
    const Record *options; /* the planner's solve options */
    const void *start;     /* the working plan, or NULL */
    bool until_done;       /* `seconds` is only a cap: see job_has_settled */
} JobSettings;

typedef enum {
    STATUS_OPTIMAL,
    STATUS_FEASIBLE,
    STATUS_SHORT,
    STATUS_INFEASIBLE,
    STATUS_TIMEOUT,
} Status;

/* In the order of Status, then NULL. */
extern const char *const status_names[];

/* Why a search that was to run until done found that it was. */
typedef enum { SETTLED_NOT, SETTLED_CLOSE, SETTLED_STALLED } Settled;

/* A plan this near its bound, in percent, is not worth more search. */
#define JOB_CLOSE_PERCENT 0.1

typedef struct {
    bool finished;
    bool has_plan;
    bool impossible; /* proven: no plan keeps every rule */
    Status status;
    Settled settled;
    Score score;
    double bound;         /* NaN while there is none */
    double seconds;       /* since the start */
    double first_seconds; /* until the first plan that was not short; NaN before */
    double progress;      /* 0 to 1 */
    long revision;        /* rises with each better plan */
    Label obstacle;       /* what the method last said stood in the way of a plan */
} JobState;

/* For whoever starts the job. Everything passed in must outlive it. */

Job *job_start(const Planner *planner, const Method *method, const void *problem,
               const JobSettings *settings);
/* Also copies the best plan into `plan`, if that is not NULL and there is one. */
JobState job_state(Job *job, void *plan);
/* Waits until the method returns or the time has passed; returns whether it has finished. */
bool job_wait(Job *job, double seconds);
void job_stop(Job *job);
/* Stops the job and waits for it. Accepts NULL. */
void job_free(Job *job);
/* Starts, waits and frees. */
JobState job_solve(const Planner *planner, const Method *method, const void *problem,
                   const JobSettings *settings, void *plan);
int job_core_count(void);

/* For methods, from any of their threads. */

const JobSettings *job_settings(const Job *job);
/* The seed's random numbers: give each worker its own stream. */
Random job_random(const Job *job, int stream);
/* The working plan, to offer first so that solving again never makes things worse. NULL if there is
 * none, and with an iteration limit, under which earlier solves must not change the result. */
const void *job_plan_to_beat(const Job *job);
/* The user said stop, the time is up, or the plan is proven best. Ask every few milliseconds.
 * With an iteration limit only the user stops a job, so that results repeat exactly.
 * Work that belongs to no job passes NULL, and is never stopped. */
bool job_should_stop(Job *job);
/* The share of the budget used after this many iterations of one worker; 1 once it should stop. */
double job_progress(Job *job, long iterations_done);
/* Infinite with an iteration limit, or for NULL. */
double job_seconds_left(const Job *job);
/* In a job that runs until done: more search is very unlikely to matter, so the method should put
 * its last touches to the plan and return. Either the plan is proven close to the best, or it has
 * not gained for half of the run and for `patience` seconds. A short plan never settles, unless
 * every plan is proven short. Once true, it stays true. */
bool job_has_settled(Job *job, double patience);
/* How long the next round of search may take: until the job would settle without a gain, but at
 * least half the patience. Infinite for a job that cannot settle as it stands. */
double job_round_seconds(Job *job, double patience);
/* Keeps a copy if the plan is the best so far, and says so. The plan must break no limit.
 * Ties go to the lowest worker, so that the threads' timing does not decide them. */
bool job_offer(Job *job, int worker, const void *plan, const Score *score);
/* Offers a plan at the checker's score, unless the checker finds a limit broken. */
bool job_offer_checked(Job *job, int worker, const void *plan);
/* No plan that keeps every rule has a better objective. The tightest bound is kept. */
void job_offer_bound(Job *job, double bound);
/* No plan keeps every rule. Short plans may still be offered. */
void job_prove_impossible(Job *job);
/* Says what stands in the way of a plan, for the user to read if none is found. */
void job_explain(Job *job, const char *obstacle);
/* Calls `work` once per thread of the settings, with workers numbered from 0, and waits. */
void job_run_workers(Job *job, void (*work)(Job *job, int worker, void *context), void *context);
