#include "widgets/grid_cell.h"

#include <math.h>

/* From this height on, a row's last line sets it off from the next. */
enum { SPACED_HEIGHT = 3 };
enum { UPPER_HALF_BLOCK = 0x2580 };

int grid_text_lines(int row_height) {
    return row_height - (row_height >= SPACED_HEIGHT);
}

/* Without colours, blocks would all be reversed, and the cursor lost among them. */
static bool is_block(const GridCell *cell) {
    return cell->fill != COLOUR_NONE && terminal_colours() > 0;
}

static Style style_of(const GridCell *cell, CellFocus focus) {
    const Style emphasis = cell->style & STYLE_BOLD;
    if (cell->is_bar)
        return focus == FOCUS_CELL ? STYLE_BOLD : cell->style;
    if (focus == FOCUS_ROW || focus == FOCUS_ROW_START)
        return STYLE_REVERSE;
    if (focus == FOCUS_CELL && terminal_colours() > 0)
        return style_fill(COLOUR_CURSOR) | STYLE_BOLD;
    if (focus == FOCUS_CELL)
        return (cell->style & ~(Style)STYLE_DIM) | STYLE_REVERSE;
    if (is_block(cell))
        return cell->lit ? style_lit(cell->fill) : style_fill(cell->fill) | emphasis;
    if (cell->lit || focus == FOCUS_OWN_HEADING)
        return cell->style | STYLE_BOLD | STYLE_UNDERLINE;
    if (cell->shaded)
        return cell->style | STYLE_DIM;
    return focus == FOCUS_HEADING ? cell->style | STYLE_BOLD : cell->style;
}

static void draw_ground(const GridCell *cell, CellFocus focus, Style style, Rect area) {
    if (style_is_filled(style) || style & STYLE_REVERSE)
        canvas_fill(area, ' ', style);
    else if (cell->shaded && focus == FOCUS_NONE)
        canvas_fill(area, canvas_glyph(GLYPH_SHADE), STYLE_DIM);
    for (int y = area.y; style_is_filled(style) && y < area.y + area.height; y++)
        canvas_split(area.x, y, terminal_is_ascii() ? CELL_PARTS : 1, STYLE_PLAIN, style);
}

static void draw_bar(const GridCell *cell, CellFocus focus, Rect line) {
    canvas_add(&line, focus == FOCUS_CELL ? style_fill(COLOUR_CURSOR) | STYLE_BOLD : STYLE_PLAIN,
               "%s", cell->text.text);
    if (cell->share < 0)
        canvas_fill(rect_take_left(&line, (int)ceil(-cell->share * line.width)), '<', cell->style);
    else
        canvas_bar(line, cell->share, cell->mark, cell->style);
}

/* Half a line high, which leaves a gap above the next row. */
static void draw_mix(const GridMixPart *mix, Rect line) {
    double share = 0;
    int x = line.x;
    for (int part = 0; part < GRID_MIX_PARTS && mix[part].share > 0; part++) {
        share += mix[part].share;
        const int end = line.x + (int)lround(fmin(1, share) * line.width);
        const Rect piece = {x, line.y, end - x, line.height};
        if (terminal_is_ascii())
            canvas_fill(piece, '=', style_ink(mix[part].colour));
        else
            canvas_fill(piece, UPPER_HALF_BLOCK,
                        style_parts(style_fill(mix[part].colour), STYLE_PLAIN));
        x = end;
    }
}

static bool is_cramped(const GridCell *cell, int width) {
    const int figures = *cell->right.text ? 1 + text_width(cell->right.text) : 0;
    bool cramped = text_width(cell->text.text) + figures > width;
    for (int note = 0; note < GRID_NOTES; note++)
        cramped |= text_width(cell->notes[note].text) > width;
    return cramped;
}

static void draw_text(const GridCell *cell, Style style, Rect area) {
    Rect line = rect_take_top(&area, 1);
    canvas_add_right(&line, style, "%s", cell->right.text);
    rect_take_right(&line, *cell->right.text != '\0');
    canvas_text(line, style, "%s", cell->text.text);
    const Style quiet = style_is_filled(style) || style & STYLE_REVERSE ? style : STYLE_DIM;
    for (int note = 0; note < GRID_NOTES; note++)
        canvas_text(rect_take_top(&area, 1), quiet & ~(Style)STYLE_BOLD, "%s",
                    cell->notes[note].text);
}

void grid_cell_draw(const GridCell *cell, CellFocus focus, Rect area) {
    if (area.width <= 0 || area.height <= 0)
        return;
    const Style style = style_of(cell, focus);
    const Rect last_line = rect_take_bottom(&area, area.height - grid_text_lines(area.height));
    if (terminal_colours() > 0)
        draw_mix(cell->mix, rect_inset(last_line, 1));
    draw_ground(cell, focus, style, area);
    const Rect before = rect_take_left(&area, 1), after = rect_take_right(&area, 1);
    if (focus == FOCUS_CELL) {
        canvas_fill(rect_row(before, 0), '[', style);
        canvas_fill(rect_row(after, 0), ']', style);
    } else if (focus == FOCUS_ROW_START) {
        canvas_fill(rect_row(before, 0), '>', style);
    }
    /* A block needs no margin on its right, since the next begins with a seam. */
    if (is_block(cell) && focus != FOCUS_CELL && is_cramped(cell, area.width))
        area.width += after.width;
    if (cell->is_bar)
        draw_bar(cell, focus, area);
    else
        draw_text(cell, style, area);
}

void grid_cell_draw_row_header(const GridCell *cell, CellFocus focus, Rect area) {
    GridCell plain = *cell;
    plain.fill = COLOUR_NONE;
    grid_cell_draw(&plain, focus, area);
    if (is_block(cell) && focus != FOCUS_ROW_START && area.width > 0 && area.height > 0)
        canvas_split(area.x, area.y, CELL_PARTS * 5 / 8, style_fill(cell->fill), STYLE_PLAIN);
}
