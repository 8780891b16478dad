#include "app/booking/activity.h"
#include "app/booking/erase.h"
#include "app/rota/proposal.h"
#include "app/rota/staff.h"
#include "app/rota/week_states.h"
#include "cli/commands.h"
#include "cli/print.h"

#include <stdio.h>
#include <unistd.h>

#define FORCE_OPTION(text)                                                                         \
    { "force", FIELD_FLAG, .fallback = "no", .help = (text) }
#define ACCEPT_OPTION                                                                              \
    {                                                                                              \
        "accept", FIELD_FLAG,                                                                      \
            .fallback = "no",                                                                      \
            .help = "Accept the proposed changes to shifts and bookings without being asked."      \
    }

static bool is_set(const Call *call, const char *flag) {
    return fields_find(call->options.fields, flag) != NONE && record_flag(&call->options, flag);
}

/* Asks on a terminal. A script is told which option says yes. */
static bool agrees(Call *call, const char *question, const char *options) {
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
        return FAIL(&call->error, "Nothing was changed. To go ahead, add %s.", options);
    char answer[16];
    printf("%s [y/N] ", question);
    fflush(stdout);
    return (fgets(answer, sizeof answer, stdin) && (*answer == 'y' || *answer == 'Y')) ||
           FAIL(&call->error, "Nothing was changed.");
}

static bool is_approved(Call *call, const Proposal *proposal) {
    const bool force = proposal->doubts.count && !is_set(call, "force"),
               accept = proposal->needs_consent && !is_set(call, "accept");
    if (!force && !accept)
        return true;
    return agrees(call, "Go ahead?",
                  force && accept ? "--force --accept"
                  : force         ? "--force"
                                  : "--accept") ||
           (force && FAIL(&call->error, "Not every rule is kept. %s %s", proposal->doubts.items[0],
                          call->error.message));
}

static ExitStatus propose(Call *call, ProposalKind kind) {
    Proposal proposal = {kind, &call->options};
    bool done = proposal_make(&call->app, &proposal, &call->error);
    if (done && !proposal.changes) {
        print_line("%s.", proposal.summary.text);
    } else if (done) {
        print_report(&proposal.report, false);
        print_line("%s", "");
        const bool dry = is_set(call, "dry_run");
        done = dry || (is_approved(call, &proposal) &&
                       proposal_accept(&call->app, &proposal, &call->error));
        if (done)
            print_line("%s.",
                       dry ? "This was a dry run: nothing was changed" : proposal.summary.text);
    }
    proposal_free(&proposal);
    return exit_unless(done);
}

static ExitStatus run_publish(Call *call) {
    return propose(call, PROPOSE_PUBLISH);
}

static ExitStatus run_repair(Call *call) {
    return propose(call, PROPOSE_REPAIR);
}

static ExitStatus run_change(Call *call) {
    return propose(call, PROPOSE_CHANGE);
}

static void print_weeks_json(const WeekSummaries *weeks) {
    Json json = {0};
    json_open(&json, NULL, '[');
    for (const WeekSummary *week = weeks->items; week < weeks->items + weeks->count; week++) {
        json_open(&json, NULL, '{');
        json_string(&json, "week", date_iso(week->first).text);
        json_string(&json, "state", week_state_names[week->state]);
        json_flag(&json, "published", week->published);
        json_flag(&json, "drafted", week->drafted);
        json_number(&json, "echoes", week->echoes);
        json_number(&json, "asked", week->asked);
        json_number(&json, "changes", week->changes);
        json_string(&json, "calendar", week->calendar.text);
        json_string(&json, "trouble", *week->trouble.text ? week->trouble.text : NULL);
        json_close(&json, '}');
    }
    json_close(&json, ']');
    print_json(&json);
}

static ExitStatus drop_draft(Call *call) {
    Label summary;
    if (!week_drop_draft(&call->app, record_int(&call->options, "drop"), &summary, &call->error))
        return EXIT_REFUSED;
    print_line("%s.", summary.text);
    return EXIT_DONE;
}

static ExitStatus run_weeks(Call *call) {
    if (record_has(&call->options, "drop"))
        return drop_draft(call);
    const Date from = record_int_or(&call->options, "from", app_now(&call->app).date);
    WeekSummaries weeks;
    if (!week_states_load(&call->app, from, record_int(&call->options, "weeks"), &call->arena,
                          &weeks, &call->error))
        return EXIT_REFUSED;
    if (is_set(call, "json")) {
        print_weeks_json(&weeks);
    } else {
        Report report = {0};
        week_states_report(&weeks, &report);
        print_report(&report, false);
    }
    return EXIT_DONE;
}

static ExitStatus run_swap(Call *call) {
    return propose(call, PROPOSE_SWAP);
}

