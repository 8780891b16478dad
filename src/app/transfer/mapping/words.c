#include "app/transfer/mapping/words.h"

#include "app/transfer/mapping/rules.h"
#include "data/dialect.h"

#include <ctype.h>

const char *words_match_person(Import *import, PersonMatcher *matcher, const Field *field,
                               const char *typed, const char *place, Error *error) {
    const int known = index_get(&matcher->by_typed, typed);
    if (known != NONE)
        return matcher->matches[known].name;
    bool sure;
    const char *name = names_find_person(matcher->names, field, typed, &sure);
    if (!name)
        return NULL;
    Arena *arena = &import->run_arena;
    const int rival = sure ? NONE : index_get(&matcher->by_name, name);
    if (rival != NONE && !text_alike(matcher->matches[rival].typed, typed)) {
        error_format(error, "\"%s\" and \"%s\" could both be %s",
                     sheet_one_line(matcher->matches[rival].typed).text, sheet_one_line(typed).text,
                     name);
        return NULL;
    }
    if (!sure && rival == NONE) {
        index_put(&matcher->by_name, arena, name, matcher->count);
        import_warn(import, "%s: \"%s\" was taken for %s, by the surname.", place,
                    sheet_one_line(typed).text, name);
    }
    typed = arena_copy(arena, typed);
    index_put(&matcher->by_typed, arena, typed, matcher->count);
    *APPEND(arena, matcher->matches, matcher->count) = (PersonMatch){typed, name};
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
    *unknown = (UnknownWord){sheet, 1, arena_copy(&import->run_arena, word), header};
    unknown->cell = unknown->word;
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
    /* The reader's fields may be its own, and gone before the user is asked. */
    Field *kept = NEW(&import->run_arena, Field, 1);
    *kept = *field;
    kept->name = arena_copy(&import->run_arena, field->name);
    unknown->field = kept;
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
                        synonym.text, rule_as_option(MAP_SKIP, first->header, first->cell).text);
}
