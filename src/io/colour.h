/* The colours that the screen and printed pages share. None carries meaning alone. */
#pragma once

#include "base/label.h"

enum { SERIES_COLOURS = 8, PERSON_COLOURS = 20 };

typedef enum {
    COLOUR_NONE,
    COLOUR_BAD,
    COLOUR_GOOD,
    COLOUR_WARNING,
    COLOUR_ACCENT,
    COLOUR_MUTED,
    COLOUR_CURSOR,
    COLOUR_FIRST_SERIES,
    COLOUR_FIRST_PERSON = COLOUR_FIRST_SERIES + SERIES_COLOURS,
    COLOUR_COUNT = COLOUR_FIRST_PERSON + PERSON_COLOURS,
} Colour;

typedef enum {
    TONE_INK,   /* for text and lines, on a dark or a light background */
    TONE_PALE,  /* a fill under black text */
    TONE_DEEP,  /* a fill under white text */
    TONE_LIGHT, /* a paler fill, to tell a row from the one that it touches */
    TONE_COUNT,
} Tone;

/* For the nth of a few things. An echo type's number is its position in echo_types. */
Colour colour_of_series(int number);
/* From the name alone, so that it is the same on every screen and page. */
Colour colour_of_person(const char *name);

/* Its number among a terminal's 256 colours. */
int colour_index(Colour colour, Tone tone);
/* The same colour for HTML: #87d7ff. */
Label colour_hex(Colour colour, Tone tone);
