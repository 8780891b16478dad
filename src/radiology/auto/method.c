/* The order of the steps. See docs/radiology.md. */
#include "radiology/methods.h"

#include "radiology/auto/prices.h"
#include "radiology/auto/search.h"
#include "radiology/auto/sequence.h"
#include "radiology/dispatch.h"
#include "radiology/planner.h"

#include <math.h>

enum { PRICE_ROUNDS = 1000, ITERATIONS_PER_ROUND = 50, ROUNDS_PER_PLAN = 8 };
static const double PRICE_SHARE = 0.5; /* of the time, at most */

static double best_cost(Job *job) {
    return job_state(job, NULL).score.objective;
}

static void offer_sequence(Job *job, const RadiologyWork *work, const Sequence *sequence,
                           RadiologyPlan *plan) {
    const Score score = sequence_score(sequence);
    sequence_to_plan(work, sequence, plan);
    job_offer(job, 0, plan, &score);
}

/* Two plans from the times that patients choose under the prices. Taking the exams in that order is
 * better once the prices are good; until then it is safer to take whole patients. */
static void follow_prices(Job *job, const RadiologyWork *work, const double *starts) {
    const RadiologyProblem *problem = work->problem;
    Arena scratch = {0};
    RadiologyPlan *plan = radiology_new_plan(problem, &scratch);
    Sequence sequence = sequence_new(work, &scratch);
    index_sort_by(sequence.order, work->open.count, starts);
    sequence_time(work, &sequence, NULL, 0);
    offer_sequence(job, work, &sequence, plan);

    double *keys = NEW(&scratch, double, problem->patient_count);
    for (int at = 0; at < work->open.count; at++) {
        const int exam = work->open.items[at];
        const RadiologyExam *what = &problem->exams[exam];
        keys[what->patient] = fmax(keys[what->patient], starts[exam] + what->minutes / 2.0);
    }
    if (dispatch_by_keys(job, work, keys, plan)) {
        sequence_from_plan(work, plan, &sequence);
        offer_sequence(job, work, &sequence, plan);
    }
    arena_free(&scratch);
}

/* Returns the bound. */
static double run_prices(Job *job, const RadiologyWork *work, const RadiologyPlan *plan) {
    Arena arena = {0};
    Prices *prices = prices_new(work, plan, &arena);
    const long iterations = job_settings(job)->iterations;
    const long rounds = iterations > 0 ? 1 + iterations / ITERATIONS_PER_ROUND : PRICE_ROUNDS;
    bool improving = true;
    for (int round = 1; improving && round <= rounds && round <= PRICE_ROUNDS &&
                        job_progress(job, 0) < PRICE_SHARE && !job_has_settled(job, INFINITY);
         round++) {
        improving = prices_improve(prices, job, best_cost(job));
        radiology_offer_bound(job, work, prices_bound(prices));
        if (round % ROUNDS_PER_PLAN == 0)
            follow_prices(job, work, prices_starts(prices));
    }
    const double bound = prices_bound(prices);
    arena_free(&arena);
    return bound;
}

/* Unless it has an open exam in the past. */
static void offer_working_plan(Job *job, const RadiologyWork *work) {
    const RadiologyPlan *plan = job_plan_to_beat(job);
    if (!plan)
        return;
    for (int at = 0; at < work->open.count; at++)
        if (plan->start[work->open.items[at]] < work->from)
            return;
    job_offer_checked(job, 0, plan);
}

void radiology_solve_auto(Job *job, const void *problem) {
    Arena arena = {0};
    const RadiologyWork work = radiology_work_of(job, problem, &arena);
    RadiologyPlan *plan = radiology_new_plan(problem, &arena);
    double bound = radiology_no_wait_bound(&work);
    radiology_offer_bound(job, &work, bound);
    if (planner_rules_out(&radiology_planner, problem))
        job_prove_impossible(job);
    offer_working_plan(job, &work);
    if (dispatch_by_blocks(job, &work, plan)) {
        Score score;
        const bool tight =
            !planner_judge(&radiology_planner, problem, plan, &score) || score_is_short(&score);
        job_offer_checked(job, 0, plan);
        bound = fmax(bound, run_prices(job, &work, plan));
        job_state(job, plan);
        search_run(job, &work, plan, bound, tight);
    }
    arena_free(&arena);
}
