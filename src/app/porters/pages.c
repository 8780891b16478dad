#include "app/porters/pages.h"

#include "app/porters/figures.h"
#include "porters/planner.h"

static Label late_note(const Workspace *space, int trip) {
    const int late = porters_lateness(space->problem, space->plan, trip);
    return late ? label_format("%d min late", late) : (Label){{0}};
}

static void add_time(const Workspace *space, int task, bool end, Report *report) {
    const PorterPlan *plan = space->plan;
    report_cell(
        report, "%s",
        plan->start[task] == NONE
            ? "-"
            : clock_label(end ? porters_end(space->problem, plan, task) : plan->start[task]).text);
}

static void add_porter(const Workspace *space, int trip, Report *report) {
    const PorterProblem *problem = space->problem;
    const int porter = ((const PorterPlan *)space->plan)->porter[trip];
    report_cell(report, "%s", porter == NONE ? "nobody" : problem->porters[porter].name);
    report_colour(report, porter_colour(porter));
}

static void add_journey(const Workspace *space, const Inpatient *patient, int waiting,
                        Report *report) {
    const PorterProblem *problem = space->problem;
    for (int trip = patient->first; trip <= patient->last; trip += 2) {
        report_cell(report, "%s", trip == patient->first ? patient->name : "");
        add_time(space, trip, false, report);
        add_porter(space, trip, report);
        report_cell(report, "%s", problem->places[problem->tasks[trip].to].name);
        add_time(space, trip, true, report);
        if (trip == patient->last) {
            report_cell(report, "%s", "");
            report_cell(report, "%s", "");
            report_cell(report, "%s", waiting ? label_format("waited %d min", waiting).text : "");
        } else {
            const Label late = late_note(space, trip);
            add_time(space, trip + 1, false, report);
            add_time(space, trip + 1, true, report);
            report_cell(report, "%s",
                        *late.text || problem->tasks[trip + 1].fixed_start == NONE ? late.text
                                                                                   : "fixed");
        }
    }
}

static void add_use(const char *name, const TaskList *list, Report *report) {
    report_cell(report, "%s", name);
    report_cell(report, "%d", list->count);
    report_cell(report, "%d min", list->busy);
    report_cell(report, "%d min", list->lost);
}

static void draw_day(const Workspace *space, const Record *options, Report *report) {
    const PorterProblem *problem = space->problem;
    const PorterTotals totals = porters_totals(problem, space->plan, &report->arena);
    (void)options;
    report_title(report, "Porters, %s", date_label(space->day).text);
    page_add_standing(space, report);
    porter_figures_add_chart(problem, space->plan, &totals, report);
    report_heading(report, "Journeys");
    report_table(report, "Patient|Pickup|Porter|To|Arrives|Starts|Ends|");
    for (int patient = 0; patient < problem->patient_count; patient++)
        add_journey(space, &problem->patients[patient], totals.waits[patient], report);
    report_heading(report, "Porters");
    report_table(report, "Porter|>Trips|>With patients|>Walking empty");
    for (int porter = 0; porter < problem->porter_count; porter++)
        add_use(problem->porters[porter].name, &totals.routes[porter], report);
    report_heading(report, "Rooms");
    report_table(report, "Room|>Treatments|>In use|>Idle between");
    for (int place = 0; place < problem->place_count; place++)
        if (totals.rooms[place].count)
            add_use(problem->places[place].name, &totals.rooms[place], report);
    page_add_findings(&space->findings, report);
}

