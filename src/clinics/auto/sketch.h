/* A roster that is among the best at the relaxation's prices, and different each time. It sees
 * every patient, and as a whole it fits the week's rooms and seats if it can; single shifts need
 * not. */
#pragma once

#include "clinics/auto/relaxation.h"
#include "clinics/plan.h"

/* False if there are no prices, or the job has stopped. */
bool sketch_roster(Job *job, const ClinicProblem *problem, const ClinicPrices *relaxed,
                   Random *random, ClinicPlan *plan);
