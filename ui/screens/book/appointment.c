#include "screens/book/appointment.h"

#include "app/booking/book_all.h"
#include "app/booking/diary.h"
#include "app/booking/pages.h"
#include "app/booking/takers.h"
#include "app/names.h"
#include "app/transfer/import.h"
#include "screens/book/offers.h"
#include "screens/book/patient.h"
#include "screens/book/questions.h"
#include "screens/data/mapping.h"
#include "widgets/dialog.h"
#include "widgets/form.h"
#include "widgets/pager.h"
#include "widgets/picker.h"

static const Field request_fields[] = {PATIENT_FIELD, TYPE_FIELD, {0}};

static bool ask_type(Ui *ui, const char *patient, Label *type) {
    Names names = {.store = ui->app->store};
    Lines types = {0};
    Error error;
    const Label title = label_format("Echo for %s", patient_caption(ui, patient).text);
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
    Request request = request_blank();
    Error error;
    request.patient = patient;
    request.type = type;
    if (!ui_check(ui, order_for_request(ui->app, order, &request, NULL, &error), &error))
        return false;
    order_set_group(order, order->booking.request.inpatient_at);
    return true;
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
    if (started && *hospital && !*order.wishes.inpatient_at)
        order.wishes.hospital = hospital;
    return finish(&order, started && offers_run(ui, &order));
}

/* The place says whether the patient is an inpatient, unless their request already does. */
static bool admit_to(Ui *ui, Order *order, const Place *place) {
    const Request *request = &order->booking.request;
    const char *hospital = place->inpatient ? place->hospital : "";
    if (text_equal(request->inpatient_at, place->hospital))
        return true;
    if (*request->inpatient_at) {
        ui_refuse(ui,
                  "%s waits as an inpatient of %s, and this place is not for those. b offers the "
                  "places that are.",
                  request->patient, request->inpatient_at);
        return false;
    }
    order_set_group(order, hospital);
    return true;
}

static bool is_urgent_enough(Ui *ui, Order *order, const Place *place) {
    return *order->wishes.inpatient_at || order->wishes.urgency >= place->held_for ||
           question_priority(ui, order, "This place is held for the urgent");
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
    return finish(&order, agreed && admit_to(ui, &order, place) &&
                              is_urgent_enough(ui, &order, place) &&
                              offers_take(ui, &order, place));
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
    const Date today = app_now(ui->app).date;
    Picker picker = {.title = title.text};
    picker_add(&picker, "Leave it free", NULL);
    for (int at = 0; at < order->takers.count; at++) {
        const Taker *taker = &order->takers.items[at];
        const Label note = taker_note(taker, today);
        picker_add(&picker, request_patient(&taker->booking.request).text,
                   label_format("%s%s%s", note.text, *note.text ? "; " : "",
                                appointment_details(ui, &taker->booking))
                       .text);
    }
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen <= 0)
        return 0;
    Order taker;
    const Booking *shown = &order->takers.items[chosen - 1].booking;
    const bool taken = take_up(ui, &taker, shown) && offers_take(ui, &taker, freed);
    /* One who was booked leaves a place in turn. */
    const int64_t next = taken ? offer_to_takers(ui, &taker, &shown->place) : 0,
                  own = finish(&taker, taken);
    return next ? next : own;
}

int64_t appointment_move(Ui *ui, const Booking *shown) {
    Order order;
    const bool moved = take_up(ui, &order, shown) && offers_run(ui, &order);
    const int64_t taker = moved ? offer_to_takers(ui, &order, &shown->place) : 0,
                  own = finish(&order, moved);
    return taker ? taker : own;
}

static void say_marked(Ui *ui, const Order *order, const Booking *shown) {
    const Label standing =
        shown->id ? booking_standing(&order->booking) : label_format("off the waiting list");
    const Date next = request_repeat(&shown->request, minute_date(shown->place.starts)).not_before;
    const bool repeats = order->booking.status == BOOKING_FULFILLED && shown->request.repeat_months;
    ui_say_undoable(ui, "%s: %s%s%s%s", request_patient(&shown->request).text, standing.text,
                    order->rebook ? ", and back on the waiting list" : "",
                    repeats ? "; the next falls due on " : "",
                    repeats ? date_long_label(next).text : "");
}

