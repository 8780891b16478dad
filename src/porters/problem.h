/* A porter day to be planned: the site, the porters, and each patient's journey as a row of tasks.
 */
#pragma once

#include "data/dataset.h"
#include "porters/tables.h"

typedef enum { PLACE_WARD, PLACE_ROOM, PLACE_DEPOT } PlaceKind;

typedef struct {
    const char *name;
    PlaceKind kind;
    bool mapped; /* it has coordinates */
    double x, y;
    double idle_cost;
    int turnaround; /* minutes from one treatment's end to the next one's start, at least */
    int *treatments, treatment_count;
} SitePlace;

typedef struct {
    const char *name;
    int depot;
    int from, until;
    int absent_from; /* no trip starts then or later; past the horizon if they are not absent */
} Porter;

/* A journey alternates trips and treatments, from the trip `first` to the trip `last`. */
typedef struct {
    const char *name;
    int ward;
    int from, until;
    int steps;
    int first, last; /* `last` is below `first` if there are no treatments */
} Inpatient;

/* A trip or a treatment. The tasks next to it in the array come before and after it. */
typedef struct {
    bool is_trip;
    int patient;
    int number;   /* the leg or step */
    int from, to; /* places; both are a treatment's room */
    int minutes;
    int holds;       /* a treatment's room: its minutes and the turnaround */
    int fixed_start; /* or NONE */
} PorterTask;

typedef struct {
    int16_t loaded, empty;
    bool known; /* otherwise both are 0, and the data is refused */
} Way;

typedef struct {
    SitePlace *places;
    Porter *porters;
    Inpatient *patients;
    PorterTask *tasks;
    int place_count, porter_count, patient_count, task_count;
    Index place_index, porter_index, patient_index;
    Way *ways;
    double wait_cost, empty_walk_cost, late_cost;
} PorterProblem;

/* NULL if the data is beyond the planner's limits. */
PorterProblem *porters_read_problem(const Dataset *data, Arena *arena, Error *error);

static inline Way *porters_way(const PorterProblem *problem, int from, int to) {
    return &problem->ways[from * problem->place_count + to];
}

/* Minutes without a patient. */
static inline int porters_walk(const PorterProblem *problem, int from, int to) {
    return porters_way(problem, from, to)->empty;
}

static inline const Inpatient *porters_patient_of(const PorterProblem *problem, int task) {
    return &problem->patients[problem->tasks[task].patient];
}

/* At most: a patient without treatments has none. */
static inline int porters_trip_count(const PorterProblem *problem) {
    return (problem->task_count + problem->patient_count) / 2;
}

/* The cost of one more minute of this patient's waiting. */
static inline double porters_wait_price(const PorterProblem *problem, const Inpatient *patient) {
    return problem->wait_cost / patient->steps;
}

/* From this task's start to that of the next of its kind. Even a patient who is late takes their
 * trips in order, and their treatments leave time for the way. */
static inline int porters_least_gap(const PorterProblem *problem, int task) {
    const PorterTask *what = &problem->tasks[task];
    return what->minutes + (what->is_trip ? 0 : what[1].minutes);
}

/* The minutes of the tasks from `first` up to, but not including, `end`. */
int porters_minutes_between(const PorterProblem *problem, int first, int end);
/* "Ada's step 2 in CT", "Ada's trip from Ward 1 to CT" */
Label porters_task_label(const PorterProblem *problem, int task);

/* For putting tasks in order. */
typedef struct {
    int key, task;
} RankedTask;

/* By rising key, then by task. */
void porters_rank(RankedTask *tasks, int count);
