#include "echo/teams.h"

#include "echo/eligibility.h"

/* Of those who are free, the one with the fewest skills, whom the labs miss least. */
static int find_assistant(const EchoProblem *problem, const EchoPlan *plan, int slot, int role) {
    int best = NONE, fewest_skills = INT_MAX;
    for (int specialist = 0; specialist < problem->specialist_count; specialist++) {
        int skills = 0;
        for (int type = 0; type < problem->type_count; type++)
            skills += problem->specialists[specialist].echo_minutes[type] > 0;
        if (skills < fewest_skills &&
            echo_is_free_for(problem, plan, (EchoWork){specialist, role, &problem->slots[slot]})) {
            best = specialist;
            fewest_skills = skills;
        }
    }
    return best;
}

static bool lacks_supervisor(const EchoProblem *problem, const EchoPlan *plan, int slot, int type) {
    const EchoSlot *where = &problem->slots[slot];
    if (!problem->specialists[plan->specialist[slot]].supervised[type])
        return false;
    for (int lab = 0; lab < problem->lab_count; lab++) {
        const int other = echo_slot_at(problem, lab, where->shift);
        const int lead = other == NONE ? NONE : plan->specialist[other];
        if (lead != NONE && problem->labs[lab].hospital == where->hospital &&
            echo_can_supervise(problem, lead, type))
            return false;
    }
    return true;
}

static bool is_vacant(const EchoProblem *problem, const EchoPlan *plan, int slot, int type,
                      int role) {
    return echo_needs(problem, type, role) && *echo_holder(problem, plan, slot, role) == NONE;
}

bool echo_has_help(const EchoProblem *problem, const EchoPlan *plan, int slot, int type) {
    for (int role = 0; role < problem->role_count; role++)
        if (is_vacant(problem, plan, slot, type, role))
            return false;
    return plan->specialist[slot] != NONE && !lacks_supervisor(problem, plan, slot, type);
}

Label echo_word_missing_help(const EchoProblem *problem, const EchoPlan *plan, int slot, int type) {
    if (lacks_supervisor(problem, plan, slot, type))
        return label_format("needs supervision, and no supervisor leads a lab at %s then",
                            problem->hospitals[problem->slots[slot].hospital]);
    for (int role = 0; role < problem->role_count; role++)
        if (is_vacant(problem, plan, slot, type, role) &&
            find_assistant(problem, plan, slot, role) == NONE)
            return label_format("needs someone to assist as %s, and nobody is free",
                                problem->roles[role]);
    return (Label){{0}};
}

static bool is_wanted(const EchoProblem *problem, const EchoPlan *plan, int slot, int type) {
    if (echo_slot_echoes(problem, plan, slot) > 0)
        return echo_type_count(problem, plan, slot, type) > 0;
    return echo_can_do(problem, plan->specialist[slot], problem->slots[slot].lab, type);
}

void echo_hire_team(const EchoProblem *problem, EchoPlan *plan, int slot) {
    if (plan->specialist[slot] == NONE || problem->role_count == 0)
        return;
    for (int type = 0; type < problem->type_count; type++) {
        if (!is_wanted(problem, plan, slot, type) ||
            *echo_word_missing_help(problem, plan, slot, type).text)
            continue;
        for (int role = 0; role < problem->role_count; role++)
            if (is_vacant(problem, plan, slot, type, role))
                *echo_holder(problem, plan, slot, role) = find_assistant(problem, plan, slot, role);
    }
}

void echo_dismiss_idle_assistants(const EchoProblem *problem, EchoPlan *plan, int slot) {
    for (int role = 0; role < problem->role_count; role++)
        if (!echo_is_pinned(problem, slot, role) && !echo_slot_needs(problem, plan, slot, role))
            *echo_holder(problem, plan, slot, role) = NONE;
}
