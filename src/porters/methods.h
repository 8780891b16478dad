/* The ways to plan a porter day. Each has the shape of Method.run. */
#pragma once

#include "solve/job.h"

/* Annealing on the orders of rooms and routes. An iteration is about a millisecond's moves. */
void porters_solve_auto(Job *job, const void *problem);

/* The integer programme. An iteration is a node. */
void porters_solve_milp(Job *job, const void *problem);
/* Whether the day is small enough for it. */
bool porters_milp_may_help(const void *problem);

/* The paper's heuristics (see docs/porters.md). An iteration is a schedule with its routes in the
 * first, and one of the two in the second. */
void porters_solve_cooperative(Job *job, const void *problem);
void porters_solve_hierarchical(Job *job, const void *problem);
extern const Field porters_paper_options[];
