#include "rota/publish.h"

#include "base/number.h"
#include "rota/layout.h"

typedef struct {
    Timetable *timetable;
    const DatedWeek *week;
    const EchoProblem *problem;
    const EchoPlan *plan;
    Publication how;
    Arena scratch;
} Publisher;

typedef struct {
    Assignment *items;
    int count;
} Wanted;

/* One that cannot go on as it is may still be mended. */
static bool has_begun(const Timetable *timetable, const Assignment *assignment) {
    return assignment_starts(assignment) < timetable->rules.now && !assignment->fault;
}

/* Makes `assignment` the next version of `old`. */
static void succeed(const Timetable *timetable, Assignment *assignment, const Assignment *old) {
    assignment->id = old->id;
    assignment->revision = old->revision;
    assignment->stored = old->stored;
    assignment->entries = old->entries;
    assignment->entry_count = old->entry_count;
    assignment->taken_over = old->taken_over;
    if (old->stored && assignment_starts(old) < timetable->rules.now &&
        !text_equal(assignment->person, old->stored->person))
        assignment->taken_over = timetable->rules.now;
}

/* With no places yet. */
static Assignment as_planned(const Publisher *publisher, int slot, int role) {
    const EchoProblem *problem = publisher->problem;
    const EchoSlot *where = &problem->slots[slot];
    const int holder = *echo_holder(problem, publisher->plan, slot, role);
    const bool pinned = publisher->week->agreed[echo_post(problem, slot, role)];
    return (Assignment){.kind = role == LEAD ? WORK_LEAD : WORK_ASSIST,
                        .date = publisher->week->first + where->day,
                        .shift = problem->shifts[where->shift].name,
                        .hospital = problem->hospitals[where->hospital],
                        .lab = problem->labs[where->lab].name,
                        .role = role == LEAD ? "" : problem->roles[role],
                        .person = holder == NONE ? "" : problem->specialists[holder].name,
                        .start = problem->shifts[where->shift].start,
                        .minutes = where->minutes,
                        .overtime_cap = where->overtime_cap,
                        .pinned = pinned,
                        .typed = pinned && role == LEAD && publisher->week->typed[slot]};
}

static bool is_to_be_published(const Publisher *publisher, int slot) {
    const EchoSlot *where = &publisher->problem->slots[slot];
    return !where->begun && publisher->week->first + where->day >= publisher->how.from &&
           (!publisher->how.only || publisher->how.only[slot]);
}

/* They start with nobody on them, and are then filled like the others. */
static void add_missing_posts(Publisher *publisher) {
    const EchoProblem *problem = publisher->problem;
    const DatedWeek *week = publisher->week;
    Wanted missing = {0};
    for (int slot = 0; slot < problem->slot_count; slot++) {
        for (int role = LEAD; is_to_be_published(publisher, slot) && role < problem->role_count;
             role++) {
            Assignment assignment = as_planned(publisher, slot, role);
            if (week->published[echo_post(problem, slot, role)] ||
                (role != LEAD && !*assignment.person))
                continue;
            assignment.person = "";
            assignment.revision =
                week->published_from != NO_DATE && assignment.date >= week->published_from;
            *APPEND(&publisher->scratch, missing.items, missing.count) = assignment;
        }
    }
    timetable_add(publisher->timetable, missing.items, missing.count);
}

static bool is_as_planned(const Publisher *publisher, const Assignment *assignment,
                          const Assignment *planned, int slot) {
    const EchoProblem *problem = publisher->problem;
    const bool same_hours = assignment->start == planned->start &&
                            assignment->minutes == planned->minutes &&
                            assignment->overtime_cap == planned->overtime_cap;
    const bool keeps_hours = publisher->how.is_repair &&
                             (*assignment->person || assignment->minutes == planned->minutes);
    if (publisher->how.only || assignment->fault || !assignment->stored ||
        !(same_hours || keeps_hours) || !text_equal(assignment->person, planned->person) ||
        !text_equal(assignment->hospital, planned->hospital))
        return false;
    const int *counts = echo_slot_counts(problem, publisher->plan, slot);
    const int *published = echo_slot_counts(problem, publisher->week->terms->baseline, slot);
    return assignment->kind != WORK_LEAD ||
           memcmp(counts, published, (size_t)problem->type_count * GROUP_COUNT * sizeof *counts) ==
               0;
}

