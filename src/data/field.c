#include "data/field.h"

#include <math.h>

int fields_count(const Field *fields) {
    int count = 0;
    while (fields && fields[count].name)
        count++;
    return count;
}

int fields_find(const Field *fields, const char *name) {
    for (int at = 0; fields && fields[at].name; at++)
        if (text_equal(fields[at].name, name))
            return at;
    return NONE;
}

Field *fields_join(Arena *arena, const Field *first, const Field *second) {
    const int before = fields_count(first), total = before + fields_count(second);
    Field *joined = NEW(arena, Field, total + 1);
    for (int at = 0; at < total; at++)
        joined[at] = at < before ? first[at] : second[at - before];
    return joined;
}

bool field_is_required(const Field *field) {
    return !field->optional && !field->fallback && !field->derived && field->type != FIELD_LIST;
}

bool field_is_default(const Field *field, const char *canonical) {
    return text_equal(canonical, field->fallback ? field->fallback : "");
}

bool field_is_numeric(const Field *field) {
    return field->type >= FIELD_INTEGER && field->type <= FIELD_TIME;
}

const char *const *field_choices(const Field *field) {
    static const char *const flag_words[] = {"no", "yes", NULL};
    if (field->type == FIELD_FLAG)
        return flag_words;
    return field->type == FIELD_WEEKDAY ? weekday_names : field->choices;
}

static Label one_of(const char *const *choices) {
    Text words = {0};
    for (int at = 0; choices[at]; at++) {
        text_separate(&words, choices[at + 1] ? ", " : " or ");
        text_add(&words, choices[at]);
    }
    const Label label = label_format("%s", text_string(&words));
    text_free(&words);
    return label;
}

static Label ranged(const Field *field, const char *kind, const char *hint) {
    return label_format("%s from %s to %s%s", kind, field_from_number(field, field->min).text,
                        field_from_number(field, field->max).text, hint);
}

Label field_expectation(const Field *field) {
    switch (field->type) {
    case FIELD_NAME:
        return label_format("a name of up to %d characters, without | or control characters",
                            NAME_LIMIT);
    case FIELD_TEXT:
        return label_format("one line of up to %d characters", TEXT_LIMIT);
    case FIELD_INTEGER:
        return ranged(field, "a whole number", "");
    case FIELD_MINUTES:
        return ranged(field, "minutes", "");
    case FIELD_NUMBER:
        return ranged(field, "a number", "");
    case FIELD_SHARE:
        return ranged(field, "a share", ", such as 0.9 or 90%");
    case FIELD_HOURS:
        return ranged(field, "hours", ", such as 26.5 or 26:30");
    case FIELD_TIME:
        return field->max > 0 ? ranged(field, "a time", "")
                              : label_format("a time of day, such as 08:00 or 14:30");
    case FIELD_DATE:
        return label_format("a date, such as 2027-01-31");
    case FIELD_FLAG:
        return label_format("yes or no");
    case FIELD_WEEKDAY:
    case FIELD_CHOICE:
        return one_of(field_choices(field));
    case FIELD_REFERENCE:
        if (field->or_references)
            return label_format("a name from %s or %s", field->references, field->or_references);
        return field->or_word
                   ? label_format("%s, or a name from %s", field->or_word, field->references)
                   : label_format("a name from %s", field->references);
    case FIELD_LIST:
        break;
    }
    if (!field->references)
        return label_format("names, joined by |");
    return label_format("names from %s, joined by |", field->references);
}

double field_to_number(const Field *field, const char *canonical) {
    const char *const *choices = field_choices(field);
    if (choices) {
        for (int at = 0; choices[at]; at++)
            if (text_equal(choices[at], canonical))
                return at;
        return field->type == FIELD_FLAG ? 0 : NONE;
    }
    if (field->type == FIELD_DATE)
        return date_from_iso(canonical);
    char *rest;
    const double number = strtod(canonical, &rest);
    if (field->type == FIELD_TIME && *rest == ':')
        return number * 60 + strtod(rest + 1, NULL);
    return field->type == FIELD_HOURS ? round(number * 60) : number;
}

Label field_from_number(const Field *field, double number) {
    const char *const *choices = field_choices(field);
    if (choices)
        return label_format("%s", choices[(int)number]);
    if (field->type == FIELD_DATE)
        return date_iso((Date)number);
    if (field->type == FIELD_TIME)
        return clock_label((int)number);
    return field->type == FIELD_HOURS ? label_number(number / 60, 3) : label_number(number, 9);
}

Label field_display(const Field *field, const char *canonical) {
    Text text = {0};
    for (const char *at = canonical; *at; at++) {
        if (field->type == FIELD_LIST && *at == '|')
            text_add(&text, ", ");
        else
            text_add_bytes(&text, at, 1);
    }
    const Label label = label_format("%s", text_string(&text));
    text_free(&text);
    return label;
}
