/* Picks one offer for each clinic so that the week's duties and patients fit into its rooms and
 * seats as a whole, at the least cost. */
#pragma once

#include "base/random.h"

typedef struct {
    double cost;
    int duties, patients;
} Offer;

typedef struct {
    const Offer *offers; /* by draw, then clinic */
    int draws, clinics;
    int duties, patients; /* that the week holds */
    double unit;          /* a cost that matters */
} Mix;

/* Fills in each clinic's draw. Where nothing fits, it comes as close as it can. */
void mix_choose(const Mix *mix, Random *random, int *chosen);
