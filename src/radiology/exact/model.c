#include "radiology/exact/model.h"

#include "base/number.h"

#include <math.h>

/* An exported model may go to a far stronger solver than lp_solve. */
static const double EXPORTED_ROW_LIMIT = 1e6;

double radiology_model_rows(const RadiologyProblem *problem) {
    Arena scratch = {0};
    int *earlier = NEW(&scratch, int, problem->stage_count);
    double rows = 0;
    for (int exam = 0; exam < problem->exam_count; exam++) {
        const RadiologyExam *what = &problem->exams[exam];
        const RadiologyStage *stage = &problem->stages[what->stage];
        const int pauses = problem->open.count + (stage->has_outage ? problem->outage_count : 0);
        rows += 2.0 * stage->device_count * (earlier[what->stage]++ + pauses) +
                problem->patients[what->patient].exam_count;
    }
    arena_free(&scratch);
    return rows;
}

const char *radiology_model_obstacle(const RadiologyProblem *problem) {
    return radiology_model_rows(problem) > EXPORTED_ROW_LIMIT
               ? "This day's model would have over a million constraints. Try a day with fewer "
                 "patients or devices."
               : NULL;
}

/* After the last arrival and the last pause, the exams could run one after the other. */
static int find_horizon(const RadiologyWork *work) {
    const RadiologyProblem *problem = work->problem;
    int last = 0, minutes = 0;
    for (int patient = 0; patient < problem->patient_count; patient++) {
        last = int_max(last, work->patient_ready[patient]);
        minutes += work->open_minutes[patient];
    }
    for (int device = 0; device < problem->device_count; device++) {
        const RadiologySpans *working = &problem->devices[device].working;
        if (working->count > 0)
            last = int_max(last, working->items[working->count - 1].from);
    }
    return int_min(last + minutes, problem->closing);
}

/* Nobody waits so long that this alone would make the plan dearer than `ceiling`. These times take
 * the place of the paper's one large number. */
static int *find_latest(const RadiologyWork *work, double ceiling, Arena *arena) {
    const RadiologyProblem *problem = work->problem;
    const double horizon = find_horizon(work), slack = ceiling - radiology_no_wait_bound(work);
    int *latest = NEW(arena, int, problem->patient_count);
    for (int patient = 0; patient < problem->patient_count; patient++)
        latest[patient] =
            (int)fmin(horizon, work->patient_ready[patient] + work->open_minutes[patient] +
                                   slack / problem->patients[patient].priority);
    return latest;
}

/* The exam on this device ends before the pause or starts after it. */
static void add_pause(RadiologyModel *layout, int exam, int on, RadiologySpan pause) {
    Model *model = layout->model;
    const RadiologyExam *what = &layout->work->problem->exams[exam];
    const int latest = layout->latest[what->patient];
    if (pause.until <= layout->work->patient_ready[what->patient] || pause.from >= latest)
        return;
    const int earliest_end = int_min(pause.until, latest) + what->minutes;
    const int after =
        model_add_column(model, COLUMN_INTEGER, 0, 1, 0, "after_%d_%d", on, pause.from);
    model_add_row(model, ROW_AT_MOST, pause.from + latest, "before_pause_%d", after);
    model_add_term(model, layout->end_column[exam], 1);
    model_add_term(model, after, -latest);
    model_add_term(model, on, latest);
    model_add_row(model, ROW_AT_LEAST, 0, "after_pause_%d", after);
    model_add_term(model, layout->end_column[exam], 1);
    model_add_term(model, after, -earliest_end);
}

static void add_pauses(RadiologyModel *layout, int exam, int device, int on) {
    const RadiologySpans *working = &layout->work->problem->devices[device].working;
    int stopped = 0;
    for (int at = 0; at < working->count; at++) {
        const int from = int_max(working->items[at].from, layout->work->device_ready[device]);
        if (from < working->items[at].until) {
            add_pause(layout, exam, on, (RadiologySpan){stopped, from});
            stopped = working->items[at].until;
        }
    }
    add_pause(layout, exam, on, (RadiologySpan){stopped, RADIOLOGY_HORIZON});
}

/* Rows (13) and (18). `rank` counts the stage's earlier exams. Where devices are alike, the first
 * exam may as well be on the first, the second on one of the first two, and so on. */
static void add_exam(RadiologyModel *layout, int exam, int rank) {
    const RadiologyWork *work = layout->work;
    const RadiologyExam *what = &work->problem->exams[exam];
    const RadiologyStage *stage = &work->problem->stages[what->stage];
    const bool alike = !stage->has_outage && work->from == 0;
    Model *model = layout->model;
    layout->end_column[exam] =
        model_add_column(model, COLUMN_REAL, work->patient_ready[what->patient] + what->minutes,
                         INFINITY, 0, "end_%d", exam + 1);
    layout->on_column[exam] = model->column_count;
    model_add_row(model, ROW_EQUAL, 1, "one_device_%d", exam + 1);
    for (int at = 0; at < stage->device_count; at++)
        model_add_term(model,
                       model_add_column(model, COLUMN_INTEGER, 0, !alike || at <= rank, 0,
                                        "on_%d_%d", exam + 1, at + 1),
                       1);
    for (int at = 0; at < stage->device_count; at++)
        add_pauses(layout, exam, stage->first_device + at, layout->on_column[exam] + at);
}

