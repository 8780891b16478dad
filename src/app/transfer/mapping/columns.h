/* Judging a sheet's columns: which of ours each may be, and what must be put to the user. */
#pragma once

#include "app/transfer/import_layout.h"

/* For a column that fills no field: the unfilled one that it most likely is, or NULL. */
const Field *columns_guess(const SheetLayout *layout, int column);
/* For such a column: a field whose own column fits no better than this one, or NULL. */
const Field *columns_contested(const SheetLayout *layout, int column);
/* Whether it may not be ignored without the user's word. */
bool columns_in_doubt(const SheetLayout *layout, int column);
/* Reports titles and missing, doubled and extra columns. Returns whether the rows can be read. */
bool columns_check(Import *import, const SheetLayout *layout);
