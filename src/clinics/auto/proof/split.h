/* A bound that knows how shifts are packed (Lagrangian decomposition).
 *
 * The roster is chosen twice: by the clinics, from the shortlist, and by the shifts, each of which
 * takes physicians who fit its rooms and seats. Each cell has a price that its physician pays and
 * its shift earns. For any such prices,
 *
 *     bound = the clinics' cheapest choices - the shifts' dearest,
 *
 * and it rises with the price of a cell that only the physician has chosen. */
#pragma once

#include "clinics/auto/proof/seating.h"
#include "clinics/auto/proof/shortlist.h"

/* Arrays are by physician, then shift, unless they say otherwise. */
typedef struct {
    const ClinicProblem *problem;
    Seating seating;
    CellState *states;
    bool *worked, *packed; /* the two sides' choices */
    ListedWeek *cheapest;  /* by physician, then count; with its prices in its cost */
    double *floors;        /* by clinic: its cheapest choice */
} Split;

Split split_new(const ClinicProblem *problem, Arena *arena);
/* Sets the cells' states, by what all weeks on the shortlist agree on. */
void split_load(Split *split, const Shortlist *shortlist);
/* Infinite if either side has no choice left. */
double split_evaluate(Split *split, const Shortlist *shortlist, const double *prices);
/* Strikes out the choices that would raise the bound at the shortlist's prices above the ceiling,
 * and loads what is left. */
void split_prune(Split *split, Shortlist *shortlist, double ceiling);
