#include "clinics/plan.h"

#include "base/number.h"

ClinicPlan *clinics_new_plan(const ClinicProblem *problem, Arena *arena) {
    ClinicPlan *plan = NEW(arena, ClinicPlan, 1);
    plan->shifts = NEW(arena, ShiftSet, problem->physician_count);
    return plan;
}

void clinics_copy_plan(const ClinicProblem *problem, ClinicPlan *to, const ClinicPlan *from) {
    COPY(to->shifts, from->shifts, problem->physician_count);
}

void clinics_read_plan(const ClinicProblem *problem, const Dataset *data, ClinicPlan *plan,
                       Findings *findings) {
    (void)findings; /* every row has a place */
    const Rows *rows = dataset_rows(data, "clinic_roster");
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        shift_set_add(&plan->shifts[record_lookup(row, "physician", &problem->physician_index)],
                      record_lookup(row, "shift", &problem->shift_index));
    }
}

void clinics_write_plan(const ClinicProblem *problem, const ClinicPlan *plan, Dataset *data) {
    for (int shift = 0; shift < problem->shift_count; shift++) {
        for (int physician = 0; physician < problem->physician_count; physician++) {
            if (!clinics_works(plan, physician, shift))
                continue;
            const Physician *who = &problem->physicians[physician];
            Record *row = dataset_add(data, "clinic_roster");
            record_set(row, "shift", problem->shifts[shift].name);
            record_set(row, "physician", who->name);
            record_set_number(row, "pinned", shift_set_has(who->pinned, shift));
        }
    }
}

static bool works_on_day(const ClinicProblem *problem, ShiftSet shifts, int day) {
    return day >= 0 && day < DAYS_PER_WEEK && shift_set_overlaps(shifts, problem->day_shifts[day]);
}

PhysicianTotals clinics_physician_totals(const ClinicProblem *problem, int physician,
                                         ShiftSet shifts) {
    const Physician *who = &problem->physicians[physician];
    PhysicianTotals own = {.shifts = shift_set_count(shifts)};
    own.goals[GOAL_PREFERRED] = shift_set_count(shift_set_common(shifts, who->preferred));
    own.goals[GOAL_TOKENS] = int_max(0, who->tokens - own.goals[GOAL_PREFERRED]);
    own.goals[GOAL_OVER] = int_max(0, own.shifts - who->contract);
    own.goals[GOAL_UNDER] = int_max(0, who->contract - own.shifts);
    for (int day = 0; day < DAYS_PER_WEEK; day++) {
        if (!works_on_day(problem, shifts, day))
            continue;
        own.goals[GOAL_DOUBLE] +=
            shift_set_count(shift_set_common(shifts, problem->day_shifts[day])) - 1;
        own.goals[GOAL_ISOLATED] += own.shifts > 1 && !works_on_day(problem, shifts, day - 1) &&
                                    !works_on_day(problem, shifts, day + 1);
    }
    return own;
}

static void add_physician(const ClinicProblem *problem, const ClinicPlan *plan, int physician,
                          ClinicTotals *totals) {
    const Physician *who = &problem->physicians[physician];
    const PhysicianTotals own =
        clinics_physician_totals(problem, physician, plan->shifts[physician]);
    totals->physicians[physician] = own;
    totals->assignments += own.shifts;
    for (int goal = 0; goal < GOAL_COUNT; goal++)
        totals->goals[goal] = goal == GOAL_TOKENS ? int_max(totals->goals[goal], own.goals[goal])
                                                  : totals->goals[goal] + own.goals[goal];
    for (int shift = 0; shift < problem->shift_count; shift++) {
        if (clinics_works(plan, physician, shift)) {
            totals->rooms[shift]++;
            totals->clinics[who->clinic].staff[shift]++;
            totals->seats[shift] += who->patients;
        }
    }
}

static void add_clinic(const ClinicProblem *problem, const ClinicPlan *plan, int clinic,
                       ClinicTotals *totals) {
    const Clinic *team = &problem->clinics[clinic];
    ClinicLoad *load = &totals->clinics[clinic];
    for (int member = 0; member < team->physician_count; member++) {
        const int physician = team->physicians[member];
        const int shifts = totals->physicians[physician].shifts;
        load->patients += shifts * problem->physicians[physician].patients;
        load->fewest_shifts = member ? int_min(load->fewest_shifts, shifts) : shifts;
        load->most_shifts = int_max(load->most_shifts, shifts);
        load->running = shift_set_union(load->running, plan->shifts[physician]);
    }
    for (int member = 0; member < team->physician_count; member++) {
        PhysicianTotals *own = &totals->physicians[team->physicians[member]];
        own->goals[GOAL_FAIRNESS] = own->shifts - load->fewest_shifts;
    }
    totals->goals[GOAL_FAIRNESS] += load->most_shifts - load->fewest_shifts;
    totals->asked += team->patients;
    totals->seen += int_min(team->patients, load->patients);
}

ClinicTotals clinics_totals(const ClinicProblem *problem, const ClinicPlan *plan, Arena *arena) {
    ClinicTotals totals = {.physicians = NEW(arena, PhysicianTotals, problem->physician_count),
                           .clinics = NEW(arena, ClinicLoad, problem->clinic_count),
                           .meetings = NEW(arena, ShiftSet, problem->cluster_count)};
    for (int clinic = 0; clinic < problem->clinic_count; clinic++)
        totals.clinics[clinic].staff = NEW(arena, int, problem->shift_count);
    for (int physician = 0; physician < problem->physician_count; physician++)
        add_physician(problem, plan, physician, &totals);
    for (int clinic = 0; clinic < problem->clinic_count; clinic++)
        add_clinic(problem, plan, clinic, &totals);
    for (int at = 0; at < problem->cluster_count; at++) {
        const Cluster *cluster = &problem->clusters[at];
        totals.meetings[at] = problem->all_shifts;
        for (int member = 0; member < cluster->clinic_count; member++)
            totals.meetings[at] = shift_set_common(
                totals.meetings[at], totals.clinics[cluster->clinics[member]].running);
    }
    for (int shift = 0; shift < problem->shift_count; shift++) {
        if (totals.seats[shift] > totals.seats[totals.busiest])
            totals.busiest = shift;
        if (totals.seats[shift] < totals.seats[totals.quietest])
            totals.quietest = shift;
    }
    for (int goal = 0; goal < GOAL_COUNT; goal++)
        totals.cost += clinics_goal_cost(problem, (Goal)goal, totals.goals[goal]);
    return totals;
}

double clinics_goal_cost(const ClinicProblem *problem, Goal goal, int count) {
    return problem->weights[goal] * (goal == GOAL_PREFERRED ? -count : count);
}
