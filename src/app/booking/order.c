#include "app/booking/order.h"

#include "store/timetables.h"

bool order_load_busy(const App *app, Order *order, Error *error) {
    Bookings *busy = &order->busy;
    *busy = (Bookings){0};
    if (!*order->booking.request.patient)
        return true;
    const bool loaded =
        bookings_of_patient(app->store, order->booking.request.patient, &order->arena, busy, error);
    int kept = 0;
    for (int at = 0; at < busy->count; at++)
        if (busy->items[at].id != order->booking.id)
            busy->items[kept++] = busy->items[at];
    busy->count = kept;
    return loaded;
}

static void warn_of_twins(const App *app, Order *order) {
    const Request *request = &order->booking.request;
    for (int at = 0; at < order->busy.count; at++) {
        const Booking *other = &order->busy.items[at];
        if (other->status <= BOOKING_ARRIVED && text_equal(other->request.type, request->type) &&
            minute_date(other->place.starts) >= app_now(app).date)
            lines_add(&order->warnings, "%s already has booking %lld for %s, on %s.",
                      request->patient, (long long)other->id, request->type,
                      minute_label(other->place.starts).text);
    }
}

static bool take_up_waiting(const App *app, Order *order, Error *error) {
    Request *request = &order->booking.request;
    Bookings waiting;
    if (!bookings_waiting(app->store, request->patient, "", &order->arena, &waiting, error))
        return false;
    bool found = false;
    for (int at = 0; at < waiting.count; at++) {
        const Booking *earlier = &waiting.items[at];
        request_inherit_person(request, &earlier->request);
        if (found || !text_equal(earlier->request.type, request->type))
            continue;
        found = true;
        request_inherit(request, &earlier->request);
        order->booking.id = earlier->id;
        order->booking.place = earlier->place;
        order->seen = *earlier;
        lines_add(&order->warnings,
                  "%s already has a request for %s on the waiting list; this replaces it.",
                  request->patient, request->type);
    }
    return true;
}

bool order_set_wishes(Order *order, const Record *record, Error *error) {
    Wishes wishes = wishes_of_request(&order->booking.request);
    if (record)
        wishes_add_record(&wishes, record);
    if (!days_are_in_order(wishes.from, wishes.to, error))
        return false;
    if (*wishes.inpatient_at && *wishes.hospital &&
        !text_equal(wishes.inpatient_at, wishes.hospital))
        return FAIL(error, "An inpatient of %s is booked only there, not at %s.",
                    wishes.inpatient_at, wishes.hospital);
    order->wishes = wishes;
    return true;
}

bool order_for_request(const App *app, Order *order, const Request *request, const Record *wishes,
                       Error *error) {
    *order = (Order){.booking = {.status = BOOKING_WAITLIST, .request = *request}};
    Request *own = &order->booking.request;
    if (*own->patient &&
        (!store_require_change(app->store, &bookings_table, error) ||
         !take_up_waiting(app, order, error) || !order_load_busy(app, order, error)))
        return false;
    for (int at = order->busy.count - 1; at >= 0; at--)
        request_inherit_person(own, &order->busy.items[at].request);
    if (own->asked_on == NO_DATE)
        own->asked_on = app_now(app).date;
    warn_of_twins(app, order);
    return order_set_wishes(order, wishes, error);
}

bool order_for_booking(const App *app, Order *order, int64_t id, const Record *wishes,
                       Error *error) {
    *order = (Order){0};
    if (!booking_load(app->store, id, &order->arena, &order->booking, error))
        return false;
    order->seen = order->booking;
    return order_load_busy(app, order, error) && order_set_wishes(order, wishes, error);
}

bool order_for_listed(const App *app, Order *order, const Booking *listed, Error *error) {
    *order = (Order){.booking = *listed, .seen = *listed};
    if (listed->request.asked_on == NO_DATE)
        order->booking.request.asked_on = app_now(app).date;
    if (!order_load_busy(app, order, error))
        return false;
    warn_of_twins(app, order);
    return order_set_wishes(order, NULL, error);
}

void order_free(Order *order) {
    lines_free(&order->warnings);
    arena_free(&order->arena);
}

static bool search(const App *app, Order *order, PlaceSearch wanted, Places *places, Error *error) {
    wanted.busy = order->busy;
    return booking_rules_load(app->store, app_now(app), &wanted.rules, error) &&
           places_search(app->store, &wanted, &order->arena, places, error);
}

bool order_search(const App *app, Order *order, int limit, Places *places, Error *error) {
    return search(app, order, (PlaceSearch){order->wishes, .limit = limit}, places, error);
}

static bool add_nearest(const App *app, Order *order, Wishes wishes, bool backwards, Places *places,
                        Error *error) {
    Places found;
    if (!search(app, order, (PlaceSearch){wishes, .limit = 1, .backwards = backwards}, &found,
                error))
        return false;
    bool is_new = found.count > 0;
    for (int at = 0; is_new && at < places->count; at++)
        is_new = places->items[at].id != found.items[0].id;
    if (is_new)
        *APPEND(&order->arena, places->items, places->count) = found.items[0];
    return true;
}

static bool add_other_days(const App *app, Order *order, Wishes wishes, Places *places,
                           Error *error) {
    Wishes later = wishes, earlier = wishes;
    later.to = NO_DATE;
    earlier.from = order->booking.request.not_before;
    earlier.to = wishes.from;
    return add_nearest(app, order, later, false, places, error) &&
           (wishes.from == NO_DATE || add_nearest(app, order, earlier, true, places, error));
}

bool order_alternatives(const App *app, Order *order, Places *places, Error *error) {
    Wishes any_hour = order->wishes, anyone = order->wishes, anywhere = order->wishes;
    any_hour.part = ANY_TIME;
    any_hour.at = NONE;
    Wishes only_the_days = any_hour;
    anyone.specialist = only_the_days.specialist = "";
    anywhere.hospital = only_the_days.hospital = "";
    const Wishes variants[] = {any_hour, anyone, anywhere, only_the_days};
    *places = (Places){0};
    bool searched = add_other_days(app, order, order->wishes, places, error);
    for (int at = 0; searched && at < COUNT(variants); at++)
        searched = add_nearest(app, order, variants[at], false, places, error);
    return searched && add_other_days(app, order, only_the_days, places, error);
}

void order_explain_none(const App *app, const Order *order, Error *error) {
    const Wishes *wishes = &order->wishes;
    Published published;
    if (!published_load(app->store, app_now(app), &published, error))
        return;
    if (published.last_echo < app_now(app).date)
        error_format(error,
                     "No coming week is published. The chief does that with `echoplan publish`.");
    else
        error_format(error, "No free %s place for %s%s suits. Weeks are published until %s.",
                     wishes->type, *wishes->inpatient_at ? "an inpatient of " : "an outpatient",
                     wishes->inpatient_at, date_label(published.last_echo).text);
}
