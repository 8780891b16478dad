#include "rota/timetable.h"

#include "base/number.h"

/* What a new time costs a patient, in minutes of delay. */
enum {
    EARLIER_DAY_FACTOR = 3,
    OTHER_HOSPITAL_COST = 2 * MINUTES_PER_DAY,
    OVERDUE_COST = 100 * MINUTES_PER_WEEK,
};

int assignment_overtime(const Assignment *assignment) {
    if (assignment->entry_count == 0)
        return 0;
    return int_max(0, assignment->entries[assignment->entry_count - 1].place.ends -
                          assignment_ends(assignment));
}

int assignment_booked(const Assignment *assignment) {
    int booked = 0;
    for (int at = 0; at < assignment->entry_count; at++)
        booked += assignment->entries[at].place.taken;
    return booked;
}

Label assignment_where(const Assignment *assignment) {
    return *assignment->role ? label_format("%s (%s)", assignment->lab, assignment->role)
                             : label_format("%s", assignment->lab);
}

Label assignment_label(const Assignment *assignment) {
    return label_format("%s, %s", minute_label(assignment_starts(assignment)).text,
                        assignment_where(assignment).text);
}

bool assignment_changed(const Assignment *assignment) {
    const Assignment *old = assignment->stored;
    if (!old || !text_equal(old->person, assignment->person) ||
        !text_equal(old->hospital, assignment->hospital) ||
        !text_equal(old->lab, assignment->lab) || old->start != assignment->start ||
        old->minutes != assignment->minutes || old->overtime_cap != assignment->overtime_cap ||
        old->entry_count != assignment->entry_count)
        return true;
    for (int at = 0; at < assignment->entry_count; at++)
        if (assignment->entries[at].place.id != old->entries[at].place.id)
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
    Assignment *stored = NEW(arena, Assignment, timetable->assignment_count);
    for (int at = 0; at < timetable->assignment_count; at++) {
        Assignment *assignment = &timetable->assignments[at];
        for (int index = 0; index < assignment->entry_count; index++) {
            ListEntry *entry = &assignment->entries[index];
            const int holder =
                index_get(&by_place, label_format("%lld", (long long)entry->place.id).text);
            entry->booking = holder == NONE ? NULL : &bookings->items[holder];
        }
        stored[at] = *assignment;
        assignment->stored = &stored[at];
    }
}

void timetable_free(Timetable *timetable) {
    arena_free(&timetable->arena);
    *timetable = (Timetable){0};
}

