/* An echo week's plan: who staffs each slot, and the echoes it takes. */
#pragma once

#include "echo/problem.h"
#include "solve/findings.h"

typedef struct {
    int *specialist; /* by slot: the lead; NONE if unstaffed */
    int *assistants; /* behind echo_holder */
    int *counts;     /* behind echo_count */
} EchoPlan;

/* Every slot unstaffed, pins included. */
EchoPlan *echo_new_plan(const EchoProblem *problem, Arena *arena);
void echo_copy_plan(const EchoProblem *problem, EchoPlan *to, const EchoPlan *from);
/* Makes it like a new one. */
void echo_clear_plan(const EchoProblem *problem, EchoPlan *plan);
void echo_clear_counts(const EchoProblem *problem, EchoPlan *plan);
void echo_read_plan(const EchoProblem *problem, const Dataset *data, EchoPlan *plan,
                    Findings *findings);
void echo_write_plan(const EchoProblem *problem, const EchoPlan *plan, Dataset *data);

/* Who fills a role, which may be LEAD, in the slot; NONE if nobody does. */
static inline int *echo_holder(const EchoProblem *problem, const EchoPlan *plan, int slot,
                               int role) {
    return role == LEAD ? &plan->specialist[slot]
                        : &plan->assistants[slot * problem->role_count + role];
}

static inline int *echo_count(const EchoProblem *problem, const EchoPlan *plan, int slot, int type,
                              PatientGroup group) {
    return &plan->counts[(slot * problem->type_count + type) * GROUP_COUNT + (int)group];
}

/* A slot's counts, by type and then group. */
static inline int *echo_slot_counts(const EchoProblem *problem, const EchoPlan *plan, int slot) {
    return echo_count(problem, plan, slot, 0, INPATIENTS);
}

static inline void echo_clear_slot_counts(const EchoProblem *problem, EchoPlan *plan, int slot) {
    ZERO(echo_slot_counts(problem, plan, slot), problem->type_count * GROUP_COUNT);
}

static inline void echo_copy_slot_counts(const EchoProblem *problem, EchoPlan *to,
                                         const EchoPlan *from, int slot) {
    COPY(echo_slot_counts(problem, to, slot), echo_slot_counts(problem, from, slot),
         problem->type_count * GROUP_COUNT);
}

/* Of both groups. */
static inline int echo_type_count(const EchoProblem *problem, const EchoPlan *plan, int slot,
                                  int type) {
    return *echo_count(problem, plan, slot, type, INPATIENTS) +
           *echo_count(problem, plan, slot, type, OUTPATIENTS);
}

/* Whether both plans give the slot the same people and the same echoes. */
bool echo_slot_is_same(const EchoProblem *problem, const EchoPlan *a, const EchoPlan *b, int slot);
int echo_slot_echoes(const EchoProblem *problem, const EchoPlan *plan, int slot);
/* The minutes that the slot's echoes take its specialist. */
int echo_slot_load(const EchoProblem *problem, const EchoPlan *plan, int slot);
int echo_slot_overtime(const EchoProblem *problem, const EchoPlan *plan, int slot);
int echo_slot_assistants(const EchoProblem *problem, const EchoPlan *plan, int slot);
/* Whether one of the slot's echoes needs an assistant in this role. */
bool echo_slot_needs(const EchoProblem *problem, const EchoPlan *plan, int slot, int role);
/* "Mina (nurse), Ben (scientist)"; a pinned one has * after the name. Empty without any. */
Label echo_team_label(const EchoProblem *problem, const EchoPlan *plan, int slot);

typedef struct {
    int shifts, minutes, overtime, echoes;
    int favourites;    /* shifts that they like better than neutral */
    double preference; /* summed over their shifts */
    int *performed;    /* by type */
    int daily_minutes[DAYS_PER_WEEK], daily_echoes[DAYS_PER_WEEK];
} EchoWorkload;

/* A plan's sums. */
typedef struct {
    double value; /* of the echoes, less the cost of overtime */
    double preference;
    int echoes, asked, overtime;
    int missing;                        /* from the demand rows' weekly and daily minimums */
    int missing_training;               /* from the quotas */
    int *served;                        /* by demand row */
    int (*served_daily)[DAYS_PER_WEEK]; /* by demand row, then day */
    EchoWorkload *workloads;            /* by specialist */
} EchoTotals;

EchoTotals echo_totals(const EchoProblem *problem, const EchoPlan *plan, Arena *arena);
/* How many of a row's daily minimum are missing on one day. */
int echo_missing_on(const EchoProblem *problem, const EchoTotals *totals, int demand, int day);
/* The echoes that a row lacks for its weekly and its daily minimums to be met. */
int echo_missing(const EchoProblem *problem, const EchoTotals *totals, int demand);
