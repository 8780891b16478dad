#include "store/weeks.h"

#include "store/sql.h"

#include <math.h>

static const char *kept_text(const Query *query, int column, Arena *arena) {
    return arena_copy(arena, sql_text(query, column));
}

static bool load_people(Store *store, Date from, Arena *arena, RotaCalendar *calendar,
                        Error *error) {
    Query query = sql_query(store,
                            "SELECT person, \"from\", coalesce(\"to\", \"from\") AS last, "
                            "CASE part WHEN 'morning' THEN 1 WHEN 'afternoon' THEN 2 END "
                            "FROM leave WHERE last >= ? ORDER BY id",
                            "D", from);
    while (sql_next(&query))
        *APPEND(arena, calendar->leave, calendar->leave_count) =
            (Leave){kept_text(&query, 0, arena), sql_date(&query, 1), sql_date(&query, 2),
                    (LeavePart)sql_int(&query, 3)};
    if (!sql_finish(&query, error))
        return false;
    query = sql_query(
        store,
        "SELECT specialist, starts, ends FROM specialists WHERE coalesce(starts, ends) IS NOT NULL",
        "");
    while (sql_next(&query))
        *APPEND(arena, calendar->employments, calendar->employment_count) =
            (Employment){kept_text(&query, 0, arena), sql_date(&query, 1),
                         *sql_text(&query, 2) ? sql_date(&query, 2) : INT_MAX};
    if (!sql_finish(&query, error))
        return false;
    query = sql_query(
        store, "SELECT locum, works_like, date FROM locums WHERE date >= ? ORDER BY id", "D", from);
    while (sql_next(&query))
        *APPEND(arena, calendar->locums, calendar->locum_count) =
            (Locum){kept_text(&query, 0, arena), kept_text(&query, 1, arena), sql_date(&query, 2)};
    return sql_finish(&query, error);
}

static bool load_labs(Store *store, Date from, Arena *arena, RotaCalendar *calendar, Error *error) {
    Query query = sql_query(
        store,
        "SELECT hospital, lab, date, coalesce(\"to\", date) AS last FROM closures WHERE last >= ?",
        "D", from);
    while (sql_next(&query))
        *APPEND(arena, calendar->closures, calendar->closure_count) =
            (Closure){kept_text(&query, 0, arena), kept_text(&query, 1, arena), sql_date(&query, 2),
                      sql_date(&query, 3)};
    if (!sql_finish(&query, error))
        return false;
    query = sql_query(
        store,
        "SELECT lab, shift, date, minutes, max_overtime_minutes FROM extra_hours WHERE date >= ?",
        "D", from);
    while (sql_next(&query))
        *APPEND(arena, calendar->extra_hours, calendar->extra_hours_count) =
            (ExtraHours){kept_text(&query, 0, arena), kept_text(&query, 1, arena),
                         sql_date(&query, 2), sql_int(&query, 3), sql_int(&query, 4)};
    if (!sql_finish(&query, error))
        return false;
    query = sql_query(store, "SELECT hospital, time_zone FROM hospitals", "");
    for (int zone_count = 0; sql_next(&query);) {
        *APPEND(arena, calendar->hospitals, calendar->hospital_count) = kept_text(&query, 0, arena);
        *APPEND(arena, calendar->time_zones, zone_count) = kept_text(&query, 1, arena);
    }
    return sql_finish(&query, error);
}

static bool load_extra_demand(Store *store, Date from, Arena *arena, RotaCalendar *calendar,
                              Error *error) {
    Query query =
        sql_query(store,
                  "SELECT echo_type, patients, \"from\", coalesce(\"to\", \"from\") AS last, count "
                  "FROM extra_demand WHERE last >= ? ORDER BY id",
                  "D", from);
    while (sql_next(&query))
        *APPEND(arena, calendar->extra_demand, calendar->extra_demand_count) =
            (ExtraDemand){kept_text(&query, 0, arena), kept_text(&query, 1, arena),
                          sql_date(&query, 2), sql_date(&query, 3), sql_int(&query, 4)};
    return sql_finish(&query, error);
}

