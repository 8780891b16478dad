#include "app/transfer/import_sheet.h"

#include "app/catalog.h"
#include "data/common.h"
#include "data/spelling.h"
#include "store/rows.h"

#include <math.h>

typedef struct {
    Import *import;
    Names *names;
    const Sheet *sheet;
    const Table *table;
    const int *column_of; /* by field; NONE if the sheet lacks it */
    int header_width;
    Conventions conventions;
    bool told_of_dates;
    Rows stored; /* only when merging */
    Index stored_keys, lines_by_key;
} Reading;

static Label place(const Reading *reading, const SheetRow *line, int field) {
    const char *name = reading->table->fields[field].name;
    const int column = reading->column_of[field];
    return column == NONE ? label_format("%d: %s", line->line, name)
                          : label_format("%d: column %d (%s)", line->line, column + 1, name);
}

static void report_cell(const Reading *reading, const SheetRow *line, int field,
                        const Error *error) {
    import_problem(reading->import, "%s:%s: %s", reading->sheet->source,
                   place(reading, line, field).text, error->message);
}

/* What Excel makes of a long id that it took for a number: 1.23457E+11. */
static bool is_mangled_id(const char *text) {
    const char *exponent = strstr(text, "E+");
    return exponent && strchr(".,", text[1]) && !isnan(spelling_number(exponent + 1).with_point) &&
           text + strspn(text, "0123456789.,") == exponent;
}

static void warn_of_reading(Reading *reading, const SheetRow *line, int field, const Field *rule,
                            const Parsed *parsed) {
    const char *found = sheet_text(line, reading->column_of[field]);
    const bool date = rule->type == FIELD_DATE;
    Label warning = {{0}};
    if (parsed->rounded)
        warning = label_format("%.40s minutes were rounded up to %s.", found, parsed->text);
    else if (parsed->ambiguous && !date)
        warning = label_format("the point in %.40s was read as a decimal point. If it separates "
                               "thousands, import with --decimal comma.",
                               found);
    else if (parsed->ambiguous && !reading->told_of_dates)
        warning = label_format("%.40s was read as %s, since other dates here have the %s first.",
                               found, parsed->text,
                               reading->conventions.dates == DATES_DAY_FIRST ? "day" : "month");
    else if (rule->type == FIELD_NAME && is_mangled_id(parsed->text))
        warning = label_format("%s looks like a long id that a spreadsheet has cut short. Format "
                               "the column as text and enter it again.",
                               parsed->text);
    reading->told_of_dates |= date && parsed->ambiguous;
    if (*warning.text)
        import_warn(reading->import, "%s:%s: %s", reading->sheet->source,
                    place(reading, line, field).text, warning.text);
}

static bool parse_cell(const Reading *reading, Cell cell, const Field *rule, Record *row,
                       Parsed *parsed, Error *error) {
    if (cell.kind == CELL_ERROR)
        return FAIL(error, "found a spreadsheet error (%.40s), expected %s", cell.text,
                    field_expectation(rule).text);
    reading->names->conventions = reading->conventions;
    if (cell.kind == CELL_NUMBER)
        reading->names->conventions.decimal = DECIMAL_POINT;
    const Date day =
        reading->table->dated ? record_int(row, "date") : reading->import->settings.day;
    return names_read(reading->names, rule, cell.text, day, row->arena, parsed, error) ||
           (parsed->ambiguous &&
            FAIL(error, "%s, or import with %s", error->message,
                 rule->type == FIELD_DATE ? "--dates day-first or --dates month-first"
                                          : "--decimal point or --decimal comma"));
}

/* `rule` is the field's own description, except for a setting's value. */
static bool read_cell(Reading *reading, const SheetRow *line, int field, const Field *rule,
                      Record *row) {
    const int column = reading->column_of[field];
    if (column == NONE || rule->derived)
        return true;
    Parsed parsed;
    Error error;
    if (!parse_cell(reading, sheet_cell(line, column), rule, row, &parsed, &error)) {
        report_cell(reading, line, field, &error);
        return false;
    }
    warn_of_reading(reading, line, field, rule, &parsed);
    row->cells[field] = parsed.text;
    return true;
}

static bool read_setting(Reading *reading, const SheetRow *line, Record *row) {
    enum { SETTING, VALUE };
    Error error;
    const Field *setting =
        catalog_find_setting(sheet_text(line, reading->column_of[SETTING]), &error);
    if (!setting) {
        report_cell(reading, line, SETTING, &error);
        return false;
    }
    row->cells[SETTING] = setting->name;
    return read_cell(reading, line, VALUE, setting, row);
}

