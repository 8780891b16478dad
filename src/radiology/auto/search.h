/* Simulated annealing on the order of the exams, in turns with an exact search on a tight day. */
#pragma once

#include "radiology/work.h"

/* Improves on the plan in every thread of the job, until its budget is used, a plan that is not
 * short costs no more than `bound`, or many fresh starts have found nothing better to a plan that
 * fits. A day is `tight` if the quick plans do not fit it. */
void search_run(Job *job, const RadiologyWork *work, const RadiologyPlan *first, double bound,
                bool tight);
