#include "rota/publish.h"

#include "base/number.h"
#include "rota/cover.h"
#include "rota/repair.h"

/* A past day can be published once, so that earlier weeks can be entered. */
static bool is_settled(const Timetable *timetable, const Assignment *assignment,
                       bool day_published) {
    return day_published && assignment_starts(assignment) < timetable->rules.now;
}

static bool is_published(const Timetable *timetable, Date date, bool clinic) {
    const AssignmentSpan day = timetable_days(timetable, date, date);
    for (const Assignment *assignment = day.first; assignment != day.end; assignment++)
        if ((assignment->kind == WORK_CLINIC) == clinic && assignment->stored)
            return true;
    return false;
}

/* A lab has one assignment for each role in a shift; other work has one for each person. */
static Assignment *find_twin(const Timetable *timetable, const Assignment *wanted) {
    const AssignmentSpan day = timetable_days(timetable, wanted->date, wanted->date);
    for (Assignment *assignment = day.first; assignment != day.end; assignment++)
        if (assignment->kind == wanted->kind && text_equal(assignment->shift, wanted->shift) &&
            (assignment_is_in_a_lab(assignment) ? text_equal(assignment->lab, wanted->lab) &&
                                                      text_alike(assignment->role, wanted->role)
                                                : text_equal(assignment->person, wanted->person)))
            return assignment;
    return NULL;
}

/* Adds those of the wanted assignments that have no twin. */
static void add_missing(Timetable *timetable, const Assignment *wanted, int count) {
    Assignment *missing = NULL;
    int missing_count = 0;
    for (int at = 0; at < count; at++) {
        const bool later = is_published(timetable, wanted[at].date, wanted[at].kind == WORK_CLINIC);
        if (find_twin(timetable, &wanted[at]) || is_settled(timetable, &wanted[at], later))
            continue;
        Assignment *assignment = APPEND(&timetable->arena, missing, missing_count);
        *assignment = wanted[at];
        assignment->revision = later ? 1 : 0;
    }
    for (int at = 0; at < missing_count; at++)
        *APPEND(&timetable->arena, timetable->assignments, timetable->assignment_count) =
            missing[at];
    timetable_sort(timetable);
}

/* Makes `assignment` the next version of `old`. */
static void succeed(Assignment *assignment, const Assignment *old) {
    assignment->id = old->id;
    assignment->revision = old->revision;
    assignment->stored = old->stored;
    assignment->entries = old->entries;
    assignment->entry_count = old->entry_count;
}

static Assignment assignment_of_slot(const EchoProblem *problem, int slot, Date date) {
    const EchoSlot *where = &problem->slots[slot];
    return (Assignment){.date = date,
                        .shift = problem->shifts[where->shift].name,
                        .hospital = problem->hospitals[where->hospital],
                        .lab = problem->labs[where->lab].name,
                        .role = "",
                        .person = "",
                        .start = problem->shifts[where->shift].start,
                        .minutes = where->minutes,
                        .overtime_cap = where->overtime_cap};
}

/* The assignment as the plan has it, with the entries that it has now. */
static Assignment as_planned(const EchoProblem *problem, const EchoPlan *plan, int slot,
                             const Assignment *assignment) {
    Assignment planned = assignment_of_slot(problem, slot, assignment->date);
    succeed(&planned, assignment);
    planned.kind = assignment->kind;
    planned.role = assignment->role;
    const int person = assignment_planned_person(problem, plan, assignment);
    if (person != NONE)
        planned.person = problem->specialists[person].name;
    return planned;
}

/* Whether a repair has brought someone here from a lab that is closed in the same shift. */
static bool shelters(const Timetable *timetable, const EchoProblem *problem, const EchoPlan *plan,
                     const Assignment *assignment) {
    const AssignmentSpan day = timetable_days(timetable, assignment->date, assignment->date);
    for (const Assignment *other = day.first; *assignment->person && other != day.end; other++) {
        const int slot = assignment_slot(problem, other);
        if (slot != NONE && text_equal(other->shift, assignment->shift) &&
            text_equal(as_planned(problem, plan, slot, other).person, assignment->person) &&
            timetable_closed(timetable, other))
            return true;
    }
    return false;
}

