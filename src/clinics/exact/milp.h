/* The integer programme through lp_solve, for the methods that use it as a step. */
#pragma once

#include "clinics/exact/model.h"
#include "solve/lp.h"

typedef struct {
    LpStatus status;
    bool found; /* the plan was filled in */
    double objective;
} MilpResult;

MilpResult milp_solve(const ClinicProblem *problem, ModelScope scope, LpSettings settings,
                      ClinicPlan *plan);

/* Solves the whole model within these limits and offers what it finds and proves. For an impossible
 * week that is the roster that misses least. Returns whether nothing better exists. */
bool milp_offer(Job *job, const ClinicProblem *problem, LpSettings settings);
