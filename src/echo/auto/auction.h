/* Finds a roster by the alternating direction method of multipliers (ADMM), which works like an
 * auction: each specialist in turn takes their best whole week, a post that someone else holds
 * costs extra, and that surcharge rises until no post is taken twice. */
#pragma once

#include "echo/auto/lagrangian.h"
#include "echo/auto/search.h"

#include <math.h>

/* Work ends with whichever runs out first. */
typedef struct {
    double moves, seconds;
} Effort;

/* The share of it that is used after so many moves, if the work began at that time. */
static inline double effort_used(Effort effort, double moves, double began) {
    if (effort.moves <= 0 || effort.seconds <= 0)
        return 1;
    return fmax(moves / effort.moves, (clock_seconds() - began) / effort.seconds);
}

static inline Effort effort_part(Effort effort, double share) {
    return (Effort){effort.moves * share, effort.seconds * share};
}

typedef struct {
    const SoftGoals *goals;
    double worth; /* of an average echo: the scale of the surcharge */
    Effort effort;
    Random *random;
    Job *job; /* may be NULL */
} AuctionTerms;

/* Moves the prices, and writes the roster with the counts that are best at them. These miss the
 * demand by a little, and a post that is still contested at the end goes to just one of its takers.
 * Returns the work done, in annealing moves that take about as long. */
double auction_run(const SearchSpace *space, const AuctionTerms *terms, Prices *prices,
                   EchoPlan *plan);
