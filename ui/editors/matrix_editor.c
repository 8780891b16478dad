#include "editors/matrix_editor.h"

#include "app/catalog.h"
#include "app/database.h"
#include "base/number.h"
#include "data/common.h"
#include "editors/editors.h"
#include "widgets/form.h"
#include "widgets/grid.h"

/* The table's first field gives the rows and its second the columns. */
typedef struct {
    const char *table;
    const char *absent; /* what a cell without a row means */
    const char *second; /* written before a cell's second figure, if that is not 0 */
    const char *zero;   /* written in place of a first figure of 0; may be NULL */
    bool layered;       /* the third field is an optional key: a grid per value, over one for all */
    const char *legend;
    const char *flag; /* written after the figures if the third value is yes; may be NULL */
} MatrixLayout;

enum { ROW_FIELD, COLUMN_FIELD, LAYER_FIELD };

static const MatrixLayout layouts[] = {
    {"lab_hours", "closed", "+",
     .legend = "240+30: open for 240 minutes, with up to 30 of overtime."},
    {"skills", "-", " quota ",
     .legend = "Minutes for one echo, any weekly training quota, and sup if it is done under "
               "supervision. - is not qualified.",
     .flag = " sup"},
    {"preferences", "0.5", .zero = "never", .layered = true,
     .legend = "From 0, never, to 1, a favourite. In brackets: not set here, so this applies."},
    {"exams", "-", " sd ",
     .legend = "20 sd 4: 20 minutes on average, with a standard deviation of 4. - is not needed."},
    {"wishes", "-", .legend = "prefer: would like this shift. off: cannot work it. -: no wish."},
};

typedef struct {
    Editor editor;
    const MatrixLayout *layout;
    Rows heads[3]; /* what the rows, columns and layers stand for */
    const Record **cells;
    const Record **underneath; /* in a layer, the row for all; for all, a row of any layer */
    int layer;                 /* 0 for all; otherwise one more than its position */
    bool has_layers;           /* there are several, or the only one has rows of its own */
    Grid grid;
} MatrixEditor;

static const MatrixLayout *layout_of(const Table *table) {
    for (int at = 0; at < COUNT(layouts); at++)
        if (text_equal(layouts[at].table, table->name))
            return &layouts[at];
    return NULL;
}

bool matrix_editor_suits(const Table *table) {
    return layout_of(table) != NULL;
}

static const char *head_name(const MatrixEditor *self, int field, int at) {
    return self->heads[field].items[at].cells[table_name_field(self->heads[field].table)];
}

static const char *layer_name(const MatrixEditor *self) {
    return self->layer ? head_name(self, LAYER_FIELD, self->layer - 1) : "";
}

static int first_value_field(const MatrixEditor *self) {
    return LAYER_FIELD + self->layout->layered;
}

static int cell_number(const MatrixEditor *self, int row, int column) {
    return row * self->heads[COLUMN_FIELD].count + column;
}

static int by_time_of_week(const void *a, const void *b, void *context) {
    const int first_day = *(const int *)context;
    const int days = int_wrap(record_int(a, "day") - first_day, DAYS_PER_WEEK) -
                     int_wrap(record_int(b, "day") - first_day, DAYS_PER_WEEK);
    return days ? days : record_int(a, "start") - record_int(b, "start");
}

/* Into the order that the plans have. */
static void sort_shifts(const Ui *ui, Editor *editor, Rows *shifts) {
    Record settings = record_new(&editor->arena, common_settings);
    database_settings(ui->app, &settings, &editor->error);
    int first_day = record_int(&settings, "first_day");
    if (shifts->count > 1)
        qsort_r(shifts->items, (size_t)shifts->count, sizeof *shifts->items, by_time_of_week,
                &first_day);
}

static void place_rows(MatrixEditor *self, const Rows *stored) {
    Arena *arena = &self->editor.arena;
    const Index row_index = rows_index(&self->heads[ROW_FIELD], arena),
                column_index = rows_index(&self->heads[COLUMN_FIELD], arena);
    const int count = self->heads[ROW_FIELD].count * self->heads[COLUMN_FIELD].count;
    self->cells = NEW(arena, const Record *, count);
    self->underneath = NEW(arena, const Record *, count);
    for (int at = 0; at < stored->count; at++) {
        const Record *record = &stored->items[at];
        const int row = index_get(&row_index, record->cells[ROW_FIELD]),
                  column = index_get(&column_index, record->cells[COLUMN_FIELD]);
        const char *layer = self->layout->layered ? record->cells[LAYER_FIELD] : "";
        self->has_layers |= *layer != '\0';
        if (row == NONE || column == NONE)
            continue;
        if (text_equal(layer, layer_name(self)))
            self->cells[cell_number(self, row, column)] = record;
        else if (!*layer || self->layer == 0)
            self->underneath[cell_number(self, row, column)] = record;
    }
}

