/* What can be said about the data before any plan exists. */
#include "clinics/check.h"

#include "base/number.h"

const char *clinics_next_step(const ClinicProblem *problem) {
    if (problem->shift_count == 0)
        return "The clinics have no shifts yet. Add them to the table of clinic shifts.";
    if (problem->clinic_count == 0)
        return "There are no clinics yet. Add them to the table of clinics.";
    if (problem->physician_count == 0)
        return "There are no physicians yet. Add them to the table of physicians.";
    if (!problem->rooms && !problem->seats)
        return "The rooms and seats are not set. Give exam_rooms and waiting_room_seats in the "
               "table of settings.";
    if (!problem->rooms)
        return "The number of rooms is not set. Give exam_rooms in the table of settings.";
    return problem->seats ? NULL
                          : "The number of seats is not set. Give waiting_room_seats in the table "
                            "of settings.";
}

static void check_overlaps(const ClinicProblem *problem, Findings *findings) {
    for (int shift = 0; problem->shift_count > 1 && shift < problem->shift_count; shift++) {
        const bool last = shift + 1 == problem->shift_count;
        const ClinicShift *first = &problem->shifts[shift];
        const ClinicShift *next = &problem->shifts[last ? 0 : shift + 1];
        const int days = next->day - first->day + (last ? DAYS_PER_WEEK : 0);
        if (days * MINUTES_PER_DAY + next->start < first->start + first->minutes)
            findings_add(findings, FINDING_WARNING, shift,
                         "%s is still running when %s starts, but they are planned as if apart. "
                         "Correct its minutes under clinic shifts.",
                         first->name, next->name);
    }
}

static int most_first(const void *a, const void *b) {
    return COMPARE(*(const int *)b, *(const int *)a);
}

/* What a shift holds at least, for its pins, and at most, for its rooms and those who are free. */
typedef struct {
    int pinned_rooms, pinned_seats, most_seats;
} ShiftReach;

static ShiftReach shift_reach(const ClinicProblem *problem, int shift, Arena *arena) {
    ShiftReach range = {0};
    int *patients = NEW(arena, int, problem->physician_count), count = 0;
    for (int physician = 0; physician < problem->physician_count; physician++) {
        const Physician *who = &problem->physicians[physician];
        if (shift_set_has(who->available, shift))
            patients[count++] = who->patients;
        if (shift_set_has(who->pinned, shift)) {
            range.pinned_rooms++;
            range.pinned_seats += who->patients;
        }
    }
    SORT(patients, count, most_first);
    for (int at = 0; at < int_min(count, problem->rooms); at++)
        range.most_seats = int_min(problem->seats, range.most_seats + patients[at]);
    return range;
}

static void check_pins(const ClinicProblem *problem, const ShiftReach *ranges, int quietest,
                       Findings *findings) {
    for (int shift = 0; shift < problem->shift_count; shift++) {
        const char *name = problem->shifts[shift].name;
        const ShiftReach *range = &ranges[shift];
        for (int physician = 0; physician < problem->physician_count; physician++) {
            const Physician *who = &problem->physicians[physician];
            if (shift_set_has(who->pinned, shift) && !shift_set_has(who->available, shift))
                findings_add(findings, FINDING_BROKEN, shift,
                             "%s is pinned to %s but is off then. Remove the pin or the wish.",
                             who->name, name);
        }
        if (range->pinned_rooms > problem->rooms)
            findings_add(findings, FINDING_BROKEN, shift,
                         "%d physicians are pinned to %s, which has %s. Remove a pin.",
                         range->pinned_rooms, name,
                         label_count(problem->rooms, "room", "rooms").text);
        else if (range->pinned_seats > problem->seats)
            findings_add(findings, FINDING_BROKEN, shift,
                         "Those pinned to %s see %d patients, and there are %s. Remove a pin.",
                         name, range->pinned_seats,
                         label_count(problem->seats, "seat", "seats").text);
        else if (range->pinned_seats > ranges[quietest].most_seats + problem->swing)
            findings_add(findings, FINDING_BROKEN, shift,
                         "Those pinned to %s see %d patients, but %s can take only %d, and shifts "
                         "may differ by %d. Remove a pin or raise waiting_room_swing.",
                         name, range->pinned_seats, problem->shifts[quietest].name,
                         ranges[quietest].most_seats, problem->swing);
    }
}

