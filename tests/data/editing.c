/* Edits by hand, and edits made while a solve runs. */
#include "../support.h"

#include "app/demo/starter.h"
#include "app/edit.h"
#include "app/solve.h"
#include "echo/plan.h"
#include "echo/planner.h"
#include "echo/tables.h"
#include "store/history.h"
#include "store/rows.h"

static Arena arena;
static Error error;

static App department(void) {
    const App app = support_app();
    Record answers = record_new(&arena, starter_fields);
    record_set(&answers, "hospital", "General");
    assert_true(starter_create(&app, &answers, &error));
    support_import(&app, "specialists",
                   "specialist,hospitals,min_hours,max_hours\nAnn,General,0,20\nBo,General,0,20\n",
                   "skills", "specialist,echo_type,minutes\nAnn,TTE,20\nAnn,TOE,50\nBo,TTE,25\n",
                   NULL);
    /* Two part-timers cannot cover the wards on every day. */
    support_import(&app, "demand",
                   "echo_type,patients,count,value,min_per_day\nTTE,General,37,100,\n", NULL);
    return app;
}

static void finish(const App *app) {
    store_close(app->store);
    arena_free(&arena);
}

static Rows rows_of(const App *app, const Table *table) {
    Rows rows = rows_new(&arena, table);
    assert_true(rows_load(app->store, &rows, NO_DATE, &error));
    return rows;
}

static Record person(const App *app, const char *name) {
    const Rows rows = rows_of(app, &specialists_table);
    const Record *row = rows_find(&rows, "specialist", name);
    assert_non_null(row);
    return *row;
}

/* With no field it deletes. */
static EditOutcome change(const App *app, Record seen, const char *field, const char *value,
                          bool overwrite) {
    Edits edits = {0};
    Record *after = edits_add(&edits, &specialists_table, &seen, field ? &seen : NULL);
    if (field)
        record_set(after, field, value);
    const EditOutcome outcome = edits_apply(app, &edits, overwrite, "Changed", &error);
    arena_free(&edits.arena);
    return outcome;
}

TEST(a_rename_is_followed_and_can_be_undone) {
    const App app = department();
    Label summary;
    assert_int_equal(change(&app, person(&app, "Ann"), "specialist", "bo", false), EDIT_REFUSED);
    assert_contains(error.message, "\"Bo\" already exists");
    assert_int_equal(change(&app, person(&app, "Ann"), "specialist", "Anna", false), EDIT_DONE);
    assert_string_equal(record_text(rows_of(&app, &skills_table).items, "specialist"), "Anna");
    assert_true(history_undo(app.store, &summary, &error));
    assert_string_equal(record_text(rows_of(&app, &skills_table).items, "specialist"), "Ann");
    finish(&app);
}

TEST(a_row_changed_meanwhile_is_not_overwritten_unasked) {
    const App app = department();
    const Record seen = person(&app, "Ann");
    assert_int_equal(change(&app, seen, "max_hours", "25", false), EDIT_DONE);
    assert_int_equal(change(&app, seen, "max_hours", "10", false), EDIT_CONFLICT);
    assert_contains(error.message, "max_hours is now \"25\"");
    assert_string_equal(record_text(rows_of(&app, &specialists_table).items, "max_hours"), "25");
    assert_int_equal(change(&app, seen, "max_hours", "10", true), EDIT_DONE);
    assert_string_equal(record_text(rows_of(&app, &specialists_table).items, "max_hours"), "10");
    finish(&app);
}

TEST(a_preview_says_what_would_go_and_deletes_nothing) {
    const App app = department();
    const Rows types = rows_of(&app, &echo_types_table);
    Lines effects = {0};
    assert_true(edit_preview_delete(&app, &echo_types_table, rows_find(&types, "echo_type", "TOE"),
                                    &effects, &error));
    assert_int_equal(effects.count, 3);
    assert_string_equal(effects.items[0], "its mention in 1 lab");
    assert_string_equal(effects.items[1], "1 skill");
    assert_string_equal(effects.items[2], "2 demand rows");
    assert_int_equal(rows_of(&app, &skills_table).count, 3);
    lines_free(&effects);
    finish(&app);
}

static Solve *solved(const App *app) {
    Record options = record_new(&arena, solve_fields(&echo_planner, &arena));
    record_set(&options, "iterations", "2000");
    Solve *solve = solve_start(app, &echo_planner, &options, clock_seconds(), &error);
    assert_non_null(solve);
    while (!job_wait(solve->job, 1))
        continue;
    return solve;
}

static Workspace *save(const App *app, Solve *solve, bool refitted) {
    SolveResult result;
    assert_true(solve_finish(app, solve, &result, &error));
    assert_int_equal(result.refitted, refitted);
    solve_result_free(&result);
    solve_free(solve);
    Workspace *space = support_load(app, &echo_planner);
    assert_true(findings_are_clean(&space->findings) && !space->out_of_date &&
                space->score.objective > 0);
    return space;
}

TEST(edits_made_during_a_solve_win) {
    const App app = department();
    Solve *solve = solved(&app);
    assert_int_equal(change(&app, person(&app, "Bo"), NULL, NULL, false), EDIT_DONE);
    assert_int_equal(change(&app, person(&app, "Ann"), "max_hours", "8", false), EDIT_DONE);
    support_import(&app, "roster", "shift,lab,specialist,pinned\nFri PM,Lab 3,Ann,yes\n", NULL);
    Workspace *space = save(&app, solve, true);
    const EchoProblem *problem = space->problem;
    const EchoPlan *plan = space->plan;
    assert_true(problem->slots[problem->slot_count - 1].pinned);
    assert_int_equal(plan->specialist[problem->slot_count - 1], 0);
    workspace_free(space);
    finish(&app);
}

TEST(a_rename_leaves_the_plan_up_to_date_and_a_new_figure_does_not) {
    const App app = department();
    Solve *solve = solved(&app);
    assert_int_equal(change(&app, person(&app, "Ann"), "specialist", "Anna", false), EDIT_DONE);
    workspace_free(save(&app, solve, false));
    assert_int_equal(change(&app, person(&app, "Anna"), "max_hours", "21", false), EDIT_DONE);
    Workspace *space = support_load(&app, &echo_planner);
    assert_true(space->out_of_date);
    workspace_free(space);
    finish(&app);
}

RUN_TESTS(cmocka_unit_test(a_rename_is_followed_and_can_be_undone),
          cmocka_unit_test(a_row_changed_meanwhile_is_not_overwritten_unasked),
          cmocka_unit_test(a_preview_says_what_would_go_and_deletes_nothing),
          cmocka_unit_test(edits_made_during_a_solve_win),
          cmocka_unit_test(a_rename_leaves_the_plan_up_to_date_and_a_new_figure_does_not))
