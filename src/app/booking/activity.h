/* What was planned, booked and done in some weeks, and the demand that follows from it. */
#pragma once

#include "app/app.h"
#include "io/report.h"

/* The `options` of both functions. */
extern const Field period_fields[];

bool activity_report(const App *app, const Record *options, Report *report, Error *error);
/* One action: sets each demand count to what was asked for in an average week. A rehearsal only
 * reports the new counts. */
bool activity_fill_demand(const App *app, const Record *options, bool rehearse, Report *report,
                          Error *error);
