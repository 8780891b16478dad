/* Free against planned places: days down, echo types across. */
#include "screens/book/book.h"

/* A day is nearly full with at most one place in so many free. */
enum { NEARLY_FULL = 5, PANEL_HEIGHT = 3 };

typedef struct {
    int free, planned;
} PlaceTally;

typedef struct {
    const BookScreen *screen;
    Date today;
    Date days[CALENDAR_DAYS];
    int day_count;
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
            cell->right = label_format("%8s", screen->types.items[column]);
        return;
    }
    const Date day = calendar->days[row];
    if (column == GRID_HEADER) {
        cell->text = label_format("%s%s", date_label(day).text, day == calendar->today ? " *" : "");
        return;
    }
    const PlaceTally sum = calendar->tallies[(day - screen->first) * screen->types.count + column];
    cell->right = sum.planned ? label_format("%d/%d", sum.free, sum.planned) : label_format("-");
    cell->style = !sum.planned || day < calendar->today   ? STYLE_DIM
                  : sum.free == 0                         ? STYLE_BAD
                  : sum.free * NEARLY_FULL <= sum.planned ? STYLE_WARNING
                                                          : STYLE_PLAIN;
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
    Widget *widget = grid_draw(grid,
                               (GridSource){calendar->day_count, screen->types.count, true, true,
                                            .cell = fill_cell, .context = calendar},
                               area);
    screen->day = calendar->days[grid->row];
    screen->type = screen->types.items[grid->column];
    draw_hospitals(ui, screen, panel);
    return widget;
}
