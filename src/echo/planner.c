#include "echo/planner.h"

#include "echo/check.h"
#include "echo/diagnose/explain.h"
#include "echo/diagnose/scenarios.h"
#include "echo/edit/fit.h"
#include "echo/edit/typed_counts.h"
#include "echo/exact/model.h"
#include "echo/limits.h"
#include "echo/methods.h"
#include "echo/papers/generate.h"
#include "echo/tables.h"
#include "solve/adapters.h"

DEFINE_PLANNER_ADAPTERS(echo)

static void explain_shortfalls(const void *problem, const void *plan, Findings *findings) {
    echo_explain_shortfalls(problem, plan, findings);
}

static void summarise(const void *problem, const void *plan, Text *summary) {
    Arena scratch = {0};
    const EchoTotals totals = echo_totals(problem, plan, &scratch);
    text_format(summary, "%s of %s, overtime %s", label_amount(totals.echoes, 0).text,
                label_count(totals.asked, "echo", "echoes").text,
                label_duration(totals.overtime).text);
    if (totals.missing > 0)
        text_format(summary, ", %s missing",
                    label_count(totals.missing, "required echo", "required echoes").text);
    arena_free(&scratch);
}

static int count_echoes(const void *problem, const void *plan) {
    int echoes = 0;
    for (int slot = 0; slot < ((const EchoProblem *)problem)->slot_count; slot++)
        echoes += echo_slot_echoes(problem, plan, slot);
    return echoes;
}

static bool has_only_papers_limits(const void *problem, Error *error) {
    return echo_has_only_papers_limits(problem, error);
}

static bool has_not_begun(const void *problem, Error *error) {
    const EchoProblem *week = problem;
    for (int slot = 0; slot < week->slot_count; slot++)
        if (week->slots[slot].begun)
            return FAIL(error, "cannot plan a published week that has begun. Use the method auto.");
    return true;
}

/* On a larger week lp_solve would only take processor time from the search. */
static bool milp_may_help(const void *problem) {
    const EchoProblem *week = problem;
    const double most_pairs = 5000;
    return (double)week->slot_count * week->specialist_count <= most_pairs &&
           has_not_begun(problem, &(Error){0});
}

static const Method methods[] = {
    {"auto", "The best plan in the time, with proof of how close it is.", echo_solve_auto,
     .milp_may_help = milp_may_help},
    {"milp", "The integer programme, solved by lp_solve. For a few labs only.", echo_solve_milp,
     .accepts = has_not_begun},
    {"allocate", "Keeps who works where, and only chooses their echoes.", echo_solve_allocate,
     .needs_plan = true, .accepts = has_not_begun},
    {"vns-sa", "The network paper's neighbourhood search with annealing.", echo_solve_vns_sa,
     .accepts = has_only_papers_limits},
    {"hpso", "The network paper's particle swarm.", echo_solve_hpso,
     .accepts = has_only_papers_limits},
    {0},
};

const Planner echo_planner = {
    .name = "echo",
    .title = "echo week",
    .maximises = true,
    .tables = echo_tables,
    .settings = echo_settings,
    PLANNER_ADAPTERS,
    .explain_shortfalls = explain_shortfalls,
    .summarise = summarise,
    .keep_hand_edits = typed_counts_keep,
    .output = count_echoes,
    .one_output = "echo a week",
    .many_outputs = "echoes a week",
    .methods = methods,
    .solve_options = echo_solve_options,
    .method_options = echo_paper_options,
    .generate_options = echo_generate_options,
    .generate = echo_generate,
    .whatif_options = echo_whatif_options,
    .scenarios = echo_scenarios,
};
