#include "widgets/gantt.h"

#include "base/number.h"
#include "ui.h"

#include <math.h>

enum {
    WIDEST_LABEL = 18,
    MARGINS = 4, /* the cursor's mark, a swatch, and a column on each side of the chart */
    MINUTES_PER_HOUR = 60,
    TALLEST_BLOCK = 3,
    HEADINGS_HEIGHT = 20, /* a lower chart has no lines to spare for headings */
    CLOCK_WIDTH = sizeof "08:00" - 1,
    CLOCK_ROOM = CLOCK_WIDTH + 4,
};
static const double FINEST_SCALE = 0.25; /* minutes per column */

void gantt_clear(Gantt *gantt) {
    arena_free(&gantt->arena);
    gantt->rows = NULL;
    gantt->row_count = 0;
}

int gantt_add_row(Gantt *gantt, const char *label) {
    const char *copy = arena_copy(&gantt->arena, label);
    APPEND(&gantt->arena, gantt->rows, gantt->row_count)->label = copy;
    return gantt->row_count - 1;
}

static GanttBlock with_own_texts(Gantt *gantt, GanttBlock block) {
    block.label = arena_copy(&gantt->arena, block.label ? block.label : "");
    block.note = block.note ? arena_copy(&gantt->arena, block.note) : NULL;
    return block;
}

void gantt_add_block(Gantt *gantt, int row, GanttBlock block) {
    GanttRow *to = &gantt->rows[row];
    *APPEND(&gantt->arena, to->blocks, to->block_count) = with_own_texts(gantt, block);
}

void gantt_add_banner(Gantt *gantt, int row, GanttBlock banner) {
    GanttRow *to = &gantt->rows[row];
    *APPEND(&gantt->arena, to->banners, to->banner_count) = with_own_texts(gantt, banner);
}

static const GanttRow *cursor_row(const Gantt *gantt) {
    static const GanttRow empty = {0};
    return gantt->row < gantt->row_count ? &gantt->rows[gantt->row] : &empty;
}

const GanttBlock *gantt_selected(const Gantt *gantt) {
    const GanttRow *row = cursor_row(gantt);
    for (int at = row->block_count - 1; at >= 0; at--) {
        const GanttBlock *block = &row->blocks[at];
        if (block->start == gantt->minute ||
            (block->start < gantt->minute && gantt->minute < block->end))
            return block;
    }
    return NULL;
}

/* Puts the cursor on the start of the block that is nearest to `minute` in the direction given. */
static void go_to_block(Gantt *gantt, int minute, int direction) {
    const GanttRow *row = cursor_row(gantt);
    int least = INT_MAX;
    for (int at = 0; at < row->block_count; at++) {
        const int ahead = row->blocks[at].start - minute;
        if ((direction == 0 || ahead * direction > 0) && abs(ahead) < least) {
            least = abs(ahead);
            gantt->minute = row->blocks[at].start;
        }
    }
}

static void move(Widget *widget, Motion motion) {
    Gantt *gantt = (Gantt *)widget;
    const GanttBlock *selected = gantt_selected(gantt);
    if (motion == MOVE_LEFT)
        go_to_block(gantt, selected ? selected->start : gantt->minute, -1);
    else if (motion == MOVE_RIGHT)
        go_to_block(gantt, gantt->minute, 1);
    else if (motion == MOVE_FIRST_COLUMN || motion == MOVE_LAST_COLUMN)
        go_to_block(gantt, motion == MOVE_FIRST_COLUMN ? 0 : MINUTES_PER_WEEK, 0);
    gantt->row = motion_apply(motion, gantt->row, gantt->row_count, gantt->page);
}

static bool find(Widget *widget, const char *text) {
    Gantt *gantt = (Gantt *)widget;
    for (int step = 0; gantt->row_count > 0 && step <= gantt->row_count; step++) {
        const int number = (gantt->row + step) % gantt->row_count;
        const GanttRow *row = &gantt->rows[number];
        const bool by_name = step > 0 && text_contains(row->label, text);
        int first = INT_MAX;
        for (int at = 0; at < row->block_count; at++) {
            const GanttBlock *block = &row->blocks[at];
            if ((step > 0 || block->start > gantt->minute) &&
                (by_name || text_contains(block->label, text)))
                first = int_min(first, block->start);
        }
        if (by_name || first != INT_MAX) {
            gantt->row = number;
            gantt->minute = first == INT_MAX ? gantt->minute : first;
            return true;
        }
    }
    return false;
}

