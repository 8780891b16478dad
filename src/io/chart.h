/* Columns or lines over a row of labels. One description serves the screen (widgets/plot.h) and
 * printed pages (report_chart). It borrows everything. */
#pragma once

#include "base/text.h"
#include "io/colour.h"

typedef enum { CHART_COLUMNS, CHART_LINES } ChartKind;

enum { CHART_SERIES = 3 };

typedef struct {
    const char *name;     /* for the legend; may be NULL if it is the only series */
    const double *values; /* one for each label, none negative; NULL ends the series */
    Colour colour;
} ChartSeries;

typedef struct {
    ChartKind kind;
    const char *title;
    const char *const *labels;
    int count;
    ChartSeries series[CHART_SERIES];
    const Colour *colours; /* for each column of the first series; may be NULL */
    const char *unit;      /* after each figure, such as "%"; may be NULL */
    int divider;           /* an upright line before this label; 0 for none */
    const char *divider_name;
    double level; /* a target, as a level line; 0 for none */
    const char *level_name;
} Chart;

int chart_series_count(const Chart *chart);
/* The value at the top of the axis: a round number that nothing exceeds. */
double chart_top(const Chart *chart);
Colour chart_colour(const Chart *chart, int series, int at);
Label chart_figure(const Chart *chart, double value);
/* Every so many labels can be shown, if they stand `pitch` letters apart. */
int chart_label_step(const Chart *chart, double pitch);
void chart_to_svg(const Chart *chart, Text *out);
