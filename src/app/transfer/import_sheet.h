/* From one sheet's cells to a table's rows. */
#pragma once

#include "app/names.h"
#include "app/transfer/import_layout.h"

/* Adds the sheet's rows. Every bad cell becomes a problem of the import and is left empty. With
 * --merge, columns that the sheet lacks keep their stored values. */
bool import_read_sheet(Import *import, Names *names, const SheetLayout *layout, Rows *rows,
                       Error *error);
