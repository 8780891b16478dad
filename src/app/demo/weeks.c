/* The demo's published weeks. Every patient here is fictional. */
#include "app/demo/demo.h"

#include "app/rota/proposal.h"
#include "base/random.h"
#include "clinics/planner.h"
#include "echo/planner.h"
#include "rota/tables.h"
#include "store/bookings.h"
#include "store/history.h"
#include "store/rows.h"
#include "store/timetables.h"

#include <math.h>

enum { WEEKS = 4, WAITING = 12 };

static void add_leave(Rows *leave, const char *person, Date from, int days) {
    Record *row = rows_add(leave);
    record_set(row, "person", person);
    record_set_number(row, "from", from);
    record_set_number(row, "to", from + days - 1);
}

/* From next week on someone is always away, and the last week begins with a public holiday. */
static bool invent_calendar(const App *app, Error *error) {
    Arena arena = {0};
    Rows leave = rows_new(&arena, &leave_table), closures = rows_new(&arena, &closures_table);
    const Date monday = date_week_start(app_now(app).date, 0);
    add_leave(&leave, "Hayashi", monday + DAYS_PER_WEEK, 5);
    add_leave(&leave, "Lindqvist", monday + 2 * DAYS_PER_WEEK + 1, 2);
    add_leave(&leave, "Castillo", monday + 2 * DAYS_PER_WEEK + 3, 9);
    const char *const hospitals[] = {"Northfield", "Riverside"};
    for (int at = 0; at < COUNT(hospitals); at++) {
        Record *row = rows_add(&closures);
        record_set(row, "hospital", hospitals[at]);
        record_set_number(row, "date", monday + (WEEKS - 1) * DAYS_PER_WEEK);
    }
    const bool saved = action_begin(app->store, error) &&
                       action_end(app->store,
                                  rows_merge(app->store, &leave, NO_DATE, error) &&
                                      rows_merge(app->store, &closures, NO_DATE, error),
                                  error, "Entered the demo's fictional leave and public holiday");
    arena_free(&arena);
    return saved;
}

static bool publish(const App *app, Error *error) {
    Arena arena = {0};
    Record options = record_new(&arena, publish_fields);
    record_set_number(&options, "weeks", WEEKS);
    Proposal proposal = {PROPOSE_PUBLISH, &options};
    const bool published =
        proposal_make(app, &proposal, error) && proposal_accept(app, &proposal, error);
    proposal_free(&proposal);
    arena_free(&arena);
    return published;
}

/* The phone numbers are from a range that is reserved for fiction. */
static Request invent_request(int number, const Place *place, Date asked_by, Random *random,
                              Arena *arena) {
    static const char *const given[] = {"Ada",  "Ben",  "Chloé", "Dev",  "Elif", "Femi", "Greta",
                                        "Hugo", "Ines", "Jun",   "Kofi", "Lena", "Marek"};
    static const char *const family[] = {"Abbot", "Bakker", "Costa", "Demir",  "Ekström", "Fofana",
                                         "Gill",  "Horvat", "Ito",   "Jensen", "Kaur"};
    const char *first = given[random_below(random, COUNT(given))],
               *last = family[random_below(random, COUNT(family))];
    Request request = {.patient = arena_format(arena, "D%d", 1000 + number),
                       .type = place->type,
                       .name = arena_format(arena, "%s %s", first, last),
                       .phone = arena_format(arena, "07700 900%03d", number % 1000),
                       .referrer = "Dr Example",
                       .inpatient_at = place->inpatient ? place->hospital : "",
                       .not_before = NO_DATE,
                       .due_by = NO_DATE};
    request.birth_date = date_of(1940, 1, 1) + random_below(random, 60 * 365);
    request.asked_on = asked_by - random_below(random, place->inpatient ? 2 : 20);
    request.urgency = random_chance(random, 0.7) ? 1 : random_between(random, 2, 5);
    return request;
}

/* The nearer the day, the fuller it is. Inpatients are booked at short notice. */
static double chance_of_booking(const Place *place, Date today) {
    const int days_ahead = minute_date(place->starts) - today;
    return 0.85 * exp(-fmax(0, days_ahead) / (place->inpatient ? 1.5 : 9));
}

static bool invent_patients(const App *app, Timetable *timetable, Error *error) {
    const Date today = app_now(app).date;
    Random random = random_seeded(1, 0);
    int number = 0, waiting = 0;
    bool saved = true;
    for (const Assignment *assignment = timetable->assignments;
         assignment < timetable->assignments + timetable->assignment_count; assignment++) {
        for (int at = 0; saved && at < assignment->entry_count; at++) {
            const Place *place = &assignment->entries[at].place;
            Booking booking = {
                .place = *place,
                .request = invent_request(number + 1, place,
                                          assignment->date < today ? assignment->date : today,
                                          &random, &timetable->arena)};
            if (assignment->date < today)
                booking.status = random_chance(&random, 0.06) ? BOOKING_NOSHOW : BOOKING_FULFILLED;
            if (random_chance(&random, chance_of_booking(place, today))) {
                saved = booking_save(app->store, &booking, error);
                number++;
            } else if (waiting < WAITING && !place->inpatient && random_chance(&random, 0.05)) {
                saved = request_save(app->store, &booking.request, error);
                number++;
                waiting++;
            }
        }
    }
    return saved;
}

bool demo_publish(const App *app, Error *error) {
    const Moment now = app_now(app);
    if (!invent_calendar(app, error) || !demo_solve(app, &echo_planner, "0.35", error) ||
        !demo_solve(app, &clinics_planner, "0.15", error))
        return false;
    demo_plan_today(app);
    /* On a machine too busy to have found a plan, the demo opens with nothing published. */
    Error ignored;
    publish(app, &ignored);
    if (!action_begin(app->store, error))
        return false;
    Timetable timetable = {0};
    const bool done = timetable_load(app->store, now.date - DAYS_PER_WEEK,
                                     now.date + WEEKS * DAYS_PER_WEEK, now, &timetable, error) &&
                      invent_patients(app, &timetable, error);
    timetable_free(&timetable);
    return action_end_for_good(app->store, done, error, "Booked the demo's fictional patients");
}
