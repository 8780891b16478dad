#include "echo/diagnose/explain.h"

#include "base/number.h"
#include "echo/eligibility.h"
#include "echo/teams.h"
#include "solve/score.h"

#include <math.h>

typedef struct {
    const EchoProblem *problem;
    const EchoPlan *plan;
    EchoPlan *trial; /* a copy to try people in */
    EchoTotals totals;
    Findings *findings;
} Explanation;

/* Whether they could be added to an empty slot with nothing else changed. */
static bool could_fill(const Explanation *inquiry, int specialist, int slot) {
    const EchoWork work = {specialist, LEAD, &inquiry->problem->slots[slot]};
    return echo_is_free_for(inquiry->problem, inquiry->plan, work);
}

/* The room for more echoes of one type, where its short demand rows can be served. */
typedef struct {
    int missing;
    int empty_slots;
    int unqualified_slots; /* staffed by someone who cannot do it */
    int idle_slot;         /* its specialist has regular time left for one more, or NONE */
    int slot, specialist;  /* an empty slot and someone qualified who could fill it, or NONE */
    Label rule;            /* how a working rule keeps someone qualified from doing more */
} Room;

/* Whether they could do one more as the slot's lead, time aside. If not, notes the rule. */
static bool could_do_more(const Explanation *inquiry, int specialist, int slot, int type,
                          Room *room) {
    const EchoProblem *problem = inquiry->problem;
    const EchoSpecialist *who = &problem->specialists[specialist];
    const int day = problem->slots[slot].day;
    inquiry->trial->specialist[slot] = specialist;
    Label why = echo_word_missing_help(problem, inquiry->trial, slot, type);
    inquiry->trial->specialist[slot] = inquiry->plan->specialist[slot];
    if (inquiry->totals.workloads[specialist].daily_echoes[day] >= who->max_daily_echoes)
        why = label_format("is at the limit of %d echoes that day", who->max_daily_echoes);
    if (*why.text)
        room->rule = label_format("%s could do more in %s, but %s.", who->name,
                                  echo_slot_label(problem, slot).text, why.text);
    return !*why.text;
}

static void look_at_slot(const Explanation *inquiry, int type, int slot, Room *room) {
    const EchoProblem *problem = inquiry->problem;
    const int holder = inquiry->plan->specialist[slot];
    if (holder != NONE) {
        const int minutes = problem->specialists[holder].echo_minutes[type];
        const int unused =
            problem->slots[slot].minutes - echo_slot_load(problem, inquiry->plan, slot);
        room->unqualified_slots += minutes == 0;
        if (minutes > 0 && minutes <= unused && could_do_more(inquiry, holder, slot, type, room))
            room->idle_slot = slot;
        return;
    }
    room->empty_slots++;
    for (int other = 0; room->slot == NONE && other < problem->specialist_count; other++) {
        if (problem->specialists[other].echo_minutes[type] > 0 &&
            could_fill(inquiry, other, slot) && could_do_more(inquiry, other, slot, type, room)) {
            room->slot = slot;
            room->specialist = other;
        }
    }
}

static int missing_echoes(const Explanation *inquiry, int demand) {
    return demand == NONE ? 0 : echo_missing(inquiry->problem, &inquiry->totals, demand);
}

static bool is_short_for_the_week(const Explanation *inquiry, int demand) {
    return inquiry->totals.served[demand] < inquiry->problem->demands[demand].required;
}

/* Whether one more such echo in the slot would count towards a minimum that is missed. */
static bool would_help(const Explanation *inquiry, int slot, int type, PatientGroup group) {
    const EchoProblem *problem = inquiry->problem;
    const int demand = echo_slot_demand(problem, slot, type, group);
    return demand != NONE &&
           (is_short_for_the_week(inquiry, demand) ||
            echo_missing_on(problem, &inquiry->totals, demand, problem->slots[slot].day) > 0);
}

static Room find_room(const Explanation *inquiry, int type) {
    const EchoProblem *problem = inquiry->problem;
    Room room = {.idle_slot = NONE, .slot = NONE, .specialist = NONE};
    for (int hospital = NONE; hospital < problem->hospital_count; hospital++)
        room.missing += missing_echoes(inquiry, echo_demand_at(problem, type, hospital));
    for (int slot = 0; room.missing > 0 && slot < problem->slot_count; slot++)
        if (problem->labs[problem->slots[slot].lab].equipped[type] &&
            (would_help(inquiry, slot, type, INPATIENTS) ||
             would_help(inquiry, slot, type, OUTPATIENTS)))
            look_at_slot(inquiry, type, slot, &room);
    return room;
}

static double usual_minutes(const EchoProblem *problem, int type) {
    double sum = 0;
    int qualified = 0;
    for (int specialist = 0; specialist < problem->specialist_count; specialist++) {
        sum += problem->specialists[specialist].echo_minutes[type];
        qualified += problem->specialists[specialist].echo_minutes[type] > 0;
    }
    return qualified ? sum / qualified : 0;
}

