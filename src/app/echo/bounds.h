/* Limits on the echo week's value that no plan can pass. */
#pragma once

#include "app/pages.h"

/* The names of the ways to find one, the tightest first, then NULL. */
extern const char *const echo_bound_names[];

typedef struct {
    double value;        /* NaN if the time was too short */
    bool cut_short;      /* more time might have given a lower one */
    bool drops_minimums; /* no plan can meet them all, so it holds for the plans that miss some */
} EchoBound;

/* The echo week, or NULL if there is nothing to bound. */
Workspace *echo_bounds_load(const App *app, Error *error);
/* `kind` is a position in echo_bound_names. The work is done in a job's thread. */
EchoBound echo_bounds_find(const Workspace *space, int kind, double seconds);

extern const Page echo_bound_pages[];
