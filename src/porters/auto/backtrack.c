#include "porters/auto/backtrack.h"

#include "base/number.h"

/* Of patients times porters, and of tasks, which is also the depth of the recursion. */
enum { MOST_PAIRS = 600, MOST_TASKS = 600 };
enum { DEAD_END_SLOTS = 1 << 18 };
/* In minutes: how far a run may blur the order of the choices. */
enum { MOST_NOISE = 30 };

typedef struct {
    int task, ready; /* their next, and the end of the one before */
} JourneyState;

typedef struct {
    int place, free; /* `place` is NONE until their first open trip */
} PorterState;

/* A task that could start next. */
typedef struct {
    int rank; /* lower is tried sooner */
    int task, porter, start;
} NextTask;

struct Backtrack {
    const PorterWork *work;
    Random *random;
    JourneyState *journeys;
    PorterState *porters;
    int *room_free;
    NextTask *choices;   /* a stack, with those of every node on the way */
    uint64_t *dead_ends; /* hashes of states, each in one slot */
    PorterPlan *plan;
    int nodes_left, noise;
};

Backtrack *backtrack_new(const PorterWork *work, Random *random, Arena *arena) {
    const PorterProblem *problem = work->problem;
    const int pairs = problem->patient_count * problem->porter_count;
    if (pairs > MOST_PAIRS || problem->task_count > MOST_TASKS)
        return NULL;
    Backtrack *search = NEW(arena, Backtrack, 1);
    *search = (Backtrack){.work = work,
                          .random = random,
                          .journeys = NEW(arena, JourneyState, problem->patient_count),
                          .porters = NEW(arena, PorterState, problem->porter_count),
                          .room_free = NEW(arena, int, problem->place_count),
                          .choices = NEW(arena, NextTask, (problem->task_count + 1) * pairs),
                          .dead_ends = NEW(arena, uint64_t, DEAD_END_SLOTS)};
    for (int at = 0; at < problem->patient_count; at++) {
        int task = problem->patients[at].first;
        while (task <= problem->patients[at].last && !work_is_open(work, task))
            task++;
        search->journeys[at].task = task;
    }
    for (int porter = 0; porter < problem->porter_count; porter++)
        search->porters[porter].place = NONE;
    COPY(search->room_free, work->room_free, problem->place_count);
    return search;
}

static uint64_t mix(uint64_t hash, int first, int second) {
    return random_bits(&(Random){hash ^ ((uint64_t)(uint32_t)first << 32 | (uint32_t)second)});
}

/* What is over is left out, so that different pasts with the same future meet. */
static uint64_t hash_state(const Backtrack *search) {
    const PorterProblem *problem = search->work->problem;
    uint64_t hash = 0;
    int soonest = INT_MAX;
    for (int at = 0; at < problem->patient_count; at++) {
        const JourneyState *journey = &search->journeys[at];
        if (journey->task > problem->patients[at].last)
            continue;
        const int ready = int_max(journey->ready, search->work->earliest[journey->task]);
        soonest = int_min(soonest, ready);
        hash = mix(hash, journey->task, ready);
    }
    for (int at = 0; at < problem->porter_count; at++)
        hash = mix(hash, search->porters[at].place, search->porters[at].free);
    for (int place = 0; place < problem->place_count; place++)
        if (search->room_free[place] > soonest)
            hash = mix(hash, place, search->room_free[place]);
    return hash;
}

static int arrival(const Backtrack *search, int porter, int trip) {
    const PorterWork *work = search->work;
    const PorterState *state = &search->porters[porter];
    if (state->place == NONE)
        return work_first_pickup(work, porter, trip);
    return state->free + porters_walk(work->problem, state->place, work->problem->tasks[trip].from);
}

/* The ways to start the patient's next task in time. Returns how many there are. */
static int list_starts(const Backtrack *search, const JourneyState *journey, NextTask *found) {
    const PorterWork *work = search->work;
    const int task = journey->task, ready = int_max(journey->ready, work->earliest[task]);
    const PorterTask *what = &work->problem->tasks[task];
    if (!what->is_trip) {
        *found = (NextTask){0, task, NONE, int_max(ready, search->room_free[what->to])};
        return found->start <= work->latest[task];
    }
    int count = 0;
    for (int porter = 0; porter < work->problem->porter_count; porter++) {
        const int start = int_max(ready, arrival(search, porter, task));
        if (start <= int_min(work->latest[task], work_last_pickup(work, porter, task)))
            found[count++] = (NextTask){0, task, porter, start};
    }
    return count;
}

