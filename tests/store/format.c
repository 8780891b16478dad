#include "../support.h"

#include "app/catalog.h"
#include "io/file.h"
#include "store/format.h"
#include "store/history.h"
#include "store/sql.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NEXT = FORMAT_VERSION + 1 };

/* Rebuilds a table that others refer to, as a change of a column's type would. */
static const Migration rebuild[] = {
    {NEXT, "CREATE TABLE new_types (id INTEGER PRIMARY KEY AUTOINCREMENT, "
           "echo_type TEXT NOT NULL UNIQUE, colour TEXT) STRICT;"
           "INSERT INTO new_types SELECT id, echo_type, 'red' FROM echo_types;"
           "PRAGMA legacy_alter_table = ON; DROP TABLE echo_types;"
           "ALTER TABLE new_types RENAME TO echo_types; PRAGMA legacy_alter_table = OFF"},
    {NEXT + 1, "UPDATE echo_types SET colour = colour || 'dish'"},
    {0},
};

typedef struct {
    Label folder, path, backup;
    Store *store;
} Files;

static Store *open_as(const char *path, Role role, Error *error) {
    return store_open(path, OPEN_OR_CREATE, (Identity){role, "ann"}, catalog_tables(), error);
}

static Files filled_database(void) {
    Files files = {label_format("%s/echoplan-XXXXXX", P_tmpdir)};
    assert_non_null(mkdtemp(files.folder.text));
    files.path = label_format("%s/plan.db", files.folder.text);
    files.backup = label_format("%s.format-%d.backup", files.path.text, FORMAT_VERSION);
    Error error;
    files.store = open_as(files.path.text, ROLE_CHIEF, &error);
    assert_non_null(files.store);
    support_import(&(App){files.store, NO_DATE}, "echo_types", "echo_type\nTTE\n", "demand",
                   "echo_type,patients,count,value\nTTE,outpatient,7,1\n", NULL);
    return files;
}

/* Returns how many files there were. */
static int clean_up(Files *files) {
    store_close(files->store);
    Lines paths = {0};
    Error error;
    assert_true(folder_list(files->folder.text, &paths, &error));
    const int count = paths.count;
    for (int at = 0; at < count; at++)
        unlink(paths.items[at]);
    rmdir(files->folder.text);
    lines_free(&paths);
    return count;
}

static int64_t ask(Store *store, const char *sql) {
    int64_t value;
    Error error;
    assert_true(sql_value(store, &value, &error, sql, ""));
    return value;
}

TEST(a_migration_takes_a_backup_and_keeps_the_data) {
    Files files = filled_database();
    Error error;
    assert_true(format_migrate(files.store, rebuild, &error));
    assert_int_equal(ask(files.store, "PRAGMA user_version"), NEXT + 1);
    assert_int_equal(ask(files.store, "SELECT colour = 'reddish' FROM echo_types"), 1);
    assert_int_equal(ask(files.store, "SELECT count FROM demand"), 7);
    assert_int_equal(ask(files.store, "PRAGMA foreign_keys"), 1);
    assert_int_equal(ask(files.store, "SELECT count(*) FROM history WHERE summary LIKE '%.backup'"),
                     1);
    Label summary;
    assert_false(history_undo(files.store, &summary, &error));

    struct stat status;
    assert_int_equal(stat(files.backup.text, &status), 0);
    assert_int_equal(status.st_mode & 0777, 0600);
    Store *old = open_as(files.backup.text, ROLE_CHIEF, &error);
    assert_non_null(old);
    assert_int_equal(ask(old, "SELECT count FROM demand"), 7);
    assert_true(history_undo(old, &summary, &error));
    store_close(old);

    assert_null(open_as(files.path.text, ROLE_CHIEF, &error));
    assert_contains(error.message, "newer echoplan");
    assert_int_equal(clean_up(&files), 2);
}

TEST(each_migration_runs_once) {
    Files files = filled_database();
    Error error;
    assert_true(format_migrate(files.store, (Migration[]){rebuild[0], {0}}, &error));
    assert_true(format_migrate(files.store, rebuild, &error));
    assert_true(format_migrate(files.store, rebuild, &error));
    assert_int_equal(ask(files.store, "SELECT colour = 'reddish' FROM echo_types"), 1);
    assert_int_equal(clean_up(&files), 3);
}

TEST(a_failed_migration_changes_nothing_and_no_backup_is_overwritten) {
    Files files = filled_database();
    const char *const faulty[] = {"DELETE FROM nowhere", "DELETE FROM echo_types"};
    for (int at = 0; at < COUNT(faulty); at++) {
        Error error;
        const Migration steps[] = {
            {NEXT, "UPDATE demand SET count = 0"}, {NEXT + 1, faulty[at]}, {0}};
        assert_false(format_migrate(files.store, steps, &error));
        assert_contains(error.message, "left as it is");
        assert_int_equal(ask(files.store, "PRAGMA user_version"), FORMAT_VERSION);
        assert_int_equal(ask(files.store, "SELECT count FROM demand"), 7);
    }
    assert_int_equal(clean_up(&files), 3);
}

TEST(without_a_backup_there_is_no_migration) {
    Files files = filled_database();
    const Label obstacle = label_format("%s.%d.part", files.backup.text, (int)getpid());
    Error error;
    assert_true(file_write(obstacle.text, &(Text){0}, false, &error));
    assert_false(format_migrate(files.store, rebuild, &error));
    assert_contains(error.message, "No backup");
    assert_int_equal(ask(files.store, "PRAGMA user_version"), FORMAT_VERSION);
    clean_up(&files);
}

TEST(only_the_chief_migrates) {
    Files files = filled_database();
    Error error;
    Store *desk = open_as(files.path.text, ROLE_SCHEDULER, &error);
    assert_non_null(desk);
    assert_false(format_migrate(desk, rebuild, &error));
    assert_contains(error.message, "Ask the chief");
    store_close(desk);
    assert_int_equal(clean_up(&files), 1);
}

RUN_TESTS(cmocka_unit_test(a_migration_takes_a_backup_and_keeps_the_data),
          cmocka_unit_test(each_migration_runs_once),
          cmocka_unit_test(a_failed_migration_changes_nothing_and_no_backup_is_overwritten),
          cmocka_unit_test(without_a_backup_there_is_no_migration),
          cmocka_unit_test(only_the_chief_migrates))
