/* Recording what an action changes, and making or reversing exactly that later. For history.c. */
#pragma once

#include "store/history.h"

typedef struct {
    void *bytes;
    int size;
} Changeset;

/* Inside a transaction: starts the store's session. */
bool changeset_record(Store *store, Error *error);
/* What the session has seen so far. Free the bytes with sqlite3_free. */
bool changeset_take(Store *store, Changeset *changeset, Error *error);

/* Inside a transaction, with foreign keys off. `changes` counts the changeset's rows. If later
 * work stands in the way it still succeeds, `obstacle` names the table, and the caller must roll
 * back. */
bool changeset_apply(Store *store, Changeset changeset, bool inverted, const Changes *changes,
                     Label *obstacle, Error *error);
