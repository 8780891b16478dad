/* The prices that give the highest lower bound. */
#pragma once

#include "clinics/problem.h"
#include "solve/job.h"

/* For the rosters in which the most tokens that anyone keeps are so many. */
typedef struct {
    int tokens;
    double bound; /* infinite if there are no such rosters */
    double *prices;
} PriceList;

typedef struct {
    PriceList *lists; /* those that hold the best rosters */
    int count;
    double bound; /* on any roster's cost; infinite if there is none, and minus that if unknown */
} Market;

/* Takes at most this share of the job's remaining time. */
Market market_find(Job *job, const ClinicProblem *problem, double time_share, Arena *arena);
