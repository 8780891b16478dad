/* A Gantt chart for a printed page, drawn row by row. */
#pragma once

#include "io/report.h"

typedef struct {
    Text svg;
    int from, until; /* minutes since midnight */
    int row;         /* the newest */
} Timeline;

Timeline timeline_begin(int from, int until, int rows, const char *description);
void timeline_add_row(Timeline *timeline, const char *label);
/* Both go on the newest row. A label shows as many whole words as fit. */
void timeline_add_block(Timeline *timeline, int start, int end, const char *label, Colour colour);
void timeline_add_line(Timeline *timeline, int start, int end, Colour colour);
/* Adds it to the report, and frees it. */
void timeline_end(Timeline *timeline, Report *report);
