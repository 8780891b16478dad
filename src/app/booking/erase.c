#include "app/booking/erase.h"

#include "store/booking/bookings.h"
#include "store/booking/erasure.h"
#include "store/history.h"

const Field erase_fields[] = {
    {"patient", FIELD_NAME, .optional = true, .help = "The id of one patient to erase."},
    {"before", FIELD_DATE, .optional = true,
     .help = "Or: erase everyone last seen before this day, unless they are still waiting."},
    {0},
};

static bool choose_patients(const App *app, const Record *options, Lines *patients, Error *error) {
    const Date before = record_int(options, "before");
    if (record_has(options, "patient") == (before != NO_DATE))
        return FAIL(error, "Give either a patient, or a day before which everyone is erased.");
    if (before == NO_DATE) {
        lines_add(patients, "%s", record_text(options, "patient"));
        return true;
    }
    if (before > app_now(app).date)
        return FAIL(error, "%s has not come yet. Give today or an earlier day.",
                    date_iso(before).text);
    return patients_last_seen_before(app->store, before, patients, error) &&
           (patients->count > 0 ||
            FAIL(error, "No patient was last seen before %s.", date_iso(before).text));
}

static bool count_coming(const App *app, const char *patient, int *count, Error *error) {
    Arena scratch = {0};
    Bookings bookings = {0};
    const bool loaded = bookings_of_patient(app->store, patient, &scratch, &bookings, error);
    for (int at = 0; at < bookings.count; at++)
        *count += bookings.items[at].status == BOOKING_BOOKED &&
                  minute_date(bookings.items[at].place.starts) >= app_now(app).date;
    arena_free(&scratch);
    return loaded;
}

bool erase_patients(const App *app, const Record *options, bool rehearse, Label *summary,
                    Error *error) {
    if (store_identity(app->store).role != ROLE_CHIEF)
        return FAIL(error, "Only the chief role can erase patients.");
    if (!action_begin(app->store, error))
        return false;
    Lines patients = {0};
    int records = 0, coming = 0;
    const bool done =
        choose_patients(app, options, &patients, error) &&
        count_coming(app, record_text(options, "patient"), &coming, error) &&
        patients_erase(app->store, &patients, &records, error) &&
        (records > 0 || FAIL(error, "No patient has the id %s.", record_text(options, "patient")));
    *summary = label_format("%s %s from %s", rehearse ? "This erases" : "Erased",
                            label_count(patients.count, "patient", "patients").text,
                            label_count(records, "record", "records").text);
    if (coming)
        *summary =
            label_format("%s; %s held, with no name", summary->text,
                         label_count(coming, "coming booking stays", "coming bookings stay").text);
    lines_free(&patients);
    if (rehearse) {
        action_cancel(app->store);
        return done;
    }
    Error cause;
    return action_end_for_good(app->store, done, error, summary->text) &&
           (store_scrub(app->store, &cause) ||
            FAIL(error,
                 "%s, but scraps may be left in the file's unused space, as it could not be "
                 "rewritten: %s",
                 summary->text, cause.message));
}
