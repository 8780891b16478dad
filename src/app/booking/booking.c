#include "app/booking/booking.h"

#include "app/booking/pages.h"
#include "base/number.h"
#include "store/history.h"
#include "store/timetables.h"

enum { TAKER_LIMIT = 10 };

#define FOR_PATIENT LOG_PATIENT_MARK "%s"

static const char *logged_patient(const Booking *booking) {
    return *booking->request.patient ? booking->request.patient : ERASED_PATIENT;
}

static bool reload_seen(const App *app, Order *order, Booking *stored, Error *error) {
    const Request *request = &order->seen.request;
    Bookings waiting;
    if (order->seen.id)
        return booking_load(app->store, order->seen.id, &order->arena, stored, error);
    if (!bookings_waiting(app->store, request->patient, request->type, &order->arena, &waiting,
                          error))
        return false;
    for (int at = 0; at < waiting.count; at++) {
        *stored = waiting.items[at];
        if (!stored->id)
            return true;
    }
    return FAIL(error, "Someone has just booked or removed the request of %s.", request->patient);
}

static bool is_as_seen(const App *app, Order *order, Error *error) {
    Booking stored;
    order->conflict = false;
    if (!order->seen.request.patient)
        return true;
    if (!reload_seen(app, order, &stored, error))
        return false;
    if (booking_equal(&stored, &order->seen))
        return true;
    order->conflict = true;
    order->seen = stored;
    if (!stored.id)
        return FAIL(error, "Someone has just changed the request of %s.", stored.request.patient);
    return FAIL(error, "Someone has just changed booking %lld: it is now %s, on %s.",
                (long long)stored.id, booking_status_names[stored.status],
                place_label(&stored.place).text);
}

static bool begin(const App *app, Order *order, Error *error) {
    if (!action_begin(app->store, error))
        return false;
    const bool fine = is_as_seen(app, order, error) && order_load_busy(app, order, error);
    if (!fine)
        action_cancel(app->store);
    return fine;
}

static bool find_takers(const App *app, Order *order, Place freed, Error *error) {
    Bookings waiting;
    BookingRules rules;
    freed.taken = false;
    if (!booking_rules_load(app->store, app_now(app), &rules, error) ||
        !bookings_waiting(app->store, "", freed.type, &order->arena, &waiting, error))
        return false;
    bool searched = true;
    for (int at = 0; searched && at < waiting.count && order->takers.count < TAKER_LIMIT; at++) {
        Order taker = {.booking = waiting.items[at],
                       .wishes = wishes_of_request(&waiting.items[at].request)};
        Places places = {0};
        if (!place_suits(&freed, &taker.wishes, &rules))
            continue;
        wishes_pin(&taker.wishes, &freed);
        searched =
            order_load_busy(app, &taker, error) && order_search(app, &taker, 1, &places, error);
        if (places.count)
            *APPEND(&order->arena, order->takers.items, order->takers.count) = taker.booking;
        order_free(&taker);
    }
    return searched;
}

/* Inside an action. `agreed` says that the patient is there to be told. */
static OrderOutcome take_earliest(const App *app, Order *order, bool agreed, Error *error) {
    Places places;
    if (!order_search(app, order, 1, &places, error))
        return ORDER_FAILED;
    if (places.count == 0)
        return ORDER_NO_PLACE;
    Booking booking = order->booking;
    booking_move_unasked(&booking, &places.items[0]);
    if (agreed)
        booking.moved_from = 0;
    if ((!booking.id && !request_delete(app->store, &booking.request, error)) ||
        !booking_save(app->store, &booking, error))
        return ORDER_FAILED;
    order->booking = booking;
    if (request_is_missed_by(&booking.request, &booking.place))
        lines_add(&order->warnings, "This is after the due date, %s.",
                  date_label(booking.request.due_by).text);
    return ORDER_BOOKED;
}

