#include "cli/plan_commands.h"

#include "app/rota/week_solve.h"
#include "app/whatif.h"
#include "cli/commands.h"
#include "cli/print.h"
#include "data/parse.h"
#include "io/file.h"
#include "io/model_file.h"

#include <math.h>

static void add_json_lines(Json *json, const char *key, const Lines *lines) {
    json_open(json, key, '[');
    for (int at = 0; at < lines->count; at++)
        json_string(json, NULL, lines->items[at]);
    json_close(json, ']');
}

static void add_result_json(Json *json, const Solve *solve, const SolveResult *result,
                            double seconds) {
    const double objective = result->saved ? result->score.objective : NAN;
    json_string(json, "planner", solve->space->planner->name);
    json_string(json, "method", solve->method->name);
    json_string(json, "status", status_names[result->status]);
    json_flag(json, "proven_impossible", result->impossible);
    json_number(json, "objective", objective);
    json_number(json, "bound", result->bound);
    json_number(json, "gap_percent", score_gap_percent(objective, result->bound));
    json_number(json, "seconds", seconds);
    json_number(json, "first_plan_seconds", result->first_seconds);
    add_json_lines(json, "broken", &result->broken);
    add_json_lines(json, "warnings", &result->warnings);
}

static void print_result_json(const Call *call, const Solve *solve, const SolveResult *result) {
    Json json = {0};
    json_open(&json, NULL, '{');
    add_result_json(&json, solve, result, clock_seconds() - call->began);
    json_close(&json, '}');
    print_json(&json);
}

static ExitStatus exit_status_of(const SolveResult *result) {
    return result->status == STATUS_OPTIMAL || result->status == STATUS_FEASIBLE
               ? EXIT_DONE
               : EXIT_NO_VALID_PLAN;
}

static void print_result(const SolveResult *result) {
    print_line("%s", text_string(&result->summary));
    for (int at = 0; at < result->broken.count; at++)
        print_line("  %s", result->broken.items[at]);
    for (int at = 0; at < result->warnings.count; at++)
        print_notice("Warning: %s", result->warnings.items[at]);
}

ExitStatus plan_commands_solve(Call *call, const Planner *planner, const Record *options,
                               bool json) {
    print_begin_progress();
    Solve *solve = solve_start(&call->app, planner, options, call->began, &call->error);
    if (!solve)
        return EXIT_REFUSED;
    while (!job_wait(solve->job, PRINT_REDRAW_SECONDS)) {
        const JobState state = job_state(solve->job, NULL);
        const Label standing = state.has_plan
                                   ? workspace_standing(planner, &state.score, state.bound)
                                   : label_format("searching");
        if (print_progress(state.progress, label_format("%s; Ctrl-C keeps it", standing.text).text))
            break;
    }
    print_end_progress();

    SolveResult result;
    ExitStatus status = EXIT_REFUSED;
    if (solve_finish(&call->app, solve, &result, &call->error)) {
        if (json)
            print_result_json(call, solve, &result);
        else
            print_result(&result);
        status = exit_status_of(&result);
    }
    solve_result_free(&result);
    solve_free(solve);
    return status;
}

