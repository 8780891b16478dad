#include "store/booking/waits.h"

#include "store/booking/place_sql.h"

static bool read_counts(Query query, Arena *arena, DatedCounts *counted, Error *error) {
    *counted = (DatedCounts){0};
    while (sql_next(&query))
        *APPEND(arena, counted->items, counted->count) = (DatedCount){
            arena_copy(arena, sql_text(&query, 0)), arena_copy(arena, sql_text(&query, 1)),
            sql_date(&query, 2), sql_int(&query, 3), sql_int(&query, 4)};
    return sql_finish(&query, error);
}

/* Each has the columns referral, echo_type, inpatient and starts. The second takes the bookings
 * from the day ?1 on. */
#define UNBOOKED                                                                                   \
    "SELECT referral, echo_type, inpatient_at NOT NULL AS inpatient, NULL AS starts FROM "         \
    "requests UNION ALL SELECT referral, echo_type, b.inpatient, NULL FROM bookings AS b CROSS "   \
    "JOIN published_places AS p ON p.id = place WHERE status = 'waitlist' "
#define BOOKED                                                                                     \
    "SELECT referral, echo_type, b.inpatient, starts " FROM_SHIFTS                                 \
    "CROSS JOIN bookings AS b ON b.place = p.id WHERE s.date >= date(?1, '-1 day') AND starts >= " \
    "unixepoch(?1) / 60 "

bool waits_count_waiting(Store *store, Date day, Arena *arena, DatedCounts *counted, Error *error) {
    return read_counts(
        sql_query(
            store,
            "SELECT echo_type, NULL, max(coalesce(asked_on, ?1), coalesce(not_before, '')) AS "
            "since, count(DISTINCT r.id), 0 FROM (" UNBOOKED "UNION ALL " BOOKED
            "AND (status IN ('booked', 'arrived') "
            " OR status IN ('fulfilled', 'noshow') AND starts >= unixepoch(?1, '+1 day') / 60)"
            ") CROSS JOIN referrals AS r ON r.id = referral WHERE NOT inpatient AND since <= ?1 "
            "GROUP BY 1, 3",
            "D", day),
        arena, counted, error);
}

bool waits_count_referrals(Store *store, Date from, Date to, Arena *arena, DatedCounts *counted,
                           Date *first, Error *error) {
    Query query = sql_query(store, "SELECT min(asked_on) FROM referrals", "");
    *first = sql_next(&query) ? sql_date(&query, 0) : NO_DATE;
    return sql_finish(&query, error) &&
           read_counts(
               sql_query(store,
                         "SELECT coalesce(q.echo_type, p.echo_type) AS type, iif(q.id, "
                         "inpatient_at, iif(b.inpatient, s.hospital, NULL)), "
                         "asked_on, count(*), sum(coalesce(r.urgency, 1) > 1) FROM referrals AS r "
                         "LEFT JOIN requests AS q ON q.referral = r.id "
                         "LEFT JOIN bookings AS b ON b.id = (SELECT max(id) FROM bookings WHERE "
                         "referral = r.id) "
                         "LEFT JOIN published_places AS p ON p.id = b.place LEFT JOIN "
                         "published_shifts AS s ON s.id = p.shift "
                         "WHERE asked_on BETWEEN ? AND ? AND type NOT NULL GROUP BY 1, 2, 3",
                         "DD", from, to),
               arena, counted, error);
}

bool waits_count_places(Store *store, Date from, Date to, Arena *arena, DatedCounts *counted,
                        Error *error) {
    return read_counts(
        sql_query(store,
                  "WITH s AS MATERIALIZED (SELECT id, date, " IS_BLOCKED
                  " AS blocked FROM published_shifts AS s WHERE date BETWEEN ? AND ?) "
                  "SELECT echo_type, NULL, date, sum(NOT inpatient AND NOT blocked), 0 "
                  "FROM s CROSS JOIN published_places AS p ON p.shift = s.id WHERE state <> "
                  "'withdrawn' GROUP BY 1, 3",
                  "DD", from, to),
        arena, counted, error);
}

bool waits_list_sizes(Store *store, Arena *arena, DatedCounts *counted, Error *error) {
    return read_counts(
        sql_query(
            store,
            "SELECT echo_type, NULL, NULL, max(1, CAST((SELECT avg(minutes) FROM lab_hours) / "
            "(SELECT avg(minutes) FROM skills WHERE echo_type = e.echo_type) AS INTEGER)), 0 FROM "
            "echo_types AS e ORDER BY id",
            ""),
        arena, counted, error);
}

bool waits_noshow_share(Store *store, Date from, Date to, double *share, Error *error) {
    Query query = sql_query(store,
                            "SELECT coalesce(avg(status = 'noshow'), 0) " FROM_SHIFTS
                            "CROSS JOIN bookings AS b ON b.place = p.id "
                            "WHERE s.date BETWEEN ? AND ? AND NOT b.inpatient AND status NOT IN "
                            "('cancelled', 'waitlist')",
                            "DD", from, to);
    *share = sql_next(&query) ? sql_number(&query, 0) : 0;
    return sql_finish(&query, error);
}

bool waits_punctuality(Store *store, Date from, Date day, Arena *arena, Punctualities *all,
                       Error *error) {
    *all = (Punctualities){0};
    Query query =
        sql_query(store,
                  "SELECT priority, total(day <= due_by), total(coalesce(day, ?2) > due_by), "
                  "total(day IS NULL AND due_by >= ?2) FROM ("
                  " SELECT referral, date(starts * 60, 'unixepoch') AS day FROM (" UNBOOKED
                  "UNION ALL " BOOKED " AND status IN ('booked', 'arrived', 'fulfilled'))"
                  ") CROSS JOIN referrals AS r ON r.id = referral WHERE due_by NOT NULL "
                  "AND max(coalesce(asked_on, ''), coalesce(not_before, '')) <= ?2 "
                  "GROUP BY 1 ORDER BY priority IS NULL, avg(urgency) DESC",
                  "DD", from, day);
    while (sql_next(&query))
        *APPEND(arena, all->items, all->count) =
            (Punctuality){arena_copy(arena, sql_text(&query, 0)), sql_int(&query, 1),
                          sql_int(&query, 2), sql_int(&query, 3)};
    return sql_finish(&query, error);
}