static bool end_waiting(const App *app, Order *order, Error *error) {
    Booking *booking = &order->booking;
    if (booking->request.not_before == NO_DATE && order->wishes.from > app_now(app).date)
        booking->request.not_before = order->wishes.from;
    if (booking->request.due_by != NO_DATE)
        booking->request.not_before = int_min(booking->request.not_before, booking->request.due_by);
    const bool saved = booking->id ? booking_save(app->store, booking, error)
                                   : request_save(app->store, &booking->request, error);
    return action_end(app->store, saved, error, "Put %s on the waiting list" FOR_PATIENT,
                      booking->request.type, logged_patient(booking));
}

bool order_wait(const App *app, Order *order, Error *error) {
    return begin(app, order, error) && end_waiting(app, order, error);
}

OrderOutcome order_book(const App *app, Order *order, bool may_wait, Error *error) {
    const Booking before = order->booking;
    if (booking_holds_place(&before) && before.status != BOOKING_BOOKED) {
        error_format(error,
                     "Booking %lld is marked %s. Make a new booking, or mark it booked first.",
                     (long long)before.id, booking_status_names[before.status]);
        return ORDER_FAILED;
    }
    if (!begin(app, order, error))
        return ORDER_FAILED;
    const OrderOutcome outcome = take_earliest(app, order, true, error);
    if (outcome == ORDER_NO_PLACE && may_wait && before.status == BOOKING_WAITLIST)
        return end_waiting(app, order, error) ? ORDER_WAITING : ORDER_FAILED;
    if (outcome != ORDER_BOOKED) {
        action_cancel(app->store);
        if (outcome == ORDER_NO_PLACE)
            order_explain_none(app, order, error);
        return outcome;
    }
    const Booking *booking = &order->booking;
    const bool done = !booking_holds_place(&before) || find_takers(app, order, before.place, error);
    if (action_end(app->store, done, error, "%s %lld: %s on %s in %s" FOR_PATIENT,
                   before.id ? "Moved booking" : "Made booking", (long long)booking->id,
                   booking->request.type, minute_label(booking->place.starts).text,
                   booking->place.lab, logged_patient(booking)))
        return ORDER_BOOKED;
    order->booking = before;
    return ORDER_FAILED;
}

bool booking_may_mark(const App *app, const Booking *booking, BookingStatus status,
                      Error *why_not) {
    const long long id = booking->id;
    if (status == booking->status && !booking_is_untold(booking))
        return FAIL(why_not, "Booking %lld is already %s.", id, booking_status_names[status]);
    if (status == BOOKING_CANCELLED)
        return booking->status != BOOKING_FULFILLED ||
               FAIL(why_not, "Booking %lld is done. If that is a mistake, mark it booked first.",
                    id);
    if (booking->status == BOOKING_WAITLIST)
        return FAIL(why_not, "Booking %lld has lost its place. Move it to a new one.", id);
    return status == BOOKING_BOOKED || minute_date(booking->place.starts) <= app_now(app).date ||
           FAIL(why_not, "Booking %lld is for %s, and cannot be marked %s before that day.", id,
                date_label(minute_date(booking->place.starts)).text, booking_status_names[status]);
}

/* The schema sees to overlaps, but not to the journey between hospitals. */
static bool may_take_back(const App *app, const Order *order, Error *error) {
    BookingRules rules;
    if (!booking_rules_load(app->store, app_now(app), &rules, error))
        return false;
    const Booking *other = bookings_clash(&order->busy, &order->seen.place, &rules);
    return !other || FAIL(error,
                          "The patient now has booking %lld, on %s, and cannot come to both. Move "
                          "one of them.",
                          (long long)other->id, place_label(&other->place).text);
}

bool order_mark(const App *app, Order *order, BookingStatus status, Error *error) {
    Booking booking = order->seen;
    if (!store_require_change(app->store, &bookings_table, error) ||
        !booking_may_mark(app, &booking, status, error) || !begin(app, order, error))
        return false;
    const bool frees = booking_holds_place(&booking) && status == BOOKING_CANCELLED,
               takes_back = booking.status == BOOKING_CANCELLED;
    const char *word = status == booking.status ? "told" : booking_status_names[status];
    booking.status = status;
    booking.moved_from = 0;
    const bool done = (!takes_back || may_take_back(app, order, error)) &&
                      booking_save(app->store, &booking, error) &&
                      (!frees || find_takers(app, order, booking.place, error));
    order->booking = booking;
    return action_end(app->store, done, error, "Marked booking %lld %s: %s on %s" FOR_PATIENT,
                      (long long)booking.id, word, booking.request.type,
                      minute_label(booking.place.starts).text, logged_patient(&booking));
}

