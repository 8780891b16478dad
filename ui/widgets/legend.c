#include "widgets/legend.h"

#include <stdio.h>

enum { GAP = 2 };

void legend_add_mark(Legend *legend, const char *mark, Style style, const char *meaning) {
    if (legend->count == LEGEND_LIMIT)
        return;
    LegendEntry *entry = &legend->entries[legend->count++];
    *entry = (LegendEntry){.style = style, .meaning = meaning};
    snprintf(entry->sample, sizeof entry->sample, "%.*s", (int)sizeof entry->sample - 1, mark);
}

void legend_add_colour(Legend *legend, Colour colour, const char *meaning) {
    if (terminal_colours() > 0)
        legend_add_mark(legend, "  ", style_fill(colour), meaning);
}

void legend_add_glyph(Legend *legend, Glyph glyph, Style style, const char *meaning) {
    const Label symbol = canvas_symbol(glyph);
    legend_add_mark(legend, label_format("%s%s", symbol.text, symbol.text).text, style, meaning);
}

static int width_of(const LegendEntry *entry) {
    return text_width(entry->sample) + (*entry->meaning ? 1 + text_width(entry->meaning) + GAP : 0);
}

/* One past the last entry of the row that begins with `first`. */
static int end_of_row(const Legend *legend, int first, int width) {
    int end = first + 1;
    for (width += GAP - width_of(&legend->entries[first]); end < legend->count; end++) {
        width -= width_of(&legend->entries[end]);
        if (width < 0)
            break;
    }
    return end;
}

void legend_draw(const Legend *legend, int most_rows, Rect *area) {
    const int width = rect_inset(*area, 1).width;
    int rows = 0;
    for (int at = 0; at < legend->count && rows < most_rows; rows++)
        at = end_of_row(legend, at, width);
    Rect strip = rect_inset(rect_take_bottom(area, rows), 1);
    for (int at = 0; strip.height > 0;) {
        Rect line = rect_take_top(&strip, 1);
        for (const int end = end_of_row(legend, at, width); at < end; at++) {
            canvas_add(&line, legend->entries[at].style, "%s", legend->entries[at].sample);
            if (*legend->entries[at].meaning) {
                canvas_add(&line, STYLE_DIM, " %s", legend->entries[at].meaning);
                rect_take_left(&line, GAP);
            }
        }
    }
}
