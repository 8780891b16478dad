/* The allocation of echoes to a given roster, with fractions of echoes allowed. */
#pragma once

#include "echo/plan.h"
#include "solve/job.h"

/* A number of echoes that has limits: those of a demand row, or a specialist's of one type. */
typedef struct {
    int fewest, most;
    double value;   /* of each */
    double penalty; /* for each that is missing below `fewest` */
    double amount;  /* in the relaxation */
    double price;   /* what one more is worth there */
} EchoTally;

typedef struct {
    EchoTally *demands;     /* by demand row */
    EchoTally *quotas;      /* by specialist, then type */
    double *overtime_price; /* per minute, by specialist */
    double *counts;         /* laid out like a plan's */
} Relaxation;

/* Minimums bend, so there always is a solution; false if the job stopped first. */
bool relaxation_solve(Job *job, const EchoProblem *problem, const int *roster, Arena *arena,
                      Relaxation *relaxation);

static inline double *relaxation_count(const EchoProblem *problem, const Relaxation *relaxation,
                                       int slot, int type, PatientGroup group) {
    return &relaxation->counts[(slot * problem->type_count + type) * GROUP_COUNT + (int)group];
}
