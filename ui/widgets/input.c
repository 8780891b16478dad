#include "widgets/input.h"

enum { LONGEST_INPUT = 4096 };

void input_set(Input *input, const char *text) {
    text_clear(&input->text);
    text_add(&input->text, text);
    input->cursor = input->text.length;
    input->selected = *text != '\0';
}

static size_t step(const Input *input, bool forward) {
    const char *bytes = text_string(&input->text);
    size_t at = input->cursor;
    if (forward ? at == input->text.length : at == 0)
        return at;
    do
        at = forward ? at + 1 : at - 1;
    while (at > 0 && (bytes[at] & 0xC0) == 0x80);
    return at;
}

/* Puts the character, if it is not 0, in the place of the bytes from `from` up to `to`. */
static void replace(Input *input, size_t from, size_t to, Key character) {
    Text next = {0};
    text_add_bytes(&next, text_string(&input->text), from);
    if (character && input->text.length < LONGEST_INPUT)
        text_add_character(&next, (uint32_t)character);
    input->cursor = next.length;
    text_add(&next, text_string(&input->text) + to);
    text_free(&input->text);
    input->text = next;
}

static void paste(Input *input) {
    for (const char *text = terminal_pasted(); *text;) {
        const size_t from = input->selected ? 0 : input->cursor,
                     to = input->selected ? input->text.length : input->cursor;
        replace(input, from, to, (Key)text_next(&text));
        input->selected = false;
    }
}

bool input_type(Input *input, Key key) {
    if (key == KEY_PASTE)
        paste(input);
    else if (key == KEY_CONTROL('u') ||
             (input->selected && (key_is_text(key) || key == KEY_DELETE)))
        replace(input, 0, input->text.length, key_is_text(key) ? key : 0);
    else if (key_is_text(key))
        replace(input, input->cursor, input->cursor, key);
    else if (key == KEY_ERASE)
        replace(input, step(input, false), input->cursor, 0);
    else if (key == KEY_DELETE)
        replace(input, input->cursor, step(input, true), 0);
    else if (key == KEY_ARROW_LEFT || key == KEY_ARROW_RIGHT)
        input->cursor = step(input, key == KEY_ARROW_RIGHT);
    else if (key == KEY_LINE_START || key == KEY_CONTROL('a'))
        input->cursor = 0;
    else if (key == KEY_LINE_END || key == KEY_CONTROL('e'))
        input->cursor = input->text.length;
    else
        return false;
    input->selected = false;
    return true;
}

void input_draw(const Input *input, Rect area) {
    Arena scratch = {0};
    const char *text = text_string(&input->text),
               *before = arena_copy_part(&scratch, text, input->cursor);
    const char *shown = before;
    int width = text_width(before);
    while (*shown && width > area.width - 2)
        width -= text_character_width(text_next(&shown));
    canvas_fill(rect_row(area, 0), ' ', STYLE_UNDERLINE);
    canvas_text(area, input->selected ? STYLE_REVERSE : STYLE_UNDERLINE, "%s",
                text + (shown - before));
    terminal_place_cursor(area.x + width, area.y);
    arena_free(&scratch);
}
