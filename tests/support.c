#include "support.h"

#include "app/catalog.h"
#include "app/transfer/import.h"

#include <math.h>

void support_near(double actual, double expected, const char *file, int line) {
    if (!(fabs(actual - expected) <= 1e-6 * (1 + fabs(expected)))) {
        print_error("%.9g is not %.9g\n", actual, expected);
        _fail(file, line);
    }
}

void support_contains(const char *text, const char *part, const char *file, int line) {
    if (!strstr(text, part)) {
        print_error("\"%s\" does not contain \"%s\"\n", text, part);
        _fail(file, line);
    }
}

App support_app(void) {
    Error error;
    const App app = {store_open("test", OPEN_IN_MEMORY, (Identity){ROLE_CHIEF, "tester"},
                                catalog_tables(), &error),
                     date_of(2027, 1, 4)};
    if (!app.store)
        fail_msg("%s", error.message);
    return app;
}

void support_import(const App *app, ...) {
    Import import = {.settings = {.merge = true, .day = app->today}};
    va_list tables;
    va_start(tables, app);
    for (const char *name; (name = va_arg(tables, const char *));) {
        const char *csv = va_arg(tables, const char *);
        import_add_csv(&import, name, csv, strlen(csv));
    }
    va_end(tables);
    Error error;
    if (!import_run(app, &import, &error))
        fail_msg("%s", import.problems.count ? import.problems.items[0] : error.message);
    import_free(&import);
}

Workspace *support_load(const App *app, const Planner *planner) {
    Error error;
    Workspace *space = workspace_load(app, planner, app->today, &error);
    if (!space)
        fail_msg("%s", error.message);
    return space;
}

Workspace *support_load_changed(const App *app, const Planner *planner, const char *changes[][2]) {
    for (int at = 0; changes[at][0]; at++)
        support_import(app, changes[at][0], changes[at][1], NULL);
    Workspace *space = support_load(app, planner);
    store_close(app->store);
    return space;
}

void support_expect(Workspace *space, Severity severity, const char *part) {
    const Finding *finding = support_finding(&space->findings, part);
    if (!finding || finding->severity != severity)
        fail_msg("no finding of severity %d says \"%s\"", (int)severity, part);
    workspace_free(space);
}

const Finding *support_finding(const Findings *findings, const char *part) {
    for (int at = 0; at < findings->count; at++)
        if (strstr(findings->items[at].text, part))
            return &findings->items[at];
    return NULL;
}

JobState support_solve(Workspace *space, const char *method, long iterations, uint64_t seed) {
    const JobSettings settings = {.iterations = iterations, .seed = seed, .threads = 1};
    const JobState state = job_solve(space->planner, planner_method(space->planner, method),
                                     space->problem, &settings, space->plan);
    if (state.has_plan)
        workspace_judge(space);
    return state;
}

Dataset *support_dataset(const Planner *planner) {
    return dataset_new(planner->tables, planner->settings, NO_DATE);
}

void support_add_row(Dataset *data, const char *table, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *cells = arena_vformat(&data->arena, format, arguments);
    va_end(arguments);
    Record *row = dataset_add(data, table);
    for (int at = 0; cells; at++)
        row->cells[at] = strsep(&cells, ",");
}

Workspace *support_open(const Planner *planner, Dataset *data) {
    Error error;
    Workspace *space = workspace_from(planner, data, &error);
    if (!space)
        fail_msg("%s", error.message);
    return space;
}
