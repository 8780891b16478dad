/* Filled blocks are laid out in eighths of a column. Each cell then shows at most two of them,
 * split where the first ends. Neighbours of one colour get a seam instead. */
#include "widgets/gantt_row.h"

#include "base/number.h"
#include "io/caption.h"

#include <ctype.h>
#include <math.h>

typedef struct {
    const GanttBlock *left, *right; /* either may be NULL */
    int parts;                      /* that `left` has */
    bool seam;
} RowCell;

typedef struct {
    const TimeScale *scale;
    const GanttBlock *selected;
    bool is_light;
    RowCell *cells;
} RowPainter;

/* Columns of the row, counted from the scale's first. */
typedef struct {
    int from, until;
} LabelRoom;

static int part_of(const TimeScale *scale, int minute) {
    return (int)floor((minute - scale->first_minute) * CELL_PARTS / scale->minutes_per_column +
                      1e-9);
}

int time_scale_column(const TimeScale *scale, int minute) {
    return scale->x + (int)floor((double)part_of(scale, minute) / CELL_PARTS);
}

Rect time_scale_span(const TimeScale *scale, int y, int left, int right) {
    left = int_max(left, scale->x);
    return (Rect){left, y, int_max(0, int_min(right, scale->x + scale->width) - left), 1};
}

static Rect span_of(const TimeScale *scale, const GanttBlock *block, int y) {
    const int left = time_scale_column(scale, block->start);
    return time_scale_span(scale, y, left, int_max(left + 1, time_scale_column(scale, block->end)));
}

static bool is_filled(const GanttBlock *block) {
    return block->shape <= BLOCK_ALERT;
}

static Style fill_of(const RowPainter *painter, const GanttBlock *block) {
    if (!block)
        return STYLE_PLAIN;
    if (block == painter->selected)
        return style_lit(COLOUR_CURSOR);
    if (block->lit)
        return style_lit(block->colour);
    const bool is_over = block->end <= painter->scale->now && block->colour != COLOUR_BAD;
    const Colour colour =
        is_over && terminal_colours() >= MANY_COLOURS ? COLOUR_MUTED : block->colour;
    return painter->is_light ? style_light(colour) : style_fill(colour);
}

static Label fitted_label(const GanttBlock *block, int width) {
    enum { SHORTEST = sizeof "Co." - 1 };
    if (block->shortens && !block->mark && width >= SHORTEST && text_width(block->label) > width) {
        const int length = (int)text_fit(block->label, width - 1);
        if (isalpha((unsigned char)block->label[length - 1]))
            return label_format("%.*s.", length, block->label);
    }
    const char *mark = block->mark && width > 0 ? block->mark : "";
    return label_format("%s%.*s", mark, caption_fit(block->label, width - text_width(mark)),
                        block->label);
}

static void draw_thin_block(const RowPainter *painter, const GanttBlock *block, int y, int lines) {
    static const Glyph glyphs[] = {[BLOCK_OPEN] = GLYPH_DOT,
                                   [BLOCK_LINE] = GLYPH_RULE,
                                   [BLOCK_DOTS] = GLYPH_DOT,
                                   [BLOCK_SHADE] = GLYPH_SHADE};
    const bool is_open = block->shape == BLOCK_OPEN;
    Style style = block->colour == COLOUR_NONE ? STYLE_DIM : style_ink(block->colour);
    if (is_open && block == painter->selected)
        style = fill_of(painter, block);
    Rect span = span_of(painter->scale, block, y);
    span.height = is_open || block->shape == BLOCK_SHADE ? lines : 1;
    canvas_fill(span, canvas_glyph(glyphs[block->shape]), style);
    if (is_open)
        canvas_fill(rect_take_left(&span, 1), canvas_glyph(GLYPH_EDGE), style);
    canvas_text(span, style, "%s", fitted_label(block, span.width).text);
}

