#include "widgets/grid.h"

#include "base/number.h"
#include "widgets/grid_cell.h"

enum {
    PADDING = 2, /* a space or a cursor's bracket on each side */
    WIDEST = 28, /* unless there is room to spare */
    NARROWEST_BAR = 10,
    HEADER_PARTS = 3,    /* what does not scroll takes at most one part in so many */
    MEASURED_ROWS = 300, /* besides the visible ones, so that long tables stay quick */
};

static GridCell cell_at(const Grid *grid, int row, int column) {
    GridCell cell = {0};
    grid->source.cell(grid->source.context, row, column, &cell);
    return cell;
}

static void move(Widget *widget, Motion motion) {
    Grid *grid = (Grid *)widget;
    const int columns = grid->source.columns;
    const int steps[MOVE_NONE] = {[MOVE_LEFT] = -1,
                                  [MOVE_RIGHT] = 1,
                                  [MOVE_FIRST_COLUMN] = -columns,
                                  [MOVE_LAST_COLUMN] = columns};
    grid->row = motion_apply(motion, grid->row, grid->source.rows, grid->page);
    int *sideways = grid->source.whole_rows ? &grid->left : &grid->column;
    *sideways = int_clamp(*sideways + steps[motion], 0, columns - 1);
}

static bool cell_matches(const Grid *grid, int row, int column, const char *text) {
    const GridCell cell = cell_at(grid, row, column);
    return text_contains(cell.text.text, text) || text_contains(cell.right.text, text);
}

static bool find(Widget *widget, const char *text) {
    Grid *grid = (Grid *)widget;
    const GridSource *source = &grid->source;
    const int cells = source->rows * source->columns;
    const int from =
        grid->row * source->columns + (source->whole_rows ? source->columns - 1 : grid->column);
    for (int step = 1; step <= cells; step++) {
        const int row = (from + step) % cells / source->columns,
                  column = (from + step) % source->columns;
        if (cell_matches(grid, row, column, text) ||
            (column == 0 && source->row_headers && cell_matches(grid, row, GRID_HEADER, text))) {
            grid->row = row;
            grid->column = source->whole_rows ? 0 : column;
            return true;
        }
    }
    return false;
}

typedef struct {
    int width;  /* as drawn */
    int wanted; /* to show everything; a bar takes whatever is left */
    bool is_bar;
} Measure;

static int header_rows(const GridSource *source) {
    return source->column_headers + source->grouped;
}

static bool starts_group(const Grid *grid, int column) {
    if (!grid->source.grouped || column == GRID_HEADER)
        return false;
    const GridCell header = cell_at(grid, GRID_HEADER, column);
    return column == 0 || header.is_now ||
           !text_equal(header.group.text, cell_at(grid, GRID_HEADER, column - 1).group.text);
}

static Measure measure_content(const Grid *grid, int column) {
    const GridSource *source = &grid->source;
    if (source->column_width > 0 && column != GRID_HEADER)
        return (Measure){source->column_width + PADDING, 0};
    int width = 0;
    for (int row = source->column_headers ? GRID_HEADER : 0; row < source->rows; row++) {
        if (row >= MEASURED_ROWS && row < grid->top)
            row = grid->top;
        if (row >= MEASURED_ROWS && row > grid->top + grid->page)
            break;
        const GridCell cell = cell_at(grid, row, column);
        if (cell.is_bar)
            return (Measure){NARROWEST_BAR + PADDING, 4 * NARROWEST_BAR + PADDING, true};
        width = int_max(width, text_width(cell.text.text) + text_width(cell.right.text) +
                                   (*cell.text.text && *cell.right.text));
        if (grid->row_height > 1)
            width = int_max(width, text_width(cell.notes[0].text));
    }
    return (Measure){int_min(width, WIDEST) + PADDING, width + PADDING};
}

/* With the wall before it, if it has one. */
static Measure measure(const Grid *grid, int column) {
    Measure content = measure_content(grid, column);
    content.width += starts_group(grid, column);
    content.wanted += starts_group(grid, column);
    return content;
}

static CellFocus focus_on(const Grid *grid, int row, int column) {
    const GridSource *source = &grid->source;
    if (row == GRID_HEADER)
        return column == grid->column && !source->whole_rows ? FOCUS_OWN_HEADING : FOCUS_HEADING;
    if (row != grid->row)
        return FOCUS_NONE;
    if (source->whole_rows)
        return column == (source->row_headers ? GRID_HEADER : grid->left) ? FOCUS_ROW_START
                                                                          : FOCUS_ROW;
    if (column == GRID_HEADER)
        return FOCUS_HEADING;
    return column == grid->column ? FOCUS_CELL : FOCUS_NONE;
}

static void draw_cell(const Grid *grid, int row, int column, Rect area) {
    const GridCell cell = cell_at(grid, row, column);
    if (column == GRID_HEADER)
        grid_cell_draw_row_header(&cell, focus_on(grid, row, column), area);
    else
        grid_cell_draw(&cell, focus_on(grid, row, column), area);
}

static void draw_wall(const Grid *grid, int column, Rect wall) {
    const int rows = int_min(grid->page, grid->source.rows - grid->top);
    const bool is_now = cell_at(grid, GRID_HEADER, column).is_now;
    wall.height = int_min(wall.height, header_rows(&grid->source) + rows * grid->row_height);
    canvas_fill(wall, canvas_glyph(is_now ? GLYPH_NOW : GLYPH_WALL),
                is_now ? STYLE_ACCENT | STYLE_BOLD : STYLE_DIM);
}

