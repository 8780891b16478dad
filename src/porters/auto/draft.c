#include "porters/auto/draft.h"

#include "base/number.h"

/* How much sooner than necessary a patient sets out for a fixed treatment, at least. */
enum { MARGIN = 10 };
/* Beyond so many, the first porter who is nearly in time will do. */
enum { PORTERS_COMPARED = 100 };
/* In minutes of the patients' ranking: how far it varies, and a lead that nobody makes up. */
enum { ORDER_NOISE = 60, HEAD_START = 100 * PORTERS_HORIZON };

typedef struct {
    const PorterWork *work;
    const PorterProblem *problem;
    PorterPlan *plan;
    int *first_trip, *first_treatment; /* per porter and per place, or NONE */
    int *next;                         /* per task, in its room or on its route */
} PorterDraft;

/* Returns the treatment's start. */
static int book_room(PorterDraft *draft, int task, int soonest) {
    const PorterTask *what = &draft->problem->tasks[task];
    int start = what->fixed_start != NONE ? what->fixed_start
                                          : int_max(soonest, draft->work->room_free[what->to]);
    int *link = &draft->first_treatment[what->to];
    for (; *link != NONE && draft->plan->start[*link] < start + what->holds;
         link = &draft->next[*link])
        if (what->fixed_start == NONE)
            start = int_max(start, porters_room_ready(draft->problem, draft->plan, *link));
    draft->next[task] = *link;
    *link = task;
    return draft->plan->start[task] = start;
}

typedef struct {
    int porter, pickup;
    int *link;
    bool overruns; /* their hours */
    long rank;     /* lower is better */
} Gap;

static Gap first_gap(PorterDraft *draft, int porter, int trip, int soonest) {
    const PorterProblem *problem = draft->problem;
    const PorterTask *what = &problem->tasks[trip];
    Gap gap = {porter, int_max(soonest, work_first_pickup(draft->work, porter, trip)),
               &draft->first_trip[porter]};
    int walk = porters_walk(problem, draft->work->starts[porter].place, what->from);
    for (; *gap.link != NONE; gap.link = &draft->next[*gap.link]) {
        const PorterTask *other = &problem->tasks[*gap.link];
        const int its_start = draft->plan->start[*gap.link];
        if (gap.pickup < its_start &&
            gap.pickup + what->minutes + porters_walk(problem, what->to, other->from) <= its_start)
            break;
        walk = porters_walk(problem, other->to, what->from);
        gap.pickup = int_max(soonest, its_start + int_max(1, other->minutes + walk));
    }
    gap.overruns = gap.pickup > work_last_pickup(draft->work, porter, trip);
    gap.rank = 4L * (gap.pickup + (long)gap.overruns * PORTERS_HORIZON) + walk;
    return gap;
}

/* Returns the pickup. */
static int book_porter(PorterDraft *draft, int trip, int soonest) {
    Gap best = first_gap(draft, 0, trip, soonest);
    for (int porter = 1; porter < draft->problem->porter_count; porter++) {
        if (porter > PORTERS_COMPARED && best.pickup <= soonest + MARGIN && !best.overruns)
            break;
        const Gap gap = first_gap(draft, porter, trip, soonest);
        best = gap.rank < best.rank ? gap : best;
    }
    draft->next[trip] = *best.link;
    *best.link = trip;
    draft->plan->porter[trip] = best.porter;
    return draft->plan->start[trip] = best.pickup;
}

static int first_fixed(const PorterWork *work, const Inpatient *patient) {
    for (int task = patient->first; task <= patient->last; task++)
        if (work_is_open(work, task) && work->problem->tasks[task].fixed_start != NONE)
            return task;
    return NONE;
}

static void book_journey(PorterDraft *draft, const Inpatient *patient) {
    const PorterWork *work = draft->work;
    const int fixed = first_fixed(work, patient);
    /* The margin grows fast with the way there, since each room on it may be busy. */
    int time = fixed == NONE || !work_is_open(work, patient->first)
                   ? 0
                   : work->latest[patient->first] -
                         MARGIN * (fixed - patient->first) * (fixed - patient->first);
    for (int task = patient->first; task <= patient->last; task++) {
        const PorterTask *what = &draft->problem->tasks[task];
        int start = work_pinned_start(work, task);
        time = int_max(time, work->earliest[task]);
        if (start == NONE)
            start = (what->is_trip ? book_porter : book_room)(draft, task, time);
        time = int_max(time, start + what->minutes);
    }
}

/* Patients who are under way or have a fixed treatment come first. The others are ranked by when
 * their last room has to take them if it is to finish, given that it takes the quickest first. */
static RankedTask *rank_patients(const PorterWork *work, Random *random, Arena *arena) {
    const PorterProblem *problem = work->problem;
    RankedTask *order = NEW(arena, RankedTask, problem->patient_count);
    int *load = NEW(arena, int, problem->place_count);
    for (int at = 0; at < problem->patient_count; at++) {
        const Inpatient *patient = &problem->patients[at];
        order[at] = (RankedTask){.task = at};
        if (patient->steps)
            order[at].key = work->earliest[patient->last - 1] + patient->until +
                            (random ? random_below(random, ORDER_NOISE) : 0);
    }
    porters_rank(order, problem->patient_count);
    for (int at = problem->patient_count - 1; at >= 0; at--) {
        const Inpatient *patient = &problem->patients[order[at].task];
        if (!patient->steps)
            continue;
        const PorterTask *last = &problem->tasks[patient->last - 1];
        load[last->to] += last->minutes;
        order[at].key = !work_is_open(work, patient->first) || first_fixed(work, patient) != NONE
                            ? work->latest[patient->first] - HEAD_START
                            : patient->until - load[last->to];
    }
    porters_rank(order, problem->patient_count);
    return order;
}

bool draft_plan(const PorterWork *work, Job *job, Random *random, PorterPlan *plan) {
    const PorterProblem *problem = work->problem;
    Arena scratch = {0};
    PorterDraft draft = {.work = work,
                         .problem = problem,
                         .plan = plan,
                         .first_trip = index_new_array(&scratch, problem->porter_count),
                         .first_treatment = index_new_array(&scratch, problem->place_count),
                         .next = NEW(&scratch, int, problem->task_count)};
    porters_copy_plan(problem, plan, work->begun);
    for (int at = 0; at < work->treatment_count; at++)
        if (problem->tasks[work->treatments[at]].fixed_start != NONE)
            book_room(&draft, work->treatments[at], 0);
    const RankedTask *order = rank_patients(work, random, &scratch);
    int booked = 0;
    /* A day of ordinary size is always drafted, however little time there is. */
    const int unstoppable = 200;
    while (booked < problem->patient_count && (booked <= unstoppable || !job_should_stop(job)))
        book_journey(&draft, &problem->patients[order[booked++].task]);
    arena_free(&scratch);
    return booked == problem->patient_count;
}
