#include "echo/plan.h"

#include "base/number.h"
#include "data/common.h"

static int count_cells(const EchoProblem *problem) {
    return problem->slot_count * problem->type_count * GROUP_COUNT;
}

EchoPlan *echo_new_plan(const EchoProblem *problem, Arena *arena) {
    EchoPlan *plan = NEW(arena, EchoPlan, 1);
    *plan = (EchoPlan){index_new_array(arena, problem->slot_count),
                       index_new_array(arena, problem->slot_count * problem->role_count),
                       NEW(arena, int, count_cells(problem))};
    return plan;
}

void echo_copy_plan(const EchoProblem *problem, EchoPlan *to, const EchoPlan *from) {
    COPY(to->specialist, from->specialist, problem->slot_count);
    COPY(to->assistants, from->assistants, problem->slot_count * problem->role_count);
    COPY(to->counts, from->counts, count_cells(problem));
}

void echo_clear_counts(const EchoProblem *problem, EchoPlan *plan) {
    ZERO(plan->counts, count_cells(problem));
}

void echo_clear_plan(const EchoProblem *problem, EchoPlan *plan) {
    for (int slot = 0; slot < problem->slot_count; slot++)
        for (int role = LEAD; role < problem->role_count; role++)
            *echo_holder(problem, plan, slot, role) = NONE;
    echo_clear_counts(problem, plan);
}

static void read_count(const EchoProblem *problem, const Record *row, EchoPlan *plan,
                       Findings *findings) {
    const int slot = echo_slot_of_row(problem, row), count = record_int(row, "count");
    const int type = record_lookup(row, "echo_type", &problem->type_index);
    const int hospital = record_lookup(row, "patients", &problem->hospital_index);
    if (count == 0)
        return;
    if (slot == NONE)
        findings_add(findings, FINDING_BROKEN, NONE, "%s is closed in %s but has %s planned.",
                     record_text(row, "lab"), record_text(row, "shift"),
                     echo_demand_label(problem, type, hospital).text);
    else if (hospital != NONE && hospital != problem->slots[slot].hospital)
        findings_add(findings, FINDING_BROKEN, slot,
                     "%s: inpatients of %s cannot be sent to another hospital.",
                     echo_slot_label(problem, slot).text, problem->hospitals[hospital]);
    else
        *echo_count(problem, plan, slot, type, hospital == NONE ? OUTPATIENTS : INPATIENTS) = count;
}

static void read_assistant(const EchoProblem *problem, const Record *row, EchoPlan *plan,
                           Findings *findings) {
    const int slot = echo_slot_of_row(problem, row);
    const int role = echo_find_role(problem, record_text(row, "role"));
    if (slot == NONE)
        findings_add(findings, FINDING_BROKEN, NONE, "%s is closed in %s but %s assists there.",
                     record_text(row, "lab"), record_text(row, "shift"),
                     record_text(row, "specialist"));
    else if (role == NONE)
        findings_add(findings, FINDING_BROKEN, slot, "%s: %s assists as %s, which no team needs.",
                     echo_slot_label(problem, slot).text, record_text(row, "specialist"),
                     record_text(row, "role"));
    else
        *echo_holder(problem, plan, slot, role) =
            record_lookup(row, "specialist", &problem->specialist_index);
}

void echo_read_plan(const EchoProblem *problem, const Dataset *data, EchoPlan *plan,
                    Findings *findings) {
    const Rows *roster = dataset_rows(data, "roster"), *capacity = dataset_rows(data, "capacity");
    for (int at = 0; at < roster->count; at++) {
        const Record *row = &roster->items[at];
        const int slot = echo_slot_of_row(problem, row);
        if (slot != NONE)
            plan->specialist[slot] = record_lookup(row, "specialist", &problem->specialist_index);
        else if (record_has(row, "specialist"))
            findings_add(findings, FINDING_BROKEN, NONE,
                         "%s is closed in %s but %s is rostered there.", record_text(row, "lab"),
                         record_text(row, "shift"), record_text(row, "specialist"));
    }
    for (int at = 0; at < capacity->count; at++)
        read_count(problem, &capacity->items[at], plan, findings);
    const Rows *assistants = dataset_rows(data, "assistants");
    for (int at = 0; at < assistants->count; at++)
        read_assistant(problem, &assistants->items[at], plan, findings);
}

