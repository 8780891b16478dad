/* Choosing the day that the daily planners and their tables show. */
#pragma once

#include "ui.h"

void day_previous(Ui *ui, View *view);
void day_next(Ui *ui, View *view);
void day_ask(Ui *ui, View *view);

#define DAY_ACTIONS(offered)                                                                       \
    {'[', NULL, "Goes to the day before.", day_previous, offered},                                 \
        {']', NULL, "Goes to the day after.", day_next, offered}, {                                \
        'd', "day", "Goes to a date.", day_ask, offered                                            \
    }
