#include "app/rota/proposal.h"

#include "app/rota/proposal_report.h"
#include "app/workspace.h"
#include "base/number.h"
#include "clinics/plan.h"
#include "clinics/planner.h"
#include "echo/planner.h"
#include "rota/cover.h"
#include "rota/publish.h"
#include "rota/repair.h"
#include "rota/swap.h"
#include "rota/tables.h"
#include "store/history.h"
#include "store/timetables.h"

const Field publish_fields[] = {
    {"from", FIELD_DATE, .optional = true, .empty_means = "the first week not yet published",
     .help = "The first day to publish. Its week counts as the first."},
    {"weeks", FIELD_INTEGER, .min = 1, .max = 260, .fallback = "1", .help = "How many weeks."},
    {"only", FIELD_CHOICE, .choices = CHOICES("echo", "clinics"), .optional = true,
     .empty_means = "both", .help = "Publish only the echo week, or only the clinic week."},
    {0},
};

const Field repair_fields[] = {
    {"fill", FIELD_FLAG, .fallback = "no",
     .help = "Also look for someone for coming shifts that were left empty."},
    {0},
};

const Field swap_fields[] = {
    {"person", PERSON_REFERENCE, .help = "Who gives a shift away."},
    {"date", FIELD_DATE, .help = "The day of that shift."},
    {"at", FIELD_TIME, .optional = true, .help = "Its start, if they work twice that day."},
    {"with", PERSON_REFERENCE, .help = "The colleague who takes it."},
    {"for_date", FIELD_DATE, .optional = true, .empty_means = "nothing in return",
     .help = "The day of the colleague's shift that is taken in return."},
    {"for_at", FIELD_TIME, .optional = true, .help = "Its start, if they work twice that day."},
    {0},
};

typedef struct {
    const App *app;
    Proposal *proposal;
    Workspace *echo, *clinics;
    Published published;
    Timetable timetable;
} ProposalWork;

/* From the week before `day`, whose last shifts may matter, to wherever patients could go. */
static bool load_from(ProposalWork *draft, Date day, Date at_least_to, Error *error) {
    Date first;
    return week_start_load(draft->app->store, day, &first, error) &&
           timetable_load(draft->app->store, first - DAYS_PER_WEEK,
                          int_max(at_least_to, published_last(&draft->published)),
                          app_now(draft->app), &draft->timetable, error);
}

static bool judge_plan(const Workspace *space, Lines *doubts, Error *error) {
    const Planner *planner = space->planner;
    const Finding *broken = findings_first(&space->findings, FINDING_BROKEN);
    if (space->out_of_date)
        return FAIL(error,
                    "The %s is out of date: its data has changed since it was planned. "
                    "Solve it again, then publish.",
                    planner->title);
    if (broken)
        return FAIL(error,
                    "The %s breaks a limit, and cannot be published. %s See `echoplan check %s`.",
                    planner->title, broken->text, planner->name);
    Findings findings = {0};
    planner_review(planner, space->problem, space->plan, &findings);
    for (int at = 0; at < findings.count; at++)
        if (!findings.items[at].advice)
            lines_add(doubts, "%s", findings.items[at].text);
    findings_free(&findings);
    return true;
}

static void publish_clinic_week(ProposalWork *draft, Date from, Date to) {
    const ClinicProblem *problem = draft->clinics->problem;
    const EchoProblem *network = draft->echo->problem;
    ClinicSession *sessions = NULL;
    int count = 0;
    for (int who = 0; who < problem->physician_count; who++) {
        const Physician *physician = &problem->physicians[who];
        for (int at = 0; at < problem->shift_count; at++) {
            const ClinicShift *shift = &problem->shifts[at];
            if (clinics_works(draft->clinics->plan, who, at))
                *APPEND(&draft->timetable.arena, sessions, count) =
                    (ClinicSession){shift->name,     problem->clinics[physician->clinic].name,
                                    physician->name, shift->weekday,
                                    shift->start,    shift->minutes};
        }
    }
    publish_clinics(&draft->timetable, sessions, count,
                    network->hospital_count == 1 ? network->hospitals[0] : "", from, to);
}

static void describe_weeks(ProposalWork *draft, Date from, Date to) {
    const AssignmentSpan span = timetable_days(&draft->timetable, from, to);
    int echo = 0, clinic = 0, places = 0;
    for (const Assignment *assignment = span.first; assignment != span.end; assignment++) {
        echo += *assignment->person && assignment->kind == WORK_LEAD;
        clinic += *assignment->person && assignment->kind == WORK_CLINIC;
        places += assignment->entry_count;
        draft->proposal->needs_consent |=
            assignment->stored && assignment_booked(assignment->stored) > 0;
    }
    Text parts = {0};
    if (echo || !clinic)
        text_format(&parts, "%s with %s", label_count(echo, "echo shift", "echo shifts").text,
                    label_count(places, "place", "places").text);
    if (clinic) {
        text_separate(&parts, ", and ");
        text_add(&parts, label_count(clinic, "clinic shift", "clinic shifts").text);
    }
    Report *report = &draft->proposal->report;
    report_title(report, "Publish %s to %s", date_label(from).text, date_long_label(to).text);
    report_paragraph(report, "These days hold %s.", text_string(&parts));
    draft->proposal->summary = label_format("Published %s to %s: %s", date_iso(from).text,
                                            date_iso(to).text, text_string(&parts));
    text_free(&parts);
}

