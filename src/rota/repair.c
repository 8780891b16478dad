#include "rota/repair.h"

#include "base/number.h"
#include "echo/edit/needless.h"
#include "echo/edit/typed_counts.h"
#include "echo/planner.h"
#include "rota/publish.h"
#include "solve/job.h"

/* The effort, in iterations, grows with the week. The threads are fixed, since the result depends
 * on their number. */
enum { LEAST_ITERATIONS = 1200, ITERATIONS_A_SLOT = 2, THREADS = 2 };

EchoPlan *repair_solve(DatedWeek *week, Arena *arena, Error *error) {
    const EchoProblem *problem = week->problem;
    const JobSettings settings = {.iterations =
                                      LEAST_ITERATIONS + ITERATIONS_A_SLOT * problem->slot_count,
                                  .seed = 1,
                                  .threads = THREADS};
    EchoPlan *plan = echo_new_plan(problem, arena);
    if (problem->slot_count > 0)
        job_solve(&echo_planner, planner_method(&echo_planner, "auto"), problem, &settings, plan);
    if (echo_is_published(problem))
        needless_trades_undo(problem, week->terms->baseline, plan);
    typed_counts_restore(problem, week->plan, week->typed, plan);
    Findings findings = {0};
    echo_planner.check_plan(problem, plan, &findings);
    const Finding *fault = findings_first(&findings, FINDING_BROKEN);
    if (fault)
        error_format(error,
                     "The week of %s cannot be planned. %s See `echoplan check echo --week %s`.",
                     date_label(week->first).text, fault->text, date_iso(week->first).text);
    findings_free(&findings);
    return fault ? NULL : plan;
}

/* Days that are over, or that were never published, are beyond repair. */
static void leave_out_lost_days(DatedWeek *week) {
    EchoProblem *problem = week->problem;
    bool open[DAYS_PER_WEEK] = {0};
    for (EchoSlot *slot = problem->slots; slot < problem->slots + problem->slot_count; slot++) {
        if (week->first + slot->day < week->published_from) {
            slot->begun = slot->pinned = true;
            slot->pinned_specialist = NONE;
        }
        open[slot->day] |= !slot->begun;
    }
    for (int row = 0; row < problem->demand_count; row++)
        for (int day = 0; day < DAYS_PER_WEEK; day++)
            problem->demands[row].served_on[day] &= open[day];
}

/* By demand row: its published places, those of closed labs and of people who have left included.
 */
static int *published_places(const Rota *rota, const DatedWeek *week, Arena *arena) {
    const EchoProblem *problem = week->problem;
    int *places = NEW(arena, int, problem->demand_count);
    const AssignmentSpan span = timetable_week(rota->timetable, week->first);
    for (const Assignment *list = span.first; list != span.end; list++) {
        for (int at = 0; at < list->entry_count; at++) {
            const Place *place = &list->entries[at].place;
            const int type = index_get(&problem->type_index, place->type);
            const int hospital =
                place->inpatient ? index_get(&problem->hospital_index, place->hospital) : NONE;
            if (type != NONE && !place->overbooked &&
                echo_demand_at(problem, type, hospital) != NONE)
                places[echo_demand_at(problem, type, hospital)]++;
        }
    }
    return places;
}

static void ask_for_no_more(EchoDemand *demand, int published, bool whole_week) {
    if (demand->hospital == NONE || !whole_week)
        demand->required = int_min(demand->required, published);
    int daily = 0;
    for (int day = 0; day < DAYS_PER_WEEK; day++)
        daily += demand->served_on[day] ? demand->daily_minimum : 0;
    demand->count = int_min(demand->count, int_max(published, int_max(demand->required, daily)));
}

/* Then nothing is to be gained from changing the lists that are sound. */
static void aim_at_what_was_published(const Rota *rota, DatedWeek *week, Arena *arena) {
    EchoProblem *problem = week->problem;
    const int *places = published_places(rota, week, arena);
    const EchoTotals totals = echo_totals(problem, week->terms->baseline, arena);
    const bool whole_week =
        problem->slot_count == 0 || week->first + problem->slots[0].day >= week->published_from;
    for (int row = 0; row < problem->demand_count; row++) {
        EchoDemand *demand = &problem->demands[row];
        int uncovered = 0;
        for (int day = 0; day < DAYS_PER_WEEK; day++)
            uncovered += echo_missing_on(problem, &totals, row, day);
        ask_for_no_more(demand, int_max(places[row], totals.served[row] + uncovered), whole_week);
    }
    for (int specialist = 0; specialist < problem->specialist_count; specialist++) {
        EchoSpecialist *who = &problem->specialists[specialist];
        const EchoWorkload *work = &totals.workloads[specialist];
        int *quota = NEW(arena, int, problem->type_count);
        for (int type = 0; type < problem->type_count; type++)
            quota[type] = int_min(who->quota[type], work->performed[type]);
        who->quota = quota;
        who->min_minutes = int_min(who->min_minutes, work->minutes);
    }
}

bool repair_week(const Rota *rota, Date first, bool fill, Error *error) {
    Arena arena = {0};
    DatedWeek *week = week_open(rota, first, FROM_PUBLISHED, &arena);
    EchoPlan *plan = week->plan;
    if (week->terms->published) {
        leave_out_lost_days(week);
        if (!fill)
            aim_at_what_was_published(rota, week, &arena);
        plan = repair_solve(week, &arena, error);
    }
    if (week->terms->published && plan)
        publish_week(rota->timetable, week, plan,
                     (Publication){week->published_from, .is_repair = true});
    const AssignmentSpan span = timetable_week(rota->timetable, first);
    for (Assignment *duty = span.first; duty != span.end; duty++)
        if (duty->kind == WORK_DUTY && duty->fault)
            duty->person = "";
    arena_free(&arena);
    return plan != NULL;
}
