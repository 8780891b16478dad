/* A changeset already holds all that the triggers did, but they fire again while it is applied,
 * and in another order. They cannot simply be switched off, since some guard rules and some keep
 * the calendar. So it is applied twice:
 *
 * 1. As a trial without triggers, where any conflict is truly with later work.
 * 2. For good, with triggers, passing over what they have done already. That is recorded, and
 *    must come to the changeset itself: anything more is somebody's later work being swept along.
 */
#include "store/changeset.h"

#include "store/sql.h"

static bool succeeded(const Store *store, int code, Error *error) {
    if (code != SQLITE_OK)
        sql_explain(store, code, error);
    return code == SQLITE_OK;
}

static int is_recorded(void *context, const char *table) {
    const Store *store = context;
    const Table *described = tables_find(store->tables, table);
    return !text_equal(table, "history") && !(described && described->unrecorded);
}

bool changeset_record(Store *store, Error *error) {
    if (!succeeded(store, sqlite3session_create(store->db, "main", &store->session), error))
        return false;
    sqlite3session_table_filter(store->session, is_recorded, store);
    return succeeded(store, sqlite3session_attach(store->session, NULL), error);
}

bool changeset_take(Store *store, Changeset *changeset, Error *error) {
    *changeset = (Changeset){0};
    return succeeded(store,
                     sqlite3session_changeset(store->session, &changeset->size, &changeset->bytes),
                     error);
}

static Label table_of(sqlite3_changeset_iter *change) {
    const char *name = NULL;
    int columns, operation, indirect;
    sqlite3changeset_op(change, &name, &columns, &operation, &indirect);
    return label_format("%s", name ? name : "the database");
}

static int refuse_conflict(void *obstacle, int conflict, sqlite3_changeset_iter *change) {
    (void)conflict;
    *(Label *)obstacle = table_of(change);
    return SQLITE_CHANGESET_ABORT;
}

static int overrule_triggers(void *obstacle, int conflict, sqlite3_changeset_iter *change) {
    if (conflict == SQLITE_CHANGESET_NOTFOUND)
        return SQLITE_CHANGESET_OMIT;
    if (conflict == SQLITE_CHANGESET_DATA || conflict == SQLITE_CHANGESET_CONFLICT)
        return SQLITE_CHANGESET_REPLACE;
    return refuse_conflict(obstacle, conflict, change);
}

static bool apply(Store *store, Changeset changeset,
                  int (*on_conflict)(void *, int, sqlite3_changeset_iter *), Label *obstacle,
                  Error *error) {
    const int code = sqlite3changeset_apply(store->db, changeset.size, changeset.bytes, NULL,
                                            on_conflict, obstacle);
    if ((code & 0xFF) == SQLITE_CONSTRAINT && !*obstacle->text)
        *obstacle = label_format("the database");
    return *obstacle->text || succeeded(store, code, error);
}

static bool try_without_triggers(Store *store, Changeset changeset, Label *obstacle, Error *error) {
    if (!sql_script(store, "SAVEPOINT trial", error))
        return false;
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    const bool tried = apply(store, changeset, refuse_conflict, obstacle, error);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 1, NULL);
    return tried && sql_script(store, "ROLLBACK TO trial; RELEASE trial", error);
}

/* What was recorded, followed by the opposite of what was wanted, should leave nothing. */
static bool find_excess(Store *store, Changeset opposite, Label *obstacle, Error *error) {
    Changeset done, excess = {0};
    sqlite3_changeset_iter *change = NULL;
    const bool compared =
        changeset_take(store, &done, error) &&
        succeeded(store,
                  sqlite3changeset_concat(done.size, done.bytes, opposite.size, opposite.bytes,
                                          &excess.size, &excess.bytes),
                  error) &&
        succeeded(store, sqlite3changeset_start(&change, excess.size, excess.bytes), error);
    if (compared && sqlite3changeset_next(change) == SQLITE_ROW)
        *obstacle = table_of(change);
    sqlite3changeset_finalize(change);
    sqlite3_free(done.bytes);
    sqlite3_free(excess.bytes);
    return compared;
}

