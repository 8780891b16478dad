/* The steps of a search that anneal a lineup. */
#pragma once

#include "porters/auto/search.h"

/* The iterations that one cooling without routes should take. */
double rough_cooling_length(const PorterSearch *search);

/* These two give no routes. The second also breeds the entrant with the others. */
PorterStep rough_new_rooms, rough_improve_rooms;
/* Gives such a plan its routes. From then on it is timed exactly, and offered to the job. */
PorterStep rough_add_routes, rough_reheat_routes;
