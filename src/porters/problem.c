#include "porters/problem.h"

#include "base/number.h"

#include <math.h>

static void read_places(PorterProblem *problem, const Rows *rows, Arena *arena) {
    const char **names = rows_names(rows, arena);
    problem->place_count = rows->count;
    problem->place_index = index_of_names(names, rows->count, arena);
    problem->places = NEW(arena, SitePlace, rows->count);
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        problem->places[at] = (SitePlace){.name = names[at],
                                          .kind = (PlaceKind)record_int(row, "kind"),
                                          .mapped = record_has(row, "x"),
                                          .x = record_number(row, "x"),
                                          .y = record_number(row, "y"),
                                          .idle_cost = record_number(row, "idle_cost"),
                                          .turnaround = record_int(row, "turnaround_minutes")};
    }
}

static int16_t walking_minutes(double metres, double kmh) {
    /* 350 m at 4.2 km/h is 5 minutes, though not in binary. */
    const double rounding = 1e-9;
    return (int16_t)fmin(PORTERS_HORIZON, ceil(metres * 60 / (1000 * kmh) - rounding));
}

static void estimate_ways(PorterProblem *problem, const Record *settings, Arena *arena) {
    const double loaded = record_number(settings, "loaded_speed_kmh"),
                 empty = record_number(settings, "empty_speed_kmh");
    problem->ways = NEW(arena, Way, problem->place_count * problem->place_count);
    for (int from = 0; from < problem->place_count; from++) {
        for (int to = 0; to < problem->place_count; to++) {
            const SitePlace *a = &problem->places[from], *b = &problem->places[to];
            const double metres = fabs(a->x - b->x) + fabs(a->y - b->y);
            if (from == to || (a->mapped && b->mapped))
                *porters_way(problem, from, to) =
                    (Way){walking_minutes(metres, loaded), walking_minutes(metres, empty), true};
        }
    }
}

static void measure_ways(PorterProblem *problem, const Rows *rows, const char *start,
                         const char *end) {
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        const int from = record_lookup(row, start, &problem->place_index),
                  to = record_lookup(row, end, &problem->place_index);
        if (from != to)
            *porters_way(problem, from, to) =
                (Way){(int16_t)record_int(row, "loaded_minutes"),
                      (int16_t)record_int(row, "empty_minutes"), true};
    }
}

static void read_porters(PorterProblem *problem, const Dataset *data, Arena *arena) {
    const Rows *rows = dataset_rows(data, "porters"),
               *absences = dataset_rows(data, "porter_absences");
    const char **names = rows_names(rows, arena);
    problem->porter_count = rows->count;
    problem->porter_index = index_of_names(names, rows->count, arena);
    problem->porters = NEW(arena, Porter, rows->count);
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        problem->porters[at] = (Porter){.name = names[at],
                                        .depot = record_lookup(row, "depot", &problem->place_index),
                                        .from = record_int(row, "from"),
                                        .until = record_int(row, "until"),
                                        .absent_from = PORTERS_HORIZON + 1};
    }
    for (int at = 0; at < absences->count; at++)
        problem->porters[record_lookup(&absences->items[at], "porter", &problem->porter_index)]
            .absent_from = record_int(&absences->items[at], "from");
}

static void read_patients(PorterProblem *problem, const Rows *rows, Arena *arena) {
    const char **names = rows_names(rows, arena);
    problem->patient_count = rows->count;
    problem->patient_index = index_of_names(names, rows->count, arena);
    problem->patients = NEW(arena, Inpatient, rows->count);
    for (int at = 0; at < rows->count; at++) {
        const Record *row = &rows->items[at];
        problem->patients[at] =
            (Inpatient){names[at], record_lookup(row, "ward", &problem->place_index),
                        record_int(row, "from"), record_int(row, "until"), .last = NONE};
    }
}

