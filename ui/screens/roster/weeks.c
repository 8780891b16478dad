#include "screens/roster/weeks.h"

#include "background.h"
#include "base/number.h"
#include "echo/planner.h"
#include "screens/plan/print.h"
#include "screens/plan/week_style.h"
#include "screens/roster/roster.h"
#include "widgets/form.h"

/* The most that "Usual" with its arrows, and one week, take. */
enum { USUAL_WIDTH = 12, WEEK_WIDTH = 17 };

void strip_load(Ui *ui, WeekStrip *strip) {
    const int count = int_clamp((terminal_width() - USUAL_WIDTH) / WEEK_WIDTH, 1, WEEKS_LISTED);
    const Date today = app_now(ui->app).date;
    Date from = today;
    /* It stays where it is while the week shown is in sight. */
    if (ui->week != NO_DATE) {
        from = strip->weeks.count > 0 ? strip->weeks.items[0].first : today;
        from = int_clamp(from, ui->week - DAYS_PER_WEEK * (count - 1), ui->week);
    }
    Error ignored; /* the header says why nothing can be loaded */
    arena_free(&strip->arena);
    if (week_states_load(ui->app, from, count, &strip->arena, &strip->weeks, &ignored))
        strip->this_week = date_week_start(today, date_weekday(strip->weeks.items[0].first));
}

static void draw_chip(Rect *line, bool is_shown, Colour colour, const char *text) {
    canvas_add(line, is_shown ? STYLE_BOLD : STYLE_PLAIN, is_shown ? "[" : " ");
    canvas_add(line, is_shown ? style_lit(colour) | STYLE_BOLD : style_fill(colour), "%s", text);
    canvas_add(line, is_shown ? STYLE_BOLD : STYLE_PLAIN, is_shown ? "]" : " ");
}

static bool is_being_planned(const Ui *ui, Date first) {
    return ui->solve && ui->preview.week && ui->preview.week->first == first;
}

void strip_draw(const Ui *ui, const WeekStrip *strip, Rect *area) {
    Rect line = rect_take_top(area, 1);
    canvas_add_right(&line, STYLE_ACCENT, "%s]", canvas_symbol(GLYPH_GO_RIGHT).text);
    draw_chip(&line, ui->week == NO_DATE, COLOUR_MUTED, " Usual ");
    if (strip->weeks.count > 0 && strip->weeks.items[0].first > strip->this_week)
        canvas_add(&line, STYLE_DIM, "%s", canvas_symbol(GLYPH_GO_LEFT).text);
    for (const WeekSummary *week = strip->weeks.items;
         week < strip->weeks.items + strip->weeks.count; week++) {
        const CivilDate date = date_split(week->first);
        const Label mark = is_being_planned(ui, week->first) ? label_format("solving")
                                                             : week_style_mark(week->state);
        const Label text =
            label_format(" %d %s %s", date.day, month_names[date.month - 1], mark.text);
        if (text_width(text.text) + (int)strlen("[]") > line.width)
            break;
        draw_chip(&line, week->first == ui->week, week_style_colour(week->state),
                  label_format("%-*s",
                               WEEK_WIDTH - (int)strlen("[]") + (int)strlen(text.text) -
                                   text_width(text.text),
                               text.text)
                      .text);
    }
}

static void show_week(Ui *ui, View *view, Date week) {
    ui->week = week;
    view->loaded = false;
}

void weeks_show_next(Ui *ui, View *view) {
    const Date this_week = ((const RosterScreen *)view)->strip.this_week;
    show_week(ui, view, ui->week == NO_DATE ? this_week : ui->week + DAYS_PER_WEEK);
}

/* The usual week stands before this one. Past weeks are reached by their date. */
void weeks_show_previous(Ui *ui, View *view) {
    const Date this_week = ((const RosterScreen *)view)->strip.this_week;
    show_week(ui, view,
              ui->week == NO_DATE || ui->week == this_week ? NO_DATE : ui->week - DAYS_PER_WEEK);
}

void weeks_choose(Ui *ui, View *view) {
    static const Field field = {"week", FIELD_DATE, .optional = true,
                                .empty_means = "the usual week",
                                .help = "Any day of the week to show."};
    Label date = {{0}};
    if (form_ask(ui, "Go to a week", &field, &date))
        show_week(ui, view, date_from_iso(date.text));
}

/* A quarter from this week, and as far as the week shown. */
void weeks_plan_all(Ui *ui, View *view) {
    const Date first = ((const RosterScreen *)view)->strip.this_week;
    const int up_to_shown = ui->week == NO_DATE ? 0 : (ui->week - first) / DAYS_PER_WEEK + 1;
    Record options = record_new(&ui->frame, solve_fields(&echo_planner, &ui->frame));
    record_set_number(&options, "week", first);
    record_set_number(&options, "weeks", int_max(WEEKS_LISTED, up_to_shown));
    Error error;
    ui_check(ui, background_start_weeks(ui, &options, true, &error), &error);
}

bool weeks_shows_a_draft(const Ui *ui, const View *view) {
    return plan_screen_can_edit(ui, view) && plan_screen_stored(view)->week &&
           ((const PlanScreen *)view)->week.drafted;
}

void weeks_drop_draft(Ui *ui, View *view) {
    (void)view;
    Label summary;
    Error error;
    if (ui_check(ui, week_drop_draft(ui->app, ui->week, &summary, &error), &error))
        ui_say_undoable(ui, "%s", summary.text);
}

void weeks_show_shares(Ui *ui, View *view) {
    (void)view;
    Arena arena = {0};
    Error error;
    const Page *page = page_find("shares", &error);
    const Record options = print_options(ui, page, &arena);
    print_show(ui, page, &options);
    arena_free(&arena);
}
