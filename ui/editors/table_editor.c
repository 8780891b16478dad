#include "editors/table_editor.h"

#include "app/catalog.h"
#include "base/number.h"
#include "editors/row_form.h"
#include "widgets/dialog.h"
#include "widgets/form.h"
#include "widgets/grid.h"

typedef struct {
    Editor editor;
    Rows rows;
    const Record **order;
    int *field_of; /* by column; one past the table's fields for the details */
    int column_count;
    const char **details; /* by row, in the table's own order */
    Grid grid;
    int sort_column, sort_direction; /* direction 0: as entered */
    int64_t follow;                  /* the row to put the cursor on after loading */
} TableEditor;

static const Field *column_field(const TableEditor *self, int column) {
    return &self->editor.table->fields[self->field_of[column]];
}

static Label column_heading(const TableEditor *self, int column) {
    const Field *field = column_field(self, column);
    return label_heading(field->name ? field->name : row_details(self->editor.table)->table);
}

static const char *cell_text(const TableEditor *self, const Record *row, int column) {
    return column_field(self, column)->name ? row->cells[self->field_of[column]]
                                            : self->details[row - self->rows.items];
}

static int compare_rows(const void *a, const void *b, void *context) {
    const TableEditor *self = context;
    const Record *left = *(const Record *const *)a, *right = *(const Record *const *)b;
    const Field *field = column_field(self, self->sort_column);
    const char *first = cell_text(self, left, self->sort_column),
               *second = cell_text(self, right, self->sort_column);
    const int order = field_is_numeric(field) || field->type == FIELD_WEEKDAY
                          ? COMPARE(field_to_number(field, first), field_to_number(field, second))
                          : text_compare_naturally(first, second);
    return order && self->sort_direction ? order * self->sort_direction : COMPARE(left, right);
}

static void arrange(TableEditor *self) {
    qsort_r(self->order, (size_t)self->rows.count, sizeof *self->order, compare_rows, self);
    for (int at = 0; at < self->rows.count; at++)
        if (self->order[at]->id == self->follow)
            self->grid.row = at;
    self->follow = 0;
}

static void load_details(const Ui *ui, TableEditor *self, const RowDetails *details) {
    Arena *arena = &self->editor.arena;
    const Rows all = editor_load_rows(ui, &self->editor, catalog_table(details->table));
    const Index owners = rows_index(&self->rows, arena);
    Text *lists = NEW(arena, Text, self->rows.count);
    for (int at = 0; at < all.count; at++) {
        const Record *row = &all.items[at];
        const int owner = index_get(&owners, row->cells[table_name_field(all.table)]);
        if (owner != NONE) {
            text_separate(&lists[owner], ", ");
            text_format(&lists[owner], "%s %s", record_text(row, details->item),
                        record_text(row, details->value));
        }
    }
    self->details = NEW(arena, const char *, self->rows.count);
    for (int at = 0; at < self->rows.count; at++)
        self->details[at] = text_finish(&lists[at], arena);
}

static const Record *current(const TableEditor *self) {
    return self->grid.row < self->rows.count ? self->order[self->grid.row] : NULL;
}

static bool is_in_use(const Rows *rows, int field) {
    const Field *described = &rows->table->fields[field];
    bool used = !described->advanced;
    for (int at = 0; !used && at < rows->count; at++)
        used = !field_is_default(described, rows->items[at].cells[field]);
    return used;
}

