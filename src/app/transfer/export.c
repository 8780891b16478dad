#include "app/transfer/export.h"

#include "app/booking/records.h"
#include "app/catalog.h"
#include "app/rota/dated.h"
#include "app/transfer/drawn/roster.h"
#include "app/transfer/template.h"
#include "app/workspace.h"
#include "data/common.h"
#include "io/csv.h"
#include "io/workbook/xlsx.h"
#include "store/rows.h"

static bool load_settings(const App *app, Rows *rows, Error *error) {
    Record settings = record_new(rows->arena, catalog_settings());
    if (!settings_load(app->store, &settings, error))
        return false;
    for (int at = 0; settings.fields[at].name; at++) {
        if (*settings.cells[at]) {
            Record *row = rows_add(rows);
            record_set(row, "setting", settings.fields[at].name);
            record_set(row, "value", settings.cells[at]);
        }
    }
    return true;
}

static bool has_derived_fields(const Table *table) {
    for (const Field *field = table->fields; field->name; field++)
        if (field->derived)
            return true;
    return false;
}

/* Data that cannot be planned as it stands is still exported, without the derived cells. */
static void derive_day(const App *app, const Planner *planner, Date day, const Index *keys,
                       Rows *rows) {
    Error ignored;
    Workspace *space = workspace_load(app, planner, day, &ignored);
    if (!space)
        return;
    dataset_clear_plan(space->data);
    planner->write_plan(space->problem, space->plan, space->data);
    const Rows *written = dataset_rows(space->data, rows->table->name);
    for (int at = 0; at < written->count; at++) {
        Record *source = &written->items[at];
        if (planner->daily)
            record_set_number(source, "date", day);
        const int twin = index_get(keys, row_key(&space->arena, source));
        for (int field = 0; twin != NONE && source->fields[field].name; field++)
            if (source->fields[field].derived)
                rows->items[twin].cells[field] = arena_copy(rows->arena, source->cells[field]);
    }
    workspace_free(space);
}

static void derive(const App *app, const Planner *planner, Rows *rows) {
    Arena scratch = {0};
    Index keys = {0}, days = {0};
    for (int at = 0; at < rows->count; at++)
        index_put(&keys, &scratch, row_key(&scratch, &rows->items[at]), at);
    for (int at = 0; at < rows->count; at++) {
        const char *date = planner->daily ? record_text(&rows->items[at], "date") : "";
        if (index_get(&days, date) == NONE) {
            index_put(&days, &scratch, date, 0);
            derive_day(app, planner, date_from_iso(date), &keys, rows);
        }
    }
    arena_free(&scratch);
}

bool export_load(const App *app, Rows *rows, Error *error) {
    if (rows->table == &settings_table)
        return load_settings(app, rows, error);
    if (!rows_load(app->store, rows, NO_DATE, error))
        return false;
    if (has_derived_fields(rows->table))
        derive(app, catalog_planner_of(rows->table), rows);
    return true;
}

const Field export_options[] = {
    {"format", FIELD_CHOICE, .choices = CHOICES("csv", "xlsx"), .fallback = "csv",
     .help = "csv writes one file for each table; xlsx writes one Excel workbook, with a sheet for "
             "each."},
    {"timetable", FIELD_FLAG, .fallback = "no",
     .help = "Write the echo roster as a timetable, with labs down and shifts across. It can be "
             "edited and imported again."},
    {"template", FIELD_FLAG, .fallback = "no",
     .help = "Write empty tables to fill in, with an example row and notes, instead of the data."},
    {"semicolons", FIELD_FLAG, .fallback = "no",
     .help = "Write CSV with semicolons, decimal commas and a byte-order mark, for Excel in "
             "countries that write 1,5."},
    {"week", FIELD_DATE, .optional = true, .advanced = true, .empty_means = "every table",
     .help = "Write only the roster, echo counts and assistants of the week of this date: its "
             "draft, or else as published."},
    {"records", FIELD_FLAG, .fallback = "no", .advanced = true,
     .help = "Also write every booking and published shift, for the hospital's own system."},
    {0},
};

static Sheet sheet_of(const Rows *rows) {
    const Field *fields = rows->table->fields;
    Sheet sheet = {rows->table->name};
    for (int row = NONE; row < rows->count; row++) {
        Cell *cells = sheet_add_row(&sheet, rows->arena, row + 2, fields_count(fields))->cells;
        for (int at = 0; fields[at].name; at++)
            cells[at] = sheet_cell_of(&fields[at],
                                      row == NONE ? fields[at].name : rows->items[row].cells[at]);
        /* A setting's value is of the setting's own kind. */
        if (rows->table == &settings_table && row != NONE)
            cells[1] = sheet_cell_of(
                &catalog_settings()[fields_find(catalog_settings(), cells[0].text)], cells[1].text);
    }
    return sheet;
}

