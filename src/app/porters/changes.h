/* What happens during a porter day: new patients, and absent porters. */
#pragma once

#include "app/edit.h"
#include "app/workspace.h"
#include "porters/problem.h"

/* Their names, and then NULL. */
const char **porters_places_of_kind(const PorterProblem *problem, PlaceKind kind, Arena *arena);

/* The answers for a new patient are their own columns, and then a room and minutes for each step.
 */
enum { ADMISSION_PATIENT_FIELDS = 4 };

Field *porters_admission_fields(const PorterProblem *problem, int steps, Arena *arena);
bool porters_admit(const Workspace *space, const Record *answers, Amendment *amendment,
                   Error *error);
/* `row` is one of the table of absences, and replaces any that the porter has that day. */
Amendment porters_absence(const Workspace *space, const Record *row);
