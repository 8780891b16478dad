/* How one cell of a grid looks. For grid.c, which decides where it goes. */
#pragma once

#include "widgets/grid.h"

typedef enum {
    FOCUS_NONE,
    FOCUS_HEADING,     /* any column's, or that of the cursor's row */
    FOCUS_OWN_HEADING, /* of the cursor's column */
    FOCUS_CELL,
    FOCUS_ROW, /* where the cursor is a whole row */
    FOCUS_ROW_START,
} CellFocus;

void grid_cell_draw(const GridCell *cell, CellFocus focus, Rect area);
void grid_cell_draw_row_header(const GridCell *cell, CellFocus focus, Rect area);
