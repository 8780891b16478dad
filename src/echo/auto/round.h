/* One thread's search, a round at a time, and the best plan that it has seen. */
#pragma once

#include "echo/auto/auction.h"
#include "echo/auto/moves.h"

enum { MOVES_AN_ITERATION = 1000 };

/* A plan that breaks no limit. */
typedef struct {
    EchoPlan *plan;
    Score score;
} ScoredPlan;

typedef struct {
    const SearchSpace *space;
    Job *job; /* may be NULL */
    Random random;
    EchoSearch *search;
    Mover *mover;
    Prices *prices; /* the round's own, which follow the plan */
    double moves_done;

    double value_floor;      /* unless NaN, plans that reach it are ranked by liking alone */
    ScoredPlan best, latest; /* of all rounds, and of the last one */
} EchoAnnealer;

/* Its best plan is as much of `start` as breaks no limit; with NULL, only the pins. */
EchoAnnealer *annealer_new(const SearchSpace *space, const SoftGoals *goals, const EchoPlan *start,
                           Random random, Job *job, Arena *arena);
/* Replaces the best plan, even by a worse one. */
void annealer_adopt(EchoAnnealer *annealer, const EchoPlan *plan);

typedef void EchoRound(EchoAnnealer *annealer, const Prices *prices, Effort effort);

/* Shakes and fills the best plan within the limits, without relying on the prices. */
EchoRound round_build;
/* The same from nothing, several times, since a minimum can wall in the best plan. */
EchoRound round_restart;
/* Takes only the plain gains, such as filling an empty slot. */
EchoRound round_mend;
/* Melts it with soft limits, then cools it while they harden. */
EchoRound round_recast;
/* Warms it just enough to change counts and a few cells. */
EchoRound round_refine;
/* Starts afresh from an auction of the slots, then fits the echoes to the demand. */
EchoRound round_auction;
/* Looks among plans of the same value for one with fewer changes of lab, that is liked more. */
EchoRound round_break_ties;
/* Gives up value for liking, down to the floor. */
EchoRound round_trade;
