/* From what people type to a field's canonical text. */
#pragma once

#include "data/field.h"
#include "data/spelling.h"

/* How to read 1,234 and 1.234. With DECIMAL_USUALLY_POINT a point is taken for the decimal mark,
 * as this program writes it, but a comma is not trusted. */
typedef enum { DECIMAL_USUALLY_POINT, DECIMAL_UNKNOWN, DECIMAL_POINT, DECIMAL_COMMA } DecimalMark;
/* How to read 03/04/2027. */
typedef enum { DATES_UNKNOWN, DATES_DAY_FIRST, DATES_MONTH_FIRST } DateOrder;

/* What settles a value that has two readings. {0} is right for typing. */
typedef struct {
    DecimalMark decimal;
    DateOrder dates;
    bool from_sheet; /* so that no text is a file's name, which would have to stay as it is */
    Date latest;     /* for years of two digits, as in spelling_date */
} Conventions;

typedef struct {
    const char *text; /* canonical */
    bool rounded;     /* a fraction of a minute was rounded up */
    bool ambiguous;   /* it has two readings: the conventions chose one, or it was refused */
    bool short_year;
    TimeOfDay time; /* that stood after a date, as it may in a sheet */
} Parsed;

/* Empty input gives the field's fallback. References are only checked for form: whether the names
 * exist is for whoever holds the tables. The error reads `found "x", expected ...`. */
bool field_parse_as(const Field *field, const char *typed, Conventions conventions, Arena *arena,
                    Parsed *parsed, Error *error);
/* The same, for what is typed into a form or on the command line. */
bool field_parse(const Field *field, const char *typed, Arena *arena, Parsed *parsed, Error *error);

/* Fails with the same wording, suggesting the nearest of the candidates if one is close. */
bool field_refuse(const Field *field, const char *found, const char *const *candidates, int count,
                  Error *error);

/* The position of the name that was typed, in any letter case. Otherwise NONE, and the error
 * offers the nearest name or all of them. `kind` is what they name: "table". */
int parse_name(const char *kind, const char *typed, const Lines *names, Error *error);

/* Whether a header or a file's name means this name. Letter case, spaces, underscores, hyphens and
 * points do not count. */
bool parse_same_heading(const char *heading, const char *name);
/* The same, for any of some names that are joined by |. They may be NULL. */
bool parse_heading_among(const char *heading, const char *names);
/* The same, for the field's other spellings. */
bool field_has_alias(const Field *field, const char *heading);
