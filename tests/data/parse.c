#include "../support.h"

#include "data/parse.h"

typedef struct {
    const char *typed;
    const char *result; /* canonical text; or, after a !, part of the refusal */
} Example;

static void expect(Field field, Conventions conventions, const Example *examples) {
    for (; examples->typed; examples++) {
        Arena arena = {0};
        Parsed parsed;
        Error error;
        const bool read =
            field_parse_as(&field, examples->typed, conventions, &arena, &parsed, &error);
        const bool right = *examples->result == '!'
                               ? !read && strstr(error.message, examples->result + 1)
                               : read && text_equal(parsed.text, examples->result);
        if (!right)
            fail_msg("\"%s\" gave %s", examples->typed, read ? parsed.text : error.message);
        arena_free(&arena);
    }
}

#define EXAMPLES(...) ((const Example[]){__VA_ARGS__, {0}})

static const Conventions typing = {0}, unknown = {DECIMAL_UNKNOWN};

TEST(numbers_with_one_reading) {
    expect((Field){"value", FIELD_NUMBER, .min = -10, .max = 1e7}, unknown,
           EXAMPLES({"1,5", "1.5"}, {"1.5", "1.5"}, {"0,125", "0.125"}, {"1234,567", "1234.567"},
                    {"1,234.5", "1234.5"}, {"1.234,5", "1234.5"}, {"1\u00A0234,5", "1234.5"},
                    {"1'234", "1234"}, {"1,234,567", "1234567"}, {"1.234.567", "1234567"},
                    {"-.5", "-0.5"}, {"1,5E+2", "150"}, {"1,23,4", "!a number"},
                    {"1 5", "!a number"}, {"1.2.3", "!a number"}, {"NaN", "!a number"},
                    {"inf", "!a number"}, {"0x10", "!a number"}, {"1e999", "!a number"},
                    {"5%", "!a number"}, {"-", "!a number"}, {"1e", "!a number"}));
}

TEST(a_mark_before_three_digits_is_never_guessed) {
    const Field value = {"value", FIELD_NUMBER, .max = 1e6},
                count = {"n", FIELD_INTEGER, .max = 1e6};
    expect(value, unknown, EXAMPLES({"1,234", "!Write 1234 or 1.2340"}, {"1.234", "!ambiguous"}));
    expect(value, (Conventions){DECIMAL_POINT}, EXAMPLES({"1,234", "1234"}, {"1.234", "1.234"}));
    expect(value, (Conventions){DECIMAL_COMMA}, EXAMPLES({"1,234", "1.234"}, {"1.234", "1234"}));
    expect(value, typing, EXAMPLES({"1.234", "1.234"}, {"1,234", "!ambiguous"}));
    expect(count, typing,
           EXAMPLES({"1.000", "!ambiguous"}, {"1,000", "!ambiguous"}, {"12.0", "12"}));
    /* Nobody works 26,333 hours in a week. */
    expect((Field){"hours", FIELD_HOURS, .max = MINUTES_PER_WEEK}, unknown,
           EXAMPLES({"26,333", "26.333"}, {"26.333", "26.333"}));
}

TEST(shares_hours_and_minutes) {
    expect((Field){"share", FIELD_SHARE, .max = 1}, unknown,
           EXAMPLES({"90%", "0.9"}, {"90 %", "0.9"}, {"12,5%", "0.125"}, {"100%", "1"},
                    {"1.000", "1"}, {"90", "!0.9 or 90%"}));
    expect((Field){"share", FIELD_SHARE, .min = 0.7, .max = 0.999}, unknown,
           EXAMPLES({"70%", "0.7"}, {"99.9%", "0.999"}));
    expect((Field){"hours", FIELD_HOURS, .max = MINUTES_PER_WEEK}, unknown,
           EXAMPLES({"26:30", "26.5"}, {"26:30:00", "26.5"}, {"26,5", "26.5"}, {"26h30", "26.5"},
                    {"26.5 h", "26.5"}, {"26:75", "!hours"}, {"169", "!hours"}));
    expect((Field){"minutes", FIELD_MINUTES, .max = 600}, unknown,
           EXAMPLES({"20 min", "20"}, {"20,1", "21"}, {"4:00", "!minutes"}, {"4 h", "!minutes"}));
}

