#include "store/booking/requests.h"

#include "booking/dialect.h"
#include "booking/tables.h"
#include "store/booking/bookings.h"
#include "store/booking/intake.h"
#include "store/booking/patients.h"
#include "store/rows.h"
#include "store/sql.h"

static bool referral_of_row(Store *store, int64_t row, int64_t *referral, Error *error) {
    return sql_value(store, referral, error, "SELECT referral FROM requests WHERE id = ?", "l",
                     row);
}

static bool check_edited(Store *store, const Record *row, const Request *request, Arena *arena,
                         Error *error) {
    int64_t unknown_name, twice;
    Booking holder;
    if (!referral_find(store, request->referral, arena, &holder, error) ||
        !sql_value(store, &unknown_name, error,
                   "SELECT ?1 NOT IN (SELECT priority FROM priorities) AND ?1 NOT NULL "
                   "OR ?2 NOT IN (SELECT hospital FROM hospitals) AND ?2 NOT NULL "
                   "OR ?3 NOT IN (SELECT specialist FROM specialists) AND ?3 NOT NULL "
                   "OR ?4 NOT IN ('any', 'morning', 'afternoon') "
                   "OR ?5 IS NOT date(?5) OR ?6 IS NOT date(?6) OR ?7 IS NOT date(?7) OR ?8 IS NOT "
                   "date(?8)",
                   "tttttttt", request->priority, request->wished_hospital,
                   request->wished_specialist, record_text(row, "part_of_day"),
                   record_text(row, "birth_date"), record_text(row, "not_before"),
                   record_text(row, "due_by"), record_text(row, "asked_on")) ||
        !sql_value(store, &twice, error,
                   "SELECT 1 FROM request_rows WHERE id <> ? AND patient = ? AND echo_type = ? "
                   "AND not_before IS ? AND asked_on IS ? AND referral IS ?",
                   "lssDDt", row->id, request->patient, request->type, request->not_before,
                   request->asked_on, request->referral))
        return false;
    if (unknown_name)
        return FAIL(error, "The request \"%s\" names something that is not there.",
                    row_label(row).text);
    if (twice)
        return FAIL(error, "The request \"%s\" already exists. Change that one.",
                    row_label(row).text);
    return !holder.request.id || holder.request.id == request->id ||
           FAIL(error, "Referral %s is already one of patient %s. Check its id.", request->referral,
                holder.request.patient);
}

static bool save_edited(Store *store, Record *row, Arena *arena, Error *error) {
    Request request = request_from_record(row);
    Priorities priorities;
    Booking stored;
    Patient known;
    if (!referral_of_row(store, row->id, &request.id, error) ||
        !referral_load(store, request.id, arena, &stored, error) ||
        !patient_load(store, request.patient, arena, &known, error) ||
        !priorities_load(store, arena, &priorities, error))
        return false;
    const Patient given = patient_of_request(&request);
    if (!text_equal(known.id, stored.request.patient)) {
        if (!patient_may_be(&known, &given, error))
            return false;
        patient_fill_request(&known, &request);
    }
    priorities_apply(&priorities, &request, request.id ? &stored.request : NULL);
    return check_edited(store, row, &request, arena, error) &&
           request_save(store, &request, error) &&
           sql_value(store, &row->id, error, "SELECT id FROM requests WHERE referral = ?", "l",
                     request.id);
}

static bool save_row(Store *store, Record *row, Error *error) {
    Arena scratch = {0};
    const bool saved = save_edited(store, row, &scratch, error);
    arena_free(&scratch);
    return saved;
}

static bool remove_row(Store *store, int64_t id, Error *error) {
    int64_t referral;
    return referral_of_row(store, id, &referral, error) && request_withdraw(store, referral, error);
}

static const char *check_request(const Record *row, Error *error) {
    return row_check_dates(row, "not_before", "due_by", error);
}

const Table requests_table = {
    "requests",
    "request",
    "requests",
    .purpose = "booking",
    .help = "The waiting list: echoes asked for and not booked yet.",
    .confidential = true,
    .bookable = true,
    .check_row = check_request,
    .dialect = &requests_dialect,
    .fields = request_columns,
    .keeper = &(const RowKeeper){"request_rows", save_row, remove_row, intake_of_requests},
};
