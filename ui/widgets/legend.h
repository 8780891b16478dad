/* What a chart's colours and marks mean. Starts as {0}, and needs no freeing. */
#pragma once

#include "canvas.h"

enum { LEGEND_LIMIT = 24 };

typedef struct {
    char sample[16];
    Style style;
    const char *meaning; /* borrowed; "" joins the sample to the next, as on a scale */
} LegendEntry;

typedef struct {
    LegendEntry entries[LEGEND_LIMIT];
    int count;
} Legend;

/* A swatch of a block's colour. Without colours it is left out. */
void legend_add_colour(Legend *legend, Colour colour, const char *meaning);
void legend_add_glyph(Legend *legend, Glyph glyph, Style style, const char *meaning);
void legend_add_mark(Legend *legend, const char *mark, Style style, const char *meaning);

/* Takes as many rows off the bottom of the area as it needs, up to `most_rows`. */
void legend_draw(const Legend *legend, int most_rows, Rect *area);
