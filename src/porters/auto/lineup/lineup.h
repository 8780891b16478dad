/* A rough and very quick search by simulated annealing with soft constraints.
 *
 * Where the agenda times every move exactly, here each task just has a start, and a move shifts
 * only the tasks that it touches. Rooms never hold two patients, but a patient or a porter who
 * cannot get to their next task in time pays a penalty for each minute that is missing. Each such
 * link has a penalty of its own, which rises while minutes are missing. A move is some hundred
 * times as fast as the agenda's, and exact timing mends what is still missing in the end.
 *
 * A lineup begins without routes, and only pays where trips crowd together (crowding.h). That
 * leaves the rooms free to change their orders. Routes then replace that estimate (routes.h). */
#pragma once

#include "porters/work.h"

typedef struct Lineup Lineup;

/* `unit` is the cost of a typical minute, which scales the penalties. */
Lineup *lineup_new(const PorterWork *work, double unit, Random *random, Arena *arena);
/* Takes a plan's starts, and has no routes. */
void lineup_load(Lineup *lineup, const PorterPlan *plan);
/* Then takes its routes too, or for NULL gives each trip to the porter who suits it best. */
void lineup_add_routes(Lineup *lineup, const PorterPlan *plan);
/* Tries a few moves for each task. Penalties grow as a cooling's progress goes from 0 to 1. */
void lineup_sweep(Lineup *lineup, double temperature, double progress);
/* Gives the plan the starts, moved as little as keeps each journey in order, and any routes. */
void lineup_read(const Lineup *lineup, PorterPlan *plan);
/* Of a lineup without routes: an estimate, up to a constant, that ranks it among others. */
double lineup_cost(const Lineup *lineup);
