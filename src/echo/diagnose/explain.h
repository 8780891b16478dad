/* Why a plan misses minimums, and what would cure it. These are readings of one plan; the proofs
 * are in shortages.h. */
#pragma once

#include "echo/plan.h"

/* Adds a finding for each echo type that is short, and one for each other kind of minimum. */
void echo_explain_shortfalls(const EchoProblem *problem, const EchoPlan *plan, Findings *findings);
/* People are rostered, as after an import, but no echoes are planned. */
bool echo_lacks_counts(const EchoProblem *problem, const EchoPlan *plan);
