#include "app/demo/demo.h"

#include "app/catalog.h"
#include "app/solve.h"
#include "app/transfer/import.h"
#include "base/embedded.h"
#include "io/file.h"
#include "porters/planner.h"
#include "radiology/planner.h"
#include "store/rows.h"

#define FOLDER "examples/demo/"

static const Table *table_of(const EmbeddedFile *file) {
    if (!text_starts_with(file->path, FOLDER))
        return NULL;
    const char *name = file_base_name(file->path);
    return catalog_table(label_format("%.*s", (int)strcspn(name, "."), name).text);
}

static bool import_files(const App *app, bool dated_only, Error *error) {
    Import import = {.settings = {.day = app_now(app).date}};
    lines_add(&import.sources,
              dated_only ? "today's fictional patients" : "the fictional demo network");
    for (const EmbeddedFile *file = embedded_files; file->path; file++) {
        const Table *table = table_of(file);
        if (table && (table->dated || !dated_only))
            import_add_csv(&import, file->path, file->text, strlen(file->text));
    }
    const bool filled = import_run(app, &import, error);
    if (import.problems.count)
        error_format(error, "%s", import.problems.items[0]);
    import_free(&import);
    return filled;
}

bool demo_fill(const App *app, Error *error) {
    return import_files(app, false, error);
}

bool demo_solve(const App *app, const Planner *planner, const char *seconds, Error *error) {
    Arena arena = {0};
    Record options = record_new(&arena, solve_fields(planner, &arena));
    record_set(&options, "time", seconds);
    Solve *solve = solve_start(app, planner, &options, clock_seconds(), error);
    SolveResult result = {0};
    while (solve && !job_wait(solve->job, 1))
        continue;
    const bool solved = solve && solve_finish(app, solve, &result, error);
    solve_result_free(&result);
    solve_free(solve);
    arena_free(&arena);
    return solved;
}

void demo_plan_today(const App *app) {
    Error ignored;
    demo_solve(app, &porters_planner, "0.3", &ignored);
    demo_solve(app, &radiology_planner, "0.1", &ignored);
}

void demo_fill_today(const App *app) {
    Error ignored;
    for (const Table *const *table = catalog_tables(); *table; table++) {
        int count;
        if ((*table)->dated &&
            (!rows_count(app->store, *table, app_now(app).date, &count, &ignored) || count > 0))
            return;
    }
    if (import_files(app, true, &ignored))
        demo_plan_today(app);
}
