#include "app/transfer/import.h"

#include "app/catalog.h"
#include "app/transfer/drawn_roster.h"
#include "app/transfer/import_outcome.h"
#include "app/transfer/import_sheet.h"
#include "booking/tables.h"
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

PRINTF_LIKE(3, 0)
static void add_message(Lines *lines, int limit, const char *format, va_list arguments) {
    if (lines->count < limit) {
        const char *message = arena_vformat(&lines->arena, format, arguments);
        *APPEND(&lines->arena, lines->items, lines->count) = message;
    }
}

void import_problem(Import *import, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_message(&import->problems, PROBLEM_LIMIT, format, arguments);
    va_end(arguments);
}

void import_warn(Import *import, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_message(&import->warnings, WARNING_LIMIT, format, arguments);
    va_end(arguments);
    if (import->warnings.count == WARNING_LIMIT)
        lines_add(&import->warnings, "Any further warnings are not listed.");
}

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

/* Labs given without hospitals: read them with the hospital as a plain name, and take the hospitals
 * from there. */
static bool imply_hospitals(Batch *batch, const Sheet *labs, Rows *hospitals, Error *error) {
    Table loose = *catalog_table("labs");
    Field *fields = fields_join(&batch->arena, loose.fields, NULL);
    for (Field *field = fields; field->name; field++)
        *field = (Field){field->name, field->type == FIELD_LIST ? FIELD_TEXT : FIELD_NAME,
                         .optional = true, .aliases = field->aliases};
    loose.fields = fields;
    Import trial = {0};
    Names names = {.store = batch->store};
    Rows named = rows_new(&batch->arena, &loose),
         stored = rows_new(&batch->arena, &hospitals_table);
    const SheetLayout layout = layout_find(labs, &loose, &batch->arena);
    const bool read = import_read_sheet(&trial, &names, &layout, &named, error) &&
                      rows_load(batch->store, &stored, NO_DATE, error);
    import_free(&trial);
    names_free(&names);

    Index seen = {0}, known = {0};
    Text fresh = {0};
    for (int at = 0; at < stored.count; at++)
        index_put(&known, &batch->arena,
                  text_fold(&batch->arena, record_text(&stored.items[at], "hospital")), at);
    for (int at = 0; read && at < named.count; at++) {
        const char *name = record_text(&named.items[at], "hospital"),
                   *folded = text_fold(&batch->arena, name);
        if (!*name || text_equal(folded, OUTPATIENT) || index_get(&seen, folded) != NONE)
            continue;
        index_put(&seen, &batch->arena, folded, 0);
        const int twin = index_get(&known, folded);
        if (twin != NONE) {
            rows_add_copy(hospitals, &stored.items[twin]);
        } else {
            record_set(rows_add(hospitals), "hospital", name);
            text_separate(&fresh, ", ");
            text_add(&fresh, name);
        }
    }
    if (fresh.length)
        lines_add(&batch->import->outcome, "New hospitals, named in labs: %s", text_string(&fresh));
    text_free(&fresh);
    return read;
}

static bool read_given(Batch *batch, Names *names, const GivenSheet *given, Rows *rows,
                       Error *error) {
    const SheetLayout layout = layout_find(&given->sheet, given->table, &batch->arena);
    /* People also call their drawn timetable the roster. */
    const bool drawn = given->drawn || (text_equal(given->table->name, "roster") && layout.header &&
                                        layout.column_of[table_name_field(given->table)] == NONE &&
                                        drawn_roster_fits(names, &given->sheet, rows));
    if (drawn)
        drawn_roster_read(batch->import, names, &given->sheet, rows);
    return drawn || import_read_sheet(batch->import, names, &layout, rows, error);
}

static bool read_tables(Batch *batch, Error *error) {
    Import *import = batch->import;
    lines_free(&import->outcome);
    lines_free(&import->warnings);
    for (int at = 0; at < import->file_warnings.count; at++)
        import_warn(import, "%s", import->file_warnings.items[at]);
    const GivenSheet *labs = sheet_for(batch, catalog_table("labs"));
    Names names = {.store = batch->store};
    bool read = true;
    for (const Table *const *table = catalog_tables(); read && *table; table++) {
        const GivenSheet *given = labs && labs->table == *table ? labs : sheet_for(batch, *table);
        if (!given && !(*table == &hospitals_table && labs))
            continue;
        Rows *rows = APPEND(&batch->arena, batch->given, batch->given_count);
        *rows = rows_new(&batch->arena, *table);
        const int problems_before = import->problems.count;
        const bool unreadable = (given ? given : labs)->unreadable;
        read = store_require_change(batch->store, *table, error) &&
               (unreadable || (given ? read_given(batch, &names, given, rows, error)
                                     : imply_hospitals(batch, &labs->sheet, rows, error))) &&
               (!table_has_names(*table) ||
                names_declare(&names, rows, import->settings.merge, error));
        if (unreadable || (rows->count == 0 && import->problems.count > problems_before))
            names_excuse(&names, *table);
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
    static const char *const causes[] = {"leave",     "closures",   "specialists", "labs",
                                         "hospitals", "physicians", "clinics",     "duties"};
    bool may_block = false;
    for (int at = 0; at < COUNT(causes); at++)
        may_block |= given_rows(batch, catalog_table(causes[at])) != NULL;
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

void import_free(Import *import) {
    lines_free(&import->sources);
    lines_free(&import->file_warnings);
    lines_free(&import->problems);
    lines_free(&import->warnings);
    lines_free(&import->outcome);
    arena_free(&import->arena);
}
