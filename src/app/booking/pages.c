#include "app/booking/pages.h"

#include "app/booking/activity.h"
#include "app/booking/waits_page.h"
#include "base/number.h"
#include "booking/tables.h"
#include "store/booking/bookings.h"
#include "store/booking/places.h"
#include "store/timetables.h"

static Label optional_date(Date date) {
    return date == NO_DATE ? (Label){{0}} : date_iso(date);
}

Label booking_standing(const Booking *booking) {
    static const char *const words[] = {"booked", "arrived",   "fulfilled (done)",
                                        "noshow", "cancelled", "waitlist"};
    if (booking_is_untold(booking))
        return label_format("%s, not told", booking->unannounced ? "booked" : "moved");
    const bool overbooked = booking->place.overbooked && booking_holds_place(booking);
    return label_format("%s%s", words[booking->status], overbooked ? ", overbooked" : "");
}

Label booking_breach(const Booking *booking, Date today) {
    const Date due = booking->request.due_by;
    if (booking_holds_place(booking)) {
        const Date day = minute_date(booking->place.starts);
        return label_format("booked %s late", label_count(day - due, "day", "days").text);
    }
    if (due == today)
        return label_format("unbooked, due today");
    return label_format(due < today ? "%s overdue" : "unbooked, %s left",
                        label_count(abs(due - today), "day", "days").text);
}

Label request_priority(const Request *request) {
    if (*request->priority || !request->urgency)
        return label_format("%s", request->priority);
    return label_format("urgency %d", request->urgency);
}

void page_add_referral(const Request *request, Report *report) {
    report_cell(report, "%s", request_patient(request).text);
    report_cell(report, "%s%s%s", request->type, *request->inpatient_at ? " in " : "",
                request->inpatient_at);
    report_cell(report, "%s", request_priority(request).text);
}

