#include "app/booking/pages.h"

#include "app/booking/activity.h"
#include "base/number.h"
#include "booking/tables.h"
#include "store/bookings.h"
#include "store/timetables.h"

static Label optional_date(Date date) {
    return date == NO_DATE ? (Label){{0}} : date_iso(date);
}

Label booking_standing(const Booking *booking) {
    static const char *const words[] = {"booked", "arrived",   "fulfilled (done)",
                                        "noshow", "cancelled", "waitlist"};
    return label_format("%s",
                        booking_is_untold(booking) ? "moved, not told" : words[booking->status]);
}

void page_add_bookings(const Bookings *bookings, Report *report) {
    report->confidential = true;
    report_table(report, ">No.|Patient|Echo|Date|Time|Lab|Status|Phone");
    for (int at = 0; at < bookings->count; at++) {
        const Booking *booking = &bookings->items[at];
        report_cell(report, "%lld", (long long)booking->id);
        report_cell(report, "%s", request_patient(&booking->request).text);
        report_cell(report, "%s", booking->request.type);
        report_cell(report, "%s", date_iso(minute_date(booking->place.starts)).text);
        report_cell(report, "%s", clock_label(minute_clock(booking->place.starts)).text);
        report_cell(report, "%s", booking->place.lab);
        report_cell(report, "%s", booking_standing(booking).text);
        report_cell(report, "%s", booking->request.phone);
    }
}

void page_add_waiting(const Bookings *waiting, Date today, Report *report) {
    report->confidential = true;
    report_table(report, "Patient|Echo|Inpatient at|>Urgency|>Days waited|Due by|Phone|");
    for (int at = 0; at < waiting->count; at++) {
        const Booking *booking = &waiting->items[at];
        const Request *request = &booking->request;
        report_cell(report, "%s", request_patient(request).text);
        report_cell(report, "%s", request->type);
        report_cell(report, "%s", request->inpatient_at);
        report_cell(report, "%s", request->urgency ? label_amount(request->urgency, 0).text : "");
        report_cell(report, "%s",
                    request->asked_on == NO_DATE
                        ? ""
                        : label_amount(int_max(0, today - request->asked_on), 0).text);
        report_cell(report, "%s", optional_date(request->due_by).text);
        report_cell(report, "%s", request->phone);
        report_cell(report, "%s",
                    booking->id
                        ? label_format("booking %lld lost its place", (long long)booking->id).text
                        : "");
    }
}

static void add_untold(const Bookings *untold, Report *report) {
    report->confidential = true;
    report_heading(report, "Moved, and still to be told");
    report_table(report, ">No.|Patient|Echo|Was|Is now|At|Phone");
    for (int at = 0; at < untold->count; at++) {
        const Booking *booking = &untold->items[at];
        report_cell(report, "%lld", (long long)booking->id);
        report_cell(report, "%s", request_patient(&booking->request).text);
        report_cell(report, "%s", booking->request.type);
        report_cell(report, "%s", minute_label(booking->moved_from).text);
        report_cell(report, "%s", minute_label(booking->place.starts).text);
        report_cell(report, "%s", booking->place.hospital);
        report_cell(report, "%s", booking->request.phone);
    }
}

static bool build_waiting(const App *app, const Record *options, Report *report, Error *error) {
    (void)options;
    Bookings waiting, untold;
    if (!bookings_waiting(app->store, "", "", &report->arena, &waiting, error) ||
        !bookings_untold(app->store, &report->arena, &untold, error))
        return false;
    report_title(report, "Waiting list");
    if (waiting.count)
        page_add_waiting(&waiting, app_now(app).date, report);
    else
        report_paragraph(report, "Nobody is waiting.");
    if (untold.count)
        add_untold(&untold, report);
    return true;
}

static void add_fact(Report *report, const char *what, const char *text) {
    if (*text) {
        report_cell(report, "%s", what);
        report_cell(report, "%s", text);
    }
}

