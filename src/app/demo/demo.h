/* The examples that are compiled in. */
#pragma once

#include "app/app.h"

/* Fills an empty database with the fictional demo network; its daily planners get today's date. */
bool demo_fill(const App *app, Error *error);
/* For a demo made on an earlier day: gives the daily planners patients for today, unless they have
 * any, or the user's changes to rooms and stages no longer allow it. */
void demo_fill_today(const App *app);
/* After demo_fill: publishes some weeks from today's on, and books fictional patients into them.
 * The working plans that this takes are dropped again, so that there is something to solve. */
bool demo_publish(const App *app, Error *error);
