#include "app/echo/named_plans.h"

#include "data/parse.h"
#include "echo/edit/tables.h"
#include "echo/edit/typed_counts.h"
#include "echo/planner.h"
#include "store/history.h"
#include "store/rows.h"

#include <inttypes.h>
#include <math.h>

static const struct {
    const char *working;
    const Table *named;
} copies[] = {{"roster", &named_roster_table},
              {"assistants", &named_assistants_table},
              {"capacity", &named_capacity_table}};

bool named_plans_list(const App *app, Rows *plans, Error *error) {
    return rows_load(app->store, plans, NO_DATE, error);
}

const Record *named_plans_find(const Rows *plans, const char *name) {
    for (int at = 0; at < plans->count; at++)
        if (text_alike(record_text(&plans->items[at], "name"), name))
            return &plans->items[at];
    return NULL;
}

static const Record *require(const App *app, const char *name, Arena *arena, Error *error) {
    Rows plans = rows_new(arena, &named_plans_table);
    if (!named_plans_list(app, &plans, error))
        return NULL;
    Lines names = {0};
    for (int at = 0; at < plans.count; at++)
        lines_add(&names, "%s", record_text(&plans.items[at], "name"));
    const int at = parse_name("plan", name, &names, error);
    lines_free(&names);
    if (plans.count == 0)
        error_format(error, NO_NAMED_PLANS);
    return at == NONE ? NULL : &plans.items[at];
}

/* The cells of the fields that both have. */
static Record *copy_shared_cells(Record *to, const Record *from) {
    for (int at = 0; to->fields[at].name; at++)
        if (fields_find(from->fields, to->fields[at].name) != NONE)
            record_set(to, to->fields[at].name, record_text(from, to->fields[at].name));
    return to;
}

static bool read_rows(Store *store, const char *name, const Table *from, Rows *to, Dataset *data,
                      Error *error) {
    Arena scratch = {0};
    Rows all = rows_new(&scratch, from);
    const bool loaded = rows_load(store, &all, NO_DATE, error);
    for (int at = 0; loaded && at < all.count; at++) {
        const Record *row = &all.items[at];
        if (!text_equal(record_text(row, "name"), name))
            continue;
        copy_shared_cells(rows_add(to), row);
        if (from == &named_roster_table && record_flag(row, "typed"))
            copy_shared_cells(dataset_add(data, typed_counts_table.name), row);
    }
    arena_free(&scratch);
    return loaded;
}

static uint64_t inputs_of(const Record *plan) {
    return strtoull(record_text(plan, "inputs"), NULL, 16);
}

static Workspace *load(const App *app, const Record *plan, Error *error) {
    const char *name = record_text(plan, "name");
    Dataset *data = dataset_load(app->store, &echo_planner, NO_DATE, error);
    if (!data)
        return NULL;
    dataset_clear_plan(data);
    for (int at = 0; at < COUNT(copies); at++) {
        Rows *rows = dataset_rows(data, copies[at].working);
        if (!read_rows(app->store, name, copies[at].named, rows, data, error)) {
            dataset_free(data);
            return NULL;
        }
    }
    Workspace *space = workspace_from(&echo_planner, data, error);
    if (space)
        space->out_of_date = space->fingerprint.inputs != inputs_of(plan);
    return space;
}

Workspace *named_plan_load(const App *app, const char *name, Label *spelling, Error *error) {
    if (!store_begin_reading(app->store, error))
        return NULL;
    Arena scratch = {0};
    const Record *plan = require(app, name, &scratch, error);
    Workspace *space = plan ? load(app, plan, error) : NULL;
    if (plan)
        *spelling = label_format("%s", record_text(plan, "name"));
    store_end_reading(app->store);
    arena_free(&scratch);
    return space;
}

static bool make_room(const App *app, const char *name, bool replace, Arena *arena, Error *error) {
    Rows plans = rows_new(arena, &named_plans_table);
    if (!named_plans_list(app, &plans, error))
        return false;
    const Record *twin = named_plans_find(&plans, name);
    if (twin && !replace)
        return FAIL(error, "There is already a plan named %s. Choose another name, or --force.",
                    record_text(twin, "name"));
    if (twin)
        return row_delete(app->store, &named_plans_table, twin->id, error);
    return plans.count < NAMED_PLAN_LIMIT ||
           FAIL(error, "There are already %d named plans, which is the limit. Delete one first.",
                NAMED_PLAN_LIMIT);
}

