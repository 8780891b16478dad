/* Something to read: headings, paragraphs and tables, built once and shown as plain text, as a
 * printable HTML page or on the screen. Starts as {0}. */
#pragma once

#include "io/chart.h"

typedef enum { PART_HEADING, PART_PARAGRAPH, PART_TABLE, PART_FIGURE } PartKind;

typedef struct {
    const char *heading;
    bool right_aligned;
} ReportColumn;

/* What a printed page shows of a cell besides its text. */
typedef struct {
    Colour colour;
    int bar_width; /* above 0, a bar stands in for the text */
    double share;
} CellLook;

typedef struct {
    PartKind kind;
    const char *text; /* of a figure, its SVG */
    ReportColumn *columns;
    int column_count;
    const char **cells; /* row after row */
    CellLook *looks;    /* one for each cell */
    int cell_count;
} ReportPart;

typedef struct {
    Arena arena;
    const char *title;
    bool confidential; /* names patients: a saved copy is for its owner only */
    bool handouts;     /* printed, each heading starts a sheet of its own */
    ReportPart *parts;
    int part_count;
} Report;

PRINTF_LIKE(2, 3) void report_title(Report *report, const char *format, ...);
PRINTF_LIKE(2, 3) void report_heading(Report *report, const char *format, ...);
PRINTF_LIKE(2, 3) void report_paragraph(Report *report, const char *format, ...);
/* Starts a table. Headings are joined by |, and one that begins with > is aligned right. */
void report_table(Report *report, const char *headings);
/* Adds a column to a table that has no cells yet, for headings that are users' text. */
void report_column(Report *report, const char *heading, bool right_aligned);
/* Fills the newest table from left to right, row after row. */
PRINTF_LIKE(2, 3) void report_cell(Report *report, const char *format, ...);
/* A cell with a bar of `width` marks, of which the share (0 to 1) is filled. */
void report_bar(Report *report, double share, int width);
/* Gives all bars other marks than # and the full stop. */
void report_redraw_bars(Report *report, const char *full, const char *empty);
/* Gives the newest cell, or its bar, a colour on the printed page. */
void report_colour(Report *report, Colour colour);
/* A drawing made with svg.h, which it frees. Plain text leaves it out, so give its facts too. */
void report_figure(Report *report, Text *svg);
/* The chart as such a figure. */
void report_chart(Report *report, const Chart *chart);
void report_free(Report *report);

/* Paragraphs are wrapped to the width; tables are as wide as they need to be. Without the title. */
void report_to_lines(const Report *report, int width, Lines *lines);
void report_to_text(const Report *report, Text *out);
/* A page that needs no other file. */
void report_to_html(const Report *report, Text *out);
