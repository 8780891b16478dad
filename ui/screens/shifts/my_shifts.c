#include "screens/shifts/my_shifts.h"

#include "app/booking/diary.h"
#include "app/database.h"
#include "app/demo/demo.h"
#include "base/number.h"
#include "io/file.h"
#include "screens/plan/plan_screen.h"
#include "screens/shifts/calendar.h"
#include "screens/shifts/publishing.h"
#include "widgets/dialog.h"
#include "widgets/form.h"
#include "widgets/grid.h"
#include "widgets/pager.h"
#include "widgets/picker.h"

enum { TOTALS_HEIGHT = 2, LONGEST_MONTH = 31 };
enum { LOW_CALENDAR = 3, TALLEST_CALENDAR = 9 }; /* over the list of a week */
enum { WEEKS_AHEAD = 4, AHEAD_HEIGHT = 3 + 3 * WEEKS_AHEAD };

typedef struct {
    View view;
    Label person;
    Date day; /* within the week or month shown; 0 at first */
    bool monthly;
    Schedule schedule; /* has no person while none is known */
    Schedule ahead;    /* the weeks after the one shown, for a tall window */
    PersonalShifts shown;
    ShiftColumn columns[SHIFT_FACT_COUNT];
    int column_count;
    Error error;
    Grid grid;
    bool cursor_placed, has_opened;
} MyShifts;

static Date month_start(Date day) {
    return day - date_split(day).day + 1;
}

static Date month_end(Date day) {
    return month_start(month_start(day) + LONGEST_MONTH) - 1;
}

static bool load_person(Ui *ui, MyShifts *self, const char *name) {
    Date first;
    schedule_free(&self->schedule);
    self->shown.count = 0;
    if (!diary_week_start(ui->app, self->day, &first, &self->error) ||
        !schedule_load(ui->app, name, self->monthly ? month_start(self->day) : first,
                       self->monthly ? month_end(self->day) : first + DAYS_PER_WEEK - 1,
                       &self->schedule, &self->error))
        return false;
    self->person = label_format("%s", self->schedule.person);
    self->shown = schedule_asked_for(&self->schedule);
    self->column_count = schedule_columns(&self->schedule, self->columns);
    return true;
}

/* To the first shift on or after the day. */
static void place_cursor(MyShifts *self) {
    self->grid.row = 0;
    while (self->grid.row < self->shown.count - 1 &&
           self->shown.items[self->grid.row].date < self->day)
        self->grid.row++;
}

/* Whoever has worked their last shift of the week is looking for the next one. */
static void skip_finished_week(Ui *ui, MyShifts *self) {
    const Date today = self->day;
    if (self->shown.count == 0 || self->shown.items[self->shown.count - 1].date >= today)
        return;
    self->day = self->schedule.to + 1;
    if (load_person(ui, self, self->person.text) && self->shown.count > 0)
        return;
    self->day = today;
    load_person(ui, self, self->person.text);
}

static void load_weeks_ahead(const Ui *ui, MyShifts *self) {
    const Date last = self->schedule.to;
    Error ignored;
    schedule_free(&self->ahead);
    if (self->schedule.person && !self->monthly &&
        !schedule_load(ui->app, self->schedule.person, last + 1, last + WEEKS_AHEAD * DAYS_PER_WEEK,
                       &self->ahead, &ignored))
        schedule_free(&self->ahead);
    /* Empty weeks at the end may not be published yet, and must not look like time off. */
    const PersonalShifts *shifts = &self->ahead.shifts;
    while (shifts->count > 0 &&
           shifts->items[shifts->count - 1].date <= self->ahead.to - DAYS_PER_WEEK)
        self->ahead.to -= DAYS_PER_WEEK;
}

static void load(Ui *ui, View *view) {
    MyShifts *self = (MyShifts *)view;
    if (self->day == 0)
        self->day = app_now(ui->app).date;
    if (!*self->person.text && !ui->settings->confined)
        self->person = staff_recall(ui->app);
    if (!*self->person.text && ui->settings->demo)
        self->person = label_format(DEMO_PERSON);
    if (!load_person(ui, self, self->person.text) &&
        !load_person(ui, self, database_user(ui->app).user))
        schedule_free(&self->schedule);
    if (self->schedule.person && !self->has_opened) {
        skip_finished_week(ui, self);
        self->has_opened = true;
    }
    load_weeks_ahead(ui, self);
    if (!self->cursor_placed)
        place_cursor(self);
    self->cursor_placed = true;
}

/* For another person or other days. */
static void reload(MyShifts *self) {
    self->view.loaded = self->cursor_placed = false;
}