/* `last` is the last day that is published already. */
static bool choose_days(const ProposalWork *draft, Date last, Date *from, Date *to, Error *error) {
    const Record *options = draft->proposal->options;
    const Date asked = record_int(options, "from"), today = app_now(draft->app).date;
    Date first;
    if (!week_start_load(draft->app->store, asked != NO_DATE ? asked : int_max(today, last), &first,
                         error))
        return false;
    if (asked == NO_DATE && last >= first)
        first += DAYS_PER_WEEK;
    *from = asked != NO_DATE ? asked : first;
    *to = first + DAYS_PER_WEEK * record_int(options, "weeks") - 1;
    return *to < date_of(2200, 12, 1) || FAIL(error, "Weeks can be published up to the year 2200.");
}

static bool draft_publish(ProposalWork *draft, Error *error) {
    const char *only = record_text(draft->proposal->options, "only");
    const bool echo = draft->echo->has_plan && !text_equal(only, "clinics"),
               clinics = draft->clinics->has_plan && !text_equal(only, "echo");
    Lines *doubts = &draft->proposal->doubts;
    Date from, to;
    if (!echo && !clinics)
        return FAIL(error, "There is no plan to publish yet. Solve the %s first.",
                    text_equal(only, "clinics") ? clinics_planner.title : echo_planner.title);
    if (echo && !judge_plan(draft->echo, doubts, error))
        return false;
    if (clinics && !judge_plan(draft->clinics, doubts, error))
        return echo ? FAIL(error, "%s Or publish only the echo week.", error->message) : false;
    const Date last = int_max(echo ? draft->published.last_echo : NO_DATE,
                              clinics ? draft->published.last_clinic : NO_DATE);
    if (!choose_days(draft, last, &from, &to, error) || !load_from(draft, from, to, error))
        return false;
    if (echo)
        publish_echo(&draft->timetable, draft->echo->problem, draft->echo->plan, from, to);
    cover_settle_teams(&draft->timetable, draft->echo->problem);
    if (clinics)
        publish_clinic_week(draft, from, to);
    describe_weeks(draft, from, to);
    if (echo)
        proposal_list_gaps(&draft->timetable, draft->echo->problem, draft->echo->plan,
                           timetable_days(&draft->timetable, from, to), &draft->proposal->report);
    return true;
}

static bool draft_repair(ProposalWork *draft, Error *error) {
    const bool fill = record_flag(draft->proposal->options, "fill");
    draft->proposal->needs_consent = true;
    if (!fill && draft->published.blocked == 0)
        return true;
    const Date from = fill ? app_now(draft->app).date : draft->published.first_blocked;
    if (!load_from(draft, from, from, error))
        return false;
    repair_blocked(&draft->timetable, draft->echo->problem);
    if (fill)
        repair_fill(&draft->timetable, draft->echo->problem, draft->echo->plan);
    return true;
}

static Assignment *find_assignment(ProposalWork *draft, const char *who, const char *day,
                                   const char *start, Error *error) {
    const Record *options = draft->proposal->options;
    const char *person = record_text(options, who);
    const Date date = record_int(options, day);
    const AssignmentSpan span = timetable_days(&draft->timetable, date, date);
    Assignment *found = NULL;
    for (Assignment *assignment = span.first; assignment != span.end; assignment++) {
        if (!text_equal(assignment->person, person) || assignment->kind == WORK_DUTY ||
            (record_has(options, start) && assignment->start != record_int(options, start)))
            continue;
        if (found) {
            error_format(error, "%s works at %s and at %s on %s. Say which, by its start.", person,
                         clock_label(found->start).text, clock_label(assignment->start).text,
                         date_label(date).text);
            return NULL;
        }
        found = assignment;
    }
    if (!found)
        error_format(error, "%s has no published shift on %s%s%s. See `echoplan shifts`.", person,
                     date_label(date).text, record_has(options, start) ? " at " : "",
                     record_text(options, start));
    return found;
}

static bool physician_may_take(const ClinicProblem *problem, const char *person,
                               const Assignment *assignment, Error *error) {
    if (!assignment || assignment->kind != WORK_CLINIC)
        return true;
    const int who = index_get(&problem->physician_index, person),
              shift = index_get(&problem->shift_index, assignment->shift);
    if (who == NONE ||
        !text_equal(problem->clinics[problem->physicians[who].clinic].name, assignment->lab))
        return FAIL(error, "%s is not a physician of %s.", person, assignment->lab);
    return shift == NONE || shift_set_has(problem->physicians[who].available, shift) ||
           FAIL(error, "%s is off on %s.", person, assignment->shift);
}

