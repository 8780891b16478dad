/* Random changes to a search's plan, proposed and taken or refused as in simulated annealing. */
#pragma once

#include "echo/auto/mover.h"

/* In percent of all moves. */
typedef struct {
    int reassigning; /* move people, rather than only echoes */
    int unscreened;  /* are judged in full even if the prices speak against them */
} MoveShares;

void moves_run(Mover *mover, int moves, double temperature, MoveShares shares);

/* Between moves.c, which changes echoes, and moves_people.c. The odds in both only set how often
 * each variant is tried: any is taken or refused on its merits. */

/* The counts that are best at the prices. */
void moves_fill_by_prices(Mover *mover, PostState *state);
/* Those of another state, and mostly with the time that is then left over filled up. */
void moves_fill_like(Mover *mover, PostState *state, const PostState *model);
void moves_reassign(Mover *mover);
/* Gives the move's slots the assistants that their echoes need, and then concludes it. */
void moves_conclude_with_teams(Mover *mover, double roster_loss);
