/* Turning the rules' limits into a search space's constraints, while that is being built. */
#pragma once

#include "echo/auto/space.h"

typedef struct {
    SearchSpace *space;
    Arena *arena;
    double *outside; /* by limit: what the slots outside the scope count */
    double *pinned;  /* by limit: what the pinned posts inside it count */
} ConstraintDraft;

ConstraintDraft constraints_begin(SearchSpace *space, const SearchScope *scope, Arena *arena);
/* The constraint that stands for a limit, which is added on first use. */
int constraints_for(ConstraintDraft *draft, int limit);
/* A lasting copy of terms over limits, as terms over constraints. Hours are left out. */
EchoTerms constraints_keep_terms(ConstraintDraft *draft, EchoTerms terms);
/* Whether `kept` is what constraints_keep_terms would make of `terms`. */
bool constraints_same_terms(const ConstraintDraft *draft, EchoTerms kept, EchoTerms terms);
/* What may still be added to a limit once the pins and the slots outside have had their share. */
double constraints_room(const ConstraintDraft *draft, int limit);
/* Once the person has their postings: rounds their hours inward to sums of whole shifts. */
void constraints_round_hours(ConstraintDraft *draft, int specialist);
/* Once everyone has. */
void constraints_end(ConstraintDraft *draft);
