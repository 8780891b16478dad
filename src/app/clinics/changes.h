/* Changing the clinic week by hand. */
#pragma once

#include "app/edit.h"
#include "app/workspace.h"
#include "clinics/edits.h"

/* "Okafor, Mon AM", "Breast" or "Mon AM" */
Label clinic_part_label(const ClinicProblem *problem, RosterPart part);
/* What can be done for one physician, or one clinic, in one shift. */
ClinicEdits clinic_changes_at(const Workspace *space, RosterPart part, Arena *arena);
/* What it would cost or break, or why it cannot be made. */
Label clinic_change_note(const Workspace *space, const ClinicEdit *edit);

/* Each is one action, which `summary` describes. Load the workspace again afterwards. */
bool clinic_change(const App *app, Workspace *space, RosterPart part, const ClinicEdit *edit,
                   Label *summary, Error *error);
bool clinic_clear(const App *app, Workspace *space, RosterPart part, Label *summary, Error *error);
bool clinic_pin(const App *app, Workspace *space, RosterPart part, bool pin, Label *summary,
                Error *error);

/* Marks one physician off in one shift, or free again. */
bool clinic_mark_off(const Workspace *space, RosterPart part, bool off, Amendment *amendment,
                     Error *error);
/* Mornings and afternoons, Monday to Friday. */
Amendment clinic_usual_shifts(void);
