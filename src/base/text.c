#include "base/text.h"

#include "base/number.h"

#include <ctype.h>
#include <langinfo.h>
#include <locale.h>
#include <wchar.h>
#include <wctype.h>

void text_add_bytes(Text *text, const char *more, size_t length) {
    if (!text->bytes || text->length + length + 1 > text->capacity) {
        text->capacity = 2 * (text->length + length) + 32;
        text->bytes = heap_resize(text->bytes, text->capacity);
    }
    if (length)
        memcpy(text->bytes + text->length, more, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void text_add(Text *text, const char *more) {
    text_add_bytes(text, more, strlen(more));
}

void text_add_character(Text *text, uint32_t character) {
    static const unsigned char lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    const int extra = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    char bytes[4];
    for (int at = extra; at > 0; at--, character >>= 6)
        bytes[at] = (char)(0x80 | (character & 0x3F));
    bytes[0] = (char)(lead[extra] | character);
    text_add_bytes(text, bytes, (size_t)extra + 1);
}

void text_repeat(Text *text, const char *piece, int times) {
    while (times-- > 0)
        text_add(text, piece);
}

void text_format(Text *text, const char *format, ...) {
    Arena scratch = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add(text, arena_vformat(&scratch, format, arguments));
    va_end(arguments);
    arena_free(&scratch);
}

void text_separate(Text *text, const char *separator) {
    if (text->length)
        text_add(text, separator);
}

void text_add_printable(Text *text, const char *more) {
    while (*more) {
        const uint32_t character = text_next(&more);
        const bool blank = character == '\n' || character == '\t';
        text_add_character(text, blank ? ' ' : text_is_control(character) ? '?' : character);
    }
}

const char *text_string(const Text *text) {
    return text->bytes ? text->bytes : "";
}

char *text_finish(Text *text, Arena *arena) {
    char *copy = arena_copy_part(arena, text_string(text), text->length);
    text_free(text);
    return copy;
}

void text_clear(Text *text) {
    text->length = 0;
    if (text->bytes)
        text->bytes[0] = '\0';
}

void text_free(Text *text) {
    free(text->bytes);
    *text = (Text){0};
}

void lines_add(Lines *lines, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *line = arena_vformat(&lines->arena, format, arguments);
    va_end(arguments);
    *APPEND(&lines->arena, lines->items, lines->count) = line;
}

void lines_wrap(Lines *lines, const char *text, int width) {
    do {
        const size_t paragraph = strcspn(text, "\n");
        size_t length = text_fit(text, int_max(width, 2));
        if (length >= paragraph) {
            length = paragraph;
        } else {
            size_t space = length;
            while (space > 0 && text[space] != ' ')
                space--;
            length = space ? space : length;
        }
        lines_add(lines, "%.*s", (int)length, text);
        text += length;
        text += *text == '\n' ? 1 : strspn(text, " ");
    } while (*text);
}

void lines_split(Lines *lines, const char *text, const char *separators) {
    while (*text) {
        const size_t length = strcspn(text, separators);
        const char *piece = text_trim(&lines->arena, arena_copy_part(&lines->arena, text, length));
        if (*piece)
            *APPEND(&lines->arena, lines->items, lines->count) = piece;
        text += length + (text[length] != '\0');
    }
}

static int compare_lines(const void *a, const void *b) {
    const char *first = *(const char *const *)a, *second = *(const char *const *)b;
    const int order = text_compare_naturally(first, second);
    return order ? order : strcmp(first, second);
}

void lines_sort_unique(Lines *lines) {
    int kept = 0;
    SORT(lines->items, lines->count, compare_lines);
    for (int at = 0; at < lines->count; at++)
        if (kept == 0 || !text_equal(lines->items[kept - 1], lines->items[at]))
            lines->items[kept++] = lines->items[at];
    lines->count = kept;
}

void lines_free(Lines *lines) {
    arena_free(&lines->arena);
    *lines = (Lines){0};
}

/* ssh passes the user's locale on, whether or not the host has it. */
static bool asks_for_utf8(void) {
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (int at = 0; at < COUNT(variables); at++) {
        const char *name = getenv(variables[at]);
        if (name && *name)
            return strcasestr(name, "UTF-8") || strcasestr(name, "UTF8");
    }
    return false;
}

bool text_set_locale(void) {
    setlocale(LC_CTYPE, "");
    if (text_equal(nl_langinfo(CODESET), "UTF-8"))
        return true;
    return setlocale(LC_CTYPE, "C.UTF-8") && asks_for_utf8();
}

uint32_t text_next(const char **cursor) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return TEXT_INVALID;
    const int extra = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t character = bytes[0] & (0x3FU >> extra);
    for (int at = 1; at <= extra; at++) {
        if ((bytes[at] & 0xC0) != 0x80)
            return TEXT_INVALID;
        character = character << 6 | (bytes[at] & 0x3FU);
    }
    const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < least[extra] || character > 0x10FFFF || surrogate)
        return TEXT_INVALID;
    *cursor += extra;
    return character;
}

