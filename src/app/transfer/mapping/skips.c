#include "app/transfer/mapping/skips.h"

#include "app/catalog.h"
#include "app/transfer/mapping/rules.h"

#define STATUS_HEADERS                                                                             \
    "status|state|approval|approval status|leave status|absence status|request status|"            \
    "order status|referral status|list status|waiting list status|current status|outcome"
/* Columns that say yes or no, or give the day on which it happened. */
#define VOID_HEADERS                                                                               \
    "cancelled|canceled|deleted|date cancelled|cancelled on|cancelled date|cancellation date"
#define VALID_HEADERS "approved|approved?|authorised|authorized"
#define NO_WORDS "no|n|false|0"

bool skips_is_status(const SheetLayout *layout, int column) {
    const char *heading = sheet_text(layout->header, column);
    return dialect_of(layout->table)->void_words && !layout_field(layout, column) &&
           parse_heading_among(heading, STATUS_HEADERS "|" VOID_HEADERS "|" VALID_HEADERS) &&
           !rules_for_column(&layout->given->rules, heading);
}

bool skips_is_category(const SheetLayout *layout, int column) {
    const Field *field = layout_field(layout, column);
    if (field)
        return field_choices(field) ||
               (field->references && !catalog_table(field->references)->confidential);
    return skips_is_status(layout, column) ||
           dialect_find_word(sheet_text(layout->header, column),
                             "status|state|type|category|class|department|specialty|speciality|"
                             "service|clinic|modality|site|ward|list|source") != NONE;
}

static RowFate judge_status(const Dialect *dialect, const char *heading, const char *word) {
    if (parse_heading_among(heading, VOID_HEADERS))
        return parse_heading_among(word, NO_WORDS "|-") ? ROW_KEPT : ROW_VOID;
    if (parse_heading_among(heading, VALID_HEADERS) && parse_heading_among(word, NO_WORDS))
        return ROW_IN_DOUBT;
    /* "Cancelled by manager" is plain, but "To be completed" is not. */
    const int void_at = dialect_find_word(word, dialect->void_words);
    if (void_at == 0)
        return ROW_VOID;
    return void_at != NONE || dialect_find_word(word, dialect->doubtful_words) != NONE
               ? ROW_IN_DOUBT
               : ROW_KEPT;
}

RowFate skips_judge_word(const SheetLayout *layout, int column, const char *word) {
    const char *heading = sheet_text(layout->header, column);
    const MapRule *rule = rules_for_word(&layout->given->rules, heading, word);
    const RowFate own = skips_is_status(layout, column)
                            ? judge_status(dialect_of(layout->table), heading, word)
                            : ROW_KEPT;
    if (!rule)
        return own;
    if (rule->kind == MAP_KEEP)
        return ROW_KEPT;
    return own == ROW_VOID ? ROW_VOID : ROW_SKIPPED;
}

static bool decides_rows(const SheetLayout *layout, int column) {
    const MapRules *rules = &layout->given->rules;
    for (int at = 0; at < rules->count; at++)
        if (rules->items[at].kind == MAP_SKIP &&
            sheet_same_text(rules->items[at].theirs, sheet_text(layout->header, column)))
            return true;
    return skips_is_status(layout, column);
}

typedef struct {
    const char *word;
    RowFate fate;
    int first_line, rows;
} WordTally;

static void report(Import *import, const SheetLayout *layout, int column, const WordTally *tally) {
    const char *heading = sheet_text(layout->header, column);
    const Label rows =
        label_format("%s whose %s is \"%s\"", label_count(tally->rows, "row", "rows").text,
                     sheet_one_line(heading).text, sheet_one_line(tally->word).text);
    const Label keep = rule_as_option(MAP_KEEP, heading, tally->word);
    if (tally->fate == ROW_IN_DOUBT)
        import_problem(import, "%s:%d: there is no telling whether to count %s. Add %s or %s.",
                       layout->sheet->source, tally->first_line, rows.text, keep.text,
                       rule_as_option(MAP_SKIP, heading, tally->word).text);
    else if (tally->fate != ROW_KEPT)
        import_warn(import, "%s:%d: left out %s. To take such rows, add %s.", layout->sheet->source,
                    tally->first_line, rows.text, keep.text);
    layout->given->undecided |= tally->fate == ROW_IN_DOUBT;
}

static void judge_column(Import *import, const SheetLayout *layout, int column, RowFate *fates) {
    Arena scratch = {0};
    Index seen = {0};
    WordTally *tallies = NULL;
    int count = 0;
    for (const SheetRow *row = layout->first; row < layout->end; row++) {
        RowFate *fate = &fates[row - layout->first];
        const char *word = sheet_text(row, column);
        if (*fate >= ROW_SKIPPED)
            continue;
        int at = index_get(&seen, word);
        if (at == NONE || !tallies) {
            at = count;
            index_put(&seen, &scratch, word, at);
            *APPEND(&scratch, tallies, count) =
                (WordTally){word, skips_judge_word(layout, column, word), row->line};
        }
        tallies[at].rows++;
        if (tallies[at].fate > *fate)
            *fate = tallies[at].fate;
    }
    for (int at = 0; at < count; at++)
        report(import, layout, column, &tallies[at]);
    arena_free(&scratch);
}

static void warn_of_hidden_rows(Import *import, const SheetLayout *layout, const RowFate *fates) {
    int hidden = 0, taken = 0, first_line = 0;
    for (const SheetRow *row = layout->first; row < layout->end; row++) {
        if (row->hidden && hidden++ == 0)
            first_line = row->line;
        taken += row->hidden && fates[row - layout->first] < ROW_SKIPPED;
    }
    if (hidden > 0)
        import_warn(import,
                    "%s:%d: the sheet has %s, as a filter leaves. Hiding does not keep a row "
                    "out: %d of them came in. Delete any that should not.",
                    layout->sheet->source, first_line,
                    label_count(hidden, "hidden row", "hidden rows").text, taken);
}

RowFate *skips_judge_rows(Import *import, const SheetLayout *layout) {
    RowFate *fates = NEW(&import->run_arena, RowFate, layout->end - layout->first);
    /* The status comes last, so that nobody is asked about rows that go anyway. */
    for (int pass = 0; pass < 2; pass++)
        for (int column = 0; column < layout->header->count; column++)
            if (decides_rows(layout, column) && skips_is_status(layout, column) == (pass == 1))
                judge_column(import, layout, column, fates);
    warn_of_hidden_rows(import, layout, fates);
    return fates;
}
