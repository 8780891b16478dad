#include "porters/times.h"

#include "base/number.h"
#include "solve/lp.h"

#include <math.h>

void porters_add_precedence(Model *model, int first, int second, int gap) {
    model_add_row(model, ROW_AT_LEAST, gap, "after_%d", model->row_count);
    model_add_term(model, second, 1);
    model_add_term(model, first, -1);
}

static void add_start(const PorterWork *work, int task, bool may_be_late, Model *model) {
    const PorterTask *what = &work->problem->tasks[task];
    const bool loose = may_be_late && what->is_trip && work_is_open(work, task);
    const int free = what->is_trip || !work_is_open(work, task) ? 0 : work->room_free[what->to];
    model_add_column(
        model, COLUMN_REAL, int_max(work->earliest[task], free),
        loose ? porters_patient_of(work->problem, task)->until - what->minutes : work->latest[task],
        0, "%s_p%d_%d", what->is_trip ? "pickup" : "start", what->patient + 1, what->number);
}

static void add_journey(const PorterProblem *problem, const Inpatient *patient, double late_cost,
                        Model *model) {
    const PorterTask *tasks = problem->tasks;
    const double price = porters_wait_price(problem, patient);
    model->columns[patient->first].objective -= price;
    model->columns[patient->last].objective += price;
    model->constant -= price * porters_minutes_between(problem, patient->first, patient->last);
    for (int task = patient->first; task < patient->last; task++) {
        porters_add_precedence(model, task, task + 1, tasks[task].minutes);
        if (late_cost <= 0)
            continue;
        if (tasks[task].is_trip)
            model_add_term(
                model,
                model_add_column(model, COLUMN_REAL, 0, INFINITY, late_cost, "late_%d", task), 1);
        if (task + 2 <= patient->last)
            porters_add_precedence(model, task, task + 2, porters_least_gap(problem, task));
    }
}

static void add_idle_time(const PorterWork *work, int place, Model *model) {
    const SitePlace *room = &work->problem->places[place];
    if (room->idle_cost <= 0 || room->treatment_count < 2)
        return;
    const int opens =
        model_add_column(model, COLUMN_REAL, 0, INFINITY, -room->idle_cost, "opens_r%d", place + 1);
    const int closes =
        model_add_column(model, COLUMN_REAL, 0, INFINITY, room->idle_cost, "closes_r%d", place + 1);
    for (int at = 0; at < room->treatment_count; at++) {
        const int task = room->treatments[at], minutes = work->problem->tasks[task].holds;
        porters_add_precedence(model, opens, task, 0);
        porters_add_precedence(model, task, closes, minutes);
        model->constant -= room->idle_cost * minutes;
    }
}

void porters_add_times(const PorterWork *work, double late_cost, Model *model) {
    const PorterProblem *problem = work->problem;
    for (int task = 0; task < problem->task_count; task++)
        add_start(work, task, late_cost > 0, model);
    for (int patient = 0; patient < problem->patient_count; patient++)
        if (problem->patients[patient].steps)
            add_journey(problem, &problem->patients[patient], late_cost, model);
    for (int place = 0; place < problem->place_count; place++)
        add_idle_time(work, place, model);
}

void porters_read_times(const PorterProblem *problem, const double *values, PorterPlan *plan) {
    for (int task = 0; task < problem->task_count; task++)
        plan->start[task] = (int)lround(values[task]);
}

bool porters_solve_times(Job *job, const PorterProblem *problem, Model *model, PorterPlan *plan) {
    const LpResult result = lp_solve_model(model, &(LpSettings){.job = job}, &model->arena);
    if (result.values)
        porters_read_times(problem, result.values, plan);
    model_free(model);
    return result.values != NULL;
}

double porters_late_price(const PorterWork *work) {
    return fmax(1, work->problem->late_cost);
}
