/* Counting referrals, waits and places. Lists live in the arena given. */
#pragma once

#include "booking/booking.h"
#include "store/store.h"

/* So many of one echo type. Each function says what the date is. */
typedef struct {
    const char *type, *inpatient_at;
    Date date;
    int count, urgent;
} DatedCount;

typedef struct {
    DatedCount *items;
    int count;
} DatedCounts;

/* Outpatients not yet seen on the day, by when their wait began. A booking on an earlier day counts
 * as seen, whether or not it was marked. */
bool waits_count_waiting(Store *store, Date day, Arena *arena, DatedCounts *counted, Error *error);
/* Referrals by the day on which they were asked for, up to `to`. Those from before `from` are only
 * looked at to set `first`, the earliest day of all; that is NO_DATE if there are none. */
bool waits_count_referrals(Store *store, Date from, Date to, Arena *arena, DatedCounts *counted,
                           Date *first, Error *error);
/* Published outpatient places by the day of their shift. Shifts that need a repair count none. */
bool waits_count_places(Store *store, Date from, Date to, Arena *arena, DatedCounts *counted,
                        Error *error);
/* How many of each echo a shift of the usual length holds, with no date, in the order of the echo
 * types; 0 if nobody has the skill. */
bool waits_list_sizes(Store *store, Arena *arena, DatedCounts *counted, Error *error);
/* The share of outpatients' appointments in these days that were missed. */
bool waits_noshow_share(Store *store, Date from, Date to, double *share, Error *error);

/* One priority's referrals that have a due date. */
typedef struct {
    const char *priority;
    int on_time, late; /* booked or seen so; one that is unbooked after its due date is late too */
    int open;          /* not booked, and not due yet */
} Punctuality;

typedef struct {
    Punctuality *items; /* the most urgent first */
    int count;
} Punctualities;

/* Of those asked for by the day that are unbooked, or have an appointment from `from` on. */
bool waits_punctuality(Store *store, Date from, Date day, Arena *arena, Punctualities *all,
                       Error *error);
