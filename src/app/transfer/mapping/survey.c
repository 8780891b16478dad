#include "app/transfer/mapping/survey.h"

#include "app/transfer/drawn/rota.h"
#include "app/transfer/mapping/columns.h"
#include "app/transfer/template.h"

enum { SAMPLES = 3, SAMPLED_ROWS = 200 };
/* A column with more words than this names things, and does not sort them into kinds. */
enum { FEW_WORDS = 12, MOST_WORDS = 300 };

static const char *samples_of(const SheetLayout *layout, int column, Arena *arena) {
    Text samples = {0};
    Index seen = {0};
    for (const SheetRow *row = layout->first;
         row < layout->end && row - layout->first < SAMPLED_ROWS && seen.count < SAMPLES; row++) {
        const Cell cell = sheet_cell(row, column);
        if (!*cell.text || layout_non_data(layout, row) || index_get(&seen, cell.text) != NONE)
            continue;
        index_put(&seen, arena, cell.text, 0);
        text_separate(&samples, "; ");
        text_add(&samples, sheet_one_line(cell.shown && *cell.shown ? cell.shown : cell.text).text);
    }
    return text_finish(&samples, arena);
}

static int count_columns_for(const SheetSurvey *survey, const Field *field) {
    int count = 0;
    for (int at = 0; at < survey->column_count; at++)
        count += survey->columns[at].field == field;
    return count;
}

static void add_column(SheetSurvey *survey, int column, Arena *arena) {
    const SheetLayout *layout = &survey->layout;
    const char *header = sheet_text(layout->header, column);
    SurveyColumn own = {header, samples_of(layout, column, arena), layout_field(layout, column),
                        .is_status = skips_is_status(layout, column)};
    survey->is_foreign |= !own.field || !parse_same_heading(header, own.field->name);
    if (!own.field && !own.is_status) {
        own.contested = columns_contested(layout, column);
        const Field *guess = own.contested ? NULL : columns_guess(layout, column);
        own.is_guess = guess && count_columns_for(survey, guess) == 0;
        own.field = own.is_guess ? guess : NULL;
    }
    *APPEND(arena, survey->columns, survey->column_count) = own;
}

/* Adds none if there are more than `most`. */
static void add_words(SheetSurvey *survey, int column, int most, Arena *arena) {
    const SheetLayout *layout = &survey->layout;
    SurveyWord *words = NULL;
    int count = 0;
    Index seen = {0};
    for (const SheetRow *row = layout->first; row < layout->end && count <= most; row++) {
        const char *word = sheet_text(row, column);
        if (layout_non_data(layout, row))
            continue;
        if (!words || index_get(&seen, word) == NONE) {
            index_put(&seen, arena, word, count);
            *APPEND(arena, words, count) = (SurveyWord){sheet_text(layout->header, column), word, 0,
                                                        skips_judge_word(layout, column, word)};
        }
        words[index_get(&seen, word)].rows++;
    }
    for (int at = 0; count <= most && at < count; at++)
        if (count > 1 || words[at].fate != ROW_KEPT)
            *APPEND(arena, survey->words, survey->word_count) = words[at];
}

SheetSurvey survey_take(const Import *import, GivenSheet *given, Arena *arena) {
    SheetSurvey survey = {given->is_rota ? drawn_rota_layout(given, import->settings.day, arena)
                                         : layout_find(given, given->table, arena),
                          .is_foreign = given->is_rota};
    const SheetLayout *layout = &survey.layout;
    if (given->is_rota || !layout->header)
        return survey;
    for (int column = 0; column < layout->header->count; column++) {
        const char *header = sheet_text(layout->header, column);
        if (*header && !text_equal(header, TEMPLATE_MARK_COLUMN))
            add_column(&survey, column, arena);
        if (skips_is_status(layout, column))
            add_words(&survey, column, MOST_WORDS, arena);
    }
    for (int column = 0; column < layout->header->count; column++) {
        if (skips_is_status(layout, column))
            continue;
        if (layout->sheet->is_calendar && !layout_field(layout, column))
            add_words(&survey, column, MOST_WORDS, arena);
        else if (skips_is_category(layout, column))
            add_words(&survey, column, FEW_WORDS, arena);
    }
    return survey;
}

void survey_assign(SheetSurvey *survey, int column, const Field *field) {
    survey->columns[column].field = NULL;
    /* A surname and a forename may share a field. */
    const int room = field && dialect_habit(survey->layout.table, field)->personal &&
                             layout_is_name_part(survey->columns[column].header)
                         ? 1
                         : 0;
    for (int at = 0; field && at < survey->column_count; at++)
        if (survey->columns[at].field == field &&
            (count_columns_for(survey, field) > room ||
             !layout_is_name_part(survey->columns[at].header)))
            survey->columns[at].field = NULL;
    survey->columns[column].field = field;
    survey->columns[column].is_guess = survey->columns[column].is_status = false;
    survey->columns[column].contested = NULL;
}

const Field *survey_missing(const SheetSurvey *survey) {
    for (const Field *field = survey->layout.fields; field->name; field++)
        if (layout_needs(&survey->layout, field) && count_columns_for(survey, field) == 0)
            return field;
    return NULL;
}
