#include "keyboard.h"

#include "base/number.h"

/* In milliseconds. */
enum {
    ESCAPE_DELAY = 150, /* longer bridges slower links, and makes Esc feel slow */
    BURST = 5,          /* bytes this close were not typed one by one */
    LONGEST_DELAY = 10000,
    PATIENCE = 3000, /* for the rest of a sequence that has surely begun */
    WARINESS = 2000, /* for the rest of one whose Esc has been handed on */
    SLOW_LINK = 500, /* between the bytes of such a rest */
};
enum { PASTE_BEGINS = 200, LONGEST_PASTE = 16 * 1024, LARGEST_PARAMETER = 9999, MOST_ESCAPES = 16 };

Keyboard keyboard_new(int (*read_byte)(int milliseconds)) {
    Keyboard keyboard = {read_byte, ESCAPE_DELAY, BURST, .unread = NO_BYTE};
    const char *wish = getenv("ESCDELAY");
    char *end = NULL;
    const long delay = wish ? strtol(wish, &end, 10) : 0;
    if (wish && end != wish && !*end && delay >= 0 && delay <= LONGEST_DELAY)
        keyboard.escape_delay = keyboard.alt_delay = (int)delay;
    return keyboard;
}

void keyboard_free(Keyboard *keyboard) {
    text_free(&keyboard->pasted);
}

static int take_or_yield(Keyboard *keyboard, int milliseconds) {
    const int byte = keyboard->unread;
    keyboard->unread = NO_BYTE;
    return byte == NO_BYTE ? keyboard->read_byte(milliseconds) : byte;
}

/* Within a key, which a resize must not cut in two. */
static int take(Keyboard *keyboard, int milliseconds) {
    int byte = INTERRUPTED;
    while (byte == INTERRUPTED)
        byte = take_or_yield(keyboard, milliseconds);
    return byte;
}

static int peek(Keyboard *keyboard, int milliseconds) {
    keyboard->unread = take(keyboard, milliseconds);
    return keyboard->unread;
}

static bool is_one_of(int byte, const char *bytes) {
    return byte > 0 && strchr(bytes, byte);
}

static Key read_character(Keyboard *keyboard, int first) {
    if (first < 0x80)
        return first == '\b' ? KEY_ERASE : first == '\r' ? KEY_RETURN : first;
    char bytes[5] = {(char)first};
    const int length = 1 + (first >= 0xC2) + (first >= 0xE0) + (first >= 0xF0);
    for (int at = 1; at < length && (peek(keyboard, PATIENCE) & 0xC0) == 0x80; at++)
        bytes[at] = (char)take(keyboard, 0);
    const char *cursor = bytes;
    const uint32_t character = text_next(&cursor);
    return character == TEXT_INVALID ? KEY_NOTHING : (Key)character;
}

/* Line ends and tabs become one space, and other control characters are dropped. */
static void keep_as_one_line(Text *line, const char *text) {
    bool gap = false;
    text_clear(line);
    while (*text) {
        const uint32_t character = text_next(&text);
        gap |= character == '\r' || character == '\n' || character == '\t';
        if (text_is_control(character) || character == TEXT_INVALID)
            continue;
        if (gap)
            text_separate(line, " ");
        text_add_character(line, character);
        gap = false;
    }
}

static Key read_paste(Keyboard *keyboard) {
    static const char ending[] = "\033[201~";
    Text text = {0};
    size_t matched = 0;
    while (ending[matched]) {
        const int byte = take(keyboard, LONGEST_DELAY);
        if (byte == NO_BYTE)
            break;
        if (byte != ending[matched]) {
            if (text.length < LONGEST_PASTE)
                text_add_bytes(&text, ending, matched);
            matched = 0;
        }
        if (byte == ending[matched])
            matched++;
        else if (byte != 0 && text.length < LONGEST_PASTE)
            text_add_bytes(&text, &(char){(char)byte}, 1);
    }
    keep_as_one_line(&keyboard->pasted, text_string(&text));
    text_free(&text);
    return KEY_PASTE;
}

/* Sequences such as ESC [ A and ESC O A. */
static Key lettered_key(int letter) {
    static const char letters[] = "ABCDHFZ";
    static const Key keys[] = {KEY_ARROW_UP,   KEY_ARROW_DOWN, KEY_ARROW_RIGHT, KEY_ARROW_LEFT,
                               KEY_LINE_START, KEY_LINE_END,   KEY_BACK_TAB};
    return is_one_of(letter, letters) ? keys[strchr(letters, letter) - letters] : KEY_NOTHING;
}

/* Sequences such as ESC [ 3 ~. */
static Key numbered_key(int number) {
    static const Key keys[] = {
        [1] = KEY_LINE_START, [3] = KEY_DELETE,     [4] = KEY_LINE_END, [5] = KEY_PAGE_UP,
        [6] = KEY_PAGE_DOWN,  [7] = KEY_LINE_START, [8] = KEY_LINE_END};
    return number < COUNT(keys) ? keys[number] : KEY_NOTHING;
}

