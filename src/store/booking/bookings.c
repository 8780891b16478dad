#include "store/booking/bookings.h"

#include "base/number.h"
#include "booking/lookup.h"
#include "booking/patient.h"
#include "data/parse.h"
#include "store/booking/place_sql.h"

/* Of referrals AS r, after the echo type and the inpatient's hospital. */
#define REFERRAL_COLUMNS                                                                           \
    "r.id, t.patient, t.name, t.birth_date, t.phone, r.code, r.referrer, c.priority, "             \
    "c.notice_days, r.urgency, r.not_before, r.due_by, r.asked_on, (SELECT hospital FROM "         \
    "hospitals WHERE hospital = r.hospital), (SELECT specialist FROM specialists WHERE "           \
    "specialist = r.specialist), CASE r.part_of_day WHEN 'morning' THEN 1 WHEN 'afternoon' THEN "  \
    "2 END, r.short_notice, r.repeat_months, r.note "
#define WITH_PATIENT                                                                               \
    "LEFT JOIN patients AS t ON t.id = r.patient LEFT JOIN priorities AS c ON c.priority = "       \
    "r.priority "
#define WITH_REFERRAL "CROSS JOIN referrals AS r ON r.id = b.referral " WITH_PATIENT
#define WITH_PLACE                                                                                 \
    "CROSS JOIN published_places AS p ON p.id = b.place CROSS JOIN published_shifts AS s ON s.id " \
    "= p.shift "

#define SELECT_BOOKINGS                                                                            \
    "SELECT " PLACE_COLUMNS ", b.id, status, moved_from, unannounced, p.echo_type, "               \
    "iif(b.inpatient, s.hospital, NULL), " REFERRAL_COLUMNS
#define FROM_BOOKINGS "FROM bookings AS b " WITH_PLACE WITH_REFERRAL
#define FROM_REFERRALS                                                                             \
    "FROM referrals AS r CROSS JOIN bookings AS b ON b.referral = r.id " WITH_PLACE WITH_PATIENT
#define FROM_DAYS FROM_SHIFTS "CROSS JOIN bookings AS b ON b.place = p.id " WITH_REFERRAL
#define SELECT_REQUESTS                                                                            \
    "SELECT q.echo_type, q.inpatient_at, " REFERRAL_COLUMNS                                        \
    "FROM requests AS q JOIN referrals AS r ON r.id = q.referral " WITH_PATIENT
#define HOLDS_PLACE "status NOT IN ('cancelled', 'waitlist')"
#define OF_PATIENT "r.patient = (SELECT id FROM patients WHERE folded = ?1) "

/* Steps through a row's columns. */
typedef struct {
    const Query *query;
    int column;
    Arena *arena;
} Columns;

static const char *next_text(Columns *row) {
    const char *text = sql_text(row->query, row->column++);
    return *text ? arena_copy(row->arena, text) : "";
}

static int next_int(Columns *row) {
    return sql_int(row->query, row->column++);
}

static Date next_date(Columns *row) {
    return sql_date(row->query, row->column++);
}

static Request read_request(const Query *query, int first, Arena *arena) {
    Columns row = {query, first, arena};
    Request request;
    request.type = next_text(&row);
    request.inpatient_at = next_text(&row);
    request.id = sql_id(query, row.column++);
    request.patient = next_text(&row);
    request.name = next_text(&row);
    request.birth_date = next_date(&row);
    request.phone = next_text(&row);
    request.referral = next_text(&row);
    request.referrer = next_text(&row);
    request.priority = next_text(&row);
    request.notice_days = next_int(&row);
    request.urgency = next_int(&row);
    request.not_before = next_date(&row);
    request.due_by = next_date(&row);
    request.asked_on = next_date(&row);
    request.wished_hospital = next_text(&row);
    request.wished_specialist = next_text(&row);
    request.wished_part = (DayPart)next_int(&row);
    request.short_notice = next_int(&row);
    request.repeat_months = next_int(&row);
    request.note = next_text(&row);
    return request;
}

/* The schema allows no other names. */
static BookingStatus status_named(const char *name) {
    BookingStatus status = BOOKING_BOOKED;
    while (status < BOOKING_WAITLIST && !text_equal(booking_status_names[status], name))
        status++;
    return status;
}

