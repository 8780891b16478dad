#include "booking/booking.h"

#include "base/number.h"

enum { NOON = 12 * 60, ARRIVAL_STEP = 5 };

const char *const booking_status_names[] = {"booked",    "arrived",  "fulfilled", "noshow",
                                            "cancelled", "waitlist", NULL};

const char *const day_part_names[] = {"any", "morning", "afternoon", NULL};

int minute_clock(Minute minute) {
    return int_wrap(minute, MINUTES_PER_DAY);
}

Date minute_date(Minute minute) {
    return (minute - minute_clock(minute)) / MINUTES_PER_DAY;
}

Label date_label_on(Date date, Date today) {
    const bool this_year = date_split(date).year == date_split(today).year;
    return this_year ? date_label(date) : date_long_label(date);
}

Label minute_label_on(Minute minute, Date today) {
    return label_format("%s %s", date_label_on(minute_date(minute), today).text,
                        clock_label(minute_clock(minute)).text);
}

Label minute_label(Minute minute) {
    return minute_label_on(minute, minute_date(minute));
}

bool days_are_in_order(Date from, Date to, Error *error) {
    return to == NO_DATE || to >= from ||
           FAIL(error, "The last day, %s, lies before the first, %s. Change one of them.",
                date_iso(to).text, date_iso(from).text);
}

Place place_keep(Arena *arena, Place place) {
    place.type = arena_copy(arena, place.type);
    place.hospital = arena_copy(arena, place.hospital);
    place.lab = arena_copy(arena, place.lab);
    place.specialist = arena_copy(arena, place.specialist);
    return place;
}

Label place_hours(const Place *place) {
    return clock_span_label(minute_clock(place->starts), place->ends - place->starts);
}

Label place_label_on(const Place *place, Date today) {
    return label_format("%s %s, %s (%s)%s%s", date_label_on(minute_date(place->starts), today).text,
                        place_hours(place).text, place->lab, place->hospital,
                        *place->specialist ? ", with " : "", place->specialist);
}

Label place_label(const Place *place) {
    return place_label_on(place, minute_date(place->starts));
}

Minute place_arrival(const Place *place) {
    return place->starts - int_wrap(place->starts, ARRIVAL_STEP);
}

void booking_move_unasked(Booking *booking, const Place *place) {
    const bool is_news = !booking_holds_place(booking) || place_is_news(&booking->place, place);
    if (!booking->id)
        booking->unannounced = true;
    else if (is_news && !booking->moved_from && !booking->unannounced)
        booking->moved_from = booking->place.starts;
    booking->status = BOOKING_BOOKED;
    booking->place = *place;
}

const char *booking_move_summary(const Booking *booking, const Place *before, Arena *arena) {
    const Place *after = &booking->place;
    const char *patient = booking->request.patient;
    return arena_format(
        arena, "Moved booking %lld: %s from %s in %s to %s in %s" LOG_PATIENT_MARK "%s",
        (long long)booking->id, after->type, minute_label(before->starts).text, before->lab,
        minute_label_on(after->starts, minute_date(before->starts)).text, after->lab,
        *patient ? patient : ERASED_PATIENT);
}

bool booking_equal(const Booking *a, const Booking *b) {
    return a->status == b->status && a->place.id == b->place.id &&
           request_equal(&a->request, &b->request);
}

static Date or_never(Date date) {
    return date == NO_DATE ? INT_MAX : date;
}

int booking_compare_waiting(const void *a, const void *b) {
    const Request *first = &((const Booking *)a)->request, *second = &((const Booking *)b)->request;
    const int urgency = COMPARE(int_max(second->urgency, 1), int_max(first->urgency, 1));
    if (urgency)
        return urgency;
    return COMPARE(or_never(request_waits_from(first)), or_never(request_waits_from(second)));
}

