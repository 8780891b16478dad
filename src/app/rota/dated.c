#include "app/rota/dated.h"

#include "base/number.h"
#include "echo/check.h"
#include "echo/edit/fit.h"
#include "echo/edit/typed_counts.h"
#include "echo/planner.h"
#include "rota/shares.h"
#include "store/history.h"
#include "store/timetables.h"

#include <math.h>

void rota_set_usual(RotaData *data, Workspace *usual) {
    workspace_free(data->usual);
    data->usual = usual;
    const EchoProblem *problem = usual->problem;
    const Rows *roster = dataset_rows(usual->data, "roster");
    bool *listed = NEW(&data->arena, bool, problem->slot_count);
    for (int at = 0; at < roster->count; at++)
        if (echo_slot_of_row(problem, &roster->items[at]) != NONE)
            listed[echo_slot_of_row(problem, &roster->items[at])] = true;
    data->rota.problem = problem;
    data->rota.plan = usual->plan;
    data->rota.listed = listed;
    data->rota.typed = typed_counts_slots(problem, usual->data, usual->plan, &data->arena);
    data->rota.inputs = usual->fingerprint.inputs;
}

static bool load_weeks(const App *app, RotaData *data, Date from, Date to, bool history,
                       Error *error) {
    Store *store = app->store;
    if (!week_start_load(store, from, &data->first, error))
        return false;
    const Date last = date_week_start(to, date_weekday(data->first)) + DAYS_PER_WEEK - 1;
    const TimetableRange range = {data->first, last, DAYS_PER_WEEK * (history ? SHARED_WEEKS : 1),
                                  DAYS_PER_WEEK};
    return timetable_load_with_margins(store, range, app_now(app), &data->timetable, error) &&
           drafts_load(store, data->first - range.days_before, last + 1, &data->arena,
                       &data->rota.drafts, error) &&
           published_weeks_load(store, data->first, last, &data->arena, &data->published, error);
}

RotaData *rota_load(const App *app, Date from, Date to, bool history, Error *error) {
    if (!store_begin_reading(app->store, error))
        return NULL;
    RotaData *data = heap_resize(NULL, sizeof *data);
    *data = (RotaData){.users = 1, .rota = {.timetable = &data->timetable, .doomed_week = NO_DATE}};
    Workspace *usual = workspace_load(app, &echo_planner, NO_DATE, error);
    if (usual)
        rota_set_usual(data, usual);
    const bool loaded = usual && load_weeks(app, data, from, to, history, error);
    store_end_reading(app->store);
    if (loaded)
        return data;
    rota_release(data);
    return NULL;
}

void rota_release(RotaData *data) {
    if (!data || --data->users > 0)
        return;
    workspace_free(data->usual);
    timetable_free(&data->timetable);
    arena_free(&data->arena);
    free(data);
}

/* Its dataset holds only the settings and the plan. */
static Workspace *new_workspace(RotaData *data) {
    Workspace *space = heap_resize(NULL, sizeof *space);
    *space = (Workspace){.planner = &echo_planner,
                         .day = NO_DATE,
                         .bound = NAN,
                         .rota = data,
                         .data = dataset_new(echo_planner.tables, echo_planner.settings, NO_DATE)};
    data->users++;
    const Record *settings = &data->usual->data->settings;
    COPY(space->data->settings.cells, settings->cells, fields_count(settings->fields));
    return space;
}

static void adopt(Workspace *space, DatedWeek *week, bool has_plan) {
    space->week = week;
    space->problem = week->problem;
    space->plan = week->plan;
    space->next_step = space->rota->usual->next_step;
    space->fingerprint = (Fingerprint){week->inputs, week_pin_fingerprint(week->problem)};
    echo_write_plan(week->problem, week->plan, space->data);
    typed_counts_write(week->problem, week->typed, space->data);
    workspace_judge(space);
    space->has_plan = has_plan;
    if (!has_plan)
        space->findings.count = space->data_finding_count;
}

Workspace *week_workspace(RotaData *data, Date first) {
    Workspace *space = new_workspace(data);
    DatedWeek *week = week_open(&data->rota, first, FROM_DRAFT, &space->arena);
    adopt(space, week, week->source != FROM_USUAL || data->usual->has_plan);
    const Draft *draft = drafts_find(&data->rota.drafts, first);
    space->out_of_date = week->source == FROM_USUAL && data->usual->out_of_date;
    if (draft) {
        space->method = label_format("%s", draft->method);
        space->out_of_date = draft->made_for.inputs != space->fingerprint.inputs;
        if (!space->out_of_date && draft->made_for.pins == space->fingerprint.pins)
            space->bound = draft->bound;
    }
    return space;
}

