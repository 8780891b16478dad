/* Bookings and requests, to and from the database. Lists live in the arena given, and writes belong
 * inside an action. */
#pragma once

#include "store/booking/referrals.h"

/* Fails if there is no such booking. */
bool booking_load(Store *store, int64_t id, Arena *arena, Booking *booking, Error *error);
/* The bookings that hold a place in the shifts of these dates, earliest first. */
bool bookings_between(Store *store, Date from, Date to, Arena *arena, Bookings *bookings,
                      Error *error);
/* All of one patient's, cancelled ones too, earliest first. */
bool bookings_of_patient(Store *store, const char *patient, Arena *arena, Bookings *bookings,
                         Error *error);
/* Those from today on whose patient has not been told of them, or of their move. */
bool bookings_untold(Store *store, Date today, Arena *arena, Bookings *bookings, Error *error);
/* Those from today on that lie after a due date of `due_from` or later. `type` may be "" for all.
 */
bool bookings_late(Store *store, const char *type, Date today, Date due_from, Arena *arena,
                   Bookings *late, Error *error);
/* Those from the day on that lie after their due date or, having none, over six weeks after they
 * were asked for. It reads every coming booking. */
bool bookings_past_six_weeks_or_due(Store *store, Date day, Arena *arena, Bookings *bookings,
                                    Error *error);
bool bookings_count_coming(Store *store, Date today, int *count, Error *error);
/* Requests, and bookings that lost their place, in the order in which they are served. `patient`
 * and `type` may be "" for all. */
bool bookings_waiting(Store *store, const char *patient, const char *type, Arena *arena,
                      Bookings *waiting, Error *error);
/* Puts a list in that order. */
void bookings_sort_as_waiting(Bookings *bookings);

/* Where a referral stands: as a request if it waits, and otherwise as its last booking. One that
 * has neither is cancelled and has no type. If there is no such referral, `request.id` is 0. */
bool referral_load(Store *store, int64_t id, Arena *arena, Booking *standing, Error *error);
/* The same, by the hospital's id for it. */
bool referral_find(Store *store, const char *code, Arena *arena, Booking *standing, Error *error);

/* Adds a sentence for each other referral of the patient's for this echo that is still to come. */
bool referral_list_others(Store *store, const Request *request, Date today, Lines *others,
                          Error *error);

enum { FOUND_LIMIT = 200 };

typedef struct {
    Bookings bookings; /* the newest, up to FOUND_LIMIT */
    Bookings requests;
} Found;

/* By a patient's id or date of birth, a booking's number or a referral's id; failing those, by
 * parts of ids, names, phone numbers and dates of birth. */
bool bookings_find(Store *store, const char *words, Arena *arena, Found *found, Error *error);

/* Inserts a booking whose id is 0, and sets the id; otherwise updates. Frees the place that it held
 * and takes the one that it holds, which fails unless that is free. Its referral is saved only if
 * it is new, and leaves the waiting list unless the booking is cancelled or a no-show. A move that
 * the patient did not ask for gets a line of its own in the log. */
bool booking_save(Store *store, Booking *booking, Error *error);

/* One week's echoes of one kind. `waited` sums the days from request to appointment. */
typedef struct {
    Date week;
    const char *type, *inpatient_at;
    int planned, booked, done, missed, cancelled;
    long waited;
} Activity;

typedef struct {
    Activity *items; /* by week, then type */
    int count;
} Activities;

/* `from` is the first day of a week. */
bool bookings_activity(Store *store, Date from, Date to, Arena *arena, Activities *activities,
                       Error *error);
