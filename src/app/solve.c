#include "app/solve.h"

#include "app/rota/dated.h"
#include "data/common.h"
#include "echo/edit/typed_counts.h"
#include "store/history.h"
#include "store/rows.h"

#include <math.h>

/* Of a search that was given no time. */
static const double LONGEST_SECONDS = 10;

Field *solve_limit_fields(Arena *arena) {
    const Field limits[] = {SOLVE_LIMIT_FIELDS, {0}};
    return fields_join(arena, limits, NULL);
}

JobSettings solve_limits(const Record *options) {
    return (JobSettings){
        .seconds = record_number_or(options, "time", LONGEST_SECONDS),
        .until_done = !record_has(options, "time"),
        .iterations = (long)record_number(options, "iterations"),
        .seed = (uint64_t)record_number(options, "seed"),
        .threads =
            record_has(options, "threads") ? record_int(options, "threads") : job_core_count(),
    };
}

const Field *solve_fields(const Planner *planner, Arena *arena) {
    const char **names = NULL;
    int count = 0;
    Text help = {0};
    for (const Method *method = planner->methods; method->name; method++) {
        *APPEND(arena, names, count) = method->name;
        text_separate(&help, " ");
        text_format(&help, "%s: %s", method->name, method->help);
    }
    *APPEND(arena, names, count) = NULL;
    const Field method[] = {{"method", FIELD_CHOICE, .choices = names, .fallback = "auto",
                             .help = text_finish(&help, arena)},
                            {0}};
    const Field date[] = {DATE_OPTION, {0}};
    /* What most users need comes before the method, and what few do after it. */
    const Field *limits = solve_limit_fields(arena);
    const Field time[] = {limits[0], {0}};
    Field *fields = fields_join(arena, planner->daily ? date : NULL, planner->solve_options);
    fields = fields_join(arena, fields_join(arena, fields, time), method);
    return fields_join(arena, fields_join(arena, fields, planner->method_options), limits + 1);
}

static void report_contradiction(Job *job, const void *problem) {
    (void)problem;
    job_prove_impossible(job);
}

static bool can_start(const Workspace *space, const Method *method, Error *error) {
    if (!workspace_has_work(space, error))
        return false;
    if (method->needs_plan && !space->has_plan)
        return FAIL(error,
                    "The method %s builds on the working plan, and there is none. Import or enter "
                    "one, or use the method auto.",
                    method->name);
    if (method->accepts && !method->accepts(space->problem, error))
        return FAIL(error, "The method %s %s", method->name, error->message);
    return true;
}

/* What is left of the limit once the saving is allowed for, which loads, judges and writes all that
 * was just loaded. The search always gets half. */
static double seconds_to_search(double limit, double began, double loading_began) {
    static const double COMMIT_SECONDS = 0.03, LOADS_PER_SAVE = 4;
    const double now = clock_seconds();
    const double saving = COMMIT_SECONDS + LOADS_PER_SAVE * (now - loading_began);
    return fmax(limit / 2, limit - (now - began) - saving);
}

Solve *solve_launch(Workspace *space, const Record *options, double seconds, Error *error) {
    static const Method give_up = {"none", "", report_contradiction};
    const Method *method = planner_method(space->planner, record_text(options, "method"));
    if (!can_start(space, method, error)) {
        workspace_free(space);
        return NULL;
    }
    Solve *solve = heap_resize(NULL, sizeof *solve);
    *solve =
        (Solve){.space = space, .method = method, .options = record_copy(&space->arena, options)};
    solve->options.fields = fields_join(&space->arena, options->fields, NULL);

    JobSettings settings = solve_limits(options);
    settings.seconds = seconds;
    settings.options = &solve->options;
    settings.start = space->has_plan ? space->plan : NULL;
    solve->job = job_start(space->planner, workspace_obstacle(space) ? &give_up : method,
                           space->problem, &settings);
    const Findings findings = workspace_data_findings(space);
    if (findings_first(&findings, FINDING_SHORT))
        job_prove_impossible(solve->job);
    return solve;
}

Solve *solve_start(const App *app, const Planner *planner, const Record *options, double began,
                   Error *error) {
    const double loading_began = clock_seconds();
    Workspace *space = workspace_load_to_edit(app, planner, app_day(app, options), error);
    if (!space)
        return NULL;
    return solve_launch(space, options,
                        seconds_to_search(solve_limits(options).seconds, began, loading_began),
                        error);
}

