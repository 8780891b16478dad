/* A rough and very quick search for the order in each room, as if porters always stood ready.
 *
 * Where the agenda times every move exactly, here each treatment just has a start. A move shifts
 * only its neighbours in the room, and a patient who then cannot get from one room to the next in
 * time pays a penalty. That is some forty times as fast, and the exact timing mends the rest. */
#pragma once

#include "porters/work.h"

typedef struct Lineup Lineup;

Lineup *lineup_new(const PorterWork *work, Arena *arena);
/* Takes the treatments' starts. No two may overlap in a room. */
void lineup_load(Lineup *lineup, const PorterPlan *plan);
/* Gives the plan those starts, moved as little as keeps each journey in order. */
void lineup_read(const Lineup *lineup, PorterPlan *plan);
/* Tries so many moves. The penalty is for each minute that is missing. */
void lineup_anneal(Lineup *lineup, int moves, double temperature, double penalty, Random *random);
