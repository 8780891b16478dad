/* Finding the dates across the top of a drawn rota. */
#pragma once

#include "app/transfer/import_layout.h"

typedef enum { ROTA_MORNING = 1, ROTA_AFTERNOON = 2, ROTA_ALL_DAY = 3 } RotaPart;

typedef struct {
    Date date; /* NO_DATE in a column of something else */
    RotaPart part;
} RotaColumn;

typedef struct {
    const SheetRow *header, *first, *end;
    RotaColumn *columns;
    int column_count, first_date_column;
    DateOrder order;
    bool is_ambiguous; /* the dates make as much sense in the other order */
} RotaGrid;

/* Dates without a year are those nearest to `today`. `order` may be unknown. False if the sheet
 * is no such grid. */
bool rota_grid_find(const Sheet *sheet, Date today, DateOrder order, Arena *arena, RotaGrid *grid);
/* If the row holds further dates, as when each week stands below the last, they become the grid's.
 */
bool rota_grid_next_block(RotaGrid *grid, const Sheet *sheet, const SheetRow *row, Date today);
/* AM or PM; 0 for any other word. */
RotaPart rota_part_named(const char *word);
