/* Branch and bound for a small, tight week, on the bound of split.h. */
#pragma once

#include "clinics/auto/proof/shortlist.h"

typedef struct {
    double deadline;  /* on clock_seconds */
    long evaluations; /* that are left */
} ProofBudget;

/* Whether the week is small enough. */
bool branch_suits(const ClinicProblem *problem);
/* Whether it proves that no roster of this list costs as little as the ceiling. Rosters that it
 * comes across are offered to the pricer's job. */
bool branch_refutes(Pricer *pricer, const PriceList *list, double ceiling, ProofBudget *budget);
