#include "app/echo/bounds.h"

#include "echo/diagnose/prices.h"
#include "echo/methods.h"
#include "echo/planner.h"

#include <math.h>

/* For each bound on the page, which the screen waits for. */
static const double PAGE_SECONDS = 0.4;
/* The priced bound hurries to finish early, so a run of this much of its time was short of it. */
static const double HURRIED_SHARE = 0.65;

const char *const echo_bound_names[] = {"priced", "lb1", "lb2", NULL};

static void bound_by_prices(Job *job, const void *problem) {
    Arena scratch = {0};
    if (echo_prices(problem, ECHO_PRICE_STEPS, job, &scratch).impossible)
        job_prove_impossible(job);
    arena_free(&scratch);
}

static const Method bounds[] = {
    {"priced", "Every rule, with a price on each limit", bound_by_prices},
    {"lb1", "Demand and total hours, at the quickest pace", echo_bound_lb1},
    {"lb2", "Shifts and each person's pace, not demand", echo_bound_lb2},
};

Workspace *echo_bounds_load(const App *app, Error *error) {
    Workspace *space = workspace_load(app, &echo_planner, NO_DATE, error);
    if (!space || !workspace_obstacle(space))
        return space;
    error_format(error, "There can be no plan to put a limit on. %s", workspace_obstacle(space));
    workspace_free(space);
    return NULL;
}

EchoBound echo_bounds_find(const Workspace *space, int kind, double seconds) {
    JobSettings settings = {seconds, .threads = 1};
    JobState state = job_solve(&echo_planner, &bounds[kind], space->problem, &settings, NULL);
    const bool impossible = state.impossible;
    if (impossible) {
        Arena scratch = {0};
        settings.seconds -= state.seconds;
        state = job_solve(&echo_planner, &bounds[kind],
                          echo_without_minimums(space->problem, &scratch), &settings, NULL);
        arena_free(&scratch);
    }
    return (EchoBound){state.bound, state.seconds >= HURRIED_SHARE * settings.seconds, impossible};
}

static void add_bound_row(const Workspace *space, int kind, const EchoBound *bound,
                          Report *report) {
    const bool found = !isnan(bound->value);
    const bool comparable = found && space->has_plan && findings_are_clean(&space->findings);
    const double gap = score_gap_percent(space->score.objective, bound->value);
    report_cell(report, "%s", bounds[kind].name);
    report_cell(report, "%s%s", found ? label_amount(ceil(bound->value - 1e-6), 0).text : "none",
                bound->cut_short ? "*" : "");
    report_cell(report, "%s%s", comparable ? label_number(gap, 1).text : "-",
                comparable ? "%" : "");
    report_cell(report, "%s", bounds[kind].help);
}

static bool build_bounds(const App *app, const Record *options, Report *report, Error *error) {
    (void)options;
    Workspace *space = echo_bounds_load(app, error);
    if (!space)
        return false;
    report_title(report, "The most the echo week could be worth");
    if (space->has_plan)
        page_add_standing(space, report);
    report_paragraph(report,
                     "No plan that keeps every rule is worth more than any of these limits, "
                     "so the lowest one says the most.");
    report_table(report, "Name|>Limit|>Plan within|Takes into account");
    bool cut_short = false, drops_minimums = false;
    for (int kind = 0; kind < COUNT(bounds); kind++) {
        const EchoBound bound = echo_bounds_find(space, kind, PAGE_SECONDS);
        add_bound_row(space, kind, &bound, report);
        cut_short |= bound.cut_short;
        drops_minimums |= bound.drops_minimums;
    }
    if (drops_minimums)
        report_paragraph(report, "No plan can meet every minimum (proven). Where they stood in the "
                                 "way of a limit, it leaves them out.");
    if (cut_short)
        report_paragraph(report, "* Stopped early. `echoplan bound echo --method NAME` takes "
                                 "longer, and may find a lower limit.");
    workspace_free(space);
    return true;
}

const Page echo_bound_pages[] = {
    {"bounds", "The most that any echo week could be worth.", NULL, &echo_planner,
     .build = build_bounds},
    {0},
};
