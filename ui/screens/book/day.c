/* One day's booked and free places as a Gantt chart, with the chosen shift spelt out below. */
#include "screens/book/book.h"

#include "base/number.h"

enum { STRIP_HEIGHT = 3 };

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
    static const char *const looks[] = {[BOOKING_BOOKED] = "|##",
                                        [BOOKING_ARRIVED] = "|@@",
                                        [BOOKING_FULFILLED] = "|==",
                                        [BOOKING_NOSHOW] = "|xx"};
    const Minute midnight = minute_of(screen->day, 0);
    return (GanttBlock){place->starts - midnight,
                        place->ends - midnight,
                        label,
                        place->taken ? looks[status] : "|..",
                        style_ink(colour_of_series(type_number(screen, place->type))),
                        .id = id};
}

typedef struct {
    const Assignment *assignment;
    const ListEntry *entry;
} BookedBlock;

static const char *label_of(const ListEntry *entry, Arena *arena) {
    if (!entry->place.taken)
        return entry->place.type;
    return entry->booking ? arena_format(arena, "#%s", entry->booking->request.patient) : "";
}

/* A block too narrow for its whole label has none, so that booked and free stay apart. */
static void drop_long_labels(Gantt *gantt, int width) {
    const double minutes_per_column = gantt_scale(gantt, width);
    for (int row = 0; row < gantt->row_count; row++) {
        for (int at = 0; at < gantt->rows[row].block_count; at++) {
            GanttBlock *block = &gantt->rows[row].blocks[at];
            if ((text_width(block->label) + 1) * minutes_per_column > block->end - block->start)
                block->label = "";
        }
    }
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
    gantt_clear(gantt);
    for (int at = 0; at < labs.count; at++)
        gantt_add_row(gantt, labs.items[at]);
    for (int at = 0; at < screen->timetable.assignment_count; at++) {
        const Assignment *assignment = &screen->timetable.assignments[at];
        const int row = index_get(&rows, assignment->lab);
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
    for (int at = 0; at < assignment->entry_count; at++) {
        const ListEntry *entry = &assignment->entries[at];
        row.blocks[at] = block_of(screen, entry, entry->place.type, at);
        row.blocks[at].look =
            entry->place.taken ? arena_format(&ui->frame, "%c  ", row.blocks[at].look[1]) : "|  ";
        row.blocks[at].style |= entry == chosen.entry ? STYLE_REVERSE : STYLE_PLAIN;
    }
    gantt_draw_strip(&row, assignment->start, assignment->start + minutes, area);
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

Widget *book_draw_day(Ui *ui, BookScreen *screen, Rect area) {
    const BookedBlock *items = fill_chart(ui, screen);
    if (!items) {
        canvas_notice(area, "No echoes are published for %s. [ and ] go to other days.",
                      date_label(screen->day).text);
        return NULL;
    }
    const Rect panel = rect_take_bottom(&area, BOOK_PANEL_HEIGHT),
               strip = rect_take_bottom(&area, STRIP_HEIGHT);
    if (screen->seeks_place)
        seek_place(screen, items);
    screen->seeks_place = false;
    drop_long_labels(&screen->gantt, area.width);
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
