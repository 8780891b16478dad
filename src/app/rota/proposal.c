#include "app/rota/proposal_work.h"

#include "app/rota/proposal_report.h"
#include "base/number.h"
#include "clinics/planner.h"
#include "echo/planner.h"
#include "echo/tables.h"
#include "rota/rebook.h"
#include "rota/tables.h"
#include "store/history.h"
#include "store/rows.h"

#include <time.h>

/* One action stores about so many shifts and places, which takes under a second. */
enum { ROWS_AN_ACTION = 30000 };
/* Between two actions: longer than a waiting writer sleeps between its tries. */
static const struct timespec PAUSE = {.tv_nsec = 120 * 1000 * 1000};

bool proposal_load(ProposalWork *work, Date from, Date to, Error *error) {
    const App *app = work->app;
    if (!store_begin_reading(app->store, error))
        return false;
    to = int_max(to, published_last(&work->published));
    work->data = rota_load(app, from, to, false, error);
    work->clinics = work->data ? workspace_load(app, &clinics_planner, NO_DATE, error) : NULL;
    store_end_reading(app->store);
    if (!work->clinics)
        return false;
    work->from = work->data->first;
    work->to = date_week_start(to, date_weekday(work->from)) + DAYS_PER_WEEK - 1;
    return true;
}

UsualClinics proposal_clinics(const ProposalWork *work) {
    const EchoProblem *network = work->data->rota.problem;
    return (UsualClinics){work->clinics->problem, work->clinics->plan,
                          network->hospital_count == 1 ? network->hospitals[0] : ""};
}

void proposal_amend_week(ProposalWork *work, Date first, bool planned) {
    const PublishedWeek *note = published_weeks_find(&work->data->published, first);
    TouchedWeek *week = APPEND(&work->arena, work->weeks, work->week_count);
    *week = (TouchedWeek){note ? *note : (PublishedWeek){first}, .has_note = note != NULL,
                          .planned = planned};
    if (week->note.origin == ORIGIN_COPY)
        week->note.origin = ORIGIN_AMENDED;
}

bool proposal_note_shortfalls(ProposalWork *work, const DatedWeek *week) {
    Findings findings = {0};
    echo_planner.check_plan(week->problem, week->plan, &findings);
    for (int at = 0; at < findings.count; at++)
        if (findings.items[at].severity == FINDING_SHORT)
            lines_add(&work->shortfalls, "Week of %s: %s", date_label(week->first).text,
                      findings.items[at].text);
    const bool is_short = findings_first(&findings, FINDING_SHORT) != NULL;
    work->short_weeks += is_short;
    findings_free(&findings);
    return is_short;
}

bool proposal_review_week(ProposalWork *work, Date first) {
    Arena scratch = {0};
    const DatedWeek *week = week_open(&work->data->rota, first, FROM_PUBLISHED, &scratch);
    const bool is_short = week->terms->published && proposal_note_shortfalls(work, week);
    arena_free(&scratch);
    return is_short;
}

static const struct {
    bool (*propose)(ProposalWork *work, Error *error);
    const char *reason; /* for a changed shift that is not blocked */
    const char *if_nothing;
} kinds[] = {
    [PROPOSE_PUBLISH] = {propose_publish, "new plan",
                         "These weeks are already published as the plan has them, or have passed"},
    [PROPOSE_REPAIR] = {propose_repair, "to cover", "There is nothing to repair"},
    [PROPOSE_SWAP] = {propose_swap, "swap", "This changes nothing"},
    [PROPOSE_CHANGE] = {propose_change, "by hand", "This changes nothing"},
};

