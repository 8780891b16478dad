/* The physicians who pay most for one shift's rooms and seats: a knapsack with two limits. */
#pragma once

#include "clinics/problem.h"

typedef enum { CELL_OFF, CELL_WORKED, CELL_OPEN } CellState;

typedef struct {
    int first, last;
} SeatRange;

typedef struct {
    const ClinicProblem *problem;
    int rooms;
    int fewest_seats;   /* that a shift must fill if the others are to hold the rest */
    double *values;     /* by physicians, then patients */
    bool *taken;        /* by open cell, and then likewise */
    SeatRange *reached; /* by physicians: where `values` can be finite */
    int *open;          /* physicians */
} Seating;

/* The cells of the tables, which is also the most work for one shift. */
double seating_size(const ClinicProblem *problem);
Seating seating_new(const ClinicProblem *problem, Arena *arena);
/* The arrays are by physician, then shift. Returns what the best physicians pay, and marks them in
 * `chosen`; minus infinity if no set fits. */
double seating_fill(Seating *seating, int shift, const CellState *states, const double *prices,
                    bool *chosen);
