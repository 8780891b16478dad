/* What can be said about the data before any plan exists. */
#include "echo/check.h"

#include "echo/diagnose/shortages.h"
#include "echo/eligibility.h"

const char *echo_next_step(const EchoProblem *problem) {
    bool skilled = false;
    for (int specialist = 0; specialist < problem->specialist_count; specialist++)
        for (int type = 0; type < problem->type_count; type++)
            skilled |= problem->specialists[specialist].echo_minutes[type] > 0;
    bool asked = false;
    for (int demand = 0; demand < problem->demand_count; demand++)
        asked |= problem->demands[demand].count > 0;

    if (problem->hospital_count == 0)
        return "There is no hospital yet. Add one to the table of hospitals.";
    if (problem->shift_count == 0)
        return "The week has no shifts yet. Add them to the table of shifts.";
    if (problem->type_count == 0)
        return "There are no echo types yet. Add them to the table of echo types.";
    if (problem->lab_count == 0)
        return "There are no labs yet. Add them to the table of labs.";
    if (problem->slot_count == 0 && !problem->week)
        return "Every lab is closed all week. Open them in the table of lab hours.";
    if (problem->specialist_count == 0)
        return "There are no specialists yet. Add them to the table of specialists.";
    if (!skilled)
        return "Nobody can do any echo yet. Give minutes per echo in the table of skills.";
    return asked ? NULL : "No echoes are asked for yet. Give weekly counts in the table of demand.";
}

static void check_lab_overlaps(const EchoProblem *problem, int slot, Findings *findings) {
    const EchoSlot *where = &problem->slots[slot];
    for (int shift = 0; shift < where->shift; shift++) {
        const int other = echo_slot_at(problem, where->lab, shift);
        if (other != NONE && echo_conflict(problem, where, &problem->slots[other]) == CONFLICT_TIME)
            findings_add(findings, FINDING_BROKEN, slot,
                         "%s: the shifts %s and %s overlap. Shorten one in the lab hours.",
                         problem->labs[where->lab].name, problem->shifts[shift].name,
                         problem->shifts[where->shift].name);
    }
}

/* Against the pins before it, so that a contradiction is told once. */
static void check_pin(const EchoProblem *problem, EchoWork work, EchoWorks earlier,
                      Findings *findings) {
    const char *name = problem->specialists[work.specialist].name;
    const int slot = echo_slot_number(problem, work.slot);
    const Label cell = echo_slot_label(problem, slot);
    const EchoVerdict verdict = echo_judge_pin(problem, work, earlier);
    if (verdict.obstacle == OBSTACLE_BUSY) {
        const EchoSlot *other = earlier.items[verdict.held].slot;
        const Label why = echo_conflict_label(problem, echo_conflict(problem, work.slot, other));
        findings_add(findings, FINDING_BROKEN, slot, "%s is pinned to both %s and %s%s. Unpin one.",
                     name, echo_slot_label(problem, echo_slot_number(problem, other)).text,
                     cell.text, *why.text ? why.text : ", which clash");
    } else if (verdict.obstacle != OBSTACLE_NONE) {
        findings_add(findings, FINDING_BROKEN, slot, "%s is pinned to %s but %s. Unpin the cell.",
                     name, cell.text, verdict.why.text);
    }
}

bool echo_could_need(const EchoProblem *problem, int slot, int role) {
    const EchoSlot *where = &problem->slots[slot];
    for (int type = 0; type < problem->type_count; type++) {
        if (!echo_needs(problem, type, role) || !problem->labs[where->lab].equipped[type])
            continue;
        for (int lead = 0; lead < problem->specialist_count; lead++)
            if (echo_can_do(problem, lead, where->lab, type) &&
                echo_may_take(problem, lead, slot, LEAD))
                return true;
    }
    return false;
}

static void check_pins(const EchoProblem *problem, Findings *findings) {
    Arena scratch = {0};
    EchoWorks *pins = NEW(&scratch, EchoWorks, problem->specialist_count);
    for (int slot = 0; slot < problem->slot_count; slot++) {
        for (int role = LEAD; role < problem->role_count; role++) {
            const EchoWork work = {echo_pinned_to(problem, slot, role), role,
                                   &problem->slots[slot]};
            if (work.specialist == NONE)
                continue;
            EchoWorks *own = &pins[work.specialist];
            check_pin(problem, work, *own, findings);
            *APPEND(&scratch, own->items, own->count) = work;
            if (role != LEAD && !echo_could_need(problem, slot, role))
                findings_add(findings, FINDING_BROKEN, slot,
                             "%s is pinned to %s as %s, but no echo that needs that can be done "
                             "there then. Unpin the cell.",
                             problem->specialists[work.specialist].name,
                             echo_slot_label(problem, slot).text, problem->roles[role]);
        }
    }
    arena_free(&scratch);
}

void echo_check_data(const EchoProblem *problem, Findings *findings) {
    const int first_finding = findings->count;
    for (int slot = 0; slot < problem->slot_count; slot++)
        check_lab_overlaps(problem, slot, findings);
    check_pins(problem, findings);
    echo_excuse_the_past(problem, findings, first_finding);
    if (!echo_next_step(problem)) {
        echo_find_missing_help(problem, findings);
        echo_find_shortages(problem, findings);
    }
}
