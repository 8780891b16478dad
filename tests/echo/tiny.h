/* Random echo departments so small that every plan can be tried. */
#pragma once

#include "../support.h"

Workspace *tiny_department(uint64_t seed);
/* False if the pins contradict each other. */
bool tiny_find_best(Workspace *space, Score *best);
/* In shortfalls and value. */
bool tiny_scores_equal(const Score *a, const Score *b);
