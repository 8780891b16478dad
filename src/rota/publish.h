/* Making the timetable follow a dated week's plan. What has begun stays as it is, and so does any
 * list that the plan leaves as it was. */
#pragma once

#include "rota/week.h"

typedef struct {
    Date from; /* the days before it are left alone */
    const bool
        *only;      /* by slot: just these, which are all laid out anew; NULL for the whole week */
    bool is_repair; /* a list that is otherwise the same keeps its published hours */
} Publication;

/* Every open lab-shift becomes an assignment. Booked patients keep their times where the plan has
 * echoes for them, if need be in the lab next door, and in a copy of the usual week wherever there
 * is time. The others lose their place. */
void publish_week(Timetable *timetable, const DatedWeek *week, const EchoPlan *plan,
                  Publication how);
/* The duties of those who are at work. */
void publish_duties(Timetable *timetable, const DatedWeek *week, Date from);
/* Makes the assignments of a kind that belong to a person, duties or clinics, those that are
 * wanted. */
void publish_personal(Timetable *timetable, WorkKind kind, const Assignment *wanted, int count,
                      Date from, Date to);
