/* From one sheet's cells to a table's rows. */
#pragma once

#include "app/names.h"
#include "app/transfer/import_layout.h"

typedef struct {
    Rows rows;
    bool merge;
    int64_t *voided; /* stored rows that the sheet says are cancelled */
    int voided_count;
} GivenRows;

/* Adds the sheet's rows. Every bad cell becomes a problem of the import and is left empty. In a
 * merge, columns that the sheet lacks keep their stored values. */
bool import_read_sheet(Import *import, Names *names, const SheetLayout *layout, GivenRows *given,
                       Error *error);
