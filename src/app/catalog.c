#include "app/catalog.h"

#include "app/transfer/mapping/tables.h"
#include "booking/tables.h"
#include "clinics/planner.h"
#include "clinics/tables.h"
#include "data/common.h"
#include "data/parse.h"
#include "echo/edit/tables.h"
#include "echo/planner.h"
#include "porters/planner.h"
#include "radiology/planner.h"
#include "rota/tables.h"
#include "store/booking/requests.h"

#include <pthread.h>

const Planner *const catalog_planners[] = {
    &echo_planner, &porters_planner, &radiology_planner, &clinics_planner, NULL,
};

/* What belongs to no planner. These tables may refer to any planner's. */
static const Table *const other_tables[] = {
    &named_plans_table,
    &named_roster_table,
    &named_assistants_table,
    &named_capacity_table,
    &goal_comparisons_table,
    &closures_table,
    &leave_table,
    &extra_hours_table,
    &extra_demand_table,
    &locums_table,
    &draft_posts_table,
    &draft_counts_table,
    &published_contracts_table,
    &narrowed_table,
    &priorities_table,
    &patients_table,
    &referrals_table,
    &requests_table,
    &synonyms_table,
    &file_maps_table,
    &published_shifts_table,
    &published_places_table,
    &bookings_table,
    &calendar_events_table,
    NULL,
};

static struct {
    Arena arena;
    const Table **tables;
    int table_count;
    const Field *settings;
} catalog;

static void add_tables(const Table *const *tables) {
    for (; *tables; tables++) {
        bool known = false;
        for (int at = 0; at < catalog.table_count; at++)
            known |= catalog.tables[at] == *tables;
        if (!known)
            *APPEND(&catalog.arena, catalog.tables, catalog.table_count) = *tables;
    }
}

static void gather(void) {
    add_tables((const Table *const[]){&settings_table, &hospitals_table, NULL});
    catalog.settings = common_settings;
    for (const Planner *const *planner = catalog_planners; *planner; planner++) {
        add_tables((*planner)->tables);
        catalog.settings = fields_join(&catalog.arena, catalog.settings, (*planner)->settings);
    }
    add_tables(other_tables);
    catalog.settings = fields_join(&catalog.arena, catalog.settings, booking_settings);
    *APPEND(&catalog.arena, catalog.tables, catalog.table_count) = NULL;
}

static pthread_once_t gathered = PTHREAD_ONCE_INIT;

const Table *const *catalog_tables(void) {
    pthread_once(&gathered, gather);
    return catalog.tables;
}

const Field *catalog_settings(void) {
    pthread_once(&gathered, gather);
    return catalog.settings;
}

const Planner *catalog_planner(const char *name) {
    const Planner *const *planner = catalog_planners;
    while (*planner && !text_equal((*planner)->name, name))
        planner++;
    return *planner;
}

const Table *catalog_table(const char *name) {
    return tables_find(catalog_tables(), name);
}

const Planner *catalog_planner_of(const Table *table) {
    for (const Planner *const *planner = catalog_planners; *planner; planner++)
        for (const Table *const *own = (*planner)->tables; *own; own++)
            if (*own == table)
                return *planner;
    return NULL;
}

const Planner *catalog_find_planner(const char *typed, Error *error) {
    Lines names = {0};
    for (const Planner *const *planner = catalog_planners; *planner; planner++)
        lines_add(&names, "%s", (*planner)->name);
    const int at = parse_name("planner", typed, &names, error);
    lines_free(&names);
    return at == NONE ? NULL : catalog_planners[at];
}

const Table *catalog_find_table(const char *typed, Error *error) {
    Lines names = {0};
    for (const Table *const *table = catalog_tables(); *table; table++)
        if (!(*table)->internal)
            lines_add(&names, "%s", (*table)->name);
    const int at = parse_name("table", typed, &names, error);
    const Table *table = at == NONE || !names.items ? NULL : catalog_table(names.items[at]);
    lines_free(&names);
    return table;
}

const Field *catalog_find_setting(const char *typed, Error *error) {
    Lines names = {0};
    for (const Field *setting = catalog_settings(); setting->name; setting++)
        lines_add(&names, "%s", setting->name);
    const int at = parse_name("setting", typed, &names, error);
    lines_free(&names);
    return at == NONE ? NULL : &catalog_settings()[at];
}
