#include "screens/book/appointment.h"

#include "app/booking/diary.h"
#include "app/booking/pages.h"
#include "app/names.h"
#include "app/transfer/import.h"
#include "screens/book/offers.h"
#include "widgets/dialog.h"
#include "widgets/form.h"
#include "widgets/pager.h"
#include "widgets/picker.h"

static const Field request_fields[] = {PATIENT_FIELD, TYPE_FIELD, {0}};

static bool ask_type(Ui *ui, const char *patient, Label *type) {
    Names names = {.store = ui->app->store};
    Lines types = {0};
    Error error;
    const Label title = label_format("Echo for %s", patient);
    Picker picker = {.title = title.text};
    ui_check(ui, names_list(&names, &request_fields[1], NO_DATE, &types, &error), &error);
    for (int at = 0; at < types.count; at++) {
        picker.initial = text_equal(types.items[at], type->text) ? at : picker.initial;
        picker_add(&picker, types.items[at], NULL);
    }
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE && types.count)
        *type = label_format("%s", types.items[chosen]);
    lines_free(&types);
    names_free(&names);
    return chosen != NONE;
}

static bool start_order(Ui *ui, Order *order, const char *patient, const char *type) {
    Arena scratch = {0};
    const Record blank = record_new(&scratch, request_fields);
    Request request = request_from_record(&blank);
    Error error;
    request.patient = patient;
    request.type = type;
    arena_free(&scratch);
    return ui_check(ui, order_for_request(ui->app, order, &request, NULL, &error), &error);
}

static int64_t finish(Order *order, bool booked) {
    const int64_t id = booked ? order->booking.id : 0;
    order_free(order);
    return id;
}

int64_t appointment_new(Ui *ui, const char *type, const char *hospital) {
    Label patient = {{0}}, chosen = label_format("%s", type);
    if (!form_ask(ui, "Book a patient", &request_fields[0], &patient) ||
        !ask_type(ui, patient.text, &chosen))
        return 0;
    Order order;
    const bool started = start_order(ui, &order, patient.text, chosen.text);
    if (started && !*order.wishes.inpatient_at)
        order.wishes.hospital = hospital;
    return finish(&order, started && offers_run(ui, &order));
}

/* The place says whether the patient is an inpatient, unless their request already does. */
static bool admit_to(Ui *ui, Order *order, const Place *place) {
    Request *request = &order->booking.request;
    const char *hospital = place->inpatient ? place->hospital : "";
    if (*request->inpatient_at && !text_equal(request->inpatient_at, hospital)) {
        ui_refuse(ui,
                  "%s waits as an inpatient of %s, and this place is not for those. b offers the "
                  "places that are.",
                  request->patient, request->inpatient_at);
        return false;
    }
    order->wishes.inpatient_at = request->inpatient_at = hospital;
    return true;
}

int64_t appointment_new_at(Ui *ui, const Place *place) {
    Label patient = {{0}};
    const Label title =
        label_format("%s, %s, for an %s", place->type, minute_label(place->starts).text,
                     place->inpatient ? "inpatient" : "outpatient");
    if (!form_ask(ui, title.text, &request_fields[0], &patient))
        return 0;
    Order order;
    const bool agreed =
        start_order(ui, &order, patient.text, place->type) &&
        (order.warnings.count == 0 ||
         dialog_confirm(ui, "Book", "%s Book all the same?", order.warnings.items[0]));
    return finish(&order, agreed && admit_to(ui, &order, place) && offers_take(ui, &order, place));
}

static bool take_up(Ui *ui, Order *order, const Booking *shown) {
    Error error;
    return ui_check(ui, order_for_listed(ui->app, order, shown, &error), &error);
}

/* Returns the booking of whoever gets the place, or 0. */
static int64_t offer_to_takers(Ui *ui, const Order *order, const Place *freed) {
    if (order->takers.count == 0)
        return 0;
    const Label title =
        label_format("Give %s to someone who is waiting?", minute_label(freed->starts).text);
    Picker picker = {.title = title.text};
    picker_add(&picker, "Leave it free", NULL);
    for (int at = 0; at < order->takers.count; at++)
        picker_add(&picker, request_patient(&order->takers.items[at].request).text,
                   appointment_details(ui, &order->takers.items[at]));
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen <= 0)
        return 0;
    Order taker;
    return finish(&taker, take_up(ui, &taker, &order->takers.items[chosen - 1]) &&
                              offers_take(ui, &taker, freed));
}

