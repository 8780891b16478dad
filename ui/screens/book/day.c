/* One day's booked and free places as a Gantt chart, with the chosen shift spelt out below. */
#include "screens/book/book.h"

#include "base/number.h"
#include "widgets/legend.h"

/* In a lower area the chosen shift gets only its title. */
enum { STRIP_HEIGHT = 3, ROOMY_HEIGHT = 20 };

static int type_number(const BookScreen *screen, const char *type) {
    int at = screen->types.count - 1;
    while (at > 0 && !text_equal(screen->types.items[at], type))
        at--;
    return int_max(at, 0);
}

static GanttBlock block_of(const BookScreen *screen, const ListEntry *entry, const char *label,
                           int id) {
    const Place *place = &entry->place;
    const BookingStatus status = entry->booking ? entry->booking->status : BOOKING_BOOKED;
    static const char *const marks[] = {
        [BOOKING_ARRIVED] = "@", [BOOKING_FULFILLED] = "=", [BOOKING_NOSHOW] = "x"};
    const Minute midnight = minute_of(screen->day, 0);
    return (GanttBlock){place->starts - midnight,
                        place->ends - midnight,
                        label,
                        place->taken ? BLOCK_SOLID : BLOCK_OPEN,
                        colour_of_series(type_number(screen, place->type)),
                        id,
                        place->type,
                        (int)status < COUNT(marks) ? marks[status] : NULL,
                        .shortens = !place->taken,
                        .tail = place->overbooked ? place->ends - place->starts : 0};
}

typedef struct {
    const Assignment *assignment;
    const ListEntry *entry;
} BookedBlock;

static const char *label_of(const ListEntry *entry, Arena *arena) {
    if (!entry->place.taken)
        return entry->place.type;
    if (!entry->booking)
        return "";
    const Request *request = &entry->booking->request;
    return *request->name ? arena_format(arena, "%s %s", request->patient, request->name)
                          : request->patient;
}

static bool is_offered(const BookScreen *screen, BookedBlock item) {
    const Place *place = &item.entry->place;
    return !place->taken && place->starts >= screen->timetable.rules.now &&
           !timetable_blocked(&screen->timetable, item.assignment);
}

/* To the earliest free place of the kind that the calendar's cursor was on, if there is one. */
static void seek_place(BookScreen *screen, const BookedBlock *items) {
    Gantt *gantt = &screen->gantt;
    const int type = screen->grids[BOOK_CALENDAR].column;
    int earliest = INT_MAX;
    for (int row = 0; row < gantt->row_count; row++) {
        for (int at = 0; at < gantt->rows[row].block_count; at++) {
            const GanttBlock *block = &gantt->rows[row].blocks[at];
            const Place *place = &items[block->id].entry->place;
            if (block->start < earliest && type_number(screen, place->type) == type &&
                place->inpatient == (screen->group == FOR_INPATIENTS) &&
                is_offered(screen, items[block->id])) {
                gantt->row = row;
                gantt->minute = earliest = block->start;
            }
        }
    }
}

static GanttBlock banner_of(const BookScreen *screen, const Assignment *assignment, Arena *arena) {
    const bool blocked = timetable_blocked(&screen->timetable, assignment);
    const int free = assignment->entry_count - assignment_booked(assignment);
    return (GanttBlock){assignment->start,
                        assignment->start + assignment->minutes,
                        *assignment->person ? assignment->person : "nobody",
                        .colour = blocked ? COLOUR_BAD : colour_of_person(assignment->person),
                        .note = free > 0 ? arena_format(arena, "%d free", free) : "full",
                        .mark = blocked ? "!" : NULL};
}

/* Returns what the blocks stand for, by their ids; NULL if there are none. */
static BookedBlock *fill_chart(Ui *ui, BookScreen *screen) {
    Gantt *gantt = &screen->gantt;
    Lines labs = {0};
    BookedBlock *items = NULL;
    int count = 0;
    for (int at = 0; at < screen->timetable.assignment_count; at++) {
        const Assignment *assignment = &screen->timetable.assignments[at];
        if (assignment->entry_count && book_shows(screen, assignment->hospital))
            lines_add(&labs, "%s", assignment->lab);
    }
    lines_sort_unique(&labs);
    const Index rows = index_of_names(labs.items, labs.count, &labs.arena);
    const Moment now = app_now(ui->app);
    gantt_clear(gantt);
    gantt->now = int_clamp(now.date - screen->day, -1, 2) * MINUTES_PER_DAY + now.minute;
    for (int at = 0; at < labs.count; at++)
        gantt_add_row(gantt, labs.items[at]);
    for (int at = 0; at < screen->timetable.assignment_count; at++) {
        const Assignment *assignment = &screen->timetable.assignments[at];
        const int row = index_get(&rows, assignment->lab);
        if (row != NONE && assignment->entry_count > 0)
            gantt_add_banner(gantt, row, banner_of(screen, assignment, &ui->frame));
        for (int index = 0; row != NONE && index < assignment->entry_count; index++) {
            const ListEntry *entry = &assignment->entries[index];
            gantt_add_block(gantt, row,
                            block_of(screen, entry, label_of(entry, &ui->frame), count));
            *APPEND(&ui->frame, items, count) = (BookedBlock){assignment, entry};
        }
    }
    lines_free(&labs);
    return items;
}