static bool load_tables(const App *app, const Table *const *tables, bool timetable, Export *export,
                        Error *error) {
    bool loaded = true;
    for (const Table *const *table = tables; loaded && *table; table++) {
        if ((*table)->internal || !store_may_read(app->store, *table))
            continue;
        Sheet *sheet = APPEND(&export->arena, export->sheets.items, export->sheets.count);
        Rows rows = rows_new(&export->arena, *table);
        if (timetable && (*table)->drawn_as)
            loaded = drawn_roster_write(app->store, &export->arena, sheet, error);
        else if ((loaded = export_load(app, &rows, error)))
            *sheet = sheet_of(&rows);
    }
    return loaded;
}

static bool load_week(const App *app, Date date, Export *export, Error *error) {
    Workspace *space = week_load(app, date, error);
    for (int at = 0; space && at < space->data->table_count; at++) {
        const Rows *stored = &space->data->tables[at];
        if (!stored->table->plan || stored->table->internal)
            continue;
        Rows rows = rows_new(&export->arena, stored->table);
        for (int row = 0; row < stored->count; row++)
            rows_add_copy(&rows, &stored->items[row]);
        *APPEND(&export->arena, export->sheets.items, export->sheets.count) = sheet_of(&rows);
    }
    workspace_free(space);
    return space != NULL;
}

/* Everything is read before anything is written, so that the files agree with each other and
 * writers are not kept waiting. */
static bool load_all(const App *app, const Record *options, Export *export, Error *error) {
    if (!store_begin_reading(app->store, error))
        return false;
    bool loaded =
        record_has(options, "week")
            ? load_week(app, record_int(options, "week"), export, error)
            : load_tables(app, catalog_tables(), record_flag(options, "timetable"), export, error);
    if (loaded && record_flag(options, "records"))
        loaded = load_tables(app, record_tables, false, export, error);
    store_end_reading(app->store);
    export->table_count = export->sheets.count;
    return loaded;
}

static bool is_confidential(const Sheet *sheet) {
    const Table *table = catalog_table(sheet->name);
    return table && table->confidential;
}

static OutputFile *add_file(Export *export, const char *path) {
    OutputFile *file = APPEND(&export->arena, export->files, export->file_count);
    file->path = path;
    return file;
}

static const char *path_in_folder(Export *export, const char *name, const char *extension) {
    const char *folder = export->folder;
    return arena_format(&export->arena, "%s%s%s%s", folder,
                        *folder && folder[strlen(folder) - 1] == '/' ? "" : "/", name, extension);
}

bool export_prepare(const App *app, const char *path, const Record *options, Export *export,
                    Error *error) {
    const bool is_workbook = file_has_extension(path, ".xlsx") && !file_is_folder(path),
               template = record_flag(options, "template");
    *export = (Export){.folder = is_workbook ? NULL : path, .place = path};
    if (template)
        template_build(&export->arena, &export->sheets);
    else if (!load_all(app, options, export, error))
        return false;

    if (is_workbook || text_equal(record_text(options, "format"), "xlsx")) {
        if (!is_workbook)
            export->place = path_in_folder(export, template ? "template" : "echoplan", ".xlsx");
        OutputFile *file = add_file(export, export->place);
        for (int at = 0; at < export->sheets.count; at++)
            file->secret |= is_confidential(&export->sheets.items[at]);
        return xlsx_write(&export->sheets, &file->content, error);
    }
    for (int at = 0; at < export->sheets.count; at++) {
        const Sheet *sheet = &export->sheets.items[at];
        OutputFile *file = add_file(export, path_in_folder(export, sheet->name, ".csv"));
        file->secret = is_confidential(sheet);
        csv_write_sheet(sheet, record_flag(options, "semicolons") ? CSV_SEMICOLONS : CSV_COMMAS,
                        &file->content);
    }
    return true;
}

bool export_write(const Export *export, Error *error) {
    return (!export->folder || folder_create(export->folder, error)) &&
           file_write_all(export->files, export->file_count, error);
}

Label export_label(const Export *export) {
    return export->table_count ? label_count(export->table_count, "table", "tables")
                               : label_format("an empty template");
}

void export_free(Export *export) {
    for (int at = 0; at < export->file_count; at++)
        text_free(&export->files[at].content);
    arena_free(&export->arena);
}
