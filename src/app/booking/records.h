/* What was published and booked, as tables for the hospital's own system. They are only exported.
 */
#pragma once

#include "data/table.h"

/* Ends with NULL. */
extern const Table *const record_tables[];
