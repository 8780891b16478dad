#include "screens/book/book.h"

#include "app/booking/booking.h"
#include "app/booking/convert.h"
#include "app/names.h"
#include "base/number.h"
#include "screens/book/appointment.h"
#include "screens/plan/plan_screen.h"
#include "screens/shifts/publishing.h"
#include "widgets/form.h"
#include "widgets/picker.h"

static void unload(BookScreen *self) {
    timetable_free(&self->timetable);
    waits_free(&self->waits);
    lines_free(&self->types);
    lines_free(&self->hospitals);
    arena_free(&self->arena);
    self->counts = (PlaceCounts){0};
    self->waiting = self->untold = self->listed = (Bookings){0};
    self->booking = self->breach = NULL;
    self->place = NULL;
    self->type = "";
    self->error.message[0] = '\0';
}

static void join(BookScreen *self, const Bookings *first, const Bookings *second) {
    for (int at = 0; at < first->count + second->count; at++)
        *APPEND(&self->arena, self->listed.items, self->listed.count) =
            at < first->count ? first->items[at] : second->items[at - first->count];
}

static bool load_mode(Ui *ui, BookScreen *self) {
    Found found;
    if (self->mode == BOOK_CALENDAR)
        return diary_places(ui->app, self->first, self->first + CALENDAR_DAYS - 1, &self->arena,
                            &self->counts, &self->error);
    if (self->mode == BOOK_DAY)
        return diary_day(ui->app, self->day, &self->timetable, &self->error);
    if (self->mode == BOOK_WAITED || self->mode == BOOK_FORECAST)
        return book_load_waits(ui, self);
    if (self->mode == BOOK_WAITING) {
        join(self, &self->untold, &self->waiting);
        return self->listed.count > 0 || diary_count_coming(ui->app, &self->coming, &self->error);
    }
    if (*self->search.text &&
        diary_find(ui->app, self->search.text, &self->arena, &found, &self->error))
        join(self, &found.requests, &found.bookings);
    return true;
}

static Date first_free_day(const BookScreen *self) {
    for (int at = 0; at < self->counts.count; at++)
        if (self->counts.items[at].free > 0)
            return self->counts.items[at].date;
    return self->first;
}

static void load(Ui *ui, View *view) {
    BookScreen *self = (BookScreen *)view;
    Error *error = &self->error;
    Names names = {.store = ui->app->store};
    unload(self);
    self->seeks_day = true;
    const bool fresh = self->first == 0;
    if (fresh)
        self->first = self->day = app_now(ui->app).date;
    if (diary_published(ui->app, &self->published, error) &&
        names_list(&names, &(Field)TYPE_FIELD, NO_DATE, &self->types, error) &&
        names_list(&names, &(Field)INPATIENT_AT_FIELD, NO_DATE, &self->hospitals, error) &&
        (ui_role(ui) == ROLE_STAFF ||
         (diary_waiting(ui->app, &self->arena, &self->waiting, error) &&
          diary_untold(ui->app, &self->arena, &self->untold, error))))
        load_mode(ui, self);
    if (fresh)
        self->day = first_free_day(self);
    names_free(&names);
}

static void draw_header(const BookScreen *self, Date today, Rect line) {
    if (self->published.last_echo != NO_DATE)
        canvas_add(&line, STYLE_PLAIN, "Published until %s   ",
                   date_label(self->published.last_echo).text);
    int due = 0;
    for (int at = 0; at < self->waiting.count; at++)
        due += self->waiting.items[at].request.not_before <= today;
    if (due)
        canvas_add(&line, STYLE_PLAIN, "%s waiting for a place   ", label_amount(due, 0).text);
    if (self->untold.count)
        canvas_add(&line, STYLE_WARNING | STYLE_BOLD, "%d to be told   ", self->untold.count);
    if (self->published.blocked)
        canvas_add(&line, STYLE_BAD | STYLE_BOLD, "%s repair",
                   label_count(self->published.blocked, "shift needs", "shifts need").text);
}

static Label view_note(const BookScreen *self) {
    static const char *const groups[] = {"in- and outpatients, ", "outpatients, ", "inpatients, "};
    const char *where = *self->hospital.text         ? self->hospital.text
                        : self->hospitals.count == 1 ? self->hospitals.items[0]
                                                     : "all hospitals";
    if (self->mode == BOOK_CALENDAR)
        return label_format("%s%s", groups[self->group], where);
    if (self->mode == BOOK_DAY)
        return label_format("%s, %s", date_label(self->day).text, where);
    if (self->mode == BOOK_WAITED || self->mode == BOOK_FORECAST)
        return label_format("booked or not");
    return label_format("%s", self->mode == BOOK_FOUND ? self->search.text : "most urgent first");
}

