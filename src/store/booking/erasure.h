/* Removing patients from every table and from the log, while the counts stay. */
#pragma once

#include "store/store.h"

/* The ids of all who have nothing on or after the day, and are not waiting. */
bool patients_last_seen_before(Store *store, Date day, Lines *patients, Error *error);

/* Inside an action that ends with action_end_for_good. `records` counts the rows that named them.
 */
bool patients_erase(Store *store, const Lines *patients, int *records, Error *error);
/* After that action: rewrites the file, so that no scrap of what was erased stays in it. */
bool store_scrub(Store *store, Error *error);
