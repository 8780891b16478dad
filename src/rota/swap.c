#include "rota/swap.h"

#include "rota/cover.h"

static bool can_do_echoes(const Timetable *timetable, const EchoProblem *problem,
                          const Assignment *assignment, const Assignment *changed, Error *error) {
    for (int at = 0; at < assignment->entry_count; at++) {
        const Place *place = &assignment->entries[at].place;
        if (place->taken && !layout_minutes(problem, changed, place->type))
            return FAIL(error, "%s is not qualified for the %s booked on %s.", changed->person,
                        place->type, minute_label(place->starts).text);
        const Label help = layout_missing_help(timetable, problem, changed, place->type);
        if (*help.text && (place->taken || changed->entry_count == 0))
            return FAIL(error, "%s would need %s for %s on %s.", changed->person, help.text,
                        place->type, assignment_label(assignment).text);
    }
    return changed->entry_count > 0 || assignment->entry_count == 0 ||
           FAIL(error, "%s is qualified for none of the echoes of %s.", changed->person,
                assignment_label(assignment).text);
}

/* Fills in the assignment as it would be with the person on it. */
static bool hand_over(Timetable *timetable, const EchoProblem *problem,
                      const Assignment *assignment, const char *person, const Assignment *given_up,
                      Assignment *changed, Error *error) {
    if (assignment_starts(assignment) < timetable->rules.now)
        return FAIL(error, "%s has already begun.", assignment_label(assignment).text);
    if (timetable_closed(timetable, assignment))
        return FAIL(error, "%s is closed.", assignment_label(assignment).text);
    if (assignment->kind == WORK_CLINIC) {
        *changed = *assignment;
        changed->person = person;
        return cover_is_free(timetable, problem, person, assignment, given_up, error);
    }
    const int who = index_get(&problem->specialist_index, person);
    if (who == NONE)
        return FAIL(error, "%s is not an echo specialist.", person);
    if (!cover_allows(timetable, problem, who, assignment, given_up, error))
        return false;
    *changed = cover_assign(timetable, problem, who, assignment, given_up,
                            mix_of_assignment(assignment, &timetable->arena), &timetable->arena);
    return can_do_echoes(timetable, problem, assignment, changed, error);
}

static int week_minutes(const Timetable *timetable, const Assignment *assignment) {
    return cover_week(timetable, assignment->person, assignment->date, NULL, NULL).minutes;
}

static void warn_of_short_week(const Timetable *timetable, const EchoProblem *problem,
                               const Assignment *lost, int minutes_before, Lines *warnings) {
    const int who = index_get(&problem->specialist_index, lost->person),
              minutes = week_minutes(timetable, lost);
    if (who != NONE && minutes < minutes_before && minutes < problem->specialists[who].min_minutes)
        lines_add(warnings, "%s would work %s in the week of %s, under the minimum of %s.",
                  lost->person, label_duration(minutes).text,
                  date_label(date_week_start(lost->date, timetable->first_weekday)).text,
                  label_duration(problem->specialists[who].min_minutes).text);
}

/* Whoever has left a lab may have been supervising the one next door. */
static bool leaves_nobody_alone(const Timetable *timetable, const EchoProblem *problem,
                                const Assignment *before, Error *error) {
    const int left = index_get(&problem->specialist_index, before->person);
    const AssignmentSpan day = timetable_days(timetable, before->date, before->date);
    for (const Assignment *other = day.first; left != NONE && other != day.end; other++) {
        if (!text_equal(other->shift, before->shift) ||
            !text_equal(other->hospital, before->hospital))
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

bool swap_assignments(Timetable *timetable, const EchoProblem *problem, Assignment *given,
                      const char *taker, Assignment *returned, Lines *warnings, Error *error) {
    Assignment *const assignments[] = {given, returned};
    const char *const people[] = {taker, given->person};
    const int count = returned ? 2 : 1;
    Assignment before[2], after[2];
    int minutes[2];
    if (text_equal(taker, given->person))
        return FAIL(error, "A swap needs two different people.");
    for (int at = 0; at < count; at++) {
        before[at] = *assignments[at];
        minutes[at] = week_minutes(timetable, assignments[at]);
        if (!hand_over(timetable, problem, assignments[at], people[at], assignments[1 - at],
                       &after[at], error))
            return false;
    }
    for (int at = 0; at < count; at++)
        timetable_replace(timetable, assignments[at], &after[at]);
    for (int at = 0; at < count; at++) {
        if (!leaves_nobody_alone(timetable, problem, &before[at], error))
            return false;
        warn_of_short_week(timetable, problem, &before[at], minutes[at], warnings);
    }
    return true;
}
