#include "echo/week.h"

#include "base/number.h"

/* In changes of lead: a place that comes or goes, a patient who changes lab, and a patient whose
 * echo now takes longer, which moves about every second one. */
static const double PLACE_COST = 0.1, RELOCATED_COST = 0.5, SLOWED_COST = 1.5;
/* Likewise, for calling someone in who was not to work then. */
static const double CALLED_IN_COST = 0.25;
/* Likewise, for giving one more change to whoever has had the most. */
static const double CHANGE_DEBT_COST = 0.1;

/* So that patients count even where changes of lead are free. */
static double one_change(const EchoProblem *problem) {
    const double least_in_echoes = 0.1;
    return problem->change_cost > 0 ? problem->change_cost
                                    : least_in_echoes * echo_average_value(problem);
}

int echo_changes(const EchoProblem *problem, const EchoPlan *plan) {
    int changes = 0;
    for (int slot = 0; problem->week && slot < problem->slot_count; slot++)
        for (int role = LEAD; role < problem->role_count; role++)
            changes += echo_is_charged(problem, slot, role) &&
                       *echo_holder(problem, plan, slot, role) !=
                           *echo_holder(problem, problem->week->baseline, slot, role);
    return changes;
}

static int slowed_patients(const EchoProblem *problem, int specialist, int slot) {
    const EchoWeek *week = problem->week;
    int slowed = 0;
    for (int type = 0; type < problem->type_count; type++)
        if (problem->specialists[specialist].echo_minutes[type] >
            week->place_minutes[slot * problem->type_count + type])
            slowed += echo_type_count(problem, week->booked, slot, type);
    return slowed;
}

double echo_posting_charge(const EchoProblem *problem, int specialist, int slot, int role) {
    const EchoWeek *week = problem->week;
    if (!week || echo_is_pinned(problem, slot, role))
        return 0;
    if (week->published) {
        const bool is_called_in =
            !week->at_work[specialist * problem->shift_count + problem->slots[slot].shift];
        const int slowed = role == LEAD ? slowed_patients(problem, specialist, slot) : 0;
        return one_change(problem) * (CALLED_IN_COST * is_called_in + SLOWED_COST * slowed);
    }
    const double *unfairness = week->unfairness[echo_post(problem, slot, role)];
    double charge = unfairness ? unfairness[specialist] : 0;
    if (week->change_debts && *echo_holder(problem, week->usual, slot, role) != specialist)
        charge += CHANGE_DEBT_COST * one_change(problem) * week->change_debts[specialist];
    return charge;
}

double echo_overtime_credit(const EchoProblem *problem, int slot, int overtime) {
    if (overtime == 0)
        return 0;
    return problem->overtime_cost *
           int_min(overtime, echo_slot_overtime(problem, problem->week->baseline, slot));
}

double echo_place_charge(const EchoProblem *problem) {
    return PLACE_COST * one_change(problem);
}

double echo_count_charge(const EchoProblem *problem, int slot, int type, int count) {
    const EchoWeek *week = problem->week;
    const int places = abs(count - echo_type_count(problem, week->baseline, slot, type));
    const int relocated = int_max(0, echo_type_count(problem, week->booked, slot, type) - count);
    return one_change(problem) * (PLACE_COST * places + RELOCATED_COST * relocated);
}
