/* What happens during a radiology day: patients who walk in, and broken devices. */
#pragma once

#include "app/edit.h"
#include "app/workspace.h"

/* The answers for a walk-in are the patient's own columns, and then the minutes at each stage. */
enum { WALK_IN_PATIENT_FIELDS = 3 };

/* Who walks in once the day is planned is taken to be urgent. */
Record radiology_walk_in_answers(const Workspace *space, Arena *arena);
/* Each exam gets the spread that the day's others at its stage have. */
bool radiology_walk_in(const Workspace *space, const Record *answers, Amendment *amendment,
                       Error *error);
/* `row` is one of the table of outages. */
bool radiology_outage(const Workspace *space, const Record *row, Amendment *amendment,
                      Error *error);
