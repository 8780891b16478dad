/* Who is away when: people down, days across. */
#pragma once

#include "ui.h"

extern const ViewType leave_calendar_view;

/* An action's `run`. It starts on the week that the roster shows. */
void leave_calendar_open(Ui *ui, View *view);
