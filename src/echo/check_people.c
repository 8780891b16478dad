/* Written plainly, and without the tables of rules.c, so that it is a second opinion on them. */
#include "echo/check_people.h"

#include "base/number.h"

/* What `check` warns of even where no rule forbids it. A break shorter than LEAST_BREAK between
 * two days' shifts does not end a stretch. */
enum { LONGEST_STRETCH = 13 * 60, LEAST_REST = 11 * 60, LEAST_BREAK = 4 * 60 };

/* One person's week. */
typedef struct {
    const EchoProblem *problem;
    const EchoPlan *plan;
    int specialist;
    const EchoSpecialist *who;
    const EchoWorkload *work;
    int *slots; /* that they lead or assist in, in order of time */
    int count;
    Findings *findings;
} Diary;

/* From the start of one slot to the next start of another; negative if it does not come again. */
static int minutes_until(const EchoProblem *problem, const EchoSlot *from, const EchoSlot *to) {
    const int minutes = to->start - from->start;
    return problem->repeats ? int_wrap(minutes, MINUTES_PER_WEEK) : minutes;
}

static Conflict conflict_after(const EchoProblem *problem, const EchoSlot *first,
                               const EchoSlot *second) {
    const int until = minutes_until(problem, first, second);
    const int free_minutes = until - first->minutes - first->overtime_cap;
    const bool same_hospital = first->hospital == second->hospital;
    if (until < 0)
        return CONFLICT_NONE;
    if (free_minutes < 0 || (!same_hospital && free_minutes < problem->travel_minutes))
        return CONFLICT_TIME;
    if (first->day != second->day && free_minutes < problem->rest_minutes)
        return CONFLICT_REST;
    if (first->day == second->day && problem->stay != STAY_ANYWHERE &&
        (!same_hospital || (problem->stay == STAY_IN_LAB && first->lab != second->lab)))
        return CONFLICT_STAY;
    return CONFLICT_NONE;
}

static void check_conflicts(const Diary *diary) {
    const EchoProblem *problem = diary->problem;
    for (int later = 1; later < diary->count; later++) {
        for (int earlier = 0; earlier < later; earlier++) {
            const int slot = diary->slots[later], other = diary->slots[earlier];
            Conflict conflict =
                conflict_after(problem, &problem->slots[other], &problem->slots[slot]);
            if (!conflict)
                conflict = conflict_after(problem, &problem->slots[slot], &problem->slots[other]);
            if (conflict)
                findings_add(diary->findings, FINDING_BROKEN, slot, "%s: %s cannot also work %s%s.",
                             echo_slot_label(problem, slot).text, diary->who->name,
                             echo_slot_label(problem, other).text,
                             echo_conflict_label(problem, conflict).text);
        }
    }
}

/* The cell to mark when a day, or with NONE the week, is over a limit. */
static int last_slot(const Diary *diary, int day) {
    for (int at = diary->count - 1; at >= 0; at--)
        if (day == NONE || diary->problem->slots[diary->slots[at]].day == day)
            return diary->slots[at];
    return NONE;
}

static void check_contract(const Diary *diary, Score *score) {
    const EchoProblem *problem = diary->problem;
    const EchoSpecialist *who = diary->who;
    const EchoWorkload *work = diary->work;
    Findings *findings = diary->findings;
    if (work->minutes > who->max_minutes) {
        const bool by_pins = work->minutes <= echo_pinned_minutes(problem, diary->specialist);
        findings_add(findings, by_pins ? FINDING_WARNING : FINDING_BROKEN, last_slot(diary, NONE),
                     "%s %s %s, over the maximum of %s.", who->name,
                     by_pins ? "is pinned to" : "works", label_duration(work->minutes).text,
                     label_duration(who->max_minutes).text);
    }
    if (work->minutes < who->min_minutes) {
        findings_add(findings, problem->all_pinned ? FINDING_WARNING : FINDING_SHORT, NONE,
                     "%s works %s, which is %s under the minimum.", who->name,
                     label_duration(work->minutes).text,
                     label_duration(who->min_minutes - work->minutes).text);
        score->shortfall[SHORT_HOURS] += problem->all_pinned ? 0 : who->min_minutes - work->minutes;
    }
    if (work->overtime > who->max_overtime)
        findings_add(findings, FINDING_BROKEN, last_slot(diary, NONE),
                     "%s has %s of overtime, and the limit is %s.", who->name,
                     label_duration(work->overtime).text, label_duration(who->max_overtime).text);
    for (int type = 0; type < problem->type_count; type++) {
        if (work->performed[type] < who->quota[type]) {
            findings_add(findings, FINDING_SHORT, NONE,
                         "%s does %d %s, and the training quota is %d.", who->name,
                         work->performed[type], problem->types[type], who->quota[type]);
            score->shortfall[SHORT_QUOTAS] += who->quota[type] - work->performed[type];
        }
    }
}

