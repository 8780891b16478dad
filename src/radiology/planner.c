#include "radiology/planner.h"

#include "radiology/check.h"
#include "radiology/exact/model.h"
#include "radiology/fit.h"
#include "radiology/generate.h"
#include "radiology/methods.h"
#include "radiology/scenarios.h"
#include "radiology/simulate.h"

#include "solve/adapters.h"
#include <math.h>

DEFINE_PLANNER_ADAPTERS(radiology)

/* A lower confidence always looks cheaper, so what it does to start times is shown beside it. */
static void summarise(const void *problem, const void *plan, Text *summary) {
    const RadiologyTotals totals = radiology_totals(problem, plan);
    if (totals.end == 0) {
        text_add(summary, "no exam is placed");
        return;
    }
    Arena scratch = {0};
    const RadiologyOutlook outlook =
        radiology_simulate(problem, plan, radiology_usual_replay(problem, plan), &scratch);
    text_format(summary, "mean wait %s, %s on time, ends %s",
                label_duration((int)lround(totals.mean_wait)).text,
                radiology_chance_label(outlook.mean_kept).text, clock_label(totals.end).text);
    arena_free(&scratch);
}

static const char *model_obstacle(const void *problem) {
    return radiology_model_obstacle(problem);
}

static const Method methods[] = {
    {"auto", "The best plan in the time, with proof of how close it is.", radiology_solve_auto,
     .milp_may_help = radiology_milp_may_help},
    {"milp", "The integer programme, solved by lp_solve. For up to about 15 exams only.",
     radiology_solve_milp},
    {"swsptb", "The paper's block heuristic: short and urgent visits first. Instant.",
     radiology_solve_swsptb},
    {"fcfs", "First come, first served, for comparison.", radiology_solve_fcfs},
    {0},
};

const Planner radiology_planner = {
    .name = "radiology",
    .title = "radiology day",
    .daily = true,
    .aim = "fit every exam into the day",
    .tables = radiology_tables,
    .settings = radiology_settings,
    PLANNER_ADAPTERS,
    .summarise = summarise,
    .methods = methods,
    .solve_options = radiology_solve_options,
    .model_obstacle = model_obstacle,
    .generate_options = radiology_generate_options,
    .generate = radiology_generate,
    .scenarios = radiology_scenarios,
};
