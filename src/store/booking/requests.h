/* The table `requests` as users see it: a row for each waiting referral, with its patient. */
#pragma once

#include "store/store.h"

extern const Table requests_table;
