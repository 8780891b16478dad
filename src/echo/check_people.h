/* The part of the checker that follows each person through their week. */
#pragma once

#include "echo/check.h"

void echo_check_people(const EchoProblem *problem, const EchoPlan *plan, const EchoTotals *totals,
                       Score *score, Findings *findings);