Workspace *week_load(const App *app, Date date, Error *error) {
    RotaData *data = rota_load(app, date, date, false, error);
    Workspace *space = data ? week_workspace(data, data->first) : NULL;
    rota_release(data);
    return space;
}

Workspace *week_copy(const Workspace *space) {
    Workspace *copy = new_workspace(space->rota);
    adopt(copy, week_open(&space->rota->rota, space->week->first, FROM_DRAFT, &copy->arena),
          space->has_plan);
    return copy;
}

bool week_store(const App *app, const Workspace *space, const bool *typed, Error *error) {
    RotaData *data = space->rota;
    Draft draft = draft_of_plan(space->week, space->plan, typed, &data->arena);
    draft.method = space->method.text;
    draft.bound = space->bound;
    return draft_save(app->store, &draft, error);
}

bool week_drop_draft(const App *app, Date date, Label *summary, Error *error) {
    if (!action_begin(app->store, error))
        return false;
    Arena scratch = {0};
    Drafts drafts = {0};
    Date first = date;
    const bool done =
        week_start_load(app->store, date, &first, error) &&
        drafts_load(app->store, first, first, &scratch, &drafts, error) &&
        (drafts.count > 0 || FAIL(error, "The week of %s has no draft.", date_label(first).text)) &&
        draft_delete(app->store, first, error);
    arena_free(&scratch);
    *summary = label_format("Dropped the draft of the week of %s", date_label(first).text);
    return action_end(app->store, done, error, "%s", summary->text);
}

static bool pin_lead(const DatedWeek *week, const DatedLead *lead, Error *error) {
    EchoProblem *problem = week->problem;
    const int slot = draft_slot(problem, lead->lab, lead->shift);
    const int specialist = index_get(&problem->specialist_index, lead->person);
    if (slot == NONE || week->first + problem->slots[slot].day != lead->date)
        return FAIL(error, "%s is not open in %s on %s. Add it to the extra hours first.",
                    lead->lab, lead->shift, date_label(lead->date).text);
    if (specialist == NONE)
        return FAIL(error, "%s is not an echo specialist.", lead->person);
    if (problem->slots[slot].begun && week->plan->specialist[slot] != specialist)
        return FAIL(error, "%s on %s has already begun.", echo_slot_label(problem, slot).text,
                    date_label(lead->date).text);
    /* An earlier rota may have had them in another lab. */
    for (EchoSlot *other = problem->slots; other < problem->slots + problem->slot_count; other++) {
        if (other->shift == problem->slots[slot].shift && other->pinned_specialist == specialist) {
            other->pinned = false;
            other->pinned_specialist = NONE;
        }
    }
    problem->slots[slot].pinned = true;
    problem->slots[slot].pinned_specialist = specialist;
    return true;
}

static bool pin_leads_of_week(const App *app, RotaData *data, Date first, const DatedLead *leads,
                              int count, Error *error) {
    DatedWeek *week = NULL;
    for (const DatedLead *lead = leads; lead < leads + count; lead++) {
        if (date_week_start(lead->date, date_weekday(first)) != first)
            continue;
        week = week ? week : week_open(&data->rota, first, FROM_DRAFT, &data->arena);
        if (!pin_lead(week, lead, error))
            return false;
    }
    if (!week)
        return true;
    Findings findings = {0};
    echo_check_data(week->problem, &findings);
    const Finding *fault = findings_first(&findings, FINDING_BROKEN);
    const bool fine =
        !fault || FAIL(error, "In the week of %s: %s", date_label(first).text, fault->text);
    findings_free(&findings);
    if (!fine)
        return false;
    echo_fit_plan(week->problem, week->plan);
    const Draft draft = draft_of_plan(week, week->plan, NULL, &data->arena);
    drafts_put(&data->rota.drafts, &draft, &data->arena);
    return draft_save(app->store, &draft, error);
}

bool week_pin_leads(const App *app, const DatedLead *leads, int count, Error *error) {
    if (count == 0)
        return true;
    Date from = leads[0].date, to = from;
    for (int at = 1; at < count; at++) {
        from = int_min(from, leads[at].date);
        to = int_max(to, leads[at].date);
    }
    RotaData *data = rota_load(app, from, to, false, error);
    bool done = data != NULL;
    for (Date first = done ? data->first : to; done && first <= to; first += DAYS_PER_WEEK)
        done = pin_leads_of_week(app, data, first, leads, count, error);
    rota_release(data);
    return done;
}
