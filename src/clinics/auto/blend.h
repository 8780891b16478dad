/* Picks one offer for each clinic so that the week's assignments and patients fit into its rooms
 * and seats as a whole, at the least cost. */
#pragma once

#include "base/random.h"

typedef struct {
    double cost;
    int assignments, patients;
} Offer;

typedef struct {
    const Offer *offers; /* by draw, then clinic */
    int draws, clinics;
    int assignments, patients; /* that the week holds */
    double unit;               /* a cost that matters */
} ClinicBlend;

/* Fills in each clinic's draw. Where nothing fits, it comes as close as it can. */
void blend_choose(const ClinicBlend *blend, Random *random, int *chosen);
