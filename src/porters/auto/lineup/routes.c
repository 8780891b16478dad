#include "porters/auto/lineup/routes.h"

#include "solve/anneal.h"

/* What a porter's missing minute should cost depends on how scarce porters are. So its price is
 * steered, by this factor a sweep, until so many are missing per trip, early and late in a cooling.
 */
static const float RUSH_PRICE_STEP = 1.03F;
static const double FIRST_RUSH_AIM = 0.5, LAST_RUSH_AIM = 0.005;
/* In typical minutes: that price to begin with, its floor early and late, and its ceiling. */
static const float OPENING_RUSH_PRICE = 2, FIRST_RUSH_FLOOR = 0.6F, LAST_RUSH_FLOOR = 3,
                   RUSH_CEILING = 60;
/* In each sweep a link's penalty rises by this if minutes are missing, and loses this share of what
 * it has gained. */
static const float PENALTY_RISE = 0.1F, PENALTY_DECAY = 0.018F;
/* Routes are cooler than rooms by this factor: their moves are smaller. */
static const float COOLNESS = 0.35F;
/* A trip that has followed its treatment looks for another porter if more minutes are missing. */
enum { TOLERATED_RUSH = 6 };
/* In typical minutes: a move is given up unless each trip that is still to be placed could save it
 * by gaining this much. */
static const float HOPE = 10;
/* A move compares at most so many porters, and takes trips at most so far apart in order of time.
 */
enum { PORTERS_COMPARED = 16 };
enum { LONGEST_NUDGE = 6, MOST_REDEALT = 3, TRIPS_A_REDEAL = 4 };

struct Routes {
    int *porters, porter_count; /* those who have any time left */
    int *order;                 /* the trips, by their pickups as of the last sweep */
    int *loose, loose_count;    /* trips to be placed in the move under way */
    float walk_cost, rush_price;
};

static inline int head_of(const Lineup *lineup, int porter) {
    return lineup->work->problem->task_count + 2 * porter;
}

static inline bool is_trip(const Lineup *lineup, int stop) {
    return stop < lineup->work->problem->task_count;
}

static inline int walk(const Lineup *lineup, const RouteStop *from, const RouteStop *to) {
    return porters_walk(lineup->work->problem, from->to, to->from);
}

/* The minutes that a porter is missing between two stops. */
static inline int rush(const Lineup *lineup, const RouteStop *from, const RouteStop *to) {
    return int_max(0, from->start + from->minutes + walk(lineup, from, to) - to->start);
}

static inline float link_cost(const Lineup *lineup, int from, int to) {
    const RouteStop *first = &lineup->stops[from], *second = &lineup->stops[to];
    return lineup->routes->walk_cost * (float)walk(lineup, first, second) +
           lineup->routes->rush_price * first->penalty * (float)rush(lineup, first, second);
}

static inline float cost_around(const Lineup *lineup, int trip) {
    return link_cost(lineup, lineup->stops[trip].previous, trip) +
           link_cost(lineup, trip, lineup->stops[trip].next);
}

static inline void join(Lineup *lineup, int first, int second) {
    lineup_overwrite(lineup, &lineup->stops[first].next, second);
    lineup_overwrite(lineup, &lineup->stops[second].previous, first);
}

static inline void move_pickup(Lineup *lineup, int trip, int pickup) {
    RouteStop *stop = &lineup->stops[trip];
    lineup->loss += stop->slope * (float)(pickup - stop->start) - cost_around(lineup, trip);
    lineup_overwrite(lineup, &stop->start, pickup);
    lineup->loss += cost_around(lineup, trip);
}

/* False if it is on no route. */
static inline bool take_off(Lineup *lineup, int trip) {
    RouteStop *stop = &lineup->stops[trip];
    if (stop->next == trip)
        return false;
    lineup->loss += link_cost(lineup, stop->previous, stop->next) - cost_around(lineup, trip);
    join(lineup, stop->previous, stop->next);
    lineup_overwrite(lineup, &stop->next, trip);
    return true;
}

typedef struct {
    int after, pickup;
    float cost;
} Insertion;

/* Into the porter's gap at the wished time, and as near to that time as fits. */
static inline Insertion insertion_at(const Lineup *lineup, int trip, int porter, int wish,
                                     PickupWindow window) {
    const RouteStop *stops = lineup->stops, *stop = &stops[trip];
    const int head = head_of(lineup, porter);
    int after = stops[head + 1].previous;
    while (after != head && stops[after].start >= wish)
        after = stops[after].previous;
    const RouteStop *previous = &stops[after], *next = &stops[previous->next];
    const int there = walk(lineup, previous, stop), onward = walk(lineup, stop, next);
    const int soonest = previous->start + previous->minutes + there;
    const int latest = next->start - onward - stop->minutes;
    const int pickup =
        int_clamp(int_min(latest, int_max(soonest, wish)), window.opens, window.closes);
    const float missing = previous->penalty * (float)int_max(0, soonest - pickup) +
                          stop->penalty * (float)int_max(0, pickup - latest);
    return (Insertion){
        after, pickup,
        lineup->routes->walk_cost * (float)(there + onward) + lineup->routes->rush_price * missing +
            stop->slope * (float)(pickup - stop->start) - link_cost(lineup, after, previous->next)};
}

