#include "app/echo/compare.h"

#include "app/echo/named_plans.h"
#include "app/echo/roster_edit.h"
#include "app/solve.h"
#include "echo/planner.h"
#include "store/history.h"

#include <math.h>

static bool load_side(const App *app, const char *name, Comparison *comparison, int side,
                      Error *error) {
    comparison->names[side] = label_format("Working plan");
    Workspace *space = comparison->sides[side] =
        name ? named_plan_load(app, name, &comparison->names[side], error)
             : workspace_load(app, &echo_planner, NO_DATE, error);
    if (space && space->next_step)
        return FAIL(error, "There is nothing to compare. %s", space->next_step);
    return space && (name || space->has_plan ||
                     FAIL(error, "There is no working plan to compare. Import or type your "
                                 "timetable first, or solve."));
}

bool compare_named(const App *app, const char *left, const char *right, Comparison *comparison,
                   Error *error) {
    if (!store_begin_reading(app->store, error))
        return false;
    const bool loaded = load_side(app, left, comparison, LEFT_PLAN, error) &&
                        load_side(app, right, comparison, RIGHT_PLAN, error);
    store_end_reading(app->store);
    return loaded;
}

/* In memory only: a fair comparison gives the timetable the best echoes that it can take. */
static void plan_capacity(Workspace *space) {
    RosterEdit edit = roster_edit_begin(space);
    roster_edit_recount(&edit, true);
    echo_copy_plan(space->problem, space->plan, edit.space->plan);
    roster_edit_free(&edit);
    workspace_judge(space);
}

bool compare_with_free_solve(const App *app, JobSettings limits, Comparison *comparison,
                             Error *error) {
    if (!load_side(app, NULL, comparison, LEFT_PLAN, error))
        return false;
    Dataset *data = dataset_copy(comparison->sides[LEFT_PLAN]->data);
    dataset_clear_plan(data);
    Workspace *space = comparison->sides[RIGHT_PLAN] = workspace_from(&echo_planner, data, error);
    if (!space)
        return false;
    if (workspace_obstacle(space))
        return FAIL(error, "No plan is possible. %s", workspace_obstacle(space));
    comparison->practice = compare_figures(comparison->sides[LEFT_PLAN]);
    comparison->has_practice = comparison->practice.echoes > 0;
    plan_capacity(comparison->sides[LEFT_PLAN]);
    comparison->names[LEFT_PLAN] = label_format("Your timetable");
    comparison->names[RIGHT_PLAN] = label_format("Free solve");
    comparison->is_free_solve = true;
    Record *options = NEW(&space->arena, Record, 1);
    *options = record_new(&space->arena, solve_fields(&echo_planner, &space->arena));
    limits.options = options;
    comparison->job = job_start(&echo_planner, echo_planner.methods, space->problem, &limits);
    return true;
}

bool compare_advance(Comparison *comparison, double seconds) {
    if (!comparison->job)
        return true;
    Workspace *space = comparison->sides[RIGHT_PLAN];
    const bool ended = job_wait(comparison->job, seconds);
    const JobState state = job_state(comparison->job, space->plan);
    space->score = state.score;
    if (!ended)
        return false;
    job_free(comparison->job);
    comparison->job = NULL;
    space->bound = state.status == STATUS_SHORT ? NAN : state.bound;
    space->method = label_format("%s", echo_planner.methods->name);
    if (state.has_plan) {
        workspace_judge(space);
        echo_write_plan(space->problem, space->plan, space->data);
    }
    return true;
}

bool compare_has_free_plan(const Comparison *comparison, Error *error) {
    return comparison->sides[RIGHT_PLAN]->has_plan ||
           FAIL(error, "The free solve found no plan in time. Allow it more.");
}

bool compare_take_free_plan(const App *app, const Comparison *comparison, Error *error) {
    if (!compare_has_free_plan(comparison, error) || !action_begin(app->store, error))
        return false;
    const bool done = workspace_is_current(app, comparison->sides[LEFT_PLAN], error) &&
                      workspace_store_plan(app, comparison->sides[RIGHT_PLAN], error);
    return action_end(app->store, done, error, "Took the free solve as the working plan");
}

void compare_free(Comparison *comparison) {
    job_free(comparison->job);
    for (int side = 0; side < SIDE_COUNT; side++)
        workspace_free(comparison->sides[side]);
    *comparison = (Comparison){0};
}

static Label rules_label(const Workspace *space) {
    const int broken = findings_count(&space->findings, FINDING_BROKEN);
    if (!space->has_plan)
        return label_format("-");
    return broken ? label_format("%d broken", broken)
                  : label_format(score_is_short(&space->score) ? "short" : "all kept");
}

PlanFigures compare_figures(const Workspace *space) {
    Arena scratch = {0};
    const EchoTotals totals = echo_totals(space->problem, space->plan, &scratch);
    arena_free(&scratch);
    return (PlanFigures){totals.value,
                         totals.echoes,
                         totals.asked ? 100.0 * totals.echoes / totals.asked : 100,
                         totals.overtime,
                         findings_are_clean(&space->findings),
                         rules_label(space)};
}

bool compare_differs(const Comparison *comparison, int slot) {
    const Workspace *left = comparison->sides[LEFT_PLAN], *right = comparison->sides[RIGHT_PLAN];
    const EchoProblem *problem = left->problem;
    for (int role = LEAD; role < problem->role_count; role++)
        if (*echo_holder(problem, left->plan, slot, role) !=
            *echo_holder(problem, right->plan, slot, role))
            return true;
    return false;
}