int64_t appointment_move(Ui *ui, const Booking *shown) {
    Order order;
    const bool moved = take_up(ui, &order, shown) && offers_run(ui, &order);
    const int64_t taker = moved ? offer_to_takers(ui, &order, &shown->place) : 0,
                  own = finish(&order, moved);
    return taker ? taker : own;
}

static bool confirm_cancelling(Ui *ui, const Booking *shown) {
    const Label patient = request_patient(&shown->request);
    if (shown->status == BOOKING_WAITLIST)
        return dialog_confirm(ui, "Remove", "Take %s off the waiting list for %s?", patient.text,
                              shown->request.type);
    return dialog_confirm(ui, "Cancel", "Cancel the %s of %s on %s?", shown->request.type,
                          patient.text, minute_label(shown->place.starts).text);
}

int64_t appointment_mark(Ui *ui, const Booking *shown, BookingStatus status) {
    if (status == BOOKING_CANCELLED && !confirm_cancelling(ui, shown))
        return 0;
    int64_t taker = 0;
    Order order;
    Error error;
    if (take_up(ui, &order, shown) &&
        ui_check(ui,
                 shown->id ? order_mark(ui->app, &order, status, &error)
                           : order_withdraw(ui->app, &order, &error),
                 &error)) {
        ui_say_undoable(ui, "%s: %s", request_patient(&shown->request).text,
                        shown->id ? booking_standing(&order.booking).text : "off the waiting list");
        taker = offer_to_takers(ui, &order, &shown->place);
    }
    order_free(&order);
    return taker;
}

static void amend_details(Ui *ui, const Booking *shown) {
    Order order;
    Error error;
    bool trying = take_up(ui, &order, shown) && offers_ask_details(ui, &order);
    while (trying && !order_amend(ui->app, &order, &error)) {
        trying = ui_check(ui, order.conflict, &error) &&
                 dialog_confirm(ui, "Changed meanwhile",
                                "%s Its details are now: %s, %s. Overwrite them with yours?",
                                error.message, request_patient(&order.seen.request).text,
                                appointment_details(ui, &order.seen));
    }
    if (trying)
        ui_say(ui, "Saved the details of %s.", request_patient(&order.booking.request).text);
    order_free(&order);
}

void appointment_slip(Ui *ui, int64_t booking) {
    Report report = {0};
    Booking stored;
    Error error;
    if (ui_check(ui, diary_booking(ui->app, booking, &report.arena, &stored, &error), &error)) {
        page_of_slip(&stored, &report);
        pager_show(ui, &report);
    }
    report_free(&report);
}

typedef enum { TASK_MARK, TASK_MOVE, TASK_AMEND, TASK_SLIP } BookingTask;

typedef struct {
    const char *label;
    bool offered;
    BookingTask task;
    BookingStatus mark;
} MenuEntry;

static MenuEntry marking(const Ui *ui, const Booking *shown, const char *label,
                         BookingStatus mark) {
    Error why_not;
    return (MenuEntry){label,
                       mark != shown->status && booking_may_mark(ui->app, shown, mark, &why_not),
                       TASK_MARK, mark};
}

static int64_t run_task(Ui *ui, const Booking *shown, const MenuEntry *entry) {
    if (entry->task == TASK_MARK)
        return appointment_mark(ui, shown, entry->mark);
    if (entry->task == TASK_MOVE)
        return appointment_move(ui, shown);
    if (entry->task == TASK_AMEND)
        amend_details(ui, shown);
    else
        appointment_slip(ui, shown->id);
    return 0;
}

