/* Tables as users get them. */
#pragma once

#include "app/app.h"
#include "io/file.h"
#include "io/sheet.h"

/* Every row of every date, with derived columns worked out and settings at their defaults. */
bool export_load(const App *app, Rows *rows, Error *error);

/* The options of the command and of the dialog. */
extern const Field export_options[];

/* An export that is ready in memory, so that it can be looked at before it is written. */
typedef struct {
    Arena arena;
    const char *folder; /* to be created first; may be NULL */
    const char *place;  /* what to tell the user: the folder, or the workbook */
    Sheets sheets;
    int table_count;
    OutputFile *files;
    int file_count;
} Export;

/* Takes each table that the role may read; a template needs no database. A path that ends in
 * .xlsx is the workbook itself, and any other is a folder. Free the export even on failure. */
bool export_prepare(const App *app, const char *path, const Record *options, Export *export,
                    Error *error);
bool export_write(const Export *export, Error *error);
/* "32 tables", "an empty template" */
Label export_label(const Export *export);
void export_free(Export *export);
