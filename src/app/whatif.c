#include "app/whatif.h"

#include "app/solve.h"
#include "base/number.h"
#include "store/history.h"

#include <math.h>

const Field *whatif_fields(const Planner *planner, Arena *arena) {
    const Field date[] = {DATE_OPTION, {0}};
    Field *limits = solve_limit_fields(arena);
    limits[fields_find(limits, "time")].help =
        "Seconds to search for each change, with all cores. Without it, each core takes a change "
        "and searches until done, for 6 s at most.";
    return fields_join(
        arena, fields_join(arena, planner->daily ? date : NULL, planner->whatif_options), limits);
}

enum { BAR_WIDTH = 10 };
/* Of a change that was given no time. */
static const double LONGEST_SECONDS = 6;
/* How soon a lane that has ended is noticed. */
static const double POLL_SECONDS = 0.02;

static int by_gain(const void *a, const void *b) {
    const Trial *left = a, *right = b;
    if (left->state.has_plan != right->state.has_plan)
        return right->state.has_plan - left->state.has_plan;
    const Score first = left->state.score, second = right->state.score;
    const int order =
        left->state.has_plan ? score_compare(&second, &first, left->space->planner->maximises) : 0;
    return order ? order : COMPARE(left->scenario, right->scenario);
}

/* A scenario that cannot be planned is done at once. */
static void start_trial(WhatIf *whatif, Trial *trial) {
    Error error;
    Dataset *data = dataset_copy(trial->scenario->data);
    dataset_drop_orphans(data);
    Workspace *space = trial->space = workspace_from(whatif->planner, data, &error);
    const char *obstacle = space ? workspace_obstacle(space) : error.message;
    if (!space || obstacle) {
        trial->done = true;
        trial->summary = arena_copy(&whatif->arena, obstacle);
        return;
    }
    const Method *method = trial->scenario->method;
    trial->job = job_start(whatif->planner, method ? method : whatif->planner->methods,
                           space->problem, &whatif->limits);
}

static int busy_lanes(const WhatIf *whatif) {
    int busy = 0;
    for (int at = whatif->current; at < whatif->started; at++)
        busy += whatif->trials[at].job && !job_wait(whatif->trials[at].job, 0);
    return busy;
}

static void fill_lanes(WhatIf *whatif) {
    while (whatif->started < whatif->scenarios.count && busy_lanes(whatif) < whatif->lanes)
        start_trial(whatif, &whatif->trials[whatif->started++]);
}

/* Searches that run until done end little sooner with more threads, so they go side by side. */
static void share_cores(WhatIf *whatif) {
    JobSettings *limits = &whatif->limits;
    whatif->lanes = 1;
    if (limits->until_done && limits->iterations <= 0) {
        whatif->lanes = int_min(limits->threads, whatif->scenarios.count);
        limits->threads /= whatif->lanes;
        limits->seconds = LONGEST_SECONDS;
    }
}

WhatIf *whatif_start(const App *app, const Planner *planner, const Record *options, Error *error) {
    Workspace *space = workspace_load(app, planner, app_day(app, options), error);
    if (!space)
        return NULL;
    WhatIf *whatif = NULL;
    if (space->next_step) {
        error_format(error, "There is nothing to compare. %s", space->next_step);
    } else {
        whatif = heap_resize(NULL, sizeof *whatif);
        *whatif = (WhatIf){
            .planner = planner, .data = dataset_copy(space->data), .limits = solve_limits(options)};
        whatif->solve_options = record_new(&whatif->arena, solve_fields(planner, &whatif->arena));
        whatif->limits.options = &whatif->solve_options;
        planner->scenarios(whatif->data, options, &whatif->scenarios);
        whatif->trials = NEW(&whatif->arena, Trial, whatif->scenarios.count);
        for (int at = 0; at < whatif->scenarios.count; at++)
            whatif->trials[at] = (Trial){
                .scenario = &whatif->scenarios.items[at], .gain = NAN, .summary = "not tried"};
        share_cores(whatif);
        fill_lanes(whatif);
    }
    workspace_free(space);
    return whatif;
}

/* How much better than found the trial's best plan could be. */
static double slack(const Trial *trial) {
    const double objective = trial->state.score.objective,
                 room = fabs(trial->state.bound - objective);
    if (trial->state.status == STATUS_SHORT)
        return 0;
    return isnan(room) ? trial->space->planner->noise * fabs(objective) : room;
}

