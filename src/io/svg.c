#include "io/svg.h"

#include <math.h>

void svg_add_escaped(Text *out, const char *text) {
    while (*text) {
        const uint32_t character = text_next(&text);
        if (character < 0x80 && strchr("<>&\"'", (int)character))
            text_format(out, "&#%u;", (unsigned)character);
        else
            text_add_character(out, text_is_control(character) ? ' ' : character);
    }
}

void svg_begin(Text *out, int height, const char *description) {
    text_format(out, "<svg viewBox=\"0 0 %d %d\" font-size=\"10\" role=\"img\"><title>", SVG_WIDTH,
                height);
    svg_add_escaped(out, description);
    text_add(out, "</title>\n");
}

void svg_end(Text *out) {
    text_add(out, "</svg>");
}

void svg_block(Text *out, SvgPoint corner, double width, double height, Colour colour) {
    text_format(out,
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\" "
                "stroke=\"%s\" stroke-width=\"0.5\"/>\n",
                corner.x, corner.y, width, height, colour_hex(colour, TONE_PALE).text,
                colour_hex(colour, TONE_DEEP).text);
}

void svg_disc(Text *out, SvgPoint centre, double radius, Colour colour) {
    text_format(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\" stroke=\"%s\"/>\n",
                centre.x, centre.y, radius, colour_hex(colour, TONE_PALE).text,
                colour_hex(colour, TONE_DEEP).text);
}

void svg_line(Text *out, const SvgPoint *points, int count, Colour colour, double thickness,
              bool dashed) {
    text_add(out, "<polyline points=\"");
    for (int at = 0; at < count; at++)
        text_format(out, "%s%.1f,%.1f", at ? " " : "", points[at].x, points[at].y);
    text_format(out, "\" fill=\"none\" stroke=\"%s\" stroke-width=\"%.1f\"%s/>\n",
                colour_hex(colour, TONE_INK).text, thickness,
                dashed ? " stroke-dasharray=\"4 3\"" : "");
}

void svg_arrow(Text *out, SvgPoint from, SvgPoint to, Colour colour, bool dashed) {
    const double along = 0.6, barb = 8, spread = 0.45, thickness = 1.5;
    const double angle = atan2(to.y - from.y, to.x - from.x);
    const SvgPoint tip = {from.x + along * (to.x - from.x), from.y + along * (to.y - from.y)};
    const SvgPoint shaft[] = {from, to};
    const SvgPoint head[] = {
        {tip.x - barb * cos(angle - spread), tip.y - barb * sin(angle - spread)},
        tip,
        {tip.x - barb * cos(angle + spread), tip.y - barb * sin(angle + spread)}};
    svg_line(out, shaft, COUNT(shaft), colour, thickness, dashed);
    svg_line(out, head, COUNT(head), colour, thickness, false);
}

void svg_text(Text *out, SvgPoint at, SvgAnchor anchor, const char *text) {
    static const char *const anchors[] = {"start", "middle", "end"};
    if (!*text)
        return;
    text_format(out, "<text x=\"%.1f\" y=\"%.1f\" dy=\"0.35em\" text-anchor=\"%s\">", at.x, at.y,
                anchors[anchor]);
    svg_add_escaped(out, text);
    text_add(out, "</text>\n");
}
