/* How long outpatients have waited, and where the list is heading. */
#include "screens/book/book.h"

#include "app/booking/pages.h"
#include "app/booking/waits_page.h"
#include "base/number.h"
#include "screens/plan/print.h"
#include "widgets/form.h"
#include "widgets/plot.h"

enum { LOWEST_CHART = 7, TALLEST_CHART = 24, FEWEST_NAMES = 5 };
enum { PATIENT_COLUMN, ECHO_COLUMN, DUE_COLUMN, BREACH_COLUMN, PRIORITY_COLUMN, COLUMN_COUNT };
enum { WIDE_WINDOW = 100 }; /* from here on the priority is shown */

/* Below this share on time, a priority is marked. */
static const double ON_TIME_AIM = 0.95;

static void draw_figures(const Waits *waits, Rect line) {
    const bool too_many = waits->long_waits > LONG_WAIT_AIM * waits->waiting;
    canvas_add(&line, STYLE_BOLD, "%s outpatients waiting   ",
               label_amount(waits->waiting, 0).text);
    canvas_add(&line, style_fill(too_many ? COLOUR_BAD : COLOUR_GOOD), " %s for six weeks or more ",
               share_label(waits->long_waits, int_max(1, waits->waiting)).text);
    canvas_add(&line, STYLE_DIM, "   the aim is under 1%%");
}

static void draw_punctuality(const Punctualities *all, Rect line) {
    canvas_add(&line, STYLE_PLAIN, "On time:");
    for (const Punctuality *row = all->items; row < all->items + all->count; row++) {
        const int decided = row->on_time + row->late;
        canvas_add(&line, STYLE_PLAIN, "  %s ", punctuality_name(row));
        canvas_add(&line,
                   STYLE_BOLD | (row->on_time < ON_TIME_AIM * decided ? STYLE_BAD : STYLE_GOOD),
                   "%s", share_label(row->on_time, decided).text);
    }
}

static void fill_breach(const void *context, int row, int column, GridCell *cell) {
    const Waits *waits = context;
    const Booking *booking = &waits->breaches.items[row];
    const Request *request = &booking->request;
    if (column == PATIENT_COLUMN)
        cell->text = request_patient(request);
    else if (column == ECHO_COLUMN)
        cell->text = label_format("%s", request->type);
    else if (column == PRIORITY_COLUMN)
        cell->text = request_priority(request);
    else if (column == DUE_COLUMN)
        cell->text =
            label_format("due %s", request->due_by < waits->on ? date_iso(request->due_by).text
                                                               : date_label(request->due_by).text);
    else
        cell->text = booking_breach(booking, waits->on);
    if (column == BREACH_COLUMN)
        cell->style = request->due_by < waits->on ? STYLE_BAD : STYLE_WARNING;
}

Widget *book_draw_waited(Ui *ui, BookScreen *screen, Rect area) {
    const Waits *waits = &screen->waits;
    const Chart chart = waits_chart_now(waits, &ui->frame);
    Grid *grid = &screen->grids[BOOK_WAITED];
    draw_figures(waits, rect_inset(rect_take_top(&area, 1), 1));
    if (waits->punctuality.count)
        draw_punctuality(&waits->punctuality, rect_inset(rect_take_top(&area, 1), 1));
    const int names = int_min(waits->breaches.count, int_max(FEWEST_NAMES, area.height / 3));
    plot_draw(&chart, rect_inset(rect_take_top(&area, int_clamp(area.height - names - 1,
                                                                LOWEST_CHART, TALLEST_CHART)),
                                 1));
    if (waits->breaches.count == 0) {
        canvas_rule(rect_take_top(&area, 1), "Nobody is about to breach");
        return NULL;
    }
    canvas_rule(rect_take_top(&area, 1), "Who will breach next (%s), and below them who has (%s)",
                label_amount(waits->breaches.count - waits->overdue, 0).text,
                label_amount(waits->overdue, 0).text);
    Widget *widget =
        grid_draw(grid,
                  (GridSource){waits->breaches.count,
                               area.width >= WIDE_WINDOW ? COLUMN_COUNT : PRIORITY_COLUMN,
                               .whole_rows = true, .cell = fill_breach, .context = waits},
                  area);
    screen->breach = &waits->breaches.items[grid->row];
    return widget;
}

