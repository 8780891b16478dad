/* The default method's state: the order of tasks in each room and on each porter's route, and the
 * cheapest times for those orders. Lateness and overrun hours are allowed, at a high price.
 *
 * Routes and rooms are both lines: lists of tasks between a head and a tail. Tasks, heads and tails
 * are the events of one Timing. A trip that is on no route is timed as if a porter stood ready. */
#pragma once

#include "porters/auto/timing.h"
#include "porters/work.h"

typedef struct {
    int line; /* NONE if on none */
    int next, previous;
    int walk; /* minutes walked empty to the next, as last timed */
} AgendaLink;

typedef struct {
    const PorterWork *work;
    const PorterProblem *problem;
    Job *job; /* may be NULL */
    Timing timing;
    double late_cost; /* of a minute, here: more than anything else can save */
    double scale;     /* from costs to prices */
    AgendaLink *links, *saved_links;
    int walk, saved_walk;
    int *changed, change_count; /* events whose next has changed since the last timing */
    bool *is_changed;
} Agenda;

/* The porters' lines come first, numbered as they are. */
static inline int agenda_room_line(const Agenda *agenda, int place) {
    return agenda->problem->porter_count + place;
}

static inline int agenda_head(const Agenda *agenda, int line) {
    return agenda->problem->task_count + 2 * line;
}

static inline bool agenda_is_task(const Agenda *agenda, int event) {
    return event < agenda->problem->task_count;
}

/* Minutes that the porter walks between two events of their route. */
static inline int agenda_walk(const Agenda *agenda, int porter, int from, int to) {
    const PorterProblem *problem = agenda->problem;
    return porters_walk(
        problem,
        agenda_is_task(agenda, from) ? problem->tasks[from].to : agenda->work->starts[porter].place,
        agenda_is_task(agenda, to) ? problem->tasks[to].from : problem->porters[porter].depot);
}

/* The least time from one event of a route to the next. */
int agenda_route_gap(const Agenda *agenda, int porter, int from, int to);

Agenda agenda_new(const PorterWork *work, Job *job, Arena *arena);
/* Takes the orders of a complete plan, or only those of its rooms. False if the job is stopped. */
bool agenda_load(Agenda *agenda, const PorterPlan *plan, bool with_routes);
void agenda_read(const Agenda *agenda, PorterPlan *plan);

void agenda_remove(Agenda *agenda, int task);
void agenda_insert(Agenda *agenda, int task, int after);
/* Finds the best times. False if they cost more than the limit, there are none, or the job is
 * stopped; the agenda must then be restored or loaded. */
bool agenda_retime(Agenda *agenda, double cost_limit);
/* As last timed. It differs from the checker's cost by a constant, unless someone is late. */
double agenda_cost(const Agenda *agenda);

void agenda_save(Agenda *agenda);
void agenda_restore(Agenda *agenda);
