#include "clinics/auto/roster.h"

#include "base/number.h"

#include <math.h>

static void add_rules(Roster *roster, RuleKind kind, int count, Arena *arena) {
    roster->rules[kind] = NEW(arena, Rule, count);
    roster->rule_counts[kind] = count;
}

/* What a set of working days costs, short of one double-shift charge per shift. */
static double day_cost(const ClinicProblem *problem, unsigned days) {
    const unsigned isolated = days & ~(days << 1) & ~(days >> 1);
    return problem->weights[GOAL_ISOLATED] * __builtin_popcount(isolated) -
           problem->weights[GOAL_DOUBLE] * __builtin_popcount(days);
}

Roster *roster_new(const ClinicProblem *problem, Arena *arena) {
    const int shifts = problem->shift_count, physicians = problem->physician_count;
    const int assignments = physicians * shifts, sessions = problem->clinic_count * shifts;
    Roster *roster = NEW(arena, Roster, 1);
    roster->problem = problem;
    roster->weeks = NEW(arena, OwnWeek, physicians);
    roster->staff_places = NEW(arena, int, assignments);
    roster->clinic_staff = NEW(arena, int, sessions);
    roster->spreads = NEW(arena, int, problem->clinic_count);
    roster->memberships = NEW(arena, Numbers, problem->clinic_count);
    roster->clusters = NEW(arena, ClusterState, problem->cluster_count);
    for (int shift = 0; shift < shifts; shift++)
        roster->staff[shift].items = NEW(arena, int, physicians);
    for (int at = 0; at < problem->cluster_count; at++) {
        const Cluster *cluster = &problem->clusters[at];
        roster->clusters[at] =
            (ClusterState){NEW(arena, int, shifts), NEW(arena, int, cluster->clinic_count + 1)};
        for (int member = 0; member < cluster->clinic_count; member++) {
            Numbers *memberships = &roster->memberships[cluster->clinics[member]];
            *APPEND(arena, memberships->items, memberships->count) = at;
        }
    }
    add_rules(roster, RULE_ROOMS, shifts, arena);
    add_rules(roster, RULE_CROWDED, shifts, arena);
    add_rules(roster, RULE_QUIET, shifts, arena);
    add_rules(roster, RULE_PATIENTS, problem->clinic_count, arena);
    add_rules(roster, RULE_MEETINGS, problem->cluster_count, arena);
    for (unsigned days = 0; days < COUNT(roster->day_costs); days++)
        roster->day_costs[days] = day_cost(problem, days);
    return roster;
}

static inline void flip(const ClinicProblem *problem, const Physician *who, OwnWeek *week,
                        int shift, int step) {
    const int day = problem->shifts[shift].day;
    shift_set_toggle(&week->shifts, shift);
    week->count += step;
    week->preferred += shift_set_has(who->preferred, shift) * step;
    week->days = (week->days & ~(1U << day)) |
                 (unsigned)shift_set_overlaps(week->shifts, problem->day_shifts[day]) << day;
}

static inline OwnWeek changed_week(const Roster *roster, Change change) {
    const ClinicProblem *problem = roster->problem;
    const Physician *who = &problem->physicians[change.physician];
    const ShiftRange range = roster->frame->ranges[who->clinic];
    const double *weights = problem->weights;
    OwnWeek week = roster->weeks[change.physician];
    if (change.dropped != NONE)
        flip(problem, who, &week, change.dropped, -1);
    if (change.taken != NONE)
        flip(problem, who, &week, change.taken, +1);
    const int outside = int_max(0, int_max(range.fewest - week.count, week.count - range.most));
    const int tokens = int_max(0, who->tokens - week.preferred - roster->frame->tokens);
    const int over = week.count - who->contract;
    week.straying = weights[GOAL_FAIRNESS] * outside + weights[GOAL_TOKENS] * tokens;
    week.cost =
        weights[GOAL_OVER] * int_max(0, over) + weights[GOAL_UNDER] * int_max(0, -over) -
        weights[GOAL_PREFERRED] * week.preferred +
        (week.count > 1) * (roster->day_costs[week.days] + weights[GOAL_DOUBLE] * week.count);
    return week;
}

/* Returns the change of the penalty. */
static inline double shift_rule(Roster *roster, RuleKind kind, int at, int step) {
    Rule *rule = &roster->rules[kind][at];
    const int overrun = int_max(0, rule->excess + step) - int_max(0, rule->excess);
    rule->excess += step;
    roster->overruns[kind] += overrun;
    return rule->penalty * overrun;
}

/* The clinics that are absent from the cluster's best shifts. Unlike the meetings missed, this
 * falls with every step towards a meeting. */
static int absences(const Roster *roster, int cluster) {
    const int *shifts = roster->clusters[cluster].shifts;
    int wanted = int_min(roster->frame->targets->clusters[cluster].meetings,
                         roster->problem->shift_count),
        sum = 0;
    for (int absent = 0; wanted > 0; wanted -= shifts[absent++])
        sum += absent * int_min(wanted, shifts[absent]);
    return sum;
}

