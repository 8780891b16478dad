/* What the working rules put out of every plan's reach. */
#include "echo/diagnose/shortages.h"

#include "echo/eligibility.h"

/* In place of a role's number. */
enum { SUPERVISOR = -2, NOTHING_LACKING = -3 };

static bool has_assistant(const EchoProblem *problem, int slot, int lead, int role) {
    for (int other = 0; other < problem->specialist_count; other++)
        if (other != lead && echo_may_take(problem, other, slot, role))
            return true;
    return false;
}

static bool has_supervisor(const EchoProblem *problem, int slot, int type) {
    const EchoSlot *where = &problem->slots[slot];
    for (int lab = 0; lab < problem->lab_count; lab++) {
        const int beside = echo_slot_at(problem, lab, where->shift);
        if (beside == NONE || beside == slot || problem->labs[lab].hospital != where->hospital)
            continue;
        for (int other = 0; other < problem->specialist_count; other++)
            if (echo_can_supervise(problem, other, type) &&
                echo_may_take(problem, other, beside, LEAD))
                return true;
    }
    return false;
}

static int help_lacking(const EchoProblem *problem, int slot, int lead, int type) {
    if (problem->specialists[lead].supervised[type] && !has_supervisor(problem, slot, type))
        return SUPERVISOR;
    for (int role = 0; role < problem->role_count; role++)
        if (echo_needs(problem, type, role) && !has_assistant(problem, slot, lead, role))
            return role;
    return NOTHING_LACKING;
}

/* Who is missing from every list of a demand row on a day, or with NONE in the week. */
typedef struct {
    int role; /* LEAD if nobody qualified may work there at all */
    int lead; /* otherwise one who could, with that help */
} Lack;

static Lack find_lack(const EchoProblem *problem, const EchoDemand *demand, int day) {
    Lack lack = {LEAD, NONE};
    for (int slot = 0; slot < problem->slot_count; slot++) {
        const EchoSlot *where = &problem->slots[slot];
        if ((day != NONE && where->day != day) ||
            !problem->labs[where->lab].equipped[demand->type] ||
            (demand->hospital != NONE && where->hospital != demand->hospital))
            continue;
        for (int lead = 0; lead < problem->specialist_count; lead++) {
            if (!echo_can_do(problem, lead, where->lab, demand->type) ||
                !echo_may_take(problem, lead, slot, LEAD))
                continue;
            lack = (Lack){help_lacking(problem, slot, lead, demand->type), lead};
            if (lack.role == NOTHING_LACKING)
                return lack;
        }
    }
    return lack;
}

static bool has_anyone_for(const EchoProblem *problem, int type, int role) {
    for (int at = 0; at < problem->specialist_count; at++)
        if (role == SUPERVISOR ? echo_can_supervise(problem, at, type)
                               : problem->specialists[at].assists[role])
            return true;
    return false;
}

static Label word_lack(const EchoProblem *problem, int type, Lack lack) {
    if (lack.role == LEAD)
        return label_format("nobody who is qualified may work then. Allow one of them that day, or "
                            "move their duty");
    const char *lead = problem->specialists[lack.lead].name;
    const bool exists = has_anyone_for(problem, type, lack.role);
    if (lack.role == SUPERVISOR && !exists)
        return label_format("%s needs supervision, and nobody does it unsupervised. Give someone "
                            "that skill, or take the supervision off",
                            lead);
    if (lack.role == SUPERVISOR)
        return label_format("no supervisor can lead a lab at the hospital when %s is free. Allow "
                            "them more shifts together",
                            lead);
    const char *role = problem->roles[lack.role];
    if (!exists)
        return label_format("nobody can assist as %s. List that role under Assists for someone, or "
                            "take it out of the teams",
                            role);
    return label_format("no %s is free when a specialist who does it is. Allow them more shifts "
                        "together, or move a duty",
                        role);
}

static int served_days(const EchoDemand *demand) {
    int days = 0;
    for (int day = 0; day < DAYS_PER_WEEK; day++)
        days += demand->served_on[day];
    return days;
}

static void audit_days(const EchoProblem *problem, const EchoDemand *demand, Findings *findings) {
    const Label row = echo_demand_label(problem, demand->type, demand->hospital);
    const int days = served_days(demand), in_all = days * demand->daily_minimum;
    if (in_all > demand->count)
        findings_add(findings, FINDING_SHORT, NONE,
                     "%s: %d a day on %d days make %d, but only %d a week are asked for. Lower the "
                     "daily minimum to %d, or raise the count.",
                     row.text, demand->daily_minimum, days, in_all, demand->count,
                     demand->count / days);
    for (int day = 0; day < DAYS_PER_WEEK; day++) {
        if (!demand->served_on[day])
            continue;
        const Lack lack = find_lack(problem, demand, day);
        if (lack.role != NOTHING_LACKING)
            findings_add(findings, FINDING_SHORT, NONE,
                         "%s has a daily minimum, but none is possible on %s: %s.", row.text,
                         echo_day_name(problem, day), word_lack(problem, demand->type, lack).text);
    }
}

static void audit_row(const EchoProblem *problem, const EchoDemand *demand, Findings *findings) {
    const Lack lack = find_lack(problem, demand, NONE);
    /* That nobody at all can do it is told with the other shortages. */
    if (lack.role == NOTHING_LACKING || lack.role == LEAD) {
        audit_days(problem, demand, findings);
        return;
    }
    const bool required = demand->required > 0 || served_days(demand) > 0;
    findings_add(findings, required ? FINDING_SHORT : FINDING_WARNING, NONE,
                 "No list of %s is possible: %s.",
                 echo_demand_label(problem, demand->type, demand->hospital).text,
                 word_lack(problem, demand->type, lack).text);
}

void echo_find_missing_help(const EchoProblem *problem, Findings *findings) {
    for (int row = 0; row < problem->demand_count; row++)
        if (problem->demands[row].count > 0)
            audit_row(problem, &problem->demands[row], findings);
    for (int at = 0; at < problem->specialist_count; at++) {
        const EchoSpecialist *who = &problem->specialists[at];
        if (who->unknown_role)
            findings_advise(
                findings, NONE,
                "%s can assist as %s, but no team has that role. Check its spelling, or "
                "add it to the table of teams.",
                who->name, who->unknown_role);
    }
}
