/* Reading a calendar file, such as a country's public holidays. */
#pragma once

#include "io/sheet.h"

enum { CALENDAR_EVENT_LIMIT = 10000, CALENDAR_YEARS_AHEAD = 5 };

/* Fills a sheet that has its name and source with the columns "Start date", "End date", "Summary"
 * and "Status": a row for each time that an event of whole days occurs. One that repeats is
 * followed from the start of today's year for CALENDAR_YEARS_AHEAD more. Other events become
 * warnings. */
bool ical_read(const char *text, Date today, Arena *arena, Sheet *sheet, Lines *warnings,
               Error *error);