/* The least that it takes to see a clinic's patients, or as many of them as can be seen. */
typedef struct {
    int patients, assignments, seats;
} ClinicNeed;

/* Whole shifts seldom add up to the patients exactly: the smallest sum that is enough. */
static int least_seats(const ClinicProblem *problem, const Clinic *clinic, int patients) {
    const double affordable = 2e8 / problem->clinic_count;
    if ((double)patients * clinic->physician_count > affordable / 10)
        return patients;
    Arena scratch = {0};
    int *uses = NEW(&scratch, int, patients + 1), least = patients ? INT_MAX : 0;
    bool *reached = NEW(&scratch, bool, patients + 1);
    reached[0] = true;
    for (int member = 0; member < clinic->physician_count && least > patients; member++) {
        const Physician *who = &problem->physicians[clinic->physicians[member]];
        const int shifts = shift_set_count(who->available);
        ZERO(uses, patients);
        for (int sum = 0, next = who->patients; sum < patients; sum++, next++) {
            if (!reached[sum] || uses[sum] == shifts)
                continue;
            if (next >= patients) {
                least = int_min(least, next);
            } else if (!reached[next]) {
                reached[next] = true;
                uses[next] = uses[sum] + 1;
            }
        }
    }
    arena_free(&scratch);
    return least;
}

static ClinicNeed check_clinic(const ClinicProblem *problem, const Clinic *clinic,
                               Findings *findings) {
    Arena scratch = {0};
    int *assignments = NEW(&scratch, int, clinic->physician_count * problem->shift_count),
        count = 0;
    for (int member = 0; member < clinic->physician_count; member++) {
        const Physician *who = &problem->physicians[clinic->physicians[member]];
        for (int left = shift_set_count(who->available); left > 0; left--)
            assignments[count++] = who->patients;
    }
    SORT(assignments, count, most_first);
    ClinicNeed need = {0};
    while (need.assignments < count && need.patients < clinic->patients)
        need.patients = int_min(clinic->patients, need.patients + assignments[need.assignments++]);
    arena_free(&scratch);
    need.seats = least_seats(problem, clinic, need.patients);

    const Label asked = label_count(clinic->patients, "patient", "patients");
    if (need.patients < clinic->patients && clinic->physician_count == 0)
        findings_add(findings, FINDING_SHORT, NONE, "%s has %s a week but no physician.",
                     clinic->name, asked.text);
    else if (need.patients < clinic->patients)
        findings_add(findings, FINDING_SHORT, NONE,
                     "%s has %s a week, but its physicians could see only %s by working every "
                     "shift in which they are not off.",
                     clinic->name, asked.text, label_amount(need.patients, 0).text);
    return need;
}

