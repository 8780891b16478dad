#include "rota/cover.h"

#include "base/number.h"
#include "echo/eligibility.h"

/* A duty with its overtime and the rest after it reaches at most this many days ahead. */
enum { REACH_DAYS = 6 };

/* By id as well, since a duty may be asked about through a changed copy. */
static bool is_same(const Duty *duty, const Duty *other) {
    return other && (duty == other || (duty->id && duty->id == other->id));
}

WeekLoad cover_week(const Timetable *timetable, const char *person, Date day, const Duty *except,
                    const Duty *also_except) {
    const DutySpan week = timetable_week(timetable, day);
    WeekLoad load = {0};
    for (const Duty *duty = week.first; duty != week.end; duty++) {
        if (duty_is_in_a_lab(duty) && text_equal(duty->person, person) && !is_same(duty, except) &&
            !is_same(duty, also_except)) {
            load.minutes += duty->minutes;
            load.overtime += duty_overtime(duty);
        }
    }
    return load;
}

/* Counted from the start of the week of `beside`. Labs and hospitals that the set-up does not have,
 * such as clinics, are NONE. */
static EchoSlot slot_of(const Timetable *timetable, const EchoProblem *problem, const Duty *duty,
                        const Duty *beside) {
    const int day = duty->date - date_week_start(beside->date, timetable->first_weekday);
    const int hospital = index_get(&problem->hospital_index, duty->hospital);
    return (EchoSlot){.lab = index_get(&problem->lab_index, duty->lab),
                      .shift =
                          hospital == NONE ? NONE : index_get(&problem->shift_index, duty->shift),
                      .hospital = hospital,
                      .day = day,
                      .start = day * MINUTES_PER_DAY + duty->start,
                      .minutes = duty->minutes,
                      .overtime_cap = duty->overtime_cap};
}

/* Dates do not repeat, and the echo department's working rules do not hold in the clinics. */
static Conflict conflict_between(const Timetable *timetable, const EchoProblem *problem,
                                 const Duty *duty, const Duty *other) {
    EchoProblem dated = *problem;
    dated.repeats = false;
    const EchoSlot own = slot_of(timetable, problem, duty, duty),
                   theirs = slot_of(timetable, problem, other, duty);
    const Conflict conflict = echo_conflict(&dated, &own, &theirs);
    const bool in_labs = duty_is_in_a_lab(duty) && duty_is_in_a_lab(other);
    return in_labs || conflict == CONFLICT_TIME ? conflict : CONFLICT_NONE;
}

static bool is_other_work(const Duty *other, const char *person, const Duty *duty,
                          const Duty *given_up) {
    return other->kind != WORK_DUTY && text_equal(other->person, person) && !is_same(other, duty) &&
           !is_same(other, given_up);
}

const Duty *cover_clash(const Timetable *timetable, const EchoProblem *problem, const char *person,
                        const Duty *duty, const Duty *given_up) {
    const DutySpan near =
        timetable_days(timetable, duty->date - REACH_DAYS, duty->date + REACH_DAYS);
    for (const Duty *other = near.first; other != near.end; other++)
        if (is_other_work(other, person, duty, given_up) &&
            conflict_between(timetable, problem, duty, other))
            return other;
    return NULL;
}

bool cover_is_free(const Timetable *timetable, const EchoProblem *problem, const char *person,
                   const Duty *duty, const Duty *given_up, Error *why_not) {
    if (timetable_on_leave(timetable, person, duty))
        return FAIL(why_not, "%s is on leave on %s.", person, date_label(duty->date).text);
    if (timetable_on_duty(timetable, person, duty))
        return FAIL(why_not, "%s has a duty on %s.", person, minute_label(duty_starts(duty)).text);
    const Duty *other = cover_clash(timetable, problem, person, duty, given_up);
    return !other ||
           FAIL(why_not, "%s cannot also work %s%s.", person, duty_label(other).text,
                echo_conflict_label(problem, conflict_between(timetable, problem, duty, other))
                    .text);
}

double cover_preference(const EchoProblem *problem, int specialist, const Duty *duty) {
    const EchoSlot slot = {.shift = index_get(&problem->shift_index, duty->shift),
                           .hospital = index_get(&problem->hospital_index, duty->hospital)};
    return slot.hospital == NONE ? NEUTRAL_PREFERENCE
                                 : echo_preference_for(problem, specialist, &slot);
}

