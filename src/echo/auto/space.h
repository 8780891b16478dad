/* The week rearranged for searching. The rules of rules.h arrive here as numbers, so that nothing
 * in this folder needs to know which rules there are:
 *
 *   a post        is a role to fill in a slot: its lead, or one of its assistants;
 *   a posting     is a specialist in a post that they may take;
 *   a constraint  is a limit, and a term says how much a posting or an echo adds to one;
 *   a pool        holds echoes that may be given to inpatients or to outpatients alike. */
#pragma once

#include "echo/limits.h"
#include "echo/week.h"
#include "solve/job.h"

typedef struct {
    int first, end;
} Span;

typedef struct {
    const EchoLimit *limit;
    double minimum;   /* as the rule has it */
    double low, high; /* rounded inward to what a plan can reach */
    double value;     /* what one unit adds to the week's value */
    double ceiling;   /* no price is higher: it orders the minimums that may be given up */
    double weight;    /* the same, so steep that no value outweighs one unit missed */
    double per_echo;  /* the most that one echo adds, and at least 1: the scale of its units */
    bool is_hours;    /* a person's hours, which their own best week keeps without a price */
    bool is_strict;   /* annealing never relaxes it, as moves are built to keep it */
} Constraint;

typedef struct {
    int hospital, type;
    int day; /* NONE unless some limit counts these echoes day by day */
    /* By group. The demand row's constraint comes first; there is none if nobody asks. */
    EchoTerms terms[GROUP_COUNT];
} Pool;

/* An echo type that someone can do in a lab, and that is asked for there. */
typedef struct {
    int type, minutes, pool;
    EchoTerms terms;
} Skill;

/* What one specialist can do in slots that are alike to them and to every limit. */
typedef struct {
    int specialist;
    Skill *skills; /* the slowest first */
    int skill_count;
    EchoTerms overtime_terms;
    int *postings;
    int posting_count;
    /* Sets that differ only in pools and terms form a family, which often shares one knapsack. */
    int family, next_in_family;
    int longest; /* in a family's first set: the most minutes of any posting, with overtime */
} SkillSet;

typedef struct {
    int slot, role;
    const EchoSlot *where;
    bool pinned;
    bool charged;    /* see echo_is_charged */
    int pinned_to;   /* NONE if pinned empty, or not pinned */
    int lead;        /* the lead's post in the same slot */
    Span assistants; /* of a lead's post: the other posts in its slot */
} Post;

typedef struct {
    int post, specialist, skill_set;
    int minutes, overtime_cap;
    int first_count; /* where its counts, one per skill, start in an array for all postings */
    int clear_shift; /* from this shift on, nothing later in the week conflicts with it */
    double preference;
    double charge;   /* see echo_useless_lead_charge and echo_posting_charge */
    EchoTerms terms; /* without that of the hours */
} Posting;

typedef struct {
    int hours; /* their constraint */
    int max_days;
    unsigned pinned_days; /* a bit for each */
    int pinned_minutes;
    bool shifts_interact; /* some posting of theirs can conflict with one of a later shift */
    Span pins;
    int *first_posting; /* by shift, and one for the end; the pins come before them all */
} Person;

/* Only some slots' echoes are to be planned, and everyone stays where this plan has them. */
typedef struct {
    const EchoPlan *plan;
    const bool *open; /* by slot */
} SearchScope;

typedef struct {
    const EchoProblem *problem;
    double echo_value; /* of an average echo, and never zero: the scale of prices and heat */
    bool impossible;   /* some minimum is plainly out of reach */
    bool is_fixed;     /* every post is pinned */
    bool days_matter;  /* some rule ties a person's shifts of one day together */

    EchoLimits *limits;
    Constraint *constraints;
    int constraint_count;
    int *constraint_of; /* by limit; NONE if nothing in the scope counts towards it */

    Post *posts; /* the leads' come first */
    int post_count, lead_count;
    int *post_table; /* behind space_post */
    int *hospital_leads;
    Span *hospital_spans; /* by hospital, within hospital_leads */

    Pool *pools;
    int pool_count;
    NumberList *pools_of_type;

    Person *people; /* by specialist */
    int *staff;     /* the specialists who have any part in the scope */
    int staff_count;
    SkillSet *skill_sets;
    Posting *postings;
    int skill_set_count, posting_count, count_total;
    int *posting_table, *table_start, *table_place; /* behind space_posting */

    int **neighbours;                 /* by shift: the others that may conflict, then NONE */
    int day_start[DAYS_PER_WEEK + 1]; /* by day: its first shift */
} SearchSpace;

/* With no scope it is the whole week. NULL if the job, which may be NULL, should stop. */
SearchSpace *space_new(const EchoProblem *problem, const SearchScope *scope, Job *job,
                       Arena *arena);

/* The postings of which a specialist may take one in this shift. */
static inline Span space_choices(const SearchSpace *space, int specialist, int shift) {
    const int *first = &space->people[specialist].first_posting[shift];
    return (Span){first[0], first[1]};
}

/* NONE if the slot, which may itself be NONE, has no such post. */
static inline int space_post(const SearchSpace *space, int slot, int role) {
    return slot == NONE ? NONE
                        : space->post_table[slot * (space->problem->role_count + 1) + role - LEAD];
}

/* NONE if they may not take the post, or are NONE themselves. */
static inline int space_posting(const SearchSpace *space, int specialist, int post) {
    if (specialist == NONE)
        return NONE;
    const int hospital = space->posts[post].where->hospital;
    const int start = space->table_start[specialist * space->problem->hospital_count + hospital];
    return start == NONE ? NONE : space->posting_table[start + space->table_place[post]];
}

static inline const EchoSlot *space_slot(const SearchSpace *space, int posting) {
    return space->posts[space->postings[posting].post].where;
}

static inline const SkillSet *space_skills(const SearchSpace *space, int posting) {
    return &space->skill_sets[space->postings[posting].skill_set];
}

/* The constraint of a demand row, for a hospital's inpatients or with NONE for outpatients. NONE if
 * the row asks for nothing. */
static inline int space_demand(const SearchSpace *space, int type, int hospital) {
    const int row = echo_demand_at(space->problem, type, hospital);
    return row == NONE || space->problem->demands[row].count == 0 ? NONE
                                                                  : space->constraint_of[row];
}

/* What one unit earns through these terms: values count `value_weight` times, and prices once. */
static inline double space_worth(const SearchSpace *space, EchoTerms terms, const double *prices,
                                 double value_weight) {
    double worth = 0;
    for (int at = 0; at < terms.count; at++) {
        const EchoTerm term = terms.items[at];
        worth += term.coefficient *
                 (value_weight * space->constraints[term.limit].value + prices[term.limit]);
    }
    return worth;
}
