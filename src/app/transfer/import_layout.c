#include "app/transfer/import_layout.h"

#include "app/transfer/template.h"
#include "data/common.h"
#include "data/spelling.h"

#include <math.h>

static int field_at(const Field *fields, const int *column_of, int column) {
    for (int field = 0; fields[field].name; field++)
        if (column_of[field] == column)
            return field;
    return NONE;
}

/* Proper names go before other spellings. Returns how many fields have a column. */
static int match_columns(const Field *fields, const SheetRow *row, int *column_of) {
    int matched = 0;
    for (int field = 0; fields[field].name; field++)
        column_of[field] = NONE;
    for (int pass = 0; pass < 2; pass++) {
        for (int field = 0; fields[field].name; field++) {
            for (int column = 0; column_of[field] == NONE && column < row->count; column++) {
                const char *heading = row->cells[column].text;
                if ((pass == 0 ? parse_same_heading(heading, fields[field].name)
                               : field_has_alias(&fields[field], heading)) &&
                    field_at(fields, column_of, column) == NONE) {
                    column_of[field] = column;
                    matched++;
                }
            }
        }
    }
    return matched;
}

SheetLayout layout_find(const Sheet *sheet, const Table *table, Arena *arena) {
    SheetLayout layout = {sheet, table,
                          .column_of = index_new_array(arena, fields_count(table->fields))};
    int most = -1;
    for (int at = 0; at < sheet->row_count && at < HEADER_SEARCH_ROWS; at++) {
        const int matched = match_columns(table->fields, &sheet->rows[at], layout.column_of);
        if (matched > most) {
            most = matched;
            layout.header = &sheet->rows[at];
        }
    }
    if (layout.header) {
        match_columns(table->fields, layout.header, layout.column_of);
        layout.first = layout.header + 1;
        layout.end = sheet->rows + sheet->row_count;
    }
    return layout;
}

static Label quoted(const char *text) {
    return label_format("\"%.*s\"", (int)text_fit(text, 60), text);
}

static const SheetRow *first_row_filled_in(const SheetLayout *layout, int column) {
    for (const SheetRow *row = layout->first; row < layout->end; row++)
        if (*sheet_text(row, column))
            return row;
    return NULL;
}

static void report_extra_column(Import *import, const SheetLayout *layout, int column) {
    const Field *fields = layout->table->fields;
    const char *heading = sheet_text(layout->header, column), *source = layout->sheet->source;
    const int line = layout->header->line;
    Lines absent = {0};
    bool repeated = false;
    for (int field = 0; fields[field].name; field++) {
        repeated |= parse_same_heading(heading, fields[field].name);
        if (layout->column_of[field] == NONE)
            lines_add(&absent, "%s", fields[field].name);
    }
    const char *nearest = text_nearest(heading, absent.items, absent.count);
    if (repeated)
        import_problem(import, "%s:%d: the column %s appears twice. Remove one.", source, line,
                       quoted(heading).text);
    else if (*heading)
        import_warn(import, "%s:%d: the column %s is not part of %s and was ignored%s.", source,
                    line, quoted(heading).text, layout->table->name,
                    nearest ? label_format(" (did you mean \"%s\"?)", nearest).text : "");
    else if (first_row_filled_in(layout, column))
        import_warn(import, "%s:%d: column %d has no header and was ignored.", source, line,
                    column + 1);
    lines_free(&absent);
}

static void report_missing_column(Import *import, const SheetLayout *layout, const Field *field) {
    Lines extra = {0};
    for (int column = 0; column < layout->header->count; column++)
        if (field_at(layout->table->fields, layout->column_of, column) == NONE)
            lines_add(&extra, "%s", sheet_text(layout->header, column));
    const char *nearest = text_nearest(field->name, extra.items, extra.count);
    import_problem(import, "%s:%d: the column \"%s\" is missing. %s", layout->sheet->source,
                   layout->header->line, field->name,
                   nearest && *nearest
                       ? label_format("Is it the one headed %s?", quoted(nearest).text).text
                       : label_format("Add it, with %s.", field_expectation(field).text).text);
    lines_free(&extra);
}

