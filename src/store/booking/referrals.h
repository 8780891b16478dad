/* Writing referrals and the waiting list, inside an action. store/booking/bookings.h reads them. */
#pragma once

#include "booking/priorities.h"
#include "store/store.h"

bool priorities_load(Store *store, Arena *arena, Priorities *priorities, Error *error);

/* Inserts a referral whose id is 0, and sets the id; otherwise updates. The patient's record is
 * made, or takes the request's name, date of birth and phone. */
bool referral_save(Store *store, Request *request, Error *error);
/* The same, and puts it on the waiting list. */
bool request_save(Store *store, Request *request, Error *error);
/* Takes it off the waiting list. One that was never booked and has no id of the hospital's is
 * forgotten, and so is a patient who had no other. */
bool request_withdraw(Store *store, int64_t referral, Error *error);

/* Puts the repeat of a referral on the waiting list, unless it has one already. */
bool referral_add_repeat(Store *store, int64_t referral, Request *repeat, Error *error);
/* Withdraws it again, if it is still waiting. */
bool referral_drop_repeat(Store *store, int64_t referral, Error *error);
