/* One sheet of an import as the mapping screen shows it, after the import has been checked. */
#pragma once

#include "app/transfer/mapping/skips.h"

typedef struct {
    const char *header, *samples;
    const Field *field; /* what it is taken or guessed to be; NULL for nothing */
    bool is_guess;
    const Field *contested; /* another column fits this field just as well; or NULL */
    bool is_status;
} SurveyColumn;

/* A word by which rows can be told apart. */
typedef struct {
    const char *header, *word;
    int rows;
    RowFate fate;
} SurveyWord;

typedef struct {
    SheetLayout layout;
    SurveyColumn *columns; /* those with a header; none in a rota */
    int column_count;
    SurveyWord *words; /* statuses first */
    int word_count;
    bool is_foreign; /* it has headers that are not our own */
} SheetSurvey;

/* The sheet must be a rota, or have its table. */
SheetSurvey survey_take(const Import *import, GivenSheet *given, Arena *arena);
/* Gives a column its field, or none, and takes that from the column that had it. */
void survey_assign(SheetSurvey *survey, int column, const Field *field);
/* A field that needs a column and has none, or NULL. */
const Field *survey_missing(const SheetSurvey *survey);
