/* Whole echoes for a given roster, by rounding and repairing its relaxation. */
#pragma once

#include "echo/plan.h"
#include "solve/job.h"

/* Replaces the plan's counts by ones that break no limit; false if the job stopped first. */
bool rounding_allocate(Job *job, const EchoProblem *problem, EchoPlan *plan);
