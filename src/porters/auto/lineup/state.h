/* What the parts of a lineup share. Costs are floats, since nothing here needs to be exact. */
#pragma once

#include "base/number.h"
#include "porters/auto/lineup/lineup.h"

typedef struct {
    int *tasks, count;
    int free; /* when it is ready after the treatments that have begun, or NONE */
    float idle_cost;
} RoomQueue;

/* An open treatment. */
typedef struct {
    int start;
    int minutes; /* for which it holds the room */
    int earliest, latest;
    int before, after;   /* the patient's open steps, or one of the two visits beyond all tasks */
    int lead, lag;       /* the least minutes from the start before, and to the start after */
    float slope;         /* the cost in waiting of starting a minute later */
    float wait_price;    /* of the patient's minute */
    float penalty;       /* of a minute that is missing before the next step */
    float hours_penalty; /* of a minute outside `earliest` and `latest` */
    bool moved;
    RoomQueue *room;
} Visit;

/* An open trip, or an end of a porter's route. */
typedef struct {
    int start, minutes;
    int from, to;       /* places */
    int next, previous; /* on the route; `next` is the stop itself while it is on none */
    float slope;        /* the cost in waiting of starting a minute later */
    float penalty;      /* of a minute that is missing before the next stop, as a factor */
    int before, after;  /* the open treatments around it, or NONE */
    int lead;           /* the minutes of the one before */
    int earliest, latest;
} RouteStop;

/* The pickups that the treatments around a trip allow. */
typedef struct {
    int opens, closes;
} PickupWindow;

typedef struct {
    int *place, value;
} FormerValue;

typedef struct {
    int task, former_start;
} MovedVisit;

typedef struct Crowding Crowding;
typedef struct Routes Routes;

enum { ALLOWANCE_STEPS = 1024 };

struct Lineup {
    const PorterWork *work;
    Random *random;
    float unit;
    Visit *visits;    /* by task */
    RouteStop *stops; /* by task, and then each porter's two ends */
    RoomQueue *rooms;
    Crowding *crowding;
    Routes *routes;
    bool routed;
    float allowances[ALLOWANCE_STEPS]; /* quantiles of anneal_allowance at a temperature of 1 */

    /* Of the sweep under way: factors on idle costs and on the visits' penalties. */
    float idle_factor, strictness;

    /* Of the move under way. `waiting` is an estimate that the trips' own slopes replace. */
    float loss, waiting;
    FormerValue *trail, *trail_end;
    MovedVisit *moved;
    int moved_count;
};

/* The minutes by which this start lies outside what the patient's hours allow. */
static inline int visit_overrun(const Visit *visit, int start) {
    return int_max(0, visit->earliest - start) + int_max(0, start - visit->latest);
}

static inline void lineup_begin_move(Lineup *lineup) {
    lineup->loss = 0;
    lineup->trail_end = lineup->trail;
}

/* Every change goes through this, so that the move can be taken back. */
static inline void lineup_overwrite(Lineup *lineup, int *place, int value) {
    *lineup->trail_end++ = (FormerValue){place, *place};
    *place = value;
}

static inline void lineup_take_back(Lineup *lineup) {
    for (const FormerValue *former = lineup->trail_end; former > lineup->trail; former--)
        *former[-1].place = former[-1].value;
}

/* How much a move may lose. */
static inline float lineup_draw_allowance(const Lineup *lineup, float temperature) {
    return temperature * lineup->allowances[random_below(lineup->random, ALLOWANCE_STEPS)];
}

/* Where minutes are missing between the treatments, the trip shares them between both. */
static inline PickupWindow lineup_window(const Lineup *lineup, const RouteStop *trip) {
    const int opens =
        trip->before == NONE ? trip->earliest : lineup->visits[trip->before].start + trip->lead;
    const int closes =
        trip->after == NONE ? trip->latest : lineup->visits[trip->after].start - trip->minutes;
    const int middle = (opens + closes) / 2;
    return (PickupWindow){int_min(opens, middle), int_max(closes, middle)};
}

static inline int lineup_allowed_pickup(const Lineup *lineup, const RouteStop *trip, int wish) {
    const PickupWindow window = lineup_window(lineup, trip);
    return int_clamp(wish, window.opens, window.closes);
}

/* The pickup at which the patient waits least, or else the nearest to the present one. */
static inline int lineup_best_pickup(const Lineup *lineup, const RouteStop *trip) {
    return lineup_allowed_pickup(lineup, trip,
                                 trip->slope < 0   ? INT_MAX
                                 : trip->slope > 0 ? INT_MIN
                                                   : trip->start);
}

/* A trip from or to the ward moves with its treatment; any other stays if it can. */
static inline int lineup_following_pickup(const Lineup *lineup, const RouteStop *trip,
                                          MovedVisit moved) {
    const int shift = lineup->visits[moved.task].start - moved.former_start;
    return lineup_allowed_pickup(lineup, trip, trip->start + (trip->slope != 0 ? shift : 0));
}
