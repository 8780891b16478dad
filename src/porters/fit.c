#include "porters/fit.h"

#include "porters/auto/draft.h"
#include "porters/auto/moves.h"
#include "porters/planner.h"

/* Whether it could be made to break no limit, keeping what starts before this time. */
static bool refit(const PorterProblem *problem, PorterPlan *plan, int keep_before) {
    enum { REPAIR_MOVES = 2000 };
    Arena arena = {0};
    const PorterWork work = porters_work(problem, plan, keep_before, 0, &arena);
    PorterPlan *fitted = porters_new_plan(problem, &arena);
    Agenda agenda = agenda_new(&work, NULL, &arena);
    Random random = random_seeded(1, 0);
    draft_plan(&work, NULL, NULL, fitted);
    if (work.trip_count > 0 && agenda_load(&agenda, fitted, true)) {
        for (int move = 0; move < REPAIR_MOVES; move++)
            moves_try(&agenda, MOVES_MIXED, agenda_cost(&agenda), &random);
        agenda_read(&agenda, fitted);
    }
    Score score;
    const bool valid = planner_judge(&porters_planner, problem, fitted, &score);
    if (valid)
        porters_copy_plan(problem, plan, fitted);
    arena_free(&arena);
    return valid;
}

void porters_fit_plan(const PorterProblem *problem, PorterPlan *plan) {
    /* The morning is given up last, since it may have happened already. */
    for (int keep_before = PORTERS_HORIZON; problem->porter_count && keep_before >= 0;
         keep_before -= keep_before > MINUTES_PER_DAY ? MINUTES_PER_DAY : 4 * 60)
        if (refit(problem, plan, keep_before))
            return;
}
