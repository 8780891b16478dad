/* The pages about booked and waiting patients. */
#pragma once

#include "app/pages.h"
#include "booking/booking.h"

extern const Page booking_pages[];

void page_add_bookings(const Bookings *bookings, Report *report);
void page_add_waiting(const Bookings *waiting, Date today, Report *report);
void page_of_slip(const Booking *booking, Report *report);
/* "done" and "no-show" beside FHIR's words, and whether the patient still has to be told. */
Label booking_standing(const Booking *booking);