/* Gives a trip to the cheapest of so many porters, but not after the stop to avoid. */
static void place(Lineup *lineup, int trip, int wish, int avoid, int compared) {
    const Routes *routes = lineup->routes;
    const PickupWindow window = lineup_window(lineup, &lineup->stops[trip]);
    compared = int_min(compared, routes->porter_count);
    const int first =
        compared < routes->porter_count ? random_below(lineup->random, routes->porter_count) : 0;
    Insertion best = {NONE, .cost = INFINITY};
    for (int at = first; at < first + compared; at++) {
        const int porter =
            routes->porters[at < routes->porter_count ? at : at - routes->porter_count];
        const Insertion insertion = insertion_at(lineup, trip, porter, wish, window);
        if (insertion.cost < best.cost && insertion.after != avoid)
            best = insertion;
    }
    lineup->loss += best.cost;
    if (best.after == NONE)
        return;
    lineup_overwrite(lineup, &lineup->stops[trip].start, best.pickup);
    join(lineup, trip, lineup->stops[best.after].next);
    join(lineup, best.after, trip);
}

/* In random order. False if the move loses more than allowed. */
static bool place_loose(Lineup *lineup, float allowance) {
    Routes *routes = lineup->routes;
    for (int left = routes->loose_count; left > 0; left--) {
        if (lineup->loss > allowance + HOPE * lineup->unit * (float)left)
            return false;
        int *drawn = &routes->loose[random_below(lineup->random, left)];
        const int trip = *drawn;
        *drawn = routes->loose[left - 1];
        place(lineup, trip, lineup_best_pickup(lineup, &lineup->stops[trip]), NONE,
              PORTERS_COMPARED);
    }
    return lineup->loss <= allowance;
}

static bool is_rushed(const Lineup *lineup, const RouteStop *trip) {
    return rush(lineup, &lineup->stops[trip->previous], trip) +
               rush(lineup, trip, &lineup->stops[trip->next]) >
           TOLERATED_RUSH;
}

bool routes_follow(Lineup *lineup, float allowance) {
    Routes *routes = lineup->routes;
    int shifted = 0, rushed = 0;
    for (int at = 0; at < lineup->moved_count; at++) {
        const MovedVisit moved = lineup->moved[at];
        for (int trip = moved.task - 1; trip <= moved.task + 1; trip += 2) {
            if (!work_is_open(lineup->work, trip))
                continue;
            const int pickup = lineup_following_pickup(lineup, &lineup->stops[trip], moved);
            if (abs(pickup - lineup->stops[trip].start) > TOLERATED_RUSH / 2)
                routes->loose[shifted++] = trip;
            if (pickup != lineup->stops[trip].start)
                move_pickup(lineup, trip, pickup);
        }
    }
    for (int at = 0; at < shifted; at++)
        if (is_rushed(lineup, &lineup->stops[routes->loose[at]]))
            routes->loose[rushed++] = routes->loose[at];
    routes->loose_count = 0;
    for (int at = 0; at < rushed; at++)
        if (take_off(lineup, routes->loose[at]))
            routes->loose[routes->loose_count++] = routes->loose[at];
    return place_loose(lineup, allowance);
}

static inline int draw_rank(const Lineup *lineup) {
    return random_below(lineup->random, lineup->work->trip_count);
}

/* A trip of about the same time as the one of this rank; at the day's ends, a porter's head. */
static inline int draw_neighbour(const Lineup *lineup, int rank) {
    const Routes *routes = lineup->routes;
    rank += random_between(lineup->random, -routes->porter_count, routes->porter_count);
    return rank >= 0 && rank < lineup->work->trip_count
               ? routes->order[rank]
               : head_of(lineup,
                         routes->porters[random_below(lineup->random, routes->porter_count)]);
}

/* Moves a pickup a little, or to either end of its porter's gap. */
static void nudge(Lineup *lineup, float temperature) {
    const int trip = lineup->routes->order[draw_rank(lineup)];
    const RouteStop *stop = &lineup->stops[trip];
    const RouteStop *previous = &lineup->stops[stop->previous], *next = &lineup->stops[stop->next];
    const int near = stop->start + random_between(lineup->random, -LONGEST_NUDGE, LONGEST_NUDGE);
    const int wishes[] = {previous->start + previous->minutes + walk(lineup, previous, stop),
                          next->start - walk(lineup, stop, next) - stop->minutes, near, near};
    const int wish = wishes[random_below(lineup->random, COUNT(wishes))];
    lineup_begin_move(lineup);
    move_pickup(lineup, trip, lineup_allowed_pickup(lineup, stop, wish));
    if (lineup->loss > lineup_draw_allowance(lineup, temperature))
        lineup_take_back(lineup);
}

