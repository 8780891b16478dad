#include "porters/auto/lineup/crowding.h"
#include "porters/auto/lineup/rooms.h"
#include "porters/auto/lineup/routes.h"
#include "solve/anneal.h"

/* How a cooling goes without routes and with them. Prices are in typical minutes. */
typedef struct {
    /* Idle minutes count so many times at first and at last. At their true cost, a hot search
     * riddles the rooms with small gaps that it never closes. */
    double first_idle_factor, last_idle_factor;
    float penalty;         /* of a minute that a patient is missing, to begin with */
    float penalty_rise;    /* in each sweep in which any is */
    double end_strictness; /* the factor on all penalties, reached in the last few sweeps */
    float hope; /* the most that a move is expected to gain once its trips have followed */
} LineupStage;

static const LineupStage UNROUTED = {6, 4, 1.4F, 0.011F, 1.5, 2};
static const LineupStage ROUTED = {2, 1, 7, 0.04F, 2.7, 7};
/* Each missing minute adds this share to the rise, so that a long lack cannot last. */
static const float RISE_A_MINUTE = 0.3F;
/* The share of its rise that a penalty loses in each sweep, for each typical minute that it has. */
static const float PENALTY_DECAY = 0.012F;
/* In typical minutes: a minute outside a patient's hours. It grows by this factor in each sweep in
 * which there is one, up to the last figure. */
static const float HOURS_PENALTY = 20, HOURS_GROWTH = 1.02F, MOST_HOURS_PENALTY = 1e4F;
/* In typical minutes: what it is likely to cost to mend a minute that is missing in a finished
 * lineup, and one outside a patient's hours. */
static const double MISSING_COST = 12, OVERRUN_COST = 100;
enum { MOVES_A_TREATMENT = 2 };
/* A time far from any task's, for the two visits that stand before and after all journeys. */
enum { FAR = 1 << 28 };

static const LineupStage *stage_of(const Lineup *lineup) {
    return lineup->routed ? &ROUTED : &UNROUTED;
}

/* A patient waits from their first trip to their last. */
static float waiting_slope(const PorterWork *work, int task) {
    const Inpatient *patient = porters_patient_of(work->problem, task);
    const float price = (float)porters_wait_price(work->problem, patient);
    if (task == patient->last)
        return price;
    return task == patient->first && work_is_open(work, task) ? -price : 0;
}

static Visit visit_of(const Lineup *lineup, int task) {
    const PorterWork *work = lineup->work;
    const PorterProblem *problem = work->problem;
    const Inpatient *patient = porters_patient_of(problem, task);
    const bool follows = task - 1 > patient->first && work_is_open(work, task - 2);
    const bool last = task + 1 == patient->last;
    RoomQueue *room = &lineup->rooms[problem->tasks[task].to];
    return (Visit){.minutes = problem->tasks[task].holds,
                   .earliest = int_max(work->earliest[task], room->free),
                   .latest = work->latest[task],
                   .before = follows ? task - 2 : problem->task_count,
                   .after = last ? problem->task_count + 1 : task + 2,
                   .lead = follows ? porters_least_gap(problem, task - 2) : 0,
                   .lag = last ? 0 : porters_least_gap(problem, task),
                   .slope = waiting_slope(work, task - 1) + waiting_slope(work, task + 1),
                   .wait_price = (float)porters_wait_price(problem, patient),
                   .room = room};
}

static RouteStop stop_of(const PorterWork *work, int trip) {
    const PorterTask *what = &work->problem->tasks[trip];
    const Inpatient *patient = porters_patient_of(work->problem, trip);
    const bool follows = trip > patient->first && work_is_open(work, trip - 1);
    return (RouteStop){.minutes = what->minutes,
                       .from = what->from,
                       .to = what->to,
                       .slope = waiting_slope(work, trip),
                       .before = follows ? trip - 1 : NONE,
                       .after = trip < patient->last ? trip + 1 : NONE,
                       .lead = follows ? what[-1].minutes : 0,
                       .earliest = work->earliest[trip],
                       .latest = work->latest[trip]};
}

