/* Trying a planner's scenarios on copies, in the background, and ranking them. */
#pragma once

#include "app/workspace.h"
#include "io/report.h"

typedef struct {
    const Scenario *scenario;
    Job *job; /* from its start until its result is taken */
    bool done;
    JobState state;
    double gain;         /* over the first scenario; more is better; NaN if either has no plan */
    bool uncertain;      /* the gain is smaller than the solver's own gap or noise */
    const char *summary; /* the plan's main figures, or why there is no plan */
    Workspace *space;    /* holds the plan */
} Trial;

typedef struct {
    Arena arena;
    const Planner *planner;
    Dataset *data; /* as stored at the start */
    JobSettings limits;
    Record solve_options; /* the defaults */
    Scenarios scenarios;
    Trial *trials; /* by scenario; once finished, the first and then the others, best first */
    int lanes;     /* how many are tried at once */
    int current;   /* the first whose result has not been taken */
    int started;
} WhatIf;

/* The date, the planner's own options and the limits of each search. */
const Field *whatif_fields(const Planner *planner, Arena *arena);
/* NULL on failure. */
WhatIf *whatif_start(const App *app, const Planner *planner, const Record *options, Error *error);
/* Waits for up to `seconds`, moves on to further scenarios as others end, and returns whether
 * all have. */
bool whatif_advance(WhatIf *whatif, double seconds);
bool whatif_is_running(const WhatIf *whatif);
double whatif_progress(WhatIf *whatif);
/* Ends it now. Scenarios that have not ended stay untried. */
void whatif_stop(WhatIf *whatif);

/* "+120", "+3?" if uncertain, "" if not compared. */
Label whatif_gain_label(const Trial *trial);
/* The gain's size, as a share of the largest. */
double whatif_gain_share(const WhatIf *whatif, const Trial *trial);
void whatif_report(const WhatIf *whatif, Report *report);
/* Makes the trial's data and plan the stored ones, unless those have changed since the start.
 * With `data_only` the working plan stays, and is then out of date. */
bool whatif_apply(const App *app, const WhatIf *whatif, const Trial *trial, bool data_only,
                  Error *error);
void whatif_free(WhatIf *whatif);
