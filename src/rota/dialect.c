#include "rota/dialect.h"

#include "data/spelling.h"

#include <math.h>

#define FIRST_DAY_HEADERS "start date|from date|date from|first date|starts|begin|begins"
#define LAST_DAY_HEADERS "end date|to date|date to|last date|ends|finish|finish date|through"
#define VOID_WORDS                                                                                 \
    "cancelled|canceled|rejected|declined|denied|refused|withdrawn|deleted|not approved"

enum { NOON = 12 * 60, END_OF_LUNCH = 13 * 60 + 30, FRIDAY = 4 };

/* The halves of a day that someone is away. */
typedef enum { AWAY_MORNING = 1, AWAY_AFTERNOON = 2, AWAY_ALL_DAY = 3 } AwayPart;

/* From what stands with the first or the last day: AM, PM or a time. */
static AwayPart part_from(const char *time, bool is_first_day) {
    if (dialect_find_word(time, "am|morning") == 0)
        return AWAY_MORNING;
    if (dialect_find_word(time, "pm|afternoon") == 0)
        return AWAY_AFTERNOON;
    const int minute = spelling_clock(time);
    if (is_first_day)
        return minute >= NOON ? AWAY_AFTERNOON : AWAY_ALL_DAY;
    return minute > 0 && minute <= END_OF_LUNCH ? AWAY_MORNING : AWAY_ALL_DAY;
}

static void add_spell(const Record *read, Date first, Date last, AwayPart part, Rows *rows) {
    static const char *const names[] = {[AWAY_MORNING] = "morning", [AWAY_AFTERNOON] = "afternoon"};
    if (first > last)
        return;
    Record *row = rows_add(rows);
    record_set(row, "person", record_text(read, "person"));
    record_set(row, "part", part == AWAY_ALL_DAY ? record_text(read, "part") : names[part]);
    record_set_number(row, "from", first);
    if (last > first || record_int(read, "to") == record_int(read, "from"))
        record_set_number(row, "to", last);
}

static void add_one_day(const Record *read, Rows *rows, Label *warning) {
    const Date date = record_int(read, "from");
    const AwayPart start = part_from(record_text(read, "start_time"), true),
                   end = part_from(record_text(read, "end_time"), false);
    AwayPart part = start == AWAY_AFTERNOON ? start : AWAY_ALL_DAY;
    if (end == AWAY_MORNING || (start == AWAY_MORNING && !record_has(read, "end_time")))
        part = start == AWAY_AFTERNOON ? start : AWAY_MORNING;
    if (part == AWAY_ALL_DAY && !record_has(read, "part") && record_has(read, "days") &&
        spelling_amount(record_text(read, "days")) < 1)
        *warning =
            label_format("is half a day, but not said to be the morning or the afternoon, so "
                         "the whole day was taken. Set its part in the table leave.");
    add_spell(read, date, date, part, rows);
}

/* A spell that begins after lunch or ends before it becomes up to three rows. */
static bool unfold_leave(const Record *read, Rows *rows, Label *warning, Error *error) {
    Date first = record_int(read, "from"), last = record_int_or(read, "to", first);
    const double days = spelling_amount(record_text(read, "days"));
    if (!record_has(read, "to") && days > 1) {
        if (days != floor(days) || date_weekday(first) + days - 1 > FRIDAY)
            return FAIL(error,
                        "gives %.20s days and no last day, and those may or may not count the "
                        "weekend. Add a column with the last day.",
                        record_text(read, "days"));
        last = first + (int)days - 1;
    }
    if (first == last) {
        add_one_day(read, rows, warning);
        return true;
    }
    const bool starts_late = part_from(record_text(read, "start_time"), true) == AWAY_AFTERNOON,
               ends_early = part_from(record_text(read, "end_time"), false) == AWAY_MORNING;
    if (starts_late)
        add_spell(read, first, first, AWAY_AFTERNOON, rows);
    add_spell(read, first + starts_late, last - ends_early, AWAY_ALL_DAY, rows);
    if (ends_early)
        add_spell(read, last, last, AWAY_MORNING, rows);
    if (days > floor(days) && !starts_late && !ends_early && !record_has(read, "part"))
        *warning =
            label_format("has half a day in it, but does not say which, so whole days were taken.");
    return true;
}

static Date last_day(const Record *row, const char *first) {
    return record_int_or(row, "to", record_int(row, first));
}

/* A morning and the afternoon after it may be booked apart. */
static bool join_leave(Record *row, const Record *twin) {
    if (!record_has(row, "part") || !record_has(twin, "part") ||
        record_int(row, "part") == record_int(twin, "part") ||
        last_day(row, "from") != last_day(twin, "from"))
        return false;
    record_set(row, "part", "");
    return true;
}

const Dialect leave_dialect = {
    (const ColumnHabit[]){
        {"person", "employee name|staff name|full name",
         "employee|staff member|staff|worker|colleague|surname|last name|family name",
         "employee|staff|name|who", .personal = true},
        {"from", FIRST_DAY_HEADERS "|absence start|absence start date|leave start|leave from",
         "date|leave date|absence date", "start|begin|first", .time_goes_to = "start_time"},
        {"to", LAST_DAY_HEADERS "|absence end|absence end date|leave end|leave to",
         .hints = "end|last|finish", .time_goes_to = "end_time", .vital = true},
        {"part", "am/pm|day part|half", .hints = "session",
         .words = "am=morning|pm=afternoon|half day am=morning|half day pm=afternoon|"
                  "first half=morning|second half=afternoon|all day=|full day=|whole day=|full=|"
                  "day=|no=|n=",
         .vital = true, .implied = true},
        {"start_time", "start session|from time|start am/pm|start half"},
        {"end_time", "end session|to time|end am/pm|end half"},
        {"days", "total days|number of days|no of days|working days|days taken|duration (days)",
         "duration"},
        {0},
    },
    (const Field[]){
        {"start_time", FIELD_TEXT, .optional = true,
         .help = "When the first day's leave begins: a time, AM or PM."},
        {"end_time", FIELD_TEXT, .optional = true,
         .help = "When the last day's leave ends: a time, AM or PM."},
        {"days", FIELD_TEXT, .optional = true,
         .help = "How many days it takes, to tell half days by."},
        {0},
    },
    VOID_WORDS,
    "pending|requested|submitted|awaiting|provisional|tentative|draft|unapproved",
    .void_removes = true,
    .unfold = unfold_leave,
    .join = join_leave,
};

/* Two holidays may fall on one day. */
static bool join_closures(Record *row, const Record *twin) {
    if (last_day(twin, "date") > last_day(row, "date"))
        record_set(row, "to", record_text(twin, "to"));
    return true;
}

const Dialect closures_dialect = {
    (const ColumnHabit[]){
        {"hospital", .for_all = true},
        {"date", FIRST_DAY_HEADERS "|start", .vital = true},
        {"to", LAST_DAY_HEADERS, .hints = "end|last|finish", .vital = true},
        {0},
    },
    .void_words = VOID_WORDS "|observance",
    .doubtful_words = "tentative|provisional",
    .takes_calendars = true,
    .join = join_closures,
};
