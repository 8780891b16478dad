#include "rota/swap.h"

#include "echo/edit/refill.h"
#include "echo/eligibility.h"
#include "rota/layout.h"
#include "rota/publish.h"

static bool can_do_echoes(const Timetable *timetable, const EchoProblem *problem,
                          const Assignment *assignment, Error *error) {
    bool does_any = assignment->entry_count == 0;
    Label lacking = {{0}};
    for (int at = 0; at < assignment->entry_count; at++) {
        const Place *place = &assignment->entries[at].place;
        const bool qualified = layout_minutes(problem, assignment, place->type) > 0;
        const Label help = layout_missing_help(timetable, problem, assignment, place->type);
        if (place->taken && !qualified)
            return FAIL(error, "%s is not qualified for the %s booked on %s.", assignment->person,
                        place->type, minute_label(place->starts).text);
        if (*help.text)
            lacking = label_format("%s would need %s for %s on %s.", assignment->person, help.text,
                                   place->type, assignment_label(assignment).text);
        if (*help.text && place->taken)
            return FAIL(error, "%s", lacking.text);
        does_any |= qualified && !*help.text;
    }
    if (!does_any && *lacking.text)
        return FAIL(error, "%s", lacking.text);
    return does_any || FAIL(error, "%s is qualified for none of the echoes of %s.",
                            assignment->person, assignment_label(assignment).text);
}

static bool may_take(const DatedWeek *week, const Assignment *assignment, int slot, int role,
                     Error *error) {
    const EchoProblem *problem = week->problem;
    const int taker = index_get(&problem->specialist_index, assignment->person);
    if (taker == NONE)
        return FAIL(error, "%s is not an echo specialist.", assignment->person);
    EchoWork other;
    const EchoVerdict verdict = echo_judge_in_plan(
        problem, week->plan, (EchoWork){taker, role, &problem->slots[slot]}, &other);
    if (other.slot)
        return FAIL(
            error, "%s cannot also work %s, %s%s.", assignment->person,
            minute_label(minute_of(week->first, other.slot->start)).text,
            problem->labs[other.slot->lab].name,
            echo_conflict_label(problem, echo_conflict(problem, other.slot, &problem->slots[slot]))
                .text);
    return verdict.obstacle == OBSTACLE_NONE ||
           FAIL(error, "%s %s (%s).", assignment->person, verdict.why.text,
                assignment_label(assignment).text);
}

static void warn_of_short_week(const DatedWeek *week, const Assignment *before,
                               const Assignment *gained, Lines *warnings, Arena *arena) {
    const EchoProblem *problem = week->problem;
    const int who = index_get(&problem->specialist_index, before->person);
    const bool is_made_up = gained && assignment_is_in_a_lab(gained) &&
                            gained->minutes >= before->minutes &&
                            date_week_start(gained->date, date_weekday(week->first)) == week->first;
    if (who == NONE || is_made_up)
        return;
    const int minutes = echo_totals(problem, week->plan, arena).workloads[who].minutes;
    if (minutes < problem->specialists[who].min_minutes)
        lines_add(warnings, "%s would work %s in the week of %s, under the minimum of %s.",
                  before->person, label_duration(minutes).text, date_label(week->first).text,
                  label_duration(problem->specialists[who].min_minutes).text);
}

/* Whoever has left a lab may have been supervising the one next door. */
static bool leaves_nobody_alone(const Timetable *timetable, const EchoProblem *problem,
                                const Assignment *changed, Error *error) {
    const AssignmentSpan day = timetable_days(timetable, changed->date, changed->date);
    for (const Assignment *other = day.first; other != day.end; other++) {
        if (other == changed || other->fault || !text_equal(other->shift, changed->shift) ||
            !text_equal(other->hospital, changed->hospital))
            continue;
        for (int at = 0; at < other->entry_count; at++) {
            const char *type = other->entries[at].place.type;
            const Label help = layout_missing_help(timetable, problem, other, type);
            if (*help.text)
                return FAIL(error, "%s would be left without %s for %s on %s.", other->person,
                            help.text, type, assignment_label(other).text);
        }
    }
    return true;
}

/* The assignment already names its new person. `gained` is what its old one gets, or NULL. */
static bool hand_over_in_a_lab(const Rota *rota, Assignment *assignment, const Assignment *gained,
                               Lines *warnings, Arena *arena, Error *error) {
    Timetable *timetable = rota->timetable;
    DatedWeek *week = week_open(rota, date_week_start(assignment->date, timetable->first_weekday),
                                FROM_PUBLISHED, arena);
    const EchoProblem *problem = week->problem;
    const int slot = week_slot_of(problem, assignment);
    int role;
    if (slot == NONE || !week_role_of(problem, assignment, &role))
        return FAIL(error, "%s is no longer part of the set-up.",
                    assignment_where(assignment).text);
    if (!may_take(week, assignment, slot, role, error) ||
        !can_do_echoes(timetable, problem, assignment, error) ||
        !leaves_nobody_alone(timetable, problem, assignment, error))
        return false;
    warn_of_short_week(week, assignment->stored, gained, warnings, arena);
    if (role == LEAD) {
        bool *only = NEW(arena, bool, problem->slot_count);
        only[slot] = true;
        echo_refill(problem, week->plan, slot, echo_slot_counts(problem, week->terms->booked, slot),
                    echo_slot_counts(problem, week->plan, slot));
        echo_settle_teams(problem, week->plan, slot);
        publish_week(timetable, week, week->plan, (Publication){week->first, only});
    }
    assignment->pinned = true;
    return true;
}

static bool is_free_for_clinic(const Timetable *timetable, const Assignment *assignment,
                               Error *error) {
    const char *absence =
        calendar_absence(&timetable->calendar, assignment->person, assignment_time(assignment));
    if (absence)
        return FAIL(error, "%s %s on %s.", assignment->person, absence,
                    date_label(assignment->date).text);
    const AssignmentSpan near =
        timetable_days(timetable, assignment->date - 1, assignment->date + 1);
    for (const Assignment *other = near.first; other != near.end; other++)
        if (other != assignment && other->kind != WORK_DUTY &&
            text_equal(other->person, assignment->person) &&
            assignment_starts(other) < assignment_ends(assignment) &&
            assignment_starts(assignment) < assignment_ends(other) + other->overtime_cap)
            return FAIL(error, "%s cannot also work %s.", assignment->person,
                        assignment_label(other).text);
    return true;
}

bool swap_assignments(const Rota *rota, Assignment *given, const char *taker, Assignment *returned,
                      Lines *warnings, Error *error) {
    Assignment *const assignments[] = {given, returned};
    const char *const people[] = {taker, given->person};
    const int count = returned ? 2 : 1;
    if (text_equal(taker, given->person))
        return FAIL(error, "A swap needs two different people.");
    for (int at = 0; at < count; at++) {
        Assignment *assignment = assignments[at];
        if (assignment_starts(assignment) < rota->timetable->rules.now)
            return FAIL(error, "%s has already begun.", assignment_label(assignment).text);
        if (timetable_closed(rota->timetable, assignment))
            return FAIL(error, "%s is closed.", assignment_label(assignment).text);
        assignment->person = people[at];
        assignment->fault = NULL;
        assignment->pinned = true;
    }
    Arena arena = {0};
    bool done = true;
    for (int at = 0; done && at < count; at++) {
        if (assignments[at]->kind == WORK_CLINIC)
            done = is_free_for_clinic(rota->timetable, assignments[at], error);
        else
            done = hand_over_in_a_lab(rota, assignments[at], assignments[1 - at], warnings, &arena,
                                      error);
    }
    arena_free(&arena);
    return done;
}
