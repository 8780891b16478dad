/* The integer programme through lp_solve, for the methods that use it as a step. */
#pragma once

#include "echo/plan.h"
#include "solve/lp.h"

/* As lp_share_of_job, and branching on the roster before the counts. */
LpSettings milp_limits(Job *job, double share, long nodes);

/* Keeps the plan's roster and looks for counts that meet every minimum. False if it found none. */
bool milp_allocate(const EchoProblem *problem, const LpSettings *limits, EchoPlan *plan);
