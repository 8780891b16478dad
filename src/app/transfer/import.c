#include "app/transfer/import.h"

#include "app/catalog.h"
#include "app/transfer/drawn/roster.h"
#include "app/transfer/drawn/rota.h"
#include "app/transfer/import_outcome.h"
#include "app/transfer/import_plans.h"
#include "app/transfer/mapping/recognise.h"
#include "app/transfer/mapping/rules.h"
#include "app/transfer/mapping/tables.h"
#include "app/transfer/mapping/words.h"
#include "data/common.h"
#include "store/datasets.h"
#include "store/rows.h"
#include "store/timetables.h"
#include "store/weeks.h"

/* One run's tables, in the catalog's order. */
typedef struct {
    Import *import;
    Store *store;
    Arena arena;
    GivenRows *given;
    int given_count;
    DrawnRota rota;
    Rows learnt; /* synonyms */
} Batch;

/* Like the months of a workbook: they only add, and no other table refers to their rows. */
static bool continues(const GivenSheet *first, const GivenSheet *later) {
    return later > first && later->table == first->table && later->file == first->file &&
           !later->is_rota && first->unnamed && later->unnamed && later->merge &&
           !table_has_names(later->table);
}

/* The first one; NULL if the table is not given. */
static GivenSheet *sheet_for(Batch *batch, const Table *table) {
    GivenSheet *found = NULL;
    for (int at = 0; at < batch->import->sheet_count; at++) {
        GivenSheet *given = &batch->import->sheets[at];
        if (given->table != table || given->is_rota)
            continue;
        const SheetLayout layout = layout_find(given, table, &batch->arena);
        if (layout_is_untouched(&layout) || (found && continues(found, given)))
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
static GivenSheet *sheet_implying(GivenSheet *const *sheets, const Table *implied) {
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
static bool read_loosely(Batch *batch, GivenSheet *given, Rows *rows, Error *error) {
    Table *loose = NEW(&batch->arena, Table, 1);
    *loose = *given->table;
    Field *fields = fields_join(&batch->arena, loose->fields, NULL);
    for (Field *field = fields; field->name; field++)
        *field = (Field){field->name, field->type == FIELD_LIST ? FIELD_TEXT : FIELD_NAME,
                         .optional = true, .aliases = field->aliases};
    loose->fields = fields;
    Import trial = {0};
    Names names = {.store = batch->store};
    GivenSheet copy = *given;
    copy.merge = false;
    GivenRows named = {rows_new(&batch->arena, loose)};
    const SheetLayout layout = layout_find(&copy, loose, &batch->arena);
    const bool read = import_read_sheet(&trial, &names, &layout, &named, error);
    *rows = named.rows;
    import_free(&trial);
    names_free(&names);
    return read;
}

/* Fills the implied table with a row for each name in the sheet: the stored one, or a new one. */
static bool imply_rows(Batch *batch, Names *names, GivenSheet *given, Rows *implied, Error *error) {
    const Table *table = implied->table;
    const char *key = table->fields[table_name_field(table)].name;
    Rows named, stored = rows_new(&batch->arena, table);
    if (!read_loosely(batch, given, &named, error) ||
        !rows_load(batch->store, &stored, NO_DATE, error))
        return false;

    const Field *implying =
        &given->table->fields[fields_find(given->table->fields, given->table->implies)];
    Index seen = {0}, known = {0};
    Text fresh = {0};
    for (int at = 0; at < stored.count; at++)
        index_put(&known, &batch->arena,
                  text_fold(&batch->arena, record_text(&stored.items[at], key)), at);
    for (int at = 0; at < named.count; at++) {
        const char *name = record_text(&named.items[at], given->table->implies);
        const char *synonym = names_find(names, implying, name);
        name = synonym ? synonym : name;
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

static bool read_given(Batch *batch, Names *names, GivenSheet *given, GivenRows *into,
                       Error *error) {
    const SheetLayout layout = layout_find(given, given->table, &batch->arena);
    /* People also give their drawing the name of the table. */
    const bool lacks_key =
        layout.header && layout.column_of[table_name_field(given->table)] == NONE;
    const bool may_be_drawn = given->table->drawn_as && lacks_key;
    if (given->drawn || (may_be_drawn && drawn_roster_fits(names, &given->sheet, &into->rows))) {
        drawn_roster_read(batch->import, names, &given->sheet, &into->rows);
        return true;
    }
    return import_read_sheet(batch->import, names, &layout, into, error);
}

/* From its own sheet, or from one that implies it. */
static bool read_table(Batch *batch, Names *names, const Table *table, GivenSheet *given,
                       Error *error) {
    Import *import = batch->import;
    const int problems_before = import->problems.count;
    GivenRows *into = APPEND(&batch->arena, batch->given, batch->given_count);
    *into = (GivenRows){rows_new(&batch->arena, table), given->merge};
    Rows *rows = &into->rows;
    if (!store_require_change(batch->store, table, error))
        return false;
    if (!given->unreadable) {
        const bool read = given->table == table ? read_given(batch, names, given, into, error)
                                                : imply_rows(batch, names, given, rows, error);
        if (!read)
            return false;
    }
    if (table_has_names(table) && !names_declare(names, rows, into->merge, error))
        return false;
    if (given->unreadable || (rows->count == 0 && import->problems.count > problems_before))
        names_excuse(names, table);
    return true;
}

/* They are read before all else, which may use them. */
static bool read_synonyms(Batch *batch, Names *names, GivenSheet *given, Error *error) {
    const MapRules *rules = &batch->import->settings.rules;
    for (int at = 0; at < rules->count; at++)
        if (rules->items[at].kind == MAP_SYNONYM)
            names_add_synonym(names,
                              (Synonym){NULL, rules->items[at].theirs, rules->items[at].value});
    if (!given)
        return true;
    if (!read_table(batch, names, &synonyms_table, given, error))
        return false;
    const Rows *rows = &batch->given[batch->given_count - 1].rows;
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        names_add_synonym(names, (Synonym){record_text(row, "table"), record_text(row, "word"),
                                           record_text(row, "name")});
    }
    return true;
}

static void keep_learnt(Batch *batch, const Names *names) {
    batch->learnt = rows_new(&batch->arena, &synonyms_table);
    for (int at = 0; at < names->synonym_count; at++) {
        const Synonym *synonym = &names->synonyms[at];
        if (!synonym->learnt)
            continue;
        Record *row = rows_add(&batch->learnt);
        record_set(row, "table", synonym->table);
        record_set(row, "word", sheet_one_line(synonym->word).text);
        record_set(row, "name", synonym->name);
    }
}

static bool read_sheets(Batch *batch, Names *names, Error *error) {
    const Table *const *tables = catalog_tables();
    GivenSheet **sheets = NULL, *synonyms = NULL;
    int table_count = 0;
    for (const Table *const *table = tables; *table; table++) {
        GivenSheet *given = sheet_for(batch, *table);
        *APPEND(&batch->arena, sheets, table_count) = *table == &synonyms_table ? NULL : given;
        synonyms = *table == &synonyms_table ? given : synonyms;
    }
    bool read = read_synonyms(batch, names, synonyms, error);
    for (int at = 0; read && at < table_count; at++) {
        GivenSheet *given = sheets[at] ? sheets[at] : sheet_implying(sheets, tables[at]);
        if (given)
            read = read_table(batch, names, tables[at], given, error);
        for (int later = 0; read && sheets[at] && later < batch->import->sheet_count; later++)
            if (continues(sheets[at], &batch->import->sheets[later]))
                read = read_table(batch, names, tables[at], &batch->import->sheets[later], error);
    }
    for (int at = 0; read && at < batch->import->sheet_count; at++)
        if (batch->import->sheets[at].is_rota)
            read = drawn_rota_read(batch->import, names, &batch->import->sheets[at], &batch->rota,
                                   error);
    return read;
}

static bool read_tables(Batch *batch, Error *error) {
    Import *import = batch->import;
    import_begin_run(import);
    if (!rules_recall(import, batch->store, error))
        return false;
    recognise_sheets(import);
    Names names = {.store = batch->store};
    const bool read = read_sheets(batch, &names, error);
    keep_learnt(batch, &names);
    names_free(&names);
    if (read && import->problems.count > 0)
        return FAIL(error, "Nothing was imported: %s to mend%s.%s",
                    label_count(import->problems.count, "problem", "problems").text,
                    import->problems.count == PROBLEM_LIMIT ? ", after which reading stopped" : "",
                    words_advice(import));
    return read;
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

static bool write_table(Batch *batch, GivenRows *given, Error *error) {
    Rows *rows = &given->rows;
    if (rows->table == &settings_table)
        return write_settings(batch, rows, error);
    if (rows->table->keeper) {
        Import *import = batch->import;
        const Intake intake = {import->settings.day, given->merge, import->settings.arrivals,
                               &import->problems, &import->warnings};
        return rows->table->keeper->take_in(batch->store, rows, &intake, error);
    }
    for (int at = 0; at < given->voided_count; at++)
        if (!row_delete(batch->store, rows->table, given->voided[at], error))
            return false;
    return (given->merge ? rows_merge : rows_replace)(batch->store, rows, NO_DATE, error);
}

static bool write_tables(Batch *batch, Error *error) {
    if (!plans_drop_outdated(batch->store, batch->given, batch->given_count, error))
        return false;
    for (int at = 0; at < batch->given_count; at++)
        if (!write_table(batch, &batch->given[at], error))
            return false;
    return plans_adopt(batch->store, batch->given, batch->given_count, error) &&
           (batch->learnt.count == 0 || rows_merge(batch->store, &batch->learnt, NO_DATE, error));
}

static bool remember_mappings(Batch *batch, Error *error) {
    for (int at = 0; at < batch->import->sheet_count; at++) {
        GivenSheet *given = &batch->import->sheets[at];
        if (!given->table && !given->is_rota)
            continue;
        const SheetLayout layout =
            given->is_rota ? drawn_rota_layout(given, batch->import->settings.day, &batch->arena)
                           : layout_find(given, given->table, &batch->arena);
        if (!rules_remember(batch->import, batch->store, &layout, error))
            return false;
    }
    return true;
}

static bool write_and_describe(const App *app, Batch *batch, Error *error) {
    Index given = {0};
    index_put(&given, &batch->arena, synonyms_table.name, 0);
    for (int at = 0; at < batch->given_count; at++)
        index_put(&given, &batch->arena, batch->given[at].rows.table->name, at);
    Snapshot before = {0};
    if (batch->import->settings.dry_run &&
        !snapshot_take(batch->store, &batch->arena, &before, error))
        return false;
    return write_tables(batch, error) &&
           drawn_rota_write(app, batch->import, &batch->rota, &given, error) &&
           outcome_describe(batch->store, &given, &before, &batch->import->outcome, error) &&
           remember_mappings(batch, error);
}

static bool warn_of_repairs(const App *app, const Batch *batch, Error *error) {
    bool may_block = batch->rota.count > 0;
    for (int at = 0; at < batch->given_count; at++)
        may_block |= batch->given[at].rows.table->governs_shifts;
    Published published = {0};
    if (may_block && !(contracts_follow(app->store, app_now(app).date, error) &&
                       published_load(app->store, app_now(app), &published, error)))
        return false;
    if (published.blocked)
        import_warn(batch->import,
                    "Leave, closures or changes to the set-up hit %s. `echoplan repair` proposes "
                    "what to do.",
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
    bool done = read_tables(&batch, error) && write_and_describe(app, &batch, error) &&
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
