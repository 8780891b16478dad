#include "store/booking/patients.h"

#include "store/sql.h"

bool patient_load(Store *store, const char *id, Arena *arena, Patient *patient, Error *error) {
    *patient = (Patient){0, id, "", "", NO_DATE, ""};
    Query query = sql_query(
        store,
        "SELECT id, patient, name, phone, birth_date, former_ids FROM patients WHERE folded = ?",
        "s", patient_key(arena, id));
    if (sql_next(&query))
        *patient = (Patient){sql_id(&query, 0),
                             arena_copy(arena, sql_text(&query, 1)),
                             arena_copy(arena, sql_text(&query, 2)),
                             arena_copy(arena, sql_text(&query, 3)),
                             sql_date(&query, 4),
                             arena_copy(arena, sql_text(&query, 5))};
    return sql_finish(&query, error);
}

bool patient_save(Store *store, Patient *patient, Error *error) {
    Arena scratch = {0};
    const bool saved = sql_value(
        store, &patient->row, error,
        "INSERT INTO patients (patient, folded, name, birth_date, phone) VALUES (?1, ?2, ?3, ?4, "
        "?5) "
        "ON CONFLICT (folded) DO UPDATE SET (name, birth_date, phone) = (?3, ?4, ?5) RETURNING id",
        "sstDt", patient_visible_id(&scratch, patient->id), patient_key(&scratch, patient->id),
        patient->name, patient->birth_date, patient->phone);
    arena_free(&scratch);
    return saved;
}

bool patient_count_referrals(Store *store, const Patient *patient, int *count, Error *error) {
    int64_t value;
    const bool counted =
        sql_value(store, &value, error, "SELECT count(*) FROM referrals WHERE patient = ?", "l",
                  patient->row);
    *count = (int)value;
    return counted;
}

static bool remember_id(Store *store, int64_t row, const char *former, Error *error) {
    return !*former ||
           sql_run(
               store, error,
               "UPDATE patients SET former_ids = coalesce(former_ids || '|', '') || ? WHERE id = ?",
               "sl", former, row);
}

bool patient_rename(Store *store, const Patient *patient, const char *id, Error *error) {
    Arena scratch = {0};
    const bool renamed =
        sql_run(store, error, "UPDATE patients SET (patient, folded) = (?, ?) WHERE id = ?", "ssl",
                patient_visible_id(&scratch, id), patient_key(&scratch, id), patient->row) &&
        remember_id(store, patient->row, patient->id, error);
    arena_free(&scratch);
    return renamed;
}

bool patients_merge(Store *store, const Patient *kept, const Patient *other, Error *error) {
    Arena scratch = {0};
    const bool merged =
        sql_run(store, error,
                "UPDATE referrals SET patient = ?1, note = coalesce(note || ', ' || ?3, note, ?3) "
                "WHERE patient = ?2",
                "llt", kept->row, other->row, patient_disagreements(kept, other, &scratch)) &&
        sql_run(
            store, error,
            "UPDATE patients SET name = coalesce(name, ?), birth_date = coalesce(birth_date, ?), "
            "phone = coalesce(phone, ?) WHERE id = ?",
            "tDtl", other->name, other->birth_date, other->phone, kept->row) &&
        remember_id(store, kept->row, other->id, error) &&
        remember_id(store, kept->row, other->former_ids, error) &&
        sql_run(store, error, "DELETE FROM patients WHERE id = ?", "l", other->row);
    arena_free(&scratch);
    return merged;
}

static void key_in_sql(sqlite3_context *context, int count, sqlite3_value **values) {
    (void)count;
    const char *id = (const char *)sqlite3_value_text(values[0]);
    Arena scratch = {0};
    if (id)
        sqlite3_result_text(context, patient_key(&scratch, id), -1, SQLITE_TRANSIENT);
    arena_free(&scratch);
}

bool patients_define_key(Store *store, Error *error) {
    const int code = sqlite3_create_function(store->db, "patient_key", 1,
                                             SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_DIRECTONLY,
                                             NULL, key_in_sql, NULL, NULL);
    if (code != SQLITE_OK)
        sql_explain(store, code, error);
    return code == SQLITE_OK;
}
