#include "app/transfer/import_layout.h"

#include "app/transfer/mapping/rules.h"
#include "app/transfer/template.h"
#include "base/number.h"
#include "data/common.h"

#include <math.h>

#define SURNAME_HEADERS "surname|last name|family name"
#define FORENAME_HEADERS "forename|forenames|first name|first names|given name|given names"

/* A year of two digits is at most so far ahead, unless it is a birth's. */
enum { YEARS_AHEAD = 20 };

const Field *layout_field(const SheetLayout *layout, int column) {
    for (int at = 0; layout->fields[at].name; at++) {
        const Field *field = &layout->fields[at];
        if (layout->column_of[at] == column ||
            (column == layout->forename_column && dialect_habit(layout->table, field)->personal))
            return field;
    }
    return NULL;
}

static int fit_by_name(const Field *field, const ColumnHabit *habit, const char *header) {
    int rank = FIT_WEAK;
    for (const char *weak = habit->weak_headers; weak; weak = strchr(weak, '|'), rank++) {
        weak += *weak == '|';
        if (parse_same_heading(header, weak))
            return rank;
    }
    if (parse_heading_among(header, habit->headers))
        return FIT_ALIAS;
    if (parse_same_heading(header, field->name))
        return FIT_NAME;
    return field_has_alias(field, header) ? FIT_ALIAS : FIT_NONE;
}

/* A rule for another table's column says nothing about this one's. */
static const MapRule *rule_for(const SheetLayout *layout, const char *header) {
    const MapRule *rule = rules_for_column(&layout->given->rules, header);
    bool known = rule && !*rule->value;
    for (const Field *field = layout->fields; rule && field->name; field++)
        known |=
            parse_same_heading(rule->value, field->name) || field_has_alias(field, rule->value);
    return known ? rule : NULL;
}

static int fit_under(const SheetLayout *layout, const MapRule *rule, const Field *field,
                     const char *header) {
    if (!rule)
        return fit_by_name(field, dialect_habit(layout->table, field), header);
    for (const Field *named = layout->fields; named->name; named++)
        if (parse_same_heading(rule->value, named->name))
            return named == field ? FIT_MAPPED : FIT_NONE;
    return field_has_alias(field, rule->value) ? FIT_MAPPED : FIT_NONE;
}

int layout_fit(const SheetLayout *layout, const Field *field, const char *header) {
    return fit_under(layout, rule_for(layout, header), field, header);
}

typedef struct {
    int rank, field, column;
} ColumnFit;

static int compare_fits(const void *first, const void *second) {
    const ColumnFit *a = first, *b = second;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return a->field != b->field ? a->field - b->field : a->column - b->column;
}

bool layout_is_name_part(const char *header) {
    return parse_heading_among(header, SURNAME_HEADERS "|" FORENAME_HEADERS);
}

/* A name in two columns: found by their headers, or both mapped to it. */
static void find_forename(SheetLayout *layout, int field) {
    const SheetRow *header = layout->header;
    int *own = &layout->column_of[field];
    const bool is_surname = parse_heading_among(sheet_text(header, *own), SURNAME_HEADERS);
    for (int column = 0; layout->forename_column == NONE && column < header->count; column++) {
        const char *heading = header->cells[column].text;
        if (layout_field(layout, column))
            continue;
        if (layout_fit(layout, &layout->fields[field], heading) == FIT_MAPPED ||
            (is_surname && !rule_for(layout, heading) &&
             parse_heading_among(heading, FORENAME_HEADERS)))
            layout->forename_column = column;
    }
    if (layout->forename_column != NONE &&
        parse_heading_among(sheet_text(header, *own), FORENAME_HEADERS))
        SWAP(int, *own, layout->forename_column);
}

