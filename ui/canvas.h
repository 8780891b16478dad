/* Drawing inside rectangles. Everything is clipped by display width, and control characters are
 * replaced, so any text can be drawn anywhere. */
#pragma once

#include "base/text.h"
#include "terminal.h"

typedef struct {
    int x, y, width, height;
} Rect;

/* Each cuts a strip off `area`, as much of it as there is, and returns the strip. */
Rect rect_take_top(Rect *area, int height);
Rect rect_take_bottom(Rect *area, int height);
Rect rect_take_left(Rect *area, int width);
Rect rect_take_right(Rect *area, int width);
Rect rect_row(Rect area, int row);
/* With a margin of `columns` on both sides. */
Rect rect_inset(Rect area, int columns);

typedef enum {
    GLYPH_RULE,
    GLYPH_WALL,
    GLYPH_TOP_LEFT,
    GLYPH_TOP_RIGHT,
    GLYPH_BOTTOM_LEFT,
    GLYPH_BOTTOM_RIGHT,
    GLYPH_FULL,
    GLYPH_ELLIPSIS,
    GLYPH_MORE_UP,
    GLYPH_MORE_DOWN,
    GLYPH_MORE_LEFT,
    GLYPH_MORE_RIGHT,
    GLYPH_SHADE,  /* closed, on leave or past */
    GLYPH_NOW,    /* the line that marks now */
    GLYPH_GUIDE,  /* a faint upright line */
    GLYPH_DOT,    /* waiting, or nothing there */
    GLYPH_DASH,   /* a broken rule, as for a target */
    GLYPH_HATCH,  /* overtime and margins */
    GLYPH_POINT,  /* a place, or a value on a line */
    GLYPH_TICK,   /* all is well */
    GLYPH_EDGE,   /* where a block that is not filled begins */
    GLYPH_ONWARD, /* a small arrowhead */
    GLYPH_WALKER, /* someone on a map */
    GLYPH_BAR,    /* all but fills its cell, so that bars in a list stay apart */
    GLYPH_UPRIGHT_DASH,
    GLYPH_GO_LEFT,
    GLYPH_GO_RIGHT,
} Glyph;

/* The character for this terminal. */
uint32_t canvas_glyph(Glyph glyph);
/* The same as text, for a format. */
Label canvas_symbol(Glyph glyph);

/* The sides of a cell that a line reaches. */
enum { SIDE_LEFT = 1, SIDE_RIGHT = 2, SIDE_UP = 4, SIDE_DOWN = 8 };
uint32_t canvas_junction(unsigned sides, bool heavy);

enum { CELL_PARTS = 8 };
/* One cell whose left `parts` (of CELL_PARTS) have one fill, and the rest another. */
void canvas_split(int x, int y, int parts, Style left, Style right);

void canvas_fill(Rect area, uint32_t character, Style style);
/* These use the first row of the area. */
PRINTF_LIKE(3, 4) void canvas_text(Rect area, Style style, const char *format, ...);
/* Each draws at one end of the line and cuts what it used off the line. */
PRINTF_LIKE(3, 4) void canvas_add(Rect *line, Style style, const char *format, ...);
PRINTF_LIKE(3, 4) void canvas_add_right(Rect *line, Style style, const char *format, ...);
/* "-- Title --------" */
PRINTF_LIKE(2, 3) void canvas_rule(Rect area, const char *format, ...);
/* A bar filled to `share`, in the style's ink, with a tick at the share `mark` unless that is 0. */
void canvas_bar(Rect area, double share, double mark, Style style);

/* Wraps the text, and cuts the rows it used off the area. */
void canvas_paragraph(Rect *area, Style style, const char *text);
int canvas_paragraph_height(const char *text, int width);
/* Help on what is under the cursor: a rule with the title, and the text below it. */
void canvas_panel(Rect panel, const char *title, const char *text);
enum { CANVAS_PANEL_HEIGHT = 3 };
/* Cuts a panel of this width off the right of the area, behind a wall, if that leaves at least
 * `rest` columns. Otherwise the area stays whole and the panel has no width. */
Rect canvas_side_panel(Rect *area, int width, int rest);
/* A wrapped message in the middle of an otherwise empty area. */
PRINTF_LIKE(2, 3) void canvas_notice(Rect area, const char *format, ...);
/* Clears and frames a box in the middle of the area, with this much room inside if it fits, and
 * returns the inside. */
Rect canvas_box(Rect area, int width, int height, const char *title);
