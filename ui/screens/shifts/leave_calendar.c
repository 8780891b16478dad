#include "screens/shifts/leave_calendar.h"

#include "app/booking/diary.h"
#include "app/rota/leave.h"
#include "base/number.h"
#include "frame.h"
#include "screens/shifts/publishing.h"
#include "widgets/grid.h"
#include "widgets/legend.h"
#include "widgets/pager.h"

enum { WEEKS_SHOWN = 60, DAY_WIDTH = 2, SATURDAY = 5, NOON = 12 * 60 };

typedef struct {
    View view;
    LeaveBoard board;
    Error error; /* why that is empty, if it could not be loaded */
    Date from, opens_on, today;
    Grid grid;
    bool is_marking;
    int marked_row, marked_column; /* where the range begins */
} LeaveCalendar;

/* The first row counts those who are away. */
enum { FIRST_PERSON_ROW = 1 };

static void load(Ui *ui, View *view) {
    LeaveCalendar *self = (LeaveCalendar *)view;
    self->today = app_now(ui->app).date;
    leave_board_free(&self->board);
    if (!leave_board_load(ui->app, self->from, &self->board, &self->error))
        leave_board_free(&self->board);
    if (self->opens_on != NO_DATE) {
        self->grid.row = FIRST_PERSON_ROW;
        self->grid.column =
            int_min(self->opens_on - self->board.first, WEEKS_SHOWN * DAYS_PER_WEEK - 1);
        self->grid.left = self->grid.column / DAYS_PER_WEEK * DAYS_PER_WEEK;
    }
    self->opens_on = NO_DATE;
}

/* The range that is marked, or else the day under the cursor. Its person is NULL on the row of
 * counts. */
static Leave marked_days(const LeaveCalendar *self, LeavePart part) {
    const int row = self->is_marking ? self->marked_row : self->grid.row;
    const int other = self->is_marking ? self->marked_column : self->grid.column;
    const int person = row - FIRST_PERSON_ROW;
    return (Leave){
        person >= 0 && person < self->board.people.count ? self->board.people.items[person] : NULL,
        self->board.first + int_min(other, self->grid.column),
        self->board.first + int_max(other, self->grid.column), part};
}

static void fill_header(const LeaveCalendar *self, Date date, GridCell *cell) {
    const CivilDate monday = date_split(date_week_start(date, date_weekday(self->board.first)));
    cell->text = label_format("%2d", date_split(date).day);
    cell->style = date_weekday(date) >= SATURDAY ? STYLE_DIM : STYLE_PLAIN;
    cell->group = label_format("%s %d %s %d", weekday_names[date_weekday(self->board.first)],
                               monday.day, month_names[monday.month - 1], monday.year);
    cell->is_now = date == self->today && date == self->board.first;
}

static void fill_count(const LeaveCalendar *self, Date date, GridCell *cell) {
    const RotaCalendar *calendar = &self->board.calendar;
    RotaCalendar that_day = {0};
    Arena scratch = {0};
    for (int at = 0; at < calendar->leave_count; at++) {
        const Leave *leave = &calendar->leave[at];
        if (leave->from <= date && date <= leave->to && !leave_on(&that_day, leave->person, date))
            *APPEND(&scratch, that_day.leave, that_day.leave_count) = *leave;
    }
    if (that_day.leave_count > 0)
        *cell = (GridCell){label_format("%2d", that_day.leave_count), .style = STYLE_BOLD};
    arena_free(&scratch);
}

