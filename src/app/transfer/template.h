/* The empty tables that a new user fills in, each with one example row. */
#pragma once

#include "data/table.h"
#include "io/sheet.h"

#define TEMPLATE_NOTES "notes"
/* The header of the extra column in which the example row says that it is one. */
#define TEMPLATE_MARK_COLUMN "example"

/* Adds the notes and a sheet for every input table. */
void template_build(Arena *arena, Sheets *sheets);
/* Whether the row is still the example: marked as one, and with no cell changed. */
bool template_is_example(const Table *table, const SheetRow *row, const int *column_of);
