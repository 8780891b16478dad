/* A lineup's estimate of the porters while it has no routes: how many trips are under way at each
 * time, against how many porters are on duty. Each trip counts with a typical walk to it. */
#pragma once

#include "porters/auto/lineup/state.h"

Crowding *crowding_new(const PorterWork *work, Arena *arena);
/* Counts every trip afresh. */
void crowding_load(Lineup *lineup);
/* Sets the prices for this stage of a cooling, and tries other pickups. */
void crowding_sweep(Lineup *lineup, float temperature, double progress);
/* Lets the trips follow the moved treatments. False if the move then loses more than allowed: the
 * caller must take it back. */
bool crowding_follow(Lineup *lineup, float allowance);
double crowding_cost(const Lineup *lineup);
