/* Importing requests: telling which rows are referrals that are stored already, and whose they are.
 */
#pragma once

#include "store/rows.h"

/* The take_in of the requests' keeper. */
bool intake_of_requests(Store *store, const Rows *rows, const Intake *intake, Error *error);