static const char *name_column(const Table *table) {
    return table->fields[table_name_field(table)].name;
}

static bool has_changed(const Changes *changes, const Table *table) {
    for (int at = 0; at < changes->count; at++)
        if (changes->items[at].table == table)
            return true;
    return false;
}

/* Counts the rows that break a rule which neither a key nor a trigger can guard. */
static void add_contradictions(Text *sql, const Store *store, const Table *table, bool changed) {
    text_add(sql, "SELECT 0");
    if (changed && table->clashes) /* half of a swap is a clash */
        text_format(sql, " + (SELECT count(*) FROM %s)", table->clashes);
    if (table->confidential || table->internal)
        return;
    if (changed && !table->dated && table_has_names(table))
        text_format(sql, " + (SELECT count(*) - count(DISTINCT lower(\"%s\")) FROM %s)",
                    name_column(table), table->name);
    for (const Field *field = table->fields; field->name; field++) {
        if (!field->or_references)
            continue;
        text_format(sql,
                    " + (SELECT count(*) FROM %s WHERE \"%s\" NOT IN "
                    "(SELECT \"%s\" FROM %s UNION SELECT \"%s\" FROM %s))",
                    table->name, field->name,
                    name_column(tables_find(store->tables, field->references)), field->references,
                    name_column(tables_find(store->tables, field->or_references)),
                    field->or_references);
    }
}

/* By table. */
static int64_t *count_contradictions(Store *store, const Changes *changes, Arena *arena,
                                     Error *error) {
    int64_t *counts = NULL;
    int table_count = 0;
    for (const Table *const *table = store->tables; *table; table++) {
        Text sql = {0};
        add_contradictions(&sql, store, *table, has_changed(changes, *table));
        if (!sql_value(store, APPEND(arena, counts, table_count), error, text_finish(&sql, arena),
                       ""))
            return NULL;
    }
    return counts;
}

static bool find_contradiction(Store *store, const Changes *changes, const int64_t *before,
                               Arena *arena, Label *obstacle, Error *error) {
    const int64_t *after = count_contradictions(store, changes, arena, error);
    for (int at = 0; after && store->tables[at]; at++)
        if (after[at] > before[at])
            *obstacle = label_format("%s", store->tables[at]->name);
    return after != NULL;
}

static bool find_orphan(Store *store, Label *obstacle, Error *error) {
    Text sql = {0};
    text_add(&sql, "SELECT t.name FROM (SELECT name FROM sqlite_schema WHERE type = 'table'");
    for (const Table *const *table = store->tables; *table; table++)
        if ((*table)->guards_own_keys)
            text_format(&sql, " AND name <> '%s'", (*table)->name);
    text_add(&sql, ") AS t CROSS JOIN pragma_foreign_key_check(t.name)");
    Query query = sql_query(store, text_string(&sql), "");
    if (sql_next(&query))
        *obstacle = label_format("%s", sql_text(&query, 0));
    text_free(&sql);
    return sql_finish(&query, error);
}

bool changeset_apply(Store *store, Changeset changeset, bool inverted, const Changes *changes,
                     Label *obstacle, Error *error) {
    Arena scratch = {0};
    Changeset inverse = {0};
    *obstacle = (Label){{0}};
    const int64_t *before = count_contradictions(store, changes, &scratch, error);
    bool done = before && succeeded(store,
                                    sqlite3changeset_invert(changeset.size, changeset.bytes,
                                                            &inverse.size, &inverse.bytes),
                                    error);
    const Changeset wanted = inverted ? inverse : changeset,
                    opposite = inverted ? changeset : inverse;
    done = done && try_without_triggers(store, wanted, obstacle, error);
    if (done && !*obstacle->text)
        done = changeset_record(store, error) &&
               apply(store, wanted, overrule_triggers, obstacle, error);
    if (done && !*obstacle->text)
        done = find_excess(store, opposite, obstacle, error) &&
               find_contradiction(store, changes, before, &scratch, obstacle, error) &&
               find_orphan(store, obstacle, error);
    sqlite3_free(inverse.bytes);
    arena_free(&scratch);
    return done;
}
