#include "screens/book/questions.h"

#include "app/names.h"
#include "widgets/dialog.h"
#include "widgets/form.h"
#include "widgets/picker.h"

static bool submit_details(Ui *ui, Record *answers, void *context, const char **at_fault,
                           Error *error) {
    (void)at_fault;
    Order *order = context;
    Request request = order->booking.request;
    request_read_record(&request, answers);
    const Patient given = patient_of_request(&request);
    order->may_correct =
        patients_differ(&order->known, &given) &&
        dialog_confirm(ui, "Another person?",
                       "%s is recorded as %s, not as %s. If the id was mistyped, say no and start "
                       "again. Change the record, for all its bookings?",
                       request.patient, patient_label(&order->known).text,
                       patient_label(&given).text);
    return order_fits_patient(order, &request, app_now(ui->app).date, error);
}

bool question_details(Ui *ui, Order *order) {
    static const Field fields[] = {
        PATIENT_DETAIL_FIELDS,
        URGENCY_FIELD,
        DUE_BY_FIELD,
        {"referral", FIELD_NAME, .optional = true, .advanced = true, .help = REFERRAL_ID_HELP},
        SHORT_NOTICE_FIELD,
        REPEAT_FIELD,
        {0}};
    static const Field priority[] = {PRIORITY_FIELD, {0}};
    Request request = order->booking.request;
    Record record =
        record_new(&order->arena,
                   fields_join(&order->arena, fields, order->priorities.count ? priority : NULL));
    request_to_record(&request, &record);
    if (!form_run(ui, &(Form){label_format("About %s", request.patient).text, .record = &record,
                              .submit = submit_details, .context = order}))
        return false;
    request_read_record(&request, &record);
    order_revise(order, request);
    return true;
}

static bool submit_wishes(Ui *ui, Record *answers, void *context, const char **at_fault,
                          Error *error) {
    (void)at_fault;
    Order *order = context;
    Request *request = &order->booking.request;
    const Request before = *request;
    request->wished_hospital = request->wished_specialist = "";
    request->wished_part = ANY_TIME;
    if (!request->id)
        request->not_before = NO_DATE;
    if (order_set_wishes(order, answers, app_now(ui->app).date, error))
        return true;
    *request = before;
    return false;
}

bool question_wishes(Ui *ui, Order *order) {
    static const Field fields[] = {WISH_FIELDS, {0}};
    const Wishes *wishes = &order->wishes;
    Record record = record_new(&order->arena, fields);
    record_set(&record, "hospital", wishes->hospital);
    record_set(&record, "specialist", wishes->specialist);
    record_set(&record, "part_of_day", day_part_names[wishes->part]);
    record_set(&record, "from", wishes->from == NO_DATE ? "" : date_iso(wishes->from).text);
    record_set(&record, "to", wishes->to == NO_DATE ? "" : date_iso(wishes->to).text);
    return form_run(ui, &(Form){"The patient's wishes", .record = &record, .submit = submit_wishes,
                                .context = order});
}

bool question_group(Ui *ui, Order *order) {
    Names names = {.store = ui->app->store};
    Lines hospitals = {0};
    Error error;
    Picker picker = {.title = "The patient is"};
    ui_check(ui, names_list(&names, &(Field)INPATIENT_AT_FIELD, NO_DATE, &hospitals, &error),
             &error);
    for (int at = 0; at < hospitals.count; at++)
        picker_add(&picker, hospitals.items[at], "an inpatient there");
    picker_add(&picker, "Outpatient", NULL);
    picker.initial = *order->wishes.inpatient_at ? hospitals.count : 0;
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE)
        order_set_group(order, chosen < hospitals.count
                                   ? arena_copy(&order->arena, hospitals.items[chosen])
                                   : "");
    lines_free(&hospitals);
    names_free(&names);
    return chosen != NONE;
}

bool question_priority(Ui *ui, Order *order, const char *title) {
    const Priorities *priorities = &order->priorities;
    Request request = order->booking.request;
    Picker picker = {.title = title};
    for (int at = 0; at < priorities->count; at++) {
        const Priority *class = &priorities->items[at];
        const Label target = label_count(class->target_days, "day", "days");
        if (text_equal(class->name, request.priority))
            picker.initial = at;
        picker_add(&picker, class->name, label_format("due in %s", target.text).text);
    }
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen == NONE)
        return false;
    request.priority = priorities->items[chosen].name;
    order_revise(order, request);
    return true;
}
