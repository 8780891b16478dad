#include "app/booking/book_all.h"
#include "app/booking/booking.h"
#include "app/booking/convert.h"
#include "app/booking/pages.h"
#include "app/booking/takers.h"
#include "app/transfer/import.h"
#include "cli/commands.h"
#include "cli/print.h"
#include "data/parse.h"

#define SEARCH_OPTIONS                                                                             \
    WISH_FIELDS, {"date", FIELD_DATE, .optional = true, .help = "Only on this day."},              \
        {"at", FIELD_TIME, .optional = true, .help = "Only starting at this time."},               \
        SHORT_NOTICE_FIELD, JSON_OPTION
#define OVERBOOK_OPTION                                                                            \
    {                                                                                              \
        "overbook", FIELD_FLAG,                                                                    \
            .fallback = "no",                                                                      \
            .help = "For an emergency: if no free place comes in time, add one after the end of "  \
                    "a list. It is recorded as an overbooking."                                    \
    }
#define REBOOK_OPTION                                                                              \
    {                                                                                              \
        "rebook", FIELD_FLAG,                                                                      \
            .fallback = "no",                                                                      \
            .help = "Put the referral back on the waiting list, with its dates and wishes. "       \
                    "Otherwise a cancellation or a no-show closes it."                             \
    }

static void add_place(Json *json, const Place *place) {
    const int start = minute_clock(place->starts);
    json_string(json, "date", date_iso(minute_date(place->starts)).text);
    json_string(json, "start", clock_label(start).text);
    json_string(json, "end", clock_label(start + place->ends - place->starts).text);
    json_string(json, "hospital", place->hospital);
    json_string(json, "lab", place->lab);
    json_string(json, "specialist", place->specialist);
    json_string(json, "echo_type", place->type);
}

static void print_places(const Places *places) {
    Report report = {0};
    report_table(&report, "Date|Time|Hospital|Lab|Specialist|Echo");
    for (int at = 0; at < places->count; at++) {
        const Place *place = &places->items[at];
        report_cell(&report, "%s", date_row_label(minute_date(place->starts)).text);
        report_cell(&report, "%s", place_hours(place).text);
        report_cell(&report, "%s", place->hospital);
        report_cell(&report, "%s", place->lab);
        report_cell(&report, "%s", place->specialist);
        report_cell(&report, "%s", place->type);
    }
    print_report(&report, false);
}

static void print_places_as_json(const Places *places) {
    Json json = {0};
    json_open(&json, NULL, '[');
    for (int at = 0; at < places->count; at++) {
        json_open(&json, NULL, '{');
        add_place(&json, &places->items[at]);
        json_close(&json, '}');
    }
    json_close(&json, ']');
    print_json(&json);
}

static void suggest_alternatives(const Call *call, Order *order) {
    Places places;
    Error error;
    if (!order_alternatives(&call->app, order, &places, &error))
        print_notice("%s", error.message);
    else
        for (int at = 0; at < places.count; at++)
            print_notice("Nearest alternative: %s",
                         place_label_on(&places.items[at], app_now(&call->app).date).text);
}

static ExitStatus run_slots(Call *call) {
    const Request request = request_from_record(&call->options);
    const int limit =
        record_has(&call->options, "limit") ? record_int(&call->options, "limit") : INT_MAX;
    Order order;
    Places places = {0};
    const bool searched =
        order_for_request(&call->app, &order, &request, &call->options, &call->error) &&
        order_search(&call->app, &order, limit, &places, &call->error);
    if (searched && record_flag(&call->options, "json")) {
        print_places_as_json(&places);
    } else if (searched && places.count) {
        print_places(&places);
    } else if (searched) {
        order_explain_none(&call->app, &order, &call->error);
        print_notice("%s", call->error.message);
        suggest_alternatives(call, &order);
    }
    order_free(&order);
    return exit_unless(searched);
}

static void print_takers(const Call *call, const Order *order) {
    if (order->takers.count == 0)
        return;
    Report report = {0};
    const Date today = app_now(&call->app).date;
    const Bookings takers = {NEW(&report.arena, Booking, order->takers.count), order->takers.count};
    const char **notes = NEW(&report.arena, const char *, takers.count);
    for (int at = 0; at < takers.count; at++) {
        takers.items[at] = order->takers.items[at].booking;
        notes[at] = arena_copy(&report.arena, taker_note(&order->takers.items[at], today).text);
    }
    report_paragraph(&report,
                     "Waiting patients who fit the freed time, those who would be late first:");
    page_add_waiting(&takers, notes, today, &report);
    print_report(&report, false);
}

