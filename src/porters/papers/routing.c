#include "porters/papers/routing.h"

#include "base/number.h"
#include "porters/papers/roulette.h"
#include "porters/papers/route.h"

#include <math.h>

/* The paper's settings. */
enum { IDLE_STEP_LIMIT = 20, REMOVED_PERCENT = 40, LONGEST_SEGMENT = 3 };
/* A trip is not tried among others that are due more minutes from it, which would only be dear. */
enum { INSERTION_REACH = 30 };
static const double ROUNDING = 1e-6;

typedef struct {
    int *first;         /* per porter, a trip or NONE */
    int *next;          /* per task */
    RoutePrice *prices; /* per porter */
} Routes;

typedef struct {
    Job *job;
    const PorterWork *work;
    Random *random;
    PorterPlan *plan;
    int porters;
    Routes routes;
    int *trips, *trial;  /* room for one route each */
    bool *changed;       /* per porter, in this step */
    double *savings;     /* per task: what its removal would save */
    bool *savings_known; /* per porter */
    TripWindow *due;     /* per task: the pickups at which nobody waits needlessly */
} Router;

static Routes routes_new(const PorterProblem *problem, Arena *arena) {
    return (Routes){index_new_array(arena, problem->porter_count),
                    NEW(arena, int, problem->task_count),
                    NEW(arena, RoutePrice, problem->porter_count)};
}

static void routes_copy(const PorterProblem *problem, Routes *to, const Routes *from) {
    COPY(to->first, from->first, problem->porter_count);
    COPY(to->next, from->next, problem->task_count);
    COPY(to->prices, from->prices, problem->porter_count);
}

static double total_cost(const Router *router) {
    double cost = 0;
    for (int porter = 0; porter < router->porters; porter++)
        cost += router->routes.prices[porter].cost;
    return cost;
}

/* Puts the route into router->trips, and returns its length. */
static int fetch(const Router *router, int porter) {
    int count = 0;
    for (int trip = router->routes.first[porter]; trip != NONE; trip = router->routes.next[trip])
        router->trips[count++] = trip;
    return count;
}

static double trial_cost(const Router *router, int porter, int count) {
    return route_price(router->work, router->plan, porter, router->trial, count).cost;
}

static void store(Router *router, int porter, const int *trips, int count) {
    int *link = &router->routes.first[porter];
    for (int at = 0; at < count; link = &router->routes.next[trips[at++]]) {
        *link = trips[at];
        router->plan->porter[trips[at]] = porter;
    }
    *link = NONE;
    router->routes.prices[porter] = route_price(router->work, router->plan, porter, trips, count);
    router->changed[porter] = true;
    router->savings_known[porter] = false;
}

/* These make router->trial from the fetched route. */

static void try_without(const Router *router, int count, int position) {
    COPY(router->trial, router->trips, position);
    COPY(router->trial + position, router->trips + position + 1, count - position - 1);
}

static void try_with(const Router *router, int count, int position, int trip) {
    COPY(router->trial, router->trips, position);
    router->trial[position] = trip;
    COPY(router->trial + position + 1, router->trips + position, count - position);
}

static void try_exchanged(const Router *router, int count, int position, int first, int second) {
    COPY(router->trial, router->trips, count);
    COPY(router->trial + position, router->trips + position + first, second);
    COPY(router->trial + position + second, router->trips + position, first);
}

/* Deals the trips out in turn, by the centres of their windows. */
static void deal(Router *router, Arena *arena) {
    const PorterWork *work = router->work;
    RankedTask *order = NEW(arena, RankedTask, work->trip_count);
    for (int at = 0; at < work->trip_count; at++) {
        const TripWindow window = route_window(work, router->plan, work->trips[at]);
        order[at] = (RankedTask){window.opens + window.closes, work->trips[at]};
    }
    porters_rank(order, work->trip_count);
    for (int porter = 0; porter < router->porters; porter++) {
        int count = 0;
        for (int at = porter; at < work->trip_count; at += router->porters)
            router->trips[count++] = order[at].task;
        store(router, porter, router->trips, count);
    }
}

static void adopt(Router *router, Arena *arena) {
    const PorterTotals totals = porters_totals(router->work->problem, router->plan, arena);
    for (int porter = 0; porter < router->porters; porter++) {
        const TaskList *route = &totals.routes[porter];
        int count = 0;
        for (int at = 0; at < route->count; at++)
            if (work_is_open(router->work, route->tasks[at]))
                router->trips[count++] = route->tasks[at];
        store(router, porter, router->trips, count);
    }
}

typedef struct {
    int porter, position;
} Stop;

/* A trip up to the first late one, on a random route that has one. */
static Stop draw_cause_of_delay(const Router *router) {
    Stop stop = {NONE};
    double total = 0;
    for (int porter = 0; porter < router->porters; porter++) {
        const int late = router->routes.prices[porter].first_late;
        if (late != NONE && roulette_takes(router->random, &total, 1))
            stop = (Stop){porter, random_between(router->random, 0, late)};
    }
    return stop;
}

/* A trip, drawn in proportion to what its removal saves. */
static Stop draw_worst(Router *router) {
    Stop stop = {NONE};
    double total = 0;
    for (int porter = 0; porter < router->porters; porter++) {
        const int count = fetch(router, porter);
        for (int at = 0; at < count; at++) {
            double *saving = &router->savings[router->trips[at]];
            if (!router->savings_known[porter]) {
                try_without(router, count, at);
                *saving = fmax(0, router->routes.prices[porter].cost -
                                      trial_cost(router, porter, count - 1));
            }
            if (roulette_takes(router->random, &total, 1 + *saving))
                stop = (Stop){porter, at};
        }
        router->savings_known[porter] = true;
    }
    return stop;
}

