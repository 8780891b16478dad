/* The description of one value that a user can give: a table's column, a setting, a command's
 * option or a line of a form. Reading, checking, explaining and editing all follow from it.
 *
 * Values travel as canonical text: the spelling that an export writes. "" is "no value". */
#pragma once

#include "base/calendar.h"
#include "base/error.h"
#include "base/index.h"
#include "base/text.h"

typedef enum {
    FIELD_NAME,      /* identifies something: short, and without the list separator */
    FIELD_TEXT,      /* any one line */
    FIELD_INTEGER,   /* 12 */
    FIELD_MINUTES,   /* 12; a fraction is rounded up */
    FIELD_NUMBER,    /* 1.5 */
    FIELD_SHARE,     /* 0.9, also typed as 90% */
    FIELD_HOURS,     /* 26.5, also typed as 26:30; its number and range are in minutes */
    FIELD_TIME,      /* 08:00; its number and range are in minutes since midnight */
    FIELD_DATE,      /* 2027-01-31; its number is a Date */
    FIELD_FLAG,      /* yes or no; its number is 1 or 0 */
    FIELD_WEEKDAY,   /* Mon; its number is 0 to 6 */
    FIELD_CHOICE,    /* one of `choices`; its number is the position there */
    FIELD_REFERENCE, /* the name of a row in the table `references` */
    FIELD_LIST,      /* such names, joined by | */
} FieldType;

enum { NAME_LIMIT = 80, TEXT_LIMIT = 1000 }; /* in characters */

/* Arrays of fields end with {0}. */
typedef struct {
    const char *name;
    FieldType type;
    bool key;        /* part of what identifies a row */
    bool optional;   /* may stay empty */
    bool derived;    /* worked out by write_plan for exports; never stored or read */
    bool stamped;    /* a date that, left empty, stays as stored or becomes today */
    bool advanced;   /* few need it: forms and lists leave it out while it is unused */
    bool late;       /* came after format 1: unused, it leaves fingerprints alone */
    bool repeats;    /* an option that may be given again: its values are joined by line ends */
    double min, max; /* for numbers; a time with max 0 may be any time of one day */
    const char *fallback;       /* taken where nothing is given */
    const char *example;        /* what a form offers for a new row */
    const char *placeholder;    /* stands for an option's value in the help: "SECONDS" */
    const char *empty_means;    /* shown in place of an empty value: "all hospitals" */
    const char *const *choices; /* ends with NULL */
    const char *references;     /* a table's name */
    const char *or_references;  /* a second table whose names will do */
    const char *or_word;        /* a reference may be this word instead: "outpatient" */
    bool or_number;             /* or a whole number from `min` to `max` */
    const char *link_table;     /* the SQL table for a list of references; other lists are text */
    const char *aliases;        /* other spellings of the header, joined by | */
    const char *help;           /* whole sentences, for a clinician */
} Field;

#define CHOICES(...) ((const char *const[]){__VA_ARGS__, NULL})

int fields_count(const Field *fields);
/* The position of the field with exactly this name, or NONE. `fields` may be NULL. */
int fields_find(const Field *fields, const char *name);
/* Both arrays as one; either may be NULL. */
Field *fields_join(Arena *arena, const Field *first, const Field *second);

/* Whether an empty value is refused. A list may always be empty. */
bool field_is_required(const Field *field);
/* Whether the value is what the field has when nothing is given. */
bool field_is_default(const Field *field, const char *canonical);
bool field_is_numeric(const Field *field);
/* The words a flag, weekday or choice can be, ending with NULL; otherwise NULL. */
const char *const *field_choices(const Field *field);
/* "a whole number from 1 to 5" */
Label field_expectation(const Field *field);

/* Between canonical text and the number it stands for. */
double field_to_number(const Field *field, const char *canonical);
Label field_from_number(const Field *field, double number);
/* As the screen shows it: lists with commas. */
Label field_display(const Field *field, const char *canonical);
