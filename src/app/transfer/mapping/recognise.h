/* Telling which table a sheet holds when its name does not say. */
#pragma once

#include "app/transfer/import_state.h"

typedef struct {
    const Table *table;
    int matched;   /* how many of the sheet's headers are its columns */
    bool complete; /* none that it needs is missing */
    bool whole;    /* nor is any other */
} TableFit;

/* Every table that can be imported, the best fit first, and then {0}. */
TableFit *recognise_rank(GivenSheet *given, Arena *arena);
/* Settles each sheet's table, and whether it only adds. One that stays unknown becomes a problem,
 * or a warning if it came with others. */
void recognise_sheets(Import *import);
