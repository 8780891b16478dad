/* How personnel systems write leave, and calendars holidays. */
#pragma once

#include "data/dialect.h"

extern const Dialect leave_dialect, closures_dialect;
