#include "io/ical_read.h"

#include "base/number.h"

#include <libical/ical.h>
#include <strings.h>

/* In all the file's rules together, so that a rule from long ago cannot take long. */
enum { REPEAT_BUDGET = 200000 };

typedef struct {
    Arena *arena, scratch;
    Sheet *sheet;
    Error *error;
    Date first, last; /* of the repeats that are wanted */
    Index left_out;   /* "UID DATE" of repeats that are excluded, or have an event of their own */
    int *lines;       /* by event */
    int event_count, repeats;
    int timed_count, first_timed_line;
} CalendarReader;

typedef struct {
    icalcomponent *component;
    int line, days;
    const char *summary, *status;
} Holiday;

static Date day_of(struct icaltimetype time) {
    return date_of(time.year, time.month, time.day);
}

static const char *or_nothing(const char *text) {
    return text ? text : "";
}

static const char *repeat_key(CalendarReader *reader, icalcomponent *event, Date date) {
    return arena_format(&reader->scratch, "%.200s %d", or_nothing(icalcomponent_get_uid(event)),
                        date);
}

static void add_cells(CalendarReader *reader, int line, const char *const texts[4]) {
    SheetRow *row = sheet_add_row(reader->sheet, reader->arena, line, 4);
    for (int column = 0; column < row->count; column++)
        row->cells[column].text = texts[column];
}

static bool refuse_size(const CalendarReader *reader) {
    return FAIL(reader->error, "%s: has more than the limit of %s. Export fewer years.",
                reader->sheet->source, label_count(CALENDAR_EVENT_LIMIT, "event", "events").text);
}

static bool add_occurrence(CalendarReader *reader, const Holiday *holiday, Date date) {
    const bool stands_in =
        icalcomponent_get_first_property(holiday->component, ICAL_RECURRENCEID_PROPERTY);
    if (date == NO_DATE ||
        (!stands_in &&
         index_get(&reader->left_out, repeat_key(reader, holiday->component, date)) != NONE))
        return true;
    if (reader->sheet->row_count > CALENDAR_EVENT_LIMIT)
        return refuse_size(reader);
    const char *first = arena_copy(reader->arena, date_iso(date).text),
               *last = holiday->days > 1
                           ? arena_copy(reader->arena, date_iso(date + holiday->days - 1).text)
                           : "";
    add_cells(reader, holiday->line, CHOICES(first, last, holiday->summary, holiday->status));
    return true;
}

static bool refuse_event(const CalendarReader *reader, int line, const char *cause) {
    return FAIL(reader->error, "%s:%d: this event %s. Mend or remove it.", reader->sheet->source,
                line, cause);
}

static bool add_repeats(CalendarReader *reader, const Holiday *holiday, icalproperty *property) {
    const struct icalrecurrencetype rule = icalproperty_get_rrule(property);
    struct icaltimetype start = icalcomponent_get_dtstart(holiday->component);
    start = (struct icaltimetype){start.year, start.month, start.day, .is_date = 1};
    icalrecur_iterator *repeats =
        rule.freq >= ICAL_DAILY_RECURRENCE ? icalrecur_iterator_new(rule, start) : NULL;
    if (!repeats)
        return refuse_event(reader, holiday->line, "repeats by a rule that cannot be followed");
    bool added = true;
    while (added) {
        const Date date = day_of(icalrecur_iterator_next(repeats));
        if (date == NO_DATE || date > reader->last)
            break;
        if (++reader->repeats > REPEAT_BUDGET)
            added = refuse_size(reader);
        else if (date + holiday->days > reader->first)
            added = add_occurrence(reader, holiday, date);
    }
    icalrecur_iterator_free(repeats);
    return added;
}

/* 0 unless it takes whole days. Some programs write those as from 00:00 to 00:00 or to 23:59. */
static int count_days(icalcomponent *event) {
    const struct icaltimetype start = icalcomponent_get_dtstart(event),
                              end = icalcomponent_get_dtend(event);
    const int days = day_of(end) == NO_DATE ? 0 : day_of(end) - day_of(start);
    if (start.is_date)
        return int_max(1, days);
    if (start.hour != 0 || start.minute != 0)
        return 0;
    if (end.hour == 23 && end.minute == 59)
        return int_max(0, days + 1);
    return end.hour == 0 && end.minute == 0 ? int_max(1, days) : 0;
}

/* A country's calendar may also list days that are only observed, such as Halloween. */
static const char *status_of(icalcomponent *event) {
    if (text_starts_with(or_nothing(icalcomponent_get_description(event)), "Observance"))
        return "Observance";
    const icalproperty_status status = icalcomponent_get_status(event);
    if (status == ICAL_STATUS_CANCELLED)
        return "Cancelled";
    return status == ICAL_STATUS_TENTATIVE ? "Tentative" : "";
}

/* libical drops a line that it cannot read, and leaves a note in its place. */
static bool has_unreadable_time(icalcomponent *event) {
    for (icalproperty *note = icalcomponent_get_first_property(event, ICAL_XLICERROR_PROPERTY);
         note; note = icalcomponent_get_next_property(event, ICAL_XLICERROR_PROPERTY))
        for (const char *const *name = CHOICES("DTEND", "DURATION", "RRULE", "RDATE", "EXDATE");
             *name; name++)
            if (strstr(or_nothing(icalproperty_get_xlicerror(note)), *name))
                return true;
    return false;
}

