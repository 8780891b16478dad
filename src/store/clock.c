#include "store/clock.h"

#include "base/zone.h"
#include "store/sql.h"

/* Looking a zone up reads a file, and places are asked about night by night. */
typedef struct {
    Label zone;
    Date date;
    ClockChange change;
} KnownNight;

enum { KNOWN_NIGHTS = 64 };

static void clock_skips(sqlite3_context *context, int count, sqlite3_value **values) {
    (void)count;
    const char *name = (const char *)sqlite3_value_text(values[0]), *zone = name ? name : "";
    const int starts = sqlite3_value_int(values[1]), ends = sqlite3_value_int(values[2]);
    const Date date = starts / MINUTES_PER_DAY;
    KnownNight *nights = sqlite3_user_data(context);
    KnownNight *night = &nights[(text_hash(TEXT_HASH_START, zone) + (unsigned)date) % KNOWN_NIGHTS];
    if (night->date != date || !text_equal(night->zone.text, zone))
        *night = (KnownNight){label_format("%s", zone), date,
                              zone_change(zone, date, 0, 2 * MINUTES_PER_DAY)};
    const int midnight = date * MINUTES_PER_DAY;
    sqlite3_result_int(context,
                       clock_change_skips(night->change, starts - midnight, ends - midnight));
}

bool clock_define_function(Store *store, Error *error) {
    const int code = sqlite3_create_function(
        store->db, "clock_skips", 3, SQLITE_UTF8 | SQLITE_DIRECTONLY,
        NEW(&store->arena, KnownNight, KNOWN_NIGHTS), clock_skips, NULL, NULL);
    if (code != SQLITE_OK)
        sql_explain(store, code, error);
    return code == SQLITE_OK;
}
