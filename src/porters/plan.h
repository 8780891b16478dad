/* A porter day's plan: when each task starts, and who takes each trip. */
#pragma once

#include "porters/problem.h"
#include "solve/findings.h"

/* Both per task, and NONE where it is not planned. Only trips have a porter. */
typedef struct {
    int *start;
    int *porter;
} PorterPlan;

/* Nothing is planned. */
PorterPlan *porters_new_plan(const PorterProblem *problem, Arena *arena);
void porters_copy_plan(const PorterProblem *problem, PorterPlan *to, const PorterPlan *from);
void porters_read_plan(const PorterProblem *problem, const Dataset *data, PorterPlan *plan,
                       Findings *findings);
void porters_write_plan(const PorterProblem *problem, const PorterPlan *plan, Dataset *data);

static inline int porters_end(const PorterProblem *problem, const PorterPlan *plan, int task) {
    return plan->start[task] + problem->tasks[task].minutes;
}

/* When the treatment's room is ready for the next. */
static inline int porters_room_ready(const PorterProblem *problem, const PorterPlan *plan,
                                     int task) {
    return plan->start[task] + problem->tasks[task].holds;
}

/* Every task by its start; a trip that takes no time comes before others that start with it. */
RankedTask *porters_time_order(const PorterProblem *problem, const PorterPlan *plan, Arena *arena);
/* The minutes by which this trip reaches its treatment late. */
int porters_lateness(const PorterProblem *problem, const PorterPlan *plan, int trip);

/* One porter's trips or one room's treatments, earliest first. */
typedef struct {
    int *tasks, count;
    int busy; /* minutes with a patient */
    int lost; /* minutes walked empty, or idle */
} TaskList;

/* A plan's sums. */
typedef struct {
    TaskList *routes; /* per porter */
    TaskList *rooms;  /* per place */
    int *waits;       /* per patient */
    int waiting, idle, empty, late, late_patients;
    double cost;
} PorterTotals;

PorterTotals porters_totals(const PorterProblem *problem, const PorterPlan *plan, Arena *arena);
/* Where the porter is before the trip at this position of their route, or after all of them. */
int porters_place_before(const PorterProblem *problem, const TaskList *route, int porter,
                         int position);
/* The empty walk from there: to that trip, or home. */
int porters_walk_before(const PorterProblem *problem, const TaskList *route, int porter,
                        int position);
