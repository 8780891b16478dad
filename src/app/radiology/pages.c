#include "app/radiology/pages.h"

#include "base/number.h"
#include "io/timeline.h"
#include "radiology/check.h"
#include "radiology/planner.h"
#include "radiology/simulate.h"

#include <math.h>

Colour radiology_priority_colour(int priority) {
    static const int series[] = {0, 2, 5, 1, 3};
    return colour_of_series(series[priority - 1]);
}

static Label minutes_label(double minutes) {
    return minutes < 9.95 ? label_format("%s min", label_number(minutes, 1).text)
                          : label_duration((int)lround(minutes));
}

static void add_title(const Workspace *space, const char *title, Report *report) {
    report_title(report, "%s, %s", title, date_label(space->day).text);
}

static void add_exams_cell(const Workspace *space, int patient, RadiologyExams exams,
                           Report *report) {
    const RadiologyProblem *problem = space->problem;
    const RadiologyPlan *plan = space->plan;
    const int missing = problem->patients[patient].exam_count - exams.count;
    Text text = {0};
    for (int at = 0; at < exams.count; at++) {
        text_separate(&text, ", ");
        text_format(&text, "%s %s", clock_label(plan->start[exams.items[at]]).text,
                    radiology_device_label(problem, plan->device[exams.items[at]]).text);
    }
    if (missing > 0) {
        text_separate(&text, ", ");
        text_format(&text, "%d without a time", missing);
    }
    report_cell(report, "%s", text_string(&text));
    text_free(&text);
}

static void add_chart(const RadiologyProblem *problem, const RadiologyPlan *plan, Report *report) {
    const RadiologyExams *exams = radiology_exams_by_device(problem, plan, &report->arena);
    int from = INT_MAX;
    for (int device = 0; device < problem->device_count; device++)
        if (exams[device].count > 0)
            from = int_min(from, plan->start[exams[device].items[0]]);
    if (from == INT_MAX)
        return;
    Timeline timeline =
        timeline_begin(from, radiology_totals(problem, plan).end, problem->device_count,
                       "Each device's exams, coloured by priority");
    for (int device = 0; device < problem->device_count; device++) {
        timeline_add_row(&timeline, radiology_device_label(problem, device).text);
        for (int at = 0; at < exams[device].count; at++) {
            const int exam = exams[device].items[at];
            const RadiologyPatient *who = &problem->patients[problem->exams[exam].patient];
            const RadiologySpan span = radiology_span(problem, plan, exam);
            timeline_add_block(&timeline, span.from, span.until,
                               label_format("%d %s", who->priority, who->name).text,
                               radiology_priority_colour(who->priority));
        }
    }
    timeline_end(&timeline, report);
}

static void draw_day(const Workspace *space, const Record *options, Report *report) {
    const RadiologyProblem *problem = space->problem;
    const RadiologyExams *exams = radiology_exams_by_patient(problem, space->plan, &report->arena);
    (void)options;
    add_title(space, "Radiology", report);
    page_add_standing(space, report);
    add_chart(problem, space->plan, report);
    report_table(report, "Patient|>Priority|Arrives|Leaves|>Waits||Exams");
    for (int patient = 0; patient < problem->patient_count; patient++) {
        const RadiologyPatient *who = &problem->patients[patient];
        const RadiologyVisit visit = radiology_visit(problem, space->plan, patient);
        report_cell(report, "%s", who->name);
        report_cell(report, "%d", who->priority);
        report_colour(report, radiology_priority_colour(who->priority));
        report_cell(report, "%s", clock_label(who->arrival).text);
        report_cell(report, "%s", visit.planned ? clock_label(visit.end).text : "");
        report_cell(report, "%s", visit.planned ? label_duration(visit.wait).text : "");
        report_cell(report, "%s", radiology_waits_long(problem, space->plan, patient) ? "!" : "");
        add_exams_cell(space, patient, exams[patient], report);
    }
    report_paragraph(report,
                     "Priority 5 is the most urgent. The cost adds up each patient's minutes in "
                     "the department, times their priority. "
                     "A ! marks a patient of priority %d or less who waits over %s.",
                     problem->low_priority, label_duration(problem->long_wait).text);
    page_add_findings(&space->findings, report);
}

