#include "io/chart.h"

#include "base/number.h"
#include "io/svg.h"

#include <math.h>

enum { LEFT = 44, RIGHT = SVG_WIDTH - 10, TOP = 36, BOTTOM = 186, HEIGHT = 226 };
enum { LINE_HEIGHT = 14, SWATCH = 10 };

int chart_series_count(const Chart *chart) {
    int count = 0;
    while (count < CHART_SERIES && chart->series[count].values)
        count++;
    return count;
}

double chart_top(const Chart *chart) {
    static const double steps[] = {1, 1.2, 1.6, 2, 3, 4, 5, 6, 8, 10};
    double most = fmax(2, chart->level);
    for (int series = 0; series < chart_series_count(chart); series++)
        for (int at = 0; at < chart->count; at++)
            most = fmax(most, chart->series[series].values[at]);
    const double power = pow(10, floor(log10(most)));
    int step = 0;
    while (step < COUNT(steps) - 1 && steps[step] * power < most)
        step++;
    return steps[step] * power;
}

Colour chart_colour(const Chart *chart, int series, int at) {
    if (series == 0 && chart->colours && chart->colours[at] != COLOUR_NONE)
        return chart->colours[at];
    const Colour colour = chart->series[series].colour;
    return colour == COLOUR_NONE ? colour_of_series(series) : colour;
}

Label chart_figure(const Chart *chart, double value) {
    return label_format("%s%s", label_amount(value, value < 10).text,
                        chart->unit ? chart->unit : "");
}

int chart_label_step(const Chart *chart, double pitch) {
    int widest = 0;
    for (int at = 0; at < chart->count; at++)
        widest = int_max(widest, text_width(chart->labels[at]));
    return int_max(1, (int)ceil((widest + 1) / pitch));
}

static double pitch_of(const Chart *chart) {
    return (double)(RIGHT - LEFT) / int_max(1, chart->count);
}

static SvgPoint point_of(const Chart *chart, double position, double value) {
    return (SvgPoint){LEFT + position * pitch_of(chart),
                      BOTTOM - value / chart_top(chart) * (BOTTOM - TOP)};
}

static void add_level(const Chart *chart, double value, Colour colour, Text *out) {
    const SvgPoint ends[] = {point_of(chart, 0, value), point_of(chart, chart->count, value)};
    const bool is_target = colour != COLOUR_MUTED;
    svg_line(out, ends, COUNT(ends), colour, is_target ? 1 : 0.3, is_target);
}

static void add_axes(const Chart *chart, Text *out) {
    for (int half = 0; half <= 2; half++) {
        const double value = chart_top(chart) * half / 2;
        add_level(chart, value, COLOUR_MUTED, out);
        svg_text(out, (SvgPoint){LEFT - 4, point_of(chart, 0, value).y}, SVG_FROM_RIGHT,
                 chart_figure(chart, value).text);
    }
    const int step = chart_label_step(chart, pitch_of(chart) / SVG_LETTER);
    for (int at = 0; at < chart->count; at += step)
        svg_text(out, (SvgPoint){point_of(chart, at + 0.5, 0).x, BOTTOM + LINE_HEIGHT}, SVG_CENTRED,
                 chart->labels[at]);
}

static void add_marks(const Chart *chart, Text *out) {
    if (chart->level > 0) {
        add_level(chart, chart->level, COLOUR_BAD, out);
        svg_text(out, (SvgPoint){RIGHT, point_of(chart, 0, chart->level).y - LINE_HEIGHT / 2.0},
                 SVG_FROM_RIGHT, chart->level_name ? chart->level_name : "");
    }
    if (chart->divider > 0) {
        const double x = point_of(chart, chart->divider, 0).x;
        const SvgPoint ends[] = {{x, TOP - LINE_HEIGHT}, {x, BOTTOM}};
        svg_line(out, ends, COUNT(ends), COLOUR_BAD, 1, true);
        svg_text(out, (SvgPoint){x + 4, TOP - LINE_HEIGHT}, SVG_FROM_LEFT,
                 chart->divider_name ? chart->divider_name : "");
    }
}

static void add_columns(const Chart *chart, int series, Text *out) {
    const double margin = 0.15, width = (1 - 2 * margin) / chart_series_count(chart);
    for (int at = 0; at < chart->count; at++) {
        const double value = chart->series[series].values[at], pixels = width * pitch_of(chart);
        const SvgPoint corner = point_of(chart, at + margin + series * width, value);
        const Label figure = chart_figure(chart, value);
        svg_block(out, corner, pixels, BOTTOM - corner.y, chart_colour(chart, series, at));
        if (text_width(figure.text) * SVG_LETTER <= pixels)
            svg_text(out, (SvgPoint){corner.x + pixels / 2, corner.y - LINE_HEIGHT / 2.0},
                     SVG_CENTRED, figure.text);
    }
}

/* As on the screen, the first line is heavy and the third broken. */
static double thickness_of(int series) {
    return series == 0 ? 3 : 1.5;
}

static void add_line(const Chart *chart, int series, Text *out) {
    Arena scratch = {0};
    SvgPoint *points = NEW(&scratch, SvgPoint, chart->count);
    for (int at = 0; at < chart->count; at++)
        points[at] = point_of(chart, at + 0.5, chart->series[series].values[at]);
    svg_line(out, points, chart->count, chart_colour(chart, series, 0), thickness_of(series),
             series == CHART_SERIES - 1);
    arena_free(&scratch);
}

void chart_to_svg(const Chart *chart, Text *out) {
    const char *title = chart->title ? chart->title : "";
    svg_begin(out, HEIGHT, title);
    svg_text(out, (SvgPoint){0, LINE_HEIGHT / 2.0}, SVG_FROM_LEFT, title);
    add_axes(chart, out);
    SvgPoint key = {LEFT, HEIGHT - SWATCH};
    for (int series = 0; chart->count > 0 && series < chart_series_count(chart); series++) {
        const char *name = chart->series[series].name;
        (chart->kind == CHART_COLUMNS ? add_columns : add_line)(chart, series, out);
        if (!name)
            continue;
        const bool is_line = chart->kind == CHART_LINES;
        const SvgPoint sample[] = {key, {key.x + 2 * SWATCH, key.y}};
        svg_line(out, sample, COUNT(sample), chart_colour(chart, series, 0),
                 is_line ? thickness_of(series) : SWATCH, is_line && series == CHART_SERIES - 1);
        svg_text(out, (SvgPoint){sample[1].x + 4, key.y}, SVG_FROM_LEFT, name);
        key.x += 4 * SWATCH + text_width(name) * SVG_LETTER;
    }
    add_marks(chart, out);
    svg_end(out);
}
