/* Between a hospital's wall clock and real time. A zone is a name such as Europe/Berlin, or "" for
 * this process's. These change TZ for a moment, so call them from the main thread only. */
#pragma once

#include "base/calendar.h"

bool zone_exists(const char *name);

/* The wall clock jumps from `at` by so many minutes: 60 in spring, -60 in autumn. */
typedef struct {
    int at;   /* in minutes since the midnight that begins the date asked for */
    int jump; /* 0 if the clock does not change */
} ClockChange;

/* Finds any change between two times of this date and the next, and perhaps one a little outside
 * them. By day it costs nothing, since clocks change only at night. */
ClockChange zone_change(const char *zone, Date date, int from, int until);
/* The minutes that really pass between two times of the wall clock, counted as `at` is. */
int clock_change_elapsed(ClockChange change, int from, int until);
/* Whether the clock skips any of the time from `from` up to `until`. */
bool clock_change_skips(ClockChange change, int from, int until);

/* In seconds since 1970. A time that comes twice is the first, and a skipped one is the
 * moment of the change. `minute` may run past midnight. */
long long zone_instant(const char *zone, Date date, int minute);
