#include "widgets/plot.h"

#include "base/number.h"
#include "widgets/legend.h"

#include <math.h>

enum { WIDEST_PITCH = 12, ROOMY_HEIGHT = 7, LOWEST_BLOCK = 0x2581, BROKEN_SERIES = 2 };

typedef struct {
    const Chart *chart;
    Rect area; /* inside the axes */
    double top;
    double pitch; /* columns from one label to the next */
} Plot;

static int x_at(const Plot *plot, double position) {
    return plot->area.x + int_min(plot->area.width - 1, (int)(position * plot->pitch));
}

static int floor_of(const Plot *plot) {
    return plot->area.y + plot->area.height - 1;
}

/* The row that a column of this value would reach. */
static int y_at(const Plot *plot, double value) {
    const int rows = (int)(value / plot->top * plot->area.height);
    return floor_of(plot) - int_clamp(rows, 0, plot->area.height - 1);
}

static void draw_column(const Plot *plot, int series, int at, int x, int width) {
    const double value = plot->chart->series[series].values[at];
    const Style fill = style_fill(chart_colour(plot->chart, series, at));
    const int exact = (int)lround(value / plot->top * plot->area.height * CELL_PARTS);
    int parts = int_max(value > 0, exact), y = floor_of(plot);
    for (; parts > 0; parts -= CELL_PARTS, y--) {
        const Rect line = {x, y, width, 1};
        if (parts >= CELL_PARTS)
            canvas_fill(line, ' ', fill);
        else if (terminal_is_ascii())
            canvas_fill(line, 2 * parts < CELL_PARTS ? '_' : '=', style_parts(fill, STYLE_PLAIN));
        else
            canvas_fill(line, LOWEST_BLOCK - 1 + (uint32_t)parts, style_parts(fill, STYLE_PLAIN));
    }
    const Label figure = chart_figure(plot->chart, value);
    const int length = text_width(figure.text);
    const bool inside = y < plot->area.y;
    if (length <= width)
        canvas_text((Rect){x + (width - length) / 2, y + 2 * inside, length, 1},
                    inside ? fill : STYLE_PLAIN, "%s", figure.text);
}

static void draw_columns(const Plot *plot, int series) {
    const int count = chart_series_count(plot->chart);
    const int width = int_max(1, ((int)plot->pitch - 1) / count);
    for (int at = 0; at < plot->chart->count; at++) {
        const int x = x_at(plot, at) + (plot->pitch >= 2) + series * width;
        if (x + width <= plot->area.x + plot->area.width)
            draw_column(plot, series, at, x, width);
    }
}

/* The series' value at this column of the screen, between two labels if need be. */
static double value_at(const Plot *plot, int series, int x) {
    const double *values = plot->chart->series[series].values;
    const int last = plot->chart->count - 1;
    const double position = fmin(last, fmax(0, (x - plot->area.x + 0.5) / plot->pitch - 0.5));
    const int before = (int)position, after = int_min(last, before + 1);
    return values[before] + (position - before) * (values[after] - values[before]);
}

/* The first series is heavy and the third broken, so that they can be told apart without colour. */
static void draw_line(const Plot *plot, int series) {
    const Style ink = style_ink(chart_colour(plot->chart, series, 0));
    const int first = x_at(plot, 0.5), last = x_at(plot, plot->chart->count - 0.5);
    int from = y_at(plot, value_at(plot, series, first));
    for (int x = first; x <= last; x++) {
        const int to = y_at(plot, value_at(plot, series, x));
        const int high = int_min(from, to), low = int_max(from, to);
        const bool is_gap = series == BROKEN_SERIES && from == to && x % 2;
        for (int y = high; y <= low && !is_gap; y++) {
            const unsigned sides = (y == from ? SIDE_LEFT : 0u) | (y == to ? SIDE_RIGHT : 0u) |
                                   (y > high ? SIDE_UP : 0u) | (y < low ? SIDE_DOWN : 0u);
            terminal_put(x, y, canvas_junction(sides, series == 0), ink);
        }
        from = to;
    }
}

