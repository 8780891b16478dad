#include "app/transfer/import.h"

#include "app/catalog.h"
#include "app/transfer/drawn_roster.h"
#include "app/transfer/import_outcome.h"
#include "app/transfer/import_sheet.h"
#include "data/common.h"
#include "store/datasets.h"
#include "store/rows.h"
#include "store/timetables.h"

#include <math.h>

/* One run's tables, in the catalog's order. */
typedef struct {
    Import *import;
    Store *store;
    Arena arena;
    Rows *given;
    int given_count;
} Batch;

static Rows *given_rows(const Batch *batch, const Table *table) {
    for (int at = 0; at < batch->given_count; at++)
        if (batch->given[at].table == table)
            return &batch->given[at];
    return NULL;
}

/* NULL if the table is not given. */
static const GivenSheet *sheet_for(Batch *batch, const Table *table) {
    const GivenSheet *found = NULL;
    for (int at = 0; at < batch->import->sheet_count; at++) {
        const GivenSheet *given = &batch->import->sheets[at];
        if (given->table != table)
            continue;
        const SheetLayout layout = layout_find(&given->sheet, table, &batch->arena);
        if (layout_is_untouched(&layout))
            continue;
        if (found)
            import_problem(batch->import,
                           "%s: the table %s is also in %s. Leave one out, or import them one "
                           "after the other, the second with --merge.",
                           given->sheet.source, table->name, found->sheet.source);
        else
            found = given;
    }
    return found;
}

/* The sheet whose table implies this one, as labs do hospitals; NULL if none is given. */
static const GivenSheet *sheet_implying(const GivenSheet *const *sheets, const Table *implied) {
    const Table *const *tables = catalog_tables();
    for (int at = 0; tables[at]; at++) {
        const Table *table = tables[at];
        if (!sheets[at] || !table->implies)
            continue;
        const Field *field = &table->fields[fields_find(table->fields, table->implies)];
        if (text_equal(field->references, implied->name))
            return sheets[at];
    }
    return NULL;
}

/* Reads the sheet with every cell as a plain name, whatever it refers to. */
static bool read_loosely(Batch *batch, const GivenSheet *given, Rows *rows, Error *error) {
    Table *loose = NEW(&batch->arena, Table, 1);
    *loose = *given->table;
    Field *fields = fields_join(&batch->arena, loose->fields, NULL);
    for (Field *field = fields; field->name; field++)
        *field = (Field){field->name, field->type == FIELD_LIST ? FIELD_TEXT : FIELD_NAME,
                         .optional = true, .aliases = field->aliases};
    loose->fields = fields;
    Import trial = {0};
    Names names = {.store = batch->store};
    *rows = rows_new(&batch->arena, loose);
    const SheetLayout layout = layout_find(&given->sheet, loose, &batch->arena);
    const bool read = import_read_sheet(&trial, &names, &layout, rows, error);
    import_free(&trial);
    names_free(&names);
    return read;
}

/* Fills the implied table with a row for each name in the sheet: the stored one, or a new one. */
static bool imply_rows(Batch *batch, const GivenSheet *given, Rows *implied, Error *error) {
    const Table *table = implied->table;
    const char *key = table->fields[table_name_field(table)].name;
    Rows named, stored = rows_new(&batch->arena, table);
    if (!read_loosely(batch, given, &named, error) ||
        !rows_load(batch->store, &stored, NO_DATE, error))
        return false;

    Index seen = {0}, known = {0};
    Text fresh = {0};
    for (int at = 0; at < stored.count; at++)
        index_put(&known, &batch->arena,
                  text_fold(&batch->arena, record_text(&stored.items[at], key)), at);
    for (int at = 0; at < named.count; at++) {
        const char *name = record_text(&named.items[at], given->table->implies);
        const char *folded = text_fold(&batch->arena, name);
        if (!*name || index_get(&seen, folded) != NONE)
            continue;
        index_put(&seen, &batch->arena, folded, 0);
        const int twin = index_get(&known, folded);
        if (twin != NONE) {
            rows_add_copy(implied, &stored.items[twin]);
            continue;
        }
        Record row = record_new(&batch->arena, table->fields);
        record_set(&row, key, name);
        /* A name that cannot be one is reported where the sheet itself is read. */
        Error ignored;
        if (table->check_row && table->check_row(&row, &ignored))
            continue;
        rows_add_copy(implied, &row);
        text_separate(&fresh, ", ");
        text_add(&fresh, name);
    }
    if (fresh.length)
        lines_add(&batch->import->outcome, "New %s, named in %s: %s", table->many,
                  given->table->name, text_string(&fresh));
    text_free(&fresh);
    return true;
}