static double start_or_stop_clinic(Roster *roster, int clinic, int shift, int step) {
    const Numbers *memberships = &roster->memberships[clinic];
    double penalty = 0;
    for (int at = 0; at < memberships->count; at++) {
        const int cluster = memberships->items[at];
        ClusterState *state = &roster->clusters[cluster];
        state->shifts[state->absent[shift]]--;
        state->absent[shift] -= step;
        state->shifts[state->absent[shift]]++;
        penalty +=
            shift_rule(roster, RULE_MEETINGS, cluster,
                       absences(roster, cluster) - roster->rules[RULE_MEETINGS][cluster].excess);
    }
    return penalty;
}

/* Counts an assignment in (step 1) or out (-1) of the rules. Returns the change of the penalty. */
static inline double count_assignment(Roster *roster, const Physician *who, int shift, int step) {
    const int patients = step * who->patients;
    int *staff = &roster->clinic_staff[who->clinic * roster->problem->shift_count + shift];
    double penalty = shift_rule(roster, RULE_ROOMS, shift, step);
    penalty += shift_rule(roster, RULE_CROWDED, shift, patients);
    penalty += shift_rule(roster, RULE_QUIET, shift, -patients);
    penalty += shift_rule(roster, RULE_PATIENTS, who->clinic, -patients);
    *staff += step;
    if (*staff == (step > 0))
        penalty += start_or_stop_clinic(roster, who->clinic, shift, step);
    return penalty;
}

static inline double count_move(Roster *roster, const ClinicMove *move, int step) {
    double penalty = 0;
    for (int at = 0; at < move->count; at++) {
        const Change *change = &move->changes[at];
        const Physician *who = &roster->problem->physicians[change->physician];
        if (change->dropped != NONE)
            penalty += count_assignment(roster, who, change->dropped, -step);
        if (change->taken != NONE)
            penalty += count_assignment(roster, who, change->taken, step);
    }
    return penalty;
}

static void update_staff(Roster *roster, Change change) {
    const int shifts = roster->problem->shift_count;
    if (change.dropped != NONE) {
        Numbers *staff = &roster->staff[change.dropped];
        const int place = roster->staff_places[change.physician * shifts + change.dropped];
        const int last = staff->items[--staff->count];
        staff->items[place] = last;
        roster->staff_places[last * shifts + change.dropped] = place;
    }
    if (change.taken != NONE) {
        Numbers *staff = &roster->staff[change.taken];
        roster->staff_places[change.physician * shifts + change.taken] = staff->count;
        staff->items[staff->count++] = change.physician;
    }
}

static void update_spread(Roster *roster, int at) {
    const Clinic *clinic = &roster->problem->clinics[at];
    int fewest = SHIFT_LIMIT, most = 0;
    for (int member = 0; member < clinic->physician_count; member++) {
        fewest = int_min(fewest, roster->weeks[clinic->physicians[member]].count);
        most = int_max(most, roster->weeks[clinic->physicians[member]].count);
    }
    roster->unfairness += int_max(0, most - fewest) - roster->spreads[at];
    roster->spreads[at] = int_max(0, most - fewest);
}

/* Counts the physician in (step 1) or out (-1) of the cost and the tokens. */
static void count_week(Roster *roster, int physician, int step) {
    const OwnWeek *week = &roster->weeks[physician];
    const int left = int_max(0, roster->problem->physicians[physician].tokens - week->preferred);
    roster->cost += step * week->cost;
    roster->token_holders[left] += step;
    if (step < 0)
        return;
    roster->tokens = int_max(roster->tokens, left);
    while (roster->token_holders[roster->tokens] == 0)
        roster->tokens--;
}

static void commit(Roster *roster, Change change, OwnWeek week) {
    count_week(roster, change.physician, -1);
    roster->weeks[change.physician] = week;
    count_week(roster, change.physician, +1);
    update_staff(roster, change);
    if (change.dropped == NONE || change.taken == NONE)
        update_spread(roster, roster->problem->physicians[change.physician].clinic);
}

bool roster_try_move(Roster *roster, const ClinicMove *move, double allowance) {
    OwnWeek weeks[MOST_CHANGES];
    double cost = 0;
    for (int at = 0; at < move->count; at++) {
        weeks[at] = changed_week(roster, move->changes[at]);
        const OwnWeek *before = &roster->weeks[move->changes[at].physician];
        cost += weeks[at].cost + weeks[at].straying - before->cost - before->straying;
    }
    if (cost - roster->penalty > allowance)
        return false;
    const double penalty = count_move(roster, move, +1);
    if (cost + penalty > allowance) {
        count_move(roster, move, -1);
        return false;
    }
    for (int at = 0; at < move->count; at++)
        commit(roster, move->changes[at], weeks[at]);
    roster->penalty += penalty;
    return true;
}

