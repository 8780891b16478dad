#include "porters/auto/lineup/crowding.h"

#include "solve/anneal.h"

/* Time is counted in ticks of so many minutes. */
enum { TICK = 4, TICKS = PORTERS_HORIZON / TICK + 1 };
/* Of the mean walk between two places: what a porter walks at the ward's end of a journey, and
 * before any trip. The second is little, since who brings one patient can take the next along. */
static const double WARD_WALK = 0.75, ROOM_WALK = 0.2;
/* With more than this share of the porters busy, the others have further to walk. The price grows
 * with the square of the excess, and in typical minutes a tick is this much for ten porters. */
static const float COMFORTABLE_SHARE = 0.8F, SQUEEZE_PRICE = 0.3F;
/* In typical minutes, early and late in a cooling: a tick of a trip for which there is no porter.
 */
static const double FIRST_OVERLOAD_PRICE = 3, LAST_OVERLOAD_PRICE = 9;
/* Pickups are tried for every so many trips in a sweep, and cooler than treatments by this factor.
 */
enum { TRIPS_A_DRIFT = 2 };
static const float DRIFT_COOLNESS = 0.15F;
/* The minutes by which a trip from or to the ward drifts at most. */
enum { LONGEST_DRIFT = 16 };

/* The minutes from a trip's pickup between which it keeps a porter busy. */
typedef struct {
    int from, until;
} BusySpan;

struct Crowding {
    BusySpan *spans; /* by task */
    int on_duty[TICKS], busy[TICKS];
    /* The move under way changes `busy` by the running sum of `steps`, between these two ticks. */
    int steps[TICKS], first_step, last_step;
    float squeeze_price, overload_price;
};

static inline int tick_of(int minute) {
    return int_clamp((minute + TICK / 2) / TICK, 0, TICKS - 1);
}

static double mean_walk(const PorterWork *work) {
    double minutes = 0;
    for (int at = 0; at < work->trip_count; at++) {
        const PorterTask *trip = &work->problem->tasks[work->trips[at]];
        minutes += porters_walk(work->problem, trip->to, trip->from);
    }
    return minutes / work->trip_count;
}

Crowding *crowding_new(const PorterWork *work, Arena *arena) {
    const PorterProblem *problem = work->problem;
    Crowding *crowding = NEW(arena, Crowding, 1);
    crowding->spans = NEW(arena, BusySpan, problem->task_count);
    crowding->first_step = TICKS;
    const int ward_walk = (int)lround(WARD_WALK * mean_walk(work));
    const int room_walk = (int)lround(ROOM_WALK * mean_walk(work));
    for (int at = 0; at < work->trip_count; at++) {
        const int trip = work->trips[at];
        const Inpatient *patient = porters_patient_of(problem, trip);
        crowding->spans[trip] =
            (BusySpan){-room_walk - (trip == patient->first ? ward_walk : 0),
                       problem->tasks[trip].minutes + (trip == patient->last ? ward_walk : 0)};
    }
    for (int porter = 0; porter < problem->porter_count; porter++) {
        const Porter *who = &problem->porters[porter];
        const int end = tick_of(int_min(who->until, who->absent_from));
        for (int tick = tick_of(work->starts[porter].free); tick < end; tick++)
            crowding->on_duty[tick]++;
    }
    return crowding;
}

static inline float price(const Crowding *crowding, int tick, int busy) {
    const int on_duty = crowding->on_duty[tick];
    const float excess = (float)busy - COMFORTABLE_SHARE * (float)on_duty;
    const float squeeze = (excess + fabsf(excess)) / 2;
    return crowding->squeeze_price * squeeze * squeeze +
           crowding->overload_price * (float)int_max(0, busy - on_duty);
}

