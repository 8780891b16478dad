#include "echo/diagnose/reach.h"

#include "base/number.h"
#include "echo/eligibility.h"

#include <math.h>

/* One specialist's week, built up shift by shift. The slots of one shift start together, so nobody
 * takes two of them. */
typedef struct {
    const EchoProblem *problem;
    int specialist;
    int *lengths, length_count; /* the different ones in the shift at hand */
    int *longest;               /* by type: of an equipped slot in that shift, with overtime */
    int daily_minutes[DAYS_PER_WEEK];
    bool sums[MINUTES_PER_WEEK + 1]; /* the totals that the shifts so far can make */
} Survey;

static void note_length(Survey *survey, int minutes) {
    for (int at = 0; at < survey->length_count; at++)
        if (survey->lengths[at] == minutes)
            return;
    survey->lengths[survey->length_count++] = minutes;
}

static void extend_sums(Survey *survey, EchoReach *reach) {
    const EchoSpecialist *who = &survey->problem->specialists[survey->specialist];
    for (int sum = who->min_minutes - 1; sum >= 0 && !reach->hours_add_up; sum--) {
        for (int at = 0; survey->sums[sum] && at < survey->length_count; at++) {
            const int longer = sum + survey->lengths[at];
            if (longer <= who->max_minutes) {
                survey->sums[longer] = true;
                reach->hours_add_up |= longer >= who->min_minutes;
            }
        }
    }
}

/* Takes the slots from `first` that share its shift, and returns the one after them. */
static int survey_shift(Survey *survey, int first, EchoReach *reach) {
    const EchoProblem *problem = survey->problem;
    const EchoSpecialist *who = &problem->specialists[survey->specialist];
    int slot = first, minutes = 0, overtime = 0;
    double preference = 0;
    survey->length_count = 0;
    ZERO(survey->longest, problem->type_count);
    for (; slot < problem->slot_count && problem->slots[slot].shift == problem->slots[first].shift;
         slot++) {
        const EchoSlot *where = &problem->slots[slot];
        if (!echo_may_work(problem, survey->specialist, slot))
            continue;
        note_length(survey, where->minutes);
        minutes = int_max(minutes, where->minutes);
        overtime = int_max(overtime, where->overtime_cap);
        preference = fmax(preference, echo_preference(problem, survey->specialist, slot));
        for (int type = 0; type < problem->type_count; type++)
            if (problem->labs[where->lab].equipped[type])
                survey->longest[type] =
                    int_max(survey->longest[type],
                            where->minutes + int_min(where->overtime_cap, who->max_overtime));
    }
    survey->daily_minutes[problem->slots[first].day] += minutes;
    reach->overtime += overtime;
    reach->preference += preference;
    for (int type = 0; type < problem->type_count; type++)
        if (who->echo_minutes[type] > 0)
            reach->echoes[type] += survey->longest[type] / who->echo_minutes[type];
    extend_sums(survey, reach);
    return slot;
}

static int minutes_on_best_days(Survey *survey, const EchoSpecialist *who) {
    int sum = 0;
    for (int days = 0; days < int_min(who->max_days, DAYS_PER_WEEK); days++) {
        int *longest = survey->daily_minutes;
        for (int day = 1; day < DAYS_PER_WEEK; day++)
            if (survey->daily_minutes[day] > *longest)
                longest = &survey->daily_minutes[day];
        sum += int_min(*longest, who->max_daily_minutes);
        *longest = 0;
    }
    return sum;
}

static void survey_week(Survey *survey, EchoReach *reach) {
    const EchoProblem *problem = survey->problem;
    const EchoSpecialist *who = &problem->specialists[survey->specialist];
    ZERO(survey->sums, who->max_minutes + 1);
    survey->sums[0] = true;
    ZERO(survey->daily_minutes, DAYS_PER_WEEK);
    reach->hours_add_up = who->min_minutes == 0;
    for (int slot = 0; slot < problem->slot_count;)
        slot = survey_shift(survey, slot, reach);
    reach->open_minutes = minutes_on_best_days(survey, who);

    /* Pins may override the maximum. */
    const int pinned_minutes = echo_pinned_minutes(problem, survey->specialist);
    reach->hours_add_up |= pinned_minutes >= who->min_minutes;
    reach->minutes = int_min(reach->open_minutes, int_max(who->max_minutes, pinned_minutes));
    reach->overtime = int_min(reach->overtime, who->max_overtime);
    for (int type = 0; type < problem->type_count; type++)
        if (who->echo_minutes[type] > 0)
            reach->echoes[type] = int_min(reach->echoes[type], (reach->minutes + reach->overtime) /
                                                                   who->echo_minutes[type]);
}

EchoReach *echo_reach(const EchoProblem *problem, Arena *arena) {
    EchoReach *reaches = NEW(arena, EchoReach, problem->specialist_count);
    Survey *survey = NEW(arena, Survey, 1);
    survey->problem = problem;
    survey->lengths = NEW(arena, int, problem->lab_count);
    survey->longest = NEW(arena, int, problem->type_count);
    for (int specialist = 0; specialist < problem->specialist_count; specialist++) {
        survey->specialist = specialist;
        reaches[specialist].echoes = NEW(arena, int, problem->type_count);
        survey_week(survey, &reaches[specialist]);
    }
    return reaches;
}
