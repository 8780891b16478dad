#include "screens/book/patient.h"

#include "app/booking/order.h"
#include "app/booking/patients.h"
#include "widgets/dialog.h"
#include "widgets/form.h"
#include "widgets/pager.h"
#include "widgets/picker.h"

Label patient_caption(const Ui *ui, const char *id) {
    Arena scratch = {0};
    Patient patient;
    Error unknown;
    Label caption = label_format("%s", id);
    if (patient_find(ui->app, id, &scratch, &patient, &unknown) && *patient_label(&patient).text)
        caption = label_format("%s (%s)", patient.id, patient_label(&patient).text);
    arena_free(&scratch);
    return caption;
}

static void show_referrals(Ui *ui, const char *id) {
    Report report = {0};
    Error error;
    if (ui_check(ui, patient_report(ui->app, id, &report, &error), &error))
        pager_show(ui, &report);
    report_free(&report);
}

static bool submit_correction(Ui *ui, Record *answers, void *patient, const char **at_fault,
                              Error *error) {
    (void)at_fault;
    const Request answered = request_from_record(answers);
    const Patient corrected = patient_of_request(&answered);
    if (!patient_correct(ui->app, patient, &corrected, error))
        return false;
    ui_say_undoable(ui, "Corrected the record of %s", corrected.id);
    return true;
}

static void correct(Ui *ui, const char *id) {
    static const Field fields[] = {PATIENT_FIELD, PERSON_FIELDS, {0}};
    Arena arena = {0};
    Patient patient;
    Error error;
    if (ui_check(ui, patient_find(ui->app, id, &arena, &patient, &error), &error)) {
        Record answers = record_new(&arena, fields);
        Request request = request_blank();
        patient_fill_request(&patient, &request);
        request_to_record(&request, &answers);
        form_run(ui,
                 &(Form){"Correct the record", "The change reaches all of the patient's bookings.",
                         &answers, .submit = submit_correction, .context = &patient});
    }
    arena_free(&arena);
}

static void merge(Ui *ui, const char *id) {
    static const Field field = {
        "into", FIELD_NAME,
        .help = "The id of the record that is to remain. It gets these referrals."};
    Arena arena = {0};
    Label into = {{0}};
    Patient kept;
    Error error;
    if (form_ask(ui, label_format("Merge %s", id).text, &field, &into) &&
        ui_check(ui, patient_find(ui->app, into.text, &arena, &kept, &error), &error) &&
        dialog_confirm(ui, "Merge", "Are %s and %s one person? Only the id %s will remain.",
                       patient_caption(ui, id).text, patient_caption(ui, kept.id).text, kept.id) &&
        ui_check(ui, patient_merge(ui->app, id, kept.id, true, &error), &error))
        ui_say_undoable(ui, "Merged %s into %s", id, kept.id);
    arena_free(&arena);
}

void patient_menu(Ui *ui, const char *id) {
    static void (*const tasks[])(Ui *, const char *) = {show_referrals, correct, merge};
    const Label title = patient_caption(ui, id);
    Picker picker = {.title = title.text};
    picker_add(&picker, "Referrals", "every booking and request");
    picker_add(&picker, "Correct", "the id, name, date of birth or phone");
    picker_add(&picker, "Merge", "into another record of the same person");
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE)
        tasks[chosen](ui, id);
}
