/* Which free places of one echo type are held for urgent patients, for the files of this folder
 * only. Nothing is stored: they are the last free outpatient places of each day, as many as
 * priorities_places_kept says. */
#pragma once

#include "booking/priorities.h"
#include "store/store.h"

/* Remembers the week and the day that it last looked at. */
typedef struct {
    Store *store;
    const Priorities *priorities;
    const char *type;
    Date today, monday, day;
    int planned[DAYS_PER_WEEK], free[DAYS_PER_WEEK];
    int kept[MOST_URGENT]; /* by urgency: how many of the day's free places are kept from them */
    bool located;          /* first_kept is filled in */
    struct {
        Minute starts;
        int64_t id;
    } first_kept[MOST_URGENT];
} Holds;

Holds holds_new(Store *store, const Priorities *priorities, const char *type, Date today);
/* Sets the place's `held_for`. It is quickest for places that come in order of time. */
bool holds_mark(Holds *holds, Place *place, Error *error);
/* Moves `from` on past the days, before `to`, on which every free outpatient place is kept from
 * someone of this urgency. */
bool holds_skip_days(Holds *holds, int urgency, Minute *from, Minute to, Error *error);
