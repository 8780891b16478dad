/* What each working rule costs: the week without it, for what-if. */
#pragma once

#include "echo/problem.h"
#include "solve/planner.h"

/* One scenario for each rule that is on. `data` is what the problem was read from. */
void echo_add_rule_scenarios(const EchoProblem *problem, const Dataset *data, Scenarios *scenarios);
