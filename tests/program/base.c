/* Text, labels, dates and the hash index. */
#include "../support.h"

TEST(width_follows_the_terminal) {
    assert_int_equal(text_width("García"), 6);
    assert_int_equal(text_width("Garci\u0301a"), 6);
    assert_int_equal(text_width("林先生"), 6);
    assert_int_equal(text_fit("林先生", 3), strlen("林"));
}

TEST(invalid_utf8_is_noticed) {
    assert_true(text_is_utf8("Zoë \xEF\xBF\xBD"));
    assert_false(text_is_utf8("Zo\xEB"));
    assert_false(text_is_utf8("\xC0\x80"));
    assert_false(text_is_utf8("\xED\xA0\x80"));
}

TEST(printable_text_has_no_escape_codes) {
    Text text = {0};
    text_add_printable(&text, "a\x1b[2J\xC2\x9B"
                              "b\nc");
    assert_string_equal(text_string(&text), "a?[2J?b c");
    text_free(&text);
}

TEST(names_compare_as_people_read_them) {
    const char *const names[] = {"TTE", "Doppler", "Contrast"};
    assert_true(text_alike(" Max_Hours ", "max  hours"));
    assert_true(text_alike("ÉCHO", "écho"));
    assert_false(text_alike("maxhours", "max hours"));
    assert_true(text_compare_naturally("Lab 2", "lab 10") < 0);
    assert_string_equal(text_nearest("dopplre", names, COUNT(names)), "Doppler");
    assert_null(text_nearest("Stress", names, COUNT(names)));
}

TEST(wrapping_keeps_every_word) {
    Lines lines = {0};
    lines_wrap(&lines, "one two three\n\nunbreakable", 7);
    const char *const expected[] = {"one two", "three", "", "unbreak", "able"};
    assert_int_equal(lines.count, COUNT(expected));
    for (int at = 0; at < lines.count; at++)
        assert_string_equal(lines.items[at], expected[at]);
    lines_free(&lines);
}

TEST(figures_are_written_for_people) {
    assert_string_equal(label_amount(-1234567.5, 2).text, "-1,234,567.5");
    assert_string_equal(label_amount(-0.001, 2).text, "0");
    assert_string_equal(label_number(100, 3).text, "100");
    assert_string_equal(label_duration(129).text, "2h09");
    assert_string_equal(clock_label(25 * 60 + 5).text, "25:05");
}

TEST(dates_follow_the_calendar) {
    assert_int_equal(date_of(2027, 2, 29), NO_DATE);
    assert_int_equal(date_from_iso("2027-1-4"), NO_DATE);
    assert_string_equal(date_iso(date_from_iso("2028-02-28") + 1).text, "2028-02-29");
    assert_string_equal(date_label(date_of(1969, 12, 31)).text, "Wed 31 Dec");
    assert_string_equal(date_iso(date_week_start(date_of(2027, 1, 1), 5)).text, "2026-12-26");
}

TEST(an_index_and_an_array_grow) {
    Arena arena = {0};
    Index index = {0};
    const char **keys = NULL;
    int count = 0;
    for (int at = 0; at < 1000; at++) {
        const char *key = arena_format(&arena, "key %d", at);
        *APPEND(&arena, keys, count) = key;
        index_put(&index, &arena, key, at);
    }
    for (int at = 0; at < count; at++)
        assert_int_equal(index_get(&index, keys[at]), at);
    assert_int_equal(index_get(&index, "key"), NONE);
    arena_free(&arena);
}

RUN_TESTS(cmocka_unit_test(width_follows_the_terminal), cmocka_unit_test(invalid_utf8_is_noticed),
          cmocka_unit_test(printable_text_has_no_escape_codes),
          cmocka_unit_test(names_compare_as_people_read_them),
          cmocka_unit_test(wrapping_keeps_every_word),
          cmocka_unit_test(figures_are_written_for_people),
          cmocka_unit_test(dates_follow_the_calendar), cmocka_unit_test(an_index_and_an_array_grow))
