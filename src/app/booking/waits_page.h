/* The waiting list in words and charts, for the screen and for paper. */
#pragma once

#include "app/booking/waits.h"
#include "io/report.h"

/* 14%; a dash if there is no whole. */
Label share_label(double part, double whole);
/* "Urgent", or what stands for no priority. */
const char *punctuality_name(const Punctuality *punctuality);
/* What happens as planned, and what it takes to meet the aim. */
Label waits_verdict(const Waits *waits);
const char *waits_assumptions(const Waits *waits, Arena *arena);

/* They borrow from `waits` and the arena. */
Chart waits_chart_now(const Waits *waits, Arena *arena);
Chart waits_chart_size(const Waits *waits, Arena *arena);
Chart waits_chart_share(const Waits *waits, Arena *arena);

/* The table of echo types: its headings, and one cell. */
enum { OUTLOOK_COLUMNS = 7 };
extern const char *const outlook_headings[OUTLOOK_COLUMNS];
Label outlook_cell(const EchoOutlook *echo, int column);

void waits_to_report(const Waits *waits, Report *report);
/* For a Page. `options` has waits_fields. */
bool waits_report(const App *app, const Record *options, Report *report, Error *error);
