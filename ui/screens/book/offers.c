#include "screens/book/offers.h"

#include "app/booking/pages.h"
#include "base/number.h"
#include "screens/book/questions.h"
#include "widgets/dialog.h"
#include "widgets/grid.h"

enum { SEARCH_LIMIT = 400, WIDTH = 76, TALLEST = 32, WARNINGS_SHOWN = 2 };
enum {
    DATE_COLUMN,
    TIME_COLUMN,
    HOSPITAL_COLUMN,
    LAB_COLUMN,
    SPECIALIST_COLUMN,
    DUE_COLUMN,
    COLUMN_COUNT
};

typedef struct {
    View view;
    Order *order;
    Places places;
    bool alternatives; /* nothing suits, and these are the nearest */
    Error note;        /* why not */
    Grid grid;
    bool booked;
    Date today;
} Offers;

/* Places at one time and hospital are all the same to a patient. */
static void drop_repeats(Places *places) {
    int kept = 0;
    for (int at = 0; at < places->count; at++) {
        bool repeat = false;
        for (int other = kept - 1;
             other >= 0 && places->items[other].starts == places->items[at].starts; other--)
            repeat |= !place_is_news(&places->items[other], &places->items[at]);
        if (!repeat)
            places->items[kept++] = places->items[at];
    }
    places->count = kept;
}

/* An emergency is shown the soonest times. Whether the patient agrees is asked on booking. */
static void search_overbookings(Ui *ui, Offers *self) {
    Order *order = self->order;
    const Wishes wishes = order->wishes;
    order->wishes.notice_days = 0;
    if (order_overbookings(ui->app, order, SEARCH_LIMIT, &self->places, &self->note) &&
        self->places.count == 0)
        error_format(&self->note, "No list of these days has a %s and room after its end.",
                     wishes.type);
    order->wishes = wishes;
}

static void search(Ui *ui, Offers *self) {
    self->note.message[0] = '\0';
    self->grid.row = 0;
    self->places = (Places){0};
    self->alternatives = false;
    if (self->order->overbook) {
        search_overbookings(ui, self);
        return;
    }
    self->alternatives =
        order_search(ui->app, self->order, SEARCH_LIMIT, &self->places, &self->note) &&
        self->places.count == 0;
    drop_repeats(&self->places);
    if (self->alternatives && order_alternatives(ui->app, self->order, &self->places, &self->note))
        order_explain_none(ui->app, self->order, &self->note);
}

/* The cursor stays on the time that may just have been read out to the patient, or near it. */
static void load(Ui *ui, View *view) {
    Offers *self = (Offers *)view;
    const Place *chosen = self->places.count ? &self->places.items[self->grid.row] : NULL;
    search(ui, self);
    for (int at = 0; chosen && at < self->places.count; at++) {
        if (!place_is_news(chosen, &self->places.items[at])) {
            self->grid.row = at;
            return;
        }
        if (self->places.items[self->grid.row].starts < chosen->starts)
            self->grid.row = at;
    }
    if (chosen)
        ui_refuse(ui, "%s has just been taken.", minute_label(chosen->starts).text);
}

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    const Offers *self = context;
    const Place *place = &self->places.items[row];
    const bool late = request_is_missed_by(&self->order->booking.request, place);
    const char *const texts[] = {[HOSPITAL_COLUMN] = place->hospital,
                                 [LAB_COLUMN] = place->lab,
                                 [SPECIALIST_COLUMN] = place->specialist,
                                 [DUE_COLUMN] = late                ? "after due date"
                                                : place->overbooked ? "overbooking"
                                                                    : ""};
    cell->text = column == DATE_COLUMN   ? date_label_on(minute_date(place->starts), self->today)
                 : column == TIME_COLUMN ? place_hours(place)
                                         : label_format("%s", texts[column]);
    cell->style = late ? STYLE_WARNING : STYLE_PLAIN;
}

static const char *describe_wishes(const Order *order, Date today, Arena *arena) {
    const Wishes *wishes = &order->wishes;
    const Request *request = &order->booking.request;
    const Label priority = request_priority(request), wished = wishes_label(wishes);
    Text text = {0};
    text_format(&text, *wishes->inpatient_at ? "Inpatient of %s" : "Outpatient%s",
                wishes->inpatient_at);
    if (*priority.text)
        text_format(&text, ", %s", priority.text);
    if (wishes->notice_days)
        text_format(&text, ", %s of notice", label_count(wishes->notice_days, "day", "days").text);
    else if (request->notice_days)
        text_add(&text, ", at short notice");
    if (*wished.text)
        text_format(&text, ", %s", wished.text);
    if (wishes->from == NO_DATE)
        text_add(&text, ", soonest first");
    else
        text_format(&text, ", from %s", date_label_on(wishes->from, today).text);
    if (wishes->to != NO_DATE)
        text_format(&text, ", until %s", date_label_on(wishes->to, today).text);
    if (request->due_by != NO_DATE)
        text_format(&text, "; due by %s", date_label_on(request->due_by, today).text);
    if (booking_holds_place(&order->booking))
        text_format(&text, ". Now on %s", minute_label_on(order->booking.place.starts, today).text);
    return text_finish(&text, arena);
}

