/* The chief's dialogs for published weeks. The first two can be an action's `run`. */
#pragma once

#include "app/rota/proposal.h"
#include "app/rota/staff.h"
#include "ui.h"

void publishing_publish(Ui *ui, View *view);
/* A menu: new leave, a closure, the repair, cover for empty shifts, a swap. */
void publishing_amend(Ui *ui, View *view);
/* `shift` is the person's shift to start from; it may be NULL, and `person` may be "". */
void publishing_swap(Ui *ui, const char *person, const PersonalShift *shift);
/* Shows the proposal, and stores it if the user agrees. Fails only if none can be made or stored;
 * declining it is no failure. */
bool publishing_propose(Ui *ui, ProposalKind kind, const Record *options, Error *error);
void publishing_fill_demand(Ui *ui);
void publishing_erase(Ui *ui, const char *patient);
