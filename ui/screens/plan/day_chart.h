/* One draw of a DayScreen's chart. An item is a task or an exam, and its number is its blocks' id;
 * other blocks have NONE. */
#pragma once

#include "screens/plan/day_screen.h"
#include "widgets/legend.h"

typedef struct {
    int patient;
    bool moved;             /* it differs from the chart's `before` */
    const Finding *finding; /* the gravest about it, or NULL */
} DayItem;

typedef struct {
    DayScreen *screen;
    Arena *arena;
    const Workspace *before; /* the same day's plan before the last solve, or NULL */
    DayItem *items;
    int item_count;
    DayRow *rows;
    int row_count;
} DayChart;

/* Empties the screen's chart. The items have their findings; the rest is for the screen to give. */
DayChart day_chart_begin(Ui *ui, DayScreen *screen, const Workspace *space, int item_count);
/* Takes the line of views off the area, with how many items have moved and the time now. */
void day_chart_draw_views(const Ui *ui, const DayChart *chart, const char *const *names,
                          Rect *area);

/* Whether the screen's view has rows of this kind. */
bool day_chart_shows(const DayChart *chart, int kind);
/* `heading` names all rows of its kind. */
void day_chart_add_row(DayChart *chart, DayRow row, const char *label, Colour colour,
                       const char *heading);
/* Adds it to the newest row, unless it takes no time. */
void day_chart_add_block(const DayChart *chart, GanttBlock block);
/* For an item's block: ! if there is a finding about it, ~ if it moved, or NULL. */
const char *day_chart_mark(const DayChart *chart, int item);
/* Whether it breaks a rule or falls short. */
bool day_chart_is_at_fault(const DayChart *chart, int item);

/* Once all rows are there: settles the zoom and the cursor, tells the screen what is selected, and
 * makes that patient's items stand out. `patients` goes from their names to their numbers. */
void day_chart_select(const Ui *ui, const DayChart *chart, const Index *patients, int width);
/* Adds what the marks that are on the chart mean. */
void day_chart_explain_marks(const DayChart *chart, Legend *legend);
