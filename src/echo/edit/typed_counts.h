/* Which cells of the echo roster have counts that were typed by hand. Other edits plan around
 * them, and so does a solve where the cell is pinned. Arrays of flags are by slot. */
#pragma once

#include "echo/plan.h"

enum { TYPED_COUNT_LIMIT = 10000 };

bool *typed_counts_slots(const EchoProblem *problem, const Dataset *data, const EchoPlan *plan,
                         Arena *arena);
/* Adds their rows to the emptied plan tables. */
void typed_counts_write(const EchoProblem *problem, const bool *typed, Dataset *data);

/* Puts the typed counts of pinned cells back into a solve's plan, and plans the others around them.
 * If that would break a limit, it keeps none. Leaves those kept marked, and returns how many. */
int typed_counts_restore(const EchoProblem *problem, const EchoPlan *replaced, bool *typed,
                         EchoPlan *solved);
/* The same, as Planner.keep_hand_edits. */
bool typed_counts_keep(const void *problem, const Dataset *data, const void *replaced, void *plan,
                       Dataset *marks, Text *note);
