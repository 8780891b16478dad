#include "echo/edit/refill.h"

#include "base/number.h"
#include "echo/limits.h"
#include "echo/teams.h"

typedef struct {
    const EchoProblem *problem;
    EchoPlan *plan;
    int slot;
    EchoLimits *limits;
    double *amounts; /* by limit */
} Refill;

static bool has_room(const Refill *refill, EchoTerms terms, int units) {
    for (int at = 0; units > 0 && at < terms.count; at++) {
        const EchoTerm term = terms.items[at];
        if (term.coefficient > 0 && refill->amounts[term.limit] + units * term.coefficient >
                                        refill->limits->items[term.limit].maximum)
            return false;
    }
    return true;
}

static bool add_echo(Refill *refill, int type, PatientGroup group) {
    const EchoProblem *problem = refill->problem;
    const int slot = refill->slot;
    const EchoWork work = {refill->plan->specialist[slot], LEAD, &problem->slots[slot]};
    if (!echo_can_do(problem, work.specialist, work.slot->lab, type))
        return false;
    const int load = echo_slot_load(problem, refill->plan, slot) +
                     problem->specialists[work.specialist].echo_minutes[type];
    const int overtime = int_max(0, load - work.slot->minutes);
    if (overtime > work.slot->overtime_cap ||
        !has_room(refill, echo_terms_of_overtime(refill->limits, work), overtime) ||
        !has_room(refill, echo_terms_of_echo(refill->limits, work, type), 1))
        return false;
    echo_add_terms(echo_terms_of_echo(refill->limits, work, type), 1, refill->amounts);
    ++*echo_count(problem, refill->plan, slot, type, group);
    return true;
}

static void add_up_to(Refill *refill, const int *counts) {
    const EchoProblem *problem = refill->problem;
    for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
        for (int type = 0; type < problem->type_count; type++) {
            const int *count = echo_count(problem, refill->plan, refill->slot, type, group);
            while (*count < counts[type * GROUP_COUNT + (int)group] &&
                   add_echo(refill, type, group))
                continue;
        }
    }
}

void echo_refill(const EchoProblem *problem, EchoPlan *plan, int slot, const int *first,
                 const int *wanted) {
    Arena scratch = {0};
    const int kinds = problem->type_count * GROUP_COUNT;
    int *most = NEW(&scratch, int, kinds), *foremost = NEW(&scratch, int, kinds);
    for (int kind = 0; kind < kinds; kind++) {
        most[kind] = wanted[kind];
        foremost[kind] = first ? int_min(first[kind], wanted[kind]) : 0;
    }
    echo_clear_slot_counts(problem, plan, slot);
    if (plan->specialist[slot] != NONE) {
        Refill refill = {problem, plan, slot, echo_limits(problem, &scratch)};
        refill.amounts = NEW(&scratch, double, refill.limits->count);
        for (int other = 0; other < problem->slot_count; other++)
            echo_add_slot_amounts(refill.limits, plan, other, refill.amounts);
        add_up_to(&refill, foremost);
        add_up_to(&refill, most);
    }
    arena_free(&scratch);
}

void echo_settle_teams(const EchoProblem *problem, EchoPlan *plan, int slot) {
    for (int type = 0; type < problem->type_count; type++) {
        if (echo_type_count(problem, plan, slot, type) > 0 &&
            !echo_has_help(problem, plan, slot, type)) {
            *echo_count(problem, plan, slot, type, INPATIENTS) = 0;
            *echo_count(problem, plan, slot, type, OUTPATIENTS) = 0;
        }
    }
    echo_dismiss_idle_assistants(problem, plan, slot);
}