static void draw_marks(const Plot *plot) {
    const Chart *chart = plot->chart;
    const Rect area = plot->area;
    if (chart->level > 0)
        canvas_fill(rect_row(area, y_at(plot, chart->level) - area.y), canvas_glyph(GLYPH_DASH),
                    STYLE_BAD);
    if (chart->divider <= 0 || chart->divider >= chart->count)
        return;
    const int x = x_at(plot, chart->divider);
    canvas_fill((Rect){x, area.y, 1, area.height}, canvas_glyph(GLYPH_WALL), STYLE_BAD);
    canvas_text((Rect){x + 1, area.y, area.x + area.width - x - 1, 1}, STYLE_BAD, "%s",
                chart->divider_name ? chart->divider_name : "");
}

static void draw_labels(const Plot *plot, Rect line) {
    const int step = chart_label_step(plot->chart, plot->pitch);
    for (int at = 0; at < plot->chart->count; at += step) {
        const int width = text_width(plot->chart->labels[at]);
        const int x = int_max(line.x, x_at(plot, at + 0.5) - (width - 1) / 2);
        if (x + width <= line.x + line.width)
            canvas_text((Rect){x, line.y, width, 1}, STYLE_DIM, "%s", plot->chart->labels[at]);
    }
}

static void draw_legend(const Chart *chart, Rect *area) {
    Legend legend = {0};
    for (int series = 0; series < chart_series_count(chart); series++) {
        const char *name = chart->series[series].name;
        const Colour colour = chart_colour(chart, series, 0);
        const char *const strokes[2][CHART_SERIES] = {{"━━━", "───", "─ ─"}, {"===", "---", "- -"}};
        if (name && chart->kind == CHART_COLUMNS)
            legend_add_colour(&legend, colour, name);
        else if (name)
            legend_add_mark(&legend, strokes[terminal_is_ascii()][series], style_ink(colour), name);
    }
    if (chart->level > 0 && chart->level_name)
        legend_add_glyph(&legend, GLYPH_DASH, STYLE_BAD, chart->level_name);
    legend_draw(&legend, 2, area);
}

/* Takes the scale off the left of the area. */
static void draw_scale(const Chart *chart, double top, Rect *area) {
    const Label highest = chart_figure(chart, top);
    const Rect figures = rect_take_left(area, text_width(highest.text) + 1);
    Rect first = rect_row(figures, 0), last = rect_row(figures, figures.height - 1);
    canvas_add_right(&first, STYLE_DIM, "%s", highest.text);
    canvas_add_right(&last, STYLE_DIM, "0");
    Rect middle = rect_row(figures, (figures.height - 1) / 2);
    if (figures.height >= ROOMY_HEIGHT)
        canvas_add_right(&middle, STYLE_DIM, "%s", chart_figure(chart, top / 2).text);
    canvas_fill(rect_take_left(area, 1), canvas_glyph(GLYPH_WALL), STYLE_DIM);
}

void plot_draw(const Chart *chart, Rect area) {
    if (chart->title)
        canvas_rule(rect_take_top(&area, 1), "%s", chart->title);
    if (chart->count == 0)
        return;
    draw_legend(chart, &area);
    const Rect labels = rect_take_bottom(&area, 1);
    if (area.height < 2)
        return;
    const double top = chart_top(chart);
    draw_scale(chart, top, &area);
    rect_take_right(&area, 1);
    if (area.width < 1)
        return;
    double pitch = (double)area.width / chart->count;
    if (chart->kind == CHART_COLUMNS && pitch >= 1)
        pitch = fmin(floor(pitch), WIDEST_PITCH * chart_series_count(chart));
    const Plot plot = {chart, area, top, pitch};
    draw_labels(&plot, labels);
    draw_marks(&plot);
    /* Where lines meet, the heavy one covers the thin, and shows through the broken one. */
    static const int order[CHART_SERIES] = {1, 0, BROKEN_SERIES};
    for (int at = 0; at < CHART_SERIES; at++)
        if (order[at] < chart_series_count(chart))
            (chart->kind == CHART_COLUMNS ? draw_columns : draw_line)(&plot, order[at]);
}
