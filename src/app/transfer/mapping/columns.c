#include "app/transfer/mapping/columns.h"

#include "app/transfer/mapping/rules.h"
#include "app/transfer/mapping/skips.h"
#include "app/transfer/template.h"

/* A column is judged by so many of its filled cells. */
enum { SAMPLE_SIZE = 20 };

static Label quoted(const char *text) {
    const Label line = sheet_one_line(text);
    return label_format("\"%.*s\"", (int)text_fit(line.text, 60), line.text);
}

static const char *heading_of(const SheetLayout *layout, int column) {
    return sheet_text(layout->header, column);
}

static bool is_filled(const SheetLayout *layout, int column) {
    for (const SheetRow *row = layout->first; row < layout->end; row++)
        if (*sheet_text(row, column))
            return true;
    return false;
}

/* Whether the field takes most of its cells, and they say something. */
static bool values_fit(const SheetLayout *layout, int column, const Field *field) {
    const Conventions any = {DECIMAL_POINT, .from_sheet = true, .latest = date_of(2099, 12, 31)};
    Arena scratch = {0};
    int seen = 0, taken = 0, telling = 0;
    for (const SheetRow *row = layout->first; row < layout->end && seen < SAMPLE_SIZE; row++) {
        const char *text = sheet_text(row, column);
        if (!*text)
            continue;
        const char *ours = dialect_translate(dialect_habit(layout->table, field), text, &scratch);
        Parsed parsed;
        Error ignored;
        const bool fits =
            field_parse_as(field, ours ? ours : text, any, &scratch, &parsed, &ignored) ||
            parsed.ambiguous;
        seen++;
        taken += fits;
        telling += fits && (!ours || *ours);
    }
    arena_free(&scratch);
    return telling > 0 && 2 * taken > seen;
}

static bool shows_signs(const SheetLayout *layout, int column, const Field *field) {
    const char *signs = dialect_habit(layout->table, field)->signs;
    for (const SheetRow *row = layout->first; signs && row < layout->end; row++)
        if (parse_heading_among(sheet_text(row, column), signs))
            return true;
    return false;
}

static bool header_suggests(const SheetLayout *layout, const char *heading, const Field *field) {
    const ColumnHabit *habit = dialect_habit(layout->table, field);
    if (!habit->past && dialect_find_word(heading, "birth|dob|born") != NONE)
        return false;
    Arena scratch = {0};
    const bool named = dialect_find_word(heading, text_fold(&scratch, field->name)) != NONE;
    arena_free(&scratch);
    return named || dialect_find_word(heading, habit->hints) != NONE ||
           dialect_find_word(heading, field->aliases) != NONE;
}

const Field *columns_guess(const SheetLayout *layout, int column) {
    enum { NO_SIGN, BY_VALUES, BY_A_WORD, BY_SPELLING };
    const char *heading = heading_of(layout, column);
    const Field *best = NULL;
    for (int at = 0, strongest = NO_SIGN; layout->fields[at].name; at++) {
        const Field *field = &layout->fields[at];
        if (layout->column_of[at] != NONE || field->derived)
            continue;
        const bool is_telling = dialect_habit(layout->table, field)->vital ||
                                (field->type == FIELD_DATE && layout_needs(layout, field));
        int sign = NO_SIGN;
        if (*heading && text_nearest(heading, &field->name, 1))
            sign = BY_SPELLING;
        else if (header_suggests(layout, heading, field) && values_fit(layout, column, field))
            sign = BY_A_WORD;
        else if ((is_telling && values_fit(layout, column, field)) ||
                 shows_signs(layout, column, field))
            sign = BY_VALUES;
        if (sign > strongest) {
            strongest = sign;
            best = field;
        }
    }
    return best;
}

/* A field that the column's header fits, though another column has it. */
static int rivalled_field(const SheetLayout *layout, int column) {
    for (int field = 0; layout->fields[field].name; field++)
        if (layout->column_of[field] != NONE &&
            layout_fit(layout, &layout->fields[field], heading_of(layout, column)) != FIT_NONE)
            return field;
    return NONE;
}