static void draw_shift(Ui *ui, const BookScreen *screen, BookedBlock chosen, Rect area) {
    const Assignment *assignment = chosen.assignment;
    const int minutes = assignment->minutes + assignment_overtime(assignment);
    canvas_rule(rect_take_top(&area, 1), "%s, %s: %d of %d booked%s", assignment->lab,
                *assignment->person ? assignment->person : "nobody", assignment_booked(assignment),
                assignment->entry_count,
                timetable_blocked(&screen->timetable, assignment)
                    ? "; away or closed, to be repaired"
                    : "");
    area = rect_inset(area, 1);
    GanttRow row = {.blocks = NEW(&ui->frame, GanttBlock, assignment->entry_count),
                    .block_count = assignment->entry_count};
    for (int at = 0; at < assignment->entry_count; at++)
        row.blocks[at] = block_of(screen, &assignment->entries[at],
                                  label_of(&assignment->entries[at], &ui->frame), at);
    gantt_draw_strip(&row, &row.blocks[chosen.entry - assignment->entries], assignment->start,
                     assignment->start + minutes, area);
}

static void draw_place(const BookScreen *screen, const Place *place, Rect panel) {
    canvas_rule(rect_take_top(&panel, 1), "%s, %s for an %s", place_hours(place).text, place->type,
                place->inpatient ? "inpatient" : "outpatient");
    canvas_text(rect_inset(panel, 1), STYLE_PLAIN, "%s",
                place->taken                                  ? "Booked."
                : place->starts < screen->timetable.rules.now ? "Went unused."
                : screen->place_is_offered
                    ? "Free."
                    : "Not offered until the chief has repaired this shift.");
}

static void draw_legend(const BookScreen *screen, Rect *area) {
    Legend legend = {0};
    legend_add_mark(&legend, "  ", style_fill(COLOUR_MUTED), "booked");
    legend_add_glyph(&legend, GLYPH_DOT, STYLE_PLAIN, "free");
    for (int type = 0; type < screen->types.count; type++)
        legend_add_colour(&legend, colour_of_series(type), screen->types.items[type]);
    legend_add_mark(&legend, "@", STYLE_BOLD, "arrived");
    legend_add_mark(&legend, "=", STYLE_BOLD, "done");
    legend_add_mark(&legend, "x", STYLE_BOLD, "did not come");
    legend_add_glyph(&legend, GLYPH_HATCH, STYLE_PLAIN, "overbooked");
    legend_draw(&legend, 1, area);
}

Widget *book_draw_day(Ui *ui, BookScreen *screen, Rect area) {
    const BookedBlock *items = fill_chart(ui, screen);
    if (!items) {
        canvas_notice(area, "No echoes are published for %s. [ and ] go to other days.",
                      date_label(screen->day).text);
        return NULL;
    }
    const Rect panel = rect_take_bottom(&area, BOOK_PANEL_HEIGHT);
    const Rect strip = rect_take_bottom(&area, area.height < ROOMY_HEIGHT ? 1 : STRIP_HEIGHT);
    if (screen->seeks_place)
        seek_place(screen, items);
    screen->seeks_place = false;
    draw_legend(screen, &area);
    Widget *widget = gantt_draw(&screen->gantt, area);
    const GanttBlock *selected = gantt_selected(&screen->gantt);
    if (!selected) {
        canvas_rule(strip, "No place at this time");
        return widget;
    }
    const BookedBlock chosen = items[selected->id];
    screen->place = &chosen.entry->place;
    screen->place_is_offered = is_offered(screen, chosen);
    screen->booking = chosen.entry->booking;
    screen->type = screen->place->type;
    draw_shift(ui, screen, chosen, strip);
    if (screen->booking)
        book_draw_booking(ui, screen->booking, panel);
    else
        draw_place(screen, screen->place, panel);
    return widget;
}