bool order_amend(const App *app, Order *order, Error *error) {
    if (!*order->seen.request.patient)
        return FAIL(error, "This patient has been erased.");
    if (!begin(app, order, error))
        return false;
    Booking booking = order->seen;
    booking.request = order->booking.request;
    booking.request.patient = order->seen.request.patient;
    const bool saved = booking.id ? booking_save(app->store, &booking, error)
                                  : request_save(app->store, &booking.request, error);
    return action_end(app->store, saved, error, "Changed the details of a %s" FOR_PATIENT,
                      booking.request.type, logged_patient(&booking));
}

bool order_withdraw(const App *app, Order *order, Error *error) {
    const Request *request = &order->booking.request;
    if (order->booking.id)
        return order_mark(app, order, BOOKING_CANCELLED, error);
    return begin(app, order, error) &&
           action_end(app->store, request_delete(app->store, request, error), error,
                      "Took %s off the waiting list" FOR_PATIENT, request->type, request->patient);
}

/* What failed for a patient with no other bookings fails for everyone who wants the same. */
static OrderOutcome serve(const App *app, Order *order, Index *hopeless, Arena *arena,
                          Error *error) {
    const Wishes *wishes = &order->wishes;
    const char *key =
        arena_format(arena, "%s|%s|%d", wishes->type, wishes->inpatient_at, wishes->from);
    if (index_get(hopeless, key) != NONE)
        return ORDER_NO_PLACE;
    const OrderOutcome outcome =
        order_load_busy(app, order, error) ? take_earliest(app, order, false, error) : ORDER_FAILED;
    if (outcome == ORDER_NO_PLACE && order->busy.count == 0)
        index_put(hopeless, arena, key, 0);
    return outcome;
}

static void report_served(const Bookings *booked, const Bookings *left, Date today,
                          Report *report) {
    int late = 0;
    for (const Booking *booking = booked->items; booking < booked->items + booked->count; booking++)
        late += request_is_missed_by(&booking->request, &booking->place);
    report_title(report, "%s booked, %s still waiting", label_amount(booked->count, 0).text,
                 label_amount(left->count, 0).text);
    if (late)
        report_paragraph(report, "%s after the due date.",
                         label_count(late, "booking is", "bookings are").text);
    if (booked->count)
        page_add_bookings(booked, report);
    if (left->count) {
        report_heading(report, "No place suits");
        page_add_waiting(left, today, report);
    }
}

bool booking_serve_waiting(const App *app, Report *report, Error *error) {
    Arena *arena = &report->arena;
    Bookings waiting = {0}, booked = {0}, left = {0};
    Index hopeless = {0};
    if (!action_begin(app->store, error))
        return false;
    bool done = bookings_waiting(app->store, "", "", arena, &waiting, error);
    for (int at = 0; done && at < waiting.count; at++) {
        Order order = {.booking = waiting.items[at],
                       .wishes = wishes_of_request(&waiting.items[at].request)};
        if (order.booking.request.asked_on == NO_DATE)
            order.booking.request.asked_on = app_now(app).date;
        const OrderOutcome outcome = serve(app, &order, &hopeless, arena, error);
        Bookings *list = outcome == ORDER_BOOKED ? &booked : &left;
        if (outcome == ORDER_BOOKED)
            order.booking.place = place_keep(arena, order.booking.place);
        *APPEND(arena, list->items, list->count) = order.booking;
        done = outcome != ORDER_FAILED;
        order_free(&order);
    }
    report_served(&booked, &left, app_now(app).date, report);
    return action_end(app->store, done, error, "Booked %s from the waiting list",
                      label_count(booked.count, "request", "requests").text);
}
