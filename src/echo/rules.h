/* The rules of an echo week, stated once, as data. The search, its bound, the integer programme,
 * hand edits, explanations and swaps all follow from these tables; check.c is the second opinion.
 *
 * A rule has one of three shapes:
 *   a bar        keeps a person out of one slot, whatever else they do;
 *   a conflict   keeps a person from working both of two slots;
 *   a limit      keeps a sum over the plan within a range.
 * docs/architecture.md shows how to add one. */
#pragma once

#include "echo/problem.h"

/* The levels of Score.shortfall: what is given up last comes first. */
enum {
    SHORT_PINNED_TEAMS, /* pinned assistants with no echo that needs them */
    SHORT_HOURS,        /* minutes */
    SHORT_INPATIENTS,   /* echoes */
    SHORT_OUTPATIENTS,  /* echoes */
    SHORT_QUOTAS,       /* echoes */
    SHORT_PREFERENCE,
};

/* One person in one slot. The slot need not be one of the problem's own, as for a swap. */
typedef struct {
    int specialist;
    int role; /* or LEAD */
    const EchoSlot *slot;
} EchoWork;

/* What stands between a person and a slot, from the mildest. Those up to OBSTACLE_BUSY can be
 * overruled by hand. */
typedef enum {
    OBSTACLE_NONE,
    OBSTACLE_SWAP,   /* busy, but the two cells can be swapped and keep every limit */
    OBSTACLE_LIMIT,  /* on their hours or days */
    OBSTACLE_SKILLS, /* they could do no echo there */
    OBSTACLE_NEVER,
    OBSTACLE_BUSY,
    OBSTACLE_PINNED, /* to a slot that conflicts */
    OBSTACLE_BARRED, /* not even a pin overrules it */
} Obstacle;

typedef struct {
    Obstacle obstacle;
    bool (*applies)(const EchoProblem *problem, EchoWork work);
    /* Goes after the person's name: "does not work at North". */
    Label (*word)(const EchoProblem *problem, EchoWork work);
    const char *cure;
} EchoBar;

/* The gravest first. Ends with {0}. */
extern const EchoBar echo_bars[];

typedef enum {
    CONFLICT_NONE,
    CONFLICT_TIME, /* they overlap, or leave no time for the journey */
    CONFLICT_REST,
    CONFLICT_STAY,
} Conflict;

/* Why nobody can work `second` if it starts so many minutes after `first` does. Moving `second` to
 * another lab or hospital, or making `first` longer, never ends a conflict: the search relies on
 * that. This is asked millions of times a second, so it is code and not a table. */
static inline Conflict echo_conflict_after(const EchoProblem *problem, const EchoSlot *first,
                                           const EchoSlot *second, int later) {
    const int gap = later - first->minutes - first->overtime_cap;
    const bool travels = first->hospital != second->hospital;
    if (gap < (travels ? problem->travel_minutes : 0))
        return CONFLICT_TIME;
    if (first->day != second->day)
        return gap < problem->rest_minutes ? CONFLICT_REST : CONFLICT_NONE;
    if (problem->stay == STAY_IN_LAB && first->lab != second->lab)
        return CONFLICT_STAY;
    return problem->stay == STAY_AT_HOSPITAL && travels ? CONFLICT_STAY : CONFLICT_NONE;
}

/* Why nobody can work both, in whichever order they come. */
static inline Conflict echo_conflict(const EchoProblem *problem, const EchoSlot *a,
                                     const EchoSlot *b) {
    const EchoSlot *first = a->start <= b->start ? a : b, *second = first == a ? b : a;
    const int later = second->start - first->start;
    const Conflict conflict = echo_conflict_after(problem, first, second, later);
    if (conflict || !problem->repeats)
        return conflict;
    return echo_conflict_after(problem, second, first, MINUTES_PER_WEEK - later);
}

static inline bool echo_slots_conflict(const EchoProblem *problem, int a, int b) {
    return echo_conflict(problem, &problem->slots[a], &problem->slots[b]) != CONFLICT_NONE;
}

/* Goes after the slot that someone already has: ", which leaves under 11h of rest". */
Label echo_conflict_label(const EchoProblem *problem, Conflict conflict);

typedef struct EchoRule EchoRule;

/* One sum that must stay in a range. The numbers say which one; those that its rule does not use
 * are NONE. Only the work of its specialist, on its day, of its type and in its slot's shift and
 * hospital is counted. */
typedef struct {
    const EchoRule *rule;
    int specialist, demand, slot, day, type, role;
    double minimum; /* bends if it must; 0 where there is none */
    double maximum; /* never bends; infinite where there is none */
    double value;   /* what one unit adds to the week's value */
    int level;      /* of Score.shortfall, if the minimum is missed */
    double forfeit; /* if not 0, the minimum is only a wish, and each unit missed is charged this */
    int promise;    /* of a published week, or NONE */
} EchoLimit;

/* A rule has a limit for each combination of these. With none, it has one for the whole week. */
enum {
    EACH_SPECIALIST = 1,
    EACH_DEMAND = 2, /* counts the row's echoes, and needs no coefficient */
    EACH_SLOT = 4,
    EACH_DAY = 8,
    EACH_TYPE = 16,
    EACH_ROLE = 32,
    EACH_PROMISE = 64,
};

typedef double EchoCoefficient(const EchoProblem *problem, const EchoLimit *limit, EchoWork work);

struct EchoRule {
    const char *name;  /* for the rows of a model */
    const char *title; /* of a working rule: "the limit on days a week"; NULL for the papers' own */
    const char *table, *field; /* the column that sets it, if what-if can price it */
    unsigned each;
    /* Sets the range, and returns whether there is such a limit. */
    bool (*bound)(const EchoProblem *problem, EchoLimit *limit);

    /* What a shift, an echo of a type, and a minute of overtime add to the sum. NULL is 0. */
    EchoCoefficient *per_shift;
    double (*per_echo)(const EchoProblem *problem, const EchoLimit *limit, EchoWork work, int type);
    EchoCoefficient *per_overtime_minute;
    bool counts_days; /* instead of those: the days on which the specialist works */

    bool in_minutes;     /* of a contract, rather than in echoes or the like */
    bool yields_to_pins; /* pins may exceed the maximum, which then only warns */
    /* For a maximum on shifts or days: "would work over 8h in a day". */
    Label (*word_excess)(const EchoLimit *limit);
};

typedef enum {
    RULE_DEMAND,
    RULE_DAILY_COVER,
    RULE_HOURS,
    RULE_OVERTIME,
    RULE_QUOTA,
    RULE_PREFERENCE,
    RULE_DAYS,
    RULE_DAILY_HOURS,
    RULE_DAILY_ECHOES,
    RULE_SUPERVISION,
    RULE_TEAM,
    RULE_TEAM_ON_TIME,
    RULE_TEAM_IS_NEEDED,
    RULE_PROMISE,
    RULE_COUNT
} RuleName;

extern const EchoRule echo_rules[RULE_COUNT];
