#include "echo/problem.h"

#include "base/number.h"

int echo_slot_of_row(const EchoProblem *problem, const Record *row) {
    return echo_slot_at(problem, record_lookup(row, "lab", &problem->lab_index),
                        record_lookup(row, "shift", &problem->shift_index));
}

bool echo_can_do_any(const EchoProblem *problem, int specialist, int lab) {
    for (int type = 0; type < problem->type_count; type++)
        if (echo_can_do(problem, specialist, lab, type))
            return true;
    return false;
}

bool echo_lab_uses_role(const EchoProblem *problem, int lab, int role) {
    for (int type = 0; type < problem->type_count; type++)
        if (problem->labs[lab].equipped[type] && echo_needs(problem, type, role))
            return true;
    return false;
}

int echo_find_role(const EchoProblem *problem, const char *name) {
    for (int role = 0; role < problem->role_count; role++)
        if (text_alike(problem->roles[role], name))
            return role;
    return NONE;
}

double echo_average_value(const EchoProblem *problem) {
    double value = 0, echoes = 0;
    for (int row = 0; row < problem->demand_count; row++) {
        value += problem->demands[row].value * problem->demands[row].count;
        echoes += problem->demands[row].count;
    }
    return value > 0 ? value / echoes : 1;
}

int echo_pinned_minutes(const EchoProblem *problem, int specialist) {
    int minutes = 0;
    for (int slot = 0; slot < problem->slot_count; slot++)
        for (int role = LEAD; role < problem->role_count; role++)
            if (echo_pinned_to(problem, slot, role) == specialist)
                minutes += problem->slots[slot].minutes;
    return minutes;
}

Label echo_slot_label(const EchoProblem *problem, int slot) {
    const EchoSlot *where = &problem->slots[slot];
    return label_format("%s, %s", problem->labs[where->lab].name,
                        problem->shifts[where->shift].name);
}

Label echo_minimum_label(const EchoDemand *demand) {
    if (demand->daily_minimum == 0)
        return label_format("%d", demand->required);
    return label_format("%d, %d a day", demand->required, demand->daily_minimum);
}

const char *echo_day_name(const EchoProblem *problem, int day) {
    const EchoShift *shift = &problem->shifts[0];
    return weekday_names[int_wrap(shift->weekday - shift->day + day, DAYS_PER_WEEK)];
}

Label echo_demand_label(const EchoProblem *problem, int type, int hospital) {
    if (hospital == NONE || problem->hospital_count == 1)
        return label_format("%s for %spatients", problem->types[type],
                            hospital == NONE ? "out" : "in");
    return label_format("%s for inpatients of %s", problem->types[type],
                        problem->hospitals[hospital]);
}

EchoProblem *echo_without_minimums(const EchoProblem *problem, Arena *arena) {
    EchoProblem *lenient = NEW(arena, EchoProblem, 1);
    *lenient = *problem;
    lenient->preference_floor = 0;
    lenient->demands = NEW(arena, EchoDemand, problem->demand_count);
    for (int at = 0; at < problem->demand_count; at++) {
        lenient->demands[at] = problem->demands[at];
        lenient->demands[at].required = 0;
        lenient->demands[at].daily_minimum = 0;
    }
    int *no_quotas = NEW(arena, int, problem->type_count);
    lenient->specialists = NEW(arena, EchoSpecialist, problem->specialist_count);
    for (int at = 0; at < problem->specialist_count; at++) {
        lenient->specialists[at] = problem->specialists[at];
        lenient->specialists[at].min_minutes = 0;
        lenient->specialists[at].quota = no_quotas;
    }
    return lenient;
}