static bool read_given(Batch *batch, Names *names, const GivenSheet *given, Rows *rows,
                       Error *error) {
    const SheetLayout layout = layout_find(&given->sheet, given->table, &batch->arena);
    /* People also give their drawing the name of the table. */
    const bool lacks_key =
        layout.header && layout.column_of[table_name_field(given->table)] == NONE;
    const bool may_be_drawn = given->table->drawn_as && lacks_key;
    if (given->drawn || (may_be_drawn && drawn_roster_fits(names, &given->sheet, rows))) {
        drawn_roster_read(batch->import, names, &given->sheet, rows);
        return true;
    }
    return import_read_sheet(batch->import, names, &layout, rows, error);
}

/* From its own sheet, or from one that implies it. */
static bool read_table(Batch *batch, Names *names, const Table *table, const GivenSheet *given,
                       Error *error) {
    Import *import = batch->import;
    const int problems_before = import->problems.count;
    Rows *rows = APPEND(&batch->arena, batch->given, batch->given_count);
    *rows = rows_new(&batch->arena, table);
    if (!store_require_change(batch->store, table, error))
        return false;
    if (!given->unreadable) {
        const bool read = given->table == table ? read_given(batch, names, given, rows, error)
                                                : imply_rows(batch, given, rows, error);
        if (!read)
            return false;
    }
    if (table_has_names(table) && !names_declare(names, rows, import->settings.merge, error))
        return false;
    if (given->unreadable || (rows->count == 0 && import->problems.count > problems_before))
        names_excuse(names, table);
    return true;
}

static bool read_tables(Batch *batch, Error *error) {
    Import *import = batch->import;
    lines_free(&import->outcome);
    lines_free(&import->warnings);
    for (int at = 0; at < import->file_warnings.count; at++)
        import_warn(import, "%s", import->file_warnings.items[at]);
    const Table *const *tables = catalog_tables();
    const GivenSheet **sheets = NULL;
    int table_count = 0;
    for (const Table *const *table = tables; *table; table++)
        *APPEND(&batch->arena, sheets, table_count) = sheet_for(batch, *table);

    Names names = {.store = batch->store};
    bool read = true;
    for (int at = 0; read && at < table_count; at++) {
        const GivenSheet *given = sheets[at] ? sheets[at] : sheet_implying(sheets, tables[at]);
        if (given)
            read = read_table(batch, &names, tables[at], given, error);
    }
    names_free(&names);
    if (read && import->problems.count > 0)
        return FAIL(error, "Nothing was imported: %s to mend%s.",
                    label_count(import->problems.count, "problem", "problems").text,
                    import->problems.count == PROBLEM_LIMIT ? ", after which reading stopped" : "");
    return read;
}

/* A plan that came from files belongs to the data as it now stands. What was built on the old plan
 * and not given anew, such as the echo counts of an old roster, goes. */
static bool adopt_plan(const Batch *batch, const Planner *planner, Date day, Error *error) {
    Dataset *data = dataset_load(batch->store, planner, day, error);
    if (!data)
        return false;
    bool replaced = false, done = true;
    for (int at = 0; done && at < data->table_count; at++) {
        Rows none = rows_new(&data->arena, data->tables[at].table);
        if (none.table->plan && given_rows(batch, none.table))
            replaced = !batch->import->settings.merge;
        else if (none.table->plan && replaced)
            done = rows_replace(batch->store, &none, day, error);
    }
    PlanNote note = {.bound = NAN, .made_for = dataset_fingerprint(data)}, old;
    done = done && plan_note_load(batch->store, planner, day, &old, error);
    const bool unchanged = done && old.exists && old.made_for.inputs == note.made_for.inputs &&
                           old.made_for.pins == note.made_for.pins;
    done = done && (unchanged || !dataset_has_plan(data) ||
                    plan_note_save(batch->store, planner, day, &note, error));
    dataset_free(data);
    return done;
}

