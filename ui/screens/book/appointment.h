/* What a scheduler does with one patient on the screen. Those that return a number give that of
 * the last booking that they made or moved, or 0. */
#pragma once

#include "booking/booking.h"
#include "ui.h"

/* Asks for the patient and the echo type, starting from `type`, and offers places at `hospital`.
 * Both may be "". */
int64_t appointment_new(Ui *ui, const char *type, const char *hospital);
/* Asks only for the patient. */
int64_t appointment_new_at(Ui *ui, const Place *place);

/* These take a booking, or a request, as the screen shows it. */
int64_t appointment_menu(Ui *ui, const Booking *shown);
int64_t appointment_move(Ui *ui, const Booking *shown);
int64_t appointment_mark(Ui *ui, const Booking *shown, BookingStatus status);
void appointment_slip(Ui *ui, int64_t booking);

/* Each asks first. */
void appointment_book_everyone(Ui *ui);
/* Shows the letters of all who are still to be told, and then offers to mark them. */
void appointment_letters(Ui *ui);
void appointment_import(Ui *ui);

/* One line about the patient, in the frame's memory. */
const char *appointment_details(Ui *ui, const Booking *booking);
