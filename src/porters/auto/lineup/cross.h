/* Crossover: a start for a lineup that has some of each of two others. */
#pragma once

#include "porters/work.h"

/* Each patient takes the times of one parent or the other, and those times order the rooms. The
 * rooms' hours are the first parent's. */
void cross_plans(const PorterWork *work, const PorterPlan *one, const PorterPlan *other,
                 Random *random, PorterPlan *child);
