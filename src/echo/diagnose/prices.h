/* The priced bound on a week's value, and what its prices say limits the department. */
#pragma once

#include "echo/rules.h"
#include "solve/job.h"

enum { ECHO_PRICE_STEPS = 4000 }; /* plenty: it stops sooner once the prices have settled */

/* Each figure is the value gained at the margin, and never negative. While a minimum cannot be met
 * its price is huge, and so is that of whatever would ease it. */
typedef struct {
    double bound;    /* no valid plan is worth more; infinite if stopped before the first step */
    bool impossible; /* proven: no plan meets every minimum */
    double *one_more_asked;    /* by demand row: were one more echo asked for */
    double *one_less_required; /* by demand row: were its minimum one echo lower */
    double *one_more_hour;     /* by specialist: were their maximum an hour higher */
    double *one_less_hour;     /* by specialist: were their minimum an hour lower */
    double *one_more_overtime; /* by specialist: were their overtime limit an hour higher */
    double *one_more_lab_hour; /* by lab: were it open an hour longer, in an average shift */
    /* By working rule: were each of its limits an echo, or an hour, easier. */
    double one_step_easier[RULE_COUNT];
} EchoPrices;

/* Repeats exactly with no job. With one, it hurries to fit the job's time, stops when the job
 * should, and offers it the bound. A step takes about a tenth of a millisecond per hospital. */
EchoPrices echo_prices(const EchoProblem *problem, int steps, Job *job, Arena *arena);
