#include "app/transfer/mapping/rules.h"

#include "app/catalog.h"
#include "app/transfer/mapping/skips.h"
#include "app/transfer/mapping/tables.h"
#include "base/number.h"
#include "store/rows.h"

#include <math.h>

void rules_add(MapRules *rules, Arena *arena, MapRule rule) {
    rule.theirs = arena_copy(arena, rule.theirs);
    rule.value = arena_copy(arena, rule.value);
    *APPEND(arena, rules->items, rules->count) = rule;
}

static bool is_about_rows(const MapRule *rule) {
    return rule->kind == MAP_SKIP || rule->kind == MAP_KEEP;
}

const MapRule *rules_for_column(const MapRules *rules, const char *header) {
    for (int at = rules->count - 1; at >= 0; at--)
        if (rules->items[at].kind == MAP_COLUMN && sheet_same_text(header, rules->items[at].theirs))
            return &rules->items[at];
    return NULL;
}

const MapRule *rules_for_word(const MapRules *rules, const char *header, const char *word) {
    for (int at = rules->count - 1; at >= 0; at--) {
        const MapRule *rule = &rules->items[at];
        if (is_about_rows(rule) && sheet_same_text(header, rule->theirs) &&
            text_alike(word, rule->value))
            return rule;
    }
    return NULL;
}

DateOrder rules_date_order(const MapRules *rules) {
    for (int at = rules->count - 1; at >= 0; at--)
        if (rules->items[at].kind == MAP_DATES)
            return text_alike(rules->items[at].value, "month-first") ? DATES_MONTH_FIRST
                                                                     : DATES_DAY_FIRST;
    return DATES_UNKNOWN;
}

Label rule_as_option(MapRuleKind kind, const char *theirs, const char *value) {
    static const char *const names[] = {[MAP_COLUMN] = "map",
                                        [MAP_SKIP] = "skip",
                                        [MAP_KEEP] = "keep",
                                        [MAP_DATES] = "dates",
                                        [MAP_SYNONYM] = "synonym"};
    const Label pair =
        label_format("%s=%s", sheet_one_line(theirs).text, sheet_one_line(value).text);
    const char quote = strchr(pair.text, '\'') ? '"' : '\'';
    return label_format("--%s %c%s%c", names[kind], quote, pair.text, quote);
}

static bool is_a_value(const char *text) {
    const DateReadings date = spelling_date(text, date_of(2099, 12, 31));
    return date.day_first != NO_DATE || date.month_first != NO_DATE ||
           (!isnan(spelling_amount(text)) && !*spelling_number(text).unit);
}

/* The same in any order of the columns. Dates do not count, so each month's rota has the same. */
static Label fingerprint(const SheetRow *header) {
    Arena scratch = {0};
    uint64_t sum = 0;
    for (int column = 0; column < header->count; column++)
        if (*header->cells[column].text && !is_a_value(header->cells[column].text))
            sum += text_hash(TEXT_HASH_START, text_fold(&scratch, header->cells[column].text));
    arena_free(&scratch);
    return label_format("L%08x", (unsigned)(sum ^ sum >> 32));
}

static void recall_rows(Import *import, const Rows *stored, const char *layout, GivenSheet *given) {
    for (int at = 0; at < stored->count; at++) {
        const Record *row = &stored->items[at];
        if (!text_equal(record_text(row, "layout"), layout))
            continue;
        Error ignored;
        const Table *table = catalog_find_table(record_text(row, "table"), &ignored);
        if (!given->table)
            given->table = table;
        if (given->table == table)
            rules_add(&given->rules, &import->run_arena,
                      (MapRule){(MapRuleKind)record_int(row, "rule"), record_text(row, "header"),
                                record_text(row, "value"), NONE});
    }
}

static bool has_header(const Sheet *sheet, const char *header) {
    for (int at = 0; at < sheet->row_count && at < HEADER_SEARCH_ROWS; at++)
        for (int column = 0; column < sheet->rows[at].count; column++)
            if (sheet_same_text(sheet->rows[at].cells[column].text, header))
                return true;
    return false;
}

static void hand_out(Import *import, const MapRule *rule) {
    bool used = false;
    for (int at = 0; at < import->sheet_count; at++) {
        GivenSheet *given = &import->sheets[at];
        used |= given->unreadable;
        if ((rule->sheet == NONE || rule->sheet == at) && has_header(&given->sheet, rule->theirs)) {
            rules_add(&given->rules, &import->run_arena, *rule);
            used = true;
        }
    }
    if (!used && import->sheet_count > 0)
        import_problem(import, "%s: no column is headed \"%s\". Spell it as the file does.",
                       rule_as_option(rule->kind, rule->theirs, rule->value).text,
                       sheet_one_line(rule->theirs).text);
}

