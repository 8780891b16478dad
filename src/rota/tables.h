/* The calendar, and the tables of published weeks. */
#pragma once

#include "data/table.h"

extern const Table closures_table, leave_table;
extern const Table published_shifts_table, calendar_events_table;

#define PERSON_REFERENCE FIELD_REFERENCE, .references = "specialists", .or_references = "physicians"