/* Returns false if leave or a closure keeps the plan from being followed. */
static bool follow_plan(Timetable *timetable, const EchoProblem *problem, const EchoPlan *plan,
                        Assignment *assignment) {
    const int slot = assignment_slot(problem, assignment);
    Assignment planned = slot == NONE ? *assignment : as_planned(problem, plan, slot, assignment);
    ListLayout layout = {0};
    if (slot == NONE)
        planned.person = "";
    else if (timetable_blocked(timetable, &planned) ||
             (!*planned.person && shelters(timetable, problem, plan, assignment)))
        return false;
    else if (assignment->kind == WORK_LEAD)
        layout = (ListLayout){mix_of_slot(problem, plan, slot, &timetable->arena),
                              echo_slot_overtime(problem, plan, slot),
                              echo_slot_overtime(problem, plan, slot)};
    layout_assignment(timetable, problem, &planned, &layout, &timetable->arena);
    timetable_replace(timetable, assignment, &planned);
    return true;
}

static bool can_stand(const Timetable *timetable, const EchoProblem *problem,
                      const Assignment *assignment) {
    const int who = index_get(&problem->specialist_index, assignment->person);
    Error why_not;
    return who != NONE && !timetable_closed(timetable, assignment) &&
           cover_allows(timetable, problem, who, assignment, NULL, &why_not);
}

/* A night shift of another plan may reach across the edge of these days. */
static void repair_edges(Timetable *timetable, const EchoProblem *problem, Date from, Date to) {
    const AssignmentSpan span = timetable_days(timetable, from, to);
    for (Assignment *assignment = span.first; assignment != span.end; assignment++) {
        if (!assignment_is_in_a_lab(assignment) || !*assignment->person ||
            !assignment_changed(assignment) || (assignment->date != from && assignment->date != to))
            continue;
        const Assignment *other =
            cover_clash(timetable, problem, assignment->person, assignment, NULL);
        if (other && (other->date < from || other->date > to))
            repair_assignment(timetable, problem, assignment);
    }
}

typedef struct {
    Assignment *items;
    int count;
} Wanted;

static void add_team(const EchoProblem *problem, const EchoPlan *plan, Assignment lead, int slot,
                     Wanted *wanted, Arena *arena) {
    *APPEND(arena, wanted->items, wanted->count) = lead;
    for (int role = 0; role < problem->role_count; role++) {
        if (*echo_holder(problem, plan, slot, role) == NONE)
            continue;
        Assignment *assistant = APPEND(arena, wanted->items, wanted->count);
        *assistant = lead;
        assistant->kind = WORK_ASSIST;
        assistant->role = problem->roles[role];
    }
}

/* Makes the assignments of one kind, each of which belongs to a person, those that are wanted. */
static void replace_all(Timetable *timetable, WorkKind kind, Wanted wanted, Date from, Date to) {
    add_missing(timetable, wanted.items, wanted.count);
    bool *kept = NEW(&timetable->arena, bool, timetable->assignment_count);
    for (int at = 0; at < wanted.count; at++) {
        Assignment *twin = find_twin(timetable, &wanted.items[at]);
        if (!twin || is_settled(timetable, twin, twin->stored != NULL))
            continue;
        kept[twin - timetable->assignments] = true;
        succeed(&wanted.items[at], twin);
        *twin = wanted.items[at];
    }
    const AssignmentSpan span = timetable_days(timetable, from, to);
    for (Assignment *assignment = span.first; assignment != span.end; assignment++)
        if (assignment->kind == kind && !kept[assignment - timetable->assignments] &&
            !is_settled(timetable, assignment, true))
            assignment->person = "";
}

