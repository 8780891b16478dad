#include "clinics/auto/workloads.h"

#include "base/number.h"

#include <math.h>

static const double TOLERANCE = 1e-9;
/* Physicians times patients. A larger clinic keeps the knapsack's fractional bound, which is
 * close there. */
static const double LARGEST_KNAPSACK = 1e6;
enum { PRICE_STEPS = 30 };

typedef struct {
    const ClinicProblem *problem;
    const Clinic *clinic;
    const double *costs;
    int *counts;      /* by physician: the best choice so far */
    double best;      /* its cost, fairness included */
    int *trial;       /* by member */
    double price;     /* of a patient, at which the last estimate was highest */
    double *sums[2];  /* the knapsack's last and next row, by patients seen */
    uint8_t *choices; /* by member, then patients seen */
} Chooser;

static const double *member_costs(const Chooser *chooser, int member) {
    return &chooser
                ->costs[chooser->clinic->physicians[member] * (chooser->problem->shift_count + 1)];
}

static int member_patients(const Chooser *chooser, int member) {
    return chooser->problem->physicians[chooser->clinic->physicians[member]].patients;
}

static void keep_if_better(Chooser *chooser) {
    const Clinic *clinic = chooser->clinic;
    ShiftRange range = {INT_MAX, 0};
    double cost = 0;
    int seen = 0;
    for (int member = 0; member < clinic->physician_count; member++) {
        const int count = chooser->trial[member];
        cost += member_costs(chooser, member)[count];
        seen += count * member_patients(chooser, member);
        range = (ShiftRange){int_min(range.fewest, count), int_max(range.most, count)};
    }
    cost += chooser->problem->weights[GOAL_FAIRNESS] * (range.most - range.fewest);
    if (seen < clinic->patients || cost >= chooser->best)
        return;
    chooser->best = cost;
    for (int member = 0; member < clinic->physician_count; member++)
        chooser->counts[clinic->physicians[member]] = chooser->trial[member];
}

/* The member's best number of shifts when they are paid `price` a patient, and its net cost. */
static double choose_alone(const Chooser *chooser, int member, ShiftRange range, double price,
                           int *count) {
    const double *costs = member_costs(chooser, member);
    const double pay = price * member_patients(chooser, member);
    double least = INFINITY;
    *count = range.fewest;
    for (int shifts = range.fewest; shifts <= range.most; shifts++) {
        if (costs[shifts] - pay * shifts < least) {
            least = costs[shifts] - pay * shifts;
            *count = shifts;
        }
    }
    return least;
}

static bool can_cover(const Chooser *chooser, ShiftRange range) {
    int seen = 0;
    for (int member = 0; member < chooser->clinic->physician_count; member++) {
        int most = range.most;
        while (most >= range.fewest && isinf(member_costs(chooser, member)[most]))
            most--;
        if (most < range.fewest)
            return false;
        seen += most * member_patients(chooser, member);
    }
    return seen >= chooser->clinic->patients;
}

/* A lower bound within the range, from the best price per patient. Stops on reaching `enough`. */
static double estimate(Chooser *chooser, ShiftRange range, double enough) {
    const Clinic *clinic = chooser->clinic;
    double bound = -INFINITY, low = 0, high = INFINITY, price = chooser->price;
    for (int step = 0; step < PRICE_STEPS && bound < enough; step++) {
        double value = price * clinic->patients;
        int missing = clinic->patients;
        for (int member = 0; member < clinic->physician_count; member++) {
            value += choose_alone(chooser, member, range, price, &chooser->trial[member]);
            missing -= chooser->trial[member] * member_patients(chooser, member);
        }
        if (value > bound) {
            bound = value;
            chooser->price = price;
        }
        if (missing <= 0)
            keep_if_better(chooser);
        *(missing > 0 ? &low : &high) = price;
        if (missing == 0 || high - low <= low / 1000 || high == 0)
            break;
        price = isinf(high) ? fmax(4 * price, 0.01) : step == 0 ? 0 : (low + high) / 2;
    }
    return bound;
}

/* Lets the member work `count` shifts. Sums run over the patients still to be seen afterwards. */
static void add_choice(Chooser *chooser, int member, int count) {
    const int total = chooser->clinic->patients, seen = count * member_patients(chooser, member);
    const double cost = member_costs(chooser, member)[count], *before = chooser->sums[0];
    double *after = chooser->sums[1];
    uint8_t *choices = &chooser->choices[member * (total + 1)];
    for (int patients = 0; patients <= total; patients++) {
        const double sum = before[int_max(0, patients - seen)] + cost;
        if (sum < after[patients]) {
            after[patients] = sum;
            choices[patients] = (uint8_t)count;
        }
    }
}

/* The least cost within the range, if that is less than `room` above the last estimate. A count
 * whose net cost alone uses up that room is left out. */
