#include "porters/auto/lineup/rooms.h"

static const double SLIDE_CHANCE = 0.2, SWAP_CHANCE = 0.5;
static const double ROOM_FOLLOWS_CHANCE = 0.1, JOURNEY_FOLLOWS_CHANCE = 0.3, CLOSELY_CHANCE = 0.6;
/* The minutes that a step which comes along may fall short of its place. */
enum { LEEWAY = 6 };

static inline void delay(Lineup *lineup, int task, int minutes) {
    Visit *visit = &lineup->visits[task];
    const Visit *before = &lineup->visits[visit->before];
    const int from = visit->start, to = from + minutes;
    const int ready = before->start + visit->lead;
    const int due = lineup->visits[visit->after].start - visit->lag;
    float penalty = before->penalty * (float)(int_min(ready, from) - int_min(ready, to)) +
                    visit->penalty * (float)(int_max(due, to) - int_max(due, from));
    if (int_min(from, to) < visit->earliest || int_max(from, to) > visit->latest)
        penalty +=
            visit->hours_penalty * (float)(visit_overrun(visit, to) - visit_overrun(visit, from));
    lineup->loss += lineup->strictness * penalty;
    lineup->waiting += visit->slope * (float)minutes;
    lineup->moved[lineup->moved_count] = (MovedVisit){task, from};
    lineup->moved_count += !visit->moved;
    visit->moved = true;
    lineup_overwrite(lineup, &visit->start, to);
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
    lineup->loss +=
        lineup->idle_factor * room->idle_cost * (float)(span(lineup, room) - span_before);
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
        lineup_overwrite(lineup, &room->tasks[at], room->tasks[at + step]);
        delay(lineup, room->tasks[at], -step * visit->minutes);
    }
    lineup_overwrite(lineup, &room->tasks[to], task);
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
    lineup_overwrite(lineup, &room->tasks[first], late);
    lineup_overwrite(lineup, &room->tasks[last], early);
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
        RoomQueue *room = lineup->visits[next].room;
        if (!room || (!closely && (lineup->visits[next].start - wish) * direction >= 0))
            return;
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
        const int before = span(lineup, room);
        delay_run(lineup, room, 0, room->count - 1, step * displaced);
        charge_idling(lineup, room, before);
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

void rooms_draw_move(Lineup *lineup) {
    const PorterWork *work = lineup->work;
    const int task = work->treatments[random_below(lineup->random, work->treatment_count)];
    lineup_begin_move(lineup);
    lineup->waiting = 0;
    lineup->moved_count = 0;
    if (random_chance(lineup->random, SLIDE_CHANCE))
        slide(lineup, task);
    else
        reorder(lineup, task);
    for (int at = 0; at < lineup->moved_count; at++)
        lineup->visits[lineup->moved[at].task].moved = false;
}

double rooms_idle_cost(const Lineup *lineup) {
    double cost = 0;
    for (int place = 0; place < lineup->work->problem->place_count; place++)
        if (lineup->rooms[place].count > 0)
            cost += (double)lineup->rooms[place].idle_cost * span(lineup, &lineup->rooms[place]);
    return cost;
}
