/* What the unit tests share. Include this instead of cmocka.h. */
#pragma once

#include "app/workspace.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* cmocka's failures jump away, which the analyser cannot know. */
#ifdef __clang_analyzer__
#undef assert_true
#undef assert_non_null
#define assert_true(condition) ((condition) ? (void)0 : abort())
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#endif

#define TEST(name) static void name(void **state __attribute__((unused)))

#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        text_set_locale();                                                                         \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }

#define assert_near(actual, expected) support_near(actual, expected, __FILE__, __LINE__)
#define assert_contains(text, part) support_contains(text, part, __FILE__, __LINE__)

void support_near(double actual, double expected, const char *file, int line);
void support_contains(const char *text, const char *part, const char *file, int line);

/* An empty database in memory, with the clock at Monday 2027-01-04. Close its store when done. */
App support_app(void);
/* Merges tables given as name, CSV text, name, CSV text, ..., NULL. Fails the test if refused. */
__attribute__((sentinel)) void support_import(const App *app, ...);
/* Fails the test if it cannot be loaded. */
Workspace *support_load(const App *app, const Planner *planner);
/* Merges pairs of table name and CSV text, up to a NULL name, loads the result and closes the
 * store. */
Workspace *support_load_changed(const App *app, const Planner *planner, const char *changes[][2]);
/* Fails the test unless the first finding with this text has this severity. Frees the workspace. */
void support_expect(Workspace *space, Severity severity, const char *part);
/* The first finding that contains the text, or NULL. */
const Finding *support_finding(const Findings *findings, const char *part);
/* Solves with one thread and an iteration limit, puts the result into the workspace's plan and
 * judges it. */
JobState support_solve(Workspace *space, const char *method, long iterations, uint64_t seed);

/* Random data skips the database. An empty dataset of the planner's tables: */
Dataset *support_dataset(const Planner *planner);
/* Cells as canonical text, in the order of the table's fields and joined by commas. */
PRINTF_LIKE(3, 4) void support_add_row(Dataset *data, const char *table, const char *format, ...);
/* The workspace takes over the dataset. Fails the test if it cannot be read. */
Workspace *support_open(const Planner *planner, Dataset *data);