/* "Supervision costs 4 echoes a week, and 400 in value." */
static const char *word_price(WhatIf *whatif, const Trial *trial) {
    const Planner *planner = whatif->planner;
    const Workspace *with = whatif->trials[0].space, *without = trial->space;
    const int lost = planner->output(without->problem, without->plan) -
                     planner->output(with->problem, with->plan);
    const Label rule = label_heading(trial->scenario->rule);
    const Label value = workspace_objective_label(trial->gain);
    if (trial->gain <= SCORE_TOLERANCE)
        return arena_format(&whatif->arena, "%s costs nothing that this search could find.",
                            rule.text);
    if (lost <= 0)
        return arena_format(&whatif->arena, "%s costs no %s, but %s in value.", rule.text,
                            planner->many_outputs, value.text);
    return arena_format(&whatif->arena, "%s costs %s, and %s in value.", rule.text,
                        label_count(lost, planner->one_output, planner->many_outputs).text,
                        value.text);
}

static void collect(WhatIf *whatif, Trial *trial) {
    const Trial *first = &whatif->trials[0];
    Workspace *space = trial->space;
    trial->state = job_state(trial->job, space->plan);
    trial->done = true;
    Text summary = {0};
    if (trial->state.has_plan) {
        text_add(&summary, trial->state.status == STATUS_SHORT ? "SHORT: " : "");
        whatif->planner->summarise(space->problem, space->plan, &summary);
    } else {
        text_add(&summary,
                 trial->state.impossible ? "no plan is possible" : "no plan found in time");
    }
    trial->summary = text_finish(&summary, &whatif->arena);
    if (trial != first && trial->state.has_plan && first->state.has_plan) {
        trial->gain = (trial->state.score.objective - first->state.score.objective) *
                      (whatif->planner->maximises ? 1 : -1);
        /* Between plans that miss minimums, no gap says how much of a difference is chance. */
        trial->uncertain =
            (trial->state.status == STATUS_SHORT && first->state.status == STATUS_SHORT) ||
            fabs(trial->gain) < slack(trial->gain > 0 ? first : trial) - 1e-6;
        if (trial->scenario->rule)
            whatif->scenarios.items[trial - whatif->trials].detail = word_price(whatif, trial);
    }
}

/* Takes results in order, since each is compared with the first. Ranks them after the last. */
static void end_current(WhatIf *whatif) {
    Trial *trial = &whatif->trials[whatif->current++];
    if (trial->job && job_wait(trial->job, 0))
        collect(whatif, trial);
    job_free(trial->job);
    trial->job = NULL;
    if (!whatif_is_running(whatif))
        SORT(whatif->trials + 1, whatif->scenarios.count - 1, by_gain);
}

bool whatif_is_running(const WhatIf *whatif) {
    return whatif->current < whatif->scenarios.count;
}

bool whatif_advance(WhatIf *whatif, double seconds) {
    const double until = clock_seconds() + seconds;
    while (whatif_is_running(whatif)) {
        fill_lanes(whatif);
        Job *job = whatif->trials[whatif->current].job;
        if (!job || job_wait(job, fmin(seconds, POLL_SECONDS)))
            end_current(whatif);
        if (clock_seconds() >= until)
            break;
    }
    return !whatif_is_running(whatif);
}

double whatif_progress(WhatIf *whatif) {
    double done = whatif->current;
    for (int at = whatif->current; at < whatif->started; at++)
        done += whatif->trials[at].job ? job_state(whatif->trials[at].job, NULL).progress : 1;
    return done / whatif->scenarios.count;
}

void whatif_stop(WhatIf *whatif) {
    while (whatif_is_running(whatif))
        end_current(whatif);
}

Label whatif_gain_label(const Trial *trial) {
    if (isnan(trial->gain))
        return (Label){{0}};
    const Label amount =
        label_amount(trial->gain, workspace_decimals(trial->state.score.objective));
    return label_format("%s%s%s", trial->gain > 0 && !text_equal(amount.text, "0") ? "+" : "",
                        amount.text, trial->uncertain ? "?" : "");
}

double whatif_gain_share(const WhatIf *whatif, const Trial *trial) {
    double largest = 0;
    for (int at = 0; at < whatif->scenarios.count; at++)
        largest = fmax(largest, fabs(whatif->trials[at].gain));
    return largest > 0 && !isnan(trial->gain) ? fabs(trial->gain) / largest : 0;
}

