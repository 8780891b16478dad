/* Changing rows by hand. Each call is one action. */
#pragma once

#include "app/app.h"

/* With no `before` it adds, and with no `after` it deletes. */
typedef struct {
    const Table *table;
    const Record *before; /* as the user saw it */
    Record *after;        /* gets its id when added */
} Edit;

/* Starts as {0}. */
typedef struct {
    Arena arena;
    Edit *items;
    int count;
} Edits;

/* Copies both records, and returns the copy of `after`. */
Record *edits_add(Edits *edits, const Table *table, const Record *before, const Record *after);
/* Adds a copy of every input row that belongs to the original, such as a specialist's skills, for
 * a new row of this name. */
bool edits_copy_belongings(const App *app, Edits *edits, const Table *table, const Record *original,
                           const char *name, Error *error);

typedef enum {
    EDIT_DONE,
    EDIT_REFUSED,
    EDIT_CONFLICT, /* someone changed a row since the user saw it; try again with `overwrite` */
} EditOutcome;

EditOutcome edits_apply(const App *app, Edits *edits, bool overwrite, const char *summary,
                        Error *error);

/* Edits that belong together, worked out from what a user answered. Starts as {0}. */
typedef struct {
    Edits edits;
    Label summary;        /* for the log */
    const char *at_fault; /* the answer to blame, if they cannot be worked out or applied */
} Amendment;

/* Adds a new row of a dated table, to be filled in. */
Record *amendment_add_row(Amendment *amendment, const Table *table, Date day);
bool amendment_apply(const App *app, Amendment *amendment, Error *error);
void amendment_free(Amendment *amendment);

/* Lists what else would go or change if the row were deleted: "5 skills". */
bool edit_preview_delete(const App *app, const Table *table, const Record *row, Lines *effects,
                         Error *error);
/* `settings` may hold any of the settings. */
bool edit_settings(const App *app, const Record *settings, const char *summary, Error *error);
