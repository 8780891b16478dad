#include "rota/timetable.h"

#include "base/number.h"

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

Label assignment_fault_label(const Assignment *assignment) {
    static const struct {
        const char *fault, *words;
        bool is_personal;
    } faults[] = {
        {"closed", "it is closed"},
        {"lab hours", "the lab's hours have changed"},
        {"equipment", "the lab has lost equipment for its echoes"},
        {"leave", "is on leave", true},
        {"has left", "is not with the department then", true},
        {"duty", "has a duty then", true},
        {"skill", "no longer has the skill or the pace for it", true},
        {"contract", "can no longer work it under their contract", true},
    };
    for (int at = 0; assignment->fault && at < COUNT(faults); at++)
        if (text_equal(assignment->fault, faults[at].fault))
            return faults[at].is_personal
                       ? label_format("%s %s", assignment->person, faults[at].words)
                       : label_format("%s", faults[at].words);
    return (Label){{0}};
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

bool assignment_is_to_be_saved(const Assignment *assignment) {
    return assignment_changed(assignment) || assignment->pinned != assignment->stored->pinned ||
           assignment->typed != assignment->stored->typed;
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

void timetable_settle(Timetable *timetable) {
    SORT(timetable->assignments, timetable->assignment_count, compare_assignments);
    Arena *arena = &timetable->arena;
    const Bookings *bookings = &timetable->bookings;
    Index by_place = {0};
    timetable->booking_before = NEW(arena, int, bookings->count);
    timetable->destinations = NEW(arena, Place, bookings->count);
    timetable->booking_days = NEW(arena, Date, bookings->count);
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
                entry->place.taken
                    ? index_get(&by_place, label_format("%lld", (long long)entry->place.id).text)
                    : NONE;
            entry->booking = holder == NONE ? NULL : &bookings->items[holder];
            if (holder != NONE)
                timetable->booking_days[holder] = assignment->date;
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

void timetable_add(Timetable *timetable, const Assignment *assignments, int count) {
    int in_order = timetable->assignment_count;
    for (int at = 0; at < count; at++)
        in_order = int_min(in_order, first_on_or_after(timetable, assignments[at].date));
    for (int at = 0; at < count; at++)
        *APPEND(&timetable->arena, timetable->assignments, timetable->assignment_count) =
            assignments[at];
    if (count > 0)
        SORT(timetable->assignments + in_order, timetable->assignment_count - in_order,
             compare_assignments);
}

uint64_t timetable_fingerprint(const Timetable *timetable, Date from, Date to) {
    uint64_t sum = 0;
    const AssignmentSpan span = timetable_days(timetable, from, to);
    for (const Assignment *assignment = span.first; assignment != span.end; assignment++) {
        const Assignment *stored = assignment->stored;
        if (!stored)
            continue;
        uint64_t hash = number_hash(number_hash(TEXT_HASH_START, stored->id), stored->revision);
        for (int at = 0; at < stored->entry_count; at++)
            hash = number_hash(hash, stored->entries[at].place.id);
        sum += hash;
    }
    for (int at = 0; at < timetable->bookings.count; at++) {
        const Booking *booking = &timetable->bookings.items[at];
        if (timetable->booking_days[at] >= from && timetable->booking_days[at] <= to)
            sum += number_hash(
                number_hash(number_hash(TEXT_HASH_START, booking->id), booking->place.id),
                booking->status);
    }
    return sum;
}

bool timetable_closed(const Timetable *timetable, const Assignment *assignment) {
    if (assignment->fault && text_equal(assignment->fault, "closed"))
        return true;
    if (assignment->kind == WORK_CLINIC)
        return calendar_closes_clinics(&timetable->calendar, assignment_time(assignment));
    return calendar_is_closed(&timetable->calendar, assignment->hospital,
                              assignment_is_in_a_lab(assignment) ? assignment->lab : "",
                              assignment_time(assignment));
}

bool timetable_blocked(const Timetable *timetable, const Assignment *assignment) {
    return *assignment->person && assignment->fault &&
           assignment_ends(assignment) > timetable->rules.now;
}

void timetable_add_leave(Timetable *timetable, Leave leave) {
    *APPEND(&timetable->arena, timetable->calendar.leave, timetable->calendar.leave_count) = leave;
    const AssignmentSpan span = timetable_days(timetable, leave.from - 1, leave.to);
    for (Assignment *assignment = span.first; assignment != span.end; assignment++)
        if (text_equal(assignment->person, leave.person) &&
            leave_covers(&leave, assignment_time(assignment)) &&
            assignment_ends(assignment) > timetable->rules.now)
            assignment->fault = "leave";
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
