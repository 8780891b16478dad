/* One person's week or month as a wall calendar, with each shift a block. */
#pragma once

#include "app/rota/staff.h"
#include "canvas.h"

/* `selected` may be NULL. */
void shifts_draw_calendar(const Schedule *schedule, const PersonalShift *selected, Date today,
                          Rect area);
/* Of work in the labs and clinics, on these days and those between. */
int shifts_minutes_between(const Schedule *schedule, Date from, Date to);
