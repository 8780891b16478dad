#include "data/dialect.h"

#include "data/parse.h"

#include <ctype.h>

const Dialect *dialect_of(const Table *table) {
    static const Dialect none = {0};
    return table->dialect ? table->dialect : &none;
}

const ColumnHabit *dialect_habit(const Table *table, const Field *field) {
    static const ColumnHabit none = {0};
    for (const ColumnHabit *habit = dialect_of(table)->columns; habit && habit->field; habit++)
        if (text_equal(habit->field, field->name))
            return habit;
    return &none;
}

const char *dialect_translate(const ColumnHabit *habit, const char *word, Arena *arena) {
    for (const char *pair = habit->words; pair; pair = strchr(pair, '|')) {
        pair += *pair == '|';
        const char *ours = strchr(pair, '=') + 1;
        if (parse_same_heading(word, label_format("%.*s", (int)(ours - 1 - pair), pair).text))
            return arena_copy_part(arena, ours, strcspn(ours, "|"));
    }
    return NULL;
}

int dialect_find_word(const char *text, const char *words) {
    Lines wanted = {0};
    lines_split(&wanted, words ? words : "", "|");
    const char *folded = text_fold(&wanted.arena, text);
    int found = NONE;
    for (int start = 0; found == NONE && folded[start]; start++) {
        if (start > 0 && isalnum((unsigned char)folded[start - 1]))
            continue;
        for (int at = 0; at < wanted.count; at++)
            if (text_starts_with(folded + start, wanted.items[at]) &&
                !isalnum((unsigned char)folded[(size_t)start + strlen(wanted.items[at])]))
                found = start;
    }
    lines_free(&wanted);
    return found;
}