static void draw(Ui *ui, View *view, Rect area) {
    Offers *self = (Offers *)view;
    const Order *order = self->order;
    Rect inside = canvas_box(area, WIDTH, TALLEST,
                             label_format("%s for %s", order->booking.request.type,
                                          request_patient(&order->booking.request).text)
                                 .text);
    canvas_paragraph(&inside, STYLE_PLAIN, describe_wishes(order, self->today, &ui->frame));
    for (int at = 0; at < int_min(WARNINGS_SHOWN, order->warnings.count); at++)
        canvas_paragraph(&inside, STYLE_WARNING | STYLE_BOLD, order->warnings.items[at]);
    if (order->overbook)
        canvas_paragraph(&inside, STYLE_WARNING | STYLE_BOLD,
                         "Overbooking: these times come after the end of a list.");
    if (*self->note.message)
        canvas_paragraph(&inside, STYLE_BAD | STYLE_BOLD, self->note.message);
    if (self->alternatives)
        canvas_paragraph(&inside, STYLE_PLAIN,
                         label_format("%s%s",
                                      booking_holds_place(&order->booking)
                                          ? ""
                                          : "Press a for the waiting list. ",
                                      self->places.count ? "The nearest alternatives:" : "")
                             .text);
    rect_take_top(&inside, 1);
    view->focus = grid_draw(&self->grid,
                            (GridSource){self->places.count, COLUMN_COUNT, .whole_rows = true,
                                         .cell = fill_cell, .context = self},
                            inside);
}

static bool agrees_to_notice(Ui *ui, Order *order, const Place *place) {
    const Request request = order->booking.request;
    if (minute_date(place->starts) >= app_now(ui->app).date + order->wishes.notice_days)
        return true;
    if (!dialog_confirm(ui, "Short notice", "%s is owed %s of notice. Has %s agreed to come on %s?",
                        request.priority, label_count(request.notice_days, "day", "days").text,
                        request_patient(&request).text, minute_label(place->starts).text))
        return false;
    order->wishes.notice_days = 0;
    return true;
}

bool offers_take(Ui *ui, Order *order, const Place *place) {
    const Wishes wishes = order->wishes;
    Error error;
    if (!agrees_to_notice(ui, order, place))
        return false;
    const OrderOutcome outcome = order_book_at(ui->app, order, place, &error);
    order->wishes = wishes;
    if (!ui_check(ui, outcome == ORDER_BOOKED, &error))
        return false;
    const Booking *booking = &order->booking;
    ui_say(ui, "Booking %lld: %s for %s on %s. %s", (long long)booking->id, booking->request.type,
           request_patient(&booking->request).text,
           place_label_on(&booking->place, app_now(ui->app).date).text,
           order->warnings.count ? order->warnings.items[order->warnings.count - 1]
                                 : "P prints the slip.");
    return true;
}

static void take(Ui *ui, View *view) {
    Offers *self = (Offers *)view;
    self->booked = offers_take(ui, self->order, &self->places.items[self->grid.row]);
    if (self->booked || self->order->conflict)
        view_close(ui, view);
}

static void ask_wishes(Ui *ui, View *view) {
    Offers *self = (Offers *)view;
    if (question_wishes(ui, self->order))
        search(ui, self);
}

static void ask_group(Ui *ui, View *view) {
    Offers *self = (Offers *)view;
    if (question_group(ui, self->order))
        search(ui, self);
}

static void next_part(Ui *ui, View *view) {
    Offers *self = (Offers *)view;
    self->order->wishes.part = (DayPart)((self->order->wishes.part + 1) % (AFTERNOON + 1));
    self->order->booking.request.wished_part = self->order->wishes.part;
    search(ui, self);
}

static bool has_places(const Ui *ui, const View *view) {
    (void)ui;
    return ((const Offers *)view)->places.count > 0;
}

static void next_day(Ui *ui, View *view) {
    Offers *self = (Offers *)view;
    self->order->wishes.from = minute_date(self->places.items[self->grid.row].starts) + 1;
    search(ui, self);
}