void page_of_slip(const Booking *booking, Report *report) {
    const Place *place = &booking->place;
    report->confidential = true;
    report_title(report, "Your echocardiography appointment");
    if (!booking_holds_place(booking))
        report_paragraph(report, "This appointment is cancelled.");
    report_table(report, "|");
    add_fact(report, "Name", booking->request.name);
    add_fact(report, "Patient id", booking->request.patient);
    add_fact(report, "Date of birth", optional_date(booking->request.birth_date).text);
    add_fact(report, "Examination", booking->request.type);
    add_fact(report, "Date", date_long_label(minute_date(place->starts)).text);
    add_fact(report, "Time", place_hours(place).text);
    add_fact(report, "Hospital", place->hospital);
    add_fact(report, "Room", place->lab);
    add_fact(report, "With", place->specialist);
    add_fact(report, "Referred by", booking->request.referrer);
    add_fact(report, "Booking number", label_format("%lld", (long long)booking->id).text);
    report_paragraph(report, "If you cannot come, please tell us, and give the booking number.");
}

static bool build_slip(const App *app, const Record *options, Report *report, Error *error) {
    Booking booking;
    if (!booking_load(app->store, record_int(options, "booking"), &report->arena, &booking, error))
        return false;
    page_of_slip(&booking, report);
    return true;
}

static void add_day_list(const Assignment *assignment, Report *report) {
    report_heading(report, "%s (%s), %s: %s", assignment->lab, assignment->hospital,
                   clock_span_label(assignment->start, assignment->minutes).text,
                   *assignment->person ? assignment->person : "nobody");
    report_table(report, report->confidential ? "Time|Echo|For|Status|>No.|Patient|Born|Phone"
                                              : "Time|Echo|For|Status");
    for (int at = 0; at < assignment->entry_count; at++) {
        const Place *place = &assignment->entries[at].place;
        const Booking *booking = assignment->entries[at].booking;
        report_cell(report, "%s", place_hours(place).text);
        report_cell(report, "%s", place->type);
        report_cell(report, "%s",
                    (booking ? *booking->request.inpatient_at : place->inpatient) ? "inpatient"
                                                                                  : "outpatient");
        report_cell(report, "%s",
                    booking        ? booking_standing(booking).text
                    : place->taken ? "booked"
                                   : "free");
        if (!report->confidential)
            continue;
        report_cell(report, "%s", booking ? label_format("%lld", (long long)booking->id).text : "");
        report_cell(report, "%s", booking ? request_patient(&booking->request).text : "");
        report_cell(report, "%s", booking ? optional_date(booking->request.birth_date).text : "");
        report_cell(report, "%s", booking ? booking->request.phone : "");
    }
}

static bool build_day(const App *app, const Record *options, Report *report, Error *error) {
    const Date day = app_day(app, options);
    Timetable timetable = {0};
    const bool loaded = timetable_load(app->store, day, day, app_now(app), &timetable, error);
    report->confidential = store_may_read(app->store, &bookings_table);
    report_title(report, "Day list, %s", date_long_label(day).text);
    const char *only = record_text(options, "lab");
    Index listed = {0};
    for (int first = 0; first < timetable.assignment_count; first++) {
        const char *lab = timetable.assignments[first].lab;
        if (index_get(&listed, lab) != NONE || (*only && !text_equal(lab, only)))
            continue;
        index_put(&listed, &timetable.arena, lab, 0);
        for (int at = first; at < timetable.assignment_count; at++)
            if (timetable.assignments[at].entry_count &&
                text_equal(timetable.assignments[at].lab, lab))
                add_day_list(&timetable.assignments[at], report);
    }
    if (report->part_count == 0)
        report_paragraph(report, "No echoes are published for this day.");
    timetable_free(&timetable);
    return loaded;
}

const Page booking_pages[] = {
    {"day", "A lab's list of echoes and patients for a day.",
     (const Field[]){DATE_OPTION,
                     {"lab", FIELD_REFERENCE, .references = "labs", .optional = true,
                      .empty_means = "all labs", .help = "Only this lab."},
                     {0}},
     .build = build_day},
    {"slip", "An appointment slip for a patient.",
     (const Field[]){
         {"booking", FIELD_INTEGER, .min = 1, .max = INT_MAX, .help = "The booking's number."},
         {0}},
     .build = build_slip},
    {"waiting", "The waiting list, and moved patients who must be told.", .build = build_waiting},
    {"activity", "Planned, booked, done and no-show by week, and days waited.", period_fields,
     .build = activity_report},
    {0},
};
