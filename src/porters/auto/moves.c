#include "porters/auto/moves.h"

#include "base/number.h"
#include "porters/auto/dispatch.h"

#include <math.h>

enum { LOOSE_LIMIT = 4 * (PORTERS_STEP_LIMIT + 1), RUN_LIMIT = 64 };

typedef struct {
    Agenda *agenda;
    Random *random;
    double cost_limit;
    int loose[LOOSE_LIMIT], loose_count; /* trips taken off their routes */
} AgendaMove;

double moves_minute_cost(const PorterProblem *problem) {
    const double cost = fmax(problem->wait_cost / 3, problem->empty_walk_cost);
    return cost > 0 ? cost : 1;
}

static int pick(Random *random, const int *items, int count) {
    return items[random_below(random, count)];
}

static void loosen(AgendaMove *move, int trip) {
    if (move->agenda->links[trip].line != NONE && move->loose_count < LOOSE_LIMIT) {
        agenda_remove(move->agenda, trip);
        move->loose[move->loose_count++] = trip;
    }
}

/* Gives the loose trips to porters again, in random order. */
static bool settle(AgendaMove *move, int avoid, bool retime_each) {
    Agenda *agenda = move->agenda;
    const double minute = moves_minute_cost(agenda->problem);
    const DispatchStyle style = {minute * random_uniform(move->random, 0.5, 6),
                                 minute * random_uniform(move->random, 0, 6), avoid};
    random_shuffle(move->random, move->loose, move->loose_count);
    for (int at = 0; at < move->loose_count; at++) {
        if (retime_each && !agenda_retime(agenda, move->cost_limit))
            return false;
        const int after = dispatch_trip(agenda, move->loose[at], &style, move->random).after;
        if (after == NONE)
            return false;
        agenda_insert(agenda, move->loose[at], after);
    }
    return agenda_retime(agenda, move->cost_limit);
}

/* Treatments are compared by twice their midpoints, which rise along every room and journey. */
static int middle(const Agenda *agenda, int task) {
    return 2 * agenda->timing.time[task] + agenda->problem->tasks[task].minutes;
}

/* How a patient's other treatments follow the one that is moved. */
typedef enum { FOLLOW_IF_IN_THE_WAY, FOLLOW_CLOSELY, FOLLOW_IN_STEP, FOLLOW_COUNT } Following;

/* Where the treatments of up to two patients are to go. */
typedef struct {
    RankedTask items[2 * PORTERS_STEP_LIMIT];
    int count;
} TreatmentTargets;

static void lift(AgendaMove *move, TreatmentTargets *wishes, int task, int wished_middle) {
    agenda_remove(move->agenda, task);
    loosen(move, task - 1);
    loosen(move, task + 1);
    wishes->items[wishes->count++] = (RankedTask){wished_middle, task};
}

static void lift_followers(AgendaMove *move, TreatmentTargets *wishes, int anchor,
                           int wished_middle, int direction, Following following) {
    const Agenda *agenda = move->agenda;
    const PorterTask *tasks = agenda->problem->tasks;
    const Inpatient *patient = porters_patient_of(agenda->problem, anchor);
    const int shift = wished_middle - middle(agenda, anchor);
    for (int task = anchor + 2 * direction; task > patient->first && task < patient->last;
         task += 2 * direction) {
        const int nearest =
            wished_middle + direction * (tasks[task].minutes + 2 * tasks[task - direction].minutes +
                                         tasks[task - 2 * direction].minutes);
        if (work_pinned_start(agenda->work, task) != NONE ||
            (following == FOLLOW_IF_IN_THE_WAY &&
             (middle(agenda, task) - nearest) * direction >= 0))
            return;
        wished_middle = following == FOLLOW_IN_STEP ? middle(agenda, task) + shift : nearest;
        lift(move, wishes, task, wished_middle);
    }
}

static void lift_patient(AgendaMove *move, TreatmentTargets *wishes, int anchor, int wished_middle,
                         Following following) {
    lift(move, wishes, anchor, wished_middle);
    lift_followers(move, wishes, anchor, wished_middle, -1, following);
    lift_followers(move, wishes, anchor, wished_middle, 1, following);
}

