#include "data/parse.h"

#include "data/spelling.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>
#include <unicode/unorm2.h>
#include <unicode/ustring.h>

enum { QUOTED_WIDTH = 60 };

bool field_refuse(const Field *field, const char *found, const char *const *candidates, int count,
                  Error *error) {
    const Label expected = field_expectation(field);
    if (!*found)
        return FAIL(error, "found nothing, expected %s", expected.text);
    const size_t shown = text_fit(found, QUOTED_WIDTH);
    const char *nearest = text_nearest(found, candidates, count);
    error_format(error, "found \"%.*s%s\", expected %s", (int)shown, found,
                 found[shown] ? "..." : "", expected.text);
    if (nearest)
        error_format(error, "%s; did you mean \"%s\"?", error->message, nearest);
    return false;
}

static bool is_line(const char *text, int limit) {
    if (!text_is_utf8(text))
        return false;
    while (*text)
        if (text_is_control(text_next(&text)) || --limit < 0)
            return false;
    return true;
}

/* One value being read. */
typedef struct {
    const Field *field;
    const char *text;
    Conventions conventions;
    Arena *arena;
    Parsed *parsed;
    Error *error;
} Value;

static bool refuse(const Value *value) {
    const char *const *choices = field_choices(value->field);
    int count = 0;
    while (choices && choices[count])
        count++;
    return field_refuse(value->field, value->text, choices, count, value->error);
}

static bool refuse_because(const Value *value, const char *cause) {
    refuse(value);
    return FAIL(value->error, "%s; %s", value->error->message, cause);
}

static bool accept_number(const Value *value, double number) {
    const Field *field = value->field;
    const bool any_time = field->type == FIELD_TIME && field->max == 0;
    if (!(number >= field->min && number <= (any_time ? MINUTES_PER_DAY - 1 : field->max)))
        return refuse(value);
    value->parsed->text = arena_copy(value->arena, field_from_number(field, number).text);
    return true;
}

/* What a number with this unit is multiplied by to give the field's own; NaN if it does not fit. */
static double unit_factor(FieldType type, const char *unit) {
    static const struct {
        FieldType type;
        const char *unit;
        double factor;
    } units[] = {{FIELD_SHARE, "%", 0.01},   {FIELD_HOURS, "", 60},
                 {FIELD_HOURS, "h", 60},     {FIELD_HOURS, "hrs", 60},
                 {FIELD_HOURS, "hours", 60}, {FIELD_MINUTES, "min", 1},
                 {FIELD_MINUTES, "mins", 1}, {FIELD_MINUTES, "minutes", 1}};
    for (int at = 0; at < COUNT(units); at++)
        if (units[at].type == type && strcasecmp(units[at].unit, unit) == 0)
            return units[at].factor;
    return *unit ? NAN : 1;
}

/* Of 1234 and 1.234, the one that was meant; NaN if nothing tells. */
static double choose_reading(const Value *value, NumberReadings readings, double most) {
    const DecimalMark mark = value->conventions.decimal;
    const double small = fabs(readings.with_point) < fabs(readings.with_comma)
                             ? readings.with_point
                             : readings.with_comma;
    if (mark == DECIMAL_POINT || mark == DECIMAL_COMMA)
        return mark == DECIMAL_POINT ? readings.with_point : readings.with_comma;
    if (small * 1000 > most)
        return small;
    value->parsed->ambiguous = true;
    const bool usual = mark == DECIMAL_USUALLY_POINT && small == readings.with_point &&
                       value->field->type != FIELD_INTEGER;
    return usual ? small : NAN;
}

static bool read_number(const Value *value) {
    const FieldType type = value->field->type;
    if (type == FIELD_HOURS && spelling_clock(value->text) != NONE)
        return accept_number(value, spelling_clock(value->text));
    const NumberReadings readings = spelling_number(value->text);
    const double factor = unit_factor(type, readings.unit);
    double number = isnan(readings.with_point) ? readings.with_comma : readings.with_point;
    if (isnan(number) || isnan(factor))
        return refuse(value);
    if (!isnan(readings.with_comma) && readings.with_comma != number)
        number = choose_reading(value, readings, value->field->max / factor);
    if (isnan(number)) {
        const double small = fmin(readings.with_point, readings.with_comma);
        return FAIL(value->error,
                    "found \"%s\", which is ambiguous: the mark may separate thousands or "
                    "decimals. Write %s or %.4f",
                    value->text, label_number(small * 1000, 0).text, small);
    }
    number *= factor;
    if (type == FIELD_SHARE) {
        number = round(number * 1e9) / 1e9; /* or 99.9% would be a hair above 0.999 */
    } else if (type == FIELD_HOURS) {
        number = round(number);
    } else if (type == FIELD_MINUTES && number > 0) {
        value->parsed->rounded = number != ceil(number);
        number = ceil(number);
    }
    const bool whole = type != FIELD_INTEGER || number == floor(number);
    return whole ? accept_number(value, number) : refuse(value);
}

