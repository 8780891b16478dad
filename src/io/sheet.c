#include "io/sheet.h"

#include "base/label.h"

static Cell *empty_cells(Arena *arena, int count) {
    Cell *cells = NEW(arena, Cell, count);
    for (int at = 0; at < count; at++)
        cells[at].text = "";
    return cells;
}

Label sheet_one_line(const char *text) {
    enum { LONGEST = 160 }; /* bytes */
    Text line = {0};
    bool gap = false;
    while (*text && line.length < LONGEST) {
        const uint32_t character = text_next(&text);
        const bool blank = character == ' ' || character == 0xA0 || text_is_control(character);
        if (!blank && gap)
            text_separate(&line, " ");
        if (!blank)
            text_add_character(&line, character);
        gap = blank;
    }
    const Label label = label_format("%s", text_string(&line));
    text_free(&line);
    return label;
}

bool sheet_same_text(const char *a, const char *b) {
    return text_alike(sheet_one_line(a).text, sheet_one_line(b).text);
}

SheetRow *sheet_add_row(Sheet *sheet, Arena *arena, int line, int count) {
    SheetRow *row = APPEND(arena, sheet->rows, sheet->row_count);
    *row = (SheetRow){line, count, empty_cells(arena, count)};
    return row;
}

bool sheet_put_cell(SheetBuilder *builder, int line, int column, Cell cell, Error *error) {
    const char *source = builder->sheet->source;
    if (strnlen(cell.text, CELL_SIZE_LIMIT + 1) > CELL_SIZE_LIMIT)
        return FAIL(error, "%s:%d: column %d: the cell is longer than the limit of %s. Shorten it.",
                    source, line, column + 1, label_count(CELL_SIZE_LIMIT, "byte", "bytes").text);
    if (!cell.text[strspn(cell.text, " \t\r\n")])
        return true;
    if (column >= SHEET_COLUMN_LIMIT)
        return FAIL(error,
                    "%s:%d: has more than the limit of %s. Delete those that are not needed.",
                    source, line, label_count(SHEET_COLUMN_LIMIT, "column", "columns").text);
    while (builder->width <= column)
        builder->row[builder->width++] = (Cell){""};
    builder->row[column] = cell;
    return true;
}

bool sheet_refuse_rows(const Sheet *sheet, Error *error) {
    return FAIL(error,
                "%s: has more than the limit of %s. Split it and import the parts with --merge.",
                sheet->source, label_count(SHEET_ROW_LIMIT, "row", "rows").text);
}

static bool count_cells(SheetBuilder *builder, int count, Error *error) {
    builder->cell_count += count;
    return builder->cell_count <= FILE_CELL_LIMIT ||
           FAIL(error,
                "%s: the file has more than the limit of %s. Split it and import the parts with "
                "--merge.",
                builder->sheet->source, label_count(FILE_CELL_LIMIT, "cell", "cells").text);
}

bool sheet_end_row(SheetBuilder *builder, int line, Error *error) {
    const int width = builder->width;
    builder->width = 0;
    if (width == 0)
        return true;
    if (builder->sheet->row_count > SHEET_ROW_LIMIT) /* the header is free */
        return sheet_refuse_rows(builder->sheet, error);
    if (!count_cells(builder, width, error))
        return false;
    SheetRow *row = sheet_add_row(builder->sheet, builder->arena, line, width);
    COPY(row->cells, builder->row, width);
    row->width = builder->marks.width;
    row->spaced = builder->marks.spaced;
    row->hidden = builder->marks.hidden;
    return true;
}

bool sheet_widen_row(SheetBuilder *builder, SheetRow *row, int count, Error *error) {
    if (!count_cells(builder, count, error))
        return false;
    if (count > row->count) {
        Cell *cells = empty_cells(builder->arena, count);
        COPY(cells, row->cells, row->count);
        row->count = count;
        row->cells = cells;
    }
    return true;
}

Cell sheet_cell_of(const Field *field, const char *text) {
    if (field->type == FIELD_DATE || field->type == FIELD_TIME)
        return (Cell){text, field->type == FIELD_DATE ? CELL_DATE : CELL_TIME};
    return (Cell){text, field_is_numeric(field) ? CELL_NUMBER : CELL_TEXT};
}
