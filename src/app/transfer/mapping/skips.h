/* Which rows of another system's file are left out: by their status, or because the user says so.
 */
#pragma once

#include "app/transfer/import_layout.h"

typedef enum {
    ROW_KEPT,
    ROW_IN_DOUBT, /* its status may or may not count, as "Pending" does */
    ROW_SKIPPED,  /* by a rule */
    ROW_VOID,     /* its status says that it does not count */
} RowFate;

/* Whether the column holds the rows' status, and the user has not said to ignore it. */
bool skips_is_status(const SheetLayout *layout, int column);
/* Whether its words sort rows into kinds, and so name no patient. */
bool skips_is_category(const SheetLayout *layout, int column);
RowFate skips_judge_word(const SheetLayout *layout, int column, const char *word);

/* The fate of each row below the header. Says how many go and why; a status in doubt becomes a
 * problem. It also warns of hidden rows. */
RowFate *skips_judge_rows(Import *import, const SheetLayout *layout);
