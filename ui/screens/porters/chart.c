/* The porter day on a time axis. */
#include "screens/porters/porters.h"

#include "base/number.h"

static const char *porter_name(const PorterProblem *problem, const PorterPlan *plan, int task) {
    return plan->porter[task] == NONE ? "" : problem->porters[plan->porter[task]].name;
}

/* By names, since patients and porters may have come and gone. */
static void note_moves(const PortersFrame *frame, const Inpatient *patient) {
    const PorterProblem *old = frame->chart.before->problem;
    const PorterPlan *old_plan = frame->chart.before->plan;
    const int twin = index_get(&old->patient_index, patient->name);
    if (twin == NONE || old->patients[twin].steps != patient->steps)
        return;
    for (int task = patient->first, was = old->patients[twin].first; task <= patient->last;
         task++, was++)
        frame->chart.items[task].moved =
            old_plan->start[was] != NONE &&
            (old_plan->start[was] != frame->plan->start[task] ||
             !text_equal(porter_name(old, old_plan, was),
                         porter_name(frame->problem, frame->plan, task)));
}

static void add_task(const PortersFrame *frame, int task, const char *name) {
    const DayChart *chart = &frame->chart;
    const PorterTask *what = &frame->problem->tasks[task];
    const int start = frame->plan->start[task];
    if (start == NONE)
        return;
    /* The marks of lateness cover a treatment's first minutes, so its block begins after them. */
    const int late = what->is_trip ? 0 : porters_lateness(frame->problem, frame->plan, task - 1);
    const char *mark = day_chart_mark(chart, task);
    const Colour colour =
        what->is_trip ? porter_colour(frame->plan->porter[task]) : TREATMENT_COLOUR;
    const Label note = what->is_trip ? label_format("%s", frame->problem->places[what->to].name)
                                     : label_duration(what->minutes);
    day_chart_add_block(
        chart, (GanttBlock){start + int_min(late, what->minutes - 1), start + what->minutes, name,
                            what->is_trip ? BLOCK_ARROW : BLOCK_SOLID,
                            day_chart_is_at_fault(chart, task) ? COLOUR_BAD : colour, task,
                            note.text, !mark && what->fixed_start != NONE ? "*" : mark});
}

static void add_lateness(const PortersFrame *frame, int trip) {
    const int late = porters_lateness(frame->problem, frame->plan, trip),
              arrival = porters_end(frame->problem, frame->plan, trip);
    day_chart_add_block(&frame->chart,
                        (GanttBlock){arrival - late, arrival, "", BLOCK_ALERT, COLOUR_BAD, trip});
}

static void add_room(PortersFrame *frame, int place) {
    const PorterProblem *problem = frame->problem;
    const TaskList *room = &frame->totals.rooms[place];
    day_chart_add_row(&frame->chart, (DayRow){PORTERS_ROOMS, place}, problem->places[place].name,
                      COLOUR_NONE, "Rooms");
    for (int at = 0; at < room->count; at++) {
        const int end = porters_end(problem, frame->plan, room->tasks[at]);
        day_chart_add_block(&frame->chart,
                            (GanttBlock){end, end + problem->places[place].turnaround, "",
                                         BLOCK_SHADE, .id = NONE});
        add_task(frame, room->tasks[at], porters_patient_of(problem, room->tasks[at])->name);
        add_lateness(frame, room->tasks[at] - 1);
    }
}

/* From the first task to the last; the porters' hours while there is no plan. */
static DayHours busy_hours(const PortersFrame *frame) {
    DayHours hours = {PORTERS_HORIZON, 0};
    for (int task = 0; task < frame->problem->task_count; task++)
        if (frame->plan->start[task] != NONE)
            hours =
                (DayHours){int_min(hours.from, frame->plan->start[task]),
                           int_max(hours.until, porters_end(frame->problem, frame->plan, task))};
    return hours.from < hours.until ? hours : frame->chart.screen->hours;
}

static void add_porter(PortersFrame *frame, int porter, DayHours busy) {
    const PorterProblem *problem = frame->problem;
    const Porter *who = &problem->porters[porter];
    const TaskList *route = &frame->totals.routes[porter];
    const Itinerary *round = &frame->rounds[porter];
    const int back = round->count > 0 ? round->legs[round->count - 1].end : 0;
    day_chart_add_row(&frame->chart, (DayRow){PORTERS_PORTERS, porter}, who->name,
                      porter_colour(porter), "Porters");
    day_chart_add_block(&frame->chart,
                        (GanttBlock){int_max(int_max(busy.from, back), who->absent_from),
                                     busy.until, "absent", BLOCK_SHADE, .id = NONE});
    for (int at = 0; at < round->count; at++) {
        const RouteLeg *leg = &round->legs[at];
        if (leg->task == NONE)
            day_chart_add_block(&frame->chart, (GanttBlock){leg->start, leg->end, "", BLOCK_LINE,
                                                            porter_colour(porter), NONE});
    }
    for (int at = 0; at < route->count; at++) {
        add_task(frame, route->tasks[at], porters_patient_of(problem, route->tasks[at])->name);
        add_lateness(frame, route->tasks[at]);
    }
}

static void add_patient(PortersFrame *frame, int number) {
    const PorterProblem *problem = frame->problem;
    const Inpatient *patient = &problem->patients[number];
    const int *start = frame->plan->start;
    day_chart_add_row(&frame->chart, (DayRow){PORTERS_PATIENTS, number, true}, patient->name,
                      COLOUR_NONE, "Patients");
    for (int task = patient->first + 1; task <= patient->last; task++)
        if (start[task - 1] != NONE)
            day_chart_add_block(&frame->chart,
                                (GanttBlock){porters_end(problem, frame->plan, task - 1),
                                             start[task], "", BLOCK_DOTS, COLOUR_WARNING, task});
    for (int task = patient->first; task <= patient->last; task++)
        add_task(frame, task,
                 problem->tasks[task].is_trip ? porter_name(problem, frame->plan, task)
                                              : problem->places[problem->tasks[task].to].name);
    for (int trip = patient->first; trip < patient->last; trip += 2)
        add_lateness(frame, trip);
}

void porters_fill_chart(PortersFrame *frame) {
    const PorterProblem *problem = frame->problem;
    const DayChart *chart = &frame->chart;
    const DayHours busy = busy_hours(frame);
    for (int task = 0; task < problem->task_count; task++)
        chart->items[task].patient = problem->tasks[task].patient;
    for (int patient = 0; chart->before && patient < problem->patient_count; patient++)
        note_moves(frame, &problem->patients[patient]);
    if (day_chart_shows(chart, PORTERS_PORTERS))
        for (int porter = 0; porter < problem->porter_count; porter++)
            add_porter(frame, porter, busy);
    if (day_chart_shows(chart, PORTERS_ROOMS))
        for (int place = 0; place < problem->place_count; place++)
            if (problem->places[place].treatment_count)
                add_room(frame, place);
    if (day_chart_shows(chart, PORTERS_PATIENTS))
        for (int patient = 0; patient < problem->patient_count; patient++)
            add_patient(frame, patient);
}
