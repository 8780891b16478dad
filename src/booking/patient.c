#include "booking/patient.h"

#include "booking/lookup.h"

#include <unicode/uchar.h>
#include <unicode/unorm2.h>
#include <unicode/ustring.h>

/* In UTF-16 units: an id's longest length, with room for folding to make it longer. */
enum { KEY_ROOM = 8 * NAME_LIMIT, BYTES_PER_UNIT = 3 };

/* Unicode's NFKC_Casefold, which is meant for identifiers. */
const char *patient_key(Arena *arena, const char *id) {
    UChar given[KEY_ROOM], folded[KEY_ROOM];
    char key[BYTES_PER_UNIT * KEY_ROOM + 1];
    UErrorCode status = U_ZERO_ERROR;
    int32_t length = 0;
    u_strFromUTF8(given, KEY_ROOM, &length, id, -1, &status);
    length = unorm2_normalize(unorm2_getNFKCCasefoldInstance(&status), given, length, folded,
                              KEY_ROOM, &status);
    u_strToUTF8(key, sizeof key, NULL, folded, length, &status);
    return arena_copy(arena, U_SUCCESS(status) && *key ? key : id);
}

const char *patient_visible_id(Arena *arena, const char *id) {
    Text visible = {0};
    for (const char *next = id; *next;) {
        const uint32_t character = text_next(&next);
        if (!u_hasBinaryProperty((UChar32)character, UCHAR_DEFAULT_IGNORABLE_CODE_POINT))
            text_add_character(&visible, character);
    }
    const char *text = text_finish(&visible, arena);
    return *text ? text : id;
}

bool patient_answers_to(const Patient *patient, const char *id) {
    Lines ids = {0};
    lines_add(&ids, "%s", patient->id);
    lines_split(&ids, patient->former_ids, "|");
    const char *key = patient_key(&ids.arena, id);
    bool found = false;
    for (int at = 0; at < ids.count; at++)
        found |= text_equal(patient_key(&ids.arena, ids.items[at]), key);
    lines_free(&ids);
    return found;
}

Patient patient_of_request(const Request *request) {
    return (Patient){0, request->patient, request->name, request->phone, request->birth_date, ""};
}

void patient_fill_request(const Patient *patient, Request *request) {
    if (patient->row)
        request->patient = patient->id;
    if (!*request->name)
        request->name = patient->name;
    if (!*request->phone)
        request->phone = patient->phone;
    if (request->birth_date == NO_DATE)
        request->birth_date = patient->birth_date;
}

/* A single letter stands for any word that it begins, with or without a point. */
static bool is_word_for(const wchar_t *word, const wchar_t *other) {
    const bool initial = word[1] == L'\0' || (word[1] == L'.' && word[2] == L'\0');
    return initial ? *word == *other : wcscmp(word, other) == 0;
}

static bool has_all_words(const Lookup *name, const Lookup *part) {
    for (int word = 0; word < part->word_count; word++) {
        bool found = false;
        for (int at = 0; at < name->word_count; at++)
            found |= is_word_for(part->words[word], name->words[at]);
        if (!found)
            return false;
    }
    return true;
}

static bool names_agree(const char *a, const char *b) {
    if (!*a || !*b || text_equal(a, b))
        return true;
    Arena scratch = {0};
    const Lookup first = lookup_new(a, &scratch), second = lookup_new(b, &scratch);
    const bool agree = has_all_words(&first, &second) || has_all_words(&second, &first);
    arena_free(&scratch);
    return agree;
}

static bool births_differ(const Patient *a, const Patient *b) {
    return a->birth_date != NO_DATE && b->birth_date != NO_DATE && a->birth_date != b->birth_date;
}

bool patients_differ(const Patient *a, const Patient *b) {
    return births_differ(a, b) || !names_agree(a->name, b->name);
}

bool patient_may_be(const Patient *known, const Patient *given, Error *error) {
    return !patients_differ(known, given) ||
           FAIL(error,
                "patient %s is %s, not %s. Check the id; if it is the same person, correct their "
                "record first with `echoplan patient`.",
                known->id, patient_label(known).text, patient_label(given).text);
}

Label patient_label(const Patient *patient) {
    if (patient->birth_date == NO_DATE)
        return label_format("%s", patient->name);
    return label_format("%s%sborn %s", patient->name, *patient->name ? ", " : "someone ",
                        date_iso(patient->birth_date).text);
}

static void add_disagreement(Text *text, const char *what, const char *kept, const char *other) {
    if (*kept && *other && !text_equal(kept, other)) {
        text_separate(text, ", ");
        text_format(text, "%s %s", what, other);
    }
}

const char *patient_disagreements(const Patient *record, const Patient *other, Arena *arena) {
    Text text = {0};
    add_disagreement(&text, "name", record->name, other->name);
    if (births_differ(record, other))
        add_disagreement(&text, "born", date_iso(record->birth_date).text,
                         date_iso(other->birth_date).text);
    add_disagreement(&text, "phone", record->phone, other->phone);
    return text_finish(&text, arena);
}
