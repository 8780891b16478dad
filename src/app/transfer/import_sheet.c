#include "app/transfer/import_sheet.h"

#include "app/transfer/import_cells.h"
#include "app/transfer/mapping/columns.h"
#include "app/transfer/mapping/skips.h"
#include "store/rows.h"

typedef struct {
    Import *import;
    const SheetLayout *layout;
    const Table *table;
    const Dialect *dialect;
    CellReader cells;
    Rows *rows;
    int line_count;         /* of the rows' origin */
    Rows stored, void_rows; /* only when merging */
    Index stored_keys, keys;
    bool all_overhang; /* every line ends in the same spare separators */
    int for_all;       /* the field that takes each of `everyone` in turn, or NONE */
    Lines everyone;
} Reading;

static void keep_stored_cells(const Reading *reading, const char *key, Record *row) {
    const int at = index_get(&reading->stored_keys, key);
    const Record *twin = at == NONE ? NULL : &reading->stored.items[at];
    for (int field = 0; row->fields[field].name; field++) {
        const Field *own = &row->fields[field];
        const bool stamp = own->stamped && !*row->cells[field];
        const bool absent = reading->layout->given->merge &&
                            reading->layout->column_of[field] == NONE &&
                            field_is_default(own, row->cells[field]) &&
                            !dialect_habit(reading->table, own)->implied;
        if (twin && (stamp || absent))
            row->cells[field] = twin->cells[field];
        else if (stamp)
            record_set_number(row, own->name, reading->import->settings.day);
    }
    if (twin && reading->layout->sheet->is_calendar && reading->dialect->join)
        reading->dialect->join(row, twin);
}

static bool load_stored(Reading *reading, Store *store, Error *error) {
    bool needed = reading->layout->given->merge;
    for (const Field *field = reading->table->fields; field->name; field++)
        needed |= field->stamped;
    if (needed && !reading->table->keeper && !rows_load(store, &reading->stored, NO_DATE, error))
        return false;
    Arena *arena = reading->rows->arena;
    for (int at = 0; at < reading->stored.count; at++)
        index_put(&reading->stored_keys, arena, row_key(arena, &reading->stored.items[at]), at);
    return true;
}

/* Some programs end every line but the header with a separator. */
static bool all_overhang(const SheetLayout *layout) {
    for (const SheetRow *row = layout->first; row < layout->end; row++)
        if (row->width != layout->first->width || (row->spaced && !layout->header->spaced))
            return false;
    return layout->end - layout->first > 1;
}

/* In a CSV file this is the sign of a separator inside a cell, which has shifted the others. */
static void check_width(const Reading *reading, const SheetRow *line) {
    const SheetRow *header = reading->layout->header;
    const char *source = reading->layout->sheet->source, *found = line->cells[line->count - 1].text;
    const char *advice = "Put a cell that holds a comma or a semicolon in quotes.";
    const int shown = (int)text_fit(found, 60);
    if (line->count > header->count && !reading->layout->sheet->separator)
        import_warn(reading->import,
                    "%s:%d: column %d: found \"%.*s\" beyond the last header, and ignored it.",
                    source, line->line, line->count, shown, found);
    else if (line->count > header->count)
        import_problem(reading->import,
                       "%s:%d: column %d: found \"%.*s\" beyond the last header. %s", source,
                       line->line, line->count, shown, found, advice);
    else if (line->width > header->width && !reading->all_overhang)
        import_problem(reading->import, "%s:%d: has %d cells under %d headers. %s", source,
                       line->line, line->width, header->width, advice);
}

static bool check_row(const Reading *reading, const SheetRow *line, const Record *row) {
    Error error;
    const char *at_fault =
        reading->table->check_row ? reading->table->check_row(row, &error) : NULL;
    if (at_fault)
        cells_report(&reading->cells, line, fields_find(row->fields, at_fault), &error);
    return !at_fault;
}

/* Adds the rows that the line stands for; a bad line still gives one, so that its name is known. */
static bool unfold(Reading *reading, const SheetRow *line, const char *each, Rows *rows) {
    Record *row = rows_add(rows), read = reading->dialect->unfold
                                             ? record_new(rows->arena, reading->layout->fields)
                                             : *row;
    if (each)
        read.cells[reading->for_all] = arena_copy(rows->arena, each);
    bool good = cells_read(&reading->cells, line, &read);
    if (!good || !reading->dialect->unfold)
        return good;
    rows->count--;
    good = check_row(reading, line, &read);
    Label warning = {{0}};
    Error error;
    const char *source = reading->layout->sheet->source;
    if (good && !reading->dialect->unfold(&read, rows, &warning, &error) && !reading->cells.quiet)
        import_problem(reading->import, "%s:%d: %s", source, line->line, error.message);
    if (*warning.text && !reading->cells.quiet)
        import_warn(reading->import, "%s:%d: %s", source, line->line, warning.text);
    return good;
}