static int end_of(const PorterProblem *problem, const NextTask *choice) {
    const PorterTask *what = &problem->tasks[choice->task];
    return choice->start + (what->is_trip ? what->minutes : what->holds);
}

/* Whether doing `first` next could hold up `other`, or what follows from it. */
static bool may_compete(const PorterProblem *problem, const NextTask *first,
                        const NextTask *other) {
    const PorterTask *what = &problem->tasks[first->task], *rival = &problem->tasks[other->task];
    if (!what->is_trip)
        return !rival->is_trip && rival->to == what->to && other->start < end_of(problem, first);
    return other->start <= end_of(problem, first) + porters_walk(problem, what->to, rival->from);
}

static int by_rank(const void *a, const void *b) {
    const NextTask *left = a, *right = b;
    if (left->rank != right->rank)
        return COMPARE(left->rank, right->rank);
    return left->task != right->task ? COMPARE(left->task, right->task)
                                     : COMPARE(left->porter, right->porter);
}

/* The task that can end first, and those that compete with it, as in Giffler and Thompson's method.
 * Soon and urgent ones come first. None if a patient is lost; NONE if all are done. */
static int list_choices(const Backtrack *search, NextTask *choices) {
    const PorterProblem *problem = search->work->problem;
    int count = 0, kept = 0;
    for (int at = 0; at < problem->patient_count; at++) {
        if (search->journeys[at].task > problem->patients[at].last)
            continue;
        const int ways = list_starts(search, &search->journeys[at], &choices[count]);
        if (ways == 0)
            return 0;
        count += ways;
    }
    if (count == 0)
        return NONE;
    NextTask first = choices[0];
    for (int at = 1; at < count; at++)
        if (end_of(problem, &choices[at]) < end_of(problem, &first))
            first = choices[at];
    for (int at = 0; at < count; at++) {
        NextTask choice = choices[at];
        choice.rank = choice.start + search->work->latest[choice.task] +
                      random_below(search->random, search->noise + 1);
        if (choice.task == first.task || may_compete(problem, &first, &choice))
            choices[kept++] = choice;
    }
    SORT(choices, kept, by_rank);
    return kept;
}

static BacktrackOutcome descend(Backtrack *search, NextTask *choices);

/* Starts the task, searches on, and takes it back. */
static BacktrackOutcome try_choice(Backtrack *search, NextTask choice, NextTask *later_choices) {
    const PorterProblem *problem = search->work->problem;
    const PorterTask *what = &problem->tasks[choice.task];
    JourneyState *journey = &search->journeys[what->patient];
    const JourneyState journey_before = *journey;
    const PorterState porter_before =
        what->is_trip ? search->porters[choice.porter] : (PorterState){0};
    const int room_before = search->room_free[what->to];
    *journey = (JourneyState){choice.task + 1, choice.start + what->minutes};
    if (what->is_trip)
        search->porters[choice.porter] = (PorterState){what->to, journey->ready};
    else
        search->room_free[what->to] = end_of(problem, &choice);
    search->plan->start[choice.task] = choice.start;
    search->plan->porter[choice.task] = choice.porter;

    const BacktrackOutcome outcome = descend(search, later_choices);
    *journey = journey_before;
    search->room_free[what->to] = room_before;
    if (what->is_trip)
        search->porters[choice.porter] = porter_before;
    return outcome;
}

static BacktrackOutcome descend(Backtrack *search, NextTask *choices) {
    const uint64_t hash = hash_state(search);
    uint64_t *slot = &search->dead_ends[hash % DEAD_END_SLOTS];
    if (*slot == hash)
        return BACKTRACK_EXHAUSTED;
    if (search->nodes_left-- <= 0)
        return BACKTRACK_GAVE_UP;
    const int count = list_choices(search, choices);
    if (count == NONE)
        return BACKTRACK_FOUND;
    for (int at = 0; at < count; at++) {
        const BacktrackOutcome outcome = try_choice(search, choices[at], choices + count);
        if (outcome != BACKTRACK_EXHAUSTED)
            return outcome;
    }
    *slot = hash;
    return BACKTRACK_EXHAUSTED;
}

BacktrackOutcome backtrack_run(Backtrack *search, int nodes, PorterPlan *plan) {
    porters_copy_plan(search->work->problem, plan, search->work->begun);
    search->plan = plan;
    search->nodes_left = nodes;
    search->noise = random_below(search->random, MOST_NOISE + 1);
    return descend(search, search->choices);
}
