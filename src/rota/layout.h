/* Cutting a duty's time into places, around the patients who are booked there. */
#pragma once

#include "echo/plan.h"
#include "rota/timetable.h"

typedef struct {
    const char *type;
    bool inpatient;
} EchoKind;

/* The echoes that a duty should hold, one item each. */
typedef struct {
    EchoKind *items;
    int count;
} Mix;

Mix mix_of_slot(const EchoProblem *problem, const EchoPlan *plan, int slot, Arena *arena);
Mix mix_of_duty(const Duty *duty, Arena *arena);

/* The duty's slot in the weekly plan, or NONE. */
int duty_slot(const EchoProblem *problem, const Duty *duty);
/* Whom the plan has for the duty, in its role; NONE if nobody. */
int duty_planned_person(const EchoProblem *problem, const EchoPlan *plan, const Duty *duty);

/* The minutes that the duty's specialist needs for this echo in its lab; 0 if it cannot be done. */
int layout_minutes(const EchoProblem *problem, const Duty *duty, const char *type);

/* Whom such an echo in this duty lacks: "a supervisor", "someone to assist as nurse". Empty if
 * nobody. */
Label layout_missing_help(const Timetable *timetable, const EchoProblem *problem, const Duty *duty,
                          const char *type);

typedef struct {
    Mix mix;
    int overtime;        /* how far free places may run over */
    int booked_overtime; /* how far a booked patient may, to keep their time */
    bool needs_help; /* echoes are left out unless their assistants and supervisor are there now */
} Layout;

/* Gives `duty`, a changed copy, new seats. As many of its booked patients as can be keep their
 * start, and the rest of the mix fills the gaps, longest echoes first. A place that comes out as it
 * is stored keeps its id. */
void layout_duty(const Timetable *timetable, const EchoProblem *problem, Duty *duty,
                 const Layout *layout, Arena *arena);

/* Turns the free seat, and as many free neighbours as that takes, into `count` places of another
 * kind. */
bool layout_convert(Timetable *timetable, const EchoProblem *problem, Duty *duty, int seat,
                    EchoKind kind, int count, Error *error);
