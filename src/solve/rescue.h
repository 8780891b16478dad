/* A search can miss the few plans that fit limits without slack, where lp_solve finds one. So while
 * a small problem has no plan that keeps every rule, the method milp looks for one as well. */
#pragma once

#include "solve/job.h"

/* Runs the method. Under a time limit milp joins it after a while, and gets all the time that is
 * left; under an iteration limit it follows. */
void rescue_run(Job *job, const Planner *planner, const Method *method, const void *problem);
