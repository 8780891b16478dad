/* Mending published assignments that are blocked: by leave, a closure or a deletion.
 *
 * For each assignment, busiest first, the repair tries: nobody; a free colleague; a colleague who
 * gives up another assignment, if it has no patients or a third keeps them all; and an empty lab
 * next door. It keeps the most patients at their times, then changes the fewest assignments, then
 * saves the most places. */
#pragma once

#include "rota/layout.h"

void repair_assignment(Timetable *timetable, const EchoProblem *problem, Assignment *assignment);
/* Every blocked assignment that has not ended. */
void repair_blocked(Timetable *timetable, const EchoProblem *problem);
/* Finds someone for the coming assignments that the plan staffs but that were left empty. */
void repair_fill(Timetable *timetable, const EchoProblem *problem, const EchoPlan *plan);
