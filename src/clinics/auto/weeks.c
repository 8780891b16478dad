/* Dynamic programming over the days. */
#include "clinics/auto/weeks.h"

#include "base/number.h"

#include <math.h>

/* How the days so far end. A day is charged as isolated, and refunded when the next is worked. */
enum { AFTER_REST, AFTER_ONE_DAY, AFTER_DAYS, ENDING_COUNT };

/* The cheapest weeks so far, by shifts, preferred shifts and ending. */
typedef struct {
    PhysicianWeek *weeks;
    int most_shifts;
    int preferred; /* more than these count as these */
} Partial;

static PhysicianWeek *cell(const Partial *partial, int shifts, int preferred, int ending) {
    return &partial->weeks[(shifts * (partial->preferred + 1) + preferred) * ENDING_COUNT + ending];
}

static void clear(Partial *partial, int most_shifts) {
    partial->most_shifts = most_shifts;
    for (PhysicianWeek *week = partial->weeks; week < cell(partial, most_shifts + 1, 0, 0); week++)
        week->cost = INFINITY;
}

int weeks_scratch_size(const ClinicProblem *problem) {
    return 2 * (problem->shift_count + 1) * (problem->shift_count + 1) * ENDING_COUNT;
}

/* Fills sums[n] with the n cheapest shifts of the set, and returns the set's size. */
static int sum_cheapest(ShiftSet set, const double *prices, PhysicianWeek *sums) {
    int count = 0;
    sums[0] = (PhysicianWeek){0};
    while (!shift_set_is_empty(set)) {
        const int shift = shift_set_take_first(&set);
        int at = ++count;
        for (; at > 1 && sums[at - 1].cost > prices[shift]; at--)
            sums[at] = sums[at - 1];
        sums[at] = (PhysicianWeek){prices[shift], shift_set_of(shift)};
    }
    for (int at = 1; at <= count; at++)
        sums[at] = (PhysicianWeek){sums[at - 1].cost + sums[at].cost,
                                   shift_set_union(sums[at - 1].shifts, sums[at].shifts)};
    return count;
}

static void extend(const Partial *from, Partial *to, PhysicianWeek day, int shifts, int preferred,
                   double isolation) {
    const double charges[] = {[AFTER_REST] = isolation, [AFTER_ONE_DAY] = -isolation, 0};
    for (int before = 0; before <= from->most_shifts; before++) {
        for (int liked = 0; liked <= int_min(before, from->preferred); liked++) {
            for (int ending = 0; ending < ENDING_COUNT; ending++) {
                const PhysicianWeek *week = cell(from, before, liked, ending);
                const double cost = week->cost + (shifts ? day.cost + charges[ending] : 0);
                PhysicianWeek *longer =
                    cell(to, before + shifts, int_min(liked + preferred, to->preferred),
                         shifts ? int_min(ending + 1, AFTER_DAYS) : AFTER_REST);
                if (cost < longer->cost)
                    *longer = (PhysicianWeek){cost, shift_set_union(week->shifts, day.shifts)};
            }
        }
    }
}

static void add_day(const ClinicProblem *problem, const Physician *who, const double *prices,
                    ShiftSet day, const Partial *from, Partial *to) {
    PhysicianWeek pins[SHIFT_LIMIT + 1], liked[SHIFT_LIMIT + 1], plain[SHIFT_LIMIT + 1];
    const ShiftSet pinned = shift_set_common(day, who->pinned);
    const ShiftSet open = shift_set_without(shift_set_common(day, who->available), pinned);
    const int pin_count = sum_cheapest(pinned, prices, pins);
    const int liked_count = sum_cheapest(shift_set_common(open, who->preferred), prices, liked);
    const int plain_count = sum_cheapest(shift_set_without(open, who->preferred), prices, plain);
    const int liked_pins = shift_set_count(shift_set_common(pinned, who->preferred));
    clear(to, from->most_shifts + pin_count + liked_count + plain_count);
    for (int likes = 0; likes <= liked_count; likes++) {
        for (int others = 0; others <= plain_count; others++) {
            const int shifts = pin_count + likes + others, preferred = liked_pins + likes;
            const ShiftSet chosen = shift_set_union(liked[likes].shifts, plain[others].shifts);
            const PhysicianWeek choice = {pins[pin_count].cost + liked[likes].cost +
                                              plain[others].cost +
                                              problem->weights[GOAL_DOUBLE] * (shifts - 1) -
                                              problem->weights[GOAL_PREFERRED] * preferred,
                                          shift_set_union(pins[pin_count].shifts, chosen)};
            extend(from, to, choice, shifts, preferred, problem->weights[GOAL_ISOLATED]);
        }
    }
}

void weeks_find_cheapest(const ClinicProblem *problem, const Physician *who, const double *prices,
                         int preferred, PhysicianWeek *scratch, PhysicianWeek *cheapest) {
    const double *weights = problem->weights;
    Partial done = {scratch, .preferred = preferred};
    Partial next = {scratch + weeks_scratch_size(problem) / 2, .preferred = preferred};
    clear(&done, 0);
    *cell(&done, 0, 0, AFTER_REST) = (PhysicianWeek){0};
    for (int day = 0; day < DAYS_PER_WEEK; day++) {
        add_day(problem, who, prices, problem->day_shifts[day], &done, &next);
        SWAP(Partial, done, next);
    }
    for (int shifts = 0; shifts <= problem->shift_count; shifts++) {
        PhysicianWeek *best = &cheapest[shifts];
        *best = (PhysicianWeek){INFINITY};
        for (int ending = 0; shifts <= done.most_shifts && ending < ENDING_COUNT; ending++)
            if (cell(&done, shifts, preferred, ending)->cost < best->cost)
                *best = *cell(&done, shifts, preferred, ending);
        best->cost += weights[GOAL_OVER] * int_max(0, shifts - who->contract) +
                      weights[GOAL_UNDER] * int_max(0, who->contract - shifts) -
                      (shifts == 1 ? weights[GOAL_ISOLATED] : 0);
    }
}
