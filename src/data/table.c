#include "data/table.h"

const Table *tables_find(const Table *const *tables, const char *name) {
    while (*tables && !text_equal((*tables)->name, name))
        tables++;
    return *tables;
}

int table_name_field(const Table *table) {
    int at = 0;
    while (!table->fields[at].key)
        at++;
    return at;
}

bool table_has_names(const Table *table) {
    int keys = 0;
    for (const Field *field = table->fields; field->name; field++)
        keys += field->key;
    return keys == 1 + table->dated && table->fields[table_name_field(table)].type == FIELD_NAME;
}

char *row_key(Arena *arena, const Record *row) {
    Text key = {0};
    for (int at = 0; row->fields[at].name; at++) {
        if (row->fields[at].key) {
            text_add(&key, row->cells[at]);
            text_add(&key, "|");
        }
    }
    char *folded = text_fold(arena, text_string(&key));
    text_free(&key);
    return folded;
}

Label row_label(const Record *row) {
    Label label = {{0}};
    for (int at = 0; row->fields[at].name; at++)
        if (row->fields[at].key && *row->cells[at])
            label = label_format("%s%s%s", label.text, *label.text ? ", " : "", row->cells[at]);
    return label;
}

const char *row_check_dates(const Record *row, const char *first, const char *last, Error *error) {
    if (!record_has(row, last) || record_int(row, last) >= record_int(row, first))
        return NULL;
    error_format(error, "found \"%s\", expected %s or later", record_text(row, last),
                 record_text(row, first));
    return last;
}

const char *row_check_times(const Record *row, Error *error) {
    if (!record_has(row, "until") || record_int(row, "from") < record_int(row, "until"))
        return NULL;
    error_format(error, "found \"%s\", expected a time after %s (after midnight, count on: 25:00)",
                 record_text(row, "until"), record_text(row, "from"));
    return "until";
}

Rows rows_new(Arena *arena, const Table *table) {
    return (Rows){.table = table, .arena = arena};
}

static Record *append(Rows *rows, Record row) {
    Record *added = APPEND(rows->arena, rows->items, rows->count);
    *added = row;
    return added;
}

Record *rows_add(Rows *rows) {
    return append(rows, record_new(rows->arena, rows->table->fields));
}

Record *rows_add_copy(Rows *rows, const Record *row) {
    return append(rows, record_copy(rows->arena, row));
}

void rows_remove(Rows *rows, int position) {
    rows->count--;
    for (int at = position; at < rows->count; at++)
        rows->items[at] = rows->items[at + 1];
}

Record *rows_find(const Rows *rows, const char *field, const char *text) {
    for (int at = 0; at < rows->count; at++)
        if (text_equal(record_text(&rows->items[at], field), text))
            return &rows->items[at];
    return NULL;
}

Index rows_index(const Rows *rows, Arena *arena) {
    const int name = table_name_field(rows->table);
    Index index = {0};
    for (int at = 0; at < rows->count; at++)
        index_put(&index, arena, rows->items[at].cells[name], at);
    return index;
}

const char **rows_names(const Rows *rows, Arena *arena) {
    const int name = table_name_field(rows->table);
    const char **names = NEW(arena, const char *, rows->count);
    for (int at = 0; at < rows->count; at++)
        names[at] = arena_copy(arena, rows->items[at].cells[name]);
    return names;
}
