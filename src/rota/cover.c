#include "rota/cover.h"

#include "base/number.h"
#include "echo/eligibility.h"

/* An assignment with its overtime and the rest after it reaches at most this many days ahead. */
enum { REACH_DAYS = 6 };

/* By id as well, since an assignment may be asked about through a changed copy. */
static bool is_same(const Assignment *assignment, const Assignment *other) {
    return other && (assignment == other || (assignment->id && assignment->id == other->id));
}

WeekLoad cover_week(const Timetable *timetable, const char *person, Date day,
                    const Assignment *except, const Assignment *also_except) {
    const AssignmentSpan week = timetable_week(timetable, day);
    WeekLoad load = {0};
    for (const Assignment *assignment = week.first; assignment != week.end; assignment++) {
        if (assignment_is_in_a_lab(assignment) && text_equal(assignment->person, person) &&
            !is_same(assignment, except) && !is_same(assignment, also_except)) {
            load.minutes += assignment->minutes;
            load.overtime += assignment_overtime(assignment);
        }
    }
    return load;
}

/* Counted from the start of the week of `beside`. Labs and hospitals that the set-up does not have,
 * such as clinics, are NONE. */
static EchoSlot slot_of(const Timetable *timetable, const EchoProblem *problem,
                        const Assignment *assignment, const Assignment *beside) {
    const int day = assignment->date - date_week_start(beside->date, timetable->first_weekday);
    const int hospital = index_get(&problem->hospital_index, assignment->hospital);
    return (EchoSlot){
        .lab = index_get(&problem->lab_index, assignment->lab),
        .shift = hospital == NONE ? NONE : index_get(&problem->shift_index, assignment->shift),
        .hospital = hospital,
        .day = day,
        .start = day * MINUTES_PER_DAY + assignment->start,
        .minutes = assignment->minutes,
        .overtime_cap = assignment->overtime_cap};
}

/* Dates do not repeat, and the echo department's working rules do not hold in the clinics. */
static Conflict conflict_between(const Timetable *timetable, const EchoProblem *problem,
                                 const Assignment *assignment, const Assignment *other) {
    EchoProblem dated = *problem;
    dated.repeats = false;
    const EchoSlot own = slot_of(timetable, problem, assignment, assignment),
                   theirs = slot_of(timetable, problem, other, assignment);
    const Conflict conflict = echo_conflict(&dated, &own, &theirs);
    const bool in_labs = assignment_is_in_a_lab(assignment) && assignment_is_in_a_lab(other);
    return in_labs || conflict == CONFLICT_TIME ? conflict : CONFLICT_NONE;
}

static bool is_other_work(const Assignment *other, const char *person, const Assignment *assignment,
                          const Assignment *given_up) {
    return other->kind != WORK_DUTY && text_equal(other->person, person) &&
           !is_same(other, assignment) && !is_same(other, given_up);
}

const Assignment *cover_clash(const Timetable *timetable, const EchoProblem *problem,
                              const char *person, const Assignment *assignment,
                              const Assignment *given_up) {
    const AssignmentSpan near =
        timetable_days(timetable, assignment->date - REACH_DAYS, assignment->date + REACH_DAYS);
    for (const Assignment *other = near.first; other != near.end; other++)
        if (is_other_work(other, person, assignment, given_up) &&
            conflict_between(timetable, problem, assignment, other))
            return other;
    return NULL;
}

bool cover_is_free(const Timetable *timetable, const EchoProblem *problem, const char *person,
                   const Assignment *assignment, const Assignment *given_up, Error *why_not) {
    if (timetable_on_leave(timetable, person, assignment))
        return FAIL(why_not, "%s is on leave on %s.", person, date_label(assignment->date).text);
    if (timetable_on_duty(timetable, person, assignment))
        return FAIL(why_not, "%s has a duty on %s.", person,
                    minute_label(assignment_starts(assignment)).text);
    const Assignment *other = cover_clash(timetable, problem, person, assignment, given_up);
    return !other ||
           FAIL(
               why_not, "%s cannot also work %s%s.", person, assignment_label(other).text,
               echo_conflict_label(problem, conflict_between(timetable, problem, assignment, other))
                   .text);
}

double cover_preference(const EchoProblem *problem, int specialist, const Assignment *assignment) {
    const EchoSlot slot = {.shift = index_get(&problem->shift_index, assignment->shift),
                           .hospital = index_get(&problem->hospital_index, assignment->hospital)};
    return slot.hospital == NONE ? NEUTRAL_PREFERENCE
                                 : echo_preference_for(problem, specialist, &slot);
}

