#include "rota/swap.h"

#include "rota/cover.h"

static bool can_do_echoes(const Timetable *timetable, const EchoProblem *problem, const Duty *duty,
                          const Duty *changed, Error *error) {
    for (int at = 0; at < duty->seat_count; at++) {
        const Place *place = &duty->seats[at].place;
        if (place->taken && !layout_minutes(problem, changed, place->type))
            return FAIL(error, "%s is not qualified for the %s booked on %s.", changed->person,
                        place->type, minute_label(place->starts).text);
        const Label help = layout_missing_help(timetable, problem, changed, place->type);
        if (*help.text && (place->taken || changed->seat_count == 0))
            return FAIL(error, "%s would need %s for %s on %s.", changed->person, help.text,
                        place->type, duty_label(duty).text);
    }
    return changed->seat_count > 0 || duty->seat_count == 0 ||
           FAIL(error, "%s is qualified for none of the echoes of %s.", changed->person,
                duty_label(duty).text);
}

/* Fills in the duty as it would be with the person on it. */
static bool hand_over(Timetable *timetable, const EchoProblem *problem, const Duty *duty,
                      const char *person, const Duty *given_up, Duty *changed, Error *error) {
    if (duty_starts(duty) < timetable->rules.now)
        return FAIL(error, "%s has already begun.", duty_label(duty).text);
    if (timetable_closed(timetable, duty))
        return FAIL(error, "%s is closed.", duty_label(duty).text);
    if (duty->kind == WORK_CLINIC) {
        *changed = *duty;
        changed->person = person;
        return cover_is_free(timetable, problem, person, duty, given_up, error);
    }
    const int who = index_get(&problem->specialist_index, person);
    if (who == NONE)
        return FAIL(error, "%s is not an echo specialist.", person);
    if (!cover_allows(timetable, problem, who, duty, given_up, error))
        return false;
    *changed = cover_assign(timetable, problem, who, duty, given_up,
                            mix_of_duty(duty, &timetable->arena), &timetable->arena);
    return can_do_echoes(timetable, problem, duty, changed, error);
}

static int week_minutes(const Timetable *timetable, const Duty *duty) {
    return cover_week(timetable, duty->person, duty->date, NULL, NULL).minutes;
}

static void warn_of_short_week(const Timetable *timetable, const EchoProblem *problem,
                               const Duty *lost, int minutes_before, Lines *warnings) {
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
                                const Duty *before, Error *error) {
    const int left = index_get(&problem->specialist_index, before->person);
    const DutySpan day = timetable_days(timetable, before->date, before->date);
    for (const Duty *other = day.first; left != NONE && other != day.end; other++) {
        if (!text_equal(other->shift, before->shift) ||
            !text_equal(other->hospital, before->hospital))
            continue;
        for (int at = 0; at < other->seat_count; at++) {
            const char *type = other->seats[at].place.type;
            const Label help = layout_missing_help(timetable, problem, other, type);
            if (*help.text)
                return FAIL(error, "%s would be left without %s for %s on %s.", other->person,
                            help.text, type, duty_label(other).text);
        }
    }
    return true;
}

bool swap_duties(Timetable *timetable, const EchoProblem *problem, Duty *given, const char *taker,
                 Duty *returned, Lines *warnings, Error *error) {
    Duty *const duties[] = {given, returned};
    const char *const people[] = {taker, given->person};
    const int count = returned ? 2 : 1;
    Duty before[2], after[2];
    int minutes[2];
    if (text_equal(taker, given->person))
        return FAIL(error, "A swap needs two different people.");
    for (int at = 0; at < count; at++) {
        before[at] = *duties[at];
        minutes[at] = week_minutes(timetable, duties[at]);
        if (!hand_over(timetable, problem, duties[at], people[at], duties[1 - at], &after[at],
                       error))
            return false;
    }
    for (int at = 0; at < count; at++)
        timetable_replace(timetable, duties[at], &after[at]);
    for (int at = 0; at < count; at++) {
        if (!leaves_nobody_alone(timetable, problem, &before[at], error))
            return false;
        warn_of_short_week(timetable, problem, &before[at], minutes[at], warnings);
    }
    return true;
}
