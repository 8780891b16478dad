#include "echo/diagnose/shortages.h"

#include "base/number.h"
#include "echo/diagnose/reach.h"
#include "echo/eligibility.h"
#include "solve/score.h"

#include <math.h>

typedef struct {
    const EchoProblem *problem;
    const EchoReach *reaches;
    Findings *findings;
} Audit;

/* A hospital's inpatients or, with NONE, all patients. */
static bool is_within(int hospital, int scope) {
    return scope == NONE || hospital == scope;
}

static bool serves(const EchoProblem *problem, int specialist, int scope) {
    return scope == NONE || problem->specialists[specialist].works_at[scope];
}

static Label scope_label(const EchoProblem *problem, int scope) {
    return scope == NONE ? (Label){{0}} : label_format(" at %s", problem->hospitals[scope]);
}

static Label whole_hours(double minutes) {
    return label_count(lround(ceil(minutes / 60)), "more hour", "more hours");
}

/* What one echo type needs and has. */
typedef struct {
    int type, scope;
    long required;
    int qualified, quickest;
    double usual_minutes;
    long by_staff, by_labs, equipped_minutes;
} Supply;

static void count_staff(const Audit *audit, Supply *supply) {
    const EchoProblem *problem = audit->problem;
    for (int specialist = 0; specialist < problem->specialist_count; specialist++) {
        const int minutes = problem->specialists[specialist].echo_minutes[supply->type];
        if (minutes == 0 || !serves(problem, specialist, supply->scope))
            continue;
        supply->qualified++;
        supply->quickest = supply->quickest ? int_min(supply->quickest, minutes) : minutes;
        supply->usual_minutes += (minutes - supply->usual_minutes) / supply->qualified;
        supply->by_staff += audit->reaches[specialist].echoes[supply->type];
    }
}

static Supply measure_supply(const Audit *audit, int type, int scope) {
    const EchoProblem *problem = audit->problem;
    Supply supply = {type, scope};
    for (int hospital = NONE; hospital < problem->hospital_count; hospital++) {
        const int demand = echo_demand_at(problem, type, hospital);
        if (demand != NONE && is_within(hospital, scope))
            supply.required += problem->demands[demand].required;
    }
    if (supply.required == 0)
        return supply;
    count_staff(audit, &supply);
    for (int slot = 0; slot < problem->slot_count; slot++) {
        const EchoSlot *where = &problem->slots[slot];
        if (!is_within(where->hospital, scope) || !problem->labs[where->lab].equipped[type])
            continue;
        supply.equipped_minutes += where->minutes;
        if (supply.quickest > 0)
            supply.by_labs += (where->minutes + where->overtime_cap) / supply.quickest;
    }
    return supply;
}

static void word_cause(const EchoProblem *problem, const Supply *supply, long missing, Text *text) {
    const char *type = problem->types[supply->type];
    const Label where = scope_label(problem, supply->scope),
                hours = whole_hours((double)missing * supply->usual_minutes);
    if (supply->equipped_minutes == 0)
        text_format(text, "No open lab%s is equipped for %s. Equip one", where.text, type);
    else if (supply->qualified == 0)
        text_format(text, "Nobody%s is qualified for %s. Train or hire someone", where.text, type);
    else if (supply->by_labs < supply->by_staff)
        text_format(text,
                    "The labs equipped for it are open %s, time for %ld at most. It takes about %s "
                    "of lab time: open them longer or equip another",
                    label_duration((int)supply->equipped_minutes).text, supply->by_labs,
                    hours.text);
    else
        text_format(text,
                    "There are too few %s-qualified hours: the %s who can do it could do %ld at "
                    "most, in every minute that their contracts, never-shifts and the pins allow. "
                    "It takes at least %s: raise their maximum hours, train or hire someone",
                    type, label_count(supply->qualified, "specialist", "specialists").text,
                    supply->by_staff, hours.text);
}

