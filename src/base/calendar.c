#include "base/calendar.h"

#include "base/number.h"

#include <time.h>

enum { WEEKDAY_OF_DAY_ZERO = 3 };

const char *const weekday_names[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", NULL};
const char *const month_names[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul",
                                   "Aug", "Sep", "Oct", "Nov", "Dec", NULL};

Date date_of(int year, int month, int day) {
    if (year < 1850 || year > 2200 || month < 1 || month > 12 || day < 1 || day > 31)
        return NO_DATE;
    struct tm parts = {.tm_year = year - 1900, .tm_mon = month - 1, .tm_mday = day};
    const time_t midnight = timegm(&parts);
    return parts.tm_mday == day ? (Date)(midnight / SECONDS_PER_DAY) : NO_DATE;
}

CivilDate date_split(Date date) {
    const time_t midnight = (time_t)date * SECONDS_PER_DAY;
    struct tm parts;
    gmtime_r(&midnight, &parts);
    return (CivilDate){parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday};
}

Date date_from_iso(const char *text) {
    struct tm parts = {0};
    const char *end = strlen(text) == 10 ? strptime(text, "%Y-%m-%d", &parts) : NULL;
    return end && !*end ? date_of(parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday) : NO_DATE;
}

int date_weekday(Date date) {
    return int_wrap(date + WEEKDAY_OF_DAY_ZERO, DAYS_PER_WEEK);
}

Date date_week_start(Date date, int first_weekday) {
    return date - int_wrap(date_weekday(date) - first_weekday, DAYS_PER_WEEK);
}

bool date_recurs(Date date, Date first, int every_weeks) {
    return every_weeks == 1 || (date >= first && (date - first) / DAYS_PER_WEEK % every_weeks == 0);
}

Label date_iso(Date date) {
    const CivilDate civil = date_split(date);
    return label_format("%04d-%02d-%02d", civil.year, civil.month, civil.day);
}

Label date_label(Date date) {
    const CivilDate civil = date_split(date);
    return label_format("%s %d %s", weekday_names[date_weekday(date)], civil.day,
                        month_names[civil.month - 1]);
}

Label date_long_label(Date date) {
    return label_format("%s %d", date_label(date).text, date_split(date).year);
}

Label date_row_label(Date date) {
    return label_format("%s %s", weekday_names[date_weekday(date)], date_iso(date).text);
}

Label clock_label(int minute) {
    return label_format("%02d:%02d", minute / 60, minute % 60);
}

Label clock_span_label(int start, int minutes) {
    return label_format("%s-%s", clock_label(start).text,
                        clock_label((start + minutes) % MINUTES_PER_DAY).text);
}

Moment moment_from_unix(long long seconds) {
    const time_t instant = (time_t)seconds;
    struct tm local = {0};
    localtime_r(&instant, &local);
    return (Moment){date_of(local.tm_year + 1900, local.tm_mon + 1, local.tm_mday),
                    local.tm_hour * 60 + local.tm_min};
}

Moment moment_now(void) {
    return moment_from_unix(time(NULL));
}

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
