#include "screens/data/mapping_step.h"

#include "base/number.h"
#include "widgets/grid.h"

enum { THEIRS, SAMPLE, OURS, PARTS };
enum { WIDEST = 110, HELP_ROWS = 2, GAPS = 8 };

typedef struct {
    View view;
    const MappingStep *step;
    Grid grid;
    int widths[PARTS];
    bool accepted;
} MappingView;

static Label cut(const char *text, int width) {
    if (text_width(text) <= width)
        return label_format("%s", text);
    return label_format("%.*s...", (int)text_fit(text, width - (int)strlen("...")), text);
}

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    const MappingView *self = context;
    if (row == GRID_HEADER) {
        cell->text = label_format("%-*s", self->widths[column], self->step->headings[column]);
        return;
    }
    const MappingLine line = self->step->line(self->step->context, row);
    const char *const texts[] = {line.theirs.text, line.sample.text, line.ours.text};
    const Style styles[] = {STYLE_PLAIN, STYLE_DIM, line.style};
    cell->text = cut(texts[column], self->widths[column]);
    cell->style = styles[column];
}

/* The samples get what the two others leave, so that ours never scrolls out of sight. */
static void share_width(MappingView *self, int width) {
    const MappingStep *step = self->step;
    int theirs = text_width(step->headings[THEIRS]);
    for (int at = 0; at < step->count; at++)
        theirs = int_max(theirs, text_width(step->line(step->context, at).theirs.text));
    self->widths[THEIRS] = int_min(theirs, width * 2 / 5);
    self->widths[OURS] = width / 4;
    self->widths[SAMPLE] = width - GAPS - self->widths[THEIRS] - self->widths[OURS];
}

static void draw(Ui *ui, View *view, Rect area) {
    (void)ui;
    MappingView *self = (MappingView *)view;
    const MappingStep *step = self->step;
    canvas_fill(area, ' ', STYLE_PLAIN);
    const int width = int_min(WIDEST, area.width - 4);
    const int height = canvas_paragraph_height(step->intro, width) + step->count + HELP_ROWS + 3;
    Rect inside = canvas_box(area, width, height, step->title.text);
    canvas_paragraph(&inside, STYLE_PLAIN, step->intro);
    rect_take_top(&inside, 1);
    Rect help = rect_take_bottom(&inside, HELP_ROWS);
    rect_take_bottom(&inside, 1);
    share_width(self, inside.width);
    view->focus = grid_draw(&self->grid,
                            (GridSource){step->count, PARTS, .column_headers = true,
                                         .whole_rows = true, .cell = fill_cell, .context = self},
                            inside);
    canvas_paragraph(&help, STYLE_DIM, step->line(step->context, self->grid.row).help.text);
}

static void change(Ui *ui, View *view) {
    const MappingView *self = (const MappingView *)view;
    self->step->change(ui, self->step->context, self->grid.row);
}

static void go_on(Ui *ui, View *view) {
    MappingView *self = (MappingView *)view;
    self->accepted = self->step->is_settled(ui, self->step->context, &self->grid.row);
    if (self->accepted)
        view_close(ui, view);
}

static bool can_skip_rest(const Ui *ui, const View *view) {
    (void)ui;
    return ((const MappingView *)view)->step->skip_rest != NULL;
}

static void skip_rest(Ui *ui, View *view) {
    (void)ui;
    const MappingStep *step = ((const MappingView *)view)->step;
    step->skip_rest(step->context);
}

static const Action actions[] = {
    {KEY_RETURN, "change", "Changes what the marked line is taken for.", change},
    {' ', NULL, "Changes it too.", change},
    {'y', "go on", "Accepts the list as it stands, guesses included.", go_on},
    {'x', "leave out the rest", "Leaves out the rows of every word that has no answer yet.",
     skip_rest, can_skip_rest},
    {KEY_ESCAPE, "cancel", "Imports nothing.", view_close},
    {0},
};

const ViewType mapping_view = {
    "Mapping",
    "A file from another system is matched with ours in three steps: its columns, its words, and "
    "which of its rows count. A ? marks a guess. The import remembers all of it.",
    .actions = {actions}, .draw = draw};

bool mapping_step_run(Ui *ui, const MappingStep *step) {
    MappingView self = {{&mapping_view}, step, .accepted = step->count == 0};
    if (step->count > 0)
        ui_run_dialog(ui, &self.view);
    return self.accepted;
}
