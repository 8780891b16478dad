/* One open database, and who is using it. Roles are enforced here, for every statement. */
#pragma once

#include "data/table.h"

typedef struct Store Store;

typedef enum { ROLE_CHIEF, ROLE_SCHEDULER, ROLE_STAFF } Role;

/* In the order of Role, then NULL. */
extern const char *const role_names[];

typedef struct {
    Role role;
    const char *user;
} Identity;

typedef enum {
    OPEN_EXISTING,
    OPEN_OR_CREATE,
    OPEN_IN_MEMORY, /* a new database that leaves no file */
} OpenMode;

/* Refuses, untouched, a file that is not ours or comes from a newer version. `tables` describes all
 * that it holds, ends with NULL, and must outlast the store. */
Store *store_open(const char *path, OpenMode mode, Identity identity, const Table *const *tables,
                  Error *error);
/* Rolls back an open transaction. Accepts NULL. */
void store_close(Store *store);

const char *store_path(const Store *store);
Identity store_identity(const Store *store);
bool store_may_read(const Store *store, const Table *table);
bool store_may_change(const Store *store, const Table *table);
/* Fails, as the change itself would, if the role may not change the table. */
bool store_require_change(const Store *store, const Table *table, Error *error);

/* Differs from its last value whenever anyone has committed a change. Never waits. */
long store_revision(Store *store);

/* Between these, reads see one state of the database. They nest, also inside an action. */
bool store_begin_reading(Store *store, Error *error);
void store_end_reading(Store *store);

/* Copies the database to a new file that only its owner can read. */
bool store_backup(Store *store, const char *path, Error *error);
