#include "porters/auto/lineup.h"

#include "base/number.h"
#include "solve/anneal.h"

/* A minute outside a patient's hours counts as so many missing between two rooms. */
static const float OVERRUN_FACTOR = 2;
static const double SLIDE_CHANCE = 0.4, SWAP_CHANCE = 0.5;
static const double ROOM_FOLLOWS_CHANCE = 0.1, JOURNEY_FOLLOWS_CHANCE = 0.4, CLOSELY_CHANCE = 0.6;
/* The minutes that a step which comes along may fall short of its place. */
enum { LEEWAY = 6 };

typedef struct {
    int *tasks, count;
    int free; /* the end of its last treatment that has begun, or NONE */
    float idle_cost;
} RoomQueue;

/* An open treatment. One that has no open step before or after it is its own neighbour. */
typedef struct {
    int start;
    int minutes; /* for which it holds the room */
    int earliest, latest;
    int before, after;
    int lead, lag; /* the least minutes from the start before, and to the start after */
    float wait_price;
    float start_price; /* of starting a minute later, for a patient who is waiting already */
    RoomQueue *room;
} Visit;

typedef struct {
    int *place, value;
} FormerValue;

struct Lineup {
    const PorterWork *work;
    Visit *visits; /* by task */
    RoomQueue *rooms;

    /* Of the move under way. */
    Random *random;
    float penalty, loss;
    FormerValue *trail;
    int trail_length;
};

static Visit visit_of(const Lineup *lineup, int task) {
    const PorterWork *work = lineup->work;
    const PorterProblem *problem = work->problem;
    const Inpatient *patient = porters_patient_of(problem, task);
    const bool first = task - 1 == patient->first, last = task + 1 == patient->last;
    const bool follows = !first && work_is_open(work, task - 2);
    const float price = (float)porters_wait_price(problem, patient);
    RoomQueue *room = &lineup->rooms[problem->tasks[task].to];
    return (Visit){.minutes = problem->tasks[task].holds,
                   .earliest = int_max(work->earliest[task], room->free),
                   .latest = work->latest[task],
                   .before = follows ? task - 2 : task,
                   .after = last ? task : task + 2,
                   .lead = follows ? porters_least_gap(problem, task - 2) : 0,
                   .lag = last ? 0 : porters_least_gap(problem, task),
                   .wait_price = price,
                   .start_price = follows || work_is_open(work, patient->first) ? 0 : price,
                   .room = room};
}

Lineup *lineup_new(const PorterWork *work, Arena *arena) {
    const PorterProblem *problem = work->problem;
    Lineup *lineup = NEW(arena, Lineup, 1);
    *lineup = (Lineup){.work = work,
                       .visits = NEW(arena, Visit, problem->task_count),
                       .rooms = NEW(arena, RoomQueue, problem->place_count)};
    int longest = 0, most_steps = 0;
    for (int at = 0; at < problem->place_count; at++) {
        const SitePlace *place = &problem->places[at];
        lineup->rooms[at] = (RoomQueue){.tasks = NEW(arena, int, place->treatment_count),
                                        .free = work->room_free[at],
                                        .idle_cost = (float)place->idle_cost};
        longest = int_max(longest, place->treatment_count);
    }
    for (int at = 0; at < work->treatment_count; at++)
        lineup->visits[work->treatments[at]] = visit_of(lineup, work->treatments[at]);
    for (int at = 0; at < problem->patient_count; at++)
        most_steps = int_max(most_steps, problem->patients[at].steps);
    /* A move rearranges a room for each step of two patients, and shifts one as a whole. */
    lineup->trail = NEW(arena, FormerValue, (4 * most_steps + 2) * (longest + 1));
    return lineup;
}

void lineup_load(Lineup *lineup, const PorterPlan *plan) {
    const PorterProblem *problem = lineup->work->problem;
    Arena scratch = {0};
    const RankedTask *order = porters_time_order(problem, plan, &scratch);
    for (int place = 0; place < problem->place_count; place++)
        lineup->rooms[place].count = 0;
    for (int at = 0; at < problem->task_count; at++) {
        Visit *visit = &lineup->visits[order[at].task];
        if (visit->room) {
            visit->start = plan->start[order[at].task];
            visit->room->tasks[visit->room->count++] = order[at].task;
        }
    }
    arena_free(&scratch);
}

