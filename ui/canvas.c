#include "canvas.h"

#include "base/number.h"

#include <math.h>

Rect rect_take_top(Rect *area, int height) {
    const Rect strip = {area->x, area->y, area->width, int_clamp(height, 0, area->height)};
    area->y += strip.height;
    area->height -= strip.height;
    return strip;
}

Rect rect_take_bottom(Rect *area, int height) {
    height = int_clamp(height, 0, area->height);
    area->height -= height;
    return (Rect){area->x, area->y + area->height, area->width, height};
}

Rect rect_take_left(Rect *area, int width) {
    const Rect strip = {area->x, area->y, int_clamp(width, 0, area->width), area->height};
    area->x += strip.width;
    area->width -= strip.width;
    return strip;
}

Rect rect_take_right(Rect *area, int width) {
    width = int_clamp(width, 0, area->width);
    area->width -= width;
    return (Rect){area->x + area->width, area->y, width, area->height};
}

Rect rect_row(Rect area, int row) {
    return (Rect){area.x, area.y + row, area.width, row >= 0 && row < area.height};
}

Rect rect_inset(Rect area, int columns) {
    rect_take_left(&area, columns);
    rect_take_right(&area, columns);
    return area;
}

uint32_t canvas_glyph(Glyph glyph) {
    static const uint32_t glyphs[][2] = {
        [GLYPH_RULE] = {0x2500, '-'},         [GLYPH_WALL] = {0x2502, '|'},
        [GLYPH_TOP_LEFT] = {0x250C, '+'},     [GLYPH_TOP_RIGHT] = {0x2510, '+'},
        [GLYPH_BOTTOM_LEFT] = {0x2514, '+'},  [GLYPH_BOTTOM_RIGHT] = {0x2518, '+'},
        [GLYPH_FULL] = {0x2588, '#'},         [GLYPH_ELLIPSIS] = {0x2026, '~'},
        [GLYPH_MORE_UP] = {0x25B2, '^'},      [GLYPH_MORE_DOWN] = {0x25BC, 'v'},
        [GLYPH_MORE_LEFT] = {'<', '<'},       [GLYPH_MORE_RIGHT] = {'>', '>'},
        [GLYPH_SHADE] = {0x2591, '/'},        [GLYPH_NOW] = {0x2503, '!'},
        [GLYPH_GUIDE] = {0x250A, ' '},        [GLYPH_DOT] = {0x00B7, '.'},
        [GLYPH_DASH] = {0x254C, '-'},         [GLYPH_HATCH] = {0x2571, ':'},
        [GLYPH_POINT] = {0x25CF, 'o'},        [GLYPH_TICK] = {0x2713, '+'},
        [GLYPH_EDGE] = {0x258F, '|'},         [GLYPH_ONWARD] = {0x25B8, '>'},
        [GLYPH_WALKER] = {0x25C6, '@'},       [GLYPH_BAR] = {0x2587, '#'},
        [GLYPH_UPRIGHT_DASH] = {0x254E, ':'}, [GLYPH_GO_LEFT] = {0x25C0, '<'},
        [GLYPH_GO_RIGHT] = {0x25B6, '>'},
    };
    return glyphs[glyph][terminal_is_ascii()];
}

Label canvas_symbol(Glyph glyph) {
    Text text = {0};
    text_add_character(&text, canvas_glyph(glyph));
    const Label symbol = label_format("%s", text_string(&text));
    text_free(&text);
    return symbol;
}

uint32_t canvas_junction(unsigned sides, bool heavy) {
    /* Each by the sum of its sides. */
    static const char *const sets[2][2] = {{" ───│╯╰┴│╮╭┬│┤├┼", " ━━━┃┛┗┻┃┓┏┳┃┫┣╋"},
                                           {" ---|+++|+++|+++", " ===############"}};
    const char *set = sets[terminal_is_ascii()][heavy];
    while (sides-- > 0)
        text_next(&set);
    return text_next(&set);
}

/* Unicode's blocks from the left narrow by an eighth with each code after the full one. */
static uint32_t left_block(int parts) {
    return canvas_glyph(GLYPH_FULL) + (uint32_t)(CELL_PARTS - parts);
}

void canvas_split(int x, int y, int parts, Style left, Style right) {
    if (terminal_is_ascii() || parts <= 0 || parts >= CELL_PARTS)
        terminal_put(x, y, ' ', 2 * parts > CELL_PARTS ? left : right);
    else
        terminal_put(x, y, left_block(parts), style_parts(left, right));
}

void canvas_fill(Rect area, uint32_t character, Style style) {
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            terminal_put(x, y, character, style);
}

static void put_text(Rect area, Style style, const char *text) {
    if (area.width <= 0 || area.height <= 0)
        return;
    const bool cut = text_width(text) > area.width;
    const char *end = text + text_fit(text, area.width - cut);
    int x = area.x;
    while (text < end) {
        const uint32_t character = text_next(&text);
        terminal_put(x, area.y, text_is_control(character) ? '?' : character, style);
        x += text_character_width(character);
    }
    if (cut)
        terminal_put(x, area.y, canvas_glyph(GLYPH_ELLIPSIS), style);
}

typedef Rect (*Taker)(Rect *area, int width);