static void fill_day(const LeaveCalendar *self, const char *person, Date date, GridCell *cell) {
    static const char *const words[] = {
        [AWAY_MORNING] = "am", [AWAY_AFTERNOON] = "pm", [AWAY_ALL_DAY] = "L"};
    const RotaCalendar *calendar = &self->board.calendar;
    const unsigned halves = leave_on(calendar, person, date);
    const ShiftTime midday = {date, NOON, 1};
    if (halves)
        *cell = (GridCell){label_format("%2s", words[halves]), .fill = colour_of_person(person)};
    else if (calendar_absence(calendar, person, midday) ||
             calendar_closes_clinics(calendar, midday))
        cell->shaded = true;
    else if (date_weekday(date) < SATURDAY)
        *cell = (GridCell){label_format(" %s", canvas_symbol(GLYPH_DOT).text), .style = STYLE_DIM};
    const Leave range = marked_days(self, WHOLE_DAYS);
    if (self->is_marking && range.person == person && date >= range.from && date <= range.to)
        *cell = (GridCell){label_format("%2s", halves ? words[halves] : "+"), .fill = COLOUR_ACCENT,
                           .lit = true};
}

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    const LeaveCalendar *self = context;
    const Date date = self->board.first + column;
    const char *person =
        row >= FIRST_PERSON_ROW ? self->board.people.items[row - FIRST_PERSON_ROW] : NULL;
    if (column == GRID_HEADER && person)
        *cell = (GridCell){label_format("%s", person), .fill = colour_of_person(person)};
    else if (column == GRID_HEADER && row != GRID_HEADER)
        *cell = (GridCell){label_format("Away"), .style = STYLE_BOLD};
    else if (column != GRID_HEADER && row == GRID_HEADER)
        fill_header(self, date, cell);
    else if (column != GRID_HEADER && person)
        fill_day(self, person, date, cell);
    else if (column != GRID_HEADER)
        fill_count(self, date, cell);
}

static void draw_cursor_line(const Ui *ui, const LeaveCalendar *self, Rect line) {
    const Leave range = marked_days(self, WHOLE_DAYS);
    if (ui_role(ui) == ROLE_CHIEF && range.person)
        canvas_add_right(&line, STYLE_ACCENT,
                         self->is_marking ? " Go to the last day, then Enter"
                                          : " Space marks the first day");
    canvas_add(&line, STYLE_BOLD, "Leave  ");
    canvas_text(line, STYLE_PLAIN, "%s",
                range.person ? leave_label(&range).text : date_label(range.from).text);
}

static void draw(Ui *ui, View *view, Rect area) {
    LeaveCalendar *self = (LeaveCalendar *)view;
    if (self->board.people.count == 0) {
        canvas_notice(area, "%s",
                      *self->error.message
                          ? self->error.message
                          : "There is nobody yet. Add specialists or physicians first.");
        return;
    }
    const Rect top = rect_inset(rect_take_top(&area, 1), 1);
    Legend legend = {0};
    legend_add_mark(&legend, "L", STYLE_BOLD, "whole day");
    legend_add_mark(&legend, "am pm", STYLE_BOLD, "half day");
    legend_add_glyph(&legend, GLYPH_SHADE, STYLE_DIM, "all closed, or not employed");
    legend_draw(&legend, 1, &area);
    const GridSource source = {FIRST_PERSON_ROW + self->board.people.count,
                               WEEKS_SHOWN * DAYS_PER_WEEK,
                               true,
                               true,
                               .column_width = DAY_WIDTH,
                               .cell = fill_cell,
                               .context = self,
                               .grouped = true};
    view->focus = grid_draw(&self->grid, source, area);
    draw_cursor_line(ui, self, top);
}

static bool can_mark(const Ui *ui, const View *view) {
    return ui_is_chief(ui, view) && marked_days((const LeaveCalendar *)view, WHOLE_DAYS).person;
}

static bool is_marking(const Ui *ui, const View *view) {
    (void)ui;
    return ((const LeaveCalendar *)view)->is_marking;
}

static void toggle_marking(Ui *ui, View *view) {
    (void)ui;
    LeaveCalendar *self = (LeaveCalendar *)view;
    self->is_marking = !self->is_marking;
    self->marked_row = self->grid.row;
    self->marked_column = self->grid.column;
}