const Field *columns_contested(const SheetLayout *layout, int column) {
    const int at = rivalled_field(layout, column);
    if (at == NONE)
        return NULL;
    const Field *field = &layout->fields[at];
    const int own = layout_fit(layout, field, heading_of(layout, column)),
              rival = layout_fit(layout, field, heading_of(layout, layout->column_of[at]));
    return own == rival ? field : NULL;
}

bool columns_in_doubt(const SheetLayout *layout, int column) {
    if (columns_contested(layout, column))
        return true;
    if (rules_for_column(&layout->given->rules, heading_of(layout, column)) ||
        skips_is_status(layout, column))
        return false;
    const Field *guess = columns_guess(layout, column);
    if (guess && shows_signs(layout, column, guess))
        return true;
    return guess && !layout_needs(layout, guess) && values_fit(layout, column, guess) &&
           (guess->type == FIELD_DATE || dialect_habit(layout->table, guess)->vital);
}

/* What was said when these headers were mapped need not be said every Monday. */
static bool was_mapped_before(const SheetLayout *layout) {
    const MapRules *rules = &layout->given->rules;
    return rules->count > 0 && rules->items[0].kind == MAP_COLUMN && !rules->items[0].is_new;
}

static void report_rival(Import *import, const SheetLayout *layout, int column, int field) {
    const char *heading = heading_of(layout, column), *source = layout->sheet->source,
               *taken = heading_of(layout, layout->column_of[field]),
               *name = layout->fields[field].name;
    const int line = layout->header->line;
    if (parse_same_heading(heading, taken))
        import_problem(import, "%s:%d: the column %s appears twice. Remove one.", source, line,
                       quoted(heading).text);
    else if (columns_contested(layout, column))
        import_problem(import, "%s:%d: %s and %s could both be %s. Name just one, as in %s.",
                       source, line, quoted(taken).text, quoted(heading).text, name,
                       rule_as_option(MAP_COLUMN, heading, name).text);
    else if (layout_fit(layout, &layout->fields[field], taken) != FIT_MAPPED &&
             !was_mapped_before(layout))
        import_warn(import,
                    "%s:%d: %s was taken for %s, and %s was ignored. For the other, add %s.",
                    source, line, quoted(taken).text, name, quoted(heading).text,
                    rule_as_option(MAP_COLUMN, heading, name).text);
}

static void report_extra_column(Import *import, const SheetLayout *layout, int column) {
    const char *heading = heading_of(layout, column), *source = layout->sheet->source;
    const int line = layout->header->line, rivalled = rivalled_field(layout, column);
    const MapRule *rule = rules_for_column(&layout->given->rules, heading);
    const Field *guess = columns_guess(layout, column);
    if (rivalled != NONE) {
        report_rival(import, layout, column, rivalled);
    } else if (rule || skips_is_status(layout, column) || layout->sheet->is_calendar) {
        return;
    } else if (guess && columns_in_doubt(layout, column) && !*heading) {
        import_problem(import,
                       "%s:%d: column %d has no header, and may be %s. Head it, or remove it.",
                       source, line, column + 1, guess->name);
    } else if (guess && columns_in_doubt(layout, column)) {
        import_problem(import,
                       "%s:%d: the column %s may be %s, which would change what its rows mean. "
                       "Add %s, or to ignore it %s.",
                       source, line, quoted(heading).text, guess->name,
                       rule_as_option(MAP_COLUMN, heading, guess->name).text,
                       rule_as_option(MAP_COLUMN, heading, "").text);
    } else if (*heading && !was_mapped_before(layout)) {
        import_warn(import, "%s:%d: the column %s is not part of %s and was ignored%s.", source,
                    line, quoted(heading).text, layout->table->name,
                    guess ? label_format(" (did you mean \"%s\"?)", guess->name).text : "");
    } else if (!*heading && is_filled(layout, column)) {
        import_warn(import, "%s:%d: column %d has no header and was ignored.", source, line,
                    column + 1);
    }
}

