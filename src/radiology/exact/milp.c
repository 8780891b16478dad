/* The integer programme through lp_solve. */
#include "radiology/methods.h"

#include "radiology/dispatch.h"
#include "radiology/exact/model.h"
#include "radiology/planner.h"
#include "solve/lp.h"

#include <math.h>

/* lp_solve gets nowhere long before this. */
static const double SOLVED_ROW_LIMIT = 5e4;

typedef struct {
    Job *job;
    RadiologyModel layout;
    RadiologyPlan *plan;
} RadiologyMilp;

static void offer_solution(const double *values, void *context) {
    const RadiologyMilp *search = context;
    radiology_read_solution(&search->layout, values, search->plan);
    job_offer_checked(search->job, 0, search->plan);
}

/* The cost of the block heuristic's plan, if that keeps every rule. */
static double known_cost(Job *job, const RadiologyWork *work, RadiologyPlan *plan) {
    Score score;
    dispatch_by_blocks(job, work, plan);
    const bool valid = planner_judge(&radiology_planner, work->problem, plan, &score);
    return valid && !score_is_short(&score) ? score.objective : INFINITY;
}

bool radiology_milp_may_help(const void *problem) {
    return radiology_model_rows(problem) <= SOLVED_ROW_LIMIT;
}

void radiology_solve_milp(Job *job, const void *problem) {
    if (!radiology_milp_may_help(problem)) {
        job_explain(job, "This day is too large for the method milp. Use the method auto.");
        return;
    }
    Model model = {0};
    const RadiologyWork work = radiology_work_of(job, problem, &model.arena);
    RadiologyPlan *plan = radiology_new_plan(problem, &model.arena);
    RadiologyMilp search = {job, radiology_formulate(&work, known_cost(job, &work, plan), &model),
                            plan};
    const LpSettings settings = {job, .node_limit = job_settings(job)->iterations,
                                 .on_solution = offer_solution, .context = &search};
    const LpResult result = lp_solve_model(&model, &settings, &model.arena);
    if (result.status == LP_OPTIMAL)
        radiology_offer_bound(job, &work, round(result.objective));
    if (result.status == LP_INFEASIBLE)
        job_prove_impossible(job);
    model_free(&model);
}
