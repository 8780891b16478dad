#include "screens/shifts/publishing.h"

#include "app/booking/activity.h"
#include "app/booking/diary.h"
#include "app/booking/erase.h"
#include "app/rota/proposal.h"
#include "background.h"
#include "echo/planner.h"
#include "editors/row_form.h"
#include "rota/tables.h"
#include "widgets/dialog.h"
#include "widgets/form.h"
#include "widgets/pager.h"
#include "widgets/picker.h"

static bool put_to_user(Ui *ui, Proposal *proposal, Error *error) {
    if (proposal->changes) {
        report_paragraph(&proposal->report, "Nothing changes until you press y.");
        if (!pager_confirm(ui, &proposal->report)) {
            ui_say(ui, "The published weeks stay as they were.");
            return true;
        }
        if (!proposal_accept(ui->app, proposal, error))
            return false;
    }
    ui_say(ui, "%s.", proposal->summary.text);
    return true;
}

bool publishing_propose(Ui *ui, ProposalKind kind, const Record *options, Error *error) {
    Proposal proposal = {kind, options};
    const bool done = proposal_make(ui->app, &proposal, error) && put_to_user(ui, &proposal, error);
    proposal_free(&proposal);
    return done;
}

static bool plan_and_publish(Ui *ui, const Proposal *proposal, Error *error) {
    Record options = record_new(&ui->frame, solve_fields(&echo_planner, &ui->frame));
    record_set_number(&options, "week", proposal->first_week);
    record_set(&options, "weeks", record_text(proposal->options, "weeks"));
    if (!background_start_weeks(ui, &options, true, error))
        return false;
    return !background_wait(ui) ||
           publishing_propose(ui, PROPOSE_PUBLISH, proposal->options, error);
}

static bool offer_planning(Ui *ui, Proposal *proposal, Error *error) {
    enum { PLAN_FIRST, AS_THEY_ARE };
    const Label title = label_format(
        "%s from the usual", label_count(proposal->unplanned, "week differs", "weeks differ").text);
    Picker picker = {.title = title.text};
    picker_add(&picker, "Plan first", "finds cover for leave and closures");
    picker_add(&picker, "Publish as it stands", "leaves those shifts empty");
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen == NONE)
        return true;
    return chosen == PLAN_FIRST ? plan_and_publish(ui, proposal, error)
                                : put_to_user(ui, proposal, error);
}

static bool submit_publication(Ui *ui, Record *options, void *context, const char **at_fault,
                               Error *error) {
    (void)context, (void)at_fault;
    Proposal proposal = {PROPOSE_PUBLISH, options};
    const bool made = proposal_make(ui->app, &proposal, error);
    bool done = made;
    if (made && proposal.unplanned > 0)
        done = offer_planning(ui, &proposal, error);
    else if (made)
        done = put_to_user(ui, &proposal, error);
    else if (proposal.unplanned > 0 &&
             dialog_confirm(ui, "Plan first?", "%s\n\nDo that now?", error->message))
        done = plan_and_publish(ui, &proposal, error);
    proposal_free(&proposal);
    return done;
}

static bool submit_proposal(Ui *ui, Record *options, void *kind, const char **at_fault,
                            Error *error) {
    (void)at_fault;
    return publishing_propose(ui, *(ProposalKind *)kind, options, error);
}

void publishing_publish(Ui *ui, View *view) {
    Arena arena = {0};
    Record options = record_new(&arena, publish_fields);
    Published published;
    Error error;
    if (ui_check(ui, diary_published(ui->app, &published, &error), &error)) {
        /* A week that is published already is not among those that follow on by default. */
        if (view->type->planner && ui->week != NO_DATE && ui->week <= published_last(&published))
            record_set_number(&options, "from", ui->week);
        const Label intro =
            published_last(&published) == NO_DATE
                ? label_format("Staff see published weeks, and patients are booked into them.")
                : label_format("Weeks are published until %s.",
                               date_label(published_last(&published)).text);
        form_run(ui, &(Form){"Publish", intro.text, &options,
                             .focus = fields_find(publish_fields, "weeks"),
                             .submit = submit_publication});
    }
    arena_free(&arena);
}

