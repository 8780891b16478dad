/* Rows and columns with fixed headers, a cursor, scrolling and search: every table, list and
 * timetable. It holds no data, but asks for each cell. Starts as {0}. */
#pragma once

#include "view.h"

/* As a row, the column headers; as a column, the row headers. */
enum { GRID_HEADER = -1 };

enum { GRID_NOTES = 3, GRID_MIX_PARTS = 12 };

typedef struct {
    Colour colour;
    double share;
} GridMixPart;

typedef struct {
    Label text;  /* from the left; cut if need be */
    Label right; /* from the right; never cut */
    Style style;
    bool is_bar;        /* draws canvas_bar after the text */
    double share, mark; /* a negative share is a loss, drawn as <<< */

    Colour fill; /* makes it a block; a row header gets a swatch instead */
    bool lit;    /* it belongs with the cell under the cursor */
    bool shaded; /* closed, on leave or past */
    /* Shown where rows are tall: more lines, and under them a strip of colours. */
    Label notes[GRID_NOTES];
    GridMixPart mix[GRID_MIX_PARTS];

    /* For the column headers of a grouped grid. */
    Label group; /* neighbours with the same text stand under it, between walls */
    bool is_now; /* the wall before it is the line that marks now */
} GridCell;

typedef struct {
    int rows, columns;
    bool row_headers, column_headers;
    bool whole_rows;  /* the cursor is a row, not a cell */
    int column_width; /* the same for all, so that they stay put; 0 fits each to its content */
    void (*cell)(const void *context, int row, int column, GridCell *cell);
    const void *context;     /* must last until the next draw, as memory from ui->frame does */
    bool first_column_stays; /* in sight while the others scroll, unless it is very wide */
    bool grouped;            /* a second row of headers, for days over their shifts */
    int tallest_row;         /* rows grow to so many lines while all of them fit; 0 means 1 */
} GridSource;

typedef struct {
    Widget widget;
    GridSource source;
    int row, column; /* the cursor; 0 in an empty grid */
    int top, left, page;
    int row_height; /* as last drawn */
} Grid;

/* Returns the widget, for view->focus. */
Widget *grid_draw(Grid *grid, GridSource source, Rect area);
/* The lines that the headers and rows would take of this height: for giving the rest away. */
int grid_height(GridSource source, int height);
/* The lines that each row would get. */
int grid_row_height(GridSource source, int height);
/* Those of a row's lines that can hold text. */
int grid_text_lines(int row_height);
