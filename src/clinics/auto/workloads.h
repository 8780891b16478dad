/* How many shifts each physician of one clinic should work, given what each number costs them:
 * a knapsack that covers the clinic's patients, for each range from fewest to most shifts. */
#pragma once

#include "clinics/problem.h"
#include "solve/job.h"

/* `costs` is by physician, then 0 to shift_count shifts. `counts` is by physician; the clinic's
 * entries come in as a first guess and go out as the best choice. Returns a cost, fairness
 * included, that no choice beats: that of the best, unless the clinic is huge or the job stops.
 * It is infinite if the clinic's patients cannot be seen. */
double workloads_choose(const ClinicProblem *problem, const Clinic *clinic, const double *costs,
                        Job *job, int *counts);

/* Fills `covers`, by member and then 0 to all of the clinic's patients, with the least that it
 * costs the members from that one on to see so many, each within the range. There is a last row for
 * no members. Returns the cost for the whole clinic, without fairness. */
double workloads_find_covers(const ClinicProblem *problem, const Clinic *clinic,
                             const double *costs, ShiftRange range, double *covers);
