/* Dynamic programming over the open cells. With best(n, p) the most that n physicians with p
 * patients pay, a physician who has q patients and pays x makes it
 *
 *     best(n, p) = max(best(n, p), best(n - 1, p - q) + x). */
#include "clinics/auto/proof/seating.h"

#include "base/number.h"

#include <math.h>

static int usable_rooms(const ClinicProblem *problem) {
    return int_min(problem->rooms, problem->physician_count);
}

double seating_size(const ClinicProblem *problem) {
    return problem->physician_count * (usable_rooms(problem) + 1.0) * (problem->seats + 1.0);
}

Seating seating_new(const ClinicProblem *problem, Arena *arena) {
    const int spare = clinics_spare_seats(problem);
    /* The busiest shift has the mean at least, and no other is more than the swing below it. */
    const int mean = problem->seats - spare / problem->shift_count;
    const int cells = (usable_rooms(problem) + 1) * (problem->seats + 1);
    return (Seating){.problem = problem,
                     .rooms = usable_rooms(problem),
                     .fewest_seats = int_max(problem->seats - spare, mean - problem->swing),
                     .values = NEW(arena, double, cells),
                     .taken = NEW(arena, bool, cells * problem->physician_count),
                     .reached = NEW(arena, SeatRange, usable_rooms(problem) + 1),
                     .open = NEW(arena, int, problem->physician_count)};
}

/* What the physicians who must work the shift leave of it. */
typedef struct {
    int rooms, seats, open_count;
    double paid;
} FreeShift;

static FreeShift find_free(Seating *seating, int shift, const CellState *states,
                           const double *prices, bool *chosen) {
    const ClinicProblem *problem = seating->problem;
    FreeShift left = {seating->rooms, problem->seats};
    for (int physician = 0; physician < problem->physician_count; physician++) {
        const int cell = physician * problem->shift_count + shift;
        chosen[cell] = states[cell] == CELL_WORKED;
        if (states[cell] == CELL_OPEN)
            seating->open[left.open_count++] = physician;
        if (states[cell] == CELL_WORKED) {
            left.rooms--;
            left.seats -= problem->physicians[physician].patients;
            left.paid += prices[cell];
        }
    }
    left.rooms = int_min(left.rooms, left.open_count);
    return left;
}

static void add_physician(Seating *seating, FreeShift left, int at, double price) {
    const int row = left.seats + 1;
    const int patients = seating->problem->physicians[seating->open[at]].patients;
    bool *taken = &seating->taken[at * (left.rooms + 1) * row];
    ZERO(taken, (left.rooms + 1) * row);
    for (int count = int_min(left.rooms, at + 1); count > 0; count--) {
        double *values = &seating->values[count * row];
        SeatRange *reached = &seating->reached[count];
        const int first = reached[-1].first + patients;
        const int last = int_min(left.seats, reached[-1].last + patients);
        if (first <= last)
            *reached = (SeatRange){int_min(reached->first, first), int_max(reached->last, last)};
        for (int seats = first; seats <= last; seats++) {
            const double with = values[seats - patients - row] + price;
            taken[count * row + seats] = with > values[seats];
            values[seats] = with > values[seats] ? with : values[seats];
        }
    }
}

double seating_fill(Seating *seating, int shift, const CellState *states, const double *prices,
                    bool *chosen) {
    const ClinicProblem *problem = seating->problem;
    const FreeShift left = find_free(seating, shift, states, prices, chosen);
    if (left.rooms < 0 || left.seats < 0)
        return -INFINITY;
    const int row = left.seats + 1, cells = (left.rooms + 1) * row;
    for (int at = 0; at < cells; at++)
        seating->values[at] = at == 0 ? 0 : -INFINITY;
    for (int count = 0; count <= left.rooms; count++)
        seating->reached[count] = (SeatRange){count == 0 ? 0 : row, 0};
    for (int at = 0; at < left.open_count; at++)
        add_physician(seating, left, at, prices[seating->open[at] * problem->shift_count + shift]);

    const int fewest = int_max(0, seating->fewest_seats - (problem->seats - left.seats));
    double most = -INFINITY;
    int best = 0;
    for (int count = 0; count <= left.rooms; count++) {
        for (int seats = fewest; seats < row; seats++) {
            if (seating->values[count * row + seats] > most) {
                best = count * row + seats;
                most = seating->values[best];
            }
        }
    }
    for (int at = left.open_count - 1; at >= 0; at--) {
        if (seating->taken[at * cells + best]) {
            chosen[seating->open[at] * problem->shift_count + shift] = true;
            best -= row + problem->physicians[seating->open[at]].patients;
        }
    }
    return left.paid + most;
}
