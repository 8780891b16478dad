/* May this person take this shift? The answer follows from the tables of rules.h. */
#pragma once

#include "echo/limits.h"

typedef struct {
    Obstacle obstacle;
    int held;         /* for a conflict: the position of the other work among that given; or NONE */
    Label why;        /* goes after the person's name; empty with no obstacle */
    const char *cure; /* a sentence, or "" */
} EchoVerdict;

typedef struct {
    EchoWork *items;
    int count;
} EchoWorks;

/* By the bars and the pins, for a solve. Conflicts and limits are another matter. */
bool echo_may_take(const EchoProblem *problem, int specialist, int slot, int role);

/* In any role. */
bool echo_may_work(const EchoProblem *problem, int specialist, int slot);

/* The gravest obstacle to pinning `work` beside the same person's other pins. A pin overrules a
 * never-shift, a lack of skills and the weekly hours. */
EchoVerdict echo_judge_pin(const EchoProblem *problem, EchoWork work, EchoWorks pins);
/* The gravest obstacle within a plan, in place of whoever has that role now. `*other` is set to the
 * work that conflicts, and has no slot if there is none. */
EchoVerdict echo_judge_in_plan(const EchoProblem *problem, const EchoPlan *plan, EchoWork work,
                               EchoWork *other);
/* Whether they could be given the role with nothing else changed. */
bool echo_is_free_for(const EchoProblem *problem, const EchoPlan *plan, EchoWork work);

/* The same, even if they could do nothing there. */
bool echo_breaks_no_limit(const EchoProblem *problem, const EchoPlan *plan, EchoWork work);

/* The number of one of the problem's own slots. */
static inline int echo_slot_number(const EchoProblem *problem, const EchoSlot *slot) {
    return (int)(slot - problem->slots);
}
