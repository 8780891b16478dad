/* Two colleagues exchange published assignments, or one takes over the other's. What they agree is
 * pinned, so that later plans keep it. */
#pragma once

#include "rota/week.h"

/* `taker` gets `given`, and its holder gets `returned`, unless that is NULL. Fails with the rule
 * that this would break. Minimum hours bend, and become a warning. */
bool swap_assignments(const Rota *rota, Assignment *given, const char *taker, Assignment *returned,
                      Lines *warnings, Error *error);
