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

/* The minutes that the assignment's specialist needs for this echo in its lab; 0 if it cannot be
 * done. */
int layout_minutes(const EchoProblem *problem, const Assignment *assignment, const char *type);

/* Whom such an echo in this assignment lacks: "a supervisor", "someone to assist as nurse". Empty
 * if nobody. */
Label layout_missing_help(const Timetable *timetable, const EchoProblem *problem,
                          const Assignment *assignment, const char *type);

/* Whether the assignment's places keep within its lead's limits on echoes. */
bool layout_keeps_limits(const Timetable *timetable, const EchoProblem *problem,
                         const Assignment *assignment);

typedef struct {
    EchoMix mix;
    int overtime; /* how far the places may run over */
    /* A booked patient stays only if the mix has an echo for them; otherwise wherever there is
     * time. */
    bool within_mix;
    Booking **guests; /* patients without a place, who may keep their time here */
    int guest_count;
} ListLayout;

/* Gives `assignment`, a changed copy, new entries. Its booked patients keep their start where they
 * can, the most urgent first, and the rest of the mix fills the gaps, longest echoes first. A place
 * that comes out as it is stored keeps its id. */
void layout_assignment(const Timetable *timetable, const EchoProblem *problem,
                       Assignment *assignment, const ListLayout *layout, Arena *arena);

/* Turns the free place, and as many free neighbours as that takes, into `count` places of another
 * kind. */
bool layout_convert(Timetable *timetable, const EchoProblem *problem, Assignment *assignment,
                    int entry, EchoKind kind, int count, Error *error);
