/* A depth-first search for any plan in which nobody is late, for a day so tight that those are too
 * few for annealing to find. It starts tasks in order of time, each as early as it can, and backs
 * up as soon as a patient can no longer keep their hours. It may miss a plan, and so proves
 * nothing. */
#pragma once

#include "porters/work.h"

typedef struct Backtrack Backtrack;

typedef enum { BACKTRACK_FOUND, BACKTRACK_EXHAUSTED, BACKTRACK_GAVE_UP } BacktrackOutcome;

/* NULL if the day is too large for it. */
Backtrack *backtrack_new(const PorterWork *work, Random *random, Arena *arena);
/* Searches from the top for so many nodes. It remembers its dead ends, and orders its choices
 * differently each time. Only a plan that was found is complete. */
BacktrackOutcome backtrack_run(Backtrack *search, int nodes, PorterPlan *plan);