static void add_trip(PorterProblem *problem, int patient, int to) {
    Inpatient *who = &problem->patients[patient];
    const int from = who->steps ? problem->tasks[problem->task_count - 1].to : who->ward;
    who->first = who->steps ? who->first : problem->task_count;
    who->last = problem->task_count++;
    problem->tasks[who->last] = (PorterTask){.is_trip = true,
                                             .patient = patient,
                                             .number = who->steps + 1,
                                             .from = from,
                                             .to = to,
                                             .minutes = porters_way(problem, from, to)->loaded,
                                             .fixed_start = NONE};
}

static void add_treatment(PorterProblem *problem, int patient, const Record *row, Arena *arena) {
    const int room = record_lookup(row, "room", &problem->place_index);
    add_trip(problem, patient, room);
    *APPEND(arena, problem->places[room].treatments, problem->places[room].treatment_count) =
        problem->task_count;
    problem->tasks[problem->task_count++] =
        (PorterTask){.is_trip = false,
                     .holds = record_int(row, "minutes") + problem->places[room].turnaround,
                     .patient = patient,
                     .number = record_int(row, "step"),
                     .from = room,
                     .to = room,
                     .minutes = record_int(row, "minutes"),
                     .fixed_start = record_int_or(row, "fixed_start", NONE)};
    problem->patients[patient].steps++;
}

static void read_journeys(PorterProblem *problem, const Rows *rows, Arena *arena) {
    const int stride = PORTERS_STEP_LIMIT + 1;
    RankedTask *order = NEW(arena, RankedTask, rows->count);
    for (int at = 0; at < rows->count; at++)
        order[at] = (RankedTask){
            record_lookup(&rows->items[at], "patient", &problem->patient_index) * stride +
                record_int(&rows->items[at], "step"),
            at};
    porters_rank(order, rows->count);
    problem->tasks = NEW(arena, PorterTask, 2 * rows->count + problem->patient_count);
    for (int at = 0; at < rows->count; at++) {
        const int patient = order[at].key / stride;
        add_treatment(problem, patient, &rows->items[order[at].task], arena);
        if (at + 1 == rows->count || order[at + 1].key / stride != patient)
            add_trip(problem, patient, problem->patients[patient].ward);
    }
}

PorterProblem *porters_read_problem(const Dataset *data, Arena *arena, Error *error) {
    static const TableLimit limits[] = {
        {"places", 2000}, {"porters", 1000}, {"inpatients", 4000}, {"treatments", 16000}, {0}};
    if (!dataset_within(data, limits, error))
        return NULL;
    PorterProblem *problem = NEW(arena, PorterProblem, 1);
    problem->wait_cost = record_number(&data->settings, "wait_cost");
    problem->empty_walk_cost = record_number(&data->settings, "empty_walk_cost");
    problem->late_cost = record_number(&data->settings, "late_cost");
    read_places(problem, dataset_rows(data, "places"), arena);
    estimate_ways(problem, &data->settings, arena);
    /* The ways back come first, so that a row of their own replaces them. */
    measure_ways(problem, dataset_rows(data, "travel"), "to", "from");
    measure_ways(problem, dataset_rows(data, "travel"), "from", "to");
    read_porters(problem, data, arena);
    read_patients(problem, dataset_rows(data, "inpatients"), arena);
    read_journeys(problem, dataset_rows(data, "treatments"), arena);
    return problem;
}

int porters_minutes_between(const PorterProblem *problem, int first, int end) {
    int minutes = 0;
    for (int task = first; task < end; task++)
        minutes += problem->tasks[task].minutes;
    return minutes;
}

Label porters_task_label(const PorterProblem *problem, int task) {
    const PorterTask *what = &problem->tasks[task];
    const char *patient = problem->patients[what->patient].name,
               *to = problem->places[what->to].name;
    return what->is_trip ? label_format("%s's trip from %s to %s", patient,
                                        problem->places[what->from].name, to)
                         : label_format("%s's step %d in %s", patient, what->number, to);
}

static int by_key(const void *a, const void *b) {
    const RankedTask *left = a, *right = b;
    return left->key != right->key ? COMPARE(left->key, right->key)
                                   : COMPARE(left->task, right->task);
}

void porters_rank(RankedTask *tasks, int count) {
    SORT(tasks, count, by_key);
}
