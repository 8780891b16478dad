/* Minimums that plain arithmetic puts out of every plan's reach: by how much, why, and the cure. */
#pragma once

#include "echo/problem.h"
#include "solve/findings.h"

void echo_find_shortages(const EchoProblem *problem, Findings *findings);
/* Echoes that nobody can assist or supervise, and days on which nobody can meet a daily minimum. */
void echo_find_missing_help(const EchoProblem *problem, Findings *findings);
