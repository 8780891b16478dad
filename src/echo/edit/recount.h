/* Planning the echoes again for a roster that stays as it is, even one that breaks rules. Only an
 * assistant whom no echo then needs is let go. These repeat exactly, use no lp_solve, and suit the
 * screen's thread. */
#pragma once

#include "echo/plan.h"

enum { ECHO_NEAR_SLOTS = 30 }; /* room enough to pass echoes around after one change */

/* The counts break no limit, and stay as they are unless better ones are found. */
void echo_recount(const EchoProblem *problem, EchoPlan *plan);

/* The slots that `typed` marks keep their counts, and with them their part of the demand, the
 * quotas and the overtime. */
void echo_recount_except(const EchoProblem *problem, EchoPlan *plan, const bool *typed);

/* Refills one or two changed slots (`second` may be NONE), and then plans them together with so
 * many others, the nearest first. That finds more than the same effort spread over a network. */
void echo_recount_near(const EchoProblem *problem, EchoPlan *plan, const bool *typed, int first,
                       int second, int others);
