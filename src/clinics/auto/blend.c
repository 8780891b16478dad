#include "clinics/auto/blend.h"

#include "base/arena.h"
#include "base/number.h"
#include "solve/anneal.h"

enum { TRIES_PER_OFFER = 50, MOST_TRIES = 200000 };
/* A room too many counts as so many patients too many. */
static const double ROOM_OVERRUN = 3;
/* In typical weights. The penalty for an overrun starts low, so that cheap offers are found, and
 * grows with the square of the progress, so that the end fits. The heat falls evenly to zero. */
static const double FIRST_PENALTY = 0.2, PENALTY_GROWTH = 8, FIRST_HEAT = 0.5;

static Offer exchange(const ClinicBlend *blend, Offer sum, int clinic, int from, int to) {
    const Offer *out = &blend->offers[from * blend->clinics + clinic];
    const Offer *in = &blend->offers[to * blend->clinics + clinic];
    return (Offer){sum.cost + in->cost - out->cost,
                   sum.assignments + in->assignments - out->assignments,
                   sum.patients + in->patients - out->patients};
}

static double overrun(const ClinicBlend *blend, Offer sum) {
    return ROOM_OVERRUN * int_max(0, sum.assignments - blend->assignments) +
           int_max(0, sum.patients - blend->patients);
}

/* Anneals, changing two clinics at a time. */
void blend_choose(const ClinicBlend *blend, Random *random, int *chosen) {
    Arena scratch = {0};
    int *current = NEW(&scratch, int, blend->clinics);
    Offer sum = {0};
    for (int clinic = 0; clinic < blend->clinics; clinic++) {
        const Offer *offer = &blend->offers[clinic];
        sum = (Offer){sum.cost + offer->cost, sum.assignments + offer->assignments,
                      sum.patients + offer->patients};
    }
    Offer best = sum;
    ZERO(chosen, blend->clinics);
    const int tries = int_min(MOST_TRIES, TRIES_PER_OFFER * blend->draws * blend->clinics);
    for (int tried = 0; tried < tries; tried++) {
        const double progress = (double)tried / tries;
        const int clinic = random_below(random, blend->clinics),
                  draw = random_below(random, blend->draws);
        const int other = random_below(random, blend->clinics);
        const int other_draw = other == clinic ? draw : random_below(random, blend->draws);
        Offer next = exchange(blend, sum, clinic, current[clinic], draw);
        if (other != clinic)
            next = exchange(blend, next, other, current[other], other_draw);
        const double penalty = blend->unit * (FIRST_PENALTY + PENALTY_GROWTH * progress * progress);
        const double loss =
            next.cost - sum.cost + penalty * (overrun(blend, next) - overrun(blend, sum));
        if (!anneal_accepts(random, loss, blend->unit * FIRST_HEAT * (1 - progress)))
            continue;
        sum = next;
        current[clinic] = draw;
        current[other] = other_draw;
        const int order = COMPARE(overrun(blend, sum), overrun(blend, best));
        if (order < 0 || (order == 0 && sum.cost < best.cost)) {
            best = sum;
            COPY(chosen, current, blend->clinics);
        }
    }
    arena_free(&scratch);
}