static void draw_upright(const TimeScale *scale, int minute, Rect area, Glyph glyph, Style style) {
    const int x = time_scale_column(scale, minute);
    Rect line = time_scale_span(scale, area.y, x, x + 1);
    line.height = area.height;
    canvas_fill(line, canvas_glyph(glyph), style);
}

/* The times on the first line, and a guide from each down the rest of the area. */
static void draw_axis(const TimeScale *scale, Rect area) {
    static const int steps[] = {5, 10, 15, 30, 60, 120, 180, 360, 720, MINUTES_PER_DAY};
    int at = 0;
    while (at < COUNT(steps) - 1 && steps[at] < CLOCK_ROOM * scale->minutes_per_column)
        at++;
    for (int minute = int_divide_up(int_max(0, scale->first_minute), steps[at]) * steps[at];;
         minute += steps[at]) {
        const Rect room = time_scale_span(scale, area.y, time_scale_column(scale, minute), INT_MAX);
        if (room.width < CLOCK_WIDTH)
            return;
        if (minute % MINUTES_PER_HOUR == 0)
            draw_upright(scale, minute, area, GLYPH_GUIDE, STYLE_DIM);
        const int to_now = time_scale_column(scale, scale->now) - room.x;
        if (scale->now <= 0 || to_now > CLOCK_WIDTH || to_now < -CLOCK_WIDTH)
            canvas_text(room, STYLE_DIM, "%s", clock_label(minute).text);
    }
}

static void draw_now(const TimeScale *scale, Rect area) {
    const int x = time_scale_column(scale, scale->now);
    if (scale->now <= 0 || x < scale->x || x >= scale->x + scale->width)
        return;
    draw_upright(scale, scale->now, area, GLYPH_NOW, STYLE_ACCENT | STYLE_BOLD);
    canvas_text(time_scale_span(scale, area.y, x + 1, INT_MAX), STYLE_ACCENT | STYLE_BOLD, "now");
}

void gantt_draw_strip(const GanttRow *row, const GanttBlock *selected, int from, int until,
                      Rect area) {
    if (area.height < 2 || area.width < 1)
        return;
    const TimeScale scale = {area.x, area.width, from,
                             fmax(FINEST_SCALE, (double)(until - from) / area.width)};
    draw_axis(&scale, rect_take_top(&area, 1));
    gantt_row_draw(row, &scale, (RowLook){area.y, int_min(2, area.height), .selected = selected});
}

typedef struct {
    int from, until;
} Extent;

/* From the first block to the last; a working day if there are none. */
static Extent extent_of(const Gantt *gantt) {
    Extent extent = {INT_MAX, 0};
    for (int row = 0; row < gantt->row_count; row++) {
        for (int at = 0; at < gantt->rows[row].block_count; at++) {
            extent.from = int_min(extent.from, gantt->rows[row].blocks[at].start);
            extent.until = int_max(extent.until, gantt->rows[row].blocks[at].end);
        }
    }
    return extent.from > extent.until ? (Extent){8 * 60, 16 * 60} : extent;
}

void gantt_settle(Gantt *gantt) {
    const Extent extent = extent_of(gantt);
    gantt->row = int_clamp(gantt->row, 0, gantt->row_count - 1);
    if (gantt->minute < extent.from || gantt->minute >= extent.until) {
        gantt->minute = int_clamp(gantt->minute, extent.from, extent.until - 1);
        go_to_block(gantt, gantt->minute, 0);
    }
}

static int label_width(const Gantt *gantt) {
    int width = CLOCK_WIDTH;
    for (const GanttRow *row = gantt->rows; row && row < gantt->rows + gantt->row_count; row++) {
        width = int_max(width, int_min(WIDEST_LABEL, text_width(row->label)));
        width = int_max(width, row->heading ? text_width(row->heading) : 0);
    }
    return width;
}