static EchoWork work_of(const Timetable *timetable, const EchoProblem *problem, int specialist,
                        const Assignment *assignment, Arena *arena) {
    EchoSlot *slot = NEW(arena, EchoSlot, 1);
    *slot = slot_of(timetable, problem, assignment, assignment);
    return (EchoWork){
        specialist,
        assignment->kind == WORK_LEAD ? LEAD : echo_find_role(problem, assignment->role), slot};
}

static EchoVerdict judge(const Timetable *timetable, const EchoProblem *problem, int specialist,
                         const Assignment *assignment, const Assignment *given_up) {
    Arena scratch = {0};
    EchoProblem dated = *problem;
    dated.repeats = false;
    EchoWorks held = {0};
    const AssignmentSpan week = timetable_week(timetable, assignment->date);
    for (const Assignment *other = week.first; other != week.end; other++)
        if (assignment_is_in_a_lab(other) &&
            is_other_work(other, problem->specialists[specialist].name, assignment, given_up))
            *APPEND(&scratch, held.items, held.count) =
                work_of(timetable, problem, specialist, other, &scratch);
    const EchoVerdict verdict = echo_judge_work(
        &dated, work_of(timetable, problem, specialist, assignment, &scratch), held);
    arena_free(&scratch);
    return verdict;
}

