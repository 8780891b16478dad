/* Branch and bound for a small, tight week, on the bound of split.h. */
#pragma once

#include "clinics/auto/proof/shortlist.h"

typedef struct {
    double deadline;  /* on clock_seconds */
    long evaluations; /* that are left */
} ProofBudget;

/* The share of the time for a proof that is worth spending here: 1 for a small week, less for a
 * larger one, whose roster gains more from it, and 0 for one that is too large. */
double branch_time_share(const ClinicProblem *problem);
/* Whether it proves that no roster of this list costs as little as the ceiling. Rosters that it
 * comes across are offered to the pricer's job. */
bool branch_refutes(Pricer *pricer, const PriceList *list, double ceiling, ProofBudget *budget);
