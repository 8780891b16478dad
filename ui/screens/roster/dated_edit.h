/* Edits that only a dated week has. In one that is shown as published, each is a proposal that
 * changes that day directly. */
#pragma once

#include "screens/roster/roster.h"

/* Whether the plan shown is a published week's own. */
bool dated_edit_is_direct(const Workspace *space);
/* The specialist may be NONE. */
void dated_edit_assign(Ui *ui, const Workspace *space, int slot, int role, int specialist);
/* Two leads change places; a list that has nobody to change with moves. */
void dated_edit_swap(Ui *ui, const Workspace *space, int a, int b);
/* `counts` is by type, then group. Fails only if no proposal can be made. */
bool dated_edit_counts(Ui *ui, const Workspace *space, int slot, const int *counts, Error *error);

/* An action: the form for the list under the cursor, or for a new one there. */
void dated_edit_list(Ui *ui, View *view);
bool dated_edit_is_possible(const Ui *ui, const View *view);
