/* What the roster's timetables and its Day view draw alike. */
#pragma once

#include "screens/roster/roster.h"
#include "widgets/legend.h"

enum { ROSTER_LOW_PANEL = 2 }; /* a title and a line of text */

void roster_explain_types(const RosterFrame *frame, Legend *legend);
/* Leaves the area to a chart that takes `chart_height` lines, with the legend under it. Returns the
 * rest, at least `least` lines, for the selected lab-shift; where there is room, the week's cover
 * is drawn beside that. */
Rect roster_take_panel(const RosterFrame *frame, int chart_height, int least, const Legend *legend,
                       Rect *area);

enum { ROSTER_WEEK_HEIGHT = 3 };
/* Their hours against the contract, and each of their lab-shifts. */
void roster_draw_week_of(const RosterFrame *frame, int specialist, Rect panel);

/* Minutes from the midnight that begins this day of the week until now. In the usual week, which
 * has no dates, everything is still to come. */
int roster_minutes_to_now(const RosterFrame *frame, int day);
