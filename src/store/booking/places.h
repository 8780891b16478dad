/* Searching and counting published places. Lists live in the arena given. */
#pragma once

#include "booking/priorities.h"
#include "store/store.h"

/* The free places that suit, earliest first, or latest first if `backwards`; at most `limit`. None
 * clashes with a booking in `busy`, or lies in a shift that needs a repair. */
typedef struct {
    Wishes wishes;
    BookingRules rules;
    Bookings busy;
    int limit;
    bool backwards;
    Priorities priorities; /* which hold places */
} PlaceSearch;

bool places_search(Store *store, const PlaceSearch *search, Arena *arena, Places *places,
                   Error *error);

/* Adds all of one type's that can be offered to anyone, earliest first. */
bool places_add_free(Store *store, const char *type, const Priorities *priorities, Minute now,
                     Arena *arena, Places *places, Error *error);
/* Of the published echo shifts; NO_DATE if there are none. */
bool places_last_day(Store *store, Date *last, Error *error);
/* For each list on the wishes' days that has their echo, a place that is not stored yet, straight
 * after its last. Those that would run into other work of the lab or the specialist are left out.
 */
bool places_after_lists(Store *store, const PlaceSearch *search, Arena *arena, Places *places,
                        Error *error);
/* Inside an action: stores one of those, and sets its id. */
bool place_add_overbooked(Store *store, Place *place, Error *error);

/* Sets `held_for` of each. */
bool places_mark_held(Store *store, Place *const *places, int count, Date today, Error *error);
/* Whether its shift cannot be worked as it stands, or lacks the help that this echo needs. */
bool place_needs_repair(Store *store, const Place *place, bool *needs, Error *error);

/* Places are counted by the day on which they start, which a slip gives. */
typedef struct {
    Date date;
    const char *type, *hospital;
    bool inpatient;
    int planned, free;
} PlaceCount;

typedef struct {
    PlaceCount *items;
    int count;
} PlaceCounts;

bool places_count(Store *store, Date from, Date to, Minute now, Arena *arena, PlaceCounts *counts,
                  Error *error);