static int mode_count(const Ui *ui) {
    return ui_role(ui) == ROLE_STAFF ? BOOK_WAITING : BOOK_MODE_COUNT;
}

static void draw(Ui *ui, View *view, Rect area) {
    static Widget *(*const drawers[])(Ui *, BookScreen *, Rect) = {
        book_draw_calendar, book_draw_day,      book_draw_list,
        book_draw_waited,   book_draw_forecast, book_draw_list};
    BookScreen *self = (BookScreen *)view;
    const char *names[] = {"Calendar", "Day", "Waiting", "Waited", "Forecast", "Found", NULL};
    names[mode_count(ui)] = NULL;
    self->booking = self->breach = NULL;
    self->place = NULL;
    draw_header(self, app_now(ui->app).date, rect_inset(rect_take_top(&area, 1), 1));
    plan_screen_draw_views(names, (int)self->mode, view_note(self).text, &area);
    if (*self->error.message)
        canvas_notice(area, "%s", self->error.message);
    else
        view->focus = drawers[self->mode](ui, self, area);
}

void book_show(BookScreen *self, BookMode mode) {
    if (mode == BOOK_CALENDAR &&
        (self->day < self->first || self->day >= self->first + CALENDAR_DAYS))
        self->first = self->day;
    self->mode = mode;
    self->view.loaded = false;
}

static void next_mode(Ui *ui, View *view) {
    BookScreen *self = (BookScreen *)view;
    book_show(self, (BookMode)int_wrap((int)self->mode + 1, mode_count(ui)));
}

static void previous_mode(Ui *ui, View *view) {
    BookScreen *self = (BookScreen *)view;
    book_show(self, (BookMode)int_wrap((int)self->mode - 1, mode_count(ui)));
}

static void to_calendar(Ui *ui, View *view) {
    (void)ui;
    book_show((BookScreen *)view, BOOK_CALENDAR);
}

static void to_day(Ui *ui, View *view) {
    (void)ui;
    BookScreen *self = (BookScreen *)view;
    self->seeks_place = true;
    book_show(self, BOOK_DAY);
}

static void step(View *view, int direction) {
    BookScreen *self = (BookScreen *)view;
    if (self->mode == BOOK_CALENDAR)
        self->day = self->first += direction * DAYS_PER_WEEK;
    else
        self->day += direction;
    view->loaded = false;
}

static void step_back(Ui *ui, View *view) {
    (void)ui;
    step(view, -1);
}

static void step_on(Ui *ui, View *view) {
    (void)ui;
    step(view, 1);
}

static void go_to_date(Ui *ui, View *view) {
    BookScreen *self = (BookScreen *)view;
    Label date = date_iso(self->day);
    if (!form_ask(ui, "Go to a day", &(Field)DATE_OPTION, &date))
        return;
    self->first = self->day = *date.text ? date_from_iso(date.text) : app_now(ui->app).date;
    view->loaded = false;
}

static void choose_hospital(Ui *ui, View *view) {
    BookScreen *self = (BookScreen *)view;
    Picker picker = {.title = "Show"};
    picker_add(&picker, "All hospitals", NULL);
    for (int at = 0; at < self->hospitals.count; at++)
        picker_add(&picker, self->hospitals.items[at], NULL);
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE)
        self->hospital = label_format("%s", chosen ? self->hospitals.items[chosen - 1] : "");
}

static void next_group(Ui *ui, View *view) {
    (void)ui;
    BookScreen *self = (BookScreen *)view;
    self->group = (BookGroup)((self->group + 1) % FOR_COUNT);
}

static void find(Ui *ui, View *view) {
    static const Field field = {"find", FIELD_NAME,
                                .help = "A patient's id or date of birth, a booking's number, a "
                                        "referral's id, or parts of a name or phone number."};
    BookScreen *self = (BookScreen *)view;
    if (!form_ask(ui, "Find a patient or a booking", &field, &self->search))
        return;
    self->grids[BOOK_FOUND].row = 0;
    book_show(self, BOOK_FOUND);
}

static void note_booking(BookScreen *self, int64_t id) {
    self->latest = id ? id : self->latest;
}

