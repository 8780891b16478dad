/* A roster under search, with its cost and its overruns kept up to date move by move.
 *
 * Fairness and tokens depend on the worst case alone, so that most single moves leave them flat.
 * The search therefore works within a frame: a range of shifts for each clinic and a number of
 * tokens that may be kept. Each physician pays for their own distance from it. */
#pragma once

#include "clinics/plan.h"

typedef struct {
    int tokens;
    ShiftRange *ranges;           /* by clinic */
    const ClinicProblem *targets; /* its patients and meetings: fewer in a week that is short */
} Frame;

typedef enum { RULE_ROOMS, RULE_CROWDED, RULE_QUIET, RULE_PATIENTS, RULE_MEETINGS } RuleKind;
enum { RULE_KINDS = RULE_MEETINGS + 1 };

/* A limit that the search may overrun, at a penalty per unit. */
typedef struct {
    int excess; /* negative while there is room */
    double penalty;
} Rule;

typedef struct {
    ShiftSet shifts;
    int count, preferred;
    unsigned days;   /* one bit each */
    double cost;     /* of the goals other than fairness and tokens */
    double straying; /* what its distance from the frame costs */
} OwnWeek;

/* One physician drops a shift, takes one, or both; the other is NONE. */
typedef struct {
    int physician, dropped, taken;
} Change;

enum { MOST_CHANGES = 4 };

/* Changes for different physicians. */
typedef struct {
    Change changes[MOST_CHANGES];
    int count;
} ClinicMove;

typedef struct {
    int *absent; /* by shift: its clinics that are not running */
    int *shifts; /* by number of absent clinics */
} ClusterState;

typedef struct {
    int *items;
    int count;
} Numbers;

typedef struct {
    const ClinicProblem *problem;
    const Frame *frame;
    OwnWeek *weeks;             /* by physician */
    Numbers staff[SHIFT_LIMIT]; /* by shift: the physicians who work it and are not pinned */
    int *staff_places;          /* by physician, then shift */
    int *clinic_staff;          /* by clinic, then shift */
    Numbers *memberships;       /* by clinic: its clusters */
    ClusterState *clusters;
    Rule *rules[RULE_KINDS]; /* by shift, clinic or cluster */
    int rule_counts[RULE_KINDS];
    int overruns[RULE_KINDS]; /* the sum of the positive excesses */
    int ceiling;              /* shifts are crowded above this, and quiet a swing below it */
    double cost, penalty;     /* the sums over the weeks, and over the rules */
    int *spreads;             /* by clinic: most minus fewest shifts */
    int unfairness;           /* their sum */
    int token_holders[TOKEN_LIMIT + 1]; /* by tokens left */
    int tokens;                         /* the most that anyone has left */
    double day_costs[1 << DAYS_PER_WEEK];
} Roster;

Roster *roster_new(const ClinicProblem *problem, Arena *arena);
/* The plan must keep the pins and the shifts off. The rules keep their penalties. */
void roster_load(Roster *roster, const ClinicPlan *plan, const Frame *frame);
void roster_store(const Roster *roster, ClinicPlan *plan);
/* Call it after changing penalties. */
void roster_sum_penalties(Roster *roster);

/* Each makes the change, and says so, if cost and penalty together rise by at most `allowance`. */
bool roster_try_move(Roster *roster, const ClinicMove *move, double allowance);
bool roster_try_ceiling(Roster *roster, int step, double allowance);

static inline bool roster_keeps_limits(const Roster *roster) {
    return !(roster->overruns[RULE_ROOMS] | roster->overruns[RULE_CROWDED] |
             roster->overruns[RULE_QUIET]);
}

/* As the checker would work it out, whatever the frame. */
double roster_true_cost(const Roster *roster);
int roster_missed_meetings(const Roster *roster);
