/* Actions: each is one transaction, one undo step and one line in the log.
 *
 *     if (!action_begin(store, error))
 *         return false;
 *     const bool done = first_step(store, error) && second_step(store, error);
 *     return action_end(store, done, error, "Did this to %s", name);
 */
#pragma once

#include "store/store.h"

/* Waits for other writers. */
bool action_begin(Store *store, Error *error);
/* Commits if `done`, and otherwise rolls back and leaves the error alone. Returns whether it
 * committed. An action that changed nothing leaves no line in the log. */
PRINTF_LIKE(4, 5) bool action_end(Store *store, bool done, Error *error, const char *summary, ...);
/* The same, for an action that must leave no copy of what it removed. Neither it nor anything
 * before it can be undone. */
bool action_end_for_good(Store *store, bool done, Error *error, const char *summary);
void action_cancel(Store *store);

typedef struct {
    const Table *table;
    int added, changed, removed;
} TableChange;

typedef struct {
    TableChange *items; /* in the order of the store's tables; only tables that changed */
    int count;
} Changes;

/* What the open action has done so far, cascades included. A changed list changes its row. */
bool action_changes(Store *store, Arena *arena, Changes *changes, Error *error);

/* These take back, or repeat, the user's own last action, and give its summary. They refuse when
 * later work depends on it. */
bool history_undo(Store *store, Label *summary, Error *error);
bool history_redo(Store *store, Label *summary, Error *error);
/* The summary and the changes of the action that undo would take back. */
bool history_preview_undo(Store *store, Arena *arena, Label *summary, Changes *changes,
                          Error *error);

/* Inside a transaction: adds a line to the log, and puts all before it out of undo's reach. */
bool history_seal(Store *store, const char *summary, Error *error);

typedef struct {
    Moment at;
    const char *user, *summary;
} LogLine;

typedef struct {
    LogLine *items; /* oldest first */
    int count;
} Log;

/* The newest `limit` lines. The staff role is not told what was done to patients. */
bool history_read(Store *store, int limit, Arena *arena, Log *log, Error *error);
