#include "screens/roster/compare.h"

#include "base/number.h"
#include "echo/plan.h"
#include "widgets/dialog.h"
#include "widgets/grid.h"
#include "widgets/pager.h"

/* A cell is a mark, a name, a space and the number of echoes. */
enum { FIGURES_WIDTH = 4, WIDEST_NAME = 8 };

typedef struct {
    View view;
    Comparison comparison;
    Grid grid; /* the left one; the right one follows it */
} CompareView;

typedef struct {
    const Comparison *comparison;
    int side;
} Side;

static const EchoProblem *problem_of(const Comparison *comparison) {
    return comparison->sides[LEFT_PLAN]->problem;
}

static bool tick(Ui *ui, View *view) {
    (void)ui;
    return !compare_advance(&((CompareView *)view)->comparison, 0);
}

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    const Side *side = context;
    const Workspace *space = side->comparison->sides[side->side];
    const EchoProblem *problem = space->problem;
    if (row == GRID_HEADER || column == GRID_HEADER) {
        cell->text = label_format("%s", row != GRID_HEADER      ? problem->labs[row].name
                                        : column != GRID_HEADER ? problem->shifts[column].name
                                                                : "");
        return;
    }
    const int slot = echo_slot_at(problem, row, column);
    if (slot == NONE) {
        *cell = (GridCell){label_format("closed"), .style = STYLE_DIM};
        return;
    }
    const char *name = compare_holder(side->comparison, side->side, slot);
    const bool differs = compare_differs(side->comparison, slot);
    cell->text = label_format("%s%s", differs ? "~" : "", name ? name : "-");
    cell->style = differs ? STYLE_WARNING : name ? STYLE_PLAIN : STYLE_DIM;
    /* Only what differs is filled, so that it stands out. */
    if (name && differs)
        cell->fill = colour_of_person(name);
    if (name)
        cell->right = label_amount(echo_slot_echoes(problem, space->plan, slot), 0);
}

static void draw_figures(const Comparison *comparison, Rect *area) {
    Report report = {0};
    Lines lines = {0};
    compare_add_figures(comparison, &report);
    report_to_lines(&report, area->width, &lines);
    for (int at = 0; at < lines.count; at++)
        if (strspn(lines.items[at], "- ") < strlen(lines.items[at]))
            canvas_text(rect_inset(rect_take_top(area, 1), 1), at == 0 ? STYLE_BOLD : STYLE_PLAIN,
                        "%s", lines.items[at]);
    lines_free(&lines);
    report_free(&report);
}

static int column_width(const EchoProblem *problem) {
    int longest = 0;
    for (int at = 0; at < problem->specialist_count; at++)
        longest = int_max(longest, text_width(problem->specialists[at].name));
    for (int at = 0; at < problem->shift_count; at++)
        longest = int_max(longest, text_width(problem->shifts[at].name) - FIGURES_WIDTH);
    return int_min(longest, WIDEST_NAME) + FIGURES_WIDTH;
}

static Widget *draw_side(Ui *ui, const Comparison *comparison, int which, Grid *grid, Rect area) {
    const EchoProblem *problem = problem_of(comparison);
    Side *side = NEW(&ui->frame, Side, 1);
    *side = (Side){comparison, which};
    canvas_rule(rect_take_top(&area, 1), "%s", comparison->names[which].text);
    return grid_draw(grid,
                     (GridSource){problem->lab_count, problem->shift_count, true, true,
                                  .column_width = column_width(problem), .cell = fill_cell,
                                  .context = side},
                     area);
}

static void draw_foot(const CompareView *self, Rect line) {
    const Comparison *comparison = &self->comparison;
    const int slot = echo_slot_at(problem_of(comparison), self->grid.row, self->grid.column);
    if (comparison->job) {
        canvas_add(&line, STYLE_BOLD, "Solving  ");
        canvas_bar(rect_take_left(&line, 20), job_state(comparison->job, NULL).progress, 0,
                   STYLE_ACCENT);
        return;
    }
    canvas_add(&line, STYLE_PLAIN, "%s.", compare_changes_label(comparison).text);
    if (slot != NONE && compare_differs(comparison, slot)) {
        const char *left = compare_holder(comparison, LEFT_PLAN, slot),
                   *right = compare_holder(comparison, RIGHT_PLAN, slot);
        canvas_add(&line, STYLE_WARNING, " Here: %s, or %s.", left ? left : "nobody",
                   right ? right : "nobody");
    }
}

