/* From the bytes that a terminal sends to keys.
 *
 * ncurses hands on a sequence that terminfo lacks, or one that comes in two parts, as Esc and then
 * letters, which here would close a form and run commands. So sequences are read by their grammar
 * (ECMA-48): each is one key, or nothing. */
#pragma once

#include "base/text.h"
#include "keys.h"

enum { NO_BYTE = -1, INTERRUPTED = -2 };

typedef struct {
    int (*read_byte)(int milliseconds); /* or NO_BYTE in time, or INTERRUPTED by a resize */
    int escape_delay;                   /* how long Esc waits to see whether it begins a sequence */
    int alt_delay;                      /* a letter so soon after Esc was typed with Alt */
    int wary;        /* milliseconds for which the rest of a sequence may still follow an Esc */
    int escapes_due; /* read, and not handed on yet */
    int unread;      /* a byte that was looked at and belongs to the next key, or NO_BYTE */
    Text pasted;     /* the text of the last KEY_PASTE, as one line */
} Keyboard;

/* Takes its delays from ESCDELAY, if that is set. */
Keyboard keyboard_new(int (*read_byte)(int milliseconds));
/* KEY_NOTHING if no key came in time, or one that means nothing here. */
Key keyboard_read(Keyboard *keyboard, int milliseconds);
void keyboard_free(Keyboard *keyboard);
