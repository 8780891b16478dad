#include "screens/plan/day_chart.h"

#include "base/number.h"

enum { NARROWEST_ITEM = 9, WIDEST_ITEM = 14, ITEM_EDGES = 3 }; /* in columns */
enum { LOOK_BACK = 10 }; /* the minutes shown before the cursor at first */

DayChart day_chart_begin(Ui *ui, DayScreen *screen, const Workspace *space, int item_count) {
    const Workspace *before = screen->screen.before;
    const DayChart chart = {screen, &ui->frame,
                            before && before->has_plan && before->day == space->day ? before : NULL,
                            NEW(&ui->frame, DayItem, item_count), item_count};
    for (int at = 0; at < space->findings.count; at++) {
        const Finding *finding = &space->findings.items[at];
        DayItem *item = finding->place == NONE ? NULL : &chart.items[finding->place];
        if (item && (!item->finding || finding->severity < item->finding->severity))
            item->finding = finding;
    }
    gantt_clear(&screen->gantt);
    screen->gantt.now = int_max(0, day_screen_now(ui, &screen->screen.view));
    return chart;
}

void day_chart_draw_views(const Ui *ui, const DayChart *chart, const char *const *names,
                          Rect *area) {
    const int now = day_screen_now(ui, &chart->screen->screen.view);
    int moved = 0;
    for (int item = 0; item < chart->item_count; item++)
        moved += chart->items[item].moved;
    Text note = {0};
    if (moved > 0)
        text_format(&note, "~ %d changed", moved);
    if (now != NONE) {
        text_separate(&note, ", ");
        text_format(&note, "under way at %s", clock_label(now).text);
    }
    plan_screen_draw_modes(&chart->screen->screen, names, text_finish(&note, chart->arena), area);
}

bool day_chart_shows(const DayChart *chart, int kind) {
    return chart->screen->screen.mode == 0 || chart->screen->screen.mode == kind;
}

void day_chart_add_row(DayChart *chart, DayRow row, const char *label, Colour colour,
                       const char *heading) {
    Gantt *gantt = &chart->screen->gantt;
    const bool is_first =
        chart->row_count == 0 || chart->rows[chart->row_count - 1].kind != row.kind;
    *APPEND(chart->arena, chart->rows, chart->row_count) = row;
    const int number = gantt_add_row(gantt, label);
    gantt->rows[number].colour = colour;
    gantt->rows[number].heading = is_first && chart->screen->screen.mode == 0 ? heading : NULL;
}

void day_chart_add_block(const DayChart *chart, GanttBlock block) {
    if (block.start < block.end && block.start >= 0)
        gantt_add_block(&chart->screen->gantt, chart->row_count - 1, block);
}

const char *day_chart_mark(const DayChart *chart, int item) {
    if (chart->items[item].finding)
        return "!";
    return chart->items[item].moved ? "~" : NULL;
}

bool day_chart_is_at_fault(const DayChart *chart, int item) {
    return chart->items[item].finding && chart->items[item].finding->severity != FINDING_WARNING;
}

/* A whole day in a narrow window leaves no room for names, so the chart starts zoomed in. */
static void choose_zoom(Gantt *gantt, int width) {
    int items = 0, minutes = 0, letters = 0;
    for (const GanttRow *row = gantt->rows; row < gantt->rows + gantt->row_count; row++) {
        for (int at = 0; at < row->block_count; at++) {
            if (row->blocks[at].id != NONE) {
                items++;
                letters += text_width(row->blocks[at].label);
                minutes += row->blocks[at].end - row->blocks[at].start;
            }
        }
    }
    gantt->zoom = 0;
    if (items > 0)
        gantt_zoom_to(gantt, (double)minutes / items,
                      int_clamp(letters / items + ITEM_EDGES, NARROWEST_ITEM, WIDEST_ITEM), width);
}

/* Goes to the first item that is not over by then, of this patient or, with NONE, of anyone. */
static void go_to_item(const DayChart *chart, int patient, int minute) {
    Gantt *gantt = &chart->screen->gantt;
    int first = INT_MAX;
    for (int row = 0; row < gantt->row_count; row++) {
        if (patient != NONE && chart->rows[row].is_patient && chart->rows[row].number == patient &&
            first == INT_MAX)
            gantt->row = row;
        for (int at = 0; at < gantt->rows[row].block_count; at++) {
            const GanttBlock *block = &gantt->rows[row].blocks[at];
            const int start = int_max(minute, block->start);
            if (block->id != NONE && block->end > minute && start < first &&
                (patient == NONE || chart->items[block->id].patient == patient)) {
                first = start;
                gantt->row = row;
            }
        }
    }
    gantt->minute = first == INT_MAX ? minute : first;
    gantt->first_minute = gantt->minute - LOOK_BACK;
}