static Record *add_slot_row(const EchoProblem *problem, int slot, Dataset *data,
                            const char *table) {
    Record *row = dataset_add(data, table);
    record_set(row, "shift", problem->shifts[problem->slots[slot].shift].name);
    record_set(row, "lab", problem->labs[problem->slots[slot].lab].name);
    return row;
}

static void write_assistants(const EchoProblem *problem, const EchoPlan *plan, int slot,
                             Dataset *data) {
    for (int role = 0; role < problem->role_count; role++) {
        const int assistant = *echo_holder(problem, plan, slot, role);
        if (assistant == NONE)
            continue;
        Record *row = add_slot_row(problem, slot, data, "assistants");
        record_set(row, "role", problem->roles[role]);
        record_set(row, "specialist", problem->specialists[assistant].name);
        record_set_number(row, "pinned", echo_is_pinned(problem, slot, role));
    }
}

void echo_write_plan(const EchoProblem *problem, const EchoPlan *plan, Dataset *data) {
    for (int slot = 0; slot < problem->slot_count; slot++) {
        const int specialist = plan->specialist[slot];
        Record *cell = add_slot_row(problem, slot, data, "roster");
        record_set(cell, "specialist",
                   specialist == NONE ? "" : problem->specialists[specialist].name);
        record_set_number(cell, "pinned", problem->slots[slot].pinned);
        record_set_number(cell, "overtime_minutes", echo_slot_overtime(problem, plan, slot));
        write_assistants(problem, plan, slot, data);

        const char *const patients[] = {[INPATIENTS] =
                                            problem->hospitals[problem->slots[slot].hospital],
                                        [OUTPATIENTS] = OUTPATIENT};
        for (int type = 0; type < problem->type_count; type++) {
            for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
                const int count = *echo_count(problem, plan, slot, type, group);
                if (count == 0)
                    continue;
                Record *row = add_slot_row(problem, slot, data, "capacity");
                record_set(row, "echo_type", problem->types[type]);
                record_set(row, "patients", patients[group]);
                record_set_number(row, "count", count);
            }
        }
    }
}

bool echo_slot_is_same(const EchoProblem *problem, const EchoPlan *a, const EchoPlan *b, int slot) {
    for (int role = LEAD; role < problem->role_count; role++)
        if (*echo_holder(problem, a, slot, role) != *echo_holder(problem, b, slot, role))
            return false;
    for (int kind = 0; kind < problem->type_count * GROUP_COUNT; kind++)
        if (echo_slot_counts(problem, a, slot)[kind] != echo_slot_counts(problem, b, slot)[kind])
            return false;
    return true;
}

int echo_slot_echoes(const EchoProblem *problem, const EchoPlan *plan, int slot) {
    int echoes = 0;
    for (int type = 0; type < problem->type_count; type++)
        echoes += echo_type_count(problem, plan, slot, type);
    return echoes;
}

int echo_slot_load(const EchoProblem *problem, const EchoPlan *plan, int slot) {
    const int specialist = plan->specialist[slot];
    int load = 0;
    for (int type = 0; specialist != NONE && type < problem->type_count; type++)
        load += echo_type_count(problem, plan, slot, type) *
                problem->specialists[specialist].echo_minutes[type];
    return load;
}

int echo_slot_overtime(const EchoProblem *problem, const EchoPlan *plan, int slot) {
    return int_max(0, echo_slot_load(problem, plan, slot) - problem->slots[slot].minutes);
}

int echo_slot_assistants(const EchoProblem *problem, const EchoPlan *plan, int slot) {
    int assistants = 0;
    for (int role = 0; role < problem->role_count; role++)
        assistants += *echo_holder(problem, plan, slot, role) != NONE;
    return assistants;
}

bool echo_slot_needs(const EchoProblem *problem, const EchoPlan *plan, int slot, int role) {
    for (int type = 0; type < problem->type_count; type++)
        if (echo_needs(problem, type, role) && echo_type_count(problem, plan, slot, type) > 0)
            return true;
    return false;
}

