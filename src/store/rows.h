/* Reading and writing any described table. Writes belong inside an action. */
#pragma once

#include "store/store.h"

/* What an import tells a keeper, and where it hears back. */
typedef struct {
    Date today;
    bool merge;    /* stored rows that are not given stay */
    bool arrivals; /* the rows are new work, unless they are plainly a stored row again */
    Lines *problems, *warnings;
} Intake;

/* Stands between a table's rows and the SQL tables that they are spread over. */
struct RowKeeper {
    const char *view; /* has the table's columns */
    bool (*save)(Store *store, Record *row, Error *error);
    bool (*remove)(Store *store, int64_t id, Error *error);
    /* Matches imported rows with the stored ones and writes them. It fills absent and stamped cells
     * itself, and fails if it has added a problem. */
    bool (*take_in)(Store *store, const Rows *rows, const Intake *intake, Error *error);
};

/* Adds the stored rows, oldest first. For a dated table `day` picks one day; NO_DATE takes all. */
bool rows_load(Store *store, Rows *rows, Date day, Error *error);
/* Adds the row with this id, if it is still there. */
bool rows_load_one(Store *store, Rows *rows, int64_t id, Error *error);
bool rows_count(Store *store, const Table *table, Date day, int *count, Error *error);

/* Inserts a row whose id is 0, and sets the id; otherwise updates. A changed name is followed by
 * every row that refers to it. */
bool row_save(Store *store, const Table *table, Record *row, Error *error);
/* What depends on the row goes with it. */
bool row_delete(Store *store, const Table *table, int64_t id, Error *error);

/* Both match rows by key, and put `day` into empty date cells. Replacing also deletes the stored
 * rows that are not given: in a dated table those of `day` (unless NO_DATE) and of the given rows'
 * dates. */
bool rows_replace(Store *store, Rows *rows, Date day, Error *error);
bool rows_merge(Store *store, Rows *rows, Date day, Error *error);
