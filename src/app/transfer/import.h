/* Importing tables: all or nothing, with every bad cell reported. */
#pragma once

#include "app/app.h"
#include "data/parse.h"
#include "io/sheet.h"
#include "store/history.h"

typedef struct {
    bool merge;              /* only add and update */
    bool dry_run;            /* report, row by row, and change nothing */
    Date day;                /* for rows of dated tables that have no date */
    const Table *table;      /* the only one to import, whatever its file is called; may be NULL */
    const char *encoding;    /* of CSV files without a byte-order mark; may be NULL */
    Conventions conventions; /* what is left at 0 is taken from each sheet */
} ImportSettings;

typedef struct {
    Sheet sheet;
    const Table *table;
    bool drawn;      /* the roster as a timetable */
    bool unreadable; /* which is among the problems already */
} GivenSheet;

/* Fill in `settings`, zero the rest, add files, then run. */
typedef struct {
    ImportSettings settings;
    Arena arena;
    GivenSheet *sheets;
    int sheet_count;
    Lines sources;       /* the paths as given, for the log */
    Lines file_warnings; /* from adding the files; every run repeats them */
    Lines problems, warnings;
    Lines outcome; /* what changed, table by table; a dry run adds rows, indented */
} Import;

/* After so many problems reading stops, and after so many warnings no more are listed. */
enum { PROBLEM_LIMIT = 10000, WARNING_LIMIT = 1000 };

/* The options of the command and, but for the first, of the dialog. */
extern const Field import_options[];
/* Borrows from the options. Fails on a table or an encoding that does not exist. */
bool import_settings(const App *app, const Record *options, ImportSettings *settings, Error *error);

/* A folder, a CSV file or a workbook. What cannot be read becomes a problem. */
void import_add_path(Import *import, const char *path);
/* These take the content of a file of this name. */
void import_add_csv(Import *import, const char *path, const char *bytes, size_t size);
void import_add_workbook(Import *import, const char *path, const char *bytes, size_t size);
/* Only looks for problems, and writes nothing. */
bool import_check(const App *app, Import *import, Error *error);
/* Can be run again, as after a dry run. On failure `problems` may have the details. */
bool import_run(const App *app, Import *import, Error *error);
void import_free(Import *import);

PRINTF_LIKE(2, 3) void import_problem(Import *import, const char *format, ...);
PRINTF_LIKE(2, 3) void import_warn(Import *import, const char *format, ...);
