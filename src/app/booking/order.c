#include "app/booking/order.h"

#include "base/number.h"
#include "store/timetables.h"

/* An emergency is added to a list of the next few days, unless its days are named. */
enum { OVERBOOKING_DAYS = 7 };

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

/* "" if there is no such option, or it is empty. */
static const char *option(const Record *options, const char *name) {
    return options && fields_find(options->fields, name) != NONE ? record_text(options, name) : "";
}

static Date date_option(const Record *options, const char *name) {
    return date_from_iso(option(options, name));
}

static bool warn_of_others(const App *app, Order *order, Error *error) {
    const Request *request = &order->booking.request;
    return !*request->patient ||
           referral_list_others(app->store, request, app_now(app).date, &order->warnings, error);
}

static void take_up(Order *order, const Booking *stored) {
    Request *request = &order->booking.request;
    request_inherit(request, &stored->request);
    if (stored->status != BOOKING_WAITLIST)
        return;
    order->seen = *stored;
    order->booking.id = stored->id;
    order->booking.place = stored->place;
    lines_add(&order->warnings,
              "%s already has a request for %s on the waiting list; this takes it up.",
              request->patient, stored->request.type);
}

static bool take_up_by_id(Order *order, const Booking *stored, Error *error) {
    const Request *request = &order->booking.request;
    if (!patient_answers_to(&order->known, stored->request.patient))
        return FAIL(error, "Referral %s is one of patient %s, not of %s. Check both ids.",
                    request->referral, stored->request.patient, request->patient);
    if (booking_holds_place(stored) && !booking_is_over(stored))
        return FAIL(error, "Referral %s already has booking %lld, on %s. To change that, move it.",
                    request->referral, (long long)stored->id,
                    minute_label(stored->place.starts).text);
    take_up(order, stored);
    return true;
}

static bool take_up_stored(const App *app, Order *order, const Record *options, Error *error) {
    const Date today = app_now(app).date;
    Request asked = order->booking.request;
    Booking stored;
    Bookings waiting;
    if (!referral_find(app->store, asked.referral, &order->arena, &stored, error))
        return false;
    if (stored.request.id)
        return take_up_by_id(order, &stored, error);
    if (!bookings_waiting(app->store, asked.patient, asked.type, &order->arena, &waiting, error))
        return false;
    const Date from = int_max(asked.not_before, date_option(options, "from"));
    for (int at = 0; at < waiting.count; at++) {
        const Request *earlier = &waiting.items[at].request;
        /* One day that was picked says which follow-up is meant, but starts no referral. */
        asked.not_before =
            earlier->not_before > today ? int_max(from, date_option(options, "date")) : from;
        if (request_is_again(&asked, earlier, today)) {
            take_up(order, &waiting.items[at]);
            break;
        }
    }
    return true;
}

static void keep_wishes(Request *request, const Record *record) {
    if (*option(record, "hospital"))
        request->wished_hospital = option(record, "hospital");
    if (*option(record, "specialist"))
        request->wished_specialist = option(record, "specialist");
    if (*option(record, "part_of_day") && record_int(record, "part_of_day") != ANY_TIME)
        request->wished_part = (DayPart)record_int(record, "part_of_day");
    if (*option(record, "short_notice") && record_flag(record, "short_notice"))
        request->short_notice = true;
}

/* Only a new referral takes its days from the wishes: a later first day would otherwise wipe out
 * the weeks that the patient has waited. */
static void keep_days(const Order *order, Request *request, const Record *record, Date today) {
    const Date from = date_option(record, "from");
    if (request->id || from <= today)
        return;
    const Request before = *request;
    request->not_before = from;
    priorities_apply(&order->priorities, request, &before);
    if (request->due_by != NO_DATE)
        request->not_before = int_min(from, request->due_by);
}

