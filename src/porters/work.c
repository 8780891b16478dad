#include "porters/work.h"

#include "base/number.h"
#include "porters/check.h"

const Field porters_solve_options[] = {
    {"from", FIELD_TIME, .max = PORTERS_HORIZON, .optional = true, .empty_means = "the whole day",
     .help = "Plans again from this time. Trips and treatments that have begun stay as they are, "
             "and nothing else starts earlier."},
    {0},
};

/* Whether the patient, as far as their journey is kept, can be there for the task at this time. */
static bool patient_is_ready(const PorterWork *work, int task, int start) {
    const PorterProblem *problem = work->problem;
    const Inpatient *patient = porters_patient_of(problem, task);
    if (task == patient->first)
        return start >= patient->from;
    if (work_is_open(work, task - 1))
        return false;
    const int before_last =
        task - 1 == patient->first ? patient->from : porters_end(problem, work->begun, task - 2);
    if (problem->tasks[task].is_trip)
        return start >= int_max(before_last, porters_end(problem, work->begun, task - 1));
    const int fixed = problem->tasks[task].fixed_start;
    return start >= before_last + problem->tasks[task - 1].minutes &&
           (fixed == NONE || fixed == start);
}

static void keep_if_it_fits(PorterWork *work, const PorterPlan *plan, int task) {
    const PorterTask *what = &work->problem->tasks[task];
    const int start = plan->start[task], porter = plan->porter[task];
    if (!patient_is_ready(work, task, start))
        return;
    if (what->is_trip) {
        PorterStart *state = &work->starts[porter];
        if (start < state->free + porters_walk(work->problem, state->place, what->from) ||
            start > work_last_pickup(work, porter, task))
            return;
        *state = (PorterStart){what->to, start + what->minutes, NONE};
    } else {
        if (start < work->room_free[what->to])
            return;
        work->room_free[what->to] = start + what->holds;
    }
    work->begun->start[task] = start;
    work->begun->porter[task] = porter;
}

static void keep_begun(PorterWork *work, const PorterPlan *plan, int keep_before, Arena *arena) {
    const PorterProblem *problem = work->problem;
    RankedTask *order = NEW(arena, RankedTask, problem->task_count);
    for (int task = 0; task < problem->task_count; task++) {
        /* A treatment has not begun until its patient has set out for it. A trip that takes no time
         * goes first. */
        const int begins = problem->tasks[task].is_trip || plan->start[task] == NONE
                               ? plan->start[task]
                               : int_max(plan->start[task], plan->start[task - 1]);
        order[task] = (RankedTask){2 * begins + (problem->tasks[task].minutes > 0), task};
    }
    porters_rank(order, problem->task_count);
    for (int at = 0; at < problem->task_count; at++) {
        const int task = order[at].task, porter = plan->porter[task];
        if (plan->start[task] != NONE && order[at].key / 2 < keep_before)
            keep_if_it_fits(work, plan, task);
        else if (porter != NONE && work->starts[porter].heading == NONE)
            work->starts[porter].heading = task;
    }
}

static void set_windows(PorterWork *work, const Inpatient *patient) {
    const PorterTask *tasks = work->problem->tasks;
    for (int task = patient->first, time = patient->from; task <= patient->last; task++) {
        const int pinned = work_pinned_start(work, task);
        work->earliest[task] = pinned != NONE ? pinned : int_max(time, work->now);
        time = work->earliest[task] + tasks[task].minutes;
    }
    for (int task = patient->last, time = patient->until; task >= patient->first; task--) {
        const int pinned = work_pinned_start(work, task);
        time = work->latest[task] = pinned != NONE ? pinned : time - tasks[task].minutes;
    }
}

PorterWork porters_work(const PorterProblem *problem, const PorterPlan *plan, int keep_before,
                        int now, Arena *arena) {
    const int count = problem->task_count;
    PorterWork work = {.problem = problem,
                       .now = now,
                       .begun = porters_new_plan(problem, arena),
                       .starts = NEW(arena, PorterStart, problem->porter_count),
                       .room_free = index_new_array(arena, problem->place_count),
                       .earliest = NEW(arena, int, count),
                       .latest = NEW(arena, int, count),
                       .trips = NEW(arena, int, count),
                       .treatments = NEW(arena, int, count)};
    for (int at = 0; at < problem->porter_count; at++)
        work.starts[at] =
            (PorterStart){problem->porters[at].depot, problem->porters[at].from, NONE};
    if (plan)
        keep_begun(&work, plan, keep_before, arena);
    for (int patient = 0; patient < problem->patient_count; patient++)
        set_windows(&work, &problem->patients[patient]);
    for (int task = 0; task < count; task++) {
        if (work_is_open(&work, task) && problem->tasks[task].is_trip)
            work.trips[work.trip_count++] = task;
        else if (work_is_open(&work, task))
            work.treatments[work.treatment_count++] = task;
    }
    return work;
}

PorterWork porters_work_of(const Job *job, const PorterProblem *problem, Arena *arena) {
    const JobSettings *settings = job_settings(job);
    const int now = record_int(settings->options, "from");
    return porters_work(problem, settings->start, now, now, arena);
}

int work_first_pickup(const PorterWork *work, int porter, int trip) {
    const PorterStart *start = &work->starts[porter];
    return int_max(start->free, trip == start->heading ? 0 : work->now) +
           porters_walk(work->problem, start->place, work->problem->tasks[trip].from);
}

int work_last_pickup(const PorterWork *work, int porter, int trip) {
    const Porter *who = &work->problem->porters[porter];
    const PorterTask *what = &work->problem->tasks[trip];
    return int_min(who->absent_from - 1,
                   who->until - porters_walk(work->problem, what->to, who->depot) - what->minutes);
}

static void check_past(const PorterWork *work, const PorterPlan *plan, Findings *findings) {
    for (int task = 0; task < work->problem->task_count; task++) {
        const bool open = work_is_open(work, task);
        if (open ? plan->start[task] < work->now && work->problem->tasks[task].fixed_start == NONE
                 : plan->start[task] != work->begun->start[task])
            findings_add(findings, FINDING_BROKEN, task, "%s would have to change before %s.",
                         porters_task_label(work->problem, task).text, clock_label(work->now).text);
    }
}

bool work_offer(const PorterWork *work, Job *job, int worker, const PorterPlan *plan) {
    Findings findings = {0};
    const Score score = porters_check_plan(work->problem, plan, &findings);
    check_past(work, plan, &findings);
    const Finding *fault = findings_first(&findings, FINDING_BROKEN);
    const bool valid = !fault;
    if (valid)
        job_offer(job, worker, plan, &score);
    else if (worker == 0)
        job_explain(job, label_format("In the nearest miss, %s", fault->text).text);
    findings_free(&findings);
    return valid;
}

void porters_run_workers(Job *job, const PorterProblem *problem,
                         void (*run)(Job *job, int worker, void *work)) {
    Arena arena = {0};
    PorterWork work = porters_work_of(job, problem, &arena);
    if (work.trip_count > 0)
        job_run_workers(job, run, &work);
    else
        work_offer(&work, job, 0, work.begun);
    arena_free(&arena);
}
