#include "screens/needs.h"

#include "app/needs.h"
#include "base/number.h"
#include "screens/book/book.h"
#include "screens/roster/roster.h"
#include "widgets/grid.h"

enum { SUBJECT_COLUMN, STATE_COLUMN, DETAIL_COLUMN, COLUMN_COUNT };
enum { LEAST_PANEL = 5 };

typedef struct {
    View view;
    Needs needs;
    bool failed;
    Error error;
    Grid grid;
} NeedsScreen;

static void load(Ui *ui, View *view) {
    NeedsScreen *self = (NeedsScreen *)view;
    self->failed = !needs_load(ui->app, &self->needs, &self->error);
}

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    const Need *need = &((const Needs *)context)->items[row];
    if (column == SUBJECT_COLUMN)
        *cell = (GridCell){label_format("%s", need->subject), .style = STYLE_BOLD};
    else if (column == STATE_COLUMN)
        *cell = (GridCell){label_format("%s", need->state),
                           .fill = need->is_urgent ? COLOUR_BAD : COLOUR_WARNING};
    else if (need->detail_count > 0)
        *cell = (GridCell){label_format("%s", need->details[0]), .style = STYLE_DIM};
}

static void draw_details(const Need *need, Rect panel) {
    canvas_rule(rect_take_top(&panel, 1), "%s: %s", need->subject, need->state);
    panel = rect_inset(panel, 1);
    for (int at = 0; at < need->detail_count && panel.height > 0; at++)
        canvas_paragraph(&panel, STYLE_PLAIN, need->details[at]);
}

static void draw(Ui *ui, View *view, Rect area) {
    (void)ui;
    NeedsScreen *self = (NeedsScreen *)view;
    const Needs *needs = &self->needs;
    canvas_rule(rect_take_top(&area, 1), "What needs me");
    if (self->failed || needs->count == 0) {
        canvas_notice(area, "%s",
                      self->failed ? self->error.message
                                   : "Nothing. No week needs planning or repair, nobody is about "
                                     "to breach, and every patient has been told.");
        return;
    }
    const Rect list = rect_take_top(&area, int_min(needs->count + 1, area.height - LEAST_PANEL));
    view->focus = grid_draw(&self->grid,
                            (GridSource){needs->count, COLUMN_COUNT, .whole_rows = true,
                                         .cell = fill_cell, .context = needs},
                            list);
    draw_details(&needs->items[self->grid.row], area);
}

static bool has_need(const Ui *ui, const View *view) {
    (void)ui;
    const NeedsScreen *self = (const NeedsScreen *)view;
    return !self->failed && self->grid.row < self->needs.count;
}

static void go_there(Ui *ui, View *view) {
    const NeedsScreen *self = (const NeedsScreen *)view;
    const Need *need = &self->needs.items[self->grid.row];
    view_close(ui, view);
    if (need->kind == NEED_WEEK) {
        ui->week = need->week;
        ui_reload(ui);
        ui_go_to_tab(ui, ui_find_tab(ui, &roster_view));
        return;
    }
    BookScreen *book = (BookScreen *)ui_go_to_tab(ui, ui_find_tab(ui, &book_view));
    book_show(book, need->kind == NEED_UNTOLD ? BOOK_WAITING : BOOK_WAITED);
}

static void free_view(View *view) {
    needs_free(&((NeedsScreen *)view)->needs);
}

static const Action actions[] = {
    {KEY_RETURN, "go there", "Goes to the week, or to the list of those patients.", go_there,
     has_need},
    {0},
};

const ViewType needs_view = {
    "What needs me",
    "For the chief: the weeks that need repair, are short or have yet to be planned, the patients "
    "who are about to breach or have, and those who are still to be told of an appointment.",
    sizeof(NeedsScreen),
    {actions},
    .load = load,
    .draw = draw,
    .free = free_view};

void needs_open(Ui *ui, View *view) {
    (void)view;
    ui_open(ui, view_new(&needs_view));
}

bool needs_can_open(const Ui *ui, const View *view) {
    return ui_is_chief(ui, view) && view->type != &needs_view;
}