static bool audit_type(const Audit *audit, const Supply *supply) {
    const EchoProblem *problem = audit->problem;
    const long missing = supply->required -
                         (supply->by_labs < supply->by_staff ? supply->by_labs : supply->by_staff);
    if (missing <= 0)
        return false;
    Text cause = {0};
    word_cause(problem, supply, missing, &cause);
    findings_add(
        audit->findings, FINDING_SHORT, NONE,
        "%s is at least %s short of the %ld required. %s, or lower its minimum shares.",
        supply->scope == NONE ? problem->types[supply->type]
                              : echo_demand_label(problem, supply->type, supply->scope).text,
        label_count(missing, "echo", "echoes").text, supply->required, text_string(&cause));
    text_free(&cause);
    return true;
}

static long open_minutes(const EchoProblem *problem, int scope, bool with_overtime) {
    long minutes = 0;
    for (int slot = 0; slot < problem->slot_count; slot++)
        if (is_within(problem->slots[slot].hospital, scope))
            minutes +=
                problem->slots[slot].minutes + with_overtime * problem->slots[slot].overtime_cap;
    return minutes;
}

/* Types that could each be served may still not fit into the week together. */
static void audit_demand(const Audit *audit, int scope) {
    const EchoProblem *problem = audit->problem;
    bool found = false;
    double needed = 0, staffed = 0;
    for (int type = 0; type < problem->type_count; type++) {
        const Supply supply = measure_supply(audit, type, scope);
        found |= audit_type(audit, &supply);
        needed += (double)supply.required * supply.quickest;
    }
    for (int specialist = 0; specialist < problem->specialist_count; specialist++)
        if (serves(problem, specialist, scope))
            staffed += audit->reaches[specialist].minutes + audit->reaches[specialist].overtime;
    const double open = (double)open_minutes(problem, scope, true), had = fmin(open, staffed);
    if (!found && needed > had)
        findings_add(audit->findings, FINDING_SHORT, NONE,
                     "The required echoes%s take %sh even at the quickest pace, but the %s only "
                     "%sh, overtime included. It takes at least %s of %s time, or lower minimum "
                     "shares.",
                     scope_label(problem, scope).text, label_amount(needed / 60, 1).text,
                     open < staffed ? "labs are open" : "specialists can work",
                     label_amount(had / 60, 1).text, whole_hours(needed - had).text,
                     open < staffed ? "lab" : "staff");
}

static bool has_working_rules(const EchoProblem *problem, int specialist) {
    const EchoSpecialist *who = &problem->specialists[specialist];
    bool has_any = who->max_days != UNLIMITED || who->max_daily_minutes != UNLIMITED;
    for (int shift = 0; shift < problem->shift_count; shift++)
        has_any |= who->duty[shift] != NULL;
    return has_any;
}

static void audit_contract(const Audit *audit, int specialist) {
    const EchoSpecialist *who = &audit->problem->specialists[specialist];
    const EchoReach *reach = &audit->reaches[specialist];
    if (reach->open_minutes < who->min_minutes)
        findings_add(
            audit->findings, FINDING_SHORT, NONE,
            "%s is at least %s short of the minimum of %s: their hospitals, never-shifts%s "
            "and the pins leave them %s. Allow more shifts, or lower the minimum.",
            who->name, label_duration(who->min_minutes - reach->open_minutes).text,
            label_duration(who->min_minutes).text,
            has_working_rules(audit->problem, specialist) ? ", duties, limits on days" : "",
            label_duration(reach->open_minutes).text);
    else if (!reach->hours_add_up)
        findings_add(audit->findings, FINDING_SHORT, NONE,
                     "%s must work between %s and %s, and no choice of whole shifts adds up to "
                     "that. Lower the minimum or raise the maximum.",
                     who->name, label_duration(who->min_minutes).text,
                     label_duration(who->max_minutes).text);
}

static bool works_only_at(const EchoProblem *problem, int specialist, int scope) {
    for (int hospital = 0; hospital < problem->hospital_count; hospital++)
        if (problem->specialists[specialist].works_at[hospital] != (hospital == scope))
            return false;
    return true;
}

