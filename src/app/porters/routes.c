#include "app/porters/routes.h"

#include <math.h>

static void add_trip(const PorterProblem *problem, const PorterPlan *plan, int task,
                     Itinerary *itinerary, Arena *arena) {
    const int start = plan->start[task];
    *APPEND(arena, itinerary->legs, itinerary->count) =
        (RouteLeg){problem->tasks[task].from, problem->tasks[task].to, start,
                   start == NONE ? NONE : porters_end(problem, plan, task), task};
}

/* A porter sets off just in time for the next trip, and goes home straight after the last. */
Itinerary itinerary_of_porter(const PorterProblem *problem, const PorterPlan *plan,
                              const TaskList *route, int porter, Arena *arena) {
    Itinerary itinerary = {0};
    for (int at = 0; route->count > 0 && at <= route->count; at++) {
        const bool goes_home = at == route->count;
        const int from = porters_place_before(problem, route, porter, at);
        const int to =
            goes_home ? problem->porters[porter].depot : problem->tasks[route->tasks[at]].from;
        const int walk = porters_walk_before(problem, route, porter, at);
        const int start = goes_home ? porters_end(problem, plan, route->tasks[at - 1])
                                    : plan->start[route->tasks[at]] - walk;
        if (from != to)
            *APPEND(arena, itinerary.legs, itinerary.count) =
                (RouteLeg){from, to, start, start + walk, NONE};
        if (!goes_home)
            add_trip(problem, plan, route->tasks[at], &itinerary, arena);
    }
    return itinerary;
}

Itinerary itinerary_of_patient(const PorterProblem *problem, const PorterPlan *plan, int patient,
                               Arena *arena) {
    Itinerary itinerary = {0};
    for (int trip = problem->patients[patient].first; trip <= problem->patients[patient].last;
         trip += 2)
        add_trip(problem, plan, trip, &itinerary, arena);
    return itinerary;
}

int itinerary_leg_at(const Itinerary *itinerary, int minute) {
    int at = 0;
    while (at < itinerary->count && itinerary->legs[at].start != NONE &&
           itinerary->legs[at].end <= minute)
        at++;
    return at;
}

bool site_bounds(const PorterProblem *problem, SiteBounds *bounds) {
    *bounds = (SiteBounds){INFINITY, -INFINITY, INFINITY, -INFINITY};
    for (int at = 0; at < problem->place_count; at++) {
        const SitePlace *place = &problem->places[at];
        if (place->mapped)
            *bounds = (SiteBounds){fmin(bounds->west, place->x), fmax(bounds->east, place->x),
                                   fmin(bounds->south, place->y), fmax(bounds->north, place->y)};
    }
    return bounds->west <= bounds->east;
}

static double share_of(double offset, double range) {
    return range > 0 ? offset / range : 0.5;
}

double site_across(const SiteBounds *bounds, const SitePlace *place) {
    return share_of(place->x - bounds->west, bounds->east - bounds->west);
}

double site_down(const SiteBounds *bounds, const SitePlace *place) {
    return share_of(bounds->north - place->y, bounds->north - bounds->south);
}

bool site_shows(const SitePlace *place) {
    return place->mapped && (place->kind != PLACE_ROOM || place->treatment_count > 0);
}

/* The greens are left to treatments. */
Colour porter_colour(int porter) {
    static const int series[PORTER_COLOURS] = {0, 1, 3, 4, 5, 7};
    return porter == NONE ? COLOUR_MUTED : colour_of_series(series[porter % PORTER_COLOURS]);
}
