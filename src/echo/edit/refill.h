/* Keeping one list as like as can be to what it was, with nothing else changed. */
#pragma once

#include "echo/plan.h"

/* Gives the slot as many of the wanted echoes as its people, its time and the limits allow; the
 * demand is not asked. Those of `first`, which may be NULL, go first, and then the inpatients. Both
 * are by type and then group, and may be the slot's own counts. */
void echo_refill(const EchoProblem *problem, EchoPlan *plan, int slot, const int *first,
                 const int *wanted);
/* Takes out the echoes that have lost their assistant or their supervisor, and then the assistants
 * whom no echo needs. */
void echo_settle_teams(const EchoProblem *problem, EchoPlan *plan, int slot);