/* The shares that this plan does meet, for the first few short rows. */
static void word_lower_shares(const Explanation *inquiry, int type, Text *text) {
    enum { LISTED = 3 };
    const EchoProblem *problem = inquiry->problem;
    int rows = 0;
    for (int at = 0; at < problem->demand_count; at++) {
        const EchoDemand *demand = &problem->demands[at];
        if (demand->type == type && is_short_for_the_week(inquiry, at) && rows++ < LISTED)
            text_format(text, "%s%s to %d%%", rows == 1 ? " Or lower the minimum share of " : ", ",
                        echo_demand_label(problem, type, demand->hospital).text,
                        100 * inquiry->totals.served[at] / demand->count);
    }
    if (rows == 0)
        text_add(text, " Or lower the daily minimum");
    text_add(text, rows > LISTED ? ", and others." : ".");
}

static void explain_type(const Explanation *inquiry, int type) {
    const EchoProblem *problem = inquiry->problem;
    const Room room = find_room(inquiry, type);
    const double minutes = room.missing * usual_minutes(problem, type);
    if (minutes == 0)
        return;
    Text text = {0};
    text_format(&text, "The %d missing %s would take about %s. ", room.missing,
                problem->types[type], label_duration((int)lround(minutes)).text);
    if (room.idle_slot != NONE) {
        text_format(&text, "There is unused time in %s.",
                    echo_slot_label(problem, room.idle_slot).text);
    } else if (room.slot != NONE) {
        text_format(&text, "There is room: %s could take %s, which is %s.",
                    problem->specialists[room.specialist].name,
                    echo_slot_label(problem, room.slot).text,
                    problem->slots[room.slot].pinned ? "pinned empty" : "unstaffed");
    } else if (*room.rule.text) {
        text_format(&text, "%s Free someone for that, or ease the rule.", room.rule.text);
    } else if (room.empty_slots + room.unqualified_slots > 0) {
        text_format(
            &text,
            "The labs have room, in %s, but those qualified have no hours to spare there. More "
            "hours for them, or one more qualified specialist, would help.",
            label_count(room.empty_slots + room.unqualified_slots, "lab-shift", "lab-shifts").text);
    } else {
        text_add(&text, "No lab-shift equipped for it is free. Longer lab hours, more overtime or "
                        "equipment in another lab would help.");
    }
    word_lower_shares(inquiry, type, &text);
    findings_add(inquiry->findings, FINDING_SHORT, NONE, "%s", text_string(&text));
    text_free(&text);
}

static void explain_hours(const Explanation *inquiry) {
    const EchoProblem *problem = inquiry->problem;
    int owed = 0, free_slot = NONE, taker = NONE;
    for (int specialist = 0; specialist < problem->specialist_count; specialist++) {
        const int gap = problem->specialists[specialist].min_minutes -
                        inquiry->totals.workloads[specialist].minutes;
        owed += int_max(0, gap);
        for (int slot = 0; gap > 0 && taker == NONE && slot < problem->slot_count; slot++) {
            if (inquiry->plan->specialist[slot] == NONE && could_fill(inquiry, specialist, slot)) {
                free_slot = slot;
                taker = specialist;
            }
        }
    }
    if (taker != NONE)
        findings_add(inquiry->findings, FINDING_SHORT, NONE,
                     "Minimum hours are %s short in all. There is room: %s could take %s.",
                     label_duration(owed).text, problem->specialists[taker].name,
                     echo_slot_label(problem, free_slot).text);
    else if (owed > 0)
        findings_add(
            inquiry->findings, FINDING_SHORT, NONE,
            "Minimum hours are %s short in all, and no free lab-shift fits those who lack "
            "them. Open a lab for longer, allow them more shifts, or lower their minimums.",
            label_duration(owed).text);
}

static void explain_quotas(const Explanation *inquiry) {
    const int missing = inquiry->totals.missing_training;
    if (missing > 0)
        findings_add(inquiry->findings, FINDING_SHORT, NONE,
                     "Training quotas are %s short in all. Patients' minimums come first, and "
                     "trainees need shifts in labs with the right equipment. Give them more such "
                     "shifts, or lower the quotas.",
                     label_count(missing, "echo", "echoes").text);
}

bool echo_lacks_counts(const EchoProblem *problem, const EchoPlan *plan) {
    bool staffed = false;
    for (int slot = 0; slot < problem->slot_count; slot++) {
        if (echo_slot_echoes(problem, plan, slot) > 0)
            return false;
        staffed |= plan->specialist[slot] != NONE;
    }
    return staffed;
}

void echo_explain_shortfalls(const EchoProblem *problem, const EchoPlan *plan, Findings *findings) {
    if (echo_lacks_counts(problem, plan)) {
        findings_add(findings, FINDING_SHORT, NONE,
                     "The timetable has no echoes planned yet. Plan them with `echoplan recount`, "
                     "or r on the roster screen.");
        return;
    }
    Arena scratch = {0};
    const Explanation inquiry = {problem, plan, echo_new_plan(problem, &scratch),
                                 echo_totals(problem, plan, &scratch), findings};
    echo_copy_plan(problem, inquiry.trial, plan);
    for (int type = 0; type < problem->type_count; type++)
        explain_type(&inquiry, type);
    if (!problem->all_pinned)
        explain_hours(&inquiry);
    explain_quotas(&inquiry);
    if (inquiry.totals.preference < problem->preference_floor - SCORE_TOLERANCE)
        findings_add(
            findings, FINDING_SHORT, NONE,
            "The preference floor is the first minimum to give way. A floor of %s would be "
            "met, and so might this one if people marked more shifts as liked.",
            label_amount(floor(inquiry.totals.preference * 100 + 1e-6) / 100, 2).text);
    arena_free(&scratch);
}