static bool write_heading(const App *app, const Workspace *space, const char *name, Arena *arena,
                          Error *error) {
    PlanNote note = {.made_for = space->fingerprint};
    if (space->out_of_date && !plan_note_load(app->store, space->planner, space->day, &note, error))
        return false;
    Text figures = {0};
    text_format(&figures, "%s; ", workspace_standing(space->planner, &space->score, NAN).text);
    space->planner->summarise(space->problem, space->plan, &figures);
    Record row = record_new(arena, named_plans_table.fields);
    record_set(&row, "name", name);
    record_set_number(&row, "kept_on", app_now(app).date);
    record_set(&row, "figures", text_finish(&figures, arena));
    record_set(&row, "inputs", label_format("%" PRIx64, note.made_for.inputs).text);
    return row_save(app->store, &named_plans_table, &row, error);
}

static bool write_rows(Store *store, const Workspace *space, const char *name, const Rows *from,
                       const Table *to, Error *error) {
    Arena scratch = {0};
    const bool *typed = typed_counts_slots(space->problem, space->data, space->plan, &scratch);
    bool saved = true;
    for (int at = 0; saved && at < from->count; at++) {
        Record row = record_new(&scratch, to->fields);
        record_set(copy_shared_cells(&row, &from->items[at]), "name", name);
        const int slot = echo_slot_of_row(space->problem, &row);
        if (to == &named_roster_table)
            record_set_number(&row, "typed", slot != NONE && typed[slot]);
        saved = row_save(store, to, &row, error);
    }
    arena_free(&scratch);
    return saved;
}

bool named_plan_keep(const App *app, const Workspace *space, const char *name, bool replace,
                     Error *error) {
    if (!space->has_plan)
        return FAIL(error, "There is no plan to keep yet. Solve, import or type one first.");
    if (!action_begin(app->store, error))
        return false;
    Arena scratch = {0};
    Parsed parsed = {name};
    bool done = (field_parse(named_plans_table.fields, name, &scratch, &parsed, error) ||
                 FAIL(error, "The plan's name: %s", error->message)) &&
                make_room(app, parsed.text, replace, &scratch, error) &&
                write_heading(app, space, parsed.text, &scratch, error);
    for (int at = 0; done && at < COUNT(copies); at++)
        done = write_rows(app->store, space, parsed.text,
                          dataset_rows(space->data, copies[at].working), copies[at].named, error);
    const bool kept =
        action_end(app->store, done, error, "Kept a plan as %s", done ? parsed.text : "");
    arena_free(&scratch);
    return kept;
}

static bool restore(const App *app, const Record *plan, Error *error) {
    Workspace *space = load(app, plan, error);
    const bool done =
        space && dataset_save_plan(app->store, space->data, error) &&
        plan_note_save(
            app->store, &echo_planner, NO_DATE,
            &(PlanNote){.bound = NAN, .made_for = {inputs_of(plan), space->fingerprint.pins}},
            error);
    workspace_free(space);
    return done;
}

static bool delete_plan(const App *app, const Record *plan, Error *error) {
    return row_delete(app->store, &named_plans_table, plan->id, error);
}

static bool act_on(const App *app, const char *name, const char *verb,
                   bool (*act)(const App *, const Record *, Error *), Error *error) {
    if (!action_begin(app->store, error))
        return false;
    Arena scratch = {0};
    const Record *plan = require(app, name, &scratch, error);
    const bool done = action_end(app->store, plan && act(app, plan, error), error, "%s the plan %s",
                                 verb, plan ? record_text(plan, "name") : "");
    arena_free(&scratch);
    return done;
}

bool named_plan_restore(const App *app, const char *name, Error *error) {
    return act_on(app, name, "Restored", restore, error);
}

bool named_plan_delete(const App *app, const char *name, Error *error) {
    return act_on(app, name, "Deleted", delete_plan, error);
}
