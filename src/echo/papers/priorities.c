#include "echo/papers/priorities.h"

#include "base/number.h"
#include "echo/exact/staffing.h"
#include "echo/papers/levels.h"

enum { DRAWS_PER_PAIR = 100 };

typedef struct {
    double priority;
    int shift, specialist;
} Turn;

static int smallest_first(const void *a, const void *b) {
    const Turn *left = a, *right = b;
    if (left->priority != right->priority)
        return COMPARE(left->priority, right->priority);
    return left->shift != right->shift ? left->shift - right->shift
                                       : left->specialist - right->specialist;
}

/* Of the slots from `first` to `end`, takes the most compatible lab, and of those the longest. */
static void choose_lab(PaperTimetable *table, int specialist, int first, int end) {
    const EchoProblem *problem = table->problem;
    int best = NONE;
    double best_compatibility = 0;
    for (int slot = first; slot < end; slot++) {
        if (!timetable_can_take(table, slot, specialist))
            continue;
        const EchoSlot *where = &problem->slots[slot];
        const double compatibility = level_compatibility(problem, specialist, where->lab);
        if (best == NONE || compatibility > best_compatibility ||
            (compatibility == best_compatibility &&
             where->minutes > problem->slots[best].minutes)) {
            best = slot;
            best_compatibility = compatibility;
        }
    }
    if (best != NONE)
        timetable_set(table, best, specialist);
}

void priorities_decode(Job *job, const double *priorities, PaperTimetable *table) {
    enum { REACH_MINIMUM_HOURS, FILL_THE_REST, PHASE_COUNT };
    const EchoProblem *problem = table->problem;
    const int people = problem->specialist_count, count = problem->shift_count * people;
    Arena scratch = {0};
    int *first_slot = NEW(&scratch, int, problem->shift_count + 1);
    for (int slot = 0; slot < problem->slot_count; slot++)
        first_slot[problem->slots[slot].shift + 1]++;
    for (int shift = 0; shift < problem->shift_count; shift++)
        first_slot[shift + 1] += first_slot[shift];
    Turn *turns = NEW(&scratch, Turn, count);
    for (int at = 0; at < count; at++)
        turns[at] = (Turn){priorities[at], at / people, at % people};
    SORT(turns, count, smallest_first);

    for (int phase = 0; phase < PHASE_COUNT; phase++) {
        for (const Turn *turn = turns; turn < turns + count && !job_should_stop(job); turn++) {
            const bool below_minimum = table->minutes[turn->specialist] <
                                       staffing_fewest_minutes(problem, turn->specialist);
            if ((below_minimum || phase == FILL_THE_REST) &&
                timetable_slot(table, turn->shift, turn->specialist) == NONE)
                choose_lab(table, turn->specialist, first_slot[turn->shift],
                           first_slot[turn->shift + 1]);
        }
    }
    arena_free(&scratch);
}

/* One-point crossover of two of the table's lines, which lie `apart` cells from each other and
 * hold a number every `stride` cells. */
static bool cross(double *priorities, Random *random, int lines, int apart, int length,
                  int stride) {
    if (lines < 2)
        return false;
    const int first = random_below(random, lines);
    const int second = (first + random_between(random, 1, lines - 1)) % lines;
    for (int at = random_between(random, length > 1, length - 1); at < length; at++)
        SWAP(double, priorities[first * apart + at * stride],
             priorities[second * apart + at * stride]);
    return true;
}

/* Lets the better of the two choose first in every shift. */
static bool favour(const EchoProblem *problem, int better, int worse, double *priorities) {
    bool changed = false;
    for (int shift = 0; shift < problem->shift_count; shift++) {
        double *row = &priorities[shift * problem->specialist_count];
        if (row[better] > row[worse]) {
            SWAP(double, row[better], row[worse]);
            changed = true;
        }
    }
    return changed;
}

bool priorities_vary(const EchoProblem *problem, LocalSearch search, Random *random,
                     double *priorities) {
    const int people = problem->specialist_count, shifts = problem->shift_count;
    if (search == CROSS_SPECIALISTS)
        return cross(priorities, random, people, 1, shifts, people);
    if (search == CROSS_SHIFTS)
        return cross(priorities, random, shifts, people, people, 1);
    for (int draw = 0; draw < DRAWS_PER_PAIR; draw++) {
        const int first = random_below(random, people), second = random_below(random, people);
        const int lead = level_of_specialist(problem, first) - level_of_specialist(problem, second);
        if (search == FAVOUR_THE_SKILLED
                ? lead > 0
                : lead == 0 && level_compare_speed(problem, first, second) > 0)
            return favour(problem, first, second, priorities);
    }
    return false;
}
