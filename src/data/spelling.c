#include "data/spelling.h"

#include "base/index.h"
#include "base/text.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>

#define DIGITS "0123456789"

enum { LONGEST_NUMBER = 64 };

/* Steps over plain, no-break and thin spaces. */
static const char *skip_spaces(const char *text) {
    for (const char *next = text; *next; text = next) {
        const uint32_t character = text_next(&next);
        if (character != ' ' && character != 0xA0 && character != 0x202F && character != 0x2009)
            break;
    }
    return text;
}

/* Past a mark between thousands, if exactly three digits follow it. */
static const char *skip_group_mark(const char *text, char mark) {
    const char *next = *text == mark || *text == '\'' ? text + 1 : skip_spaces(text);
    return strspn(next, DIGITS) == 3 ? next : text;
}

static const char *copy_digits(const char *text, Text *plain) {
    const size_t count = strspn(text, DIGITS);
    text_add_bytes(plain, text, count);
    return text + count;
}

/* Rewrites the number for strtod, and returns what follows it. */
static const char *copy_number(const char *text, char decimal_mark, Text *plain) {
    if (*text == '-' || *text == '+')
        text_add_bytes(plain, text++, 1);
    const size_t leading = strspn(text, DIGITS);
    const bool may_group = leading >= 1 && leading <= 3 && *text != '0';
    text = copy_digits(text, plain);
    const char group_mark = decimal_mark == '.' ? ',' : '.';
    while (may_group && skip_group_mark(text, group_mark) != text)
        text = copy_digits(skip_group_mark(text, group_mark), plain);
    if (*text == decimal_mark) {
        text_add(plain, ".");
        text = copy_digits(text + 1, plain);
    }
    if (*text == 'e' || *text == 'E') {
        const size_t head = text[1] == '-' || text[1] == '+' ? 2 : 1;
        text_add_bytes(plain, text, head);
        text = copy_digits(text + head, plain);
    }
    return skip_spaces(text);
}

static double read_number(const char *text, char decimal_mark, const char **unit) {
    Text plain = {0};
    const char *rest = copy_number(text, decimal_mark, &plain);
    char *end;
    const double number = strtod(text_string(&plain), &end);
    const bool whole = plain.length > 0 && plain.length <= LONGEST_NUMBER && !*end &&
                       isfinite(number) && !strpbrk(rest, DIGITS ",") && *rest != '.';
    text_free(&plain);
    if (whole)
        *unit = rest;
    return whole ? number : NAN;
}

NumberReadings spelling_number(const char *text) {
    NumberReadings readings = {.unit = ""};
    readings.with_point = read_number(text, '.', &readings.unit);
    readings.with_comma = read_number(text, ',', &readings.unit);
    return readings;
}

double spelling_amount(const char *text) {
    const NumberReadings readings = spelling_number(text);
    return isnan(readings.with_point) ? readings.with_comma : readings.with_point;
}

/* Two digits from 00 to 59, or NONE. */
static int sixtieths(const char *text) {
    return strspn(text, DIGITS) == 2 && *text <= '5' ? (text[0] - '0') * 10 + text[1] - '0' : NONE;
}

/* The hours that AM or PM adds; NONE for any other text. */
static int half_day(const char *text) {
    static const char *const words[] = {"am", "pm", "a.m.", "p.m.", "a", "p"};
    for (int at = 0; at < COUNT(words); at++)
        if (strcasecmp(text, words[at]) == 0)
            return at % 2 * 12;
    return NONE;
}

int spelling_clock(const char *text) {
    const size_t digits = strspn(text, DIGITS);
    if (digits < 1 || digits > 3)
        return NONE;
    const int hour = (int)strtol(text, NULL, 10);
    text += digits;
    const bool marked = *text == ':' || *text == 'h';
    int minute = 0;
    if (marked && sixtieths(text + 1) != NONE) {
        minute = sixtieths(text + 1);
        text += 3;
        text += *text == ':' && sixtieths(text + 1) == 0 ? 3 : 0;
    } else if (*text == 'h') {
        text++;
    }
    text = skip_spaces(text);
    if (!*text)
        return marked ? hour * 60 + minute : NONE;
    if (half_day(text) == NONE || hour < 1 || hour > 12)
        return NONE;
    return (hour % 12 + half_day(text)) * 60 + minute;
}

/* The position of the name that the word abbreviates to three letters or more. */
static int find_abbreviated(const char *word, size_t length, const char *const *names, int count) {
    for (int at = 0; length >= 3 && at < count; at++)
        if (length <= strlen(names[at]) && strncasecmp(word, names[at], length) == 0)
            return at;
    return NONE;
}

int spelling_weekday(const char *word, size_t length) {
    static const char *const names[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                        "Friday", "Saturday", "Sunday"};
    length -= length > 0 && word[length - 1] == '.';
    return find_abbreviated(word, length, names, COUNT(names));
}