TEST(times_of_day) {
    expect((Field){"start", FIELD_TIME}, typing,
           EXAMPLES({"8:00", "08:00"}, {"08:00:00", "08:00"}, {"8:00 AM", "08:00"},
                    {"1:30:00\u202FPM", "13:30"}, {"12:05 a.m.", "00:05"}, {"12pm", "12:00"},
                    {"8h30", "08:30"}, {"0830", "08:30"}, {"8", "!a time"}, {"8.30", "!a time"},
                    {"0.3333", "!a time"}, {"13:00 PM", "!a time"}, {"8:00:30", "!a time"},
                    {"8:5", "!a time"}, {"24:00", "!a time"}));
}

TEST(dates_with_one_reading) {
    const char *const spellings[] = {"2027-01-31",
                                     "2027/1/31",
                                     "20270131",
                                     "31/01/2027",
                                     "1/31/2027",
                                     "31.01.2027",
                                     "31. 1. 2027",
                                     "31 Jan 2027",
                                     "31-JAN-2027",
                                     "January 31, 2027",
                                     "Jan. 31st, 2027",
                                     "Sun 31 Jan 2027",
                                     "Sunday, 31 January 2027",
                                     "2027-01-31 00:00:00",
                                     "2027-01-31T00:00:00",
                                     "1/31/2027 12:00 AM"};
    for (int at = 0; at < COUNT(spellings); at++)
        expect((Field){"date", FIELD_DATE}, typing, EXAMPLES({spellings[at], "2027-01-31"}));
    expect((Field){"date", FIELD_DATE}, typing,
           EXAMPLES({"5/5/2027", "2027-05-05"}, {"31/01/27", "!four digits"},
                    {"31-Jan-27", "!four digits"}, {"46418", "!day number"},
                    {"2027-02-30", "!a date"}, {"Mon 31 Jan 2027", "!a date"},
                    {"2027-01-31 08:00", "!a date"}, {"Jan 2027", "!a date"}));
}

TEST(day_and_month_are_never_guessed) {
    const Field date = {"date", FIELD_DATE};
    expect(date, typing,
           EXAMPLES({"03/04/2027", "!Write 2027-04-03 or 2027-03-04"}, {"3.4.2027", "!ambiguous"}));
    expect(date, (Conventions){.dates = DATES_DAY_FIRST},
           EXAMPLES({"03/04/2027", "2027-04-03"}, {"2027-03-04", "2027-03-04"},
                    {"1/31/2027", "!the day comes first"}));
    expect(date, (Conventions){.dates = DATES_MONTH_FIRST}, EXAMPLES({"03/04/2027", "2027-03-04"}));
}

TEST(words) {
    expect((Field){"day", FIELD_WEEKDAY}, typing,
           EXAMPLES({"MONDAY", "Mon"}, {"Tues", "Tue"}, {"Thur.", "Thu"}, {"T", "!Mon, Tue"}));
    expect((Field){"pinned", FIELD_FLAG}, typing,
           EXAMPLES({"TRUE", "yes"}, {"x", "yes"}, {"0", "no"}, {"maybe", "!yes or no"}));
    expect((Field){"name", FIELD_NAME}, typing,
           EXAMPLES({" 007 ", "007"}, {"Lab\u00A01", "Lab 1"}, {"Zoe\xCC\x88", "Zo\u00EB"},
                    {"a|b", "!without |"}, {"a\nb", "!line break"}, {"\x1B[31m", "!control"}));
}

RUN_TESTS(cmocka_unit_test(numbers_with_one_reading),
          cmocka_unit_test(a_mark_before_three_digits_is_never_guessed),
          cmocka_unit_test(shares_hours_and_minutes), cmocka_unit_test(times_of_day),
          cmocka_unit_test(dates_with_one_reading),
          cmocka_unit_test(day_and_month_are_never_guessed), cmocka_unit_test(words))
