/* What an imported plan does to the rest of the working plan. */
#pragma once

#include "app/transfer/import_sheet.h"

/* Before the tables are written: removes what was built on plan rows that they replace with others,
 * such as the echo counts of a cell with a new lead. */
bool plans_drop_outdated(Store *store, const GivenRows *given, int count, Error *error);
/* Afterwards: a plan that came from files belongs to the data as it now stands. */
bool plans_adopt(Store *store, const GivenRows *given, int count, Error *error);
