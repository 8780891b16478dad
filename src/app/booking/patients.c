#include "app/booking/patients.h"

#include "app/booking/pages.h"
#include "store/booking/bookings.h"
#include "store/booking/patients.h"
#include "store/history.h"

bool patient_find(const App *app, const char *id, Arena *arena, Patient *patient, Error *error) {
    return patient_load(app->store, id, arena, patient, error) &&
           (patient->row ||
            FAIL(error, "No patient has the id %s. Look for them by name or date of birth.", id));
}

bool patient_report(const App *app, const char *id, Report *report, Error *error) {
    Patient patient;
    Found found;
    if (!patient_find(app, id, &report->arena, &patient, error) ||
        !bookings_of_patient(app->store, id, &report->arena, &found.bookings, error) ||
        !bookings_waiting(app->store, id, "", &report->arena, &found.requests, error))
        return false;
    report->confidential = true;
    report_title(report, "Patient %s", patient.id);
    report_table(report, "|");
    page_add_fact(report, "Name", patient.name);
    page_add_fact(report, "Date of birth",
                  patient.birth_date == NO_DATE ? "" : date_iso(patient.birth_date).text);
    page_add_fact(report, "Phone", patient.phone);
    page_add_fact(report, "Former ids",
                  field_display(&(Field){.type = FIELD_LIST}, patient.former_ids).text);
    page_add_found(&found, app_now(app).date, report);
    return true;
}

static bool rename_patient(const App *app, const Patient *patient, const char *id, Arena *arena,
                           Error *error) {
    Patient holder;
    if (!patient_load(app->store, id, arena, &holder, error))
        return false;
    if (holder.row && holder.row != patient->row)
        return FAIL(error, "Another record has the id %s. If both are of one person, merge them.",
                    holder.id);
    return patient_rename(app->store, patient, id, error);
}

/* Only what was corrected is written, so that others' changes meanwhile stay. */
static bool correct(const App *app, const Patient *seen, const Patient *corrected, Arena *arena,
                    Error *error) {
    Patient patient;
    if (!patient_find(app, seen->id, arena, &patient, error))
        return false;
    if (!text_equal(corrected->name, seen->name))
        patient.name = corrected->name;
    if (!text_equal(corrected->phone, seen->phone))
        patient.phone = corrected->phone;
    if (corrected->birth_date != seen->birth_date) {
        if (corrected->birth_date > app_now(app).date)
            return FAIL(error, "The date of birth, %s, has not come yet. Check the year.",
                        date_iso(corrected->birth_date).text);
        patient.birth_date = corrected->birth_date;
    }
    return patient_save(app->store, &patient, error) &&
           (text_equal(corrected->id, patient.id) ||
            rename_patient(app, &patient, corrected->id, arena, error));
}

bool patient_correct(const App *app, const Patient *patient, const Patient *corrected,
                     Error *error) {
    if (!action_begin(app->store, error))
        return false;
    Arena scratch = {0};
    const bool done = correct(app, patient, corrected, &scratch, error);
    arena_free(&scratch);
    return action_end(app->store, done, error, "Corrected the %s" LOG_PATIENT_MARK "%s",
                      text_equal(corrected->id, patient->id) ? "record" : "id", corrected->id);
}

static bool have_no_overlap(const App *app, const Patient *a, const Patient *b, Arena *arena,
                            Error *error) {
    const BookingRules no_journeys = {0};
    Bookings own, others;
    if (!bookings_of_patient(app->store, a->id, arena, &own, error) ||
        !bookings_of_patient(app->store, b->id, arena, &others, error))
        return false;
    for (const Booking *booking = own.items; booking < own.items + own.count; booking++) {
        const Booking *other = booking_holds_place(booking)
                                   ? bookings_clash(&others, &booking->place, &no_journeys)
                                   : NULL;
        if (other)
            return FAIL(error,
                        "Bookings %lld and %lld overlap, on %s. Cancel or move one of them first.",
                        (long long)booking->id, (long long)other->id,
                        minute_label(booking->place.starts).text);
    }
    return true;
}

static bool merge(const App *app, const char *id, const char *into, bool sure, Arena *arena,
                  Error *error) {
    Patient other, kept;
    if (!patient_find(app, id, arena, &other, error) ||
        !patient_find(app, into, arena, &kept, error))
        return false;
    if (other.row == kept.row)
        return FAIL(error, "%s and %s are one record already.", id, into);
    if (!sure && patients_differ(&kept, &other))
        return FAIL(error, "%s is %s, but %s is %s. If they are one person, add --force.", other.id,
                    patient_label(&other).text, kept.id, patient_label(&kept).text);
    return have_no_overlap(app, &other, &kept, arena, error) &&
           patients_merge(app->store, &kept, &other, error);
}

bool patient_merge(const App *app, const char *id, const char *into, bool sure, Error *error) {
    if (!action_begin(app->store, error))
        return false;
    Arena scratch = {0};
    const bool done = merge(app, id, into, sure, &scratch, error);
    arena_free(&scratch);
    return action_end(app->store, done, error, "Merged two records into one" LOG_PATIENT_MARK "%s",
                      into);
}
