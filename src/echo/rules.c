#include "echo/rules.h"

#include "echo/week.h"

/* Bars */

static const EchoSpecialist *worker(const EchoProblem *problem, EchoWork work) {
    return &problem->specialists[work.specialist];
}

static bool is_elsewhere(const EchoProblem *problem, EchoWork work) {
    return !worker(problem, work)->works_at[work.slot->hospital];
}

static Label word_elsewhere(const EchoProblem *problem, EchoWork work) {
    return label_format("does not work at %s", problem->hospitals[work.slot->hospital]);
}

static bool lacks_role(const EchoProblem *problem, EchoWork work) {
    return work.role != LEAD && !worker(problem, work)->assists[work.role];
}

static Label word_role(const EchoProblem *problem, EchoWork work) {
    return label_format("cannot assist as %s", problem->roles[work.role]);
}

static bool has_duty(const EchoProblem *problem, EchoWork work) {
    return work.slot->shift != NONE && worker(problem, work)->duty[work.slot->shift];
}

static Label word_duty(const EchoProblem *problem, EchoWork work) {
    return label_format("has a duty then: %s", worker(problem, work)->duty[work.slot->shift]);
}

static bool is_away(const EchoProblem *problem, EchoWork work) {
    return echo_absence(problem, work.specialist, work.slot) != NULL;
}

static Label word_away(const EchoProblem *problem, EchoWork work) {
    return label_format("%s", echo_absence(problem, work.specialist, work.slot));
}

static bool is_unwilling(const EchoProblem *problem, EchoWork work) {
    return echo_preference_for(problem, work.specialist, work.slot) == 0;
}

static Label word_unwilling(const EchoProblem *problem, EchoWork work) {
    (void)problem, (void)work;
    return label_format("never works this shift");
}

static bool lacks_skills(const EchoProblem *problem, EchoWork work) {
    return work.role == LEAD && !echo_can_do_any(problem, work.specialist, work.slot->lab);
}

static Label word_skills(const EchoProblem *problem, EchoWork work) {
    (void)problem, (void)work;
    return label_format("can do none of this lab's echoes");
}

const EchoBar echo_bars[] = {
    {OBSTACLE_BARRED, is_elsewhere, word_elsewhere,
     "Add that hospital in the table of specialists first."},
    {OBSTACLE_BARRED, lacks_role, word_role,
     "Add that role under Assists in the table of specialists first."},
    {OBSTACLE_BARRED, is_away, word_away, "Choose someone else, or change the calendar first."},
    {OBSTACLE_BARRED, has_duty, word_duty, "Move it in the table of duties first."},
    {OBSTACLE_NEVER, is_unwilling, word_unwilling, "Change that in the table of preferences."},
    {OBSTACLE_SKILLS, lacks_skills, word_skills, "Add one in the table of skills."},
    {0},
};

/* Conflicts */

Label echo_conflict_label(const EchoProblem *problem, Conflict conflict) {
    if (conflict == CONFLICT_REST)
        return label_format(", which leaves under %s of rest",
                            label_duration(problem->rest_minutes).text);
    if (conflict == CONFLICT_STAY)
        return label_format(", and nobody changes %s within a day",
                            problem->stay == STAY_IN_LAB ? "lab" : "hospital");
    return (Label){{0}};
}

/* Limits: their ranges */

static const EchoSpecialist *owner(const EchoProblem *problem, const EchoLimit *limit) {
    return &problem->specialists[limit->specialist];
}

static bool at_most(EchoLimit *limit, int maximum) {
    limit->maximum = maximum;
    return maximum != UNLIMITED;
}

static bool at_least(EchoLimit *limit, double minimum, int level) {
    limit->minimum = minimum;
    limit->level = level;
    return minimum > 0;
}

static int demand_level(const EchoDemand *demand) {
    return demand->hospital == NONE ? SHORT_OUTPATIENTS : SHORT_INPATIENTS;
}

static bool bound_demand(const EchoProblem *problem, EchoLimit *limit) {
    const EchoDemand *demand = &problem->demands[limit->demand];
    limit->value = demand->value;
    at_least(limit, demand->required, demand_level(demand));
    return at_most(limit, demand->count);
}

static bool bound_daily_cover(const EchoProblem *problem, EchoLimit *limit) {
    const EchoDemand *demand = &problem->demands[limit->demand];
    return demand->served_on[limit->day] &&
           at_least(limit, demand->daily_minimum, demand_level(demand));
}

static bool bound_hours(const EchoProblem *problem, EchoLimit *limit) {
    at_least(limit, problem->all_pinned ? 0 : owner(problem, limit)->min_minutes, SHORT_HOURS);
    return at_most(limit, owner(problem, limit)->max_minutes);
}

