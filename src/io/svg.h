/* Drawing for printed pages. Lengths are in pixels, from the top left. */
#pragma once

#include "base/text.h"
#include "io/colour.h"

enum { SVG_WIDTH = 720, SVG_LETTER = 6 }; /* a page's width, and a letter's at most times */

typedef enum { SVG_FROM_LEFT, SVG_CENTRED, SVG_FROM_RIGHT } SvgAnchor;

typedef struct {
    double x, y;
} SvgPoint;

/* Users' text as the content of an element of HTML or SVG. */
void svg_add_escaped(Text *out, const char *text);

/* The description is for those who cannot see it. */
void svg_begin(Text *out, int height, const char *description);
void svg_end(Text *out);
void svg_block(Text *out, SvgPoint corner, double width, double height, Colour colour);
void svg_disc(Text *out, SvgPoint centre, double radius, Colour colour);
void svg_line(Text *out, const SvgPoint *points, int count, Colour colour, double thickness,
              bool dashed);
/* A line with an arrowhead some way along it. */
void svg_arrow(Text *out, SvgPoint from, SvgPoint to, Colour colour, bool dashed);
/* `at` is halfway up the letters. */
void svg_text(Text *out, SvgPoint at, SvgAnchor anchor, const char *text);