int64_t appointment_menu(Ui *ui, const Booking *shown) {
    const bool waits = shown->status == BOOKING_WAITLIST;
    const MenuEntry entries[] = {
        {"Told of the new time", booking_is_untold(shown), TASK_MARK, BOOKING_BOOKED},
        {"Book a place", waits, TASK_MOVE},
        marking(ui, shown, "Arrived", BOOKING_ARRIVED),
        marking(ui, shown, "Done (fulfilled)", BOOKING_FULFILLED),
        marking(ui, shown, "No-show", BOOKING_NOSHOW),
        marking(ui, shown, "Back to booked", BOOKING_BOOKED),
        {"Move to another time",
         shown->status == BOOKING_BOOKED || shown->status == BOOKING_CANCELLED, TASK_MOVE},
        marking(ui, shown, waits ? "Take off the waiting list" : "Cancel the booking",
                BOOKING_CANCELLED),
        {"Edit the patient's details", *shown->request.patient != '\0', TASK_AMEND},
        {"Slip to print", !waits, TASK_SLIP},
    };
    const Label title =
        label_format("%s for %s", shown->request.type, request_patient(&shown->request).text);
    Picker picker = {.title = title.text};
    const MenuEntry *offered[COUNT(entries)];
    for (int at = 0; at < COUNT(entries); at++) {
        if (entries[at].offered) {
            offered[picker.count] = &entries[at];
            picker_add(&picker, entries[at].label, NULL);
        }
    }
    const int chosen = picker_run(ui, &picker, NULL);
    return chosen == NONE ? 0 : run_task(ui, shown, offered[chosen]);
}

void appointment_book_everyone(Ui *ui) {
    Report report = {0};
    Bookings waiting;
    Error error;
    if (ui_check(ui, diary_waiting(ui->app, &report.arena, &waiting, &error), &error) &&
        dialog_confirm(
            ui, "Book the waiting list",
            "Give %s on the waiting list the earliest place that suits, most urgent first?",
            waiting.count == 1 ? "the patient"
                               : label_format("each of the %d patients", waiting.count).text) &&
        ui_check(ui, booking_serve_waiting(ui->app, &report, &error), &error))
        pager_show(ui, &report);
    report_free(&report);
}

static bool import_requests(Ui *ui, Record *answer, void *context, const char **at_fault,
                            Error *error) {
    (void)context, (void)at_fault;
    Import import = {
        .settings = {.merge = true, .day = app_now(ui->app).date, .table = &requests_table}};
    Report report = {0};
    import_add_path(&import, form_path(answer, "file"));
    const bool done = import_run(ui->app, &import, error);
    const Lines *remarks = done ? &import.warnings : &import.problems;
    report_title(&report, done ? "Imported, with warnings" : "Nothing was imported");
    for (int at = 0; at < remarks->count; at++)
        report_paragraph(&report, "%s", remarks->items[at]);
    if (remarks->count)
        pager_show(ui, &report);
    report_free(&report);
    import_free(&import);
    return done;
}

void appointment_import(Ui *ui) {
    static const Field fields[] = {{"file", FIELD_TEXT,
                                    .help = "A CSV file or a workbook with the columns patient and "
                                            "echo_type. Its rows are added to the waiting list."},
                                   {0}};
    Arena arena = {0};
    Record answer = record_new(&arena, fields);
    if (form_run(ui, &(Form){"Import requests", .record = &answer, .submit = import_requests}))
        appointment_book_everyone(ui);
    arena_free(&arena);
}

static void add_detail(Text *text, const char *what, const char *value) {
    if (*value) {
        text_separate(text, ", ");
        text_format(text, "%s%s", what, value);
    }
}

static void add_day(Text *text, const char *what, Date day, Label (*spell)(Date)) {
    if (day != NO_DATE)
        add_detail(text, what, spell(day).text);
}

const char *appointment_details(Ui *ui, const Booking *booking) {
    const Request *request = &booking->request;
    Text text = {0};
    add_detail(&text, "phone ", request->phone);
    add_detail(&text, "urgency ", request->urgency ? label_amount(request->urgency, 0).text : "");
    add_detail(&text, "inpatient of ", request->inpatient_at);
    add_day(&text, "born ", request->birth_date, date_iso);
    add_day(&text, "asked ", request->asked_on, date_label);
    add_day(&text, "not before ", request->not_before, date_label);
    add_day(&text, "due by ", request->due_by, date_label);
    add_detail(&text, "referred by ", request->referrer);
    return text_finish(&text, &ui->frame);
}
