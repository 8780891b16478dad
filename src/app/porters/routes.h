/* A porter's or a patient's day as a row of legs across the site, for maps and charts. */
#pragma once

#include "io/colour.h"
#include "porters/plan.h"

typedef struct {
    int from, to;   /* places */
    int start, end; /* NONE for a trip that is not planned */
    int task;       /* NONE for an empty walk */
} RouteLeg;

/* Its stops are numbered from 1: leg n goes from stop n + 1 to stop n + 2. */
typedef struct {
    RouteLeg *legs;
    int count;
} Itinerary;

/* From the depot and back to it. */
Itinerary itinerary_of_porter(const PorterProblem *problem, const PorterPlan *plan,
                              const TaskList *route, int porter, Arena *arena);
Itinerary itinerary_of_patient(const PorterProblem *problem, const PorterPlan *plan, int patient,
                               Arena *arena);
/* The leg that is under way at this minute, or else the next; `count` once all are over. */
int itinerary_leg_at(const Itinerary *itinerary, int minute);

/* The edges of the places that have coordinates. */
typedef struct {
    double west, east, south, north;
} SiteBounds;

/* False if no place has any. */
bool site_bounds(const PorterProblem *problem, SiteBounds *bounds);
/* From 0 to 1, eastwards and southwards. */
double site_across(const SiteBounds *bounds, const SitePlace *place);
double site_down(const SiteBounds *bounds, const SitePlace *place);
/* Rooms in which nobody is treated today only clutter a map. */
bool site_shows(const SitePlace *place);

enum { PORTER_COLOURS = 6 };
#define TREATMENT_COLOUR COLOUR_GOOD
/* Accepts NONE. */
Colour porter_colour(int porter);
