/* Cutting an assignment's time into places, around the patients who are booked there. */
#pragma once

#include "echo/plan.h"
#include "rota/timetable.h"

typedef struct {
    const char *type;
    bool inpatient;
} EchoKind;

/* The echoes that an assignment should hold, one item each. */
typedef struct {
    EchoKind *items;
    int count;
} EchoMix;

EchoMix mix_of_slot(const EchoProblem *problem, const EchoPlan *plan, int slot, Arena *arena);
EchoMix mix_of_assignment(const Assignment *assignment, Arena *arena);

/* The assignment's slot in the weekly plan, or NONE. */
int assignment_slot(const EchoProblem *problem, const Assignment *assignment);
/* Whom the plan has for the assignment, in its role; NONE if nobody. */
int assignment_planned_person(const EchoProblem *problem, const EchoPlan *plan,
                              const Assignment *assignment);

/* The minutes that the assignment's specialist needs for this echo in its lab; 0 if it cannot be
 * done. */
int layout_minutes(const EchoProblem *problem, const Assignment *assignment, const char *type);

/* Whom such an echo in this assignment lacks: "a supervisor", "someone to assist as nurse". Empty
 * if nobody. */
Label layout_missing_help(const Timetable *timetable, const EchoProblem *problem,
                          const Assignment *assignment, const char *type);

typedef struct {
    EchoMix mix;
    int overtime;        /* how far free places may run over */
    int booked_overtime; /* how far a booked patient may, to keep their time */
    bool needs_help; /* echoes are left out unless their assistants and supervisor are there now */
} ListLayout;

/* Gives `assignment`, a changed copy, new entries. As many of its booked patients as can be keep
 * their start, and the rest of the mix fills the gaps, longest echoes first. A place that comes out
 * as it is stored keeps its id. */
void layout_assignment(const Timetable *timetable, const EchoProblem *problem,
                       Assignment *assignment, const ListLayout *layout, Arena *arena);

/* Turns the free place, and as many free neighbours as that takes, into `count` places of another
 * kind. */
bool layout_convert(Timetable *timetable, const EchoProblem *problem, Assignment *assignment,
                    int entry, EchoKind kind, int count, Error *error);
