#include "clinics/planner.h"

#include "clinics/check.h"
#include "clinics/exact/model.h"
#include "clinics/fit.h"
#include "clinics/generate.h"
#include "clinics/methods.h"
#include "clinics/scenarios.h"
#include "clinics/tables.h"
#include "solve/adapters.h"

DEFINE_PLANNER_ADAPTERS(clinics)

static void summarise(const void *problem, const void *plan, Text *summary) {
    Arena scratch = {0};
    const ClinicTotals totals = clinics_totals(problem, plan, &scratch);
    if (totals.seen < totals.asked)
        text_format(summary, "%s of ", label_amount(totals.seen, 0).text);
    text_format(summary, "%s, %s of %s preferred",
                label_count(totals.asked, "patient", "patients").text,
                label_amount(totals.goals[GOAL_PREFERRED], 0).text,
                label_count(totals.assignments, "shift", "shifts").text);
    arena_free(&scratch);
}

/* On a larger week lp_solve would only take processor time from the search. */
static bool milp_may_help(const void *problem) {
    const ClinicProblem *week = problem;
    const int most_cells = 1500;
    return week->physician_count * week->shift_count <= most_cells;
}

static const Method methods[] = {
    {"auto", "The best plan in the time, with proof of how close it is.", clinics_solve_auto,
     .milp_may_help = milp_may_help},
    {"milp", "The integer programme, solved by lp_solve. For a few physicians only.",
     clinics_solve_milp},
    {"ivnd", "The paper's iterated descent over swaps.", clinics_solve_ivnd},
    {"vnd", "Its first descent alone, for comparison.", clinics_solve_vnd},
    {0},
};

const Planner clinics_planner = {
    .name = "clinics",
    .title = "clinic week",
    .tables = clinics_tables,
    .settings = clinics_settings,
    PLANNER_ADAPTERS,
    .summarise = summarise,
    .methods = methods,
    .method_options = clinics_paper_options,
    .generate_options = clinics_generate_options,
    .generate = clinics_generate,
    .whatif_options = clinics_whatif_options,
    .scenarios = clinics_scenarios,
};