static double move_ceiling(Roster *roster, int step) {
    double penalty = 0;
    for (int shift = 0; shift < roster->problem->shift_count; shift++) {
        penalty += shift_rule(roster, RULE_CROWDED, shift, -step);
        penalty += shift_rule(roster, RULE_QUIET, shift, step);
    }
    roster->ceiling += step;
    return penalty;
}

bool roster_try_ceiling(Roster *roster, int step, double allowance) {
    const ClinicProblem *problem = roster->problem;
    step = int_clamp(roster->ceiling + step, problem->swing, problem->seats) - roster->ceiling;
    const double penalty = move_ceiling(roster, step);
    if (penalty > allowance) {
        move_ceiling(roster, -step);
        return false;
    }
    roster->penalty += penalty;
    return true;
}

/* Nobody works, and the ceiling is as low as it goes. */
static void empty(Roster *roster) {
    const ClinicProblem *problem = roster->problem;
    ZERO(roster->weeks, problem->physician_count);
    ZERO(roster->clinic_staff, problem->clinic_count * problem->shift_count);
    ZERO(roster->token_holders, TOKEN_LIMIT + 1);
    roster->cost = 0;
    roster->ceiling = problem->swing;
    for (int shift = 0; shift < problem->shift_count; shift++) {
        roster->staff[shift].count = 0;
        roster->rules[RULE_ROOMS][shift].excess = -problem->rooms;
        roster->rules[RULE_CROWDED][shift].excess = -problem->swing;
        roster->rules[RULE_QUIET][shift].excess = 0;
    }
    for (int clinic = 0; clinic < problem->clinic_count; clinic++)
        roster->rules[RULE_PATIENTS][clinic].excess =
            roster->frame->targets->clinics[clinic].patients;
    for (int at = 0; at < problem->cluster_count; at++) {
        const int clinics = problem->clusters[at].clinic_count;
        ZERO(roster->clusters[at].shifts, clinics);
        roster->clusters[at].shifts[clinics] = problem->shift_count;
        for (int shift = 0; shift < problem->shift_count; shift++)
            roster->clusters[at].absent[shift] = clinics;
        roster->rules[RULE_MEETINGS][at].excess = absences(roster, at);
    }
}

static void centre_ceiling(Roster *roster) {
    const ClinicProblem *problem = roster->problem;
    int fewest = INT_MAX, most = 0;
    for (int shift = 0; shift < problem->shift_count; shift++) {
        const int patients = roster->ceiling + roster->rules[RULE_CROWDED][shift].excess;
        fewest = int_min(fewest, patients);
        most = int_max(most, patients);
    }
    const int middle = fewest + (most - fewest + problem->swing) / 2;
    move_ceiling(roster, int_clamp(middle, problem->swing, problem->seats) - roster->ceiling);
}

void roster_load(Roster *roster, const ClinicPlan *plan, const Frame *frame) {
    const ClinicProblem *problem = roster->problem;
    roster->frame = frame;

    empty(roster);
    for (int physician = 0; physician < problem->physician_count; physician++) {
        const Physician *who = &problem->physicians[physician];
        OwnWeek *week = &roster->weeks[physician];
        for (int shift = 0; shift < problem->shift_count; shift++) {
            if (!clinics_works(plan, physician, shift))
                continue;
            flip(problem, who, week, shift, +1);
            count_assignment(roster, who, shift, +1);
            if (!shift_set_has(who->pinned, shift))
                update_staff(roster, (Change){physician, NONE, shift});
        }
        *week = changed_week(roster, (Change){physician, NONE, NONE});
        count_week(roster, physician, +1);
    }
    for (int clinic = 0; clinic < problem->clinic_count; clinic++)
        update_spread(roster, clinic);
    centre_ceiling(roster);
    roster_sum_penalties(roster);
}

void roster_store(const Roster *roster, ClinicPlan *plan) {
    for (int physician = 0; physician < roster->problem->physician_count; physician++)
        plan->shifts[physician] = roster->weeks[physician].shifts;
}

void roster_sum_penalties(Roster *roster) {
    roster->penalty = 0;
    for (int kind = 0; kind < RULE_KINDS; kind++) {
        roster->overruns[kind] = 0;
        for (int at = 0; at < roster->rule_counts[kind]; at++) {
            const Rule *rule = &roster->rules[kind][at];
            roster->overruns[kind] += int_max(0, rule->excess);
            roster->penalty += rule->penalty * int_max(0, rule->excess);
        }
    }
}

double roster_true_cost(const Roster *roster) {
    const double *weights = roster->problem->weights;
    return roster->cost + weights[GOAL_FAIRNESS] * roster->unfairness +
           weights[GOAL_TOKENS] * roster->tokens;
}

int roster_missed_meetings(const Roster *roster) {
    int missed = 0;
    for (int at = 0; roster->overruns[RULE_MEETINGS] && at < roster->problem->cluster_count; at++)
        missed += int_max(0, int_min(roster->frame->targets->clusters[at].meetings,
                                     roster->problem->shift_count) -
                                 roster->clusters[at].shifts[0]);
    return missed;
}