static bool look_alike(const RowPainter *painter, const GanttBlock *a, const GanttBlock *b) {
    const int colours = terminal_colours();
    return palette_paint(fill_of(painter, a), colours).back ==
           palette_paint(fill_of(painter, b), colours).back;
}

/* `before` has the part to the left of the cell. */
static RowCell cell_of(const RowPainter *painter, const GanttBlock *const *owners,
                       const GanttBlock *before) {
    RowCell cell = {owners[0], owners[0], CELL_PARTS};
    for (int part = CELL_PARTS - 1; part > 0; part--)
        if (owners[part] != cell.left)
            cell.parts = part;
    if (cell.parts < CELL_PARTS)
        cell.right = NULL;
    for (int part = cell.parts; part < CELL_PARTS; part++)
        if (owners[part] && (!cell.right || cell.right != painter->selected))
            cell.right = owners[part];
    const GanttBlock *neighbour = cell.parts < CELL_PARTS ? cell.left : before;
    cell.seam = neighbour && cell.right && neighbour != cell.right &&
                (cell.parts == CELL_PARTS || terminal_is_ascii() ||
                 look_alike(painter, neighbour, cell.right));
    return cell;
}

static RowCell *lay_out(const RowPainter *painter, const GanttRow *row, Arena *arena) {
    const TimeScale *scale = painter->scale;
    const int parts = scale->width * CELL_PARTS;
    const int least = terminal_is_ascii() ? CELL_PARTS : 2; /* so that none is lost to sight */
    const GanttBlock **owners = NEW(arena, const GanttBlock *, parts);
    for (int at = 0; at < row->block_count; at++) {
        const GanttBlock *block = &row->blocks[at];
        const int from = part_of(scale, block->start);
        const int until = int_min(parts, int_max(from + least, part_of(scale, block->end)));
        for (int part = int_max(0, from); is_filled(block) && part < until; part++)
            owners[part] = block;
    }
    RowCell *cells = NEW(arena, RowCell, scale->width);
    for (int x = 0; x < scale->width; x++)
        cells[x] = cell_of(painter, &owners[x * CELL_PARTS], x ? cells[x - 1].right : NULL);
    return cells;
}

/* A cell that one block has to itself. */
static void draw_inside(const RowPainter *painter, const GanttBlock *block, int x, int y) {
    const TimeScale *scale = painter->scale;
    const Style fill = fill_of(painter, block);
    const bool is_last = x + 1 == scale->width || painter->cells[x + 1].right != block;
    const bool is_subtle = terminal_colours() >= MANY_COLOURS && !block->lit;
    const int column = scale->x + x;
    if (block->tail > 0 && column + is_last >= time_scale_column(scale, block->end - block->tail))
        terminal_put(column, y, canvas_glyph(GLYPH_HATCH),
                     fill | (is_subtle ? style_ink(block->colour) : 0));
    else if (scale->now > 0 && column == time_scale_column(scale, scale->now))
        terminal_put(column, y, canvas_glyph(GLYPH_NOW), fill);
    else
        terminal_put(column, y, ' ', fill);
}

static void draw_cell(const RowPainter *painter, int x, int y) {
    const RowCell *cell = &painter->cells[x];
    const Style left = fill_of(painter, cell->left), right = fill_of(painter, cell->right);
    const int column = painter->scale->x + x;
    if (cell->right && cell->right->shape == BLOCK_ALERT)
        terminal_put(column, y, '!', right);
    else if (cell->seam && terminal_is_ascii())
        terminal_put(column, y, '|', right);
    else if (cell->seam)
        canvas_split(column, y, 1, STYLE_PLAIN, right);
    else if (cell->left != cell->right)
        canvas_split(column, y, cell->parts, left, right);
    else if (cell->left)
        draw_inside(painter, cell->left, x, y);
}

static bool is_inside(const RowCell *cell, const GanttBlock *block) {
    return cell->left == block && cell->right == block && !cell->seam;
}

