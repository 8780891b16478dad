/* The tables in which imports remember how other systems write. */
#pragma once

#include "data/table.h"

extern const Table synonyms_table, file_maps_table;
