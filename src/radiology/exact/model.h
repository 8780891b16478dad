/* The radiology day as an integer programme: the paper's, with arrivals, opening hours and outages
 * added. */
#pragma once

#include "radiology/work.h"

/* What the columns of a Model stand for. Its arrays live in that model's arena. */
typedef struct {
    const RadiologyWork *work;
    Model *model;
    int *latest;     /* by patient: in some best plan they leave by then */
    int *end_column; /* by exam */
    int *on_column;  /* by exam: the first of those that say which device it is on */
} RadiologyModel;

/* About how many rows it has: that grows with the square of the patients. */
double radiology_model_rows(const RadiologyProblem *problem);
/* Why the model is too large to write, or NULL. */
const char *radiology_model_obstacle(const RadiologyProblem *problem);

/* Both fill an empty model, the first for the whole day. `ceiling` is the cost of a known plan,
 * which tightens the rows, or infinite. */
void radiology_build_model(const RadiologyProblem *problem, Model *model);
RadiologyModel radiology_formulate(const RadiologyWork *work, double ceiling, Model *model);

/* Overwrites the plan with a solution: one value per column. */
void radiology_read_solution(const RadiologyModel *layout, const double *values,
                             RadiologyPlan *plan);
