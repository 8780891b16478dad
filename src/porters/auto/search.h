/* One thread's search, and the ways in which it improves a plan. Each works until a given share of
 * the job's budget is used. */
#pragma once

#include "porters/auto/agenda.h"
#include "porters/auto/lineup.h"

/* A plan with its cost in the agenda, which is infinite while there is none. */
typedef struct {
    PorterPlan *plan;
    double cost;
} Entrant;

typedef struct {
    Job *job;
    int worker;
    const PorterWork *work;
    Random random;
    Agenda agenda;
    Lineup *lineup;
    PorterPlan *draft, *spare;
    double offered_cost;
    long iterations;
    double room_share; /* of the moves on a plan with routes; set by the last new one */
    double pace;       /* iterations in the whole budget, as far as known */
    double scarcity;   /* typical minutes lost to busy porters in the last new plan, per trip */
} PorterSearch;

/* Replaces the entrant's plan if it finds a better one. */
typedef void PorterStep(PorterSearch *search, Entrant *entrant, double until);

double search_progress(const PorterSearch *search);
/* The iterations that one cooling of the lineup should take. */
double search_lineup_length(const PorterSearch *search);

/* These two count no porters: only the treatments of their plans matter. */
PorterStep search_new_lineup, search_reheat_lineup;
/* Gives such a plan its porters. From then on it costs more, and is offered to the job. */
PorterStep search_add_routes;
/* A whole new plan with exact times throughout, for days on which the lineup misleads. */
PorterStep search_new_plan;
PorterStep search_reheat_plan, search_polish_plan;
