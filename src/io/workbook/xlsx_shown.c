#include "io/workbook/xlsx_shown.h"

#include "base/label.h"
#include "base/number.h"

#include <math.h>
#include <strings.h>

/* What Excel allows. */
enum { LONGEST_CODE = 255 };
/* Below 2 to the 53rd, a double holds every whole number. */
static const double EXACT_LIMIT = 9007199254740992.0;

/* One section of a format. In `pieces`, these bytes stand for what is not literal. */
enum { ZERO_PLACE = 1, DIGIT_PLACE, WHOLE_VALUE };

typedef struct {
    char pieces[LONGEST_CODE + 1];
    int length, places;
    bool is_for_text, decorated;
    bool is_quantity; /* has decimals, thousands, a percent sign or an exponent */
    bool excluded;    /* by a condition such as [<=9999999] */
} FormatSection;

static void add_piece(FormatSection *section, char piece) {
    section->pieces[section->length++] = piece;
    section->places += piece == ZERO_PLACE || piece == DIGIT_PLACE;
    section->decorated |= (unsigned char)piece > ' ';
}

static void add_literal(FormatSection *section, const char *text, size_t length) {
    for (size_t at = 0; at < length; at++)
        if ((unsigned char)text[at] >= ' ')
            add_piece(section, text[at]);
}

static bool fails_condition(const char *text, double number) {
    const size_t length = strspn(text, "<>=");
    const double bound = strtod(text + length, NULL);
    const char relation = "<=>"[1 + COMPARE(number, bound)];
    return length > 0 && !memchr(text, relation, length);
}

/* Returns what follows the element. */
static const char *read_element(const char *code, double number, FormatSection *section) {
    if (*code == '"' || *code == '[') {
        const char *end = strchrnul(code + 1, *code == '"' ? '"' : ']');
        if (*code == '"')
            add_literal(section, code + 1, (size_t)(end - code - 1));
        else
            section->excluded |= fails_condition(code + 1, number);
        return end + (*end != '\0');
    }
    if (strchr("\\_*", *code) && code[1]) { /* an escape, a gap and a filling */
        add_literal(section, code + 1, *code == '\\');
        return code + 2;
    }
    if (strncasecmp(code, "General", strlen("General")) == 0) {
        add_piece(section, WHOLE_VALUE);
        return code + strlen("General");
    }
    if (strchr("Ee", *code) && code[1] && strchr("+-", code[1])) {
        section->is_quantity = true;
        return code + 2;
    }
    section->is_for_text |= *code == '@';
    if (strchr("0#?", *code))
        add_piece(section, *code == '0' ? ZERO_PLACE : DIGIT_PLACE);
    else if (*code == '@')
        add_piece(section, WHOLE_VALUE);
    else if (strchr(".,%/", *code))
        section->is_quantity = true;
    else
        add_literal(section, code, 1);
    return code + 1;
}

/* The first that is for text, or else the first that is for this number. */
static bool find_section(const char *code, bool for_text, double number, FormatSection *section) {
    if (strlen(code) > LONGEST_CODE)
        return false;
    while (*code) {
        *section = (FormatSection){0};
        while (*code && *code != ';')
            code = read_element(code, number, section);
        code += *code == ';';
        if (for_text ? section->is_for_text : !section->excluded)
            return true;
    }
    return false;
}

/* Digits fill the places from the right, and the first place takes any that are left over. */
static const char *fill(const FormatSection *section, const char *value, Arena *arena) {
    Text shown = {0};
    int next = (int)strlen(value) - section->places, written = 0;
    for (const char *piece = section->pieces; *piece; piece++) {
        if (*piece == WHOLE_VALUE) {
            text_add(&shown, written++ ? "" : value);
        } else if (*piece != ZERO_PLACE && *piece != DIGIT_PLACE) {
            text_add_bytes(&shown, piece, 1);
        } else if (next++ < 0) {
            text_add(&shown, *piece == ZERO_PLACE ? "0" : "");
        } else {
            text_add_bytes(&shown, value + written, (size_t)(next - written));
            written = next;
        }
    }
    return text_finish(&shown, arena);
}

const char *xlsx_show_number(double number, const char *code, Arena *arena) {
    if (fabs(number) >= EXACT_LIMIT)
        return "";
    const bool is_count = number >= 0 && number == floor(number);
    const Label digits = label_format("%.0f", number);
    const char *bare = is_count && number >= 1e15 ? arena_copy(arena, digits.text) : NULL;
    FormatSection section;
    if (!code || !*code)
        return bare;
    if (!find_section(code, false, number, &section))
        return "";
    if (is_count && !section.is_quantity)
        return fill(&section, digits.text, arena);
    const bool padded = text_starts_with(code, "00");
    return section.decorated || padded ? "" : bare;
}

const char *xlsx_show_text(const char *text, const char *code, Arena *arena) {
    FormatSection section;
    if (!code || !find_section(code, true, 0, &section) || !section.decorated || section.places > 0)
        return NULL;
    return fill(&section, text, arena);
}
