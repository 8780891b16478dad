/* How a character looks, and what that comes to on a terminal with 256 colours, 8 or none. */
#pragma once

#include "io/colour.h"

#include <stdbool.h>

/* Any of the first four, with at most one ink and one fill. */
typedef unsigned Style;

#define STYLE_INK_OF(colour) ((colour)*TONE_COUNT << 8)
enum {
    STYLE_PLAIN = 0,
    STYLE_BOLD = 1,
    STYLE_DIM = 2,
    STYLE_REVERSE = 4,
    STYLE_UNDERLINE = 8,
    STYLE_BAD = STYLE_INK_OF(COLOUR_BAD),
    STYLE_GOOD = STYLE_INK_OF(COLOUR_GOOD),
    STYLE_WARNING = STYLE_INK_OF(COLOUR_WARNING),
    STYLE_ACCENT = STYLE_INK_OF(COLOUR_ACCENT),
};

/* Text or a line in this colour. */
Style style_ink(Colour colour);
/* Text on a block of this colour; reverse video where there are no colours. */
Style style_fill(Colour colour);
/* The same, a little paler. */
Style style_light(Colour colour);
/* The same, for the blocks that belong with the one under the cursor. */
Style style_lit(Colour colour);
/* For bars and marks that are to match the blocks of this colour. */
Style style_bar(Colour colour);
/* For a character that covers part of its cell: that part looks like the fill `covered`, and the
 * rest like the fill `rest`. Either may be STYLE_PLAIN, for the terminal's background. */
Style style_parts(Style covered, Style rest);
bool style_is_filled(Style style);

enum { PAINT_DEFAULT = -1, MANY_COLOURS = 256 };

typedef struct {
    int front, back; /* the terminal's colour numbers, or PAINT_DEFAULT */
    Style attributes;
} Paint;

Paint palette_paint(Style style, int colour_count);
