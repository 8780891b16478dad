#include "echo/diagnose/scenarios.h"

#include "base/number.h"
#include "echo/diagnose/alone.h"
#include "echo/diagnose/rule_scenarios.h"
#include "echo/problem.h"

#include <math.h>

/* Roles are free text, and each change costs a solve. */
enum { MOST_OF_A_KIND = 8 };

const Field echo_whatif_options[] = {
    {"demand_change", FIELD_INTEGER, .min = -99, .max = 1000, .optional = true,
     .empty_means = "as it is",
     .help = "Also try all demand changed by this percentage: 10 is a tenth more, -10 less."},
    {"without", FIELD_LIST, .references = "specialists", .optional = true, .empty_means = "nobody",
     .help = "Also try the week with each of these specialists gone."},
    {"shut", FIELD_LIST, .references = "labs", .optional = true, .empty_means = "no lab",
     .help = "Also try the week with each of these labs shut."},
    {"usual_changes", FIELD_FLAG, .fallback = "yes",
     .help = "Try one more specialist of each role, more equipment and one more lab; the week "
             "without each working rule; and for a network, each hospital planning alone."},
    {"hospital", FIELD_REFERENCE, .references = "hospitals", .optional = true,
     .empty_means = "the busiest", .help = "Where the new specialists, equipment and labs go."},
    {0},
};

typedef struct {
    Arena arena;
    const Dataset *data;
    const EchoProblem *problem;
    Scenarios *scenarios;
    int hospital;
    int *open_minutes; /* by lab */
} ScenarioMaker;

static Label at_hospital(const ScenarioMaker *maker) {
    return maker->problem->hospital_count > 1
               ? label_format(" at %s", maker->problem->hospitals[maker->hospital])
               : (Label){{0}};
}

static Label unused_name(const Index *taken, const char *kind) {
    Label name = label_format("New %.*s", (int)text_fit(kind, 30), kind);
    for (char *bar; (bar = strchr(name.text, '|'));)
        *bar = '/';
    const Label stem = name;
    for (int number = 2; index_get(taken, name.text) != NONE; number++)
        name = label_format("%s %d", stem.text, number);
    return name;
}

static void add_item(Record *row, const char *list, const char *item) {
    record_set(row, list,
               arena_format(row->arena, "%s%s%s", record_text(row, list),
                            record_has(row, list) ? "|" : "", item));
}

/* The skills that at least half of the role have, at their mean pace. */
static void add_usual_skills(const ScenarioMaker *maker, const char *role, const char *name,
                             Dataset *data, Text *listed) {
    const EchoProblem *problem = maker->problem;
    for (int type = 0; type < problem->type_count; type++) {
        int peers = 0, skilled = 0, minutes = 0;
        for (int at = 0; at < problem->specialist_count; at++) {
            const EchoSpecialist *peer = &problem->specialists[at];
            if (text_alike(peer->role, role)) {
                peers++;
                skilled += peer->echo_minutes[type] > 0;
                minutes += peer->echo_minutes[type];
            }
        }
        if (skilled == 0 || 2 * skilled < peers)
            continue;
        Record *skill = dataset_add(data, "skills");
        record_set(skill, "specialist", name);
        record_set(skill, "echo_type", problem->types[type]);
        record_set_number(skill, "minutes", round((double)minutes / skilled));
        text_separate(listed, ", ");
        text_add(listed, problem->types[type]);
    }
}

