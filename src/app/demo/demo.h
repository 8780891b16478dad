/* The examples that are compiled in. */
#pragma once

#include "app/app.h"
#include "solve/planner.h"

/* Whose shifts a visitor sees until they choose someone. */
#define DEMO_PERSON "Castillo"

/* Fills an empty database with the fictional demo network; its daily planners get today's date. */
bool demo_fill(const App *app, Error *error);
/* For a demo made on an earlier day: gives the daily planners patients for today, unless they have
 * any, or the user's changes to rooms and stages no longer allow it. */
void demo_fill_today(const App *app);
/* Makes and stores a working plan, in so many seconds. */
bool demo_solve(const App *app, const Planner *planner, const char *seconds, Error *error);
/* Plans today for the daily planners, as far as their data allows. */
void demo_plan_today(const App *app);
/* After demo_fill: plans the weeks, publishes some from today's on, and books fictional patients
 * into them. */
bool demo_publish(const App *app, Error *error);
