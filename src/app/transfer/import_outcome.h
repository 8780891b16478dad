/* Telling the user what an import changes. */
#pragma once

#include "store/history.h"

/* Every table as it stands, to compare with afterwards. Starts as {0}. */
typedef struct {
    Rows *tables;
    int count;
} Snapshot;

bool snapshot_take(Store *store, Arena *arena, Snapshot *snapshot, Error *error);
/* Inside the action: one line for each table that has changed. Where `before` has the table, the
 * first rows that differ follow, indented. `given` holds the names of the imported tables. */
bool outcome_describe(Store *store, const Index *given, const Snapshot *before, Lines *outcome,
                      Error *error);