static bool read_bookings(Query query, Arena *arena, Bookings *bookings, Error *error) {
    enum { ID = PLACE_COLUMN_COUNT, STATUS, MOVED_FROM, UNANNOUNCED, REQUEST };
    *bookings = (Bookings){0};
    while (sql_next(&query))
        *APPEND(arena, bookings->items, bookings->count) =
            (Booking){sql_id(&query, ID),
                      status_named(sql_text(&query, STATUS)),
                      sql_int(&query, MOVED_FROM),
                      read_request(&query, REQUEST, arena),
                      place_keep(arena, place_from_row(&query)),
                      sql_int(&query, UNANNOUNCED)};
    return sql_finish(&query, error);
}

bool booking_load(Store *store, int64_t id, Arena *arena, Booking *booking, Error *error) {
    Bookings found;
    if (!read_bookings(sql_query(store, SELECT_BOOKINGS FROM_BOOKINGS "WHERE b.id = ?", "l", id),
                       arena, &found, error))
        return false;
    if (found.count == 0)
        return FAIL(error, "There is no booking %lld. Look it up with `echoplan find PATIENT`.",
                    (long long)id);
    *booking = found.items[0];
    return true;
}

bool bookings_between(Store *store, Date from, Date to, Arena *arena, Bookings *bookings,
                      Error *error) {
    return read_bookings(sql_query(store,
                                   SELECT_BOOKINGS FROM_DAYS
                                   "WHERE s.date BETWEEN ? AND ? AND " HOLDS_PLACE
                                   " ORDER BY p.starts, p.id",
                                   "DD", from, to),
                         arena, bookings, error);
}

bool bookings_past_six_weeks_or_due(Store *store, Date day, Arena *arena, Bookings *bookings,
                                    Error *error) {
    return read_bookings(sql_query(store,
                                   SELECT_BOOKINGS FROM_DAYS
                                   "WHERE s.date >= ? AND p.starts >= ? AND status = 'booked' "
                                   "AND date(p.starts * 60, 'unixepoch') > coalesce(r.due_by, "
                                   "date(r.asked_on, '+42 days'))",
                                   "Di", day - 1, minute_of(day, 0)),
                         arena, bookings, error);
}

bool bookings_count_coming(Store *store, Date today, int *count, Error *error) {
    int64_t value;
    const bool counted =
        sql_value(store, &value, error,
                  "SELECT count(*) " FROM_SHIFTS "CROSS JOIN bookings AS b ON b.place = p.id "
                  "WHERE s.date >= ? AND p.starts >= ? AND status = 'booked'",
                  "Di", today - 1, minute_of(today, 0));
    *count = (int)value;
    return counted;
}

bool bookings_of_patient(Store *store, const char *patient, Arena *arena, Bookings *bookings,
                         Error *error) {
    return read_bookings(sql_query(store,
                                   SELECT_BOOKINGS FROM_REFERRALS "WHERE " OF_PATIENT
                                                                  "ORDER BY p.starts, b.id",
                                   "s", patient_key(arena, patient)),
                         arena, bookings, error);
}

bool bookings_untold(Store *store, Date today, Arena *arena, Bookings *bookings, Error *error) {
    return read_bookings(
        sql_query(store,
                  SELECT_BOOKINGS
                  "FROM bookings AS b INDEXED BY bookings_untold " WITH_PLACE WITH_REFERRAL
                  "WHERE (moved_from IS NOT NULL OR unannounced) AND status = 'booked' "
                  "AND max(p.starts, coalesce(moved_from, 0)) >= ? ORDER BY p.starts, b.id",
                  "i", minute_of(today, 0)),
        arena, bookings, error);
}

bool bookings_late(Store *store, const char *type, Date today, Date due_from, Arena *arena,
                   Bookings *late, Error *error) {
    return read_bookings(
        sql_query(store,
                  SELECT_BOOKINGS FROM_REFERRALS
                  "WHERE r.due_by >= ?1 AND status = 'booked' AND coalesce(p.echo_type = ?2, 1) "
                  "AND p.starts >= max(?3, unixepoch(r.due_by, '+1 day') / 60)",
                  "Dti", due_from, type, minute_of(today, 0)),
        arena, late, error);
}

static int compare_queued(const void *a, const void *b) {
    const int order = booking_compare_waiting(a, b);
    const Booking *first = a, *second = b;
    return order ? order : COMPARE(first->request.id, second->request.id);
}

void bookings_sort_as_waiting(Bookings *bookings) {
    SORT(bookings->items, bookings->count, compare_queued);
}

static bool add_requests(Query query, Arena *arena, Bookings *waiting, Error *error) {
    while (sql_next(&query))
        *APPEND(arena, waiting->items, waiting->count) =
            (Booking){.status = BOOKING_WAITLIST, .request = read_request(&query, 0, arena)};
    bookings_sort_as_waiting(waiting);
    return sql_finish(&query, error);
}