/* A trip between two treatments may go at any time between them. */
static int draw_pickup(const Lineup *lineup, const RouteStop *trip) {
    const int best = lineup_best_pickup(lineup, trip);
    if (trip->slope != 0 || random_chance(lineup->random, 0.5))
        return best;
    const PickupWindow window = lineup_window(lineup, trip);
    const int any = random_between(lineup->random, window.opens, window.closes);
    const int wishes[] = {window.opens, window.closes, any, any};
    return wishes[random_below(lineup->random, COUNT(wishes))];
}

/* Takes a few trips of about the same time off their routes, and deals them out again. The first
 * must go elsewhere. */
static void redeal(Lineup *lineup, float temperature) {
    Routes *routes = lineup->routes;
    const int rank = draw_rank(lineup), trip = routes->order[rank];
    const int former_place = lineup->stops[trip].previous;
    lineup_begin_move(lineup);
    take_off(lineup, trip);
    routes->loose_count = 0;
    for (int more = random_below(lineup->random, MOST_REDEALT); more > 0; more--) {
        const int other = draw_neighbour(lineup, rank);
        if (is_trip(lineup, other) && take_off(lineup, other))
            routes->loose[routes->loose_count++] = other;
    }
    place(lineup, trip, draw_pickup(lineup, &lineup->stops[trip]), former_place, PORTERS_COMPARED);
    if (!place_loose(lineup, lineup_draw_allowance(lineup, temperature)))
        lineup_take_back(lineup);
}

/* What a route holds after a stop. `first` is the tail if that is nothing. */
typedef struct {
    int cut, first, last, tail;
} RouteRest;

static RouteRest rest_after(const Lineup *lineup, int cut) {
    int tail = lineup->stops[cut].next;
    while (is_trip(lineup, tail))
        tail = lineup->stops[tail].next;
    return (RouteRest){cut, lineup->stops[cut].next, lineup->stops[tail].previous, tail};
}

/* Of the links at the two ends of `rest`, if it took the place of `replaced`. */
static float cost_in_place(const Lineup *lineup, RouteRest rest, RouteRest replaced) {
    if (rest.first == rest.tail)
        return link_cost(lineup, replaced.cut, replaced.tail);
    return link_cost(lineup, replaced.cut, rest.first) +
           link_cost(lineup, rest.last, replaced.tail);
}

static void put_in_place(Lineup *lineup, RouteRest rest, RouteRest replaced) {
    if (rest.first == rest.tail) {
        join(lineup, replaced.cut, replaced.tail);
    } else {
        join(lineup, replaced.cut, rest.first);
        join(lineup, rest.last, replaced.tail);
    }
}

/* Two porters trade the rest of their days: the move known as 2-opt*. */
static void trade_rests(Lineup *lineup, float temperature) {
    const RouteStop *stops = lineup->stops;
    const int rank = draw_rank(lineup);
    int one = lineup->routes->order[rank];
    /* A porter who has stood for long has no trip of about that time. */
    int other = random_chance(lineup->random, 0.125) ? lineup->routes->order[draw_rank(lineup)]
                                                     : draw_neighbour(lineup, rank);
    if (is_trip(lineup, other) && random_chance(lineup->random, 0.5)) {
        one = stops[one].previous;
        other = stops[other].previous;
    }
    const float allowance = lineup_draw_allowance(lineup, temperature);
    /* The two cuts decide most trades, which spares the way to the routes' ends. */
    if (link_cost(lineup, one, stops[other].next) + link_cost(lineup, other, stops[one].next) >
        link_cost(lineup, one, stops[one].next) + link_cost(lineup, other, stops[other].next) +
            allowance)
        return;
    const RouteRest first = rest_after(lineup, one), second = rest_after(lineup, other);
    if (first.tail == second.tail ||
        cost_in_place(lineup, first, second) + cost_in_place(lineup, second, first) >
            cost_in_place(lineup, first, first) + cost_in_place(lineup, second, second) + allowance)
        return;
    lineup_begin_move(lineup);
    put_in_place(lineup, first, second);
    put_in_place(lineup, second, first);
}

/* An insertion sort, since few have moved. */
static void sort_trips(Lineup *lineup) {
    int *order = lineup->routes->order;
    for (int at = 1; at < lineup->work->trip_count; at++)
        for (int place = at;
             place > 0 && lineup->stops[order[place]].start < lineup->stops[order[place - 1]].start;
             place--)
            SWAP(int, order[place], order[place - 1]);
}

