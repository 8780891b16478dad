#include "radiology/auto/squeeze.h"

#include "base/number.h"

#include <math.h>

enum { PAIR_LIMIT = 2000, NODES_BETWEEN_LOOKS = 64 };
/* A run gives up after so many dead ends, and the next is allowed more. */
static const double FIRST_DEAD_ENDS = 100, DEAD_END_GROWTH = 1.2, MOST_DEAD_ENDS = 200000;

/* Two exams of one patient or one stage. */
typedef struct {
    int one, other;
    int first; /* the one that goes first, or NONE */
    bool same_patient;
} ExamPair;

typedef struct {
    int *place, value;
} Overwritten;

struct Squeeze {
    const RadiologyWork *work;
    const RadiologyExam *exams;
    Job *job;
    Arena *arena;
    ExamPair *pairs;
    int pair_count;
    int *start, *end, *device; /* by exam: the soonest start, the latest end, and NONE at first */
    double *blame;             /* by exam: grows with the dead ends that it had a part in */
    int *leaves;               /* by patient: the soonest that they can */
    Overwritten *trail;        /* to back up by */
    int trail_length, trail_room;
    double dead_end_limit;

    /* Of the run under way. */
    RadiologyPlan *plan;
    double ceiling;
    long nodes, dead_ends;
};

static bool list_pairs(Squeeze *squeeze) {
    const RadiologyExams *open = &squeeze->work->open;
    for (int at = 0; at < open->count && squeeze->pair_count <= PAIR_LIMIT; at++) {
        for (int before = 0; before < at; before++) {
            const int one = open->items[before], other = open->items[at];
            const bool same_patient = squeeze->exams[one].patient == squeeze->exams[other].patient;
            if (same_patient || squeeze->exams[one].stage == squeeze->exams[other].stage)
                *APPEND(squeeze->arena, squeeze->pairs, squeeze->pair_count) =
                    (ExamPair){one, other, NONE, same_patient};
        }
    }
    return squeeze->pair_count <= PAIR_LIMIT;
}

Squeeze *squeeze_new(const RadiologyWork *work, Job *job, Random *random, Arena *arena) {
    const RadiologyProblem *problem = work->problem;
    Squeeze *squeeze = NEW(arena, Squeeze, 1);
    *squeeze = (Squeeze){.work = work,
                         .exams = problem->exams,
                         .job = job,
                         .arena = arena,
                         .start = NEW(arena, int, problem->exam_count),
                         .end = NEW(arena, int, problem->exam_count),
                         .device = NEW(arena, int, problem->exam_count),
                         .blame = NEW(arena, double, problem->exam_count),
                         .leaves = NEW(arena, int, problem->patient_count),
                         .dead_end_limit = FIRST_DEAD_ENDS};
    for (int at = 0; at < work->open.count; at++) {
        const int exam = work->open.items[at];
        const RadiologyStage *stage = &problem->stages[problem->exams[exam].stage];
        squeeze->start[exam] = work->patient_ready[problem->exams[exam].patient];
        squeeze->end[exam] = problem->closing;
        squeeze->device[exam] = stage->device_count == 1 ? stage->first_device : NONE;
        squeeze->blame[exam] = random_uniform(random, 1, 2);
    }
    return list_pairs(squeeze) ? squeeze : NULL;
}

static void assign(Squeeze *squeeze, int *place, int value) {
    if (squeeze->trail_length == squeeze->trail_room)
        APPEND(squeeze->arena, squeeze->trail, squeeze->trail_room)->place = NULL;
    squeeze->trail[squeeze->trail_length++] = (Overwritten){place, *place};
    *place = value;
}

static void back_up(Squeeze *squeeze, int trail_length) {
    while (squeeze->trail_length > trail_length) {
        const Overwritten *old = &squeeze->trail[--squeeze->trail_length];
        *old->place = old->value;
    }
}

static int slack(const Squeeze *squeeze, int exam) {
    return squeeze->end[exam] - squeeze->start[exam] - squeeze->exams[exam].minutes;
}

/* Returns whether the window stays open. */
static bool narrow(Squeeze *squeeze, int exam, int start, int end) {
    if (start > squeeze->start[exam])
        assign(squeeze, &squeeze->start[exam], start);
    if (end < squeeze->end[exam])
        assign(squeeze, &squeeze->end[exam], end);
    return slack(squeeze, exam) >= 0;
}

