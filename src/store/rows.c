#include "store/rows.h"

#include "store/sql.h"

/* Table and column names come from the descriptions, never from users; values are bound. */

static bool is_column(const Field *field) {
    return !field->derived && !field->link_table;
}

static bool is_stored_as_number(const Field *field) {
    return field_is_numeric(field) || field->type == FIELD_FLAG;
}

static void select_from(Text *sql, const Table *table) {
    text_add(sql, "SELECT id");
    for (const Field *field = table->fields; field->name; field++) {
        if (field->link_table)
            text_format(sql,
                        ", (SELECT group_concat(item, '|') FROM (SELECT item FROM %s WHERE owner = "
                        "t.id ORDER BY id))",
                        field->link_table);
        else
            text_format(sql, field->derived ? ", NULL" : ", \"%s\"", field->name);
    }
    text_format(sql, " FROM %s AS t", table->keeper ? table->keeper->view : table->name);
}

static const char *read_cell(const Query *query, int column, const Field *field, Arena *arena) {
    if (sqlite3_column_type(query->statement, column) == SQLITE_NULL)
        return field->or_word ? field->or_word : "";
    if (is_stored_as_number(field))
        return arena_copy(arena, field_from_number(field, sql_number(query, column)).text);
    return arena_copy(arena, sql_text(query, column));
}

static bool read_rows(Query query, Rows *rows, Error *error) {
    while (sql_next(&query)) {
        Record *row = rows_add(rows);
        row->id = sql_id(&query, 0);
        for (int at = 0; row->fields[at].name; at++)
            row->cells[at] = read_cell(&query, at + 1, &row->fields[at], rows->arena);
    }
    return sql_finish(&query, error);
}

bool rows_load(Store *store, Rows *rows, Date day, Error *error) {
    const bool one_day = rows->table->dated && day != NO_DATE;
    Text sql = {0};
    select_from(&sql, rows->table);
    text_add(&sql, one_day ? " WHERE date = ? ORDER BY id" : " ORDER BY id");
    const bool loaded =
        read_rows(sql_query(store, text_string(&sql), one_day ? "D" : "", day), rows, error);
    text_free(&sql);
    return loaded;
}

bool rows_load_one(Store *store, Rows *rows, int64_t id, Error *error) {
    Text sql = {0};
    select_from(&sql, rows->table);
    text_add(&sql, " WHERE id = ?");
    const bool loaded = read_rows(sql_query(store, text_string(&sql), "l", id), rows, error);
    text_free(&sql);
    return loaded;
}

bool rows_count(Store *store, const Table *table, Date day, int *count, Error *error) {
    const bool one_day = table->dated && day != NO_DATE;
    const Label sql =
        label_format("SELECT count(*) FROM %s%s", table->name, one_day ? " WHERE date = ?" : "");
    int64_t value;
    const bool counted = sql_value(store, &value, error, sql.text, one_day ? "D" : "", day);
    *count = (int)value;
    return counted;
}

/* The id is ?1, and the field at position n is ?(n + 2). */
static void write_statement(Text *sql, const Table *table, bool insert) {
    Text names = {0}, values = {0};
    for (int at = 0; table->fields[at].name; at++) {
        if (is_column(&table->fields[at])) {
            text_separate(&names, ", ");
            text_separate(&values, ", ");
            text_format(&names, "\"%s\"", table->fields[at].name);
            text_format(&values, "?%d", at + 2);
        }
    }
    text_format(
        sql, insert ? "INSERT INTO %s (%s) VALUES (%s)" : "UPDATE %s SET (%s) = (%s) WHERE id = ?1",
        table->name, text_string(&names), text_string(&values));
    text_free(&names);
    text_free(&values);
}

static int bind_cell(sqlite3_stmt *statement, int parameter, const Field *field, const char *cell) {
    if (!is_column(field) || !*cell || (field->or_word && text_equal(cell, field->or_word)))
        return SQLITE_OK;
    if (is_stored_as_number(field))
        return sqlite3_bind_double(statement, parameter, field_to_number(field, cell));
    return sqlite3_bind_text(statement, parameter, cell, -1, SQLITE_TRANSIENT);
}

