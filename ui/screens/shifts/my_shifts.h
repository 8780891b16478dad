/* One person's published shifts, by week or by month. */
#pragma once

#include "view.h"

extern const ViewType my_shifts_view;
