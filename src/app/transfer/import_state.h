/* What an import is given and what it has to report. The readers of sheets know no more of it. */
#pragma once

#include "data/parse.h"
#include "data/table.h"
#include "io/sheet.h"

typedef struct {
    bool merge;              /* only add and update */
    bool arrivals;           /* for a keeper: see Intake */
    bool dry_run;            /* report, row by row, and change nothing */
    Date day;                /* for rows of dated tables that have no date */
    const Table *table;      /* the only one to import, whatever its file is called; may be NULL */
    const char *encoding;    /* of CSV files without a byte-order mark; may be NULL */
    Conventions conventions; /* what is left at 0 is taken from each sheet */
} ImportSettings;

typedef struct {
    Sheet sheet;
    const Table *table;
    bool drawn;      /* as a grid, like the roster as a timetable */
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

void import_free(Import *import);

PRINTF_LIKE(2, 3) void import_problem(Import *import, const char *format, ...);
PRINTF_LIKE(2, 3) void import_warn(Import *import, const char *format, ...);