PRINTF_LIKE(4, 0)
static void put_at_end(Rect *line, Taker take, Style style, const char *format, va_list arguments) {
    Arena scratch = {0};
    const char *text = arena_vformat(&scratch, format, arguments);
    put_text(take(line, text_width(text)), style, text);
    arena_free(&scratch);
}

void canvas_text(Rect area, Style style, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_at_end(&area, rect_take_left, style, format, arguments);
    va_end(arguments);
}

void canvas_add(Rect *line, Style style, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_at_end(line, rect_take_left, style, format, arguments);
    va_end(arguments);
}

void canvas_add_right(Rect *line, Style style, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_at_end(line, rect_take_right, style, format, arguments);
    va_end(arguments);
}

void canvas_rule(Rect area, const char *format, ...) {
    Rect line = rect_row(area, 0);
    canvas_fill(rect_take_left(&line, 2), canvas_glyph(GLYPH_RULE), STYLE_DIM);
    canvas_add(&line, STYLE_PLAIN, " ");
    va_list arguments;
    va_start(arguments, format);
    put_at_end(&line, rect_take_left, STYLE_BOLD, format, arguments);
    va_end(arguments);
    canvas_fill(rect_take_left(&line, 1), ' ', STYLE_PLAIN);
    canvas_fill(line, canvas_glyph(GLYPH_RULE), STYLE_DIM);
}

void canvas_bar(Rect area, double share, double mark, Style style) {
    const Rect line = rect_row(area, 0);
    /* Only nothing looks empty, and only all looks full. */
    const int nearest = (int)lround(fmin(1, fmax(0, share)) * line.width);
    Rect rest = line;
    canvas_fill(rect_take_left(&rest, int_clamp(nearest, share > 0, line.width - (share < 1))),
                canvas_glyph(GLYPH_BAR), style);
    canvas_fill(rest, canvas_glyph(GLYPH_DOT), STYLE_DIM);
    if (mark > 0 && line.width > 0 && line.height > 0) {
        const int x = line.x + int_clamp((int)lround(mark * line.width) - 1, 0, line.width - 1);
        terminal_put(x, line.y, '|', x < rest.x ? style | STYLE_REVERSE : STYLE_BOLD);
    }
}

void canvas_paragraph(Rect *area, Style style, const char *text) {
    Lines lines = {0};
    lines_wrap(&lines, text, area->width);
    for (int at = 0; at < lines.count; at++) {
        const bool cut = area->height == 1 && at < lines.count - 1;
        canvas_text(rect_take_top(area, 1), style, "%s%s%s", lines.items[at], cut ? " " : "",
                    cut ? lines.items[at + 1] : "");
    }
    lines_free(&lines);
}

int canvas_paragraph_height(const char *text, int width) {
    Lines lines = {0};
    lines_wrap(&lines, text, width);
    const int height = lines.count;
    lines_free(&lines);
    return height;
}

void canvas_panel(Rect panel, const char *title, const char *text) {
    canvas_rule(rect_take_top(&panel, 1), "%s", title);
    panel = rect_inset(panel, 1);
    canvas_paragraph(&panel, STYLE_PLAIN, text);
}

Rect canvas_side_panel(Rect *area, int width, int rest) {
    enum { BORDER = 2 };
    if (area->width - width - BORDER < rest)
        return (Rect){0};
    const Rect panel = rect_take_right(area, width);
    rect_take_right(area, BORDER - 1);
    canvas_fill(rect_take_right(area, 1), canvas_glyph(GLYPH_WALL), STYLE_DIM);
    return panel;
}

static Rect centred(Rect area, int width, int height) {
    width = int_min(width, area.width);
    height = int_min(height, area.height);
    return (Rect){area.x + (area.width - width) / 2, area.y + (area.height - height) / 2, width,
                  height};
}

void canvas_notice(Rect area, const char *format, ...) {
    enum { WIDTH = 62 };
    Arena scratch = {0};
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(&scratch, format, arguments);
    va_end(arguments);
    const int width = int_min(int_min(WIDTH, area.width), text_width(text));
    Rect middle = centred(area, width, canvas_paragraph_height(text, width));
    canvas_paragraph(&middle, STYLE_PLAIN, text);
    arena_free(&scratch);
}

Rect canvas_box(Rect area, int width, int height, const char *title) {
    Rect box = centred(area, width + 4, height + 2);
    canvas_fill(box, ' ', STYLE_PLAIN);
    const Rect sides[] = {rect_take_left(&box, 1), rect_take_right(&box, 1)};
    for (int side = 0; side < COUNT(sides); side++) {
        canvas_fill(sides[side], canvas_glyph(GLYPH_WALL), STYLE_DIM);
        canvas_fill(rect_row(sides[side], 0), canvas_glyph(side ? GLYPH_TOP_RIGHT : GLYPH_TOP_LEFT),
                    STYLE_DIM);
        canvas_fill(rect_row(sides[side], box.height - 1),
                    canvas_glyph(side ? GLYPH_BOTTOM_RIGHT : GLYPH_BOTTOM_LEFT), STYLE_DIM);
    }
    canvas_rule(rect_take_top(&box, 1), "%s", title);
    canvas_fill(rect_take_bottom(&box, 1), canvas_glyph(GLYPH_RULE), STYLE_DIM);
    return rect_inset(box, 1);
}
