#include "rota/publish.h"

#include "base/number.h"
#include "rota/cover.h"
#include "rota/repair.h"

/* A past day can be published once, so that earlier weeks can be entered. */
static bool is_settled(const Timetable *timetable, const Duty *duty, bool day_published) {
    return day_published && duty_starts(duty) < timetable->rules.now;
}

static bool is_published(const Timetable *timetable, Date date, bool clinic) {
    const DutySpan day = timetable_days(timetable, date, date);
    for (const Duty *duty = day.first; duty != day.end; duty++)
        if ((duty->kind == WORK_CLINIC) == clinic && duty->stored)
            return true;
    return false;
}

/* A lab has one duty for each role in a shift; other work has one for each person. */
static Duty *find_twin(const Timetable *timetable, const Duty *wanted) {
    const DutySpan day = timetable_days(timetable, wanted->date, wanted->date);
    for (Duty *duty = day.first; duty != day.end; duty++)
        if (duty->kind == wanted->kind && text_equal(duty->shift, wanted->shift) &&
            (duty_is_in_a_lab(duty)
                 ? text_equal(duty->lab, wanted->lab) && text_alike(duty->role, wanted->role)
                 : text_equal(duty->person, wanted->person)))
            return duty;
    return NULL;
}

/* Adds those of the wanted duties that have no twin. */
static void add_missing(Timetable *timetable, const Duty *wanted, int count) {
    Duty *missing = NULL;
    int missing_count = 0;
    for (int at = 0; at < count; at++) {
        const bool later = is_published(timetable, wanted[at].date, wanted[at].kind == WORK_CLINIC);
        if (find_twin(timetable, &wanted[at]) || is_settled(timetable, &wanted[at], later))
            continue;
        Duty *duty = APPEND(&timetable->arena, missing, missing_count);
        *duty = wanted[at];
        duty->revision = later ? 1 : 0;
    }
    for (int at = 0; at < missing_count; at++)
        *APPEND(&timetable->arena, timetable->duties, timetable->duty_count) = missing[at];
    timetable_sort(timetable);
}

/* Makes `duty` the next version of `old`. */
static void succeed(Duty *duty, const Duty *old) {
    duty->id = old->id;
    duty->revision = old->revision;
    duty->stored = old->stored;
    duty->seats = old->seats;
    duty->seat_count = old->seat_count;
}

static Duty duty_of_slot(const EchoProblem *problem, int slot, Date date) {
    const EchoSlot *where = &problem->slots[slot];
    return (Duty){.date = date,
                  .shift = problem->shifts[where->shift].name,
                  .hospital = problem->hospitals[where->hospital],
                  .lab = problem->labs[where->lab].name,
                  .role = "",
                  .person = "",
                  .start = problem->shifts[where->shift].start,
                  .minutes = where->minutes,
                  .overtime_cap = where->overtime_cap};
}

/* The duty as the plan has it, with the seats that it has now. */
static Duty as_planned(const EchoProblem *problem, const EchoPlan *plan, int slot,
                       const Duty *duty) {
    Duty planned = duty_of_slot(problem, slot, duty->date);
    succeed(&planned, duty);
    planned.kind = duty->kind;
    planned.role = duty->role;
    const int person = duty_planned_person(problem, plan, duty);
    if (person != NONE)
        planned.person = problem->specialists[person].name;
    return planned;
}

/* Whether a repair has brought someone here from a lab that is closed in the same shift. */
static bool shelters(const Timetable *timetable, const EchoProblem *problem, const EchoPlan *plan,
                     const Duty *duty) {
    const DutySpan day = timetable_days(timetable, duty->date, duty->date);
    for (const Duty *other = day.first; *duty->person && other != day.end; other++) {
        const int slot = duty_slot(problem, other);
        if (slot != NONE && text_equal(other->shift, duty->shift) &&
            text_equal(as_planned(problem, plan, slot, other).person, duty->person) &&
            timetable_closed(timetable, other))
            return true;
    }
    return false;
}

/* Returns false if leave or a closure keeps the plan from being followed. */
static bool follow_plan(Timetable *timetable, const EchoProblem *problem, const EchoPlan *plan,
                        Duty *duty) {
    const int slot = duty_slot(problem, duty);
    Duty planned = slot == NONE ? *duty : as_planned(problem, plan, slot, duty);
    Layout layout = {0};
    if (slot == NONE)
        planned.person = "";
    else if (timetable_blocked(timetable, &planned) ||
             (!*planned.person && shelters(timetable, problem, plan, duty)))
        return false;
    else if (duty->kind == WORK_LEAD)
        layout = (Layout){mix_of_slot(problem, plan, slot, &timetable->arena),
                          echo_slot_overtime(problem, plan, slot),
                          echo_slot_overtime(problem, plan, slot)};
    layout_duty(timetable, problem, &planned, &layout, &timetable->arena);
    timetable_replace(timetable, duty, &planned);
    return true;
}

static bool can_stand(const Timetable *timetable, const EchoProblem *problem, const Duty *duty) {
    const int who = index_get(&problem->specialist_index, duty->person);
    Error why_not;
    return who != NONE && !timetable_closed(timetable, duty) &&
           cover_allows(timetable, problem, who, duty, NULL, &why_not);
}

/* A night shift of another plan may reach across the edge of these days. */
static void repair_edges(Timetable *timetable, const EchoProblem *problem, Date from, Date to) {
    const DutySpan span = timetable_days(timetable, from, to);
    for (Duty *duty = span.first; duty != span.end; duty++) {
        if (!duty_is_in_a_lab(duty) || !*duty->person || !duty_changed(duty) ||
            (duty->date != from && duty->date != to))
            continue;
        const Duty *other = cover_clash(timetable, problem, duty->person, duty, NULL);
        if (other && (other->date < from || other->date > to))
            repair_duty(timetable, problem, duty);
    }
}

