/* Putting a backup in the database's place. */
#pragma once

#include "store/store.h"

/* Checks the backup, keeps what is at `path` under another name, and copies the backup in as one
 * transaction, which others who have the database open see like any change. The database may be
 * damaged or missing. `summary` says what was done, as the log does. */
bool store_restore(const char *path, const char *backup, Identity identity,
                   const Table *const *tables, Label *summary, Error *error);