void lineup_read(const Lineup *lineup, PorterPlan *plan) {
    for (int at = 0; at < lineup->work->treatment_count; at++) {
        const int task = lineup->work->treatments[at];
        const Visit *visit = &lineup->visits[task];
        plan->start[task] = visit->start;
        if (visit->before != task)
            plan->start[task] = int_max(visit->start, plan->start[visit->before] + 1);
    }
}

static inline void overwrite(Lineup *lineup, int *place, int value) {
    lineup->trail[lineup->trail_length++] = (FormerValue){place, *place};
    *place = value;
}

static inline float cost_of(const Lineup *lineup, const Visit *visit) {
    const int ahead = visit->start - lineup->visits[visit->before].start - visit->lead;
    const int behind = lineup->visits[visit->after].start - visit->start - visit->lag;
    const int missing = int_max(0, -ahead) + int_max(0, -behind);
    const int overrun =
        int_max(0, visit->earliest - visit->start) + int_max(0, visit->start - visit->latest);
    return visit->wait_price * (float)(ahead + behind + missing) +
           lineup->penalty * ((float)missing + OVERRUN_FACTOR * (float)overrun);
}

static inline void delay(Lineup *lineup, int task, int minutes) {
    Visit *visit = &lineup->visits[task];
    const float before = cost_of(lineup, visit);
    overwrite(lineup, &visit->start, visit->start + minutes);
    lineup->loss += cost_of(lineup, visit) - before + visit->start_price * (float)minutes;
}

static inline int start_at(const Lineup *lineup, const RoomQueue *room, int position) {
    return lineup->visits[room->tasks[position]].start;
}

static inline int end_at(const Lineup *lineup, const RoomQueue *room, int position) {
    return start_at(lineup, room, position) + lineup->visits[room->tasks[position]].minutes;
}

/* The room's idle minutes, but for a constant. */
static int span(const Lineup *lineup, const RoomQueue *room) {
    return end_at(lineup, room, room->count - 1) -
           (room->free == NONE ? start_at(lineup, room, 0) : 0);
}

static void charge_idling(Lineup *lineup, const RoomQueue *room, int span_before) {
    lineup->loss += room->idle_cost * (float)(span(lineup, room) - span_before);
}

static int position_of(const RoomQueue *room, int task) {
    int position = 0;
    while (room->tasks[position] != task)
        position++;
    return position;
}

/* Delays the treatments from `first` to `last`, which must have room for it. */
static void delay_run(Lineup *lineup, const RoomQueue *room, int first, int last, int minutes) {
    for (int at = first; minutes && at <= last; at++)
        delay(lineup, room->tasks[at], minutes);
}

/* When the treatment would start if it moved to that position. */
static int start_if_moved(const Lineup *lineup, const RoomQueue *room, int from, int to) {
    return to <= from ? start_at(lineup, room, to)
                      : end_at(lineup, room, to) - lineup->visits[room->tasks[from]].minutes;
}

/* Those that it passes close up behind it. */
static void relocate(Lineup *lineup, RoomQueue *room, int from, int to) {
    const int task = room->tasks[from], step = to > from ? 1 : -1, before = span(lineup, room);
    const Visit *visit = &lineup->visits[task];
    delay(lineup, task, start_if_moved(lineup, room, from, to) - visit->start);
    for (int at = from; at != to; at += step) {
        overwrite(lineup, &room->tasks[at], room->tasks[at + step]);
        delay(lineup, room->tasks[at], -step * visit->minutes);
    }
    overwrite(lineup, &room->tasks[to], task);
    charge_idling(lineup, room, before);
}

static void exchange(Lineup *lineup, RoomQueue *room, int one, int other) {
    const int first = int_min(one, other), last = int_max(one, other);
    const int early = room->tasks[first], late = room->tasks[last];
    const int apart = start_at(lineup, room, last) - start_at(lineup, room, first);
    const int longer = lineup->visits[late].minutes - lineup->visits[early].minutes;
    delay(lineup, late, -apart);
    delay(lineup, early, apart + longer);
    delay_run(lineup, room, first + 1, last - 1, longer);
    overwrite(lineup, &room->tasks[first], late);
    overwrite(lineup, &room->tasks[last], early);
}

/* The position that gives the treatment the nearest start to its wish on one side: no earlier if
 * `direction` is 1, and no later if it is -1. Failing that, the end of the queue. */
static int position_for(const Lineup *lineup, const RoomQueue *room, int from, int wish,
                        int direction) {
    int to = direction > 0 ? 0 : room->count - 1;
    const int end = room->count - 1 - to;
    while (to != end && (start_if_moved(lineup, room, from, to) - wish) * direction < 0)
        to += direction;
    return to;
}