static void load(Ui *ui, View *view) {
    MatrixEditor *self = (MatrixEditor *)view;
    const Table *table = self->editor.table;
    editor_reset(&self->editor);
    self->layout = layout_of(table);
    for (int field = 0; field < first_value_field(self); field++)
        self->heads[field] =
            editor_load_rows(ui, &self->editor, catalog_table(table->fields[field].references));
    if (fields_find(self->heads[COLUMN_FIELD].table->fields, "day") != NONE)
        sort_shifts(ui, &self->editor, &self->heads[COLUMN_FIELD]);
    self->layer = int_min(self->layer, self->heads[LAYER_FIELD].count);
    self->has_layers = self->layer > 0 || self->heads[LAYER_FIELD].count > 1;
    const Rows stored = editor_load_rows(ui, &self->editor, table);
    place_rows(self, &stored);
}

static Label figures(const MatrixEditor *self, const Record *record) {
    const char *const *values = record->cells + first_value_field(self);
    if (self->layout->zero && text_equal(values[0], "0"))
        return label_format("%s", self->layout->zero);
    const char *flag = self->layout->flag && text_equal(values[2], "yes") ? self->layout->flag : "";
    if (self->layout->second && !text_equal(values[1], "0"))
        return label_format("%s%s%s%s", values[0], self->layout->second, values[1], flag);
    return label_format("%s%s", values[0], flag);
}

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    const MatrixEditor *self = context;
    if (row == GRID_HEADER || column == GRID_HEADER) {
        if (row != GRID_HEADER)
            cell->text = label_format("%s", head_name(self, ROW_FIELD, row));
        if (column != GRID_HEADER)
            cell->right = label_format("%s", head_name(self, COLUMN_FIELD, column));
        return;
    }
    const Record *own = self->cells[cell_number(self, row, column)],
                 *other = self->underneath[cell_number(self, row, column)];
    const Label text = own                    ? figures(self, own)
                       : other && self->layer ? figures(self, other)
                                              : label_format("%s", self->layout->absent);
    cell->right = label_format(!own && self->layout->layered ? "(%s)%s" : "%s%s", text.text,
                               other && !self->layer ? "*" : "");
    cell->style = own ? STYLE_PLAIN : STYLE_DIM;
}

static bool is_empty(const MatrixEditor *self) {
    return self->heads[ROW_FIELD].count == 0 || self->heads[COLUMN_FIELD].count == 0;
}

static Label layer_note(const MatrixEditor *self) {
    if (!self->has_layers)
        return (Label){{0}};
    if (self->layer)
        return label_format("at %s", layer_name(self));
    return label_format("at %s (* differs at one; H shows each)",
                        self->editor.table->fields[LAYER_FIELD].empty_means);
}

static Label cursor_label(const MatrixEditor *self) {
    return label_format("%s, %s", head_name(self, ROW_FIELD, self->grid.row),
                        head_name(self, COLUMN_FIELD, self->grid.column));
}

static void draw(Ui *ui, View *view, Rect area) {
    MatrixEditor *self = (MatrixEditor *)view;
    const Table *table = self->editor.table;
    if (!editor_draw_title(ui, &self->editor, layer_note(self).text, &area))
        return;
    if (is_empty(self)) {
        canvas_notice(
            area, "%s\n\nFirst add %s: press Esc and open their table.", table->help,
            self->heads[self->heads[ROW_FIELD].count ? COLUMN_FIELD : ROW_FIELD].table->many);
        return;
    }
    const Rect panel = rect_take_bottom(&area, CANVAS_PANEL_HEIGHT);
    view->focus =
        grid_draw(&self->grid,
                  (GridSource){self->heads[ROW_FIELD].count, self->heads[COLUMN_FIELD].count, true,
                               true, .cell = fill_cell, .context = self},
                  area);
    canvas_panel(panel, cursor_label(self).text, self->layout->legend);
}

typedef struct {
    int first_row, last_row, first_column, last_column;
} CellRange;

static CellRange cursor_range(const MatrixEditor *self) {
    return (CellRange){self->grid.row, self->grid.row, self->grid.column, self->grid.column};
}