Label echo_team_label(const EchoProblem *problem, const EchoPlan *plan, int slot) {
    Label label = {{0}};
    for (int role = 0; role < problem->role_count; role++) {
        const int assistant = *echo_holder(problem, plan, slot, role);
        if (assistant != NONE)
            label =
                label_format("%s%s%s%s (%s)", label.text, *label.text ? ", " : "",
                             problem->specialists[assistant].name,
                             echo_is_pinned(problem, slot, role) ? "*" : "", problem->roles[role]);
    }
    return label;
}

static void add_shift(const EchoProblem *problem, int slot, int specialist, EchoTotals *totals) {
    if (specialist == NONE)
        return;
    const EchoSlot *where = &problem->slots[slot];
    const double preference = echo_preference(problem, specialist, slot);
    EchoWorkload *workload = &totals->workloads[specialist];
    workload->shifts++;
    workload->minutes += where->minutes;
    workload->daily_minutes[where->day] += where->minutes;
    workload->preference += preference;
    workload->favourites += preference > NEUTRAL_PREFERENCE;
}

static void add_echoes(const EchoProblem *problem, const EchoPlan *plan, int slot,
                       EchoTotals *totals) {
    const int day = problem->slots[slot].day;
    EchoWorkload *workload = &totals->workloads[plan->specialist[slot]];
    workload->overtime += echo_slot_overtime(problem, plan, slot);
    for (int type = 0; type < problem->type_count; type++) {
        for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
            const int count = *echo_count(problem, plan, slot, type, group);
            const int demand = echo_slot_demand(problem, slot, type, group);
            workload->echoes += count;
            workload->daily_echoes[day] += count;
            workload->performed[type] += count;
            if (demand != NONE) {
                totals->served[demand] += count;
                totals->served_daily[demand][day] += count;
            }
        }
    }
}

int echo_missing_on(const EchoProblem *problem, const EchoTotals *totals, int demand, int day) {
    const EchoDemand *row = &problem->demands[demand];
    if (!row->served_on[day])
        return 0;
    return int_max(0, row->daily_minimum - totals->served_daily[demand][day]);
}

int echo_missing(const EchoProblem *problem, const EchoTotals *totals, int demand) {
    int on_days = 0;
    for (int day = 0; day < DAYS_PER_WEEK; day++)
        on_days += echo_missing_on(problem, totals, demand, day);
    return int_max(on_days, problem->demands[demand].required - totals->served[demand]);
}

EchoTotals echo_totals(const EchoProblem *problem, const EchoPlan *plan, Arena *arena) {
    EchoTotals totals = {.served = NEW(arena, int, problem->demand_count),
                         .served_daily = arena_take(arena, (size_t)problem->demand_count,
                                                    sizeof *totals.served_daily),
                         .workloads = NEW(arena, EchoWorkload, problem->specialist_count)};
    for (int specialist = 0; specialist < problem->specialist_count; specialist++)
        totals.workloads[specialist].performed = NEW(arena, int, problem->type_count);
    for (int slot = 0; slot < problem->slot_count; slot++) {
        for (int role = LEAD; role < problem->role_count; role++)
            add_shift(problem, slot, *echo_holder(problem, plan, slot, role), &totals);
        if (plan->specialist[slot] != NONE)
            add_echoes(problem, plan, slot, &totals);
    }
    for (int specialist = 0; specialist < problem->specialist_count; specialist++) {
        const EchoWorkload *workload = &totals.workloads[specialist];
        totals.overtime += workload->overtime;
        totals.preference += workload->preference;
        for (int type = 0; type < problem->type_count; type++)
            totals.missing_training += int_max(0, problem->specialists[specialist].quota[type] -
                                                      workload->performed[type]);
    }
    for (int demand = 0; demand < problem->demand_count; demand++) {
        totals.echoes += totals.served[demand];
        totals.missing += echo_missing(problem, &totals, demand);
        totals.asked += problem->demands[demand].count;
        totals.value += totals.served[demand] * problem->demands[demand].value;
    }
    totals.value -= totals.overtime * problem->overtime_cost;
    return totals;
}
