/* One row of a Gantt chart: its blocks, and how they are painted. */
#pragma once

#include "canvas.h"

/* The first three are filled, and cover the others. */
typedef enum {
    BLOCK_SOLID,
    BLOCK_ARROW, /* someone is being moved */
    BLOCK_ALERT, /* late */
    BLOCK_OPEN,  /* a place that is free */
    BLOCK_LINE,  /* an empty walk */
    BLOCK_DOTS,  /* waiting, or unused */
    BLOCK_SHADE, /* closed or absent */
} BlockShape;

typedef struct {
    int start, end;    /* minutes since midnight */
    const char *label; /* shown in whole words, or not at all */
    BlockShape shape;
    Colour colour;
    int id;           /* the screen's own number for it */
    const char *note; /* a second line, where rows are tall; may be NULL */
    const char *mark; /* goes before the label, and stays when that does not fit; may be NULL */
    int tail;         /* so many of its last minutes are hatched: overtime or a safety margin */
    int label_until;  /* lets the label run on over the next blocks, up to this minute */
    bool shortens;    /* a label that does not fit becomes "Con.", as an echo type may */
    bool lit;         /* it belongs with the one under the cursor */
} GanttBlock;

typedef struct {
    const char *label;
    const char *heading; /* over this row and those that follow; borrowed, and may be NULL */
    Colour colour;       /* of a swatch beside the label */
    GanttBlock *blocks;  /* later ones are drawn over earlier ones */
    GanttBlock *banners;
    int block_count, banner_count;
} GanttRow;

/* Which minutes fall in which columns. */
typedef struct {
    int x, width;
    int first_minute;
    double minutes_per_column;
    int now; /* 0 for none */
} TimeScale;

/* May lie outside the scale's columns. */
int time_scale_column(const TimeScale *scale, int minute);
/* The visible part of the columns from `left` up to `right`. */
Rect time_scale_span(const TimeScale *scale, int y, int left, int right);

typedef struct {
    int y, lines;
    bool is_light;              /* paler, since it touches the rows above and below */
    const GanttBlock *selected; /* may be NULL */
} RowLook;

/* Paints over what is there. */
void gantt_row_draw(const GanttRow *row, const TimeScale *scale, RowLook look);
void gantt_row_draw_banners(const GanttRow *row, const TimeScale *scale, int y);