/* The best fits are served first. */
static void match_columns(SheetLayout *layout, const SheetRow *header) {
    Arena scratch = {0};
    ColumnFit *fits = NULL;
    int count = 0;
    for (int column = 0; column < header->count; column++) {
        const char *heading = header->cells[column].text;
        const MapRule *rule = rule_for(layout, heading);
        for (int field = 0; *heading && layout->fields[field].name; field++) {
            const int rank = fit_under(layout, rule, &layout->fields[field], heading);
            if (rank != FIT_NONE)
                *APPEND(&scratch, fits, count) = (ColumnFit){rank, field, column};
        }
    }
    SORT(fits, count, compare_fits);
    layout->header = header;
    layout->matched = 0;
    layout->forename_column = NONE;
    for (int field = 0; layout->fields[field].name; field++)
        layout->column_of[field] = NONE;
    for (int at = 0; at < count; at++) {
        if (layout->column_of[fits[at].field] == NONE && !layout_field(layout, fits[at].column)) {
            layout->column_of[fits[at].field] = fits[at].column;
            layout->matched++;
        }
    }
    for (int field = 0; layout->fields[field].name; field++)
        if (layout->column_of[field] != NONE &&
            dialect_habit(layout->table, &layout->fields[field])->personal)
            find_forename(layout, field);
    arena_free(&scratch);
}

/* A title that is merged across the columns counts once. */
static int count_texts(const SheetRow *row) {
    int count = 0;
    for (int column = 0; column < row->count; column++)
        count += *row->cells[column].text &&
                 (column == 0 || !text_equal(row->cells[column].text, row->cells[column - 1].text));
    return count;
}

/* The first row that is nearly as full as any. */
static const SheetRow *likely_header(const Sheet *sheet) {
    int most = 0;
    for (int at = 0; at < sheet->row_count && at < HEADER_SEARCH_ROWS; at++)
        most = int_max(most, count_texts(&sheet->rows[at]));
    const SheetRow *row = sheet->rows;
    while (4 * count_texts(row) < 3 * most)
        row++;
    return row;
}

SheetLayout layout_find(GivenSheet *given, const Table *table, Arena *arena) {
    const Sheet *sheet = &given->sheet;
    const Field *extra = dialect_of(table)->extra_fields,
                *fields = extra ? fields_join(arena, table->fields, extra) : table->fields;
    SheetLayout layout = {given,
                          sheet,
                          table,
                          fields,
                          .column_of = index_new_array(arena, fields_count(fields)),
                          .forename_column = NONE};
    if (sheet->row_count == 0)
        return layout;
    const SheetRow *best = likely_header(sheet);
    for (int at = 0, most = 0; at < sheet->row_count && at < HEADER_SEARCH_ROWS; at++) {
        match_columns(&layout, &sheet->rows[at]);
        if (layout.matched > most) {
            most = layout.matched;
            best = layout.header;
        }
    }
    match_columns(&layout, best);
    layout.first = best + 1;
    layout.end = sheet->rows + sheet->row_count;
    return layout;
}

bool layout_needs(const SheetLayout *layout, const Field *field) {
    if (layout->sheet->is_calendar && dialect_habit(layout->table, field)->for_all)
        return false;
    return field_is_required(field) || layout->table == &settings_table ||
           (field->type == FIELD_LIST && !field->optional);
}

bool layout_is_complete(const SheetLayout *layout) {
    for (int field = 0; layout->fields[field].name; field++)
        if (layout->column_of[field] == NONE && layout_needs(layout, &layout->fields[field]))
            return false;
    return layout->matched > 0;
}

static double number_in(const SheetRow *row, int column) {
    const char *text = sheet_text(row, column);
    const double number = strchr(text, ':') ? spelling_clock(text) / 60.0 : spelling_amount(text);
    return number > 0 ? number : 0;
}

static bool is_labelled_total(const SheetRow *row) {
    for (int column = 0; column < row->count; column++)
        if (strchr("TtGgSs", *row->cells[column].text) &&
            parse_heading_among(row->cells[column].text, "total|totals|grand total|subtotal|sum"))
            return true;
    return false;
}