static EchoWork work_of(const Timetable *timetable, const EchoProblem *problem, int specialist,
                        const Duty *duty, Arena *arena) {
    EchoSlot *slot = NEW(arena, EchoSlot, 1);
    *slot = slot_of(timetable, problem, duty, duty);
    return (EchoWork){specialist,
                      duty->kind == WORK_LEAD ? LEAD : echo_find_role(problem, duty->role), slot};
}

static EchoVerdict judge(const Timetable *timetable, const EchoProblem *problem, int specialist,
                         const Duty *duty, const Duty *given_up) {
    Arena scratch = {0};
    EchoProblem dated = *problem;
    dated.repeats = false;
    EchoWorks held = {0};
    const DutySpan week = timetable_week(timetable, duty->date);
    for (const Duty *other = week.first; other != week.end; other++)
        if (duty_is_in_a_lab(other) &&
            is_other_work(other, problem->specialists[specialist].name, duty, given_up))
            *APPEND(&scratch, held.items, held.count) =
                work_of(timetable, problem, specialist, other, &scratch);
    const EchoVerdict verdict =
        echo_judge_work(&dated, work_of(timetable, problem, specialist, duty, &scratch), held);
    arena_free(&scratch);
    return verdict;
}

bool cover_allows(const Timetable *timetable, const EchoProblem *problem, int specialist,
                  const Duty *duty, const Duty *given_up, Error *why_not) {
    const char *name = problem->specialists[specialist].name;
    const EchoSlot slot = slot_of(timetable, problem, duty, duty);
    if (slot.hospital == NONE || slot.lab == NONE ||
        (duty->kind == WORK_ASSIST && echo_find_role(problem, duty->role) == NONE))
        return FAIL(why_not, "%s is no longer part of the set-up.", duty_where(duty).text);
    if (!cover_is_free(timetable, problem, name, duty, given_up, why_not))
        return false;
    const EchoVerdict verdict = judge(timetable, problem, specialist, duty, given_up);
    return verdict.obstacle == OBSTACLE_NONE ||
           FAIL(why_not, "%s %s (%s).", name, verdict.why.text, duty_label(duty).text);
}

/* A person's limits on echoes in one week, and how much of each is used. */
typedef struct {
    const Timetable *timetable;
    const EchoProblem *problem;
    int specialist;
    Arena arena;
    EchoLimits *limits;
    double *amounts;
} EchoAccount;

/* Counts the place unless that would exceed a limit, and says whether it did. */
static bool count_place(EchoAccount *account, const Duty *duty, const Place *place, bool anyway) {
    const int type = index_get(&account->problem->type_index, place->type);
    if (type == NONE)
        return true;
    const EchoWork work =
        work_of(account->timetable, account->problem, account->specialist, duty, &account->arena);
    const EchoTerms terms = echo_terms_of_echo(account->limits, work, type);
    for (int at = 0; !anyway && at < terms.count; at++)
        if (account->amounts[terms.items[at].limit] + terms.items[at].coefficient >
            account->limits->items[terms.items[at].limit].maximum)
            return false;
    for (int at = 0; at < terms.count; at++)
        account->amounts[terms.items[at].limit] += terms.items[at].coefficient;
    return true;
}

/* By seat: whether it is within the lead's limits. Booked patients come first. */
static bool *seats_within_limits(const Timetable *timetable, const EchoProblem *problem,
                                 const Duty *duty, const Duty *given_up, Arena *arena) {
    EchoAccount account = {timetable, problem, index_get(&problem->specialist_index, duty->person)};
    account.limits = echo_limits_of(problem, account.specialist, &account.arena);
    account.amounts = NEW(&account.arena, double, account.limits->count);
    const DutySpan week = timetable_week(timetable, duty->date);
    for (const Duty *other = week.first; other != week.end; other++)
        if (is_other_work(other, duty->person, duty, given_up))
            for (int at = 0; at < other->seat_count; at++)
                count_place(&account, other, &other->seats[at].place, true);
    bool *within = NEW(arena, bool, duty->seat_count);
    for (int booked = 1; booked >= 0; booked--) {
        for (int at = 0; at < duty->seat_count; at++) {
            const Place *place = &duty->seats[at].place;
            if (place->taken == booked)
                within[at] =
                    count_place(&account, duty, place, place->starts < timetable->rules.now);
        }
    }
    arena_free(&account.arena);
    return within;
}

