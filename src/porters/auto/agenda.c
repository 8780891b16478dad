#include "porters/auto/agenda.h"

#include "base/number.h"

#include <math.h>

enum { DEAREST_PRICE = 1 << 20, PIVOTS_BETWEEN_LOOKS = 100 };
/* A minute outside anyone's hours weighs as much as so many minutes of lateness. */
enum { OVERRUN_FACTOR = 300 };

static int line_count(const PorterProblem *problem) {
    return problem->porter_count + problem->place_count;
}

static void weigh_span(Agenda *agenda, int first, int last, double cost) {
    const Price price = (Price)ceil(cost * agenda->scale);
    agenda->timing.weight[first] -= price;
    agenda->timing.weight[last] += price;
}

/* Returns a price for lateness that no saving elsewhere can make up for. */
static Price set_weights(Agenda *agenda) {
    const PorterProblem *problem = agenda->problem;
    Timing *timing = &agenda->timing;
    double dearest = fmax(1e-6, fmax(problem->wait_cost, problem->empty_walk_cost));
    for (int place = 0; place < problem->place_count; place++)
        dearest = fmax(dearest, problem->places[place].idle_cost);
    agenda->scale = DEAREST_PRICE / dearest;
    for (int at = 0; at < problem->patient_count; at++) {
        const Inpatient *patient = &problem->patients[at];
        if (!patient->steps)
            continue;
        weigh_span(agenda, patient->first, patient->last, porters_wait_price(problem, patient));
        /* Other things being equal, sooner is better. */
        timing->weight[patient->last]++;
        timing->weight[timing->origin]--;
    }
    for (int place = 0; place < problem->place_count; place++) {
        const int head = agenda_head(agenda, agenda_room_line(agenda, place));
        if (problem->places[place].treatment_count)
            weigh_span(agenda, head, head + 1, problem->places[place].idle_cost);
    }
    Price late = 20L * DEAREST_PRICE;
    for (int event = 0; event < timing->origin; event++)
        late += timing->weight[event] > 0 ? timing->weight[event] : 0;
    return late;
}

static void require_from(Timing *timing, int event, int time) {
    timing_require(timing, timing->origin, event, time, PRICE_FORBIDDEN);
}

static void require_by(Timing *timing, int event, int time, Price price) {
    timing_require(timing, event, timing->origin, -time, price);
}

static void require_journey(Agenda *agenda, const Inpatient *patient, Price late) {
    const PorterWork *work = agenda->work;
    const PorterTask *tasks = agenda->problem->tasks;
    Timing *timing = &agenda->timing;
    for (int task = patient->first; task <= patient->last; task++) {
        const bool pinned = work_pinned_start(work, task) != NONE;
        if (pinned || task <= patient->first + 1 || work->now > 0)
            require_from(timing, task, work->earliest[task]);
        if (pinned || task == patient->last)
            require_by(timing, task, work->latest[task], OVERRUN_FACTOR * late);
        if (task < patient->last)
            timing_require(timing, task, task + 1, tasks[task].minutes,
                           tasks[task].is_trip ? late : PRICE_FORBIDDEN);
        if (task + 2 <= patient->last)
            timing_require(timing, task, task + 2, porters_least_gap(agenda->problem, task),
                           PRICE_FORBIDDEN);
    }
}

static void require_lines(Agenda *agenda, Price overrun) {
    const PorterProblem *problem = agenda->problem;
    for (int porter = 0; porter < problem->porter_count; porter++) {
        require_from(&agenda->timing, agenda_head(agenda, porter), 0);
        require_by(&agenda->timing, agenda_head(agenda, porter) + 1, problem->porters[porter].until,
                   overrun);
    }
    for (int place = 0; place < problem->place_count; place++) {
        const int head = agenda_head(agenda, agenda_room_line(agenda, place)),
                  free = agenda->work->room_free[place];
        if (free != NONE) {
            require_from(&agenda->timing, head, free);
            require_by(&agenda->timing, head, free, PRICE_FORBIDDEN);
        }
    }
}

Agenda agenda_new(const PorterWork *work, Job *job, Arena *arena) {
    const PorterProblem *problem = work->problem;
    const int events = problem->task_count + 2 * line_count(problem);
    Agenda agenda = {.work = work,
                     .problem = problem,
                     .job = job,
                     .timing = timing_new(events, arena),
                     .links = NEW(arena, AgendaLink, events),
                     .saved_links = NEW(arena, AgendaLink, events),
                     .changed = NEW(arena, int, events),
                     .is_changed = NEW(arena, bool, events)};
    const Price late = set_weights(&agenda);
    agenda.late_cost = (double)late / agenda.scale;
    for (int patient = 0; patient < problem->patient_count; patient++)
        require_journey(&agenda, &problem->patients[patient], late);
    require_lines(&agenda, OVERRUN_FACTOR * late);
    return agenda;
}

static void note_change(Agenda *agenda, int event) {
    if (!agenda->is_changed[event]) {
        agenda->is_changed[event] = true;
        agenda->changed[agenda->change_count++] = event;
    }
}