/* Gives every cell of the range these values, or with NULL none. */
static bool set_range(Ui *ui, const MatrixEditor *self, CellRange range, const char *const *values,
                      Error *error) {
    const Table *table = self->editor.table;
    const int first = first_value_field(self);
    Edits edits = {0};
    Record after = record_new(&edits.arena, table->fields);
    if (values)
        COPY(after.cells + first, values, fields_count(table->fields) - first);
    if (self->layout->layered)
        after.cells[LAYER_FIELD] = layer_name(self);
    if (table->dated)
        record_set_number(&after, "date", ui->day);
    for (int row = range.first_row; row <= range.last_row; row++) {
        for (int column = range.first_column; column <= range.last_column; column++) {
            const Record *before = self->cells[cell_number(self, row, column)];
            after.cells[ROW_FIELD] = head_name(self, ROW_FIELD, row);
            after.cells[COLUMN_FIELD] = head_name(self, COLUMN_FIELD, column);
            if (before || values)
                edits_add(&edits, table, before, values ? &after : NULL);
        }
    }
    const Label summary = label_format(
        "Set the %s of %s, %s to %s", text_fold(&edits.arena, table->name),
        range.first_row == range.last_row ? head_name(self, ROW_FIELD, range.first_row) : "all",
        range.first_column == range.last_column ? head_name(self, COLUMN_FIELD, range.first_column)
                                                : "all",
        values ? figures(self, &after).text : self->layout->absent);
    const bool applied = editor_apply(ui, &edits, summary.text, error);
    arena_free(&edits.arena);
    return applied;
}

static const char *const *cursor_values(const MatrixEditor *self) {
    const Record *record = self->cells[cell_number(self, self->grid.row, self->grid.column)];
    return record ? record->cells + first_value_field(self) : NULL;
}

static bool submit(Ui *ui, Record *answers, void *context, const char **at_fault, Error *error) {
    (void)at_fault;
    return set_range(ui, context, cursor_range(context), answers->cells, error);
}

static void change_from(Ui *ui, MatrixEditor *self, Key first_key) {
    Record answers =
        record_new(&self->editor.arena, self->editor.table->fields + first_value_field(self));
    const char *const *values = cursor_values(self);
    for (int at = 0; answers.fields[at].name; at++)
        if (values || answers.fields[at].example)
            answers.cells[at] = values ? values[at] : answers.fields[at].example;
    form_run(ui, &(Form){cursor_label(self).text, .record = &answers, .submit = submit,
                         .context = self, .first_key = first_key});
}

static void change(Ui *ui, View *view) {
    change_from(ui, (MatrixEditor *)view, KEY_NOTHING);
}

static void clear_cell(Ui *ui, View *view) {
    const MatrixEditor *self = (const MatrixEditor *)view;
    Error error;
    if (cursor_values(self))
        ui_check(ui, set_range(ui, self, cursor_range(self), NULL, &error), &error);
}

static void fill_row(Ui *ui, View *view) {
    const MatrixEditor *self = (const MatrixEditor *)view;
    const CellRange range = {self->grid.row, self->grid.row, 0,
                             self->heads[COLUMN_FIELD].count - 1};
    Error error;
    ui_check(ui, set_range(ui, self, range, cursor_values(self), &error), &error);
}

static void fill_column(Ui *ui, View *view) {
    const MatrixEditor *self = (const MatrixEditor *)view;
    const CellRange range = {0, self->heads[ROW_FIELD].count - 1, self->grid.column,
                             self->grid.column};
    Error error;
    ui_check(ui, set_range(ui, self, range, cursor_values(self), &error), &error);
}

static void next_layer(Ui *ui, View *view) {
    MatrixEditor *self = (MatrixEditor *)view;
    self->layer = (self->layer + 1) % (self->heads[LAYER_FIELD].count + 1);
    ui_reload(ui);
}

static bool may_change(const Ui *ui, const View *view) {
    return editor_may_change(ui, view) && !is_empty((const MatrixEditor *)view);
}

static bool has_layers(const Ui *ui, const View *view) {
    (void)ui;
    return ((const MatrixEditor *)view)->has_layers;
}

static bool type(Ui *ui, View *view, Key key) {
    MatrixEditor *self = (MatrixEditor *)view;
    if (!may_change(ui, view) ||
        !editor_starts_typing(&self->editor.table->fields[first_value_field(self)], key))
        return false;
    change_from(ui, self, key);
    return true;
}

static const Action actions[] = {
    {KEY_RETURN, "change", "Changes the cell.", change, may_change},
    {'x', "clear", "Clears the cell; in lab hours that closes the lab.", clear_cell, may_change},
    {KEY_DELETE, NULL, "Clears the cell.", clear_cell, may_change},
    {'r', "fill row", "Copies the cell to its whole row.", fill_row, may_change},
    {'c', "fill column", "Copies the cell to its whole column.", fill_column, may_change},
    {'H', "hospital", "Shows the preferences for the next hospital, or for all.", next_layer,
     has_layers},
    {0},
};

const ViewType matrix_editor_view = {
    "Grid editor",
    "Lab hours, skills, preferences, exams and wishes are grids. A change is stored at once, and "
    "can be undone. In a grid of numbers, a digit starts typing a new one.",
    sizeof(MatrixEditor),
    {actions, editor_actions},
    .load = load,
    .draw = draw,
    .type = type,
    .free = editor_free};
