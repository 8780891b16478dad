/* How other systems write one of our tables: their headers, their words and their habits. The
 * importer knows no table by name, and learns all this from the table's `dialect`.
 * Lists of words are joined by |, and may be NULL. */
#pragma once

#include "data/table.h"

typedef struct {
    const char *field;
    /* All equally good: two of them in one file are put to the user. The field's own name goes
     * before them, unless it is listed too. */
    const char *headers;
    const char *weak_headers; /* taken for want of those, the first before the second */
    const char *hints;        /* a header with one of these words may be it */
    const char *words;        /* theirs for ours, or for nothing: "am=morning|all day=" */
    const char *signs; /* a column with one of these in a cell is it, or the user must say not */
    const char *time_goes_to; /* the extra field that gets the time after a date */
    bool personal;            /* may come as "Surname, First", or in two columns */
    bool past;                /* a year of two digits is not in the future */
    bool vital;   /* without it a row means something else: no column that fits it is ignored */
    bool implied; /* other cells can state it, so a merge never keeps the stored value */
    bool for_all; /* a calendar's events hold for every name that it can refer to */
} ColumnHabit;

struct Dialect {
    const ColumnHabit *columns; /* ends with {0} */
    const Field *extra_fields;  /* columns that only files have, for `unfold`; may be NULL */
    const char *void_words;     /* a row with such a status is left out */
    const char *doubtful_words; /* about a row with such a status the user is asked */
    bool void_removes;          /* in a merge, a void row removes the stored one that it equals */
    bool takes_calendars;       /* a calendar file is for this table unless another is named */
    /* Adds the rows that one read row, which has the extra fields too, stands for. May be NULL. */
    bool (*unfold)(const Record *read, Rows *rows, Label *warning, Error *error);
    /* Makes `row` cover `twin`, which has the same key, if one row can. May be NULL. */
    bool (*join)(Record *row, const Record *twin);
};

/* Never NULL: a table or a field that says nothing has none of the habits. */
const Dialect *dialect_of(const Table *table);
const ColumnHabit *dialect_habit(const Table *table, const Field *field);
/* Our choice for their word, or NULL. */
const char *dialect_translate(const ColumnHabit *habit, const char *word, Arena *arena);
/* Where in the folded text one of the words stands whole, at the earliest; NONE if nowhere. */
int dialect_find_word(const char *text, const char *words);
