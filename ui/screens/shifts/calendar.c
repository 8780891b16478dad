#include "screens/shifts/calendar.h"

#include "base/number.h"

/* Up to SHORT_DAY_WIDTH a shift on one line gives only the hour of its start. */
enum { IDLE_DAY_WIDTH = 6, SHORT_DAY_WIDTH = 13, WIDEST_DAY = 26, TOTAL_WIDTH = 7 };
enum { TALLEST_SHIFT = 4 };

typedef struct {
    const Schedule *schedule;
    PersonalShifts shown;
    const PersonalShift *selected;
    Date today;
    int widths[DAYS_PER_WEEK]; /* by weekday, with the wall */
    int shift_height;
} WallCalendar;

int shifts_minutes_between(const Schedule *schedule, Date from, Date to) {
    int minutes = 0;
    for (int at = 0; at < schedule->shifts.count; at++) {
        const PersonalShift *shift = &schedule->shifts.items[at];
        if (!shift->cancelled && shift->kind != WORK_DUTY && shift->date >= from &&
            shift->date <= to)
            minutes += personal_shift_worked(shift);
    }
    return minutes;
}

static Style style_of(const WallCalendar *calendar, const PersonalShift *shift) {
    const Colour own = colour_of_person(calendar->schedule->person);
    if (shift == calendar->selected)
        return style_lit(own);
    if (shift->blocked)
        return style_fill(COLOUR_BAD);
    if (shift->kind == WORK_DUTY || shift->date < calendar->today)
        return style_fill(COLOUR_MUTED);
    /* Two shifts of one day may touch. */
    return (shift - calendar->shown.items) % 2 && calendar->shift_height == 2 ? style_light(own)
                                                                              : style_fill(own);
}

static void draw_shift(const WallCalendar *calendar, const PersonalShift *shift, Rect block) {
    const Style style = style_of(calendar, shift);
    const char *mark = shift->blocked ? "!" : *shift_fact(shift, SHIFT_CHANGE).text ? "~" : " ";
    rect_take_bottom(&block, block.height > 2);
    canvas_fill(block, ' ', style);
    if (block.height == 1) {
        const Label start = block.width > SHORT_DAY_WIDTH ? clock_label(shift->start)
                                                          : label_format("%02d", shift->start / 60);
        canvas_text(block, style, "%s%s%s", start.text, mark, shift->lab);
        return;
    }
    canvas_text(rect_take_top(&block, 1), style | STYLE_BOLD, "%s%s", mark, shift->lab);
    canvas_text(rect_take_top(&block, 1), style, " %s", shift_fact(shift, SHIFT_HOURS).text);
    canvas_text(block, style, " %s", *shift->role ? shift->role : shift->mix);
}

/* `top` is the line with its date. */
static void draw_day(const WallCalendar *calendar, Date day, Rect top, Rect cell) {
    int hidden = 0;
    for (int at = 0; at < calendar->shown.count; at++) {
        const PersonalShift *shift = &calendar->shown.items[at];
        if (shift->date != day)
            continue;
        if (shift->cancelled)
            canvas_add(&top, STYLE_WARNING, " x");
        else if (cell.height < calendar->shift_height)
            hidden++;
        else
            draw_shift(calendar, shift, rect_take_top(&cell, calendar->shift_height));
    }
    if (hidden)
        canvas_add(&top, STYLE_BOLD, " +%d", hidden);
}

static void draw_week(const WallCalendar *calendar, Date first, bool names_days, Rect row) {
    const Schedule *schedule = calendar->schedule;
    for (Date day = first; day < first + DAYS_PER_WEEK; day++) {
        const bool is_today = day == calendar->today;
        const Style style = is_today ? STYLE_ACCENT | STYLE_BOLD : STYLE_DIM;
        Rect cell = rect_take_left(&row, calendar->widths[date_weekday(day)]);
        canvas_fill(rect_take_left(&cell, 1), canvas_glyph(is_today ? GLYPH_NOW : GLYPH_WALL),
                    style);
        if (day < schedule->from || day > schedule->to)
            continue;
        Rect top = rect_take_top(&cell, 1);
        if (names_days)
            canvas_add(&top, STYLE_BOLD, "%.*s ", top.width < IDLE_DAY_WIDTH ? 2 : 3,
                       weekday_names[date_weekday(day)]);
        canvas_add(&top, style, "%d", date_split(day).day);
        if (is_today && top.width >= text_width(" today"))
            canvas_add(&top, style, " today");
        draw_day(calendar, day, top, cell);
    }
    canvas_fill(rect_take_left(&row, 1), canvas_glyph(GLYPH_WALL), STYLE_DIM);
    const int minutes = shifts_minutes_between(schedule, first, first + DAYS_PER_WEEK - 1);
    if (minutes > 0 && !names_days)
        canvas_text(row, STYLE_BOLD, "%s", label_duration(minutes).text);
}

/* Weekdays that are never worked give up their room. */
static void share_width(WallCalendar *calendar, int room) {
    bool worked[DAYS_PER_WEEK] = {0};
    int busy_days = 0;
    for (int at = 0; at < calendar->shown.count; at++) {
        busy_days += !worked[date_weekday(calendar->shown.items[at].date)];
        worked[date_weekday(calendar->shown.items[at].date)] = true;
    }
    const int even = room / DAYS_PER_WEEK;
    const int narrow = busy_days == 0 || even > SHORT_DAY_WIDTH + 1 ? even : IDLE_DAY_WIDTH;
    const int wide = (room - narrow * (DAYS_PER_WEEK - busy_days)) / int_max(1, busy_days);
    for (int weekday = 0; weekday < DAYS_PER_WEEK; weekday++)
        calendar->widths[weekday] = int_min(worked[weekday] ? wide : narrow, WIDEST_DAY);
}

static int most_in_a_day(const PersonalShifts *shifts) {
    int most = 1;
    for (int at = 0, run = 0; at < shifts->count; at++) {
        if (at > 0 && shifts->items[at].date != shifts->items[at - 1].date)
            run = 0;
        run += !shifts->items[at].cancelled;
        most = int_max(most, run);
    }
    return most;
}

void shifts_draw_calendar(const Schedule *schedule, const PersonalShift *selected, Date today,
                          Rect area) {
    const int weeks = (schedule->to - schedule->first_week) / DAYS_PER_WEEK + 1;
    const bool is_month = weeks > 1;
    WallCalendar calendar = {schedule, schedule_asked_for(schedule), selected, today};
    area = rect_inset(area, 1);
    share_width(&calendar, area.width - (is_month ? TOTAL_WIDTH : 1));
    Rect names = rect_take_top(&area, is_month);
    for (Date day = schedule->first_week; day < schedule->first_week + DAYS_PER_WEEK; day++)
        canvas_text(rect_take_left(&names, calendar.widths[date_weekday(day)]), STYLE_BOLD, " %s",
                    weekday_names[date_weekday(day)]);
    canvas_text(names, STYLE_BOLD, " Week");
    const int most = most_in_a_day(&calendar.shown);
    const int height = int_clamp(area.height / weeks, 1, 1 + most * TALLEST_SHIFT);
    calendar.shift_height = int_max(1, (height - 1) / most);
    for (int week = 0; week < weeks; week++)
        draw_week(&calendar, schedule->first_week + DAYS_PER_WEEK * week, !is_month,
                  rect_take_top(&area, height));
}
