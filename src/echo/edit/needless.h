/* In a large network the search leaves pairs of lists that have only traded echoes. */
#pragma once

#include "echo/plan.h"

/* Gives such pairs their counts in `before` again, wherever that serves every limit as well. */
void needless_trades_undo(const EchoProblem *problem, const EchoPlan *before, EchoPlan *plan);
