/* The half of the model that is about people alone: who may staff which slot, one place at a time,
 * within the limits on their shifts. The joint model, the start of VNS-SA and LB2 all begin with
 * it. */
#pragma once

#include "echo/exact/model.h"
#include "echo/limits.h"

/* The specialist's maximum, or what they are pinned to if that is more. */
int staffing_most_minutes(const EchoProblem *problem, int specialist);
/* Their minimum, unless every cell is pinned. */
int staffing_fewest_minutes(const EchoProblem *problem, int specialist);
/* Whether the specialist could do such an echo in the slot for anyone who asks for one. */
bool staffing_can_perform(const EchoProblem *problem, int specialist, int slot, int type);

typedef struct {
    const EchoPosting **items;
    int count;
} PostingList;

typedef struct {
    int level, column;
} Shortfall;

typedef struct {
    ModelTerm *terms;
    int count;
} ColumnSum;

/* A model under construction. */
typedef struct {
    const EchoProblem *problem;
    EchoModelOptions options;
    Model *model;
    EchoModel layout;
    PostingList *postings_of; /* by specialist */
    EchoLimits *limits;
    ColumnSum *sums; /* by limit */
    Shortfall *shortfalls;
    int shortfall_count;
} ModelDraft;

/* Adds the postings with their `staffs` columns, worth nothing yet, and the rows that bind them. */
ModelDraft staffing_begin_model(const EchoProblem *problem, const EchoModelOptions *options,
                                Model *model);
/* False once the job should stop. */
bool staffing_goes_on(ModelDraft *draft);
/* Counts a column, which may be NONE, towards these limits. */
void staffing_count(ModelDraft *draft, EchoTerms terms, int column);
/* Adds the rows of those limits that count only shifts, or of the others. */
void staffing_add_limit_rows(ModelDraft *draft, bool only_shifts);
EchoModel staffing_end_model(ModelDraft *draft);
