/* Blocks on rows, with time across, a cursor, zoom and search. Fill it anew for each draw; the
 * cursor and zoom stay. Starts as {0}. */
#pragma once

#include "view.h"
#include "widgets/gantt_row.h"

typedef struct {
    Widget widget;
    Arena arena;
    GanttRow *rows;
    int row_count;
    int row, minute; /* the cursor */
    int now;         /* a line marks it, and what is over by then is grey; 0 for none */
    int top, page, first_minute;
    int zoom; /* 0 fits the whole span, and each step doubles the size */
    double minutes_per_column;
} Gantt;

/* Zooming and stepping the time cursor; they are offered while a Gantt chart has the focus. */
extern const Action gantt_actions[];

/* Drops the rows and their memory. Call it before filling, and when done with the chart. */
void gantt_clear(Gantt *gantt);
/* These copy the labels and notes. A new row's number is returned. */
int gantt_add_row(Gantt *gantt, const char *label);
void gantt_add_block(Gantt *gantt, int row, GanttBlock block);
/* A name over a stretch of the row, on a line of its own: who works there then. */
void gantt_add_banner(Gantt *gantt, int row, GanttBlock banner);

/* Brings the cursor onto the chart, as drawing does: for asking what is selected before that. */
void gantt_settle(Gantt *gantt);
/* The minutes per column at which it would be drawn in this width. */
double gantt_scale(const Gantt *gantt, int width);
/* Zooms so that so many minutes take about so many columns, when the chart has this width. */
void gantt_zoom_to(Gantt *gantt, double minutes, int columns, int width);

/* The lines that the axis and the rows would take of this height: for giving the rest away. */
int gantt_height(const Gantt *gantt, int height);
/* Draws a time axis and the rows. Returns the widget, for view->focus. */
Widget *gantt_draw(Gantt *gantt, Rect area);
/* One row across the whole area, under its own axis: for a panel of details. `selected` may be
 * NULL. */
void gantt_draw_strip(const GanttRow *row, const GanttBlock *selected, int from, int until,
                      Rect area);
/* The block under the cursor, or NULL. */
const GanttBlock *gantt_selected(const Gantt *gantt);
