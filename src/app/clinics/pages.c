#include "app/clinics/pages.h"

#include "base/number.h"
#include "clinics/planner.h"

enum { BAR_WIDTH = 16 };

const char *clinic_assignment_mark(const ClinicProblem *problem, const ClinicPlan *plan,
                                   int physician, int shift) {
    const Physician *who = &problem->physicians[physician];
    const bool preferred = shift_set_has(who->preferred, shift);
    if (clinics_works(plan, physician, shift))
        return preferred ? "on+" : "on";
    return preferred ? "(+)" : shift_set_has(who->available, shift) ? "-" : "off";
}

int clinic_next_meeting(const ClinicProblem *problem, const ClinicTotals *totals, int clinic,
                        int shift, int after) {
    for (int at = after + 1; at < problem->cluster_count; at++)
        for (int member = 0; member < problem->clusters[at].clinic_count; member++)
            if (problem->clusters[at].clinics[member] == clinic &&
                shift_set_has(totals->meetings[at], shift))
                return at;
    return NONE;
}

/* How many are at work, with & if a cluster meets; or "-". */
static Label clinic_session_mark(const ClinicProblem *problem, const ClinicTotals *totals,
                                 int clinic, int shift) {
    const int staff = totals->clinics[clinic].staff[shift];
    const bool meets = clinic_next_meeting(problem, totals, clinic, shift, NONE) != NONE;
    return staff == 0 ? label_format("-") : label_format("%d%s", staff, meets ? "&" : "");
}

const char *clinic_staff(const ClinicProblem *problem, const ClinicPlan *plan, int clinic,
                         int shift, Arena *arena) {
    Text names = {0};
    for (int member = 0; member < problem->clinics[clinic].physician_count; member++) {
        const int physician = problem->clinics[clinic].physicians[member];
        const Physician *who = &problem->physicians[physician];
        if (!clinics_works(plan, physician, shift))
            continue;
        text_separate(&names, ", ");
        text_format(&names, "%s%s%s", shift_set_has(who->pinned, shift) ? "*" : "", who->name,
                    shift_set_has(who->preferred, shift) ? "+" : "");
    }
    return text_finish(&names, arena);
}

/* Empty if the goal does not concern the physician. */
static Label concern(const ClinicProblem *problem, const ClinicTotals *totals, Goal goal,
                     int physician) {
    const Physician *who = &problem->physicians[physician];
    const ClinicLoad *clinic = &totals->clinics[who->clinic];
    const PhysicianTotals *own = &totals->physicians[physician];
    const Label shifts = label_count(own->shifts, "shift", "shifts");
    const int count = own->goals[goal];
    if (goal == GOAL_FAIRNESS && clinic->most_shifts > clinic->fewest_shifts &&
        (own->shifts == clinic->most_shifts || count == 0))
        return label_format("%s, the %s in the clinic", shifts.text, count ? "most" : "fewest");
    if (goal == GOAL_PREFERRED && !shift_set_is_empty(who->preferred))
        return label_format("%d of %s preferred, from %s", count, shifts.text,
                            label_count(shift_set_count(who->preferred), "wish", "wishes").text);
    if (goal == GOAL_FAIRNESS || count == 0)
        return (Label){{0}};
    if (goal == GOAL_TOKENS)
        return label_format("%d of %s left", count,
                            label_count(who->tokens, "token", "tokens").text);
    if (goal == GOAL_ISOLATED)
        return label_count(count, "day that stands alone", "days that stand alone");
    if (goal == GOAL_DOUBLE)
        return label_format("%s after the first of a day",
                            label_count(count, "shift", "shifts").text);
    return label_format("%s for a contract of %d", shifts.text, who->contract);
}

Concerns clinic_concerns(const ClinicProblem *problem, const ClinicTotals *totals, Goal goal,
                         Arena *arena) {
    Concerns concerns = {0};
    for (int clinic = 0; clinic < problem->clinic_count; clinic++) {
        for (int member = 0; member < problem->clinics[clinic].physician_count; member++) {
            const int physician = problem->clinics[clinic].physicians[member];
            const Label note = concern(problem, totals, goal, physician);
            if (*note.text)
                *APPEND(arena, concerns.items, concerns.count) = (Concern){physician, note};
        }
    }
    return concerns;
}

static const Field clinic_option[] = {
    {"clinic", FIELD_REFERENCE, .references = "clinics", .optional = true,
     .empty_means = "all clinics", .help = "Only this clinic's physicians."},
    {0},
};

static void start_timetable(const ClinicProblem *problem, const char *first, const char *last,
                            Report *report) {
    report_table(report, first);
    for (int shift = 0; shift < problem->shift_count; shift++)
        report_column(report, problem->shifts[shift].name, false);
    report_column(report, last, true);
}

static void add_clinics(const ClinicProblem *problem, const ClinicTotals *totals, Report *report) {
    start_timetable(problem, "Clinic", "Patients", report);
    for (int clinic = 0; clinic < problem->clinic_count; clinic++) {
        report_cell(report, "%s", problem->clinics[clinic].name);
        for (int shift = 0; shift < problem->shift_count; shift++) {
            report_cell(report, "%s", clinic_session_mark(problem, totals, clinic, shift).text);
            if (totals->clinics[clinic].staff[shift] > 0)
                report_colour(report, colour_of_series(clinic));
        }
        report_cell(report, "%d/%d", totals->clinics[clinic].patients,
                    problem->clinics[clinic].patients);
    }
    report_paragraph(
        report, "Cells: physicians at work, & cluster meets. On the right: planned/asked for.");
}