static void fill_cell(const void *context, int row, int at, GridCell *cell) {
    const MyShifts *self = context;
    const ShiftColumn *column = &self->columns[at];
    Label *side = column->right_aligned ? &cell->right : &cell->text;
    if (row == GRID_HEADER) {
        *side = label_format("%s", column->heading);
        return;
    }
    const PersonalShift *shift = &self->shown.items[row];
    *side = column->fact == SHIFT_DATE ? date_label(shift->date) : shift_fact(shift, column->fact);
    cell->style = shift->cancelled                        ? STYLE_DIM
                  : *shift_fact(shift, SHIFT_CHANGE).text ? STYLE_WARNING
                                                          : STYLE_PLAIN;
}

static Label remark_on(const PersonalShift *shift) {
    if (shift->cancelled)
        return label_format("You no longer work this shift.");
    if (shift->blocked)
        return label_format(
            "You are away or the lab is closed. The chief has yet to repair this shift.");
    return shift_remark(shift);
}

static Widget *draw_week(MyShifts *self, Date today, Rect area) {
    Rect totals = rect_inset(rect_take_top(&area, TOTALS_HEIGHT), 1);
    canvas_paragraph(&totals, STYLE_PLAIN,
                     schedule_week_totals(&self->schedule, self->schedule.from).text);
    if (self->shown.count == 0) {
        canvas_notice(area, "No shifts are published for this week. [ and ] go to other weeks.");
        return NULL;
    }
    const Rect panel = rect_take_bottom(&area, CANVAS_PANEL_HEIGHT);
    const int spare = area.height - self->shown.count - 2;
    if (spare >= LOW_CALENDAR) {
        const PersonalShift *selected =
            &self->shown.items[int_min(self->grid.row, self->shown.count - 1)];
        shifts_draw_calendar(&self->schedule, selected, today,
                             rect_take_top(&area, int_min(spare, TALLEST_CALENDAR)));
        rect_take_top(&area, 1);
    }
    const int below = area.height - self->shown.count - 2;
    if (below >= AHEAD_HEIGHT && self->ahead.shifts.count > 0) {
        Rect ahead = rect_take_bottom(&area, below);
        canvas_rule(rect_take_top(&ahead, 1), "The weeks after");
        shifts_draw_calendar(&self->ahead, NULL, today, ahead);
    }
    Widget *widget =
        grid_draw(&self->grid,
                  (GridSource){self->shown.count, self->column_count, .column_headers = true,
                               .whole_rows = true, .cell = fill_cell, .context = self},
                  area);
    const PersonalShift *shift = &self->shown.items[self->grid.row];
    const Label remark = remark_on(shift);
    const Label title = label_format("%s %s, %s", date_label(shift->date).text,
                                     shift_fact(shift, SHIFT_HOURS).text, shift->lab);
    if (*remark.text)
        canvas_panel(panel, title.text, remark.text);
    return widget;
}

static Label month_totals(const Schedule *schedule) {
    const Label worked =
        label_duration(shifts_minutes_between(schedule, schedule->from, schedule->to));
    const Label contract = schedule_contract(schedule);
    return *contract.text
               ? label_format("%s this month; contract %s a week", worked.text, contract.text)
               : label_format("%s this month", worked.text);
}

static Label period_label(const MyShifts *self) {
    const CivilDate month = date_split(self->schedule.from);
    return self->monthly ? label_format("%s %d", month_names[month.month - 1], month.year)
                         : label_format("%s to %s", date_label(self->schedule.from).text,
                                        date_label(self->schedule.to).text);
}

static void draw(Ui *ui, View *view, Rect area) {
    MyShifts *self = (MyShifts *)view;
    const Schedule *schedule = &self->schedule;
    if (!schedule->person) {
        canvas_notice(area, "Who are you? Press Enter and choose your name.");
        return;
    }
    Rect line = rect_inset(rect_take_top(&area, 1), 1);
    canvas_add(&line, STYLE_BOLD, "%s", schedule->person);
    if (self->monthly)
        canvas_add(&line, STYLE_PLAIN, "   %s", month_totals(schedule).text);
    plan_screen_draw_views(CHOICES("Week", "Month"), self->monthly, period_label(self).text, &area);
    if (self->monthly)
        shifts_draw_calendar(schedule, NULL, app_now(ui->app).date, area);
    else
        view->focus = draw_week(self, app_now(ui->app).date, area);
}

static bool pick_person(Ui *ui, MyShifts *self, const char *title) {
    Lines names = {0};
    Error error;
    Picker picker = {.title = title};
    ui_check(ui, diary_people(ui->app, &names, &error), &error);
    for (int at = 0; at < names.count; at++) {
        picker.initial = text_equal(names.items[at], self->person.text) ? at : picker.initial;
        picker_add(&picker, names.items[at], NULL);
    }
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE && names.count) {
        self->person = label_format("%s", names.items[chosen]);
        reload(self);
    }
    lines_free(&names);
    return chosen != NONE;
}

static void look_at_colleague(Ui *ui, View *view) {
    pick_person(ui, (MyShifts *)view, "Whose shifts");
}