static bool bound_overtime(const EchoProblem *problem, EchoLimit *limit) {
    limit->value = -problem->overtime_cost;
    return at_most(limit, owner(problem, limit)->max_overtime);
}

static bool bound_quota(const EchoProblem *problem, EchoLimit *limit) {
    return at_least(limit, owner(problem, limit)->quota[limit->type], SHORT_QUOTAS);
}

static bool bound_preference(const EchoProblem *problem, EchoLimit *limit) {
    return at_least(limit, problem->preference_floor, SHORT_PREFERENCE);
}

static bool bound_days(const EchoProblem *problem, EchoLimit *limit) {
    return at_most(limit, owner(problem, limit)->max_days);
}

static bool bound_daily_hours(const EchoProblem *problem, EchoLimit *limit) {
    return at_most(limit, owner(problem, limit)->max_daily_minutes);
}

static bool bound_daily_echoes(const EchoProblem *problem, EchoLimit *limit) {
    return at_most(limit, owner(problem, limit)->max_daily_echoes);
}

static bool bound_supervision(const EchoProblem *problem, EchoLimit *limit) {
    return problem->has_trainees[limit->type] &&
           problem->labs[problem->slots[limit->slot].lab].equipped[limit->type] &&
           at_most(limit, 0);
}

static bool bound_team(const EchoProblem *problem, EchoLimit *limit) {
    return echo_lab_uses_role(problem, problem->slots[limit->slot].lab, limit->role) &&
           at_most(limit, 0);
}

static bool bound_team_on_time(const EchoProblem *problem, EchoLimit *limit) {
    const int cap = problem->slots[limit->slot].overtime_cap;
    return cap > 0 && bound_team(problem, limit) && at_most(limit, cap);
}

/* An assistant who is pinned stays in any case, so there the same rule is a minimum. */
static bool bound_team_is_needed(const EchoProblem *problem, EchoLimit *limit) {
    if (echo_is_pinned(problem, limit->slot, limit->role))
        return at_least(limit, 1, SHORT_PINNED_TEAMS);
    return bound_team(problem, limit);
}

static bool bound_promise(const EchoProblem *problem, EchoLimit *limit) {
    const EchoPromise *promise = &problem->week->promises[limit->promise];
    limit->slot = promise->slot;
    limit->type = promise->type;
    limit->demand = promise->demand;
    limit->day = promise->day;
    limit->minimum = promise->count;
    limit->forfeit = promise->forfeit;
    return true;
}

/* Limits: their coefficients */

static double one(const EchoProblem *problem, const EchoLimit *limit, EchoWork work) {
    (void)problem, (void)limit, (void)work;
    return 1;
}

static double one_each(const EchoProblem *problem, const EchoLimit *limit, EchoWork work,
                       int type) {
    (void)type;
    return one(problem, limit, work);
}

static double regular_minutes(const EchoProblem *problem, const EchoLimit *limit, EchoWork work) {
    (void)problem, (void)limit;
    return work.slot->minutes;
}

static double preference(const EchoProblem *problem, const EchoLimit *limit, EchoWork work) {
    (void)limit;
    return echo_preference_for(problem, work.specialist, work.slot);
}

static bool is_in_the_slot(const EchoProblem *problem, const EchoLimit *limit, EchoWork work) {
    return work.slot->lab == problem->slots[limit->slot].lab;
}

static bool fills_the_role(const EchoProblem *problem, const EchoLimit *limit, EchoWork work) {
    return work.role == limit->role && is_in_the_slot(problem, limit, work);
}

/* Supervision: a slot's supervised minutes, less its whole length for each supervisor, is <= 0. */
static double supervised_minutes(const EchoProblem *problem, const EchoLimit *limit, EchoWork work,
                                 int type) {
    const EchoSpecialist *who = worker(problem, work);
    return who->supervised[type] && is_in_the_slot(problem, limit, work) ? who->echo_minutes[type]
                                                                         : 0;
}

static double supervisor_minutes(const EchoProblem *problem, const EchoLimit *limit,
                                 EchoWork work) {
    const EchoSlot *slot = &problem->slots[limit->slot];
    if (work.role != LEAD || is_in_the_slot(problem, limit, work) ||
        !echo_can_supervise(problem, work.specialist, limit->type))
        return 0;
    return -(slot->minutes + slot->overtime_cap);
}

/* A team: the minutes that need a role, less the slot's length if someone fills it, is <= 0. */
static double assisted_minutes(const EchoProblem *problem, const EchoLimit *limit, EchoWork work,
                               int type) {
    if (!echo_needs(problem, type, limit->role) || !is_in_the_slot(problem, limit, work))
        return 0;
    return worker(problem, work)->echo_minutes[type];
}