static void add_run_sheet(const Workspace *space, int porter, const TaskList *route,
                          Report *report) {
    const PorterProblem *problem = space->problem;
    const PorterPlan *plan = space->plan;
    const Porter *who = &problem->porters[porter];
    page_begin_sheet(space, who->name, report);
    if (who->absent_from <= PORTERS_HORIZON)
        report_paragraph(report, "Absent %s.",
                         who->absent_from
                             ? label_format("from %s", clock_label(who->absent_from).text).text
                             : "all day");
    if (route->count == 0) {
        report_paragraph(report, "No trips.");
        return;
    }
    report_table(report, "Set off|Pickup|Patient|From|To|Arrive|");
    for (int at = 0; at < route->count; at++) {
        const int trip = route->tasks[at], walk = porters_walk_before(problem, route, porter, at);
        report_cell(report, "%s",
                    walk && walk <= plan->start[trip] ? clock_label(plan->start[trip] - walk).text
                                                      : "");
        add_time(space, trip, false, report);
        report_cell(report, "%s", porters_patient_of(problem, trip)->name);
        report_cell(report, "%s", problem->places[problem->tasks[trip].from].name);
        report_cell(report, "%s", problem->places[problem->tasks[trip].to].name);
        add_time(space, trip, true, report);
        report_cell(report, "%s", late_note(space, trip).text);
    }
    const int back = porters_end(problem, plan, route->tasks[route->count - 1]) +
                     porters_walk_before(problem, route, porter, route->count);
    report_paragraph(report, "Back at %s by %s. %s: %s with patients, %s without.",
                     problem->places[who->depot].name, clock_label(back).text,
                     label_count(route->count, "trip", "trips").text,
                     label_duration(route->busy).text, label_duration(route->lost).text);
    const Itinerary round = itinerary_of_porter(problem, plan, route, porter, &report->arena);
    porter_figures_add_map(problem, &round, porter, report);
}

static void draw_run_sheets(const Workspace *space, const Record *options, Report *report) {
    const PorterProblem *problem = space->problem;
    const PorterTotals totals = porters_totals(problem, space->plan, &report->arena);
    const int chosen = index_get(&problem->porter_index, record_text(options, "porter"));
    page_begin_handouts(space, "Porters' run sheets", report);
    for (int porter = 0; porter < problem->porter_count; porter++)
        if (chosen == NONE || porter == chosen)
            add_run_sheet(space, porter, &totals.routes[porter], report);
}

static void add_room_list(const Workspace *space, int place, const TaskList *room, Report *report) {
    const PorterProblem *problem = space->problem;
    page_begin_sheet(space, problem->places[place].name, report);
    if (room->count)
        report_table(report, "Start|End|Patient|Ward|Arrives|With|Leaves|With|");
    else
        report_paragraph(report, "No treatments.");
    for (int at = 0; at < room->count; at++) {
        const int task = room->tasks[at];
        const Inpatient *patient = porters_patient_of(problem, task);
        add_time(space, task, false, report);
        add_time(space, task, true, report);
        report_cell(report, "%s", patient->name);
        report_cell(report, "%s", problem->places[patient->ward].name);
        add_time(space, task - 1, true, report);
        add_porter(space, task - 1, report);
        add_time(space, task + 1, false, report);
        add_porter(space, task + 1, report);
        report_cell(report, "%s", late_note(space, task - 1).text);
    }
}

static void draw_room_lists(const Workspace *space, const Record *options, Report *report) {
    const PorterProblem *problem = space->problem;
    const PorterTotals totals = porters_totals(problem, space->plan, &report->arena);
    const int chosen = index_get(&problem->place_index, record_text(options, "room"));
    page_begin_handouts(space, "Room lists", report);
    for (int place = 0; place < problem->place_count; place++)
        if (chosen == NONE ? totals.rooms[place].count > 0 : place == chosen)
            add_room_list(space, place, &totals.rooms[place], report);
}

static const Field run_sheet_options[] = {
    DATE_OPTION,
    {"porter", FIELD_REFERENCE, .references = "porters", .optional = true,
     .empty_means = "all porters", .help = "Only this porter's."},
    {0},
};

static const Field room_list_options[] = {
    DATE_OPTION,
    {"room", FIELD_REFERENCE, .references = "places", .optional = true, .empty_means = "all rooms",
     .help = "Only this room's."},
    {0},
};

const Page porter_pages[] = {
    {"porters", "The porter day: each inpatient's journey, and the use of porters and rooms.",
     (const Field[]){DATE_OPTION, {0}}, &porters_planner, .draw = draw_day},
    {"run-sheets", "Each porter's trips, to hand out.", run_sheet_options, &porters_planner,
     .draw = draw_run_sheets},
    {"room-lists", "Each treatment room's inpatients, with who brings and fetches them.",
     room_list_options, &porters_planner, .draw = draw_room_lists},
    {0},
};
