/* Repair is the echo planner's solve on a published week. It pays for each changed shift and each
 * moved patient, as src/echo/week.h says. */
#pragma once

#include "rota/week.h"

/* A brief solve that repeats exactly, on any machine. NULL, with the reason, if the data
 * contradicts itself. */
EchoPlan *repair_solve(DatedWeek *week, Arena *arena, Error *error);
/* Mends one published week of the timetable. It puts back what was published, and the inpatients'
 * minimums; with `fill` it aims for all of the week's demand. */
bool repair_week(const Rota *rota, Date first, bool fill, Error *error);