static bool repair_if_hit(Ui *ui, Error *error) {
    Published published;
    if (!diary_published(ui->app, &published, error))
        return false;
    if (published.blocked == 0)
        return true;
    Arena arena = {0};
    const Record options = record_new(&arena, repair_fields);
    const bool done = publishing_propose(ui, PROPOSE_REPAIR, &options, error);
    arena_free(&arena);
    return done;
}

static void enter(Ui *ui, View *view, LeavePart part) {
    LeaveCalendar *self = (LeaveCalendar *)view;
    const Leave leave = marked_days(self, part);
    Report report = {0};
    Error error;
    ui_say(ui, "Working out what it costs.");
    frame_draw(ui, view);
    text_clear(&ui->message);
    if (!leave_cost(ui->app, &leave, &report, &error))
        report_paragraph(&report, "What it costs could not be worked out. %s", error.message);
    report_paragraph(&report, "Press y to save this leave.");
    if (!pager_confirm(ui, &report) || !ui_check(ui, leave_add(ui->app, &leave, &error), &error))
        return;
    self->is_marking = false;
    ui_say_undoable(ui, "Entered leave: %s", leave_label(&leave).text);
    ui_check(ui, repair_if_hit(ui, &error), &error);
}

static void enter_days(Ui *ui, View *view) {
    enter(ui, view, WHOLE_DAYS);
}

static void enter_mornings(Ui *ui, View *view) {
    enter(ui, view, MORNINGS);
}

static void enter_afternoons(Ui *ui, View *view) {
    enter(ui, view, AFTERNOONS);
}

static void remove_days(Ui *ui, View *view) {
    LeaveCalendar *self = (LeaveCalendar *)view;
    const Leave leave = marked_days(self, WHOLE_DAYS);
    Error error;
    if (ui_check(ui, leave_remove(ui->app, &leave, &error), &error))
        ui_say_undoable(ui, "Removed leave: %s", leave_label(&leave).text);
    self->is_marking = false;
}

static void step_weeks(View *view, int weeks) {
    Grid *grid = &((LeaveCalendar *)view)->grid;
    grid->column =
        int_clamp(grid->column + DAYS_PER_WEEK * weeks, 0, WEEKS_SHOWN * DAYS_PER_WEEK - 1);
}

static void next_week(Ui *ui, View *view) {
    (void)ui;
    step_weeks(view, 1);
}

static void previous_week(Ui *ui, View *view) {
    (void)ui;
    step_weeks(view, -1);
}

static void free_view(View *view) {
    leave_board_free(&((LeaveCalendar *)view)->board);
}

static const Action actions[] = {
    {KEY_ESCAPE, "unmark", "Forgets the marked range.", toggle_marking, is_marking},
    {' ', "mark", "Marks the first day of a range.", toggle_marking, can_mark},
    {KEY_RETURN, "leave", "Enters leave for the day or the range, after showing what it costs.",
     enter_days, can_mark},
    {'a', "am", "Enters leave for the mornings only.", enter_mornings, can_mark},
    {'p', "pm", "Enters leave for the afternoons only.", enter_afternoons, can_mark},
    {'x', "remove", "Removes the leave on the day or in the range.", remove_days, can_mark},
    {']', "next week", "Goes on a week.", next_week},
    {'[', NULL, "Goes back a week.", previous_week},
    {0},
};

const ViewType leave_calendar_view = {"Leave",
                                      "Who is away when. L is a whole day, and am and pm are half "
                                      "days. The first row counts those away.",
                                      sizeof(LeaveCalendar),
                                      {actions},
                                      .load = load,
                                      .draw = draw,
                                      .free = free_view};

void leave_calendar_open(Ui *ui, View *view) {
    (void)view;
    LeaveCalendar *calendar = view_new(&leave_calendar_view);
    const Date today = app_now(ui->app).date;
    calendar->opens_on = ui->week == NO_DATE ? today : ui->week;
    calendar->from = int_min(today, calendar->opens_on);
    ui_open(ui, &calendar->view);
}
