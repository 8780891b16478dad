#include "store/restore.h"

#include "io/file.h"
#include "store/format.h"
#include "store/history.h"
#include "store/sql.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    Arena arena;
    const char *path;
    Identity identity;
    const char *kept; /* where the replaced database is; NULL if there was none */
    bool kept_is_sound;
} Restoration;

static bool is_sound(Store *store, Error *error) {
    int64_t version, faults;
    if (!format_recognise(store, &version, error) ||
        !sql_value(store, &faults, error,
                   "SELECT count(*) FROM pragma_integrity_check WHERE integrity_check <> 'ok'", ""))
        return false;
    if (faults > 0)
        sql_explain(store, SQLITE_CORRUPT, error);
    return faults == 0;
}

static bool is_same_file(const char *one, const char *other) {
    struct stat a, b;
    return stat(one, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

/* The journal goes with the file, or SQLite would roll it into the next one of that name. The new,
 * empty file gets the old one's permissions. */
static bool set_aside(Restoration *job, Error *error) {
    const char *journal = arena_format(&job->arena, "%s-journal", job->path);
    struct stat old;
    const bool exists = stat(job->path, &old) == 0;
    if ((file_exists(journal) &&
         rename(journal, arena_format(&job->arena, "%s-journal", job->kept)) != 0) ||
        (exists && rename(job->path, job->kept) != 0))
        return FAIL(error, "%s cannot be moved aside: %s. Check your permissions for its folder.",
                    job->path, strerror(errno));
    file_sync_name(job->path);
    if (!exists) {
        job->kept = NULL;
        return true;
    }
    return file_write(job->path, &(Text){0}, true, error) &&
           (chown(job->path, (uid_t)-1, old.st_gid) != 0 || chmod(job->path, old.st_mode) == 0 ||
            FAIL(error, "%s cannot be given its old permissions: %s.", job->path, strerror(errno)));
}

/* A lock or a missing permission is no damage, and must not get the file moved away. */
static bool may_pass(const Store *store) {
    const int code = sqlite3_errcode(store->db) & 0xFF;
    return code == SQLITE_BUSY || code == SQLITE_READONLY || code == SQLITE_CANTOPEN;
}

static bool keep_old(Restoration *job, Error *error) {
    job->kept =
        file_unused_name(&job->arena, arena_format(&job->arena, "%s.before-restore", job->path));
    if (!file_exists(job->path))
        return set_aside(job, error);
    Store *old = store_connect(job->path, OPEN_EXISTING, job->identity, error);
    if (!old)
        return false;
    const bool refused = !sql_script(old, "BEGIN IMMEDIATE; ROLLBACK", error) && may_pass(old);
    job->kept_is_sound = !refused && is_sound(old, error);
    const bool copied = job->kept_is_sound && store_backup(old, job->kept, error);
    store_close(old);
    return job->kept_is_sound || refused ? copied : set_aside(job, error);
}

static bool copy_in(const Restoration *job, Store *source, Error *error) {
    Store *target = store_connect(job->path, OPEN_OR_CREATE, job->identity, error);
    bool done = target && store_make_durable(target, error);
    if (done) {
        sqlite3_backup *copy = sqlite3_backup_init(target->db, "main", source->db, "main");
        const int code = copy ? sqlite3_backup_step(copy, -1) : sqlite3_errcode(target->db);
        sqlite3_backup_finish(copy);
        done = code == SQLITE_DONE;
        if (!done)
            sql_explain(target, code, error);
    }
    store_close(target);
    return done;
}

/* What has left the building must not be contradicted: a booking's number is not given out again,
 * and calendars get a SEQUENCE above any that they have seen. */
static const char carry_counters[] =
    "UPDATE sqlite_sequence AS own SET seq = max(own.seq, later.seq)"
    " FROM replaced.sqlite_sequence AS later WHERE later.name = own.name;"
    "INSERT INTO sqlite_sequence SELECT * FROM replaced.sqlite_sequence"
    " WHERE name NOT IN (SELECT name FROM main.sqlite_sequence);"
    "UPDATE calendar_events AS own SET sequence = later.sequence + 1, changed_at = unixepoch()"
    " FROM replaced.calendar_events AS later"
    " WHERE later.uid = own.uid AND later.sequence > own.sequence;"
    "INSERT OR IGNORE INTO calendar_events"
    " (uid, sequence, person, date, planner, shift, hospital, lab, start, minutes)"
    " SELECT uid, sequence + 1, person, date, planner, shift, hospital, lab, start, minutes"
    " FROM replaced.calendar_events WHERE uid NOT IN (SELECT uid FROM main.calendar_events)";

static bool finish(Restoration *job, const Table *const *tables, const char *summary,
                   Error *error) {
    Store *store = store_open(job->path, OPEN_EXISTING, job->identity, tables, error);
    if (!store)
        return false;
    const char *kept = job->kept_is_sound ? arena_format(&job->arena, "%s%s",
                                                         *job->kept == '/' ? "" : "./", job->kept)
                                          : NULL;
    const bool done = (!kept || sql_run(store, error, "ATTACH ? AS replaced", "s", kept)) &&
                      sql_script(store, "BEGIN IMMEDIATE", error) &&
                      (!kept || sql_script(store, carry_counters, error)) &&
                      history_seal(store, summary, error) && sql_script(store, "COMMIT", error);
    store_close(store);
    return done;
}

bool store_restore(const char *path, const char *backup, Identity identity,
                   const Table *const *tables, Label *summary, Error *error) {
    if (identity.role != ROLE_CHIEF)
        return FAIL(error, "Only the chief role can restore the database.");
    if (!file_exists(backup))
        return FAIL(error, "There is no backup %s. Check the name.", backup);
    if (is_same_file(path, backup))
        return FAIL(error, "%s is the database itself. Name a backup of it.", backup);
    Restoration job = {.path = path, .identity = identity};
    Store *source = store_connect(backup, OPEN_EXISTING, identity, error);
    bool done =
        source && is_sound(source, error) && keep_old(&job, error) && copy_in(&job, source, error);
    store_close(source);
    if (!done)
        error_format(error, "Nothing was restored: %s", error->message);
    *summary = job.kept
                   ? label_format("Restored %s; what it replaced is kept as %s", backup, job.kept)
                   : label_format("Restored %s", backup);
    done = done && (finish(&job, tables, summary->text, error) ||
                    FAIL(error, "%s. But then: %s", summary->text, error->message));
    arena_free(&job.arena);
    return done;
}