static void load(Ui *ui, View *view) {
    TableEditor *self = (TableEditor *)view;
    const Table *table = self->editor.table;
    const RowDetails *details = row_details(table);
    const int fields = fields_count(table->fields);
    if (!self->follow && current(self))
        self->follow = current(self)->id;
    editor_reset(&self->editor);
    self->rows = editor_load_rows(ui, &self->editor, table);
    self->field_of = NEW(&self->editor.arena, int, fields + 1);
    self->column_count = 0;
    for (int at = 0; at < fields - table->dated; at++)
        if (!table->fields[at].derived && is_in_use(&self->rows, at))
            self->field_of[self->column_count++] = at;
    if (details && details->listing) {
        self->field_of[self->column_count++] = fields;
        load_details(ui, self, details);
    }
    self->sort_column = int_min(self->sort_column, self->column_count - 1);
    self->order = NEW(&self->editor.arena, const Record *, self->rows.count);
    for (int at = 0; at < self->rows.count; at++)
        self->order[at] = &self->rows.items[at];
    arrange(self);
}

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    const TableEditor *self = context;
    const Field *field = column_field(self, column);
    Label *side = field_is_numeric(field) ? &cell->right : &cell->text;
    if (row == GRID_HEADER) {
        const bool sorted = self->sort_direction && column == self->sort_column;
        *side = label_format("%s%s", column_heading(self, column).text,
                             !sorted                    ? ""
                             : self->sort_direction > 0 ? " ^"
                                                        : " v");
        return;
    }
    const char *text = cell_text(self, self->order[row], column);
    *side = *text ? field_display(field, text)
                  : label_format("%s", field->empty_means ? field->empty_means : "");
    cell->style = *text ? STYLE_PLAIN : STYLE_DIM;
}

/* The column's help. The row's details come first, since their column is the last and widest. */
static const char *panel_text(const TableEditor *self, Arena *arena) {
    const Field *field = column_field(self, self->grid.column);
    if (!self->details)
        return field->help;
    const int last = self->column_count - 1;
    const char *details = cell_text(self, current(self), last);
    return arena_format(arena, "%s: %s\n%s", column_heading(self, last).text,
                        *details ? details : "none",
                        field->name ? field->help : row_details(self->editor.table)->listing);
}

static void draw(Ui *ui, View *view, Rect area) {
    TableEditor *self = (TableEditor *)view;
    const Table *table = self->editor.table;
    if (!editor_draw_title(ui, &self->editor,
                           label_count(self->rows.count, table->one, table->many).text, &area))
        return;
    if (self->rows.count == 0) {
        canvas_notice(area, "%s\n\nThere are no %s yet.%s", table->help, table->many,
                      editor_may_change(ui, view) ? " Press a to add one." : "");
        return;
    }
    const Rect panel = rect_take_bottom(&area, CANVAS_PANEL_HEIGHT + (self->details != NULL));
    view->focus =
        grid_draw(&self->grid,
                  (GridSource){self->rows.count, self->column_count, .column_headers = true,
                               .cell = fill_cell, .context = self, .first_column_stays = true},
                  area);
    const Label title = label_format("%s: %s", row_label(current(self)).text,
                                     column_heading(self, self->grid.column).text);
    canvas_panel(panel, title.text, panel_text(self, &ui->frame));
}

static bool may_change_row(const Ui *ui, const View *view) {
    return editor_may_change(ui, view) && current((const TableEditor *)view);
}

static bool may_rename(const Ui *ui, const View *view) {
    return may_change_row(ui, view) && table_has_names(((const Editor *)view)->table);
}

static void add(Ui *ui, View *view) {
    TableEditor *self = (TableEditor *)view;
    const Record blank = row_form_blank(ui, &self->rows, &self->editor.arena);
    self->follow = row_form_run(ui, &self->rows, NULL, &blank, 0);
}

static void change_from(Ui *ui, const TableEditor *self, Key first_key) {
    row_form_type(ui, &self->rows, current(self), self->field_of[self->grid.column], first_key);
}

static void change(Ui *ui, View *view) {
    change_from(ui, (const TableEditor *)view, KEY_NOTHING);
}

static bool type(Ui *ui, View *view, Key key) {
    const TableEditor *self = (const TableEditor *)view;
    if (!may_change_row(ui, view) ||
        !editor_starts_typing(column_field(self, self->grid.column), key))
        return false;
    change_from(ui, self, key);
    return true;
}

typedef struct {
    TableEditor *self;
    bool copying;
} Naming;

