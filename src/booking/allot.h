/* Sharing out free places among a whole waiting list. */
#pragma once

#include "booking/booking.h"

typedef struct {
    Wishes wishes;       /* with no last day and no exact time */
    Date due_by;         /* NO_DATE if no deadline can be missed */
    const char *patient; /* the same text for all of one patient's claims */
    Bookings busy;       /* their bookings */
    int place;           /* the answer: a position among the places, or NONE */
} Claim;

/* The claims come in the order of the waiting list, and each type's places in order of time. As few
 * deadlines as possible are missed, a more urgent one counting for more. Within that, each claim in
 * turn gets the earliest place that it can. */
void allot_places(Claim *claims, int count, const Places *places, const BookingRules *rules);