static void try_specialist(ScenarioMaker *maker, const char *role) {
    const EchoProblem *problem = maker->problem;
    const char *kind = *role ? role : "specialist";
    const Label name = unused_name(&problem->specialist_index, kind);
    double minutes = 0, overtime = 0, peers = 0;
    for (int at = 0; at < problem->specialist_count; at++) {
        if (text_alike(problem->specialists[at].role, role)) {
            minutes += problem->specialists[at].max_minutes;
            overtime += problem->specialists[at].max_overtime;
            peers++;
        }
    }
    Scenario *scenario = scenarios_add(maker->scenarios, maker->data, "One more %s%s", kind,
                                       at_hospital(maker).text);
    Record *row = dataset_add(scenario->data, "specialists");
    record_set(row, "specialist", name.text);
    record_set(row, "role", role);
    record_set(row, "hospitals", problem->hospitals[maker->hospital]);
    record_set_number(row, "min_hours", 0);
    record_set_number(row, "max_hours", 30 * round(minutes / peers / 30));
    record_set_number(row, "max_overtime_hours", 15 * round(overtime / peers / 15));
    Text skills = {0};
    add_usual_skills(maker, role, name.text, scenario->data, &skills);
    scenario->detail =
        arena_format(&maker->scenarios->arena, "Like the others: up to %s a week of %s.",
                     label_duration(record_int(row, "max_hours")).text,
                     skills.length ? text_string(&skills) : "no echoes");
    text_free(&skills);
}

/* With no skills, and the mean hours of those who can fill the role. */
static void try_assistant(ScenarioMaker *maker, int role) {
    const EchoProblem *problem = maker->problem;
    const double part_time = 16 * 60; /* where nobody can */
    double minutes = 0, peers = 0;
    for (int at = 0; at < problem->specialist_count; at++) {
        minutes +=
            problem->specialists[at].assists[role] ? problem->specialists[at].max_minutes : 0;
        peers += problem->specialists[at].assists[role];
    }
    Scenario *scenario = scenarios_add(maker->scenarios, maker->data, "One more %s to assist%s",
                                       problem->roles[role], at_hospital(maker).text);
    Record *row = dataset_add(scenario->data, "specialists");
    record_set(row, "specialist",
               unused_name(&problem->specialist_index, problem->roles[role]).text);
    record_set(row, "role", problem->roles[role]);
    record_set(row, "hospitals", problem->hospitals[maker->hospital]);
    record_set(row, "assists", problem->roles[role]);
    record_set_number(row, "min_hours", 0);
    record_set_number(row, "max_hours", peers > 0 ? 60 * round(minutes / peers / 60) : part_time);
    scenario->detail =
        arena_format(&maker->scenarios->arena, "Up to %s a week, and only assisting.",
                     label_duration(record_int(row, "max_hours")).text);
}

static bool has_a_skill(const EchoProblem *problem, int specialist) {
    for (int type = 0; type < problem->type_count; type++)
        if (problem->specialists[specialist].echo_minutes[type] > 0)
            return true;
    return false;
}

static void try_specialists(ScenarioMaker *maker) {
    Index seen = {0};
    for (int at = 0; at < maker->problem->specialist_count && seen.count < MOST_OF_A_KIND; at++) {
        const char *role = maker->problem->specialists[at].role,
                   *folded = text_fold(&maker->arena, role);
        if (index_get(&seen, folded) == NONE && has_a_skill(maker->problem, at)) {
            index_put(&seen, &maker->arena, folded, at);
            try_specialist(maker, role);
        }
    }
}

/* The hospital's lab that is open longest, of those that lack the type (which may be NONE). */
static int longest_open_lab(const ScenarioMaker *maker, int lacking) {
    int best = NONE;
    for (int lab = 0; lab < maker->problem->lab_count; lab++) {
        const EchoLab *room = &maker->problem->labs[lab];
        if (room->hospital == maker->hospital && (lacking == NONE || !room->equipped[lacking]) &&
            maker->open_minutes[lab] > (best == NONE ? 0 : maker->open_minutes[best]))
            best = lab;
    }
    return best;
}

static void try_equipment(ScenarioMaker *maker) {
    const EchoProblem *problem = maker->problem;
    for (int type = 0, tried = 0; type < problem->type_count && tried < MOST_OF_A_KIND; type++) {
        const int lab = longest_open_lab(maker, type);
        if (lab == NONE)
            continue;
        const Scenario *scenario =
            scenarios_add(maker->scenarios, maker->data, "%s equipment in %s", problem->types[type],
                          problem->labs[lab].name);
        add_item(&dataset_rows(scenario->data, "labs")->items[lab], "echo_types",
                 problem->types[type]);
        tried++;
    }
}

