/* The ways to plan a clinic week. Each has the shape of Method.run. */
#pragma once

#include "solve/job.h"

/* Annealing from rosters that prices sketch, with the bound that they prove. An iteration is a
 * thousand moves. */
void clinics_solve_auto(Job *job, const void *problem);

/* The integer programme. An iteration is a node. */
void clinics_solve_milp(Job *job, const void *problem);

/* The paper's iterated variable neighbourhood descent (see docs/clinics.md). An iteration is one
 * round. */
void clinics_solve_ivnd(Job *job, const void *problem);
/* Its start and first descent alone. */
void clinics_solve_vnd(Job *job, const void *problem);
extern const Field clinics_paper_options[];
