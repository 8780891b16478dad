/* The counting and projecting behind waits.h. */
#pragma once

#include "app/booking/waits.h"

/* Given `on` and `weeks`, fills in the weeks waited and all that lies ahead. */
bool outlook_load(const App *app, Waits *waits, Error *error);
