#include "io/timeline.h"

#include "base/calendar.h"
#include "base/number.h"
#include "io/caption.h"
#include "io/svg.h"

enum { LEFT = 100, RIGHT = SVG_WIDTH - 16, TOP = 16, ROW_HEIGHT = 20, BLOCK_HEIGHT = 16 };
enum { HOUR = 60, MOST_TIMES = 14 };

static double x_of(const Timeline *timeline, int minute) {
    return LEFT +
           (double)(minute - timeline->from) * (RIGHT - LEFT) / (timeline->until - timeline->from);
}

static double middle_of(const Timeline *timeline) {
    return TOP + (timeline->row + 0.5) * ROW_HEIGHT;
}

Timeline timeline_begin(int from, int until, int rows, const char *description) {
    from = int_max(0, from) / HOUR * HOUR;
    Timeline timeline = {.from = from, .until = int_max(until, from + HOUR), .row = -1};
    const int bottom = TOP + rows * ROW_HEIGHT;
    const int step = HOUR * int_divide_up(timeline.until - from, HOUR * MOST_TIMES);
    svg_begin(&timeline.svg, bottom, description);
    for (int minute = from; minute <= timeline.until; minute += step) {
        const double x = x_of(&timeline, minute);
        const SvgPoint guide[] = {{x, TOP}, {x, bottom}};
        svg_line(&timeline.svg, guide, COUNT(guide), COLOUR_MUTED, 0.3, false);
        svg_text(&timeline.svg, (SvgPoint){x, TOP / 2.0}, SVG_CENTRED, clock_label(minute).text);
    }
    return timeline;
}

void timeline_add_row(Timeline *timeline, const char *label) {
    timeline->row++;
    svg_text(&timeline->svg, (SvgPoint){0, middle_of(timeline)}, SVG_FROM_LEFT,
             label_format("%.*s", (int)text_fit(label, LEFT / SVG_LETTER), label).text);
}

void timeline_add_block(Timeline *timeline, int start, int end, const char *label, Colour colour) {
    const double left = x_of(timeline, start), width = x_of(timeline, end) - left;
    const double middle = middle_of(timeline);
    svg_block(&timeline->svg, (SvgPoint){left, middle - BLOCK_HEIGHT / 2.0}, width, BLOCK_HEIGHT,
              colour);
    svg_text(&timeline->svg, (SvgPoint){left + width / 2, middle}, SVG_CENTRED,
             label_format("%.*s", caption_fit(label, (int)(width / SVG_LETTER)), label).text);
}

void timeline_add_line(Timeline *timeline, int start, int end, Colour colour) {
    const SvgPoint ends[] = {{x_of(timeline, start), middle_of(timeline)},
                             {x_of(timeline, end), middle_of(timeline)}};
    svg_line(&timeline->svg, ends, COUNT(ends), colour, 1, false);
}

void timeline_end(Timeline *timeline, Report *report) {
    svg_end(&timeline->svg);
    report_figure(report, &timeline->svg);
}
