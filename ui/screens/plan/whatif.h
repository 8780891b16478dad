/* What-if on the screen: changes are tried in the background and ranked in a bar chart. */
#pragma once

#include "ui.h"

extern const ViewType whatif_view;

/* Asks for the options, and opens the ranking in the current tab. A day that is under way keeps its
 * plan when a change is applied. */
void whatif_open(Ui *ui, const Planner *planner, bool day_is_under_way);
