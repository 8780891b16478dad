/* The database's format: creating it, recognising it, and bringing an older one up to date. */
#pragma once

#include "store/store.h"

/* To change a released schema: raise this, change db/schema.sql, and embed the script that leads
 * from the old to the new as db/migrations/VERSION.sql. */
enum { FORMAT_VERSION = 2 };

/* Arrays of migrations are in order and end with {0}. */
typedef struct {
    int version; /* the one that it leads to */
    const char *script;
} Migration;

/* Gives a blank file the schema, and leaves any other alone. */
bool format_create(Store *store, Error *error);
/* Refuses a file that is foreign, cut off or newer. */
bool format_recognise(Store *store, int64_t *version, Error *error);
/* The same, and migrates an older one. */
bool format_accept(Store *store, Error *error);
/* Runs those migrations that the database has not had, all or none, after copying it to a file
 * beside it. What was done before can no longer be undone. */
bool format_migrate(Store *store, const Migration *migrations, Error *error);
