/* The roster that VNS-SA starts from: a solution of the paper's weighted assignment model. */
#pragma once

#include "echo/papers/timetable.h"
#include "solve/job.h"

/* What the model gains by this posting: for not leaving the lab empty, for how well skills and
 * equipment match, and for the value that its hours should bring. */
double assignment_weight(const EchoProblem *problem, int specialist, int slot);

/* Fills a new timetable. It keeps every limit, and every minimum that it can. */
void assignment_solve(Job *job, Random *random, PaperTimetable *table);
