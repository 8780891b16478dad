#include "app/names.h"

#include "app/catalog.h"
#include "app/transfer/mapping/tables.h"
#include "data/person_name.h"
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

static const char *find_exactly(const NameSet *set, const Field *field, const char *typed,
                                Date day) {
    if (field->or_word && text_alike(typed, field->or_word))
        return field->or_word;
    Arena scratch = {0};
    const int at =
        index_get(&set->index, lookup_key(&scratch, typed, set->table->dated ? day : NO_DATE));
    arena_free(&scratch);
    return at == NONE || !set->items ? NULL : set->items[at].name;
}

static const char *synonym_key(Arena *arena, const char *table, const char *word) {
    return text_fold(arena, arena_format(arena, "%s|%s", table ? table : "", word));
}

static void put_synonym(Names *names, Synonym synonym) {
    index_put(&names->synonym_index, &names->arena,
              synonym_key(&names->arena, synonym.table, synonym.word), names->synonym_count);
    *APPEND(&names->arena, names->synonyms, names->synonym_count) = synonym;
}

/* If they cannot be read, their words stay unknown and are refused. */
static void load_synonyms(Names *names) {
    Rows stored = rows_new(&names->arena, &synonyms_table);
    Error ignored;
    if (!names->has_synonyms)
        rows_load(names->store, &stored, NO_DATE, &ignored);
    names->has_synonyms = true;
    for (const Record *row = stored.items; row && row < stored.items + stored.count; row++)
        put_synonym(names, (Synonym){record_text(row, "table"), record_text(row, "word"),
                                     record_text(row, "name")});
}

void names_add_synonym(Names *names, Synonym synonym) {
    load_synonyms(names);
    put_synonym(names, synonym);
}

/* With no table, one that may be for any. NULL if there is none. */
static const Synonym *synonym_for(Names *names, const char *table, const char *word) {
    load_synonyms(names);
    Arena scratch = {0};
    const int at = index_get(&names->synonym_index, synonym_key(&scratch, table, word));
    arena_free(&scratch);
    return at == NONE ? NULL : &names->synonyms[at];
}

static void learn(Names *names, const char *table, const char *word, const char *name) {
    const Synonym *known = synonym_for(names, table, word);
    if (!(known && text_equal(known->name, name)) && !catalog_table(table)->confidential)
        put_synonym(names, (Synonym){table, word, arena_copy(&names->arena, name), .learnt = true});
}

const char *names_translate(Names *names, const char *table, const char *word,
                            const char *const *choices) {
    const Synonym *const synonyms[] = {synonym_for(names, NULL, word),
                                       synonym_for(names, table, word)};
    for (int at = 0; at < COUNT(synonyms); at++) {
        for (const char *const *choice = choices; synonyms[at] && *choice; choice++) {
            if (text_alike(*choice, synonyms[at]->name)) {
                learn(names, table, synonyms[at]->word, *choice);
                return *choice;
            }
        }
    }
    return NULL;
}

/* A name, or what else the field takes: a number, or the word for its being empty. */
static const char *find_value(Names *names, const NameSet *set, const Field *field,
                              const char *typed, Date day) {
    const char *name = find_exactly(set, field, typed, day);
    const Field number = {field->name, FIELD_INTEGER, .min = field->min, .max = field->max};
    Parsed read;
    Error ignored;
    if (!name && field->or_number && field_parse(&number, typed, &names->arena, &read, &ignored))
        return read.text;
    const bool may_be_empty =
        field->type == FIELD_REFERENCE && field->optional && field->empty_means;
    return !name && may_be_empty && names->conventions.from_sheet &&
                   text_alike(typed, field->empty_means)
               ? ""
               : name;
}

static const char *table_holding(Names *names, const Field *field, const char *name) {
    Error ignored;
    const NameSet *first = set_of_table(names, catalog_table(field->references), &ignored);
    return !field->or_references || (first && find_exactly(first, field, name, NO_DATE))
               ? field->references
               : field->or_references;
}

static const char *find(Names *names, const NameSet *set, const Field *field, const char *typed,
                        Date day) {
    const char *name = find_value(names, set, field, typed, day);
    const char *const tables[] = {NULL, field->references, field->or_references};
    for (int at = 0; !name && at < COUNT(tables); at++) {
        const Synonym *synonym = synonym_for(names, tables[at], typed);
        name = synonym ? find_value(names, set, field, synonym->name, day) : NULL;
        if (name && !tables[at])
            learn(names, table_holding(names, field, name), synonym->word,
                  *name ? name : field->empty_means);
    }
    return name;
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

static bool all_known(Names *names, const NameSet *set, const Field *field, const Lines *items,
                      Date day) {
    int known = 0;
    while (known < items->count && find(names, set, field, items->items[known], day))
        known++;
    return known == items->count;
}

static bool read_list(Names *names, const NameSet *set, const Field *field, const char *typed,
                      Date day, Text *list, Error *error) {
    /* Commas and semicolons separate too, unless they can be part of a name. */
    const bool bars_only = strchr(typed, '|') || find(names, set, field, typed, day);
    Lines items = {0};
    Index seen = {0};
    lines_split(&items, typed, bars_only ? "|" : ";");
    if (!bars_only && !all_known(names, set, field, &items, day)) {
        lines_free(&items);
        lines_split(&items, typed, ",;");
    }
    bool known = true;
    for (int at = 0; known && at < items.count; at++) {
        const char *name = find(names, set, field, items.items[at], day);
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
    const char *name = find(names, set, field, parsed->text, day);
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
                           ? find(names, set, field, parsed.text, NO_DATE)
                           : NULL;
    arena_free(&scratch);
    return name;
}

/* Once the user has said which Brandt is ours, no other Brandt is. */
static bool is_spoken_for(Names *names, const char *name, const Lines *theirs) {
    bool spoken_for = false;
    for (int at = 0; !spoken_for && at < names->synonym_count; at++) {
        if (!text_alike(names->synonyms[at].name, name))
            continue;
        Lines known = {0};
        person_name_split(names->synonyms[at].word, &known);
        spoken_for = known.count > 1 && person_name_compare(&known, theirs) == PERSON_OTHER;
        lines_free(&known);
    }
    return spoken_for;
}

const char *names_find_person(Names *names, const Field *field, const char *typed, bool *sure) {
    Error ignored;
    const NameSet *set = set_for(names, field, &ignored);
    Lines theirs = {0};
    person_name_split(typed, &theirs);
    const char *best = NULL;
    PersonLikeness closest = PERSON_OTHER;
    for (int at = 0; set && theirs.count > 0 && at < set->count; at++) {
        if (!text_contains(set->items[at].name, theirs.items[theirs.count - 1]))
            continue;
        Lines ours = {0};
        person_name_split(set->items[at].name, &ours);
        const PersonLikeness likeness = person_name_compare(&ours, &theirs);
        if (likeness >= closest)
            best = likeness > closest ? set->items[at].name : NULL;
        closest = likeness > closest ? likeness : closest;
        lines_free(&ours);
    }
    *sure = closest == PERSON_SAME;
    if (best && !*sure && is_spoken_for(names, best, &theirs))
        best = NULL;
    lines_free(&theirs);
    return best;
}

void names_free(Names *names) {
    arena_free(&names->arena);
    *names = (Names){.store = names->store};
}
