#include "io/colour.h"

#include "base/number.h"
#include "base/text.h"

/* Of the 256 colours, 216 form a cube with six levels a side, and the last 24 are greys. */
enum { CUBE_START = 16, CUBE_SIDE = 6, GREYS_START = 232 };

/* The first series are near Okabe and Ito's, which stay apart with red-green colour blindness. */
static const unsigned char indexes[COLOUR_COUNT][TONE_COUNT] = {
    [COLOUR_BAD] = {167, 210, 160},
    [COLOUR_GOOD] = {29, 115, 29, 158},
    [COLOUR_WARNING] = {136, 222, 130},
    [COLOUR_ACCENT] = {32, 117, 25},
    [COLOUR_MUTED] = {244, 250, 240, 253},
    [COLOUR_CURSOR] = {136, 226, 226},
    /* clang-format off */
    [COLOUR_FIRST_SERIES] =
    {32, 117, 25, 153}, {166, 215, 130, 223}, {29, 79, 29, 115},  {168, 218, 125, 225},
    {99, 141, 55, 183}, {101, 187, 58, 186},  {64, 149, 64, 192}, {131, 180, 94, 181},
    [COLOUR_FIRST_PERSON] =
    {32, 153, 25},  {130, 223, 130}, {29, 151, 29},   {168, 218, 125}, {133, 183, 91},
    {101, 187, 58}, {30, 116, 30},   {166, 216, 130}, {99, 147, 61},   {64, 150, 64},
    {131, 181, 95}, {31, 117, 31},   {130, 180, 94},  {30, 158, 23},   {133, 225, 127},
    {67, 110, 24},  {100, 186, 100}, {132, 175, 89},  {103, 189, 60},  {28, 114, 28},
    /* clang-format on */
};

Colour colour_of_series(int number) {
    return (Colour)(COLOUR_FIRST_SERIES + int_wrap(number, SERIES_COLOURS));
}

Colour colour_of_person(const char *name) {
    return (Colour)(COLOUR_FIRST_PERSON + (text_hash(TEXT_HASH_START, name) >> 8) % PERSON_COLOURS);
}

int colour_index(Colour colour, Tone tone) {
    return indexes[colour][tone] ? indexes[colour][tone] : indexes[colour][TONE_PALE];
}

Label colour_hex(Colour colour, Tone tone) {
    static const unsigned levels[CUBE_SIDE] = {0x00, 0x5f, 0x87, 0xaf, 0xd7, 0xff};
    const int index = colour_index(colour == COLOUR_NONE ? COLOUR_MUTED : colour, tone);
    if (index >= GREYS_START) {
        const unsigned grey = 8 + 10 * (unsigned)(index - GREYS_START);
        return label_format("#%02x%02x%02x", grey, grey, grey);
    }
    const int at = index - CUBE_START;
    return label_format("#%02x%02x%02x", levels[at / CUBE_SIDE / CUBE_SIDE],
                        levels[at / CUBE_SIDE % CUBE_SIDE], levels[at % CUBE_SIDE]);
}
