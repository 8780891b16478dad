/* The calendar, and the tables of published weeks. */
#pragma once

#include "data/table.h"

extern const Table closures_table, leave_table, extra_hours_table, extra_demand_table, locums_table;
extern const Table draft_posts_table, draft_counts_table;
extern const Table published_shifts_table, published_contracts_table, narrowed_table,
    calendar_events_table;

#define PERSON_REFERENCE FIELD_REFERENCE, .references = "specialists", .or_references = "physicians"