static int remove_one(Router *router) {
    Stop stop = draw_cause_of_delay(router);
    stop = stop.porter == NONE ? draw_worst(router) : stop;
    const int count = fetch(router, stop.porter);
    try_without(router, count, stop.position);
    store(router, stop.porter, router->trial, count - 1);
    return router->trips[stop.position];
}

static TripWindow due_pickups(const PorterWork *work, const PorterPlan *schedule, int trip) {
    const Inpatient *patient = porters_patient_of(work->problem, trip);
    const TripWindow window = route_window(work, schedule, trip);
    if (trip == patient->first)
        return (TripWindow){window.closes, window.closes};
    return (TripWindow){window.opens, trip == patient->last ? window.opens
                                                            : int_max(window.opens, window.closes)};
}

/* Of the fetched route. Every route has such a position. */
static bool is_within_reach(const Router *router, int count, int position, int trip) {
    const TripWindow *due = router->due;
    return (position == 0 ||
            due[router->trips[position - 1]].opens <= due[trip].closes + INSERTION_REACH) &&
           (position == count ||
            due[router->trips[position]].closes >= due[trip].opens - INSERTION_REACH);
}

static void insert_cheapest(Router *router, int trip) {
    Stop best = {0};
    double least = INFINITY;
    for (int porter = 0; porter < router->porters; porter++) {
        const int count = fetch(router, porter);
        for (int at = 0; at <= count && (at % 64 < 63 || !job_should_stop(router->job)); at++) {
            if (!is_within_reach(router, count, at, trip))
                continue;
            try_with(router, count, at, trip);
            const double added =
                trial_cost(router, porter, count + 1) - router->routes.prices[porter].cost;
            if (added < least) {
                least = added;
                best = (Stop){porter, at};
            }
        }
    }
    const int count = fetch(router, best.porter);
    try_with(router, count, best.position, trip);
    store(router, best.porter, router->trial, count + 1);
}

/* Restricted 3-opt: the first exchange of neighbouring segments that helps, with no inversion. */
static bool improve_route(Router *router, int porter) {
    const int count = fetch(router, porter);
    for (int at = 0; at < count && (at % 16 || !job_should_stop(router->job)); at++) {
        for (int first = 1; first <= LONGEST_SEGMENT; first++) {
            for (int second = 1; second <= LONGEST_SEGMENT && at + first + second <= count;
                 second++) {
                try_exchanged(router, count, at, first, second);
                if (trial_cost(router, porter, count) <
                    router->routes.prices[porter].cost - ROUNDING) {
                    store(router, porter, router->trial, count);
                    return true;
                }
            }
        }
    }
    return false;
}

/* Destroys, repairs and improves. False if the job is stopped, which leaves trips unrouted. */
static bool shake(Router *router, int *removed) {
    const int count = random_between(
        router->random, 1, int_divide_up(router->work->trip_count * REMOVED_PERCENT, 100));
    ZERO(router->changed, router->porters);
    ZERO(router->savings_known, router->porters);
    for (int at = 0; at < count && !job_should_stop(router->job); at++)
        removed[at] = remove_one(router);
    random_shuffle(router->random, removed, count);
    for (int at = 0; at < count && !job_should_stop(router->job); at++)
        insert_cheapest(router, removed[at]);
    for (int porter = 0; porter < router->porters; porter++)
        while (router->changed[porter] && improve_route(router, porter))
            continue;
    return !job_should_stop(router->job);
}

void routing_search(Job *job, const PorterWork *work, RoutingStart start, Random *random,
                    PorterPlan *plan) {
    const PorterProblem *problem = work->problem;
    const int porters = problem->porter_count;
    Arena scratch = {0};
    Router router = {.job = job,
                     .work = work,
                     .random = random,
                     .plan = plan,
                     .porters = porters,
                     .routes = routes_new(problem, &scratch),
                     .trips = NEW(&scratch, int, work->trip_count),
                     .trial = NEW(&scratch, int, work->trip_count),
                     .changed = NEW(&scratch, bool, porters),
                     .savings = NEW(&scratch, double, problem->task_count),
                     .savings_known = NEW(&scratch, bool, porters),
                     .due = NEW(&scratch, TripWindow, problem->task_count)};
    for (int at = 0; at < work->trip_count; at++)
        router.due[work->trips[at]] = due_pickups(work, plan, work->trips[at]);
    Routes kept = routes_new(problem, &scratch);
    int *removed = NEW(&scratch, int, work->trip_count);
    (start == ROUTING_AFRESH ? deal : adopt)(&router, &scratch);
    for (int idle_steps = 0;
         work->trip_count && idle_steps < IDLE_STEP_LIMIT && !job_should_stop(job); idle_steps++) {
        const double before = total_cost(&router);
        routes_copy(problem, &kept, &router.routes);
        if (!shake(&router, removed) || total_cost(&router) > before + ROUNDING)
            routes_copy(problem, &router.routes, &kept);
        else if (total_cost(&router) < before - ROUNDING)
            idle_steps = -1;
    }
    /* Trials have left their own pickups and porters in the plan. */
    for (int porter = 0; porter < porters; porter++)
        store(&router, porter, router.trips, fetch(&router, porter));
    route_pass_on_delays(work, plan);
    arena_free(&scratch);
}
