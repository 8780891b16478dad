/* The Lagrangian dual: the search, by subgradient steps, for the prices that prove the lowest
 * bound (see lagrangian.h). Any prices give a valid bound; these steps only make it tighter. */
#pragma once

#include "echo/auto/lagrangian.h"

/* These take at most so many steps, hurry so as to end within the seconds, and stop when the
 * job should, unless that is NULL. */

/* The priced bound, in which a specialist may work a blend of two weeks. */
void dual_find_prices(const SearchSpace *space, Prices *prices, int steps, double seconds,
                      Job *job);
/* Goes on from those prices to the tighter bound of whole weeks. */
void dual_tighten(const SearchSpace *space, Prices *prices, int steps, double seconds, Job *job);
/* Whether prices near these prove that no plan meets every minimum. */
bool dual_disprove(const SearchSpace *space, const Prices *prices, int steps, double seconds,
                   Job *job);

/* Lowers a bound to the nearest value that a plan can have. */
double dual_round_bound(const EchoProblem *problem, double bound);
