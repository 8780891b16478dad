/* The most that each specialist could do with the week to themselves. No plan does more, so a
 * minimum beyond these figures is proven to be out of reach. */
#pragma once

#include "echo/problem.h"

typedef struct {
    int open_minutes;  /* of the longest slot that they may take in each shift, within their days */
    int minutes;       /* regular ones, within their contract */
    int overtime;      /* likewise */
    bool hours_add_up; /* some choice of shifts lies between their minimum and maximum */
    double preference; /* of their best slot in each shift */
    int *echoes;       /* by type, were they to do nothing else */
} EchoReach;

/* By specialist. */
EchoReach *echo_reach(const EchoProblem *problem, Arena *arena);
