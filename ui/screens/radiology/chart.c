/* The radiology day on a time axis, and the panel below it. */
#include "screens/radiology/radiology.h"

#include "app/radiology/pages.h"
#include "base/number.h"

/* By names, since patients may have come and gone. */
static bool has_moved(const RadiologyFrame *frame, int exam) {
    const RadiologyProblem *problem = frame->problem, *old = frame->chart.before->problem;
    const RadiologyPlan *plan = frame->plan, *old_plan = frame->chart.before->plan;
    const RadiologyExam *what = &problem->exams[exam];
    const int patient = index_get(&old->patient_index, problem->patients[what->patient].name),
              stage = index_get(&old->stage_index, problem->stages[what->stage].name),
              twin = patient == NONE ? NONE : radiology_find_exam(old, patient, stage);
    if (twin == NONE || old_plan->device[twin] == NONE || plan->device[exam] == NONE)
        return false;
    return old_plan->start[twin] != plan->start[exam] ||
           old->devices[old_plan->device[twin]].number !=
               problem->devices[plan->device[exam]].number;
}

/* From the first arrival to the last exam or arrival. */
static RadiologySpan busy_hours(const RadiologyProblem *problem, const RadiologyPlan *plan) {
    RadiologySpan busy = {RADIOLOGY_HORIZON, radiology_totals(problem, plan).end};
    for (int patient = 0; patient < problem->patient_count; patient++) {
        busy.from = int_min(busy.from, problem->patients[patient].arrival);
        busy.until = int_max(busy.until, problem->patients[patient].arrival + 1);
    }
    return busy;
}

/* "5 Alma Reyes", with the mark in place of the space. */
static Label patient_label(const RadiologyPatient *who, const char *mark) {
    return label_format("%d%s%s", who->priority, *mark ? mark : " ", who->name);
}

static GanttBlock exam_block(const RadiologyFrame *frame, int exam, Label label, Label note) {
    const RadiologyExam *what = &frame->problem->exams[exam];
    const RadiologySpan span = radiology_span(frame->problem, frame->plan, exam);
    const Colour colour =
        day_chart_is_at_fault(&frame->chart, exam)
            ? COLOUR_BAD
            : radiology_priority_colour(frame->problem->patients[what->patient].priority);
    return (GanttBlock){span.from,
                        span.until,
                        arena_copy(frame->chart.arena, label.text),
                        BLOCK_SOLID,
                        colour,
                        exam,
                        arena_copy(frame->chart.arena, note.text),
                        day_chart_mark(&frame->chart, exam),
                        radiology_margin(what)};
}

static void add_pause(const RadiologyFrame *frame, RadiologySpan span, RadiologySpan busy,
                      const char *label, Colour colour) {
    day_chart_add_block(&frame->chart,
                        (GanttBlock){int_max(span.from, busy.from), int_min(span.until, busy.until),
                                     label, BLOCK_SHADE, colour, NONE});
}

static void add_device(RadiologyFrame *frame, int device, RadiologyExams exams,
                       RadiologySpan busy) {
    const RadiologyProblem *problem = frame->problem;
    day_chart_add_row(&frame->chart, (DayRow){RADIOLOGY_DEVICES, device},
                      radiology_device_label(problem, device).text, COLOUR_NONE, "Devices");
    for (int at = 0; at <= problem->open.count; at++) {
        const RadiologySpan closed = {at > 0 ? problem->open.items[at - 1].until : 0,
                                      at < problem->open.count ? problem->open.items[at].from
                                                               : RADIOLOGY_HORIZON};
        add_pause(frame, closed, busy, "closed", COLOUR_NONE);
    }
    for (int at = 0; at < problem->outage_count; at++)
        if (problem->outages[at].stage == problem->devices[device].stage &&
            problem->outages[at].number == problem->devices[device].number)
            add_pause(frame, problem->outages[at].span, busy, "out of order", COLOUR_BAD);
    for (const int *exam = exams.items; exam < exams.items + exams.count; exam++) {
        const RadiologyPatient *who = &problem->patients[problem->exams[*exam].patient];
        day_chart_add_block(&frame->chart, exam_block(frame, *exam, patient_label(who, ""),
                                                      clock_label(frame->plan->start[*exam])));
    }
}

/* The stay as a background, and on it the exams. */
static GanttRow visit_blocks(const RadiologyFrame *frame, int patient) {
    const RadiologyPatient *who = &frame->problem->patients[patient];
    const int end =
        int_max(who->arrival + 1, radiology_visit(frame->problem, frame->plan, patient).end);
    GanttRow row = {0};
    *APPEND(frame->chart.arena, row.blocks, row.block_count) =
        (GanttBlock){who->arrival, end, "", BLOCK_DOTS, COLOUR_WARNING, NONE};
    for (int exam = who->first_exam; exam < who->first_exam + who->exam_count; exam++) {
        const int device = frame->plan->device[exam];
        if (device != NONE)
            *APPEND(frame->chart.arena, row.blocks, row.block_count) =
                exam_block(frame, exam, radiology_device_label(frame->problem, device),
                           clock_label(frame->plan->start[exam]));
    }
    return row;
}