bool order_set_wishes(Order *order, const Record *record, Date today, Error *error) {
    Request request = order->booking.request;
    keep_wishes(&request, record);
    keep_days(order, &request, record, today);
    Wishes wishes = wishes_for_booking(&request);
    if (*option(record, "from"))
        wishes.from = date_option(record, "from");
    wishes.to = date_option(record, "to");
    if (*option(record, "date"))
        wishes.from = wishes.to = date_option(record, "date");
    if (*option(record, "at"))
        wishes.at = record_int(record, "at");
    if (!days_are_in_order(wishes.from, wishes.to, error))
        return false;
    const char *hospital = option(record, "hospital");
    if (*wishes.inpatient_at && *hospital && !text_equal(wishes.inpatient_at, hospital))
        return FAIL(error, "An inpatient of %s is booked only there, not at %s.",
                    wishes.inpatient_at, hospital);
    order->booking.request = request;
    order->wishes = wishes;
    order->bends.specialist = *wishes.specialist && !*option(record, "specialist");
    order->bends.hospital = *wishes.hospital && !*hospital;
    order->bends.part = wishes.part != ANY_TIME &&
                        !text_equal(option(record, "part_of_day"), day_part_names[wishes.part]);
    return true;
}

void order_revise(Order *order, Request changed) {
    priorities_apply(&order->priorities, &changed, &order->booking.request);
    if (changed.due_by != NO_DATE)
        changed.not_before = int_min(changed.not_before, changed.due_by);
    const Wishes owed = wishes_for_booking(&changed);
    order->booking.request = changed;
    order->wishes.inpatient_at = owed.inpatient_at;
    order->wishes.notice_days = owed.notice_days;
    order->wishes.urgency = owed.urgency;
}

void order_set_group(Order *order, const char *inpatient_at) {
    Request request = order->booking.request;
    const char *usual = priorities_usual(&order->priorities, *request.inpatient_at);
    const bool unchosen =
        *request.priority ? text_equal(request.priority, usual) : !request.urgency;
    if (!request.id && unchosen)
        request.priority = priorities_usual(&order->priorities, *inpatient_at);
    request.inpatient_at = inpatient_at;
    order_revise(order, request);
    if (*inpatient_at)
        order->wishes.hospital = "";
}

bool order_fits_patient(const Order *order, const Request *request, Date today, Error *error) {
    const Patient given = patient_of_request(request);
    if (given.birth_date > today && given.birth_date != order->known.birth_date)
        return FAIL(error, "The date of birth, %s, has not come yet. Check the year.",
                    date_iso(given.birth_date).text);
    return order->may_correct || !patients_differ(&order->known, &given) ||
           FAIL(error, "Patient %s is %s, not %s. Check the id.", order->known.id,
                patient_label(&order->known).text, patient_label(&given).text);
}

static bool load_context(const App *app, Order *order, Error *error) {
    const char *patient = order->booking.request.patient;
    order->known = (Patient){0, patient, "", "", NO_DATE, ""};
    return priorities_load(app->store, &order->arena, &order->priorities, error) &&
           (!*patient || patient_load(app->store, patient, &order->arena, &order->known, error));
}

static bool identify(const App *app, Order *order, const Record *options, Error *error) {
    Request *request = &order->booking.request;
    const Patient given = patient_of_request(request);
    order->may_correct = text_equal(option(options, "update_patient"), "yes");
    if (!order_fits_patient(order, request, app_now(app).date, error))
        return patients_differ(&order->known, &given) && !order->may_correct &&
               FAIL(error, "%s If their record is wrong, add --update-patient.", error->message);
    patient_fill_request(&order->known, request);
    return take_up_stored(app, order, options, error);
}

bool order_for_request(const App *app, Order *order, const Request *request, const Record *options,
                       Error *error) {
    *order = (Order){.booking = {.status = BOOKING_WAITLIST, .request = *request}};
    Request *own = &order->booking.request;
    if (*own->patient && !store_require_change(app->store, &bookings_table, error))
        return false;
    if (!load_context(app, order, error) ||
        (*own->patient && !identify(app, order, options, error)))
        return false;
    if (own->asked_on == NO_DATE)
        own->asked_on = app_now(app).date;
    if (priorities_apply(&order->priorities, own,
                         order->seen.request.id ? &order->seen.request : NULL))
        lines_add(
            &order->warnings,
            "Priority %d names no class, and is read as an urgency, where 5 is the most urgent.",
            own->urgency);
    return order_load_busy(app, order, error) && warn_of_others(app, order, error) &&
           order_set_wishes(order, options, app_now(app).date, error);
}

