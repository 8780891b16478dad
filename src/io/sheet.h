/* A grid of cells as it stands in a file, apart from what it means. */
#pragma once

#include "base/error.h"
#include "base/text.h"
#include "data/field.h"

enum {
    SHEET_ROW_LIMIT = 500000,
    SHEET_COLUMN_LIMIT = 2000,
    CELL_SIZE_LIMIT = 100000, /* bytes */
    FILE_CELL_LIMIT = 5000000,
};

/* A CSV file has only text. A workbook knows more, and the text is then spelt as in an export. */
typedef enum { CELL_TEXT, CELL_NUMBER, CELL_DATE, CELL_TIME, CELL_ERROR } CellKind;

typedef struct {
    const char *text;
    CellKind kind;
    /* How a workbook shows a number, where that differs: "H0041208". It is "" if that is unknown or
     * digits are lost. */
    const char *shown;
} Cell;

typedef struct {
    int line; /* in the file, from 1 */
    int count;
    Cell *cells;
    int width;   /* in a CSV file: its cells, with the empty ones at its end */
    bool spaced; /* in a CSV file: a separator outside quotes has a space after it, as in prose */
    bool hidden; /* in a workbook, as by a filter */
} SheetRow;

typedef struct {
    const char *name;   /* "labs" */
    const char *source; /* for messages: "week/labs.csv" */
    char separator;     /* of a CSV file; 0 in a workbook */
    bool ends_abruptly; /* its last line has no end, and fewer cells than the one before */
    bool hidden, is_calendar;
    SheetRow *rows; /* without the empty ones */
    int row_count;
} Sheet;

/* Starts as {0}. */
typedef struct {
    Sheet *items;
    int count;
} Sheets;

/* Empty beyond the row's end. */
static inline Cell sheet_cell(const SheetRow *row, int column) {
    return column < row->count ? row->cells[column] : (Cell){""};
}

static inline const char *sheet_text(const SheetRow *row, int column) {
    return sheet_cell(row, column).text;
}

/* The beginning of a cell's text, on one line, as a message or a rule has it. */
Label sheet_one_line(const char *text);
/* Whether two such texts differ only in case and spacing. */
bool sheet_same_text(const char *a, const char *b);

/* Adds a row of empty cells. The address holds until the next row is added. */
SheetRow *sheet_add_row(Sheet *sheet, Arena *arena, int line, int count);

/* Collects what a reader finds, within the limits. Start it with `arena` and `sheet`. One builder
 * serves all the sheets of a file. */
typedef struct {
    Arena *arena;
    Sheet *sheet;
    Cell row[SHEET_COLUMN_LIMIT];
    int width;
    SheetRow marks;  /* `width`, `spaced` and `hidden` of the row being read */
    long cell_count; /* in the whole file */
} SheetBuilder;

/* Borrows the cell's text. A cell of spaces is left out. */
bool sheet_put_cell(SheetBuilder *builder, int line, int column, Cell cell, Error *error);
bool sheet_end_row(SheetBuilder *builder, int line, Error *error);
/* Makes a finished row at least so many cells wide. */
bool sheet_widen_row(SheetBuilder *builder, SheetRow *row, int count, Error *error);
bool sheet_refuse_rows(const Sheet *sheet, Error *error);

/* A canonical text as the kind of cell that a spreadsheet would have for it. */
Cell sheet_cell_of(const Field *field, const char *text);
