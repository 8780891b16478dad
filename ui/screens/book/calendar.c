/* Free against planned places: days down, echo types across. */
#include "screens/book/book.h"

#include "base/number.h"
#include "widgets/legend.h"

enum { PANEL_HEIGHT = 3 };
enum { DAY_WIDTH = 15, NARROWEST_CELL = 10, WIDEST_CELL = 26, CELL_PADDING = 2 };

typedef struct {
    int free, planned;
} PlaceTally;

typedef struct {
    const BookScreen *screen;
    Date today;
    Date days[CALENDAR_DAYS];
    int day_count;
    int figures_width;   /* of the longest, so that the bars line up */
    PlaceTally *tallies; /* by day from the calendar's first, then type */
} Calendar;

static bool is_counted(const BookScreen *screen, const PlaceCount *count) {
    return book_shows(screen, count->hospital) &&
           (screen->group == FOR_EVERYONE || count->inpatient == (screen->group == FOR_INPATIENTS));
}

static Calendar *tally(Ui *ui, const BookScreen *screen) {
    const Lines *types = &screen->types;
    const Index type_index = index_of_names(types->items, types->count, &ui->frame);
    Calendar *calendar = NEW(&ui->frame, Calendar, 1);
    *calendar = (Calendar){screen, app_now(ui->app).date,
                           .tallies = NEW(&ui->frame, PlaceTally, CALENDAR_DAYS * types->count)};
    for (int at = 0; at < screen->counts.count; at++) {
        const PlaceCount *count = &screen->counts.items[at];
        const int type = index_get(&type_index, count->type);
        if (type == NONE || !is_counted(screen, count))
            continue;
        if (calendar->day_count == 0 || calendar->days[calendar->day_count - 1] != count->date)
            calendar->days[calendar->day_count++] = count->date;
        PlaceTally *sum = &calendar->tallies[(count->date - screen->first) * types->count + type];
        sum->free += count->free;
        sum->planned += count->planned;
        calendar->figures_width =
            int_max(calendar->figures_width,
                    text_width(label_format("%d/%d", sum->planned, sum->planned).text));
    }
    return calendar;
}

static void fill_cell(const void *context, int row, int column, GridCell *cell) {
    const Calendar *calendar = context;
    const BookScreen *screen = calendar->screen;
    if (row == GRID_HEADER) {
        if (column == GRID_HEADER)
            cell->text = label_format("free/planned");
        else
            *cell = (GridCell){label_format("%s", screen->types.items[column]),
                               .style = style_ink(colour_of_series(column))};
        return;
    }
    const Date day = calendar->days[row];
    if (column == GRID_HEADER) {
        cell->text = label_format("%s%s", date_label(day).text, day == calendar->today ? " *" : "");
        cell->style = day == calendar->today ? STYLE_ACCENT | STYLE_BOLD : STYLE_PLAIN;
        return;
    }
    const PlaceTally sum = calendar->tallies[(day - screen->first) * screen->types.count + column];
    if (sum.planned == 0) {
        *cell = (GridCell){label_format("%*s", calendar->figures_width, "-"), .style = STYLE_DIM};
        return;
    }
    const Label figures = label_format("%d/%d", sum.free, sum.planned);
    cell->text = label_format("%*s ", calendar->figures_width, figures.text);
    cell->shaded = day < calendar->today;
    if (cell->shaded)
        return;
    if (sum.free == 0) {
        *cell = (GridCell){label_format("%sfull", cell->text.text), .style = STYLE_BAD};
        return;
    }
    cell->is_bar = true;
    cell->share = (double)sum.free / sum.planned;
    cell->style = style_bar(colour_of_series(column));
}

static void draw_hospitals(Ui *ui, const BookScreen *screen, Rect panel) {
    canvas_rule(rect_take_top(&panel, 1), "%s on %s: free places for outpatients and inpatients",
                screen->type, date_label(screen->day).text);
    Text text = {0};
    const char *hospital = "";
    for (int at = 0; at < screen->counts.count; at++) {
        const PlaceCount *count = &screen->counts.items[at];
        if (count->date != screen->day || !text_equal(count->type, screen->type) ||
            !book_shows(screen, count->hospital))
            continue;
        const bool same = text_equal(hospital, count->hospital);
        hospital = count->hospital;
        text_separate(&text, same ? ", " : ". ");
        text_format(&text, "%s%s%d/%d %s", same ? "" : hospital, same ? "" : ": ", count->free,
                    count->planned, count->inpatient ? "in" : "out");
    }
    panel = rect_inset(panel, 1);
    canvas_paragraph(&panel, STYLE_PLAIN,
                     text.length ? text_finish(&text, &ui->frame) : "None is planned.");
}

static int row_of(const Calendar *calendar, Date day) {
    int row = 0;
    while (row < calendar->day_count - 1 && calendar->days[row] < day)
        row++;
    return row;
}

Widget *book_draw_calendar(Ui *ui, BookScreen *screen, Rect area) {
    const Calendar *calendar = tally(ui, screen);
    if (calendar->day_count == 0) {
        if (screen->published.last_echo == NO_DATE)
            canvas_notice(area, "No week is published yet. %s",
                          ui_role(ui) == ROLE_CHIEF
                              ? "Solve the roster, then press B to publish it."
                              : "The chief publishes the roster; then patients can be booked.");
        else
            canvas_notice(
                area, "No such places are published from %s to %s. [ and ] go to other weeks.",
                date_label(screen->first).text, date_label(screen->first + CALENDAR_DAYS - 1).text);
        return NULL;
    }
    const Rect panel = rect_take_bottom(&area, PANEL_HEIGHT);
    Grid *grid = &screen->grids[BOOK_CALENDAR];
    grid->row = screen->seeks_day ? row_of(calendar, screen->day) : grid->row;
    screen->seeks_day = false;
    Legend legend = {0};
    legend_add_glyph(&legend, GLYPH_BAR, style_bar(colour_of_series(0)), "the share that is free");
    legend_add_mark(&legend, "3/20", STYLE_BOLD, "free/planned");
    legend_add_mark(&legend, "*", STYLE_ACCENT | STYLE_BOLD, "today");
    legend_draw(&legend, 1, &area);
    const int even = (area.width - DAY_WIDTH) / screen->types.count - CELL_PADDING;
    Widget *widget =
        grid_draw(grid,
                  (GridSource){calendar->day_count, screen->types.count, true, true,
                               .column_width = int_clamp(even, NARROWEST_CELL, WIDEST_CELL),
                               .cell = fill_cell, .context = calendar, .tallest_row = 2},
                  area);
    screen->day = calendar->days[grid->row];
    screen->type = screen->types.items[grid->column];
    draw_hospitals(ui, screen, panel);
    return widget;
}
