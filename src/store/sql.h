/* Running SQL, for the files of this folder only.
 *
 * Values are always bound. `types` has a letter for each: t text (NULL or "" binds NULL), s text as
 * it is, i int, l int64_t, d double (NaN binds NULL), D Date (NO_DATE binds NULL), b a blob given
 * as pointer and int size. */
#pragma once

#include "store/store.h"

#define SQLITE_ENABLE_SESSION
#include <sqlite3.h>

struct Store {
    Arena arena;
    sqlite3 *db;
    const char *path;
    Identity identity;
    const Table *const *tables;
    sqlite3_session *session; /* records the action in progress */
    Index statement_index;    /* from SQL text to its place in `statements` */
    sqlite3_stmt **statements;
    int statement_count;
    int reading_depth;
    bool owns_read_transaction;
    long commits, data_version;
    Error refusal; /* why the role was last refused */
};

/* The first half of store_open: nothing in the file is looked at, and no role is enforced. */
Store *store_connect(const char *path, OpenMode mode, Identity identity, Error *error);

bool store_make_durable(Store *store, Error *error);

/* A failure is remembered, ends the rows, and is reported by sql_finish. */
typedef struct {
    Store *store;
    sqlite3_stmt *statement;
    bool borrowed;
    int code;
} Query;

Query sql_query(Store *store, const char *sql, const char *types, ...);
bool sql_next(Query *query);
/* Must end every query. */
bool sql_finish(Query *query, Error *error);

/* The current row's columns. NULL reads as "", 0, NaN and NO_DATE. Text lasts to the next row. */
const char *sql_text(const Query *query, int column);
int sql_int(const Query *query, int column);
int64_t sql_id(const Query *query, int column);
double sql_number(const Query *query, int column);
Date sql_date(const Query *query, int column);

/* For statements that return no rows. */
bool sql_run(Store *store, Error *error, const char *sql, const char *types, ...);
/* For one that returns at most one integer; `value` is 0 if it returns none. */
bool sql_value(Store *store, int64_t *value, Error *error, const char *sql, const char *types, ...);
/* Several statements, without values. */
bool sql_script(Store *store, const char *script, Error *error);

/* Words an SQLite result code for the user. */
void sql_explain(const Store *store, int code, Error *error);

enum { BUSY_WAIT_MILLISECONDS = 15000 };
