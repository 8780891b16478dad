/* The tables in which imports remember how other systems write. */
#pragma once

#include "data/table.h"

extern const Table synonyms_table, file_maps_table;

/* In the order of the choices of file_maps.rule. */
typedef enum { MAP_COLUMN, MAP_SKIP, MAP_KEEP, MAP_DATES } MapRuleKind;