static void fill_echo(const void *context, int row, int column, GridCell *cell) {
    const Waits *waits = context;
    const int position = column + 1;
    Label *text = column == GRID_HEADER ? &cell->text : &cell->right;
    if (row == GRID_HEADER) {
        *text = label_format("%s", outlook_headings[position]);
        return;
    }
    const EchoOutlook *echo = &waits->echoes[row];
    *text = outlook_cell(echo, position);
    if (column == GRID_HEADER)
        cell->fill = colour_of_series(echo->colour);
    else if (position >= OUTLOOK_COLUMNS - 2)
        cell->style = echo->extra_places ? STYLE_WARNING | STYLE_BOLD : STYLE_DIM;
}

Widget *book_draw_forecast(Ui *ui, BookScreen *screen, Rect area) {
    const Waits *waits = &screen->waits;
    const Chart size = waits_chart_size(waits, &ui->frame),
                share = waits_chart_share(waits, &ui->frame);
    const char *assumptions = waits_assumptions(waits, &ui->frame);
    area = rect_inset(area, 1);
    canvas_paragraph(&area, STYLE_BOLD, waits_verdict(waits).text);
    const int table = int_min(waits->echo_count + 1, int_max(2, area.height - LOWEST_CHART)),
              small_print = canvas_paragraph_height(assumptions, area.width);
    /* In a small window the chart comes first. */
    const bool has_room = area.height - table - small_print >= 2 * LOWEST_CHART;
    Rect foot = rect_take_bottom(&area, has_room ? small_print : 1);
    canvas_paragraph(&foot, STYLE_DIM,
                     has_room
                         ? assumptions
                         : "It assumes that referrals and places go on as now. Enter says how.");
    Rect charts = rect_take_top(&area, int_min(area.height - table, TALLEST_CHART));
    plot_draw(&size, rect_take_left(&charts, charts.width / 2 - 1));
    rect_take_left(&charts, 2);
    plot_draw(&share, charts);
    if (area.height > table)
        rect_take_top(&area, 1);
    return grid_draw(&screen->grids[BOOK_FORECAST],
                     (GridSource){waits->echo_count, OUTLOOK_COLUMNS - 1, .row_headers = true,
                                  .column_headers = true, .whole_rows = true, .cell = fill_echo,
                                  .context = waits},
                     area);
}

static Record aim_options(BookScreen *screen, Arena *arena) {
    Record options = record_new(arena, waits_fields);
    record_set(&options, "by", screen->aim.text);
    return options;
}

bool book_load_waits(Ui *ui, BookScreen *screen) {
    const Record options = aim_options(screen, &screen->arena);
    return waits_load(ui->app, &options, &screen->waits, &screen->error);
}

void book_ask_aim(Ui *ui, View *view) {
    BookScreen *screen = (BookScreen *)view;
    if (form_ask(ui, "Under 1% by", &waits_fields[fields_find(waits_fields, "by")], &screen->aim))
        view->loaded = false;
}

void book_show_waits_page(Ui *ui, View *view) {
    BookScreen *screen = (BookScreen *)view;
    const Record options = aim_options(screen, &screen->arena);
    Error error;
    print_show(ui, page_find("waits", &error), &options);
}

void book_plan_extra(Ui *ui, View *view) {
    Label summary;
    Error error;
    if (ui_check(ui, waits_plan_extra(ui->app, &((BookScreen *)view)->waits, &summary, &error),
                 &error))
        ui_say_undoable(ui, "%s. Now plan those weeks on the Roster", summary.text);
}