bool calendar_load(Store *store, Date from, Arena *arena, RotaCalendar *calendar, Error *error) {
    return load_people(store, from, arena, calendar, error) &&
           load_labs(store, from, arena, calendar, error) &&
           load_extra_demand(store, from, arena, calendar, error);
}

static bool load_posts(Store *store, Draft *draft, Arena *arena, Error *error) {
    Query query = sql_query(store,
                            "SELECT shift, lab, role, person, minutes, coalesce(pinned, -1), typed "
                            "FROM draft_posts WHERE week = ?",
                            "D", draft->week);
    while (sql_next(&query))
        *APPEND(arena, draft->posts, draft->post_count) = (DraftPost){
            kept_text(&query, 0, arena), kept_text(&query, 1, arena), kept_text(&query, 2, arena),
            kept_text(&query, 3, arena), sql_int(&query, 4),          sql_int(&query, 5),
            sql_int(&query, 6)};
    return sql_finish(&query, error);
}

static bool load_counts(Store *store, Draft *draft, Arena *arena, Error *error) {
    Query query = sql_query(
        store, "SELECT shift, lab, echo_type, inpatient, count FROM draft_counts WHERE week = ?",
        "D", draft->week);
    while (sql_next(&query))
        *APPEND(arena, draft->counts, draft->count_count) =
            (DraftCount){kept_text(&query, 0, arena), kept_text(&query, 1, arena),
                         kept_text(&query, 2, arena), sql_int(&query, 3), sql_int(&query, 4)};
    return sql_finish(&query, error);
}

bool drafts_load(Store *store, Date from, Date to, Arena *arena, Drafts *drafts, Error *error) {
    Query query = sql_query(store,
                            "SELECT date, method, bound, inputs, pins FROM plan_notes "
                            "WHERE planner = 'echo' AND date BETWEEN ? AND ? ORDER BY date",
                            "DD", from, to);
    while (sql_next(&query))
        *APPEND(arena, drafts->items, drafts->count) =
            (Draft){sql_date(&query, 0), .method = kept_text(&query, 1, arena),
                    .bound = sql_number(&query, 2),
                    .made_for = {(uint64_t)sql_id(&query, 3), (uint64_t)sql_id(&query, 4)}};
    bool loaded = sql_finish(&query, error);
    for (int at = 0; loaded && at < drafts->count; at++)
        loaded = load_posts(store, &drafts->items[at], arena, error) &&
                 load_counts(store, &drafts->items[at], arena, error);
    return loaded;
}

bool draft_delete(Store *store, Date week, Error *error) {
    return sql_run(store, error, "DELETE FROM draft_posts WHERE week = ?", "D", week) &&
           sql_run(store, error, "DELETE FROM draft_counts WHERE week = ?", "D", week) &&
           sql_run(store, error, "DELETE FROM plan_notes WHERE planner = 'echo' AND date = ?", "D",
                   week);
}

static bool save_note(Store *store, const char *planner, Date week, const char *method,
                      double bound, Fingerprint made_for, Error *error) {
    return sql_run(store, error,
                   "INSERT INTO plan_notes (planner, date, method, bound, inputs, pins) "
                   "VALUES (?1, ?2, ?3, ?4, ?5, ?6) ON CONFLICT (planner, date) "
                   "DO UPDATE SET (method, bound, inputs, pins) = (?3, ?4, ?5, ?6)",
                   "sDsdll", planner, week, method, bound, (int64_t)made_for.inputs,
                   (int64_t)made_for.pins);
}

bool draft_save(Store *store, const Draft *draft, Error *error) {
    bool saved =
        draft_delete(store, draft->week, error) &&
        save_note(store, "echo", draft->week, draft->method, draft->bound, draft->made_for, error);
    for (int at = 0; saved && at < draft->post_count; at++) {
        const DraftPost *post = &draft->posts[at];
        saved = sql_run(
            store, error,
            "INSERT INTO draft_posts (week, shift, lab, role, person, minutes, pinned, typed) "
            "VALUES (?, ?, ?, ?, ?, ?, nullif(?, -1), ?)",
            "Dttttiii", draft->week, post->shift, post->lab, post->role, post->person,
            post->minutes, post->pinned, post->typed);
    }
    for (int at = 0; saved && at < draft->count_count; at++) {
        const DraftCount *count = &draft->counts[at];
        saved = sql_run(store, error,
                        "INSERT INTO draft_counts (week, shift, lab, echo_type, inpatient, count) "
                        "VALUES (?, ?, ?, ?, ?, ?)",
                        "Dtttii", draft->week, count->shift, count->lab, count->type,
                        count->inpatient, count->count);
    }
    return saved;
}

