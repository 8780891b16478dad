#include "app/booking/book_all.h"

#include "app/booking/order.h"
#include "app/booking/pages.h"
#include "booking/allot.h"
#include "store/history.h"

typedef struct {
    const App *app;
    Arena *arena;
    Date today;
    Priorities priorities;
    BookingRules rules;
    Date last_day; /* that is published */
    Bookings waiting;
    Claim *claims; /* one for each who waits */
    Places places;
    Index verdicts;    /* from wishes to the Hindrance that they meet */
    Index last_served; /* from wishes to the last claim that got a place which meets them */
} Sitting;

static bool load_places(Sitting *sitting, Error *error) {
    Index loaded = {0};
    for (int at = 0; at < sitting->waiting.count; at++) {
        const char *type = sitting->waiting.items[at].request.type;
        if (index_get(&loaded, type) != NONE)
            continue;
        index_put(&loaded, sitting->arena, type, 0);
        if (!places_add_free(sitting->app->store, type, &sitting->priorities, sitting->rules.now,
                             sitting->arena, &sitting->places, error))
            return false;
    }
    return true;
}

/* A due date beyond the published weeks can still be kept when more are published. */
static bool make_claims(Sitting *sitting, Error *error) {
    sitting->claims = NEW(sitting->arena, Claim, sitting->waiting.count);
    for (int at = 0; at < sitting->waiting.count; at++) {
        const Request *request = &sitting->waiting.items[at].request;
        Claim *claim = &sitting->claims[at];
        *claim = (Claim){wishes_for_booking(request), request->due_by, request->patient};
        const Date week_end = date_week_start(sitting->last_day, 0) + DAYS_PER_WEEK - 1;
        if (request->due_by > week_end)
            claim->due_by = NO_DATE;
        if (!bookings_of_patient(sitting->app->store, request->patient, sitting->arena,
                                 &claim->busy, error))
            return false;
    }
    return true;
}

static bool save_bookings(Sitting *sitting, int *booked, Error *error) {
    for (int at = 0; at < sitting->waiting.count; at++) {
        Booking *booking = &sitting->waiting.items[at];
        if (sitting->claims[at].place == NONE)
            continue;
        Place *place = &sitting->places.items[sitting->claims[at].place];
        place->taken = true;
        booking_move_unasked(booking, place);
        if (booking->request.asked_on == NO_DATE) {
            booking->request.asked_on = sitting->today;
            if (!referral_save(sitting->app->store, &booking->request, error))
                return false;
        }
        if (!booking_save(sitting->app->store, booking, error))
            return false;
        ++*booked;
    }
    return true;
}

/* In the order in which wishes are given up to find out what is in the way. */
typedef enum {
    HINDRANCE_OWN_ECHO,
    HINDRANCE_WISHES,
    HINDRANCE_HELD,
    HINDRANCE_NOTICE,
    HINDRANCE_FIRST_DAY,
    HINDRANCE_FULL
} Hindrance;

static Wishes without(Wishes wishes, Hindrance hindrance) {
    if (hindrance == HINDRANCE_WISHES) {
        wishes.hospital = wishes.specialist = "";
        wishes.part = ANY_TIME;
    } else if (hindrance == HINDRANCE_HELD) {
        wishes.urgency = MOST_URGENT;
    } else if (hindrance == HINDRANCE_NOTICE) {
        wishes.notice_days = 0;
    } else if (hindrance == HINDRANCE_FIRST_DAY) {
        wishes.from = NO_DATE;
    }
    return wishes;
}

static bool any_suits(const Sitting *sitting, const Wishes *wishes) {
    for (int at = 0; at < sitting->places.count; at++)
        if (place_suits(&sitting->places.items[at], wishes, &sitting->rules))
            return true;
    return false;
}

static const char *key_of(const Sitting *sitting, const Wishes *wishes) {
    return arena_format(sitting->arena, "%s|%s|%s|%d|%d|%d", wishes->type, wishes->inpatient_at,
                        wishes_label(wishes).text, wishes->urgency, wishes->notice_days,
                        wishes->from);
}

/* Whether a place that suits went to someone further down the list, to keep their due date. */
static bool was_overtaken(Sitting *sitting, int claim) {
    const Wishes *wishes = &sitting->claims[claim].wishes;
    const char *key = key_of(sitting, wishes);
    if (index_get(&sitting->last_served, key) == NONE) {
        int last = 0;
        for (int at = 0; at < sitting->waiting.count; at++) {
            Place place = sitting->waiting.items[at].place;
            place.taken = false;
            if (sitting->claims[at].place != NONE && place_suits(&place, wishes, &sitting->rules))
                last = at;
        }
        index_put(&sitting->last_served, sitting->arena, key, last);
    }
    return index_get(&sitting->last_served, key) > claim;
}

