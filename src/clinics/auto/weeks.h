/* One physician's cheapest week for each number of shifts, when every shift has a price. */
#pragma once

#include "clinics/problem.h"

typedef struct {
    double cost; /* infinite if there is no such week */
    ShiftSet shifts;
} PhysicianWeek;

/* Room for the work, in weeks. */
int weeks_scratch_size(const ClinicProblem *problem);

/* Fills `cheapest` for 0 to shift_count shifts. A week keeps the pins and the shifts off, and
 * holds at least `preferred` preferred shifts. It costs its prices and every goal but fairness
 * and tokens. */
void weeks_find_cheapest(const ClinicProblem *problem, const Physician *who, const double *prices,
                         int preferred, PhysicianWeek *scratch, PhysicianWeek *cheapest);