/* An assignment lasts as long as its shift does in the labs, and is at its person's first hospital.
 */
static Assignment assignment_of_duty(const EchoProblem *problem, const EchoDuty *other) {
    const int half_a_day = 240; /* where no lab is open in that shift */
    const EchoSpecialist *who = &problem->specialists[other->specialist];
    Assignment assignment = {.kind = WORK_DUTY,
                             .shift = problem->shifts[other->shift].name,
                             .hospital = who->home == NONE ? "" : problem->hospitals[who->home],
                             .lab = other->name,
                             .role = "",
                             .person = who->name,
                             .start = problem->shifts[other->shift].start};
    for (int lab = 0; lab < problem->lab_count; lab++) {
        const int slot = echo_slot_at(problem, lab, other->shift);
        if (slot != NONE)
            assignment.minutes = int_max(assignment.minutes, problem->slots[slot].minutes);
    }
    assignment.minutes = assignment.minutes > 0 ? assignment.minutes : half_a_day;
    return assignment;
}

static void publish_assignments(Timetable *timetable, const EchoProblem *problem, Date from,
                                Date to) {
    Wanted wanted = {0};
    for (int at = 0; at < problem->duty_count; at++) {
        const EchoDuty *other = &problem->duties[at];
        Assignment assignment = assignment_of_duty(problem, other);
        for (assignment.date = from; assignment.date <= to; assignment.date++)
            if (problem->shifts[other->shift].weekday == date_weekday(assignment.date) &&
                date_recurs(assignment.date, other->from, other->every_weeks) &&
                !timetable_blocked(timetable, &assignment))
                *APPEND(&timetable->arena, wanted.items, wanted.count) = assignment;
    }
    replace_all(timetable, WORK_DUTY, wanted, from, to);
}

void publish_echo(Timetable *timetable, const EchoProblem *problem, const EchoPlan *plan, Date from,
                  Date to) {
    Arena *arena = &timetable->arena;
    Wanted wanted = {0};
    Assignment **exceptions = NULL;
    int exception_count = 0;
    for (Date date = from; date <= to; date++)
        for (int slot = 0; slot < problem->slot_count; slot++)
            if (problem->shifts[problem->slots[slot].shift].weekday == date_weekday(date))
                add_team(problem, plan, assignment_of_slot(problem, slot, date), slot, &wanted,
                         arena);
    add_missing(timetable, wanted.items, wanted.count);
    publish_assignments(timetable, problem, from, to);

    const AssignmentSpan span = timetable_days(timetable, from, to);
    for (Assignment *assignment = span.first; assignment != span.end; assignment++)
        if (assignment_is_in_a_lab(assignment) &&
            !is_settled(timetable, assignment, assignment->stored != NULL) &&
            !follow_plan(timetable, problem, plan, assignment) && *assignment->person)
            *APPEND(arena, exceptions, exception_count) = assignment;
    for (int at = 0; at < exception_count; at++)
        if (!can_stand(timetable, problem, exceptions[at]))
            repair_assignment(timetable, problem, exceptions[at]);

    repair_edges(timetable, problem, from, to);
}

void publish_clinics(Timetable *timetable, const ClinicSession *sessions, int count,
                     const char *hospital, Date from, Date to) {
    Wanted wanted = {0};
    for (Date date = from; date <= to; date++) {
        for (const ClinicSession *session = sessions; session < sessions + count; session++) {
            const Assignment assignment = {.kind = WORK_CLINIC,
                                           .role = "",
                                           .date = date,
                                           .shift = session->shift,
                                           .hospital = hospital,
                                           .lab = session->clinic,
                                           .person = session->physician,
                                           .start = session->start,
                                           .minutes = session->minutes};
            if (session->weekday == date_weekday(date) &&
                !timetable_blocked(timetable, &assignment))
                *APPEND(&timetable->arena, wanted.items, wanted.count) = assignment;
        }
    }
    replace_all(timetable, WORK_CLINIC, wanted, from, to);
}
