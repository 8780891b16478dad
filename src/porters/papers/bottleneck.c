/* The shifting bottleneck procedure, with the paper's changes: the bottleneck is drawn, and
 * Schrage's rule looks at waiting. */
#include "porters/papers/schedule.h"

#include "base/number.h"
#include "porters/papers/roulette.h"

#include <math.h>

/* Arrays are per task, but for the last two. */
typedef struct {
    Scheduler *scheduler;
    int *head;     /* the soonest start */
    int *tail;     /* the longest path from its end */
    int *blockers; /* treatments that must be placed before it */
    int *queue, *sequence;
} Graph;

static int minutes_of(const Graph *graph, int task) {
    return graph->scheduler->problem->tasks[task].minutes;
}

static int holds(const Graph *graph, int task) {
    return graph->scheduler->problem->tasks[task].holds;
}

static void reach(Graph *graph, int task, int time, int *count) {
    if (task == NONE)
        return;
    graph->head[task] = int_max(graph->head[task], time);
    if (--graph->blockers[task] == 0)
        graph->queue[(*count)++] = task;
}

/* Two longest-path passes over the patients' orders and those of the rooms sequenced so far. */
static void find_heads_and_tails(Graph *graph) {
    const Scheduler *scheduler = graph->scheduler;
    const PorterWork *work = scheduler->work;
    int count = 0;
    for (int at = 0; at < work->treatment_count; at++) {
        const int task = work->treatments[at], before = scheduler_step(scheduler, task, -1);
        graph->head[task] = int_max(scheduler->release[task], scheduler->held_until[task]);
        graph->blockers[task] =
            (before != NONE && work_is_open(work, before)) + (scheduler->previous[task] != NONE);
        if (graph->blockers[task] == 0)
            graph->queue[count++] = task;
    }
    for (int at = 0; at < count; at++) {
        const int task = graph->queue[at];
        reach(graph, scheduler_step(scheduler, task, 1), graph->head[task] + scheduler->lag[task],
              &count);
        reach(graph, scheduler->next[task], graph->head[task] + holds(graph, task), &count);
    }
    while (count--) {
        const int task = graph->queue[count], step = scheduler_step(scheduler, task, 1),
                  next = scheduler->next[task];
        graph->tail[task] = scheduler->lag[task] - minutes_of(graph, task) +
                            (step == NONE ? 0 : minutes_of(graph, step) + graph->tail[step]);
        if (next != NONE)
            graph->tail[task] = int_max(graph->tail[task], holds(graph, next) + graph->tail[next]);
    }
}

/* True wherever a path leads from a to b, so an order that respects this closes no circle. */
static bool precedes(const Graph *graph, int a, int b) {
    return graph->head[a] + minutes_of(graph, a) <= graph->head[b] &&
           graph->tail[a] >= graph->tail[b] + minutes_of(graph, b);
}

/* Among those that can start soonest, the one that adds least waiting; ties are drawn in favour of
 * long tails. A treatment that would otherwise miss its latest start goes first. */
static int choose_next(const Graph *graph, const int *open, int count, int time) {
    const Scheduler *scheduler = graph->scheduler;
    int start = INT_MAX, urgent = NONE, chosen = 0;
    for (int at = 0; at < count; at++) {
        if (graph->blockers[open[at]])
            continue;
        start = int_min(start, int_max(time, graph->head[open[at]]));
        urgent =
            urgent == NONE || scheduler->due[open[at]] < scheduler->due[open[urgent]] ? at : urgent;
    }
    double least = INFINITY, total = 0;
    for (int at = 0; at < count; at++) {
        const int task = open[at];
        if (graph->blockers[task] || graph->head[task] > start)
            continue;
        const bool in_bed = scheduler_step(scheduler, task, -1) == NONE;
        const double waiting =
            in_bed ? 0
                   : porters_wait_price(scheduler->problem,
                                        porters_patient_of(scheduler->problem, task)) *
                         (start - graph->head[task]);
        total = waiting < least ? 0 : total;
        least = fmin(least, waiting);
        if (waiting == least && roulette_takes(scheduler->random, &total, 1 + graph->tail[task]))
            chosen = at;
    }
    return urgent != NONE && start + holds(graph, open[chosen]) > scheduler->due[open[urgent]]
               ? urgent
               : chosen;
}

