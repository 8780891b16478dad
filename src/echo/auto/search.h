/* A plan being improved, with running sums, so that a change is judged in constant time. */
#pragma once

#include "echo/auto/packing.h"
#include "solve/score.h"

/* What counts beside the value. */
typedef struct {
    const EchoPlan *anchor; /* the plan to stay close to, or NULL */
    double change_cost;     /* for each charged post that differs from it */
    double liking;          /* the value of one point of liking */
    bool even_hours;        /* an uneven spread of hours lowers the liking */
} SoftGoals;

/* A constraint's sum, and what it costs to be outside the range while constraints are soft. */
typedef struct {
    double amount, change;
    double price, stiffness, fine;
    double from, to; /* the range, moved so that the price is the slope at its ends */
    bool touched;
} Tally;

/* A pool's echoes, and the changes that the move being judged makes to them. */
typedef struct {
    int echoes, inpatients;
    int echo_change, inpatient_change;
    bool touched;
} PoolTally;

/* What a post holds, or would hold. */
typedef struct {
    int post, posting;
    int overtime, echoes;
    short *counts; /* by type; both groups together */
} PostState;

/* Enough for a team to form, and for those whom that displaces to find other posts. */
enum { MOVE_POSTS = 12 };

typedef struct {
    PostState posts[MOVE_POSTS];
    int count;
} EchoMove;

typedef struct {
    const SearchSpace *space;
    SoftGoals goals;
    bool strict; /* constraints are ranked as in a Score, rather than soft */
    bool steady; /* moves are also judged by the changes of lab within a day, which is slower */

    PostState *posts; /* by post */
    int *held;        /* by specialist, then shift: a post or NONE */
    Tally *tallies;   /* by constraint */
    PoolTally *pools;
    double share; /* of everyone's maximum hours that is worked, when last summed up */

    short *no_counts;
    int *touched_pools, *touched_tallies;
    int touched_pool_count, touched_tally_count;
} EchoSearch;

/* search_plan.c */

/* Strict, and with only the pins staffed. */
EchoSearch *search_new(const SearchSpace *space, const SoftGoals *goals, Arena *arena);
/* Takes as much of the plan as keeps every limit; pins are restored. */
void search_load(EchoSearch *search, const EchoPlan *plan);
/* Writes the slots of the space, and leaves any others alone. */
void search_export(const EchoSearch *search, EchoPlan *plan);

/* search_people.c */

static inline int search_holder(const EchoSearch *search, int post) {
    const int posting = search->posts[post].posting;
    return posting == NONE ? NONE : search->space->postings[posting].specialist;
}

static inline int *search_held(const EchoSearch *search, int specialist, int shift) {
    return &search->held[specialist * search->space->problem->shift_count + shift];
}

/* Where the move has the post, or NONE. */
static inline int search_place_in(const EchoMove *move, int post) {
    for (int at = 0; at < move->count; at++)
        if (move->posts[at].post == post)
            return at;
    return NONE;
}

/* Whether nobody would have two posts that conflict, or work on too many days. */
bool search_allows(const EchoSearch *search, const EchoMove *move);
/* What the soft goals gain if the posting is taken, against its post staying empty. */
double search_goal_gain(const SearchSpace *space, const SoftGoals *goals, const Posting *posting);
/* What they lose through people's days and hours, once the move's hours have been counted. */
double search_goal_loss(const EchoSearch *search, const EchoMove *move);
/* Adds the charge, the upheaval and the liking. */
void search_score_goals(EchoSearch *search, Score *score);

/* search.c */

/* Returns false if a limit is broken. */
bool search_score(EchoSearch *search, Score *score);
void search_soften(EchoSearch *search, int constraint, double price, double stiffness, double fine);
/* How many more echoes of this pool are asked for. */
int search_room(const EchoSearch *search, int pool);

/* A move is judged in two stages, each of which returns what it would lose, and is then applied
 * or forgotten. The first stage does not read the counts, which can thus be chosen late. */
double search_judge_roster(EchoSearch *search, const EchoMove *move);
double search_judge_echoes(EchoSearch *search, const EchoMove *move);
/* In place of both: one more of a pool's echoes becomes an inpatient's (1), or one fewer (-1).
 * Returns false, and changes nothing, if it has no such echo. */
bool search_regroup(EchoSearch *search, int pool, int change);
/* What the regroupings since the last move would lose. */
double search_judge_regrouping(const EchoSearch *search);
void search_apply(EchoSearch *search, const EchoMove *move);
void search_forget(EchoSearch *search);
