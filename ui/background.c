#include "background.h"

#include "widgets/dialog.h"
#include "widgets/pager.h"

bool background_start(Ui *ui, const Planner *planner, const Record *options, Error *error) {
    if (ui->solve)
        return FAIL(error, "A solve is already running. Esc stops it.");
    ui->solve = solve_start(ui->app, planner, options, clock_seconds(), error);
    if (!ui->solve)
        return false;
    Workspace *space = ui->solve->space;
    ui->progress = (JobState){0};
    ui->preview = (Workspace){.planner = planner,
                              .day = space->day,
                              .data = space->data,
                              .problem = space->problem,
                              .plan = planner->new_plan(space->problem, &space->arena)};
    return true;
}

static void present(Ui *ui, const SolveResult *result) {
    if (result->saved) {
        (result->broken.count ? ui_refuse : ui_say)(ui, "%s%s", text_string(&result->summary),
                                                    result->broken.count ? " c lists what is short."
                                                                         : "");
        return;
    }
    Report report = {0};
    report_title(&report, "No plan");
    report_paragraph(&report, "%s", text_string(&result->summary));
    for (int at = 0; at < result->broken.count; at++)
        report_paragraph(&report, "%s", result->broken.items[at]);
    pager_show(ui, &report);
}

static void finish(Ui *ui) {
    /* Detached first, since the dialogs below run the loop that calls this. */
    Solve *solve = ui->solve;
    ui->solve = NULL;
    for (bool again = true; again;) {
        SolveResult result;
        Error error;
        const bool done = solve_finish(ui->app, solve, &result, &error);
        if (done)
            present(ui, &result);
        solve_result_free(&result);
        again = !done && dialog_confirm(ui, "Not saved", "%s\n\nTry to save this plan again?",
                                        error.message);
    }
    solve_free(solve);
}

bool background_tick(Ui *ui) {
    if (!ui->solve)
        return false;
    ui->progress = job_state(ui->solve->job, ui->preview.plan);
    ui->preview.has_plan = ui->progress.has_plan;
    ui->preview.score = ui->progress.score;
    ui->preview.bound = ui->progress.bound;
    /* A dialog may be working on the plan that is about to be replaced. */
    if (ui->progress.finished && ui->dialog_count == 0)
        finish(ui);
    return !ui->progress.finished;
}

void background_draw(const Ui *ui, Rect line) {
    if (ui->progress.finished) {
        canvas_text(line, STYLE_GOOD, "Solved. The plan is saved when this dialog closes.");
        return;
    }
    canvas_add(&line, STYLE_BOLD, "Solving  ");
    canvas_bar(rect_take_left(&line, line.width / 4), ui->progress.progress, 0, STYLE_ACCENT);
    canvas_add(&line, STYLE_PLAIN, "  %d s", (int)ui->progress.seconds);
    const JobSettings limits = solve_limits(&ui->solve->options);
    if (limits.iterations <= 0)
        canvas_add(&line, STYLE_PLAIN, " of %s%g", limits.until_done ? "at most " : "",
                   limits.seconds);
    if (ui->dialog_count == 0)
        canvas_add(&line, STYLE_PLAIN,
                   ui->progress.has_plan ? "   Esc stops and keeps this plan" : "   Esc stops");
}

bool background_end(Ui *ui, Error *error) {
    if (!ui->solve)
        return true;
    SolveResult result;
    const bool saved = solve_finish(ui->app, ui->solve, &result, error);
    solve_result_free(&result);
    solve_free(ui->solve);
    ui->solve = NULL;
    return saved;
}

static bool is_solving(const Ui *ui, const View *view) {
    (void)view;
    return ui->solve != NULL;
}

static void stop(Ui *ui, View *view) {
    (void)view;
    job_stop(ui->solve->job);
}

const Action background_actions[] = {
    {KEY_ESCAPE, "stop", "Stops the solve and keeps its best plan.", stop, is_solving},
    {0},
};
