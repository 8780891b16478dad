#include "porters/planner.h"

#include "base/number.h"
#include "porters/check.h"
#include "porters/exact/model.h"
#include "porters/fit.h"
#include "porters/generate.h"
#include "porters/methods.h"
#include "porters/scenarios.h"
#include "solve/adapters.h"

DEFINE_PLANNER_ADAPTERS(porters)

static void summarise(const void *problem, const void *plan, Text *summary) {
    const PorterProblem *day = problem;
    Arena scratch = {0};
    const PorterTotals totals = porters_totals(problem, plan, &scratch);
    int patients = 0;
    for (int patient = 0; patient < day->patient_count; patient++)
        patients += day->patients[patient].steps > 0;
    if (totals.late)
        text_format(summary, "%d late by %d min", totals.late_patients, totals.late);
    else
        text_add(summary, "nobody late");
    text_format(summary, ", waiting %.0f min each, rooms idle %d min, empty walks %d min",
                (double)totals.waiting / int_max(1, patients), totals.idle, totals.empty);
    arena_free(&scratch);
}

static const char *model_obstacle(const void *problem) {
    return porters_model_obstacle(problem);
}

static const Method methods[] = {
    {"auto", "The best plan in the time.", porters_solve_auto,
     .milp_may_help = porters_milp_may_help},
    {"milp", "The integer programme, solved by lp_solve. For a handful of patients only.",
     porters_solve_milp},
    {"cooperative", "The paper's method: schedules and routes in turn, with feedback.",
     porters_solve_cooperative},
    {"hierarchical",
     "Schedules the rooms first and routes the porters afterwards, which may leave patients late.",
     porters_solve_hierarchical},
    {0},
};

const Planner porters_planner = {
    .name = "porters",
    .title = "porter day",
    .daily = true,
    .noise = 0.05, /* between seeds, for up to 40 patients */
    .tables = porters_tables,
    .settings = porters_settings,
    PLANNER_ADAPTERS,
    .summarise = summarise,
    .methods = methods,
    .solve_options = porters_solve_options,
    .method_options = porters_paper_options,
    .model_obstacle = model_obstacle,
    .generate_options = porters_generate_options,
    .generate = porters_generate,
    .whatif_options = porters_whatif_options,
    .scenarios = porters_scenarios,
};
