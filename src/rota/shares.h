/* Sharing weekends, nights and changes from the usual week fairly, in proportion to contracts. */
#pragma once

#include "rota/week.h"

/* A week is planned with so many before it in mind. */
enum { SHARED_WEEKS = 12 };

typedef struct {
    int weeks;                   /* that are drafted or published */
    int (*shifts)[BURDEN_COUNT]; /* by the usual week's specialists */
    int totals[BURDEN_COUNT];
} Shares;

/* Of so many weeks from `first`. A draft counts in place of what is published. */
Shares shares_count(const Rota *rota, Date first, int weeks, Arena *arena);
/* Their part of the total, by their maximum hours among those who ever work such a shift. */
double shares_fair(const Rota *rota, const Shares *shares, int specialist, Burden burden);
/* Charges people for more of what they have had too much of in the weeks before. Returns whether
 * the week's plan pays so much that it would be worth changing. */
bool shares_charge(const Rota *rota, DatedWeek *week, Arena *arena);
