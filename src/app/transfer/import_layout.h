/* Where a table stands on its sheet, and how the sheet writes numbers and dates. */
#pragma once

#include "app/transfer/import_state.h"
#include "data/dialect.h"

/* The header is looked for among so many filled rows. */
enum { HEADER_SEARCH_ROWS = 30 };

typedef struct {
    GivenSheet *given;
    const Sheet *sheet;
    const Table *table;
    const Field *fields;         /* the table's, and then its dialect's extra ones */
    const SheetRow *header;      /* NULL in an empty sheet */
    const SheetRow *first, *end; /* the rows below it */
    int *column_of;              /* by field; NONE if the sheet lacks it */
    int forename_column;         /* goes with the surname in a personal field's column; or NONE */
    int matched;                 /* how many fields have a column */
} SheetLayout;

/* The header is the first row that names the most columns. */
SheetLayout layout_find(GivenSheet *given, const Table *table, Arena *arena);
/* The field that the column fills, or NULL. */
const Field *layout_field(const SheetLayout *layout, int column);
/* How well the header names the field: lower is better, and FIT_NONE is not at all. */
int layout_fit(const SheetLayout *layout, const Field *field, const char *header);
enum { FIT_MAPPED, FIT_NAME, FIT_ALIAS, FIT_WEAK, FIT_NONE = INT_MAX };
/* Whether the header is a surname's or a forename's. */
bool layout_is_name_part(const char *header);
/* Whether the sheet cannot do without a column for the field. */
bool layout_needs(const SheetLayout *layout, const Field *field);
bool layout_is_complete(const SheetLayout *layout);

/* What the row is if it is no data, such as "a row of totals"; otherwise NULL. */
const char *layout_non_data(const SheetLayout *layout, const SheetRow *row);
/* Whether the sheet is the template's, with nothing filled in. */
bool layout_is_untouched(const SheetLayout *layout);
/* What the user said, or else what the sheet's unambiguous values all agree on, or else what is
 * remembered. */
Conventions layout_conventions(const SheetLayout *layout, const ImportSettings *settings);
