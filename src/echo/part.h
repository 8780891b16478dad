/* Some of a week's slots and specialists, as a problem of their own. */
#pragma once

#include "echo/plan.h"

/* Only slots and specialists are numbered anew. They and the demand rows are copies, which may be
 * changed; the rest is borrowed from the whole. */
typedef struct {
    const EchoProblem *whole;
    EchoProblem problem;
    int *whole_slots, *whole_specialists; /* each one's number in the whole */
    int *own_specialists;                 /* the reverse; NONE for those left out */
} EchoPart;

/* Each array says by number what is taken. A pin on someone left out becomes an empty one. */
EchoPart echo_part(const EchoProblem *whole, const bool *slots, const bool *specialists,
                   Arena *arena);
/* Overwrites the part's slots in a plan for the whole. */
void echo_part_merge(const EchoPart *part, const EchoPlan *own, EchoPlan *whole);
