#include "echo/papers/fitness.h"

#include "echo/edit/recount.h"
#include "echo/exact/milp.h"
#include "echo/exact/rounding.h"
#include "echo/planner.h"

/* The paper allows an allocation 1 s of a run of 1,000 s. */
static const double BRANCHING_SHARE = 0.001;
enum { BRANCHING_NODES = 200 };

Trials fitness_begin(Job *job, const EchoProblem *problem) {
    Trials trials = {job, problem, paper_parameters(problem, job_settings(job)->options),
                     job_random(job, 0)};
    trials.plan = echo_new_plan(problem, &trials.arena);
    return trials;
}

double fitness_progress(const Trials *trials) {
    return job_progress(trials->job, trials->iterations);
}

static Score judge_and_offer(const Trials *trials) {
    Score score;
    if (!planner_judge(&echo_planner, trials->problem, trials->plan, &score))
        return SCORE_WORST;
    job_offer(trials->job, 0, trials->plan, &score);
    return score;
}

Score fitness_of(Trials *trials, const PaperTimetable *table) {
    trials->iterations++;
    COPY(trials->plan->specialist, table->specialist, trials->problem->slot_count);
    if (!rounding_allocate(trials->job, trials->problem, trials->plan))
        return SCORE_WORST;
    const Score rounded = judge_and_offer(trials);
    const LpSettings limits = milp_limits(trials->job, BRANCHING_SHARE, BRANCHING_NODES);
    if (!trials->parameters.branches || !milp_allocate(trials->problem, &limits, trials->plan))
        return rounded;
    const Score branched = judge_and_offer(trials);
    return fitness_beats(&branched, &rounded) ? branched : rounded;
}

/* Rounding loses value that the paper's exact allocation would not, and can miss a minimum that the
 * roster allows. */
void fitness_end(Trials *trials) {
    if (job_state(trials->job, trials->plan).has_plan) {
        echo_recount(trials->problem, trials->plan);
        judge_and_offer(trials);
    }
    arena_free(&trials->arena);
}