static void book(Ui *ui, View *view) {
    BookScreen *self = (BookScreen *)view;
    note_booking(self, appointment_new(ui, self->type, self->hospital.text));
}

static void book_here(Ui *ui, View *view) {
    BookScreen *self = (BookScreen *)view;
    note_booking(self, appointment_new_at(ui, self->place));
}

static void open_booking(Ui *ui, View *view) {
    BookScreen *self = (BookScreen *)view;
    note_booking(self, appointment_menu(ui, self->booking));
}

static void open_breach(Ui *ui, View *view) {
    BookScreen *self = (BookScreen *)view;
    Booking stored;
    Error error;
    if (ui_check(ui,
                 diary_referral(ui->app, self->breach->request.id, &self->arena, &stored, &error),
                 &error))
        note_booking(self, appointment_menu(ui, &stored));
}

static void to_waited(Ui *ui, View *view) {
    (void)ui;
    BookScreen *self = (BookScreen *)view;
    book_show(self, self->mode == BOOK_WAITED ? BOOK_FORECAST : BOOK_WAITED);
}

static void move_booking(Ui *ui, View *view) {
    BookScreen *self = (BookScreen *)view;
    note_booking(self, appointment_move(ui, self->booking));
}

static void cancel_booking(Ui *ui, View *view) {
    BookScreen *self = (BookScreen *)view;
    note_booking(self, appointment_mark(ui, self->booking, BOOKING_CANCELLED));
}

static void mark_arrived(Ui *ui, View *view) {
    appointment_mark(ui, ((BookScreen *)view)->booking, BOOKING_ARRIVED);
}

static void book_everyone(Ui *ui, View *view) {
    (void)view;
    appointment_book_everyone(ui);
}

static void print_letters(Ui *ui, View *view) {
    (void)view;
    appointment_letters(ui);
}

static bool submit_conversion(Ui *ui, Record *options, void *context, const char **at_fault,
                              Error *error) {
    (void)context, (void)at_fault;
    Label summary;
    if (!convert_places(ui->app, options, &summary, error))
        return false;
    ui_say(ui, "%s.", summary.text);
    return true;
}

static void convert(Ui *ui, View *view) {
    BookScreen *self = (BookScreen *)view;
    Record options = record_new(&self->arena, convert_fields);
    record_set(&options, "type", self->place->type);
    record_set(&options, "lab", self->place->lab);
    record_set_number(&options, "date", minute_date(self->place->starts));
    record_set_number(&options, "at", minute_clock(self->place->starts));
    form_run(ui, &(Form){"Turn this free place into", .record = &options,
                         .basic_count = fields_find(convert_fields, "lab"),
                         .submit = submit_conversion});
}

static bool in_calendar(const Ui *ui, const View *view) {
    (void)ui;
    return ((const BookScreen *)view)->mode == BOOK_CALENDAR;
}

static bool outside_calendar(const Ui *ui, const View *view) {
    return !in_calendar(ui, view);
}

static bool shows_dates(const Ui *ui, const View *view) {
    (void)ui;
    return ((const BookScreen *)view)->mode <= BOOK_DAY;
}

static bool shows_network(const Ui *ui, const View *view) {
    return shows_dates(ui, view) && ((const BookScreen *)view)->hospitals.count > 1;
}

static bool on_booking(const Ui *ui, const View *view) {
    (void)ui;
    return ((const BookScreen *)view)->booking != NULL;
}

static bool on_movable(const Ui *ui, const View *view) {
    return on_booking(ui, view) && ((const BookScreen *)view)->booking->status == BOOKING_BOOKED;
}

static bool may_mark(const Ui *ui, const View *view, BookingStatus status) {
    Error why_not;
    return on_booking(ui, view) &&
           booking_may_mark(ui->app, ((const BookScreen *)view)->booking, status, &why_not);
}

static bool may_cancel(const Ui *ui, const View *view) {
    return may_mark(ui, view, BOOKING_CANCELLED);
}

static bool may_arrive(const Ui *ui, const View *view) {
    return on_movable(ui, view) && may_mark(ui, view, BOOKING_ARRIVED);
}

static bool on_free_place(const Ui *ui, const View *view) {
    const BookScreen *self = (const BookScreen *)view;
    return ui_role(ui) != ROLE_STAFF && self->place && self->place_is_offered;
}

static bool shows_waiting(const Ui *ui, const View *view) {
    (void)ui;
    const BookScreen *self = (const BookScreen *)view;
    return self->mode == BOOK_WAITING && self->waiting.count > 0;
}