/* The event in the treatment's room that it would follow with this midpoint. */
static int place_in_room(const Agenda *agenda, int task, int wished_middle) {
    int event = agenda_head(agenda, agenda_room_line(agenda, agenda->problem->tasks[task].to));
    for (int next = agenda->links[event].next;
         agenda_is_task(agenda, next) && middle(agenda, next) < wished_middle;
         next = agenda->links[next].next)
        event = next;
    return event;
}

/* Puts the lifted treatments back into their rooms, where their wishes fall among the others. */
static void put_down(Agenda *agenda, TreatmentTargets *wishes) {
    porters_rank(wishes->items, wishes->count);
    int after[COUNT(wishes->items)] = {0};
    for (int at = 0; at < wishes->count; at++)
        after[at] = place_in_room(agenda, wishes->items[at].task, wishes->items[at].key);
    for (int at = wishes->count - 1; at >= 0; at--)
        agenda_insert(agenda, wishes->items[at].task, after[at]);
}

/* A treatment in the same room, mostly a near one; the same one if it is alone on that side. */
static int room_mate(AgendaMove *move, int task) {
    const Agenda *agenda = move->agenda;
    const bool later = random_chance(move->random, 0.5);
    const double onward = random_chance(move->random, 0.3) ? 0.9 : 0.4;
    do {
        const int next = later ? agenda->links[task].next : agenda->links[task].previous;
        if (!agenda_is_task(agenda, next))
            break;
        task = next;
    } while (random_chance(move->random, onward));
    return task;
}

/* Moves a treatment next to another or swaps the two, and takes the patients' journeys along. */
static bool move_treatment(AgendaMove *move) {
    Agenda *agenda = move->agenda;
    const PorterWork *work = agenda->work;
    Random *random = move->random;
    if (work->treatment_count == 0)
        return false;
    const int task = pick(random, work->treatments, work->treatment_count);
    const int other = random_chance(random, 0.1)
                          ? pick(random, work->treatments, work->treatment_count)
                          : room_mate(move, task);
    if (work_pinned_start(work, task) != NONE ||
        agenda->problem->tasks[task].patient == agenda->problem->tasks[other].patient)
        return false;
    const int here = middle(agenda, task), there = middle(agenda, other);
    const Following following = (Following)random_below(random, FOLLOW_COUNT);
    TreatmentTargets wishes = {0};
    lift_patient(move, &wishes, task, there + (there > here), following);
    if (work_pinned_start(work, other) == NONE && random_chance(random, 0.5))
        lift_patient(move, &wishes, other, here, following);
    put_down(agenda, &wishes);
    return settle(move, NONE, true);
}

/* Puts a trip just before or after any other, and takes the patient's journey along. This is what
 * moves patients whose rooms are not busy. */
static bool move_journey(AgendaMove *move) {
    Agenda *agenda = move->agenda;
    const PorterWork *work = agenda->work;
    Random *random = move->random;
    const int trip = pick(random, work->trips, work->trip_count),
              other = pick(random, work->trips, work->trip_count);
    const Inpatient *patient = porters_patient_of(agenda->problem, trip);
    const int task = trip == patient->last ? trip - 1 : trip + 1,
              porter = agenda->links[other].line;
    if (patient == porters_patient_of(agenda->problem, other) ||
        work_pinned_start(work, task) != NONE)
        return false;
    const bool after = random_chance(random, 0.5);
    const int pickup =
        agenda->timing.time[other] + (after ? agenda_route_gap(agenda, porter, other, trip)
                                            : -agenda_route_gap(agenda, porter, trip, other));
    const int start = task > trip ? pickup + agenda->problem->tasks[trip].minutes
                                  : pickup - agenda->problem->tasks[task].minutes;
    TreatmentTargets wishes = {0};
    agenda_remove(agenda, trip);
    lift_patient(move, &wishes, task, 2 * start + agenda->problem->tasks[task].minutes,
                 (Following)random_below(random, FOLLOW_COUNT));
    put_down(agenda, &wishes);
    agenda_insert(agenda, trip, after ? other : agenda->links[other].previous);
    return settle(move, NONE, true);
}

