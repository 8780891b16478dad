/* How plans that keep every limit are ranked. */
#pragma once

#include <math.h>
#include <stdbool.h>

enum { SHORTFALL_LEVELS = 6 };

typedef struct {
    double shortfall[SHORTFALL_LEVELS]; /* missed minimums, the last to be given up first */
    double objective;                   /* the value or cost that users see */
    double charge;   /* counts against the objective in the ranking only, as for moving people */
    double upheaval; /* decides between equals, as for changes of room in a day; less is better */
    double liking;   /* decides between those that are still equal; more is better */
} Score;

/* Figures that differ by no more count as equal. */
#define SCORE_TOLERANCE 1e-6
/* Any plan beats it. */
#define SCORE_WORST ((Score){.shortfall = {INFINITY}})

bool score_is_short(const Score *score);
/* Positive if a is the better plan, negative if b is, 0 on a tie. */
int score_compare(const Score *a, const Score *b, bool maximises);
/* The same, by the missed minimums alone. */
int score_compare_shortfalls(const Score *a, const Score *b);
/* How far the objective may be from the best, in percent of the larger of the two figures;
 * NaN without a bound. */
double score_gap_percent(double objective, double bound);
