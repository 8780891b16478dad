/* A department whose referrals have outrun its places for some time. Every patient is fictional. */
#include "app/demo/patients.h"

#include "base/number.h"
#include "base/random.h"
#include "store/booking/bookings.h"
#include "store/timetables.h"

#include <math.h>

/* Routine patients have waited up to so long. From the first age on, ever fewer are left:
 * a third in so many days. */
enum { THINNING_DAYS = 31, LONGEST_WAIT_DAYS = 75, THINNING_PACE = 11 };
/* Routine referrals for each outpatient place, and the share of places that the urgent take. */
static const double ROUTINE_LOAD = 0.92, URGENT_SHARE = 0.13;

typedef struct {
    const App *app;
    Date today;
    Timetable timetable;
    Priorities priorities;
    Random random;
    int number;
} Invention;

/* The phone numbers are from a range that is reserved for fiction. */
static Request invent_request(Invention *invention, const char *type, const char *priority,
                              Date asked_on) {
    static const char *const given[] = {"Ada",  "Ben",  "Chloé", "Dev",  "Elif", "Femi", "Greta",
                                        "Hugo", "Ines", "Jun",   "Kofi", "Lena", "Marek"};
    static const char *const family[] = {"Abbot", "Bakker", "Costa", "Demir",  "Ekström", "Fofana",
                                         "Gill",  "Horvat", "Ito",   "Jensen", "Kaur"};
    Random *random = &invention->random;
    Arena *arena = &invention->timetable.arena;
    const char *first = given[random_below(random, COUNT(given))],
               *last = family[random_below(random, COUNT(family))];
    const int number = ++invention->number;
    Request request = request_blank();
    request.patient = arena_format(arena, "D%d", 1000 + number);
    request.type = type;
    request.name = arena_format(arena, "%s %s", first, last);
    request.phone = arena_format(arena, "07700 900%03d", number % 1000);
    request.birth_date = date_of(1940, 1, 1) + random_below(random, 60 * 365);
    request.referrer = "Dr Example";
    request.priority = priority;
    request.asked_on = int_min(asked_on, invention->today);
    priorities_apply(&invention->priorities, &request, NULL);
    return request;
}

static bool book(Invention *invention, Request request, const Place *place, Error *error) {
    Booking booking = {.request = request, .place = *place};
    if (minute_date(place->starts) < invention->today)
        booking.status =
            random_chance(&invention->random, 0.06) ? BOOKING_NOSHOW : BOOKING_FULFILLED;
    return booking_save(invention->app->store, &booking, error);
}

/* The days on which the routine referrals were asked for, the oldest last. */
typedef struct {
    Date *days;
    int count;
} Backlog;

static Backlog invent_backlog(Invention *invention, double places_a_day) {
    Backlog backlog = {0};
    for (int age = 0; age <= LONGEST_WAIT_DAYS; age++) {
        const double left = exp(-fmax(0, age - THINNING_DAYS) / THINNING_PACE);
        const double expected =
            places_a_day * ROUTINE_LOAD * left * random_uniform(&invention->random, 0.7, 1.3);
        for (int count = (int)(expected + random_unit(&invention->random)); count > 0; count--)
            *APPEND(&invention->timetable.arena, backlog.days, backlog.count) =
                invention->today - age;
    }
    return backlog;
}

/* One of the older half, since patients turn down dates and are not always reached. */
static Date take_from(Backlog *backlog, Random *random) {
    const int chosen = random_between(random, backlog->count / 2, backlog->count - 1);
    const Date day = backlog->days[chosen];
    backlog->count--;
    memmove(&backlog->days[chosen], &backlog->days[chosen + 1],
            (size_t)(backlog->count - chosen) * sizeof day);
    return day;
}

/* The nearer the day, the fuller it is, so that there is something left to book. */
static bool fill_place(Invention *invention, const Place *place, Backlog *backlog, Error *error) {
    Random *random = &invention->random;
    const Date day = minute_date(place->starts);
    const int ahead = int_max(0, day - invention->today);
    if (place->inpatient) {
        Request request =
            invent_request(invention, place->type, "Inpatient", day - random_below(random, 3));
        request.inpatient_at = place->hospital;
        return !random_chance(random, ahead > 2 ? 0 : 0.85 * exp(-ahead / 1.5)) ||
               book(invention, request, place, error);
    }
    if (random_chance(random, URGENT_SHARE)) {
        const Date asked_on = day - random_between(random, 3, random_chance(random, 0.2) ? 16 : 13);
        return asked_on > invention->today ||
               book(invention, invent_request(invention, place->type, "Urgent", asked_on), place,
                    error);
    }
    if (backlog->count == 0 ||
        !random_chance(random, ahead <= DAYS_PER_WEEK ? 0.97 : exp(-ahead / 60.0)))
        return true;
    return book(invention,
                invent_request(invention, place->type, "Routine", take_from(backlog, random)),
                place, error);
}

static bool invent_for_type(Invention *invention, const Places *places, const char *type, int weeks,
                            Error *error) {
    int outpatient = 0;
    for (int at = 0; at < places->count; at++)
        outpatient += text_equal(places->items[at].type, type) && !places->items[at].inpatient;
    Backlog backlog = invent_backlog(invention, (double)outpatient / weeks / DAYS_PER_WEEK);
    bool saved = true;
    for (int at = 0; saved && at < places->count; at++)
        if (text_equal(places->items[at].type, type))
            saved = fill_place(invention, &places->items[at], &backlog, error);
    while (saved && backlog.count > 0) {
        Request request = invent_request(invention, type, "Routine", backlog.days[--backlog.count]);
        saved = request_save(invention->app->store, &request, error);
    }
    return saved;
}

bool demo_invent_patients(const App *app, int weeks, Error *error) {
    const Moment now = app_now(app);
    Invention invention = {app, now.date, .random = random_seeded(1, 0)};
    Timetable *timetable = &invention.timetable;
    bool done = timetable_load(app->store, now.date - DAYS_PER_WEEK,
                               now.date + weeks * DAYS_PER_WEEK, now, timetable, error) &&
                priorities_load(app->store, &timetable->arena, &invention.priorities, error);
    Places places = {0};
    Lines types = {0};
    for (int at = 0; at < timetable->assignment_count; at++) {
        for (int entry = 0; entry < timetable->assignments[at].entry_count; entry++) {
            const Place *place = &timetable->assignments[at].entries[entry].place;
            *APPEND(&timetable->arena, places.items, places.count) = *place;
            lines_add(&types, "%s", place->type);
        }
    }
    lines_sort_unique(&types);
    for (int at = 0; done && at < types.count; at++)
        done = invent_for_type(&invention, &places, types.items[at], weeks, error);
    lines_free(&types);
    timetable_free(timetable);
    return done;
}
