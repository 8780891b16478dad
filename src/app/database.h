/* The database as a whole, as the screens see it: its tables, its log and who is using it. */
#pragma once

#include "app/app.h"
#include "store/history.h"

const char *database_path(const App *app);
Identity database_user(const App *app);
/* Differs from its last value whenever anyone has changed anything. Never waits. */
long database_revision(const App *app);

bool database_may_read(const App *app, const Table *table);
bool database_may_change(const App *app, const Table *table);
/* Adds the table's rows: those of the day, if it is a dated table. */
bool database_rows(const App *app, Rows *rows, Date day, Error *error);
bool database_count(const App *app, const Table *table, Date day, int *count, Error *error);
/* Fills those of the settings that the record has fields for. */
bool database_settings(const App *app, Record *settings, Error *error);

/* Of the user's own actions. `summary` says what the action was. */
bool database_undo(const App *app, Label *summary, Error *error);
bool database_redo(const App *app, Label *summary, Error *error);
bool database_log(const App *app, int limit, Arena *arena, Log *log, Error *error);
bool database_backup(const App *app, const char *path, Error *error);
bool database_restore(const App *app, const char *backup, Label *summary, Error *error);
