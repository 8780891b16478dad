#include "background.h"

#include "app/rota/week_solve.h"
#include "widgets/dialog.h"
#include "widgets/pager.h"

enum { WAIT_WIDTH = 40 };

static void watch(Ui *ui, Solve *solve) {
    Workspace *space = solve->space;
    ui->solve = solve;
    ui->progress = (JobState){0};
    ui->preview = (Workspace){.planner = space->planner,
                              .day = space->day,
                              .week = space->week,
                              .data = space->data,
                              .problem = space->problem,
                              .plan = space->planner->new_plan(space->problem, &space->arena)};
}

static bool is_free(const Ui *ui, Error *error) {
    return !ui->solve || FAIL(error, "A solve is already running. Esc stops it.");
}

bool background_start_weeks(Ui *ui, const Record *options, bool only_needed, Error *error) {
    if (!is_free(ui, error))
        return false;
    ui->weeks = week_solve_start(ui->app, options, only_needed, clock_seconds(), error);
    if (ui->weeks)
        watch(ui, week_solve_current(ui->weeks));
    return ui->weeks != NULL;
}

bool background_start(Ui *ui, const Planner *planner, const Record *options, Error *error) {
    if (fields_find(options->fields, "week") != NONE && record_has(options, "week"))
        return background_start_weeks(ui, options, false, error);
    Solve *solve =
        is_free(ui, error) ? solve_start(ui->app, planner, options, clock_seconds(), error) : NULL;
    if (solve)
        watch(ui, solve);
    return solve != NULL;
}

static void present(Ui *ui, const SolveResult *result, bool of_many_weeks) {
    if (result->saved) {
        const char *hint =
            of_many_weeks ? " c on a week lists what is short." : " c lists what is short.";
        (result->broken.count ? ui_refuse : ui_say)(ui, "%s%s", text_string(&result->summary),
                                                    result->broken.count ? hint : "");
        return;
    }
    Report report = {0};
    report_title(&report, "No plan");
    report_paragraph(&report, "%s", text_string(&result->summary));
    for (int at = 0; at < result->broken.count; at++)
        report_paragraph(&report, "%s", result->broken.items[at]);
    pager_show(ui, &report);
}

/* Saves the run of weeks if there is one, and otherwise the solve. With `aloud` it shows the
 * outcome. */
static bool save(Ui *ui, Solve *solve, WeekSolve *weeks, bool aloud, Error *error) {
    WeekResults results = {0};
    const bool done = weeks ? week_solve_finish(ui->app, weeks, &results, error)
                            : solve_finish(ui->app, solve, &results.sum, error);
    if (done && aloud)
        present(ui, &results.sum, results.count > 1);
    week_results_free(&results);
    return done;
}

static void release(Solve *solve, WeekSolve *weeks) {
    if (weeks)
        week_solve_free(weeks);
    else
        solve_free(solve);
}

static void finish(Ui *ui) {
    /* Detached first, since the dialogs below run the loop that calls this. */
    Solve *solve = ui->solve;
    WeekSolve *weeks = ui->weeks;
    ui->solve = NULL;
    ui->weeks = NULL;
    Error error;
    while (!save(ui, solve, weeks, true, &error) &&
           dialog_confirm(ui, "Not saved", "%s\n\nTry to save this plan again?", error.message))
        continue;
    release(solve, weeks);
}

bool background_tick(Ui *ui) {
    if (!ui->solve)
        return false;
    if (ui->weeks && job_wait(ui->solve->job, 0) && week_solve_advance(ui->weeks))
        watch(ui, week_solve_current(ui->weeks));
    ui->progress = job_state(ui->solve->job, ui->preview.plan);
    ui->preview.has_plan = ui->progress.has_plan;
    ui->preview.score = ui->progress.score;
    ui->preview.bound = ui->progress.bound;
    ui->progress.finished &= !ui->weeks || ui->weeks->stopped;
    /* A dialog may be working on the plan that is about to be replaced. */
    if (ui->progress.finished && ui->dialog_count == 0)
        finish(ui);
    return !ui->progress.finished;
}

static void draw_weeks(const Ui *ui, Rect line) {
    canvas_add(&line, STYLE_BOLD, "Planning  ");
    canvas_bar(rect_take_left(&line, line.width / 4), week_solve_progress(ui->weeks), 0,
               STYLE_ACCENT);
    canvas_add(&line, STYLE_PLAIN, "  %s%s", date_label(ui->preview.week->first).text,
               ui->dialog_count == 0 ? "   Esc keeps the weeks so far" : "");
}

void background_draw(const Ui *ui, Rect line) {
    if (ui->progress.finished) {
        canvas_text(line, STYLE_GOOD, "Solved. The plan is saved when this dialog closes.");
        return;
    }
    if (ui->weeks && ui->weeks->week_count > 1) {
        draw_weeks(ui, line);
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
    const bool saved = save(ui, ui->solve, ui->weeks, false, error);
    release(ui->solve, ui->weeks);
    ui->solve = NULL;
    ui->weeks = NULL;
    return saved;
}

static void draw_wait(Ui *ui, View *view, Rect area) {
    (void)view;
    const Rect box = canvas_box(area, WAIT_WIDTH, 1, "Planning the weeks that differ");
    canvas_bar(box, ui->weeks ? week_solve_progress(ui->weeks) : 1, 0, STYLE_ACCENT);
}

static bool tick_wait(Ui *ui, View *view) {
    if (ui->progress.finished)
        view_close(ui, view);
    return true;
}

bool background_wait(Ui *ui) {
    static const Action actions[] = {
        {KEY_ESCAPE, "stop waiting", "Lets the planning go on behind the screen.", view_close},
        {0}};
    static const ViewType wait_view = {"Planning", .actions = {actions}, .draw = draw_wait,
                                       .tick = tick_wait};
    ui_run_dialog(ui, &(View){&wait_view});
    if (!ui->solve || !ui->progress.finished)
        return false;
    finish(ui);
    return true;
}

static bool is_solving(const Ui *ui, const View *view) {
    (void)view;
    return ui->solve != NULL;
}

static void stop(Ui *ui, View *view) {
    (void)view;
    if (ui->weeks)
        week_solve_stop(ui->weeks);
    job_stop(ui->solve->job);
}

const Action background_actions[] = {
    {KEY_ESCAPE, "stop", "Stops the solve and keeps its best plan.", stop, is_solving},
    {0},
};
