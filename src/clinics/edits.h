/* Changes by hand: what can be done at a cell of the roster, and what each would bring. */
#pragma once

#include "clinics/plan.h"
#include "solve/score.h"

typedef struct {
    int physician, shift;
} ClinicAssignment;

enum { MOST_TOGGLES = 4, MOST_EDITS = 400 };

typedef struct {
    ClinicAssignment toggles[MOST_TOGGLES]; /* each is dropped if worked, and taken if not */
    int toggle_count;
    const char *label;   /* "Okafor moves to Tue AM" */
    const char *refusal; /* why it cannot be made, or NULL */
    const char *fault;   /* a rule that it breaks or misses anew, or NULL */
    int broken;          /* limits, afterwards */
    Score score;
} ClinicEdit;

/* Best first, and the refused ones last. */
typedef struct {
    ClinicEdit *items;
    int count;
} ClinicEdits;

/* For one physician in one shift, and for one clinic in one shift. */
ClinicEdits clinics_edits_of_assignment(const ClinicProblem *problem, const ClinicPlan *plan,
                                        ClinicAssignment assignment, Arena *arena);
ClinicEdits clinics_edits_of_session(const ClinicProblem *problem, const ClinicPlan *plan,
                                     int clinic, int shift, Arena *arena);
void clinics_apply_edit(ClinicPlan *plan, const ClinicEdit *edit);

/* Part of the roster; NONE stands for all. */
typedef struct {
    int clinic, physician, shift;
} RosterPart;

int clinics_count_unpinned(const ClinicProblem *problem, const ClinicPlan *plan, RosterPart part);
/* Pins or unpins the part's assignments, and returns how many that changes. */
int clinics_set_pins(ClinicProblem *problem, const ClinicPlan *plan, RosterPart part, bool pin);
/* Takes the part's assignments that are not pinned out of the plan, and returns how many. */
int clinics_clear_part(const ClinicProblem *problem, ClinicPlan *plan, RosterPart part);
