/* Keeping and comparing echo plans, and asking what limits them. */
#include "app/echo/bottlenecks.h"
#include "app/echo/compare.h"
#include "app/echo/named_plans.h"
#include "app/solve.h"
#include "cli/commands.h"
#include "cli/print.h"
#include "data/common.h"
#include "data/parse.h"
#include "echo/edit/tables.h"
#include "echo/plan.h"
#include "echo/planner.h"

static void print_plans_json(const Rows *plans) {
    Json json = {0};
    json_open(&json, NULL, '[');
    for (int at = 0; at < plans->count; at++) {
        json_open(&json, NULL, '{');
        json_string(&json, "name", record_text(&plans->items[at], "name"));
        json_string(&json, "kept_on", record_text(&plans->items[at], "kept_on"));
        json_string(&json, "summary", record_text(&plans->items[at], "figures"));
        json_close(&json, '}');
    }
    json_close(&json, ']');
    print_json(&json);
}

static void print_plans(const Rows *plans) {
    Report report = {0};
    if (plans->count == 0)
        report_paragraph(&report, NO_NAMED_PLANS);
    else
        report_table(&report, "Plan|Kept on|On that day");
    for (int at = 0; at < plans->count; at++) {
        report_cell(&report, "%s", record_text(&plans->items[at], "name"));
        report_cell(&report, "%s", record_text(&plans->items[at], "kept_on"));
        report_cell(&report, "%s", record_text(&plans->items[at], "figures"));
    }
    print_report(&report, false);
}

static bool list_plans(Call *call) {
    Rows plans = rows_new(&call->arena, &named_plans_table);
    if (!named_plans_list(&call->app, &plans, &call->error))
        return false;
    (record_flag(&call->options, "json") ? print_plans_json : print_plans)(&plans);
    return true;
}

static bool keep_plan(Call *call, const char *name) {
    Workspace *space = workspace_load(&call->app, &echo_planner, NO_DATE, &call->error);
    const bool kept = space && named_plan_keep(&call->app, space, name,
                                               record_flag(&call->options, "force"), &call->error);
    workspace_free(space);
    return kept;
}

static ExitStatus run_plans(Call *call) {
    enum { LIST, KEEP, RESTORE, DELETE };
    Lines verbs = {0};
    lines_split(&verbs, "list keep restore delete", " ");
    const int verb =
        call->operand_count ? parse_name("action", call->operands[0], &verbs, &call->error) : LIST;
    lines_free(&verbs);
    if (verb == NONE)
        return EXIT_USAGE;
    const bool has_name = call->operand_count == 2;
    if (has_name == (verb == LIST))
        return MISUSE(call, "plans %s %s", call->operands[0],
                      has_name ? "takes no name" : "needs the NAME of a plan");
    if (verb == LIST)
        return exit_unless(list_plans(call));

    const char *name = call->operands[1];
    if (!(verb == KEEP      ? keep_plan(call, name)
          : verb == RESTORE ? named_plan_restore(&call->app, name, &call->error)
                            : named_plan_delete(&call->app, name, &call->error)))
        return EXIT_REFUSED;
    print_line(verb == KEEP      ? "Kept the working plan as %s."
               : verb == RESTORE ? "%s is now the working plan. `echoplan undo` takes that back."
                                 : "Deleted the plan %s. `echoplan undo` brings it back.",
               name);
    return EXIT_DONE;
}

static void add_figures_json(Json *json, const char *key, const char *name, PlanFigures figures) {
    json_open(json, key, '{');
    json_string(json, "name", name);
    json_number(json, "objective", figures.value);
    json_number(json, "echoes", figures.echoes);
    json_number(json, "covered_percent", figures.covered_percent);
    json_number(json, "overtime_minutes", figures.overtime_minutes);
    json_flag(json, "keeps_rules", figures.keeps_rules);
    json_close(json, '}');
}

static void add_side_json(Json *json, const char *key, const Comparison *comparison, int side) {
    add_figures_json(json, key, comparison->names[side].text,
                     compare_figures(comparison->sides[side]));
}

