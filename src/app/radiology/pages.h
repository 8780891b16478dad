/* The pages about a radiology day's working plan. */
#pragma once

#include "app/pages.h"

extern const Page radiology_pages[];

/* From cool to warm as the priority rises from 1 to 5. */
Colour radiology_priority_colour(int priority);