/* No trip goes before the first porter can be there, or after the last could finish it. */
static void heed_porters_hours(Lineup *lineup, int trip) {
    const PorterWork *work = lineup->work;
    int first = INT_MAX, last = 0;
    for (int porter = 0; porter < work->problem->porter_count; porter++) {
        first = int_min(first, work_first_pickup(work, porter, trip));
        last = int_max(last, work_last_pickup(work, porter, trip));
    }
    RouteStop *stop = &lineup->stops[trip];
    stop->earliest = int_max(stop->earliest, first);
    stop->latest = int_min(stop->latest, last);
    if (stop->before != NONE) {
        Visit *before = &lineup->visits[stop->before];
        before->latest = int_min(before->latest, stop->latest - stop->lead);
    }
    if (stop->after != NONE) {
        Visit *after = &lineup->visits[stop->after];
        after->earliest = int_max(after->earliest, stop->earliest + stop->minutes);
    }
}

/* A move rearranges a room for each step of two patients, and shifts one as a whole. Each trip then
 * follows two treatments at most, and changes its porter. */
static int longest_trail(const PorterWork *work) {
    const int changes_a_trip = 10;
    int longest = 0, most_steps = 0;
    for (int at = 0; at < work->problem->place_count; at++)
        longest = int_max(longest, work->problem->places[at].treatment_count);
    for (int at = 0; at < work->problem->patient_count; at++)
        most_steps = int_max(most_steps, work->problem->patients[at].steps);
    return (4 * most_steps + 2) * (longest + 1) + changes_a_trip * work->trip_count;
}

Lineup *lineup_new(const PorterWork *work, double unit, Random *random, Arena *arena) {
    const PorterProblem *problem = work->problem;
    Lineup *lineup = NEW(arena, Lineup, 1);
    *lineup =
        (Lineup){.work = work,
                 .random = random,
                 .unit = (float)unit,
                 .visits = NEW(arena, Visit, problem->task_count + 2),
                 .stops = NEW(arena, RouteStop, problem->task_count + 2 * problem->porter_count),
                 .rooms = NEW(arena, RoomQueue, problem->place_count),
                 .crowding = crowding_new(work, arena),
                 .trail = NEW(arena, FormerValue, longest_trail(work)),
                 .moved = NEW(arena, MovedVisit, work->treatment_count + 1)};
    for (int at = 0; at < problem->place_count; at++)
        lineup->rooms[at] =
            (RoomQueue){.tasks = NEW(arena, int, problem->places[at].treatment_count),
                        .free = work->room_free[at],
                        .idle_cost = (float)problem->places[at].idle_cost};
    for (int at = 0; at < work->treatment_count; at++)
        lineup->visits[work->treatments[at]] = visit_of(lineup, work->treatments[at]);
    lineup->visits[problem->task_count].start = -FAR;
    lineup->visits[problem->task_count + 1].start = FAR;
    for (int at = 0; at < work->trip_count; at++) {
        lineup->stops[work->trips[at]] = stop_of(work, work->trips[at]);
        heed_porters_hours(lineup, work->trips[at]);
    }
    lineup->routes = routes_new(lineup, arena);
    for (int at = 0; at < ALLOWANCE_STEPS; at++)
        lineup->allowances[at] = (float)-log((at + 0.5) / ALLOWANCE_STEPS);
    return lineup;
}

/* A minute that is missing would otherwise count as one less of waiting. */
static float least_penalty(const Lineup *lineup, const Visit *visit) {
    return visit->wait_price + lineup->unit * stage_of(lineup)->penalty;
}

static void reset_penalties(Lineup *lineup) {
    for (int at = 0; at < lineup->work->treatment_count; at++) {
        Visit *visit = &lineup->visits[lineup->work->treatments[at]];
        visit->penalty = least_penalty(lineup, visit);
        visit->hours_penalty = lineup->unit * HOURS_PENALTY;
    }
}

static void queue_up(Lineup *lineup, int task, int start) {
    Visit *visit = &lineup->visits[task];
    RoomQueue *room = visit->room;
    visit->start = start;
    if (room->count > 0) {
        const Visit *ahead = &lineup->visits[room->tasks[room->count - 1]];
        visit->start = int_max(start, ahead->start + ahead->minutes);
    }
    room->tasks[room->count++] = task;
}