const char *compare_holder(const Comparison *comparison, int side, int slot) {
    return roster_holder_name(comparison->sides[side], slot, NULL);
}

Label compare_changes_label(const Comparison *comparison) {
    const EchoProblem *problem = comparison->sides[LEFT_PLAN]->problem;
    int changed = 0;
    for (int slot = 0; slot < problem->slot_count; slot++)
        changed += compare_differs(comparison, slot);
    return changed ? label_format("%d of %d cells %s someone else", changed, problem->slot_count,
                                  changed == 1 ? "has" : "have")
                   : label_format("The same people work in every cell");
}

typedef enum {
    FIGURE_VALUE,
    FIGURE_ECHOES,
    FIGURE_COVER,
    FIGURE_OVERTIME,
    FIGURE_RULES,
    FIGURE_COUNT
} Figure;

static Label figure_label(const PlanFigures *plan, Figure figure) {
    switch (figure) {
    case FIGURE_VALUE:
        return workspace_objective_label(plan->value);
    case FIGURE_ECHOES:
        return label_amount(plan->echoes, 0);
    case FIGURE_COVER:
        return label_format("%.1f%%", plan->covered_percent);
    case FIGURE_OVERTIME:
        return label_duration((int)plan->overtime_minutes);
    default:
        return plan->rules;
    }
}

static Label percent_gain_label(const PlanFigures *from, const PlanFigures *to) {
    return label_format("%s%%", roster_gain_label(100 * (to->value / from->value - 1)).text);
}

static Label change_label(const PlanFigures *from, const PlanFigures *to, Figure figure) {
    const int overtime = (int)(to->overtime_minutes - from->overtime_minutes);
    const Label gain = roster_gain_label(to->value - from->value);
    switch (figure) {
    case FIGURE_VALUE:
        return from->value > 0
                   ? label_format("%s (%s)", gain.text, percent_gain_label(from, to).text)
                   : gain;
    case FIGURE_ECHOES:
        return roster_gain_label(to->echoes - from->echoes);
    case FIGURE_COVER:
        return label_format("%s points",
                            roster_gain_label(to->covered_percent - from->covered_percent).text);
    case FIGURE_OVERTIME:
        return label_format("%s%s",
                            overtime > 0   ? "+"
                            : overtime < 0 ? "-"
                                           : "",
                            label_duration(abs(overtime)).text);
    default:
        return (Label){{0}};
    }
}

static void add_gains_over_practice(const PlanFigures *practice, const PlanFigures *sides,
                                    Report *report) {
    report_cell(report, "Over practice");
    report_cell(report, "%s", "");
    for (int side = 0; side < SIDE_COUNT; side++)
        report_cell(report, "%s", percent_gain_label(practice, &sides[side]).text);
    report_cell(report, "%s", "");
}

void compare_add_figures(const Comparison *comparison, Report *report) {
    static const char *const names[] = {"Value", "Echoes", "Demand covered", "Overtime", "Rules"};
    static const char *const steps[] = {"Counts planned", "Roster planned"};
    const PlanFigures sides[] = {compare_figures(comparison->sides[LEFT_PLAN]),
                                 compare_figures(comparison->sides[RIGHT_PLAN])};
    const PlanFigures *practice = comparison->has_practice ? &comparison->practice : NULL;
    report_table(report, "");
    report_column(report, "", false);
    if (practice)
        report_column(report, "Practice", true);
    for (int side = 0; side < SIDE_COUNT; side++)
        report_column(report, practice ? steps[side] : comparison->names[side].text, true);
    report_column(report, practice ? "Last step" : "Change", true);
    for (Figure figure = 0; figure < FIGURE_COUNT; figure++) {
        report_cell(report, "%s", names[figure]);
        if (practice)
            report_cell(report, "%s", figure_label(practice, figure).text);
        for (int side = 0; side < SIDE_COUNT; side++)
            report_cell(report, "%s", figure_label(&sides[side], figure).text);
        report_cell(report, "%s", change_label(&sides[LEFT_PLAN], &sides[RIGHT_PLAN], figure).text);
        if (figure == FIGURE_VALUE && practice && practice->value > 0)
            add_gains_over_practice(practice, sides, report);
    }
}

static void add_cell(const Comparison *comparison, int side, int slot, Report *report) {
    const Workspace *space = comparison->sides[side];
    const char *name = compare_holder(comparison, side, slot);
    const Label team = echo_team_label(space->problem, space->plan, slot);
    if (name)
        report_cell(report, "%s %d%s%s", name, echo_slot_echoes(space->problem, space->plan, slot),
                    *team.text ? " with " : "", team.text);
    else
        report_cell(report, "-");
}

void compare_report(const Comparison *comparison, Report *report) {
    const EchoProblem *problem = comparison->sides[LEFT_PLAN]->problem;
    report_title(report, "%s and %s", comparison->names[LEFT_PLAN].text,
                 comparison->names[RIGHT_PLAN].text);
    compare_add_figures(comparison, report);
    report_heading(report, "%s", compare_changes_label(comparison).text);
    for (int slot = 0, listed = 0; slot < problem->slot_count; slot++) {
        if (!compare_differs(comparison, slot))
            continue;
        if (listed++ == 0) {
            report_table(report, "Shift|Lab");
            for (int side = 0; side < SIDE_COUNT; side++)
                report_column(report, comparison->names[side].text, false);
        }
        report_cell(report, "%s", problem->shifts[problem->slots[slot].shift].name);
        report_cell(report, "%s", problem->labs[problem->slots[slot].lab].name);
        for (int side = 0; side < SIDE_COUNT; side++)
            add_cell(comparison, side, slot, report);
    }
}
