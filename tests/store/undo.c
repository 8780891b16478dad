/* Several users act, undo and redo at random, in every table of the catalog. The judge keeps its
 * own record of each action, cell by cell, and knows nothing of changesets. */
#include "../support.h"

#include "app/catalog.h"
#include "app/edit.h"
#include "app/names.h"
#include "base/random.h"
#include "store/format.h"
#include "store/history.h"
#include "store/rows.h"
#include "store/sql.h"

enum { USERS = 3, ROUNDS_PER_TABLE = 2, STEPS = 10 };

/* Names and cells are quoted for SQL. The first cell is the rowid. */
typedef struct {
    const char *key, *table, **columns, **cells;
    int count;
} StoredRow;

typedef struct {
    Arena arena;
    StoredRow *rows;
    int count;
    Index index;
} Dump;

/* A row's cells before and after; NULL where it is absent. */
typedef struct {
    StoredRow row;
    const char **sides[2];
} RowChange;

typedef struct {
    RowChange *items;
    int count;
} Deed;

typedef struct {
    const char *name;
    Deed deeds[STEPS];
    int done, count; /* those from `done` on are undone */
} User;

typedef struct {
    App app;
    Arena arena;
    Random random;
    Dump now;
    User users[USERS];
    int replayed, refused, fresh_names;
} Game;

static void dump_table(Store *store, const char *table, Dump *dump) {
    Arena *arena = &dump->arena;
    Error error;
    StoredRow row = {.table = arena_copy(arena, table)};
    Text sql = {0};
    text_add(&sql, "SELECT rowid");
    *APPEND(arena, row.columns, row.count) = "rowid";
    Query query =
        sql_query(store, "SELECT name FROM pragma_table_info(?) WHERE name <> 'id'", "s", table);
    while (sql_next(&query)) {
        *APPEND(arena, row.columns, row.count) = arena_format(arena, "\"%s\"", sql_text(&query, 0));
        text_format(&sql, ", quote(\"%s\")", sql_text(&query, 0));
    }
    assert_true(sql_finish(&query, &error));
    text_format(&sql, " FROM %s", table);
    for (query = sql_query(store, text_finish(&sql, arena), ""); sql_next(&query);) {
        row.cells = NEW(arena, const char *, row.count);
        for (int at = 0; at < row.count; at++)
            row.cells[at] = arena_copy(arena, sql_text(&query, at));
        row.key = arena_format(arena, "%s %s", table, row.cells[0]);
        index_put(&dump->index, arena, row.key, dump->count);
        *APPEND(arena, dump->rows, dump->count) = row;
    }
    assert_true(sql_finish(&query, &error));
}

static Dump dump_all(Store *store) {
    Dump dump = {0};
    Error error;
    Query query = sql_query(store,
                            "SELECT name FROM sqlite_schema WHERE type = 'table' "
                            "AND name NOT IN ('history', 'sqlite_sequence')",
                            "");
    while (sql_next(&query)) {
        const Table *table = catalog_table(sql_text(&query, 0));
        if (!table || !table->unrecorded)
            dump_table(store, sql_text(&query, 0), &dump);
    }
    assert_true(sql_finish(&query, &error));
    return dump;
}

static const char **cells_in(const Dump *dump, const char *key) {
    const int at = index_get(&dump->index, key);
    return at == NONE || !dump->rows ? NULL : dump->rows[at].cells;
}

static bool same_cells(const char **a, const char **b, int count) {
    for (int at = 0; a && b && at < count; at++)
        if (!text_equal(a[at], b[at]))
            return false;
    return !a == !b;
}

static const char **keep_cells(Arena *arena, const char **cells, int count) {
    const char **kept = cells ? NEW(arena, const char *, count) : NULL;
    for (int at = 0; kept && at < count; at++)
        kept[at] = arena_copy(arena, cells[at]);
    return kept;
}

static Deed difference(Arena *arena, const Dump *before, const Dump *after) {
    Deed deed = {0};
    for (int at = 0; at < before->count + after->count; at++) {
        const bool is_old = at < before->count;
        const StoredRow *row = is_old ? &before->rows[at] : &after->rows[at - before->count];
        const char **old = cells_in(before, row->key), **new = cells_in(after, row->key);
        if (same_cells(old, new, row->count) || (!is_old && old))
            continue;
        *APPEND(arena, deed.items, deed.count) =
            (RowChange){{arena_copy(arena, row->key), arena_copy(arena, row->table),
                         keep_cells(arena, row->columns, row->count), .count = row->count},
                        {keep_cells(arena, old, row->count), keep_cells(arena, new, row->count)}};
    }
    return deed;
}

/* What has changed since the last look. */
static Deed look(Game *game) {
    const Dump next = dump_all(game->app.store);
    const Deed deed = difference(&game->arena, &game->now, &next);
    arena_free(&game->now.arena);
    game->now = next;
    return deed;
}