static void join(Agenda *agenda, int first, int second) {
    agenda->links[first].next = second;
    agenda->links[second].previous = first;
    note_change(agenda, first);
}

void agenda_remove(Agenda *agenda, int task) {
    AgendaLink *link = &agenda->links[task];
    join(agenda, link->previous, link->next);
    join(agenda, task, task);
    link->line = NONE;
}

void agenda_insert(Agenda *agenda, int task, int after) {
    agenda->links[task].line = agenda->links[after].line;
    join(agenda, task, agenda->links[after].next);
    join(agenda, after, task);
}

int agenda_route_gap(const Agenda *agenda, int porter, int from, int to) {
    if (!agenda_is_task(agenda, from))
        return agenda_is_task(agenda, to) ? work_first_pickup(agenda->work, porter, to) : 0;
    if (!agenda_is_task(agenda, to))
        return agenda->problem->porters[porter].until -
               work_last_pickup(agenda->work, porter, from);
    return agenda->problem->tasks[from].minutes + agenda_walk(agenda, porter, from, to);
}

static void update_link(Agenda *agenda, int event) {
    AgendaLink *link = &agenda->links[event];
    int walk = 0, gap = 0;
    if (link->line >= agenda->problem->porter_count) {
        gap = agenda_is_task(agenda, event) ? agenda->problem->tasks[event].holds : 0;
    } else if (link->line != NONE) {
        walk = agenda_walk(agenda, link->line, event, link->next);
        gap = agenda_route_gap(agenda, link->line, event, link->next);
    }
    agenda->walk += walk - link->walk;
    link->walk = walk;
    timing_link(&agenda->timing, event, link->next, gap);
}

static int take_change(Agenda *agenda) {
    const int event = agenda->changed[--agenda->change_count];
    agenda->is_changed[event] = false;
    return event;
}

bool agenda_retime(Agenda *agenda, double cost_limit) {
    while (agenda->change_count)
        update_link(agenda, take_change(agenda));
    const double limit =
        (cost_limit - agenda->problem->empty_walk_cost * agenda->walk) * agenda->scale;
    TimingOutcome outcome;
    do
        outcome = timing_solve(&agenda->timing, limit, PIVOTS_BETWEEN_LOOKS);
    while (outcome == TIMING_UNFINISHED && !job_should_stop(agenda->job));
    return outcome == TIMING_BEST;
}

double agenda_cost(const Agenda *agenda) {
    return agenda->timing.cost / agenda->scale + agenda->problem->empty_walk_cost * agenda->walk;
}

static void empty_lines(Agenda *agenda) {
    agenda->walk = 0;
    ZERO(agenda->timing.time, agenda->timing.origin);
    for (int task = 0; task < agenda->problem->task_count; task++)
        agenda->links[task] = (AgendaLink){NONE, task, task};
    for (int line = 0; line < line_count(agenda->problem); line++) {
        const int head = agenda_head(agenda, line);
        agenda->links[head] = agenda->links[head + 1] = (AgendaLink){line, head + 1, head};
        note_change(agenda, head);
    }
}

bool agenda_load(Agenda *agenda, const PorterPlan *plan, bool with_routes) {
    const PorterProblem *problem = agenda->problem;
    Arena scratch = {0};
    const RankedTask *order = porters_time_order(problem, plan, &scratch);
    empty_lines(agenda);
    for (int at = 0; at < problem->task_count; at++) {
        const int task = order[at].task;
        const PorterTask *what = &problem->tasks[task];
        const int line = what->is_trip ? plan->porter[task] : agenda_room_line(agenda, what->to);
        agenda->timing.time[task] = plan->start[task];
        if (work_is_open(agenda->work, task) && (with_routes || !what->is_trip))
            agenda_insert(agenda, task, agenda->links[agenda_head(agenda, line) + 1].previous);
    }
    arena_free(&scratch);
    timing_start(&agenda->timing);
    const bool timed = agenda_retime(agenda, INFINITY);
    agenda_save(agenda);
    return timed;
}

void agenda_read(const Agenda *agenda, PorterPlan *plan) {
    COPY(plan->start, agenda->timing.time, agenda->problem->task_count);
    COPY(plan->porter, agenda->work->begun->porter, agenda->problem->task_count);
    for (int at = 0; at < agenda->work->trip_count; at++)
        plan->porter[agenda->work->trips[at]] = agenda->links[agenda->work->trips[at]].line;
}

void agenda_save(Agenda *agenda) {
    timing_save(&agenda->timing);
    COPY(agenda->saved_links, agenda->links, agenda->timing.origin);
    agenda->saved_walk = agenda->walk;
}

void agenda_restore(Agenda *agenda) {
    while (agenda->change_count)
        take_change(agenda);
    timing_restore(&agenda->timing);
    COPY(agenda->links, agenda->saved_links, agenda->timing.origin);
    agenda->walk = agenda->saved_walk;
}