static void check_week(const ClinicProblem *problem, const ShiftReach *ranges, int quietest,
                       Findings *findings) {
    ClinicNeed need = {0};
    for (int clinic = 0; clinic < problem->clinic_count; clinic++) {
        const ClinicNeed own = check_clinic(problem, &problem->clinics[clinic], findings);
        need = (ClinicNeed){need.patients + own.patients, need.assignments + own.assignments,
                            need.seats + own.seats};
    }
    const int level_cap = ranges[quietest].most_seats + problem->swing;
    const int rooms = problem->rooms * problem->shift_count;
    const int seats = problem->seats * problem->shift_count;
    int staffed = 0, level = 0;
    for (int shift = 0; shift < problem->shift_count; shift++) {
        staffed += ranges[shift].most_seats;
        level += int_min(ranges[shift].most_seats, level_cap);
    }
    if (need.assignments > rooms)
        findings_add(findings, FINDING_SHORT, NONE,
                     "Too few rooms: the patients take at least %s physician shifts, and the rooms "
                     "hold %s a week. It takes at least %d rooms.",
                     label_amount(need.assignments, 0).text, label_amount(rooms, 0).text,
                     int_divide_up(need.assignments, problem->shift_count));
    if (need.seats > seats)
        findings_add(findings, FINDING_SHORT, NONE,
                     "Too few seats: in whole shifts the clinics bring at least %s patients, and "
                     "the waiting room holds %s a week. It takes at least %d seats.",
                     label_amount(need.seats, 0).text, label_amount(seats, 0).text,
                     int_divide_up(need.seats, problem->shift_count));
    if (need.assignments > rooms || need.seats > seats)
        return;
    if (need.seats > staffed)
        findings_add(findings, FINDING_SHORT, quietest,
                     "Too many are off at once: the clinics bring at least %s patients, and those "
                     "who are free and have a room can see %s a week, and only %d in %s.",
                     label_amount(need.seats, 0).text, label_amount(staffed, 0).text,
                     ranges[quietest].most_seats, problem->shifts[quietest].name);
    else if (need.seats > level)
        findings_add(findings, FINDING_SHORT, quietest,
                     "The waiting room's swing is too small: %s can take only %d patients, so no "
                     "shift may take more than %d, which makes %s a week of the %s needed.",
                     problem->shifts[quietest].name, ranges[quietest].most_seats, level_cap,
                     label_amount(level, 0).text, label_amount(need.seats, 0).text);
}

/* The fewest patients that the cluster's clinics bring by all running in the shift; NONE if one of
 * them has nobody free. */
static int meeting_seats(const ClinicProblem *problem, const Cluster *cluster, int shift) {
    int seats = 0;
    for (int at = 0; at < cluster->clinic_count; at++) {
        const Clinic *clinic = &problem->clinics[cluster->clinics[at]];
        int least = INT_MAX;
        for (int member = 0; member < clinic->physician_count; member++) {
            const Physician *who = &problem->physicians[clinic->physicians[member]];
            if (shift_set_has(who->available, shift))
                least = int_min(least, who->patients);
        }
        if (least == INT_MAX)
            return NONE;
        seats += least;
    }
    return seats;
}

static void check_cluster(const ClinicProblem *problem, const Cluster *cluster,
                          Findings *findings) {
    int staffed = 0, seated = 0;
    for (int shift = 0; shift < problem->shift_count && seated < cluster->meetings; shift++) {
        const int seats = meeting_seats(problem, cluster, shift);
        staffed += seats != NONE;
        seated += seats != NONE && seats <= problem->seats;
    }
    const Label meetings = label_count(cluster->meetings, "shift", "shifts");
    if (cluster->meetings > 0 && cluster->clinic_count > problem->rooms)
        findings_add(findings, FINDING_SHORT, NONE, "The %d clinics of %s cannot meet in %s.",
                     cluster->clinic_count, cluster->name,
                     label_count(problem->rooms, "room", "rooms").text);
    else if (seated < cluster->meetings)
        findings_add(findings, FINDING_SHORT, NONE, "%s should meet in %s, but %s in only %d.",
                     cluster->name, meetings.text,
                     staffed < cluster->meetings ? "its clinics all have a physician free"
                                                 : "its patients fit into the waiting room",
                     staffed < cluster->meetings ? staffed : seated);
    if (cluster->clinic_count < 2)
        findings_add(findings, FINDING_WARNING, NONE,
                     "%s has fewer than two clinics, so it brings none together.", cluster->name);
}

void clinics_check_data(const ClinicProblem *problem, Findings *findings) {
    check_overlaps(problem, findings);
    if (clinics_next_step(problem))
        return;
    Arena scratch = {0};
    ShiftReach ranges[SHIFT_LIMIT] = {0};
    int quietest = 0;
    for (int shift = 0; shift < problem->shift_count; shift++) {
        ranges[shift] = shift_reach(problem, shift, &scratch);
        if (ranges[shift].most_seats < ranges[quietest].most_seats)
            quietest = shift;
    }
    arena_free(&scratch);
    check_pins(problem, ranges, quietest, findings);
    check_week(problem, ranges, quietest, findings);
    for (int cluster = 0; cluster < problem->cluster_count; cluster++)
        check_cluster(problem, &problem->clusters[cluster], findings);
}
