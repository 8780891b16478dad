/* The echo planner's tables and settings. */
#pragma once

#include "data/table.h"

extern const Table shifts_table, echo_types_table, labs_table, lab_hours_table, specialists_table,
    skills_table, preferences_table, teams_table, duties_table, demand_table, roster_table,
    assistants_table, capacity_table;
extern const Table *const echo_tables[];
extern const Field echo_settings[];