static void draw(Ui *ui, View *view, Rect area) {
    CompareView *self = (CompareView *)view;
    draw_figures(&self->comparison, &area);
    const Rect foot = rect_inset(rect_take_bottom(&area, 1), 1);
    const int half = area.width / 2;
    view->focus =
        draw_side(ui, &self->comparison, LEFT_PLAN, &self->grid, rect_take_left(&area, half));
    Grid follower = self->grid;
    draw_side(ui, &self->comparison, RIGHT_PLAN, &follower, rect_take_left(&area, half));
    draw_foot(self, foot);
}

static void step_to_change(Ui *ui, View *view, int direction) {
    CompareView *self = (CompareView *)view;
    const EchoProblem *problem = problem_of(&self->comparison);
    const int cells = problem->lab_count * problem->shift_count,
              from = self->grid.column * problem->lab_count + self->grid.row;
    for (int step = 1; step <= cells; step++) {
        const int cell = int_wrap(from + direction * step, cells), lab = cell % problem->lab_count,
                  shift = cell / problem->lab_count, slot = echo_slot_at(problem, lab, shift);
        if (slot != NONE && compare_differs(&self->comparison, slot)) {
            self->grid.row = lab;
            self->grid.column = shift;
            return;
        }
    }
    ui_say(ui, "No cell differs.");
}

static void next_change(Ui *ui, View *view) {
    step_to_change(ui, view, 1);
}

static void previous_change(Ui *ui, View *view) {
    step_to_change(ui, view, -1);
}

static bool is_solving(const Ui *ui, const View *view) {
    (void)ui;
    return ((const CompareView *)view)->comparison.job != NULL;
}

static bool has_ended(const Ui *ui, const View *view) {
    return !is_solving(ui, view);
}

static bool offers_a_plan(const Ui *ui, const View *view) {
    return has_ended(ui, view) && ((const CompareView *)view)->comparison.is_free_solve;
}

static void stop(Ui *ui, View *view) {
    (void)ui;
    job_stop(((CompareView *)view)->comparison.job);
}

static void take(Ui *ui, View *view) {
    Error error;
    if (dialog_confirm(ui, "Take the free solve",
                       "Make this the working plan, in place of your timetable and its pins?") &&
        ui_check(ui, compare_take_free_plan(ui->app, &((CompareView *)view)->comparison, &error),
                 &error)) {
        ui_say_undoable(ui, "The free solve is now the working plan");
        view_close(ui, view);
    }
}

static void print(Ui *ui, View *view) {
    Report report = {0};
    compare_report(&((CompareView *)view)->comparison, &report);
    pager_show(ui, &report);
}

static void free_view(View *view) {
    compare_free(&((CompareView *)view)->comparison);
}

static const Action actions[] = {
    {KEY_ESCAPE, "stop", "Stops the free solve, and shows its best plan.", stop, is_solving},
    {KEY_RETURN, "take it", "Makes the free solve the working plan.", take, offers_a_plan},
    {']', "next change", "Goes to the next cell that differs.", next_change},
    {'[', NULL, "Goes to the one before.", previous_change},
    {'P', "print", "Lists the figures and the changes, to save for printing.", print, has_ended},
    {0},
};

const ViewType compare_view = {
    "Two plans",
    "Two echo plans, both judged by today's data. A ~ marks a cell in which they have different "
    "people. A free solve ignores your timetable and its pins.",
    sizeof(CompareView),
    {actions},
    .draw = draw,
    .tick = tick,
    .free = free_view};

void compare_open(Ui *ui, Comparison *comparison) {
    CompareView *view = view_new(&compare_view);
    view->comparison = *comparison;
    *comparison = (Comparison){0};
    ui_open(ui, &view->view);
}
