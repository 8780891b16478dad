#include "rota/timetable.h"

#include "base/number.h"

/* What a new time costs a patient, in minutes of delay. */
enum {
    EARLIER_DAY_FACTOR = 3,
    OTHER_HOSPITAL_COST = 2 * MINUTES_PER_DAY,
    OVERDUE_COST = 100 * MINUTES_PER_WEEK,
};

int duty_overtime(const Duty *duty) {
    if (duty->seat_count == 0)
        return 0;
    return int_max(0, duty->seats[duty->seat_count - 1].place.ends - duty_ends(duty));
}

int duty_booked(const Duty *duty) {
    int booked = 0;
    for (int at = 0; at < duty->seat_count; at++)
        booked += duty->seats[at].place.taken;
    return booked;
}

Label duty_where(const Duty *duty) {
    return *duty->role ? label_format("%s (%s)", duty->lab, duty->role)
                       : label_format("%s", duty->lab);
}

Label duty_label(const Duty *duty) {
    return label_format("%s, %s", minute_label(duty_starts(duty)).text, duty_where(duty).text);
}

bool duty_changed(const Duty *duty) {
    const Duty *old = duty->stored;
    if (!old || !text_equal(old->person, duty->person) ||
        !text_equal(old->hospital, duty->hospital) || !text_equal(old->lab, duty->lab) ||
        old->start != duty->start || old->minutes != duty->minutes ||
        old->overtime_cap != duty->overtime_cap || old->seat_count != duty->seat_count)
        return true;
    for (int at = 0; at < duty->seat_count; at++)
        if (duty->seats[at].place.id != old->seats[at].place.id)
            return true;
    return false;
}

void timetable_settle(Timetable *timetable) {
    timetable_sort(timetable);
    Arena *arena = &timetable->arena;
    const Bookings *bookings = &timetable->bookings;
    Index by_place = {0};
    timetable->booking_before = NEW(arena, int, bookings->count);
    timetable->destinations = NEW(arena, Place, bookings->count);
    for (int at = 0; at < bookings->count; at++) {
        const Booking *booking = &bookings->items[at];
        const char *patient = text_fold(arena, booking->request.patient);
        timetable->booking_before[at] = index_get(&timetable->last_booking, patient);
        if (*patient)
            index_put(&timetable->last_booking, arena, patient, at);
        timetable->destinations[at] = booking->place;
        index_put(&by_place, arena, arena_format(arena, "%lld", (long long)booking->place.id), at);
    }
    Duty *stored = NEW(arena, Duty, timetable->duty_count);
    for (int at = 0; at < timetable->duty_count; at++) {
        Duty *duty = &timetable->duties[at];
        for (int index = 0; index < duty->seat_count; index++) {
            Seat *seat = &duty->seats[index];
            const int holder =
                index_get(&by_place, label_format("%lld", (long long)seat->place.id).text);
            seat->booking = holder == NONE ? NULL : &bookings->items[holder];
        }
        stored[at] = *duty;
        duty->stored = &stored[at];
    }
}

void timetable_free(Timetable *timetable) {
    arena_free(&timetable->arena);
    *timetable = (Timetable){0};
}

