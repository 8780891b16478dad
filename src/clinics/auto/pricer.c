#include "clinics/auto/pricer.h"

#include "base/number.h"
#include "clinics/auto/workloads.h"

#include <math.h>

Pricer pricer_new(Job *job, const ClinicProblem *problem) {
    const int shifts = problem->shift_count, physicians = problem->physician_count;
    Pricer pricer = {.job = job,
                     .problem = problem,
                     .price_count = PRICES_CLUSTERS * shifts,
                     .joint_ceiling = INFINITY};
    for (int cluster = 0; cluster < problem->cluster_count; cluster++)
        pricer.price_count += problem->clusters[cluster].clinic_count * shifts;
    for (int physician = 0; physician < physicians; physician++)
        pricer.assignment_seats += (double)problem->physicians[physician].patients / physicians;
    pricer.scratch = NEW(&pricer.arena, PhysicianWeek, weeks_scratch_size(problem));
    const int weeks = physicians * (shifts + 1), sessions = problem->clinic_count * shifts;
    pricer.weeks = NEW(&pricer.arena, PhysicianWeek, weeks);
    pricer.costs = NEW(&pricer.arena, double, weeks);
    pricer.counts = NEW(&pricer.arena, int, physicians);
    pricer.floors = NEW(&pricer.arena, double, problem->clinic_count);
    pricer.earnings = NEW(&pricer.arena, double, sessions);
    pricer.staff = NEW(&pricer.arena, int, sessions);
    pricer.excess = NEW(&pricer.arena, double, pricer.price_count);
    return pricer;
}

static void sum_earnings(Pricer *pricer, const double *prices) {
    const ClinicProblem *problem = pricer->problem;
    const int shifts = problem->shift_count;
    const double *price = &prices[PRICES_CLUSTERS * shifts];
    ZERO(pricer->earnings, problem->clinic_count * shifts);
    for (int at = 0; at < problem->cluster_count; at++)
        for (int member = 0; member < problem->clusters[at].clinic_count; member++)
            for (int shift = 0; shift < shifts; shift++)
                pricer->earnings[problem->clusters[at].clinics[member] * shifts + shift] +=
                    *price++;
}

double pricer_capacity_price(const Pricer *pricer, const double *prices, int physician, int shift) {
    const int shifts = pricer->problem->shift_count;
    const double seats = pricer->problem->physicians[physician].patients / pricer->assignment_seats;
    return prices[PRICES_ROOMS * shifts + shift] + prices[PRICES_SEATS * shifts + shift] * seats;
}

bool pricer_price_weeks(Pricer *pricer, int tokens, const double *prices) {
    const ClinicProblem *problem = pricer->problem;
    const int shifts = problem->shift_count;
    sum_earnings(pricer, prices);
    for (int physician = 0; physician < problem->physician_count; physician++) {
        if (job_should_stop(pricer->job))
            return false;
        const Physician *who = &problem->physicians[physician];
        double own[SHIFT_LIMIT];
        for (int shift = 0; shift < shifts; shift++)
            own[shift] = pricer_capacity_price(pricer, prices, physician, shift) -
                         pricer->earnings[who->clinic * shifts + shift];
        const int first = physician * (shifts + 1);
        weeks_find_cheapest(problem, who, own, int_max(0, who->tokens - tokens), pricer->scratch,
                            &pricer->weeks[first]);
        for (int at = first; at <= first + shifts; at++)
            pricer->costs[at] = pricer->weeks[at].cost;
    }
    return true;
}

double pricer_choose_workloads(Pricer *pricer) {
    const ClinicProblem *problem = pricer->problem;
    double cost = 0;
    for (int clinic = 0; clinic < problem->clinic_count; clinic++) {
        if (job_should_stop(pricer->job))
            return -INFINITY;
        pricer->floors[clinic] = workloads_choose(problem, &problem->clinics[clinic], pricer->costs,
                                                  pricer->job, pricer->counts);
        cost += pricer->floors[clinic];
    }
    return cost;
}

static int cheapest_price(const ClinicProblem *problem, const double *prices, int row) {
    int cheapest = row * problem->shift_count;
    for (int at = cheapest + 1; at < (row + 1) * problem->shift_count; at++)
        if (prices[at] < prices[cheapest])
            cheapest = at;
    return cheapest;
}

double pricer_least_price(const ClinicProblem *problem, const double *prices, int row) {
    return fmax(0, prices[cheapest_price(problem, prices, row)]);
}

JointChoice pricer_choose_jointly(Pricer *pricer, const double *prices, double limit) {
    const ClinicProblem *problem = pricer->problem;
    const JointQuestion question = {
        problem,
        pricer->job,
        pricer->costs,
        pricer->floors,
        .room_price = pricer_least_price(problem, prices, PRICES_ROOMS),
        .seat_price = pricer_least_price(problem, prices, PRICES_SEATS) / pricer->assignment_seats,
        .limit = limit};
    return joint_choose(&question, pricer->counts);
}

const PhysicianWeek *pricer_chosen_week(const Pricer *pricer, int physician) {
    const int first = physician * (pricer->problem->shift_count + 1);
    return &pricer->weeks[first + pricer->counts[physician]];
}

