/* The default method's random changes to an agenda. */
#pragma once

#include "porters/auto/agenda.h"

/* Shares of moves that reorder rooms: for an agenda that has no routes, and a mix for any other. */
#define MOVES_WITHOUT_ROUTES 1.0
#define MOVES_MIXED 0.4

/* Makes a random change, and keeps it if the agenda then costs no more than the limit. So large a
 * share of the changes reorder rooms, and the others only routes. */
bool moves_try(Agenda *agenda, double room_share, double cost_limit, Random *random);
/* The cost of a typical minute, as a measure for temperatures and guesses. */
double moves_minute_cost(const PorterProblem *problem);
