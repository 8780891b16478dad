/* What a sheet shows for an id or a phone number, which it often stores as a bare number under a
 * format such as "H"0000000 or 00000\ 000000. A code of NULL is the general format. */
#pragma once

#include "base/text.h"

/* As Cell's `shown`: NULL if it is just the number, and "" if it cannot be told. */
const char *xlsx_show_number(double number, const char *code, Arena *arena);
/* NULL if it is just the text. */
const char *xlsx_show_text(const char *text, const char *code, Arena *arena);