/* Returns the minutes that are missing after the stop. */
static int adjust_penalty(Lineup *lineup, int number) {
    RouteStop *stop = &lineup->stops[number];
    const int missing = rush(lineup, stop, &lineup->stops[stop->next]);
    stop->penalty += (missing > 0 ? PENALTY_RISE : 0) - PENALTY_DECAY * (stop->penalty - 1);
    return missing;
}

static void adjust_prices(Lineup *lineup, double progress) {
    Routes *routes = lineup->routes;
    int missing = 0;
    for (int at = 0; at < lineup->work->trip_count; at++)
        missing += adjust_penalty(lineup, routes->order[at]);
    for (int at = 0; at < routes->porter_count; at++)
        missing += adjust_penalty(lineup, head_of(lineup, routes->porters[at]));
    const double aim =
        lineup->work->trip_count * anneal_between(FIRST_RUSH_AIM, LAST_RUSH_AIM, progress);
    const float steered =
        routes->rush_price * (missing > aim ? RUSH_PRICE_STEP : 1 / RUSH_PRICE_STEP);
    const float least = (float)anneal_between(FIRST_RUSH_FLOOR, LAST_RUSH_FLOOR, progress);
    routes->rush_price = fmaxf(lineup->unit * least, fminf(steered, lineup->unit * RUSH_CEILING));
}

void routes_sweep(Lineup *lineup, float temperature, double progress) {
    adjust_prices(lineup, progress);
    sort_trips(lineup);
    for (int at = 0; at < lineup->work->trip_count; at++) {
        nudge(lineup, COOLNESS * temperature);
        trade_rests(lineup, COOLNESS * temperature);
        if (at % TRIPS_A_REDEAL == 0)
            redeal(lineup, COOLNESS * temperature);
    }
}

Routes *routes_new(Lineup *lineup, Arena *arena) {
    const PorterWork *work = lineup->work;
    const PorterProblem *problem = work->problem;
    Routes *routes = NEW(arena, Routes, 1);
    *routes = (Routes){.porters = index_new_sequence(arena, problem->porter_count),
                       .order = NEW(arena, int, work->trip_count),
                       .loose = NEW(arena, int, work->trip_count + 2 * work->treatment_count),
                       .walk_cost = (float)problem->empty_walk_cost};
    for (int porter = 0; porter < problem->porter_count; porter++) {
        const Porter *who = &problem->porters[porter];
        RouteStop *head = &lineup->stops[head_of(lineup, porter)], *tail = head + 1;
        *head = (RouteStop){int_max(work->starts[porter].free, work->now),
                            .to = work->starts[porter].place};
        *tail = (RouteStop){int_min(who->until, who->absent_from), .from = who->depot};
        if (head->start < tail->start)
            routes->porters[routes->porter_count++] = porter;
    }
    /* With nobody left, the plan is to show whose hours it overruns. */
    if (routes->porter_count == 0)
        routes->porter_count = problem->porter_count;
    return routes;
}

void routes_load(Lineup *lineup, const PorterPlan *plan) {
    const PorterWork *work = lineup->work;
    Routes *routes = lineup->routes;
    routes->rush_price = lineup->unit * OPENING_RUSH_PRICE;
    for (int porter = 0; porter < work->problem->porter_count; porter++) {
        const int head = head_of(lineup, porter);
        lineup_begin_move(lineup);
        join(lineup, head, head + 1);
        lineup->stops[head].penalty = 1;
    }
    Arena scratch = {0};
    RankedTask *ranked = NEW(&scratch, RankedTask, work->trip_count);
    for (int at = 0; at < work->trip_count; at++) {
        RouteStop *stop = &lineup->stops[work->trips[at]];
        stop->penalty = 1;
        stop->start = plan ? plan->start[work->trips[at]] : stop->start;
        ranked[at] = (RankedTask){stop->start, work->trips[at]};
    }
    porters_rank(ranked, work->trip_count);
    for (int at = 0; at < work->trip_count; at++) {
        const int trip = routes->order[at] = ranked[at].task;
        lineup_begin_move(lineup);
        if (plan) {
            const int tail = head_of(lineup, plan->porter[trip]) + 1;
            join(lineup, lineup->stops[tail].previous, trip);
            join(lineup, trip, tail);
        } else {
            place(lineup, trip, ranked[at].key, NONE, routes->porter_count);
        }
    }
    arena_free(&scratch);
}

void routes_read(const Lineup *lineup, PorterPlan *plan) {
    for (int porter = 0; porter < lineup->work->problem->porter_count; porter++)
        for (int trip = lineup->stops[head_of(lineup, porter)].next; is_trip(lineup, trip);
             trip = lineup->stops[trip].next)
            plan->porter[trip] = porter;
}