void page_add_fact(Report *report, const char *what, const char *text) {
    if (*text) {
        report_cell(report, "%s", what);
        report_cell(report, "%s", text);
    }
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

static Label waiting_note(const Booking *booking, Date today) {
    if (booking->status == BOOKING_WAITLIST && booking->id)
        return label_format("booking %lld lost its place", (long long)booking->id);
    if (booking->request.not_before > today)
        return label_format("from %s", date_iso(booking->request.not_before).text);
    return (Label){{0}};
}

void page_add_waiting(const Bookings *waiting, const char *const *notes, Date today,
                      Report *report) {
    report->confidential = true;
    report_table(report, "Patient|Echo|Priority|Due by|>Days waited|Phone|");
    for (int at = 0; at < waiting->count; at++) {
        const Booking *booking = &waiting->items[at];
        const Date since = request_waits_from(&booking->request);
        page_add_referral(&booking->request, report);
        report_cell(report, "%s", optional_date(booking->request.due_by).text);
        report_cell(report, "%s",
                    since == NO_DATE || since > today ? "" : label_amount(today - since, 0).text);
        report_cell(report, "%s", booking->request.phone);
        report_cell(report, "%s",
                    notes && *notes[at] ? notes[at] : waiting_note(booking, today).text);
    }
}

void page_add_breaches(const Bookings *bookings, Date today, Report *report) {
    report->confidential = true;
    report_table(report, "Patient|Echo|Priority|Due by|");
    for (int at = 0; at < bookings->count; at++) {
        const Booking *booking = &bookings->items[at];
        page_add_referral(&booking->request, report);
        report_cell(report, "%s", optional_date(booking->request.due_by).text);
        report_cell(report, "%s", booking_breach(booking, today).text);
    }
}

static void add_notes(const Bookings *bookings, Report *report) {
    for (const Booking *booking = bookings->items; booking < bookings->items + bookings->count;
         booking++) {
        const Request *request = &booking->request;
        if (*request->note && booking->id)
            report_paragraph(report, "Booking %lld was made with other details: %s.",
                             (long long)booking->id, request->note);
        else if (*request->note)
            report_paragraph(report, "The %s request of %s was made with other details: %s.",
                             request->type, request->patient, request->note);
    }
}

void page_add_found(const Found *found, Date today, Report *report) {
    if (found->bookings.count)
        page_add_bookings(&found->bookings, report);
    if (found->bookings.count == FOUND_LIMIT)
        report_paragraph(report, "These are the newest %d.", FOUND_LIMIT);
    add_notes(&found->bookings, report);
    if (found->requests.count) {
        report_heading(report, "Waiting");
        page_add_waiting(&found->requests, NULL, today, report);
        add_notes(&found->requests, report);
    }
}

static void add_untold(const Bookings *untold, Date today, Report *report) {
    report->confidential = true;
    report_heading(report, "Booked or moved, and still to be told");
    report_table(report, ">No.|Patient|Echo|Was|Is now|At|Phone");
    for (int at = 0; at < untold->count; at++) {
        const Booking *booking = &untold->items[at];
        report_cell(report, "%lld", (long long)booking->id);
        report_cell(report, "%s", request_patient(&booking->request).text);
        report_cell(report, "%s", booking->request.type);
        report_cell(report, "%s",
                    booking->moved_from ? minute_label_on(booking->moved_from, today).text
                                        : "waiting");
        report_cell(report, "%s", minute_label_on(booking->place.starts, today).text);
        report_cell(report, "%s", booking->place.hospital);
        report_cell(report, "%s", booking->request.phone);
    }
}

static bool build_waiting(const App *app, const Record *options, Report *report, Error *error) {
    (void)options;
    const Date today = app_now(app).date;
    Bookings waiting, untold;
    int booked;
    if (!bookings_waiting(app->store, "", "", &report->arena, &waiting, error) ||
        !bookings_untold(app->store, today, &report->arena, &untold, error) ||
        !bookings_count_coming(app->store, today, &booked, error))
        return false;
    report_title(report, "Waiting list");
    if (waiting.count)
        page_add_waiting(&waiting, NULL, today, report);
    if (booked || !waiting.count)
        report_paragraph(report, "%s", waiting_list_remark(waiting.count, booked).text);
    if (untold.count)
        add_untold(&untold, today, report);
    return true;
}

Label waiting_list_remark(int unbooked, int booked) {
    if (booked == 0)
        return label_format("%s", unbooked ? "" : "Nobody is waiting.");
    return label_format("%s%s booked and still waiting to be seen.",
                        unbooked ? "" : "Everyone has a place. ",
                        label_count(booked, "patient is", "patients are").text);
}

static bool add_slip(const App *app, const Booking *booking, Report *report, Error *error) {
    const Place *place = &booking->place;
    const Minute arrival = place_arrival(place);
    bool will_change = false;
    if (booking->status == BOOKING_BOOKED && place->starts >= minute_at(app_now(app)) &&
        !place_needs_repair(app->store, place, &will_change, error))
        return false;
    report->confidential = true;
    if (!booking_holds_place(booking))
        report_paragraph(report, "This appointment is cancelled.");
    else if (will_change)
        report_paragraph(report, "This appointment will change, as its list cannot be worked as "
                                 "planned. We will tell you how.");
    else if (booking->moved_from)
        report_paragraph(report, "Your appointment of %s has had to be changed. We are sorry.",
                         date_long_label(minute_date(booking->moved_from)).text);
    report_table(report, "|");
    page_add_fact(report, "Name", booking->request.name);
    page_add_fact(report, "Patient id", booking->request.patient);
    page_add_fact(report, "Date of birth", optional_date(booking->request.birth_date).text);
    page_add_fact(report, "Examination", booking->request.type);
    page_add_fact(report, "Date", date_long_label(minute_date(arrival)).text);
    page_add_fact(report, "Please come at", clock_label(minute_clock(arrival)).text);
    page_add_fact(report, "It takes about", label_duration(place->ends - place->starts).text);
    page_add_fact(report, "Hospital", place->hospital);
    page_add_fact(report, "Room", place->lab);
    page_add_fact(report, "With", place->specialist);
    page_add_fact(report, "Referred by", booking->request.referrer);
    page_add_fact(report, "Booking number", label_format("%lld", (long long)booking->id).text);
    report_paragraph(report, "If you cannot come, please tell us, and give the booking number.");
    return true;
}

bool page_of_slip(const App *app, const Booking *booking, Report *report, Error *error) {
    report_title(report, "Your echocardiography appointment");
    return add_slip(app, booking, report, error);
}

bool page_of_letters(const App *app, const Bookings *untold, Report *report, Error *error) {
    report->handouts = true;
    report_title(report, "%s",
                 label_count(untold->count, "appointment letter", "appointment letters").text);
    if (untold->count == 0)
        report_paragraph(report, "Every patient has been told.");
    for (int at = 0; at < untold->count; at++) {
        report_heading(report, "Your echocardiography appointment");
        if (!add_slip(app, &untold->items[at], report, error))
            return false;
    }
    return true;
}

static bool build_letters(const App *app, const Record *options, Report *report, Error *error) {
    (void)options;
    Bookings untold;
    if (!bookings_untold(app->store, app_now(app).date, &report->arena, &untold, error))
        return false;
    return page_of_letters(app, &untold, report, error);
}

static bool build_slip(const App *app, const Record *options, Report *report, Error *error) {
    Booking booking;
    if (!booking_load(app->store, record_int(options, "booking"), &report->arena, &booking, error))
        return false;
    return page_of_slip(app, &booking, report, error);
}

static Label entry_standing(const ListEntry *entry, bool blocked) {
    if (entry->booking)
        return booking_standing(entry->booking);
    if (entry->place.taken)
        return label_format("booked");
    return label_format("%s", blocked ? "not offered" : "free");
}

static void add_day_list(const Timetable *timetable, const Assignment *assignment, Report *report) {
    const bool blocked = timetable_blocked(timetable, assignment);
    report_heading(report, "%s (%s), %s: %s", assignment->lab, assignment->hospital,
                   clock_span_label(assignment->start, assignment->minutes).text,
                   *assignment->person ? assignment->person : "nobody");
    if (blocked)
        report_paragraph(report, "This list needs a repair: %s.",
                         assignment_fault_label(assignment).text);
    report_table(report, report->confidential ? "Time|Echo|For|Status|>No.|Patient|Born|Phone"
                                              : "Time|Echo|For|Status");
    for (int at = 0; at < assignment->entry_count; at++) {
        const Place *place = &assignment->entries[at].place;
        const Booking *booking = assignment->entries[at].booking;
        if (minute_date(place->starts) > assignment->date) {
            report_paragraph(report, "From midnight on, its echoes are on the list of %s.",
                             date_label(assignment->date + 1).text);
            return;
        }
        report_cell(report, "%s", place_hours(place).text);
        report_cell(report, "%s", place->type);
        report_cell(report, "%s",
                    (booking ? *booking->request.inpatient_at : place->inpatient) ? "inpatient"
                                                                                  : "outpatient");
        report_cell(report, "%s", entry_standing(&assignment->entries[at], blocked).text);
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
    const bool loaded = timetable_load_day(app->store, day, app_now(app), &timetable, error);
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
                add_day_list(&timetable, &timetable.assignments[at], report);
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
    {"waiting", "The waiting list, and patients who must be told.", .build = build_waiting},
    {"letters", "A slip for each patient who is still to be told, one to a sheet.",
     .build = build_letters},
    {"waits", "Weeks waited, the share on time, who will breach next, and the forecast.",
     waits_fields, .build = waits_report},
    {"activity", "Planned, booked, done and no-show by week, and days waited.", period_fields,
     .build = activity_report},
    {0},
};
