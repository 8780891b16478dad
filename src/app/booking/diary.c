#include "app/booking/diary.h"

bool diary_published(const App *app, Published *published, Error *error) {
    return published_load(app->store, app_now(app), published, error);
}

bool diary_week_start(const App *app, Date day, Date *first, Error *error) {
    return week_start_load(app->store, day, first, error);
}

bool diary_people(const App *app, Lines *people, Error *error) {
    return people_load(app->store, people, error);
}

bool diary_day(const App *app, Date day, Timetable *timetable, Error *error) {
    if (!timetable_load_day(app->store, day, app_now(app), timetable, error))
        return false;
    Place **vacant = NULL;
    int count = 0;
    for (int at = 0; at < timetable->assignment_count; at++) {
        const Assignment *assignment = &timetable->assignments[at];
        for (int entry = 0; entry < assignment->entry_count; entry++)
            if (!assignment->entries[entry].place.taken)
                *APPEND(&timetable->arena, vacant, count) = &assignment->entries[entry].place;
    }
    return places_mark_held(app->store, vacant, count, app_now(app).date, error);
}

bool diary_places(const App *app, Date from, Date to, Arena *arena, PlaceCounts *counts,
                  Error *error) {
    return places_count(app->store, from, to, minute_at(app_now(app)), arena, counts, error);
}

bool diary_booking(const App *app, int64_t id, Arena *arena, Booking *booking, Error *error) {
    return booking_load(app->store, id, arena, booking, error);
}

bool diary_referral(const App *app, int64_t id, Arena *arena, Booking *standing, Error *error) {
    return referral_load(app->store, id, arena, standing, error);
}

bool diary_waiting(const App *app, Arena *arena, Bookings *waiting, Error *error) {
    return bookings_waiting(app->store, "", "", arena, waiting, error);
}

bool diary_count_coming(const App *app, int *count, Error *error) {
    return bookings_count_coming(app->store, app_now(app).date, count, error);
}

bool diary_untold(const App *app, Arena *arena, Bookings *untold, Error *error) {
    return bookings_untold(app->store, app_now(app).date, arena, untold, error);
}

bool diary_find(const App *app, const char *typed, Arena *arena, Found *found, Error *error) {
    return bookings_find(app->store, typed, arena, found, error);
}
