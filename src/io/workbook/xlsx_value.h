/* How a workbook stores dates, times and awkward characters. */
#pragma once

#include "base/calendar.h"
#include "io/sheet.h"

/* A date or a time is a number, told apart only by the format in which it is shown. */
typedef struct {
    CellKind kind;
    const char *code; /* such as "H"0000000; NULL for the general one */
} NumberFormat;

NumberFormat xlsx_builtin_format(int id);
/* Borrows the code. */
NumberFormat xlsx_custom_format(const char *code);
/* `from_1904` is the other date system, of old Macs. */
Cell xlsx_number_cell(const char *stored, NumberFormat format, bool from_1904, Arena *arena);
/* A date or a time that is stored as 2027-01-31T08:00:00. */
Cell xlsx_iso_cell(const char *stored, NumberFormat format, Arena *arena);
/* The number that stands for the date; negative before March 1900, where programs disagree. */
int xlsx_day_number(Date date);

/* Characters that XML cannot hold are stored as _x000D_. */
void xlsx_unescape(Text *out, const char *stored);
void xlsx_escape(Text *out, const char *text);
