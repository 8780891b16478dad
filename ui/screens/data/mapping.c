#include "screens/data/mapping.h"

#include "app/transfer/mapping/recognise.h"
#include "app/transfer/mapping/rules.h"
#include "app/transfer/mapping/survey.h"
#include "io/file.h"
#include "screens/data/mapping_step.h"
#include "widgets/picker.h"

/* One of the import's unknown words, and the answer so far. */
typedef struct {
    const UnknownWord *unknown;
    const char *name; /* NULL if its rows are left out, or nothing is chosen */
    bool is_guess, skipped;
} WordAnswer;

typedef struct {
    Ui *ui;
    Import *import;
    Arena *arena;
    int sheet;
    SheetSurvey survey;
    WordAnswer *answers;
    int answer_count;
    bool *decided; /* by the survey's word */
} Mapping;

static GivenSheet *sheet_of(const Mapping *self) {
    return &self->import->sheets[self->sheet];
}

static void add_rule(const Mapping *self, MapRuleKind kind, const char *theirs, const char *value) {
    rules_add(&self->import->settings.rules, self->arena,
              (MapRule){kind, theirs, value, self->sheet, .is_new = true});
}

static bool check(const Mapping *self) {
    Error reported_later;
    return import_check(self->ui->app, self->import, &reported_later);
}

static Label title_of(const Mapping *self, const char *step) {
    return label_format("%s: %s", file_base_name(sheet_of(self)->sheet.source), step);
}

static bool ask_table(const Mapping *self) {
    const Label title = title_of(self, "which table is it?");
    Picker picker = {.title = title.text};
    const TableFit *fits = recognise_rank(sheet_of(self), self->arena);
    for (const TableFit *fit = fits; fit->table; fit++)
        picker_add(&picker, label_heading(fit->table->name).text,
                   fit->matched ? label_count(fit->matched, "header fits", "headers fit").text
                                : NULL);
    const int chosen = picker_run(self->ui, &picker, NULL);
    if (chosen != NONE)
        sheet_of(self)->table = fits[chosen].table;
    return chosen != NONE;
}

static MappingLine column_line(const void *context, int at) {
    const SurveyColumn *column = &((const Mapping *)context)->survey.columns[at];
    MappingLine line = {sheet_one_line(column->header), label_format("%s", column->samples),
                        label_format("(ignored)"), STYLE_DIM, label_format("It is not imported.")};
    if (column->field) {
        line.ours = label_format("%s%s", label_heading(column->field->name).text,
                                 column->is_guess ? " ?" : "");
        line.style = column->is_guess ? STYLE_WARNING | STYLE_BOLD : STYLE_GOOD;
        line.help = label_format("%s", column->field->help);
    } else if (column->contested) {
        line.ours = label_format("or %s ?", label_heading(column->contested->name).text);
        line.style = STYLE_BAD | STYLE_BOLD;
        line.help =
            label_format("Two columns fit %s. Press Enter, and choose it or ignore this one.",
                         label_heading(column->contested->name).text);
    } else if (column->is_status) {
        line.ours = label_format("(picks the rows)");
        line.style = STYLE_GOOD;
        line.help = label_format("It says which rows count. The last step shows how.");
    }
    return line;
}

static void change_column(Ui *ui, void *context, int at) {
    SheetSurvey *survey = &((Mapping *)context)->survey;
    const Field *fields = survey->layout.fields;
    const Label title =
        label_format("Which is %s?", sheet_one_line(survey->columns[at].header).text);
    Picker picker = {.title = title.text};
    picker_add(&picker, "(ignored)", NULL);
    for (const Field *field = fields; field->name; field++) {
        if (field == survey->columns[at].field)
            picker.initial = picker.count;
        picker_add(&picker, label_heading(field->name).text, field->help)->refused = field->derived;
    }
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE)
        survey_assign(survey, at, chosen == 0 ? NULL : &fields[chosen - 1]);
}

static bool columns_are_settled(Ui *ui, const void *context, int *cursor) {
    const SheetSurvey *survey = &((const Mapping *)context)->survey;
    for (int at = 0; at < survey->column_count; at++) {
        const SurveyColumn *column = &survey->columns[at];
        if (column->contested) {
            *cursor = at;
            ui_refuse(ui, "Two columns fit %s. Press Enter to settle it.",
                      label_heading(column->contested->name).text);
            return false;
        }
    }
    const Field *missing = survey_missing(survey);
    if (missing)
        ui_refuse(ui, "One of the columns must be %s. %s", label_heading(missing->name).text,
                  missing->help);
    return !missing;
}