static int64_t mark(Ui *ui, const Booking *shown, BookingStatus status, bool rebook) {
    int64_t taker = 0;
    Order order;
    Error error;
    if (take_up(ui, &order, shown)) {
        order.rebook = rebook;
        const bool done = shown->id ? order_mark(ui->app, &order, status, &error)
                                    : order_withdraw(ui->app, &order, &error);
        if (ui_check(ui, done, &error)) {
            say_marked(ui, &order, shown);
            taker = offer_to_takers(ui, &order, &shown->place);
        }
    }
    order_free(&order);
    return taker;
}

/* Enter alone keeps the referral, so that no single key loses a patient. */
static int64_t end_appointment(Ui *ui, const Booking *shown, BookingStatus status) {
    enum { REBOOK, CLOSE };
    const Label title = label_format(status == BOOKING_NOSHOW ? "%s missed the %s on %s"
                                                              : "Cancel for %s the %s on %s",
                                     request_patient(&shown->request).text, shown->request.type,
                                     minute_label(shown->place.starts).text);
    Picker picker = {.title = title.text};
    picker_add(&picker, "Rebook", "back on the waiting list, with its dates and wishes")->refused =
        !*shown->request.patient;
    picker_add(&picker, "Close the referral", "the echo is no longer wanted");
    const int chosen = picker_run(ui, &picker, NULL);
    return chosen == NONE ? 0 : mark(ui, shown, status, chosen != CLOSE);
}

int64_t appointment_mark(Ui *ui, const Booking *shown, BookingStatus status) {
    if (shown->status == BOOKING_WAITLIST &&
        !dialog_confirm(ui, "Remove", "Take %s off the waiting list for %s?",
                        request_patient(&shown->request).text, shown->request.type))
        return 0;
    const bool ends = status == BOOKING_CANCELLED || status == BOOKING_NOSHOW;
    if (ends && shown->status != BOOKING_WAITLIST && !booking_is_over(shown))
        return end_appointment(ui, shown, status);
    return mark(ui, shown, status, false);
}

static void amend_details(Ui *ui, const Booking *shown) {
    Order order;
    Error error;
    bool trying = take_up(ui, &order, shown) && question_details(ui, &order);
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
    if (ui_check(ui,
                 diary_booking(ui->app, booking, &report.arena, &stored, &error) &&
                     page_of_slip(ui->app, &stored, &report, &error),
                 &error))
        pager_show(ui, &report);
    report_free(&report);
}

typedef enum { TASK_MARK, TASK_MOVE, TASK_REBOOK, TASK_AMEND, TASK_RECORD, TASK_SLIP } BookingTask;

typedef struct {
    const char *label;
    bool offered;
    BookingTask task;
    BookingStatus mark;
} MenuEntry;

static MenuEntry marking(const Ui *ui, const Booking *shown, const char *label,
                         BookingStatus status) {
    Error why_not;
    return (MenuEntry){
        label, status != shown->status && booking_may_mark(ui->app, shown, status, &why_not),
        TASK_MARK, status};
}

static int64_t run_task(Ui *ui, const Booking *shown, const MenuEntry *entry) {
    if (entry->task == TASK_MARK)
        return appointment_mark(ui, shown, entry->mark);
    if (entry->task == TASK_MOVE)
        return appointment_move(ui, shown);
    if (entry->task == TASK_REBOOK)
        return mark(ui, shown, shown->status, true);
    if (entry->task == TASK_AMEND)
        amend_details(ui, shown);
    else if (entry->task == TASK_RECORD)
        patient_menu(ui, shown->request.patient);
    else
        appointment_slip(ui, shown->id);
    return 0;
}

