#include "app/needs.h"

#include "app/booking/diary.h"
#include "app/booking/pages.h"
#include "app/booking/waits.h"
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

bool needs_load(const App *app, Needs *needs, Error *error) {
    needs_free(needs);
    return load_patients(app, needs, error);
}

void needs_free(Needs *needs) {
    arena_free(&needs->arena);
    *needs = (Needs){0};
}
