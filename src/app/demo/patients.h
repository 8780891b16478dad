/* The demo's referrals and bookings. */
#pragma once

#include "app/app.h"

/* Inside an action, with so many weeks published from this one on. */
bool demo_invent_patients(const App *app, int weeks, Error *error);