static bool must_be_ordered(const Squeeze *squeeze, const ExamPair *pair) {
    const int device = squeeze->device[pair->one];
    return pair->same_patient || (device != NONE && device == squeeze->device[pair->other]);
}

static bool can_precede(const Squeeze *squeeze, int first, int second) {
    return squeeze->start[first] + squeeze->exams[first].minutes + squeeze->exams[second].minutes <=
           squeeze->end[second];
}

static bool narrow_pair(Squeeze *squeeze, ExamPair *pair) {
    if (pair->first == NONE) {
        if (!must_be_ordered(squeeze, pair))
            return true;
        if (!can_precede(squeeze, pair->one, pair->other))
            assign(squeeze, &pair->first, pair->other);
        else if (!can_precede(squeeze, pair->other, pair->one))
            assign(squeeze, &pair->first, pair->one);
        else
            return true;
    }
    const int first = pair->first, second = pair->one + pair->other - first;
    if (narrow(squeeze, second, squeeze->start[first] + squeeze->exams[first].minutes, INT_MAX) &&
        narrow(squeeze, first, 0, squeeze->end[second] - squeeze->exams[second].minutes))
        return true;
    squeeze->blame[first]++;
    squeeze->blame[second]++;
    return false;
}

static bool narrow_to_device(Squeeze *squeeze, int exam) {
    const int device = squeeze->device[exam];
    if (device == NONE)
        return slack(squeeze, exam) >= 0;
    const int ready = int_max(squeeze->start[exam], squeeze->work->device_ready[device]);
    const int start = radiology_first_fit(&squeeze->work->problem->devices[device].working, ready,
                                          squeeze->exams[exam].minutes);
    const bool open = narrow(squeeze, exam, start, INT_MAX);
    squeeze->blame[exam] += !open;
    return open;
}

static int soonest_leaving(const Squeeze *squeeze, int patient) {
    const RadiologyWork *work = squeeze->work;
    const RadiologyPatient *who = &work->problem->patients[patient];
    int first = INT_MAX, last = work->kept_end[patient];
    for (int exam = who->first_exam; exam < who->first_exam + who->exam_count; exam++) {
        if (work->kept->device[exam] != NONE)
            continue;
        first = int_min(first, squeeze->start[exam]);
        last = int_max(last, squeeze->start[exam] + squeeze->exams[exam].minutes);
    }
    return first == INT_MAX ? last : int_max(last, first + work->open_minutes[patient]);
}

/* Nobody may stay so long that this alone would lift the cost to the ceiling. */
static bool narrow_to_cost(Squeeze *squeeze) {
    const RadiologyWork *work = squeeze->work;
    const RadiologyPatient *patients = work->problem->patients;
    double spare = squeeze->ceiling - 1;
    for (int patient = 0; patient < work->problem->patient_count; patient++) {
        squeeze->leaves[patient] = soonest_leaving(squeeze, patient);
        spare -=
            patients[patient].priority * (squeeze->leaves[patient] - patients[patient].arrival);
    }
    bool open = spare >= 0;
    for (int at = 0; open && at < work->open.count; at++) {
        const int exam = work->open.items[at], patient = squeeze->exams[exam].patient;
        const double delay = fmin(RADIOLOGY_HORIZON, spare / patients[patient].priority);
        open = squeeze->leaves[patient] <= work->problem->closing &&
               narrow(squeeze, exam, 0, squeeze->leaves[patient] + (int)delay);
    }
    return open;
}

/* Draws every conclusion from the decisions so far. False at a dead end. */
static bool narrow_all(Squeeze *squeeze) {
    const RadiologyExams *open = &squeeze->work->open;
    for (int known = NONE; known != squeeze->trail_length;) {
        known = squeeze->trail_length;
        for (int at = 0; at < open->count; at++)
            if (!narrow_to_device(squeeze, open->items[at]))
                return false;
        for (int at = 0; at < squeeze->pair_count; at++)
            if (!narrow_pair(squeeze, &squeeze->pairs[at]))
                return false;
        if (known == squeeze->trail_length && !narrow_to_cost(squeeze))
            return false;
    }
    return true;
}

/* The next thing to decide: a pair's order, or else an exam's device, or else nothing. */
typedef struct {
    ExamPair *pair;
    int exam;
} Decision;

/* Less is more urgent: little room, and much trouble so far. */
static double ease(const Squeeze *squeeze, int one, int other) {
    return (2 + slack(squeeze, one) + slack(squeeze, other)) /
           (squeeze->blame[one] + squeeze->blame[other]);
}

