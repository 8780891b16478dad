/* Two colleagues exchange published assignments, or one takes over the other's. */
#pragma once

#include "rota/layout.h"

/* `taker` gets `given`, and its holder gets `returned`, unless that is NULL. Fails with the rule
 * that this would break. Minimum hours bend, and become a warning. */
bool swap_assignments(Timetable *timetable, const EchoProblem *problem, Assignment *given,
                      const char *taker, Assignment *returned, Lines *warnings, Error *error);