/* In the order of WeekOrigin. */
static const char *const origins[] = {"copy", "amended", "draft"};

bool published_weeks_load(Store *store, Date from, Date to, Arena *arena, PublishedWeeks *weeks,
                          Error *error) {
    Query query = sql_query(store,
                            "SELECT date, method, inputs, pins FROM plan_notes "
                            "WHERE planner = 'published' AND date BETWEEN ? AND ?",
                            "DD", from, to);
    while (sql_next(&query)) {
        WeekOrigin origin = ORIGIN_DRAFT;
        while (origin > ORIGIN_COPY && !text_equal(origins[origin], sql_text(&query, 1)))
            origin--;
        *APPEND(arena, weeks->items, weeks->count) = (PublishedWeek){
            sql_date(&query, 0), origin, (uint64_t)sql_id(&query, 2), (uint64_t)sql_id(&query, 3)};
    }
    return sql_finish(&query, error);
}

const PublishedWeek *published_weeks_find(const PublishedWeeks *weeks, Date week) {
    for (int at = 0; at < weeks->count; at++)
        if (weeks->items[at].week == week)
            return &weeks->items[at];
    return NULL;
}

bool published_week_save(Store *store, const PublishedWeek *week, Error *error) {
    return save_note(store, "published", week->week, origins[week->origin], NAN,
                     (Fingerprint){week->usual_plan, week->calendar}, error);
}

#define TERMS                                                                                      \
    "min_hours, max_hours, max_overtime_hours, max_days, max_daily_hours, max_daily_echoes"
#define TERMS_OF(t)                                                                                \
#t ".min_hours, " #t ".max_hours, " #t ".max_overtime_hours, " #t ".max_days, " #t             \
       ".max_daily_hours, " #t ".max_daily_echoes"

bool contracts_note(Store *store, Date week, bool planned, Date today, Error *error) {
    return sql_run(
        store, error,
        "INSERT INTO published_contracts (person, week, " TERMS ") "
        "SELECT specialist, ?1, " TERMS " FROM specialists WHERE specialist IN "
        "(SELECT person FROM published_shifts WHERE planner = 'echo' AND date BETWEEN ?1 AND ?2) "
        "ON CONFLICT (person, week) DO UPDATE SET (" TERMS ") = (" TERMS_OF(excluded) ") WHERE ?3",
        "DDi", week, week + DAYS_PER_WEEK - 1, planned && week + DAYS_PER_WEEK > today);
}

bool contracts_follow(Store *store, Date today, Error *error) {
    return sql_run(
        store, error,
        "UPDATE published_contracts AS c SET (" TERMS ") = (" TERMS_OF(
            k) ") FROM specialists AS k "
               "WHERE k.specialist = c.person AND c.week > ? AND (" TERMS_OF(
                   c) ") IS NOT (" TERMS_OF(k) ") "
                                               "AND NOT EXISTS (SELECT 1 FROM published_shifts AS "
                                               "s WHERE s.person = c.person "
                                               " AND s.date BETWEEN c.week AND date(c.week, '+6 "
                                               "days') "
                                               " AND EXISTS (SELECT 1 FROM shifts_over_contract "
                                               "WHERE id = s.id))",
        "D", today - DAYS_PER_WEEK);
}

bool past_contracts_load(Store *store, const char *person, Date today, Arena *arena,
                         WeekContracts *contracts, Error *error) {
    Query query =
        sql_query(store,
                  "SELECT week, min_hours, max_hours, max_overtime_hours FROM published_contracts "
                  "WHERE person = ? AND week <= ?",
                  "tD", person, today - DAYS_PER_WEEK);
    while (sql_next(&query))
        *APPEND(arena, contracts->items, contracts->count) = (WeekContract){
            sql_date(&query, 0), sql_int(&query, 1), sql_int(&query, 2), sql_int(&query, 3)};
    return sql_finish(&query, error);
}
