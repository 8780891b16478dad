/* The paper's dispatching rules, as methods. */
#include "radiology/methods.h"

#include "radiology/dispatch.h"

static bool plan_by_arrival(Job *job, const RadiologyWork *work, RadiologyPlan *plan) {
    Arena scratch = {0};
    double *arrivals = NEW(&scratch, double, work->problem->patient_count);
    for (int patient = 0; patient < work->problem->patient_count; patient++)
        arrivals[patient] = work->problem->patients[patient].arrival;
    const bool done = dispatch_by_keys(job, work, arrivals, plan);
    arena_free(&scratch);
    return done;
}

static void run_rule(Job *job, const RadiologyProblem *problem,
                     bool (*rule)(Job *job, const RadiologyWork *work, RadiologyPlan *plan)) {
    Arena arena = {0};
    const RadiologyWork work = radiology_work_of(job, problem, &arena);
    RadiologyPlan *plan = radiology_new_plan(problem, &arena);
    if (rule(job, &work, plan))
        job_offer_checked(job, 0, plan);
    arena_free(&arena);
}

void radiology_solve_swsptb(Job *job, const void *problem) {
    run_rule(job, problem, dispatch_by_blocks);
}

void radiology_solve_fcfs(Job *job, const void *problem) {
    run_rule(job, problem, plan_by_arrival);
}