static void draw_column(const Grid *grid, int column, Rect area) {
    if (starts_group(grid, column))
        draw_wall(grid, column, rect_take_left(&area, 1));
    rect_take_top(&area, grid->source.grouped);
    if (grid->source.column_headers)
        draw_cell(grid, GRID_HEADER, column, rect_take_top(&area, 1));
    for (int row = grid->top; row < grid->source.rows && area.height >= grid->row_height; row++)
        draw_cell(grid, row, column, rect_take_top(&area, grid->row_height));
}

/* Over the group that has this column as the first in sight. */
static void draw_group(const Grid *grid, const Measure *measures, int column, Rect line) {
    const GridCell header = cell_at(grid, GRID_HEADER, column);
    int width = measures[column].width;
    for (int next = column + 1; next < grid->source.columns && !starts_group(grid, next); next++)
        width += measures[next].width;
    line.width = int_min(line.width, width);
    rect_take_left(&line, starts_group(grid, column) + 1);
    canvas_text(line, header.shaded ? STYLE_DIM : STYLE_BOLD, "%s", header.group.text);
}

/* Scrolls the columns from `lowest` on, so that the cursor can be seen. */
static void scroll_sideways(Grid *grid, const Measure *measures, int lowest, int room) {
    const int columns = grid->source.columns;
    int leftmost = columns - 1; /* scrolling further would only show emptiness */
    for (int used = 0; leftmost >= lowest && (used += measures[leftmost].width) <= room;)
        leftmost--;
    grid->left = int_clamp(grid->left, lowest, int_min(leftmost + 1, columns - 1));
    if (grid->source.whole_rows || columns == 0)
        return;
    const int cursor = int_max(lowest, grid->column);
    int first = cursor;
    for (int used = measures[first].width;
         first > lowest && (used += measures[first - 1].width) <= room;)
        first--;
    grid->left = int_clamp(grid->left, first, cursor);
}

/* Hands any room to spare to the columns that want more; bars share theirs. */
static const Measure *measure_columns(const Grid *grid, int room, Arena *arena) {
    const int columns = grid->source.columns;
    Measure *measures = NEW(arena, Measure, columns);
    int spare = room, bars = 0;
    for (int column = 0; column < columns; column++) {
        measures[column] = measure(grid, column);
        spare -= measures[column].width;
        bars += measures[column].is_bar;
    }
    for (int column = 0; column < columns; column++) {
        const int share = measures[column].is_bar ? spare / int_max(1, bars--) : spare;
        const int extra = int_clamp(measures[column].wanted - measures[column].width, 0, share);
        measures[column].width += extra;
        spare -= extra;
    }
    return measures;
}

/* Returns whether there is more to the right. */
static bool draw_scrolled_columns(const Grid *grid, const Measure *measures, Rect area) {
    for (int column = grid->left; column < grid->source.columns; column++) {
        const bool cut = measures[column].width > area.width;
        const bool shown = !cut || column == grid->left ||
                           (grid->source.column_width == 0 && area.width >= NARROWEST_BAR);
        if (shown && grid->source.grouped && (column == grid->left || starts_group(grid, column)))
            draw_group(grid, measures, column, rect_row(area, 0));
        if (shown)
            draw_column(grid, column, rect_take_left(&area, measures[column].width));
        if (cut)
            return true;
    }
    return false;
}

static void draw_columns(Grid *grid, Rect area) {
    Arena scratch = {0};
    const Rect margin = rect_take_right(&area, 1);
    const Measure *measures = measure_columns(grid, area.width, &scratch);
    const int staying = grid->source.first_column_stays && grid->source.columns > 1 &&
                        measures[0].width <= area.width / HEADER_PARTS;
    if (staying)
        draw_column(grid, 0, rect_take_left(&area, measures[0].width));
    scroll_sideways(grid, measures, staying, area.width);
    if (draw_scrolled_columns(grid, measures, area))
        canvas_fill(rect_row(margin, 0), canvas_glyph(GLYPH_MORE_RIGHT), STYLE_BOLD);
    if (grid->left > staying)
        canvas_fill((Rect){area.x, area.y, 1, area.height > 0}, canvas_glyph(GLYPH_MORE_LEFT),
                    STYLE_BOLD);
    if (grid->top > 0)
        canvas_fill(rect_row(margin, header_rows(&grid->source)), canvas_glyph(GLYPH_MORE_UP),
                    STYLE_BOLD);
    if (grid->top + grid->page < grid->source.rows)
        canvas_fill(rect_row(margin, margin.height - 1), canvas_glyph(GLYPH_MORE_DOWN), STYLE_BOLD);
    arena_free(&scratch);
}

int grid_row_height(GridSource source, int height) {
    return int_clamp((height - header_rows(&source)) / int_max(1, source.rows), 1,
                     source.tallest_row);
}

int grid_height(GridSource source, int height) {
    return int_min(height, header_rows(&source) + source.rows * grid_row_height(source, height));
}

Widget *grid_draw(Grid *grid, GridSource source, Rect area) {
    grid->widget = (Widget){move, find};
    grid->source = source;
    grid->row = int_clamp(grid->row, 0, source.rows - 1);
    grid->column = int_clamp(grid->column, 0, source.columns - 1);
    grid->row_height = grid_row_height(source, area.height);
    grid->page = int_max(1, (area.height - header_rows(&source)) / grid->row_height);
    grid->top = motion_scroll(grid->top, grid->row, source.rows, grid->page);
    if (source.row_headers)
        draw_column(grid, GRID_HEADER,
                    rect_take_left(&area, int_min(measure(grid, GRID_HEADER).width,
                                                  area.width / HEADER_PARTS)));
    draw_columns(grid, area);
    return &grid->widget;
}
