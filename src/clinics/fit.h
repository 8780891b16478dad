/* Quick rosters that keep the limits. They repeat exactly and use no lp_solve. */
#pragma once

#include "clinics/plan.h"
#include "solve/job.h"

/* Changes the plan until it keeps the pins, the shifts off, the rooms, the seats and the swing. */
void clinics_fit_plan(const ClinicProblem *problem, ClinicPlan *plan);
/* A roster from nothing, which may be short. False if it finds none that keeps the limits. It
 * offers nothing to the job. */
bool clinics_first_plan(Job *job, const ClinicProblem *problem, ClinicPlan *plan);
/* Anneals from a roster that keeps the limits, and replaces it by the best that turns up once the
 * search has left it behind, unless that misses more. */
void clinics_vary_plan(Job *job, const ClinicProblem *problem, Random *random, ClinicPlan *plan);