static bool adopt_plans(Batch *batch, const Planner *planner, Error *error) {
    Index adopted = {0};
    for (const Table *const *table = planner->tables; *table; table++) {
        const Rows *rows = (*table)->plan ? given_rows(batch, *table) : NULL;
        if (rows && !planner->daily)
            return adopt_plan(batch, planner, NO_DATE, error);
        for (int at = 0; rows && at < rows->count; at++) {
            const Record *row = &rows->items[at];
            if (index_get(&adopted, record_text(row, "date")) != NONE)
                continue;
            index_put(&adopted, &batch->arena, record_text(row, "date"), 0);
            if (!adopt_plan(batch, planner, record_int(row, "date"), error))
                return false;
        }
    }
    return true;
}

static bool write_settings(Batch *batch, const Rows *rows, Error *error) {
    Record settings = record_new(&batch->arena, catalog_settings());
    if (!settings_load(batch->store, &settings, error))
        return false;
    for (int at = 0; at < rows->count; at++)
        record_set(&settings, record_text(&rows->items[at], "setting"),
                   record_text(&rows->items[at], "value"));
    return settings_save(batch->store, &settings, error);
}

static bool write_table(Batch *batch, Rows *rows, Error *error) {
    if (rows->table == &settings_table)
        return write_settings(batch, rows, error);
    if (rows->table->keeper) {
        Import *import = batch->import;
        const Intake intake = {import->settings.day, import->settings.merge,
                               import->settings.arrivals, &import->problems, &import->warnings};
        return rows->table->keeper->take_in(batch->store, rows, &intake, error);
    }
    return (batch->import->settings.merge ? rows_merge : rows_replace)(batch->store, rows, NO_DATE,
                                                                       error);
}

static bool write_tables(Batch *batch, Error *error) {
    for (int at = 0; at < batch->given_count; at++)
        if (!write_table(batch, &batch->given[at], error))
            return false;
    for (const Planner *const *planner = catalog_planners; *planner; planner++)
        if (!adopt_plans(batch, *planner, error))
            return false;
    return true;
}

static bool write_and_describe(Batch *batch, Error *error) {
    Index given = {0};
    for (int at = 0; at < batch->given_count; at++)
        index_put(&given, &batch->arena, batch->given[at].table->name, at);
    Snapshot before = {0};
    return (!batch->import->settings.dry_run ||
            snapshot_take(batch->store, &batch->arena, &before, error)) &&
           write_tables(batch, error) &&
           outcome_describe(batch->store, &given, &before, &batch->import->outcome, error);
}

static bool warn_of_repairs(const App *app, const Batch *batch, Error *error) {
    bool may_block = false;
    for (int at = 0; at < batch->given_count; at++)
        may_block |= batch->given[at].table->governs_shifts;
    Published published = {0};
    if (may_block && !published_load(app->store, app_now(app), &published, error))
        return false;
    if (published.blocked)
        import_warn(batch->import,
                    "Leave, closures or deletions hit %s. `echoplan repair` proposes what to do.",
                    label_count(published.blocked, "published shift", "published shifts").text);
    return true;
}

bool import_check(const App *app, Import *import, Error *error) {
    Batch batch = {.import = import, .store = app->store};
    const bool fine = read_tables(&batch, error);
    arena_free(&batch.arena);
    return fine;
}

bool import_run(const App *app, Import *import, Error *error) {
    if (!action_begin(app->store, error))
        return false;
    Batch batch = {.import = import, .store = app->store};
    bool done = read_tables(&batch, error) && write_and_describe(&batch, error) &&
                warn_of_repairs(app, &batch, error);
    Text sources = {0};
    for (int at = 0; at < import->sources.count; at++) {
        text_separate(&sources, ", ");
        text_add_printable(&sources, import->sources.items[at]);
    }
    if (import->settings.dry_run)
        action_cancel(app->store);
    else
        done = action_end(app->store, done, error, "Imported %s", text_string(&sources));
    text_free(&sources);
    arena_free(&batch.arena);
    return done;
}
