/* Importing tables: all or nothing, with every bad cell reported. */
#pragma once

#include "app/app.h"
#include "app/transfer/import_state.h"
#include "store/history.h"

/* The options of the command and, but for the first, of the dialog. */
extern const Field import_options[];
/* How to read a file, for any command that takes one. Those that repeat are not for forms. */
extern const Field import_file_options[];
/* Borrows from the options, which may be any of those. Fails on a table or an encoding that does
 * not exist. */
bool import_settings(const App *app, const Record *options, ImportSettings *settings, Error *error);

/* A folder, a CSV file, a workbook or a calendar. What cannot be read becomes a problem. */
void import_add_path(Import *import, const char *path);
/* These take the content of a file of this name. */
void import_add_csv(Import *import, const char *path, const char *bytes, size_t size);
void import_add_calendar(Import *import, const char *path, const char *bytes, size_t size);
void import_add_workbook(Import *import, const char *path, const char *bytes, size_t size);
/* Only looks for problems, and writes nothing. */
bool import_check(const App *app, Import *import, Error *error);
/* Can be run again, as after a dry run. On failure `problems` may have the details. */
bool import_run(const App *app, Import *import, Error *error);
