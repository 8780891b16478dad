/* A dated week's plan by names, as it is stored until it is published. */
#pragma once

#include "echo/plan.h"

typedef struct {
    const char *shift, *lab;
    const char *role;   /* "" for the lead */
    const char *person; /* "" for nobody */
    int minutes;        /* with the allowed overtime */
    int pinned;         /* 1, 0, or NONE for the pin that the week inherits */
    bool typed;
} DraftPost;

typedef struct {
    const char *shift, *lab, *type;
    bool inpatient;
    int count;
} DraftCount;

typedef struct {
    Date week;
    DraftPost *posts;
    DraftCount *counts;
    int post_count, count_count;
    const char *method; /* "" if it was made by hand */
    double bound;       /* NaN if there is none */
    Fingerprint made_for;
    bool doomed; /* it is about to be replaced, so the weeks beside it need not keep clear of it */
} Draft;

typedef struct {
    Draft *items;
    int count;
} Drafts;

/* NULL if the week has none. */
Draft *drafts_find(const Drafts *drafts, Date week);
/* In place of any other for its week. */
void drafts_put(Drafts *drafts, const Draft *draft, Arena *arena);

struct DatedWeek;
/* With the week's pins as they are now. Names are copied, and `typed` may be NULL. */
Draft draft_of_plan(const struct DatedWeek *week, const EchoPlan *plan, const bool *typed,
                    Arena *arena);
/* The slot of a draft's row; NONE if the lab is not open then. */
int draft_slot(const EchoProblem *problem, const char *lab, const char *shift);
/* The slot and role of a post; false if the week has no such post. */
bool draft_find_post(const EchoProblem *problem, const DraftPost *post, int *slot, int *role);
/* Fills an empty plan with as much of the draft as has a place in it. */
void draft_to_plan(const Draft *draft, const EchoProblem *problem, EchoPlan *plan);