static bool submit_name(Ui *ui, Record *answer, void *context, const char **at_fault,
                        Error *error) {
    (void)at_fault;
    const Naming *naming = context;
    const Table *table = naming->self->editor.table;
    const Record *original = current(naming->self);
    const char *name = answer->cells[0];
    const Label summary = label_format("%s the %s %s to %s", naming->copying ? "Copied" : "Renamed",
                                       table->one, original->cells[table_name_field(table)], name);
    Edits edits = {0};
    Record *row = edits_add(&edits, table, naming->copying ? NULL : original, original);
    record_set(row, answer->fields[0].name, name);
    const bool done = (!naming->copying ||
                       edits_copy_belongings(ui->app, &edits, table, original, name, error)) &&
                      editor_apply(ui, &edits, summary.text, error);
    naming->self->follow = done ? row->id : 0;
    arena_free(&edits.arena);
    return done;
}

static void ask_name(Ui *ui, TableEditor *self, bool copying) {
    const int at = table_name_field(self->editor.table);
    const Field fields[] = {self->editor.table->fields[at], {0}};
    Record answer = record_new(&self->editor.arena, fields);
    answer.cells[0] = current(self)->cells[at];
    const Label title = label_format("%s %s", copying ? "Copy" : "Rename", answer.cells[0]);
    Naming naming = {self, copying};
    form_run(ui, &(Form){title.text,
                         copying ? "Name the copy. What belongs to the original is copied too."
                                 : "Everything that refers to it follows.",
                         &answer, .submit = submit_name, .context = &naming});
}

static void copy(Ui *ui, View *view) {
    TableEditor *self = (TableEditor *)view;
    if (table_has_names(self->editor.table))
        ask_name(ui, self, true);
    else
        self->follow = row_form_run(ui, &self->rows, NULL, current(self), 0);
}

static void rename_row(Ui *ui, View *view) {
    ask_name(ui, (TableEditor *)view, false);
}

static void delete_row(Ui *ui, View *view) {
    const TableEditor *self = (const TableEditor *)view;
    const Table *table = self->editor.table;
    const Label name = label_format("the %s %s", table->one, row_label(current(self)).text);
    Lines effects = {0};
    Error error;
    if (ui_check(ui, edit_preview_delete(ui->app, table, current(self), &effects, &error),
                 &error)) {
        Text question = {0};
        text_format(&question, "Delete %s?", name.text);
        for (int at = 0; at < effects.count; at++)
            text_format(&question, "%s%s%s", at ? ", " : " With it go: ", effects.items[at],
                        at == effects.count - 1 ? "." : "");
        Edits edits = {0};
        edits_add(&edits, table, current(self), NULL);
        if (dialog_confirm(ui, "Delete", "%s It can be undone.", text_string(&question)))
            ui_check(ui,
                     editor_apply(ui, &edits, label_format("Deleted %s", name.text).text, &error),
                     &error);
        arena_free(&edits.arena);
        text_free(&question);
    }
    lines_free(&effects);
}

static bool has_rows(const Ui *ui, const View *view) {
    (void)ui;
    return current((const TableEditor *)view) != NULL;
}

static void sort(Ui *ui, View *view) {
    (void)ui;
    TableEditor *self = (TableEditor *)view;
    const int direction = self->sort_column == self->grid.column ? self->sort_direction : 0;
    self->sort_direction = direction == 0 ? 1 : direction > 0 ? -1 : 0;
    self->sort_column = self->grid.column;
    self->follow = current(self)->id;
    arrange(self);
}

static const Action actions[] = {
    {KEY_RETURN, "change", "Changes the row, starting at this field.", change, may_change_row},
    {'a', "add", "Adds a row.", add, editor_may_change},
    {'c', "copy", "Copies the row, with what belongs to it.", copy, may_change_row},
    {'x', "delete", "Deletes the row, after saying what goes with it.", delete_row, may_change_row},
    {KEY_DELETE, NULL, "Deletes the row, after saying what goes with it.", delete_row,
     may_change_row},
    {'r', "rename", "Renames the row; everything that refers to it follows.", rename_row,
     may_rename},
    {'o', "sort", "Orders the rows by this column: up, down, or as entered.", sort, has_rows},
    {0},
};

const ViewType table_editor_view = {
    "Table editor",
    "There is no save: a confirmed change is stored at once, and can be undone. On a number, "
    "a digit starts typing a new one.",
    sizeof(TableEditor),
    {actions, editor_actions},
    .load = load,
    .draw = draw,
    .type = type,
    .free = editor_free};