bool order_make_new(const App *app, Order *order, Error *error) {
    Request request = request_blank();
    request.type = order->booking.request.type;
    request.asked_on = app_now(app).date;
    patient_fill_request(&order->known, &request);
    order->booking = (Booking){.status = BOOKING_WAITLIST, .request = request};
    order->seen = (Booking){0};
    lines_free(&order->warnings);
    return order_load_busy(app, order, error) && warn_of_others(app, order, error) &&
           order_set_wishes(order, NULL, request.asked_on, error);
}

bool order_for_booking(const App *app, Order *order, int64_t id, const Record *options,
                       Error *error) {
    *order = (Order){0};
    if (!booking_load(app->store, id, &order->arena, &order->booking, error))
        return false;
    order->seen = order->booking;
    return load_context(app, order, error) && order_load_busy(app, order, error) &&
           order_set_wishes(order, options, app_now(app).date, error);
}

bool order_for_listed(const App *app, Order *order, const Booking *listed, Error *error) {
    *order = (Order){.booking = *listed, .seen = *listed};
    if (listed->request.asked_on == NO_DATE)
        order->booking.request.asked_on = app_now(app).date;
    return load_context(app, order, error) && order_load_busy(app, order, error) &&
           warn_of_others(app, order, error) &&
           order_set_wishes(order, NULL, app_now(app).date, error);
}

void order_free(Order *order) {
    lines_free(&order->warnings);
    arena_free(&order->arena);
}

bool order_rules(const App *app, const Priorities *priorities, BookingRules *rules, Error *error) {
    const bool loaded = booking_rules_load(app->store, app_now(app), rules, error);
    rules->lapsed_before = minute_of(priorities_lapse(priorities, app_now(app).date), 0);
    return loaded;
}

static bool search(const App *app, Order *order, PlaceSearch wanted, Places *places, Error *error) {
    wanted.busy = order->busy;
    wanted.priorities = order->priorities;
    return order_rules(app, &order->priorities, &wanted.rules, error) &&
           places_search(app->store, &wanted, &order->arena, places, error);
}

bool order_overbookings(const App *app, Order *order, int limit, Places *places, Error *error) {
    PlaceSearch wanted = {order->wishes, .busy = order->busy, .limit = limit};
    if (wanted.wishes.to == NO_DATE)
        wanted.wishes.to = wishes_first_day(&wanted.wishes, app_now(app).date) + OVERBOOKING_DAYS;
    return order_rules(app, &order->priorities, &wanted.rules, error) &&
           places_after_lists(app->store, &wanted, &order->arena, places, error);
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

static bool would_suit(const App *app, Order *order, Wishes wishes) {
    Places places;
    Error ignored;
    return search(app, order, (PlaceSearch){wishes, .limit = 1}, &places, &ignored) &&
           places.count > 0;
}

Label order_obstacle(const App *app, Order *order) {
    const Request *request = &order->booking.request;
    Wishes sooner = order->wishes, urgent = order->wishes;
    sooner.notice_days = 0;
    urgent.urgency = MOST_URGENT;
    if (order->wishes.notice_days && would_suit(app, order, sooner))
        return label_format(
            " %s is owed %s of notice; there are places if the patient agrees to short notice.",
            request->priority, label_count(request->notice_days, "day", "days").text);
    if (priorities_hold_places(&order->priorities) && would_suit(app, order, urgent))
        return label_format(" Those that are free are held for more urgent patients.");
    if (request->not_before > app_now(app).date && request->not_before == order->wishes.from)
        return label_format(" It is not to be before %s.",
                            date_label_on(request->not_before, app_now(app).date).text);
    return (Label){{0}};
}

void order_explain_none(const App *app, Order *order, Error *error) {
    const Wishes *wishes = &order->wishes;
    const Date today = app_now(app).date;
    Date last;
    if (!places_last_day(app->store, &last, error))
        return;
    if (last < today)
        error_format(error,
                     "No coming week is published. The chief does that with `echoplan publish`.");
    else
        error_format(error, "No free %s place for %s%s suits.%s Weeks are published until %s.",
                     wishes->type, *wishes->inpatient_at ? "an inpatient of " : "an outpatient",
                     wishes->inpatient_at, order_obstacle(app, order).text,
                     date_label_on(last, today).text);
}