#define LOST_OF_TYPE "status = 'waitlist' AND coalesce(p.echo_type = ?2, 1)"
#define ASKED_OF_TYPE "coalesce(q.echo_type = ?2, 1)"

bool bookings_waiting(Store *store, const char *patient, const char *type, Arena *arena,
                      Bookings *waiting, Error *error) {
    const char *key = patient_key(arena, patient);
    const char *lost = *patient ? SELECT_BOOKINGS FROM_REFERRALS "WHERE " OF_PATIENT
                                                                 "AND " LOST_OF_TYPE
                                : SELECT_BOOKINGS FROM_BOOKINGS "WHERE " LOST_OF_TYPE;
    const char *asked = *patient ? SELECT_REQUESTS "WHERE " OF_PATIENT "AND " ASKED_OF_TYPE
                                 : SELECT_REQUESTS "WHERE " ASKED_OF_TYPE;
    return read_bookings(sql_query(store, lost, "st", key, type), arena, waiting, error) &&
           add_requests(sql_query(store, asked, "st", key, type), arena, waiting, error);
}

bool referral_load(Store *store, int64_t id, Arena *arena, Booking *standing, Error *error) {
    Bookings found = {0};
    *standing = (Booking){.status = BOOKING_CANCELLED, .request = request_blank()};
    if (!add_requests(sql_query(store, SELECT_REQUESTS "WHERE r.id = ?", "l", id), arena, &found,
                      error))
        return false;
    if (found.count == 0 &&
        !read_bookings(
            sql_query(
                store,
                SELECT_BOOKINGS FROM_REFERRALS
                "WHERE r.id = ? ORDER BY status IN ('cancelled', 'noshow'), b.id DESC LIMIT 1",
                "l", id),
            arena, &found, error))
        return false;
    if (found.count > 0) {
        *standing = found.items[0];
        return true;
    }
    Query query = sql_query(store,
                            "SELECT NULL, NULL, " REFERRAL_COLUMNS
                            "FROM referrals AS r " WITH_PATIENT "WHERE r.id = ?",
                            "l", id);
    if (sql_next(&query))
        standing->request = read_request(&query, 0, arena);
    return sql_finish(&query, error);
}

bool referral_find(Store *store, const char *code, Arena *arena, Booking *standing, Error *error) {
    int64_t id;
    *standing = (Booking){.status = BOOKING_CANCELLED, .request = request_blank()};
    return sql_value(store, &id, error, "SELECT id FROM referrals WHERE code = ?", "t", code) &&
           (!id || referral_load(store, id, arena, standing, error));
}

bool referral_list_others(Store *store, const Request *request, Date today, Lines *others,
                          Error *error) {
    Arena scratch = {0};
    Bookings booked = {0}, waiting = {0};
    const bool loaded =
        bookings_of_patient(store, request->patient, &scratch, &booked, error) &&
        bookings_waiting(store, request->patient, request->type, &scratch, &waiting, error);
    for (int at = 0; at < booked.count; at++) {
        const Booking *other = &booked.items[at];
        if (other->request.id != request->id && other->status <= BOOKING_ARRIVED &&
            text_equal(other->request.type, request->type) &&
            minute_date(other->place.starts) >= today)
            lines_add(others, "%s already has booking %lld for %s, on %s.", request->patient,
                      (long long)other->id, request->type,
                      minute_label_on(other->place.starts, today).text);
    }
    for (int at = 0; at < waiting.count; at++) {
        const Request *other = &waiting.items[at].request;
        if (other->id == request->id)
            continue;
        if (other->not_before > today)
            lines_add(others, "%s already has a %s planned from %s, which stays.", request->patient,
                      request->type, date_label_on(other->not_before, today).text);
        else
            lines_add(others, "%s already waits for a %s, and still does.", request->patient,
                      request->type);
    }
    arena_free(&scratch);
    return loaded;
}

/* NO_DATE if the words are no date. */
static Date read_date(const char *words, DateOrder order, Arena *arena) {
    static const Field field = {"birth_date", FIELD_DATE};
    Parsed parsed;
    Error ignored;
    const bool read =
        field_parse_as(&field, words, (Conventions){.dates = order}, arena, &parsed, &ignored);
    return read ? date_from_iso(parsed.text) : NO_DATE;
}

