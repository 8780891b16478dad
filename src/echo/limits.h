/* The limits that the rules set on one week, and what each piece of work adds to them. */
#pragma once

#include "echo/plan.h"
#include "echo/rules.h"

typedef struct {
    int limit;
    double coefficient;
} EchoTerm;

typedef struct {
    EchoTerm *items;
    int count;
} EchoTerms;

typedef struct {
    int *items;
    int count;
} NumberList;

typedef struct {
    const EchoProblem *problem;
    EchoLimit *items; /* rule by rule, so the demand rows come first, under their own numbers */
    int count;
    /* Where to look for the limits that some work may count towards. */
    NumberList *of_specialist, *of_demand, *of_shift_at_hospital, of_week;
    EchoTerm *found; /* room for one answer */
} EchoLimits;

EchoLimits *echo_limits(const EchoProblem *problem, Arena *arena);
/* Only those on one person's own work. */
EchoLimits *echo_limits_of(const EchoProblem *problem, int specialist, Arena *arena);

/* The limits with a coefficient that is not 0. Each answer lasts until the next question. */
EchoTerms echo_terms_of_shift(EchoLimits *limits, EchoWork work);
EchoTerms echo_terms_of_echo(EchoLimits *limits, EchoWork work, int type);
EchoTerms echo_terms_of_overtime(EchoLimits *limits, EchoWork work);
/* For an echo of this demand row on this day; the row's own limit comes first. */
EchoTerms echo_terms_of_demand(EchoLimits *limits, int demand, int day);

/* Adds the terms so many times to `amounts`, which is by limit. */
void echo_add_terms(EchoTerms terms, int times, double *amounts);
/* Adds what one slot of the plan counts to `amounts`, which is by limit. Days are not counted. */
void echo_add_slot_amounts(EchoLimits *limits, const EchoPlan *plan, int slot, double *amounts);
/* The part of that which its echoes and overtime count. */
void echo_add_echo_amounts(EchoLimits *limits, const EchoPlan *plan, int slot, double *amounts);

/* Whether a limit counts nothing but shifts, so that the roster alone settles it. */
bool echo_counts_only_shifts(const EchoLimit *limit);
/* "hours_3", "team_17_0": for the rows of a model. */
Label echo_limit_name(const EchoLimit *limit);
/* Fails if the week has limits beyond the papers' own, and names them. */
bool echo_has_only_papers_limits(const EchoProblem *problem, Error *error);
