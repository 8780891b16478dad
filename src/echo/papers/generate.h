/* Fictional echo networks, drawn by the recipe of the network paper (see docs/echo-papers.md). */
#pragma once

#include "data/dataset.h"

/* "hospitals", "labs" (in each) and "demand" (a factor). */
extern const Field echo_generate_options[];

/* Fills an empty dataset of the echo tables. Some draws have minimums that no plan can meet. */
void echo_generate(const Record *options, uint64_t seed, Dataset *data);
