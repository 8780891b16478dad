#include "data/person_name.h"

#include "data/parse.h"

void person_name_split(const char *name, Lines *words) {
    Lines all = {0};
    const char *comma = strchr(name, ',');
    if (comma)
        name = arena_format(&all.arena, "%s %.*s", comma + 1, (int)(comma - name), name);
    lines_split(&all, text_fold(&all.arena, name), " .,");
    for (int at = 0; at < all.count; at++)
        if (!parse_heading_among(all.items[at], "dr|mr|mrs|ms|miss|mx|prof|sister"))
            lines_add(words, "%s", all.items[at]);
    lines_free(&all);
}

static bool is_initial_of(const char *initial, const char *name) {
    return text_width(initial) == 1 && text_starts_with(name, initial);
}

PersonLikeness person_name_compare(const Lines *ours, const Lines *theirs) {
    int shared = 0;
    while (shared < ours->count && shared < theirs->count &&
           text_equal(ours->items[ours->count - 1 - shared],
                      theirs->items[theirs->count - 1 - shared]))
        shared++;
    if (shared == 0)
        return PERSON_OTHER;
    if (shared == ours->count || shared == theirs->count)
        return ours->count == theirs->count ? PERSON_SAME : PERSON_SURNAME;
    if (text_equal(ours->items[0], theirs->items[0]))
        return PERSON_SAME;
    return is_initial_of(ours->items[0], theirs->items[0]) ||
                   is_initial_of(theirs->items[0], ours->items[0])
               ? PERSON_SURNAME
               : PERSON_OTHER;
}
