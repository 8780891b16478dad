#include "store/sql.h"

#include "io/file.h"
#include "store/clock.h"
#include "store/format.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

const char *const role_names[] = {"chief", "scheduler", "staff", NULL};

const char *store_path(const Store *store) {
    return store->path;
}

Identity store_identity(const Store *store) {
    return store->identity;
}

bool store_may_read(const Store *store, const Table *table) {
    return store->identity.role != ROLE_STAFF || !table->confidential;
}

bool store_may_change(const Store *store, const Table *table) {
    const Role role = store->identity.role;
    return role == ROLE_CHIEF || (role == ROLE_SCHEDULER && table && table->bookable);
}

bool store_require_change(const Store *store, const Table *table, Error *error) {
    if (store_may_change(store, table))
        return true;
    if (store->identity.role == ROLE_STAFF)
        return FAIL(error, "The staff role can only read. Ask the chief or a scheduler.");
    return FAIL(error,
                "The scheduler role books patients but changes no set-up or plan. Ask the chief.");
}

static int authorise(void *argument, int action, const char *name, const char *column,
                     const char *database, const char *trigger) {
    (void)column, (void)database, (void)trigger;
    Store *store = argument;
    if (action == SQLITE_READ) {
        const Table *table = tables_find(store->tables, name);
        if (!table || store_may_read(store, table))
            return SQLITE_OK;
        error_format(&store->refusal, "The staff role cannot see patients (%s). Ask a scheduler.",
                     name);
        return SQLITE_DENY;
    }
    if (action != SQLITE_INSERT && action != SQLITE_UPDATE && action != SQLITE_DELETE)
        return SQLITE_OK;
    const bool own_log = store->identity.role == ROLE_SCHEDULER && text_equal(name, "history");
    /* SQLite asks about its own catalogue while it sets up table-valued functions. */
    if (own_log || text_equal(name, "sqlite_master"))
        return SQLITE_OK;
    return store_require_change(store, tables_find(store->tables, name), &store->refusal)
               ? SQLITE_OK
               : SQLITE_DENY;
}

/* SQLite would make it readable by everyone. */
static bool create_private_file(const char *path, bool may_exist, Error *error) {
    const int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file >= 0)
        close(file);
    if (file >= 0 || (errno == EEXIST && may_exist))
        return true;
    return FAIL(error, "Cannot create %s: %s. Choose another name or folder.", path,
                strerror(errno));
}

static bool connect(Store *store, OpenMode mode, Error *error) {
    const char *path = store->path;
    if (mode == OPEN_EXISTING && access(path, F_OK) != 0 && errno == ENOENT)
        return FAIL(error,
                    "There is no database at %s. Name one with -f, or start one with "
                    "`echoplan`, `echoplan import` or `echoplan generate`.",
                    path);
    if (mode == OPEN_OR_CREATE && !create_private_file(path, true, error))
        return false;
    /* With ./ in front, a name such as ":memory:" or "file:x" is just a file's. */
    const char *name = mode == OPEN_IN_MEMORY
                           ? ":memory:"
                           : arena_format(&store->arena, "%s%s", *path == '/' ? "" : "./", path);
    const int code =
        sqlite3_open_v2(name, &store->db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_EXRESCODE, NULL);
    if (code != SQLITE_OK) {
        sql_explain(store, code, error);
        return false;
    }
    sqlite3_busy_timeout(store->db, BUSY_WAIT_MILLISECONDS);
    return true;
}

Store *store_connect(const char *path, OpenMode mode, Identity identity, Error *error) {
    Store *store = heap_resize(NULL, sizeof *store);
    *store = (Store){.identity = identity};
    store->path = arena_copy(&store->arena, path);
    store->identity.user = arena_copy(&store->arena, identity.user);
    if (connect(store, mode, error))
        return store;
    store_close(store);
    return NULL;
}

/* A commit is the removal of the journal, and only EXTRA syncs the folder after that. */
bool store_make_durable(Store *store, Error *error) {
    return sql_script(store, "PRAGMA synchronous = EXTRA", error);
}

Store *store_open(const char *path, OpenMode mode, Identity identity, const Table *const *tables,
                  Error *error) {
    Store *store = store_connect(path, mode, identity, error);
    if (!store || !store_make_durable(store, error) ||
        (mode != OPEN_EXISTING && !format_create(store, error)) || !format_accept(store, error) ||
        !clock_define_function(store, error) ||
        !sql_script(
            store,
            "PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON; PRAGMA temp_store = MEMORY",
            error)) {
        store_close(store);
        return NULL;
    }
    store->tables = tables;
    if (identity.role != ROLE_CHIEF)
        sqlite3_set_authorizer(store->db, authorise, store);
    return store;
}

void store_close(Store *store) {
    if (!store)
        return;
    if (store->session)
        sqlite3session_delete(store->session);
    for (int at = 0; at < store->statement_count; at++)
        sqlite3_finalize(store->statements[at]);
    sqlite3_close(store->db);
    arena_free(&store->arena);
    free(store);
}

long store_revision(Store *store) {
    Error ignored;
    int64_t version;
    sqlite3_busy_timeout(store->db, 0);
    if (sql_value(store, &version, &ignored, "PRAGMA data_version", ""))
        store->data_version = (long)version;
    sqlite3_busy_timeout(store->db, BUSY_WAIT_MILLISECONDS);
    return store->data_version + store->commits;
}

bool store_begin_reading(Store *store, Error *error) {
    if (store->reading_depth == 0) {
        store->owns_read_transaction = sqlite3_get_autocommit(store->db);
        if (store->owns_read_transaction && !sql_script(store, "BEGIN", error))
            return false;
    }
    store->reading_depth++;
    return true;
}

void store_end_reading(Store *store) {
    Error ignored;
    if (--store->reading_depth == 0 && store->owns_read_transaction)
        sql_script(store, "COMMIT", &ignored);
}

/* SQLite leaves it to the system when a copy reaches the disk. */
static bool flush_and_rename(const char *draft, const char *path) {
    const int file = open(draft, O_RDWR | O_CLOEXEC);
    const bool flushed = file >= 0 && fsync(file) == 0;
    return file >= 0 && close(file) == 0 && flushed && rename(draft, path) == 0;
}

bool store_backup(Store *store, const char *path, Error *error) {
    if (store->identity.role != ROLE_CHIEF)
        return FAIL(error, "Only the chief role can copy the database.");
    if (access(path, F_OK) == 0)
        return FAIL(error, "%s already exists, and a backup replaces nothing. Choose another name.",
                    path);
    /* Only a whole copy gets the name, so that one cut short cannot be taken for a backup. */
    const char *draft =
        arena_format(&store->arena, "%s%s.%d.part", *path == '/' ? "" : "./", path, (int)getpid());
    if (!create_private_file(draft, false, error))
        return FAIL(error, "No backup was written to %s: %s. Choose another name or folder.", path,
                    strerror(errno));
    const bool copied = sql_run(store, error, "VACUUM INTO ?", "t", draft) &&
                        (flush_and_rename(draft, path) || FAIL(error, "%s.", strerror(errno)));
    if (copied)
        file_sync_name(path);
    else
        unlink(draft);
    return copied || FAIL(error, "No backup was written to %s: %s", path, error->message);
}
