/* Repairs and swaps. */
#include "app/rota/proposal_work.h"

#include "base/number.h"
#include "rota/repair.h"
#include "rota/swap.h"
#include "rota/tables.h"

const Field repair_fields[] = {
    {"fill", FIELD_FLAG, .fallback = "no",
     .help = "Plan all coming weeks for their whole demand, and so also staff shifts that were "
             "left empty."},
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

static bool has_echo_fault(const Timetable *timetable, Date first) {
    const AssignmentSpan span = timetable_week(timetable, first);
    for (const Assignment *assignment = span.first; assignment != span.end; assignment++)
        if (assignment->kind != WORK_CLINIC && assignment->fault)
            return true;
    return false;
}

bool propose_repair(ProposalWork *work, Error *error) {
    const bool fill = record_flag(work->proposal->options, "fill");
    const Date today = app_now(work->app).date;
    work->proposal->needs_consent = true;
    if (!fill && work->published.blocked == 0)
        return true;
    const Date hit = work->published.blocked ? work->published.first_blocked : today;
    /* Patients may move to an earlier day than the one that is hit. */
    if (!proposal_load(work, int_min(hit, fill ? today : int_max(today, hit - DAYS_PER_WEEK)),
                       today, error))
        return false;
    RotaData *data = work->data;
    const UsualClinics clinics = proposal_clinics(work);
    bool done = true;
    data->rota.drafts.count = 0;
    work->proposal->changes = work->published.blocked > 0;
    for (Date first = data->first; done && first <= work->to; first += DAYS_PER_WEEK) {
        clinic_week_repair(&data->timetable, &clinics, first, &work->substitutes);
        if (!has_echo_fault(&data->timetable, first) &&
            !(fill && first <= work->published.last_echo))
            continue;
        done = repair_week(&data->rota, first, fill, error);
        proposal_amend_week(work, first, true);
        proposal_review_week(work, first);
    }
    return done;
}

static Assignment *find_assignment(ProposalWork *work, const char *who, const char *day,
                                   const char *start, Error *error) {
    const Record *options = work->proposal->options;
    const char *person = record_text(options, who);
    const Date date = record_int(options, day);
    const AssignmentSpan span = timetable_days(&work->data->timetable, date, date);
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

bool propose_swap(ProposalWork *work, Error *error) {
    Proposal *proposal = work->proposal;
    const Record *options = proposal->options;
    const char *person = record_text(options, "person"), *colleague = record_text(options, "with");
    const bool mutual = record_has(options, "for_date");
    const Date date = record_int(options, "date"),
               first = mutual ? int_min(date, record_int(options, "for_date")) : date;
    if (!mutual && record_has(options, "for_at"))
        return FAIL(error, "Give the day of the shift that is taken in return, too.");
    if (!proposal_load(work, first, first, error))
        return false;
    work->data->rota.drafts.count = 0;
    Assignment *given = find_assignment(work, "person", "date", "at", error),
               *returned = given && mutual
                               ? find_assignment(work, "with", "for_date", "for_at", error)
                               : NULL;
    if (!given || (mutual && !returned) ||
        !physician_may_take(work->clinics->problem, colleague, given, error) ||
        !physician_may_take(work->clinics->problem, person, returned, error) ||
        !swap_assignments(&work->data->rota, given, colleague, returned, &proposal->doubts, error))
        return false;
    const int first_weekday = work->data->timetable.first_weekday;
    proposal_amend_week(work, date_week_start(given->date, first_weekday), false);
    if (returned)
        proposal_amend_week(work, date_week_start(returned->date, first_weekday), false);
    report_title(&proposal->report, "Swap between %s and %s", person, colleague);
    proposal->summary = label_format(
        "Gave %s's shift of %s to %s%s%s", person, minute_label(assignment_starts(given)).text,
        colleague, returned ? ", in return for that of " : "",
        returned ? minute_label(assignment_starts(returned)).text : "");
    return true;
}
