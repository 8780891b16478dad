/* A referral: to and from records, and how it relates to others. */
#include "booking/booking.h"

#include "base/number.h"

/* Echoes that are wanted further apart than this are for two referrals. */
enum { SAME_REFERRAL_DAYS = 42 };
enum { MONTHS_PER_YEAR = 12 };

#define AT(member) offsetof(Request, member)

/* Where each column of the requests table is kept. */
static const struct {
    const char *name;
    size_t offset;
} text_columns[] = {{"patient", AT(patient)},
                    {"echo_type", AT(type)},
                    {"type", AT(type)},
                    {"name", AT(name)},
                    {"phone", AT(phone)},
                    {"referrer", AT(referrer)},
                    {"inpatient_at", AT(inpatient_at)},
                    {"referral", AT(referral)},
                    {"priority", AT(priority)},
                    {"other_details", AT(note)},
                    {"wished_hospital", AT(wished_hospital)},
                    {"wished_specialist", AT(wished_specialist)}},
  date_columns[] = {{"birth_date", AT(birth_date)},
                    {"not_before", AT(not_before)},
                    {"due_by", AT(due_by)},
                    {"asked_on", AT(asked_on)}};

static const char **text_at(Request *request, int column) {
    return (const char **)(void *)((char *)request + text_columns[column].offset);
}

static Date *date_at(Request *request, int column) {
    return (Date *)(void *)((char *)request + date_columns[column].offset);
}

static bool has_field(const Record *record, const char *name) {
    return fields_find(record->fields, name) != NONE;
}

Request request_blank(void) {
    Request request = {0};
    for (int at = 0; at < COUNT(text_columns); at++)
        *text_at(&request, at) = "";
    for (int at = 0; at < COUNT(date_columns); at++)
        *date_at(&request, at) = NO_DATE;
    return request;
}

void request_read_record(Request *request, const Record *record) {
    for (int at = 0; at < COUNT(text_columns); at++)
        if (has_field(record, text_columns[at].name))
            *text_at(request, at) = record_text(record, text_columns[at].name);
    for (int at = 0; at < COUNT(date_columns); at++)
        if (has_field(record, date_columns[at].name))
            *date_at(request, at) = record_int(record, date_columns[at].name);
    if (has_field(record, "urgency"))
        request->urgency = record_int(record, "urgency");
    if (has_field(record, "repeat_months"))
        request->repeat_months = record_int(record, "repeat_months");
    if (has_field(record, "short_notice"))
        request->short_notice = record_flag(record, "short_notice");
    if (has_field(record, "part_of_day"))
        request->wished_part = (DayPart)int_max(ANY_TIME, record_int(record, "part_of_day"));
}

Request request_from_record(const Record *record) {
    Request request = request_blank();
    request_read_record(&request, record);
    return request;
}

static void put_text(Record *record, const char *name, const char *text) {
    if (has_field(record, name))
        record_set(record, name, text);
}

static void put_count(Record *record, const char *name, int count) {
    put_text(record, name, count ? label_number(count, 0).text : "");
}

void request_to_record(const Request *request, Record *record) {
    Request copy = *request;
    for (int at = 0; at < COUNT(text_columns); at++)
        put_text(record, text_columns[at].name, *text_at(&copy, at));
    for (int at = 0; at < COUNT(date_columns); at++) {
        const Date date = *date_at(&copy, at);
        put_text(record, date_columns[at].name, date == NO_DATE ? "" : date_iso(date).text);
    }
    put_count(record, "urgency", request->urgency);
    put_count(record, "repeat_months", request->repeat_months);
    put_text(record, "short_notice", request->short_notice ? "yes" : "no");
    put_text(record, "part_of_day", day_part_names[request->wished_part]);
}

bool request_equal(const Request *a, const Request *b) {
    Request first = *a, second = *b;
    bool equal = a->urgency == b->urgency && a->repeat_months == b->repeat_months &&
                 a->short_notice == b->short_notice && a->wished_part == b->wished_part;
    for (int at = 0; at < COUNT(text_columns); at++)
        equal &= text_equal(*text_at(&first, at), *text_at(&second, at));
    for (int at = 0; at < COUNT(date_columns); at++)
        equal &= *date_at(&first, at) == *date_at(&second, at);
    return equal;
}

void request_inherit(Request *request, const Request *stored) {
    Request earlier = *stored;
    for (int at = 0; at < COUNT(text_columns); at++)
        if (!**text_at(request, at))
            *text_at(request, at) = *text_at(&earlier, at);
    for (int at = 0; at < COUNT(date_columns); at++)
        if (*date_at(request, at) == NO_DATE)
            *date_at(request, at) = *date_at(&earlier, at);
    if (!request->urgency)
        request->urgency = stored->urgency;
    if (!request->repeat_months)
        request->repeat_months = stored->repeat_months;
    if (request->wished_part == ANY_TIME)
        request->wished_part = stored->wished_part;
    request->short_notice |= stored->short_notice;
    request->id = stored->id;
}

/* Whether it gives a reason of its own for being wanted when it is. */
static bool states_need(const Request *request) {
    return request->urgency || *request->priority || *request->inpatient_at ||
           request->due_by != NO_DATE || request->not_before != NO_DATE;
}

bool request_is_again(const Request *asked, const Request *stored, Date today) {
    if (*asked->referral && *stored->referral)
        return text_alike(asked->referral, stored->referral);
    const bool dated = asked->asked_on != NO_DATE && stored->asked_on != NO_DATE;
    if (dated ? asked->asked_on != stored->asked_on : *asked->referral != '\0')
        return false;
    const Date wanted = int_max(today, asked->not_before),
               planned = int_max(today, stored->not_before);
    if (wanted < planned && states_need(asked))
        return false;
    return abs(wanted - planned) <= SAME_REFERRAL_DAYS;
}

Date request_waits_from(const Request *request) {
    return int_max(request->asked_on, request->not_before);
}

/* The 31st becomes the last day of a shorter month. */
static Date months_later(Date date, int months) {
    enum { SHORTEST_MONTH = 28 };
    const CivilDate civil = date_split(date);
    const int month = civil.month - 1 + months;
    Date later = NO_DATE;
    for (int day = civil.day; later == NO_DATE && day >= int_min(civil.day, SHORTEST_MONTH); day--)
        later = date_of(civil.year + month / MONTHS_PER_YEAR, month % MONTHS_PER_YEAR + 1, day);
    return later;
}

Request request_repeat(const Request *request, Date done_on) {
    Request next = *request;
    next.id = 0;
    next.referral = next.inpatient_at = next.note = next.priority = "";
    next.urgency = next.notice_days = 0;
    next.asked_on = done_on;
    next.not_before = months_later(done_on, request->repeat_months);
    next.due_by = NO_DATE;
    return next;
}

bool request_is_missed_by(const Request *request, const Place *place) {
    return request->due_by != NO_DATE && minute_date(place->starts) > request->due_by;
}

Label request_patient(const Request *request) {
    if (*request->name)
        return label_format("%s (%s)", request->patient, request->name);
    return label_format("%s", *request->patient ? request->patient : ERASED_PATIENT);
}