/* The axis starts on a half hour. */
static Extent axis_of(const Gantt *gantt) {
    const Extent extent = extent_of(gantt);
    return (Extent){extent.from - extent.from % 30, extent.until};
}

static double unzoomed_scale(const Gantt *gantt, int width) {
    const Extent axis = axis_of(gantt);
    return (double)(axis.until - axis.from) / int_max(1, width - label_width(gantt) - MARGINS);
}

double gantt_scale(const Gantt *gantt, int width) {
    return fmax(FINEST_SCALE, ldexp(unzoomed_scale(gantt, width), -gantt->zoom));
}

void gantt_zoom_to(Gantt *gantt, double minutes, int columns, int width) {
    const Extent extent = extent_of(gantt);
    const double unzoomed =
        minutes * int_max(1, width - WIDEST_LABEL) / (extent.until - extent.from);
    gantt->zoom = int_max(0, (int)lround(log2(columns / unzoomed)));
}

/* Scrolls so that the cursor can be seen, and if possible its block and some of what follows. */
static TimeScale scroll(Gantt *gantt, Rect area) {
    const Extent axis = axis_of(gantt);
    const int from = axis.from, until = axis.until;
    const int window = (int)lround(int_max(1, area.width) * gantt->minutes_per_column);
    const GanttBlock *selected = gantt_selected(gantt);
    const int shown_until = (selected ? selected->end : gantt->minute + 1) + window / 4;
    gantt->first_minute =
        int_min(int_max(gantt->first_minute, shown_until - window), gantt->minute);
    gantt->first_minute = int_clamp(gantt->first_minute, from, until - window);
    if (gantt->first_minute > from)
        canvas_fill((Rect){area.x - 1, area.y, 1, 1}, canvas_glyph(GLYPH_MORE_LEFT), STYLE_BOLD);
    if (gantt->first_minute + window < until)
        canvas_fill((Rect){area.x + area.width, area.y, 1, 1}, canvas_glyph(GLYPH_MORE_RIGHT),
                    STYLE_BOLD);
    return (TimeScale){area.x, area.width, gantt->first_minute, gantt->minutes_per_column,
                       gantt->now};
}

/* The lines that each row gets, from top to bottom, and that all headings get together. */
typedef struct {
    int banner, blocks, gap;
    int headings;
} RowLines;

static int pitch_of(RowLines lines) {
    return lines.banner + lines.blocks + lines.gap;
}

/* Room to spare goes first to a gap between the rows, and then to taller blocks. */
static RowLines row_lines(const Gantt *gantt, int height) {
    RowLines lines = {.blocks = 1};
    for (int row = 0; row < gantt->row_count; row++) {
        lines.banner |= gantt->rows[row].banner_count > 0;
        lines.headings += gantt->rows[row].heading && height >= HEADINGS_HEIGHT;
    }
    const int spare =
        (height - 1 - lines.headings) / int_max(1, gantt->row_count) - pitch_of(lines);
    lines.gap = spare >= 1;
    lines.blocks = int_clamp(spare, 1, TALLEST_BLOCK);
    return lines;
}

int gantt_height(const Gantt *gantt, int height) {
    const RowLines lines = row_lines(gantt, height);
    return int_min(height, 1 + lines.headings + gantt->row_count * pitch_of(lines));
}

static void draw_row(const Gantt *gantt, int number, const TimeScale *scale, RowLines lines,
                     Rect label) {
    const GanttRow *row = &gantt->rows[number];
    const bool current = number == gantt->row;
    if (lines.banner)
        gantt_row_draw_banners(row, scale, rect_take_top(&label, 1).y);
    canvas_add(&label, STYLE_BOLD, current ? ">" : " ");
    const Rect swatch = rect_take_left(&label, 1);
    if (row->colour != COLOUR_NONE && terminal_colours() > 0)
        canvas_split(swatch.x, swatch.y, CELL_PARTS * 5 / 8, style_fill(row->colour), STYLE_PLAIN);
    canvas_text(label, current ? STYLE_BOLD : STYLE_PLAIN, "%s", row->label);
    const GanttBlock *selected = current ? gantt_selected(gantt) : NULL;
    const bool is_light = pitch_of(lines) == 1 && number % 2 && row->colour == COLOUR_NONE;
    gantt_row_draw(row, scale, (RowLook){label.y, lines.blocks, is_light, selected});
    if (current && !(selected && (selected->shape <= BLOCK_OPEN || *selected->label)))
        draw_upright(scale, gantt->minute, rect_row(label, 0), GLYPH_WALL,
                     style_lit(COLOUR_CURSOR));
}

