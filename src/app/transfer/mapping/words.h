/* Another system's words for our names. */
#pragma once

#include "app/names.h"
#include "app/transfer/import_state.h"

typedef struct {
    const char *typed, *name;
} PersonMatch;

/* Matches the people of one sheet. Starts as {.names = names}, and lives in the run's arena. */
typedef struct {
    Names *names;
    PersonMatch *matches;
    int count;
    Index by_typed, by_name; /* into `matches`; by name only those that rest on the surname */
} PersonMatcher;

/* For a name that is not ours as it stands, such as "Brandt, Lena": ours, or NULL. A match by the
 * surname alone is warned of, and fails if two people in the file share it. */
const char *words_match_person(Import *import, PersonMatcher *matcher, const Field *field,
                               const char *typed, const char *place, Error *error);

/* Counts the word for the mapping screen. It is new if the result has no `field` yet; NULL if
 * there are too many. */
UnknownWord *words_note(Import *import, const GivenSheet *given, const char *header,
                        const char *word);
void words_offer(Import *import, UnknownWord *unknown, const Field *field, const Lines *choices);
/* The options that would cure the first unknown word, as a sentence; "" if there is none. */
const char *words_advice(Import *import);
