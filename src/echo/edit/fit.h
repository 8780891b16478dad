/* Bending a plan to a week that has changed. It repeats exactly and uses no lp_solve. */
#pragma once

#include "echo/plan.h"

/* Restores the pins, empties the cells that break a limit, and plans the counts again. */
void echo_fit_plan(const EchoProblem *problem, EchoPlan *plan);