/* By type, the equipment that the most labs have: as a rule, all of them. */
static bool *ordinary_equipment(ScenarioMaker *maker) {
    const EchoProblem *problem = maker->problem;
    int *labs = NEW(&maker->arena, int, problem->type_count), most = 0;
    for (int type = 0; type < problem->type_count; type++) {
        for (int lab = 0; lab < problem->lab_count; lab++)
            labs[type] += problem->labs[lab].equipped[type];
        most = int_max(most, labs[type]);
    }
    bool *ordinary = NEW(&maker->arena, bool, problem->type_count);
    for (int type = 0; type < problem->type_count; type++)
        ordinary[type] = labs[type] == most;
    return ordinary;
}

/* With NULL for `equipped`, it has everything. */
static void try_lab(ScenarioMaker *maker, const char *kind, const bool *equipped, int model) {
    const EchoProblem *problem = maker->problem;
    const Label name = unused_name(&problem->lab_index, "lab");
    Scenario *scenario = scenarios_add(maker->scenarios, maker->data, "One more %slab%s", kind,
                                       at_hospital(maker).text);
    Record *row = dataset_add(scenario->data, "labs");
    record_set(row, "lab", name.text);
    record_set(row, "hospital", problem->hospitals[maker->hospital]);
    for (int type = 0; type < problem->type_count; type++)
        if (!equipped || equipped[type])
            add_item(row, "echo_types", problem->types[type]);
    scenario->detail =
        arena_format(&maker->scenarios->arena, "Open like %s, for %s.", problem->labs[model].name,
                     field_display(&row->fields[fields_find(row->fields, "echo_types")],
                                   record_text(row, "echo_types"))
                         .text);
    const Rows *hours = dataset_rows(maker->data, "lab_hours");
    for (int at = 0; at < hours->count; at++) {
        if (text_equal(record_text(&hours->items[at], "lab"), problem->labs[model].name)) {
            Record *opening =
                rows_add_copy(dataset_rows(scenario->data, "lab_hours"), &hours->items[at]);
            opening->id = 0;
            record_set(opening, "lab", name.text);
        }
    }
}

static void try_labs(ScenarioMaker *maker) {
    const int model = longest_open_lab(maker, NONE);
    if (model == NONE)
        return;
    const bool *ordinary = ordinary_equipment(maker);
    bool all_alike = true;
    for (int type = 0; type < maker->problem->type_count; type++)
        all_alike &= ordinary[type];
    if (!all_alike)
        try_lab(maker, "ordinary ", ordinary, model);
    try_lab(maker, all_alike ? "" : "fully equipped ", NULL, model);
}

static void remove_rows(Dataset *data, const char *table, const char *field, const char *name) {
    Rows *rows = dataset_rows(data, table);
    for (int at = rows->count - 1; at >= 0; at--)
        if (text_equal(record_text(&rows->items[at], field), name))
            rows_remove(rows, at);
}

static void scale_demand(Dataset *data, int percent) {
    const Rows *demand = dataset_rows(data, "demand");
    for (int at = 0; at < demand->count; at++)
        record_set_number(
            &demand->items[at], "count",
            fmin(1e6, round(record_number(&demand->items[at], "count") * (100 + percent) / 100)));
}

