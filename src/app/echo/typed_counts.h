/* Which cells of the echo roster have counts that were typed by hand. Other edits plan around
 * them, and so does a solve where the cell is pinned. Arrays of flags are by slot. */
#pragma once

#include "app/workspace.h"
#include "echo/plan.h"

enum { TYPED_COUNT_LIMIT = 10000 };

bool *typed_counts_slots(const Workspace *space, Arena *arena);
/* Adds their rows to the workspace's emptied plan tables. */
void typed_counts_write(Workspace *space, const bool *typed);

typedef struct {
    bool *slots; /* those whose counts were kept */
    int kept, dropped;
} CarriedCounts;

/* For a workspace in which a solve's plan, judged, has just taken the place of `replaced`: puts the
 * typed counts of pinned cells back, plans the others around them, and judges again. If that would
 * break a limit, it keeps none. */
CarriedCounts typed_counts_carry(Workspace *space, const EchoPlan *replaced);
/* Inside an action, after workspace_store_plan. */
bool typed_counts_store(const App *app, Workspace *space, const CarriedCounts *carried,
                        Error *error);
/* Adds a sentence on those kept and one on those dropped, where there are any. */
void typed_counts_describe(const CarriedCounts *carried, Text *summary);