void lineup_load(Lineup *lineup, const PorterPlan *plan) {
    const PorterWork *work = lineup->work;
    Arena scratch = {0};
    const RankedTask *order = porters_time_order(work->problem, plan, &scratch);
    for (int place = 0; place < work->problem->place_count; place++)
        lineup->rooms[place].count = 0;
    for (int at = 0; at < work->problem->task_count; at++)
        if (lineup->visits[order[at].task].room)
            queue_up(lineup, order[at].task, plan->start[order[at].task]);
    arena_free(&scratch);
    for (int at = 0; at < work->trip_count; at++) {
        RouteStop *trip = &lineup->stops[work->trips[at]];
        trip->start = plan->start[work->trips[at]];
        trip->start = lineup_best_pickup(lineup, trip);
    }
    lineup->routed = false;
    reset_penalties(lineup);
    crowding_load(lineup);
}

void lineup_add_routes(Lineup *lineup, const PorterPlan *plan) {
    lineup->routed = true;
    reset_penalties(lineup);
    routes_load(lineup, plan);
}

/* Before the patient's next step. */
static int minutes_missing(const Lineup *lineup, const Visit *visit) {
    return int_max(0, visit->start + visit->lag - lineup->visits[visit->after].start);
}

static void adjust_penalties(Lineup *lineup, Visit *visit) {
    const float rise = stage_of(lineup)->penalty_rise;
    visit->penalty -= rise * PENALTY_DECAY * (visit->penalty - least_penalty(lineup, visit));
    const int missing = minutes_missing(lineup, visit);
    if (missing > 0)
        visit->penalty += rise * lineup->unit * (1 + RISE_A_MINUTE * (float)missing);
    if (visit_overrun(visit, visit->start) > 0 &&
        visit->hours_penalty < lineup->unit * MOST_HOURS_PENALTY)
        visit->hours_penalty *= HOURS_GROWTH;
}

/* Most moves lose too much in the rooms alone, and so their trips need not follow. */
static void try_room_move(Lineup *lineup, float temperature) {
    rooms_draw_move(lineup);
    const float allowance = lineup_draw_allowance(lineup, temperature);
    const bool kept =
        lineup->loss + lineup->waiting <= allowance + lineup->unit * stage_of(lineup)->hope &&
        (lineup->routed ? routes_follow : crowding_follow)(lineup, allowance);
    if (!kept)
        lineup_take_back(lineup);
}

void lineup_sweep(Lineup *lineup, double temperature, double progress) {
    const LineupStage *stage = stage_of(lineup);
    lineup->idle_factor =
        (float)anneal_between(stage->first_idle_factor, stage->last_idle_factor, progress);
    lineup->strictness = (float)anneal_between(1, stage->end_strictness, pow(progress, 4));
    (lineup->routed ? routes_sweep : crowding_sweep)(lineup, (float)temperature, progress);
    for (int at = 0; at < lineup->work->treatment_count; at++) {
        for (int move = 0; move < MOVES_A_TREATMENT; move++)
            try_room_move(lineup, (float)temperature);
        adjust_penalties(lineup, &lineup->visits[lineup->work->treatments[at]]);
    }
}

void lineup_read(const Lineup *lineup, PorterPlan *plan) {
    const PorterWork *work = lineup->work;
    porters_copy_plan(work->problem, plan, work->begun);
    for (int task = 0; task < work->problem->task_count; task++) {
        if (!work_is_open(work, task))
            continue;
        plan->start[task] = work->problem->tasks[task].is_trip ? lineup->stops[task].start
                                                               : lineup->visits[task].start;
        if (task > porters_patient_of(work->problem, task)->first)
            plan->start[task] = int_max(plan->start[task], plan->start[task - 1] + 1);
    }
    if (lineup->routed)
        routes_read(lineup, plan);
}

double lineup_cost(const Lineup *lineup) {
    const PorterWork *work = lineup->work;
    double cost = crowding_cost(lineup) + rooms_idle_cost(lineup);
    for (int at = 0; at < work->trip_count; at++)
        cost += (double)lineup->stops[work->trips[at]].slope * lineup->stops[work->trips[at]].start;
    for (int at = 0; at < work->treatment_count; at++) {
        const Visit *visit = &lineup->visits[work->treatments[at]];
        cost += lineup->unit * (MISSING_COST * minutes_missing(lineup, visit) +
                                OVERRUN_COST * visit_overrun(visit, visit->start));
    }
    return cost;
}
