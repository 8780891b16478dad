#include "porters/papers/route.h"

#include "base/number.h"
#include "porters/papers/routing.h"
#include "porters/times.h"

/* Hours that are overrun give no plan at all, which is so much worse than lateness. */
enum { OVERRUN_FACTOR = 10 };

TripWindow route_window(const PorterWork *work, const PorterPlan *schedule, int trip) {
    const Inpatient *patient = porters_patient_of(work->problem, trip);
    return (TripWindow){
        int_max(work->earliest[trip],
                trip == patient->first ? 0 : porters_end(work->problem, schedule, trip - 1)),
        trip == patient->last ? work->latest[trip]
                              : schedule->start[trip + 1] - work->problem->tasks[trip].minutes};
}

static int gap_between(const PorterProblem *problem, int trip, int next) {
    return problem->tasks[trip].minutes +
           porters_walk(problem, problem->tasks[trip].to, problem->tasks[next].from);
}

/* Every trip as early as it can be, which makes lateness least. */
static RoutePrice time_early(const PorterWork *work, PorterPlan *plan, int porter, const int *trips,
                             int count) {
    const PorterProblem *problem = work->problem;
    RoutePrice price = {0, NONE};
    int place = work->starts[porter].place, walked = 0, late = 0;
    for (int at = 0; at < count; at++) {
        const int trip = trips[at];
        const TripWindow window = route_window(work, plan, trip);
        const int start = plan->start[trip] =
            int_max(window.opens,
                    at ? plan->start[trips[at - 1]] + gap_between(problem, trips[at - 1], trip)
                       : work_first_pickup(work, porter, trip));
        late += int_max(0, start - window.closes) *
                (trip == porters_patient_of(problem, trip)->last ? OVERRUN_FACTOR : 1);
        late += at == count - 1
                    ? OVERRUN_FACTOR * int_max(0, start - work_last_pickup(work, porter, trip))
                    : 0;
        price.first_late = late && price.first_late == NONE ? at : price.first_late;
        walked += porters_walk(problem, place, problem->tasks[trip].from);
        place = problem->tasks[trip].to;
    }
    walked += porters_walk(problem, place, problem->porters[porter].depot);
    price.cost = problem->empty_walk_cost * walked + (late ? porters_late_price(work) * late : 0);
    return price;
}

/* Each trip to a treatment uses its forward slack, so that nobody leaves their bed too soon, but
 * only as far as delays no later trip. The paper takes two steps for that: forward, and back again.
 */
RoutePrice route_price(const PorterWork *work, PorterPlan *plan, int porter, const int *trips,
                       int count) {
    const PorterProblem *problem = work->problem;
    RoutePrice price = time_early(work, plan, porter, trips, count);
    for (int at = count - 1; at >= 0; at--) {
        const int trip = trips[at];
        const Inpatient *patient = porters_patient_of(problem, trip);
        const TripWindow window = route_window(work, plan, trip);
        int waiting = plan->start[trip] - window.opens;
        if (trip != patient->last) {
            const int limit = at == count - 1 ? work_last_pickup(work, porter, trip)
                                              : plan->start[trips[at + 1]] -
                                                    gap_between(problem, trip, trips[at + 1]);
            const int forward_slack = int_max(0, window.closes - plan->start[trip]);
            plan->start[trip] += int_clamp(limit - plan->start[trip], 0, forward_slack);
            waiting = trip == patient->first ? int_max(0, window.closes - plan->start[trip]) : 0;
        }
        price.cost += waiting ? porters_wait_price(problem, patient) * waiting : 0;
    }
    return price;
}

void route_pass_on_delays(const PorterWork *work, PorterPlan *plan) {
    const PorterProblem *problem = work->problem;
    Arena scratch = {0};
    int *last_trip = index_new_array(&scratch, problem->porter_count);
    for (int at = 0; at < work->trip_count; at++) {
        const int trip = work->trips[at];
        if (trip != porters_patient_of(problem, trip)->first)
            plan->start[trip] = int_max(plan->start[trip], porters_end(problem, plan, trip - 2));
    }
    const RankedTask *order = porters_time_order(problem, plan, &scratch);
    for (int at = 0; at < problem->task_count; at++) {
        const int trip = order[at].task, porter = plan->porter[trip];
        if (porter == NONE || !work_is_open(work, trip))
            continue;
        const int before = last_trip[porter];
        plan->start[trip] =
            int_max(plan->start[trip],
                    before == NONE ? work_first_pickup(work, porter, trip)
                                   : plan->start[before] + gap_between(problem, before, trip));
        if (trip != porters_patient_of(problem, trip)->first)
            plan->start[trip] = int_max(plan->start[trip], porters_end(problem, plan, trip - 2));
        last_trip[porter] = trip;
    }
    arena_free(&scratch);
}

static void add_route(const PorterWork *work, int porter, const TaskList *route, Model *model) {
    for (int at = 0; at < route->count; at++) {
        const int trip = route->tasks[at];
        ModelColumn *pickup = &model->columns[trip];
        if (!work_is_open(work, trip))
            continue;
        if (at > 0 && work_is_open(work, route->tasks[at - 1]))
            porters_add_precedence(model, route->tasks[at - 1], trip,
                                   gap_between(work->problem, route->tasks[at - 1], trip));
        else
            pickup->lower = int_max((int)pickup->lower, work_first_pickup(work, porter, trip));
        if (at == route->count - 1)
            pickup->upper = int_min((int)pickup->upper, work_last_pickup(work, porter, trip));
    }
}

void routing_retime_exactly(Job *job, const PorterWork *work, PorterPlan *plan) {
    const PorterProblem *problem = work->problem;
    Model model = {0};
    const PorterTotals totals = porters_totals(problem, plan, &model.arena);
    porters_add_times(work, porters_late_price(work), &model);
    for (int porter = 0; porter < problem->porter_count; porter++)
        add_route(work, porter, &totals.routes[porter], &model);
    for (const TaskList *room = totals.rooms; room < totals.rooms + problem->place_count; room++)
        for (int at = 1; at < room->count; at++)
            porters_add_precedence(&model, room->tasks[at - 1], room->tasks[at],
                                   problem->tasks[room->tasks[at - 1]].holds);
    porters_solve_times(job, problem, &model, plan);
}
