/* What hand edits and named plans store beside the working plan. The program alone writes these
 * tables. */
#pragma once

#include "data/table.h"

extern const Table typed_counts_table, named_plans_table, named_roster_table,
    named_assistants_table, named_capacity_table;