static void conclude(ProposalWork *work) {
    Proposal *proposal = work->proposal;
    Timetable *timetable = &work->data->timetable;
    Report *report = &proposal->report;
    rebook_displaced(timetable);
    const int shifts = proposal_list_shifts(timetable, kinds[proposal->kind].reason, report),
              patients = proposal_list_patients(timetable, report);
    proposal_add_section(report, "Substitutes", &work->substitutes);
    proposal_add_section(report, "What falls short", &work->shortfalls);
    proposal_add_section(report, "Not every rule is kept", &proposal->doubts);
    proposal->changes |= work->row_count > 0;
    for (int at = 0; at < timetable->assignment_count; at++)
        proposal->changes |= assignment_is_to_be_saved(&timetable->assignments[at]);
    proposal->needs_consent = (proposal->needs_consent && shifts > 0) || patients > 0;
    if (proposal->kind == PROPOSE_REPAIR) {
        report_title(report, "Repair: %s, %s must move",
                     label_count(shifts, "shift changes", "shifts change").text,
                     patients ? label_count(patients, "patient", "patients").text : "no patient");
        proposal->summary =
            label_format("Repaired %s", label_count(shifts, "shift", "shifts").text);
    }
    if (patients)
        proposal->summary =
            label_format("%s; %s", proposal->summary.text,
                         label_count(patients, "patient moves", "patients move").text);
    Text text = {0};
    report_to_text(report, &text);
    proposal->digest = text_hash(TEXT_HASH_START, text_string(&text));
    text_free(&text);
}

bool proposal_make(const App *app, Proposal *proposal, Error *error) {
    ProposalWork *work = proposal->work = heap_resize(NULL, sizeof *work);
    *work =
        (ProposalWork){.app = app, .proposal = proposal, .revision = store_revision(app->store)};
    if (!store_require_change(app->store, &published_shifts_table, error) ||
        !published_load(app->store, app_now(app), &work->published, error) ||
        !kinds[proposal->kind].propose(work, error))
        return false;
    if (work->data)
        conclude(work);
    else
        proposal->needs_consent = false;
    if (!proposal->changes)
        proposal->summary = label_format("%s", kinds[proposal->kind].if_nothing);
    if (work->short_weeks > 0)
        proposal->summary =
            label_format("%s; %s short", proposal->summary.text,
                         label_count(work->short_weeks, "week is", "weeks are").text);
    return true;
}

/* Accepting */

static bool refuse_as_stale(Error *error) {
    return FAIL(error, "Someone has changed these weeks meanwhile, so nothing was done. "
                       "Ask for the proposal again.");
}

/* Whether a patient moves between this day or an earlier one and a later one. */
static bool is_crossed(const Timetable *timetable, Date last) {
    for (const Assignment *list = timetable->assignments;
         list < timetable->assignments + timetable->assignment_count; list++) {
        for (int at = 0; at < list->entry_count; at++) {
            const Booking *booking = list->entries[at].booking;
            if (booking && (timetable->booking_days[booking - timetable->bookings.items] <= last) !=
                               (list->date <= last))
                return true;
        }
    }
    return false;
}

static int rows_to_save(const Timetable *timetable, Date from, Date to) {
    int rows = 0;
    const AssignmentSpan span = timetable_days(timetable, from, to);
    for (const Assignment *assignment = span.first; assignment != span.end; assignment++)
        if (assignment_is_to_be_saved(assignment))
            rows += 1 + assignment->entry_count +
                    (assignment->stored ? assignment->stored->entry_count : 0);
    return rows;
}

/* The last day of the action that begins on `from`. */
static Date end_of_action(const ProposalWork *work, Date from) {
    const Timetable *timetable = &work->data->timetable;
    int rows = 0;
    for (Date last = from + DAYS_PER_WEEK - 1; last < work->to; last += DAYS_PER_WEEK) {
        rows += rows_to_save(timetable, last - DAYS_PER_WEEK + 1, last);
        const int next = rows_to_save(timetable, last + 1, last + DAYS_PER_WEEK);
        if (rows > 0 && next > 0 && rows + next > ROWS_AN_ACTION && !is_crossed(timetable, last))
            return last;
    }
    return work->to;
}

static bool is_as_loaded(const ProposalWork *work, Date from, Date to, Error *error) {
    Timetable stored = {0};
    const bool same =
        timetable_load(work->app->store, from, to, app_now(work->app), &stored, error) &&
        (timetable_fingerprint(&stored, from, to) ==
             timetable_fingerprint(&work->data->timetable, from, to) ||
         refuse_as_stale(error));
    timetable_free(&stored);
    return same;
}

