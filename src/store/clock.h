/* Lets SQL ask whether a hospital's clock skips a time. For the files of this folder only. */
#pragma once

#include "store/store.h"

/* Of published_places AS p and published_shifts AS s. Publishing lays no place there, but the zone
 * may have been set later. Clocks change only at night, so the day's places are not asked about. */
#define IS_SKIPPED                                                                                 \
    "((p.starts % 1440 < 300 OR p.starts % 1440 + p.ends - p.starts > 1320) AND clock_skips("      \
    "(SELECT time_zone FROM hospitals WHERE hospital = s.hospital), p.starts, p.ends))"

bool clock_define_function(Store *store, Error *error);