static void previous_day(Ui *ui, View *view) {
    Offers *self = (Offers *)view;
    Wishes *wishes = &self->order->wishes;
    const Date earliest = self->order->booking.request.not_before;
    wishes->from =
        wishes->from > int_max(earliest, app_now(ui->app).date) + 1 ? wishes->from - 1 : earliest;
    search(ui, self);
}

static void ask_details(Ui *ui, View *view) {
    Offers *self = (Offers *)view;
    const Wishes before = self->order->wishes;
    if (question_details(ui, self->order) &&
        (before.urgency != self->order->wishes.urgency ||
         before.notice_days != self->order->wishes.notice_days))
        search(ui, self);
}

static bool has_priorities(const Ui *ui, const View *view) {
    (void)ui;
    return ((const Offers *)view)->order->priorities.count > 0;
}

static void ask_priority(Ui *ui, View *view) {
    Offers *self = (Offers *)view;
    if (question_priority(ui, self->order, "Priority"))
        search(ui, self);
}

static bool is_owed_notice(const Ui *ui, const View *view) {
    (void)ui;
    return ((const Offers *)view)->order->booking.request.notice_days > 0;
}

static void switch_notice(Ui *ui, View *view) {
    Offers *self = (Offers *)view;
    Request request = self->order->booking.request;
    request.short_notice = !request.short_notice;
    order_revise(self->order, request);
    search(ui, self);
}

static void switch_overbooking(Ui *ui, View *view) {
    Offers *self = (Offers *)view;
    self->order->overbook = !self->order->overbook;
    search(ui, self);
}

static bool takes_up_request(const Ui *ui, const View *view) {
    (void)ui;
    return ((const Offers *)view)->order->seen.status == BOOKING_WAITLIST;
}

static void make_new(Ui *ui, View *view) {
    Offers *self = (Offers *)view;
    Error error;
    if (ui_check(ui, order_make_new(ui->app, self->order, &error), &error))
        order_set_group(self->order, "");
    search(ui, self);
}

static bool may_wait(const Ui *ui, const View *view) {
    (void)ui;
    return ((const Offers *)view)->order->booking.status == BOOKING_WAITLIST;
}

static void add_to_waiting(Ui *ui, View *view) {
    Order *order = ((Offers *)view)->order;
    Error error;
    if (!ui_check(ui, order_wait(ui->app, order, &error), &error))
        return;
    const Request *request = &order->booking.request;
    const bool later = request->not_before != NO_DATE;
    ui_say(ui, "%s is on the waiting list for %s%s%s.", request_patient(request).text,
           request->type, later ? ", not before " : "",
           later ? date_label_on(request->not_before, app_now(ui->app).date).text : "");
    view_close(ui, view);
}

static const Action actions[] = {
    {KEY_RETURN, "book", "Books the place.", take, has_places},
    {'i', "inpatient", "Makes the patient an inpatient of a hospital, or an outpatient again.",
     ask_group},
    {'p', "priority", "Chooses the priority, which sets the due date and the notice.", ask_priority,
     has_priorities},
    {'s', "short notice", "Says that the patient agrees to short notice, or no longer does.",
     switch_notice, is_owed_notice},
    {'w', "wishes", "Asks for a hospital, a specialist, days, or morning or afternoon.",
     ask_wishes},
    {'d', "details",
     "Asks for name, date of birth, phone, referrer, urgency, due date, the referral's id and how "
     "often it repeats.",
     ask_details},
    {'a', "waitlist", "Puts the patient on the waiting list instead.", add_to_waiting, may_wait},
    {']', "later", "Offers places from the next day on.", next_day, has_places},
    {'[', "earlier", "Offers places from a day earlier.", previous_day},
    {'m', "am/pm", "Offers mornings only, then afternoons only, then both.", next_part},
    {'r', "new referral", "Leaves the patient's waiting request as it is, and books another echo.",
     make_new, takes_up_request},
    {'e', "emergency",
     "Offers times after the end of full lists, as recorded overbookings, or free places again.",
     switch_overbooking},
    {KEY_ESCAPE, "close", "Books and moves nothing.", view_close},
    {0},
};

const ViewType offers_view = {"Free places", "The places that suit a patient, soonest first.",
                              .actions = {actions}, .load = load, .draw = draw};

bool offers_run(Ui *ui, Order *order) {
    Offers self = {{&offers_view}, order, .today = app_now(ui->app).date};
    ui_run_dialog(ui, &self.view);
    return self.booked;
}
