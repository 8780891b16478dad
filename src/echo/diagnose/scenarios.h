/* What if: the department paper's changes, the chief's own, and each hospital planning alone. */
#pragma once

#include "solve/planner.h"

extern const Field echo_whatif_options[];

void echo_scenarios(const Dataset *data, const Record *options, Scenarios *scenarios);