/* A shift that the usual week does not use leaves its plan up to date. */
static bool keep_usual_week_current(const ProposalWork *work, Error *error) {
    const Workspace *usual = work->data->usual;
    PlanNote note;
    if (!plan_note_load(work->app->store, &echo_planner, NO_DATE, &note, error))
        return false;
    note.made_for.inputs = usual->fingerprint.inputs;
    return !note.exists || usual->out_of_date ||
           plan_note_save(work->app->store, &echo_planner, NO_DATE, &note, error);
}

static bool save_rows(ProposalWork *work, Error *error) {
    for (int at = 0; at < work->row_count; at++) {
        Rows rows = rows_new(&work->arena, work->rows[at].table);
        rows_add_copy(&rows, &work->rows[at].row);
        if (!rows_merge(work->app->store, &rows, NO_DATE, error) ||
            (rows.table == &shifts_table && !keep_usual_week_current(work, error)))
            return false;
    }
    return true;
}

static bool save_weeks(const ProposalWork *work, Date from, Date to, Error *error) {
    Store *store = work->app->store;
    for (const TouchedWeek *week = work->weeks; week < work->weeks + work->week_count; week++) {
        const Date first = week->note.week;
        if (first < from || first > to)
            continue;
        if ((week->has_note && !published_week_save(store, &week->note, error)) ||
            (week->uses_draft && !draft_delete(store, first, error)) ||
            !contracts_note(store, first, week->planned, app_now(work->app).date, error))
            return false;
    }
    return true;
}

static bool save_days(ProposalWork *work, Date from, Date to, Error *error) {
    Store *store = work->app->store;
    if (!action_begin(store, error))
        return false;
    const bool is_untouched = from == work->from && store_revision(store) == work->revision;
    const bool done = (is_untouched || is_as_loaded(work, from, to, error)) &&
                      (from > work->from || save_rows(work, error)) &&
                      timetable_save_days(store, &work->data->timetable, from, to, error) &&
                      save_weeks(work, from, to, error);
    if (from == work->from && to == work->to)
        return action_end(store, done, error, "%s", work->proposal->summary.text);
    return action_end(store, done, error, "%s (the part from %s to %s)",
                      work->proposal->summary.text, date_iso(from).text, date_iso(to).text);
}

static bool save(ProposalWork *work, Error *error) {
    for (Date from = work->from, to; work->data && from <= work->to; from = to + 1) {
        to = end_of_action(work, from);
        if (from > work->from)
            nanosleep(&PAUSE, NULL);
        if (save_days(work, from, to, error))
            continue;
        if (from > work->from)
            error_format(error, "The days before %s are done, but not the rest: %s",
                         date_label(from).text, error->message);
        return false;
    }
    return true;
}

bool proposal_accept(const App *app, const Proposal *proposal, Error *error) {
    const Minute now = minute_at(app_now(app));
    const ProposalWork *work = proposal->work;
    if (store_revision(app->store) == work->revision &&
        (!work->data || work->data->timetable.rules.now == now))
        return save(proposal->work, error);
    Proposal again = {proposal->kind, proposal->options};
    const bool done =
        proposal_make(app, &again, error) &&
        ((again.digest == proposal->digest && again.needs_consent == proposal->needs_consent) ||
         refuse_as_stale(error)) &&
        save(again.work, error);
    proposal_free(&again);
    return done;
}

void proposal_work_free(ProposalWork *work) {
    rota_release(work->data);
    workspace_free(work->clinics);
    lines_free(&work->substitutes);
    lines_free(&work->shortfalls);
    arena_free(&work->arena);
}

void proposal_free(Proposal *proposal) {
    if (proposal->work)
        proposal_work_free(proposal->work);
    free(proposal->work);
    report_free(&proposal->report);
    lines_free(&proposal->doubts);
}
