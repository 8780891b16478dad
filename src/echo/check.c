/* Written plainly, and without the tables of rules.c, so that it is a second opinion on them. */
#include "echo/check.h"

#include "base/number.h"
#include "echo/check_people.h"
#include "echo/week.h"

double echo_useless_lead_charge(const EchoProblem *problem) {
    const double echoes_in_the_fullest_shift = 100;
    double dearest = 1;
    for (int demand = 0; demand < problem->demand_count; demand++)
        dearest = fmax(dearest, problem->demands[demand].value);
    return echoes_in_the_fullest_shift * dearest;
}

static void check_holder(const EchoProblem *problem, const EchoPlan *plan, int slot, int role,
                         Findings *findings) {
    const EchoSlot *where = &problem->slots[slot];
    const int specialist = *echo_holder(problem, plan, slot, role);
    const bool pinned = echo_is_pinned(problem, slot, role);
    if (pinned && specialist != echo_pinned_to(problem, slot, role))
        findings_add(findings, FINDING_BROKEN, slot, "%s: the pinned %s was changed.",
                     echo_slot_label(problem, slot).text,
                     role == LEAD ? "cell" : problem->roles[role]);
    if (specialist == NONE)
        return;
    const EchoSpecialist *who = &problem->specialists[specialist];
    if (!who->works_at[where->hospital])
        findings_add(findings, FINDING_BROKEN, slot, "%s: %s does not work at %s.",
                     echo_slot_label(problem, slot).text, who->name,
                     problem->hospitals[where->hospital]);
    if (echo_preference(problem, specialist, slot) == 0)
        findings_add(findings, pinned ? FINDING_WARNING : FINDING_BROKEN, slot,
                     "%s: %s never works this shift%s.", echo_slot_label(problem, slot).text,
                     who->name, pinned ? ", but is pinned there" : "");
    if (echo_absence(problem, specialist, where))
        findings_add(findings, FINDING_BROKEN, slot, "%s: %s %s.",
                     echo_slot_label(problem, slot).text, who->name,
                     echo_absence(problem, specialist, where));
    if (who->duty[where->shift])
        findings_add(findings, FINDING_BROKEN, slot, "%s: %s has a duty then: %s.",
                     echo_slot_label(problem, slot).text, who->name, who->duty[where->shift]);
    if (role != LEAD && !who->assists[role])
        findings_add(findings, FINDING_BROKEN, slot, "%s: %s cannot assist as %s.",
                     echo_slot_label(problem, slot).text, who->name, problem->roles[role]);
}

static void check_team(const EchoProblem *problem, const EchoPlan *plan, int slot, int role,
                       Score *score, Findings *findings) {
    const int assistant = *echo_holder(problem, plan, slot, role);
    const bool needed = echo_slot_needs(problem, plan, slot, role);
    const bool pinned = echo_is_pinned(problem, slot, role);
    if (needed && assistant == NONE)
        findings_add(findings, FINDING_BROKEN, slot,
                     "%s: the echoes need someone to assist as %s, and nobody does.",
                     echo_slot_label(problem, slot).text, problem->roles[role]);
    if (needed || assistant == NONE)
        return;
    findings_add(findings, pinned ? FINDING_SHORT : FINDING_BROKEN, slot,
                 "%s: %s %s as %s, but no echo there needs that.",
                 echo_slot_label(problem, slot).text, problem->specialists[assistant].name,
                 pinned ? "is pinned" : "assists", problem->roles[role]);
    score->shortfall[SHORT_PINNED_TEAMS] += pinned;
}

static bool has_supervisor(const EchoProblem *problem, const EchoPlan *plan, int slot, int type) {
    const EchoSlot *where = &problem->slots[slot];
    for (int lab = 0; lab < problem->lab_count; lab++) {
        const int other = echo_slot_at(problem, lab, where->shift);
        if (other != NONE && problem->slots[other].hospital == where->hospital &&
            plan->specialist[other] != NONE &&
            echo_can_supervise(problem, plan->specialist[other], type))
            return true;
    }
    return false;
}

static void check_echoes(const EchoProblem *problem, const EchoPlan *plan, int slot, int type,
                         Findings *findings) {
    const EchoSlot *where = &problem->slots[slot];
    const int specialist = plan->specialist[slot];
    const char *name = problem->types[type];
    if (specialist != NONE && problem->specialists[specialist].echo_minutes[type] == 0)
        findings_add(findings, FINDING_BROKEN, slot, "%s: %s is not qualified for %s.",
                     echo_slot_label(problem, slot).text, problem->specialists[specialist].name,
                     name);
    if (specialist != NONE && problem->specialists[specialist].supervised[type] &&
        !has_supervisor(problem, plan, slot, type))
        findings_add(findings, FINDING_BROKEN, slot,
                     "%s: %s needs supervision for %s, and no supervisor leads a lab at %s then.",
                     echo_slot_label(problem, slot).text, problem->specialists[specialist].name,
                     name, problem->hospitals[where->hospital]);
    if (!problem->labs[where->lab].equipped[type])
        findings_add(findings, FINDING_BROKEN, slot, "%s: the lab is not equipped for %s.",
                     echo_slot_label(problem, slot).text, name);
    for (PatientGroup group = 0; group < GROUP_COUNT; group++)
        if (*echo_count(problem, plan, slot, type, group) > 0 &&
            echo_slot_demand(problem, slot, type, group) == NONE)
            findings_add(
                findings, FINDING_BROKEN, slot, "%s: there is no demand for %s.",
                echo_slot_label(problem, slot).text,
                echo_demand_label(problem, type, group == OUTPATIENTS ? NONE : where->hospital)
                    .text);
}