typedef struct {
    int count, makespan;
} Sequenced;

/* Schrage's rule for one room. Leaves the order in graph->sequence; that is cut short if the job is
 * stopped. */
static Sequenced sequence_room(Graph *graph, const SitePlace *room) {
    Job *job = graph->scheduler->job;
    int *tasks = graph->sequence, count = 0;
    for (int at = 0; at < room->treatment_count; at++)
        if (work_is_open(graph->scheduler->work, room->treatments[at]))
            tasks[count++] = room->treatments[at];
    for (int at = 0; at < count && (at % 64 < 63 || !job_should_stop(job)); at++) {
        graph->blockers[tasks[at]] = 0;
        for (int other = 0; other < count; other++)
            graph->blockers[tasks[at]] += precedes(graph, tasks[other], tasks[at]);
    }
    Sequenced done = {0};
    for (int time = 0; done.count < count && (done.count % 64 || !job_should_stop(job));
         done.count++) {
        const int at =
                      done.count + choose_next(graph, tasks + done.count, count - done.count, time),
                  task = tasks[at];
        SWAP(int, tasks[at], tasks[done.count]);
        time = int_max(time, graph->head[task]) + holds(graph, task);
        done.makespan = int_max(done.makespan, time + graph->tail[task]);
        for (int later = done.count + 1; later < count; later++)
            graph->blockers[tasks[later]] -= precedes(graph, task, tasks[later]);
    }
    return done;
}

static void release_room(Scheduler *scheduler, const SitePlace *room) {
    for (int at = 0; at < room->treatment_count; at++)
        scheduler->next[room->treatments[at]] = scheduler->previous[room->treatments[at]] = NONE;
}

static void resequence(Graph *graph, const SitePlace *room) {
    Scheduler *scheduler = graph->scheduler;
    release_room(scheduler, room);
    find_heads_and_tails(graph);
    for (int at = sequence_room(graph, room).count - 1; at > 0; at--) {
        scheduler->next[graph->sequence[at - 1]] = graph->sequence[at];
        scheduler->previous[graph->sequence[at]] = graph->sequence[at - 1];
    }
}

static int draw_bottleneck(Graph *graph, const int *rooms, int count) {
    int drawn = 0;
    double total = 0;
    find_heads_and_tails(graph);
    for (int at = 0; at < count; at++)
        if (roulette_takes(
                graph->scheduler->random, &total,
                sequence_room(graph, &graph->scheduler->problem->places[rooms[at]]).makespan))
            drawn = at;
    return drawn;
}

bool schedule_by_bottlenecks(Scheduler *scheduler, PorterPlan *schedule) {
    const PorterProblem *problem = scheduler->problem;
    const int tasks = problem->task_count;
    Arena scratch = {0};
    Graph graph = {.scheduler = scheduler,
                   .head = NEW(&scratch, int, tasks),
                   .tail = NEW(&scratch, int, tasks),
                   .blockers = NEW(&scratch, int, tasks),
                   .queue = NEW(&scratch, int, tasks),
                   .sequence = NEW(&scratch, int, tasks)};
    int *rooms = NEW(&scratch, int, problem->place_count), count = 0;
    for (int place = 0; place < problem->place_count; place++) {
        release_room(scheduler, &problem->places[place]);
        if (problem->places[place].treatment_count)
            rooms[count++] = place;
    }
    for (int critical = 0; critical < count && !job_should_stop(scheduler->job); critical++) {
        const int drawn = critical + draw_bottleneck(&graph, rooms + critical, count - critical);
        SWAP(int, rooms[drawn], rooms[critical]);
        resequence(&graph, &problem->places[rooms[critical]]);
        for (int at = 0; at < critical && !job_should_stop(scheduler->job); at++)
            resequence(&graph, &problem->places[rooms[at]]);
    }
    find_heads_and_tails(&graph);
    porters_copy_plan(problem, schedule, scheduler->work->begun);
    for (int at = 0; at < scheduler->work->treatment_count; at++)
        schedule->start[scheduler->work->treatments[at]] =
            graph.head[scheduler->work->treatments[at]];
    arena_free(&scratch);
    return !job_should_stop(scheduler->job);
}