bool rules_recall(Import *import, Store *store, Error *error) {
    Rows stored = rows_new(&import->run_arena, &file_maps_table);
    if (!rows_load(store, &stored, NO_DATE, error))
        return false;
    for (int at = 0; at < import->sheet_count; at++) {
        GivenSheet *given = &import->sheets[at];
        given->rules = (MapRules){0};
        const int rows = stored.count ? int_min(given->sheet.row_count, HEADER_SEARCH_ROWS) : 0;
        for (int row = 0; row < rows && given->rules.count == 0; row++)
            recall_rows(import, &stored, fingerprint(&given->sheet.rows[row]).text, given);
    }
    for (int at = 0; at < import->settings.rules.count; at++)
        if (import->settings.rules.items[at].kind != MAP_SYNONYM)
            hand_out(import, &import->settings.rules.items[at]);
    return true;
}

/* Staff can read the rules, and erasing a patient does not look at them. A header row with a date
 * or a number in it is more likely the first patient. */
static bool may_name_a_patient(const SheetLayout *layout, const MapRule *rule, int column) {
    if (!layout->table->confidential)
        return false;
    for (int at = 0; at < layout->header->count; at++)
        if (is_a_value(layout->header->cells[at].text))
            return true;
    return is_about_rows(rule) && !skips_is_category(layout, column);
}

static void add_row(Rows *rows, const SheetLayout *layout, const MapRule *rule) {
    Record *row = rows_add(rows);
    record_set(row, "layout", fingerprint(layout->header).text);
    record_set(row, "header", sheet_one_line(rule->theirs).text);
    record_set_number(row, "rule", rule->kind);
    record_set(row, "value", sheet_one_line(rule->value).text);
    record_set(row, "table", layout->table->name);
}

static int column_headed(const SheetLayout *layout, const char *header) {
    for (int column = 0; column < layout->header->count; column++)
        if (sheet_same_text(layout->header->cells[column].text, header))
            return column;
    return NONE;
}

/* Returns whether any of them is new. */
static bool add_rows(Import *import, const SheetLayout *layout, Rows *rows) {
    const MapRules *rules = &layout->given->rules;
    bool any_new = false;
    for (int at = 0; at < rules->count; at++) {
        const MapRule *rule = &rules->items[at];
        const int column = column_headed(layout, rule->theirs);
        const MapRule *holding = is_about_rows(rule)
                                     ? rules_for_word(rules, rule->theirs, rule->value)
                                     : rules_for_column(rules, rule->theirs);
        if (column == NONE || holding != rule || !*rule->theirs)
            continue;
        if (may_name_a_patient(layout, rule, column)) {
            import_warn(import, "%s is not remembered, since it may name a patient.",
                        rule_as_option(rule->kind, rule->theirs, rule->value).text);
            continue;
        }
        add_row(rows, layout, rule);
        any_new |= rule->is_new;
    }
    return any_new;
}

/* Files with our own headers come from anywhere, so only another system's order is kept. */
static void add_date_order(const SheetLayout *layout, Rows *rows) {
    const DateOrder order = layout->given->dates;
    bool foreign = rows->count > 0;
    const char *header = NULL;
    for (int field = 0; layout->fields[field].name; field++) {
        const int column = layout->column_of[field];
        if (column == NONE || layout->fields[field].type != FIELD_DATE)
            continue;
        header = header ? header : sheet_text(layout->header, column);
        foreign |=
            !parse_same_heading(sheet_text(layout->header, column), layout->fields[field].name) &&
            !field_has_alias(&layout->fields[field], sheet_text(layout->header, column));
    }
    if (foreign && header && order != DATES_UNKNOWN)
        add_row(
            rows, layout,
            &(MapRule){MAP_DATES, header, order == DATES_DAY_FIRST ? "day-first" : "month-first"});
}

bool rules_remember(Import *import, Store *store, const SheetLayout *layout, Error *error) {
    if (!layout->header)
        return true;
    Rows rows = rows_new(&import->run_arena, &file_maps_table), stored = rows;
    const bool any_new = add_rows(import, layout, &rows);
    add_date_order(layout, &rows);
    if (rows.count == 0)
        return true;
    if (any_new)
        lines_add(&import->outcome, "The mapping is remembered for files with the headers of %s.",
                  layout->sheet->source);
    if (!rows_load(store, &stored, NO_DATE, error))
        return false;
    const Label own = fingerprint(layout->header);
    for (int at = 0; at < stored.count; at++)
        if (!text_equal(record_text(&stored.items[at], "layout"), own.text))
            rows_add_copy(&rows, &stored.items[at]);
    return rows_replace(store, &rows, NO_DATE, error);
}