static int first_on_or_after(const Timetable *timetable, Date date) {
    int low = 0, high = timetable->assignment_count;
    while (low < high) {
        const int middle = low + (high - low) / 2;
        if (timetable->assignments[middle].date < date)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

AssignmentSpan timetable_days(const Timetable *timetable, Date from, Date to) {
    if (timetable->assignment_count == 0)
        return (AssignmentSpan){0};
    return (AssignmentSpan){timetable->assignments + first_on_or_after(timetable, from),
                            timetable->assignments + first_on_or_after(timetable, to + 1)};
}

AssignmentSpan timetable_week(const Timetable *timetable, Date day) {
    const Date first = date_week_start(day, timetable->first_weekday);
    return timetable_days(timetable, first, first + DAYS_PER_WEEK - 1);
}

static int compare_assignments(const void *a, const void *b) {
    const Assignment *first = a, *second = b;
    if (assignment_starts(first) != assignment_starts(second))
        return COMPARE(assignment_starts(first), assignment_starts(second));
    const int by_lab = text_compare_naturally(first->lab, second->lab);
    if (by_lab)
        return by_lab;
    const int by_role = strcmp(first->role, second->role);
    return by_role ? by_role : text_compare_naturally(first->person, second->person);
}

void timetable_sort(Timetable *timetable) {
    SORT(timetable->assignments, timetable->assignment_count, compare_assignments);
}

/* A night shift needs both of its days. */
static bool touches(const Absence *absence, const Assignment *assignment) {
    return absence->from <= minute_date(assignment_ends(assignment) - 1) &&
           absence->to >= assignment->date;
}

bool timetable_on_leave(const Timetable *timetable, const char *person,
                        const Assignment *assignment) {
    for (int at = 0; *person && at < timetable->absence_count; at++)
        if (touches(&timetable->absences[at], assignment) &&
            text_equal(timetable->absences[at].person, person))
            return true;
    return false;
}

bool timetable_on_duty(const Timetable *timetable, const char *person,
                       const Assignment *assignment) {
    if (!assignment_is_in_a_lab(assignment) || assignment_ends(assignment) <= timetable->rules.now)
        return false;
    for (int at = 0; at < timetable->standing_duty_count; at++) {
        const StandingDuty *other = &timetable->standing_duties[at];
        if (text_equal(other->person, person) && text_equal(other->shift, assignment->shift) &&
            date_recurs(assignment->date, other->from, other->every_weeks))
            return true;
    }
    return false;
}

static bool is_deleted(const Timetable *timetable, const Assignment *assignment, const Index *names,
                       const char *name) {
    return *name && assignment_ends(assignment) > timetable->rules.now &&
           index_get(names, name) == NONE;
}

bool timetable_deserted(const Timetable *timetable, const Assignment *assignment) {
    return is_deleted(timetable, assignment,
                      assignment->kind == WORK_CLINIC ? &timetable->physicians
                                                      : &timetable->specialists,
                      assignment->person);
}

bool timetable_closed(const Timetable *timetable, const Assignment *assignment) {
    if (assignment_is_in_a_lab(assignment) &&
        is_deleted(timetable, assignment, &timetable->labs, assignment->lab))
        return true;
    for (int at = 0; at < timetable->absence_count; at++) {
        const Absence *absence = &timetable->absences[at];
        if (touches(absence, assignment) &&
            ((assignment_is_in_a_lab(assignment) && text_equal(absence->lab, assignment->lab)) ||
             (*absence->hospital && text_equal(absence->hospital, assignment->hospital))))
            return true;
    }
    return false;
}

bool timetable_blocked(const Timetable *timetable, const Assignment *assignment) {
    return *assignment->person &&
           (timetable_closed(timetable, assignment) || timetable_deserted(timetable, assignment) ||
            timetable_on_leave(timetable, assignment->person, assignment) ||
            timetable_on_duty(timetable, assignment->person, assignment));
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

void timetable_replace(Timetable *timetable, Assignment *assignment, const Assignment *changed) {
    for (int at = 0; at < assignment->entry_count; at++)
        if (assignment->entries[at].booking)
            timetable_destination(timetable, assignment->entries[at].booking)->taken = false;
    *assignment = *changed;
    for (int at = 0; at < assignment->entry_count; at++)
        if (assignment->entries[at].booking)
            *timetable_destination(timetable, assignment->entries[at].booking) =
                assignment->entries[at].place;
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
    ListEntry *best = NULL;
    int best_cost = INT_MAX;
    for (int at = 0; at < timetable->assignment_count; at++) {
        const Assignment *assignment = &timetable->assignments[at];
        if (assignment_starts(assignment) - booking->place.starts >= best_cost)
            break; /* the delay alone costs more */
        for (int index = 0; open[at] && index < assignment->entry_count; index++) {
            ListEntry *entry = &assignment->entries[index];
            if (place_suits(&entry->place, &wishes, &rules) &&
                moving_cost(booking, &entry->place) < best_cost &&
                timetable_patient_free(timetable, booking, &entry->place)) {
                best = entry;
                best_cost = moving_cost(booking, &entry->place);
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

void timetable_rebook_displaced(Timetable *timetable) {
    bool *open = NEW(&timetable->arena, bool, timetable->assignment_count);
    for (int at = 0; at < timetable->assignment_count; at++) {
        const Assignment *assignment = &timetable->assignments[at];
        open[at] = assignment_booked(assignment) < assignment->entry_count &&
                   !timetable_blocked(timetable, assignment);
        /* Assistants follow their lead. */
        for (int next = at + 1; open[at] && next < timetable->assignment_count &&
                                assignment_is_beside(assignment, &timetable->assignments[next]);
             next++)
            open[at] = !timetable_blocked(timetable, &timetable->assignments[next]);
    }
    Booking **displaced = NULL;
    int count = 0;
    for (int at = 0; at < timetable->bookings.count; at++)
        if (!timetable->destinations[at].taken)
            *APPEND(&timetable->arena, displaced, count) = &timetable->bookings.items[at];
    SORT(displaced, count, compare_need);
    for (int at = 0; at < count; at++)
        rehouse(timetable, displaced[at], open);
}
