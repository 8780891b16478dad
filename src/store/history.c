#include "store/history.h"

#include "store/changeset.h"
#include "store/sql.h"

#include <assert.h>

/* Older actions stay in the log but can no longer be undone, which keeps the file small. */
enum { UNDO_DEPTH = 500 };

static bool begin_writing(Store *store, Error *error) {
    if (store->identity.role == ROLE_STAFF)
        return store_require_change(store, NULL, error);
    return sql_script(store, "BEGIN IMMEDIATE", error);
}

bool action_begin(Store *store, Error *error) {
    assert(!store->session);
    if (!begin_writing(store, error))
        return false;
    if (changeset_record(store, error))
        return true;
    action_cancel(store);
    return false;
}

void action_cancel(Store *store) {
    Error ignored;
    if (store->session)
        sqlite3session_delete(store->session);
    store->session = NULL;
    if (!sqlite3_get_autocommit(store->db))
        sql_script(store, "ROLLBACK", &ignored);
}

/* The position of the table with this SQL name, or of the one whose list it holds. */
static int table_position(const Table *const *tables, const char *name) {
    for (int at = 0; tables[at]; at++) {
        bool found = text_equal(tables[at]->name, name);
        for (const Field *field = tables[at]->fields; field && field->name; field++)
            found |= field->link_table && text_equal(field->link_table, name);
        if (found)
            return at;
    }
    return NONE;
}

/* Counts the change unless its row is counted already. Items of lists wait for the second pass, so
 * that a row that comes or goes with its list is not called changed. */
static void count_change(const Table *const *tables, sqlite3_changeset_iter *step, bool lists,
                         TableChange *counts, Index *seen, Arena *scratch) {
    const char *name;
    int columns, operation, indirect;
    sqlite3changeset_op(step, &name, &columns, &operation, &indirect);
    const int at = table_position(tables, name);
    if (at == NONE || lists == text_equal(tables[at]->name, name))
        return;
    sqlite3_value *id = NULL;
    (operation == SQLITE_INSERT ? sqlite3changeset_new : sqlite3changeset_old)(step, lists, &id);
    if (!id)
        return;
    const char *key = arena_format(scratch, "%d %lld", at, sqlite3_value_int64(id));
    if (index_get(seen, key) != NONE)
        return;
    index_put(seen, scratch, key, 0);
    counts[at].added += !lists && operation == SQLITE_INSERT;
    counts[at].removed += !lists && operation == SQLITE_DELETE;
    counts[at].changed += lists || operation == SQLITE_UPDATE;
}

static Changes count_changes(const Store *store, Changeset changeset, Arena *arena) {
    const Table *const *tables = store->tables;
    int table_count = 0;
    while (tables[table_count])
        table_count++;
    Changes changes = {NEW(arena, TableChange, table_count), 0};
    Arena scratch = {0};
    Index seen = {0};
    for (int pass = 0; pass < 2; pass++) {
        sqlite3_changeset_iter *step = NULL;
        if (sqlite3changeset_start(&step, changeset.size, changeset.bytes) == SQLITE_OK)
            while (sqlite3changeset_next(step) == SQLITE_ROW)
                count_change(tables, step, pass == 1, changes.items, &seen, &scratch);
        sqlite3changeset_finalize(step);
    }
    arena_free(&scratch);
    for (int at = 0; at < table_count; at++) {
        TableChange change = changes.items[at];
        change.table = tables[at];
        if (change.added || change.changed || change.removed)
            changes.items[changes.count++] = change;
    }
    return changes;
}

bool action_changes(Store *store, Arena *arena, Changes *changes, Error *error) {
    Changeset changeset;
    const bool taken = changeset_take(store, &changeset, error);
    *changes = count_changes(store, changeset, arena);
    sqlite3_free(changeset.bytes);
    return taken;
}

static bool names_patients(const Store *store, Changeset changeset) {
    Arena scratch = {0};
    const Changes changes = count_changes(store, changeset, &scratch);
    bool found = false;
    for (int at = 0; at < changes.count; at++)
        found |= changes.items[at].table->confidential;
    arena_free(&scratch);
    return found;
}

static bool add_line(Store *store, const char *summary, bool confidential, Changeset undo,
                     Error *error) {
    return sql_run(store, error,
                   "INSERT INTO history (at, user, summary, confidential, state, changes) "
                   "VALUES (unixepoch(), ?1, ?2, ?3, iif(?4 IS NULL, 'final', 'done'), ?4)",
                   "ssib", store->identity.user, summary, confidential, undo.bytes, undo.size);
}

/* A new action ends what could be redone, and pushes the oldest out of reach. */
static bool close_old_steps(Store *store, Error *error) {
    return sql_run(
        store, error,
        "UPDATE history SET state = 'final', changes = NULL WHERE id IN ("
        " SELECT id FROM history WHERE user = ?1 AND state <> 'final' AND state = 'undone'"
        " UNION ALL SELECT * FROM (SELECT id FROM history WHERE user = ?1"
        "  AND state <> 'final' AND state = 'done' ORDER BY id DESC LIMIT -1 OFFSET ?2))",
        "si", store->identity.user, UNDO_DEPTH);
}

static bool commit(Store *store, Error *error) {
    const bool committed = sql_script(store, "COMMIT", error);
    store->commits += committed;
    return committed;
}

