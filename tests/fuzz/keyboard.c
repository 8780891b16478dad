/* Bytes from a terminal, in which 0xFF stands for a pause. */
#include "keyboard.h"
#include "fuzz.h"

static const uint8_t *next, *end;

static int read_byte(int milliseconds) {
    (void)milliseconds;
    const int byte = next < end ? *next++ : 0xFF;
    return byte == 0xFF ? NO_BYTE : byte;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    next = data;
    end = data + size;
    Keyboard keyboard = keyboard_new(read_byte);
    while (next < end) {
        if (keyboard_read(&keyboard, 0) != KEY_PASTE)
            continue;
        for (const char *text = text_string(&keyboard.pasted); *text;)
            if (text_is_control(text_next(&text)))
                abort();
    }
    keyboard_free(&keyboard);
    return 0;
}