static int first_on_or_after(const Timetable *timetable, Date date) {
    int low = 0, high = timetable->duty_count;
    while (low < high) {
        const int middle = low + (high - low) / 2;
        if (timetable->duties[middle].date < date)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

DutySpan timetable_days(const Timetable *timetable, Date from, Date to) {
    if (timetable->duty_count == 0)
        return (DutySpan){0};
    return (DutySpan){timetable->duties + first_on_or_after(timetable, from),
                      timetable->duties + first_on_or_after(timetable, to + 1)};
}

DutySpan timetable_week(const Timetable *timetable, Date day) {
    const Date first = date_week_start(day, timetable->first_weekday);
    return timetable_days(timetable, first, first + DAYS_PER_WEEK - 1);
}

static int compare_duties(const void *a, const void *b) {
    const Duty *first = a, *second = b;
    if (duty_starts(first) != duty_starts(second))
        return COMPARE(duty_starts(first), duty_starts(second));
    const int by_lab = text_compare_naturally(first->lab, second->lab);
    if (by_lab)
        return by_lab;
    const int by_role = strcmp(first->role, second->role);
    return by_role ? by_role : text_compare_naturally(first->person, second->person);
}

void timetable_sort(Timetable *timetable) {
    SORT(timetable->duties, timetable->duty_count, compare_duties);
}

/* A night shift needs both of its days. */
static bool touches(const Absence *absence, const Duty *duty) {
    return absence->from <= minute_date(duty_ends(duty) - 1) && absence->to >= duty->date;
}

bool timetable_on_leave(const Timetable *timetable, const char *person, const Duty *duty) {
    for (int at = 0; *person && at < timetable->absence_count; at++)
        if (touches(&timetable->absences[at], duty) &&
            text_equal(timetable->absences[at].person, person))
            return true;
    return false;
}

bool timetable_on_duty(const Timetable *timetable, const char *person, const Duty *duty) {
    if (!duty_is_in_a_lab(duty) || duty_ends(duty) <= timetable->rules.now)
        return false;
    for (int at = 0; at < timetable->standing_duty_count; at++) {
        const StandingDuty *other = &timetable->standing_duties[at];
        if (text_equal(other->person, person) && text_equal(other->shift, duty->shift) &&
            date_recurs(duty->date, other->from, other->every_weeks))
            return true;
    }
    return false;
}

static bool is_deleted(const Timetable *timetable, const Duty *duty, const Index *names,
                       const char *name) {
    return *name && duty_ends(duty) > timetable->rules.now && index_get(names, name) == NONE;
}

bool timetable_deserted(const Timetable *timetable, const Duty *duty) {
    return is_deleted(timetable, duty,
                      duty->kind == WORK_CLINIC ? &timetable->physicians : &timetable->specialists,
                      duty->person);
}

bool timetable_closed(const Timetable *timetable, const Duty *duty) {
    if (duty_is_in_a_lab(duty) && is_deleted(timetable, duty, &timetable->labs, duty->lab))
        return true;
    for (int at = 0; at < timetable->absence_count; at++) {
        const Absence *absence = &timetable->absences[at];
        if (touches(absence, duty) &&
            ((duty_is_in_a_lab(duty) && text_equal(absence->lab, duty->lab)) ||
             (*absence->hospital && text_equal(absence->hospital, duty->hospital))))
            return true;
    }
    return false;
}

bool timetable_blocked(const Timetable *timetable, const Duty *duty) {
    return *duty->person &&
           (timetable_closed(timetable, duty) || timetable_deserted(timetable, duty) ||
            timetable_on_leave(timetable, duty->person, duty) ||
            timetable_on_duty(timetable, duty->person, duty));
}

bool timetable_patient_free(const Timetable *timetable, const Booking *booking,
                            const Place *place) {
    Arena scratch = {0};
    int other = index_get(&timetable->last_booking, text_fold(&scratch, booking->request.patient));
    arena_free(&scratch);
    for (; other != NONE; other = timetable->booking_before[other]) {
        const Place *there = &timetable->destinations[other];
        if (&timetable->bookings.items[other] != booking && there->taken &&
            places_clash(place, there, &timetable->rules))
            return false;
    }
    return true;
}

void timetable_replace(Timetable *timetable, Duty *duty, const Duty *changed) {
    for (int at = 0; at < duty->seat_count; at++)
        if (duty->seats[at].booking)
            timetable_destination(timetable, duty->seats[at].booking)->taken = false;
    *duty = *changed;
    for (int at = 0; at < duty->seat_count; at++)
        if (duty->seats[at].booking)
            *timetable_destination(timetable, duty->seats[at].booking) = duty->seats[at].place;
}

static int moving_cost(const Booking *booking, const Place *place) {
    const Date day = minute_date(place->starts);
    const int distance = abs(place->starts - booking->place.starts);
    return distance * (day < minute_date(booking->place.starts) ? EARLIER_DAY_FACTOR : 1) +
           (text_equal(place->hospital, booking->place.hospital) ? 0 : OTHER_HOSPITAL_COST) +
           (request_is_missed_by(&booking->request, place) ? OVERDUE_COST : 0);
}

/* Nobody who expects a later day is called in for today, and no outpatient for earlier today. */
static Minute earliest_call(const Booking *booking, Date today) {
    const Minute expected = booking->place.starts;
    if (minute_date(expected) > today)
        return minute_of(today + 1, 0);
    return *booking->request.inpatient_at ? minute_of(today, 0) : expected;
}

static void rehouse(Timetable *timetable, Booking *booking, const bool *open) {
    const Wishes wishes = wishes_of_request(&booking->request);
    BookingRules rules = timetable->rules;
    rules.now = int_max(rules.now, earliest_call(booking, minute_date(rules.now)));
    Seat *best = NULL;
    int best_cost = INT_MAX;
    for (int at = 0; at < timetable->duty_count; at++) {
        const Duty *duty = &timetable->duties[at];
        if (duty_starts(duty) - booking->place.starts >= best_cost)
            break; /* the delay alone costs more */
        for (int index = 0; open[at] && index < duty->seat_count; index++) {
            Seat *seat = &duty->seats[index];
            if (place_suits(&seat->place, &wishes, &rules) &&
                moving_cost(booking, &seat->place) < best_cost &&
                timetable_patient_free(timetable, booking, &seat->place)) {
                best = seat;
                best_cost = moving_cost(booking, &seat->place);
            }
        }
    }
    if (!best)
        return;
    best->booking = booking;
    best->place.taken = true;
    *timetable_destination(timetable, booking) = best->place;
}

static int compare_need(const void *a, const void *b) {
    const Booking *first = *(Booking *const *)a, *second = *(Booking *const *)b;
    const int order = booking_compare_waiting(first, second);
    return order ? order : COMPARE(first, second);
}

void timetable_rehouse(Timetable *timetable) {
    bool *open = NEW(&timetable->arena, bool, timetable->duty_count);
    for (int at = 0; at < timetable->duty_count; at++) {
        const Duty *duty = &timetable->duties[at];
        open[at] = duty_booked(duty) < duty->seat_count && !timetable_blocked(timetable, duty);
        /* Assistants follow their lead. */
        for (int next = at + 1; open[at] && next < timetable->duty_count &&
                                duty_is_beside(duty, &timetable->duties[next]);
             next++)
            open[at] = !timetable_blocked(timetable, &timetable->duties[next]);
    }
    Booking **homeless = NULL;
    int count = 0;
    for (int at = 0; at < timetable->bookings.count; at++)
        if (!timetable->destinations[at].taken)
            *APPEND(&timetable->arena, homeless, count) = &timetable->bookings.items[at];
    SORT(homeless, count, compare_need);
    for (int at = 0; at < count; at++)
        rehouse(timetable, homeless[at], open);
}