/* A date cut into its numbers and words. */
typedef struct {
    int numbers[3], widths[3], count;
    int month, weekday; /* where named, from 0; otherwise NONE */
    TimeOfDay time;
} DateParts;

static bool add_word(DateParts *parts, const char *word, size_t length) {
    static const char *const months[] = {"January",   "February", "March",    "April",
                                         "May",       "June",     "July",     "August",
                                         "September", "October",  "November", "December"};
    static const char *const fillers[] = {"st", "nd", "rd", "th", "of"};
    for (int at = 0; length == 2 && parts->count > 0 && at < COUNT(fillers); at++)
        if (strncasecmp(word, fillers[at], 2) == 0)
            return true;
    if (parts->count == 0 && parts->weekday == NONE &&
        (parts->weekday = spelling_weekday(word, length)) != NONE)
        return true;
    return parts->month == NONE &&
           (parts->month = find_abbreviated(word, length, months, COUNT(months))) != NONE;
}

static bool is_zone_mark(const char *text) {
    const bool is_offset =
        (*text == '+' || *text == '-') && !text[1 + strspn(text + 1, DIGITS ":")];
    return is_offset || text_equal(text, "Z") || text_equal(text, "UTC") || text_equal(text, "GMT");
}

/* Databases add seconds, their fractions and a zone, none of which moves the date as written. */
static bool read_time_of_day(const char *text, TimeOfDay *time) {
    text = skip_spaces(text + (*text && strchr("T.,", *text)));
    if (!*text || is_zone_mark(text))
        return true;
    text += *text == '(';
    const Label word = label_format("%.*s", (int)strcspn(text, ")"), text);
    if (half_day(word.text) != NONE) {
        time->half = half_day(word.text) == 0 ? FIRST_HALF : SECOND_HALF;
        return true;
    }
    size_t length = strspn(text, DIGITS);
    if (text[length] == ':' || text[length] == 'h')
        length += 1 + strspn(text + length + 1, DIGITS);
    const char *rest = text + length;
    if (*rest == ':' && sixtieths(rest + 1) != NONE)
        rest += strlen(":00") + strspn(rest + strlen(":00"), "." DIGITS);
    rest = skip_spaces(rest);
    time->minute = spelling_clock(
        label_format("%.*s%s", (int)length, text, is_zone_mark(rest) ? "" : rest).text);
    return time->minute != NONE && time->minute < MINUTES_PER_DAY;
}

static bool split_date(const char *text, DateParts *parts) {
    *parts = (DateParts){.month = NONE, .weekday = NONE};
    while (parts->count + (parts->month != NONE) < 3) {
        size_t length = strspn(text, DIGITS);
        if (length > 4)
            return false;
        if (length > 0) {
            parts->widths[parts->count] = (int)length;
            parts->numbers[parts->count++] = (int)strtol(text, NULL, 10);
        } else {
            while (isalpha((unsigned char)text[length]))
                length++;
            if (length == 0 || !add_word(parts, text, length))
                return false;
        }
        text += length;
        if (parts->count + (parts->month != NONE) < 3)
            text = skip_spaces(text + (*text && strchr("-/.,", *text)));
    }
    return read_time_of_day(text, &parts->time);
}

static Date on_weekday(Date date, int weekday) {
    return date != NO_DATE && (weekday == NONE || date_weekday(date) == weekday) ? date : NO_DATE;
}

static Date date_in(int year, bool is_short, int month, int day, Date latest) {
    if (!is_short || !latest)
        return date_of(year, month, day);
    year += date_split(latest).year / 100 * 100;
    const Date date = date_of(year, month, day);
    return date != NO_DATE && date <= latest ? date : date_of(year - 100, month, day);
}

DateReadings spelling_date(const char *text, Date latest) {
    DateParts parts;
    const Label dashed = strspn(text, DIGITS) == 8
                             ? label_format("%.4s-%.2s-%s", text, text + 4, text + 6)
                             : (Label){{0}};
    if (!split_date(*dashed.text ? dashed.text : text, &parts))
        return (DateReadings){NO_DATE, NO_DATE};
    const int *numbers = parts.numbers, last = parts.count - 1;
    const bool year_first = parts.widths[0] == 4;
    const int year = numbers[year_first ? 0 : last];
    const bool is_short = !year_first && parts.widths[last] == 2;
    Date day_first, month_first;
    if (parts.month != NONE) {
        day_first = month_first =
            date_in(year, is_short, parts.month + 1, numbers[year_first], latest);
    } else if (year_first) {
        day_first = month_first = date_of(year, numbers[1], numbers[2]);
    } else {
        day_first = date_in(year, is_short, numbers[1], numbers[0], latest);
        month_first = date_in(year, is_short, numbers[0], numbers[1], latest);
    }
    return (DateReadings){on_weekday(day_first, parts.weekday),
                          on_weekday(month_first, parts.weekday), is_short, parts.time};
}