/* Each on its own, and then all together. */
static void try_own_changes(const ScenarioMaker *maker, const Record *options) {
    Scenarios *scenarios = maker->scenarios;
    const int percent = record_int(options, "demand_change"), before = scenarios->count;
    Dataset *together = dataset_copy(maker->data);
    Lines gone = {0}, shut = {0};
    lines_split(&gone, record_text(options, "without"), "|");
    lines_split(&shut, record_text(options, "shut"), "|");
    if (percent != 0) {
        scale_demand(scenarios_add(scenarios, maker->data, "Demand %s %d%%",
                                   percent > 0 ? "up" : "down", abs(percent))
                         ->data,
                     percent);
        scale_demand(together, percent);
    }
    for (int at = 0; at < gone.count; at++) {
        Scenario *scenario = scenarios_add(scenarios, maker->data, "Without %s", gone.items[at]);
        scenario->detail = "Their contract, skills and preferences are deleted.";
        remove_rows(scenario->data, "specialists", "specialist", gone.items[at]);
        remove_rows(together, "specialists", "specialist", gone.items[at]);
    }
    for (int at = 0; at < shut.count; at++) {
        remove_rows(scenarios_add(scenarios, maker->data, "%s shut", shut.items[at])->data,
                    "lab_hours", "lab", shut.items[at]);
        remove_rows(together, "lab_hours", "lab", shut.items[at]);
    }
    if (scenarios->count > before + 1)
        scenarios_add(scenarios, together, "Your changes together");
    lines_free(&gone);
    lines_free(&shut);
    dataset_free(together);
}

static void try_alone(const ScenarioMaker *maker) {
    Scenario *scenario =
        scenarios_add(maker->scenarios, maker->data, "Each hospital planning alone");
    scenario->applicable = false;
    scenario->method = &echo_alone_method;
    scenario->detail = "Planning as one network gains what this loses. People stay at "
                       "their first hospital, and outpatients are shared out by lab hours.";
    echo_send_home(scenario->data);
}

/* The one with the most inpatient echoes for each hour that its labs are open. */
static int busiest_hospital(ScenarioMaker *maker) {
    const EchoProblem *problem = maker->problem;
    double *echoes = NEW(&maker->arena, double, problem->hospital_count),
           *minutes = NEW(&maker->arena, double, problem->hospital_count);
    for (int lab = 0; lab < problem->lab_count; lab++)
        minutes[problem->labs[lab].hospital] += maker->open_minutes[lab];
    for (int at = 0; at < problem->demand_count; at++)
        if (problem->demands[at].hospital != NONE)
            echoes[problem->demands[at].hospital] += problem->demands[at].count;
    int best = problem->slots[0].hospital;
    for (int hospital = 0; hospital < problem->hospital_count; hospital++)
        if (minutes[hospital] > 0 &&
            echoes[hospital] / minutes[hospital] > echoes[best] / minutes[best])
            best = hospital;
    return best;
}

static void try_usual_changes(ScenarioMaker *maker, const char *hospital) {
    const EchoProblem *problem = maker->problem;
    maker->open_minutes = NEW(&maker->arena, int, problem->lab_count);
    for (int slot = 0; slot < problem->slot_count; slot++)
        maker->open_minutes[problem->slots[slot].lab] += problem->slots[slot].minutes;
    maker->hospital =
        *hospital ? index_get(&problem->hospital_index, hospital) : busiest_hospital(maker);
    try_specialists(maker);
    try_equipment(maker);
    try_labs(maker);
    for (int role = 0; role < int_min(problem->role_count, MOST_OF_A_KIND); role++)
        try_assistant(maker, role);
    echo_add_rule_scenarios(problem, maker->data, maker->scenarios);
    if (problem->hospital_count > 1)
        try_alone(maker);
}

void echo_scenarios(const Dataset *data, const Record *options, Scenarios *scenarios) {
    ScenarioMaker maker = {.scenarios = scenarios};
    Error error;
    Scenario *base = scenarios_add(scenarios, data, "As it is");
    maker.data = base->data;
    maker.problem = echo_read_problem(data, &maker.arena, &error);
    if (maker.problem && maker.problem->slot_count > 0) {
        /* A newcomer could change nothing in a timetable that is pinned throughout. */
        if (maker.problem->all_pinned) {
            dataset_clear_plan(base->data);
            base->label = "As it is, without the pins";
        }
        if (record_flag(options, "usual_changes"))
            try_usual_changes(&maker, record_text(options, "hospital"));
        try_own_changes(&maker, options);
    }
    arena_free(&maker.arena);
}
