#include "io/workbook/xlsx_value.h"

#include "io/workbook/xlsx_shown.h"

#include <ctype.h>
#include <math.h>

enum {
    DAY_NUMBER_OF_1970 = 25569,
    FIRST_SAFE_DAY_NUMBER = 61, /* after 29 February 1900, which only Excel has */
    DAYS_FROM_1900_TO_1904 = 1462,
    LAST_DAY_NUMBER = 2958465,

    ESCAPE_LENGTH = 7,
};

NumberFormat xlsx_builtin_format(int id) {
    /* 27 to 36 and 50 to 58 are East Asian. */
    if ((id >= 18 && id <= 21) || id == 32 || id == 33 || (id >= 45 && id <= 47))
        return (NumberFormat){CELL_TIME};
    if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))
        return (NumberFormat){CELL_DATE};
    return (NumberFormat){CELL_NUMBER};
}

/* Past quoted or escaped text, or a colour or a locale in brackets; otherwise `code` itself. */
static const char *skip_literal(const char *code) {
    if (strchr("\\_*", *code))
        return code + (code[1] ? 2 : 1);
    const bool elapsed_time = *code == '[' && code[1 + strspn(code + 1, "hHmMsS")] == ']';
    if (*code != '"' && (*code != '[' || elapsed_time))
        return code;
    const char *end = strchrnul(code + 1, *code == '"' ? '"' : ']');
    return end + (*end != '\0');
}

NumberFormat xlsx_custom_format(const char *code) {
    const char *whole = code;
    bool date = false, time = false, month_or_minute = false;
    while (*code && *code != ';') {
        if (skip_literal(code) != code) {
            code = skip_literal(code);
            continue;
        }
        const int letter = tolower((unsigned char)*code++);
        date |= letter == 'd' || letter == 'y';
        time |= letter == 'h' || letter == 's';
        month_or_minute |= letter == 'm';
    }
    if (date || (month_or_minute && !time))
        return (NumberFormat){CELL_DATE};
    return time ? (NumberFormat){CELL_TIME} : (NumberFormat){CELL_NUMBER, whole};
}

static Label time_label(long long seconds) {
    const Label clock = clock_label((int)(seconds / 60));
    return seconds % 60 ? label_format("%s:%02d", clock.text, (int)(seconds % 60)) : clock;
}

static Label date_time_label(long long seconds, bool from_1904) {
    const int day = (int)(seconds / SECONDS_PER_DAY) + (from_1904 ? DAYS_FROM_1900_TO_1904 : 0);
    const Label date = date_iso(day - DAY_NUMBER_OF_1970);
    seconds %= SECONDS_PER_DAY;
    return seconds ? label_format("%s %s", date.text, time_label(seconds).text) : date;
}

Cell xlsx_number_cell(const char *stored, NumberFormat format, bool from_1904, Arena *arena) {
    char *end;
    const double number = strtod(stored, &end);
    if (end == stored || *end || !isfinite(number))
        return (Cell){arena_copy(arena, stored), CELL_ERROR};
    if (format.kind != CELL_NUMBER && number >= 0 && number <= LAST_DAY_NUMBER) {
        const long long seconds = llround(number * SECONDS_PER_DAY);
        const bool small = number < FIRST_SAFE_DAY_NUMBER;
        if (small && (format.kind == CELL_TIME || !from_1904))
            return (Cell){arena_copy(arena, time_label(seconds).text), CELL_TIME};
        return (Cell){arena_copy(arena, date_time_label(seconds, from_1904).text), CELL_DATE};
    }
    /* A spreadsheet shows fifteen digits; the rest is the noise of binary fractions. */
    const Label text = label_format("%.15g", number);
    return (Cell){arena_copy(arena, text.text), CELL_NUMBER,
                  xlsx_show_number(number, format.code, arena)};
}

Cell xlsx_iso_cell(const char *stored, NumberFormat format, Arena *arena) {
    const char *mark = strchr(stored, 'T');
    const bool has_date = date_from_iso(label_format("%.10s", stored).text) != NO_DATE;
    if (has_date && !(mark && format.kind == CELL_TIME))
        return (Cell){arena_copy(arena, stored), CELL_DATE};
    const char *time = mark ? mark + 1 : stored;
    return (Cell){arena_copy_part(arena, time, strcspn(time, ".Z")), CELL_TIME};
}

int xlsx_day_number(Date date) {
    return date + DAY_NUMBER_OF_1970 >= FIRST_SAFE_DAY_NUMBER ? date + DAY_NUMBER_OF_1970 : -1;
}

static bool is_escape(const char *text) {
    return text[0] == '_' && text[1] == 'x' && strspn(text + 2, "0123456789abcdefABCDEF") == 4 &&
           text[ESCAPE_LENGTH - 1] == '_';
}

void xlsx_unescape(Text *out, const char *stored) {
    while (*stored) {
        const size_t plain = is_escape(stored) ? 0 : 1 + strcspn(stored + 1, "_");
        const uint32_t character = plain ? 0 : (uint32_t)strtoul(stored + 2, NULL, 16);
        if (plain)
            text_add_bytes(out, stored, plain);
        else /* NUL would end the text; as another control character, it gets the cell refused */
            text_add_character(out, character ? character : 1);
        stored += plain ? plain : ESCAPE_LENGTH;
    }
}

void xlsx_escape(Text *out, const char *text) {
    while (*text) {
        const bool mistakable = is_escape(text);
        const uint32_t character = text_next(&text);
        if (mistakable || character == 0xFFFE || character == 0xFFFF)
            text_format(out, "_x%04X_", character);
        else
            text_add_character(out, character);
    }
}
