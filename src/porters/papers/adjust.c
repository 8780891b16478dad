/* The paper's changes to a schedule's times: shrinking, shifting, and the feedback from routes. */
#include "porters/papers/schedule.h"

#include "base/number.h"
#include "porters/papers/roulette.h"

static const double ROUNDING = 1e-6;

/* The feedback tries so many delays, up to so many minutes. */
enum { FEEDBACK_STEPS = 16, LONGEST_HOLD = 120 };
/* A peak has this share of the porters moving a patient; the others are on their way to one. */
static const double PEAK_SHARE = 0.8;

/* A patient's treatments or a room's, which move together. */
typedef struct {
    int *tasks, count;
    bool is_room;
} Group;

/* The groups of one kind in random order, each with its treatments earliest first. */
static int list_groups(const Scheduler *scheduler, bool rooms, Group **groups, Arena *arena) {
    const PorterWork *work = scheduler->work;
    int count = 0;
    for (int at = 0; at < work->treatment_count; at++) {
        int task = work->treatments[at];
        const int before = rooms ? scheduler->previous[task] : scheduler_step(scheduler, task, -1);
        if (before != NONE && work_is_open(work, before))
            continue;
        Group group = {.is_room = rooms};
        for (; task != NONE;
             task = rooms ? scheduler->next[task] : scheduler_step(scheduler, task, 1))
            *APPEND(arena, group.tasks, group.count) = task;
        *APPEND(arena, *groups, count) = group;
        const int other = random_below(scheduler->random, count);
        SWAP(Group, (*groups)[other], (*groups)[count - 1]);
    }
    return count;
}

/* How far the treatment can move before it meets its room's next, or its patient's; the direction
 * is 1 or -1. */
static int room_slack(const Scheduler *scheduler, const PorterPlan *schedule, int task,
                      int direction) {
    const int first = direction > 0 ? task : scheduler->previous[task],
              second = direction > 0 ? scheduler->next[task] : task;
    return first == NONE || second == NONE
               ? INT_MAX
               : schedule->start[second] - porters_room_ready(scheduler->problem, schedule, first);
}

static int patient_slack(const Scheduler *scheduler, const PorterPlan *schedule, int task,
                         int direction) {
    const int other = scheduler_step(scheduler, task, direction), first = int_min(task, other);
    return other == NONE
               ? INT_MAX
               : abs(schedule->start[other] - schedule->start[task]) - scheduler->lag[first];
}

static int window_slack(const Scheduler *scheduler, const PorterPlan *schedule, int task,
                        int direction) {
    return direction > 0 ? scheduler->due[task] - schedule->start[task]
                         : schedule->start[task] - scheduler->release[task];
}

/* Postpones all but the last of the group, which closes the gaps within it. Going from the back
 * gives at once what the paper gets by starting over after each shift. A patient's gain can be a
 * room's loss and the other way round, so a shrink that costs more is taken back. */
static void shrink(const Scheduler *scheduler, const Group *group, PorterPlan *schedule) {
    Arena scratch = {0};
    int *starts = NEW(&scratch, int, group->count);
    const double before = schedule_cost(scheduler, schedule);
    for (int at = group->count - 2; at >= 0; at--) {
        const int task = group->tasks[at];
        starts[at] = schedule->start[task];
        schedule->start[task] += int_clamp(int_min(room_slack(scheduler, schedule, task, 1),
                                                   patient_slack(scheduler, schedule, task, 1)),
                                           0, window_slack(scheduler, schedule, task, 1));
    }
    if (schedule_cost(scheduler, schedule) > before + ROUNDING)
        for (int at = 0; at < group->count - 1; at++)
            schedule->start[group->tasks[at]] = starts[at];
    arena_free(&scratch);
}

/* How many trips are under way in each minute. */
typedef struct {
    int minutes[PORTERS_HORIZON];
} Workload;

static void add_load(Workload *load, int start, int minutes, int amount) {
    for (int minute = int_max(0, start); minute < int_min(start + minutes, PORTERS_HORIZON);
         minute++)
        load->minutes[minute] += amount;
}

static void add_journey(Workload *load, const PorterProblem *problem, const PorterPlan *plan,
                        const Inpatient *patient, int shift, int amount) {
    for (int trip = patient->first; trip <= patient->last; trip += 2)
        add_load(load, plan->start[trip] + shift, problem->tasks[trip].minutes, amount);
}

typedef struct {
    int sum, minutes, peak;
} Exposure;

static void expose(const Workload *load, int start, int minutes, Exposure *exposure) {
    for (int minute = int_max(0, start); minute < int_min(start + minutes, PORTERS_HORIZON);
         minute++) {
        exposure->sum += load->minutes[minute];
        exposure->peak = int_max(exposure->peak, load->minutes[minute]);
        exposure->minutes++;
    }
}

/* The trip to a treatment moves with it, and so does the trip home from the last. */
static bool ends_journey(const Scheduler *scheduler, int task) {
    return scheduler_step(scheduler, task, 1) == NONE;
}

static void add_group(const Scheduler *scheduler, const Group *group, const PorterPlan *schedule,
                      int amount, Workload *load) {
    const PorterTask *tasks = scheduler->problem->tasks;
    for (int at = 0; at < group->count; at++) {
        const int task = group->tasks[at];
        add_load(load, schedule->start[task] - tasks[task - 1].minutes, tasks[task - 1].minutes,
                 amount);
        if (ends_journey(scheduler, task))
            add_load(load, porters_end(scheduler->problem, schedule, task), tasks[task + 1].minutes,
                     amount);
    }
}