static void lay_out(Publisher *publisher, Assignment *assignment, Assignment changed, int slot,
                    ListLayout layout) {
    if (slot != NONE && assignment->kind == WORK_LEAD) {
        layout.mix = mix_of_slot(publisher->problem, publisher->plan, slot, &publisher->scratch);
        layout.overtime = echo_slot_overtime(publisher->problem, publisher->plan, slot);
        layout.within_mix = publisher->week->source != FROM_USUAL || layout.mix.count == 0 ||
                            !echo_slot_is_same(publisher->problem, publisher->plan,
                                               publisher->week->terms->usual, slot);
    }
    layout_assignment(publisher->timetable, publisher->problem, &changed, &layout,
                      &publisher->timetable->arena);
    timetable_replace(publisher->timetable, assignment, &changed);
}

/* Returns whether it was laid out anew. */
static bool follow_plan(Publisher *publisher, Assignment *assignment) {
    const int slot = week_slot_of(publisher->problem, assignment);
    int role;
    if (slot == NONE || !week_role_of(publisher->problem, assignment, &role)) {
        Assignment empty = *assignment;
        empty.person = "";
        empty.fault = NULL;
        empty.pinned = empty.typed = false;
        if (!publisher->how.only && !has_begun(publisher->timetable, assignment))
            lay_out(publisher, assignment, empty, NONE, (ListLayout){0});
        return false;
    }
    if (!is_to_be_published(publisher, slot))
        return false;
    Assignment planned = as_planned(publisher, slot, role);
    if (is_as_planned(publisher, assignment, &planned, slot)) {
        assignment->pinned = planned.pinned;
        assignment->typed = planned.typed;
        return false;
    }
    planned.role = assignment->role;
    succeed(publisher->timetable, &planned, assignment);
    lay_out(publisher, assignment, planned, slot, (ListLayout){0});
    return true;
}

/* The patients of this shift who have lost their place. */
static ListLayout guests_for(Publisher *publisher, const Assignment *list) {
    const AssignmentSpan day = timetable_days(publisher->timetable, list->date, list->date);
    ListLayout layout = {0};
    for (const Assignment *other = day.first; other != day.end; other++) {
        if (other == list || !other->stored || other->start != list->start ||
            other->entries == other->stored->entries)
            continue;
        for (int at = 0; at < other->stored->entry_count; at++) {
            Booking *booking = other->stored->entries[at].booking;
            if (booking && !timetable_destination(publisher->timetable, booking)->taken)
                *APPEND(&publisher->scratch, layout.guests, layout.guest_count) = booking;
        }
    }
    return layout;
}

void publish_week(Timetable *timetable, const DatedWeek *week, const EchoPlan *plan,
                  Publication how) {
    Publisher publisher = {timetable, week, week->problem, plan, how};
    publisher.how.from = int_max(how.from, week->first);
    add_missing_posts(&publisher);
    const AssignmentSpan span =
        timetable_days(timetable, publisher.how.from, week->first + DAYS_PER_WEEK - 1);
    Assignment **lists = NULL;
    int count = 0;
    for (Assignment *assignment = span.first; assignment != span.end; assignment++)
        if (assignment_is_in_a_lab(assignment) && follow_plan(&publisher, assignment) &&
            assignment->entry_count > 0)
            *APPEND(&publisher.scratch, lists, count) = assignment;
    for (int at = 0; week->terms->published && at < count; at++) {
        const ListLayout layout = guests_for(&publisher, lists[at]);
        if (layout.guest_count > 0)
            lay_out(&publisher, lists[at], *lists[at], week_slot_of(week->problem, lists[at]),
                    layout);
    }
    arena_free(&publisher.scratch);
}

static Assignment *find_twin(const Timetable *timetable, const Assignment *wanted) {
    const AssignmentSpan day = timetable_days(timetable, wanted->date, wanted->date);
    for (Assignment *assignment = day.first; assignment != day.end; assignment++)
        if (assignment->kind == wanted->kind && text_equal(assignment->person, wanted->person) &&
            text_equal(assignment->shift, wanted->shift))
            return assignment;
    return NULL;
}

