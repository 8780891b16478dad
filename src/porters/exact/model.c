/* The paper has a variable for each pair of trips and each porter. Here porters who are alike form
 * a crew, a pair of trips has one variable, and a label carries the crew's number along a route. */
#include "porters/exact/model.h"

#include "porters/times.h"

enum { WRITTEN_TRIP_LIMIT = 500 };

static int add_choice(Model *model, double cost, const char *name, int first, int second) {
    return model_add_column(model, COLUMN_INTEGER, 0, 1, cost, "%s_%d_%d", name, first, second);
}

/* If the choice has this value, `second` is at least `gap` more than `first`, which may be NONE for
 * 0, as may `second`. Their bounds say how far the row has to give otherwise. */
static void add_if(Model *model, int choice, bool value, int first, int second, int gap) {
    const double give = gap + (first == NONE ? 0 : model->columns[first].upper) -
                        (second == NONE ? 0 : model->columns[second].lower);
    if (give <= 0)
        return;
    model_add_row(model, ROW_AT_LEAST, value ? gap - give : gap, "if_%d", model->row_count);
    model_add_term(model, second, 1);
    model_add_term(model, first, -1);
    model_add_term(model, choice, value ? -give : give);
}

static void add_room_order(const PorterWork *work, const SitePlace *room, Model *model) {
    for (int at = 0; at < room->treatment_count; at++) {
        for (int later = at + 1;
             work_is_open(work, room->treatments[at]) && later < room->treatment_count; later++) {
            const int a = room->treatments[at], b = room->treatments[later];
            if (!work_is_open(work, b))
                continue;
            if (work->problem->tasks[a].patient == work->problem->tasks[b].patient) {
                porters_add_precedence(model, a, b, work->problem->tasks[a].holds);
                continue;
            }
            const int before = add_choice(model, 0, "before", a, b);
            add_if(model, before, true, a, b, work->problem->tasks[a].holds);
            add_if(model, before, false, b, a, work->problem->tasks[b].holds);
        }
    }
}

static bool are_alike(const PorterWork *work, int a, int b) {
    const Porter *one = &work->problem->porters[a], *other = &work->problem->porters[b];
    return one->depot == other->depot && one->until == other->until &&
           one->absent_from == other->absent_from &&
           work->starts[a].place == work->starts[b].place &&
           work->starts[a].free == work->starts[b].free &&
           (work->now == 0 || work->starts[a].heading == work->starts[b].heading);
}

static void add_crew(PorterModel *layout, int crew) {
    const PorterWork *work = layout->work;
    const PorterProblem *problem = work->problem;
    Model *model = layout->model;
    const int here = work->starts[crew].place, depot = problem->porters[crew].depot;
    int *begins = &layout->begins[crew * layout->trips],
        *ends = &layout->ends[crew * layout->trips], size = 0;
    for (int at = 0; at < layout->trips; at++) {
        const int trip = work->trips[at];
        const int out = porters_walk(problem, here, problem->tasks[trip].from) -
                        porters_walk(problem, here, depot);
        begins[at] = add_choice(model, problem->empty_walk_cost * out, "begins", crew, trip);
        ends[at] = add_choice(
            model, problem->empty_walk_cost * porters_walk(problem, problem->tasks[trip].to, depot),
            "ends", crew, trip);
        add_if(model, begins[at], true, NONE, trip, work_first_pickup(work, crew, trip));
        add_if(model, ends[at], true, trip, NONE, -work_last_pickup(work, crew, trip));
        for (int side = 0; side < 2; side++) {
            add_if(model, side ? ends[at] : begins[at], true, NONE, layout->label[at], crew);
            add_if(model, side ? ends[at] : begins[at], true, layout->label[at], NONE, -crew);
        }
    }
    for (int porter = 0; porter < problem->porter_count; porter++)
        size += layout->crew_of[porter] == crew;
    model_add_row(model, ROW_AT_MOST, size, "crew_%d", crew);
    for (int at = 0; at < layout->trips; at++)
        model_add_term(model, begins[at], 1);
    /* Implied by the labels, but it tightens the relaxation. */
    model_add_row(model, ROW_EQUAL, 0, "returns_%d", crew);
    for (int at = 0; at < layout->trips; at++) {
        model_add_term(model, begins[at], 1);
        model_add_term(model, ends[at], -1);
    }
}

/* `rank` has a column per trip, and keeps trips that take no time from forming a circle. */
static void add_pair(PorterModel *layout, int first, int second, const int *rank) {
    const PorterProblem *problem = layout->work->problem;
    Model *model = layout->model;
    const int a = layout->work->trips[first], b = layout->work->trips[second];
    const int walk = porters_walk(problem, problem->tasks[a].to, problem->tasks[b].from),
              gap = problem->tasks[a].minutes + walk;
    if ((problem->tasks[a].patient == problem->tasks[b].patient && b <= a) ||
        model->columns[a].lower + gap > model->columns[b].upper)
        return;
    const int follows = layout->follows[first * layout->trips + second] =
        add_choice(model, problem->empty_walk_cost * walk, "follows", a, b);
    add_if(model, follows, true, a, b, gap);
    add_if(model, follows, true, layout->label[first], layout->label[second], 0);
    add_if(model, follows, true, layout->label[second], layout->label[first], 0);
    if (gap == 0 && rank[second] != NONE)
        add_if(model, follows, true, rank[first], rank[second], 1);
}

