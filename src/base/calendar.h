/* Dates and times as a wall calendar and a wall clock show them, free of time zones. */
#pragma once

#include "base/label.h"

#include <limits.h>
#include <stdbool.h>

/* Days since 1970-01-01. */
typedef int Date;

enum { NO_DATE = INT_MIN };
enum {
    DAYS_PER_WEEK = 7,
    MINUTES_PER_DAY = 24 * 60,
    MINUTES_PER_WEEK = 7 * 24 * 60,
    SECONDS_PER_DAY = 24 * 60 * 60,
};

typedef struct {
    int year, month, day;
} CivilDate;

/* "Mon" to "Sun", then NULL. Weekdays are numbered in this order, from 0. */
extern const char *const weekday_names[DAYS_PER_WEEK + 1];
/* "Jan" to "Dec", then NULL. */
extern const char *const month_names[12 + 1];

/* NO_DATE if the calendar has no such day, or the year is not from 1850 to 2200. */
Date date_of(int year, int month, int day);
CivilDate date_split(Date date);
/* Reads 2027-01-31 and nothing else; NO_DATE on failure. */
Date date_from_iso(const char *text);
int date_weekday(Date date);
/* The first day of the week that holds `date`. */
Date date_week_start(Date date, int first_weekday);
/* Whether the date lies in the seven days from `first`, or in those of every Nth week after. With
 * an N of 1 every date does. */
bool date_recurs(Date date, Date first, int every_weeks);
Label date_iso(Date date);
/* Tue 12 Jan */
Label date_label(Date date);
/* Tue 12 Jan 2027 */
Label date_long_label(Date date);
/* Tue 2027-01-12, for the rows of a table. */
Label date_row_label(Date date);

/* Minutes since midnight as 08:05; hours run past 24. */
Label clock_label(int minute);
/* 22:00-06:00, as a wall clock shows so many minutes from this start. */
Label clock_span_label(int start, int minutes);

typedef struct {
    Date date;
    int minute;
} Moment;

/* In this process's time zone. */
Moment moment_now(void);
Moment moment_from_unix(long long seconds);

/* For measuring: seconds since some fixed point, never jumping. */
double clock_seconds(void);
