#include "store/booking/referrals.h"

#include "store/booking/patients.h"
#include "store/sql.h"

bool priorities_load(Store *store, Arena *arena, Priorities *priorities, Error *error) {
    *priorities = (Priorities){0};
    Query query =
        sql_query(store,
                  "SELECT priority, urgency, target_days, notice_days, held_share FROM priorities "
                  "ORDER BY urgency DESC, target_days, id",
                  "");
    while (sql_next(&query))
        *APPEND(arena, priorities->items, priorities->count) =
            (Priority){arena_copy(arena, sql_text(&query, 0)), sql_int(&query, 1),
                       sql_int(&query, 2), sql_int(&query, 3), sql_number(&query, 4)};
    return sql_finish(&query, error);
}

#define REFERRAL_COLUMNS                                                                           \
    "patient, code, referrer, priority, urgency, not_before, due_by, asked_on, hospital, "         \
    "specialist, part_of_day, short_notice, repeat_months, note"
#define REFERRAL_VALUES                                                                            \
    "nullif(?2, 0), ?3, ?4, ?5, nullif(?6, 0), ?7, ?8, ?9, ?10, ?11, nullif(?12, 'any'), ?13, "    \
    "nullif(?14, 0), ?15"

bool referral_save(Store *store, Request *request, Error *error) {
    Patient patient = patient_of_request(request);
    const bool erased = !*request->patient;
    return (erased || patient_save(store, &patient, error)) &&
           sql_value(store, &request->id, error,
                     "INSERT INTO referrals (id, " REFERRAL_COLUMNS
                     ") VALUES (nullif(?1, 0), " REFERRAL_VALUES
                     ") ON CONFLICT (id) DO UPDATE SET (" REFERRAL_COLUMNS ") = (" REFERRAL_VALUES
                     ") RETURNING id",
                     "lltttiDDDttsiit", request->id, patient.row, request->referral,
                     request->referrer, request->priority, request->urgency, request->not_before,
                     request->due_by, request->asked_on, request->wished_hospital,
                     request->wished_specialist, day_part_names[request->wished_part],
                     request->short_notice, request->repeat_months, request->note);
}

bool request_save(Store *store, Request *request, Error *error) {
    return referral_save(store, request, error) &&
           sql_run(store, error,
                   "INSERT INTO requests (referral, echo_type, inpatient_at) VALUES (?1, ?2, ?3) "
                   "ON CONFLICT (referral) DO UPDATE SET (echo_type, inpatient_at, revision) = "
                   "(?2, ?3, revision + 1)",
                   "ltt", request->id, request->type, request->inpatient_at);
}

bool request_withdraw(Store *store, int64_t referral, Error *error) {
    int64_t patient;
    return sql_run(store, error, "DELETE FROM requests WHERE referral = ?", "l", referral) &&
           sql_value(
               store, &patient, error,
               "DELETE FROM referrals WHERE id = ?1 AND code IS NULL "
               "AND NOT EXISTS (SELECT 1 FROM bookings WHERE referral = ?1) RETURNING patient",
               "l", referral) &&
           sql_run(store, error,
                   "DELETE FROM patients WHERE id = ?1 AND former_ids IS NULL "
                   "AND NOT EXISTS (SELECT 1 FROM referrals WHERE patient = ?1)",
                   "l", patient);
}

#define SELECT_REPEAT                                                                              \
    "SELECT id FROM referrals WHERE follows = ?1 AND patient = (SELECT patient FROM referrals "    \
    "WHERE id = ?1)"

bool referral_add_repeat(Store *store, int64_t referral, Request *repeat, Error *error) {
    int64_t existing;
    if (!sql_value(store, &existing, error, SELECT_REPEAT, "l", referral))
        return false;
    return existing || (request_save(store, repeat, error) &&
                        sql_run(store, error, "UPDATE referrals SET follows = ? WHERE id = ?", "ll",
                                referral, repeat->id));
}

bool referral_drop_repeat(Store *store, int64_t referral, Error *error) {
    int64_t repeat;
    return sql_value(store, &repeat, error,
                     SELECT_REPEAT " AND id IN (SELECT referral FROM requests)", "l", referral) &&
           (!repeat || request_withdraw(store, repeat, error));
}
