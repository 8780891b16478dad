#include "porters/papers/schedule.h"

#include "base/number.h"
#include "porters/times.h"

/* Whether the patient's treatments still fit their day with this buffer. */
static bool set_windows(Scheduler *scheduler, const Inpatient *patient, int buffer) {
    const PorterWork *work = scheduler->work;
    bool fits = true;
    for (int task = patient->first + 1, time = work->earliest[task] + buffer; task < patient->last;
         task += 2) {
        const int pinned = work_pinned_start(work, task);
        scheduler->lag[task] = porters_least_gap(scheduler->problem, task) +
                               (work_is_open(work, task + 1) ? buffer : 0);
        scheduler->release[task] = pinned != NONE
                                       ? pinned
                                       : int_max(int_max(time, work->earliest[task]),
                                                 work->room_free[work->problem->tasks[task].to]);
        time = scheduler->release[task] + scheduler->lag[task];
    }
    for (int task = patient->last - 1, time = patient->until; task > patient->first; task -= 2) {
        const int pinned = work_pinned_start(work, task);
        fits &= scheduler->release[task] <= time - scheduler->lag[task];
        time = scheduler->due[task] = pinned != NONE ? pinned : time - scheduler->lag[task];
    }
    return fits;
}

Scheduler scheduler_new(Job *job, const PorterWork *work, int buffer, Random *random,
                        Arena *arena) {
    const PorterProblem *problem = work->problem;
    const int count = problem->task_count;
    Scheduler scheduler = {.job = job,
                           .work = work,
                           .problem = problem,
                           .random = random,
                           .release = NEW(arena, int, count),
                           .due = NEW(arena, int, count),
                           .lag = NEW(arena, int, count),
                           .held_until = NEW(arena, int, count),
                           .next = index_new_array(arena, count),
                           .previous = index_new_array(arena, count)};
    for (int at = 0; at < problem->patient_count; at++)
        if (problem->patients[at].steps && !set_windows(&scheduler, &problem->patients[at], buffer))
            set_windows(&scheduler, &problem->patients[at], 0);
    return scheduler;
}

double schedule_cost(const Scheduler *scheduler, const PorterPlan *schedule) {
    const PorterProblem *problem = scheduler->problem;
    double cost = 0;
    for (int at = 0; at < problem->patient_count; at++) {
        const Inpatient *patient = &problem->patients[at];
        if (patient->steps)
            cost += porters_wait_price(problem, patient) *
                    (schedule->start[patient->last - 1] - schedule->start[patient->first + 1]);
    }
    for (int place = 0; place < problem->place_count; place++) {
        const SitePlace *room = &problem->places[place];
        int opens = INT_MAX, closes = 0;
        for (int at = 0; at < room->treatment_count; at++) {
            opens = int_min(opens, schedule->start[room->treatments[at]]);
            closes = int_max(closes, porters_end(problem, schedule, room->treatments[at]));
        }
        cost += room->idle_cost * int_max(0, closes - opens);
    }
    return cost;
}

bool schedule_is_in_time(const Scheduler *scheduler, const PorterPlan *schedule) {
    for (int at = 0; at < scheduler->work->treatment_count; at++)
        if (schedule->start[scheduler->work->treatments[at]] >
            scheduler->due[scheduler->work->treatments[at]])
            return false;
    return true;
}

bool schedule_exactly(const Scheduler *scheduler, PorterPlan *schedule) {
    const PorterWork *work = scheduler->work;
    Model model = {0};
    /* When planning again, someone may be late already. */
    porters_add_times(work, work->now > 0 ? porters_late_price(work) : 0, &model);
    for (int at = 0; at < work->treatment_count; at++) {
        const int task = work->treatments[at], before = scheduler_step(scheduler, task, -1);
        model.columns[task].lower = scheduler->release[task];
        model.columns[task].upper = scheduler->due[task];
        if (before != NONE && scheduler->lag[before] > porters_least_gap(work->problem, before))
            porters_add_precedence(&model, before, task, scheduler->lag[before]);
        if (scheduler->next[task] != NONE)
            porters_add_precedence(&model, task, scheduler->next[task],
                                   work->problem->tasks[task].holds);
    }
    return porters_solve_times(scheduler->job, work->problem, &model, schedule);
}
