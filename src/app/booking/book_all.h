/* Booking the whole waiting list at once. */
#pragma once

#include "app/app.h"
#include "io/report.h"

/* One action. It misses as few due dates as it can, and reports who is booked, who will be late and
 * why each of the others is left. Those booked are still to be told. */
bool book_all(const App *app, Report *report, Error *error);
