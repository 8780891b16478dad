/* The outpatients' waiting list as it stands, and where it is heading. */
#pragma once

#include "app/app.h"
#include "booking/forecast.h"
#include "store/booking/waits.h"

/* The options of waits_load: `on` and `by`. */
extern const Field waits_fields[];

/* One echo type. Figures of places and referrals are for an average week. */
typedef struct {
    const char *type;
    int colour; /* its position among the echo types */
    WaitingQueue queue;
    double places;              /* after leave and no-shows, until the date aimed at */
    int extra_places;           /* to be planned, so with those that no-shows will waste */
    int extra_lists;            /* that hold them; NONE if nobody can do the echo */
    double sustainable, relief; /* see sustainable_list and relief_places */
} EchoOutlook;

/* The whole list at the end of each coming week; the first entry is today. */
typedef struct {
    double *size, *long_waits;
} Projection;

/* Starts as {0}. */
typedef struct {
    Arena arena;
    Date on, by;

    int waiting, long_waits;
    double by_week[WAIT_BANDS];
    Punctualities punctuality;
    Bookings breaches; /* the next to pass their due date first, and then those who have */
    int overdue;       /* how many of them have */

    int weeks;           /* whole ones from `on` to `by` */
    EchoOutlook *echoes; /* those with outpatients or places for them */
    int echo_count;
    Projection planned, with_extra;
    int referral_days;                  /* over which referrals were counted */
    int published_weeks, drafted_weeks; /* whose places are known */
    double noshow_share;
} Waits;

/* `options` may be NULL. Free it even on failure. */
bool waits_load(const App *app, const Record *options, Waits *waits, Error *error);
void waits_free(Waits *waits);
bool waits_need_extra(const Waits *waits);

/* Those who are booked after their due date, or unbooked and due within a week or overdue, the
 * soonest due first. It reads only those and the unbooked, so it is quick. */
bool waits_breaching(const App *app, Arena *arena, Bookings *breaching, Error *error);

/* One action: asks for the extra places in the dated weeks from next week until the date aimed at.
 */
bool waits_plan_extra(const App *app, const Waits *waits, Label *summary, Error *error);