bool layout_check(Import *import, const SheetLayout *layout) {
    const Field *fields = layout->table->fields;
    const int problems_before = import->problems.count;
    Text names = {0};
    bool any = false;
    for (int field = 0; fields[field].name; field++) {
        any |= layout->column_of[field] != NONE;
        text_separate(&names, ", ");
        text_add(&names, fields[field].name);
    }
    if (!any)
        import_problem(import, "%s: %s. Begin it with a line that names the columns: %s.",
                       layout->sheet->source, layout->header ? "has no header" : "is empty",
                       text_string(&names));
    text_free(&names);
    if (!any || !layout->header)
        return false;

    if (layout->sheet->ends_abruptly)
        import_warn(import,
                    "%s:%d: the file ends in the middle of this row. Check that it is not cut off.",
                    layout->sheet->source, layout->end[-1].line);
    if (layout->header > layout->sheet->rows)
        import_warn(import, "%s:%d: the header is here, and what stands above it was ignored.",
                    layout->sheet->source, layout->header->line);
    for (int field = 0; fields[field].name; field++)
        if (layout->column_of[field] == NONE &&
            (field_is_required(&fields[field]) || layout->table == &settings_table ||
             (fields[field].type == FIELD_LIST && !fields[field].optional)))
            report_missing_column(import, layout, &fields[field]);
    for (int column = 0; column < layout->header->count; column++)
        if (field_at(fields, layout->column_of, column) == NONE &&
            !text_equal(sheet_text(layout->header, column), TEMPLATE_MARK_COLUMN))
            report_extra_column(import, layout, column);
    return import->problems.count == problems_before;
}

static double number_in(const SheetRow *row, int column) {
    const NumberReadings readings = spelling_number(sheet_text(row, column));
    const double number = isnan(readings.with_point) ? readings.with_comma : readings.with_point;
    return isnan(number) ? 0 : number;
}

/* The word alone could be somebody's name, so one column must also add up. */
static bool is_total(const SheetLayout *layout, const SheetRow *last) {
    static const Field label = {.aliases = "total|totals|total:|grand total|sum"};
    bool labelled = false, adds_up = false;
    for (int column = 0; column < last->count; column++)
        labelled |= field_has_alias(&label, last->cells[column].text);
    for (int field = 0; labelled && layout->table->fields[field].name; field++) {
        const int column = layout->column_of[field];
        double sum = 0;
        for (const SheetRow *row = layout->first; column != NONE && row < last; row++)
            sum += number_in(row, column);
        adds_up |= sum > 0 && fabs(sum - number_in(last, column)) < 0.01;
    }
    return adds_up;
}

static bool repeats_header(const SheetLayout *layout, const SheetRow *row) {
    bool same = row->count > 1 && row->count == layout->header->count;
    for (int column = 0; same && column < row->count; column++)
        same = text_equal(row->cells[column].text, layout->header->cells[column].text);
    return same;
}

const char *layout_non_data(const SheetLayout *layout, const SheetRow *row) {
    if (repeats_header(layout, row))
        return "the header again";
    if (row + 1 == layout->end && is_total(layout, row))
        return "a row of totals";
    return template_is_example(layout->table, row, layout->column_of) ? "the template's example"
                                                                      : NULL;
}

bool layout_is_untouched(const SheetLayout *layout) {
    return layout->header && layout->end - layout->first == 1 &&
           template_is_example(layout->table, layout->first, layout->column_of);
}

typedef struct {
    bool point, comma, day_first, month_first;
} Evidence;

static void weigh_cell(const Field *field, bool is_setting, Cell cell, Evidence *evidence) {
    if (cell.kind != CELL_TEXT)
        return;
    if (field->type == FIELD_DATE) {
        const DateReadings date = spelling_date(cell.text);
        evidence->day_first |= date.day_first != NO_DATE && date.month_first == NO_DATE;
        evidence->month_first |= date.month_first != NO_DATE && date.day_first == NO_DATE;
    } else if ((field_is_numeric(field) || is_setting) && strpbrk(cell.text, ".,")) {
        const NumberReadings number = spelling_number(cell.text);
        evidence->point |= !isnan(number.with_point) && isnan(number.with_comma);
        evidence->comma |= !isnan(number.with_comma) && isnan(number.with_point);
    }
}

Conventions layout_conventions(const SheetLayout *layout, Conventions given) {
    const Field *fields = layout->table->fields;
    Evidence seen = {0};
    for (const SheetRow *row = layout->first; row < layout->end; row++)
        for (int field = 0; fields[field].name; field++)
            if (layout->column_of[field] != NONE)
                weigh_cell(&fields[field], layout->table == &settings_table,
                           sheet_cell(row, layout->column_of[field]), &seen);
    if (!given.dates && seen.day_first != seen.month_first)
        given.dates = seen.day_first ? DATES_DAY_FIRST : DATES_MONTH_FIRST;
    if (!given.decimal && seen.point != seen.comma)
        given.decimal = seen.point ? DECIMAL_POINT : DECIMAL_COMMA;
    if (!given.decimal && (seen.comma || layout->sheet->separator != ','))
        given.decimal = DECIMAL_UNKNOWN;
    given.from_sheet = true;
    return given;
}