static void say_who(Ui *ui, View *view) {
    MyShifts *self = (MyShifts *)view;
    Error error;
    if (pick_person(ui, self, "Who are you?") && !ui->settings->confined)
        ui_check(ui, staff_remember(ui->app, self->person.text, &error), &error);
}

static void switch_view(Ui *ui, View *view) {
    (void)ui;
    ((MyShifts *)view)->monthly ^= true;
    reload((MyShifts *)view);
}

static void step_back(Ui *ui, View *view) {
    (void)ui;
    MyShifts *self = (MyShifts *)view;
    self->day =
        self->monthly ? month_start(self->schedule.from - 1) : self->schedule.from - DAYS_PER_WEEK;
    reload(self);
}

static void step_on(Ui *ui, View *view) {
    (void)ui;
    MyShifts *self = (MyShifts *)view;
    self->day = self->schedule.to + 1;
    reload(self);
}

static void go_to_today(Ui *ui, View *view) {
    ((MyShifts *)view)->day = app_now(ui->app).date;
    reload((MyShifts *)view);
}

static void print(Ui *ui, View *view) {
    Report report = {0};
    schedule_report(&((MyShifts *)view)->schedule, &report);
    pager_show(ui, &report);
}

static bool write_calendar(Ui *ui, Record *answer, void *context, const char **at_fault,
                           Error *error) {
    (void)at_fault;
    const char *path = form_path(answer, "file"), *person = ((MyShifts *)context)->person.text;
    if (file_exists(path) && !dialog_confirm(ui, "Replace", "%s already exists. Replace it?", path))
        return FAIL(error, "Choose another name.");
    Schedule coming = {0};
    Text calendar = {0};
    bool written = schedule_load(ui->app, person, app_now(ui->app).date, NO_DATE, &coming, error);
    if (written) {
        schedule_calendar(&coming, &calendar);
        written = file_write(path, &calendar, false, error);
    }
    if (written)
        ui_say(ui, "Saved as %s. Import it into your calendar, and again after any change.", path);
    text_free(&calendar);
    schedule_free(&coming);
    return written;
}

static void save_calendar(Ui *ui, View *view) {
    static const Field fields[] = {{"file", FIELD_TEXT, .fallback = "shifts.ics",
                                    .help = "A calendar file with every shift from today on."},
                                   {0}};
    Record answer = record_new(&((MyShifts *)view)->schedule.arena, fields);
    form_run(ui, &(Form){"Save for a calendar", .record = &answer, .submit = write_calendar,
                         .context = view});
}

static void swap(Ui *ui, View *view) {
    const MyShifts *self = (const MyShifts *)view;
    publishing_swap(ui, self->person.text,
                    !self->monthly && self->shown.count ? &self->shown.items[self->grid.row]
                                                        : NULL);
}

static bool has_person(const Ui *ui, const View *view) {
    (void)ui;
    return ((const MyShifts *)view)->schedule.person != NULL;
}

static bool has_nobody(const Ui *ui, const View *view) {
    return !has_person(ui, view);
}

static bool can_save(const Ui *ui, const View *view) {
    return has_person(ui, view) && !ui->settings->confined;
}

static bool can_swap(const Ui *ui, const View *view) {
    return has_person(ui, view) && ui_is_chief(ui, view);
}

static const Action actions[] = {
    {KEY_RETURN, "choose", "Says who you are, the first time.", say_who, has_nobody},
    {'v', "view", "Switches between the week and the month.", switch_view, has_person},
    {KEY_TAB, NULL, "Switches between the week and the month.", switch_view, has_person},
    {'[', "earlier", "Goes to the week or month before.", step_back, has_person},
    {']', "later", "Goes to the week or month after.", step_on, has_person},
    {'t', "today", "Goes back to today.", go_to_today, has_person},
    {'w', "colleague", "Shows someone else's shifts.", look_at_colleague, has_person},
    {'c', "calendar", "Saves the coming shifts as a file for a calendar.", save_calendar, can_save},
    {'P', "print", "Shows these shifts as a page, to save for printing.", print, has_person},
    {'x', "swap", "Gives the shift to a colleague, or exchanges it.", swap, can_swap},
    {'i', "I am", "Says anew who you are: the screen opens on that person.", say_who, can_save},
    {0},
};

static void free_view(View *view) {
    schedule_free(&((MyShifts *)view)->schedule);
    schedule_free(&((MyShifts *)view)->ahead);
}

const ViewType my_shifts_view = {
    "My shifts",
    "One person's published shifts, and what has changed since they were first published. In the "
    "calendar, each block is a shift, with its start and its lab; ~ marks a changed shift and x a "
    "cancelled one.",
    sizeof(MyShifts),
    {actions},
    .load = load,
    .draw = draw,
    .free = free_view};