static int lines_shown(const Gantt *gantt, RowLines lines) {
    int count = 0;
    for (int row = gantt->top; row < int_min(gantt->row_count, gantt->top + gantt->page); row++)
        count += pitch_of(lines) + (lines.headings > 0 && gantt->rows[row].heading);
    return count - lines.gap;
}

Widget *gantt_draw(Gantt *gantt, Rect area) {
    gantt->widget = (Widget){move, find};
    const RowLines lines = row_lines(gantt, area.height);
    gantt->page = (area.height - 1 - lines.headings) / pitch_of(lines);
    if (gantt->page < 1)
        return &gantt->widget;
    gantt_settle(gantt);
    gantt->minutes_per_column = gantt_scale(gantt, area.width);
    gantt->top = motion_scroll(gantt->top, gantt->row, gantt->row_count, gantt->page);
    area.height = 1 + lines_shown(gantt, lines);

    Rect labels = rect_take_left(&area, label_width(gantt) + 2);
    const Rect margin = rect_take_right(&area, 1);
    rect_take_left(&area, 1);
    const TimeScale scale = scroll(gantt, area);
    draw_axis(&scale, area);
    draw_now(&scale, area);
    rect_take_top(&area, 1);
    if (gantt->minute != gantt->now)
        draw_upright(&scale, gantt->minute, area, GLYPH_WALL, STYLE_WARNING);
    canvas_text(rect_take_top(&labels, 1), STYLE_BOLD, " @%s", clock_label(gantt->minute).text);
    for (int row = gantt->top; row < int_min(gantt->row_count, gantt->top + gantt->page); row++) {
        if (lines.headings > 0 && gantt->rows[row].heading)
            canvas_text(rect_take_top(&labels, 1), STYLE_ACCENT | STYLE_BOLD, " %s",
                        gantt->rows[row].heading);
        draw_row(gantt, row, &scale, lines, rect_take_top(&labels, pitch_of(lines)));
    }
    if (gantt->top > 0)
        canvas_fill(rect_row(margin, 1), canvas_glyph(GLYPH_MORE_UP), STYLE_BOLD);
    if (gantt->top + gantt->page < gantt->row_count)
        canvas_fill(rect_row(margin, margin.height - 1), canvas_glyph(GLYPH_MORE_DOWN), STYLE_BOLD);
    return &gantt->widget;
}

static bool has_focus(const Ui *ui, const View *view) {
    (void)ui;
    return view->focus && view->focus->move == move;
}

static void zoom_in(Ui *ui, View *view) {
    (void)ui;
    Gantt *gantt = (Gantt *)view->focus;
    gantt->zoom += gantt->minutes_per_column > FINEST_SCALE;
}

static void zoom_out(Ui *ui, View *view) {
    (void)ui;
    Gantt *gantt = (Gantt *)view->focus;
    gantt->zoom -= gantt->zoom > 0;
}

static void step_back(Ui *ui, View *view) {
    (void)ui;
    Gantt *gantt = (Gantt *)view->focus;
    gantt->minute -= (int)ceil(gantt->minutes_per_column);
}

static void step_on(Ui *ui, View *view) {
    (void)ui;
    Gantt *gantt = (Gantt *)view->focus;
    gantt->minute += (int)ceil(gantt->minutes_per_column);
}

const Action gantt_actions[] = {
    {'+', "zoom", "Zooms the chart in.", zoom_in, has_focus},
    {'-', NULL, "Zooms the chart out.", zoom_out, has_focus},
    {'<', NULL, "Moves the time cursor back a little; Left goes a whole block.", step_back,
     has_focus},
    {'>', NULL, "Moves the time cursor on a little; Right goes a whole block.", step_on, has_focus},
    {0},
};
