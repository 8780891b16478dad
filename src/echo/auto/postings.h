/* Listing a search space's postings, with their skills and pools, while that is being built. */
#pragma once

#include "echo/auto/constraints.h"

/* For a space that has its posts. Returns false if the job, which may be NULL, should stop. */
bool postings_list(ConstraintDraft *constraints, Job *job);
