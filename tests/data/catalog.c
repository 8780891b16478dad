/* The descriptions of tables, planners, commands and keys agree with the schema and each other. */
#include "../support.h"

#include "actions.h"
#include "app/catalog.h"
#include "app/demo/demo.h"
#include "cli/command.h"
#include "data/parse.h"
#include "screens.h"
#include "store/history.h"
#include "store/rows.h"
#include "store/sql.h"

static void check_fields(const Field *fields) {
    Arena arena = {0};
    for (int at = 0; at < fields_count(fields); at++) {
        const Field *field = &fields[at];
        if (!field->help || fields_find(fields, field->name) != at)
            fail_msg("%s has no help or is there twice", field->name);
        assert_true(!field->references || catalog_table(field->references));
        const char *const given[] = {field->fallback, field->example};
        for (int kind = 0; kind < COUNT(given); kind++) {
            Parsed parsed;
            Error error;
            if (given[kind] && (!field_parse(field, given[kind], &arena, &parsed, &error) ||
                                !text_equal(parsed.text, given[kind])))
                fail_msg("%s: \"%s\" is not canonical", field->name, given[kind]);
        }
    }
    arena_free(&arena);
}

TEST(every_field_explains_itself_and_takes_its_own_default) {
    Arena arena = {0};
    check_fields(catalog_settings());
    for (const Table *const *table = catalog_tables(); *table; table++)
        if (!(*table)->internal)
            check_fields((*table)->fields);
    for (const CommandList *list = command_lists; list->commands; list++) {
        for (const Command *command = list->commands; command->name; command++) {
            const Field *own = fields_join(&arena, global_options, command->options);
            check_fields(own);
            for (const Planner *const *planner = catalog_planners;
                 command->planner_options && *planner; planner++)
                check_fields(fields_join(&arena, own, command->planner_options(*planner, &arena)));
        }
    }
    arena_free(&arena);
}

static bool is_described(const char *name) {
    bool found =
        catalog_table(name) || text_equal(name, "history") || text_equal(name, "plan_notes");
    for (const Table *const *table = catalog_tables(); *table; table++)
        for (int at = 0; at < fields_count((*table)->fields); at++)
            found |= (*table)->fields[at].link_table &&
                     text_equal((*table)->fields[at].link_table, name);
    return found;
}

/* Roles go by the descriptions, and undo records only tables with a primary key. */
TEST(every_sql_table_is_strict_keyed_and_described) {
    const App app = support_app();
    Error error;
    int count = 0;
    Query query = sql_query(app.store,
                            "SELECT name, strict, (SELECT max(pk) FROM pragma_table_info(t.name)) "
                            "FROM pragma_table_list t "
                            "WHERE type = 'table' AND name NOT LIKE 'sqlite%'",
                            "");
    for (; sql_next(&query); count++)
        if (!sql_int(&query, 1) || !sql_int(&query, 2) || !is_described(sql_text(&query, 0)))
            fail_msg("%s", sql_text(&query, 0));
    assert_true(sql_finish(&query, &error));
    assert_true(count > 10);
    store_close(app.store);
}

static int accepted;

static void expect_refused(const App *app, const Table *table, Record row, const char *what) {
    Error error;
    assert_true(action_begin(app->store, &error));
    if (row_save(app->store, table, &row, &error)) {
        print_error("the schema lets %s have %s\n", table->name, what);
        accepted++;
    }
    action_cancel(app->store);
}

static void try_bad_rows(const App *app, const Table *table, const Record *good) {
    for (const Field *field = table->fields; field->name; field++) {
        Record row = record_copy(good->arena, good);
        if (field->derived)
            continue;
        if (field->references)
            record_set(&row, field->name, "no such name");
        else if (field->type == FIELD_CHOICE || field->type == FIELD_WEEKDAY ||
                 field->type == FIELD_DATE)
            record_set(&row, field->name, "no such word");
        else if (field_is_numeric(field) && field->max > 0)
            record_set_number(&row, field->name, field->max + 1);
        else
            continue;
        expect_refused(app, table, row,
                       label_format("%s = %s", field->name, record_text(&row, field->name)).text);
    }
    Record twin = *good;
    twin.id = 0;
    expect_refused(app, table, twin, "a row twice");
}

TEST(the_schema_refuses_what_the_descriptions_refuse) {
    const App app = support_app();
    Arena arena = {0};
    Error error;
    int tried = 0;
    assert_true(demo_fill(&app, &error));
    for (const Table *const *table = catalog_tables(); *table; table++) {
        Rows rows = rows_new(&arena, *table);
        assert_true((*table)->internal || rows_load(app.store, &rows, NO_DATE, &error));
        if (rows.count > 0) {
            try_bad_rows(&app, *table, &rows.items[0]);
            tried++;
        }
    }
    assert_int_equal(accepted, 0);
    assert_true(tried >= 10);
    arena_free(&arena);
    store_close(app.store);
}

static void check_keys(const ViewType *type) {
    for (int table = 0; table < ACTION_TABLES; table++) {
        for (const Action *action = type->actions[table]; action && action->run; action++) {
            bool reserved =
                motion_of(action->key) != MOVE_NONE || (action->key >= '1' && action->key <= '9');
            for (const Action *global = global_actions; global->run; global++)
                reserved |= global->key == action->key && !action->offered;
            if (reserved || !action->help)
                fail_msg("%s: the key %s", type->title, key_label(action->key).text);
        }
    }
}

TEST(no_screen_takes_a_key_that_all_share) {
    for (const ViewType *const *type = screen_tabs; *type; type++)
        check_keys(*type);
}

RUN_TESTS(cmocka_unit_test(every_field_explains_itself_and_takes_its_own_default),
          cmocka_unit_test(every_sql_table_is_strict_keyed_and_described),
          cmocka_unit_test(the_schema_refuses_what_the_descriptions_refuse),
          cmocka_unit_test(no_screen_takes_a_key_that_all_share))