/* In application mode the keypad sends its character plus 64, after ESC O. */
static Key keypad_key(int letter) {
    if (letter == 'M')
        return KEY_RETURN;
    return (letter >= 'j' && letter <= 'y') ? letter - 64 : lettered_key(letter);
}

static Key skip_bytes(Keyboard *keyboard, int count) {
    while (count > 0 && take(keyboard, PATIENCE) != NO_BYTE)
        count--;
    return KEY_NOTHING;
}

/* What follows ESC [ or ESC O: parameters, and one final byte. */
static Key read_sequence(Keyboard *keyboard, int introducer) {
    int number = 0, byte;
    bool in_first = true, bare = true;
    while ((byte = take(keyboard, PATIENCE)) >= ' ' && byte < '@') {
        in_first &= byte >= '0' && byte <= '9';
        if (in_first)
            number = int_min(number * 10 + byte - '0', LARGEST_PARAMETER);
        /* rxvt ends its shifted keys with $, which elsewhere comes before a final byte. */
        if (byte == '$' && peek(keyboard, BURST) == NO_BYTE)
            return KEY_NOTHING;
        bare = false;
    }
    if (byte == KEY_ESCAPE) /* cut short by the next one */
        keyboard->unread = byte;
    if (introducer == 'O')
        return keypad_key(byte);
    if (byte == '[' && bare) /* a function key of the Linux console */
        return skip_bytes(keyboard, 1);
    if (byte == 'M' && bare) /* a click: the button and where */
        return skip_bytes(keyboard, 3);
    if (byte == '~')
        return number == PASTE_BEGINS ? read_paste(keyboard) : numbered_key(number);
    if (byte == 'u' && number == KEY_ESCAPE) /* from terminals that spell Esc out */
        return KEY_ESCAPE;
    return lettered_key(byte);
}

/* A terminal's answer, such as its title or its colours. It ends with BEL, or with ESC \. */
static Key skip_string(Keyboard *keyboard) {
    int byte = take(keyboard, keyboard->escape_delay); /* alone, it was a key with Alt */
    while (byte != NO_BYTE && byte != '\a' && byte != KEY_ESCAPE)
        byte = take(keyboard, PATIENCE);
    if (byte == KEY_ESCAPE && peek(keyboard, PATIENCE) == '\\')
        take(keyboard, 0);
    else if (byte == KEY_ESCAPE && is_one_of(keyboard->unread, "[O"))
        return read_sequence(keyboard, take(keyboard, 0));
    return KEY_NOTHING;
}

/* From the byte after Esc. */
static Key read_escaped(Keyboard *keyboard, int byte) {
    if (is_one_of(byte, "[O"))
        return read_sequence(keyboard, byte);
    if (is_one_of(byte, "]PX^_"))
        return skip_string(keyboard);
    if (byte == KEY_TAB) /* the Linux console's */
        return KEY_BACK_TAB;
    if (byte == 'N')
        take(keyboard, keyboard->escape_delay);
    while (byte >= ' ' && byte < '0')
        byte = take(keyboard, keyboard->escape_delay);
    if (byte != NO_BYTE)
        read_character(keyboard, byte);
    return KEY_NOTHING;
}

static Key read_after_escape(Keyboard *keyboard) {
    int more_escapes = 0; /* some terminals put one before a sequence, for Alt */
    while (peek(keyboard, keyboard->alt_delay) == KEY_ESCAPE && more_escapes < MOST_ESCAPES) {
        take(keyboard, 0);
        more_escapes++;
    }
    if (keyboard->unread != NO_BYTE && keyboard->unread != KEY_ESCAPE)
        return read_escaped(keyboard, take(keyboard, 0));
    if (is_one_of(peek(keyboard, keyboard->escape_delay - keyboard->alt_delay), "[O"))
        return read_sequence(keyboard, take(keyboard, 0));
    keyboard->escapes_due = more_escapes;
    keyboard->wary = WARINESS;
    return KEY_ESCAPE;
}

Key keyboard_read(Keyboard *keyboard, int milliseconds) {
    if (keyboard->escapes_due > 0) {
        keyboard->escapes_due--;
        return KEY_ESCAPE;
    }
    const int byte = take_or_yield(keyboard, milliseconds);
    if (byte == NO_BYTE || byte == INTERRUPTED) {
        keyboard->wary = int_max(0, keyboard->wary - milliseconds);
        return KEY_NOTHING;
    }
    const bool may_be_late_part = keyboard->wary > 0 && is_one_of(byte, "[O]");
    /* Nobody types [ straight after Esc, but O may well begin a name. */
    const int wait = byte == '[' && keyboard->wary > WARINESS - SLOW_LINK ? SLOW_LINK : BURST;
    keyboard->wary = 0;
    if (byte == KEY_ESCAPE)
        return read_after_escape(keyboard);
    if (may_be_late_part && peek(keyboard, wait) != NO_BYTE)
        return read_escaped(keyboard, byte);
    return read_character(keyboard, byte);
}
