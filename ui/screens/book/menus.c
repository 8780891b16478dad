/* The menus of pages and of rarer work. */
#include "screens/book/book.h"

#include "app/booking/diary.h"
#include "booking/tables.h"
#include "editors/editors.h"
#include "rota/tables.h"
#include "screens/book/appointment.h"
#include "screens/plan/print.h"
#include "screens/shifts/publishing.h"
#include "widgets/form.h"
#include "widgets/picker.h"

static void show_page(Ui *ui, BookScreen *self, const char *name) {
    Error error;
    const Page *page = page_find(name, &error);
    Record options = print_options(ui, page, &self->arena);
    if (fields_find(page->options, "date") != NONE)
        record_set_number(&options, "date", self->day);
    if (fields_find(page->options, "hospital") != NONE)
        record_set(&options, "hospital", self->hospital.text);
    if (fields_find(page->options, "lab") != NONE && self->place)
        record_set(&options, "lab", self->place->lab);
    if (form_run(ui, &(Form){label_heading(name).text, .record = &options}))
        print_show(ui, page, &options);
}

/* The booking may have been undone since, and then has no slip. */
static bool offer_slip(Ui *ui, Picker *picker, int64_t id) {
    Booking booking;
    Error gone;
    if (!id || !diary_booking(ui->app, id, &picker->arena, &booking, &gone))
        return false;
    picker_add(picker, "Slip",
               label_format("For %s, %s.", request_patient(&booking.request).text,
                            minute_label(booking.place.starts).text)
                   .text);
    return true;
}

/* The slip of the booking just made comes first, whoever is under the cursor. */
void book_offer_pages(Ui *ui, View *view) {
    static const char *const pages[] = {"day", "week", "calendar", "waiting", "waits", "activity"};
    enum { PAGES_FOR_STAFF = 3 };
    BookScreen *self = (BookScreen *)view;
    Picker picker = {.title = "Pages to read or print"};
    int64_t slips[2];
    int slip_count = 0;
    if (offer_slip(ui, &picker, self->latest))
        slips[slip_count++] = self->latest;
    if (self->booking && self->booking->id != self->latest &&
        offer_slip(ui, &picker, self->booking->id))
        slips[slip_count++] = self->booking->id;
    Error error;
    for (int at = 0; at < (ui_role(ui) == ROLE_STAFF ? PAGES_FOR_STAFF : COUNT(pages)); at++)
        picker_add(&picker, label_heading(pages[at]).text, page_find(pages[at], &error)->help);
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen >= slip_count)
        show_page(ui, self, pages[chosen - slip_count]);
    else if (chosen != NONE)
        appointment_slip(ui, slips[chosen]);
}

void book_offer_more(Ui *ui, View *view) {
    enum { IMPORT, ACTIVITY, PRIORITIES, LEAVE, CLOSURES, DEMAND, ERASE };
    BookScreen *self = (BookScreen *)view;
    Picker picker = {.title = "More"};
    picker_add(&picker, "Import requests", "from a file, and book them in one go");
    picker_add(&picker, "Activity report", "planned, booked, done, no-show, days waited");
    picker_add(&picker, "Priorities", "their targets, notice and held places");
    picker_add(&picker, "Leave", "who is away when");
    picker_add(&picker, "Closures", "which labs are closed when");
    if (ui_role(ui) == ROLE_CHIEF) {
        picker_add(&picker, "Fill demand", "from the referrals of recent weeks");
        picker_add(&picker, "Erase patients", "one, or all last seen before a day");
    }
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen == IMPORT)
        appointment_import(ui);
    else if (chosen == ACTIVITY)
        show_page(ui, self, "activity");
    else if (chosen == PRIORITIES)
        editor_open(ui, &priorities_table);
    else if (chosen == LEAVE || chosen == CLOSURES)
        editor_open(ui, chosen == LEAVE ? &leave_table : &closures_table);
    else if (chosen == DEMAND)
        publishing_fill_demand(ui);
    else if (chosen == ERASE)
        publishing_erase(ui, self->booking ? self->booking->request.patient : "");
}
