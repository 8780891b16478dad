#include "clinics/check.h"

static void check_assignments(const ClinicProblem *problem, const ClinicPlan *plan,
                              Findings *findings) {
    for (int physician = 0; physician < problem->physician_count; physician++) {
        const Physician *who = &problem->physicians[physician];
        for (int shift = 0; shift < problem->shift_count; shift++) {
            const bool works = clinics_works(plan, physician, shift);
            if (works && !shift_set_has(who->available, shift))
                findings_add(findings, FINDING_BROKEN, shift,
                             "%s is off in %s but is rostered then.", who->name,
                             problem->shifts[shift].name);
            if (!works && shift_set_has(who->pinned, shift))
                findings_add(findings, FINDING_BROKEN, shift,
                             "%s is pinned to %s but is not rostered then.", who->name,
                             problem->shifts[shift].name);
        }
    }
}

static void check_capacity(const ClinicProblem *problem, const ClinicTotals *totals,
                           Findings *findings) {
    for (int shift = 0; shift < problem->shift_count; shift++) {
        if (problem->rooms && totals->rooms[shift] > problem->rooms)
            findings_add(findings, FINDING_BROKEN, shift, "%s has %d physicians for %s.",
                         problem->shifts[shift].name, totals->rooms[shift],
                         label_count(problem->rooms, "room", "rooms").text);
        if (problem->seats && totals->seats[shift] > problem->seats)
            findings_add(findings, FINDING_BROKEN, shift, "%s has %d patients for %s.",
                         problem->shifts[shift].name, totals->seats[shift],
                         label_count(problem->seats, "seat", "seats").text);
    }
    const int most = totals->seats[totals->busiest], fewest = totals->seats[totals->quietest];
    if (problem->seats && most - fewest > problem->swing)
        findings_add(findings, FINDING_BROKEN, totals->quietest,
                     "The waiting room swings from %s in %s to %d in %s; shifts may differ by %d.",
                     label_count(most, "patient", "patients").text,
                     problem->shifts[totals->busiest].name, fewest,
                     problem->shifts[totals->quietest].name, problem->swing);
}

/* What keeps the clinic from taking one more assignment, as the end of a sentence. */
static Label obstacle(const ClinicProblem *problem, const ClinicPlan *plan,
                      const ClinicTotals *totals, const Clinic *clinic) {
    bool rooms = false, seats = false, swing = false;
    for (int member = 0; member < clinic->physician_count; member++) {
        const int physician = clinic->physicians[member];
        const Physician *who = &problem->physicians[physician];
        for (int shift = 0; shift < problem->shift_count; shift++) {
            if (!shift_set_has(who->available, shift) || clinics_works(plan, physician, shift))
                continue;
            const int patients = totals->seats[shift] + who->patients;
            if (totals->rooms[shift] >= problem->rooms)
                rooms = true;
            else if (patients > problem->seats)
                seats = true;
            else if (patients > totals->seats[totals->quietest] + problem->swing)
                swing = true;
            else
                return (Label){{0}};
        }
    }
    if (!rooms && !seats && !swing)
        return label_format(": it has no physician left to take a shift");
    return label_format(": another shift would go over the %s%s%s%s%s", rooms ? "rooms" : "",
                        rooms && (seats || swing) ? " or the " : "", seats ? "seats" : "",
                        seats && swing ? " or the " : "", swing ? "waiting room's swing" : "");
}

static int check_patients(const ClinicProblem *problem, const ClinicPlan *plan,
                          const ClinicTotals *totals, Findings *findings) {
    for (int at = 0; at < problem->clinic_count; at++) {
        const Clinic *clinic = &problem->clinics[at];
        if (totals->clinics[at].patients < clinic->patients)
            findings_add(findings, FINDING_SHORT, NONE, "%s sees %s of its %s%s.", clinic->name,
                         label_amount(totals->clinics[at].patients, 0).text,
                         label_count(clinic->patients, "patient", "patients").text,
                         obstacle(problem, plan, totals, clinic).text);
    }
    return totals->asked - totals->seen;
}

static int check_meetings(const ClinicProblem *problem, const ClinicTotals *totals,
                          Findings *findings) {
    int missed = 0;
    for (int at = 0; at < problem->cluster_count; at++) {
        const Cluster *cluster = &problem->clusters[at];
        const int held = shift_set_count(totals->meetings[at]);
        if (held >= cluster->meetings)
            continue;
        missed += cluster->meetings - held;
        findings_add(findings, FINDING_SHORT, NONE,
                     "The clinics of %s run together in %s, and should in %d.", cluster->name,
                     label_count(held, "shift", "shifts").text, cluster->meetings);
    }
    return missed;
}

Score clinics_check_plan(const ClinicProblem *problem, const ClinicPlan *plan, Findings *findings) {
    Arena scratch = {0};
    const ClinicTotals totals = clinics_totals(problem, plan, &scratch);
    Score score = {.objective = totals.cost};
    check_assignments(problem, plan, findings);
    check_capacity(problem, &totals, findings);
    score.shortfall[SHORT_PATIENTS] = check_patients(problem, plan, &totals, findings);
    score.shortfall[SHORT_MEETINGS] = check_meetings(problem, &totals, findings);
    arena_free(&scratch);
    return score;
}
