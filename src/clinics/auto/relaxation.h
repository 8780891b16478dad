/* The Lagrangian dual of the clinic week: the prices at which pricer.h gives its highest bound.
 *
 * The goal of tokens is a maximum over physicians, which no price can split. So each value of that
 * maximum gets prices of its own, and the week's bound is the lowest of theirs. */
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
} ClinicPrices;

/* Takes at most this share of the job's remaining time. */
ClinicPrices relaxation_find_prices(Job *job, const ClinicProblem *problem, double time_share,
                                    Arena *arena);
/* Raises the finite bound of those prices towards the cost of a known roster, and tells the job.
 * The workloads of all clinics are now chosen jointly, and a small week then goes to branch and
 * bound. That is slower, and wants such a cost to prune by. */
ClinicPrices relaxation_tighten(Job *job, const ClinicProblem *problem, const ClinicPrices *prices,
                                double best_cost, double seconds, Arena *arena);