/* Whether some column adds up to the row: since the total before it, or in the last row also in
 * all. */
static bool adds_up(const SheetLayout *layout, const SheetRow *total) {
    for (int field = 0; layout->fields[field].name; field++) {
        const int column = layout->column_of[field];
        double sum = 0;
        for (const SheetRow *row = total - 1; column != NONE && row >= layout->header; row--) {
            const bool is_break = row == layout->header || is_labelled_total(row);
            if (is_break && sum > 0 && fabs(sum - number_in(total, column)) < 0.01)
                return true;
            if (is_break && total + 1 < layout->end)
                break;
            sum += is_break ? 0 : number_in(row, column);
        }
    }
    return false;
}

static bool lacks_a_needed_cell(const SheetLayout *layout, const SheetRow *row) {
    for (int field = 0; layout->fields[field].name; field++)
        if (layout->column_of[field] != NONE && layout_needs(layout, &layout->fields[field]) &&
            !*sheet_text(row, layout->column_of[field]))
            return true;
    return false;
}

/* The word alone could be somebody's name, so it takes a second sign. */
static bool is_total(const SheetLayout *layout, const SheetRow *row) {
    return is_labelled_total(row) && (lacks_a_needed_cell(layout, row) || adds_up(layout, row));
}

/* "Page 1 of 3", "End of report" */
static bool is_footer(const SheetLayout *layout, const SheetRow *row) {
    return layout->matched > 1 && count_texts(row) == 1 &&
           dialect_find_word(
               row->cells[row->count - 1].text,
               "total|page|end of|printed|generated|run on|rows|records|confidential") != NONE &&
           (lacks_a_needed_cell(layout, row) || layout->header->count > 2);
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
    if (is_total(layout, row))
        return "a row of totals";
    if (is_footer(layout, row))
        return "a footer";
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

static void weigh_cell(const Field *field, bool is_setting, Cell cell, Date latest,
                       Evidence *evidence) {
    if (cell.kind != CELL_TEXT)
        return;
    if (field->type == FIELD_DATE) {
        const DateReadings date = spelling_date(cell.text, latest);
        evidence->day_first |= date.day_first != NO_DATE && date.month_first == NO_DATE;
        evidence->month_first |= date.month_first != NO_DATE && date.day_first == NO_DATE;
    } else if ((field_is_numeric(field) || is_setting) && strpbrk(cell.text, ".,")) {
        const NumberReadings number = spelling_number(cell.text);
        evidence->point |= !isnan(number.with_point) && isnan(number.with_comma);
        evidence->comma |= !isnan(number.with_comma) && isnan(number.with_point);
    }
}

Conventions layout_conventions(const SheetLayout *layout, const ImportSettings *settings) {
    const Field *fields = layout->fields;
    Conventions given = settings->conventions;
    given.latest = settings->day + YEARS_AHEAD * 365;
    Evidence seen = {0};
    for (const SheetRow *row = layout->first; row < layout->end; row++)
        for (int field = 0; fields[field].name; field++)
            if (layout->column_of[field] != NONE)
                weigh_cell(&fields[field], layout->table == &settings_table,
                           sheet_cell(row, layout->column_of[field]), given.latest, &seen);
    if (!given.dates && seen.day_first != seen.month_first)
        given.dates = seen.day_first ? DATES_DAY_FIRST : DATES_MONTH_FIRST;
    if (!given.dates && !seen.day_first)
        given.dates = rules_date_order(&layout->given->rules);
    if (!given.decimal && seen.point != seen.comma)
        given.decimal = seen.point ? DECIMAL_POINT : DECIMAL_COMMA;
    if (!given.decimal && (seen.comma || layout->sheet->separator != ','))
        given.decimal = DECIMAL_UNKNOWN;
    given.from_sheet = true;
    return given;
}