/* Counts a trip in (1) or out (-1). */
static inline void count_trip(Lineup *lineup, int trip, int step) {
    Crowding *crowding = lineup->crowding;
    const int first = tick_of(lineup->stops[trip].start + crowding->spans[trip].from);
    const int last = tick_of(lineup->stops[trip].start + crowding->spans[trip].until);
    crowding->steps[first] += step;
    crowding->steps[last] -= step;
    crowding->first_step = int_min(crowding->first_step, first);
    crowding->last_step = int_max(crowding->last_step, last);
}

static inline void move_pickup(Lineup *lineup, int trip, int pickup) {
    RouteStop *stop = &lineup->stops[trip];
    if (pickup == stop->start)
        return;
    count_trip(lineup, trip, -1);
    lineup->loss += stop->slope * (float)(pickup - stop->start);
    lineup_overwrite(lineup, &stop->start, pickup);
    count_trip(lineup, trip, 1);
}

/* Applies the steps if the move loses no more than allowed, and clears them. */
static bool settle_steps(Lineup *lineup, float allowance) {
    Crowding *crowding = lineup->crowding;
    float loss = lineup->loss;
    for (int tick = crowding->first_step, change = 0; tick <= crowding->last_step; tick++) {
        change += crowding->steps[tick];
        if (change)
            loss += price(crowding, tick, crowding->busy[tick] + change) -
                    price(crowding, tick, crowding->busy[tick]);
    }
    const bool kept = loss <= allowance;
    for (int tick = crowding->first_step, change = 0; tick <= crowding->last_step; tick++) {
        change += crowding->steps[tick];
        crowding->steps[tick] = 0;
        crowding->busy[tick] += kept ? change : 0;
    }
    crowding->first_step = TICKS;
    crowding->last_step = 0;
    return kept;
}

void crowding_load(Lineup *lineup) {
    ZERO(lineup->crowding->busy, TICKS);
    for (int at = 0; at < lineup->work->trip_count; at++)
        count_trip(lineup, lineup->work->trips[at], 1);
    settle_steps(lineup, INFINITY);
}

bool crowding_follow(Lineup *lineup, float allowance) {
    for (int at = 0; at < lineup->moved_count; at++) {
        const MovedVisit moved = lineup->moved[at];
        for (int trip = moved.task - 1; trip <= moved.task + 1; trip += 2)
            if (work_is_open(lineup->work, trip))
                move_pickup(lineup, trip,
                            lineup_following_pickup(lineup, &lineup->stops[trip], moved));
    }
    return settle_steps(lineup, allowance);
}

static void drift(Lineup *lineup, float temperature) {
    Random *random = lineup->random;
    const int trip = lineup->work->trips[random_below(random, lineup->work->trip_count)];
    const RouteStop *stop = &lineup->stops[trip];
    const PickupWindow window = lineup_window(lineup, stop);
    const int wish = stop->slope != 0
                         ? stop->start + random_between(random, -LONGEST_DRIFT, LONGEST_DRIFT)
                         : random_between(random, window.opens, window.closes);
    lineup_begin_move(lineup);
    move_pickup(lineup, trip, int_clamp(wish, window.opens, window.closes));
    if (!settle_steps(lineup, lineup_draw_allowance(lineup, temperature)))
        lineup_take_back(lineup);
}

void crowding_sweep(Lineup *lineup, float temperature, double progress) {
    Crowding *crowding = lineup->crowding;
    crowding->squeeze_price =
        lineup->unit * SQUEEZE_PRICE * 10 / (float)lineup->work->problem->porter_count;
    crowding->overload_price =
        lineup->unit * (float)anneal_between(FIRST_OVERLOAD_PRICE, LAST_OVERLOAD_PRICE, progress);
    for (int at = 0; at < lineup->work->trip_count; at += TRIPS_A_DRIFT)
        drift(lineup, DRIFT_COOLNESS * temperature);
}

double crowding_cost(const Lineup *lineup) {
    double cost = 0;
    for (int tick = 0; tick < TICKS; tick++)
        cost += price(lineup->crowding, tick, lineup->crowding->busy[tick]);
    return cost;
}
