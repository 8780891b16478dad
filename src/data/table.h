/* The one description of a table, which drives import, export, validation, the editor and the
 * manual. Its SQL table has the same name and columns, after an `id` that keeps the rows' order. */
#pragma once

#include "data/record.h"

typedef struct Dialect Dialect;
typedef struct RowKeeper RowKeeper;

typedef struct {
    const char *name;
    const char *one, *many; /* what rows are called: "specialist", "specialists" */
    const char *help;
    const Field *fields;
    bool plan;            /* part of a working plan, not an input */
    bool dated;           /* rows belong to a day: the last field is DATE_FIELD */
    bool confidential;    /* names patients, so the staff role cannot read it */
    bool bookable;        /* the scheduler role may change it */
    bool internal;        /* written by the program only: not imported, exported or edited */
    bool unrecorded;      /* kept by triggers, which also run during undo */
    bool governs_shifts;  /* a change to it can make published shifts unworkable */
    bool guards_own_keys; /* by triggers, since it grows too large to be searched after an undo */
    const char *clashes;  /* a view of rows that contradict each other: undo may not add to them */
    const char *implies; /* a field: given without the table that it refers to, it fills that too */
    const char
        *drawn_as;       /* the name of its sheet when it is drawn as a grid; NULL if it never is */
    const char *purpose; /* for the list of tables, if it is no planner's own: "booking" */
    /* A rule across a row's cells. Returns the name of the field at fault, or NULL. */
    const char *(*check_row)(const Record *row, Error *error);
    const Dialect *dialect;  /* how other systems write it: see data/dialect.h; may be NULL */
    const RowKeeper *keeper; /* if a row is spread over several SQL tables: see store/rows.h */
    bool serves_keeper;      /* one of those, whose changes are reported as the kept table's */
} Table;

#define DATE_FIELD                                                                                 \
    {                                                                                              \
        "date", FIELD_DATE, .key = true, .optional = true,                                         \
                            .help = "The day that this belongs to; today if left out."             \
    }

/* By exact name, in a list that ends with NULL; NULL if there is none. */
const Table *tables_find(const Table *const *tables, const char *name);

/* The position of the field that other tables refer to: the first key. */
int table_name_field(const Table *table);
/* Whether references to this table's rows make sense: its key is one name, and perhaps a date. */
bool table_has_names(const Table *table);

/* Equal for rows that are the same row: key cells, folded. */
char *row_key(Arena *arena, const Record *row);
/* The key cells for people: "Lab 1, Mon AM". */
Label row_label(const Record *row);
/* For a check_row: the second date is empty, or not before the first. */
const char *row_check_dates(const Record *row, const char *first, const char *last, Error *error);
/* A check_row for tables with the times `from` and `until`, of which the second may be empty. */
const char *row_check_times(const Record *row, Error *error);

/* Where imported rows came from. */
typedef struct {
    const char *source;
    int *lines;  /* by row */
    bool *lacks; /* by field: the file has no such column */
} RowsOrigin;

typedef struct {
    const Table *table;
    Record *items;
    int count;
    Arena *arena;
    RowsOrigin origin; /* set by an import, for a table with a keeper */
} Rows;

Rows rows_new(Arena *arena, const Table *table);
/* Adds a row of fallbacks. The address holds until the next row is added. */
Record *rows_add(Rows *rows);
Record *rows_add_copy(Rows *rows, const Record *row);
void rows_remove(Rows *rows, int position);
/* The first row whose cell is exactly this text, or NULL. */
Record *rows_find(const Rows *rows, const char *field, const char *text);
/* From each row's name to its position. */
Index rows_index(const Rows *rows, Arena *arena);
/* Each row's name, copied into the arena. */
const char **rows_names(const Rows *rows, Arena *arena);
