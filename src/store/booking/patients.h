/* Patients' records. Texts live in the arena given, and writes belong inside an action. */
#pragma once

#include "booking/patient.h"
#include "store/store.h"

/* By id, in any letter case. An unknown id gives a record whose `row` is 0 and that says nothing.
 */
bool patient_load(Store *store, const char *id, Arena *arena, Patient *patient, Error *error);
/* Adds the record, or replaces the details of the one with this id. Sets `row`. */
bool patient_save(Store *store, Patient *patient, Error *error);
bool patient_count_referrals(Store *store, const Patient *patient, int *count, Error *error);
/* The new id must not be another patient's. */
bool patient_rename(Store *store, const Patient *patient, const char *id, Error *error);
/* Gives `kept` the other's referrals and the details that it lacks, and deletes the other. Details
 * that disagree stay in those referrals' notes. */
bool patients_merge(Store *store, const Patient *kept, const Patient *other, Error *error);

/* Lets SQL call patient_key. The schema never does, so that any program can open the file. */
bool patients_define_key(Store *store, Error *error);