static void add_clusters(const ClinicProblem *problem, const ClinicTotals *totals, Report *report) {
    report_heading(report, "Clusters");
    start_timetable(problem, "Cluster", "Meetings", report);
    for (int at = 0; at < problem->cluster_count; at++) {
        report_cell(report, "%s", problem->clusters[at].name);
        for (int shift = 0; shift < problem->shift_count; shift++)
            report_cell(report, "%s", shift_set_has(totals->meetings[at], shift) ? "meets" : "-");
        report_cell(report, "%d/%d", shift_set_count(totals->meetings[at]),
                    problem->clusters[at].meetings);
    }
}

static void add_use(int used, int limit, Report *report) {
    report_cell(report, "%d of %d", used, limit);
    report_bar(report, (double)used / int_max(1, limit), BAR_WIDTH);
}

static void add_capacity(const ClinicProblem *problem, const ClinicTotals *totals, Report *report) {
    report_heading(report, "Rooms and seats");
    report_table(report, "Shift|>Rooms||>Seats|");
    for (int shift = 0; shift < problem->shift_count; shift++) {
        report_cell(report, "%s", problem->shifts[shift].name);
        add_use(totals->rooms[shift], problem->rooms, report);
        add_use(totals->seats[shift], problem->seats, report);
    }
}

static void add_physicians(const ClinicProblem *problem, const ClinicPlan *plan,
                           const Clinic *clinic, Report *report) {
    report_heading(report, "%s", clinic->name);
    start_timetable(problem, "Physician", "Shifts", report);
    for (int member = 0; member < clinic->physician_count; member++) {
        const int physician = clinic->physicians[member];
        const Physician *who = &problem->physicians[physician];
        report_cell(report, "%s", who->name);
        for (int shift = 0; shift < problem->shift_count; shift++) {
            report_cell(report, "%s%s", shift_set_has(who->pinned, shift) ? "*" : "",
                        clinic_assignment_mark(problem, plan, physician, shift));
            if (clinics_works(plan, physician, shift))
                report_colour(report, colour_of_series(who->clinic));
        }
        report_cell(report, "%d/%d", shift_set_count(plan->shifts[physician]), who->contract);
    }
}

static void draw_week(const Workspace *space, const Record *options, Report *report) {
    const ClinicProblem *problem = space->problem;
    const ClinicTotals totals = clinics_totals(problem, space->plan, &report->arena);
    const int chosen = index_get(&problem->clinic_index, record_text(options, "clinic"));
    report_title(report, "Clinic week");
    page_add_standing(space, report);
    if (chosen == NONE) {
        add_clinics(problem, &totals, report);
        if (problem->cluster_count > 0)
            add_clusters(problem, &totals, report);
        add_capacity(problem, &totals, report);
    }
    for (int clinic = 0; clinic < problem->clinic_count; clinic++)
        if (chosen == NONE || clinic == chosen)
            add_physicians(problem, space->plan, &problem->clinics[clinic], report);
    report_paragraph(report, "Marks: on works, + preferred, (+) preferred but not given, * pinned. "
                             "Shifts: worked/in the contract.");
    page_add_findings(&space->findings, report);
}

static void add_concerns(const ClinicProblem *problem, const ClinicTotals *totals, Goal goal,
                         int chosen, Report *report) {
    const Concerns concerns = clinic_concerns(problem, totals, goal, &report->arena);
    for (int at = 0, listed = 0; at < concerns.count; at++) {
        const Physician *who = &problem->physicians[concerns.items[at].physician];
        if (chosen != NONE && who->clinic != chosen)
            continue;
        if (listed++ == 0) {
            report_heading(report, "%s", goal_words[goal].aim);
            report_table(report, "Physician|Clinic|");
        }
        report_cell(report, "%s", who->name);
        report_cell(report, "%s", problem->clinics[who->clinic].name);
        report_cell(report, "%s", concerns.items[at].note.text);
    }
}

static void draw_goals(const Workspace *space, const Record *options, Report *report) {
    const ClinicProblem *problem = space->problem;
    const ClinicTotals totals = clinics_totals(problem, space->plan, &report->arena);
    const int chosen = index_get(&problem->clinic_index, record_text(options, "clinic"));
    report_title(report, "Goals of the clinic week");
    page_add_standing(space, report);
    report_table(report, "Goal|>Count|Of what|>Weight|>Cost");
    for (Goal goal = 0; goal <= GOAL_UNDER; goal++) {
        report_cell(report, "%s", goal_words[goal].aim);
        report_cell(report, "%d", totals.goals[goal]);
        report_cell(report, "%s", goal_words[goal].measure);
        report_cell(report, "%s", label_amount(problem->weights[goal], 3).text);
        report_cell(report, "%s",
                    label_amount(clinics_goal_cost(problem, goal, totals.goals[goal]), 2).text);
    }
    for (Goal goal = 0; goal <= GOAL_UNDER; goal++)
        add_concerns(problem, &totals, goal, chosen, report);
}

const Page clinic_pages[] = {
    {"clinics", "The clinic week: clinics, clusters, rooms and seats, and each physician's shifts.",
     clinic_option, &clinics_planner, .draw = draw_week},
    {"goals", "The clinic week's seven goals, and the physicians that each concerns.",
     clinic_option, &clinics_planner, .draw = draw_goals},
    {0},
};
