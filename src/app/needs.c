#include "app/needs.h"

#include "app/booking/diary.h"
#include "app/booking/pages.h"
#include "app/booking/waits.h"
#include "app/rota/week_states.h"
#include "base/number.h"

static void add_detail(Needs *needs, Need *need, const char *detail) {
    *APPEND(&needs->arena, need->details, need->detail_count) = arena_copy(&needs->arena, detail);
}

static void add_patients(Needs *needs, Need need, const Bookings *patients, Date today) {
    if (patients->count == 0)
        return;
    need.subject =
        arena_copy(&needs->arena, label_count(patients->count, "patient", "patients").text);
    for (int at = 0; at < int_min(patients->count, NEED_DETAILS); at++) {
        const Booking *booking = &patients->items[at];
        const Label note =
            need.kind == NEED_UNTOLD ? booking_standing(booking) : booking_breach(booking, today);
        add_detail(needs, &need,
                   label_format("%s, %s: %s", request_patient(&booking->request).text,
                                booking->request.type, note.text)
                       .text);
    }
    *APPEND(&needs->arena, needs->items, needs->count) = need;
}

/* The soonest due come first, so those who have breached are the list's beginning. */
static void add_breaches(Needs *needs, const Bookings *breaching, Date today) {
    int overdue = 0;
    while (overdue < breaching->count && breaching->items[overdue].request.due_by < today)
        overdue++;
    if (overdue < breaching->count)
        add_patients(needs, (Need){NEED_BREACHES, true, .state = "about to breach"},
                     &(Bookings){breaching->items + overdue, breaching->count - overdue}, today);
    add_patients(needs, (Need){NEED_BREACHES, true, .state = "past the due date"},
                 &(Bookings){breaching->items, overdue}, today);
}

static bool load_patients(const App *app, Needs *needs, Error *error) {
    Arena scratch = {0};
    Bookings breaching = {0}, untold = {0};
    const Date today = app_now(app).date;
    const bool loaded = waits_breaching(app, &scratch, &breaching, error) &&
                        diary_untold(app, &scratch, &untold, error);
    if (loaded) {
        add_breaches(needs, &breaching, today);
        add_patients(needs, (Need){NEED_UNTOLD, .state = "still to be told"}, &untold, today);
    }
    arena_free(&scratch);
    return loaded;
}

static void add_week(Needs *needs, const WeekSummary *week) {
    Need need = {NEED_WEEK, week->state != WEEK_NEEDS_PLANNING || week->published, week->first,
                 arena_format(&needs->arena, "Week of %s", date_label(week->first).text),
                 week_state_names[week->state]};
    if (*week->trouble.text)
        add_detail(needs, &need, week->trouble.text);
    if (*week->calendar.text)
        add_detail(needs, &need, week->calendar.text);
    if (week->blocked > 0)
        add_detail(needs, &need,
                   label_format("%s cannot be worked as published.",
                                label_count(week->blocked, "shift", "shifts").text)
                       .text);
    *APPEND(&needs->arena, needs->items, needs->count) = need;
}

static bool load_weeks(const App *app, Needs *needs, Error *error) {
    Arena scratch = {0};
    WeekSummaries weeks = {0};
    const bool loaded =
        week_states_load(app, app_now(app).date, WEEKS_LISTED, &scratch, &weeks, error);
    for (int at = 0; loaded && at < weeks.count; at++) {
        const WeekState state = weeks.items[at].state;
        if (state == WEEK_NEEDS_REPAIR || state == WEEK_SHORT || state == WEEK_NEEDS_PLANNING)
            add_week(needs, &weeks.items[at]);
    }
    arena_free(&scratch);
    return loaded;
}

/* Otherwise they keep their order: the weeks by date, and then the patients. */
static void put_urgent_first(Needs *needs) {
    for (int at = 1; at < needs->count; at++)
        for (int to = at; to > 0 && needs->items[to].is_urgent && !needs->items[to - 1].is_urgent;
             to--)
            SWAP(Need, needs->items[to], needs->items[to - 1]);
}

bool needs_load(const App *app, Needs *needs, Error *error) {
    needs_free(needs);
    const bool loaded = load_weeks(app, needs, error) && load_patients(app, needs, error);
    put_urgent_first(needs);
    return loaded;
}

void needs_free(Needs *needs) {
    arena_free(&needs->arena);
    *needs = (Needs){0};
}