static bool ask_columns(Mapping *self) {
    const SheetSurvey *survey = &self->survey;
    const char *intro =
        arena_format(self->arena, "Its rows are %s. Check what each column is taken for.",
                     survey->layout.table->many);
    if (!mapping_step_run(self->ui, &(MappingStep){title_of(self, "columns"),
                                                   intro,
                                                   {"Their column", "For example", "Ours"},
                                                   survey->column_count,
                                                   column_line,
                                                   change_column,
                                                   columns_are_settled,
                                                   self}))
        return false;
    for (const SurveyColumn *column = survey->columns;
         column && column < survey->columns + survey->column_count; column++)
        if (column->field || !column->is_status)
            add_rule(self, MAP_COLUMN, column->header, column->field ? column->field->name : "");
    return true;
}

static bool ask_dates(const Mapping *self) {
    Import *import = self->import;
    if (!import->ambiguous_date)
        return true;
    const DateReadings readings = spelling_date(import->ambiguous_date, import->settings.day + 365);
    const Label title = label_format("Which day is %.30s?", import->ambiguous_date);
    Picker picker = {.title = title.text};
    const Date dates[] = {readings.day_first, readings.month_first};
    const char *const orders[] = {"The day comes first", "The month comes first"};
    for (int at = 0; at < COUNT(orders); at++)
        picker_add(&picker, orders[at],
                   dates[at] == NO_DATE ? NULL : date_long_label(dates[at]).text);
    const int chosen = picker_run(self->ui, &picker, NULL);
    if (chosen == NONE)
        return false;
    import->settings.conventions.dates = chosen == 0 ? DATES_DAY_FIRST : DATES_MONTH_FIRST;
    check(self);
    return true;
}

static MappingLine word_line(const void *context, int at) {
    const WordAnswer *answer = &((const Mapping *)context)->answers[at];
    const UnknownWord *unknown = answer->unknown;
    const Label rows = label_count(unknown->rows, "time", "times");
    MappingLine line = {sheet_one_line(unknown->word),
                        label_format("%s, %s", label_heading(unknown->field->name).text, rows.text),
                        label_format("choose ?"), STYLE_BAD | STYLE_BOLD,
                        label_format("%s Enter lists the choices.", unknown->field->help)};
    if (answer->skipped) {
        line.ours = label_format("(rows left out)");
        line.style = STYLE_DIM;
    } else if (answer->name) {
        line.ours = label_format("%s%s", answer->name, answer->is_guess ? " ?" : "");
        line.style = answer->is_guess ? STYLE_WARNING | STYLE_BOLD : STYLE_GOOD;
    }
    return line;
}

/* Systems count their ranks in either direction. */
static const char *note_on_number(const Field *field, const char *name) {
    if (!field->or_number)
        return NULL;
    if (text_equal(name, label_number(field->min, 0).text))
        return "the lowest";
    return text_equal(name, label_number(field->max, 0).text) ? "the highest" : NULL;
}

static void change_word(Ui *ui, void *context, int at) {
    WordAnswer *answer = &((Mapping *)context)->answers[at];
    const UnknownWord *unknown = answer->unknown;
    const Label title = label_format("What is %s?", sheet_one_line(unknown->word).text);
    Picker picker = {.title = title.text};
    for (int choice = 0; choice < unknown->choice_count; choice++) {
        const char *name = unknown->choices[choice];
        if (answer->name && text_equal(answer->name, name))
            picker.initial = choice;
        picker_add(&picker, name, note_on_number(unknown->field, name));
    }
    if (*unknown->header)
        picker_add(&picker, "(leave its rows out)", NULL);
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen == NONE)
        return;
    const bool skipped = chosen == unknown->choice_count;
    *answer = (WordAnswer){unknown, skipped ? NULL : unknown->choices[chosen], .skipped = skipped};
}

/* A personnel list may hold the whole hospital. */
static void skip_unanswered(void *context) {
    const Mapping *self = context;
    for (int at = 0; at < self->answer_count; at++)
        self->answers[at].skipped |= !self->answers[at].name && *self->answers[at].unknown->header;
}

static bool words_are_settled(Ui *ui, const void *context, int *cursor) {
    const Mapping *self = context;
    for (int at = 0; at < self->answer_count; at++) {
        if (!self->answers[at].name && !self->answers[at].skipped) {
            *cursor = at;
            ui_refuse(ui, "Press Enter to say what %s is.",
                      sheet_one_line(self->answers[at].unknown->word).text);
            return false;
        }
    }
    return true;
}

static bool ask_words(Mapping *self) {
    self->answers = NULL;
    self->answer_count = 0;
    for (int at = 0; at < self->import->unknown_count; at++) {
        const UnknownWord *unknown = &self->import->unknown[at];
        if (unknown->sheet == self->sheet)
            *APPEND(self->arena, self->answers, self->answer_count) =
                (WordAnswer){unknown, unknown->nearest, .is_guess = true};
    }
    if (!mapping_step_run(
            self->ui, &(MappingStep){title_of(self, "words"),
                                     "These words are none of our names. Say what each one means.",
                                     {"Their word", "Used as", "Ours"},
                                     self->answer_count,
                                     word_line,
                                     change_word,
                                     words_are_settled,
                                     self,
                                     skip_unanswered}))
        return false;
    for (int at = 0; at < self->answer_count; at++) {
        const WordAnswer *answer = &self->answers[at];
        if (answer->skipped)
            add_rule(self, MAP_SKIP, answer->unknown->header, answer->unknown->cell);
        else
            add_rule(self, MAP_SYNONYM, answer->unknown->word, answer->name);
    }
    return true;
}

