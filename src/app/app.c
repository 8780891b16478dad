#include "app/app.h"

#include "app/catalog.h"
#include "data/common.h"
#include "store/rows.h"

#include <time.h>

bool app_adopt_time_zone(const App *app, Error *error) {
    Arena scratch = {0};
    Rows hospitals = rows_new(&scratch, &hospitals_table);
    const bool loaded = rows_load(app->store, &hospitals, NO_DATE, error);
    const char *zone = hospitals.count ? record_text(&hospitals.items[0], "time_zone") : "";
    for (int at = 1; at < hospitals.count; at++)
        if (!text_equal(record_text(&hospitals.items[at], "time_zone"), zone))
            zone = "";
    if (*zone) {
        setenv("TZ", zone, 1);
        tzset();
    }
    arena_free(&scratch);
    return loaded;
}

Moment app_now(const App *app) {
    return app->today == NO_DATE ? moment_now() : (Moment){app->today, 0};
}

Date app_day(const App *app, const Record *options) {
    const bool given =
        options && fields_find(options->fields, "date") != NONE && record_has(options, "date");
    return given ? record_int(options, "date") : app_now(app).date;
}

const char *app_data_path(Arena *arena, const char *name) {
    const char *data = getenv("XDG_DATA_HOME"), *home = getenv("HOME");
    if (data && *data)
        return arena_format(arena, "%s/echoplan/%s", data, name);
    return arena_format(arena, "%s/.local/share/echoplan/%s", home && *home ? home : ".", name);
}

bool app_is_empty(const App *app) {
    for (const Table *const *table = catalog_tables(); *table; table++) {
        Error ignored;
        int count;
        if (*table != &settings_table &&
            rows_count(app->store, *table, NO_DATE, &count, &ignored) && count > 0)
            return false;
    }
    return true;
}