void publishing_swap(Ui *ui, const char *person, const PersonalShift *shift) {
    Arena arena = {0};
    Record options = record_new(&arena, swap_fields);
    record_set(&options, "person", person);
    if (shift) {
        record_set_number(&options, "date", shift->date);
        record_set_number(&options, "at", shift->start);
    }
    form_run(ui, &(Form){"Swap shifts",
                         "The first three lines name the shift that is given away, and the last "
                         "two any that is taken in return.",
                         &options, .focus = shift ? fields_find(swap_fields, "with") : 0,
                         .submit = submit_proposal, .context = &(ProposalKind){PROPOSE_SWAP}});
    arena_free(&arena);
}

static bool add_absence(Ui *ui, const Table *table, const char *date_field, Arena *arena) {
    const Rows rows = rows_new(arena, table);
    Record start = record_new(arena, table->fields);
    record_set_number(&start, date_field, app_now(ui->app).date);
    return row_form_run(ui, &rows, NULL, &start, 0) != 0;
}

void publishing_amend(Ui *ui, View *view) {
    (void)view;
    enum { LEAVE, CLOSURE, REPAIR, FILL, SWAP_SHIFTS };
    Published published;
    Error error;
    if (!ui_check(ui, diary_published(ui->app, &published, &error), &error))
        return;
    Picker picker = {.title = "Change published weeks",
                     .initial = published.blocked ? REPAIR : LEAVE};
    picker_add(&picker, "Someone is away", "enter leave, then see the repair");
    picker_add(&picker, "A lab or hospital is closed", "enter it, then see the repair");
    picker_add(
        &picker, "Repair",
        label_format("%s it", label_count(published.blocked, "shift needs", "shifts need").text)
            .text);
    picker_add(&picker, "Fill empty shifts", "look for cover");
    picker_add(&picker, "Two colleagues swap", "checked against the rules");
    const int chosen = picker_run(ui, &picker, NULL);
    Arena arena = {0};
    Record options = record_new(&arena, repair_fields);
    record_set_number(&options, "fill", chosen == FILL);
    if (chosen == SWAP_SHIFTS)
        publishing_swap(ui, "", NULL);
    else if (chosen == REPAIR || chosen == FILL ||
             (chosen == LEAVE && add_absence(ui, &leave_table, "from", &arena)) ||
             (chosen == CLOSURE && add_absence(ui, &closures_table, "date", &arena)))
        ui_check(ui, publishing_propose(ui, PROPOSE_REPAIR, &options, &error), &error);
    arena_free(&arena);
}

static bool submit_period(Ui *ui, Record *options, void *context, const char **at_fault,
                          Error *error) {
    (void)context, (void)at_fault;
    Report report = {0};
    bool done = activity_fill_demand(ui->app, options, true, &report, error);
    if (done && pager_confirm(ui, &report)) {
        done = activity_fill_demand(ui->app, options, false, &report, error);
        if (done)
            ui_say(ui, "Demand is filled in. Solve the echo week again to plan for it.");
    }
    report_free(&report);
    return done;
}

void publishing_fill_demand(Ui *ui) {
    Arena arena = {0};
    Record options = record_new(&arena, period_fields);
    form_run(ui,
             &(Form){"Fill demand from these weeks", .record = &options, .submit = submit_period});
    arena_free(&arena);
}

static bool submit_erasure(Ui *ui, Record *options, void *context, const char **at_fault,
                           Error *error) {
    (void)context, (void)at_fault;
    Label summary;
    if (!erase_patients(ui->app, options, true, &summary, error))
        return false;
    if (!dialog_confirm(ui, "Erase for good",
                        "%s. Neither that nor any earlier action can then be undone. Erase?",
                        summary.text))
        return true;
    if (!erase_patients(ui->app, options, false, &summary, error))
        return false;
    ui_say(ui, "%s.", summary.text);
    return true;
}

void publishing_erase(Ui *ui, const char *patient) {
    Arena arena = {0};
    Record options = record_new(&arena, erase_fields);
    record_set(&options, "patient", patient);
    form_run(ui, &(Form){"Erase patients",
                         "They leave every table, the log and the undo history. The counts stay.",
                         &options, .submit = submit_erasure});
    arena_free(&arena);
}