static MappingLine row_line(const void *context, int at) {
    static const char *const fates[] = {[ROW_KEPT] = "take",
                                        [ROW_IN_DOUBT] = "choose ?",
                                        [ROW_SKIPPED] = "leave out",
                                        [ROW_VOID] = "leave out"};
    static const Style styles[] = {[ROW_KEPT] = STYLE_GOOD,
                                   [ROW_IN_DOUBT] = STYLE_BAD | STYLE_BOLD,
                                   [ROW_SKIPPED] = STYLE_WARNING,
                                   [ROW_VOID] = STYLE_WARNING};
    const SurveyWord *word = &((const Mapping *)context)->survey.words[at];
    return (MappingLine){
        label_format("%s: %s", sheet_one_line(word->header).text,
                     *word->word ? sheet_one_line(word->word).text : "(empty)"),
        label_count(word->rows, "row", "rows"), label_format("%s", fates[word->fate]),
        styles[word->fate],
        label_format("Enter switches it. A row is left out if any of its words is.")};
}

static void change_row(Ui *ui, void *context, int at) {
    (void)ui;
    const Mapping *self = context;
    RowFate *fate = &self->survey.words[at].fate;
    *fate = *fate == ROW_KEPT ? ROW_SKIPPED : ROW_KEPT;
    self->decided[at] = true;
}

static bool rows_are_settled(Ui *ui, const void *context, int *cursor) {
    const SheetSurvey *survey = &((const Mapping *)context)->survey;
    for (int at = 0; at < survey->word_count; at++) {
        if (survey->words[at].fate == ROW_IN_DOUBT) {
            *cursor = at;
            ui_refuse(ui,
                      "Do these rows count? Enter takes them, and Enter again leaves them out.");
            return false;
        }
    }
    return true;
}

static bool ask_rows(Mapping *self) {
    const SheetSurvey *survey = &self->survey;
    self->decided = NEW(self->arena, bool, survey->word_count);
    if (!mapping_step_run(
            self->ui,
            &(MappingStep){title_of(self, "rows"),
                           "Say which rows to leave out, now and in later files like this one.",
                           {"Rows with", "How many", "Do"},
                           survey->word_count,
                           row_line,
                           change_row,
                           rows_are_settled,
                           self}))
        return false;
    for (int at = 0; at < survey->word_count; at++) {
        const SurveyWord *word = &survey->words[at];
        if (self->decided[at])
            add_rule(self, word->fate == ROW_KEPT ? MAP_KEEP : MAP_SKIP, word->header, word->word);
    }
    return true;
}

static void look_again(Mapping *self) {
    check(self);
    self->survey = survey_take(self->import, sheet_of(self), self->arena);
}

static bool needs_help(const Import *import, int sheet) {
    const GivenSheet *given = &import->sheets[sheet];
    bool needed = given->misfit || given->undecided || given->has_ambiguous_date;
    for (int at = 0; at < import->unknown_count; at++)
        needed |= import->unknown[at].sheet == sheet;
    return needed;
}

/* A file that was mapped before is asked only about what is new in it. */
static bool map_sheet(Mapping *self, MappingWish wish) {
    const GivenSheet *given = sheet_of(self);
    const bool is_unknown = !given->table && !given->is_rota;
    if (given->unreadable || given->drawn || (is_unknown && !given->misfit) ||
        (wish != MAPPING_ALWAYS && !needs_help(self->import, self->sheet)))
        return true;
    if (is_unknown && !ask_table(self))
        return false;
    look_again(self);
    if (wish == MAPPING_IF_FOREIGN && !self->survey.is_foreign)
        return true;
    const bool in_full = wish == MAPPING_ALWAYS || given->misfit ||
                         (given->rules.count == 0 && self->survey.is_foreign);
    if (in_full && !ask_columns(self))
        return false;
    check(self);
    if (!ask_dates(self) || !ask_words(self))
        return false;
    look_again(self);
    return (!in_full && !given->undecided) || ask_rows(self);
}

bool mapping_could_help(const Import *import) {
    for (int sheet = 0; sheet < import->sheet_count; sheet++)
        if (needs_help(import, sheet))
            return true;
    return false;
}

bool mapping_run(Ui *ui, Import *import, MappingWish wish, Arena *arena) {
    Mapping self = {ui, import, arena};
    check(&self);
    for (; self.sheet < import->sheet_count; self.sheet++)
        if (!map_sheet(&self, wish))
            return false;
    return true;
}
