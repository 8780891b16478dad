/* Everyone's number of shifts, chosen for all clinics together so that the week's rooms and seats
 * suffice in total. Prices alone only make them suffice on average over several choices, and in a
 * small tight week that is most of what their bound misses. */
#pragma once

#include "clinics/problem.h"
#include "solve/job.h"

typedef struct {
    const ClinicProblem *problem;
    Job *job;
    const double *costs;           /* by physician, then 0 to shift_count shifts */
    const double *floors;          /* by clinic: what its cheapest choice costs, alone */
    double room_price, seat_price; /* that are lost on each one left unused */
    double limit;
} JointQuestion;

typedef struct {
    /* What fitting in costs beyond the floors, up to the limit. 0 for a week that is too large. */
    double surcharge;
    bool found;
    int unused_rooms, unused_seats; /* that were charged for */
} JointChoice;

/* Fills `counts`, by physician, if it finds a choice under the limit. */
JointChoice joint_choose(const JointQuestion *question, int *counts);
