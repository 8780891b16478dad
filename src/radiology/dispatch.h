/* Plans made by a rule, without searching. Each fills `plan`, and returns false if the job was
 * stopped first. */
#pragma once

#include "radiology/work.h"

/* Patients are placed one by one, smallest key first. */
bool dispatch_by_keys(Job *job, const RadiologyWork *work, const double *keys, RadiologyPlan *plan);

/* The paper's stochastic weighted shortest processing time block heuristic (SWSPTB). */
bool dispatch_by_blocks(Job *job, const RadiologyWork *work, RadiologyPlan *plan);