static void count_use(Pricer *pricer) {
    const ClinicProblem *problem = pricer->problem;
    const int shifts = problem->shift_count;
    ZERO(pricer->excess, pricer->price_count);
    ZERO(pricer->staff, problem->clinic_count * shifts);
    for (int physician = 0; physician < problem->physician_count; physician++) {
        const Physician *who = &problem->physicians[physician];
        for (int shift = 0; shift < shifts; shift++) {
            if (shift_set_has(pricer_chosen_week(pricer, physician)->shifts, shift)) {
                pricer->excess[PRICES_ROOMS * shifts + shift]++;
                pricer->excess[PRICES_SEATS * shifts + shift] +=
                    who->patients / pricer->assignment_seats;
                pricer->staff[who->clinic * shifts + shift]++;
            }
        }
    }
}

/* What the rooms and seats fetch when they are sold to best advantage. */
static double sell_capacity(Pricer *pricer, const double *prices) {
    const ClinicProblem *problem = pricer->problem;
    const int shifts = problem->shift_count;
    const double *seat_prices = &prices[PRICES_SEATS * shifts];
    double income = 0, total = 0;
    for (int shift = 0; shift < shifts; shift++)
        total += seat_prices[shift];
    const int floor = total > 0 ? problem->seats - problem->swing : 0;
    for (int shift = 0; shift < shifts; shift++) {
        const double seats =
            (floor + (seat_prices[shift] > 0 ? problem->swing : 0)) / pricer->assignment_seats;
        income +=
            prices[PRICES_ROOMS * shifts + shift] * problem->rooms + seat_prices[shift] * seats;
        pricer->excess[PRICES_ROOMS * shifts + shift] -= problem->rooms;
        pricer->excess[PRICES_SEATS * shifts + shift] -= seats;
    }
    return income;
}

/* What a cluster pays to meet in its cheapest shifts. `first` is the place of its prices. */
static double buy_meetings(Pricer *pricer, const Cluster *cluster, const double *prices,
                           int first) {
    const int shifts = pricer->problem->shift_count;
    double costs[SHIFT_LIMIT] = {0}, paid = 0;
    ShiftSet meetings = {0};
    for (int at = 0; at < cluster->clinic_count * shifts; at++)
        costs[at % shifts] += prices[first + at];
    for (int held = 0; held < int_min(cluster->meetings, shifts); held++) {
        int cheapest = 0;
        for (int shift = 1; shift < shifts; shift++)
            if (costs[shift] < costs[cheapest])
                cheapest = shift;
        shift_set_add(&meetings, cheapest);
        paid += costs[cheapest];
        costs[cheapest] = INFINITY;
    }
    for (int member = 0; member < cluster->clinic_count; member++)
        for (int shift = 0; shift < shifts; shift++)
            pricer->excess[first + member * shifts + shift] =
                shift_set_has(meetings, shift) -
                pricer->staff[cluster->clinics[member] * shifts + shift];
    return paid;
}

/* Fills `excess` for the chosen weeks, and returns the terms of the bound that do not depend on
 * them. */
static double settle_accounts(Pricer *pricer, const double *prices) {
    const ClinicProblem *problem = pricer->problem;
    count_use(pricer);
    pricer->meeting_cost = 0;
    int first = PRICES_CLUSTERS * problem->shift_count;
    for (int at = 0; at < problem->cluster_count; at++) {
        pricer->meeting_cost += buy_meetings(pricer, &problem->clusters[at], prices, first);
        first += problem->clusters[at].clinic_count * problem->shift_count;
    }
    return pricer->meeting_cost - sell_capacity(pricer, prices);
}

/* What stays unused is charged at the cheapest shift's price, and so counts as used there. */
static void count_as_used(Pricer *pricer, const double *prices, int row, double amount) {
    if (pricer_least_price(pricer->problem, prices, row) > 0)
        pricer->excess[cheapest_price(pricer->problem, prices, row)] += amount;
}

double pricer_evaluate(Pricer *pricer, int tokens, const double *prices) {
    if (!pricer_price_weeks(pricer, tokens, prices))
        return -INFINITY;
    double bound = pricer->problem->weights[GOAL_TOKENS] * tokens + pricer_choose_workloads(pricer);
    bound += settle_accounts(pricer, prices);
    if (isinf(pricer->joint_ceiling) || isinf(bound) || bound >= pricer->joint_ceiling)
        return bound;
    const JointChoice joint = pricer_choose_jointly(pricer, prices, pricer->joint_ceiling - bound);
    settle_accounts(pricer, prices);
    count_as_used(pricer, prices, PRICES_ROOMS, joint.unused_rooms);
    count_as_used(pricer, prices, PRICES_SEATS, joint.unused_seats / pricer->assignment_seats);
    return bound + joint.surcharge;
}

double pricer_unit(const ClinicProblem *problem) {
    double logarithms = 0;
    int count = 0;
    for (int goal = 0; goal < GOAL_COUNT; goal++) {
        if (problem->weights[goal] > 0) {
            logarithms += log(problem->weights[goal]);
            count++;
        }
    }
    return count ? exp(logarithms / count) : 1;
}