static double mean_load(const Scheduler *scheduler, const Group *group, const PorterPlan *schedule,
                        int shift, const Workload *load) {
    const PorterTask *tasks = scheduler->problem->tasks;
    Exposure exposure = {0};
    for (int at = 0; at < group->count; at++) {
        const int task = group->tasks[at], start = schedule->start[task] + shift;
        expose(load, start - tasks[task - 1].minutes, tasks[task - 1].minutes, &exposure);
        if (ends_journey(scheduler, task))
            expose(load, start + tasks[task].minutes, tasks[task + 1].minutes, &exposure);
    }
    return (double)exposure.sum / int_max(1, exposure.minutes);
}

static int group_slack(const Scheduler *scheduler, const Group *group, const PorterPlan *schedule,
                       int direction) {
    int slack = INT_MAX;
    for (int at = 0; at < group->count; at++) {
        slack = int_min(slack, window_slack(scheduler, schedule, group->tasks[at], direction));
        slack = int_min(slack, (group->is_room ? patient_slack : room_slack)(
                                   scheduler, schedule, group->tasks[at], direction));
    }
    return int_max(0, slack);
}

static void move_group(const Group *group, int minutes, PorterPlan *schedule) {
    for (int at = 0; at < group->count; at++)
        schedule->start[group->tasks[at]] += minutes;
}

/* Moves the whole group, most likely to where porters have least to do, unless that costs more. */
static void shift(const Scheduler *scheduler, const Group *group, PorterPlan *schedule,
                  Workload *load) {
    const int back = group_slack(scheduler, group, schedule, -1),
              on = group_slack(scheduler, group, schedule, 1);
    if (back + on == 0)
        return;
    add_group(scheduler, group, schedule, -1, load);
    int drawn = 0;
    double total = 0;
    for (int minutes = -back; minutes <= on; minutes += 1 + (back + on) / 60)
        if (roulette_takes(scheduler->random, &total,
                           1 / (1 + mean_load(scheduler, group, schedule, minutes, load))))
            drawn = minutes;
    const double before = schedule_cost(scheduler, schedule);
    move_group(group, drawn, schedule);
    if (schedule_cost(scheduler, schedule) > before + ROUNDING)
        move_group(group, -drawn, schedule);
    add_group(scheduler, group, schedule, 1, load);
}

/* Shrinks, or with a workload shifts, every patient and then every room. */
static void adjust_groups(const Scheduler *scheduler, PorterPlan *schedule, Workload *load) {
    Arena scratch = {0};
    for (int rooms = 0; rooms < 2; rooms++) {
        Group *groups = NULL;
        const int count = list_groups(scheduler, rooms, &groups, &scratch);
        for (int at = 0; at < count && !job_should_stop(scheduler->job); at++) {
            if (load)
                shift(scheduler, &groups[at], schedule, load);
            else
                shrink(scheduler, &groups[at], schedule);
        }
    }
    arena_free(&scratch);
}

void schedule_shrink(const Scheduler *scheduler, PorterPlan *schedule) {
    adjust_groups(scheduler, schedule, NULL);
}

void schedule_shift(const Scheduler *scheduler, PorterPlan *schedule) {
    Workload load = {{0}};
    add_group(scheduler, &(Group){scheduler->work->treatments, scheduler->work->treatment_count},
              schedule, 1, &load);
    adjust_groups(scheduler, schedule, &load);
}

/* The most porters that would be moving patients during this one's trips, so much later. */
static int peak_met(const PorterProblem *problem, const Inpatient *patient, const PorterPlan *plan,
                    int delay, const Workload *others) {
    Exposure exposure = {0};
    for (int trip = patient->first; trip <= patient->last; trip += 2)
        expose(others, plan->start[trip] + delay, problem->tasks[trip].minutes, &exposure);
    return 1 + exposure.peak;
}

/* Only a patient who meets a peak is held back, by a delay that is drawn in inverse proportion to
 * the peak that they would meet then. */
static void hold_patient(Scheduler *scheduler, const Inpatient *patient, const PorterPlan *plan,
                         Workload *load) {
    const PorterProblem *problem = scheduler->problem;
    const int first = patient->first + 1;
    const int range = int_clamp(scheduler->due[first] - scheduler->release[first], 0, LONGEST_HOLD);
    add_journey(load, problem, plan, patient, 0, -1);
    const bool held =
        peak_met(problem, patient, plan, 0, load) >= PEAK_SHARE * problem->porter_count;
    int drawn = 0;
    double total = 0;
    for (int step = 0; held && step < FEEDBACK_STEPS; step++) {
        const int delay = range * step / FEEDBACK_STEPS;
        if (roulette_takes(scheduler->random, &total,
                           1.0 / peak_met(problem, patient, plan, delay, load)))
            drawn = delay;
    }
    scheduler->held_until[first] = scheduler->release[first] + drawn;
    add_journey(load, problem, plan, patient, drawn, 1);
}

void schedule_take_feedback(Scheduler *scheduler, const PorterPlan *plan) {
    const PorterProblem *problem = scheduler->problem;
    Workload load = {{0}};
    for (int at = 0; at < problem->patient_count; at++)
        add_journey(&load, problem, plan, &problem->patients[at], 0, 1);
    for (int at = 0; at < problem->patient_count; at++)
        if (problem->patients[at].steps &&
            work_is_open(scheduler->work, problem->patients[at].first))
            hold_patient(scheduler, &problem->patients[at], plan, &load);
}
