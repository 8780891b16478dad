/* Two echo plans side by side. */
#pragma once

#include "app/echo/compare.h"
#include "ui.h"

extern const ViewType compare_view;

/* Takes over the comparison, and leaves it empty. */
void compare_open(Ui *ui, Comparison *comparison);