Wishes wishes_of_request(const Request *request) {
    return (Wishes){.type = request->type,
                    .inpatient_at = request->inpatient_at,
                    .hospital = "",
                    .specialist = "",
                    .from = request->not_before,
                    .to = NO_DATE,
                    .part = ANY_TIME,
                    .at = NONE,
                    .urgency = request->urgency};
}

Wishes wishes_for_booking(const Request *request) {
    Wishes wishes = wishes_of_request(request);
    wishes.notice_days = request->short_notice ? 0 : request->notice_days;
    wishes.hospital = *request->inpatient_at ? "" : request->wished_hospital;
    wishes.specialist = request->wished_specialist;
    wishes.part = request->wished_part;
    return wishes;
}

Date wishes_first_day(const Wishes *wishes, Date today) {
    return int_max(wishes->from, today + wishes->notice_days);
}

Label wishes_label(const Wishes *wishes) {
    Label label = {{0}};
    const char *const parts[][2] = {
        {"at", wishes->hospital},
        {"with", wishes->specialist},
        {"in the", wishes->part == ANY_TIME ? "" : day_part_names[wishes->part]}};
    for (int at = 0; at < COUNT(parts); at++)
        if (*parts[at][1])
            label = label_format("%s%s%s %s", label.text, *label.text ? ", " : "", parts[at][0],
                                 parts[at][1]);
    return label;
}

/* Nobody works in two labs at once, so the specialist and the time name the place. */
void wishes_pin(Wishes *wishes, const Place *place) {
    wishes->hospital = place->hospital;
    wishes->specialist = place->specialist;
    wishes->from = wishes->to = minute_date(place->starts);
    wishes->part = ANY_TIME;
    wishes->at = minute_clock(place->starts);
}

static bool allows(const char *wish, const char *name) {
    return !*wish || text_equal(wish, name);
}

static bool is_in_part(const Place *place, DayPart part) {
    return part == ANY_TIME || (part == MORNING) == (minute_clock(place->starts) < NOON);
}

bool request_wishes_met(const Request *request, const Place *place) {
    const Wishes wishes = wishes_for_booking(request);
    return allows(wishes.hospital, place->hospital) &&
           allows(wishes.specialist, place->specialist) && is_in_part(place, wishes.part);
}

static bool is_for_group(const Place *place, const Wishes *wishes, const BookingRules *rules) {
    if (*wishes->inpatient_at)
        return text_equal(place->hospital, wishes->inpatient_at) &&
               (place->inpatient || place->starts < rules->lapsed_before);
    if (place->inpatient)
        return place->starts < rules->released_before;
    return wishes->urgency >= place->held_for;
}

bool place_suits(const Place *place, const Wishes *wishes, const BookingRules *rules) {
    const Date date = minute_date(place->starts);
    return !place->taken && !place->overbooked && place->starts >= rules->now &&
           text_equal(place->type, wishes->type) && is_for_group(place, wishes, rules) &&
           allows(wishes->hospital, place->hospital) &&
           allows(wishes->specialist, place->specialist) &&
           date >= wishes_first_day(wishes, minute_date(rules->now)) &&
           date <= or_never(wishes->to) && is_in_part(place, wishes->part) &&
           (wishes->at == NONE || wishes->at == minute_clock(place->starts));
}

bool places_clash(const Place *a, const Place *b, const BookingRules *rules) {
    const int journey = text_equal(a->hospital, b->hospital) ? 0 : rules->travel_minutes;
    return a->starts < b->ends + journey && b->starts < a->ends + journey;
}

const Booking *bookings_clash(const Bookings *bookings, const Place *place,
                              const BookingRules *rules) {
    for (int at = 0; at < bookings->count; at++)
        if (booking_holds_place(&bookings->items[at]) &&
            places_clash(place, &bookings->items[at].place, rules))
            return &bookings->items[at];
    return NULL;
}

bool place_is_news(const Place *before, const Place *after) {
    return before->starts != after->starts || !text_equal(before->hospital, after->hospital);
}
