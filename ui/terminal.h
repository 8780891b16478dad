/* The only file that calls ncurses. */
#pragma once

#include "base/error.h"
#include "keys.h"
#include "palette.h"

#include <stdint.h>

bool terminal_open(bool ascii, Error *error);
void terminal_close(void);
bool terminal_is_ascii(void);
/* How many it can show: 0 if it has none, or with NO_COLOR. */
int terminal_colours(void);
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
