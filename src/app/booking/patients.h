/* Looking at a patient's record, correcting it, and merging two. */
#pragma once

#include "app/app.h"
#include "booking/patient.h"
#include "io/report.h"

/* Fails if nobody has the id. */
bool patient_find(const App *app, const char *id, Arena *arena, Patient *patient, Error *error);
/* The record, with every booking and request. */
bool patient_report(const App *app, const char *id, Report *report, Error *error);

/* One action. Gives the patient the id, name, date of birth and phone of `corrected`. */
bool patient_correct(const App *app, const Patient *patient, const Patient *corrected,
                     Error *error);
/* One action. The referrals of `id` become those of `into`. Unless `sure`, it refuses records whose
 * names or dates of birth differ. */
bool patient_merge(const App *app, const char *id, const char *into, bool sure, Error *error);
