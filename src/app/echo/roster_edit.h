/* Changing the echo week's working plan by hand. A change is made on a copy, on which the echo
 * counts are planned again, so that it can be judged before it is saved:
 *
 *     RosterEdit edit = roster_edit_begin(stored);
 *     roster_edit_swap(&edit, a, b);
 *     if (edit.objections.count == 0 || the user insists)
 *         roster_edit_save(app, &edit, error);
 *     roster_edit_free(&edit);
 */
#pragma once

#include "app/workspace.h"
#include "echo/edit/candidates.h"
#include "echo/edit/typed_counts.h"

typedef struct {
    const Workspace *stored;
    Workspace *space; /* the copy */
    bool *typed;      /* by slot: its counts were typed, and stay */
    bool recounted;
    Label summary;    /* for the log: "Put Ann in Lab 2, Mon AM" */
    Label team_news;  /* " Mina now assists in Lab 2, Mon AM." */
    Lines objections; /* limits that it newly breaks, and people it takes from other cells */
} RosterEdit;

/* `stored` must outlive the edit. */
RosterEdit roster_edit_begin(const Workspace *stored);
/* The role may be LEAD, and NONE clears it. Fails if the obstacle is one that cannot be overruled.
 */
bool roster_edit_assign(RosterEdit *edit, int slot, int role, int specialist, bool pin,
                        Error *error);
void roster_edit_swap(RosterEdit *edit, int a, int b);
/* NONE stands for every lab, or every shift. The assistants are pinned with their leads. */
bool roster_edit_pin(RosterEdit *edit, int lab, int shift, bool pinned, Error *error);
bool roster_edit_pin_assistant(RosterEdit *edit, int slot, int role, bool pinned, Error *error);
/* `counts` is by type, then patient group. */
bool roster_edit_type_counts(RosterEdit *edit, int slot, const int *counts, Error *error);
void roster_edit_recount(RosterEdit *edit, bool typed_too);

/* One action. Fails if someone has changed the data or the plan meanwhile. */
bool roster_edit_save(const App *app, RosterEdit *edit, Error *error);
/* The summary, and what it did to the value and the minimums. */
Label roster_edit_outcome(const RosterEdit *edit);
void roster_edit_free(RosterEdit *edit);

/* Who works in the slot, in the workspace's plan; NONE if nobody does. */
int roster_holder(const Workspace *space, int slot);
/* Their name, or else `nobody`. */
const char *roster_holder_name(const Workspace *space, int slot, const char *nobody);
/* "Who could take Lab 2, Mon AM", "Who could assist as nurse in Lab 2, Mon AM" */
Label roster_question(const EchoProblem *problem, int slot, int role);
/* "+12", "-0.5", "0" */
Label roster_gain_label(double gain);
/* "value +12", "here now", "no: never works this shift" */
Label roster_candidate_label(const Workspace *space, const EchoCandidate *candidate);