static void print_comparison_json(const Comparison *comparison) {
    const EchoProblem *problem = comparison->sides[LEFT_PLAN]->problem;
    Json json = {0};
    json_open(&json, NULL, '{');
    if (comparison->is_free_solve)
        add_figures_json(&json, "practice", "Practice", comparison->practice);
    add_side_json(&json, "left", comparison, LEFT_PLAN);
    add_side_json(&json, "right", comparison, RIGHT_PLAN);
    json_open(&json, "changed", '[');
    for (int slot = 0; slot < problem->slot_count; slot++) {
        if (!compare_differs(comparison, slot))
            continue;
        json_open(&json, NULL, '{');
        json_string(&json, "shift", problem->shifts[problem->slots[slot].shift].name);
        json_string(&json, "lab", problem->labs[problem->slots[slot].lab].name);
        json_string(&json, "left", compare_holder(comparison, LEFT_PLAN, slot));
        json_string(&json, "right", compare_holder(comparison, RIGHT_PLAN, slot));
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_close(&json, '}');
    print_json(&json);
}

static void print_comparison(const Call *call, const Comparison *comparison) {
    if (record_flag(&call->options, "json")) {
        print_comparison_json(comparison);
        return;
    }
    Report report = {0};
    compare_report(comparison, &report);
    print_report(&report, record_flag(&call->options, "html"));
}

static ExitStatus run_compare(Call *call) {
    Comparison comparison = {0};
    const bool done = compare_named(&call->app, call->operands[0],
                                    call->operand_count > 1 ? call->operands[1] : NULL, &comparison,
                                    &call->error);
    if (done)
        print_comparison(call, &comparison);
    compare_free(&comparison);
    return exit_unless(done);
}

static ExitStatus run_gain(Call *call) {
    Comparison comparison = {0};
    print_begin_progress();
    bool done = compare_with_free_solve(&call->app, solve_limits(&call->options), &comparison,
                                        &call->error);
    while (done && !compare_advance(&comparison, PRINT_REDRAW_SECONDS))
        if (print_progress(job_state(comparison.job, NULL).progress, "solving freely"))
            job_stop(comparison.job);
    print_end_progress();
    done = done && compare_has_free_plan(&comparison, &call->error);
    if (done && record_has(&call->options, "keep"))
        done = named_plan_keep(&call->app, comparison.sides[RIGHT_PLAN],
                               record_text(&call->options, "keep"),
                               record_flag(&call->options, "force"), &call->error);
    if (done)
        print_comparison(call, &comparison);
    compare_free(&comparison);
    return exit_unless(done);
}

static void print_limits_json(const Bottlenecks *limits) {
    const EchoProblem *problem = limits->space->problem;
    const EchoPrices *prices = &limits->prices;
    Json json = {0};
    json_open(&json, NULL, '{');
    json_flag(&json, "without_minimums", limits->without_minimums);
    json_open(&json, "specialists", '[');
    for (int at = 0; at < problem->specialist_count; at++) {
        json_open(&json, NULL, '{');
        json_string(&json, "specialist", problem->specialists[at].name);
        json_number(&json, "one_more_hour", prices->one_more_hour[at]);
        json_number(&json, "one_more_overtime_hour", prices->one_more_overtime[at]);
        json_number(&json, "one_less_required_hour", prices->one_less_hour[at]);
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_open(&json, "labs", '[');
    for (int at = 0; at < problem->lab_count; at++) {
        json_open(&json, NULL, '{');
        json_string(&json, "lab", problem->labs[at].name);
        json_number(&json, "one_more_hour", prices->one_more_lab_hour[at]);
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_open(&json, "demand", '[');
    for (int at = 0; at < problem->demand_count; at++) {
        const EchoDemand *demand = &problem->demands[at];
        json_open(&json, NULL, '{');
        json_string(&json, "echo_type", problem->types[demand->type]);
        json_string(&json, "patients",
                    demand->hospital == NONE ? OUTPATIENT : problem->hospitals[demand->hospital]);
        json_number(&json, "one_less_required", prices->one_less_required[at]);
        json_number(&json, "one_more_asked", prices->one_more_asked[at]);
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_close(&json, '}');
    print_json(&json);
}

static ExitStatus run_limits(Call *call) {
    Bottlenecks *limits = bottlenecks_start(&call->app, &call->error);
    if (!limits)
        return EXIT_REFUSED;
    while (!job_wait(limits->job, 1))
        continue;
    if (record_flag(&call->options, "json")) {
        print_limits_json(limits);
    } else {
        Report report = {0};
        bottlenecks_report(limits, &report);
        print_report(&report, record_flag(&call->options, "html"));
    }
    bottlenecks_free(limits);
    return EXIT_DONE;
}

#define FORCE_OPTION                                                                               \
    { "force", FIELD_FLAG, .fallback = "no", .help = "Replace a plan of the same name." }

static const Field output_options[] = {HTML_OPTION, JSON_OPTION, {0}};

const Command compare_commands[] = {
    {"plans", "[ACTION NAME]",
     "Lists the named echo plans. With the ACTION keep it gives the working plan a name, restore "
     "makes a named plan the working one, and delete removes it.",
     "plans keep Winter", 0, 2, .options = (const Field[]){FORCE_OPTION, JSON_OPTION, {0}},
     .run = run_plans},
    {"compare", "NAME [NAME]",
     "Shows two named echo plans side by side. With one name, the other is the working plan.",
     "compare Winter Summer", 1, 2, .options = output_options, .run = run_compare},
    {"gain", "",
     "Shows what a free solve gains over your echo roster. The solve ignores the pins, and the "
     "working plan stays as it is.",
     "gain --time 5 --keep Proposal",
     .options = (const Field[]){SOLVE_LIMIT_FIELDS,
                                {"keep", FIELD_NAME, .optional = true,
                                 .help = "Keep the free solve's plan under this name."},
                                FORCE_OPTION,
                                HTML_OPTION,
                                JSON_OPTION,
                                {0}},
     .run = run_gain},
    {"limits", "",
     "Shows what limits the echo week. It lists what one more hour of each specialist and lab, and "
     "each demand minimum, is worth.",
     "limits", .options = output_options, .run = run_limits},
    {0},
};
