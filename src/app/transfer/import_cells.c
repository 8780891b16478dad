#include "app/transfer/import_cells.h"

#include "app/catalog.h"
#include "app/transfer/mapping/rules.h"
#include "data/common.h"

#include <math.h>

CellReader cells_begin(Import *import, Names *names, const SheetLayout *layout) {
    const Conventions conventions = layout_conventions(layout, &import->settings);
    layout->given->dates = conventions.dates;
    return (CellReader){
        import,      names,   layout,
        conventions, {names}, .told_of_dates = import->settings.conventions.dates != DATES_UNKNOWN};
}

static Label place(const CellReader *reader, const SheetRow *line, int field) {
    const char *name = reader->layout->fields[field].name;
    const int column = reader->layout->column_of[field];
    return column == NONE ? label_format("%d: %s", line->line, name)
                          : label_format("%d: column %d (%s)", line->line, column + 1, name);
}

void cells_report(const CellReader *reader, const SheetRow *line, int field, const Error *error) {
    if (!reader->quiet)
        import_problem(reader->import, "%s:%s: %s", reader->layout->sheet->source,
                       place(reader, line, field).text, error->message);
}

/* One cell on its way. */
typedef struct {
    const SheetRow *line;
    int field;
    const Field *rule; /* the field's own description, except for a setting's value */
    const ColumnHabit *habit;
    Cell cell;
    Arena *arena;
    Parsed parsed;
    Error error;
} CellRead;

/* What Excel makes of a long id that it took for a number: 1.23457E+11. */
static bool is_mangled_id(const char *text) {
    const char *exponent = strpbrk(text, "Ee");
    return exponent && exponent > text && exponent[1] == '+' &&
           text + strspn(text, "0123456789.,") == exponent && !isnan(spelling_amount(exponent + 1));
}

/* A spreadsheet keeps fifteen digits of what is typed, and turns the rest into zeros. */
static bool may_have_lost_digits(const CellRead *read) {
    const char *text = read->cell.text;
    return read->cell.kind == CELL_NUMBER && read->rule->type == FIELD_NAME &&
           strspn(text, "0123456789") > 15 && text[strlen(text) - 1] == '0';
}

static void warn_of_reading(CellReader *reader, const CellRead *read) {
    const char *found = read->cell.text;
    const Parsed *parsed = &read->parsed;
    const bool date = read->rule->type == FIELD_DATE;
    Label warning = {{0}};
    if (parsed->rounded) {
        warning = label_format("%.40s minutes were rounded up to %s.", found, parsed->text);
    } else if (parsed->ambiguous && !date) {
        warning = label_format("the point in %.40s was read as a decimal point. If it separates "
                               "thousands, import with --decimal comma.",
                               found);
    } else if (parsed->ambiguous && !reader->told_of_dates) {
        warning = label_format(
            "%.40s was read as %s, since %s have the %s first.", found, parsed->text,
            rules_date_order(&reader->layout->given->rules) == reader->conventions.dates
                ? "files with these headers"
                : "other dates here",
            reader->conventions.dates == DATES_DAY_FIRST ? "day" : "month");
        reader->told_of_dates = true;
    } else if (parsed->short_year && !reader->told_of_years) {
        warning = label_format("years have two digits here, and %.40s was read as %s.", found,
                               parsed->text);
        reader->told_of_years = true;
    } else if (read->habit->vital && !read->habit->time_goes_to &&
               (parsed->time.minute || parsed->time.half)) {
        warning = label_format("%.40s was read as the whole day.", found);
    } else if (may_have_lost_digits(read)) {
        warning = label_format("%.40s is stored as a number, of which a spreadsheet keeps fifteen "
                               "digits. Check its last one.",
                               found);
    }
    if (*warning.text)
        import_warn(reader->import, "%s:%s: %s", reader->layout->sheet->source,
                    place(reader, read->line, read->field).text, warning.text);
}

/* An id or a phone number is what the sheet shows, not the number under it. */
static bool take_as_shown(const CellReader *reader, CellRead *read) {
    Cell *cell = &read->cell;
    const FieldType type = read->rule->type;
    const bool is_stored = read->field < fields_count(reader->layout->table->fields);
    if (!is_stored || (type != FIELD_NAME && type != FIELD_TEXT && type != FIELD_REFERENCE))
        return true;
    const bool became_a_date =
        (cell->kind == CELL_DATE || cell->kind == CELL_TIME) && reader->layout->table->confidential;
    if ((cell->shown && !*cell->shown) || became_a_date)
        return FAIL(&read->error,
                    "found %.40s, which the workbook does not hold as it shows it. Format the "
                    "column as text and enter it again",
                    cell->text);
    if (cell->shown)
        cell->text = cell->shown;
    return !is_mangled_id(cell->text) ||
           FAIL(&read->error,
                "%.40s looks like a long id that a spreadsheet has cut short. Format the column as "
                "text and enter it again",
                cell->text);
}

static const char *in_our_words(const CellReader *reader, const CellRead *read) {
    const Field *rule = read->rule;
    const char *text = read->cell.text, *ours = dialect_translate(read->habit, text, read->arena);
    if (ours || rule->type != FIELD_CHOICE || !*text || reader->layout->table->confidential)
        return ours ? ours : text;
    const char *table = reader->layout->table->name;
    if (rule->optional && rule->empty_means &&
        names_translate(reader->names, table, text, CHOICES(rule->empty_means)))
        return "";
    ours = names_translate(reader->names, table, text, rule->choices);
    return ours ? ours : text;
}