static Decision most_urgent(const Squeeze *squeeze) {
    Decision decision = {NULL, NONE};
    double least = INFINITY;
    for (int at = 0; at < squeeze->pair_count; at++) {
        ExamPair *pair = &squeeze->pairs[at];
        if (pair->first == NONE && must_be_ordered(squeeze, pair) &&
            ease(squeeze, pair->one, pair->other) < least) {
            least = ease(squeeze, pair->one, pair->other);
            decision = (Decision){pair, NONE};
        }
    }
    for (int at = 0; at < squeeze->work->open.count; at++) {
        const int exam = squeeze->work->open.items[at];
        if (squeeze->device[exam] == NONE && ease(squeeze, exam, exam) < least) {
            least = ease(squeeze, exam, exam);
            decision = (Decision){NULL, exam};
        }
    }
    return decision;
}

static SqueezeOutcome descend(Squeeze *squeeze);

static SqueezeOutcome suppose(Squeeze *squeeze, int *place, int value) {
    const int trail_length = squeeze->trail_length;
    assign(squeeze, place, value);
    const SqueezeOutcome outcome = descend(squeeze);
    back_up(squeeze, trail_length);
    return outcome;
}

static SqueezeOutcome try_orders(Squeeze *squeeze, ExamPair *pair) {
    int first = pair->one, second = pair->other;
    if (squeeze->plan->start[second] < squeeze->plan->start[first])
        SWAP(int, first, second);
    const SqueezeOutcome outcome = suppose(squeeze, &pair->first, first);
    return outcome == SQUEEZE_EXHAUSTED ? suppose(squeeze, &pair->first, second) : outcome;
}

static bool is_unused(const Squeeze *squeeze, int device) {
    const RadiologyExams *open = &squeeze->work->open;
    for (int at = 0; at < open->count; at++)
        if (squeeze->device[open->items[at]] == device)
            return false;
    return true;
}

/* Of unused devices that are alike, one stands for all. */
static SqueezeOutcome try_devices(Squeeze *squeeze, int exam) {
    const RadiologyStage *stage = &squeeze->work->problem->stages[squeeze->exams[exam].stage];
    const bool alike = !stage->has_outage && squeeze->work->from == 0;
    const int favourite = int_max(0, squeeze->plan->device[exam] - stage->first_device);
    bool tried_unused = false;
    SqueezeOutcome outcome = SQUEEZE_EXHAUSTED;
    for (int at = 0; outcome == SQUEEZE_EXHAUSTED && at < stage->device_count; at++) {
        const int device = stage->first_device + (favourite + at) % stage->device_count;
        const bool stands_for_all = alike && is_unused(squeeze, device);
        if (!stands_for_all || !tried_unused)
            outcome = suppose(squeeze, &squeeze->device[exam], device);
        tried_unused |= stands_for_all;
    }
    return outcome;
}

static SqueezeOutcome descend(Squeeze *squeeze) {
    squeeze->nodes++;
    if ((double)squeeze->dead_ends > squeeze->dead_end_limit ||
        (squeeze->nodes % NODES_BETWEEN_LOOKS == 0 && job_should_stop(squeeze->job)))
        return SQUEEZE_GAVE_UP;
    if (!narrow_all(squeeze)) {
        squeeze->dead_ends++;
        return SQUEEZE_EXHAUSTED;
    }
    const Decision decision = most_urgent(squeeze);
    if (decision.pair)
        return try_orders(squeeze, decision.pair);
    if (decision.exam != NONE)
        return try_devices(squeeze, decision.exam);
    for (int at = 0; at < squeeze->work->open.count; at++) {
        const int exam = squeeze->work->open.items[at];
        squeeze->plan->device[exam] = squeeze->device[exam];
        squeeze->plan->start[exam] = squeeze->start[exam];
    }
    return SQUEEZE_FOUND;
}

SqueezeOutcome squeeze_run(Squeeze *squeeze, double ceiling, RadiologyPlan *plan, long *nodes) {
    squeeze->plan = plan;
    squeeze->ceiling = ceiling;
    squeeze->nodes = squeeze->dead_ends = 0;
    const SqueezeOutcome outcome = descend(squeeze);
    back_up(squeeze, 0);
    if (outcome == SQUEEZE_GAVE_UP)
        squeeze->dead_end_limit = fmin(MOST_DEAD_ENDS, squeeze->dead_end_limit * DEAD_END_GROWTH);
    *nodes += squeeze->nodes;
    return outcome;
}
