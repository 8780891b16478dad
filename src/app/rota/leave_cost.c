/* What a spell of leave would cost, from plans that are made in memory and thrown away. */
#include "app/rota/leave.h"

#include "app/rota/proposal_report.h"
#include "app/rota/proposal_work.h"
#include "app/rota/week_states.h"
#include "base/number.h"
#include "echo/check.h"
#include "rota/rebook.h"
#include "rota/repair.h"

/* Each takes a solve or two, while the chief waits. */
enum { MOST_WEEKS = 6 };

typedef struct {
    int places;
    Findings findings;
} WeekOutcome;

static void judge_outcome(const DatedWeek *week, const EchoPlan *plan, WeekOutcome *outcome) {
    for (int slot = 0; slot < week->problem->slot_count; slot++)
        outcome->places += echo_slot_echoes(week->problem, plan, slot);
    echo_check_plan(week->problem, plan, &outcome->findings);
}

/* As it is published or drafted, or else as a brief solve would plan it. */
static bool find_outcome(ProposalWork *work, Date first, WeekOutcome *outcome, Error *error) {
    const Rota *rota = &work->data->rota;
    DatedWeek *week = week_open(rota, first, FROM_PUBLISHED, &work->arena);
    if (!week->terms->published)
        week = week_open(rota, first, FROM_DRAFT, &work->arena);
    const bool stands =
        week->terms->published ||
        week_summarise(work->data, first, &work->arena).state != WEEK_NEEDS_PLANNING;
    const EchoPlan *plan = stands ? week->plan : repair_solve(week, &work->arena, error);
    if (plan)
        judge_outcome(week, plan, outcome);
    return plan != NULL;
}

static bool is_hit(const Timetable *timetable, Date first, const char *person, bool clinic) {
    const AssignmentSpan span = timetable_week(timetable, first);
    for (const Assignment *at = span.first; at != span.end; at++)
        if ((at->kind == WORK_CLINIC) == clinic && at->fault && text_equal(at->person, person))
            return true;
    return false;
}

static void note_new_shortfalls(ProposalWork *work, Date first, const WeekOutcome *before,
                                const WeekOutcome *after) {
    for (int at = 0; at < after->findings.count; at++) {
        const Finding *finding = &after->findings.items[at];
        if (finding->severity == FINDING_SHORT &&
            !findings_include(&before->findings, finding->text))
            lines_add(&work->shortfalls, "Week of %s: %s", date_label(first).text, finding->text);
    }
}

static void report_places(ProposalWork *work, const WeekOutcome *before, const WeekOutcome *after,
                          int weeks, Report *report) {
    int lost = 0;
    for (int at = 0; at < weeks; at++) {
        lost += int_max(0, before[at].places - after[at].places);
        note_new_shortfalls(work, work->from + DAYS_PER_WEEK * at, &before[at], &after[at]);
    }
    const int moved = proposal_count_moves(&work->data->timetable);
    report_paragraph(report, "With the best cover found, it costs %s, breaks %s and moves %s.",
                     lost ? label_count(lost, "place", "places").text : "no place",
                     work->shortfalls.count
                         ? label_count(work->shortfalls.count, "minimum", "minimums").text
                         : "no minimum",
                     moved ? label_count(moved, "patient", "patients").text : "no patient");
    report_table(report, "Week of|>Places now|>With the leave");
    for (int at = 0; at < weeks; at++) {
        report_cell(report, "%s", date_label(work->from + DAYS_PER_WEEK * at).text);
        report_cell(report, "%d", before[at].places);
        report_cell(report, "%d", after[at].places);
    }
    proposal_add_section(report, "Minimums that it breaks", &work->shortfalls);
    proposal_list_patients(&work->data->timetable, report);
}

static bool cost_echoes(ProposalWork *work, const Leave *leave, int weeks, Report *report,
                        Error *error) {
    RotaData *data = work->data;
    WeekOutcome before[MOST_WEEKS] = {0}, after[MOST_WEEKS] = {0};
    bool done = true;
    for (int at = 0; done && at < weeks; at++)
        done = find_outcome(work, work->from + DAYS_PER_WEEK * at, &before[at], error);
    timetable_add_leave(&data->timetable, *leave);
    for (int at = 0; done && at < weeks; at++) {
        const Date first = work->from + DAYS_PER_WEEK * at;
        done = (!is_hit(&data->timetable, first, leave->person, false) ||
                repair_week(&data->rota, first, false, error)) &&
               find_outcome(work, first, &after[at], error);
    }
    if (done) {
        rebook_displaced(&data->timetable);
        report_places(work, before, after, weeks, report);
    }
    for (int at = 0; at < weeks; at++) {
        findings_free(&before[at].findings);
        findings_free(&after[at].findings);
    }
    return done;
}

static void cost_clinics(ProposalWork *work, const Leave *leave, int weeks, Report *report) {
    Timetable *timetable = &work->data->timetable;
    const UsualClinics usual = proposal_clinics(work);
    Lines ignored = {0};
    for (Date first = work->from; first < work->from + DAYS_PER_WEEK * weeks;
         first += DAYS_PER_WEEK)
        if (first > work->published.last_clinic)
            clinic_week_publish(timetable, &usual, first, first, &ignored);
    lines_free(&ignored);
    timetable_add_leave(timetable, *leave);
    int shifts = 0;
    for (const Assignment *at = timetable->assignments;
         at < timetable->assignments + timetable->assignment_count; at++)
        shifts += at->kind == WORK_CLINIC && at->fault && text_equal(at->person, leave->person);
    for (Date first = work->from; first < work->from + DAYS_PER_WEEK * weeks;
         first += DAYS_PER_WEEK)
        if (is_hit(timetable, first, leave->person, true))
            clinic_week_repair(timetable, &usual, first, &work->substitutes);
    report_paragraph(report, "It takes out %s.",
                     label_count(shifts, "clinic shift", "clinic shifts").text);
    proposal_add_section(report, "Cover", &work->substitutes);
}

static bool add_costs(ProposalWork *work, const Leave *leave, Report *report, Error *error) {
    const int all = (leave->to - work->from) / DAYS_PER_WEEK + 1, weeks = int_min(all, MOST_WEEKS);
    const ClinicProblem *clinics = work->clinics->problem;
    if (all > weeks)
        report_paragraph(report, "These figures are for the first %d of its %d weeks.", weeks, all);
    if (index_get(&work->data->rota.problem->specialist_index, leave->person) != NONE &&
        !work->data->usual->next_step && !cost_echoes(work, leave, weeks, report, error))
        return false;
    if (index_get(&clinics->physician_index, leave->person) != NONE && work->clinics->has_plan)
        cost_clinics(work, leave, weeks, report);
    return true;
}

bool leave_cost(const App *app, const Leave *leave, Report *report, Error *error) {
    ProposalWork work = {.app = app};
    report_title(report, "Leave: %s", leave_label(leave).text);
    const bool done =
        published_load(app->store, app_now(app), &work.published, error) &&
        proposal_load(&work, leave->from,
                      int_min(leave->to, leave->from + DAYS_PER_WEEK * MOST_WEEKS), error) &&
        add_costs(&work, leave, report, error);
    proposal_work_free(&work);
    return done;
}