static void print_weeks_json(const Call *call, const WeekSolve *weeks, const WeekResults *results) {
    Json json = {0};
    json_open(&json, NULL, '{');
    add_result_json(&json, weeks->solves[0], &results->sum, clock_seconds() - call->began);
    json_number(&json, "changes", results->sum.changes);
    json_open(&json, "weeks", '[');
    for (int at = 0; at < results->count; at++) {
        const Solve *solve = weeks->solves[at];
        json_open(&json, NULL, '{');
        json_string(&json, "week", date_iso(solve->space->week->first).text);
        add_result_json(&json, solve, &results->items[at], job_state(solve->job, NULL).seconds);
        json_number(&json, "changes", results->items[at].changes);
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_close(&json, '}');
    print_json(&json);
}

static void print_weeks(const WeekResults *results) {
    for (int at = 0; at < results->count; at++)
        print_result(&results->items[at]);
    if (results->count > 1)
        print_line("%s", text_string(&results->sum.summary));
    if (results->sum.saved)
        print_line("Staff and schedulers see a draft once it is published.");
}

static ExitStatus solve_weeks(Call *call) {
    print_begin_progress();
    WeekSolve *weeks =
        week_solve_start(&call->app, &call->options, false, call->began, &call->error);
    if (!weeks)
        return EXIT_REFUSED;
    do {
        const Solve *solve = week_solve_current(weeks);
        const Label note = label_format("week of %s; Ctrl-C keeps those so far",
                                        date_label(solve->space->week->first).text);
        while (!job_wait(solve->job, PRINT_REDRAW_SECONDS))
            if (print_progress(week_solve_progress(weeks), note.text))
                week_solve_stop(weeks);
    } while (week_solve_advance(weeks));
    print_end_progress();

    WeekResults results;
    ExitStatus status = EXIT_REFUSED;
    if (week_solve_finish(&call->app, weeks, &results, &call->error)) {
        if (record_flag(&call->options, "json"))
            print_weeks_json(call, weeks, &results);
        else
            print_weeks(&results);
        status = exit_status_of(&results.sum);
    }
    week_results_free(&results);
    week_solve_free(weeks);
    return status;
}

static bool has_dated_weeks(const Planner *planner) {
    return fields_find(planner->solve_options, "week") != NONE;
}

static ExitStatus run_solve(Call *call) {
    if (has_dated_weeks(call->planner) && record_has(&call->options, "week"))
        return solve_weeks(call);
    if (has_dated_weeks(call->planner) && record_int(&call->options, "weeks") > 1)
        return MISUSE(call, "--weeks needs --week with a date in the first of them");
    return plan_commands_solve(call, call->planner, &call->options,
                               record_flag(&call->options, "json"));
}

static Workspace *load(Call *call) {
    return workspace_load_chosen(&call->app, call->planner, &call->options, &call->error);
}

static ExitStatus run_check(Call *call) {
    Workspace *space = load(call);
    if (!space)
        return EXIT_REFUSED;
    Lines broken = {0}, warnings = {0};
    if (space->next_step)
        lines_add(&warnings, "%s", space->next_step);
    if (space->out_of_date)
        lines_add(&warnings, "The data has changed since the working plan was made. Solve again.");
    findings_to_lines(&space->findings, &broken, &warnings);

    if (record_flag(&call->options, "json")) {
        Json json = {0};
        json_open(&json, NULL, '{');
        add_json_lines(&json, "broken", &broken);
        add_json_lines(&json, "warnings", &warnings);
        json_close(&json, '}');
        print_json(&json);
    } else {
        for (int at = 0; at < broken.count; at++)
            print_line("%s", broken.items[at]);
        if (broken.count == 0)
            print_line(space->has_plan ? "The data and the working plan keep every rule."
                                       : "The data breaks no rule. There is no plan yet.");
        for (int at = 0; at < warnings.count; at++)
            print_notice("Warning: %s", warnings.items[at]);
    }
    const ExitStatus status = broken.count ? EXIT_NO_VALID_PLAN : EXIT_DONE;
    lines_free(&broken);
    lines_free(&warnings);
    workspace_free(space);
    return status;
}

static bool write_model(const Workspace *space, const char *path, Error *error) {
    const Planner *planner = space->planner;
    if (space->next_step)
        return FAIL(error, "There is nothing to model. %s", space->next_step);
    const char *obstacle = planner->model_obstacle ? planner->model_obstacle(space->problem) : NULL;
    if (obstacle)
        return FAIL(error, "%s", obstacle);
    Model model = {0};
    Text text = {0};
    planner->build_model(space->problem, &model);
    (file_has_extension(path, ".lp") ? model_to_lp : model_to_mps)(&model, &text);
    const bool written = file_write(path, &text, false, error);
    if (written)
        print_line("Wrote %s: %s and %s.", path,
                   label_count(model.column_count, "variable", "variables").text,
                   label_count(model.row_count, "constraint", "constraints").text);
    text_free(&text);
    model_free(&model);
    return written;
}

static ExitStatus run_model(Call *call) {
    const char *path = call->operands[1];
    if (!file_has_extension(path, ".lp") && !file_has_extension(path, ".mps"))
        return MISUSE(call, "the name \"%s\" must end in .lp or .mps", path);
    Workspace *space = load(call);
    const bool done = space && write_model(space, path, &call->error);
    workspace_free(space);
    return exit_unless(done);
}

static ExitStatus run_generate(Call *call) {
    if (!solve_generate(&call->app, call->planner, &call->options, &call->error))
        return EXIT_REFUSED;
    print_line("Generated %s from fictional data. `echoplan undo` brings back what was there.",
               workspace_title(call->planner, app_day(&call->app, &call->options)).text);
    return EXIT_DONE;
}

static void print_trials_json(const WhatIf *whatif) {
    Json json = {0};
    json_open(&json, NULL, '[');
    for (int at = 0; at < whatif->scenarios.count; at++) {
        const Trial *trial = &whatif->trials[at];
        json_open(&json, NULL, '{');
        json_string(&json, "change", trial->scenario->label);
        json_string(&json, "status",
                    trial->state.finished ? status_names[trial->state.status] : NULL);
        json_number(&json, "objective", trial->state.has_plan ? trial->state.score.objective : NAN);
        json_number(&json, "gain", trial->gain);
        json_flag(&json, "uncertain", trial->uncertain);
        json_string(&json, "summary", trial->summary);
        json_close(&json, '}');
    }
    json_close(&json, ']');
    print_json(&json);
}

static const Scenario *find_scenario(const WhatIf *whatif, const char *typed, Error *error) {
    Lines labels = {0};
    for (int at = 0; at < whatif->scenarios.count; at++)
        lines_add(&labels, "%s", whatif->scenarios.items[at].label);
    const int at = parse_name("change", typed, &labels, error);
    lines_free(&labels);
    return at == NONE ? NULL : &whatif->scenarios.items[at];
}

static ExitStatus run_whatif(Call *call) {
    if (record_flag(&call->options, "data_only") && !record_has(&call->options, "apply"))
        return MISUSE(call, "--data-only needs --apply with the name of a change");
    print_begin_progress();
    WhatIf *whatif = whatif_start(&call->app, call->planner, &call->options, &call->error);
    const char *wanted = record_text(&call->options, "apply");
    const Scenario *chosen = whatif && *wanted ? find_scenario(whatif, wanted, &call->error) : NULL;
    bool done = whatif && (chosen || !*wanted);
    while (done && !whatif_advance(whatif, PRINT_REDRAW_SECONDS))
        if (print_progress(whatif_progress(whatif),
                           whatif->trials[whatif->current].scenario->label))
            whatif_stop(whatif);
    print_end_progress();

    for (int at = 0; done && at < whatif->scenarios.count; at++)
        if (whatif->trials[at].scenario == chosen)
            done = whatif_apply(&call->app, whatif, &whatif->trials[at],
                                record_flag(&call->options, "data_only"), &call->error);
    if (done && record_flag(&call->options, "json")) {
        print_trials_json(whatif);
    } else if (done) {
        Report report = {0};
        whatif_report(whatif, &report);
        if (chosen)
            report_paragraph(&report, "Applied: %s.", chosen->label);
        print_report(&report, false);
    }
    whatif_free(whatif);
    return exit_unless(done);
}

static const Field *options_for_day(const Planner *planner, Arena *arena) {
    static const Field date[] = {DATE_OPTION, {0}};
    (void)arena;
    return planner->daily ? date : NULL;
}

static const Field *options_for_plan(const Planner *planner, Arena *arena) {
    static const Field week[] = {WEEK_OPTION, {0}};
    return has_dated_weeks(planner) ? week : options_for_day(planner, arena);
}

static const Field *options_for_generate(const Planner *planner, Arena *arena) {
    return fields_join(arena, options_for_day(planner, arena), planner->generate_options);
}

static const Field json_option[] = {JSON_OPTION, {0}};

const Command plan_commands[] = {
    {"solve", "PLANNER",
     "Makes a plan and saves it as the working plan. Ctrl-C keeps the best one so far.",
     "solve echo --time 10", 1, 1, .options = json_option, .planner_options = solve_fields,
     .run = run_solve},
    {"check", "PLANNER",
     "Lists the rules that the data or the working plan break. It exits with 3 if there are any.",
     "check echo", 1, 1, .options = json_option, .planner_options = options_for_plan,
     .run = run_check},
    {"whatif", "PLANNER", "Tries changes on copies and ranks them by what they gain.",
     "whatif echo --time 1", 1, 1,
     .options =
         (const Field[]){
             {"apply", FIELD_TEXT, .optional = true, .placeholder = "CHANGE",
              .help = "Makes the change of this name, and keeps its plan."},
             {"data_only", FIELD_FLAG, .fallback = "no",
              .help = "With --apply: change the data, but leave the working plan as it is."},
             JSON_OPTION,
             {0}},
     .planner_options = whatif_fields, .run = run_whatif},
    {"model", "PLANNER FILE",
     "Writes the integer programme for another solver. FILE ends in .lp (CPLEX LP format) or .mps "
     "(free MPS, always minimising).",
     "model echo week.lp", 2, 2, .planner_options = options_for_plan, .run = run_model},
    {"generate", "PLANNER",
     "Replaces a planner's data with a fictional draw of its paper's recipe.",
     "generate echo --seed 1", 1, 1, DATABASE_CREATED,
     .options = (const Field[]){{"seed", FIELD_INTEGER, .max = 1e15, .fallback = "1",
                                 .help = "Which draw to make."},
                                {0}},
     .planner_options = options_for_generate, .run = run_generate},
    {0},
};