/* The patient's later or earlier steps come along: closely, or only those that are in the way. */
static void bring_along(Lineup *lineup, int task, int direction, bool closely) {
    const int leeway = random_below(lineup->random, LEEWAY);
    for (;;) {
        const Visit *visit = &lineup->visits[task];
        const int next = direction > 0 ? visit->after : visit->before;
        const int wish =
            visit->start + (direction > 0 ? visit->lag - leeway : leeway - visit->lead);
        if (next == task || (!closely && (lineup->visits[next].start - wish) * direction >= 0))
            return;
        RoomQueue *room = lineup->visits[next].room;
        const int from = position_of(room, next);
        const int to = position_for(lineup, room, from, wish, direction);
        if (to != from)
            relocate(lineup, room, from, to);
        task = next;
    }
}

static void bring_journey(Lineup *lineup, int task, bool closely) {
    bring_along(lineup, task, -1, closely);
    bring_along(lineup, task, 1, closely);
}

/* Another position in the room, mostly a near one; the same if there is none on the side drawn. */
static int draw_position(const Lineup *lineup, const RoomQueue *room, int from) {
    Random *random = lineup->random;
    const int distance = 1 + random_below(random, 2 << random_below(random, 4));
    return int_clamp(from + (random_below(random, 2) ? distance : -distance), 0, room->count - 1);
}

/* Moves a treatment or swaps it with another. The journeys may follow, and the whole room may move
 * so that those in between keep their times. */
static void reorder(Lineup *lineup, int task) {
    Random *random = lineup->random;
    RoomQueue *room = lineup->visits[task].room;
    const int from = position_of(room, task), to = draw_position(lineup, room, from);
    if (to == from)
        return;
    const int other = room->tasks[to], step = to > from ? 1 : -1;
    const bool swaps = random_chance(random, SWAP_CHANCE);
    (swaps ? exchange : relocate)(lineup, room, from, to);
    if (random_chance(random, ROOM_FOLLOWS_CHANCE)) {
        const int displaced = lineup->visits[task].minutes - swaps * lineup->visits[other].minutes;
        delay_run(lineup, room, 0, room->count - 1, step * displaced);
        lineup->loss += room->free == NONE ? 0 : room->idle_cost * (float)(step * displaced);
    }
    if (random_chance(random, JOURNEY_FOLLOWS_CHANCE)) {
        const bool closely = random_chance(random, CLOSELY_CHANCE);
        bring_journey(lineup, task, closely);
        if (swaps)
            bring_journey(lineup, other, closely);
    }
}

static int draw_minutes(Random *random) {
    const int minutes = 1 + random_below(random, 1 << random_below(random, 6));
    return random_below(random, 2) ? minutes : -minutes;
}

/* Shifts a whole room, or what comes up to a treatment, or from it on. */
static void slide(Lineup *lineup, int task) {
    const RoomQueue *room = lineup->visits[task].room;
    const int part = random_below(lineup->random, 3), before = span(lineup, room);
    int first = 0, last = room->count - 1, minutes = draw_minutes(lineup->random);
    if (part == 0)
        first = position_of(room, task);
    else if (part == 1)
        last = position_of(room, task);
    if (first > 0)
        minutes = int_max(minutes, end_at(lineup, room, first - 1) - start_at(lineup, room, first));
    if (last < room->count - 1)
        minutes = int_min(minutes, start_at(lineup, room, last + 1) - end_at(lineup, room, last));
    delay_run(lineup, room, first, last, minutes);
    charge_idling(lineup, room, before);
}

void lineup_anneal(Lineup *lineup, int moves, double temperature, double penalty, Random *random) {
    const PorterWork *work = lineup->work;
    lineup->random = random;
    lineup->penalty = (float)penalty;
    for (int move = 0; move < moves && work->treatment_count > 0; move++) {
        const int task = work->treatments[random_below(random, work->treatment_count)];
        lineup->loss = 0;
        lineup->trail_length = 0;
        (random_chance(random, SLIDE_CHANCE) ? slide : reorder)(lineup, task);
        if (anneal_accepts(random, lineup->loss, temperature))
            continue;
        while (lineup->trail_length > 0) {
            const FormerValue *former = &lineup->trail[--lineup->trail_length];
            *former->place = former->value;
        }
    }
}
