#include "app/demo/starter.h"

#include "booking/priorities.h"
#include "booking/tables.h"
#include "data/common.h"
#include "echo/planner.h"
#include "store/datasets.h"
#include "store/history.h"
#include "store/rows.h"

#include <math.h>

const Field starter_fields[] = {
    {"hospital", FIELD_NAME, .help = "Your hospital's name. More hospitals can be added later."},
    {"labs", FIELD_INTEGER, .min = 1, .max = 100, .fallback = "3",
     .help = "How many echo labs it has. They open Monday to Friday, 08:00-12:00 and 13:00-17:00; "
             "the first is equipped for every echo."},
    {"echoes_a_week", FIELD_INTEGER, .min = 1, .max = 100000, .fallback = "140",
     .help = "About how many echoes are asked for in a week. They are spread over the echo types "
             "as a first guess, for you to correct under demand."},
    {0},
};

static const struct {
    const char *name;
    double share_of_demand, value;
} usual_types[] = {
    {"TTE", 0.88, 100}, {"Contrast", 0.06, 140}, {"Stress", 0.04, 250}, {"TOE", 0.02, 300}};

static const struct {
    const char *name, *start, *minutes;
} usual_shifts[] = {{"AM", "08:00", "240"}, {"PM", "13:00", "240"}};

static const Priority usual_priorities[] = {
    {"Inpatient", 4, 2, 0, 0}, {"Urgent", 3, 14, 2, 0.15}, {"Routine", 1, 42, 7, 0}};

static const double INPATIENT_SHARE = 0.3;
enum { WORKING_DAYS = 5 };

static void add_demand(Dataset *data, int type, const char *patients, double count) {
    Record *row = dataset_add(data, "demand");
    record_set(row, "echo_type", usual_types[type].name);
    record_set(row, "patients", patients);
    record_set_number(row, "count", round(count * usual_types[type].share_of_demand));
    record_set_number(row, "value", usual_types[type].value);
    /* The wards get half of an average day's share of the commonest echo, every day. */
    const int daily = record_int(row, "count") / WORKING_DAYS / 2;
    if (type == 0 && !text_equal(patients, OUTPATIENT) && daily > 0)
        record_set_number(row, "min_per_day", daily);
}

static void add_shift(Dataset *data, int day, int part) {
    const Label name = label_format("%s %s", weekday_names[day], usual_shifts[part].name);
    Record *shift = dataset_add(data, "shifts");
    record_set(shift, "shift", name.text);
    record_set(shift, "day", weekday_names[day]);
    record_set(shift, "start", usual_shifts[part].start);
    const Rows *labs = dataset_rows(data, "labs");
    for (int lab = 0; lab < labs->count; lab++) {
        Record *hours = dataset_add(data, "lab_hours");
        record_set(hours, "lab", record_text(&labs->items[lab], "lab"));
        record_set(hours, "shift", name.text);
        record_set(hours, "minutes", usual_shifts[part].minutes);
    }
}

static void fill(Dataset *data, const Record *answers) {
    const char *hospital = record_text(answers, "hospital");
    const double echoes = record_number(answers, "echoes_a_week");
    record_set(&data->settings, "stay", "hospital");
    record_set(&data->settings, "min_rest_hours", "11");
    record_set(dataset_add(data, "hospitals"), "hospital", hospital);
    for (int type = 0; type < COUNT(usual_types); type++) {
        record_set(dataset_add(data, "echo_types"), "echo_type", usual_types[type].name);
        add_demand(data, type, hospital, echoes * INPATIENT_SHARE);
        add_demand(data, type, OUTPATIENT, echoes * (1 - INPATIENT_SHARE));
    }
    for (int lab = 0; lab < record_int(answers, "labs"); lab++) {
        Record *row = dataset_add(data, "labs");
        record_set(row, "lab", label_format("Lab %d", lab + 1).text);
        record_set(row, "hospital", hospital);
        record_set(row, "echo_types", lab == 0 ? "TTE|Contrast|Stress|TOE" : "TTE|Contrast");
    }
    for (int day = 0; day < WORKING_DAYS; day++)
        for (int part = 0; part < COUNT(usual_shifts); part++)
            add_shift(data, day, part);
}

/* Unless some have been entered already. */
static bool add_priorities(const App *app, Arena *arena, Error *error) {
    Rows rows = rows_new(arena, &priorities_table);
    if (!rows_load(app->store, &rows, NO_DATE, error))
        return false;
    if (rows.count > 0)
        return true;
    for (int at = 0; at < COUNT(usual_priorities); at++) {
        const Priority *class = &usual_priorities[at];
        Record *row = rows_add(&rows);
        record_set(row, "priority", class->name);
        record_set_number(row, "urgency", class->urgency);
        record_set_number(row, "target_days", class->target_days);
        record_set_number(row, "notice_days", class->notice_days);
        record_set_number(row, "held_share", class->held_share);
    }
    return rows_merge(app->store, &rows, NO_DATE, error);
}

bool starter_create(const App *app, const Record *answers, Error *error) {
    if (!action_begin(app->store, error))
        return false;
    Dataset *data = dataset_load(app->store, &echo_planner, NO_DATE, error);
    bool done = data != NULL;
    for (int at = 0; done && at < data->table_count; at++)
        done = data->tables[at].count == 0 ||
               FAIL(error, "This database already has %s. Add to them on the Data screen.",
                    data->tables[at].table->many);
    if (done) {
        fill(data, answers);
        done = !hospitals_table.check_row(&dataset_rows(data, "hospitals")->items[0], error) &&
               dataset_save(app->store, data, error) && add_priorities(app, &data->arena, error);
    }
    dataset_free(data);
    return action_end(app->store, done, error, "Set up %s with usual values",
                      record_text(answers, "hospital"));
}
