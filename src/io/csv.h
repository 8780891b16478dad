/* CSV files.
 *
 * A spreadsheet would run a cell that begins with = + - or @ as a formula. Such text is written
 * with an apostrophe in front, which reading takes off again. */
#pragma once

#include "data/field.h"
#include "io/sheet.h"

/* Fills a sheet that has its name and source, from UTF-8 text. The separator is the comma,
 * semicolon or tab that yields the most headers of `fields`; if that is NULL, the most cells. */
bool csv_read(const char *text, const Field *fields, Arena *arena, Sheet *sheet, Error *error);

typedef enum {
    CSV_COMMAS,
    CSV_SEMICOLONS, /* with a byte-order mark, decimal commas and CR LF */
} CsvStyle;

/* UTF-8, with quotes only where needed. */
void csv_write_sheet(const Sheet *sheet, CsvStyle style, Text *out);
