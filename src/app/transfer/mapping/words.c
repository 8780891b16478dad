#include "app/transfer/mapping/words.h"

#include "app/transfer/mapping/rules.h"
#include "data/dialect.h"

#include <ctype.h>

const char *words_match_person(Import *import, PersonMatcher *matcher, const Field *field,
                               const char *typed, const char *place, Error *error) {
    bool sure;
    const char *name = names_find_person(matcher->names, field, typed, &sure);
    if (!name || sure)
        return name;
    const int earlier = index_get(&matcher->spellings, name);
    if (earlier == NONE) {
        index_put(&matcher->spellings, &import->run_arena, name, matcher->count);
        *APPEND(&import->run_arena, matcher->typed, matcher->count) =
            arena_copy(&import->run_arena, typed);
        import_warn(import, "%s: \"%s\" was taken for %s, by the surname.", place,
                    sheet_one_line(typed).text, name);
    } else if (!text_alike(matcher->typed[earlier], typed)) {
        error_format(error, "\"%s\" and \"%s\" could both be %s",
                     sheet_one_line(matcher->typed[earlier]).text, sheet_one_line(typed).text,
                     name);
        return NULL;
    }
    return name;
}

UnknownWord *words_note(Import *import, const GivenSheet *given, const char *header,
                        const char *word) {
    const int sheet = (int)(given - import->sheets);
    for (int at = 0; at < import->unknown_count; at++) {
        UnknownWord *known = &import->unknown[at];
        if (known->sheet == sheet && text_equal(known->word, word) &&
            text_equal(known->header, header)) {
            known->rows++;
            return known;
        }
    }
    if (import->unknown_count == UNKNOWN_WORD_LIMIT)
        return NULL;
    UnknownWord *unknown = APPEND(&import->run_arena, import->unknown, import->unknown_count);
    *unknown = (UnknownWord){sheet, 1, header, arena_copy(&import->run_arena, word)};
    return unknown;
}

/* As TTE does "Transthoracic Echocardiogram": the same first letter, and the rest in order. */
static bool abbreviates(const char *name, const char *word) {
    enum { LONGEST_ABBREVIATION = 5 };
    if (*name != *word || strlen(name) > LONGEST_ABBREVIATION || strlen(word) < 2 * strlen(name))
        return false;
    for (; *word && *name; word++)
        name += *word == *name;
    return !*name;
}

static const char *nearest_name(const char *word, const Lines *choices) {
    enum { UNLIKE, ABBREVIATED, CONTAINED };
    Arena scratch = {0};
    const char *folded = text_fold(&scratch, word), *best = NULL;
    int strongest = UNLIKE, rivals = 0;
    for (int at = 0; at < choices->count; at++) {
        const char *name = text_fold(&scratch, choices->items[at]);
        if (isdigit((unsigned char)*name)) /* the 2 of 2WW is no rank */
            continue;
        int likeness = abbreviates(name, folded) ? ABBREVIATED : UNLIKE;
        if (dialect_find_word(folded, name) != NONE)
            likeness = CONTAINED;
        rivals += likeness == strongest;
        if (likeness > strongest) {
            strongest = likeness;
            best = choices->items[at];
            rivals = 0;
        }
    }
    arena_free(&scratch);
    if (best && rivals == 0)
        return best;
    enum { SHORTEST_MISSPELLING = 4 }; /* codes of three letters are all near each other */
    return strlen(word) >= SHORTEST_MISSPELLING ? text_nearest(word, choices->items, choices->count)
                                                : NULL;
}

void words_offer(Import *import, UnknownWord *unknown, const Field *field, const Lines *choices) {
    unknown->field = field;
    for (int at = 0; at < choices->count; at++)
        *APPEND(&import->run_arena, unknown->choices, unknown->choice_count) =
            arena_copy(&import->run_arena, choices->items[at]);
    const char *nearest = nearest_name(unknown->word, choices);
    unknown->nearest = nearest ? arena_copy(&import->run_arena, nearest) : NULL;
}

const char *words_advice(Import *import) {
    if (import->unknown_count == 0)
        return "";
    const UnknownWord *first = import->unknown;
    const Label synonym =
        rule_as_option(MAP_SYNONYM, first->word, first->nearest ? first->nearest : "NAME");
    if (!*first->header)
        return arena_format(&import->run_arena, " Another system's word is taught once, as in %s.",
                            synonym.text);
    return arena_format(&import->run_arena,
                        " Another system's word is taught once, as in %s; %s leaves its rows out.",
                        synonym.text, rule_as_option(MAP_SKIP, first->header, first->word).text);
}
