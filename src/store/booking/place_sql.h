/* Reading places, for the store only. */
#pragma once

#include "booking/booking.h"
#include "store/sql.h"

/* Of published_places AS p and published_shifts AS s. */
#define PLACE_COLUMNS                                                                              \
    "p.id, p.starts, p.ends, p.echo_type, p.inpatient, p.state = 'taken', s.hospital, s.lab, "     \
    "s.person, p.overbooked"
enum { PLACE_COLUMN_COUNT = 10 };

#define FROM_SHIFTS                                                                                \
    "FROM published_shifts AS s CROSS JOIN published_places AS p "                                 \
    "INDEXED BY places_by_shift ON p.shift = s.id "

#define IS_BLOCKED "EXISTS (SELECT 1 FROM blocked_shifts WHERE id = s.id)"

/* From a row that begins with PLACE_COLUMNS. The texts last until the next row. */
Place place_from_row(const Query *query);