int64_t appointment_menu(Ui *ui, const Booking *shown) {
    const bool waits = shown->status == BOOKING_WAITLIST, named = *shown->request.patient != '\0';
    const MenuEntry entries[] = {
        {shown->unannounced ? "Told of the appointment" : "Told of the new time",
         booking_is_untold(shown), TASK_MARK, BOOKING_BOOKED},
        {"Book a place", waits, TASK_MOVE},
        marking(ui, shown, "Arrived", BOOKING_ARRIVED),
        marking(ui, shown, "Done (fulfilled)", BOOKING_FULFILLED),
        marking(ui, shown, "No-show", BOOKING_NOSHOW),
        marking(ui, shown, "Back to booked", BOOKING_BOOKED),
        {"Move to another time",
         shown->status == BOOKING_BOOKED || shown->status == BOOKING_CANCELLED, TASK_MOVE},
        marking(ui, shown, waits ? "Take off the waiting list" : "Cancel the booking",
                BOOKING_CANCELLED),
        {"Put back on the waiting list", booking_is_over(shown) && named, TASK_REBOOK},
        {"Edit the patient's details", named, TASK_AMEND},
        {"The patient's record: all referrals, id, merging", named, TASK_RECORD},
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
            "Give %s on the waiting list a place, keeping as many due dates as possible?",
            waiting.count == 1 ? "the patient"
                               : label_format("each of the %d patients", waiting.count).text) &&
        ui_check(ui, book_all(ui->app, &report, &error), &error))
        pager_show(ui, &report);
    report_free(&report);
}

void appointment_letters(Ui *ui) {
    Arena arena = {0};
    Report report = {0};
    Bookings untold = {0};
    Error error;
    int count;
    const bool made = diary_untold(ui->app, &arena, &untold, &error) &&
                      page_of_letters(ui->app, &untold, &report, &error);
    if (ui_check(ui, made, &error))
        pager_show(ui, &report);
    report_free(&report);
    if (made && untold.count &&
        dialog_confirm(ui, "Letters", "Are the letters on their way? Mark %s as told?",
                       label_count(untold.count, "patient", "patients").text) &&
        ui_check(ui, bookings_mark_told(ui->app, &untold, &count, &error), &error))
        ui_say_undoable(ui, "Marked %s as told", label_count(count, "patient", "patients").text);
    arena_free(&arena);
}

static bool import_requests(Ui *ui, Record *answer, void *context, const char **at_fault,
                            Error *error) {
    (void)context, (void)at_fault;
    Import import = {.settings = {.merge = true,
                                  .arrivals = true,
                                  .day = app_now(ui->app).date,
                                  .table = &requests_table}};
    Report report = {0};
    import_add_path(&import, form_path(answer, "file"));
    if (!mapping_run(ui, &import, MAPPING_IF_NEEDED, answer->arena)) {
        import_free(&import);
        return FAIL(error, "Nothing was imported.");
    }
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
                                    .help = "A CSV file or a workbook, as the patient system "
                                            "writes it. Its rows are added to the waiting list."},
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

static void add_day(Text *text, const char *what, Date day, Date today) {
    if (day != NO_DATE)
        add_detail(text, what, date_label_on(day, today).text);
}

const char *appointment_details(Ui *ui, const Booking *booking) {
    const Request *request = &booking->request;
    const Wishes wishes = wishes_for_booking(request);
    const Date today = app_now(ui->app).date;
    Text text = {0};
    add_detail(&text, "phone ", request->phone);
    add_detail(&text, "", request_priority(request).text);
    add_detail(&text, "inpatient of ", request->inpatient_at);
    add_detail(&text, "born ",
               request->birth_date == NO_DATE ? "" : date_iso(request->birth_date).text);
    add_day(&text, "asked ", request->asked_on, today);
    add_day(&text, "not before ", request->not_before, today);
    add_day(&text, "due by ", request->due_by, today);
    add_detail(&text, "wishes to come ", wishes_label(&wishes).text);
    add_detail(&text, "", request->short_notice ? "comes at short notice" : "");
    add_detail(&text, "repeats every ",
               request->repeat_months ? label_count(request->repeat_months, "month", "months").text
                                      : "");
    add_detail(&text, "referral ", request->referral);
    add_detail(&text, "made with ", request->note);
    add_detail(&text, "referred by ", request->referrer);
    return text_finish(&text, &ui->frame);
}
