#include "screens/data/data.h"

#include "app/catalog.h"
#include "app/database.h"
#include "data/common.h"
#include "editors/editors.h"
#include "screens/data/transfer.h"
#include "screens/plan/print.h"
#include "widgets/dialog.h"
#include "widgets/file_picker.h"
#include "widgets/form.h"
#include "widgets/grid.h"
#include "widgets/pager.h"

enum { LOG_LINES = 2000 };
enum { TABLE_COLUMN, COUNT_COLUMN, PLANNER_COLUMN, COLUMN_COUNT };

typedef struct {
    const Table *table;
    int rows;
} TableEntry;

typedef struct {
    View view;
    Arena arena;
    TableEntry *entries;
    int count;
    Grid grid;
} DataView;

static void free_view(View *view) {
    DataView *self = (DataView *)view;
    arena_free(&self->arena);
    self->entries = NULL;
    self->count = 0;
}

static void load(Ui *ui, View *view) {
    DataView *self = (DataView *)view;
    free_view(view);
    for (const Table *const *table = catalog_tables(); *table; table++) {
        if ((*table)->internal || (*table)->plan || !database_may_read(ui->app, *table))
            continue;
        TableEntry *entry = APPEND(&self->arena, self->entries, self->count);
        Error error;
        *entry = (TableEntry){*table, fields_count(catalog_settings())};
        if (*table != &settings_table)
            ui_check(ui, database_count(ui->app, *table, ui->day, &entry->rows, &error), &error);
    }
}

static const char *table_purpose(const Table *table) {
    return table->purpose ? table->purpose : catalog_planner_of(table)->title;
}

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    static const char *const headings[] = {"Table", "Rows", "For"};
    Label *side = column == COUNT_COLUMN ? &cell->right : &cell->text;
    if (row == GRID_HEADER) {
        *side = label_format("%s", headings[column]);
        return;
    }
    const TableEntry *entry = &((const DataView *)context)->entries[row];
    if (column == TABLE_COLUMN)
        *side = label_heading(entry->table->name);
    else
        *side = column == COUNT_COLUMN ? label_amount(entry->rows, 0)
                                       : label_format("%s", table_purpose(entry->table));
    cell->style = column == PLANNER_COLUMN ? STYLE_DIM : STYLE_PLAIN;
}

static void draw(Ui *ui, View *view, Rect area) {
    DataView *self = (DataView *)view;
    canvas_text(rect_inset(rect_take_top(&area, 1), 1), STYLE_DIM, "%s", database_path(ui->app));
    const Rect panel = rect_take_bottom(&area, CANVAS_PANEL_HEIGHT);
    view->focus = grid_draw(&self->grid,
                            (GridSource){self->count, COLUMN_COUNT, .column_headers = true,
                                         .whole_rows = true, .cell = fill_cell, .context = self},
                            area);
    const Table *table = self->entries[self->grid.row].table;
    Label title = label_heading(table->name);
    if (table->dated)
        title = label_format("%s, %s", title.text, date_label(ui->day).text);
    canvas_panel(panel, title.text, table->help);
}

static void open_table(Ui *ui, View *view) {
    const DataView *self = (const DataView *)view;
    editor_open(ui, self->entries[self->grid.row].table);
}

static void import_files(Ui *ui, View *view) {
    (void)view;
    transfer_import(ui);
}

static void export_files(Ui *ui, View *view) {
    (void)view;
    transfer_export(ui);
}

static void show_log(Ui *ui, View *view) {
    (void)view;
    Report report = {0};
    Log log;
    Error error;
    if (ui_check(ui, database_log(ui->app, LOG_LINES, &report.arena, &log, &error), &error)) {
        report_title(&report, "Log, newest first");
        report_table(&report, "When|Who|What");
        for (int at = log.count - 1; at >= 0; at--) {
            report_cell(&report, "%s %s", date_iso(log.items[at].at.date).text,
                        clock_label(log.items[at].at.minute).text);
            report_cell(&report, "%s", log.items[at].user);
            report_cell(&report, "%s", log.items[at].summary);
        }
        pager_show(ui, &report);
    }
    report_free(&report);
}

static bool copy_database(Ui *ui, Record *answer, void *context, const char **at_fault,
                          Error *error) {
    (void)context, (void)at_fault;
    if (!database_backup(ui->app, form_path(answer, "file"), error))
        return false;
    ui_say(ui, "Copied the database to %s.", answer->cells[0]);
    return true;
}

static void back_up(Ui *ui, View *view) {
    static const Field fields[] = {
        {"file", FIELD_TEXT, .help = "A new file for the copy. Others can go on working."}, {0}};
    Record answer = record_new(&((DataView *)view)->arena, fields);
    record_set(&answer, "file",
               label_format("echoplan-%s.db", date_iso(app_now(ui->app).date).text).text);
    form_run(ui, &(Form){"Back up", .record = &answer, .submit = copy_database});
}

static void restore(Ui *ui, View *view) {
    (void)view;
    Arena scratch = {0};
    Label summary;
    Error error;
    const char *backup = file_picker_run(
        ui, CHOICES(".db", ".sqlite", ".backup", ".before-restore"), false, &scratch);
    if (backup &&
        dialog_confirm(ui, "Restore",
                       "Put %s in the database's place? All that was done since that backup, "
                       "bookings too, is then only in a copy beside the database.",
                       backup) &&
        ui_check(ui, database_restore(ui->app, backup, &summary, &error), &error))
        ui_say(ui, "%s.", summary.text);
    arena_free(&scratch);
}

static void print(Ui *ui, View *view) {
    (void)view;
    print_choose(ui, NULL);
}

static const Action actions[] = {
    {KEY_RETURN, "open", "Opens the table.", open_table},
    {'i', "import", "Imports files, after showing what will change.", import_files,
     ui_is_not_staff},
    {'x', "export", "Writes every table to files.", export_files, ui_is_not_staff},
    {'L', "log", "Shows who changed what and when.", show_log},
    {'b', "backup", "Copies the database to a new file.", back_up, ui_is_chief},
    {'R', "restore", "Puts a backup in the database's place, after asking.", restore, ui_is_chief},
    {'P', "print", "Shows any page, to read or to save for printing.", print},
    {0},
};

const ViewType data_view = {"Data",           "Every table that the plans are made from.",
                            sizeof(DataView), {actions},
                            .load = load,     .draw = draw,
                            .free = free_view};
