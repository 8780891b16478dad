/* What limits the echo week: the worth of easing each limit, read from the bound's prices. */
#pragma once

#include "app/workspace.h"
#include "echo/diagnose/prices.h"
#include "io/report.h"

typedef struct {
    Arena arena; /* the job's, while that runs */
    Workspace *space;
    Job *job;
    bool unpinned;         /* every cell was pinned, so the pins were left out */
    bool without_minimums; /* they cannot all be met, so they were left out */
    EchoPrices prices;
} Bottlenecks;

/* Starts the job that finds the prices. NULL on failure. */
Bottlenecks *bottlenecks_start(const App *app, Error *error);
/* For when the job has ended. */
void bottlenecks_report(const Bottlenecks *limits, Report *report);
/* Accepts NULL. */
void bottlenecks_free(Bottlenecks *limits);
