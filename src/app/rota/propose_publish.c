/* Publishing: each week takes its draft, or else a copy of the usual week. */
#include "app/rota/proposal_work.h"

#include "app/rota/proposal_report.h"
#include "app/rota/week_states.h"
#include "base/number.h"
#include "clinics/planner.h"
#include "echo/planner.h"
#include "rota/publish.h"

const Field publish_fields[] = {
    {"from", FIELD_DATE, .optional = true, .empty_means = "the first week not yet published",
     .help = "The first day to publish. Its week counts as the first."},
    {"weeks", FIELD_INTEGER, .min = 1, .max = 260, .fallback = "1", .help = "How many weeks."},
    {"only", FIELD_CHOICE, .choices = CHOICES("echo", "clinics"), .optional = true,
     .empty_means = "both", .help = "Publish only the echo week, or only the clinic week."},
    {0},
};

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

static void describe_weeks(ProposalWork *work, Date from, Date to) {
    const AssignmentSpan span = timetable_days(&work->data->timetable, from, to);
    int echo = 0, clinic = 0, places = 0;
    for (const Assignment *assignment = span.first; assignment != span.end; assignment++) {
        echo += *assignment->person && assignment->kind == WORK_LEAD;
        clinic += *assignment->person && assignment->kind == WORK_CLINIC;
        places += assignment->entry_count;
        work->proposal->needs_consent |=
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
    Report *report = &work->proposal->report;
    report_title(report, "Publish %s to %s", date_label(from).text, date_long_label(to).text);
    report_paragraph(report, "These days hold %s.", text_string(&parts));
    work->proposal->summary = label_format("Published %s to %s: %s", date_iso(from).text,
                                           date_iso(to).text, text_string(&parts));
    text_free(&parts);
}

/* `last` is the last day that is published already. */
static bool choose_days(const ProposalWork *work, Date last, Date *from, Date *to, Error *error) {
    const Record *options = work->proposal->options;
    const Date asked = record_int(options, "from"), today = app_now(work->app).date;
    Date first;
    if (!week_start_load(work->app->store, asked != NO_DATE ? asked : int_max(today, last), &first,
                         error))
        return false;
    if (asked == NO_DATE && last >= first)
        first += DAYS_PER_WEEK;
    *from = asked != NO_DATE ? asked : first;
    *to = first + DAYS_PER_WEEK * record_int(options, "weeks") - 1;
    return *to < date_of(2200, 12, 1) || FAIL(error, "Weeks can be published up to the year 2200.");
}

/* What the plans are, and the days that they are to be published for. */
typedef struct {
    ProposalWork *work;
    Date from, to;
    uint64_t usual_plan; /* its fingerprint */
    Gaps gaps;
    int drafts, kept;
} Publishing;

static bool judge_draft(const DatedWeek *week, Lines *doubts, Error *error) {
    Findings findings = {0};
    echo_planner.check_plan(week->problem, week->plan, &findings);
    const Finding *broken = findings_first(&findings, FINDING_BROKEN);
    if (broken)
        error_format(error,
                     "The draft of the week of %s breaks a limit, and cannot be published. %s "
                     "Plan it again with `echoplan solve echo --week %s`.",
                     date_label(week->first).text, broken->text, date_iso(week->first).text);
    for (int at = 0; at < findings.count; at++)
        if (!findings.items[at].advice)
            lines_add(doubts, "Week of %s: %s", date_label(week->first).text,
                      findings.items[at].text);
    findings_free(&findings);
    return !broken;
}

/* A week that was planned, repaired or changed stays so while the usual week is the same, and while
 * the calendar still sets it apart. */
static bool stays_as_published(const Publishing *publishing, Date first) {
    const RotaData *data = publishing->work->data;
    const PublishedWeek *note = published_weeks_find(&data->published, first);
    if (!note || note->origin == ORIGIN_COPY || note->usual_plan != publishing->usual_plan ||
        drafts_find(&data->rota.drafts, first))
        return false;
    Arena scratch = {0};
    const DatedWeek *week = week_open(&data->rota, first, FROM_PUBLISHED, &scratch);
    const bool lacks_days =
        week->problem->slot_count > 0 &&
        int_max(publishing->from, first + week->problem->slots[0].day) < week->published_from;
    const bool stays = week->terms->published && !lacks_days &&
                       (week->differs || week->calendar == note->calendar);
    arena_free(&scratch);
    return stays;
}

static void note_week(Publishing *publishing, const DatedWeek *week) {
    ProposalWork *work = publishing->work;
    const bool is_draft = week->source == FROM_DRAFT;
    const PublishedWeek *before = published_weeks_find(&work->data->published, week->first);
    /* Planning is not to be lost unseen. */
    work->proposal->needs_consent |= !is_draft && before && before->origin == ORIGIN_DRAFT;
    work->proposal->changes |= is_draft;
    publishing->drafts += is_draft;
    *APPEND(&work->arena, work->weeks, work->week_count) =
        (TouchedWeek){{week->first, is_draft ? ORIGIN_DRAFT : ORIGIN_COPY, publishing->usual_plan,
                       week->calendar},
                      .has_note = true,
                      .planned = is_draft || !week->terms->published,
                      .uses_draft = is_draft};
}

static bool publish_echo_week(Publishing *publishing, Date first, Arena *arena, Error *error) {
    ProposalWork *work = publishing->work;
    Rota *rota = &work->data->rota;
    const Date next = first + DAYS_PER_WEEK;
    const bool stays = stays_as_published(publishing, first);
    rota->doomed_week =
        next <= publishing->to && !stays_as_published(publishing, next) ? next : NO_DATE;
    const bool has_draft = drafts_find(&rota->drafts, first) != NULL;
    const DatedWeek *week =
        week_open(rota, first, has_draft || stays ? FROM_DRAFT : FROM_USUAL, arena);
    if (has_draft && !judge_draft(week, &work->proposal->doubts, error)) {
        work->proposal->unplanned++;
        return false;
    }
    publishing->kept += stays;
    work->proposal->unplanned +=
        has_draft && drafts_find(&rota->drafts, first)->made_for.inputs != week->inputs;
    if (!stays) {
        note_week(publishing, week);
        publish_week(rota->timetable, week, week->plan, (Publication){publishing->from});
    }
    publish_duties(rota->timetable, week, publishing->from);
    if (week->source == FROM_USUAL && !week_is_as_usual(work->data, week)) {
        gaps_add_week(&publishing->gaps, rota, week, publishing->from, &work->substitutes);
        const bool is_short = proposal_note_shortfalls(work, week);
        work->proposal->unplanned += is_short || !week->terms->published;
        if (is_short)
            lines_add(&work->shortfalls,
                      "Plan that week with `echoplan solve echo --week %s`, and publish it again.",
                      date_iso(first).text);
    }
    return true;
}

/* The drafts of other weeks are not what will be worked beside these. */
static void forget_other_drafts(Drafts *drafts, Date first, Date last) {
    int kept = 0;
    for (int at = 0; at < drafts->count; at++)
        if (drafts->items[at].week >= first && drafts->items[at].week <= last)
            drafts->items[kept++] = drafts->items[at];
    drafts->count = kept;
}

static bool needs_usual_week(const Publishing *publishing) {
    const RotaData *data = publishing->work->data;
    for (Date first = data->first; first <= publishing->to; first += DAYS_PER_WEEK)
        if (!drafts_find(&data->rota.drafts, first))
            return true;
    return false;
}

static bool publish_echo(Publishing *publishing, Error *error) {
    ProposalWork *work = publishing->work;
    RotaData *data = work->data;
    if (needs_usual_week(publishing) && !data->usual->has_plan)
        return FAIL(
            error,
            "Not all of these weeks have a draft, and there is no plan of the usual week to copy. "
            "Solve the echo week first, or publish fewer weeks.");
    if (needs_usual_week(publishing) && !judge_plan(data->usual, &work->proposal->doubts, error))
        return false;
    publishing->usual_plan = week_plan_fingerprint(data->rota.problem, data->rota.plan);
    bool done = true;
    for (Date first = data->first; done && first <= publishing->to; first += DAYS_PER_WEEK) {
        Arena scratch = {0};
        done = publish_echo_week(publishing, first, &scratch, error);
        arena_free(&scratch);
    }
    return done;
}

static void describe(const Publishing *publishing) {
    Report *report = &publishing->work->proposal->report;
    describe_weeks(publishing->work, publishing->from, publishing->to);
    if (publishing->drafts > 0)
        report_paragraph(
            report, "%s.",
            label_count(publishing->drafts, "week follows its draft", "weeks follow their drafts")
                .text);
    if (publishing->kept > 0)
        report_paragraph(report,
                         "%s as planned or repaired before, since the usual week has not changed.",
                         label_count(publishing->kept, "week stays", "weeks stay").text);
    gaps_report(&publishing->gaps, report);
}

/* By default it follows on from the plans that there are to publish. */
static bool last_published(const ProposalWork *work, const char *only, Date *last, Error *error) {
    *last = text_equal(only, "clinics") ? work->published.last_clinic : work->published.last_echo;
    if (*only || work->published.last_clinic <= *last)
        return true;
    Workspace *clinics = workspace_load(work->app, &clinics_planner, NO_DATE, error);
    if (clinics && clinics->has_plan)
        *last = work->published.last_clinic;
    workspace_free(clinics);
    return clinics != NULL;
}

bool propose_publish(ProposalWork *work, Error *error) {
    const char *only = record_text(work->proposal->options, "only");
    Publishing publishing = {work, .gaps.arena = &work->arena};
    Date last;
    if (!last_published(work, only, &last, error) ||
        !choose_days(work, last, &publishing.from, &publishing.to, error) ||
        !proposal_load(work, publishing.from, publishing.to, error))
        return false;
    RotaData *data = work->data;
    work->proposal->first_week = data->first;
    forget_other_drafts(&data->rota.drafts, data->first, publishing.to);
    const bool echo =
        (data->usual->has_plan || data->rota.drafts.count > 0) && !text_equal(only, "clinics");
    const bool clinics = work->clinics->has_plan && !text_equal(only, "echo");
    if (!echo && !clinics)
        return FAIL(error, "There is no plan to publish yet. Solve the %s first.",
                    text_equal(only, "clinics") ? clinics_planner.title : echo_planner.title);
    if (echo && !publish_echo(&publishing, error))
        return false;
    if (clinics && !judge_plan(work->clinics, &work->proposal->doubts, error))
        return echo ? FAIL(error, "%s Or publish only the echo week.", error->message) : false;
    const UsualClinics usual = proposal_clinics(work);
    for (Date first = data->first; clinics && first <= publishing.to; first += DAYS_PER_WEEK)
        clinic_week_publish(&data->timetable, &usual, first, publishing.from, &work->substitutes);
    describe(&publishing);
    return true;
}