static const Finding *patient_finding(const RadiologyFrame *frame, int patient) {
    const RadiologyPatient *who = &frame->problem->patients[patient];
    const Finding *gravest = NULL;
    for (int exam = who->first_exam; exam < who->first_exam + who->exam_count; exam++) {
        const Finding *finding = frame->chart.items[exam].finding;
        if (finding && (!gravest || finding->severity < gravest->severity))
            gravest = finding;
    }
    return gravest;
}

static void add_patient(RadiologyFrame *frame, int patient) {
    const GanttRow visit = visit_blocks(frame, patient);
    const Label label = patient_label(&frame->problem->patients[patient],
                                      patient_finding(frame, patient) ? "!" : "");
    day_chart_add_row(&frame->chart, (DayRow){RADIOLOGY_PATIENTS, patient, true}, label.text,
                      COLOUR_NONE, "Patients");
    for (int at = 0; at < visit.block_count; at++)
        day_chart_add_block(&frame->chart, visit.blocks[at]);
}

void radiology_fill_chart(RadiologyFrame *frame) {
    const RadiologyProblem *problem = frame->problem;
    const DayChart *chart = &frame->chart;
    const RadiologySpan busy = busy_hours(problem, frame->plan);
    const RadiologyExams *exams = radiology_exams_by_device(problem, frame->plan, chart->arena);
    for (int exam = 0; exam < problem->exam_count; exam++) {
        chart->items[exam].patient = problem->exams[exam].patient;
        chart->items[exam].moved = chart->before && has_moved(frame, exam);
    }
    if (day_chart_shows(chart, RADIOLOGY_DEVICES))
        for (int device = 0; device < problem->device_count; device++)
            add_device(frame, device, exams[device], busy);
    if (day_chart_shows(chart, RADIOLOGY_PATIENTS))
        for (int patient = 0; patient < problem->patient_count; patient++)
            add_patient(frame, patient);
}

static void draw_exam_line(const RadiologyFrame *frame, int exam, Rect line) {
    const RadiologyProblem *problem = frame->problem;
    const RadiologyExam *what = &problem->exams[exam];
    const RadiologySpan span = radiology_span(problem, frame->plan, exam);
    canvas_add(&line, STYLE_PLAIN, "%s %s-%s: %s + %s margin",
               radiology_device_label(problem, frame->plan->device[exam]).text,
               clock_label(span.from).text, clock_label(span.until).text,
               label_duration(what->minutes - radiology_margin(what)).text,
               label_duration(radiology_margin(what)).text);
    if (frame->outlook)
        canvas_text(line, STYLE_PLAIN, "; starts on time: %s",
                    radiology_chance_label(frame->outlook->kept[exam]).text);
}

static void draw_visit(const RadiologyFrame *frame, int patient, int exam, Rect panel) {
    const RadiologyPatient *who = &frame->problem->patients[patient];
    const RadiologyVisit visit = radiology_visit(frame->problem, frame->plan, patient);
    const Label stay =
        visit.planned
            ? label_format("leaves %s, waits %s", clock_label(visit.end).text,
                           label_duration(visit.wait).text)
            : label_format("%s to plan", label_count(who->exam_count, "exam", "exams").text);
    canvas_rule(rect_take_top(&panel, 1), "%s, priority %d: arrives %s, %s", who->name,
                who->priority, clock_label(who->arrival).text, stay.text);
    panel = rect_inset(panel, 1);
    if (visit.planned) {
        const GanttRow row = visit_blocks(frame, patient);
        gantt_draw_strip(&row, NULL, who->arrival, visit.end, rect_take_top(&panel, 2));
    }
    if (exam != NONE)
        draw_exam_line(frame, exam, rect_take_top(&panel, 1));
    const Finding *finding = exam != NONE && frame->chart.items[exam].finding
                                 ? frame->chart.items[exam].finding
                                 : patient_finding(frame, patient);
    if (finding)
        canvas_paragraph(&panel, finding->severity == FINDING_WARNING ? STYLE_WARNING : STYLE_BAD,
                         finding->text);
}

static void draw_device(const RadiologyFrame *frame, int device, Rect panel) {
    const Gantt *gantt = &frame->chart.screen->gantt;
    const GanttBlock *pause = gantt_selected(gantt);
    int exams = 0, minutes = 0;
    for (int exam = 0; exam < frame->problem->exam_count; exam++) {
        if (frame->plan->device[exam] == device) {
            exams++;
            minutes += frame->problem->exams[exam].minutes;
        }
    }
    canvas_rule(rect_take_top(&panel, 1), "%s: %s at %s",
                radiology_device_label(frame->problem, device).text, pause ? pause->label : "free",
                clock_label(gantt->minute).text);
    canvas_text(rect_inset(panel, 1), STYLE_PLAIN, "%s planned on this day, %s in all.",
                label_count(exams, "exam", "exams").text, label_duration(minutes).text);
}

void radiology_draw_panel(const RadiologyFrame *frame, Rect area) {
    const DayScreen *screen = frame->chart.screen;
    if (screen->patient == NONE)
        draw_device(frame, screen->row.number, area);
    else
        draw_visit(frame, screen->patient, screen->item, area);
}
