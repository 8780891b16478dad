/* The header of a shift's column in a grouped grid. */
#pragma once

#include "widgets/grid.h"

/* Under its day, "Mon AM" is just "AM". Other names stay as they are. */
GridCell shift_header(const char *name, int weekday);