static ExitStatus run_erase(Call *call) {
    Label summary;
    if (!is_set(call, "force")) {
        if (!erase_patients(&call->app, &call->options, true, &summary, &call->error))
            return EXIT_REFUSED;
        print_line("%s. Neither that nor any earlier action can then be undone.", summary.text);
        if (!agrees(call, "Erase?", "--force"))
            return EXIT_REFUSED;
    }
    if (!erase_patients(&call->app, &call->options, false, &summary, &call->error))
        return EXIT_REFUSED;
    print_line("%s.", summary.text);
    return EXIT_DONE;
}

static ExitStatus run_fill_demand(Call *call) {
    Report report = {0};
    const bool done = activity_fill_demand(&call->app, &call->options, is_set(call, "dry_run"),
                                           &report, &call->error);
    if (done) {
        report_paragraph(&report, is_set(call, "dry_run")
                                      ? "This was a dry run: nothing was changed."
                                      : "Solve the echo week again to plan for it.");
        print_report(&report, false);
    }
    report_free(&report);
    return exit_unless(done);
}

static ExitStatus run_shifts(Call *call) {
    const Record *options = &call->options;
    Schedule schedule = {0};
    const bool loaded = schedule_load(&call->app, call->operands[0], record_int(options, "from"),
                                      record_int(options, "to"), &schedule, &call->error);
    if (loaded && is_set(call, "ics")) {
        Text calendar = {0};
        schedule_calendar(&schedule, &calendar);
        fputs(text_string(&calendar), stdout);
        text_free(&calendar);
    } else if (loaded) {
        Report report = {0};
        schedule_report(&schedule, &report);
        print_report(&report, is_set(call, "html"));
    }
    schedule_free(&schedule);
    return exit_unless(loaded);
}

const Command publish_commands[] = {
    {"weeks", "", "Lists the dated weeks, and which of them need planning or a repair.",
     "weeks --from 2027-01-04",
     .options = (const Field[]){WEEKS_FIELDS,
                                {"drop", FIELD_DATE, .optional = true,
                                 .help = "Drops the draft of the week of this date."},
                                JSON_OPTION,
                                {0}},
     .run = run_weeks},
    {"publish", "",
     "Turns each week's draft, or else the usual week, into shifts that can be booked. Over weeks "
     "with bookings "
     "it proposes the changes first.",
     "publish --from 2027-01-04 --weeks 4", .options = publish_fields,
     .more_options =
         (const Field[]){
             FORCE_OPTION(
                 "Publish a plan that misses a minimum, or whose pins override a contract."),
             ACCEPT_OPTION,
             DRY_RUN_OPTION,
             {0}},
     .run = run_publish},
    {"repair", "",
     "Plans again the published weeks that leave, a closure or a change to the set-up has hit. It "
     "proposes the changes first, and changes few shifts and moves few patients.",
     "repair --accept", .options = repair_fields,
     .more_options = (const Field[]){ACCEPT_OPTION, DRY_RUN_OPTION, {0}}, .run = run_repair},
    {"change", "",
     "Changes or adds one list on a published day, and nothing else. Later plans keep the change.",
     "change --date 2027-01-12 --lab 'North 1' --shift 'Tue AM' --minutes 120",
     .options = change_fields,
     .more_options =
         (const Field[]){FORCE_OPTION("Put someone in a shift that they otherwise never work."),
                         ACCEPT_OPTION,
                         DRY_RUN_OPTION,
                         {0}},
     .run = run_change},
    {"swap", "",
     "Exchanges two colleagues' published shifts, or hands one over. The rules are checked.",
     "swap --person Brandt --date 2027-01-12 --at 08:00 --with Dubois", .options = swap_fields,
     .more_options =
         (const Field[]){FORCE_OPTION("Allow someone to fall under their minimum hours."),
                         ACCEPT_OPTION,
                         DRY_RUN_OPTION,
                         {0}},
     .run = run_swap},
    {"shifts", "NAME", "Prints one person's published shifts, by default from today on.",
     "shifts Brandt --ics", 1, 1,
     .options =
         (const Field[]){
             SCHEDULE_FIELDS,
             {"ics", FIELD_FLAG, .fallback = "no",
              .help = "Print a calendar file. Importing it again updates the calendar."},
             HTML_OPTION,
             {0}},
     .run = run_shifts},
    {"fill-demand", "",
     "Sets demand to an average week of referrals, by the day they were asked for.",
     "fill-demand --dry-run", .options = period_fields,
     .more_options = (const Field[]){DRY_RUN_OPTION, {0}}, .run = run_fill_demand},
    {"erase", "",
     "Removes patients for good, and keeps the counts. They also leave the log and the undo "
     "history.",
     "erase --before 2025-01-01", .options = erase_fields,
     .more_options = (const Field[]){FORCE_OPTION("Erase without being asked."), {0}},
     .run = run_erase},
    {0},
};