static void check_days(const Diary *diary) {
    const EchoSpecialist *who = diary->who;
    int days = 0;
    for (int day = 0; day < DAYS_PER_WEEK; day++) {
        const int minutes = diary->work->daily_minutes[day];
        const int echoes = diary->work->daily_echoes[day];
        days += minutes > 0;
        if (minutes > who->max_daily_minutes)
            findings_add(diary->findings, FINDING_BROKEN, last_slot(diary, day),
                         "%s works %s on %s, and the limit is %s a day.", who->name,
                         label_duration(minutes).text, echo_day_name(diary->problem, day),
                         label_duration(who->max_daily_minutes).text);
        if (echoes > who->max_daily_echoes)
            findings_add(diary->findings, FINDING_BROKEN, last_slot(diary, day),
                         "%s does %d echoes on %s, and the limit is %d a day.", who->name, echoes,
                         echo_day_name(diary->problem, day), who->max_daily_echoes);
    }
    if (days > who->max_days)
        findings_add(diary->findings, FINDING_BROKEN, last_slot(diary, NONE),
                     "%s works on %d days, and the limit is %d.", who->name, days, who->max_days);
}

static const EchoSlot *entry(const Diary *diary, int at) {
    return &diary->problem->slots[diary->slots[int_wrap(at, diary->count)]];
}

/* With the overtime that is planned. */
static int minutes_worked(const Diary *diary, int at) {
    const int slot = diary->slots[int_wrap(at, diary->count)];
    return entry(diary, at)->minutes + echo_slot_overtime(diary->problem, diary->plan, slot);
}

/* The minutes off between an entry and the next, which after the last is the first again. */
static int break_after(const Diary *diary, int at) {
    const bool wraps = int_wrap(at + 1, diary->count) == 0;
    if (wraps && !diary->problem->repeats)
        return MINUTES_PER_WEEK;
    return entry(diary, at + 1)->start + wraps * MINUTES_PER_WEEK - entry(diary, at)->start -
           minutes_worked(diary, at);
}

static bool stretch_ends_after(const Diary *diary, int at) {
    const bool same_day = entry(diary, at)->day == entry(diary, at + 1)->day;
    return break_after(diary, at) >= (same_day ? MINUTES_PER_DAY : LEAST_BREAK);
}

static void warn_of_strain(const Diary *diary) {
    const EchoProblem *problem = diary->problem;
    int first = 0;
    while (first < diary->count && !stretch_ends_after(diary, first - 1))
        first++;
    for (int at = first, began = first, stretch = 0; at < first + diary->count; at++) {
        const int rest = break_after(diary, at);
        const char *shift = problem->shifts[entry(diary, at)->shift].name;
        stretch += minutes_worked(diary, at);
        if (!stretch_ends_after(diary, at) && at + 1 < first + diary->count) {
            stretch += rest;
            continue;
        }
        if (stretch > LONGEST_STRETCH)
            findings_advise(diary->findings, diary->slots[at % diary->count],
                            "%s is at work for %s on end, from %s. To rule that out, set a limit "
                            "on their hours a day, and min_rest_hours.",
                            diary->who->name, label_duration(stretch).text,
                            problem->shifts[entry(diary, began)->shift].name);
        if (rest >= LEAST_BREAK && rest < LEAST_REST && rest >= problem->rest_minutes)
            findings_advise(diary->findings, diary->slots[(at + 1) % diary->count],
                            "%s has only %s of rest between %s and %s. To rule that out, set "
                            "min_rest_hours.",
                            diary->who->name, label_duration(rest).text, shift,
                            problem->shifts[entry(diary, at + 1)->shift].name);
        began = at + 1;
        stretch = 0;
    }
}

static void count_upheaval(const Diary *diary, Score *score) {
    for (int at = 1; at < diary->count; at++) {
        const EchoSlot *before = entry(diary, at - 1), *after = entry(diary, at);
        if (before->day == after->day && before->lab != after->lab)
            score->upheaval +=
                before->hospital == after->hospital ? UPHEAVAL_OF_A_LAB : UPHEAVAL_OF_A_HOSPITAL;
    }
}

void echo_check_people(const EchoProblem *problem, const EchoPlan *plan, const EchoTotals *totals,
                       Score *score, Findings *findings) {
    Arena scratch = {0};
    Diary *diaries = NEW(&scratch, Diary, problem->specialist_count);
    for (int at = 0; at < problem->specialist_count; at++)
        diaries[at] = (Diary){problem,
                              plan,
                              at,
                              &problem->specialists[at],
                              &totals->workloads[at],
                              NEW(&scratch, int, totals->workloads[at].shifts),
                              .findings = findings};
    for (int slot = 0; slot < problem->slot_count; slot++) {
        for (int role = LEAD; role < problem->role_count; role++) {
            const int holder = *echo_holder(problem, plan, slot, role);
            if (holder != NONE)
                diaries[holder].slots[diaries[holder].count++] = slot;
        }
    }
    for (const Diary *diary = diaries; diary < diaries + problem->specialist_count; diary++) {
        check_conflicts(diary);
        check_contract(diary, score);
        check_days(diary);
        warn_of_strain(diary);
        count_upheaval(diary, score);
    }
    arena_free(&scratch);
}
