#include "app/booking/booking.h"

#include "app/booking/takers.h"
#include "base/number.h"
#include "store/history.h"

#define FOR_PATIENT LOG_PATIENT_MARK "%s"

static const char *logged_patient(const Booking *booking) {
    return *booking->request.patient ? booking->request.patient : ERASED_PATIENT;
}

static bool reload_seen(const App *app, Order *order, Booking *stored, Error *error) {
    const Request *request = &order->seen.request;
    if (order->seen.id)
        return booking_load(app->store, order->seen.id, &order->arena, stored, error);
    return referral_load(app->store, request->id, &order->arena, stored, error) &&
           ((stored->status == BOOKING_WAITLIST && !stored->id) ||
            FAIL(error, "Someone has just booked or removed the request of %s.", request->patient));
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

/* A new referral must not write back details that somebody has corrected since it was begun. */
static bool follow_patient(const App *app, Order *order, Error *error) {
    Request *request = &order->booking.request;
    const Patient before = order->known;
    if (order->seen.request.patient || !*request->patient)
        return true;
    if (!patient_load(app->store, request->patient, &order->arena, &order->known, error))
        return false;
    if (text_equal(request->name, before.name))
        request->name = order->known.name;
    if (text_equal(request->phone, before.phone))
        request->phone = order->known.phone;
    if (request->birth_date == before.birth_date)
        request->birth_date = order->known.birth_date;
    return order_fits_patient(order, request, app_now(app).date, error);
}

static bool id_is_free(const App *app, Order *order, Error *error) {
    const Request *request = &order->booking.request;
    Booking holder;
    return referral_find(app->store, request->referral, &order->arena, &holder, error) &&
           (!holder.request.id || holder.request.id == request->id ||
            FAIL(error, "Referral %s is already one of patient %s. Check its id.",
                 request->referral, holder.request.patient));
}

static bool begin(const App *app, Order *order, Error *error) {
    if (!action_begin(app->store, error))
        return false;
    const bool fine = is_as_seen(app, order, error) && follow_patient(app, order, error) &&
                      id_is_free(app, order, error) && order_load_busy(app, order, error);
    if (!fine)
        action_cancel(app->store);
    return fine;
}

/* A booking that came to nothing comes back only if its referral has not been booked again. */
static bool has_no_successor(const Order *order, Error *error) {
    for (int at = 0; at < order->busy.count; at++) {
        const Booking *other = &order->busy.items[at];
        if (other->request.id == order->booking.request.id && !booking_is_over(other))
            return FAIL(error,
                        "This referral has been booked again, as booking %lld. Change that one.",
                        (long long)other->id);
    }
    return true;
}

/* Gives up one of the wishes that bend, if any is left. */
static bool bend(Order *order) {
    if (order->bends.specialist && *order->wishes.specialist)
        order->wishes.specialist = "";
    else if (order->bends.hospital && *order->wishes.hospital)
        order->wishes.hospital = "";
    else if (order->bends.part && order->wishes.part != ANY_TIME)
        order->wishes.part = ANY_TIME;
    else
        return false;
    return true;
}

/* With leave to overbook, a free place is taken only if it is on time, or on no later a day. */
static bool prefers_overbooking(const Order *order, const Places *free, const Places *added) {
    if (added->count == 0 || free->count == 0)
        return added->count > 0;
    const Request *request = &order->booking.request;
    const bool in_time = request->due_by != NO_DATE && !request_is_missed_by(request, free->items);
    return !in_time && minute_date(added->items->starts) < minute_date(free->items->starts);
}

static bool find_earliest(const App *app, Order *order, Places *places, Error *error) {
    Places added = {0};
    do {
        if (!order_search(app, order, 1, places, error) ||
            (order->overbook && !order_overbookings(app, order, 1, &added, error)))
            return false;
    } while (places->count + added.count == 0 && bend(order));
    if (!prefers_overbooking(order, places, &added))
        return true;
    *places = added;
    return place_add_overbooked(app->store, places->items, error);
}

static void warn_of_place(const App *app, Order *order, Date not_before) {
    const Request *request = &order->booking.request;
    const Place *place = &order->booking.place;
    const Date today = app_now(app).date;
    const Wishes wished = wishes_for_booking(request);
    if (!request_wishes_met(request, place))
        lines_add(&order->warnings, "The patient wished to come %s.", wishes_label(&wished).text);
    if (minute_date(place->starts) < not_before)
        lines_add(&order->warnings, "It was not to be before %s.",
                  date_label_on(not_before, today).text);
    if (request_is_missed_by(request, place))
        lines_add(&order->warnings, "This is after the due date, %s.",
                  date_label_on(request->due_by, today).text);
    if (place->overbooked)
        lines_add(&order->warnings, "This is an overbooking: the list in %s runs %d min longer.",
                  place->lab, place->ends - place->starts);
}

/* Inside an action. The patient is there to be told. */
static OrderOutcome take_earliest(const App *app, Order *order, Error *error) {
    const Wishes wishes = order->wishes;
    Places places;
    const bool searched =
        has_no_successor(order, error) && find_earliest(app, order, &places, error);
    order->wishes = wishes;
    if (!searched)
        return ORDER_FAILED;
    if (places.count == 0)
        return ORDER_NO_PLACE;
    Booking booking = {order->booking.id, BOOKING_BOOKED, .request = order->booking.request,
                       .place = places.items[0]};
    const Date not_before = booking.request.not_before;
    booking.request.not_before = int_min(not_before, minute_date(booking.place.starts));
    if (!referral_save(app->store, &booking.request, error) ||
        !booking_save(app->store, &booking, error))
        return ORDER_FAILED;
    order->booking = booking;
    warn_of_place(app, order, not_before);
    return ORDER_BOOKED;
}

static bool save_referral(const App *app, Booking *booking, Error *error) {
    return (booking->id ? referral_save : request_save)(app->store, &booking->request, error);
}

static bool end_waiting(const App *app, Order *order, Error *error) {
    Request request = order->booking.request;
    if (request.not_before == NO_DATE && order->wishes.from > app_now(app).date)
        request.not_before = order->wishes.from;
    if (request.due_by == NO_DATE && order->wishes.to != order->wishes.from)
        request.due_by = order->wishes.to;
    order_revise(order, request);
    const bool saved = save_referral(app, &order->booking, error);
    return action_end(app->store, saved, error, "Put %s on the waiting list" FOR_PATIENT,
                      request.type, logged_patient(&order->booking));
}

static const char *summary_of(Order *order, const Booking *before) {
    const Booking *booking = &order->booking;
    if (before->id && !booking->place.overbooked)
        return booking_move_summary(booking, &before->place, &order->arena);
    return arena_format(
        &order->arena, "%s %lld: %s on %s in %s%s%s" FOR_PATIENT,
        booking->place.overbooked ? "Overbooked booking" : "Made booking", (long long)booking->id,
        booking->request.type, minute_label(booking->place.starts).text, booking->place.lab,
        before->id ? ", moved from " : "",
        before->id ? minute_label(before->place.starts).text : "", logged_patient(booking));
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
    const OrderOutcome outcome = take_earliest(app, order, error);
    if (outcome == ORDER_NO_PLACE && may_wait && before.status == BOOKING_WAITLIST)
        return end_waiting(app, order, error) ? ORDER_WAITING : ORDER_FAILED;
    if (outcome != ORDER_BOOKED) {
        action_cancel(app->store);
        if (outcome == ORDER_NO_PLACE)
            order_explain_none(app, order, error);
        return outcome;
    }
    const bool done =
        !booking_holds_place(&before) || takers_find(app, order, &before.place, error);
    if (action_end(app->store, done, error, "%s", summary_of(order, &before)))
        return ORDER_BOOKED;
    order->booking = before;
    return ORDER_FAILED;
}

OrderOutcome order_book_at(const App *app, Order *order, const Place *place, Error *error) {
    const Wishes wishes = order->wishes;
    wishes_pin(&order->wishes, place);
    ZERO(&order->bends, 1);
    const OrderOutcome outcome = order_book(app, order, false, error);
    const Label obstacle = outcome == ORDER_NO_PLACE ? order_obstacle(app, order) : (Label){{0}};
    order->wishes = wishes;
    if (*obstacle.text)
        error_format(error, "%s cannot be booked.%s", minute_label(place->starts).text,
                     obstacle.text);
    else if (outcome == ORDER_NO_PLACE)
        error_format(error, "%s is no longer free, or the patient has another echo then.",
                     minute_label(place->starts).text);
    return outcome;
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
    if (!order_rules(app, &order->priorities, &rules, error))
        return false;
    const Booking *other = bookings_clash(&order->busy, &order->seen.place, &rules);
    return !other || FAIL(error,
                          "The patient now has booking %lld, on %s, and cannot come to both. Move "
                          "one of them.",
                          (long long)other->id, place_label(&other->place).text);
}

static bool add_repeat(const App *app, Order *order, const Booking *done, Error *error) {
    Request next = request_repeat(&done->request, minute_date(done->place.starts));
    next.priority = priorities_usual(&order->priorities, false);
    priorities_apply(&order->priorities, &next, NULL);
    lines_add(&order->warnings, "The next %s falls due on %s.", next.type,
              date_long_label(next.not_before).text);
    return referral_add_repeat(app->store, done->request.id, &next, error);
}

/* What the new status means for the referral. */
static bool follow_status(const App *app, Order *order, Booking *booking, Error *error) {
    if (order->seen.status == BOOKING_FULFILLED &&
        !referral_drop_repeat(app->store, booking->request.id, error))
        return false;
    if (booking->status == BOOKING_FULFILLED && booking->request.repeat_months)
        return add_repeat(app, order, booking, error);
    if (!order->rebook)
        return true;
    if (!*booking->request.patient)
        return FAIL(error, "This patient has been erased, and cannot wait again.");
    return has_no_successor(order, error) && request_save(app->store, &booking->request, error);
}

bool order_mark(const App *app, Order *order, BookingStatus status, Error *error) {
    const Booking before = order->seen;
    Booking booking = {before.id, status, .request = before.request, .place = before.place};
    if (!store_require_change(app->store, &bookings_table, error))
        return false;
    if (order->rebook && !booking_is_over(&booking))
        return FAIL(error, "Only a cancellation or a no-show can be booked again.");
    const bool only_rebooks = order->rebook && status == before.status;
    if ((!only_rebooks && !booking_may_mark(app, &before, status, error)) ||
        !begin(app, order, error))
        return false;
    const bool frees = booking_holds_place(&before) && !booking_holds_place(&booking),
               takes_back = !booking_holds_place(&before) && booking_holds_place(&booking),
               revives = booking_is_over(&before) && !booking_is_over(&booking);
    const bool told = status == BOOKING_BOOKED && before.status == BOOKING_BOOKED;
    const bool done = (!revives || has_no_successor(order, error)) &&
                      (!takes_back || may_take_back(app, order, error)) &&
                      booking_save(app->store, &booking, error) &&
                      follow_status(app, order, &booking, error) &&
                      (!frees || takers_find(app, order, &booking.place, error));
    order->booking = booking;
    return action_end(app->store, done, error, "Marked booking %lld %s%s: %s on %s" FOR_PATIENT,
                      (long long)booking.id, told ? "told" : booking_status_names[status],
                      order->rebook ? ", to be booked again" : "", booking.request.type,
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
    /* Saving a booking again tells its place of a new urgency. */
    const bool saved =
        save_referral(app, &booking, error) &&
        (booking.status != BOOKING_BOOKED || booking_save(app->store, &booking, error));
    return action_end(app->store, saved, error, "Changed the details of a %s" FOR_PATIENT,
                      booking.request.type, logged_patient(&booking));
}

bool order_withdraw(const App *app, Order *order, Error *error) {
    const Request *request = &order->booking.request;
    if (order->booking.id)
        return order_mark(app, order, BOOKING_CANCELLED, error);
    return begin(app, order, error) &&
           action_end(app->store, request_withdraw(app->store, request->id, error), error,
                      "Took %s off the waiting list" FOR_PATIENT, request->type, request->patient);
}

/* One that has changed since it was listed has news that the patient has not heard. */
static bool mark_told(const App *app, const Booking *listed, int *count, Error *error) {
    Arena scratch = {0};
    Booking booking;
    bool done = booking_load(app->store, listed->id, &scratch, &booking, error);
    if (done && booking_is_untold(&booking) && !place_is_news(&listed->place, &booking.place)) {
        booking.moved_from = 0;
        booking.unannounced = false;
        done = booking_save(app->store, &booking, error);
        ++*count;
    }
    arena_free(&scratch);
    return done;
}

bool bookings_mark_told(const App *app, const Bookings *listed, int *count, Error *error) {
    *count = 0;
    if (!action_begin(app->store, error))
        return false;
    bool done = true;
    for (int at = 0; done && at < listed->count; at++)
        done = mark_told(app, &listed->items[at], count, error);
    return action_end(app->store, done, error, "Marked %s as told",
                      label_count(*count, "patient", "patients").text);
}

bool booking_is_next_undo(const App *app, Label *summary) {
    Arena scratch = {0};
    Changes changes = {0};
    Error left_to_undo;
    bool found = false;
    if (history_preview_undo(app->store, &scratch, summary, &changes, &left_to_undo))
        for (int at = 0; at < changes.count; at++)
            found |= changes.items[at].table == &bookings_table;
    arena_free(&scratch);
    return found;
}
