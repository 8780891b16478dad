/* The pages about booked and waiting patients. */
#pragma once

#include "app/pages.h"
#include "store/booking/bookings.h"

extern const Page booking_pages[];

void page_add_bookings(const Bookings *bookings, Report *report);
/* `notes` may be NULL, or has a text for each. */
void page_add_waiting(const Bookings *waiting, const char *const *notes, Date today,
                      Report *report);
/* Patients who are late or soon will be, and by how much. */
void page_add_breaches(const Bookings *bookings, Date today, Report *report);
void page_add_found(const Found *found, Date today, Report *report);
/* Three cells: the patient, the echo and the priority. */
void page_add_referral(const Request *request, Report *report);
/* A row of a table of two columns, unless the text is empty. */
void page_add_fact(Report *report, const char *what, const char *text);

bool page_of_slip(const App *app, const Booking *booking, Report *report, Error *error);
/* A slip for each, on a sheet of its own. */
bool page_of_letters(const App *app, const Bookings *untold, Report *report, Error *error);

/* "done" and "no-show" beside FHIR's words, and whether the patient still has to be told. */
Label booking_standing(const Booking *booking);
/* "booked 3 days late", "unbooked, 2 days left" */
Label booking_breach(const Booking *booking, Date today);
/* The name of its class, or else its urgency. */
Label request_priority(const Request *request);
/* What to say of those who have a place, beside a list of those who have none. */
Label waiting_list_remark(int unbooked, int booked);
