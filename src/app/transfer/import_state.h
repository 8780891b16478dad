/* What an import is given and what it has to report. The readers of sheets know no more of it. */
#pragma once

#include "data/parse.h"
#include "data/table.h"
#include "io/sheet.h"

/* The first four are in the order of the choices of file_maps.rule. */
typedef enum { MAP_COLUMN, MAP_SKIP, MAP_KEEP, MAP_DATES, MAP_SYNONYM } MapRuleKind;

/* One thing that a user has said about another system's file, as in --map 'MRN=patient'. */
typedef struct {
    MapRuleKind kind;
    const char *theirs; /* a header; for a synonym, a word */
    const char *value;  /* our column or name, a word in that column, or the order of dates */
    int sheet;          /* the one that it is about, or NONE for any */
    bool is_new;        /* said now, and not just remembered */
} MapRule;

/* Of two that contradict each other, the later holds. Starts as {0}. */
typedef struct {
    MapRule *items;
    int count;
} MapRules;

typedef struct {
    bool merge;              /* only add and update */
    bool arrivals;           /* for a keeper: see Intake */
    bool dry_run;            /* report, row by row, and change nothing */
    Date day;                /* for rows of dated tables that have no date */
    const Table *table;      /* the only one to import, whatever its file is called; may be NULL */
    const char *encoding;    /* of CSV files without a byte-order mark; may be NULL */
    Conventions conventions; /* what is left at 0 is taken from each sheet */
    MapRules rules;
} ImportSettings;

typedef struct {
    Sheet sheet;
    const Table *table; /* NULL while it is unknown */
    int file;           /* the same for those of one workbook or folder */
    bool drawn;         /* as a grid, like the roster as a timetable */
    bool unreadable;    /* which is among the problems already */
    bool unnamed;       /* its name does not say what it holds, so its headers must */
    /* Each run works these out anew. */
    bool is_rota;   /* people down and dates across */
    bool merge;     /* only adds and updates */
    bool misfit;    /* its table or its columns need the user's word */
    bool undecided; /* so do some of its rows */
    bool has_ambiguous_date;
    DateOrder dates; /* as they were read */
    MapRules rules;  /* the remembered ones, and then the settings' */
} GivenSheet;

/* A word in a file that names nothing of ours. */
typedef struct {
    int sheet, rows;
    const char *word;
    const char *header,
        *cell;            /* by which its rows can be skipped; the header is "" if they cannot */
    const Field *field;   /* what it stands in for */
    const char **choices; /* what it could be */
    int choice_count;
    const char *nearest; /* may be NULL */
} UnknownWord;

/* Fill in `settings`, zero the rest, add files, then run. */
typedef struct {
    ImportSettings settings;
    Arena arena;
    GivenSheet *sheets;
    int sheet_count;
    Lines sources;       /* the paths as given, for the log */
    Lines file_warnings; /* from adding the files; every run repeats them */
    Lines problems, warnings;
    Lines outcome;   /* what changed, table by table; a dry run adds rows, indented */
    Arena run_arena; /* for what the last run found */
    UnknownWord *unknown;
    int unknown_count;
    const char *ambiguous_date; /* one that was refused, or NULL */
    int file_count;
    bool has_run;
    int file_problem_count;
} Import;

/* After so many problems reading stops, and after so many warnings no more are listed. */
enum { PROBLEM_LIMIT = 10000, WARNING_LIMIT = 1000, UNKNOWN_WORD_LIMIT = 300 };

void import_free(Import *import);

/* Forgets what the last run found. */
void import_begin_run(Import *import);

PRINTF_LIKE(2, 3) void import_problem(Import *import, const char *format, ...);
PRINTF_LIKE(2, 3) void import_warn(Import *import, const char *format, ...);
