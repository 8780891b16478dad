/* The solve that runs while the screen stays alive. There is one at a time. */
#pragma once

#include "ui.h"

extern const Action background_actions[];

/* `options` has solve_fields. */
bool background_start(Ui *ui, const Planner *planner, const Record *options, Error *error);
/* For dated weeks, as week_solve_start. */
bool background_start_weeks(Ui *ui, const Record *options, bool only_needed, Error *error);
/* Shows a dialog until those weeks are planned, and saves them. False if the user stopped waiting.
 */
bool background_wait(Ui *ui);
/* Updates the preview, and saves the plan once the solve has ended. Returns whether it goes on. */
bool background_tick(Ui *ui);
void background_draw(const Ui *ui, Rect line);
/* On leaving: stops the solve and keeps its plan. */
bool background_end(Ui *ui, Error *error);