static bool read_cells(Reading *reading, const SheetRow *line, Record *row) {
    if (reading->table == &settings_table)
        return read_setting(reading, line, row);
    int count = fields_count(row->fields);
    /* The date comes first, since it says which day's names the references mean. */
    if (reading->table->dated) {
        count--;
        if (!read_cell(reading, line, count, &row->fields[count], row))
            return false;
        if (!record_has(row, "date"))
            record_set_number(row, "date", reading->import->settings.day);
    }
    bool good = true;
    for (int field = 0; field < count; field++)
        good &= read_cell(reading, line, field, &row->fields[field], row);
    return good;
}

static void keep_stored_cells(const Reading *reading, const char *key, Record *row) {
    const int twin = index_get(&reading->stored_keys, key);
    for (int field = 0; row->fields[field].name; field++) {
        const bool stamp = row->fields[field].stamped && !*row->cells[field],
                   absent = reading->import->settings.merge && reading->column_of[field] == NONE;
        if (twin != NONE && (stamp || absent))
            row->cells[field] = reading->stored.items[twin].cells[field];
        else if (stamp)
            record_set_number(row, row->fields[field].name, reading->import->settings.day);
    }
}

static bool needs_stored_cells(const Reading *reading) {
    bool needed = reading->import->settings.merge;
    for (const Field *field = reading->table->fields; field->name; field++)
        needed |= field->stamped;
    return needed && !reading->table->keeper;
}

/* In a CSV file this is the sign of a separator inside a cell, which has shifted the others. */
static void report_overhang(const Reading *reading, const SheetRow *line) {
    const char *found = line->cells[line->count - 1].text;
    const bool csv = reading->sheet->separator != '\0';
    (csv ? import_problem : import_warn)(
        reading->import, "%s:%d: column %d: found \"%.*s\" beyond the last header%s",
        reading->sheet->source, line->line, line->count, (int)text_fit(found, 60), found,
        csv ? ". Put a cell that holds a comma or a semicolon in quotes." : ", and ignored it.");
}

static void read_row(Reading *reading, const SheetRow *line, Record *row) {
    const char *source = reading->sheet->source;
    if (line->count > reading->header_width)
        report_overhang(reading, line);
    if (!read_cells(reading, line, row))
        return;
    const char *key = row_key(row->arena, row);
    const int earlier = index_get(&reading->lines_by_key, key);
    if (earlier != NONE)
        import_problem(reading->import,
                       "%s:%d: %s is already on line %d. Keep one of the two rows.", source,
                       line->line, row_label(row).text, earlier);
    else
        index_put(&reading->lines_by_key, row->arena, key, line->line);

    if (!reading->table->keeper)
        keep_stored_cells(reading, key, row);
    Error error;
    const char *at_fault =
        reading->table->check_row ? reading->table->check_row(row, &error) : NULL;
    if (at_fault)
        report_cell(reading, line, fields_find(row->fields, at_fault), &error);
}

static RowsOrigin origin_of(const SheetLayout *layout, const Rows *rows) {
    const int field_count = fields_count(rows->table->fields);
    const RowsOrigin origin = {layout->sheet->source,
                               NEW(rows->arena, int, layout->end - layout->first),
                               NEW(rows->arena, bool, field_count)};
    for (int field = 0; field < field_count; field++)
        origin.lacks[field] = layout->column_of[field] == NONE;
    return origin;
}

bool import_read_sheet(Import *import, Names *names, const SheetLayout *layout, Rows *rows,
                       Error *error) {
    if (!layout_check(import, layout))
        return true;
    Reading reading = {.import = import,
                       .names = names,
                       .sheet = layout->sheet,
                       .table = rows->table,
                       .column_of = layout->column_of,
                       .header_width = layout->header->count,
                       .conventions = layout_conventions(layout, import->settings.conventions),
                       .told_of_dates = import->settings.conventions.dates != DATES_UNKNOWN,
                       .stored = rows_new(rows->arena, rows->table)};
    if (needs_stored_cells(&reading) && !rows_load(names->store, &reading.stored, NO_DATE, error))
        return false;
    for (int at = 0; at < reading.stored.count; at++)
        index_put(&reading.stored_keys, rows->arena,
                  row_key(rows->arena, &reading.stored.items[at]), at);
    rows->origin = origin_of(layout, rows);
    for (const SheetRow *line = layout->first;
         line < layout->end && import->problems.count < PROBLEM_LIMIT; line++) {
        const char *non_data = layout_non_data(layout, line);
        rows->origin.lines[rows->count] = line->line;
        if (non_data)
            import_warn(import, "%s:%d: is %s, and was left out.", layout->sheet->source,
                        line->line, non_data);
        else
            read_row(&reading, line, rows_add(rows));
    }
    return true;
}