/* A request that waits has every field, but only its echo type is not null. */
static void print_booking_as_json(const Booking *booking) {
    static const char *const place_keys[] = {"booking",  "date", "start",     "end",
                                             "hospital", "lab",  "specialist"};
    Json json = {0};
    json_open(&json, NULL, '{');
    if (booking_holds_place(booking)) {
        json_number(&json, "booking", (double)booking->id);
        add_place(&json, &booking->place);
    } else {
        for (int at = 0; at < COUNT(place_keys); at++)
            json_string(&json, place_keys[at], NULL);
        json_string(&json, "echo_type", booking->request.type);
    }
    json_string(&json, "status", booking_status_names[booking->status]);
    json_flag(&json, "overbooked", booking_holds_place(booking) && booking->place.overbooked);
    json_close(&json, '}');
    print_json(&json);
}

static ExitStatus place_order(Call *call, Order *order, bool may_wait) {
    order->overbook = record_flag(&call->options, "overbook");
    const OrderOutcome outcome = order_book(&call->app, order, may_wait, &call->error);
    const Booking *booking = &order->booking;
    if (outcome == ORDER_NO_PLACE) {
        suggest_alternatives(call, order);
        if (order->wishes.notice_days)
            error_format(&call->error, "%s --short-notice sets the notice aside.",
                         call->error.message);
        if (!order->seen.id)
            error_format(&call->error, "%s Add --waitlist to put the patient on the waiting list.",
                         call->error.message);
    }
    if (outcome == ORDER_FAILED || outcome == ORDER_NO_PLACE)
        return EXIT_REFUSED;
    for (int at = 0; at < order->warnings.count; at++)
        print_notice("Warning: %s", order->warnings.items[at]);
    if (record_flag(&call->options, "json")) {
        print_booking_as_json(booking);
    } else if (outcome == ORDER_WAITING) {
        print_line("No place suits: %s is on the waiting list for %s.", booking->request.patient,
                   booking->request.type);
    } else {
        print_line("Booking %lld: %s for %s on %s.", (long long)booking->id, booking->request.type,
                   request_patient(&booking->request).text,
                   place_label_on(&booking->place, app_now(&call->app).date).text);
        print_takers(call, order);
    }
    return EXIT_DONE;
}

static ExitStatus run_book(Call *call) {
    const Request request = request_from_record(&call->options);
    Order order;
    const ExitStatus status =
        order_for_request(&call->app, &order, &request, &call->options, &call->error)
            ? place_order(call, &order, record_flag(&call->options, "waitlist"))
            : EXIT_REFUSED;
    order_free(&order);
    return status;
}

/* Whatever it returns, the order has to be freed. */
static bool open_booking(Call *call, Order *order) {
    static const Field number = {"booking", FIELD_INTEGER, .min = 1, .max = INT_MAX};
    Parsed parsed;
    *order = (Order){0};
    if (!field_parse(&number, call->operands[0], &call->arena, &parsed, &call->error))
        return FAIL(&call->error,
                    "\"%s\" is not a booking's number. Look it up with `echoplan find PATIENT`.",
                    call->operands[0]);
    return order_for_booking(&call->app, order, (int64_t)field_to_number(&number, parsed.text),
                             &call->options, &call->error);
}

static ExitStatus run_move(Call *call) {
    Order order;
    const ExitStatus status =
        open_booking(call, &order) ? place_order(call, &order, false) : EXIT_REFUSED;
    order_free(&order);
    return status;
}

static ExitStatus mark(Call *call, BookingStatus status) {
    Order order;
    bool done = open_booking(call, &order);
    order.rebook = record_flag(&call->options, "rebook");
    done = done && order_mark(&call->app, &order, status, &call->error);
    if (done) {
        print_line("Booking %lld is %s: %s for %s on %s.", (long long)order.booking.id,
                   booking_status_names[status], order.booking.request.type,
                   request_patient(&order.booking.request).text,
                   minute_label_on(order.booking.place.starts, app_now(&call->app).date).text);
        if (order.rebook)
            print_line("The referral is back on the waiting list.");
        for (int at = 0; at < order.warnings.count; at++)
            print_line("%s", order.warnings.items[at]);
        print_takers(call, &order);
    }
    order_free(&order);
    return exit_unless(done);
}

static ExitStatus run_cancel(Call *call) {
    return mark(call, BOOKING_CANCELLED);
}

static ExitStatus run_mark(Call *call) {
    static const struct {
        const char *word;
        BookingStatus status;
    } others[] = {
        {"done", BOOKING_FULFILLED}, {"no-show", BOOKING_NOSHOW}, {"told", BOOKING_BOOKED}};
    Lines words = {0};
    for (BookingStatus status = BOOKING_BOOKED; status < BOOKING_WAITLIST; status++)
        lines_add(&words, "%s", booking_status_names[status]);
    for (int at = 0; at < COUNT(others); at++)
        lines_add(&words, "%s", others[at].word);
    const int at = parse_name("status", call->operands[1], &words, &call->error);
    lines_free(&words);
    if (at == NONE)
        return EXIT_USAGE;
    return mark(call,
                at < BOOKING_WAITLIST ? (BookingStatus)at : others[at - BOOKING_WAITLIST].status);
}

