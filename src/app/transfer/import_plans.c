#include "app/transfer/import_plans.h"

#include "app/catalog.h"
#include "store/datasets.h"
#include "store/rows.h"

#include <math.h>

/* One planner's plan for one day, or its week. */
typedef struct {
    Store *store;
    const GivenRows *given;
    int given_count;
    const Planner *planner;
    Date day;
} GivenPlan;

static const GivenRows *given_for(const GivenPlan *plan, const Table *table) {
    for (int at = 0; at < plan->given_count; at++)
        if (plan->given[at].rows.table == table)
            return &plan->given[at];
    return NULL;
}

/* A pin changes nobody's work. */
static bool is_same_work(const Record *old, const Record *new) {
    for (int at = 0; old->fields[at].name; at++)
        if (old->fields[at].type != FIELD_FLAG && !old->fields[at].derived &&
            !text_equal(old->cells[at], new->cells[at]))
            return false;
    return true;
}

/* The keys of the stored rows that are given again as they are. `all` is set if nothing differs. */
static Index find_unchanged(const GivenPlan *plan, const Rows *stored, const Rows *given,
                            bool *all) {
    Arena *arena = stored->arena;
    Index stored_keys = {0}, unchanged = {0};
    for (int at = 0; at < stored->count; at++)
        index_put(&stored_keys, arena, row_key(arena, &stored->items[at]), at);
    *all = true;
    for (int at = 0; at < given->count; at++) {
        const Record *row = &given->items[at];
        if (given->table->dated && record_int(row, "date") != plan->day)
            continue;
        const char *key = row_key(arena, row);
        const int twin = index_get(&stored_keys, key);
        if (twin != NONE && is_same_work(&stored->items[twin], row))
            index_put(&unchanged, arena, key, twin);
        else
            *all = false;
    }
    *all &= unchanged.count == (size_t)stored->count;
    return unchanged;
}

/* The key of the row of `base` that this one is built on; NULL if it has no one such row. */
static const char *base_key(const Record *row, const Table *base) {
    Record key = record_new(row->arena, base->fields);
    for (int at = 0; base->fields[at].name; at++) {
        const int own = fields_find(row->fields, base->fields[at].name);
        if (base->fields[at].key && own == NONE)
            return NULL;
        if (base->fields[at].key)
            key.cells[at] = row->cells[own];
    }
    return row_key(row->arena, &key);
}

static bool drop_built_on(const GivenPlan *plan, const Rows *base, const Table *table,
                          Error *error) {
    Arena scratch = {0};
    Rows stored = rows_new(&scratch, base->table), built = rows_new(&scratch, table);
    bool done = rows_load(plan->store, &stored, plan->day, error) &&
                rows_load(plan->store, &built, plan->day, error);
    bool all;
    const Index unchanged = find_unchanged(plan, &stored, base, &all);
    for (int at = 0; done && !all && at < built.count; at++) {
        const char *key = base_key(&built.items[at], base->table);
        if (!key || index_get(&unchanged, key) == NONE)
            done = row_delete(plan->store, table, built.items[at].id, error);
    }
    arena_free(&scratch);
    return done;
}

/* A plan's later tables are built on its earlier ones. */
static bool drop_outdated(const GivenPlan *plan, Error *error) {
    const Table *const *tables = plan->planner->tables;
    for (int at = 0; tables[at]; at++) {
        const GivenRows *base = tables[at]->plan ? given_for(plan, tables[at]) : NULL;
        for (int later = at + 1; base && !base->merge && tables[later]; later++)
            if (tables[later]->plan && !given_for(plan, tables[later]) &&
                !drop_built_on(plan, &base->rows, tables[later], error))
                return false;
    }
    return true;
}

static bool adopt(const GivenPlan *plan, Error *error) {
    Dataset *data = dataset_load(plan->store, plan->planner, plan->day, error);
    if (!data)
        return false;
    PlanNote note = {.bound = NAN, .made_for = dataset_fingerprint(data)}, old;
    bool done = plan_note_load(plan->store, plan->planner, plan->day, &old, error);
    const bool unchanged = done && old.exists && old.made_for.inputs == note.made_for.inputs &&
                           old.made_for.pins == note.made_for.pins;
    if (done && !unchanged && dataset_has_plan(data))
        done = plan_note_save(plan->store, plan->planner, plan->day, &note, error);
    dataset_free(data);
    return done;
}

typedef bool (*PlanStep)(const GivenPlan *plan, Error *error);

static bool for_each_day(GivenPlan plan, PlanStep step, Arena *scratch, Error *error) {
    Index seen = {0};
    for (const Table *const *table = plan.planner->tables; *table; table++) {
        const GivenRows *given = (*table)->plan ? given_for(&plan, *table) : NULL;
        if (given && !plan.planner->daily)
            return step(&plan, error);
        for (int at = 0; given && at < given->rows.count; at++) {
            const Record *row = &given->rows.items[at];
            if (index_get(&seen, record_text(row, "date")) != NONE)
                continue;
            index_put(&seen, scratch, record_text(row, "date"), 0);
            plan.day = record_int(row, "date");
            if (!step(&plan, error))
                return false;
        }
    }
    return true;
}

static bool for_each_plan(Store *store, const GivenRows *given, int count, PlanStep step,
                          Error *error) {
    Arena scratch = {0};
    bool done = true;
    for (const Planner *const *planner = catalog_planners; done && *planner; planner++)
        done = for_each_day((GivenPlan){store, given, count, *planner, NO_DATE}, step, &scratch,
                            error);
    arena_free(&scratch);
    return done;
}

bool plans_drop_outdated(Store *store, const GivenRows *given, int count, Error *error) {
    return for_each_plan(store, given, count, drop_outdated, error);
}

bool plans_adopt(Store *store, const GivenRows *given, int count, Error *error) {
    return for_each_plan(store, given, count, adopt, error);
}
