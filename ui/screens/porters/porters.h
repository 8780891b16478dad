/* The Porters screen, and what its files share. */
#pragma once

#include "app/porters/routes.h"
#include "screens/plan/day_chart.h"

/* The views, and the kinds of row. */
enum { PORTERS_ALL, PORTERS_PORTERS, PORTERS_ROOMS, PORTERS_PATIENTS };

typedef struct {
    DayScreen day;  /* its items are tasks */
    bool large_map; /* the panel takes most of the screen */
} PortersScreen;

extern const ViewType porters_view;
extern const Action porters_change_actions[];

void porters_cancel_patient(Ui *ui, View *view);

/* What one draw works from. */
typedef struct {
    DayChart chart;
    const PorterProblem *problem;
    const PorterPlan *plan;
    PorterTotals totals;
    Itinerary *rounds; /* by porter */
} PortersFrame;

/* Adds the rows of the screen's view to the chart. */
void porters_fill_chart(PortersFrame *frame);
/* The selected route, journey or room, stop by stop, with a map beside or above it. */
void porters_draw_panel(const PortersFrame *frame, Rect area);
/* Draws the itinerary, with the leg `current` brightest, and every porter where they are at the
 * cursor's time. */
void porters_draw_map(const PortersFrame *frame, const Itinerary *itinerary, int current,
                      Colour colour, Rect area);