/* For the patient's own hands, so it says nothing of priorities or other people. */
static void add_itinerary(const Workspace *space, int patient, RadiologyExams exams,
                          Report *report) {
    const RadiologyProblem *problem = space->problem;
    const RadiologyPlan *plan = space->plan;
    const RadiologyPatient *who = &problem->patients[patient];
    page_begin_sheet(space, who->name, report);
    if (exams.count > 0) {
        report_paragraph(report, "Arrival %s. You should be finished by %s.",
                         clock_label(who->arrival).text,
                         clock_label(radiology_visit(problem, plan, patient).end).text);
        report_table(report, "Time|Go to|>Takes about");
    }
    for (int at = 0; at < exams.count; at++) {
        const int exam = exams.items[at];
        report_cell(report, "%s", clock_label(plan->start[exam]).text);
        report_cell(report, "%s", radiology_device_label(problem, plan->device[exam]).text);
        report_cell(report, "%s", label_duration((int)ceil(problem->exams[exam].mean)).text);
    }
    for (int exam = who->first_exam; exam < who->first_exam + who->exam_count; exam++)
        if (plan->device[exam] == NONE)
            report_paragraph(report, "Your %s has no time yet. Please ask at the desk.",
                             problem->stages[problem->exams[exam].stage].name);
    if (who->exam_count == 0)
        report_paragraph(report, "No exams.");
}

static void draw_itineraries(const Workspace *space, const Record *options, Report *report) {
    const RadiologyProblem *problem = space->problem;
    const RadiologyExams *exams = radiology_exams_by_patient(problem, space->plan, &report->arena);
    const int chosen = index_get(&problem->patient_index, record_text(options, "patient"));
    page_begin_handouts(space, "Radiology itineraries", report);
    for (int patient = 0; patient < problem->patient_count; patient++)
        if (chosen == NONE || patient == chosen)
            add_itinerary(space, patient, exams[patient], report);
}

static void add_outages(const RadiologyProblem *problem, const RadiologyDevice *device,
                        Report *report) {
    for (int at = 0; at < problem->outage_count; at++) {
        const RadiologyOutage *outage = &problem->outages[at];
        if (outage->stage == device->stage && outage->number == device->number)
            report_paragraph(report, "Out of order %s.", radiology_span_label(outage->span).text);
    }
}

static void add_device_list(const Workspace *space, int device, RadiologyExams exams,
                            Report *report) {
    const RadiologyProblem *problem = space->problem;
    page_begin_sheet(space, radiology_device_label(problem, device).text, report);
    add_outages(problem, &problem->devices[device], report);
    if (exams.count == 0)
        report_paragraph(report, "No exams.");
    else
        report_table(report, "Start|End|Patient|>Priority|>Usually|>Margin");
    for (int at = 0; at < exams.count; at++) {
        const RadiologyExam *exam = &problem->exams[exams.items[at]];
        const RadiologySpan span = radiology_span(problem, space->plan, exams.items[at]);
        report_cell(report, "%s", clock_label(span.from).text);
        report_cell(report, "%s", clock_label(span.until).text);
        report_cell(report, "%s", problem->patients[exam->patient].name);
        report_cell(report, "%d", problem->patients[exam->patient].priority);
        report_colour(report, radiology_priority_colour(problem->patients[exam->patient].priority));
        report_cell(report, "%s", label_duration(exam->minutes - radiology_margin(exam)).text);
        report_cell(report, "%s", label_duration(radiology_margin(exam)).text);
    }
    if (exams.count > 0)
        report_paragraph(report, "Priority 5 is the most urgent.");
}

static bool is_chosen(const RadiologyProblem *problem, const Record *options, int device) {
    const int stage = index_get(&problem->stage_index, record_text(options, "stage")),
              number = record_int(options, "device");
    return (stage == NONE || problem->devices[device].stage == stage) &&
           (number == 0 || problem->devices[device].number == number);
}

static bool check_device(const Workspace *space, const Record *options, Error *error) {
    const RadiologyProblem *problem = space->problem;
    for (int device = 0; device < problem->device_count; device++)
        if (is_chosen(problem, options, device))
            return true;
    return FAIL(error, "There is no device %s. The table stages says how many each stage has.",
                record_text(options, "device"));
}

static void draw_device_lists(const Workspace *space, const Record *options, Report *report) {
    const RadiologyProblem *problem = space->problem;
    const RadiologyExams *exams = radiology_exams_by_device(problem, space->plan, &report->arena);
    page_begin_handouts(space, "Radiology device lists", report);
    for (int device = 0; device < problem->device_count; device++)
        if (is_chosen(problem, options, device))
            add_device_list(space, device, exams[device], report);
}

static void add_outlook_of_patients(const Workspace *space, const RadiologyOutlook *outlook,
                                    Report *report) {
    const RadiologyProblem *problem = space->problem;
    report_heading(report, "Patients");
    report_table(report, label_format("Patient|>Priority|>Planned wait|>Expected wait|>Done by %s",
                                      clock_label(outlook->replay.deadline).text)
                             .text);
    for (int patient = 0; patient < problem->patient_count; patient++) {
        report_cell(report, "%s", problem->patients[patient].name);
        report_cell(report, "%d", problem->patients[patient].priority);
        report_cell(report, "%s",
                    label_duration(radiology_visit(problem, space->plan, patient).wait).text);
        report_cell(report, "%s", minutes_label(outlook->wait[patient]).text);
        report_cell(report, "%s", radiology_chance_label(outlook->finishes[patient]).text);
    }
    report_paragraph(report, "An exam that ends early leaves its margin to be waited out, so the "
                             "expected wait can be longer than the planned one.");
}