static void add_flow(PorterModel *layout, int trip, bool inward) {
    const int trips = layout->trips;
    model_add_row(layout->model, ROW_EQUAL, 1, "%s_%d", inward ? "reached" : "left",
                  layout->work->trips[trip]);
    for (int other = 0; other < trips; other++)
        model_add_term(layout->model,
                       layout->follows[inward ? other * trips + trip : trip * trips + other], 1);
    for (int porter = 0; porter < layout->work->problem->porter_count; porter++)
        model_add_term(layout->model,
                       (inward ? layout->begins : layout->ends)[porter * trips + trip], 1);
}

/* Returns the highest crew's number. */
static int form_crews(PorterModel *layout) {
    int highest = 0;
    for (int porter = 0; porter < layout->work->problem->porter_count; porter++) {
        while (!are_alike(layout->work, layout->crew_of[porter], porter))
            layout->crew_of[porter]++;
        highest = layout->crew_of[porter] == porter ? porter : highest;
    }
    return highest;
}

PorterModel porters_formulate(const PorterWork *work, double late_cost, Model *model) {
    const PorterProblem *problem = work->problem;
    const int trips = work->trip_count;
    PorterModel layout = {work, model, trips};

    layout.crew_of = NEW(&model->arena, int, problem->porter_count);
    layout.label = NEW(&model->arena, int, trips);
    layout.follows = index_new_array(&model->arena, trips * trips);
    layout.begins = index_new_array(&model->arena, problem->porter_count * trips);
    layout.ends = index_new_array(&model->arena, problem->porter_count * trips);
    int *rank = index_new_array(&model->arena, trips);

    porters_add_times(work, late_cost, model);
    for (int place = 0; place < problem->place_count; place++)
        add_room_order(work, &problem->places[place], model);
    const int highest_crew = form_crews(&layout);
    for (int at = 0; at < trips; at++) {
        layout.label[at] =
            model_add_column(model, COLUMN_REAL, 0, highest_crew, 0, "crew_of_%d", work->trips[at]);
        if (problem->tasks[work->trips[at]].minutes == 0)
            rank[at] =
                model_add_column(model, COLUMN_REAL, 0, trips, 0, "rank_%d", work->trips[at]);
    }
    for (int porter = 0; porter < problem->porter_count; porter++)
        if (layout.crew_of[porter] == porter)
            add_crew(&layout, porter);
    for (int first = 0; first < trips; first++)
        for (int second = 0; second < trips; second++)
            add_pair(&layout, first, second, rank);
    for (int at = 0; at < trips; at++) {
        add_flow(&layout, at, false);
        add_flow(&layout, at, true);
    }
    return layout;
}

const char *porters_model_obstacle(const PorterProblem *problem) {
    return porters_trip_count(problem) > WRITTEN_TRIP_LIMIT
               ? "The day has over 500 trips, and the model would have a variable for every pair "
                 "of them. Use `echoplan solve porters`."
               : NULL;
}

void porters_build_model(const PorterProblem *problem, Model *model) {
    Arena scratch = {0};
    const PorterWork work = porters_work(problem, NULL, 0, 0, &scratch);
    porters_formulate(&work, 0, model);
    arena_free(&scratch);
}

/* The position of the first of these columns that is chosen, or NONE. */
static int chosen(const int *columns, int from, int count, const double *values) {
    for (int at = from; at < count; at++)
        if (columns[at] != NONE && values[columns[at]] > 0.5)
            return at;
    return NONE;
}

bool porters_read_solution(const PorterModel *layout, const double *values, PorterPlan *plan) {
    const PorterWork *work = layout->work;
    const int trips = layout->trips;
    Arena scratch = {0};
    int *taken = NEW(&scratch, int, work->problem->porter_count), routed = 0;
    porters_copy_plan(work->problem, plan, work->begun);
    porters_read_times(work->problem, values, plan);
    for (int porter = 0; porter < work->problem->porter_count; porter++) {
        const int crew = layout->crew_of[porter];
        int at = chosen(&layout->begins[crew * trips], taken[crew], trips, values);
        taken[crew] = at == NONE ? trips : at + 1;
        for (; at != NONE; at = chosen(&layout->follows[at * trips], 0, trips, values), routed++)
            plan->porter[work->trips[at]] = porter;
    }
    arena_free(&scratch);
    return routed == trips;
}
