#include "app/names.h"

#include "app/catalog.h"
#include "store/rows.h"

/* Suggestions end once misspelt names have been compared with so many others, or a large bad file
 * would be slow to refuse. */
enum { SUGGESTION_BUDGET = 300000 };

typedef struct {
    const char *name;
    Date day; /* NO_DATE in a table without dates */
} Name;

struct NameSet {
    const Table *table;
    const Field *joined_for; /* set if it holds the names of both tables of this field */
    bool excused;
    Name *items;
    int count;
    Index index;
};

static const char *lookup_key(Arena *arena, const char *name, Date day) {
    return arena_format(arena, "%d %s", day, text_fold(arena, name));
}

static Date day_of(const Table *table, const Record *row) {
    return table->dated ? record_int(row, "date") : NO_DATE;
}

static void put_name(Names *names, NameSet *set, Name name) {
    const char *key = lookup_key(&names->arena, name.name, name.day);
    if (*name.name && index_get(&set->index, key) == NONE) {
        index_put(&set->index, &names->arena, key, set->count);
        *APPEND(&names->arena, set->items, set->count) = name;
    }
}

static void add_name(Names *names, NameSet *set, const Record *row) {
    put_name(names, set,
             (Name){arena_copy(&names->arena, row->cells[table_name_field(set->table)]),
                    day_of(set->table, row)});
}

bool names_declare(Names *names, const Rows *rows, bool merge, Error *error) {
    const Table *table = rows->table;
    Arena scratch = {0};
    Rows stored = rows_new(&scratch, table);
    const bool loaded =
        (!merge && !table->dated) || rows_load(names->store, &stored, NO_DATE, error);
    NameSet set = {.table = table};
    Index replaced_days = {0};
    for (int at = 0; at < rows->count; at++) {
        add_name(names, &set, &rows->items[at]);
        if (table->dated && !merge)
            index_put(&replaced_days, &scratch, record_text(&rows->items[at], "date"), 0);
    }
    for (int at = 0; at < stored.count; at++)
        if (!table->dated ||
            index_get(&replaced_days, record_text(&stored.items[at], "date")) == NONE)
            add_name(names, &set, &stored.items[at]);
    if (loaded)
        *APPEND(&names->arena, names->sets, names->set_count) = set;
    arena_free(&scratch);
    return loaded;
}

void names_excuse(Names *names, const Table *table) {
    *APPEND(&names->arena, names->sets, names->set_count) = (NameSet){table, .excused = true};
}

static const NameSet *set_of_table(Names *names, const Table *table, Error *error) {
    for (int at = names->set_count - 1; at >= 0; at--)
        if (names->sets[at].table == table && !names->sets[at].joined_for)
            return &names->sets[at];
    const Rows nothing_new = rows_new(&names->arena, table);
    return names_declare(names, &nothing_new, true, error) ? &names->sets[names->set_count - 1]
                                                           : NULL;
}

static const NameSet *set_for(Names *names, const Field *field, Error *error) {
    if (!field->or_references)
        return set_of_table(names, catalog_table(field->references), error);
    for (int at = 0; at < names->set_count; at++)
        if (names->sets[at].joined_for == field)
            return &names->sets[at];
    const char *const tables[] = {field->references, field->or_references};
    NameSet both = {.table = catalog_table(field->references), .joined_for = field};
    for (int at = 0; at < COUNT(tables); at++) {
        const NameSet *set = set_of_table(names, catalog_table(tables[at]), error);
        if (!set)
            return NULL;
        both.excused |= set->excused;
        for (int item = 0; item < set->count; item++)
            put_name(names, &both, set->items[item]);
    }
    *APPEND(&names->arena, names->sets, names->set_count) = both;
    return &names->sets[names->set_count - 1];
}

static void list_set(const NameSet *set, const Field *field, Date day, Lines *choices) {
    if (field->or_word)
        lines_add(choices, "%s", field->or_word);
    for (int at = 0; at < set->count; at++)
        if (!set->table->dated || set->items[at].day == day)
            lines_add(choices, "%s", set->items[at].name);
}

