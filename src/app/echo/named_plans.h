/* Copies of the echo week's working plan, kept under a name. Names match in any letter case. */
#pragma once

#include "app/workspace.h"

enum { NAMED_PLAN_LIMIT = 200 };

#define NO_NAMED_PLANS "No plan has a name yet. Keep one with `echoplan plans keep NAME`."

/* Adds the rows of named_plans_table, oldest first. */
bool named_plans_list(const App *app, Rows *plans, Error *error);
/* The row with this name, or NULL. */
const Record *named_plans_find(const Rows *plans, const char *name);
/* The plan, judged by today's data, and its name as stored. NULL on failure. */
Workspace *named_plan_load(const App *app, const char *name, Label *spelling, Error *error);

/* Each is one action. `space` need not be the working plan. */
bool named_plan_keep(const App *app, const Workspace *space, const char *name, bool replace,
                     Error *error);
bool named_plan_restore(const App *app, const char *name, Error *error);
bool named_plan_delete(const App *app, const char *name, Error *error);