static bool draft_swap(ProposalWork *draft, Error *error) {
    Proposal *proposal = draft->proposal;
    const Record *options = proposal->options;
    const char *person = record_text(options, "person"), *colleague = record_text(options, "with");
    const bool mutual = record_has(options, "for_date");
    const Date date = record_int(options, "date"),
               first = mutual ? int_min(date, record_int(options, "for_date")) : date;
    if (!mutual && record_has(options, "for_at"))
        return FAIL(error, "Give the day of the shift that is taken in return, too.");
    if (!load_from(draft, first, first, error))
        return false;
    Assignment *given = find_assignment(draft, "person", "date", "at", error),
               *returned = given && mutual
                               ? find_assignment(draft, "with", "for_date", "for_at", error)
                               : NULL;
    if (!given || (mutual && !returned) ||
        !physician_may_take(draft->clinics->problem, colleague, given, error) ||
        !physician_may_take(draft->clinics->problem, person, returned, error) ||
        !swap_assignments(&draft->timetable, draft->echo->problem, given, colleague, returned,
                          &proposal->doubts, error))
        return false;
    report_title(&proposal->report, "Swap between %s and %s", person, colleague);
    proposal->summary = label_format(
        "Gave %s's shift of %s to %s%s%s", person, minute_label(assignment_starts(given)).text,
        colleague, returned ? ", in return for that of " : "",
        returned ? minute_label(assignment_starts(returned)).text : "");
    return true;
}

static const struct {
    bool (*draft)(ProposalWork *draft, Error *error);
    const char *reason; /* for a changed shift that is not blocked */
    const char *if_nothing;
} kinds[] = {
    [PROPOSE_PUBLISH] = {draft_publish, "new plan",
                         "These weeks are already published as the plan has them, or have passed"},
    [PROPOSE_REPAIR] = {draft_repair, "to cover", "There is nothing to repair"},
    [PROPOSE_SWAP] = {draft_swap, "swap", "This changes nothing"},
};

static void conclude(ProposalWork *draft) {
    Proposal *proposal = draft->proposal;
    Timetable *timetable = &draft->timetable;
    Report *report = &proposal->report;
    cover_settle_teams(timetable, draft->echo->problem);
    timetable_rebook_displaced(timetable);
    const int shifts = proposal_list_shifts(timetable, kinds[proposal->kind].reason, report),
              patients = proposal_list_patients(timetable, report);
    if (proposal->doubts.count)
        report_heading(report, "Not every rule is kept");
    for (int at = 0; at < proposal->doubts.count; at++)
        report_paragraph(report, "%s", proposal->doubts.items[at]);
    for (int at = 0; at < timetable->assignment_count; at++)
        proposal->changes |= assignment_changed(&timetable->assignments[at]);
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
    if (!proposal->changes)
        proposal->summary = label_format("%s", kinds[proposal->kind].if_nothing);
    Text text = {0};
    report_to_text(report, &text);
    proposal->digest = text_hash(TEXT_HASH_START, text_string(&text));
    text_free(&text);
}

static bool draft_up(ProposalWork *draft, Error *error) {
    const App *app = draft->app;
    if (!store_require_change(app->store, &published_shifts_table, error))
        return false;
    draft->echo = workspace_load(app, &echo_planner, NO_DATE, error);
    draft->clinics = draft->echo ? workspace_load(app, &clinics_planner, NO_DATE, error) : NULL;
    if (!draft->clinics || !published_load(app->store, app_now(app), &draft->published, error) ||
        !kinds[draft->proposal->kind].draft(draft, error))
        return false;
    conclude(draft);
    return true;
}

static void draft_free(ProposalWork *draft) {
    timetable_free(&draft->timetable);
    workspace_free(draft->echo);
    workspace_free(draft->clinics);
}

bool proposal_make(const App *app, Proposal *proposal, Error *error) {
    if (!store_begin_reading(app->store, error))
        return false;
    ProposalWork draft = {app, proposal};
    const bool made = draft_up(&draft, error);
    store_end_reading(app->store);
    draft_free(&draft);
    return made;
}

bool proposal_accept(const App *app, const Proposal *proposal, Error *error) {
    if (!action_begin(app->store, error))
        return false;
    Proposal again = {proposal->kind, proposal->options};
    ProposalWork draft = {app, &again};
    bool done =
        draft_up(&draft, error) &&
        ((again.digest == proposal->digest && again.needs_consent == proposal->needs_consent) ||
         FAIL(error, "Someone has changed these weeks meanwhile, so nothing was done. "
                     "Ask for the proposal again.")) &&
        timetable_save(app->store, &draft.timetable, error);
    done = action_end(app->store, done, error, "%s", again.summary.text);
    draft_free(&draft);
    proposal_free(&again);
    return done;
}

void proposal_free(Proposal *proposal) {
    report_free(&proposal->report);
    lines_free(&proposal->doubts);
}
