/* The porter day as an integer programme. */
#pragma once

#include "porters/work.h"

/* What the columns of a Model stand for. Trips are counted by their position among the open ones,
 * and the arrays live in that model's arena. */
typedef struct {
    const PorterWork *work;
    Model *model;
    int trips;
    int *crew_of;       /* per porter: the first one who is alike */
    int *label;         /* per trip, a column */
    int *follows;       /* per pair of trips, a column or NONE */
    int *begins, *ends; /* per porter and trip, a column; NONE unless first of their crew */
} PorterModel;

/* Why the model is too large to write, or NULL. */
const char *porters_model_obstacle(const PorterProblem *problem);

/* Both fill an empty model, the first for the whole day. Nobody may be late unless `late_cost` is
 * positive. */
void porters_build_model(const PorterProblem *problem, Model *model);
PorterModel porters_formulate(const PorterWork *work, double late_cost, Model *model);

/* Overwrites the plan with a solution: one value per column. False if a trip is on no route. */
bool porters_read_solution(const PorterModel *layout, const double *values, PorterPlan *plan);