static long assisting_minutes(const EchoProblem *problem, int scope) {
    long minutes = 0;
    for (const EchoSlot *slot = problem->slots; slot < problem->slots + problem->slot_count; slot++)
        for (int role = 0; role < problem->role_count; role++)
            if (is_within(slot->hospital, scope) && echo_lab_uses_role(problem, slot->lab, role))
                minutes += slot->minutes;
    return minutes;
}

static void audit_hours(const Audit *audit, int scope) {
    const EchoProblem *problem = audit->problem;
    const long open = open_minutes(problem, scope, false) + assisting_minutes(problem, scope);
    long owed = 0;
    for (int specialist = 0; specialist < problem->specialist_count; specialist++)
        if (scope == NONE || works_only_at(problem, specialist, scope))
            owed += problem->specialists[specialist].min_minutes;
    if (owed > open)
        findings_add(audit->findings, FINDING_SHORT, NONE,
                     "The minimum hours%s add up to %s, which is %s more than the labs are open. "
                     "Open the labs longer, or lower some minimums.",
                     scope_label(problem, scope).text, label_duration((int)owed).text,
                     label_duration((int)(owed - open)).text);
}

static void audit_quotas(const Audit *audit, int type) {
    const EchoProblem *problem = audit->problem;
    long quotas = 0, asked = 0;
    for (int specialist = 0; specialist < problem->specialist_count; specialist++) {
        const EchoSpecialist *who = &problem->specialists[specialist];
        const int most = audit->reaches[specialist].echoes[type];
        quotas += who->quota[type];
        if (who->quota[type] > most)
            findings_add(audit->findings, FINDING_SHORT, NONE,
                         "%s is at least %d short of a training quota of %d %s: their hours in "
                         "labs equipped for it allow %d. Give them more such hours, or lower the "
                         "quota.",
                         who->name, who->quota[type] - most, who->quota[type], problem->types[type],
                         most);
    }
    for (int demand = 0; demand < problem->demand_count; demand++)
        asked += problem->demands[demand].type == type ? problem->demands[demand].count : 0;
    if (quotas > asked)
        findings_add(audit->findings, FINDING_SHORT, NONE,
                     "The training quotas for %s add up to %ld, but only %ld are asked for. Lower "
                     "the quotas by %ld.",
                     problem->types[type], quotas, asked, quotas - asked);
}

static void audit_preferences(const Audit *audit) {
    const EchoProblem *problem = audit->problem;
    double by_people = 0, by_slots = 0;
    for (int specialist = 0; specialist < problem->specialist_count; specialist++)
        by_people += audit->reaches[specialist].preference;
    for (int slot = 0; slot < problem->slot_count && by_slots < problem->preference_floor; slot++) {
        for (int role = LEAD; role < problem->role_count; role++) {
            double best = 0;
            for (int specialist = 0; specialist < problem->specialist_count; specialist++)
                if (echo_may_take(problem, specialist, slot, role))
                    best = fmax(best, echo_preference(problem, specialist, slot));
            by_slots += best;
        }
    }
    const double most = fmin(by_people, by_slots);
    if (most < problem->preference_floor - SCORE_TOLERANCE)
        findings_add(audit->findings, FINDING_SHORT, NONE,
                     "The preference floor of %s is out of reach: with everyone in the shifts they "
                     "like best, the preferences add up to %s at most. Lower the floor in the "
                     "settings.",
                     label_amount(problem->preference_floor, 2).text, label_amount(most, 2).text);
}

void echo_find_shortages(const EchoProblem *problem, Findings *findings) {
    Arena scratch = {0};
    const Audit audit = {problem, echo_reach(problem, &scratch), findings};
    const int scopes = problem->hospital_count > 1 ? problem->hospital_count : 0;
    for (int scope = NONE; scope < scopes; scope++) {
        audit_demand(&audit, scope);
        if (!problem->all_pinned)
            audit_hours(&audit, scope);
    }
    for (int specialist = 0; !problem->all_pinned && specialist < problem->specialist_count;
         specialist++)
        audit_contract(&audit, specialist);
    for (int type = 0; type < problem->type_count; type++)
        audit_quotas(&audit, type);
    audit_preferences(&audit);
    arena_free(&scratch);
}