static bool match_person(CellReader *reader, CellRead *read) {
    if (!read->habit->personal || !read->rule->references)
        return false;
    bool sure;
    const Label where = label_format("%s:%d", reader->layout->sheet->source, read->line->line);
    const char *name = reader->quiet
                           ? names_find_person(reader->names, read->rule, read->cell.text, &sure)
                           : words_match_person(reader->import, &reader->people, read->rule,
                                                read->cell.text, where.text, &read->error);
    if (name)
        read->parsed.text = arena_copy(read->arena, name);
    return name != NULL;
}

static void note_unknown_word(const CellReader *reader, const CellRead *read) {
    const Field *rule = read->rule;
    const SheetLayout *layout = reader->layout;
    const bool is_name =
                   rule->type == FIELD_REFERENCE && !catalog_table(rule->references)->confidential,
               is_choice = rule->type == FIELD_CHOICE && !layout->table->confidential;
    if ((!is_name && !is_choice) || !*read->cell.text || reader->quiet)
        return;
    const int column = layout->column_of[read->field];
    UnknownWord *unknown = words_note(reader->import, layout->given,
                                      sheet_text(layout->header, column), read->cell.text);
    if (!unknown || unknown->field)
        return;
    unknown->cell = sheet_text(read->line, column); /* of a name in two columns, the surname */
    Lines choices = {0};
    Error ignored;
    if (is_name)
        names_list(reader->names, rule, NO_DATE, &choices, &ignored);
    for (const char *const *choice = rule->choices; choice && *choice; choice++)
        lines_add(&choices, "%s", *choice);
    for (int number = (int)rule->min; rule->or_number && number <= rule->max; number++)
        lines_add(&choices, "%d", number);
    if (rule->optional && rule->empty_means)
        lines_add(&choices, "%s", rule->empty_means);
    words_offer(reader->import, unknown, rule, &choices);
    lines_free(&choices);
}

static bool parse_cell(CellReader *reader, CellRead *read, Date day) {
    if (read->cell.kind == CELL_ERROR)
        return FAIL(&read->error, "found a spreadsheet error (%.40s), expected %s", read->cell.text,
                    field_expectation(read->rule).text);
    if (!take_as_shown(reader, read))
        return false;
    Conventions *conventions = &reader->names->conventions;
    *conventions = reader->conventions;
    if (read->cell.kind == CELL_NUMBER)
        conventions->decimal = DECIMAL_POINT;
    if (read->habit->past)
        conventions->latest = reader->import->settings.day;
    if (names_read(reader->names, read->rule, in_our_words(reader, read), day, read->arena,
                   &read->parsed, &read->error) ||
        match_person(reader, read))
        return true;
    note_unknown_word(reader, read);
    if (!read->parsed.ambiguous)
        return false;
    const bool date = read->rule->type == FIELD_DATE;
    if (date && !reader->layout->given->has_ambiguous_date && !reader->quiet) {
        reader->layout->given->has_ambiguous_date = true;
        reader->import->ambiguous_date = read->cell.text;
    }
    return FAIL(&read->error, "%s, or import with %s", read->error.message,
                date ? "--dates day-first or --dates month-first"
                     : "--decimal point or --decimal comma");
}

static void pass_time_on(const CellRead *read, Record *row) {
    const TimeOfDay time = read->parsed.time;
    if (time.half != NO_HALF)
        record_set(row, read->habit->time_goes_to, time.half == FIRST_HALF ? "AM" : "PM");
    else if (time.minute > 0)
        record_set(row, read->habit->time_goes_to, clock_label(time.minute).text);
}

static bool read_cell(CellReader *reader, const SheetRow *line, int field, const Field *rule,
                      Record *row) {
    const SheetLayout *layout = reader->layout;
    const int column = layout->column_of[field];
    if (column == NONE || rule->derived)
        return true;
    CellRead read = {
        line,      field, rule, dialect_habit(layout->table, rule), sheet_cell(line, column),
        row->arena};
    const char *forename = read.habit->personal && layout->forename_column != NONE
                               ? sheet_text(line, layout->forename_column)
                               : "";
    if (*forename)
        read.cell = (Cell){arena_format(row->arena, "%s%s%s", read.cell.text,
                                        *read.cell.text ? ", " : "", forename)};
    const Date day = layout->table->dated ? record_int(row, "date") : reader->import->settings.day;
    if (!parse_cell(reader, &read, day)) {
        cells_report(reader, line, field, &read.error);
        return false;
    }
    if (!reader->quiet)
        warn_of_reading(reader, &read);
    if (*read.parsed.text) /* an empty cell leaves the time that a date has passed on */
        row->cells[field] = read.parsed.text;
    if (read.habit->time_goes_to)
        pass_time_on(&read, row);
    return true;
}

static bool read_setting(CellReader *reader, const SheetRow *line, Record *row) {
    enum { SETTING, VALUE };
    Error error;
    const Field *setting =
        catalog_find_setting(sheet_text(line, reader->layout->column_of[SETTING]), &error);
    if (!setting) {
        cells_report(reader, line, SETTING, &error);
        return false;
    }
    row->cells[SETTING] = setting->name;
    return read_cell(reader, line, VALUE, setting, row);
}

bool cells_read(CellReader *reader, const SheetRow *line, Record *row) {
    if (reader->layout->table == &settings_table)
        return read_setting(reader, line, row);
    int count = fields_count(row->fields);
    /* The date comes first, since it says which day's names the references mean. */
    if (reader->layout->table->dated) {
        count--;
        if (!read_cell(reader, line, count, &row->fields[count], row))
            return false;
        if (!record_has(row, "date"))
            record_set_number(row, "date", reader->import->settings.day);
    }
    bool good = true;
    for (int field = 0; field < count; field++)
        good &= read_cell(reader, line, field, &row->fields[field], row);
    return good;
}