/* These two carry the plan over by names, since rows may have come and gone. */
static void carry_week_over(const Solve *solve, Workspace *current) {
    const Draft draft = draft_of_plan(solve->space->week, solve->best, NULL, &current->arena);
    draft_to_plan(&draft, current->problem, current->plan);
}

static void carry_over(const Solve *solve, Workspace *current) {
    const Planner *planner = current->planner;
    Dataset *carried = dataset_copy(current->data);
    dataset_clear_plan(carried);
    planner->write_plan(solve->space->problem, solve->best, carried);
    dataset_drop_orphans(carried);
    Findings ignored = {0};
    planner->read_plan(current->problem, carried, current->plan, &ignored);
    findings_free(&ignored);
    dataset_free(carried);
}

/* Puts the solve's plan in place of the working one, in memory, and judges it. */
static bool adopt(const Solve *solve, Workspace *current, SolveResult *result, Error *error) {
    const Workspace *old = solve->space;
    result->refitted = old->fingerprint.inputs != current->fingerprint.inputs ||
                       old->fingerprint.pins != current->fingerprint.pins ||
                       !record_equal(&old->data->settings, &current->data->settings);
    current->plan = current->planner->new_plan(current->problem, &current->arena);
    if (result->refitted) {
        if (current->week)
            carry_week_over(solve, current);
        else
            carry_over(solve, current);
        current->planner->fit_plan(current->problem, current->plan);
    } else {
        current->planner->copy_plan(current->problem, current->plan, solve->best);
    }
    workspace_judge(current);
    const Finding *fault = findings_first(&current->findings, FINDING_BROKEN);
    return !fault || FAIL(error, "The plan was not saved, because %s: %s Solve again.",
                          result->refitted ? "the data has changed meanwhile" : "it breaks a rule",
                          fault->text);
}

/* `altered`: what the method proved does not hold for this plan. */
static void grade(const Workspace *current, bool altered, SolveResult *result) {
    result->score = current->score;
    result->changes = current->week ? echo_changes(current->problem, current->plan) : 0;
    if (score_is_short(&current->score))
        result->status = STATUS_SHORT;
    else if (altered)
        result->status = STATUS_FEASIBLE;
    if (result->refitted || result->status == STATUS_SHORT)
        result->bound = NAN;
    findings_to_lines(&current->findings, &result->broken, &result->warnings);
}

static void explain_shortfall(const Planner *planner, const JobState *state, Text *summary) {
    if (planner->aim && state->impossible)
        text_format(summary, " No plan can %s (proven); this one comes closest of those found.",
                    planner->aim);
    else if (planner->aim)
        text_format(summary, " No way to %s was found; this plan comes closest.", planner->aim);
    else if (state->impossible)
        text_add(
            summary,
            " No plan can meet every minimum (proven); this one misses them least of those found.");
    else
        text_add(
            summary,
            " No plan that meets every minimum was found in time; a longer solve may find one.");
}

static void explain_early_end(const JobState *state, Text *summary) {
    if (state->settled == SETTLED_NOT || state->status == STATUS_OPTIMAL)
        return;
    text_format(summary, " Done after %.1f s: %s.", state->seconds,
                state->settled == SETTLED_CLOSE ? "more search could gain next to nothing"
                                                : "the search had stopped gaining");
}

static void summarise(const Workspace *current, const JobState *state, SolveResult *result) {
    Text *summary = &result->summary;
    text_format(summary, "Planned %s: %s; ", workspace_name(current).text,
                workspace_standing(current->planner, &result->score, result->bound).text);
    current->planner->summarise(current->problem, current->plan, summary);
    if (current->week)
        text_format(summary, ", %s", label_count(result->changes, "change", "changes").text);
    text_add(summary, ".");
    if (result->refitted)
        text_add(summary, " The data changed meanwhile, so the plan was fitted to it; solve again "
                          "for the best one.");
    else if (result->status == STATUS_SHORT && state->status == STATUS_SHORT)
        explain_shortfall(current->planner, state, summary);
    if (!result->refitted)
        explain_early_end(state, summary);
}

static bool store_plan(const App *app, Workspace *current, const Dataset *marks, Error *error) {
    if (current->week)
        return week_store(
            app, current,
            typed_counts_slots(current->problem, marks, current->plan, &current->arena), error);
    if (!workspace_store_plan(app, current, error))
        return false;
    for (int at = 0; at < marks->table_count; at++)
        if (marks->tables[at].count > 0 &&
            !rows_replace(app->store, &marks->tables[at], current->day, error))
            return false;
    return true;
}

