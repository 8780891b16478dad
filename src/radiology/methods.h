/* The ways to plan a radiology day. Each has the shape of Method.run. */
#pragma once

#include "solve/job.h"

/* Annealing on the order of the exams, from plans that prices suggest, with the bound that they
 * prove. An iteration is one order tried. */
void radiology_solve_auto(Job *job, const void *problem);

/* The integer programme. An iteration is a node. */
void radiology_solve_milp(Job *job, const void *problem);
/* Whether the day is small enough for it. */
bool radiology_milp_may_help(const void *problem);

/* The paper's block heuristic (see docs/radiology.md), and first come, first served. */
void radiology_solve_swsptb(Job *job, const void *problem);
void radiology_solve_fcfs(Job *job, const void *problem);