/* Two rows: one exam after the other or the other after the one, as the column `first` says. With
 * a device's position in their stage they only hold if both are on it. */
static void add_either_order(RadiologyModel *layout, int one, int other, int first, int device) {
    Model *model = layout->model;
    const RadiologyExam *exams = layout->work->problem->exams;
    for (int way = 0; way < 2; way++) {
        const int earlier = way ? other : one, later = way ? one : other;
        const double large = int_max(0, layout->latest[exams[earlier].patient] -
                                            layout->work->patient_ready[exams[later].patient]);
        const int conditions = (way == 0) + (device == NONE ? 0 : 2);
        model_add_row(model, ROW_AT_LEAST, exams[later].minutes - conditions * large,
                      "order_%d_%d_%d", earlier + 1, later + 1, device + 1);
        model_add_term(model, layout->end_column[later], 1);
        model_add_term(model, layout->end_column[earlier], -1);
        model_add_term(model, first, way ? large : -large);
        if (device != NONE) {
            model_add_term(model, layout->on_column[one] + device, -large);
            model_add_term(model, layout->on_column[other] + device, -large);
        }
    }
}

/* Rows (14) and (15) for one patient's exams, (16) and (17) for one stage's. */
static void add_pair(RadiologyModel *layout, int one, int other) {
    const RadiologyProblem *problem = layout->work->problem;
    const RadiologyExam *left = &problem->exams[one], *right = &problem->exams[other];
    if (left->patient != right->patient && left->stage != right->stage)
        return;
    const int first =
        model_add_column(layout->model, COLUMN_INTEGER, 0, 1, 0, "first_%d_%d", one + 1, other + 1);
    if (left->patient == right->patient)
        add_either_order(layout, one, other, first, NONE);
    else
        for (int device = 0; device < problem->stages[left->stage].device_count; device++)
            add_either_order(layout, one, other, first, device);
}

/* The objective (12) and row (19). That a visit lasts at least as long as its exams is implied, but
 * saying so spares the solver most of its branching. */
static void add_patient(RadiologyModel *layout, int patient) {
    const RadiologyWork *work = layout->work;
    const RadiologyPatient *who = &work->problem->patients[patient];
    Model *model = layout->model;
    model->constant -= who->priority * who->arrival;
    if (work->open_minutes[patient] == 0) {
        model->constant += who->priority * work->kept_end[patient];
        return;
    }
    const int leaves = model_add_column(model, COLUMN_REAL,
                                        work->patient_ready[patient] + work->open_minutes[patient],
                                        INFINITY, who->priority, "leaves_%d", patient + 1);
    model_add_row(model, ROW_AT_MOST, layout->latest[patient], "latest_%d", patient + 1);
    model_add_term(model, leaves, 1);
    for (int exam = who->first_exam; exam < who->first_exam + who->exam_count; exam++) {
        if (layout->end_column[exam] == NONE)
            continue;
        model_add_row(model, ROW_AT_LEAST, 0, "last_%d", exam + 1);
        model_add_term(model, leaves, 1);
        model_add_term(model, layout->end_column[exam], -1);
    }
}

RadiologyModel radiology_formulate(const RadiologyWork *work, double ceiling, Model *model) {
    const RadiologyProblem *problem = work->problem;
    RadiologyModel layout = {work, model, find_latest(work, ceiling, &model->arena),
                             index_new_array(&model->arena, problem->exam_count),
                             index_new_array(&model->arena, problem->exam_count)};
    int *ranks = NEW(&model->arena, int, problem->stage_count);
    const int *open = work->open.items;
    /* With the columns in this order lp_solve meets clashes early. */
    for (int at = 0; at < work->open.count; at++) {
        add_exam(&layout, open[at], ranks[problem->exams[open[at]].stage]++);
        for (int before = at - 1; before >= 0; before--)
            add_pair(&layout, open[before], open[at]);
    }
    for (int patient = 0; patient < problem->patient_count; patient++)
        add_patient(&layout, patient);
    return layout;
}

void radiology_build_model(const RadiologyProblem *problem, Model *model) {
    Arena scratch = {0};
    const RadiologyWork work = radiology_work(problem, NULL, 0, &scratch);
    radiology_formulate(&work, INFINITY, model);
    arena_free(&scratch);
}

void radiology_read_solution(const RadiologyModel *layout, const double *values,
                             RadiologyPlan *plan) {
    const RadiologyWork *work = layout->work;
    radiology_copy_plan(work->problem, plan, work->kept);
    for (int at = 0; at < work->open.count; at++) {
        const int exam = work->open.items[at];
        const RadiologyExam *what = &work->problem->exams[exam];
        int position = 0;
        while (values[layout->on_column[exam] + position] < 0.5)
            position++;
        plan->device[exam] = work->problem->stages[what->stage].first_device + position;
        plan->start[exam] = (int)lround(values[layout->end_column[exam]]) - what->minutes;
    }
}
