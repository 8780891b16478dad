/* Looking at what is published and booked, as of now. */
#pragma once

#include "app/app.h"
#include "store/booking/bookings.h"
#include "store/booking/places.h"
#include "store/timetables.h"

bool diary_published(const App *app, Published *published, Error *error);
/* The first day of the week that holds this one. */
bool diary_week_start(const App *app, Date day, Date *first, Error *error);
/* Everyone who has shifts, or could have. */
bool diary_people(const App *app, Lines *people, Error *error);
/* Its free places say for whom they are held. */
bool diary_day(const App *app, Date day, Timetable *timetable, Error *error);
bool diary_places(const App *app, Date from, Date to, Arena *arena, PlaceCounts *counts,
                  Error *error);

bool diary_booking(const App *app, int64_t id, Arena *arena, Booking *booking, Error *error);
/* As referral_load. */
bool diary_referral(const App *app, int64_t id, Arena *arena, Booking *standing, Error *error);
bool diary_waiting(const App *app, Arena *arena, Bookings *waiting, Error *error);
/* How many are booked from today on. */
bool diary_count_coming(const App *app, int *count, Error *error);
/* Patients who have yet to be told of a new booking, or of a move. */
bool diary_untold(const App *app, Arena *arena, Bookings *untold, Error *error);
/* As bookings_find. */
bool diary_find(const App *app, const char *typed, Arena *arena, Found *found, Error *error);
