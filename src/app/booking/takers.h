/* To whom a freed place is offered. */
#pragma once

#include "app/booking/order.h"

/* Fills the order's takers: first those who would otherwise miss their due date, booked or not, and
 * then others who wait, each in the order of the waiting list. */
bool takers_find(const App *app, Order *order, const Place *freed, Error *error);
/* "booked too late, on Tue 16 Feb; ask about short notice"; empty if there is nothing to say. */
Label taker_note(const Taker *taker, Date today);
