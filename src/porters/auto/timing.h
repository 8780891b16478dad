/* The cheapest times for events, under rules of the form "b is at least so long after a".
 *
 * That linear programme is the dual of a minimum-cost flow, solved here by network simplex: the
 * times are the potentials of a spanning tree. After a few rules change, a few pivots restore the
 * optimum. `cost` is a lower bound that only rises meanwhile, so a bad change is given up early. */
#pragma once

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef int64_t Price; /* per minute */
#define PRICE_FORBIDDEN (INT64_MAX / 4)

typedef struct {
    int from, to, gap;
    bool broken; /* and paid for */
    Price price; /* of breaking it */
} TimingRule;

/* More links than one move changes; any beyond it only wait their turn among the suspects. */
enum { FRESH_LIMIT = 32 };

typedef struct TimingNode TimingNode;
typedef struct TimingState TimingState;

/* Events are numbered from 0; the one numbered `origin` stays at time 0. */
typedef struct {
    Arena *arena;
    int origin;
    int *time;
    Price *weight; /* the cost of each event being a minute later; they add up to 0 */
    double cost;

    TimingRule *rules; /* rule n is event n's link; the standing rules follow */
    int rule_count, broken_count;
    /* The standing rules out of event n are listed from first_rule[2n] on, and those into it from
     * first_rule[2n + 1]. */
    int *rules_at, *first_rule;
    TimingNode *nodes;
    int *suspects, suspect_count; /* every rule that is not obeyed is among these */
    bool *suspected;
    int fresh[FRESH_LIMIT], fresh_count; /* links changed since the last save */
    TimingState *saved;
} Timing;

typedef enum { TIMING_BEST, TIMING_TOO_DEAR, TIMING_UNFINISHED } TimingOutcome;

Timing timing_new(int events, Arena *arena);
/* Adds a standing rule. These and the weights come before timing_start. */
void timing_require(Timing *timing, int from, int to, int gap, Price price);
/* Begins, or begins again, from whatever is in `time`, with no links. */
void timing_start(Timing *timing);
/* Replaces the event's one changeable rule, which cannot be broken. Only one link may lead to an
 * event by the time of the next solve. A link to itself with no gap says nothing. */
void timing_link(Timing *timing, int from, int to, int gap);
/* Links that form a circle are too dear. After TIMING_UNFINISHED it can be called again. */
TimingOutcome timing_solve(Timing *timing, double cost_limit, int pivot_limit);

/* Remembers a solved state, and goes back to it. */
void timing_save(Timing *timing);
void timing_restore(Timing *timing);