/* The booking's number must be spelt exactly, or the id 0042 would find a stranger's booking 42. */
#define EXACT_BOOKING "(b.id = ?2 AND CAST(b.id AS TEXT) = ?2)"
#define EXACT_REFERRALS                                                                            \
    "SELECT id FROM referrals WHERE patient IN (SELECT id FROM patients WHERE folded = ?1 UNION "  \
    "ALL SELECT id FROM patients WHERE birth_date IN (?3, ?4)) UNION ALL SELECT id FROM "          \
    "referrals WHERE code = ?2"

/* A date with two readings finds those born on either. */
static bool find_exactly(Store *store, const char *words, Arena *arena, Found *found,
                         Error *error) {
    const char *key = patient_key(arena, words);
    const Date day_first = read_date(words, DATES_DAY_FIRST, arena),
               month_first = read_date(words, DATES_MONTH_FIRST, arena);
    return read_bookings(sql_query(store,
                                   SELECT_BOOKINGS FROM_BOOKINGS
                                   "WHERE b.referral IN (" EXACT_REFERRALS ") OR " EXACT_BOOKING
                                   " ORDER BY t.folded IS ?1 DESC, b.id DESC LIMIT ?5",
                                   "ssDDi", key, words, day_first, month_first, FOUND_LIMIT),
                         arena, &found->bookings, error) &&
           add_requests(sql_query(store, SELECT_REQUESTS "WHERE r.id IN (" EXACT_REFERRALS ")",
                                  "ssDD", key, words, day_first, month_first),
                        arena, &found->requests, error);
}

#define PATIENT_FITS "fits_lookup(name, patient, phone, birth_date, former_ids)"
#define NOTE_FITS "(note IS NOT NULL AND fits_lookup(note))"
enum { MOST_TEXTS = 5 };

static void fits_lookup(sqlite3_context *context, int count, sqlite3_value **values) {
    const char *texts[MOST_TEXTS];
    int filled = 0;
    for (int at = 0; at < count && at < MOST_TEXTS; at++)
        if (sqlite3_value_type(values[at]) == SQLITE_TEXT)
            texts[filled++] = (const char *)sqlite3_value_text(values[at]);
    sqlite3_result_int(context, lookup_fits(sqlite3_user_data(context), texts, filled));
}

/* No index can answer this: it reads every patient. */
static bool find_by_parts(Store *store, const char *words, Arena *arena, Found *found,
                          Error *error) {
    Lookup lookup = lookup_new(words, arena);
    const int code =
        sqlite3_create_function(store->db, "fits_lookup", -1, SQLITE_UTF8 | SQLITE_DIRECTONLY,
                                &lookup, fits_lookup, NULL, NULL);
    if (code != SQLITE_OK) {
        sql_explain(store, code, error);
        return false;
    }
    return read_bookings(sql_query(store,
                                   SELECT_BOOKINGS FROM_BOOKINGS
                                   "WHERE b.id IN (SELECT id FROM bookings WHERE referral IN ("
                                   " SELECT id FROM referrals WHERE patient IN (SELECT id FROM "
                                   "patients WHERE " PATIENT_FITS ")"
                                   " UNION ALL SELECT id FROM referrals WHERE " NOTE_FITS
                                   ") ORDER BY id DESC LIMIT ?) ORDER BY b.id DESC",
                                   "i", FOUND_LIMIT),
                         arena, &found->bookings, error) &&
           add_requests(sql_query(store,
                                  SELECT_REQUESTS
                                  "WHERE " NOTE_FITS " OR EXISTS "
                                  "(SELECT 1 FROM patients WHERE id = r.patient AND " PATIENT_FITS
                                  ")",
                                  ""),
                        arena, &found->requests, error);
}

bool bookings_find(Store *store, const char *words, Arena *arena, Found *found, Error *error) {
    *found = (Found){0};
    return find_exactly(store, words, arena, found, error) &&
           (found->bookings.count + found->requests.count > 0 ||
            find_by_parts(store, words, arena, found, error));
}

/* An overbooking was made for one patient, and goes when they leave it. */
static bool release_place(Store *store, const Booking *booking, Error *error) {
    const int64_t kept = booking_holds_place(booking) ? booking->place.id : 0;
    return sql_run(
        store, error,
        "UPDATE published_places SET urgency = NULL, "
        "state = iif(overbooked AND id <> ?2, 'withdrawn', 'free') WHERE state = 'taken' "
        "AND id = (SELECT place FROM bookings WHERE id = ?1 AND " HOLDS_PLACE ")",
        "ll", booking->id, kept);
}

