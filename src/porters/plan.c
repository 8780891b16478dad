#include "porters/plan.h"

#include "base/number.h"

PorterPlan *porters_new_plan(const PorterProblem *problem, Arena *arena) {
    PorterPlan *plan = NEW(arena, PorterPlan, 1);
    plan->start = index_new_array(arena, problem->task_count);
    plan->porter = index_new_array(arena, problem->task_count);
    return plan;
}

void porters_copy_plan(const PorterProblem *problem, PorterPlan *to, const PorterPlan *from) {
    COPY(to->start, from->start, problem->task_count);
    COPY(to->porter, from->porter, problem->task_count);
}

/* `key` is "leg" or "step". A row that matches no task becomes a finding. */
static int task_of_row(const PorterProblem *problem, const Record *row, const char *key,
                       Findings *findings) {
    const Inpatient *patient =
        &problem->patients[record_lookup(row, "patient", &problem->patient_index)];
    for (int task = patient->first + text_equal(key, "step"); task <= patient->last; task += 2)
        if (problem->tasks[task].number == record_int(row, key))
            return task;
    findings_add(findings, FINDING_BROKEN, NONE,
                 "The plan has a %s %d for %s, whose treatments give none.", key,
                 record_int(row, key), patient->name);
    return NONE;
}

void porters_read_plan(const PorterProblem *problem, const Dataset *data, PorterPlan *plan,
                       Findings *findings) {
    const Rows *treatments = dataset_rows(data, "room_plan"), *trips = dataset_rows(data, "trips");
    for (int at = 0; at < treatments->count; at++) {
        const int task = task_of_row(problem, &treatments->items[at], "step", findings);
        if (task != NONE)
            plan->start[task] = record_int(&treatments->items[at], "start");
    }
    for (int at = 0; at < trips->count; at++) {
        const Record *row = &trips->items[at];
        const int task = task_of_row(problem, row, "leg", findings);
        if (task != NONE) {
            plan->start[task] = record_int(row, "pickup");
            plan->porter[task] = record_lookup(row, "porter", &problem->porter_index);
        }
    }
}

void porters_write_plan(const PorterProblem *problem, const PorterPlan *plan, Dataset *data) {
    for (int task = 0; task < problem->task_count; task++) {
        const PorterTask *what = &problem->tasks[task];
        if (plan->start[task] == NONE)
            continue;
        const bool trip = what->is_trip;
        Record *row = dataset_add(data, trip ? "trips" : "room_plan");
        record_set(row, "patient", problem->patients[what->patient].name);
        record_set_number(row, trip ? "leg" : "step", what->number);
        record_set(row, trip ? "to" : "room", problem->places[what->to].name);
        record_set_number(row, trip ? "pickup" : "start", plan->start[task]);
        record_set_number(row, trip ? "dropoff" : "end", porters_end(problem, plan, task));
        if (trip) {
            record_set(row, "porter", problem->porters[plan->porter[task]].name);
            record_set(row, "from", problem->places[what->from].name);
        }
    }
}

int porters_lateness(const PorterProblem *problem, const PorterPlan *plan, int trip) {
    if (trip == porters_patient_of(problem, trip)->last || plan->start[trip] == NONE ||
        plan->start[trip + 1] == NONE)
        return 0;
    return int_max(0, porters_end(problem, plan, trip) - plan->start[trip + 1]);
}

int porters_place_before(const PorterProblem *problem, const TaskList *route, int porter,
                         int position) {
    return position ? problem->tasks[route->tasks[position - 1]].to
                    : problem->porters[porter].depot;
}

int porters_walk_before(const PorterProblem *problem, const TaskList *route, int porter,
                        int position) {
    return porters_walk(problem, porters_place_before(problem, route, porter, position),
                        position < route->count ? problem->tasks[route->tasks[position]].from
                                                : problem->porters[porter].depot);
}

RankedTask *porters_time_order(const PorterProblem *problem, const PorterPlan *plan, Arena *arena) {
    RankedTask *order = NEW(arena, RankedTask, problem->task_count);
    for (int task = 0; task < problem->task_count; task++)
        order[task] =
            (RankedTask){2 * plan->start[task] + (problem->tasks[task].minutes > 0), task};
    porters_rank(order, problem->task_count);
    return order;
}

static void list_tasks(const PorterProblem *problem, const PorterPlan *plan, PorterTotals *totals,
                       Arena *arena) {
    const RankedTask *order = porters_time_order(problem, plan, arena);
    for (int at = 0; at < problem->task_count; at++) {
        const int task = order[at].task;
        const PorterTask *what = &problem->tasks[task];
        if (plan->start[task] == NONE)
            continue;
        TaskList *list =
            what->is_trip ? &totals->routes[plan->porter[task]] : &totals->rooms[what->to];
        *APPEND(arena, list->tasks, list->count) = task;
        list->busy += what->minutes;
    }
}

static void add_patient(const PorterProblem *problem, const PorterPlan *plan, int number,
                        PorterTotals *totals) {
    const Inpatient *patient = &problem->patients[number];
    int late = 0;
    for (int trip = patient->first; trip < patient->last; trip += 2)
        late += porters_lateness(problem, plan, trip);
    totals->late += late;
    totals->late_patients += late > 0;
    if (!patient->steps || plan->start[patient->first] == NONE ||
        plan->start[patient->last] == NONE)
        return;
    /* Lateness cuts into a treatment, and must not pass for less than no waiting. */
    totals->waits[number] =
        int_max(0, plan->start[patient->last] - plan->start[patient->first] -
                       porters_minutes_between(problem, patient->first, patient->last));
    totals->waiting += totals->waits[number];
    totals->cost += porters_wait_price(problem, patient) * totals->waits[number];
}

static void add_room(const PorterProblem *problem, const PorterPlan *plan, int place,
                     PorterTotals *totals) {
    TaskList *room = &totals->rooms[place];
    for (int at = 1; at < room->count; at++)
        room->lost += int_max(0, plan->start[room->tasks[at]] -
                                     porters_room_ready(problem, plan, room->tasks[at - 1]));
    totals->idle += room->lost;
    totals->cost += problem->places[place].idle_cost * room->lost;
}

static void add_route(const PorterProblem *problem, int porter, PorterTotals *totals) {
    TaskList *route = &totals->routes[porter];
    for (int at = 0; at <= route->count; at++)
        route->lost += porters_walk_before(problem, route, porter, at);
    totals->empty += route->lost;
}

PorterTotals porters_totals(const PorterProblem *problem, const PorterPlan *plan, Arena *arena) {
    PorterTotals totals = {.routes = NEW(arena, TaskList, problem->porter_count),
                           .rooms = NEW(arena, TaskList, problem->place_count),
                           .waits = NEW(arena, int, problem->patient_count)};
    list_tasks(problem, plan, &totals, arena);
    for (int patient = 0; patient < problem->patient_count; patient++)
        add_patient(problem, plan, patient, &totals);
    for (int place = 0; place < problem->place_count; place++)
        add_room(problem, plan, place, &totals);
    for (int porter = 0; porter < problem->porter_count; porter++)
        add_route(problem, porter, &totals);
    totals.cost += problem->empty_walk_cost * totals.empty + problem->late_cost * totals.late;
    return totals;
}
