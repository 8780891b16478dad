/* The clinic week on dates. Where a physician is away, that week is planned again close to what it
 * was: everyone else's shifts stay, and colleagues in that clinic take more until its patients are
 * seen. */
#pragma once

#include "clinics/plan.h"
#include "rota/timetable.h"

typedef struct {
    const ClinicProblem *problem;
    const ClinicPlan *plan; /* the usual week's */
    const char *hospital;   /* where the clinics are, or "" */
} UsualClinics;

/* For the week that begins on `first`, from the day `from`. Both add to `notes` a line for each
 * shift that is taken as cover, and for each clinic that is left short. */
void clinic_week_publish(Timetable *timetable, const UsualClinics *usual, Date first, Date from,
                         Lines *notes);
void clinic_week_repair(Timetable *timetable, const UsualClinics *usual, Date first, Lines *notes);
