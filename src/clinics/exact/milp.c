#include "clinics/exact/milp.h"

#include "clinics/methods.h"

#include <math.h>

MilpResult milp_solve(const ClinicProblem *problem, ModelScope scope, LpSettings settings,
                      ClinicPlan *plan) {
    Model model = {0};
    clinics_formulate(problem, scope, &model);
    const LpResult result = lp_solve_model(&model, &settings, &model.arena);
    if (result.values)
        clinics_read_solution(problem, result.values, plan);
    model_free(&model);
    return (MilpResult){result.status, result.values != NULL, result.objective};
}

/* Misses as few patients as it can, then as few meetings, and then costs the least. */
static bool offer_short(Job *job, const ClinicProblem *problem, LpSettings settings,
                        ClinicPlan *plan) {
    static const ModelAim aims[] = {AIM_PATIENTS, AIM_MEETINGS, AIM_COST};
    ModelScope scope = {.missed_patients = INT_MAX, .missed_meetings = INT_MAX};
    bool proven = true;
    for (int at = 0; at < COUNT(aims); at++) {
        scope.aim = aims[at];
        const MilpResult result = milp_solve(problem, scope, settings, plan);
        if (!result.found)
            return result.status == LP_INFEASIBLE && at == 0;
        job_offer_checked(job, 0, plan);
        proven &= result.status == LP_OPTIMAL;
        if (scope.aim == AIM_PATIENTS)
            scope.missed_patients = (int)lround(result.objective);
        else if (scope.aim == AIM_MEETINGS)
            scope.missed_meetings = (int)lround(result.objective);
    }
    return proven;
}

bool milp_offer(Job *job, const ClinicProblem *problem, LpSettings settings) {
    Arena scratch = {0};
    ClinicPlan *plan = clinics_new_plan(problem, &scratch);
    const MilpResult result = milp_solve(problem, (ModelScope){0}, settings, plan);
    bool proven = result.status == LP_OPTIMAL;
    if (result.found)
        job_offer_checked(job, 0, plan);
    if (proven)
        job_offer_bound(job, clinics_totals(problem, plan, &scratch).cost);
    if (result.status == LP_INFEASIBLE) {
        job_prove_impossible(job);
        proven = offer_short(job, problem, settings, plan);
    }
    arena_free(&scratch);
    return proven;
}

void clinics_solve_milp(Job *job, const void *problem) {
    Arena scratch = {0};
    const MilpResult relaxed =
        milp_solve(problem, (ModelScope){0}, (LpSettings){job, .relaxed = true},
                   clinics_new_plan(problem, &scratch));
    arena_free(&scratch);
    if (relaxed.status == LP_OPTIMAL)
        job_offer_bound(job, relaxed.objective);
    if (!job_should_stop(job))
        milp_offer(job, problem, (LpSettings){job, .node_limit = job_settings(job)->iterations});
}
