/* What a dated week adds to the problem once its calendar has been applied: a plan to keep close
 * to, and what it costs to depart from that. These charges rank plans, and are no part of the
 * value. src/rota/week.c fills it in. */
#pragma once

#include "echo/plan.h"

/* Echoes that a published week should keep: of a type in a slot's shift and hospital, where
 * patients can stay at their times, or of a demand row on a day. The other two numbers are NONE. */
typedef struct {
    int slot, type, demand, day;
    int count;
    double forfeit; /* for each one fewer */
} EchoPromise;

/* Work that should be shared out over the weeks. */
typedef enum { BURDEN_WEEKEND, BURDEN_NIGHT, BURDEN_CHANGE, BURDEN_COUNT } Burden;

struct EchoWeek {
    Date first;
    bool published;
    EchoPlan *usual;    /* the usual week's plan in these slots, with those who are away */
    EchoPlan *baseline; /* that, or the published plan */
    bool *charged;      /* by post: to depart from the baseline there counts as a change */

    /* Of a published week. */
    EchoPlan *booked;   /* the counts of the places that patients hold */
    int *place_minutes; /* by slot, then type: how long those are */
    bool *at_work;      /* by specialist, then shift: they are published somewhere then */
    EchoPromise *promises;
    int promise_count;

    /* By post, then specialist: the charge for taking more than their share. Each may be NULL. */
    double **unfairness;
    double *change_debts; /* by specialist: 0 to 1, by the changes they have had; may be NULL */
};

/* Posts are numbered slot by slot, the lead first. */
static inline int echo_post(const EchoProblem *problem, int slot, int role) {
    return slot * (problem->role_count + 1) + role - LEAD;
}

static inline int echo_post_count(const EchoProblem *problem) {
    return problem->slot_count * (problem->role_count + 1);
}

static inline bool echo_is_published(const EchoProblem *problem) {
    return problem->week && problem->week->published;
}

/* Whether giving the post to someone else than a plan to keep close to has it costs change_cost. */
static inline bool echo_is_charged(const EchoProblem *problem, int slot, int role) {
    return problem->week ? problem->week->charged[echo_post(problem, slot, role)] : role == LEAD;
}

/* The charged posts in which the plan departs from the baseline; 0 in the usual week. */
int echo_changes(const EchoProblem *problem, const EchoPlan *plan);
/* What else it costs to put someone in a post: unfairness, being called in, and patients' times
 * that they are too slow to keep. */
double echo_posting_charge(const EchoProblem *problem, int specialist, int slot, int role);
/* In a published week: the charge for a slot's having so many echoes of a type, so that lists stay
 * as they are unless a change gains something. */
double echo_count_charge(const EchoProblem *problem, int slot, int type, int count);
/* A credit for overtime that is published already, so that no list is changed only to save it. */
double echo_overtime_credit(const EchoProblem *problem, int slot, int overtime);
/* What one free place that comes or goes costs. */
double echo_place_charge(const EchoProblem *problem);
