#include "app/transfer/import_outcome.h"

#include "app/catalog.h"
#include "store/rows.h"

/* For each kind of change in each table. */
enum { LISTED_ROWS = 10 };

bool snapshot_take(Store *store, Arena *arena, Snapshot *snapshot, Error *error) {
    for (const Table *const *table = catalog_tables(); *table; table++) {
        if ((*table)->internal)
            continue;
        Rows *rows = APPEND(arena, snapshot->tables, snapshot->count);
        *rows = rows_new(arena, *table);
        if (!rows_load(store, rows, NO_DATE, error))
            return false;
    }
    return true;
}

static Label shown(const Record *row, int field) {
    return *row->cells[field] ? field_display(&row->fields[field], row->cells[field])
                              : label_format("nothing");
}

static void list_change(const Record *old, const Record *new, Lines *list) {
    Text cells = {0};
    for (int at = 0; old->fields[at].name; at++) {
        if (!text_equal(old->cells[at], new->cells[at])) {
            text_separate(&cells, "; ");
            text_format(&cells, "%s from %s to %s", old->fields[at].name, shown(old, at).text,
                        shown(new, at).text);
        }
    }
    if (cells.length)
        lines_add(list, "%s: %s", row_label(old).text, text_string(&cells));
    text_free(&cells);
}

/* Both are in the order of their ids, and a new row's id is above all the old ones. */
static void list_rows(const Rows *before, const Rows *after, Lines *outcome) {
    enum { REMOVED, CHANGED, ADDED, KINDS };
    static const char *const verbs[] = {"remove", "change", "add"};
    Lines lists[KINDS] = {0};
    int next = 0;
    for (int at = 0; at < before->count; at++) {
        const Record *old = &before->items[at];
        if (next < after->count && after->items[next].id == old->id)
            list_change(old, &after->items[next++], &lists[CHANGED]);
        else
            lines_add(&lists[REMOVED], "%s", row_label(old).text);
    }
    for (; next < after->count; next++)
        lines_add(&lists[ADDED], "%s", row_label(&after->items[next]).text);
    /* The rows of a table that was empty are all news, and their count says enough. */
    for (int kind = 0; kind < KINDS; kind++) {
        for (int at = 0; before->count > 0 && at < lists[kind].count && at < LISTED_ROWS; at++)
            lines_add(outcome, "  %s %s", verbs[kind], lists[kind].items[at]);
        if (before->count > 0 && lists[kind].count > LISTED_ROWS)
            lines_add(outcome, "  %s %s more", verbs[kind],
                      label_amount(lists[kind].count - LISTED_ROWS, 0).text);
        lines_free(&lists[kind]);
    }
}

static void add_counts(const TableChange *change, bool given, Lines *outcome) {
    const int counts[] = {change->added, change->changed, change->removed};
    const char *const words[] = {"added", "changed", "removed"};
    Text parts = {0};
    for (int kind = 0; kind < COUNT(counts); kind++) {
        if (counts[kind]) {
            text_separate(&parts, ", ");
            text_format(&parts, "%s %s", label_amount(counts[kind], 0).text, words[kind]);
        }
    }
    lines_add(outcome, "%s: %s%s", change->table->name, text_string(&parts),
              given ? "" : " (with the rows they depended on)");
    text_free(&parts);
}

bool outcome_describe(Store *store, const Index *given, const Snapshot *before, Lines *outcome,
                      Error *error) {
    Arena scratch = {0};
    Changes changes;
    bool done = action_changes(store, &scratch, &changes, error);
    for (int at = 0; done && at < changes.count; at++) {
        const Table *table = changes.items[at].table;
        const bool is_given = index_get(given, table->name) != NONE;
        if (table->serves_keeper || (table->internal && is_given)) /* told of in other words */
            continue;
        add_counts(&changes.items[at], is_given, outcome);
        for (int old = 0; done && old < before->count; old++) {
            Rows after = rows_new(&scratch, table);
            if (before->tables[old].table == table &&
                (done = rows_load(store, &after, NO_DATE, error)))
                list_rows(&before->tables[old], &after, outcome);
        }
    }
    if (done && changes.count == 0)
        lines_add(outcome, "Nothing differs from what is stored.");
    arena_free(&scratch);
    return done;
}
