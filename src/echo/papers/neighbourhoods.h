/* The changes that VNS-SA makes to a timetable. Each is a series of exchanges within shifts, so
 * the same slots stay staffed. */
#pragma once

#include "base/random.h"
#include "echo/papers/options.h"
#include "echo/papers/timetable.h"

/* In the paper's order. Peers are specialists of the same level. */
typedef enum {
    SWAP_IN_ONE_SHIFT,
    SWAP_PEERS_IN_ONE_SHIFT,
    ROTATE_THREE,
    SWAP_IN_TWO_SHIFTS,
    SWAP_PEERS_IN_TWO_SHIFTS,
    SWAP_IN_THREE_SHIFTS,
    FLIP_PART,
    FLIP_EXPERTS,
    SWAP_WEEKS,
    SWAP_PEERS_WEEKS,
    NEIGHBOURHOOD_COUNT,
} Neighbourhood;

extern const Neighbourhood neighbourhood_orders[][NEIGHBOURHOOD_COUNT]; /* by NeighbourhoodOrder */

typedef struct {
    int shift, first, second;
} Exchange;

typedef struct {
    const EchoProblem *problem;
    int *levels; /* by specialist */
    int top_level;
    int *picks;
    Exchange *exchanges;
    int count;
} NeighbourMove;

NeighbourMove move_new(const EchoProblem *problem, Arena *arena);
/* Each replaces the move, which may come out empty. */
void move_draw(NeighbourMove *move, Neighbourhood neighbourhood, Random *random);
/* Two specialists in one shift, if one of the four improvement rules would exchange them. */
void move_draw_improvement(NeighbourMove *move, const PaperTimetable *table, Random *random);

/* Makes the move if it changes something and keeps the paper's conditions: everyone may work where
 * they now are, and hours and preferences are within their limits or no further from them. */
bool move_apply(const NeighbourMove *move, PaperTimetable *table);
void move_undo(const NeighbourMove *move, PaperTimetable *table);