static bool take_place(Store *store, const Booking *booking, Error *error) {
    return sql_run(store, error,
                   "UPDATE published_places SET state = 'taken', urgency = nullif(?, 0) WHERE id = "
                   "? AND state = 'free'",
                   "il", booking->request.urgency, booking->place.id) &&
           (sqlite3_changes(store->db) == 1 ||
            FAIL(error, "The place on %s is no longer free. Choose another.",
                 minute_label(booking->place.starts).text));
}

static bool log_unasked_move(Store *store, const Booking *booking, Error *error) {
    Arena scratch = {0};
    Booking before;
    bool logged = booking_load(store, booking->id, &scratch, &before, error);
    if (logged && place_is_news(&before.place, &booking->place))
        logged = sql_run(store, error,
                         "INSERT INTO history (at, user, summary, confidential, state) VALUES "
                         "(unixepoch(), ?, ?, 1, 'final')",
                         "ss", store->identity.user,
                         booking_move_summary(booking, &before.place, &scratch));
    arena_free(&scratch);
    return logged;
}

#define BOOKING_COLUMNS "place, status, moved_from, inpatient, referral, unannounced"
#define BOOKING_VALUES "?2, ?3, nullif(?4, 0), ?5, ?6, ?7"

static bool write_booking(Store *store, Booking *booking, Error *error) {
    return sql_value(store, &booking->id, error,
                     "INSERT INTO bookings (id, " BOOKING_COLUMNS ") "
                     "VALUES (nullif(?1, 0), " BOOKING_VALUES ") ON CONFLICT (id) "
                     "DO UPDATE SET (" BOOKING_COLUMNS ") = (" BOOKING_VALUES ") RETURNING id",
                     "llsiili", booking->id, booking->place.id,
                     booking_status_names[booking->status], booking->moved_from,
                     *booking->request.inpatient_at != '\0', booking->request.id,
                     booking->unannounced);
}

bool booking_save(Store *store, Booking *booking, Error *error) {
    if (!booking->request.id && !referral_save(store, &booking->request, error))
        return false;
    if (booking->id && booking_is_untold(booking) && !log_unasked_move(store, booking, error))
        return false;
    if (booking->id && !release_place(store, booking, error))
        return false;
    if (booking_holds_place(booking) && !take_place(store, booking, error))
        return false;
    return write_booking(store, booking, error) &&
           (booking_is_over(booking) ||
            sql_run(store, error, "DELETE FROM requests WHERE referral = ?", "l",
                    booking->request.id));
}

bool bookings_activity(Store *store, Date from, Date to, Arena *arena, Activities *activities,
                       Error *error) {
    *activities = (Activities){0};
    /* Places count for the group they were planned for, and bookings for the patient's own. */
    Query query = sql_query(
        store,
        "SELECT CAST(julianday(date) - julianday(?1) AS INTEGER) / 7, echo_type, inpatient_at, "
        "sum(status = ''), sum(status <> '' AND " HOLDS_PLACE "), sum(status = 'fulfilled'), "
        "sum(status = 'noshow'), sum(status = 'cancelled'), total(iif(" HOLDS_PLACE ", waited, 0)) "
        "FROM (SELECT date, echo_type, iif(inpatient, hospital, '') AS inpatient_at, "
        " '' AS status, 0 AS waited " FROM_SHIFTS
        " WHERE date BETWEEN ?1 AND ?2 AND state <> 'withdrawn' AND NOT overbooked "
        " UNION ALL SELECT date, echo_type, iif(b.inpatient, s.hospital, ''), status, "
        " max(0, starts / 1440 - unixepoch(max(asked_on, coalesce(not_before, ''))) / "
        "86400) " FROM_SHIFTS " CROSS JOIN bookings AS b ON b.place = p.id CROSS JOIN referrals AS "
        "r ON r.id = b.referral WHERE date BETWEEN ?1 AND ?2) "
        "GROUP BY 1, 2, 3",
        "DD", from, to);
    while (sql_next(&query))
        *APPEND(arena, activities->items, activities->count) =
            (Activity){from + DAYS_PER_WEEK * sql_int(&query, 0),
                       arena_copy(arena, sql_text(&query, 1)),
                       arena_copy(arena, sql_text(&query, 2)),
                       sql_int(&query, 3),
                       sql_int(&query, 4),
                       sql_int(&query, 5),
                       sql_int(&query, 6),
                       sql_int(&query, 7),
                       (long)sql_id(&query, 8)};
    return sql_finish(&query, error);
}