/* A loss is drawn as arrows that point back. */
static void add_gain_bar(const WhatIf *whatif, const Trial *trial, Report *report) {
    const double share = whatif_gain_share(whatif, trial);
    if (trial->gain < 0) {
        Text arrows = {0};
        text_repeat(&arrows, "<", (int)ceil(BAR_WIDTH * share));
        report_cell(report, "%s", text_finish(&arrows, &report->arena));
    } else {
        report_bar(report, share, isnan(trial->gain) ? 0 : BAR_WIDTH);
    }
}

void whatif_report(const WhatIf *whatif, Report *report) {
    const Planner *planner = whatif->planner;
    bool uncertain = false;
    report_title(report, "What if: %s", workspace_title(planner, whatif->data->day).text);
    report_table(report,
                 planner->maximises ? "Change|>Value|>Gain||Plan" : "Change|>Cost|>Saving||Plan");
    for (int at = 0; at < whatif->scenarios.count; at++) {
        const Trial *trial = &whatif->trials[at];
        const double objective = trial->state.score.objective;
        report_cell(report, "%s", trial->scenario->label);
        report_cell(report, "%s",
                    trial->state.has_plan ? workspace_objective_label(objective).text : "");
        report_cell(report, "%s", whatif_gain_label(trial).text);
        add_gain_bar(whatif, trial, report);
        report_cell(report, "%s", trial->summary);
        uncertain |= trial->uncertain;
    }
    for (int at = 0; at < whatif->scenarios.count; at++) {
        const Scenario *scenario = whatif->trials[at].scenario;
        if (scenario->detail && scenario->rule)
            report_paragraph(report, "%s", scenario->detail);
        else if (scenario->detail)
            report_paragraph(report, "%s. %s", scenario->label, scenario->detail);
    }
    if (uncertain)
        report_paragraph(report, "? Uncertain: a longer search might close the difference, or both "
                                 "plans miss minimums.");
}

static bool store_with_plan(const App *app, const Trial *trial, Error *error) {
    Workspace *space = trial->space;
    space->bound = trial->state.status == STATUS_SHORT ? NAN : trial->state.bound;
    space->method = label_format("%s", space->planner->methods->name);
    return dataset_save(app->store, space->data, error) && workspace_store_plan(app, space, error);
}

static bool store_data_only(const App *app, const WhatIf *whatif, const Trial *trial,
                            Error *error) {
    Dataset *data = dataset_copy(trial->scenario->data);
    dataset_clear_plan(data);
    for (int table = 0; table < data->table_count; table++) {
        const Rows *working = &whatif->data->tables[table];
        for (int at = 0; working->table->plan && at < working->count; at++)
            rows_add_copy(&data->tables[table], &working->items[at]);
    }
    dataset_drop_orphans(data);
    const bool saved = dataset_save(app->store, data, error);
    dataset_free(data);
    return saved;
}

bool whatif_apply(const App *app, const WhatIf *whatif, const Trial *trial, bool data_only,
                  Error *error) {
    if (!trial->scenario->applicable || !trial->state.has_plan)
        return FAIL(error, "\"%s\" %s, so it cannot be applied.", trial->scenario->label,
                    trial->scenario->applicable ? "has no plan" : "is only for comparison");
    if (!action_begin(app->store, error))
        return false;
    Dataset *stored = dataset_load(app->store, whatif->planner, whatif->data->day, error);
    const bool done =
        stored &&
        (dataset_equal(stored, whatif->data) ||
         FAIL(error, "The data has changed since this comparison began. Run it again.")) &&
        (data_only ? store_data_only(app, whatif, trial, error)
                   : store_with_plan(app, trial, error));
    dataset_free(stored);
    return action_end(app->store, done, error, "Applied the change: %s", trial->scenario->label);
}

void whatif_free(WhatIf *whatif) {
    if (!whatif)
        return;
    for (int at = 0; at < whatif->scenarios.count; at++) {
        job_free(whatif->trials[at].job);
        workspace_free(whatif->trials[at].space);
    }
    scenarios_free(&whatif->scenarios);
    dataset_free(whatif->data);
    arena_free(&whatif->arena);
    free(whatif);
}
