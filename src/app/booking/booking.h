/* Booking, moving, cancelling and marking patients. Each checks and writes in one action, so that
 * schedulers can work side by side. */
#pragma once

#include "app/booking/order.h"

typedef enum { ORDER_FAILED, ORDER_NO_PLACE, ORDER_BOOKED, ORDER_WAITING } OrderOutcome;

/* Books, or moves the booking to, the earliest place that suits. With none it changes nothing,
 * unless `may_wait` puts a new request on the waiting list. */
OrderOutcome order_book(const App *app, Order *order, bool may_wait, Error *error);
/* The same, for this place and no other, whatever the patient's wishes. */
OrderOutcome order_book_at(const App *app, Order *order, const Place *place, Error *error);
bool order_wait(const App *app, Order *order, Error *error);
/* Whether the booking, as it stands and on this day, can be given the status. */
bool booking_may_mark(const App *app, const Booking *booking, BookingStatus status, Error *why_not);
/* Any status but BOOKING_WAITLIST. Marking a moved patient as booked says that they were told.
 * A cancellation or a no-show closes the referral, unless the order says `rebook`. */
bool order_mark(const App *app, Order *order, BookingStatus status, Error *error);
/* Stores the details that were changed in `booking.request`. */
bool order_amend(const App *app, Order *order, Error *error);
/* Takes a request off the waiting list. */
bool order_withdraw(const App *app, Order *order, Error *error);
/* Marks these as told, in one action, and counts them. */
bool bookings_mark_told(const App *app, const Bookings *listed, int *count, Error *error);

/* Whether the user's next undo would change a booking, of which the patient may have been
 * told. It then gives that action's summary. */
bool booking_is_next_undo(const App *app, Label *summary);
