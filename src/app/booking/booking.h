/* Booking, moving, cancelling and marking patients. Each checks and writes in one action, so that
 * schedulers can work side by side. */
#pragma once

#include "app/booking/order.h"
#include "io/report.h"

typedef enum { ORDER_FAILED, ORDER_NO_PLACE, ORDER_BOOKED, ORDER_WAITING } OrderOutcome;

/* Books, or moves the booking to, the earliest place that suits. With none it changes nothing,
 * unless `may_wait` puts a new request on the waiting list. */
OrderOutcome order_book(const App *app, Order *order, bool may_wait, Error *error);
bool order_wait(const App *app, Order *order, Error *error);
/* Whether the booking, as it stands and on this day, can be given the status. */
bool booking_may_mark(const App *app, const Booking *booking, BookingStatus status, Error *why_not);
/* Any status but BOOKING_WAITLIST. Marking a moved patient as booked says that they were told. */
bool order_mark(const App *app, Order *order, BookingStatus status, Error *error);
/* Stores the details that were changed in `booking.request`. */
bool order_amend(const App *app, Order *order, Error *error);
/* Takes a request off the waiting list. */
bool order_withdraw(const App *app, Order *order, Error *error);

/* Books everyone waiting who can be, in the list's order, as one action. */
bool booking_serve_waiting(const App *app, Report *report, Error *error);