static void add_outlook_of_starts(const Workspace *space, const RadiologyOutlook *outlook,
                                  Report *report) {
    const RadiologyProblem *problem = space->problem;
    const RadiologyPlan *plan = space->plan;
    const RadiologyExams exams = radiology_exams_in_order(problem, plan, &report->arena);
    report_heading(report, "Start times");
    report_table(report, "Start|Device|Patient|>Kept|>Expected delay");
    for (int at = 0; at < exams.count; at++) {
        const int exam = exams.items[at];
        report_cell(report, "%s", clock_label(plan->start[exam]).text);
        report_cell(report, "%s", radiology_device_label(problem, plan->device[exam]).text);
        report_cell(report, "%s", problem->patients[problem->exams[exam].patient].name);
        report_cell(report, "%s", radiology_chance_label(outlook->kept[exam]).text);
        report_cell(report, "%s", minutes_label(outlook->delay[exam]).text);
    }
}

static void draw_simulation(const Workspace *space, const Record *options, Report *report) {
    const RadiologyProblem *problem = space->problem;
    RadiologyReplay replay = radiology_usual_replay(problem, space->plan);
    replay.runs = record_int(options, "runs");
    replay.seed = (uint64_t)record_number(options, "seed");
    if (record_has(options, "closing"))
        replay.deadline = record_int(options, "closing");
    const bool closes = record_has(options, "closing") || radiology_ever_closes(problem);
    const RadiologyOutlook outlook =
        radiology_simulate(problem, space->plan, replay, &report->arena);

    add_title(space, "Radiology simulation", report);
    page_add_standing(space, report);
    report_paragraph(report, "The plan, at confidence %s, was replayed %s with random exam times.",
                     label_number(problem->confidence, 6).text,
                     label_count(replay.runs, "time", "times").text);
    report_paragraph(report, "Chance of finishing by %s, %s: %s.",
                     closes ? "closing time" : "the planned end (there is no closing time)",
                     clock_label(replay.deadline).text,
                     radiology_chance_label(outlook.all_finish).text);
    report_paragraph(report, "Start times kept: %s. Expected wait: %s a patient. Expected end: %s.",
                     radiology_chance_label(outlook.mean_kept).text,
                     minutes_label(outlook.mean_wait).text,
                     clock_label((int)lround(outlook.mean_end)).text);
    add_outlook_of_patients(space, &outlook, report);
    add_outlook_of_starts(space, &outlook, report);
}

static const Field itinerary_options[] = {
    DATE_OPTION,
    {"patient", FIELD_REFERENCE, .references = "outpatients", .optional = true,
     .empty_means = "all patients", .help = "Only this patient."},
    {0},
};

static const Field device_options[] = {
    DATE_OPTION,
    {"stage", FIELD_REFERENCE, .references = "stages", .optional = true,
     .empty_means = "all stages", .help = "Only this stage's devices."},
    {"device", FIELD_INTEGER, .min = 1, .max = RADIOLOGY_MAX_DEVICES, .optional = true,
     .empty_means = "all devices", .help = "Only the device of this number."},
    {0},
};

static const Field simulation_options[] = {
    DATE_OPTION,
    {"closing", FIELD_TIME, .max = RADIOLOGY_HORIZON, .optional = true,
     .empty_means = "by the opening hours", .help = "The time by which the day should be over."},
    {"runs", FIELD_INTEGER, .min = 1, .max = 10000, .fallback = "1000",
     .help = "How many times to replay the day."},
    {"seed", FIELD_INTEGER, .max = 1e15, .fallback = "1",
     .help = "Another seed draws other exam times."},
    {0},
};

const Page radiology_pages[] = {
    {"radiology", "The radiology day: each outpatient's exams and wait.",
     (const Field[]){DATE_OPTION, {0}}, &radiology_planner, .draw = draw_day},
    {"itineraries", "Where each radiology patient goes, and when: to hand out.", itinerary_options,
     &radiology_planner, .draw = draw_itineraries},
    {"device-lists", "Each radiology device's list of patients.", device_options,
     &radiology_planner, .draw = draw_device_lists, .check = check_device},
    {"simulation", "How the radiology day may go when exam times vary.", simulation_options,
     &radiology_planner, .draw = draw_simulation},
    {0},
};
