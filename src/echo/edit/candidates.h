/* Who could take a slot, what that would be worth, and why the others cannot. */
#pragma once

#include "echo/eligibility.h"

typedef struct {
    int slot, role, specialist; /* the role may be LEAD */
    Obstacle obstacle;
    Label why;        /* "works in Lab 2, Mon AM"; empty with no obstacle */
    const char *cure; /* a sentence, or "" */
    int busy_in;      /* the slot that conflicts, or NONE */
    int busy_as;      /* their role there */
    /* If able, against the plan as it is, once the echoes have been planned again: */
    double gain;
    int more_missing; /* required echoes, training quotas included */
} EchoCandidate;

static inline bool echo_is_able(const EchoCandidate *candidate) {
    return candidate->obstacle <= OBSTACLE_SWAP;
}

/* Only looks for an obstacle, and tries no swap. */
EchoCandidate echo_consider(const EchoProblem *problem, const EchoPlan *plan, int slot, int role,
                            int specialist);
/* One per specialist: those who are able, best first, and then the rest. `typed` marks the slots
 * whose counts must stay. */
EchoCandidate *echo_candidates(const EchoProblem *problem, const EchoPlan *plan, const bool *typed,
                               int slot, int role, Arena *arena);

/* Changes who fills a role; that may be NONE. A new lead drops the slot's echoes, and gets the
 * assistants who are free. */
void echo_replace(const EchoProblem *problem, EchoPlan *plan, int slot, int role, int specialist);
