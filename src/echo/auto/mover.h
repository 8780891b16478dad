/* What annealing moves are made from and judged by: prices, likely postings, and the move at hand.
 */
#pragma once

#include "echo/auto/lagrangian.h"
#include "echo/auto/search.h"

/* Most moves draw a post's new holder from so many of its most promising applicants. */
enum { SHORTLIST = 8 };
/* Allowances come from a table of so many quantiles, which spares a logarithm in every move. */
enum { ALLOWANCE_STEPS = 1024 };

typedef struct {
    EchoSearch *search;
    const SearchSpace *space;
    Random *random;
    Packing *packing;
    double *prices;        /* by constraint */
    double *skill_worth;   /* by skill set, then skill: an echo's value and prices */
    int *first_worth;      /* by skill set: where its skills start there */
    double *overtime_cost; /* by skill set: of a minute, with its prices */
    double *profits;       /* by post: of what it holds, at the prices */
    int *open_posts;       /* that someone may take and are not pinned */
    int open_count;
    Span *applicants; /* by post, within `postings`; the most promising first */
    int *postings;
    double *promise;                    /* by posting */
    double allowances[ALLOWANCE_STEPS]; /* evenly likely, at a temperature of 1 */

    EchoMove move;
    double allowance; /* the move is taken if it loses no more */
    bool screened;    /* it is dropped unjudged if the prices speak against it */
} Mover;

Mover *mover_new(EchoSearch *search, Random *random, Arena *arena);
/* The prices say which moves deserve a closer look, and how to fill a slot. Returns false if the
 * job, which may be NULL, should stop. */
bool mover_follow_prices(Mover *mover, const Prices *prices, Job *job);
/* Adds a post to the move, with its counts still to be set. NULL if it is there already, or the
 * move is full. */
PostState *mover_add_post(Mover *mover, int post, int posting);
/* Applies or forgets the move, given what search_judge_roster said if it changes the roster. */
void mover_conclude(Mover *mover, double roster_loss);

static inline int mover_draw(Mover *mover, int limit) {
    return random_below(mover->random, limit);
}

static inline bool mover_one_in(Mover *mover, int cases) {
    return mover_draw(mover, cases) == 0;
}

static inline const SkillSet *mover_skills(const Mover *mover, const PostState *state) {
    return space_skills(mover->space, state->posting);
}

/* By skill. */
static inline const double *mover_worth(const Mover *mover, const Posting *posting) {
    return &mover->skill_worth[mover->first_worth[posting->skill_set]];
}
