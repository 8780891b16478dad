/* Random moves for a roster under search. */
#pragma once

#include "base/random.h"
#include "clinics/auto/roster.h"

/* False if the draw is no move: it would break a pin or a shift off, or names someone twice. */
bool moves_draw(const Roster *roster, Random *random, bool keep_workloads, ClinicMove *move);
