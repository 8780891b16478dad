#include "screens/plan/whatif.h"

#include "app/whatif.h"
#include "widgets/dialog.h"
#include "widgets/form.h"
#include "widgets/grid.h"
#include "widgets/pager.h"

#include <math.h>

typedef struct {
    View view;
    WhatIf *whatif;
    Grid grid;
    bool day_is_under_way;
} WhatIfView;

enum { CHANGE_COLUMN, OBJECTIVE_COLUMN, GAIN_COLUMN, BAR_COLUMN, COLUMN_COUNT };

static bool tick(Ui *ui, View *view) {
    (void)ui;
    return !whatif_advance(((WhatIfView *)view)->whatif, 0);
}

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    const WhatIf *whatif = context;
    const bool maximises = whatif->planner->maximises;
    Label *side = column == CHANGE_COLUMN ? &cell->text : &cell->right;
    if (row == GRID_HEADER) {
        const char *const headings[] = {"Change", maximises ? "Value" : "Cost",
                                        maximises ? "Gain" : "Saving", ""};
        *side = label_format("%s", headings[column]);
        return;
    }
    const Trial *trial = &whatif->trials[row];
    const double objective = trial->state.score.objective;
    cell->style = !trial->state.has_plan                     ? STYLE_DIM
                  : column < GAIN_COLUMN || trial->uncertain ? STYLE_PLAIN
                  : trial->gain < 0                          ? STYLE_BAD
                                                             : STYLE_GOOD;
    if (column == CHANGE_COLUMN)
        *side = label_format("%s", trial->scenario->label);
    else if (column == OBJECTIVE_COLUMN && trial->state.has_plan)
        *side = label_format("%s%s", trial->state.status == STATUS_SHORT ? "short " : "",
                             workspace_objective_label(objective).text);
    else if (column == OBJECTIVE_COLUMN)
        *side = label_format("%s", trial->done ? "no plan" : trial->job ? "trying" : "");
    else if (column == GAIN_COLUMN)
        *side = whatif_gain_label(trial);
    else
        *cell = (GridCell){.style = cell->style,
                           .is_bar = !isnan(trial->gain),
                           .share = copysign(whatif_gain_share(whatif, trial), trial->gain)};
}

static void draw(Ui *ui, View *view, Rect area) {
    WhatIfView *self = (WhatIfView *)view;
    WhatIf *whatif = self->whatif;
    Rect line = rect_inset(rect_take_top(&area, 1), 1);
    canvas_add(&line, STYLE_BOLD | STYLE_ACCENT, "What if   ");
    if (whatif_is_running(whatif)) {
        canvas_bar(rect_take_left(&line, 20), whatif_progress(whatif), 0, STYLE_ACCENT);
        canvas_add(&line, STYLE_PLAIN, "  trying %d of %d", whatif->current + 1,
                   whatif->scenarios.count);
    } else {
        canvas_add(&line, STYLE_PLAIN,
                   "Best first. ? marks an unsure difference: more time may settle it.");
    }
    const Rect panel = rect_take_bottom(&area, CANVAS_PANEL_HEIGHT + 1);
    view->focus =
        grid_draw(&self->grid,
                  (GridSource){whatif->scenarios.count, COLUMN_COUNT, .column_headers = true,
                               .whole_rows = true, .cell = fill_cell, .context = whatif},
                  area);
    const Trial *trial = &whatif->trials[self->grid.row];
    const char *detail = trial->scenario->detail;
    canvas_panel(panel, trial->scenario->label,
                 detail ? arena_format(&ui->frame, "%s\n%s", trial->summary, detail)
                        : trial->summary);
}

static bool is_running(const Ui *ui, const View *view) {
    (void)ui;
    return whatif_is_running(((const WhatIfView *)view)->whatif);
}

static bool has_ended(const Ui *ui, const View *view) {
    return !is_running(ui, view);
}

static void stop(Ui *ui, View *view) {
    (void)ui;
    whatif_stop(((WhatIfView *)view)->whatif);
}

static void apply(Ui *ui, View *view, bool data_only) {
    const WhatIfView *self = (const WhatIfView *)view;
    const Trial *trial = &self->whatif->trials[self->grid.row];
    const bool possible = trial->scenario->applicable && trial->state.has_plan;
    Error error;
    /* The trial planned the whole day, and would rewrite what has happened. */
    data_only |= self->day_is_under_way;
    if (possible &&
        !dialog_confirm(
            ui, "Apply", "%sMake this change to the data, and %s?\n\n%s",
            self->day_is_under_way ? "The day is under way: afterwards, s plans the rest of it. "
                                   : "",
            data_only ? "leave the working plan as it is" : "take its plan as the working plan",
            trial->scenario->label))
        return;
    if (ui_check(ui, whatif_apply(ui->app, self->whatif, trial, data_only, &error), &error)) {
        ui_say_undoable(ui, "Applied: %s", trial->scenario->label);
        view_close(ui, view);
    }
}

static void apply_with_plan(Ui *ui, View *view) {
    apply(ui, view, false);
}

static void apply_to_data(Ui *ui, View *view) {
    apply(ui, view, true);
}

static void print(Ui *ui, View *view) {
    Report report = {0};
    whatif_report(((WhatIfView *)view)->whatif, &report);
    pager_show(ui, &report);
}

static void free_view(View *view) {
    whatif_free(((WhatIfView *)view)->whatif);
}

static const Action actions[] = {
    {KEY_ESCAPE, "stop", "Stops trying, and ranks what has been tried.", stop, is_running},
    {KEY_RETURN, "apply",
     "Makes the change for real, and keeps its plan unless the day is under way.", apply_with_plan,
     has_ended},
    {'d', "data only", "Makes the change for real, and leaves the working plan alone.",
     apply_to_data, has_ended},
    {'P', "print", "Shows the ranking as a page, to save for printing.", print, has_ended},
    {0},
};

const ViewType whatif_view = {
    "What if",
    "Each change is planned on a copy of the data and compared with the first row. A ? marks a "
    "difference that a longer search might close, or one between plans that both miss minimums.",
    sizeof(WhatIfView),
    {actions},
    .draw = draw,
    .tick = tick,
    .free = free_view};

void whatif_open(Ui *ui, const Planner *planner, bool day_is_under_way) {
    Arena arena = {0};
    Record options = record_new(&arena, whatif_fields(planner, &arena));
    if (planner->daily)
        record_set_number(&options, "date", ui->day);
    const Form form = {"What if",
                       "The usual changes are tried on copies; your data stays as it is.", &options,
                       .basic_count = fields_find(options.fields, "iterations")};
    if (form_run(ui, &form)) {
        Error error;
        WhatIf *whatif = whatif_start(ui->app, planner, &options, &error);
        if (ui_check(ui, whatif != NULL, &error)) {
            WhatIfView *view = view_new(&whatif_view);
            view->whatif = whatif;
            view->day_is_under_way = day_is_under_way && app_day(ui->app, &options) == ui->day;
            ui_open(ui, &view->view);
        }
    }
    arena_free(&arena);
}