static ExitStatus run_find(Call *call) {
    const char *words = call->operands[0];
    Found found;
    if (!bookings_find(call->app.store, words, &call->arena, &found, &call->error))
        return EXIT_REFUSED;
    if (found.bookings.count + found.requests.count == 0)
        return exit_unless(FAIL(&call->error, "No booking or request matches \"%s\".", words));
    Report report = {0};
    page_add_found(&found, app_now(&call->app).date, &report);
    print_report(&report, false);
    return EXIT_DONE;
}

static bool import_requests(Call *call) {
    Import import = {0};
    if (!import_settings(&call->app, &call->options, &import.settings, &call->error))
        return false;
    import.settings.merge = import.settings.arrivals = true;
    import.settings.table = &requests_table;
    import_add_path(&import, call->operands[0]);
    const bool done = import_run(&call->app, &import, &call->error);
    for (int at = 0; at < import.warnings.count; at++)
        print_notice("Warning: %s", import.warnings.items[at]);
    for (int at = 0; at < import.problems.count; at++)
        print_notice("%s", import.problems.items[at]);
    import_free(&import);
    return done;
}

static ExitStatus run_book_all(Call *call) {
    Report report = {0};
    const bool done = (call->operand_count == 0 || import_requests(call)) &&
                      book_all(&call->app, &report, &call->error);
    if (done)
        print_report(&report, false);
    report_free(&report);
    return exit_unless(done);
}

static ExitStatus run_convert(Call *call) {
    Label summary;
    if (!convert_places(&call->app, &call->options, &summary, &call->error))
        return EXIT_REFUSED;
    print_line("%s.", summary.text);
    return EXIT_DONE;
}

const Command booking_commands[] = {
    {"slots", "", "Lists the free places for one kind of echo, earliest first.",
     "slots --type TTE --part-of-day morning",
     .options = (const Field[]){TYPE_FIELD,
                                INPATIENT_AT_FIELD,
                                PRIORITY_FIELD,
                                SEARCH_OPTIONS,
                                {"limit", FIELD_INTEGER, .min = 1, .max = 1e9, .optional = true,
                                 .empty_means = "all", .help = "Only so many of the earliest."},
                                {0}},
     .run = run_slots},
    {"book", "",
     "Books a patient into the earliest place that suits. With none it names the nearest "
     "alternatives and exits 1.",
     "book --patient P1042 --type TTE",
     .options =
         (const Field[]){
             PATIENT_FIELD,
             TYPE_FIELD,
             INPATIENT_AT_FIELD,
             PATIENT_DETAIL_FIELDS,
             URGENCY_FIELD,
             DUE_BY_FIELD,
             PRIORITY_FIELD,
             {"referral", FIELD_NAME, .optional = true, .help = REFERRAL_ID_HELP},
             {"asked_on", FIELD_DATE, .optional = true, .empty_means = "today",
              .help = "When it was asked for. The wait and the due date count from here."},
             REPEAT_FIELD,
             {"update_patient", FIELD_FLAG, .fallback = "no",
              .help = "Replace the name or date of birth on the patient's record. Otherwise a "
                      "difference is refused."},
             OVERBOOK_OPTION,
             SEARCH_OPTIONS,
             {"waitlist", FIELD_FLAG, .fallback = "no",
              .help = "If no place suits, put the patient on the waiting list."},
             {0}},
     .run = run_book},
    {"book-all", "[FILE]",
     "Books the whole waiting list, missing as few due dates as it can. FILE is a table of "
     "requests to add to it first.",
     "book-all referrals.csv", 0, 1, .options = import_file_options, .run = run_book_all},
    {"find", "WORDS",
     "Finds a patient or a booking. WORDS is a booking's number, a referral's id, a date of birth, "
     "or parts of an id, a name or a phone number, in any order.",
     "find P1042", 1, 1, .run = run_find},
    {"move", "BOOKING", "Moves a booking to the earliest other place that suits.",
     "move 17 --date 2027-01-14", 1, 1,
     .options = (const Field[]){SEARCH_OPTIONS, OVERBOOK_OPTION, {0}}, .run = run_move},
    {"cancel", "BOOKING", "Cancels a booking. It names the patients who fit the freed time.",
     "cancel 17 --rebook", 1, 1, .options = (const Field[]){REBOOK_OPTION, {0}}, .run = run_cancel},
    {"mark", "BOOKING STATUS",
     "Marks a booking arrived, done or no-show. STATUS is arrived, fulfilled (or done), noshow, "
     "cancelled, or booked to take that back. "
     "After book-all or a repair, told says that the patient knows their time.",
     "mark 17 arrived", 2, 2, .options = (const Field[]){REBOOK_OPTION, {0}}, .run = run_mark},
    {"convert", "", "Turns free places into places of another kind.",
     "convert --lab 'North 1' --date 2027-01-14 --at 08:00 --type Doppler",
     .options = convert_fields, .run = run_convert},
    {0},
};
