#include "base/zone.h"

#include "base/number.h"
#include "base/text.h"

#include <stdio.h>
#include <time.h>

bool zone_exists(const char *name) {
    /* The folder also holds tables and notes, and copies of the zones that count leap seconds. */
    if (strchr(name, '.') || text_starts_with(name, "right/"))
        return false;
    FILE *file = fopen(label_format("/usr/share/zoneinfo/%s", name).text, "rbe");
    if (!file)
        return false;
    char magic[sizeof "TZif"] = "";
    const bool read = fread(magic, sizeof magic - 1, 1, file) == 1;
    fclose(file);
    return read && text_equal(magic, "TZif");
}

typedef struct {
    bool was_set;
    Label name;
} OwnZone;

static OwnZone enter(const char *zone) {
    const char *name = getenv("TZ");
    const OwnZone own = {name != NULL, label_format("%s", name ? name : "")};
    if (*zone)
        setenv("TZ", zone, 1);
    tzset();
    return own;
}

static void leave(const OwnZone *own) {
    if (own->was_set)
        setenv("TZ", own->name.text, 1);
    else
        unsetenv("TZ");
    tzset();
}

/* Both are in minutes: since 1970 in UTC, and ahead of UTC. */
static int offset_at(long long minute) {
    const time_t instant = (time_t)(minute * 60);
    struct tm wall = {0};
    localtime_r(&instant, &wall);
    return (int)(wall.tm_gmtoff / 60);
}

/* `offset` gets the one before the change. No zone changes twice within days. */
static ClockChange find_change(const char *zone, Date date, int *offset) {
    const OwnZone own = enter(zone);
    const long long midnight = (long long)date * MINUTES_PER_DAY;
    long long before = midnight - MINUTES_PER_DAY, after = midnight + 3LL * MINUTES_PER_DAY;
    *offset = offset_at(before);
    const int jump = offset_at(after) - *offset;
    while (jump != 0 && after - before > 1) {
        const long long middle = before + (after - before) / 2;
        if (offset_at(middle) == *offset)
            before = middle;
        else
            after = middle;
    }
    leave(&own);
    return (ClockChange){(int)(after + *offset - midnight), jump};
}

ClockChange zone_change(const char *zone, Date date, int from, int until) {
    enum { MORNING = 5 * 60, NIGHT = 22 * 60 };
    if (from >= MORNING && until <= NIGHT)
        return (ClockChange){0};
    int offset;
    return find_change(zone, date, &offset);
}

/* What the clock would show if it had not changed. */
static int unchanged(ClockChange change, int minute) {
    return minute < change.at ? minute : int_max(change.at, minute - change.jump);
}

int clock_change_elapsed(ClockChange change, int from, int until) {
    return unchanged(change, until) - unchanged(change, from);
}

bool clock_change_skips(ClockChange change, int from, int until) {
    return change.jump > 0 && from < change.at + change.jump && until > change.at;
}

long long zone_instant(const char *zone, Date date, int minute) {
    int offset;
    const ClockChange change = find_change(zone, date, &offset);
    return ((long long)date * MINUTES_PER_DAY + unchanged(change, minute) - offset) * 60;
}