static bool replace_plan(const App *app, const Solve *solve, const JobState *state,
                         Workspace *current, SolveResult *result, Error *error) {
    const void *replaced = current->plan;
    if (!adopt(solve, current, result, error))
        return false;
    const Planner *planner = current->planner;
    Dataset *marks = dataset_new(planner->tables, planner->settings, current->day);
    Text note = {0};
    const bool edited =
        planner->keep_hand_edits && planner->keep_hand_edits(current->problem, current->data,
                                                             replaced, current->plan, marks, &note);
    if (edited)
        workspace_judge(current);
    /* A dated week is optimal only if no plan is better after its charges, which the method auto's
     * bound leaves out. */
    const bool is_unproven =
        current->week && solve->method == planner->methods && state->score.charge > SCORE_TOLERANCE;
    grade(current, result->refitted || edited || is_unproven, result);
    summarise(current, state, result);
    text_add(&result->summary, text_string(&note));
    current->bound = result->bound;
    current->method = label_format("%s", solve->method->name);
    const bool stored = store_plan(app, current, marks, error);
    text_free(&note);
    dataset_free(marks);
    return stored;
}

JobState solve_stop(Solve *solve) {
    Workspace *space = solve->space;
    job_stop(solve->job);
    while (!job_wait(solve->job, 1))
        continue;
    if (!solve->best)
        solve->best = space->planner->new_plan(space->problem, &space->arena);
    return job_state(solve->job, solve->best);
}

static void explain_failure(const Workspace *space, const JobState *state, SolveResult *result) {
    const Findings findings = workspace_data_findings(space);
    findings_to_lines(&findings, &result->broken, &result->warnings);
    if (*state->obstacle.text)
        lines_add(&result->broken, "%s", state->obstacle.text);
    if (space->week)
        text_format(&result->summary, "The week of %s: ", date_label(space->week->first).text);
    text_add(&result->summary,
             state->impossible
                 ? "No plan can keep every rule (proven). The working plan is unchanged."
                 : "No plan was found in time. Allow more time or use the method auto.");
}

/* Stops the solve and begins its result, which is complete if there is no plan to save. */
static JobState conclude(Solve *solve, SolveResult *result) {
    const JobState state = solve_stop(solve);
    *result = (SolveResult){.status = state.status,
                            .bound = state.bound,
                            .first_seconds = state.first_seconds,
                            .impossible = state.impossible};
    if (!state.has_plan)
        explain_failure(solve->space, &state, result);
    return state;
}

bool solve_store(const App *app, Solve *solve, Workspace *current, SolveResult *result,
                 Error *error) {
    const JobState state = conclude(solve, result);
    if (!state.has_plan)
        return true;
    result->saved = replace_plan(app, solve, &state, current, result, error);
    return result->saved;
}

bool solve_finish(const App *app, Solve *solve, SolveResult *result, Error *error) {
    const JobState state = conclude(solve, result);
    if (!state.has_plan)
        return true;
    if (!action_begin(app->store, error))
        return false;
    Workspace *current = workspace_reload(app, solve->space, error);
    const bool done = current && replace_plan(app, solve, &state, current, result, error);
    workspace_free(current);
    result->saved =
        action_end(app->store, done, error, "Solved %s: %s", workspace_name(solve->space).text,
                   workspace_standing(solve->space->planner, &result->score, result->bound).text);
    return result->saved;
}

void solve_result_free(SolveResult *result) {
    lines_free(&result->broken);
    lines_free(&result->warnings);
    text_free(&result->summary);
}

void solve_free(Solve *solve) {
    if (!solve)
        return;
    job_free(solve->job);
    workspace_free(solve->space);
    free(solve);
}

bool solve_generate(const App *app, const Planner *planner, const Record *options, Error *error) {
    if (!action_begin(app->store, error))
        return false;
    const Date day = app_day(app, options);
    Dataset *data = dataset_new(planner->tables, planner->settings, day);
    Record common = record_new(&data->arena, common_settings);
    bool done = settings_load(app->store, &common, error);
    COPY(data->settings.cells, common.cells, fields_count(common_settings));
    planner->generate(options, (uint64_t)record_number(options, "seed"), data);
    done = done && dataset_save(app->store, data, error);
    dataset_free(data);
    return action_end(app->store, done, error, "Generated %s with seed %s",
                      workspace_title(planner, day).text, record_text(options, "seed"));
}
