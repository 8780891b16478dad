#include "porters/check.h"

#include "base/number.h"

static bool is_planned(const PorterProblem *problem, const PorterPlan *plan,
                       const Inpatient *patient, Findings *findings) {
    int missing = 0, first = NONE;
    for (int task = patient->last; task >= patient->first; task--) {
        missing += plan->start[task] == NONE;
        first = plan->start[task] == NONE ? task : first;
    }
    if (missing == 2 * patient->steps + 1)
        findings_add(findings, FINDING_BROKEN, first, "%s is not in the plan.", patient->name);
    else if (missing)
        findings_add(findings, FINDING_BROKEN, first, "%s is not in the plan%s.",
                     porters_task_label(problem, first).text,
                     missing > 1
                         ? label_format(", nor %d more of their trips and steps", missing - 1).text
                         : "");
    return !missing;
}

/* `ready` is when the treatment before it ends, or when the patient can leave the ward. */
static void check_treatment(const PorterProblem *problem, const PorterPlan *plan, int task,
                            int ready, Findings *findings) {
    const int start = plan->start[task], fixed = problem->tasks[task].fixed_start;
    const int soonest = ready + problem->tasks[task - 1].minutes,
              late = porters_lateness(problem, plan, task - 1);
    if (fixed != NONE && start != fixed)
        findings_add(findings, FINDING_BROKEN, task, "%s is fixed at %s but planned at %s.",
                     porters_task_label(problem, task).text, clock_label(fixed).text,
                     clock_label(start).text);
    if (start < soonest)
        findings_add(findings, FINDING_BROKEN, task,
                     "%s starts at %s, but they cannot be there before %s.",
                     porters_task_label(problem, task).text, clock_label(start).text,
                     clock_label(soonest).text);
    else if (late)
        findings_add(findings, FINDING_SHORT, task,
                     "%s reaches %s %d min late for the treatment at %s.",
                     porters_patient_of(problem, task)->name,
                     problem->places[problem->tasks[task].to].name, late, clock_label(start).text);
}

static void check_journey(const PorterProblem *problem, const PorterPlan *plan,
                          const Inpatient *patient, Findings *findings) {
    int ready = patient->from, arrived = 0;
    for (int trip = patient->first; trip <= patient->last; trip += 2) {
        if (plan->start[trip] < int_max(ready, arrived))
            findings_add(
                findings, FINDING_BROKEN, trip, "%s starts at %s, before they are ready at %s.",
                porters_task_label(problem, trip).text, clock_label(plan->start[trip]).text,
                clock_label(int_max(ready, arrived)).text);
        arrived = porters_end(problem, plan, trip);
        if (trip < patient->last) {
            check_treatment(problem, plan, trip + 1, ready, findings);
            ready = porters_end(problem, plan, trip + 1);
        }
    }
    if (arrived > patient->until)
        findings_add(findings, FINDING_BROKEN, patient->last,
                     "%s is back on the ward at %s, but must be by %s.", patient->name,
                     clock_label(arrived).text, clock_label(patient->until).text);
}

static void check_room(const PorterProblem *problem, const PorterPlan *plan, const TaskList *room,
                       Findings *findings) {
    for (int at = 1, longest = room->count ? room->tasks[0] : NONE; at < room->count; at++) {
        const int task = room->tasks[at];
        const SitePlace *place = &problem->places[problem->tasks[task].to];
        if (plan->start[task] < porters_end(problem, plan, longest))
            findings_add(findings, FINDING_BROKEN, task, "%s holds both %s and %s at %s.",
                         place->name, porters_patient_of(problem, longest)->name,
                         porters_patient_of(problem, task)->name,
                         clock_label(plan->start[task]).text);
        else if (plan->start[task] < porters_end(problem, plan, longest) + place->turnaround)
            findings_add(findings, FINDING_BROKEN, task,
                         "%s takes %s at %s, but needs %d min of turnaround after %s, until %s.",
                         place->name, porters_patient_of(problem, task)->name,
                         clock_label(plan->start[task]).text, place->turnaround,
                         porters_patient_of(problem, longest)->name,
                         clock_label(porters_end(problem, plan, longest) + place->turnaround).text);
        if (porters_end(problem, plan, task) > porters_end(problem, plan, longest))
            longest = task;
    }
}

static void check_route(const PorterProblem *problem, const PorterPlan *plan, const TaskList *route,
                        const Porter *porter, Findings *findings) {
    int place = porter->depot, free = porter->from;
    for (int at = 0; at < route->count; at++) {
        const int trip = route->tasks[at];
        const int there = free + porters_walk(problem, place, problem->tasks[trip].from);
        if (plan->start[trip] >= porter->absent_from)
            findings_add(findings, FINDING_BROKEN, trip, "%s is absent, but has %s at %s.",
                         porter->name, porters_task_label(problem, trip).text,
                         clock_label(plan->start[trip]).text);
        else if (plan->start[trip] < there)
            findings_add(findings, FINDING_BROKEN, trip,
                         "%s has %s at %s, but cannot be there before %s.", porter->name,
                         porters_task_label(problem, trip).text,
                         clock_label(plan->start[trip]).text, clock_label(there).text);
        place = problem->tasks[trip].to;
        free = porters_end(problem, plan, trip);
    }
    const int back = free + porters_walk(problem, place, porter->depot);
    if (route->count && back > porter->until)
        findings_add(findings, FINDING_BROKEN, route->tasks[route->count - 1],
                     "%s is back at %s at %s, but their hours end at %s.", porter->name,
                     problem->places[porter->depot].name, clock_label(back).text,
                     clock_label(porter->until).text);
}

Score porters_check_plan(const PorterProblem *problem, const PorterPlan *plan, Findings *findings) {
    Arena scratch = {0};
    const PorterTotals totals = porters_totals(problem, plan, &scratch);
    for (int at = 0; at < problem->patient_count; at++) {
        const Inpatient *patient = &problem->patients[at];
        if (patient->steps && is_planned(problem, plan, patient, findings))
            check_journey(problem, plan, patient, findings);
    }
    for (int place = 0; place < problem->place_count; place++)
        check_room(problem, plan, &totals.rooms[place], findings);
    for (int porter = 0; porter < problem->porter_count; porter++)
        check_route(problem, plan, &totals.routes[porter], &problem->porters[porter], findings);
    arena_free(&scratch);
    return (Score){.shortfall = {[SHORT_LATENESS] = totals.late}, .objective = totals.cost};
}