static bool on_breach(const Ui *ui, const View *view) {
    (void)ui;
    return ((const BookScreen *)view)->breach != NULL;
}

static bool in_forecast(const Ui *ui, const View *view) {
    (void)ui;
    return ((const BookScreen *)view)->mode == BOOK_FORECAST;
}

static bool needs_extra(const Ui *ui, const View *view) {
    return in_forecast(ui, view) && ui_is_chief(ui, view) &&
           waits_need_extra(&((const BookScreen *)view)->waits);
}

static bool has_untold(const Ui *ui, const View *view) {
    (void)ui;
    return ((const BookScreen *)view)->untold.count > 0;
}

static const Action actions[] = {
    {'b', "book", "Books a patient: their id, the echo type, then a place.", book, ui_is_not_staff},
    {KEY_RETURN, "day", "In the calendar, opens the day at the echo type's first free place.",
     to_day, in_calendar},
    {KEY_RETURN, "book here", "On a free place, books a patient into it.", book_here,
     on_free_place},
    {KEY_RETURN, "open",
     "On a patient, offers: arrived, done, no-show, move, cancel, details, slip.", open_booking,
     on_booking},
    {KEY_RETURN, "open", "On a patient who will breach, opens their booking or request.",
     open_breach, on_breach},
    {KEY_RETURN, "details", "In the forecast, shows the whole page of waits, with what it assumes.",
     book_show_waits_page, in_forecast},
    {'D', "add to demand", "Adds the forecast's extra places to the demand of the dated weeks.",
     book_plan_extra, needs_extra},
    {'d', "date", "In the forecast, asks by when long waits should be under 1%.", book_ask_aim,
     in_forecast},
    {'A', "book all", "Books everyone waiting who can be, keeping as many due dates as possible.",
     book_everyone, shows_waiting},
    {'L', "letters",
     "Shows the letters of all who are still to be told, to save for printing, and offers to mark "
     "them as told.",
     print_letters, has_untold},
    {'f', "find", "Finds a patient or a booking.", find, ui_is_not_staff},
    {'v', "view", "Goes to the next view: calendar, day, waiting, waited, forecast, found.",
     next_mode},
    {KEY_TAB, NULL, "Goes to the next view.", next_mode},
    {KEY_BACK_TAB, NULL, "Goes to the view before.", previous_mode},
    {'x', "cancel",
     "Cancels the booking, to rebook or close its referral, and offers its time to those waiting.",
     cancel_booking, may_cancel},
    {'m', "move", "Moves the booking.", move_booking, on_movable},
    {'a', "arrived", "Marks the patient as arrived.", mark_arrived, may_arrive},
    {'c', "convert", "Turns the free place into one for another echo or group.", convert,
     on_free_place},
    {'o', "more",
     "Offers importing requests, the activity report, leave, closures, filling demand and erasing.",
     book_offer_more, ui_is_not_staff},
    {'P', "print", "Shows a slip, a day list or another page, to read or to save for printing.",
     book_offer_pages},
    {'W', "waits", "Shows the weeks waited, and then the forecast.", to_waited, ui_is_not_staff},
    {'B', "publish", "Publishes the weekly plans as dated shifts.", publishing_publish,
     ui_is_chief},
    {'R', "repair", "Enters leave, a closure or a swap, and proposes the repair.", publishing_amend,
     ui_is_chief},
    {'[', "earlier", "Goes back a week in the calendar, or a day.", step_back, shows_dates},
    {']', "later", "Goes on a week in the calendar, or a day.", step_on, shows_dates},
    {'d', "date", "Goes to a date.", go_to_date, shows_dates},
    {'H', "hospital", "Shows one hospital, or all.", choose_hospital, shows_network},
    {'i', "in/out", "Counts all places, outpatients' only, or inpatients' only.", next_group,
     in_calendar},
    {KEY_ESCAPE, NULL, "Goes back to the calendar.", to_calendar, outside_calendar},
    {0},
};

static void free_view(View *view) {
    gantt_clear(&((BookScreen *)view)->gantt);
    unload((BookScreen *)view);
}

const ViewType book_view = {
    "Book",
    "The published weeks. The calendar shows free against planned places, and * is today. In a "
    "day, a dotted place is free and a filled one booked; @ has arrived, = is done and x did not "
    "come.",
    sizeof(BookScreen),
    {actions, gantt_actions},
    .load = load,
    .draw = draw,
    .free = free_view};