static double assistant_minutes(const EchoProblem *problem, const EchoLimit *limit, EchoWork work) {
    return fills_the_role(problem, limit, work) ? -work.slot->minutes : 0;
}

/* On time: an assistant uses up all of the slot's allowance for overtime. */
static double all_overtime(const EchoProblem *problem, const EchoLimit *limit, EchoWork work) {
    return fills_the_role(problem, limit, work) ? work.slot->overtime_cap : 0;
}

static double overtime_in_the_slot(const EchoProblem *problem, const EchoLimit *limit,
                                   EchoWork work) {
    return is_in_the_slot(problem, limit, work);
}

/* Needed: assistants less the echoes that need them is <= 0; with a pin, those echoes are >= 1. */
static double unpinned_assistant(const EchoProblem *problem, const EchoLimit *limit,
                                 EchoWork work) {
    return limit->minimum == 0 && fills_the_role(problem, limit, work);
}

static double assisted_echo(const EchoProblem *problem, const EchoLimit *limit, EchoWork work,
                            int type) {
    if (assisted_minutes(problem, limit, work, type) == 0)
        return 0;
    return limit->minimum > 0 ? 1 : -1;
}

/* Limits: their wording */

static Label word_hours(const EchoLimit *limit) {
    return label_format("would go over the maximum of %s",
                        label_duration((int)limit->maximum).text);
}

static Label word_days(const EchoLimit *limit) {
    return label_format("would work on more than %s a week",
                        label_count((long)limit->maximum, "day", "days").text);
}

static Label word_daily_hours(const EchoLimit *limit) {
    return label_format("would work over %s that day", label_duration((int)limit->maximum).text);
}

const EchoRule echo_rules[RULE_COUNT] = {
    [RULE_DEMAND] = {"demand", .each = EACH_DEMAND, .bound = bound_demand},
    [RULE_DAILY_COVER] = {"daily_cover", "the daily cover", "demand", "min_per_day",
                          .each = EACH_DEMAND | EACH_DAY, .bound = bound_daily_cover},
    [RULE_HOURS] = {"hours", .each = EACH_SPECIALIST, .bound = bound_hours,
                    .per_shift = regular_minutes, .in_minutes = true, .yields_to_pins = true,
                    .word_excess = word_hours},
    [RULE_OVERTIME] = {"overtime", .each = EACH_SPECIALIST, .bound = bound_overtime,
                       .per_overtime_minute = one, .in_minutes = true},
    [RULE_QUOTA] = {"quota", .each = EACH_SPECIALIST | EACH_TYPE, .bound = bound_quota,
                    .per_echo = one_each},
    [RULE_PREFERENCE] = {"preference", .bound = bound_preference, .per_shift = preference},
    [RULE_DAYS] = {"days", "the limit on days a week", "specialists", "max_days",
                   .each = EACH_SPECIALIST, .bound = bound_days, .counts_days = true,
                   .word_excess = word_days},
    [RULE_DAILY_HOURS] = {"daily_hours", "the limit on hours a day", "specialists",
                          "max_daily_hours", .each = EACH_SPECIALIST | EACH_DAY,
                          .bound = bound_daily_hours, .per_shift = regular_minutes,
                          .in_minutes = true, .word_excess = word_daily_hours},
    [RULE_DAILY_ECHOES] = {"daily_echoes", "the limit on echoes a day", "specialists",
                           "max_daily_echoes", .each = EACH_SPECIALIST | EACH_DAY,
                           .bound = bound_daily_echoes, .per_echo = one_each},
    [RULE_SUPERVISION] = {"supervision", "supervision", "skills", "supervised",
                          .each = EACH_SLOT | EACH_TYPE, .bound = bound_supervision,
                          .per_shift = supervisor_minutes, .per_echo = supervised_minutes},
    [RULE_TEAM] = {"team", "working in teams", "teams", .each = EACH_SLOT | EACH_ROLE,
                   .bound = bound_team, .per_shift = assistant_minutes,
                   .per_echo = assisted_minutes},
    [RULE_TEAM_ON_TIME] = {"team_on_time", "working in teams", .each = EACH_SLOT | EACH_ROLE,
                           .bound = bound_team_on_time, .per_shift = all_overtime,
                           .per_overtime_minute = overtime_in_the_slot},
    [RULE_TEAM_IS_NEEDED] = {"team_is_needed", "working in teams", .each = EACH_SLOT | EACH_ROLE,
                             .bound = bound_team_is_needed, .per_shift = unpinned_assistant,
                             .per_echo = assisted_echo},
    [RULE_PROMISE] = {"promise", "keeping booked patients", .each = EACH_PROMISE,
                      .bound = bound_promise, .per_echo = one_each},
};
