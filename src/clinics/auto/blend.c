#include "clinics/auto/blend.h"

#include "base/arena.h"
#include "base/number.h"
#include "solve/anneal.h"

enum { TRIES_PER_OFFER = 50, MOST_TRIES = 200000 };

static Offer exchange(const Mix *mix, Offer sum, int clinic, int from, int to) {
    const Offer *out = &mix->offers[from * mix->clinics + clinic];
    const Offer *in = &mix->offers[to * mix->clinics + clinic];
    return (Offer){sum.cost + in->cost - out->cost, sum.duties + in->duties - out->duties,
                   sum.patients + in->patients - out->patients};
}

static double overrun(const Mix *mix, Offer sum) {
    return 3.0 * int_max(0, sum.duties - mix->duties) + int_max(0, sum.patients - mix->patients);
}

/* Anneals, changing two clinics at a time. */
void mix_choose(const Mix *mix, Random *random, int *chosen) {
    Arena scratch = {0};
    int *current = NEW(&scratch, int, mix->clinics);
    Offer sum = {0};
    for (int clinic = 0; clinic < mix->clinics; clinic++) {
        const Offer *offer = &mix->offers[clinic];
        sum = (Offer){sum.cost + offer->cost, sum.duties + offer->duties,
                      sum.patients + offer->patients};
    }
    Offer best = sum;
    ZERO(chosen, mix->clinics);
    const int tries = int_min(MOST_TRIES, TRIES_PER_OFFER * mix->draws * mix->clinics);
    for (int tried = 0; tried < tries; tried++) {
        const double progress = (double)tried / tries;
        const int clinic = random_below(random, mix->clinics),
                  draw = random_below(random, mix->draws);
        const int other = random_below(random, mix->clinics);
        const int other_draw = other == clinic ? draw : random_below(random, mix->draws);
        Offer next = exchange(mix, sum, clinic, current[clinic], draw);
        if (other != clinic)
            next = exchange(mix, next, other, current[other], other_draw);
        const double penalty = mix->unit * (0.2 + 8 * progress * progress);
        const double loss =
            next.cost - sum.cost + penalty * (overrun(mix, next) - overrun(mix, sum));
        if (!anneal_accepts(random, loss, mix->unit * 0.5 * (1 - progress)))
            continue;
        sum = next;
        current[clinic] = draw;
        current[other] = other_draw;
        const int order = COMPARE(overrun(mix, sum), overrun(mix, best));
        if (order < 0 || (order == 0 && sum.cost < best.cost)) {
            best = sum;
            COPY(chosen, current, mix->clinics);
        }
    }
    arena_free(&scratch);
}
