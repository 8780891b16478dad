#include "porters/auto/lineup/cross.h"

#include "base/number.h"

/* The range of the share of patients who follow the second parent. */
static const double LEAST_SHARE = 0.3, MOST_SHARE = 0.5;

/* By how much the first plan's treatments start later on average. */
static int mean_lead(const PorterWork *work, const PorterPlan *one, const PorterPlan *other) {
    long sum = 0;
    for (int at = 0; at < work->treatment_count; at++)
        sum += one->start[work->treatments[at]] - other->start[work->treatments[at]];
    return (int)(sum / int_max(1, work->treatment_count));
}

/* Puts the room's treatments in the order of their midpoints, and with the gaps of the parent. */
static void pack_room(const PorterWork *work, const SitePlace *room, const PorterPlan *parent,
                      PorterPlan *child) {
    const PorterTask *tasks = work->problem->tasks;
    Arena scratch = {0};
    RankedTask *order = NEW(&scratch, RankedTask, room->treatment_count);
    RankedTask *former = NEW(&scratch, RankedTask, room->treatment_count);
    int count = 0;
    for (int at = 0; at < room->treatment_count; at++) {
        const int task = room->treatments[at];
        if (work_is_open(work, task)) {
            former[count] = (RankedTask){parent->start[task], task};
            order[count++] = (RankedTask){2 * child->start[task] + tasks[task].holds, task};
        }
    }
    porters_rank(order, count);
    porters_rank(former, count);
    for (int at = 0, longer = 0; at < count; at++) {
        child->start[order[at].task] = former[at].key + longer;
        longer += tasks[order[at].task].holds - tasks[former[at].task].holds;
    }
    arena_free(&scratch);
}

void cross_plans(const PorterWork *work, const PorterPlan *one, const PorterPlan *other,
                 Random *random, PorterPlan *child) {
    const PorterProblem *problem = work->problem;
    const int lead = mean_lead(work, one, other);
    const double share = random_uniform(random, LEAST_SHARE, MOST_SHARE);
    porters_copy_plan(problem, child, one);
    for (const Inpatient *patient = problem->patients;
         patient < problem->patients + problem->patient_count; patient++)
        if (random_chance(random, share))
            for (int task = patient->first; task <= patient->last; task++)
                child->start[task] = other->start[task] + lead;
    for (int place = 0; place < problem->place_count; place++)
        pack_room(work, &problem->places[place], one, child);
}
