#include "app/workspace.h"

#include "app/rota/dated.h"
#include "store/history.h"

#include <math.h>

static void check_data(Workspace *space) {
    findings_free(&space->findings);
    space->planner->check_data(space->problem, &space->findings);
    space->data_finding_count = space->findings.count;
}

Findings workspace_data_findings(const Workspace *space) {
    return (Findings){.items = space->findings.items, .count = space->data_finding_count};
}

const char *workspace_obstacle(const Workspace *space) {
    const Findings findings = workspace_data_findings(space);
    const Finding *fault = findings_first(&findings, FINDING_BROKEN);
    return space->next_step ? space->next_step : fault ? fault->text : NULL;
}

void workspace_judge(Workspace *space) {
    check_data(space);
    space->score = planner_review(space->planner, space->problem, space->plan, &space->findings);
    space->has_plan = true;
}

Workspace *workspace_from(const Planner *planner, Dataset *data, Error *error) {
    Workspace *space = heap_resize(NULL, sizeof *space);
    *space = (Workspace){.planner = planner, .day = data->day, .data = data, .bound = NAN};
    space->problem = planner->read_problem(data, &space->arena, error);
    if (!space->problem) {
        workspace_free(space);
        return NULL;
    }
    space->fingerprint = dataset_fingerprint(data);
    space->next_step = planner->next_step(space->problem);
    space->plan = planner->new_plan(space->problem, &space->arena);
    space->has_plan = dataset_has_plan(data);
    check_data(space);
    if (space->has_plan) {
        planner->read_plan(space->problem, data, space->plan, &space->findings);
        space->score = planner_review(planner, space->problem, space->plan, &space->findings);
    }
    return space;
}

Workspace *workspace_load(const App *app, const Planner *planner, Date day, Error *error) {
    if (!store_begin_reading(app->store, error))
        return NULL;
    PlanNote note;
    Dataset *data = plan_note_load(app->store, planner, day, &note, error)
                        ? dataset_load(app->store, planner, day, error)
                        : NULL;
    store_end_reading(app->store);
    Workspace *space = data ? workspace_from(planner, data, error) : NULL;
    if (space && space->has_plan && note.exists) {
        space->method = note.method;
        space->out_of_date = note.made_for.inputs != space->fingerprint.inputs;
        if (!space->out_of_date && note.made_for.pins == space->fingerprint.pins)
            space->bound = note.bound;
    }
    return space;
}

Workspace *workspace_load_chosen(const App *app, const Planner *planner, const Record *options,
                                 Error *error) {
    if (options && fields_find(options->fields, "week") != NONE && record_has(options, "week"))
        return week_load(app, record_int(options, "week"), error);
    return workspace_load(app, planner, app_day(app, options), error);
}

Workspace *workspace_reload(const App *app, const Workspace *space, Error *error) {
    return space->week ? week_load(app, space->week->first, error)
                       : workspace_load(app, space->planner, space->day, error);
}

Workspace *workspace_load_to_edit(const App *app, const Planner *planner, Date day, Error *error) {
    if (!store_require_change(app->store, planner->tables[0], error))
        return NULL;
    return workspace_load(app, planner, day, error);
}

bool workspace_has_work(const Workspace *space, Error *error) {
    return !space->next_step || FAIL(error, "There is nothing to plan. %s", space->next_step);
}

void workspace_free(Workspace *space) {
    if (!space)
        return;
    findings_free(&space->findings);
    dataset_free(space->data);
    rota_release(space->rota);
    arena_free(&space->arena);
    free(space);
}

bool workspace_is_current(const App *app, const Workspace *space, Error *error) {
    Workspace *week = space->week ? workspace_reload(app, space, error) : NULL;
    Dataset *data =
        space->week ? NULL : dataset_load(app->store, space->planner, space->day, error);
    const Dataset *stored = week ? week->data : data;
    const bool same = stored && dataset_equal(stored, space->data) &&
                      (!week || week->fingerprint.inputs == space->fingerprint.inputs);
    if (stored && !same)
        error_format(error,
                     "Someone has just changed this plan or its data. Look at it and try again.");
    workspace_free(week);
    dataset_free(data);
    return same;
}

bool workspace_store_plan(const App *app, Workspace *space, Error *error) {
    dataset_clear_plan(space->data);
    space->planner->write_plan(space->problem, space->plan, space->data);
    const Fingerprint now = dataset_fingerprint(space->data);
    const PlanNote note = {true, space->method,
                           now.pins == space->fingerprint.pins ? space->bound : NAN, now};
    return dataset_save_plan(app->store, space->data, error) &&
           plan_note_save(app->store, space->planner, space->day, &note, error);
}

bool workspace_save_plan(const App *app, Workspace *space, Error *error, const char *summary, ...) {
    va_list arguments;
    va_start(arguments, summary);
    const char *line = arena_vformat(&space->arena, summary, arguments);
    va_end(arguments);
    if (!action_begin(app->store, error))
        return false;
    space->method = (Label){{0}};
    const bool done =
        workspace_is_current(app, space, error) && workspace_store_plan(app, space, error);
    return action_end(app->store, done, error, "%s", line);
}

int workspace_decimals(double objective) {
    return fabs(objective) < 100 ? 2 : 0;
}

Label workspace_objective_label(double objective) {
    return label_amount(objective, workspace_decimals(objective));
}

Label workspace_standing(const Planner *planner, const Score *score, double bound) {
    const Label figure = label_format("%s %s", planner->maximises ? "value" : "cost",
                                      workspace_objective_label(score->objective).text);
    const double gap = score_gap_percent(score->objective, bound);
    if (isnan(gap) || score_is_short(score))
        return figure;
    if (gap == 0)
        return label_format("%s (the best possible)", figure.text);
    /* Rounded up, so that the claim stays true. */
    const double step = gap < 0.1 ? 0.01 : gap < 10 ? 0.1 : 1;
    return label_format("%s (within %s%% of best)", figure.text,
                        label_number(ceil(gap / step) * step, 2).text);
}

Label workspace_title(const Planner *planner, Date day) {
    return planner->daily ? label_format("the %s of %s", planner->title, date_label(day).text)
                          : label_format("the %s", planner->title);
}

Label workspace_name(const Workspace *space) {
    if (space->week)
        return label_format("the %s of %s", space->planner->title,
                            date_label(space->week->first).text);
    return workspace_title(space->planner, space->day);
}
