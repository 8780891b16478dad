/* Reading typed values, references included: the one path for files, forms and options. */
#pragma once

#include "data/parse.h"
#include "store/store.h"

typedef struct NameSet NameSet;

typedef struct {
    const char *table; /* NULL: whichever has the name, until it is first used */
    const char *word, *name;
    bool learnt; /* it has been used, and is not stored yet */
} Synonym;

/* Remembers each table's names once it has looked them up. Start it as {.store = store}. */
typedef struct {
    Store *store;
    Conventions conventions; /* of the file being read */
    Arena arena;
    NameSet *sets;
    int set_count;
    long names_compared; /* in search of suggestions */
    Synonym *synonyms;   /* later ones go first */
    int synonym_count;
    Index synonym_index; /* by table and word */
    bool has_synonyms;   /* the stored ones are loaded */
} Names;

/* Lets references point to rows that are not stored yet. Unless `merge`, they replace the stored
 * ones (in a dated table, those of the same dates). */
bool names_declare(Names *names, const Rows *rows, bool merge, Error *error);
/* Lets references to the table be anything. For one that could not be read, so that its one fault
 * is not buried under the references to it. */
void names_excuse(Names *names, const Table *table);
/* As field_parse, and then matches references to the names there are, in any letter case or by a
 * synonym. `day`
 * matters for references to dated tables. */
bool names_read(Names *names, const Field *field, const char *typed, Date day, Arena *arena,
                Parsed *parsed, Error *error);
/* The stored spelling of a name in a table without dates, or NULL: for trying several readings. */
const char *names_find(Names *names, const Field *field, const char *typed);
/* The same for a person's name with its parts in another order, a title or more forenames. `sure`
 * is unset if only the surname agrees, since ours has no forename. */
const char *names_find_person(Names *names, const Field *field, const char *typed, bool *sure);
/* Borrows the texts. */
void names_add_synonym(Names *names, Synonym synonym);
/* Our name for the word in this table, which must be among the choices; otherwise NULL. */
const char *names_translate(Names *names, const char *table, const char *word,
                            const char *const *choices);
/* Everything that a reference or a list's item can be, in the table's order. */
bool names_list(Names *names, const Field *field, Date day, Lines *choices, Error *error);
void names_free(Names *names);