/* The row as it should become on the way to side `to`. False if it is no longer as it was left. */
static bool foresee(Game *game, const RowChange *change, int to, const char ***cells) {
    const char **from = change->sides[!to], **now = cells_in(&game->now, change->row.key);
    *cells = change->sides[to];
    if (!from || !*cells || !now)
        return same_cells(from, now, change->row.count);
    *cells = keep_cells(&game->arena, now, change->row.count);
    for (int at = 0; at < change->row.count; at++) {
        if (text_equal(from[at], change->sides[to][at]))
            continue;
        if (!text_equal(from[at], now[at]))
            return false;
        (*cells)[at] = change->sides[to][at];
    }
    return true;
}

static bool insert_plainly(Store *store, const StoredRow *row, const char **cells) {
    Text sql = {0};
    Error error;
    text_format(&sql, "INSERT INTO %s", row->table);
    for (int at = 0; at < 2 * row->count; at++) {
        text_add(&sql, at == 0 ? " (" : at == row->count ? ") VALUES (" : ", ");
        text_add(&sql, at < row->count ? row->columns[at] : cells[at - row->count]);
    }
    text_add(&sql, ")");
    const bool inserted = sql_script(store, text_string(&sql), &error);
    text_free(&sql);
    return inserted;
}

/* A name made in this round that the step takes out of use, and that another row still holds. */
static bool leaves_name_behind(const Dump *after, const Deed *deed, int to) {
    for (const RowChange *change = deed->items; change < deed->items + deed->count; change++) {
        const Table *table = catalog_table(change->row.table);
        const char **from = change->sides[!to], **next = change->sides[to];
        if (!from || !table || table->internal || !table_has_names(table) ||
            (next && text_equal(from[1], next[1])))
            continue;
        for (const StoredRow *row = after->rows; row < after->rows + after->count; row++)
            for (int at = 1; at < row->count; at++)
                if (text_equal(row->cells[at], from[1]) && strstr(from[1], "Fresh"))
                    return true;
    }
    return false;
}

static bool references_hold(Store *store) {
    Error error;
    int64_t orphans;
    assert_true(
        sql_value(store, &orphans, &error, "SELECT count(*) FROM pragma_foreign_key_check", ""));
    Names names = {.store = store};
    for (const Table *const *table = catalog_tables(); *table; table++) {
        for (const Field *field = (*table)->fields; field->name; field++) {
            Rows rows = rows_new(&names.arena, *table);
            assert_true(!field->or_references || rows_load(store, &rows, NO_DATE, &error));
            for (int at = 0; at < rows.count; at++)
                orphans += !names_find(&names, field, record_text(&rows.items[at], field->name));
        }
    }
    names_free(&names);
    return orphans == 0;
}

/* Makes the step with plain SQL and no triggers, to see whether the result could stand. */
static bool could_stand(Game *game, const Deed *deed, int to, const char ***rows) {
    Store *store = game->app.store;
    Error error;
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    assert_true(sql_script(store, "PRAGMA foreign_keys = OFF; BEGIN", &error));
    for (const RowChange *change = deed->items; change < deed->items + deed->count; change++)
        assert_true(sql_run(store, &error,
                            label_format("DELETE FROM %s WHERE rowid = ?", change->row.table).text,
                            "s", strchr(change->row.key, ' ') + 1));
    bool stands = true;
    for (int at = 0; stands && at < deed->count; at++)
        stands = !rows[at] || insert_plainly(store, &deed->items[at].row, rows[at]);
    Dump after = dump_all(store);
    stands = stands && references_hold(store) && !leaves_name_behind(&after, deed, to);
    arena_free(&after.arena);
    assert_true(sql_script(store, "ROLLBACK; PRAGMA foreign_keys = ON", &error));
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 1, NULL);
    return stands;
}

/* `to` is 0 for undo and 1 for redo. */
static void replay(Game *game, User *user, int to) {
    const Deed *deed = &user->deeds[user->done - !to];
    const char ***rows = NEW(&game->arena, const char **, deed->count);
    bool untouched = true;
    for (int at = 0; at < deed->count; at++)
        untouched &= foresee(game, &deed->items[at], to, &rows[at]);
    Label summary;
    Error error;
    const bool done = (to ? history_redo : history_undo)(game->app.store, &summary, &error);
    const Deed effect = look(game);
    assert_int_equal(effect.count, done ? deed->count : 0);
    if (!done) {
        assert_contains(error.message, "later work");
        if (untouched && could_stand(game, deed, to, rows))
            fail_msg("for no reason: %s", error.message);
        game->refused++;
        return;
    }
    assert_true(untouched && references_hold(game->app.store));
    for (int at = 0; at < deed->count; at++) {
        const StoredRow *row = &deed->items[at].row;
        assert_true(same_cells(cells_in(&game->now, row->key), rows[at], row->count));
    }
    user->done += to ? 1 : -1;
    game->replayed++;
}

/* The newest rows are the likeliest, since they are what another user has just made. */
static int recent(Game *game, int count) {
    return count - 1 - (random_below(&game->random, 4) ? 0 : random_below(&game->random, count));
}

