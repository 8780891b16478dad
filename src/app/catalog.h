/* Every planner, table and setting that a database can hold. */
#pragma once

#include "solve/planner.h"

/* Each ends with NULL. Tables come before those that refer to them. */
extern const Planner *const catalog_planners[];
const Table *const *catalog_tables(void);
const Field *catalog_settings(void);

/* By exact name; NULL if there is none. */
const Planner *catalog_planner(const char *name);
const Table *catalog_table(const char *name);
/* The first planner that reads or writes the table; NULL if none does. */
const Planner *catalog_planner_of(const Table *table);

/* By any spelling that a user might give. They fail with the nearest name or the whole list. */
const Planner *catalog_find_planner(const char *typed, Error *error);
const Table *catalog_find_table(const char *typed, Error *error);
const Field *catalog_find_setting(const char *typed, Error *error);
