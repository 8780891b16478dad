#include "app/rota/week_states.h"

#include "echo/check.h"
#include "rota/shares.h"

const char *const week_state_names[] = {"as usual",  "needs planning", "draft", "short",
                                        "published", "needs repair",   NULL};

static bool is_on_leave(const RotaData *data, const DatedWeek *week, int specialist) {
    const EchoProblem *problem = week->problem;
    const EchoSpecialist *who = &problem->specialists[specialist];
    for (const EchoSlot *slot = problem->slots;
         who->away && slot < problem->slots + problem->slot_count; slot++)
        if (who->works_at[slot->hospital] && echo_absence(problem, specialist, slot) &&
            calendar_absence(&data->timetable.calendar, who->name,
                             calendar_time_of(problem, week->first, slot)))
            return true;
    return false;
}

static void word_absences(const RotaData *data, const DatedWeek *week, Text *text) {
    enum { MOST_NAMES = 3 };
    int away = 0;
    for (int specialist = 0; specialist < data->rota.problem->specialist_count; specialist++) {
        if (is_on_leave(data, week, specialist) && away++ < MOST_NAMES) {
            text_separate(text, ", ");
            text_add(text, week->problem->specialists[specialist].name);
        }
    }
    if (away > MOST_NAMES)
        text_format(text, " and %d more", away - MOST_NAMES);
    if (away > 0)
        text_add(text, " away");
}

static void word_count(Text *text, int count, const char *one, const char *many) {
    if (count == 0)
        return;
    text_separate(text, "; ");
    text_add(text, label_count(count, one, many).text);
}

Label week_calendar_label(const RotaData *data, const DatedWeek *week) {
    const EchoProblem *usual = data->rota.problem, *problem = week->problem;
    int extra = 0, retimed = 0, duties = 0, more_echoes = 0;
    for (const EchoSlot *slot = problem->slots; slot < problem->slots + problem->slot_count;
         slot++) {
        const int twin = echo_slot_at(usual, slot->lab, slot->shift);
        extra += twin == NONE;
        retimed += twin != NONE && usual->slots[twin].minutes != slot->minutes;
    }
    for (const EchoDuty *duty = usual->duties; duty < usual->duties + usual->duty_count; duty++)
        duties += duty->every_weeks > 1 && problem->specialists[duty->specialist].duty[duty->shift];
    for (int at = 0; at < data->timetable.calendar.extra_demand_count; at++) {
        const ExtraDemand *demand = &data->timetable.calendar.extra_demand[at];
        if (demand->to >= week->first && demand->from < week->first + DAYS_PER_WEEK)
            more_echoes += demand->count;
    }
    Text text = {0};
    word_absences(data, week, &text);
    word_count(&text, usual->slot_count - (problem->slot_count - extra), "list closed",
               "lists closed");
    word_count(&text, extra, "extra list", "extra lists");
    word_count(&text, retimed, "list with other hours", "lists with other hours");
    word_count(&text, problem->specialist_count - usual->specialist_count, "locum", "locums");
    word_count(&text, duties, "extra duty", "extra duties");
    word_count(&text, more_echoes, "more echo asked", "more echoes asked");
    const Label label = label_format("%s", text_string(&text));
    text_free(&text);
    return label;
}

bool week_is_as_usual(const RotaData *data, const DatedWeek *week) {
    if (week->source != FROM_USUAL || week->differs || !data->usual->has_plan ||
        data->usual->out_of_date)
        return false;
    for (int slot = 0; slot < week->problem->slot_count; slot++)
        if (!echo_slot_is_same(week->problem, week->plan, week->terms->usual, slot))
            return false;
    return true;
}

/* An extra list that was entered after publishing. */
static bool has_unpublished_lists(const DatedWeek *week) {
    const EchoProblem *problem = week->problem;
    for (int slot = 0; slot < problem->slot_count; slot++)
        if (!week->published[echo_post(problem, slot, LEAD)] && !problem->slots[slot].begun &&
            week->first + problem->slots[slot].day >= week->published_from)
            return true;
    return false;
}

static WeekState state_of(const RotaData *data, const DatedWeek *week, const Findings *findings,
                          int blocked) {
    const bool is_short = findings_first(findings, FINDING_SHORT) != NULL;
    const bool is_broken = findings_first(findings, FINDING_BROKEN) != NULL;
    if (blocked > 0)
        return WEEK_NEEDS_REPAIR;
    if (week->source == FROM_USUAL)
        return week_is_as_usual(data, week) && !is_broken ? WEEK_AS_USUAL : WEEK_NEEDS_PLANNING;
    if (week->source == FROM_DRAFT) {
        if (is_broken ||
            drafts_find(&data->rota.drafts, week->first)->made_for.inputs != week->inputs)
            return WEEK_NEEDS_PLANNING;
        return is_short ? WEEK_SHORT : WEEK_DRAFT;
    }
    if (minute_of(week->first + DAYS_PER_WEEK, 0) <= data->timetable.rules.now)
        return WEEK_PUBLISHED;
    const PublishedWeek *note = published_weeks_find(&data->published, week->first);
    const bool is_a_copy = !note || note->origin == ORIGIN_COPY;
    if (is_broken || has_unpublished_lists(week) || (is_a_copy && week->differs && is_short))
        return WEEK_NEEDS_PLANNING;
    return is_short ? WEEK_SHORT : WEEK_PUBLISHED;
}

