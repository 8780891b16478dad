/* A patient's one record, and telling whether two descriptions are of one person. */
#pragma once

#include "booking/booking.h"

/* Texts are "" and the date NO_DATE where nothing is known. */
typedef struct {
    int64_t row; /* 0 if it is not stored */
    const char *id, *name, *phone;
    Date birth_date;
    const char *former_ids; /* joined by | */
} Patient;

/* Equal for ids that differ only in letter case, in any script, or in invisible characters. */
const char *patient_key(Arena *arena, const char *id);
/* The id without the invisible characters that a paste may bring. */
const char *patient_visible_id(Arena *arena, const char *id);
/* Whether the id is the patient's, or once was. */
bool patient_answers_to(const Patient *patient, const char *id);

Patient patient_of_request(const Request *request);
/* Gives the request the record's spelling of the id, and the details that it lacks. */
void patient_fill_request(const Patient *patient, Request *request);
/* Whether the names or the dates of birth contradict each other. "QUILL, Ada" and "Ada M Quill" do
 * not. */
bool patients_differ(const Patient *a, const Patient *b);
/* Fails if they differ, and says how the record can be corrected. */
bool patient_may_be(const Patient *known, const Patient *given, Error *error);
/* Ann Oak, born 1950-02-03 */
Label patient_label(const Patient *patient);
/* "name Ann Oak, phone 555": what `other` says where the record says something else. */
const char *patient_disagreements(const Patient *record, const Patient *other, Arena *arena);
