#include "palette.h"

#include "base/arena.h"

/* A style holds its attributes and two swatches, a byte each. A swatch is a colour in one tone. */
enum { FRONT_SHIFT = 8, BACK_SHIFT = 16, BYTE = 0xFF };

enum { BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE };
/* Unlike the first 16 colours, these are the same in every theme. */
enum { TRUE_BLACK = 16, TRUE_WHITE = 231 };

static Style swatch_of(Colour colour, Tone tone) {
    return colour == COLOUR_NONE ? 0 : colour * TONE_COUNT + tone;
}

static Colour colour_in(Style swatch) {
    return (Colour)(swatch / TONE_COUNT);
}

static Tone tone_in(Style swatch) {
    return (Tone)(swatch % TONE_COUNT);
}

static Style front_of(Style style) {
    return style >> FRONT_SHIFT & BYTE;
}

static Style back_of(Style style) {
    return style >> BACK_SHIFT & BYTE;
}

Style style_ink(Colour colour) {
    return swatch_of(colour, TONE_INK) << FRONT_SHIFT;
}

Style style_fill(Colour colour) {
    return swatch_of(colour, TONE_PALE) << BACK_SHIFT;
}

Style style_light(Colour colour) {
    return swatch_of(colour, TONE_LIGHT) << BACK_SHIFT;
}

Style style_lit(Colour colour) {
    return swatch_of(colour, TONE_DEEP) << BACK_SHIFT | STYLE_BOLD;
}

Style style_bar(Colour colour) {
    return swatch_of(colour, TONE_PALE) << FRONT_SHIFT;
}

bool style_is_filled(Style style) {
    return back_of(style) != 0;
}

/* A character cannot be drawn in the terminal's background colour but by reversing it. */
Style style_parts(Style covered, Style rest) {
    if (!style_is_filled(covered))
        return back_of(rest) << FRONT_SHIFT | STYLE_REVERSE;
    return back_of(covered) << FRONT_SHIFT | back_of(rest) << BACK_SHIFT;
}

/* Red is kept for faults. With no deep tones to be had, what is lit turns white. */
static int among_eight(Style swatch) {
    static const int states[] = {
        [COLOUR_NONE] = PAINT_DEFAULT, [COLOUR_BAD] = RED,     [COLOUR_GOOD] = GREEN,
        [COLOUR_WARNING] = YELLOW,     [COLOUR_ACCENT] = CYAN, [COLOUR_MUTED] = WHITE,
        [COLOUR_CURSOR] = WHITE};
    static const int series[] = {CYAN, YELLOW, GREEN, MAGENTA, BLUE};
    const Colour colour = colour_in(swatch);
    if (colour == COLOUR_MUTED && tone_in(swatch) == TONE_INK)
        return PAINT_DEFAULT;
    if (colour < COLOUR_FIRST_SERIES)
        return states[colour];
    if (tone_in(swatch) == TONE_DEEP)
        return WHITE;
    return series[(colour - COLOUR_FIRST_SERIES) % COUNT(series)];
}

static Paint paint_in_eight(Style front, Style back, Style attributes) {
    Paint paint = {among_eight(front), among_eight(back), attributes};
    if (back && !front) {
        paint.front = paint.back == BLUE ? WHITE : BLACK;
        paint.attributes &= ~(Style)(STYLE_BOLD | STYLE_DIM); /* either makes black grey */
    }
    return paint;
}

static int among_many(Style swatch) {
    return swatch ? colour_index(colour_in(swatch), tone_in(swatch)) : PAINT_DEFAULT;
}

static bool is_dark(Style swatch) {
    return tone_in(swatch) == TONE_DEEP && colour_in(swatch) != COLOUR_CURSOR;
}

static Paint paint_in_many(Style front, Style back, Style attributes) {
    Paint paint = {among_many(front), among_many(back), attributes & ~(Style)STYLE_DIM};
    if (back && !front)
        paint.front = is_dark(back) ? TRUE_WHITE : TRUE_BLACK;
    else if (!front && attributes & STYLE_DIM)
        paint.front = colour_index(COLOUR_MUTED, TONE_INK);
    return paint;
}

static Paint paint_without_colour(Style front, Style back, Style attributes) {
    if (back && !front)
        attributes |= STYLE_REVERSE | (tone_in(back) == TONE_DEEP ? STYLE_UNDERLINE : 0);
    return (Paint){PAINT_DEFAULT, PAINT_DEFAULT, attributes};
}

Paint palette_paint(Style style, int colour_count) {
    const Style front = front_of(style), back = back_of(style), attributes = style & BYTE;
    if (colour_count >= MANY_COLOURS)
        return paint_in_many(front, back, attributes);
    if (colour_count > WHITE)
        return paint_in_eight(front, back, attributes);
    return paint_without_colour(front, back, attributes);
}
