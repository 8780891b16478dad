/* An exact search for a day that barely fits, where the few plans that end in time lie too far
 * apart for annealing. Each exam has a window of time. Giving an exam a device, or putting two in
 * order, narrows the windows, and the search backs up when one closes. */
#pragma once

#include "radiology/work.h"

typedef struct Squeeze Squeeze;

typedef enum {
    SQUEEZE_FOUND,     /* a plan under the ceiling, with every open exam over by closing time */
    SQUEEZE_EXHAUSTED, /* there is no such plan */
    SQUEEZE_GAVE_UP,
} SqueezeOutcome;

/* NULL if the day is too large for it. */
Squeeze *squeeze_new(const RadiologyWork *work, Job *job, Random *random, Arena *arena);
/* Searches from the top, trying first what `plan` does, and overwrites that if it finds one that
 * costs less than the ceiling. It learns which exams are hard to place, so a later run differs.
 * Adds its decisions to `nodes`. */
SqueezeOutcome squeeze_run(Squeeze *squeeze, double ceiling, RadiologyPlan *plan, long *nodes);
