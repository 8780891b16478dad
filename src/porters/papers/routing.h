/* The paper's second subproblem: porters and pickups for the trips of a fixed schedule. */
#pragma once

#include "porters/work.h"

typedef enum { ROUTING_AFRESH, ROUTING_ONWARD /* from the plan's own routes */ } RoutingStart;

/* Large neighbourhood search. Fills in the plan's trips; patients may be late, and hours overrun.
 * A stopped job gets the best routes so far. */
void routing_search(Job *job, const PorterWork *work, RoutingStart start, Random *random,
                    PorterPlan *plan);
/* SolveExact: the best times for the plan's orders of rooms and routes, if there are any. */
void routing_retime_exactly(Job *job, const PorterWork *work, PorterPlan *plan);
