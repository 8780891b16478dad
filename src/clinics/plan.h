/* A clinic week's plan: the shifts that each physician works. */
#pragma once

#include "clinics/problem.h"
#include "solve/findings.h"

typedef struct {
    ShiftSet *shifts; /* by physician */
} ClinicPlan;

/* Nobody works, pins included. */
ClinicPlan *clinics_new_plan(const ClinicProblem *problem, Arena *arena);
void clinics_copy_plan(const ClinicProblem *problem, ClinicPlan *to, const ClinicPlan *from);
void clinics_read_plan(const ClinicProblem *problem, const Dataset *data, ClinicPlan *plan,
                       Findings *findings);
void clinics_write_plan(const ClinicProblem *problem, const ClinicPlan *plan, Dataset *data);

static inline bool clinics_works(const ClinicPlan *plan, int physician, int shift) {
    return shift_set_has(plan->shifts[physician], shift);
}

/* One physician's week. Fairness is their shifts above the fewest in their clinic, and tokens
 * are those that they have left. */
typedef struct {
    int shifts;
    int goals[GOAL_COUNT];
} PhysicianTotals;

typedef struct {
    int patients;
    int fewest_shifts, most_shifts; /* of any of its physicians */
    int *staff;                     /* by shift */
    ShiftSet running;
} ClinicLoad;

/* A plan's sums. */
typedef struct {
    double cost;
    int goals[GOAL_COUNT]; /* all counted upwards, preferred shifts too */
    int assignments;
    int asked, seen; /* patients; those beyond a clinic's weekly number do not count as seen */
    int rooms[SHIFT_LIMIT], seats[SHIFT_LIMIT]; /* in use, by shift */
    int busiest, quietest;                      /* shifts, by seats */
    PhysicianTotals *physicians;
    ClinicLoad *clinics;
    ShiftSet *meetings; /* by cluster */
} ClinicTotals;

ClinicTotals clinics_totals(const ClinicProblem *problem, const ClinicPlan *plan, Arena *arena);
/* If they worked these shifts. Fairness is left at 0. */
PhysicianTotals clinics_physician_totals(const ClinicProblem *problem, int physician,
                                         ShiftSet shifts);
/* What so many of a goal's units add to the cost: negative for preferred shifts. */
double clinics_goal_cost(const ClinicProblem *problem, Goal goal, int count);