static double solve_knapsack(Chooser *chooser, ShiftRange range, double room) {
    const int total = chooser->clinic->patients, members = chooser->clinic->physician_count;
    for (int patients = 0; patients <= total; patients++)
        chooser->sums[0][patients] = patients ? INFINITY : 0;
    for (int member = 0; member < members; member++) {
        int favourite;
        const double least = choose_alone(chooser, member, range, chooser->price, &favourite);
        const double pay = chooser->price * member_patients(chooser, member);
        for (int patients = 0; patients <= total; patients++)
            chooser->sums[1][patients] = INFINITY;
        for (int count = range.fewest; count <= range.most; count++)
            if (member_costs(chooser, member)[count] - pay * count - least < room)
                add_choice(chooser, member, count);
        SWAP(double *, chooser->sums[0], chooser->sums[1]);
    }
    const double cost = chooser->sums[0][total];
    if (isinf(cost))
        return cost;
    for (int member = members - 1, patients = total; member >= 0; member--) {
        const int count = chooser->trial[member] =
            chooser->choices[member * (total + 1) + patients];
        patients = int_max(0, patients - count * member_patients(chooser, member));
    }
    keep_if_better(chooser);
    return cost;
}

/* A lower bound on the choices within the range, without fairness. It is exact as far as those
 * matter that could be the best in spite of `unfairness`. */
static double search_range(Chooser *chooser, ShiftRange range, double unfairness) {
    if (!can_cover(chooser, range))
        return INFINITY;
    const double bound = estimate(chooser, range, chooser->best - unfairness - TOLERANCE);
    const double enough = chooser->best - unfairness;
    if (!chooser->choices || bound >= enough - TOLERANCE)
        return bound;
    return fmin(enough, solve_knapsack(chooser, range, enough - bound));
}

static double search_ranges(Chooser *chooser, Job *job) {
    const int shifts = chooser->problem->shift_count;
    const double weight = chooser->problem->weights[GOAL_FAIRNESS];
    const double floor = search_range(chooser, (ShiftRange){0, shifts}, 0);
    double bound = INFINITY;
    if (isinf(floor) || weight == 0)
        return floor;
    for (int width = 0; width <= shifts; width++) {
        const double unfairness = weight * width;
        if (floor + unfairness >= fmin(bound, chooser->best) - TOLERANCE)
            return fmin(bound, floor + unfairness);
        for (int fewest = 0; fewest + width <= shifts; fewest++) {
            if (job_should_stop(job))
                return floor;
            const ShiftRange range = {fewest, fewest + width};
            bound = fmin(bound, unfairness + search_range(chooser, range, unfairness));
        }
    }
    return bound;
}

double workloads_choose(const ClinicProblem *problem, const Clinic *clinic, const double *costs,
                        Job *job, int *counts) {
    const int members = clinic->physician_count, row = clinic->patients + 1;
    if (members == 0)
        return clinic->patients ? INFINITY : 0;
    Arena scratch = {0};
    Chooser chooser = {problem, clinic, costs, .best = INFINITY,
                       .trial = NEW(&scratch, int, members)};
    chooser.counts = counts;
    if ((double)members * row <= LARGEST_KNAPSACK) {
        chooser.sums[0] = NEW(&scratch, double, row);
        chooser.sums[1] = NEW(&scratch, double, row);
        chooser.choices = NEW(&scratch, uint8_t, members * row);
    }
    for (int member = 0; member < members; member++)
        chooser.trial[member] = counts[clinic->physicians[member]];
    keep_if_better(&chooser);
    const double bound = search_ranges(&chooser, job);
    arena_free(&scratch);
    return fmin(bound, chooser.best);
}

double workloads_find_covers(const ClinicProblem *problem, const Clinic *clinic,
                             const double *costs, ShiftRange range, double *covers) {
    const int row = clinic->patients + 1;
    double *cover = &covers[clinic->physician_count * row];
    for (int patients = 0; patients < row; patients++)
        cover[patients] = patients ? INFINITY : 0;
    for (int member = clinic->physician_count - 1; member >= 0; member--) {
        const int physician = clinic->physicians[member];
        const double *rest = cover;
        cover -= row;
        for (int patients = 0; patients < row; patients++)
            cover[patients] = INFINITY;
        for (int count = range.fewest; count <= range.most; count++) {
            const double cost = costs[physician * (problem->shift_count + 1) + count];
            const int seen = count * problem->physicians[physician].patients;
            for (int patients = 0; cost < INFINITY && patients < row; patients++) {
                const double sum = cost + rest[int_max(0, patients - seen)];
                cover[patients] = sum < cover[patients] ? sum : cover[patients];
            }
        }
    }
    return cover[clinic->patients];
}
