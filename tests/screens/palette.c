/* The colours can be read on dark and light backgrounds, and told apart without red and green. */
#include "../support.h"

#include "palette.h"

#include <math.h>

enum { RED, GREEN, BLUE, CHANNELS };

typedef struct {
    double of[CHANNELS]; /* linear, from 0 to 1 */
} Light;

static const Light black = {{0, 0, 0}}, white = {{1, 1, 1}};

static Light light_of(Colour colour, Tone tone) {
    const long bits = strtol(colour_hex(colour, tone).text + 1, NULL, 16);
    Light light;
    for (int channel = 0; channel < CHANNELS; channel++) {
        const double level = (double)(bits >> 8 * (BLUE - channel) & 0xFF) / 255;
        light.of[channel] = level <= 0.04045 ? level / 12.92 : pow((level + 0.055) / 1.055, 2.4);
    }
    return light;
}

static double luminance(Light light) {
    return 0.2126 * light.of[RED] + 0.7152 * light.of[GREEN] + 0.0722 * light.of[BLUE];
}

/* As WCAG defines it: 4.5 is enough for text, and 3 for lines and bold text. */
static double contrast(Light a, Light b) {
    const double ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
    return fmax(ratio, 1 / ratio);
}

TEST(indexes_give_the_terminals_own_colours) {
    assert_string_equal(colour_hex(COLOUR_ACCENT, TONE_PALE).text, "#87d7ff");
    assert_string_equal(colour_hex(COLOUR_MUTED, TONE_INK).text, "#808080");
}

TEST(text_can_be_read_on_every_fill) {
    for (Colour colour = COLOUR_BAD; colour < COLOUR_COUNT; colour++) {
        assert_true(contrast(light_of(colour, TONE_PALE), black) >= 4.5);
        assert_true(contrast(light_of(colour, TONE_LIGHT), black) >= 4.5);
        assert_true(
            contrast(light_of(colour, TONE_DEEP), colour == COLOUR_CURSOR ? black : white) >= 3);
    }
}

TEST(every_ink_shows_on_black_and_on_white) {
    for (Colour colour = COLOUR_BAD; colour < COLOUR_COUNT; colour++) {
        assert_true(contrast(light_of(colour, TONE_INK), black) >= 3);
        assert_true(contrast(light_of(colour, TONE_INK), white) >= 3);
    }
}

/* Without green cones, red and green become one channel. The distance is in 255ths, as shown. */
static double distance_without_green(Light a, Light b) {
    const double yellows[] = {0.29 * a.of[RED] + 0.71 * a.of[GREEN],
                              0.29 * b.of[RED] + 0.71 * b.of[GREEN]};
    return 255 * hypot(pow(yellows[0], 1 / 2.2) - pow(yellows[1], 1 / 2.2),
                       pow(a.of[BLUE], 1 / 2.2) - pow(b.of[BLUE], 1 / 2.2));
}

TEST(the_first_echo_types_differ_with_red_green_blindness) {
    enum { USUAL_TYPES = 5 };
    for (int a = 0; a < USUAL_TYPES; a++)
        for (int b = 0; b < a; b++)
            assert_true(distance_without_green(light_of(colour_of_series(a), TONE_PALE),
                                               light_of(colour_of_series(b), TONE_PALE)) >= 35);
}

TEST(a_block_shows_on_every_terminal) {
    for (Colour colour = COLOUR_BAD; colour < COLOUR_COUNT; colour++) {
        const Paint few = palette_paint(style_fill(colour), 8);
        assert_in_range(few.back, 1, 7);
        assert_in_range(few.front, 0, 7);
        assert_int_not_equal(few.front, few.back);
        const Paint none = palette_paint(style_fill(colour), 0);
        assert_int_equal(none.back, PAINT_DEFAULT);
        assert_int_equal(none.attributes, STYLE_REVERSE);
        assert_int_not_equal(palette_paint(style_lit(colour), 0).attributes, none.attributes);
    }
}

RUN_TESTS(cmocka_unit_test(indexes_give_the_terminals_own_colours),
          cmocka_unit_test(text_can_be_read_on_every_fill),
          cmocka_unit_test(every_ink_shows_on_black_and_on_white),
          cmocka_unit_test(the_first_echo_types_differ_with_red_green_blindness),
          cmocka_unit_test(a_block_shows_on_every_terminal))
