/* Weighing the roster: named plans, the gain from a free solve, and what limits the week. */
#include "screens/roster/roster.h"

#include "app/echo/bottlenecks.h"
#include "app/echo/named_plans.h"
#include "echo/edit/tables.h"
#include "screens/roster/compare.h"
#include "widgets/dialog.h"
#include "widgets/form.h"
#include "widgets/pager.h"
#include "widgets/picker.h"
#include "widgets/wait.h"

static void keep(Ui *ui, const View *view, const Rows *plans) {
    Label name = {{0}};
    Error error;
    if (!form_ask(ui, "Keep the working plan", named_plans_table.fields, &name))
        return;
    const bool taken = named_plans_find(plans, name.text) != NULL;
    if ((!taken ||
         dialog_confirm(ui, "Replace", "There is a plan named %s. Replace it?", name.text)) &&
        ui_check(ui, named_plan_keep(ui->app, plan_screen_stored(view), name.text, taken, &error),
                 &error))
        ui_say(ui, "Kept the working plan as %s.", name.text);
}

static void list_plans(const Rows *plans, Picker *picker) {
    for (int at = 0; at < plans->count; at++) {
        const Record *plan = &plans->items[at];
        picker_add(picker, record_text(plan, "name"),
                   label_format("%s: %s", date_label(record_int(plan, "kept_on")).text,
                                record_text(plan, "figures"))
                       .text);
    }
}

/* NULL stands for the working plan. */
static void compare(Ui *ui, const char *left, const char *right) {
    Comparison comparison = {0};
    Error error;
    if (ui_check(ui, compare_named(ui->app, left, right, &comparison, &error), &error))
        compare_open(ui, &comparison);
    compare_free(&comparison);
}

static void compare_with_another(Ui *ui, const Rows *plans, const char *name) {
    Picker picker = {.title = "Compare with"};
    list_plans(plans, &picker);
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE)
        compare(ui, name, record_text(&plans->items[chosen], "name"));
}

static void use_plan(Ui *ui, const Rows *plans, const char *name) {
    enum { WITH_WORKING, WITH_ANOTHER, RESTORE, DELETE };
    Picker picker = {.title = name};
    picker_add(&picker, "Compare with the working plan", NULL);
    picker_add(&picker, "Compare with another named plan", NULL);
    picker_add(&picker, "Restore it as the working plan", NULL);
    picker_add(&picker, "Delete it", NULL);
    const int chosen = picker_run(ui, &picker, NULL);
    Error error;
    if (chosen == WITH_WORKING)
        compare(ui, name, NULL);
    else if (chosen == WITH_ANOTHER)
        compare_with_another(ui, plans, name);
    else if (chosen == RESTORE && ui_check(ui, named_plan_restore(ui->app, name, &error), &error))
        ui_say_undoable(ui, "%s is now the working plan", name);
    else if (chosen == DELETE && ui_check(ui, named_plan_delete(ui->app, name, &error), &error))
        ui_say_undoable(ui, "Deleted the plan %s", name);
}

static void choose_plan(Ui *ui, View *view) {
    Arena arena = {0};
    Rows plans = rows_new(&arena, &named_plans_table);
    Error error;
    if (ui_check(ui, named_plans_list(ui->app, &plans, &error), &error)) {
        Picker picker = {.title = "Named plans"};
        picker_add(&picker, "(keep)",
                   plan_screen_stored(view)->has_plan ? "Give the working plan a name"
                                                      : "There is no working plan yet")
            ->refused = !plan_screen_stored(view)->has_plan;
        list_plans(&plans, &picker);
        const int chosen = picker_run(ui, &picker, NULL);
        if (chosen == 0)
            keep(ui, view, &plans);
        else if (chosen != NONE)
            use_plan(ui, &plans, record_text(&plans.items[chosen - 1], "name"));
    }
    arena_free(&arena);
}

static void compare_with_free(Ui *ui, View *view) {
    (void)view;
    Arena arena = {0};
    const Record options = record_new(&arena, solve_limit_fields(&arena));
    Comparison comparison = {0};
    Error error;
    if (ui_check(ui, compare_with_free_solve(ui->app, solve_limits(&options), &comparison, &error),
                 &error))
        compare_open(ui, &comparison);
    compare_free(&comparison);
    arena_free(&arena);
}

static void show_limits(Ui *ui, View *view) {
    (void)view;
    Error error;
    Bottlenecks *limits = bottlenecks_start(ui->app, &error);
    if (limits && wait_for_job(ui, "What limits us", limits->job)) {
        Report report = {0};
        bottlenecks_report(limits, &report);
        pager_show(ui, &report);
    }
    ui_check(ui, limits != NULL, &error);
    bottlenecks_free(limits);
}

/* These are about the usual week. */
static bool can_keep(const Ui *ui, const View *view) {
    return plan_screen_is_undated(ui, view) && plan_screen_can_edit(ui, view);
}

static bool can_compare(const Ui *ui, const View *view) {
    return plan_screen_is_undated(ui, view) && plan_screen_can_edit_plan(ui, view);
}

static bool has_limits(const Ui *ui, const View *view) {
    return plan_screen_is_undated(ui, view) && plan_screen_is_ready(ui, view);
}

const Action roster_plan_actions[] = {
    {'K', "plans", "Keeps the plan under a name; compares or restores named ones.", choose_plan,
     can_keep},
    {'b', "free solve", "Shows beside your timetable what a free solve gains.", compare_with_free,
     can_compare},
    {'L', "limits", "Shows what one more hour of each person and lab is worth.", show_limits,
     has_limits},
    {0},
};
