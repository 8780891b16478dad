#include "data/dataset.h"

#include "data/common.h"

#include <assert.h>

static Dataset *allocate(int table_count, Date day) {
    Dataset *dataset = heap_resize(NULL, sizeof *dataset);
    *dataset = (Dataset){.table_count = table_count, .day = day};
    dataset->tables = NEW(&dataset->arena, Rows, table_count);
    return dataset;
}

Dataset *dataset_new(const Table *const *tables, const Field *settings, Date day) {
    int count = 0;
    while (tables[count])
        count++;
    Dataset *dataset = allocate(count, day);
    for (int at = 0; at < count; at++)
        dataset->tables[at] = rows_new(&dataset->arena, tables[at]);
    dataset->settings =
        record_new(&dataset->arena, fields_join(&dataset->arena, common_settings, settings));
    return dataset;
}

Dataset *dataset_copy(const Dataset *dataset) {
    Dataset *copy = allocate(dataset->table_count, dataset->day);
    for (int at = 0; at < dataset->table_count; at++) {
        const Rows *rows = &dataset->tables[at];
        copy->tables[at] = rows_new(&copy->arena, rows->table);
        for (int row = 0; row < rows->count; row++)
            rows_add_copy(&copy->tables[at], &rows->items[row]);
    }
    copy->settings = record_copy(&copy->arena, &dataset->settings);
    copy->settings.fields = fields_join(&copy->arena, dataset->settings.fields, NULL);
    return copy;
}

void dataset_free(Dataset *dataset) {
    if (dataset)
        arena_free(&dataset->arena);
    free(dataset);
}

bool dataset_equal(const Dataset *a, const Dataset *b) {
    bool equal = record_equal(&a->settings, &b->settings);
    for (int at = 0; equal && at < a->table_count; at++) {
        equal = a->tables[at].count == b->tables[at].count;
        for (int row = 0; equal && row < a->tables[at].count; row++)
            equal = record_equal(&a->tables[at].items[row], &b->tables[at].items[row]);
    }
    return equal;
}

static int position(const Dataset *dataset, const char *table) {
    for (int at = 0; at < dataset->table_count; at++)
        if (text_equal(dataset->tables[at].table->name, table))
            return at;
    return NONE;
}

Rows *dataset_rows(const Dataset *dataset, const char *table) {
    const int at = position(dataset, table);
    assert(at != NONE);
    return &dataset->tables[at];
}

Record *dataset_add(Dataset *dataset, const char *table) {
    return rows_add(dataset_rows(dataset, table));
}

bool dataset_within(const Dataset *dataset, const TableLimit *limits, Error *error) {
    for (const TableLimit *limit = limits; limit->table; limit++) {
        const Rows *rows = dataset_rows(dataset, limit->table);
        if (rows->count > limit->rows)
            return FAIL(
                error,
                "There are %d %s, and one plan can take %d. Split them over separate databases.",
                rows->count, rows->table->many, limit->rows);
    }
    return true;
}

bool dataset_has_plan(const Dataset *dataset) {
    for (int at = 0; at < dataset->table_count; at++)
        if (dataset->tables[at].table->plan && dataset->tables[at].count > 0)
            return true;
    return false;
}

void dataset_clear_plan(Dataset *dataset) {
    for (int at = 0; at < dataset->table_count; at++)
        if (dataset->tables[at].table->plan)
            dataset->tables[at].count = 0;
}

/* The names that a field may refer to; NULL if it refers to nothing in this dataset. */
static const Index *targets(const Dataset *dataset, const Index *indexes, const Field *field) {
    const int at = field->references ? position(dataset, field->references) : NONE;
    return at == NONE ? NULL : &indexes[at];
}

static const char *known_items(const char *list, const Index *names, Arena *arena) {
    Lines items = {0};
    Text kept = {0};
    lines_split(&items, list, "|");
    for (int at = 0; at < items.count; at++) {
        if (index_get(names, items.items[at]) != NONE) {
            text_separate(&kept, "|");
            text_add(&kept, items.items[at]);
        }
    }
    lines_free(&items);
    return text_finish(&kept, arena);
}

/* Trims the row's lists, and returns whether its references all hold. */
static bool mend_row(const Dataset *dataset, const Index *indexes, Record *row) {
    for (int at = 0; row->fields[at].name; at++) {
        const Field *field = &row->fields[at];
        const Index *names = targets(dataset, indexes, field);
        const char *cell = row->cells[at];
        if (!names || !*cell || (field->or_word && text_equal(cell, field->or_word)))
            continue;
        if (field->type == FIELD_LIST)
            row->cells[at] = known_items(cell, names, row->arena);
        else if (index_get(names, cell) == NONE)
            return false;
    }
    return true;
}

void dataset_drop_orphans(Dataset *dataset) {
    Arena scratch = {0};
    Index *indexes = NEW(&scratch, Index, dataset->table_count);
    for (int at = 0; at < dataset->table_count; at++) {
        Rows *rows = &dataset->tables[at];
        int kept = 0;
        for (int row = 0; row < rows->count; row++)
            if (mend_row(dataset, indexes, &rows->items[row]))
                rows->items[kept++] = rows->items[row];
        rows->count = kept;
        indexes[at] = rows_index(rows, &scratch);
    }
    arena_free(&scratch);
}

/* References count as the position of what they name, and names and notes not at all. */
static uint64_t hash_row(const Dataset *dataset, const Index *indexes, const Record *row,
                         uint64_t hash) {
    for (int at = 0; row->fields[at].name; at++) {
        const Field *field = &row->fields[at];
        const Index *names = targets(dataset, indexes, field);
        if (field->late) {
            const bool is_for_dated_weeks = field->type == FIELD_DATE;
            if (!is_for_dated_weeks && !field_is_default(field, row->cells[at]))
                hash = text_hash(text_hash(hash, field->name), row->cells[at]);
            continue;
        }
        if (field->derived || field->type == FIELD_NAME || field->type == FIELD_TEXT)
            continue;
        Lines items = {0};
        if (names)
            lines_split(&items, row->cells[at], "|");
        for (int item = 0; item < items.count; item++)
            hash = text_hash(hash, label_number(index_get(names, items.items[item]), 0).text);
        hash = text_hash(hash, names ? "" : row->cells[at]);
        lines_free(&items);
    }
    return hash;
}

Fingerprint dataset_fingerprint(const Dataset *dataset) {
    Arena scratch = {0};
    Index *indexes = NEW(&scratch, Index, dataset->table_count);
    const int common = fields_count(common_settings);
    const Record own_settings = {.fields = dataset->settings.fields + common,
                                 .cells = dataset->settings.cells + common};
    Fingerprint print = {hash_row(dataset, indexes, &own_settings, TEXT_HASH_START), 0};
    for (int at = 0; at < dataset->table_count; at++) {
        const Rows *rows = &dataset->tables[at];
        const bool pinnable = fields_find(rows->table->fields, "pinned") != NONE;
        if (table_has_names(rows->table))
            indexes[at] = rows_index(rows, &scratch);
        for (int row = 0; row < rows->count; row++) {
            const Record *record = &rows->items[row];
            if (!rows->table->plan)
                print.inputs =
                    hash_row(dataset, indexes, record, text_hash(print.inputs, rows->table->name));
            else if (pinnable && record_flag(record, "pinned"))
                print.pins += hash_row(dataset, indexes, record, TEXT_HASH_START);
        }
    }
    arena_free(&scratch);
    return print;
}