static bool add_event(CalendarReader *reader, icalcomponent *event, int line) {
    const Date date = day_of(icalcomponent_get_dtstart(event));
    if (date == NO_DATE || has_unreadable_time(event))
        return refuse_event(reader, line, "has a date that is missing or cannot be read");
    const char *summary = or_nothing(icalcomponent_get_summary(event));
    const Holiday holiday = {event, line, count_days(event),
                             arena_copy_part(reader->arena, summary, strnlen(summary, TEXT_LIMIT)),
                             status_of(event)};
    if (holiday.days == 0) {
        if (reader->timed_count++ == 0)
            reader->first_timed_line = line;
        return true;
    }
    icalproperty *rule = icalcomponent_get_first_property(event, ICAL_RRULE_PROPERTY);
    bool added =
        rule ? add_repeats(reader, &holiday, rule) : add_occurrence(reader, &holiday, date);
    /* Gathered first, since a component has only one cursor for its properties. */
    Date *more = NULL;
    int count = 0;
    for (icalproperty *extra = icalcomponent_get_first_property(event, ICAL_RDATE_PROPERTY); extra;
         extra = icalcomponent_get_next_property(event, ICAL_RDATE_PROPERTY))
        *APPEND(&reader->scratch, more, count) = day_of(icalproperty_get_rdate(extra).time);
    for (int at = 0; added && at < count; at++)
        added = add_occurrence(reader, &holiday, more[at]);
    return added;
}

static void note_exceptions(CalendarReader *reader, icalcomponent *event) {
    Date *dates = NULL;
    int count = 0;
    *APPEND(&reader->scratch, dates, count) = day_of(icalcomponent_get_recurrenceid(event));
    for (icalproperty *skipped = icalcomponent_get_first_property(event, ICAL_EXDATE_PROPERTY);
         skipped; skipped = icalcomponent_get_next_property(event, ICAL_EXDATE_PROPERTY))
        *APPEND(&reader->scratch, dates, count) = day_of(icalproperty_get_exdate(skipped));
    for (int at = 0; at < count; at++)
        index_put(&reader->left_out, &reader->scratch, repeat_key(reader, event, dates[at]), 0);
}

static bool add_events(CalendarReader *reader, icalcomponent *calendar) {
    icalcomponent **events = NULL;
    int count = 0;
    for (icalcomponent *event = icalcomponent_get_first_component(calendar, ICAL_VEVENT_COMPONENT);
         event; event = icalcomponent_get_next_component(calendar, ICAL_VEVENT_COMPONENT))
        *APPEND(&reader->scratch, events, count) = event;
    if (count != reader->event_count)
        return FAIL(reader->error, "%s: the calendar is damaged or cut off. Download it again.",
                    reader->sheet->source);
    for (int at = 0; at < count; at++)
        note_exceptions(reader, events[at]);
    for (int at = 0; at < count; at++)
        if (!add_event(reader, events[at], reader->lines[at]))
            return false;
    return true;
}

static bool begins(const char *text, const char *start) {
    return strncasecmp(text, start, strlen(start)) == 0;
}

/* libical counts no lines, frees what is nested by recursion, and reports a stray END on the
 * terminal. */
static bool survey(CalendarReader *reader, const char *text) {
    enum { DEPTH_LIMIT = 8 };
    int depth = 0;
    for (int line = 1; *text; line++) {
        if (begins(text, "BEGIN:VEVENT"))
            *APPEND(&reader->scratch, reader->lines, reader->event_count) = line;
        depth += begins(text, "BEGIN") - begins(text, "END");
        const size_t length = strcspn(text, "\n");
        if (depth < 0 || depth > DEPTH_LIMIT || length > CELL_SIZE_LIMIT)
            return FAIL(reader->error, "%s:%d: the calendar is damaged here. Download it again.",
                        reader->sheet->source, line);
        if (line > SHEET_ROW_LIMIT || reader->event_count > CALENDAR_EVENT_LIMIT)
            return refuse_size(reader);
        text += length + (text[length] == '\n');
    }
    return true;
}

bool ical_read(const char *text, Date today, Arena *arena, Sheet *sheet, Lines *warnings,
               Error *error) {
    const int year = date_split(today).year;
    CalendarReader reader = {arena, .sheet = sheet, .error = error, .first = date_of(year, 1, 1)};
    reader.last = reader.first + (CALENDAR_YEARS_AHEAD + 1) * 365;
    sheet->is_calendar = true;
    add_cells(&reader, 1, CHOICES("Start date", "End date", "Summary", "Status"));
    bool read = survey(&reader, text);
    icalcomponent *calendar = read ? icalparser_parse_string(text) : NULL;
    if (read && !calendar)
        read = FAIL(error, "%s: the calendar is damaged or cut off. Download it again.",
                    sheet->source);
    read = read && add_events(&reader, calendar);
    if (read && reader.timed_count > 0)
        lines_add(warnings, "%s:%d: left out %s for only part of a day, the first of them here.",
                  sheet->source, reader.first_timed_line,
                  label_count(reader.timed_count, "event that lasts", "events that last").text);
    if (calendar)
        icalcomponent_free(calendar);
    arena_free(&reader.scratch);
    return read;
}
