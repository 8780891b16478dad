#include "store/format.h"

#include "base/embedded.h"
#include "io/file.h"
#include "store/booking/patients.h"
#include "store/history.h"
#include "store/sql.h"

#include <assert.h>
#include <sys/stat.h>

enum { APPLICATION_ID = 0x4563686F /* "Echo" */ };

static const char *embedded_text(const char *path) {
    const EmbeddedFile *file = embedded_files;
    while (file->path && !text_equal(file->path, path))
        file++;
    assert(file->path);
    return file->text;
}

static bool refuse(const Store *store, int code, Error *error) {
    sql_explain(store, code, error);
    return false;
}

/* 0 for a database in memory. */
static int64_t file_size(const Store *store) {
    struct stat status;
    return stat(sqlite3_db_filename(store->db, "main"), &status) == 0 ? status.st_size : 0;
}

static bool is_blank(Store *store, bool *blank, Error *error) {
    int64_t marks;
    const bool read =
        sql_value(store, &marks, error,
                  "SELECT (SELECT count(*) FROM sqlite_schema) OR application_id OR user_version "
                  "FROM pragma_application_id, pragma_user_version",
                  "");
    /* SQLite takes any file of one byte for an empty database. */
    *blank = marks == 0 && file_size(store) != 1;
    return read;
}

static bool stamp(Store *store, int version, Error *error) {
    return sql_script(store,
                      label_format("PRAGMA application_id = %d; PRAGMA user_version = %d",
                                   APPLICATION_ID, version)
                          .text,
                      error);
}

bool format_create(Store *store, Error *error) {
    bool blank;
    if (!is_blank(store, &blank, error))
        return false;
    if (!blank)
        return true;
    /* Look again under the lock: another process may be creating it too. */
    if (!sql_script(store, "BEGIN IMMEDIATE", error) || !is_blank(store, &blank, error))
        return false;
    if (blank && !(sql_script(store, embedded_text("db/schema.sql"), error) &&
                   sql_script(store, embedded_text("db/triggers.sql"), error) &&
                   stamp(store, FORMAT_VERSION, error)))
        return false;
    return sql_script(store, "COMMIT", error);
}

/* SQLite notices whole pages that are missing, but would fill up the last one with zeros. */
static bool check_identity(Store *store, int64_t *version, Error *error) {
    int64_t application, page_size;
    if (!sql_value(store, &application, error, "PRAGMA application_id", "") ||
        !sql_value(store, version, error, "PRAGMA user_version", "") ||
        !sql_value(store, &page_size, error, "PRAGMA page_size", ""))
        return false;
    if (application == 0 && file_size(store) == 0)
        return FAIL(error,
                    "%s is empty. Fill it with `echoplan import`, or name another file with -f.",
                    store->path);
    if (application != APPLICATION_ID || *version < 1)
        return refuse(store, SQLITE_NOTADB, error);
    if (*version > FORMAT_VERSION)
        return FAIL(error,
                    "%s was written by a newer echoplan (format %d; this one reads %d), and was "
                    "left as it is. Upgrade echoplan.",
                    store->path, (int)*version, FORMAT_VERSION);
    return file_size(store) % page_size == 0 || refuse(store, SQLITE_CORRUPT, error);
}

bool format_recognise(Store *store, int64_t *version, Error *error) {
    /* In one transaction, so that nobody is growing the file while its size is looked at. */
    if (!store_begin_reading(store, error))
        return false;
    const bool ours = check_identity(store, version, error);
    store_end_reading(store);
    return ours;
}

bool format_accept(Store *store, Error *error) {
    int64_t version = 0;
    const bool ours = format_recognise(store, &version, error);
    if (!ours || version == FORMAT_VERSION)
        return ours;
    Migration migrations[FORMAT_VERSION] = {0};
    for (int target = 2; target <= FORMAT_VERSION; target++)
        migrations[target - 2] =
            (Migration){target, embedded_text(label_format("db/migrations/%d.sql", target).text)};
    return format_migrate(store, migrations, error);
}

/* The store holds the write lock, and SQLite copies nothing inside a transaction, so a second
 * connection reads the file. */
static const char *back_up(Store *store, int version, Error *error) {
    const char *path = file_unused_name(
        &store->arena, arena_format(&store->arena, "%s.format-%d.backup", store->path, version));
    Store *reader = store_connect(store->path, OPEN_EXISTING, store->identity, error);
    const bool copied = reader && store_backup(reader, path, error);
    store_close(reader);
    return copied ? path : NULL;
}

static bool drop_views_and_triggers(Store *store, Error *error) {
    Text script = {0};
    Query query = sql_query(store,
                            "SELECT format('DROP %s IF EXISTS \"%w\";', type, name) "
                            "FROM sqlite_schema WHERE type IN ('view', 'trigger')",
                            "");
    while (sql_next(&query))
        text_add(&script, sql_text(&query, 0));
    const bool dropped =
        sql_finish(&query, error) && sql_script(store, text_string(&script), error);
    text_free(&script);
    return dropped;
}

static bool migrate_under_lock(Store *store, const Migration *migrations, Error *error) {
    int64_t version, orphans;
    if (!sql_value(store, &version, error, "PRAGMA user_version", ""))
        return false;
    while (migrations->script && migrations->version <= version)
        migrations++;
    if (!migrations->script) /* another process was quicker */
        return true;
    const char *backup = back_up(store, (int)version, error);
    if (!backup || !patients_define_key(store, error) || !drop_views_and_triggers(store, error))
        return false;
    for (; migrations->script; migrations++)
        if (!sql_script(store, migrations->script, error) ||
            !stamp(store, migrations->version, error))
            return false;
    return sql_script(store, embedded_text("db/triggers.sql"), error) &&
           sql_value(store, &orphans, error, "SELECT count(*) FROM pragma_foreign_key_check", "") &&
           (orphans == 0 || FAIL(error, "rows would be left referring to nothing.")) &&
           history_seal(store,
                        arena_format(&store->arena,
                                     "Upgraded the database; the old one is kept as %s", backup),
                        error);
}

bool format_migrate(Store *store, const Migration *migrations, Error *error) {
    if (store->identity.role != ROLE_CHIEF)
        return FAIL(error, "%s is from an older echoplan. Ask the chief to open it once.",
                    store->path);
    /* With the keys on, rebuilding a table would delete all that refers to it. */
    Error ignored;
    const bool done = sql_script(store, "PRAGMA foreign_keys = OFF; BEGIN IMMEDIATE", error) &&
                      migrate_under_lock(store, migrations, error) &&
                      sql_script(store, "COMMIT", error);
    if (!sqlite3_get_autocommit(store->db))
        sql_script(store, "ROLLBACK", &ignored);
    sql_script(store, "PRAGMA foreign_keys = ON", &ignored);
    return done || FAIL(error, "%s could not be upgraded, and was left as it is: %s", store->path,
                        error->message);
}
