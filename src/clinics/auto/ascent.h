/* Climbs a concave function that has kinks, by Shor's r-algorithm: space is stretched across each
 * ridge that a step passes over, so that later steps run along it. */
#pragma once

#include <stdbool.h>

typedef struct {
    int dimensions;
    double first_step, last_step; /* it ends once the steps are this short */
    int most_evaluations;
    /* Fills in a direction in which the function rises at the point; false ends the ascent.
     * Keeping the best point is up to it. */
    bool (*evaluate)(void *context, const double *point, double *slope);
    void *context;
} Ascent;

/* Takes time and memory in the square of the dimensions. */
void ascent_run(const Ascent *ascent, const double *start);
