/* One specialist's best week, when every posting has a known gain and nobody else is in the way:
 * the subproblem of the Lagrangian relaxation. weeks.c prices their hours, and whole_week.c then
 * keeps them exactly. */
#pragma once

#include "echo/auto/space.h"

typedef struct {
    double gain, minutes;
    int *postings; /* by shift; NONE when off. Pins count in the sums but are not listed */
} Week;

/* Two weeks, of which a share of each is worked. */
typedef struct {
    Week shorter, longer;
    double longer_share;
    double gain;         /* no real week gains more */
    double minute_price; /* negative where the maximum hours press */
} Blend;

/* The best way on from a posting or from a shift, at a price on minutes. */
typedef struct {
    double gain;
    int posting; /* that is taken next; NONE if none is, before the shift that is clear */
} Onward;

typedef struct WholeWeek WholeWeek;

typedef struct {
    const SearchSpace *space;
    const Person *person; /* whose week was last asked for */
    const Constraint *hours;
    const double *gains;
    Blend blend;
    Week trial;
    Onward *from_shift;    /* by shift, and one for the end */
    Onward *after_posting; /* by posting, counted from the person's first */
    double *with_posting;  /* likewise: its own priced gain, and the best way on */
    WholeWeek *whole;
} WeekFinder;

WeekFinder *weeks_new(const SearchSpace *space, Arena *arena);
/* The best week if it could be a blend of two. `gains` is by posting; `minute_price` is a guess.
 * The result lasts until the next call. */
const Blend *weeks_blend(WeekFinder *finder, int specialist, const double *gains,
                         double minute_price);
/* Turns the blend just found into the best week of whole postings, with no longer share. `known` is
 * a week of theirs from an earlier call, or all NONE: it spares work, and is replaced by the new
 * one. Only conflicts between consecutive postings are heeded, unless `workable`; then all are, and
 * the week may not be the very best. */
const Blend *weeks_make_whole(WeekFinder *finder, int *known, bool workable);

/* Between the two files. */

WholeWeek *whole_week_new(const SearchSpace *space, Arena *arena);
/* Fills the finder's tables of the best ways on. */
void weeks_look_ahead(WeekFinder *finder, double minute_price);
/* Sets a week's gain and minutes from its postings. */
void weeks_add_up(const WeekFinder *finder, Week *week);

/* Whether two postings together would exceed a limit on shifts alone, such as a day's hours. */
bool weeks_overfill(const SearchSpace *space, const Posting *first, const Posting *second);

/* For two postings of one person, in order of time. */
static inline bool weeks_may_follow(const SearchSpace *space, int first, int second) {
    const Posting *early = &space->postings[first], *late = &space->postings[second];
    const EchoSlot *before = space_slot(space, first), *after = space_slot(space, second);
    return !echo_conflict_after(space->problem, before, after, after->start - before->start) &&
           (early->terms.count == 0 || !weeks_overfill(space, early, late));
}
