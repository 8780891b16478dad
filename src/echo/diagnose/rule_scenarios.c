#include "echo/diagnose/rule_scenarios.h"

#include "echo/limits.h"

/* These only put a price on a rule. Nobody should lose a supervisor by pressing Enter. */
static Dataset *without(Scenarios *scenarios, const Dataset *data, const char *rule) {
    Scenario *scenario = scenarios_add(scenarios, data, "Without %s", rule);
    scenario->applicable = false;
    scenario->rule = arena_copy(&scenarios->arena, rule);
    return scenario->data;
}

static void reset(Record *record, const char *name) {
    const Field *field = &record->fields[fields_find(record->fields, name)];
    record_set(record, name, field->fallback ? field->fallback : "");
}

/* A rule that names no column is set by its table's rows. */
static void lift(const EchoRule *rule, Dataset *data) {
    Rows *rows = dataset_rows(data, rule->table);
    if (!rule->field)
        rows->count = 0;
    for (int at = 0; at < rows->count; at++)
        reset(&rows->items[at], rule->field);
}

void echo_add_rule_scenarios(const EchoProblem *problem, const Dataset *data,
                             Scenarios *scenarios) {
    if (problem->stay == STAY_IN_LAB ||
        (problem->stay == STAY_AT_HOSPITAL && problem->hospital_count > 1)) {
        const char *rule = problem->stay == STAY_IN_LAB ? "keeping people in one lab all day"
                                                        : "keeping people at one hospital all day";
        reset(&without(scenarios, data, rule)->settings, "stay");
    }
    if (problem->rest_minutes > 0) {
        const Label rule =
            label_format("the rest of %s between days", label_duration(problem->rest_minutes).text);
        reset(&without(scenarios, data, rule.text)->settings, "min_rest_hours");
    }
    if (problem->duty_count > 0)
        dataset_rows(without(scenarios, data, "work outside the labs"), "duties")->count = 0;

    Arena scratch = {0};
    const EchoLimits *limits = echo_limits(problem, &scratch);
    for (int at = 0; at < limits->count; at++) {
        const EchoRule *rule = limits->items[at].rule;
        if (rule->table && (at == 0 || rule != limits->items[at - 1].rule))
            lift(rule, without(scenarios, data, rule->title));
    }
    arena_free(&scratch);
}