static Hindrance hindrance_to(Sitting *sitting, Wishes wishes) {
    const char *key = key_of(sitting, &wishes);
    if (index_get(&sitting->verdicts, key) != NONE)
        return (Hindrance)index_get(&sitting->verdicts, key);
    Hindrance hindrance = HINDRANCE_OWN_ECHO;
    while (hindrance < HINDRANCE_FULL && !any_suits(sitting, &wishes))
        wishes = without(wishes, ++hindrance);
    index_put(&sitting->verdicts, sitting->arena, key, (int)hindrance);
    return hindrance;
}

static Label why_left(Sitting *sitting, int claim) {
    const Wishes *wishes = &sitting->claims[claim].wishes;
    const Date last = sitting->last_day;
    const Label first_day =
        wishes->from == NO_DATE ? (Label){{0}} : date_label_on(wishes->from, sitting->today);
    if (last < sitting->today)
        return label_format("no coming week is published");
    if (wishes->from > last)
        return label_format("not before %s: unpublished", first_day.text);
    if (sitting->claims[claim].busy.count == 0 && was_overtaken(sitting, claim))
        return label_format("places went to keep due dates");
    switch (hindrance_to(sitting, *wishes)) {
    case HINDRANCE_OWN_ECHO:
        return label_format("has another echo at the free times");
    case HINDRANCE_WISHES:
        return label_format("no free place %s", wishes_label(wishes).text);
    case HINDRANCE_HELD:
        return label_format("the rest are held for the urgent");
    case HINDRANCE_NOTICE:
        return label_format("the rest are inside %s of notice",
                            label_count(wishes->notice_days, "day", "days").text);
    case HINDRANCE_FIRST_DAY:
        return label_format("no free place from %s on", first_day.text);
    default:
        return label_format("no free %s%s place up to %s", wishes->inpatient_at,
                            *wishes->inpatient_at ? " inpatient" : "outpatient",
                            date_label_on(last, sitting->today).text);
    }
}

static void report_left(Sitting *sitting, Report *report) {
    report_heading(report, "No place suits");
    report_table(report, "Patient|Echo|Priority|Why");
    for (int at = 0; at < sitting->waiting.count; at++) {
        const Request *request = &sitting->waiting.items[at].request;
        if (sitting->claims[at].place != NONE)
            continue;
        page_add_referral(request, report);
        report_cell(report, "%s", why_left(sitting, at).text);
    }
}

static void report_outcome(Sitting *sitting, Report *report) {
    Bookings booked = {0}, late = {0};
    for (int at = 0; at < sitting->waiting.count; at++) {
        const Booking *booking = &sitting->waiting.items[at];
        if (sitting->claims[at].place == NONE)
            continue;
        *APPEND(sitting->arena, booked.items, booked.count) = *booking;
        if (request_is_missed_by(&booking->request, &booking->place))
            *APPEND(sitting->arena, late.items, late.count) = *booking;
    }
    const int left = sitting->waiting.count - booked.count;
    report->confidential = true;
    report_title(report, "%s booked, %s still waiting", label_amount(booked.count, 0).text,
                 label_amount(left, 0).text);
    if (late.count) {
        report_heading(report, "%s after the due date",
                       label_count(late.count, "booking is", "bookings are").text);
        page_add_breaches(&late, sitting->today, report);
    }
    if (left)
        report_left(sitting, report);
    if (booked.count) {
        report_heading(report, "Booked, and still to be told");
        page_add_bookings(&booked, report);
    }
}

static bool load(Sitting *sitting, Error *error) {
    const App *app = sitting->app;
    if (!priorities_load(app->store, sitting->arena, &sitting->priorities, error) ||
        !order_rules(app, &sitting->priorities, &sitting->rules, error) ||
        !places_last_day(app->store, &sitting->last_day, error) ||
        !bookings_waiting(app->store, "", "", sitting->arena, &sitting->waiting, error))
        return false;
    if (sitting->last_day == NO_DATE)
        sitting->last_day = sitting->today - 1;
    return load_places(sitting, error) && make_claims(sitting, error);
}

bool book_all(const App *app, Report *report, Error *error) {
    Sitting sitting = {app, &report->arena, app_now(app).date};
    int booked = 0;
    if (!action_begin(app->store, error))
        return false;
    bool done = load(&sitting, error);
    if (done) {
        allot_places(sitting.claims, sitting.waiting.count, &sitting.places, &sitting.rules);
        done = save_bookings(&sitting, &booked, error);
    }
    if (!action_end(app->store, done, error, "Booked %s from the waiting list",
                    label_count(booked, "request", "requests").text))
        return false;
    report_outcome(&sitting, report);
    return true;
}
