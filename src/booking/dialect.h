/* How patient systems write a waiting list. */
#pragma once

#include "data/dialect.h"

extern const Dialect requests_dialect;
