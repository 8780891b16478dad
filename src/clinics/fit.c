#include "clinics/fit.h"

#include "clinics/auto/search.h"

enum { FITTING_STEPS = 2000 };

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
