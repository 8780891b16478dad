/* A lineup's routes: each porter's trips, as a list between two stops that stand for their hours.
 */
#pragma once

#include "porters/auto/lineup/state.h"

/* Also sets the porters' stops. */
Routes *routes_new(Lineup *lineup, Arena *arena);
/* As lineup_add_routes. */
void routes_load(Lineup *lineup, const PorterPlan *plan);
/* Sets the prices for this stage of a cooling, and tries other pickups and porters. */
void routes_sweep(Lineup *lineup, float temperature, double progress);
/* Lets the trips follow the moved treatments, and gives those that no longer fit their routes to
 * other porters. False if the move then loses more than allowed: the caller must take it back. */
bool routes_follow(Lineup *lineup, float allowance);
void routes_read(const Lineup *lineup, PorterPlan *plan);
