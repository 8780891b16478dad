/* The header of a shift's column in a grouped grid. */
#pragma once

#include "widgets/grid.h"

/* Under its day, "Mon AM" is just "AM". One that is named after the day shows its start. */
GridCell shift_header(const char *name, int weekday, int start);
