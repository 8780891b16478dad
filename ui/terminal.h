/* The only file that calls ncurses. */
#pragma once

#include "base/error.h"
#include "keys.h"

#include <stdint.h>

/* Any of the first four, and at most one colour. Colour never carries meaning alone. */
typedef unsigned Style;
enum {
    STYLE_PLAIN = 0,
    STYLE_BOLD = 1,
    STYLE_DIM = 2,
    STYLE_REVERSE = 4,
    STYLE_UNDERLINE = 8,
    STYLE_COLOUR_STEP = 16,
    STYLE_BAD = 1 * STYLE_COLOUR_STEP,
    STYLE_GOOD = 2 * STYLE_COLOUR_STEP,
    STYLE_WARNING = 3 * STYLE_COLOUR_STEP,
    STYLE_BLUE = 4 * STYLE_COLOUR_STEP,
    STYLE_MAGENTA = 5 * STYLE_COLOUR_STEP,
    STYLE_ACCENT = 6 * STYLE_COLOUR_STEP,
};

bool terminal_open(bool ascii, Error *error);
void terminal_close(void);
bool terminal_is_ascii(void);
int terminal_width(void);
int terminal_height(void);

/* KEY_NOTHING if none came in time. */
Key terminal_read_key(int milliseconds);
/* The text of the last KEY_PASTE: one line. */
const char *terminal_pasted(void);

void terminal_begin_frame(void);
/* One printable character; a combining one joins the character put before it. */
void terminal_put(int x, int y, uint32_t character, Style style);
/* Shows the text cursor there in this frame. */
void terminal_place_cursor(int x, int y);
void terminal_end_frame(void);
void terminal_repaint(void);