static void count_places(const DatedWeek *week, WeekSummary *summary, Arena *arena,
                         Arena *scratch) {
    const EchoProblem *problem = week->problem;
    const EchoTotals totals = echo_totals(problem, week->plan, scratch);
    summary->echoes = totals.echoes;
    summary->asked = totals.asked;
    for (int row = 0; row < problem->demand_count; row++) {
        const EchoDemand *demand = &problem->demands[row];
        *APPEND(arena, summary->places, summary->place_count) = (WeekPlaces){
            arena_copy(arena, problem->types[demand->type]),
            demand->hospital == NONE ? "" : arena_copy(arena, problem->hospitals[demand->hospital]),
            demand->count, totals.served[row]};
    }
}

WeekSummary week_summarise(const RotaData *data, Date first, Arena *arena) {
    Arena scratch = {0};
    const DatedWeek *week = week_open(&data->rota, first, FROM_DRAFT, &scratch);
    WeekSummary summary = {first, .published = week->terms->published,
                           .drafted = week->source == FROM_DRAFT,
                           .calendar = week_calendar_label(data, week)};
    summary.changes = echo_changes(week->problem, week->plan);
    const AssignmentSpan span = timetable_week(&data->timetable, first);
    for (const Assignment *at = span.first; at != span.end; at++)
        if (timetable_blocked(&data->timetable, at) && summary.blocked++ == 0)
            summary.trouble =
                label_format("%s: %s.", assignment_label(at).text, assignment_fault_label(at).text);
    Findings findings = {0};
    if (week->source != FROM_USUAL || data->usual->has_plan)
        echo_check_plan(week->problem, week->plan, &findings);
    const Finding *trouble = findings_first(&findings, FINDING_SHORT);
    trouble = trouble ? trouble : findings_first(&findings, FINDING_BROKEN);
    if (trouble && summary.blocked == 0)
        summary.trouble = label_format("%s", trouble->text);
    summary.state = state_of(data, week, &findings, summary.blocked);
    count_places(week, &summary, arena, &scratch);
    findings_free(&findings);
    arena_free(&scratch);
    return summary;
}

bool week_states_load(const App *app, Date from, int count, Arena *arena, WeekSummaries *weeks,
                      Error *error) {
    *weeks = (WeekSummaries){0};
    RotaData *data = rota_load(app, from, from + DAYS_PER_WEEK * (count - 1), false, error);
    if (!data)
        return false;
    *weeks = (WeekSummaries){NEW(arena, WeekSummary, count), count};
    for (int at = 0; at < count; at++)
        weeks->items[at] = week_summarise(data, data->first + DAYS_PER_WEEK * at, arena);
    rota_release(data);
    return true;
}

void week_states_report(const WeekSummaries *weeks, Report *report) {
    report_title(report, "Dated weeks");
    report_table(report, "Week|State|>Echoes|>Asked|>Changes|Calendar");
    for (const WeekSummary *week = weeks->items; week < weeks->items + weeks->count; week++) {
        const bool says_published =
            week->state == WEEK_PUBLISHED || week->state == WEEK_NEEDS_REPAIR;
        report_cell(report, "%s", date_row_label(week->first).text);
        report_cell(report, "%s%s", week_state_names[week->state],
                    week->published && !says_published ? " (published)" : "");
        report_cell(report, "%d", week->echoes);
        report_cell(report, "%d", week->asked);
        report_cell(report, "%s", week->drafted ? label_amount(week->changes, 0).text : "");
        report_cell(report, "%s", week->calendar.text);
    }
    for (const WeekSummary *week = weeks->items; week < weeks->items + weeks->count; week++)
        if (week->state == WEEK_SHORT)
            report_paragraph(report, "Week of %s: %s", date_label(week->first).text,
                             week->trouble.text);
}

static void add_shares(const Rota *rota, const Shares *shares, Report *report) {
    static const char *const headings[] = {
        [BURDEN_WEEKEND] = "Weekend", [BURDEN_NIGHT] = "Night", [BURDEN_CHANGE] = "Changed"};
    report_table(report, "Specialist|>Contract");
    for (Burden burden = 0; burden < BURDEN_COUNT; burden++) {
        report_column(report, headings[burden], true);
        report_column(report, "Fair", true);
    }
    for (int specialist = 0; specialist < rota->problem->specialist_count; specialist++) {
        const EchoSpecialist *who = &rota->problem->specialists[specialist];
        report_cell(report, "%s", who->name);
        report_cell(report, "%s", label_duration(who->max_minutes).text);
        for (Burden burden = 0; burden < BURDEN_COUNT; burden++) {
            const double fair = shares_fair(rota, shares, specialist, burden);
            report_cell(report, "%d", shares->shifts[specialist][burden]);
            report_cell(report, "%s", fair > 0 ? label_format("%.1f", fair).text : "-");
        }
    }
}

bool week_shares_page(const App *app, const Record *options, Report *report, Error *error) {
    const Date from = record_int_or(options, "from", app_now(app).date);
    const int count = record_int(options, "weeks");
    RotaData *data = rota_load(app, from, from + DAYS_PER_WEEK * (count - 1), false, error);
    if (!data)
        return false;
    const Shares shares = shares_count(&data->rota, data->first, count, &report->arena);
    report_title(report, "Shares of weekends, nights and changes");
    report_paragraph(report, "Shifts in the %s from %s, of which %s drafted or published.",
                     label_count(count, "week", "weeks").text, date_long_label(data->first).text,
                     label_count(shares.weeks, "is", "are").text);
    add_shares(&data->rota, &shares, report);
    report_paragraph(
        report, "A fair share is in proportion to maximum hours, among those who work such shifts. "
                "A changed shift is one that is not the person's in the usual week.");
    rota_release(data);
    return true;
}