bool text_is_utf8(const char *text) {
    while (*text) {
        const char *start = text;
        if (text_next(&text) == TEXT_INVALID && text == start + 1)
            return false;
    }
    return true;
}

bool text_is_control(uint32_t character) {
    const bool reorders = (character >= 0x2028 && character <= 0x202E) ||
                          (character >= 0x2066 && character <= 0x2069);
    return character < 0x20 || (character >= 0x7F && character < 0xA0) || reorders;
}

int text_character_width(uint32_t character) {
    const int width =
        character < 0x7F || text_is_control(character) ? 1 : wcwidth((wchar_t)character);
    return width < 0 ? 1 : width;
}

int text_width(const char *text) {
    int width = 0;
    while (*text)
        width += text_character_width(text_next(&text));
    return width;
}

size_t text_fit(const char *text, int width) {
    const char *end = text;
    for (const char *next = text; *next; end = next) {
        width -= text_character_width(text_next(&next));
        if (width < 0)
            break;
    }
    return (size_t)(end - text);
}

static bool is_blank(uint32_t character) {
    return character == 0xA0 || character == 0xFEFF || iswspace((wint_t)character);
}

char *text_trim(Arena *arena, const char *text) {
    const char *start = NULL, *end = text;
    while (*text) {
        const char *here = text;
        if (!is_blank(text_next(&text))) {
            start = start ? start : here;
            end = text;
        }
    }
    return arena_copy_part(arena, start ? start : "", start ? (size_t)(end - start) : 0);
}

char *text_fold(Arena *arena, const char *text) {
    Text folded = {0};
    bool gap = false;
    while (*text) {
        const uint32_t character = text_next(&text);
        const bool blank = character == '_' || is_blank(character);
        if (!blank && gap)
            text_separate(&folded, " ");
        if (!blank)
            text_add_character(&folded, towlower((wint_t)character));
        gap = blank;
    }
    return text_finish(&folded, arena);
}

bool text_alike(const char *a, const char *b) {
    Arena scratch = {0};
    const bool alike = text_equal(text_fold(&scratch, a), text_fold(&scratch, b));
    arena_free(&scratch);
    return alike;
}

bool text_contains(const char *text, const char *part) {
    Arena scratch = {0};
    const bool found = strstr(text_fold(&scratch, text), text_fold(&scratch, part)) != NULL;
    arena_free(&scratch);
    return found;
}

int text_compare_naturally(const char *a, const char *b) {
    while (*a && *b) {
        int order;
        if (isdigit((unsigned char)*a) && isdigit((unsigned char)*b)) {
            a += strspn(a, "0");
            b += strspn(b, "0");
            const size_t digits = strspn(a, "0123456789"), others = strspn(b, "0123456789");
            order = digits == others ? strncmp(a, b, digits) : COMPARE(digits, others);
            a += digits;
            b += others;
        } else {
            const wint_t left = towlower(text_next(&a)), right = towlower(text_next(&b));
            order = COMPARE(left, right);
        }
        if (order)
            return order;
    }
    return COMPARE(*a != '\0', *b != '\0');
}

enum { SPELLING_LIMIT = 64 };

/* Edits needed to turn a into b, a swap of neighbours counting as one. */
static int edit_distance(const char *a, const char *b) {
    const int rows = (int)strnlen(a, SPELLING_LIMIT), columns = (int)strnlen(b, SPELLING_LIMIT);
    int edits[SPELLING_LIMIT + 1][SPELLING_LIMIT + 1] = {{0}};
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            int least = i + j;
            if (i > 0 && j > 0)
                least = int_min(edits[i - 1][j - 1] + (a[i - 1] != b[j - 1]),
                                int_min(edits[i - 1][j], edits[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                least = int_min(least, edits[i - 2][j - 2] + 1);
            edits[i][j] = least;
        }
    }
    return edits[rows][columns];
}

const char *text_nearest(const char *misspelt, const char *const *candidates, int count) {
    Arena scratch = {0};
    const char *folded = text_fold(&scratch, misspelt), *nearest = NULL;
    int least = 2 + (int)strnlen(folded, SPELLING_LIMIT) / 4;
    for (int at = 0; at < count; at++) {
        const int distance = edit_distance(folded, text_fold(&scratch, candidates[at]));
        if (distance < least) {
            least = distance;
            nearest = candidates[at];
        }
    }
    arena_free(&scratch);
    return nearest;
}

uint64_t text_hash(uint64_t hash, const char *text) {
    /* FNV-1a, with the final NUL so that "ab", "c" differs from "a", "bc". */
    do
        hash = (hash ^ (unsigned char)*text) * 0x100000001b3U;
    while (*text++);
    return hash;
}
