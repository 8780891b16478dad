/* Telling whether "Brandt, Lena" and "Dr L. Brandt" are one person. */
#pragma once

#include "base/text.h"

typedef enum {
    PERSON_OTHER,
    PERSON_SURNAME, /* the surnames agree, and the forenames neither confirm nor deny it */
    PERSON_SAME,
} PersonLikeness;

/* Adds its words in lower case, without titles, and with the surname last. */
void person_name_split(const char *name, Lines *words);
PersonLikeness person_name_compare(const Lines *ours, const Lines *theirs);