typedef struct {
    Duty *items;
    int count;
} Wanted;

static void add_team(const EchoProblem *problem, const EchoPlan *plan, Duty lead, int slot,
                     Wanted *wanted, Arena *arena) {
    *APPEND(arena, wanted->items, wanted->count) = lead;
    for (int role = 0; role < problem->role_count; role++) {
        if (*echo_holder(problem, plan, slot, role) == NONE)
            continue;
        Duty *assistant = APPEND(arena, wanted->items, wanted->count);
        *assistant = lead;
        assistant->kind = WORK_ASSIST;
        assistant->role = problem->roles[role];
    }
}

/* Makes the duties of one kind, each of which belongs to a person, those that are wanted. */
static void replace_all(Timetable *timetable, WorkKind kind, Wanted wanted, Date from, Date to) {
    add_missing(timetable, wanted.items, wanted.count);
    bool *kept = NEW(&timetable->arena, bool, timetable->duty_count);
    for (int at = 0; at < wanted.count; at++) {
        Duty *twin = find_twin(timetable, &wanted.items[at]);
        if (!twin || is_settled(timetable, twin, twin->stored != NULL))
            continue;
        kept[twin - timetable->duties] = true;
        succeed(&wanted.items[at], twin);
        *twin = wanted.items[at];
    }
    const DutySpan span = timetable_days(timetable, from, to);
    for (Duty *duty = span.first; duty != span.end; duty++)
        if (duty->kind == kind && !kept[duty - timetable->duties] &&
            !is_settled(timetable, duty, true))
            duty->person = "";
}

/* A duty lasts as long as its shift does in the labs, and is at its person's first hospital. */
static Duty duty_outside_the_labs(const EchoProblem *problem, const EchoDuty *other) {
    const int half_a_day = 240; /* where no lab is open in that shift */
    const EchoSpecialist *who = &problem->specialists[other->specialist];
    Duty duty = {.kind = WORK_DUTY,
                 .shift = problem->shifts[other->shift].name,
                 .hospital = who->home == NONE ? "" : problem->hospitals[who->home],
                 .lab = other->name,
                 .role = "",
                 .person = who->name,
                 .start = problem->shifts[other->shift].start};
    for (int lab = 0; lab < problem->lab_count; lab++) {
        const int slot = echo_slot_at(problem, lab, other->shift);
        if (slot != NONE)
            duty.minutes = int_max(duty.minutes, problem->slots[slot].minutes);
    }
    duty.minutes = duty.minutes > 0 ? duty.minutes : half_a_day;
    return duty;
}

static void publish_duties(Timetable *timetable, const EchoProblem *problem, Date from, Date to) {
    Wanted wanted = {0};
    for (int at = 0; at < problem->duty_count; at++) {
        const EchoDuty *other = &problem->duties[at];
        Duty duty = duty_outside_the_labs(problem, other);
        for (duty.date = from; duty.date <= to; duty.date++)
            if (problem->shifts[other->shift].weekday == date_weekday(duty.date) &&
                date_recurs(duty.date, other->from, other->every_weeks) &&
                !timetable_blocked(timetable, &duty))
                *APPEND(&timetable->arena, wanted.items, wanted.count) = duty;
    }
    replace_all(timetable, WORK_DUTY, wanted, from, to);
}

void publish_echo(Timetable *timetable, const EchoProblem *problem, const EchoPlan *plan, Date from,
                  Date to) {
    Arena *arena = &timetable->arena;
    Wanted wanted = {0};
    Duty **exceptions = NULL;
    int exception_count = 0;
    for (Date date = from; date <= to; date++)
        for (int slot = 0; slot < problem->slot_count; slot++)
            if (problem->shifts[problem->slots[slot].shift].weekday == date_weekday(date))
                add_team(problem, plan, duty_of_slot(problem, slot, date), slot, &wanted, arena);
    add_missing(timetable, wanted.items, wanted.count);
    publish_duties(timetable, problem, from, to);

    const DutySpan span = timetable_days(timetable, from, to);
    for (Duty *duty = span.first; duty != span.end; duty++)
        if (duty_is_in_a_lab(duty) && !is_settled(timetable, duty, duty->stored != NULL) &&
            !follow_plan(timetable, problem, plan, duty) && *duty->person)
            *APPEND(arena, exceptions, exception_count) = duty;
    for (int at = 0; at < exception_count; at++)
        if (!can_stand(timetable, problem, exceptions[at]))
            repair_duty(timetable, problem, exceptions[at]);

    repair_edges(timetable, problem, from, to);
}

void publish_clinics(Timetable *timetable, const ClinicSession *sessions, int count,
                     const char *hospital, Date from, Date to) {
    Wanted wanted = {0};
    for (Date date = from; date <= to; date++) {
        for (const ClinicSession *session = sessions; session < sessions + count; session++) {
            const Duty duty = {.kind = WORK_CLINIC,
                               .role = "",
                               .date = date,
                               .shift = session->shift,
                               .hospital = hospital,
                               .lab = session->clinic,
                               .person = session->physician,
                               .start = session->start,
                               .minutes = session->minutes};
            if (session->weekday == date_weekday(date) && !timetable_blocked(timetable, &duty))
                *APPEND(&timetable->arena, wanted.items, wanted.count) = duty;
        }
    }
    replace_all(timetable, WORK_CLINIC, wanted, from, to);
}
