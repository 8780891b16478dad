/* Published shifts, to and from the database. */
#pragma once

#include "base/number.h"
#include "rota/timetable.h"
#include "store/store.h"

bool booking_rules_load(Store *store, Moment now, BookingRules *rules, Error *error);
/* The first day of the week that holds the date, by the setting first_day. */
bool week_start_load(Store *store, Date date, Date *first, Error *error);

/* Fills an empty timetable with the assignments of these dates. A role that may not see patients
 * gets no bookings, but still learns which places are taken. */
bool timetable_load(Store *store, Date from, Date to, Moment now, Timetable *timetable,
                    Error *error);

/* The same for one day's list, to be read only. A shift of the night before is there too if it has
 * places after midnight, as if it began then. */
bool timetable_load_day(Store *store, Date day, Moment now, Timetable *timetable, Error *error);

/* The shifts of so many days before and after are loaded too, without their places. */
typedef struct {
    Date from, to;
    int days_before, days_after;
} TimetableRange;

bool timetable_load_with_margins(Store *store, TimetableRange range, Moment now,
                                 Timetable *timetable, Error *error);
/* Inside an action: stores what has changed. A patient with no place goes on waiting. */
bool timetable_save(Store *store, Timetable *timetable, Error *error);
/* The same for some of its days. No patient may move into or out of them. */
bool timetable_save_days(Store *store, Timetable *timetable, Date from, Date to, Error *error);

typedef struct {
    Date last_echo, last_clinic; /* the last days with a shift; NO_DATE while there is none */
    int blocked;                 /* shifts that have not ended and need a repair */
    Date first_blocked;          /* NO_DATE if there are none */
} Published;

static inline Date published_last(const Published *published) {
    return int_max(published->last_echo, published->last_clinic);
}

bool published_load(Store *store, Moment now, Published *published, Error *error);
/* Adds the specialists, the physicians and anyone else who has had a published shift, sorted. */
bool people_load(Store *store, Lines *people, Error *error);

/* A shift as one person's calendar knows it. */
typedef struct {
    const char *uid;
    int sequence;
    long long changed_at; /* seconds since 1970, UTC */
    WorkKind kind;
    bool cancelled;
    bool blocked; /* it has not ended, and needs a repair */
    Date date;
    const char *hospital, *time_zone, *lab;
    int start, minutes, overtime;
    int echoes;
    const char *mix;       /* "9 TTE, 2 TEE" */
    const char *role;      /* "" unless they assist */
    const char *team;      /* the others in the lab: "Dr Kaur, Ben (scientist)" */
    const char *first_lab; /* as first published; "" if it was added later */
    int first_start, first_minutes;
} PersonalShift;

/* Its `minutes` are the wall clock's. These are the ones that pass, also when the clocks change. */
int personal_shift_worked(const PersonalShift *shift);

typedef struct {
    PersonalShift *items; /* in order of time */
    int count;
} PersonalShifts;

bool personal_shifts_load(Store *store, const char *person, Date from, Date to, Moment now,
                          Arena *arena, PersonalShifts *shifts, Error *error);