static bool save_list(Store *store, const Field *field, int64_t owner, const char *list,
                      Error *error) {
    const char *link = field->link_table;
    int64_t same;
    if (!sql_value(store, &same, error,
                   label_format("SELECT coalesce(group_concat(item, '|'), '') = ? FROM "
                                "(SELECT item FROM %s WHERE owner = ? ORDER BY id)",
                                link)
                       .text,
                   "sl", list, owner))
        return false;
    if (same)
        return true;
    Lines items = {0};
    lines_split(&items, list, "|");
    bool saved = sql_run(store, error, label_format("DELETE FROM %s WHERE owner = ?", link).text,
                         "l", owner);
    for (int at = 0; saved && at < items.count; at++)
        saved = sql_run(store, error,
                        label_format("INSERT INTO %s (owner, item) VALUES (?, ?)", link).text, "lt",
                        owner, items.items[at]);
    lines_free(&items);
    return saved;
}

bool row_save(Store *store, const Table *table, Record *row, Error *error) {
    if (table->keeper)
        return table->keeper->save(store, row, error);
    Text sql = {0};
    write_statement(&sql, table, row->id == 0);
    Query query = sql_query(store, text_string(&sql), "l", row->id);
    text_free(&sql);
    for (int at = 0; query.code == SQLITE_OK && row->fields[at].name; at++)
        query.code = bind_cell(query.statement, at + 2, &row->fields[at], row->cells[at]);
    sql_next(&query);
    if (!sql_finish(&query, error)) {
        /* Single names are checked as they are read; a key of several is left to the schema. */
        if (query.code == SQLITE_CONSTRAINT_FOREIGNKEY)
            error_format(error,
                         "The %s \"%s\" refers to a row that is not there; nothing was changed. "
                         "Table %s: %s",
                         table->one, row_label(row).text, table->name, table->help);
        return false;
    }
    if (row->id == 0)
        row->id = sqlite3_last_insert_rowid(store->db);
    for (int at = 0; row->fields[at].name; at++)
        if (row->fields[at].link_table &&
            !save_list(store, &row->fields[at], row->id, row->cells[at], error))
            return false;
    return true;
}

bool row_delete(Store *store, const Table *table, int64_t id, Error *error) {
    if (table->keeper)
        return table->keeper->remove(store, id, error);
    return sql_run(store, error, label_format("DELETE FROM %s WHERE id = ?", table->name).text, "l",
                   id);
}

/* Dates the undated rows, and loads what is stored for `day` and for every date given. */
static bool load_affected(Store *store, Rows *given, Date day, Rows *stored, Error *error) {
    if (!given->table->dated)
        return rows_load(store, stored, NO_DATE, error);
    Index loaded = {0};
    if (day != NO_DATE) {
        index_put(&loaded, stored->arena, arena_copy(stored->arena, date_iso(day).text), 0);
        if (!rows_load(store, stored, day, error))
            return false;
    }
    for (int at = 0; at < given->count; at++) {
        Record *row = &given->items[at];
        if (!record_has(row, "date"))
            record_set_number(row, "date", day);
        if (index_get(&loaded, record_text(row, "date")) != NONE)
            continue;
        index_put(&loaded, stored->arena, record_text(row, "date"), 0);
        if (!rows_load(store, stored, record_int(row, "date"), error))
            return false;
    }
    return true;
}

static bool write_rows(Store *store, Rows *given, Date day, bool replace, Error *error) {
    Arena scratch = {0};
    Rows stored = rows_new(&scratch, given->table);
    bool done = load_affected(store, given, day, &stored, error);

    Index keys = {0};
    for (int at = 0; at < stored.count; at++)
        index_put(&keys, &scratch, row_key(&scratch, &stored.items[at]), at);
    int *twin = NEW(&scratch, int, given->count);
    bool *kept = NEW(&scratch, bool, stored.count);
    for (int at = 0; done && at < given->count; at++) {
        twin[at] = index_get(&keys, row_key(&scratch, &given->items[at]));
        if (twin[at] != NONE)
            kept[twin[at]] = true;
    }

    for (int at = 0; done && replace && at < stored.count; at++)
        done = kept[at] || row_delete(store, given->table, stored.items[at].id, error);
    for (int at = 0; done && at < given->count; at++) {
        Record *row = &given->items[at];
        const Record *old = twin[at] == NONE ? NULL : &stored.items[twin[at]];
        row->id = old ? old->id : 0;
        done = (old && record_equal(old, row)) || row_save(store, given->table, row, error);
    }
    arena_free(&scratch);
    return done;
}

bool rows_replace(Store *store, Rows *rows, Date day, Error *error) {
    return write_rows(store, rows, day, true, error);
}

bool rows_merge(Store *store, Rows *rows, Date day, Error *error) {
    return write_rows(store, rows, day, false, error);
}
