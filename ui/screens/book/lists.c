/* The waiting list, and what a search has found. */
#include "screens/book/book.h"

#include "app/booking/pages.h"
#include "base/number.h"
#include "screens/book/appointment.h"

enum {
    PATIENT_COLUMN,
    ECHO_COLUMN,
    PRIORITY_COLUMN,
    WHEN_COLUMN,
    STATUS_COLUMN,
    PHONE_COLUMN, /* from here on only in a wide window */
    LAB_COLUMN,
    COLUMN_COUNT
};
enum { WIDE_WINDOW = 110 };

typedef struct {
    const Bookings *bookings;
    Date today;
} List;

static Label when_label(const Booking *booking, Date today) {
    if (booking->status != BOOKING_WAITLIST)
        return label_format("%s %s", date_iso(minute_date(booking->place.starts)).text,
                            clock_label(minute_clock(booking->place.starts)).text);
    if (booking->request.not_before > today)
        return label_format("from %s", date_iso(booking->request.not_before).text);
    const Date asked = request_waits_from(&booking->request);
    if (asked == NO_DATE)
        return (Label){{0}};
    return asked >= today
               ? label_format("asked today")
               : label_format("waits %s", label_count(today - asked, "day", "days").text);
}

static bool is_overdue(const Booking *booking, Date today) {
    const Date due = booking->request.due_by;
    if (booking->status == BOOKING_BOOKED)
        return request_is_missed_by(&booking->request, &booking->place);
    return booking->status == BOOKING_WAITLIST && due != NO_DATE && due < today;
}

static bool lost_its_place(const Booking *booking) {
    return booking->status == BOOKING_WAITLIST && booking->id;
}

static Label status_label(const Booking *booking, Date today) {
    if (lost_its_place(booking))
        return label_format("lost its place");
    if (!is_overdue(booking, today))
        return booking_standing(booking);
    if (!booking->id)
        return label_format("overdue");
    return label_format("%s, late", booking_is_untold(booking) ? "not told" : "booked");
}

static Label cell_text(const Booking *booking, int column, Date today) {
    const Request *request = &booking->request;
    switch (column) {
    case PATIENT_COLUMN:
        return request_patient(request);
    case ECHO_COLUMN:
        return label_format("%s%s", request->type, *request->inpatient_at ? " in" : "");
    case PRIORITY_COLUMN:
        return request_priority(request);
    case WHEN_COLUMN:
        return when_label(booking, today);
    case STATUS_COLUMN:
        return status_label(booking, today);
    case PHONE_COLUMN:
        return label_format("%s", request->phone);
    default:
        return label_format("%s", booking_holds_place(booking) ? booking->place.lab : "");
    }
}

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    static const char *const headings[] = {"Patient", "Echo",  "Priority", "When",
                                           "Status",  "Phone", "Lab"};
    const List *list = context;
    if (row == GRID_HEADER) {
        cell->text = label_format("%s", headings[column]);
        return;
    }
    const Booking *booking = &list->bookings->items[row];
    cell->text = cell_text(booking, column, list->today);
    if (booking->status == BOOKING_CANCELLED)
        cell->style = STYLE_DIM;
    else if ((booking_is_untold(booking) && booking->moved_from) ||
             is_overdue(booking, list->today) || lost_its_place(booking))
        cell->style = STYLE_WARNING;
}

static Label where_and_when(const Booking *booking) {
    const Label place = place_label(&booking->place);
    if (booking_is_untold(booking) && booking->moved_from)
        return label_format("Was %s. Now %s, %s (%s)", minute_label(booking->moved_from).text,
                            minute_label(booking->place.starts).text, booking->place.lab,
                            booking->place.hospital);
    if (booking->moved_from)
        return label_format("Was %s", minute_label(booking->moved_from).text);
    return booking_holds_place(booking) ? place : label_format("Was %s", place.text);
}

void book_draw_booking(Ui *ui, const Booking *booking, Rect panel) {
    const Label patient = request_patient(&booking->request);
    if (booking->id)
        canvas_rule(rect_take_top(&panel, 1), "Booking %lld: %s for %s, %s", (long long)booking->id,
                    booking->request.type, patient.text, booking_standing(booking).text);
    else
        canvas_rule(rect_take_top(&panel, 1), "Request: %s for %s", booking->request.type,
                    patient.text);
    panel = rect_inset(panel, 1);
    if (booking->id)
        canvas_paragraph(&panel, STYLE_PLAIN, where_and_when(booking).text);
    canvas_paragraph(&panel, STYLE_PLAIN, appointment_details(ui, booking));
}

Widget *book_draw_list(Ui *ui, BookScreen *screen, Rect area) {
    if (screen->listed.count == 0) {
        if (screen->mode == BOOK_WAITING)
            canvas_notice(area, "%s", waiting_list_remark(0, screen->coming).text);
        else if (*screen->search.text)
            canvas_notice(area, "No booking or request matches \"%s\". Press f to look again.",
                          screen->search.text);
        else
            canvas_notice(area, "Press f to find a patient or a booking.");
        return NULL;
    }
    const Rect panel = rect_take_bottom(&area, BOOK_PANEL_HEIGHT);
    Grid *grid = &screen->grids[screen->mode];
    List *list = NEW(&ui->frame, List, 1);
    *list = (List){&screen->listed, app_now(ui->app).date};
    Widget *widget = grid_draw(grid,
                               (GridSource){screen->listed.count,
                                            area.width >= WIDE_WINDOW ? COLUMN_COUNT : PHONE_COLUMN,
                                            .column_headers = true, .whole_rows = true,
                                            .cell = fill_cell, .context = list},
                               area);
    screen->booking = &screen->listed.items[grid->row];
    book_draw_booking(ui, screen->booking, panel);
    return widget;
}