static void check_slot(const EchoProblem *problem, const EchoPlan *plan, int slot, Score *score,
                       Findings *findings) {
    const int lead = plan->specialist[slot];
    for (int role = LEAD; role < problem->role_count; role++)
        check_holder(problem, plan, slot, role, findings);
    for (int role = 0; role < problem->role_count; role++)
        check_team(problem, plan, slot, role, score, findings);
    if (lead != NONE && !echo_can_do_any(problem, lead, problem->slots[slot].lab)) {
        findings_advise(findings, slot, "%s: %s can do none of this lab's echoes.",
                        echo_slot_label(problem, slot).text, problem->specialists[lead].name);
        score->charge += problem->slots[slot].pinned ? 0 : echo_useless_lead_charge(problem);
    }
    for (int type = 0; type < problem->type_count; type++) {
        if (int_min(*echo_count(problem, plan, slot, type, INPATIENTS),
                    *echo_count(problem, plan, slot, type, OUTPATIENTS)) < 0)
            findings_add(findings, FINDING_BROKEN, slot, "%s: a count is below zero.",
                         echo_slot_label(problem, slot).text);
        else if (echo_type_count(problem, plan, slot, type) > 0)
            check_echoes(problem, plan, slot, type, findings);
    }
    if (lead == NONE && echo_slot_echoes(problem, plan, slot) > 0)
        findings_add(findings, FINDING_BROKEN, slot,
                     "%s: echoes are planned but nobody is rostered.",
                     echo_slot_label(problem, slot).text);
    const int overtime = echo_slot_overtime(problem, plan, slot),
              cap = problem->slots[slot].overtime_cap;
    if (overtime > 0 && echo_slot_assistants(problem, plan, slot) > 0)
        findings_add(findings, FINDING_BROKEN, slot,
                     "%s: the echoes run %s over, and a shift with assistants may not.",
                     echo_slot_label(problem, slot).text, label_duration(overtime).text);
    else if (overtime > cap)
        findings_add(findings, FINDING_BROKEN, slot,
                     "%s: the echoes run %s over, and the limit is %s.",
                     echo_slot_label(problem, slot).text, label_duration(overtime).text,
                     label_duration(cap).text);
}

static void check_demand(const EchoProblem *problem, const EchoTotals *totals, int row,
                         Score *score, Findings *findings) {
    const EchoDemand *demand = &problem->demands[row];
    const int served = totals->served[row];
    double *shortfall =
        &score->shortfall[demand->hospital == NONE ? SHORT_OUTPATIENTS : SHORT_INPATIENTS];
    if (served > demand->count)
        findings_add(findings, FINDING_BROKEN, NONE, "%s: %d planned, but only %d asked for.",
                     echo_demand_label(problem, demand->type, demand->hospital).text, served,
                     demand->count);
    if (served < demand->required) {
        findings_add(findings, FINDING_SHORT, NONE, "%s: %d planned, %d short of the %d required.",
                     echo_demand_label(problem, demand->type, demand->hospital).text, served,
                     demand->required - served, demand->required);
        *shortfall += demand->required - served;
    }
    for (int day = 0; day < DAYS_PER_WEEK; day++) {
        const int missing = echo_missing_on(problem, totals, row, day);
        if (missing > 0)
            findings_add(
                findings, FINDING_SHORT, NONE, "%s: %d planned on %s, and the daily minimum is %d.",
                echo_demand_label(problem, demand->type, demand->hospital).text,
                totals->served_daily[row][day], echo_day_name(problem, day), demand->daily_minimum);
        *shortfall += missing;
    }
}

void echo_excuse_the_past(const EchoProblem *problem, Findings *findings, int first) {
    for (int at = first; at < findings->count; at++) {
        Finding *finding = &findings->items[at];
        if (finding->place != NONE && problem->slots[finding->place].begun) {
            finding->severity = FINDING_WARNING;
            finding->advice = true;
        }
    }
}

Score echo_check_plan(const EchoProblem *problem, const EchoPlan *plan, Findings *findings) {
    const int first_finding = findings->count;
    Arena scratch = {0};
    const EchoTotals totals = echo_totals(problem, plan, &scratch);
    Score score = {.objective = totals.value, .liking = totals.preference};
    score.charge = problem->change_cost * echo_changes(problem, plan);
    for (int slot = 0; slot < problem->slot_count; slot++)
        check_slot(problem, plan, slot, &score, findings);
    echo_check_people(problem, plan, &totals, &score, findings);
    for (int demand = 0; demand < problem->demand_count; demand++)
        check_demand(problem, &totals, demand, &score, findings);
    if (totals.preference < problem->preference_floor - SCORE_TOLERANCE) {
        findings_add(findings, FINDING_SHORT, NONE,
                     "The preferences add up to %s, and the floor is %s.",
                     label_amount(totals.preference, 2).text,
                     label_amount(problem->preference_floor, 2).text);
        score.shortfall[SHORT_PREFERENCE] = problem->preference_floor - totals.preference;
    }
    echo_excuse_the_past(problem, findings, first_finding);
    arena_free(&scratch);
    return score;
}
