#include "app/database.h"

#include "app/catalog.h"
#include "store/datasets.h"
#include "store/restore.h"
#include "store/rows.h"

const char *database_path(const App *app) {
    return store_path(app->store);
}

Identity database_user(const App *app) {
    return store_identity(app->store);
}

long database_revision(const App *app) {
    return store_revision(app->store);
}

bool database_may_read(const App *app, const Table *table) {
    return store_may_read(app->store, table);
}

bool database_may_change(const App *app, const Table *table) {
    return store_may_change(app->store, table);
}

bool database_rows(const App *app, Rows *rows, Date day, Error *error) {
    return rows_load(app->store, rows, day, error);
}

bool database_count(const App *app, const Table *table, Date day, int *count, Error *error) {
    return rows_count(app->store, table, day, count, error);
}

bool database_settings(const App *app, Record *settings, Error *error) {
    return settings_load(app->store, settings, error);
}

bool database_undo(const App *app, Label *summary, Error *error) {
    return history_undo(app->store, summary, error);
}

bool database_redo(const App *app, Label *summary, Error *error) {
    return history_redo(app->store, summary, error);
}

bool database_log(const App *app, int limit, Arena *arena, Log *log, Error *error) {
    return history_read(app->store, limit, arena, log, error);
}

bool database_backup(const App *app, const char *path, Error *error) {
    return store_backup(app->store, path, error);
}

bool database_restore(const App *app, const char *backup, Label *summary, Error *error) {
    return store_restore(database_path(app), backup, database_user(app), catalog_tables(), summary,
                         error);
}
