/* The clinic week as an integer programme, after the paper's. */
#pragma once

#include "clinics/plan.h"
#include "solve/model.h"

typedef enum { AIM_COST, AIM_PATIENTS, AIM_MEETINGS } ModelAim;

/* {0} is the whole model. */
typedef struct {
    ModelAim aim;                         /* what is minimised: the cost, or a shortfall */
    int missed_patients, missed_meetings; /* the most that are allowed */
    bool without_fairness;
    /* If set, physicians work as in this plan except in their `open` shifts. */
    const ClinicPlan *fixed;
    const ShiftSet *open;
} ModelScope;

/* Both fill an empty model, the first with the whole one. */
void clinics_build_model(const ClinicProblem *problem, Model *model);
void clinics_formulate(const ClinicProblem *problem, ModelScope scope, Model *model);

/* Overwrites the plan with a solution: one value per column. */
void clinics_read_solution(const ClinicProblem *problem, const double *values, ClinicPlan *plan);