static bool is_same_row(DayRow a, DayRow b) {
    return a.kind == b.kind && a.number == b.number;
}

static bool holds_item(const GanttRow *row, int item) {
    for (int at = 0; item != NONE && at < row->block_count; at++)
        if (row->blocks[at].id == item)
            return true;
    return false;
}

/* In a new view the cursor keeps its row, or else its item, or else its patient. */
static void keep_selection(const DayChart *chart) {
    DayScreen *screen = chart->screen;
    int found = NONE;
    for (int row = chart->row_count - 1; row >= 0; row--) {
        if (is_same_row(chart->rows[row], screen->row)) {
            screen->gantt.row = row;
            return;
        }
        if (holds_item(&screen->gantt.rows[row], screen->item))
            found = row;
    }
    screen->gantt.row = int_max(0, found);
    if (found == NONE)
        go_to_item(chart, screen->patient, screen->gantt.minute);
}

/* A patient's row is a small part of the day, so the cursor goes along to what is on a new row. */
static void follow_row(Gantt *gantt) {
    const GanttRow *row = &gantt->rows[gantt->row];
    int first = INT_MAX, last = 0;
    for (int at = 0; at < row->block_count; at++) {
        if (row->blocks[at].id != NONE) {
            first = int_min(first, row->blocks[at].start);
            last = int_max(last, row->blocks[at].start);
        }
    }
    if (first <= last && !gantt_selected(gantt))
        gantt->minute = int_clamp(gantt->minute, first, last);
}

static void place_cursor(const Ui *ui, const DayChart *chart, const Index *patients, int width) {
    DayScreen *screen = chart->screen;
    const bool has_plan = plan_screen_shown(ui, &screen->screen)->has_plan;
    const bool afresh = screen->drawn.day != ui->day || screen->drawn.has_plan != has_plan;
    const int now = int_max(0, day_screen_now(ui, &screen->screen.view));
    const bool is_new_view =
        screen->drawn.mode != screen->screen.mode || screen->drawn.width != width;
    if (afresh || (is_new_view && screen->gantt.zoom == screen->drawn.zoom)) {
        choose_zoom(&screen->gantt, width);
        screen->drawn.zoom = screen->gantt.zoom;
    }
    if (afresh)
        go_to_item(chart, NONE, now);
    else if (screen->drawn.mode != screen->screen.mode)
        keep_selection(chart);
    if (*screen->sought.text && !ui->solve) {
        go_to_item(chart, index_get(patients, screen->sought.text), now);
        screen->sought = (Label){{0}};
    }
    screen->drawn.day = ui->day;
    screen->drawn.has_plan = has_plan;
    screen->drawn.mode = screen->screen.mode;
    screen->drawn.width = width;
}

static void light_patient(const DayChart *chart, int patient) {
    const Gantt *gantt = &chart->screen->gantt;
    for (const GanttRow *row = gantt->rows; row < gantt->rows + gantt->row_count; row++) {
        for (int at = 0; at < row->block_count; at++) {
            GanttBlock *block = &row->blocks[at];
            block->lit = block->id != NONE && chart->items[block->id].patient == patient;
        }
    }
}

void day_chart_select(const Ui *ui, const DayChart *chart, const Index *patients, int width) {
    DayScreen *screen = chart->screen;
    Gantt *gantt = &screen->gantt;
    place_cursor(ui, chart, patients, width);
    gantt_settle(gantt);
    if (!is_same_row(chart->rows[gantt->row], screen->row))
        follow_row(gantt);
    const GanttBlock *block = gantt_selected(gantt);
    screen->row = chart->rows[gantt->row];
    screen->item = block ? block->id : NONE;
    screen->patient = screen->row.is_patient ? screen->row.number
                      : screen->item == NONE ? NONE
                                             : chart->items[screen->item].patient;
    light_patient(chart, screen->patient);
}

void day_chart_explain_marks(const DayChart *chart, Legend *legend) {
    bool noted = false, moved = false;
    for (int item = 0; item < chart->item_count; item++) {
        noted |= chart->items[item].finding != NULL;
        moved |= chart->items[item].moved;
    }
    if (noted)
        legend_add_mark(legend, "!", STYLE_BAD | STYLE_BOLD, "see c");
    if (moved)
        legend_add_mark(legend, "~", STYLE_BOLD, "changed");
}