static bool is_published(const Timetable *timetable, Date date, bool clinic) {
    const AssignmentSpan day = timetable_days(timetable, date, date);
    for (const Assignment *assignment = day.first; assignment != day.end; assignment++)
        if ((assignment->kind == WORK_CLINIC) == clinic && assignment->stored)
            return true;
    return false;
}

/* A past day can be published once, so that earlier weeks can be entered. */
static void add_missing_personal(Timetable *timetable, const Assignment *wanted, int count,
                                 Arena *arena) {
    Wanted missing = {0};
    for (int at = 0; at < count; at++) {
        const bool later = is_published(timetable, wanted[at].date, wanted[at].kind == WORK_CLINIC);
        if (find_twin(timetable, &wanted[at]) || (later && has_begun(timetable, &wanted[at])))
            continue;
        Assignment *assignment = APPEND(arena, missing.items, missing.count);
        *assignment = wanted[at];
        assignment->revision = later;
    }
    timetable_add(timetable, missing.items, missing.count);
}

void publish_personal(Timetable *timetable, WorkKind kind, const Assignment *wanted, int count,
                      Date from, Date to) {
    Arena scratch = {0};
    add_missing_personal(timetable, wanted, count, &scratch);
    const AssignmentSpan span = timetable_days(timetable, from, to);
    bool *kept = NEW(&scratch, bool, span.first ? span.end - span.first : 0);
    for (int at = 0; at < count; at++) {
        Assignment *twin = find_twin(timetable, &wanted[at]);
        if (!twin)
            continue;
        kept[twin - span.first] = true;
        if (!twin->stored || has_begun(timetable, twin))
            continue;
        Assignment next = wanted[at];
        succeed(timetable, &next, twin);
        next.pinned = twin->pinned;
        *twin = next;
    }
    for (Assignment *assignment = span.first; assignment != span.end; assignment++) {
        if (assignment->kind == kind && !kept[assignment - span.first] &&
            !has_begun(timetable, assignment)) {
            assignment->person = "";
            assignment->pinned = false;
        }
    }
    arena_free(&scratch);
}

/* A duty lasts as long as its shift does in the labs, and is at its person's first hospital. */
static Assignment assignment_of_duty(const DatedWeek *week, const EchoDuty *duty) {
    const int half_a_day = 240; /* where no lab is open in that shift */
    const EchoProblem *problem = week->problem;
    const EchoSpecialist *who = &problem->specialists[duty->specialist];
    Assignment assignment = {.kind = WORK_DUTY,
                             .date = week->first + problem->shifts[duty->shift].day,
                             .shift = problem->shifts[duty->shift].name,
                             .hospital = who->home == NONE ? "" : problem->hospitals[who->home],
                             .lab = duty->name,
                             .role = "",
                             .person = who->name,
                             .start = problem->shifts[duty->shift].start};
    for (int lab = 0; lab < problem->lab_count; lab++) {
        const int slot = echo_slot_at(problem, lab, duty->shift);
        if (slot != NONE)
            assignment.minutes = int_max(assignment.minutes, problem->slots[slot].minutes);
    }
    assignment.minutes = assignment.minutes > 0 ? assignment.minutes : half_a_day;
    return assignment;
}

void publish_duties(Timetable *timetable, const DatedWeek *week, Date from) {
    const EchoProblem *problem = week->problem;
    Arena scratch = {0};
    Wanted wanted = {0};
    for (const EchoDuty *duty = problem->duties; duty < problem->duties + problem->duty_count;
         duty++) {
        const Assignment assignment = assignment_of_duty(week, duty);
        if (assignment.date >= from && problem->specialists[duty->specialist].duty[duty->shift] &&
            !timetable_closed(timetable, &assignment) &&
            !calendar_absence(&timetable->calendar, assignment.person,
                              assignment_time(&assignment)))
            *APPEND(&scratch, wanted.items, wanted.count) = assignment;
    }
    publish_personal(timetable, WORK_DUTY, wanted.items, wanted.count, int_max(from, week->first),
                     week->first + DAYS_PER_WEEK - 1);
    arena_free(&scratch);
}