bool cover_keeps_limits(const Timetable *timetable, const EchoProblem *problem, const Duty *duty) {
    Arena scratch = {0};
    const bool *within = seats_within_limits(timetable, problem, duty, NULL, &scratch);
    bool all = true;
    for (int at = 0; at < duty->seat_count; at++)
        all &= within[at];
    arena_free(&scratch);
    return all;
}

static bool has_assistants(const Timetable *timetable, const Duty *duty) {
    const DutySpan day = timetable_days(timetable, duty->date, duty->date);
    for (const Duty *other = day.first; other != day.end; other++)
        if (other->kind == WORK_ASSIST && *other->person && duty_is_beside(duty, other))
            return true;
    return false;
}

Duty cover_assign(const Timetable *timetable, const EchoProblem *problem, int specialist,
                  const Duty *duty, const Duty *given_up, Mix mix, Arena *arena) {
    const EchoSpecialist *who = &problem->specialists[specialist];
    Duty changed = *duty;
    changed.person = who->name;
    if (duty->kind != WORK_LEAD)
        return changed;
    const int spent = cover_week(timetable, who->name, duty->date, duty, given_up).overtime;
    const int cap = has_assistants(timetable, duty) ? 0 : duty->overtime_cap;
    const int allowed = int_clamp(who->max_overtime - spent, 0, cap);
    const Layout layout = {mix, int_min(allowed, duty_overtime(duty)), allowed, .needs_help = true};
    layout_duty(timetable, problem, &changed, &layout, arena);

    const bool *within = seats_within_limits(timetable, problem, &changed, given_up, arena);
    const int laid_out = changed.seat_count;
    changed.seat_count = 0;
    for (int at = 0; at < laid_out; at++)
        if (within[at])
            changed.seats[changed.seat_count++] = changed.seats[at];
    return changed;
}

Duty cover_vacate(const Timetable *timetable, const EchoProblem *problem, const Duty *duty,
                  Arena *arena) {
    Duty changed = *duty;
    changed.person = "";
    layout_duty(timetable, problem, &changed, &(Layout){0}, arena);
    return changed;
}

static bool shift_has_changed(const Timetable *timetable, const Duty *duty) {
    const DutySpan day = timetable_days(timetable, duty->date, duty->date);
    for (const Duty *other = day.first; other != day.end; other++)
        if (text_equal(other->shift, duty->shift) && text_equal(other->hospital, duty->hospital) &&
            duty_changed(other))
            return true;
    return false;
}

static bool lacks_help(const Timetable *timetable, const EchoProblem *problem, const Duty *duty) {
    for (int at = 0; at < duty->seat_count; at++) {
        const char *type = duty->seats[at].place.type;
        const bool as_before = at > 0 && text_equal(type, duty->seats[at - 1].place.type);
        if (!as_before && *layout_missing_help(timetable, problem, duty, type).text)
            return true;
    }
    return false;
}

static bool is_needed(const Timetable *timetable, const EchoProblem *problem,
                      const Duty *assistant) {
    const int role = echo_find_role(problem, assistant->role);
    const DutySpan day = timetable_days(timetable, assistant->date, assistant->date);
    for (const Duty *lead = day.first; role != NONE && lead != day.end; lead++) {
        for (int at = 0; at < lead->seat_count && duty_is_beside(lead, assistant); at++) {
            const int type = index_get(&problem->type_index, lead->seats[at].place.type);
            if (type != NONE && echo_needs(problem, type, role))
                return true;
        }
    }
    return false;
}

void cover_settle_teams(Timetable *timetable, const EchoProblem *problem) {
    Arena *arena = &timetable->arena;
    const DutySpan all = timetable_days(timetable, NO_DATE, INT_MAX - 1);
    for (Duty *duty = all.first; duty != all.end; duty++) {
        if (!lacks_help(timetable, problem, duty) || !shift_has_changed(timetable, duty))
            continue;
        Duty changed = *duty;
        const int overtime = duty_overtime(duty);
        const Layout layout = {mix_of_duty(duty, arena), overtime, overtime, .needs_help = true};
        layout_duty(timetable, problem, &changed, &layout, arena);
        timetable_replace(timetable, duty, &changed);
    }
    for (Duty *duty = all.first; duty != all.end; duty++)
        if (duty->kind == WORK_ASSIST && *duty->person && !is_needed(timetable, problem, duty) &&
            shift_has_changed(timetable, duty))
            duty->person = "";
}