bool action_end(Store *store, bool done, Error *error, const char *summary, ...) {
    Arena scratch = {0};
    va_list arguments;
    va_start(arguments, summary);
    const char *line = arena_vformat(&scratch, summary, arguments);
    va_end(arguments);

    Changeset changeset = {0};
    done = done && changeset_take(store, &changeset, error);
    if (done && changeset.size > 0)
        done = add_line(store, line, names_patients(store, changeset), changeset, error) &&
               close_old_steps(store, error) && commit(store, error);
    action_cancel(store);
    sqlite3_free(changeset.bytes);
    arena_free(&scratch);
    return done;
}

bool history_seal(Store *store, const char *summary, Error *error) {
    return sql_run(store, error,
                   "UPDATE history SET state = 'final', changes = NULL WHERE state <> 'final'",
                   "") &&
           add_line(store, summary, false, (Changeset){0}, error);
}

bool action_end_for_good(Store *store, bool done, Error *error, const char *summary) {
    done = done && history_seal(store, summary, error) && commit(store, error);
    action_cancel(store);
    return done;
}

typedef struct {
    const char *verb, *past, *find, *next_state;
    bool inverts;
} Direction;

static const Direction backward = {
    "undo", "Undid",
    "SELECT id, summary, confidential, changes FROM history "
    "WHERE user = ? AND state <> 'final' AND state = 'done' ORDER BY id DESC LIMIT 1",
    "undone", true};
static const Direction forward = {
    "redo", "Redid",
    "SELECT id, summary, confidential, changes FROM history "
    "WHERE user = ? AND state <> 'final' AND state = 'undone' ORDER BY id LIMIT 1",
    "done", false};

static bool apply(Store *store, Changeset changeset, const Direction *direction,
                  const char *summary, Error *error) {
    Arena scratch = {0};
    const Changes changes = count_changes(store, changeset, &scratch);
    Label obstacle;
    const bool tried =
        changeset_apply(store, changeset, direction->inverts, &changes, &obstacle, error);
    arena_free(&scratch);
    if (tried && *obstacle.text)
        return FAIL(error,
                    "Cannot %s \"%s\": later work in %s has changed the same rows or depends on "
                    "them. The log shows whose; make the change by hand instead.",
                    direction->verb, summary, obstacle.text);
    return tried;
}

/* The action that the next undo, or redo, would take up. */
typedef struct {
    int64_t id;
    bool confidential;
    Changeset changeset;
} PastAction;

static bool find_action(Store *store, const Direction *direction, Arena *arena, PastAction *action,
                        Label *summary, Error *error) {
    *action = (PastAction){0};
    Query query = sql_query(store, direction->find, "s", store->identity.user);
    if (sql_next(&query)) {
        action->id = sql_id(&query, 0);
        *summary = label_format("%s", sql_text(&query, 1));
        action->confidential = sql_int(&query, 2);
        const char *bytes = sqlite3_column_blob(query.statement, 3);
        const int size = sqlite3_column_bytes(query.statement, 3);
        action->changeset = (Changeset){arena_copy_part(arena, bytes, (size_t)size), size};
    }
    return sql_finish(&query, error) &&
           (action->id || FAIL(error, "There is nothing of yours to %s.", direction->verb));
}

bool history_preview_undo(Store *store, Arena *arena, Label *summary, Changes *changes,
                          Error *error) {
    PastAction action;
    if (!find_action(store, &backward, arena, &action, summary, error))
        return false;
    *changes = count_changes(store, action.changeset, arena);
    return true;
}

static bool replay(Store *store, const Direction *direction, Label *summary, Error *error) {
    Arena scratch = {0};
    PastAction action;
    const bool done = find_action(store, direction, &scratch, &action, summary, error) &&
                      apply(store, action.changeset, direction, summary->text, error) &&
                      sql_run(store, error, "UPDATE history SET state = ? WHERE id = ?", "sl",
                              direction->next_state, action.id) &&
                      add_line(store, label_format("%s: %s", direction->past, summary->text).text,
                               action.confidential, (Changeset){0}, error);
    arena_free(&scratch);
    return done;
}

/* The changeset already holds every cascaded change, so the cascades must not run again. The keys
 * are checked once all of it is applied. */
static bool step(Store *store, const Direction *direction, Label *summary, Error *error) {
    Error ignored;
    const bool done = sql_script(store, "PRAGMA foreign_keys = OFF", error) &&
                      begin_writing(store, error) && replay(store, direction, summary, error) &&
                      commit(store, error);
    action_cancel(store);
    sql_script(store, "PRAGMA foreign_keys = ON", &ignored);
    return done;
}

bool history_undo(Store *store, Label *summary, Error *error) {
    return step(store, &backward, summary, error);
}

bool history_redo(Store *store, Label *summary, Error *error) {
    return step(store, &forward, summary, error);
}

bool history_read(Store *store, int limit, Arena *arena, Log *log, Error *error) {
    *log = (Log){0};
    Query query =
        sql_query(store,
                  "SELECT at, user, iif(confidential AND ?, '(work on patients)', summary) FROM "
                  "(SELECT id, at, user, summary, confidential FROM history ORDER BY id DESC LIMIT "
                  "?) ORDER BY id",
                  "ii", store->identity.role == ROLE_STAFF, limit);
    while (sql_next(&query))
        *APPEND(arena, log->items, log->count) =
            (LogLine){moment_from_unix(sql_id(&query, 0)), arena_copy(arena, sql_text(&query, 1)),
                      arena_copy(arena, sql_text(&query, 2))};
    return sql_finish(&query, error);
}
