/* What needs the chief: one list, from which Enter goes to each thing. */
#pragma once

#include "ui.h"

extern const ViewType needs_view;

/* For an action of every screen. */
void needs_open(Ui *ui, View *view);
bool needs_can_open(const Ui *ui, const View *view);
