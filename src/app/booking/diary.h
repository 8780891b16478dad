/* Looking at what is published and booked, as of now. */
#pragma once

#include "app/app.h"
#include "store/bookings.h"
#include "store/places.h"
#include "store/timetables.h"

bool diary_published(const App *app, Published *published, Error *error);
/* The first day of the week that holds this one. */
bool diary_week_start(const App *app, Date day, Date *first, Error *error);
/* Everyone who has shifts, or could have. */
bool diary_people(const App *app, Lines *people, Error *error);
bool diary_day(const App *app, Date day, Timetable *timetable, Error *error);
bool diary_places(const App *app, Date from, Date to, Arena *arena, PlaceCounts *counts,
                  Error *error);

bool diary_booking(const App *app, int64_t id, Arena *arena, Booking *booking, Error *error);
bool diary_waiting(const App *app, Arena *arena, Bookings *waiting, Error *error);
/* Patients who have yet to be told of a change. */
bool diary_untold(const App *app, Arena *arena, Bookings *untold, Error *error);
/* By part of an id, a name or a phone number. */
bool diary_find(const App *app, const char *typed, Arena *arena, Found *found, Error *error);
