/* Wording what a revised timetable changes. */
#pragma once

#include "io/report.h"
#include "rota/layout.h"

/* These return how many they list. A first publication is not a change. `other_reason` is given
 * for a shift that is not blocked. */
int proposal_list_shifts(const Timetable *timetable, const char *other_reason, Report *report);
int proposal_list_patients(const Timetable *timetable, Report *report);
/* The assignments of these dates that the plan staffs, but that stay empty. */
void proposal_list_gaps(const Timetable *timetable, const EchoProblem *problem,
                        const EchoPlan *plan, AssignmentSpan span, Report *report);
