/* The dialog that offers a patient free places, while their wishes are narrowed down. */
#pragma once

#include "app/booking/booking.h"
#include "ui.h"

extern const ViewType offers_view;

/* Returns whether the patient was booked; the order then holds the booking. */
bool offers_run(Ui *ui, Order *order);
/* Books the place itself, and says how that went. */
bool offers_take(Ui *ui, Order *order, const Place *place);
