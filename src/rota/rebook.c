#include "rota/rebook.h"

#include "base/number.h"

/* What a new time costs a patient, in minutes of delay. */
enum {
    EARLIER_DAY_FACTOR = 3,
    LOST_WISH_COST = 2 * MINUTES_PER_DAY,
    OTHER_HOSPITAL_COST = 2 * MINUTES_PER_DAY,
    OVERDUE_COST = 100 * MINUTES_PER_WEEK,
    /* For each step of the urgency of a patient who must give way. */
    BUMPING_COST = 10 * MINUTES_PER_WEEK,
};

typedef struct {
    Timetable *timetable;
    bool *open; /* by assignment: its places can be had */
} Rebooking;

static int moving_cost(const Booking *booking, const Place *place) {
    const Date day = minute_date(place->starts);
    const int distance = abs(place->starts - booking->place.starts);
    return distance * (day < minute_date(booking->place.starts) ? EARLIER_DAY_FACTOR : 1) +
           (text_equal(place->hospital, booking->place.hospital) ? 0 : OTHER_HOSPITAL_COST) +
           (request_wishes_met(&booking->request, place) ? 0 : LOST_WISH_COST) +
           (request_is_missed_by(&booking->request, place) ? OVERDUE_COST : 0);
}

/* Nobody who expects a later day is called in for today, or sooner than their notice, and no
 * outpatient for earlier today. */
static Minute earliest_call(const Booking *booking, Date today) {
    const Minute expected = booking->place.starts;
    const int notice = booking->request.short_notice ? 0 : booking->request.notice_days;
    if (minute_date(expected) > today)
        return minute_of(int_min(minute_date(expected), today + int_max(1, notice)), 0);
    return *booking->request.inpatient_at ? minute_of(today, 0) : expected;
}

static int urgency_of(const Booking *booking) {
    return int_max(1, booking->request.urgency);
}

/* Only a deadline that the old place met is worth another patient's time. */
static bool may_bump(const Booking *booking, const ListEntry *entry) {
    const Booking *holder = entry->booking;
    return holder && !entry->place.overbooked && holder->status == BOOKING_BOOKED &&
           urgency_of(holder) < urgency_of(booking) && booking->request.due_by != NO_DATE &&
           !request_is_missed_by(&booking->request, &booking->place) &&
           !request_is_missed_by(&booking->request, &entry->place);
}

/* The best free place or, with `bumping`, the best of those that the patient may take from another.
 */
static ListEntry *find_place(const Rebooking *rebooking, const Booking *booking, bool bumping) {
    const Timetable *timetable = rebooking->timetable;
    const Wishes wishes = wishes_of_request(&booking->request);
    BookingRules rules = timetable->rules;
    rules.now = int_max(rules.now, earliest_call(booking, minute_date(rules.now)));
    ListEntry *best = NULL;
    int best_cost = INT_MAX;
    for (int at = 0; at < timetable->assignment_count; at++) {
        const Assignment *assignment = &timetable->assignments[at];
        if (assignment_starts(assignment) - booking->place.starts >= best_cost)
            break; /* the delay alone costs more */
        for (int index = 0; rebooking->open[at] && index < assignment->entry_count; index++) {
            ListEntry *entry = &assignment->entries[index];
            if (bumping ? !may_bump(booking, entry) : entry->place.taken)
                continue;
            Place place = entry->place;
            place.taken = false;
            const int cost = moving_cost(booking, &place) +
                             (bumping ? BUMPING_COST * urgency_of(entry->booking) : 0);
            if (cost < best_cost && place_suits(&place, &wishes, &rules) &&
                timetable_patient_free(timetable, booking, &place)) {
                best = entry;
                best_cost = cost;
            }
        }
    }
    return best;
}

/* Returns whoever had to give way, or NULL. */
static Booking *rehouse(const Rebooking *rebooking, Booking *booking) {
    ListEntry *entry = find_place(rebooking, booking, false);
    if (urgency_of(booking) > 1 &&
        (!entry || request_is_missed_by(&booking->request, &entry->place))) {
        ListEntry *taken = find_place(rebooking, booking, true);
        entry = taken ? taken : entry;
    }
    if (!entry)
        return NULL;
    Booking *bumped = entry->booking;
    if (bumped)
        timetable_destination(rebooking->timetable, bumped)->taken = false;
    entry->booking = booking;
    entry->place.taken = true;
    *timetable_destination(rebooking->timetable, booking) = entry->place;
    return bumped;
}

static int compare_need(const void *a, const void *b) {
    const Booking *first = *(Booking *const *)a, *second = *(Booking *const *)b;
    const int order = booking_compare_waiting(first, second);
    return order ? order : COMPARE(first, second);
}

/* A list's assistants follow their lead. */
static bool is_open(const Timetable *timetable, int lead) {
    const Assignment *first = &timetable->assignments[lead];
    const Assignment *end = timetable->assignments + timetable->assignment_count;
    for (const Assignment *member = first; member < end && assignment_is_beside(first, member);
         member++)
        if (timetable_blocked(timetable, member))
            return false;
    return first->entry_count > 0 && *first->person;
}

void rebook_displaced(Timetable *timetable) {
    const Rebooking rebooking = {timetable,
                                 NEW(&timetable->arena, bool, timetable->assignment_count)};
    for (int at = 0; at < timetable->assignment_count; at++)
        rebooking.open[at] = is_open(timetable, at);
    Booking **displaced = NULL;
    int count = 0;
    for (int at = 0; at < timetable->bookings.count; at++)
        if (!timetable->destinations[at].taken)
            *APPEND(&timetable->arena, displaced, count) = &timetable->bookings.items[at];
    SORT(displaced, count, compare_need);
    for (int at = 0; at < count; at++) {
        Booking *bumped = rehouse(&rebooking, displaced[at]);
        if (!bumped)
            continue;
        displaced[at] = bumped;
        SORT(displaced + at, count - at, compare_need);
        at--;
    }
}