static bool read_time(const Value *value) {
    const char *text = value->text;
    const bool without_colon = strlen(text) == 4 && strspn(text, "0123456789") == 4;
    const int minute =
        spelling_clock(without_colon ? label_format("%.2s:%s", text, text + 2).text : text);
    return minute == NONE ? refuse(value) : accept_number(value, minute);
}

static bool read_date(const Value *value) {
    const DateReadings readings = spelling_date(value->text, value->conventions.latest);
    const DateOrder order = value->conventions.dates;
    Date date = readings.day_first == NO_DATE ? readings.month_first : readings.day_first;
    if (date == NO_DATE && readings.short_year && !value->conventions.latest)
        return refuse_because(value, "the year needs all four digits");
    if (date == NO_DATE && strlen(value->text) == 5 && strspn(value->text, "0123456789") == 5)
        return refuse_because(value, "if this is a spreadsheet's day number, format it as a date");
    const bool has_time = readings.time.minute > 0 || readings.time.half != NO_HALF;
    if (date == NO_DATE || (has_time && !value->conventions.from_sheet))
        return refuse(value);
    value->parsed->short_year = readings.short_year;
    value->parsed->time = readings.time;
    value->parsed->ambiguous = readings.month_first != NO_DATE && readings.month_first != date;
    if (value->parsed->ambiguous && order == DATES_UNKNOWN)
        return FAIL(value->error,
                    "found \"%s\", which is ambiguous: the day or the month may come first. "
                    "Write %s or %s",
                    value->text, date_iso(date).text, date_iso(readings.month_first).text);
    if (order != DATES_UNKNOWN)
        date = order == DATES_DAY_FIRST ? readings.day_first : readings.month_first;
    if (date == NO_DATE)
        return refuse_because(value, order == DATES_DAY_FIRST ? "the day comes first here"
                                                              : "the month comes first here");
    value->parsed->text = arena_copy(value->arena, date_iso(date).text);
    return true;
}

static bool read_choice(const Value *value) {
    static const char *const flag_words[] = {"n", "y", "false", "true", "0", "1", "-", "x"};
    const Field *field = value->field;
    const char *const *choices = field_choices(field);
    int chosen =
        field->type == FIELD_WEEKDAY ? spelling_weekday(value->text, strlen(value->text)) : NONE;
    for (int at = 0; chosen == NONE && choices[at]; at++)
        if (text_alike(choices[at], value->text))
            chosen = at;
    for (int at = 0; chosen == NONE && field->type == FIELD_FLAG && at < COUNT(flag_words); at++)
        if (strcasecmp(flag_words[at], value->text) == 0)
            chosen = at % 2;
    if (chosen == NONE)
        return refuse(value);
    value->parsed->text = choices[chosen];
    return true;
}

/* macOS stores an accent apart from its letter. Joined, names that look the same are the same. */
static const char *join_accents(const char *text, Arena *arena) {
    const char *at = text;
    while (*at && (unsigned char)*at < 0xCC) /* the first byte of the first combining accent */
        at++;
    if (!*at)
        return text;
    /* Composing makes a text at most three times as long. */
    const int32_t room = 3 * (int32_t)strlen(text) + 1;
    Arena scratch = {0};
    UChar *wide = NEW(&scratch, UChar, room), *joined = NEW(&scratch, UChar, room);
    char *result = NEW(&scratch, char, room);
    UErrorCode status = U_ZERO_ERROR;
    const UNormalizer2 *composer = unorm2_getNFCInstance(&status);
    u_strFromUTF8(wide, room, NULL, text, -1, &status);
    const int32_t length = unorm2_normalize(composer, wide, -1, joined, room, &status);
    u_strToUTF8(result, room, NULL, joined, length, &status);
    text = U_SUCCESS(status) ? arena_copy(arena, result) : text;
    arena_free(&scratch);
    return text;
}

