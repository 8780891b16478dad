#include "clinics/auto/search.h"

#include "base/number.h"
#include "clinics/planner.h"

ClinicSearch *search_begin(Job *job, const ClinicProblem *problem, Random random) {
    ClinicSearch *search = heap_resize(NULL, sizeof *search);
    *search = (ClinicSearch){.job = job, .problem = problem};
    search->annealer = anneal_new(problem, random, &search->arena);
    search->frame.ranges = NEW(&search->arena, ShiftRange, problem->clinic_count);
    search->start = clinics_new_plan(problem, &search->arena);
    search->best = clinics_new_plan(problem, &search->arena);
    for (int physician = 0; physician < problem->physician_count; physician++)
        search->best->shifts[physician] = problem->physicians[physician].pinned;
    return search;
}

void search_end(ClinicSearch *search) {
    arena_free(&search->arena);
    free(search);
}

void search_consider(ClinicSearch *search, const ClinicPlan *plan) {
    Score score;
    if (!planner_judge(&clinics_planner, search->problem, plan, &score) ||
        (search->found && score_compare(&score, &search->best_score, false) < 0))
        return;
    clinics_copy_plan(search->problem, search->best, plan);
    search->best_score = score;
    search->found = true;
}

bool search_is_short(const ClinicSearch *search) {
    return !search->found || score_is_short(&search->best_score);
}

void search_frame_start(ClinicSearch *search, const ClinicProblem *targets) {
    Arena scratch = {0};
    const ClinicTotals totals = clinics_totals(search->problem, search->start, &scratch);
    search->frame.targets = targets;
    search->frame.tokens = totals.goals[GOAL_TOKENS];
    for (int at = 0; at < search->problem->clinic_count; at++)
        search->frame.ranges[at] =
            (ShiftRange){totals.clinics[at].fewest_shifts, totals.clinics[at].most_shifts};
    arena_free(&scratch);
}

/* A frame around each clinic's average workload, for want of a better guess. */
static void frame_averages(ClinicSearch *search) {
    const ClinicProblem *problem = search->frame.targets = search->problem;
    search->frame.tokens = 0;
    for (int at = 0; at < problem->clinic_count; at++) {
        const Clinic *clinic = &problem->clinics[at];
        int together = 0;
        for (int member = 0; member < clinic->physician_count; member++)
            together += problem->physicians[clinic->physicians[member]].patients;
        const int average = clinic->patients / int_max(1, together);
        search->frame.ranges[at] = (ShiftRange){average - 1, average + 2};
    }
}

long search_round_steps(const ClinicProblem *problem, int length) {
    const int usual_shifts = 10;
    return (long)length * problem->physician_count * int_max(usual_shifts, problem->shift_count) /
           usual_shifts;
}

Cooling search_prepare_opening(ClinicSearch *search) {
    clinics_copy_plan(search->problem, search->start, search->best);
    search_consider(search, search->start);
    frame_averages(search);
    return (Cooling){.heat = 0.3,
                     .steps = 20 + search_round_steps(search->problem, SHORTEST_ROUND)};
}