/* The first stretch of cells that the block has to itself. */
static LabelRoom inside_of(const RowPainter *painter, const GanttBlock *block) {
    const TimeScale *scale = painter->scale;
    const int last = int_min(scale->width, time_scale_column(scale, block->end) - scale->x + 1);
    int from = int_max(0, time_scale_column(scale, block->start) - scale->x);
    while (from < last && !is_inside(&painter->cells[from], block))
        from++;
    int until = from;
    while (until < last && is_inside(&painter->cells[until], block))
        until++;
    return (LabelRoom){from, until};
}

/* Each letter takes the fill of its cell, since a label may run over several blocks. */
static void write_over(const RowPainter *painter, int x, int y, const char *text) {
    Style style = STYLE_PLAIN;
    while (*text) {
        const uint32_t character = text_next(&text);
        const int width = text_character_width(character);
        if (width > 0)
            style = fill_of(painter, painter->cells[x].right);
        terminal_put(painter->scale->x + x, y, text_is_control(character) ? '?' : character, style);
        x += width;
    }
}

static void draw_label(const RowPainter *painter, const GanttBlock *block, int y, int lines) {
    const TimeScale *scale = painter->scale;
    LabelRoom room = inside_of(painter, block);
    const bool is_run = block->label_until > block->end;
    if (is_run)
        room.until = int_min(scale->width, time_scale_column(scale, block->label_until) - scale->x);
    const int width = room.until - room.from - (block->tail > 0);
    if (width <= 0)
        return;
    const Label label = fitted_label(block, width);
    const int spare = width - text_width(label.text);
    const bool is_flush = room.from == 0 || painter->cells[room.from - 1].right != block;
    const bool is_selected = block == painter->selected;
    const int indent = is_flush && spare > !is_selected;
    write_over(painter, room.from + indent, y, label.text);
    if (lines > 1 && block->note && *label.text)
        write_over(
            painter, room.from + indent, y + 1,
            label_format("%.*s", caption_fit(block->note, width - indent), block->note).text);
    if (block->shape == BLOCK_ARROW && spare > indent)
        write_over(painter, room.until - 1, y, canvas_symbol(GLYPH_ONWARD).text);
    if (!is_selected)
        return;
    /* Brackets tell the cursor without colour. */
    if (indent || !is_flush)
        write_over(painter, room.from + indent - 1, y, "[");
    if ((indent || !is_flush) && spare > indent && !is_run)
        write_over(painter, room.until - 1, y, "]");
}

void gantt_row_draw(const GanttRow *row, const TimeScale *scale, RowLook look) {
    const int y = look.y, lines = look.lines;
    Arena scratch = {0};
    RowPainter painter = {scale, look.selected, look.is_light};
    painter.cells = lay_out(&painter, row, &scratch);
    for (int at = 0; at < row->block_count; at++)
        if (!is_filled(&row->blocks[at]))
            draw_thin_block(&painter, &row->blocks[at], y, lines);
    for (int line = 0; line < lines; line++)
        for (int x = 0; x < scale->width; x++)
            draw_cell(&painter, x, y + line);
    for (int at = 0; at < row->block_count; at++)
        if (is_filled(&row->blocks[at]))
            draw_label(&painter, &row->blocks[at], y, lines);
    arena_free(&scratch);
}

void gantt_row_draw_banners(const GanttRow *row, const TimeScale *scale, int y) {
    for (int at = 0; at < row->banner_count; at++) {
        const GanttBlock *banner = &row->banners[at];
        Rect span = span_of(scale, banner, y);
        if (banner->colour == COLOUR_NONE) {
            canvas_text(span, STYLE_DIM, "%s", fitted_label(banner, span.width).text);
            continue;
        }
        canvas_fill(rect_take_left(&span, 1), canvas_glyph(GLYPH_POINT), style_bar(banner->colour));
        canvas_add(&span, STYLE_BOLD, " %s", fitted_label(banner, span.width - 1).text);
        if (banner->note)
            canvas_add(&span, STYLE_DIM, " %.*s", caption_fit(banner->note, span.width - 1),
                       banner->note);
    }
}
