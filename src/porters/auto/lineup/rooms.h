/* A lineup's moves of treatments. */
#pragma once

#include "porters/auto/lineup/state.h"

/* Begins a move that reorders or slides treatments at random, and lists those that it shifts.
 * Their trips have yet to follow. */
void rooms_draw_move(Lineup *lineup);
/* Up to a constant. */
double rooms_idle_cost(const Lineup *lineup);