/* Returns whether the row stays, and has not become part of an earlier one. */
static bool admit(Reading *reading, const SheetRow *line, int position) {
    Rows *rows = reading->rows;
    Record *row = &rows->items[position];
    const char *key = row_key(rows->arena, row);
    const int earlier = index_get(&reading->keys, key);
    if (earlier == NONE)
        index_put(&reading->keys, rows->arena, key, position);
    else if (reading->dialect->join && reading->dialect->join(&rows->items[earlier], row))
        return false;
    else
        import_problem(reading->import,
                       "%s:%d: %s is already on line %d. Keep one of the two rows.",
                       reading->layout->sheet->source, line->line, row_label(row).text,
                       rows->origin.lines[earlier]);
    if (!reading->table->keeper)
        keep_stored_cells(reading, key, row);
    check_row(reading, line, row);
    return true;
}

static void read_line(Reading *reading, const SheetRow *line, const char *each) {
    Rows *rows = reading->rows;
    int position = rows->count;
    const bool good = unfold(reading, line, each, rows);
    while (position < rows->count) {
        if (good && !admit(reading, line, position)) {
            rows_remove(rows, position);
            continue;
        }
        *APPEND(rows->arena, rows->origin.lines, reading->line_count) = line->line;
        position++;
    }
}

static void read_void_line(Reading *reading, const SheetRow *line) {
    const int count_before = reading->void_rows.count;
    reading->cells.quiet = true;
    if (!unfold(reading, line, NULL, &reading->void_rows))
        reading->void_rows.count = count_before;
    reading->cells.quiet = false;
}

/* Leave that came in last week and is cancelled now, unless another row books it again. */
static void find_voided(const Reading *reading, GivenRows *given) {
    Arena *arena = given->rows.arena;
    for (int at = 0; at < reading->void_rows.count; at++) {
        const Record *row = &reading->void_rows.items[at];
        const char *key = row_key(arena, row);
        const int twin = index_get(&reading->stored_keys, key);
        if (twin != NONE && index_get(&reading->keys, key) == NONE &&
            record_equal(row, &reading->stored.items[twin]))
            *APPEND(arena, given->voided, given->voided_count) = reading->stored.items[twin].id;
    }
}

static bool list_everyone(Reading *reading, Names *names, Error *error) {
    const SheetLayout *layout = reading->layout;
    for (int at = 0; layout->sheet->is_calendar && layout->fields[at].name; at++) {
        const Field *field = &layout->fields[at];
        if (layout->column_of[at] != NONE || !dialect_habit(layout->table, field)->for_all)
            continue;
        reading->for_all = at;
        if (!names_list(names, field, NO_DATE, &reading->everyone, error))
            return false;
        if (reading->everyone.count == 0)
            import_problem(
                reading->import,
                "%s: its days are for all %s, and there are none yet. Import those first.",
                layout->sheet->source, field->references);
    }
    return true;
}

static void read_lines(Reading *reading) {
    Import *import = reading->import;
    const SheetLayout *layout = reading->layout;
    const RowFate *fates = skips_judge_rows(import, layout);
    for (const SheetRow *line = layout->first;
         line < layout->end && import->problems.count < PROBLEM_LIMIT; line++) {
        const RowFate fate = fates[line - layout->first];
        const char *non_data = layout_non_data(layout, line);
        if (non_data) {
            import_warn(import, "%s:%d: is %s, and was left out.", layout->sheet->source,
                        line->line, non_data);
            continue;
        }
        check_width(reading, line);
        if (fate == ROW_VOID && layout->given->merge && reading->dialect->void_removes)
            read_void_line(reading, line);
        if (fate >= ROW_SKIPPED)
            continue;
        if (reading->for_all == NONE)
            read_line(reading, line, NULL);
        for (int at = 0; at < reading->everyone.count; at++)
            read_line(reading, line, reading->everyone.items[at]);
    }
}

bool import_read_sheet(Import *import, Names *names, const SheetLayout *layout, GivenRows *given,
                       Error *error) {
    if (!columns_check(import, layout))
        return true;
    Rows *rows = &given->rows;
    Reading reading = {import,
                       layout,
                       rows->table,
                       dialect_of(rows->table),
                       cells_begin(import, names, layout),
                       rows,
                       .stored = rows_new(rows->arena, rows->table),
                       .void_rows = rows_new(rows->arena, rows->table),
                       .all_overhang = all_overhang(layout),
                       .for_all = NONE};
    const int field_count = fields_count(rows->table->fields);
    rows->origin =
        (RowsOrigin){layout->sheet->source, .lacks = NEW(rows->arena, bool, field_count)};
    for (int field = 0; field < field_count; field++)
        rows->origin.lacks[field] = layout->column_of[field] == NONE;
    const bool ready =
        load_stored(&reading, names->store, error) && list_everyone(&reading, names, error);
    if (ready) {
        read_lines(&reading);
        find_voided(&reading, given);
    }
    lines_free(&reading.everyone);
    return ready;
}
