#include "clinics/fit.h"

#include "clinics/auto/search.h"

enum { FITTING_STEPS = 2000, FIRST_PLAN_TRIES = 5 };
static const double VARYING_HEAT = 0.3;
enum { VARYING_LENGTH = 4 * SHORTEST_ROUND };

void clinics_fit_plan(const ClinicProblem *problem, ClinicPlan *plan) {
    ClinicSearch *search = search_begin(NULL, problem, random_seeded(1, 0));
    Annealer *annealer = &search->annealer;
    for (int physician = 0; physician < problem->physician_count; physician++) {
        const Physician *who = &problem->physicians[physician];
        search->start->shifts[physician] =
            shift_set_union(shift_set_common(plan->shifts[physician], who->available), who->pinned);
    }
    search_frame_start(search, problem);
    anneal_begin(annealer, search->start, &search->frame, (Cooling){0.1, FITTING_STEPS / 10});
    for (int step = 0; step < FITTING_STEPS && !anneal_is_satisfied(annealer); step++)
        anneal_step(annealer, 1);
    clinics_copy_plan(problem, plan, annealer->found ? annealer->best : search->best);
    search_end(search);
}

bool clinics_first_plan(Job *job, const ClinicProblem *problem, ClinicPlan *plan) {
    ClinicSearch *search = search_begin(job, problem, job_random(job, 0));
    Annealer *annealer = &search->annealer;
    for (int tries = 0; tries < FIRST_PLAN_TRIES && search_is_short(search); tries++) {
        const Cooling cooling = search_prepare_opening(search);
        anneal_begin(annealer, search->start, &search->frame, cooling);
        for (long step = 1; step <= cooling.steps && !job_should_stop(job); step++)
            anneal_step(annealer, (double)step / (double)cooling.steps);
        if (annealer->found)
            search_consider(search, annealer->best);
    }
    const bool found = search->found;
    clinics_copy_plan(problem, plan, search->best);
    search_end(search);
    return found;
}

void clinics_vary_plan(Job *job, const ClinicProblem *problem, Random *random, ClinicPlan *plan) {
    ClinicSearch *search = search_begin(job, problem, random_seeded(random_bits(random), 0));
    Annealer *annealer = &search->annealer;
    const Cooling cooling = {VARYING_HEAT, search_round_steps(problem, VARYING_LENGTH)};
    clinics_copy_plan(problem, search->start, plan);
    search_frame_start(search, problem);
    search_consider(search, plan);
    anneal_begin(annealer, plan, &search->frame, cooling);
    for (long step = 1; step <= cooling.steps && !job_should_stop(job); step++) {
        annealer->found &= step > cooling.steps / 4;
        anneal_step(annealer, (double)step / (double)cooling.steps);
    }
    if (annealer->found &&
        score_compare_shortfalls(&annealer->best_score, &search->best_score) >= 0)
        clinics_copy_plan(problem, plan, annealer->best);
    search_end(search);
}