bool names_list(Names *names, const Field *field, Date day, Lines *choices, Error *error) {
    const NameSet *set = set_for(names, field, error);
    if (set)
        list_set(set, field, day, choices);
    return set != NULL;
}

static const char *find(const NameSet *set, const Field *field, const char *typed, Date day) {
    if (field->or_word && text_alike(typed, field->or_word))
        return field->or_word;
    Arena scratch = {0};
    const int at =
        index_get(&set->index, lookup_key(&scratch, typed, set->table->dated ? day : NO_DATE));
    arena_free(&scratch);
    return at == NONE ? NULL : set->items[at].name;
}

static bool refuse(Names *names, const NameSet *set, const Field *field, const char *typed,
                   Date day, Error *error) {
    Lines choices = {0};
    const bool suggest = names->names_compared < SUGGESTION_BUDGET;
    names->names_compared += set->count;
    if (suggest)
        list_set(set, field, day, &choices);
    field_refuse(field, typed, choices.items, choices.count, error);
    if (suggest && choices.count == 0 && set->count > 0)
        error_format(error, "%s, but that table has no rows for %s", error->message,
                     date_iso(day).text);
    else if (suggest && choices.count == 0)
        error_format(error, "%s, but that table is empty: fill it first", error->message);
    lines_free(&choices);
    return false;
}

static bool all_known(const NameSet *set, const Field *field, const Lines *items, Date day) {
    int known = 0;
    while (known < items->count && find(set, field, items->items[known], day))
        known++;
    return known == items->count;
}

static bool read_list(Names *names, const NameSet *set, const Field *field, const char *typed,
                      Date day, Text *list, Error *error) {
    /* Commas and semicolons separate too, unless they can be part of a name. */
    const bool bars_only = strchr(typed, '|') || find(set, field, typed, day);
    Lines items = {0};
    Index seen = {0};
    lines_split(&items, typed, bars_only ? "|" : ";");
    if (!bars_only && !all_known(set, field, &items, day)) {
        lines_free(&items);
        lines_split(&items, typed, ",;");
    }
    bool known = true;
    for (int at = 0; known && at < items.count; at++) {
        const char *name = find(set, field, items.items[at], day);
        known = name || refuse(names, set, field, items.items[at], day, error);
        if (name && index_get(&seen, name) == NONE) {
            index_put(&seen, &items.arena, name, 0);
            text_separate(list, "|");
            text_add(list, name);
        }
    }
    lines_free(&items);
    return known;
}

static bool is_number_for(const Field *field, const char *typed, Arena *arena, Parsed *parsed) {
    const Field number = {field->name, FIELD_INTEGER, .min = field->min, .max = field->max};
    Parsed read;
    Error ignored;
    if (!field_parse(&number, typed, arena, &read, &ignored))
        return false;
    *parsed = read;
    return true;
}

bool names_read(Names *names, const Field *field, const char *typed, Date day, Arena *arena,
                Parsed *parsed, Error *error) {
    if (!field_parse_as(field, typed, names->conventions, arena, parsed, error))
        return false;
    if (!field->references || !*parsed->text)
        return true;
    const NameSet *set = set_for(names, field, error);
    if (!set || set->excused)
        return set != NULL;
    if (field->type == FIELD_LIST) {
        Text list = {0};
        const bool known = read_list(names, set, field, parsed->text, day, &list, error);
        parsed->text = text_finish(&list, arena);
        return known;
    }
    const char *name = find(set, field, parsed->text, day);
    if (!name && field->or_number && is_number_for(field, parsed->text, arena, parsed))
        return true;
    if (!name)
        return refuse(names, set, field, parsed->text, day, error);
    parsed->text = arena_copy(arena, name);
    return true;
}

const char *names_find(Names *names, const Field *field, const char *typed) {
    Arena scratch = {0};
    Parsed parsed;
    Error ignored;
    const NameSet *set = set_for(names, field, &ignored);
    const char *name = set && field_parse(field, typed, &scratch, &parsed, &ignored)
                           ? find(set, field, parsed.text, NO_DATE)
                           : NULL;
    arena_free(&scratch);
    return name;
}

void names_free(Names *names) {
    arena_free(&names->arena);
    *names = (Names){.store = names->store};
}
