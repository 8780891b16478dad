/* The integer programme through lp_solve. */
#include "porters/methods.h"

#include "porters/exact/model.h"
#include "porters/times.h"
#include "solve/lp.h"

enum { SOLVED_TRIP_LIMIT = 100 };

typedef struct {
    Job *job;
    PorterModel layout;
    PorterPlan *plan;
} PorterMilp;

static void offer_solution(const double *values, void *context) {
    const PorterMilp *search = context;
    if (porters_read_solution(&search->layout, values, search->plan))
        work_offer(search->layout.work, search->job, 0, search->plan);
}

static LpStatus branch(Job *job, const PorterWork *work, double late_cost) {
    Model model = {0};
    PorterMilp search = {job, porters_formulate(work, late_cost, &model)};
    search.plan = porters_new_plan(work->problem, &model.arena);
    const LpSettings settings = {job, .node_limit = job_settings(job)->iterations,
                                 .on_solution = offer_solution, .context = &search};
    const LpResult result = lp_solve_model(&model, &settings, &model.arena);
    /* A plan for the whole day could beat the best one for its rest. */
    if (result.status == LP_OPTIMAL && late_cost == 0 && work->now == 0)
        job_offer_bound(job, result.objective);
    model_free(&model);
    return result.status;
}

bool porters_milp_may_help(const void *problem) {
    return porters_trip_count(problem) <= SOLVED_TRIP_LIMIT;
}

void porters_solve_milp(Job *job, const void *problem) {
    Arena arena = {0};
    const PorterWork work = porters_work_of(job, problem, &arena);
    if (work.trip_count > SOLVED_TRIP_LIMIT) {
        job_explain(job,
                    label_format("The method milp takes up to %d trips, and this day has more.",
                                 SOLVED_TRIP_LIMIT)
                        .text);
    } else if (branch(job, &work, 0) == LP_INFEASIBLE) {
        job_prove_impossible(job);
        branch(job, &work, porters_late_price(&work));
    }
    arena_free(&arena);
}
