#include "solve/score.h"

#include <math.h>

static int sign(double difference) {
    return (difference > SCORE_TOLERANCE) - (difference < -SCORE_TOLERANCE);
}

bool score_is_short(const Score *score) {
    for (int level = 0; level < SHORTFALL_LEVELS; level++)
        if (score->shortfall[level] > SCORE_TOLERANCE)
            return true;
    return false;
}

int score_compare_shortfalls(const Score *a, const Score *b) {
    int order = 0;
    for (int level = 0; level < SHORTFALL_LEVELS && !order; level++)
        order = sign(b->shortfall[level] - a->shortfall[level]);
    return order;
}

int score_compare(const Score *a, const Score *b, bool maximises) {
    int order = score_compare_shortfalls(a, b);
    if (order)
        return order;
    const double gain = (a->objective - b->objective) * (maximises ? 1 : -1);
    order = sign(gain - a->charge + b->charge);
    if (!order)
        order = sign(b->upheaval - a->upheaval);
    return order ? order : sign(a->liking - b->liking);
}

double score_gap_percent(double objective, double bound) {
    const double gap = fabs(bound - objective);
    return gap <= SCORE_TOLERANCE ? 0 : 100 * gap / fmax(fabs(bound), fabs(objective));
}