bool cover_allows(const Timetable *timetable, const EchoProblem *problem, int specialist,
                  const Assignment *assignment, const Assignment *given_up, Error *why_not) {
    const char *name = problem->specialists[specialist].name;
    const EchoSlot slot = slot_of(timetable, problem, assignment, assignment);
    if (slot.hospital == NONE || slot.lab == NONE ||
        (assignment->kind == WORK_ASSIST && echo_find_role(problem, assignment->role) == NONE))
        return FAIL(why_not, "%s is no longer part of the set-up.",
                    assignment_where(assignment).text);
    if (!cover_is_free(timetable, problem, name, assignment, given_up, why_not))
        return false;
    const EchoVerdict verdict = judge(timetable, problem, specialist, assignment, given_up);
    return verdict.obstacle == OBSTACLE_NONE ||
           FAIL(why_not, "%s %s (%s).", name, verdict.why.text, assignment_label(assignment).text);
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
static bool count_place(EchoAccount *account, const Assignment *assignment, const Place *place,
                        bool anyway) {
    const int type = index_get(&account->problem->type_index, place->type);
    if (type == NONE)
        return true;
    const EchoWork work = work_of(account->timetable, account->problem, account->specialist,
                                  assignment, &account->arena);
    const EchoTerms terms = echo_terms_of_echo(account->limits, work, type);
    for (int at = 0; !anyway && at < terms.count; at++)
        if (account->amounts[terms.items[at].limit] + terms.items[at].coefficient >
            account->limits->items[terms.items[at].limit].maximum)
            return false;
    for (int at = 0; at < terms.count; at++)
        account->amounts[terms.items[at].limit] += terms.items[at].coefficient;
    return true;
}

/* By entry: whether it is within the lead's limits. Booked patients come first. */
static bool *entries_within_limits(const Timetable *timetable, const EchoProblem *problem,
                                   const Assignment *assignment, const Assignment *given_up,
                                   Arena *arena) {
    EchoAccount account = {timetable, problem,
                           index_get(&problem->specialist_index, assignment->person)};
    account.limits = echo_limits_of(problem, account.specialist, &account.arena);
    account.amounts = NEW(&account.arena, double, account.limits->count);
    const AssignmentSpan week = timetable_week(timetable, assignment->date);
    for (const Assignment *other = week.first; other != week.end; other++)
        if (is_other_work(other, assignment->person, assignment, given_up))
            for (int at = 0; at < other->entry_count; at++)
                count_place(&account, other, &other->entries[at].place, true);
    bool *within = NEW(arena, bool, assignment->entry_count);
    for (int booked = 1; booked >= 0; booked--) {
        for (int at = 0; at < assignment->entry_count; at++) {
            const Place *place = &assignment->entries[at].place;
            if (place->taken == booked)
                within[at] =
                    count_place(&account, assignment, place, place->starts < timetable->rules.now);
        }
    }
    arena_free(&account.arena);
    return within;
}

bool cover_keeps_limits(const Timetable *timetable, const EchoProblem *problem,
                        const Assignment *assignment) {
    Arena scratch = {0};
    const bool *within = entries_within_limits(timetable, problem, assignment, NULL, &scratch);
    bool all = true;
    for (int at = 0; at < assignment->entry_count; at++)
        all &= within[at];
    arena_free(&scratch);
    return all;
}

static bool has_assistants(const Timetable *timetable, const Assignment *assignment) {
    const AssignmentSpan day = timetable_days(timetable, assignment->date, assignment->date);
    for (const Assignment *other = day.first; other != day.end; other++)
        if (other->kind == WORK_ASSIST && *other->person && assignment_is_beside(assignment, other))
            return true;
    return false;
}

Assignment cover_assign(const Timetable *timetable, const EchoProblem *problem, int specialist,
                        const Assignment *assignment, const Assignment *given_up, EchoMix mix,
                        Arena *arena) {
    const EchoSpecialist *who = &problem->specialists[specialist];
    Assignment changed = *assignment;
    changed.person = who->name;
    if (assignment->kind != WORK_LEAD)
        return changed;
    const int spent =
        cover_week(timetable, who->name, assignment->date, assignment, given_up).overtime;
    const int cap = has_assistants(timetable, assignment) ? 0 : assignment->overtime_cap;
    const int allowed = int_clamp(who->max_overtime - spent, 0, cap);
    const ListLayout layout = {mix, int_min(allowed, assignment_overtime(assignment)), allowed,
                               .needs_help = true};
    layout_assignment(timetable, problem, &changed, &layout, arena);

    const bool *within = entries_within_limits(timetable, problem, &changed, given_up, arena);
    const int laid_out = changed.entry_count;
    changed.entry_count = 0;
    for (int at = 0; at < laid_out; at++)
        if (within[at])
            changed.entries[changed.entry_count++] = changed.entries[at];
    return changed;
}

Assignment cover_vacate(const Timetable *timetable, const EchoProblem *problem,
                        const Assignment *assignment, Arena *arena) {
    Assignment changed = *assignment;
    changed.person = "";
    layout_assignment(timetable, problem, &changed, &(ListLayout){0}, arena);
    return changed;
}

static bool shift_has_changed(const Timetable *timetable, const Assignment *assignment) {
    const AssignmentSpan day = timetable_days(timetable, assignment->date, assignment->date);
    for (const Assignment *other = day.first; other != day.end; other++)
        if (text_equal(other->shift, assignment->shift) &&
            text_equal(other->hospital, assignment->hospital) && assignment_changed(other))
            return true;
    return false;
}

static bool lacks_help(const Timetable *timetable, const EchoProblem *problem,
                       const Assignment *assignment) {
    for (int at = 0; at < assignment->entry_count; at++) {
        const char *type = assignment->entries[at].place.type;
        const bool as_before = at > 0 && text_equal(type, assignment->entries[at - 1].place.type);
        if (!as_before && *layout_missing_help(timetable, problem, assignment, type).text)
            return true;
    }
    return false;
}

static bool is_needed(const Timetable *timetable, const EchoProblem *problem,
                      const Assignment *assistant) {
    const int role = echo_find_role(problem, assistant->role);
    const AssignmentSpan day = timetable_days(timetable, assistant->date, assistant->date);
    for (const Assignment *lead = day.first; role != NONE && lead != day.end; lead++) {
        for (int at = 0; at < lead->entry_count && assignment_is_beside(lead, assistant); at++) {
            const int type = index_get(&problem->type_index, lead->entries[at].place.type);
            if (type != NONE && echo_needs(problem, type, role))
                return true;
        }
    }
    return false;
}

void cover_settle_teams(Timetable *timetable, const EchoProblem *problem) {
    Arena *arena = &timetable->arena;
    const AssignmentSpan all = timetable_days(timetable, NO_DATE, INT_MAX - 1);
    for (Assignment *assignment = all.first; assignment != all.end; assignment++) {
        if (!lacks_help(timetable, problem, assignment) ||
            !shift_has_changed(timetable, assignment))
            continue;
        Assignment changed = *assignment;
        const int overtime = assignment_overtime(assignment);
        const ListLayout layout = {mix_of_assignment(assignment, arena), overtime, overtime,
                                   .needs_help = true};
        layout_assignment(timetable, problem, &changed, &layout, arena);
        timetable_replace(timetable, assignment, &changed);
    }
    for (Assignment *assignment = all.first; assignment != all.end; assignment++)
        if (assignment->kind == WORK_ASSIST && *assignment->person &&
            !is_needed(timetable, problem, assignment) && shift_has_changed(timetable, assignment))
            assignment->person = "";
}