static void change_cell(Game *game, Record *row, const Field *field) {
    Names names = {.store = game->app.store};
    Lines choices = {0};
    Error error;
    const bool is_number = field_is_numeric(field) || field->type == FIELD_DATE;
    if (field->references)
        assert_true(names_list(&names, field, game->app.today, &choices, &error));
    else if (field_choices(field))
        lines_add(&choices, "%s", field_choices(field)[random_below(&game->random, 2)]);
    else if (!is_number)
        lines_add(&choices, "Fresh %d", ++game->fresh_names);
    if (choices.count > 0)
        record_set(row, field->name, choices.items[recent(game, choices.count)]);
    else if (is_number && record_has(row, field->name))
        record_set_number(row, field->name, record_number(row, field->name) + 1);
    lines_free(&choices);
    names_free(&names);
}

/* Deletes, changes or copies one row. The schema may well refuse the result. */
static void add_edit(Game *game, const Table *table, Edits *edits) {
    enum { DELETE, CHANGE, RENAME, KINDS = 5 };
    Rows rows = rows_new(&edits->arena, table);
    Error error;
    assert_true(rows_load(game->app.store, &rows, NO_DATE, &error));
    if (rows.count == 0)
        return;
    const Record *row = &rows.items[recent(game, rows.count)];
    const int kind = random_below(&game->random, KINDS);
    Record *after =
        edits_add(edits, table, kind <= RENAME ? row : NULL, kind == DELETE ? NULL : row);
    const int any = random_below(&game->random, fields_count(table->fields));
    if (after)
        change_cell(game, after, &table->fields[kind == CHANGE ? any : table_name_field(table)]);
}

/* The table itself, or one that it refers to. */
static const Table *related_table(Game *game, const Table *table) {
    const Field *field = &table->fields[table_name_field(table)];
    if (random_below(&game->random, 3) == 0)
        field = &table->fields[random_below(&game->random, fields_count(table->fields))];
    return field->references && random_below(&game->random, 2) ? catalog_table(field->references)
                                                               : table;
}

static void act(Game *game, User *user, const Table *table) {
    Edits edits = {0};
    Error error;
    for (int count = 1 + random_below(&game->random, 2); count > 0; count--)
        add_edit(game, related_table(game, table), &edits);
    const bool done = edits_apply(&game->app, &edits, false, table->name, &error) == EDIT_DONE;
    arena_free(&edits.arena);
    const Deed deed = done ? look(game) : (Deed){0};
    if (deed.count > 0) {
        user->deeds[user->done++] = deed;
        user->count = user->done;
    }
}

/* A copy in memory of the newest fixture, which has a row in every table. */
static void start_round(Game *game, Store *fixture) {
    Error error;
    game->app = support_app();
    sqlite3_backup *copy = sqlite3_backup_init(game->app.store->db, "main", fixture->db, "main");
    assert_int_equal(sqlite3_backup_step(copy, -1), SQLITE_DONE);
    sqlite3_backup_finish(copy);
    /* Free places are most of its rows, and a few of them do as well. */
    assert_true(sql_script(
        game->app.store, "DELETE FROM published_places WHERE state = 'free' AND id % 50", &error));
    game->now = dump_all(game->app.store);
    for (int at = 0; at < USERS; at++)
        game->users[at] = (User){arena_format(&game->arena, "user %d", at)};
}

static void play_round(Game *game, const Table *table) {
    for (int step = 0; step < STEPS; step++) {
        User *user = &game->users[random_below(&game->random, USERS)];
        game->app.store->identity.user = user->name;
        const int wish = random_below(&game->random, 3);
        if (wish > 0 && user->done < user->count && random_below(&game->random, 2))
            replay(game, user, 1);
        else if (wish > 0 && user->done > 0)
            replay(game, user, 0);
        else
            act(game, user, table);
    }
}

TEST(each_undo_restores_exactly_its_own_change_or_has_a_true_reason) {
    Error error;
    const Label path =
        label_format("%s/tests/fixtures/format-%d.sqlite", getenv("SOURCE_DIR"), FORMAT_VERSION);
    Store *fixture = store_connect(path.text, OPEN_EXISTING, (Identity){ROLE_CHIEF, ""}, &error);
    assert_non_null(fixture);
    Game game = {.random = random_seeded(1, 0)};
    for (const Table *const *table = catalog_tables(); *table; table++) {
        for (int round = 0; (*table)->fields[0].name && round < ROUNDS_PER_TABLE; round++) {
            start_round(&game, fixture);
            play_round(&game, *table);
            store_close(game.app.store);
            arena_free(&game.now.arena);
            arena_free(&game.arena);
        }
    }
    store_close(fixture);
    print_message("%d replayed, %d refused\n", game.replayed, game.refused);
    assert_true(game.replayed > 100 && game.refused > 20);
}

RUN_TESTS(cmocka_unit_test(each_undo_restores_exactly_its_own_change_or_has_a_true_reason))