/* Text copied from a web page has no-break spaces. */
static const char *plain_spaces(const char *text, Arena *arena) {
    if (!strstr(text, "\u00A0"))
        return text;
    Text plain = {0};
    while (*text) {
        const uint32_t character = text_next(&text);
        text_add_character(&plain, character == 0xA0 ? ' ' : character);
    }
    return text_finish(&plain, arena);
}

/* A list of names that no table holds. Commas and semicolons separate too. */
static bool read_free_list(const Value *value, const char *text) {
    Lines items = {0};
    Text list = {0};
    bool fits = true;
    lines_split(&items, text, strchr(text, '|') ? "|" : ",;");
    for (int at = 0; at < items.count; at++) {
        fits = fits && is_line(items.items[at], NAME_LIMIT);
        text_separate(&list, "|");
        text_add(&list, items.items[at]);
    }
    lines_free(&items);
    value->parsed->text = text_finish(&list, value->arena);
    return fits || refuse_because(value, "an item is too long for a name");
}

static bool read_words(const Value *value) {
    const FieldType type = value->field->type;
    const bool name = type == FIELD_NAME || type == FIELD_REFERENCE;
    if (!is_line(value->text, INT_MAX))
        return refuse_because(value, "it holds a line break, a tab or another control character");
    const char *text = type == FIELD_TEXT && !value->conventions.from_sheet
                           ? value->text
                           : join_accents(plain_spaces(value->text, value->arena), value->arena);
    if (type != FIELD_LIST && !is_line(text, name ? NAME_LIMIT : TEXT_LIMIT))
        return refuse_because(value, name ? "it is too long for a name" : "it is too long");
    if (name && strchr(text, '|'))
        return refuse(value);
    if (type == FIELD_LIST && !value->field->references)
        return read_free_list(value, text);
    value->parsed->text = text;
    return true;
}

bool field_parse_as(const Field *field, const char *typed, Conventions conventions, Arena *arena,
                    Parsed *parsed, Error *error) {
    const Value value = {field, text_trim(arena, typed), conventions, arena, parsed, error};
    *parsed = (Parsed){.text = field->fallback ? field->fallback : ""};
    if (!*value.text)
        return !field_is_required(field) || refuse(&value);
    if (field_choices(field))
        return read_choice(&value);
    if (field->type == FIELD_TIME)
        return read_time(&value);
    if (field->type == FIELD_DATE)
        return read_date(&value);
    return field_is_numeric(field) ? read_number(&value) : read_words(&value);
}

bool field_parse(const Field *field, const char *typed, Arena *arena, Parsed *parsed,
                 Error *error) {
    return field_parse_as(field, typed, (Conventions){0}, arena, parsed, error);
}

int parse_name(const char *kind, const char *typed, const Lines *names, Error *error) {
    for (int at = 0; at < names->count; at++)
        if (text_alike(names->items[at], typed))
            return at;
    const char *nearest = text_nearest(typed, names->items, names->count);
    error_format(error, "there is no %s \"%.*s\"; ", kind, (int)text_fit(typed, QUOTED_WIDTH),
                 typed);
    if (nearest)
        error_format(error, "%sdid you mean \"%s\"?", error->message, nearest);
    for (int at = 0; !nearest && at < names->count; at++)
        error_format(error, "%s%s%s", error->message, at ? ", " : "choose from ", names->items[at]);
    return NONE;
}

/* The next character of a heading that counts, in lower case; 0 at its end. */
static int next_letter(const char **cursor) {
    while (**cursor) {
        const uint32_t character = text_next(cursor);
        if (character < 0x80 && !strchr(" \t\r\n_-.*:'", (int)character))
            return tolower((int)character);
        if (character >= 0x80 && character != 0xA0 && character != 0xFEFF)
            return (int)character;
    }
    return 0;
}

/* `name` may end at a bar, as an alias does. */
bool parse_same_heading(const char *heading, const char *name) {
    for (;;) {
        const int wanted = next_letter(&name), found = next_letter(&heading);
        if (wanted == 0 || wanted == '|')
            return found == 0;
        if (wanted != found)
            return false;
    }
}

bool field_has_alias(const Field *field, const char *heading) {
    return parse_heading_among(heading, field->aliases);
}

bool parse_heading_among(const char *heading, const char *names) {
    for (const char *alias = names; alias; alias = strchr(alias, '|')) {
        alias += *alias == '|';
        if (parse_same_heading(heading, alias))
            return true;
    }
    return false;
}