static void report_missing_column(Import *import, const SheetLayout *layout, const Field *field) {
    const char *likely = NULL;
    for (int column = layout->header->count - 1; column >= 0; column--)
        if (!layout_field(layout, column) && *heading_of(layout, column) &&
            columns_guess(layout, column) == field)
            likely = heading_of(layout, column);
    const Label option = rule_as_option(MAP_COLUMN, likely ? likely : "ITS HEADER", field->name);
    if (likely)
        import_problem(import,
                       "%s:%d: the column \"%s\" is missing. Is it the one headed %s? Then add %s.",
                       layout->sheet->source, layout->header->line, field->name,
                       quoted(likely).text, option.text);
    else
        import_problem(import,
                       "%s:%d: the column \"%s\" is missing. Add it, with %s. If it is there under "
                       "another header, add %s.",
                       layout->sheet->source, layout->header->line, field->name,
                       field_expectation(field).text, option.text);
}

static const char *column_names(const SheetLayout *layout, Arena *arena) {
    Text names = {0};
    for (const Field *field = layout->fields; field->name; field++) {
        text_separate(&names, ", ");
        text_add(&names, field->name);
    }
    return text_finish(&names, arena);
}

/* With several sheets, a rule that is no use to this one may be meant for another. */
static void check_rules(Import *import, const SheetLayout *layout) {
    for (int column = 0; import->sheet_count == 1 && column < layout->header->count; column++) {
        const char *heading = heading_of(layout, column);
        const MapRule *rule = rules_for_column(&layout->given->rules, heading);
        bool known = !rule || !*rule->value;
        for (const Field *field = layout->fields; !known && field->name; field++)
            known = layout_fit(layout, field, heading) == FIT_MAPPED;
        if (!known)
            import_problem(import, "%s: %s has no such column. Choose from %s.",
                           rule_as_option(MAP_COLUMN, heading, rule->value).text,
                           layout->table->name, column_names(layout, &import->run_arena));
    }
}

static void warn_of_sheet(Import *import, const SheetLayout *layout) {
    const char *source = layout->sheet->source;
    if (layout->sheet->ends_abruptly)
        import_warn(import,
                    "%s:%d: the file ends in the middle of this row. Check that it is not cut off.",
                    source, layout->end[-1].line);
    if (layout->header > layout->sheet->rows && !was_mapped_before(layout))
        import_warn(import, "%s:%d: the header is here, and what stands above it was ignored.",
                    source, layout->header->line);
}

bool columns_check(Import *import, const SheetLayout *layout) {
    const int problems_before = import->problems.count;
    if (!layout->header) {
        import_problem(import, "%s: is empty. Begin it with a line that names the columns: %s.",
                       layout->sheet->source, column_names(layout, &import->run_arena));
        return false;
    }
    check_rules(import, layout);
    if (layout->matched == 0) {
        import_problem(
            import,
            "%s: has no header that names a column of %s: %s. Begin it with such a line, "
            "or say what its own headers mean, as in %s.",
            layout->sheet->source, layout->table->name, column_names(layout, &import->run_arena),
            rule_as_option(MAP_COLUMN, "ITS HEADER", layout->fields->name).text);
    } else {
        warn_of_sheet(import, layout);
        for (int field = 0; layout->fields[field].name; field++)
            if (layout->column_of[field] == NONE && layout_needs(layout, &layout->fields[field]))
                report_missing_column(import, layout, &layout->fields[field]);
        for (int column = 0; column < layout->header->count; column++)
            if (!layout_field(layout, column) &&
                !text_equal(heading_of(layout, column), TEMPLATE_MARK_COLUMN))
                report_extra_column(import, layout, column);
    }
    layout->given->misfit = import->problems.count > problems_before;
    return !layout->given->misfit;
}
