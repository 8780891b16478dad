/* Where a table stands on its sheet, and how the sheet writes numbers and dates. */
#pragma once

#include "app/transfer/import_state.h"

/* The header is looked for among so many filled rows. */
enum { HEADER_SEARCH_ROWS = 30 };

typedef struct {
    const Sheet *sheet;
    const Table *table;
    const SheetRow *header;      /* NULL in an empty sheet */
    const SheetRow *first, *end; /* the rows below it */
    int *column_of;              /* by field; NONE if the sheet lacks it */
} SheetLayout;

/* The header is the first row that names the most columns. */
SheetLayout layout_find(const Sheet *sheet, const Table *table, Arena *arena);
/* Reports titles and missing, doubled and extra columns. Returns whether the rows can be read. */
bool layout_check(Import *import, const SheetLayout *layout);
/* What the row is if it is no data, such as "a row of totals"; otherwise NULL. */
const char *layout_non_data(const SheetLayout *layout, const SheetRow *row);
/* Whether the sheet is the template's, with nothing filled in. */
bool layout_is_untouched(const SheetLayout *layout);
/* What the user said, or else what the sheet's unambiguous values all agree on. */
Conventions layout_conventions(const SheetLayout *layout, Conventions given);
