#include "app/solve.h"

#include "data/common.h"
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
    if (space->next_step)
        return FAIL(error, "There is nothing to plan. %s", space->next_step);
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

Solve *solve_start(const App *app, const Planner *planner, const Record *options, double began,
                   Error *error) {
    static const Method give_up = {"none", "", report_contradiction};
    const double loading_began = clock_seconds();
    if (!store_require_change(app->store, planner->tables[0], error))
        return NULL;
    Workspace *space = workspace_load(app, planner, app_day(app, options), error);
    if (!space)
        return NULL;
    const Method *method = planner_method(planner, record_text(options, "method"));
    if (!can_start(space, method, error)) {
        workspace_free(space);
        return NULL;
    }
    Solve *solve = heap_resize(NULL, sizeof *solve);
    *solve =
        (Solve){.space = space, .method = method, .options = record_copy(&space->arena, options)};
    solve->options.fields = fields_join(&space->arena, options->fields, NULL);

    JobSettings settings = solve_limits(options);
    settings.seconds = seconds_to_search(settings.seconds, began, loading_began);
    settings.options = &solve->options;
    settings.start = space->has_plan ? space->plan : NULL;
    solve->job = job_start(planner, workspace_obstacle(space) ? &give_up : method, space->problem,
                           &settings);
    const Findings findings = workspace_data_findings(space);
    if (findings_first(&findings, FINDING_SHORT))
        job_prove_impossible(solve->job);
    return solve;
}

/* Carries the plan over by names, since rows may have come and gone. */
static void refit(const Solve *solve, const void *best, Workspace *current) {
    const Planner *planner = current->planner;
    Dataset *carried = dataset_copy(current->data);
    dataset_clear_plan(carried);
    planner->write_plan(solve->space->problem, best, carried);
    dataset_drop_orphans(carried);
    Findings ignored = {0};
    planner->read_plan(current->problem, carried, current->plan, &ignored);
    planner->fit_plan(current->problem, current->plan);
    findings_free(&ignored);
    dataset_free(carried);
}

/* Puts the solve's plan in place of the working one, in memory, and judges it. */
static bool adopt(const Solve *solve, const void *best, Workspace *current, SolveResult *result,
                  Error *error) {
    const Workspace *old = solve->space;
    result->refitted = old->fingerprint.inputs != current->fingerprint.inputs ||
                       old->fingerprint.pins != current->fingerprint.pins ||
                       !record_equal(&old->data->settings, &current->data->settings);
    current->plan = current->planner->new_plan(current->problem, &current->arena);
    if (result->refitted)
        refit(solve, best, current);
    else
        current->planner->copy_plan(current->problem, current->plan, best);
    workspace_judge(current);
    const Finding *fault = findings_first(&current->findings, FINDING_BROKEN);
    return !fault || FAIL(error, "The plan was not saved, because %s: %s Solve again.",
                          result->refitted ? "the data has changed meanwhile" : "it breaks a rule",
                          fault->text);
}

/* `altered`: the plan is no longer the one that the method found. */
static void grade(const Workspace *current, bool altered, SolveResult *result) {
    result->score = current->score;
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
    text_format(summary, "Planned %s: %s; ", workspace_title(current->planner, current->day).text,
                workspace_standing(current->planner, &result->score, result->bound).text);
    current->planner->summarise(current->problem, current->plan, summary);
    text_add(summary, ".");
    if (result->refitted)
        text_add(summary, " The data changed meanwhile, so the plan was fitted to it; solve again "
                          "for the best one.");
    else if (result->status == STATUS_SHORT && state->status == STATUS_SHORT)
        explain_shortfall(current->planner, state, summary);
    if (!result->refitted)
        explain_early_end(state, summary);
}

static bool store_marks(const App *app, const Dataset *marks, Date day, Error *error) {
    for (int at = 0; at < marks->table_count; at++)
        if (marks->tables[at].count > 0 &&
            !rows_replace(app->store, &marks->tables[at], day, error))
            return false;
    return true;
}

static bool replace_plan(const App *app, const Solve *solve, const void *best,
                         const JobState *state, Workspace *current, SolveResult *result,
                         Error *error) {
    const void *replaced = current->plan;
    if (!adopt(solve, best, current, result, error))
        return false;
    const Planner *planner = current->planner;
    Dataset *marks = dataset_new(planner->tables, planner->settings, current->day);
    Text note = {0};
    const bool edited =
        planner->keep_hand_edits && planner->keep_hand_edits(current->problem, current->data,
                                                             replaced, current->plan, marks, &note);
    if (edited)
        workspace_judge(current);
    grade(current, result->refitted || edited, result);
    summarise(current, state, result);
    text_add(&result->summary, text_string(&note));
    current->bound = result->bound;
    current->method = label_format("%s", solve->method->name);
    const bool stored =
        workspace_store_plan(app, current, error) && store_marks(app, marks, current->day, error);
    text_free(&note);
    dataset_free(marks);
    return stored;
}

static bool save(const App *app, const Solve *solve, const void *best, const JobState *state,
                 SolveResult *result, Error *error) {
    const Planner *planner = solve->space->planner;
    if (!action_begin(app->store, error))
        return false;
    Workspace *current = workspace_load(app, planner, solve->space->day, error);
    const bool done = current && replace_plan(app, solve, best, state, current, result, error);
    workspace_free(current);
    return action_end(app->store, done, error, "Solved %s: %s",
                      workspace_title(planner, solve->space->day).text,
                      workspace_standing(planner, &result->score, result->bound).text);
}

bool solve_finish(const App *app, Solve *solve, SolveResult *result, Error *error) {
    Workspace *space = solve->space;
    job_stop(solve->job);
    while (!job_wait(solve->job, 1))
        continue;
    void *best = space->planner->new_plan(space->problem, &space->arena);
    const JobState state = job_state(solve->job, best);
    *result = (SolveResult){.status = state.status,
                            .bound = state.bound,
                            .first_seconds = state.first_seconds,
                            .impossible = state.impossible};
    if (state.has_plan) {
        result->saved = save(app, solve, best, &state, result, error);
        return result->saved;
    }
    const Findings findings = workspace_data_findings(space);
    findings_to_lines(&findings, &result->broken, &result->warnings);
    if (*state.obstacle.text)
        lines_add(&result->broken, "%s", state.obstacle.text);
    text_add(&result->summary,
             state.impossible
                 ? "No plan can keep every rule (proven). The working plan is unchanged."
                 : "No plan was found in time. Allow more time or use the method auto.");
    return true;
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
