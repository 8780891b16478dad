/* Numbers, times and dates as people and spreadsheets write them. Nothing here guesses: where a
 * text has two readings, both are returned. */
#pragma once

#include "base/calendar.h"

/* A number as read with a decimal point and with a decimal comma; NaN where that reading fails.
 * "1,234" gives 1234 and 1.234, "1,5" gives NaN and 1.5, and "12" gives 12 twice. */
typedef struct {
    double with_point, with_comma;
    const char *unit; /* what follows the number */
} NumberReadings;

NumberReadings spelling_number(const char *text);

/* Its value with a decimal point, or else with a comma; NaN if it is no number. */
double spelling_amount(const char *text);

/* 8:00, 08:00:00, 8h30, 8 AM, 8:00 p.m. or 26:30, as minutes; negative if it is none of these. */
int spelling_clock(const char *text);

/* What may follow a date: a time, or just AM or PM. */
typedef struct {
    int minute; /* 0 if there is none */
    enum { NO_HALF, FIRST_HALF, SECOND_HALF } half;
} TimeOfDay;

/* NO_DATE where a reading fails. The two differ only for dates such as 03/04/2027. */
typedef struct {
    Date day_first, month_first;
    bool short_year; /* it has no century */
    TimeOfDay time;
} DateReadings;

/* A year of two digits gives the last such date up to `latest`; with a `latest` of 0 it fails. */
DateReadings spelling_date(const char *text, Date latest);

/* Mon, Monday, Tues or Wed., as 0 to 6; negative if it is no weekday. */
int spelling_weekday(const char *word, size_t length);
