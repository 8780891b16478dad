/* Excel workbooks. */
#pragma once

#include "io/sheet.h"

enum { WORKBOOK_SHEET_LIMIT = 1000 };

/* Adds every worksheet, with the values that the workbook shows: a formula gives its last result,
 * and merged cells each give the value that spans them. */
bool xlsx_read(const char *path, const char *bytes, size_t size, Arena *arena, Sheets *sheets,
               Error *error);
/* Each sheet's first row is its header, and stays in view. Text is never stored as a formula. */
bool xlsx_write(const Sheets *sheets, Text *out, Error *error);
