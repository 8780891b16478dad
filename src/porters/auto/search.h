/* One thread's search, and the ways in which it improves a plan. Each works until a given share of
 * the job's budget is used. */
#pragma once

#include "porters/auto/agenda.h"
#include "porters/auto/lineup/lineup.h"

/* A plan with its cost in the lineup or the agenda, which is infinite while there is none. */
typedef struct {
    PorterPlan *plan;
    double cost;
} Entrant;

enum { MOST_ENTRANTS = 32 };

typedef struct {
    Job *job;
    int worker;
    const PorterWork *work;
    Random random;
    Agenda agenda;
    Lineup *lineup;
    PorterPlan *draft, *spare;
    Entrant entrants[MOST_ENTRANTS]; /* of the contest under way */
    int entrant_count;
    double offered_cost;
    long iterations;
    double room_share;   /* of the exact moves on a plan with routes; set by the last new one */
    double pace;         /* iterations in the whole budget, as far as known */
    double timing_share; /* of the budget: what it last took to time a whole plan exactly */
    double scarcity;     /* typical minutes lost to busy porters in the last new plan, per trip */
} PorterSearch;

/* Replaces the entrant's plan if it finds a better one. */
typedef void PorterStep(PorterSearch *search, Entrant *entrant, double until);

/* Temperatures in typical minutes, from the start of a cooling to its end. */
typedef struct {
    double first, last;
    double late; /* the first temperature while someone stays late, in late minutes; or 0 */
} Ramp;

double search_progress(const PorterSearch *search);
double search_temperature(const PorterSearch *search, Ramp ramp, double share);

/* With exact times throughout, for small days and those on which lineups mislead. */
PorterStep search_new_plan, search_reheat_plan;
/* The last touches, to a plan from any step that has routes. */
PorterStep search_polish_plan;
/* Times the spare plan exactly, and mends it with a few cold moves. */
PorterStep search_mend_spare;
