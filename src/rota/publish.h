/* Turning weekly plans into dated assignments. Assignments that have begun stay as they are. */
#pragma once

#include "rota/layout.h"

/* Every open lab-shift becomes an assignment, staffed unless leave or a closure is in the way.
 * Where one is, an earlier repair stands if it still can. */
void publish_echo(Timetable *timetable, const EchoProblem *problem, const EchoPlan *plan, Date from,
                  Date to);

/* One physician's shift in the clinic week. */
typedef struct {
    const char *shift, *clinic, *physician;
    int weekday, start, minutes;
} ClinicSession;

/* `hospital` is where the clinics are, or "". */
void publish_clinics(Timetable *timetable, const ClinicSession *sessions, int count,
                     const char *hospital, Date from, Date to);