static bool move_trip(AgendaMove *move) {
    const PorterWork *work = move->agenda->work;
    const int trip = pick(move->random, work->trips, work->trip_count),
              before = move->agenda->links[trip].previous;
    loosen(move, trip);
    return settle(move, before, false);
}

/* The porter's last event that starts no later than this. */
static int event_at(const Agenda *agenda, int porter, int time) {
    int event = agenda_head(agenda, porter);
    for (int next = agenda->links[event].next;
         agenda_is_task(agenda, next) && agenda->timing.time[next] <= time;
         next = agenda->links[next].next)
        event = next;
    return event;
}

/* Takes a few trips of about the same time from several porters, and deals them out again. */
static bool redeal_trips(AgendaMove *move) {
    Agenda *agenda = move->agenda;
    const int trip = pick(move->random, agenda->work->trips, agenda->work->trip_count);
    loosen(move, trip);
    for (int more = random_between(move->random, 1, 4); more > 0; more--) {
        const int other =
            event_at(agenda, random_below(move->random, agenda->problem->porter_count),
                     agenda->timing.time[trip] + random_between(move->random, -5, 20));
        if (agenda_is_task(agenda, other))
            loosen(move, other);
    }
    return settle(move, NONE, false);
}

/* Takes the trips after `before` off their route, up to this time. */
static int cut_run(Agenda *agenda, int before, int until, int *run) {
    int count = 0;
    while (count < RUN_LIMIT) {
        const int trip = agenda->links[before].next;
        if (!agenda_is_task(agenda, trip) || agenda->timing.time[trip] > until)
            break;
        run[count++] = trip;
        agenda_remove(agenda, trip);
    }
    return count;
}

static void paste_run(Agenda *agenda, int before, const int *run, int count) {
    while (count--)
        agenda_insert(agenda, run[count], before);
}

/* Two porters trade their trips for a while, or for the rest of the day. */
static bool trade_runs(AgendaMove *move) {
    Agenda *agenda = move->agenda;
    Random *random = move->random;
    const int trip = pick(random, agenda->work->trips, agenda->work->trip_count),
              time = agenda->timing.time[trip];
    const int porter = random_below(random, agenda->problem->porter_count);
    if (porter == agenda->links[trip].line)
        return false;
    const int first = agenda->links[trip].previous,
              second = event_at(agenda, porter, time + random_between(random, -12, 8));
    const int until =
        time + (random_chance(random, 0.7) ? PORTERS_HORIZON : random_below(random, 60));
    int first_run[RUN_LIMIT], second_run[RUN_LIMIT];
    const int first_count = cut_run(agenda, first, until, first_run),
              second_count = cut_run(agenda, second, until, second_run);
    paste_run(agenda, first, second_run, second_count);
    paste_run(agenda, second, first_run, first_count);
    return agenda_retime(agenda, move->cost_limit);
}

bool moves_try(Agenda *agenda, double room_share, double cost_limit, Random *random) {
    /* Each is listed as often as it should be tried. */
    static bool (*const room_moves[])(AgendaMove *) = {move_treatment, move_treatment,
                                                       move_treatment, move_journey};
    static bool (*const route_moves[])(AgendaMove *) = {move_trip,  move_trip,  redeal_trips,
                                                        trade_runs, trade_runs, trade_runs};
    AgendaMove move = {agenda, random, cost_limit};
    bool kept;
    if (room_share >= MOVES_WITHOUT_ROUTES)
        kept = move_treatment(&move);
    else if (random_chance(random, room_share))
        kept = room_moves[random_below(random, COUNT(room_moves))](&move);
    else
        kept = route_moves[random_below(random, COUNT(route_moves))](&move);
    (kept ? agenda_save : agenda_restore)(agenda);
    return kept;
}
