#include "app/booking/activity.h"
#include "app/booking/erase.h"
#include "app/rota/proposal.h"
#include "app/rota/staff.h"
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
    {"publish", "",
     "Turns the weekly plans into dated shifts that can be booked. Over weeks with bookings "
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
     "Mends published shifts after new leave, a closure, or deleting a person or a lab. It "
     "proposes the changes first, and keeps booked patients at their times where it can.",
     "repair --accept", .options = repair_fields,
     .more_options = (const Field[]){ACCEPT_OPTION, DRY_RUN_OPTION, {0}}, .run = run_repair},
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
