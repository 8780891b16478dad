/* Editing the echo week's working plan by hand. */
#include "app/echo/roster_edit.h"
#include "app/rota/dated.h"
#include "cli/commands.h"
#include "cli/print.h"
#include "data/parse.h"
#include "echo/planner.h"

#include <math.h>

typedef bool (*Change)(Call *call, RosterEdit *edit);

static int named(const Call *call, const Index *names, const char *option) {
    return index_get(names, record_text(&call->options, option));
}

static bool find_slot(Call *call, const EchoProblem *problem, const char *lab, const char *shift,
                      int *slot) {
    *slot = echo_slot_at(problem, named(call, &problem->lab_index, lab),
                         named(call, &problem->shift_index, shift));
    return *slot != NONE ||
           FAIL(&call->error, "%s is closed in %s. Open it in the table of lab hours first.",
                record_text(&call->options, lab), record_text(&call->options, shift));
}

/* LEAD unless --as names a role. */
static bool find_role(Call *call, const EchoProblem *problem, int *role) {
    *role = LEAD;
    if (!record_has(&call->options, "as"))
        return true;
    if (problem->role_count == 0)
        return FAIL(&call->error, "No echo needs an assistant yet. Add one to the table of teams.");
    Lines roles = {0};
    for (int at = 0; at < problem->role_count; at++)
        lines_add(&roles, "%s", problem->roles[at]);
    *role = parse_name("role", record_text(&call->options, "as"), &roles, &call->error);
    lines_free(&roles);
    return *role != NONE;
}

static bool find_post(Call *call, const EchoProblem *problem, int *slot, int *role) {
    return find_slot(call, problem, "lab", "shift", slot) && find_role(call, problem, role);
}

static Workspace *load(Call *call) {
    Workspace *space =
        workspace_load_chosen(&call->app, &echo_planner, &call->options, &call->error);
    if (!space || workspace_has_work(space, &call->error))
        return space;
    workspace_free(space);
    return NULL;
}

static bool is_unopposed(Call *call, const RosterEdit *edit) {
    const bool forced = record_flag(&call->options, "force");
    for (int at = 0; at < edit->objections.count; at++)
        print_notice("%s%s", forced ? "Warning: " : "", edit->objections.items[at]);
    return forced || edit->objections.count == 0 ||
           FAIL(&call->error, "Nothing was changed. Add --force to do it all the same.");
}

static void print_outcome(const Call *call, const RosterEdit *edit) {
    if (!record_flag(&call->options, "json")) {
        print_line("%s", roster_edit_outcome(edit).text);
        return;
    }
    const Workspace *space = edit->space;
    Json json = {0};
    json_open(&json, NULL, '{');
    json_number(&json, "objective", space->score.objective);
    json_number(&json, "change", space->score.objective - edit->stored->score.objective);
    json_open(&json, "broken", '[');
    for (int at = 0; at < space->findings.count; at++)
        if (space->findings.items[at].severity != FINDING_WARNING)
            json_string(&json, NULL, space->findings.items[at].text);
    json_close(&json, ']');
    json_close(&json, '}');
    print_json(&json);
}

static ExitStatus run_edit(Call *call, Change change) {
    Workspace *stored = store_require_change(call->app.store, echo_planner.tables[0], &call->error)
                            ? load(call)
                            : NULL;
    if (!stored)
        return EXIT_REFUSED;
    RosterEdit edit = roster_edit_begin(stored);
    const bool done = change(call, &edit) && is_unopposed(call, &edit) &&
                      roster_edit_save(&call->app, &edit, &call->error);
    if (done)
        print_outcome(call, &edit);
    roster_edit_free(&edit);
    workspace_free(stored);
    return exit_unless(done);
}

static bool assign(Call *call, RosterEdit *edit) {
    const EchoProblem *problem = edit->space->problem;
    int slot, role;
    return find_post(call, problem, &slot, &role) &&
           roster_edit_assign(edit, slot, role,
                              named(call, &problem->specialist_index, "specialist"),
                              record_flag(&call->options, "pin"), &call->error);
}

static bool clear(Call *call, RosterEdit *edit) {
    int slot, role;
    return find_post(call, edit->space->problem, &slot, &role) &&
           roster_edit_assign(edit, slot, role, NONE, record_flag(&call->options, "pin"),
                              &call->error);
}

static bool exchange(Call *call, RosterEdit *edit) {
    int first, second;
    if (!find_slot(call, edit->space->problem, "lab", "shift", &first) ||
        !find_slot(call, edit->space->problem, "with_lab", "with_shift", &second))
        return false;
    roster_edit_swap(edit, first, second);
    return true;
}

static bool set_pins(Call *call, RosterEdit *edit, bool pinned) {
    const EchoProblem *problem = edit->space->problem;
    int slot, role;
    if (record_has(&call->options, "as"))
        return find_post(call, problem, &slot, &role) &&
               roster_edit_pin_assistant(edit, slot, role, pinned, &call->error);
    return roster_edit_pin(edit, named(call, &problem->lab_index, "lab"),
                           named(call, &problem->shift_index, "shift"), pinned, &call->error);
}

static bool pin(Call *call, RosterEdit *edit) {
    return set_pins(call, edit, true);
}

static bool unpin(Call *call, RosterEdit *edit) {
    return set_pins(call, edit, false);
}

static bool type_counts(Call *call, RosterEdit *edit) {
    const EchoProblem *problem = edit->space->problem;
    const char *const options[] = {[INPATIENTS] = "inpatients", [OUTPATIENTS] = "outpatients"};
    int slot;
    if (!find_slot(call, problem, "lab", "shift", &slot))
        return false;
    const int kinds = problem->type_count * GROUP_COUNT;
    int *counts = NEW(&call->arena, int, kinds);
    if (!record_flag(&call->options, "only"))
        COPY(counts, echo_count(problem, edit->space->plan, slot, 0, INPATIENTS), kinds);
    for (int group = 0; group < GROUP_COUNT; group++)
        if (record_has(&call->options, options[group]))
            counts[named(call, &problem->type_index, "type") * GROUP_COUNT + group] =
                record_int(&call->options, options[group]);
    return roster_edit_type_counts(edit, slot, counts, &call->error);
}

static bool recount(Call *call, RosterEdit *edit) {
    if (!edit->stored->has_plan)
        return FAIL(&call->error, "There is no timetable yet. Import or type one, or solve.");
    roster_edit_recount(edit, record_flag(&call->options, "typed_too"));
    return true;
}

static ExitStatus run_assign(Call *call) {
    return run_edit(call, assign);
}

static ExitStatus run_clear(Call *call) {
    return run_edit(call, clear);
}

/* Gives an option that was left out the value of another, and returns whether the two differ. */
static bool differs_from_default(Record *options, const char *option, const char *other) {
    if (!record_has(options, option))
        record_set(options, option, record_text(options, other));
    return !text_equal(record_text(options, option), record_text(options, other));
}

static ExitStatus run_exchange(Call *call) {
    const bool other_lab = differs_from_default(&call->options, "with_lab", "lab");
    const bool other_shift = differs_from_default(&call->options, "with_shift", "shift");
    if (!other_lab && !other_shift)
        return MISUSE(call, "name another cell with --with-lab, --with-shift or both");
    return run_edit(call, exchange);
}

static ExitStatus run_pins(Call *call, Change change) {
    const bool some = record_has(&call->options, "lab") || record_has(&call->options, "shift");
    if (some == record_flag(&call->options, "all"))
        return MISUSE(call, "name the cells with --lab, --shift or both; or give --all alone");
    if (record_has(&call->options, "as") &&
        !(record_has(&call->options, "lab") && record_has(&call->options, "shift")))
        return MISUSE(call, "with --as, name one cell with both --lab and --shift");
    return run_edit(call, change);
}

static ExitStatus run_pin(Call *call) {
    return run_pins(call, pin);
}

static ExitStatus run_unpin(Call *call) {
    return run_pins(call, unpin);
}

static ExitStatus run_counts(Call *call) {
    if (!record_has(&call->options, "inpatients") && !record_has(&call->options, "outpatients"))
        return MISUSE(call, "give a count with --inpatients, --outpatients or both");
    return run_edit(call, type_counts);
}

static ExitStatus run_recount(Call *call) {
    return run_edit(call, recount);
}

static void print_candidates_json(const Workspace *space, const EchoCandidate *candidates) {
    const EchoProblem *problem = space->problem;
    Json json = {0};
    json_open(&json, NULL, '[');
    for (int at = 0; at < problem->specialist_count; at++) {
        const EchoCandidate *candidate = &candidates[at];
        const bool able = echo_is_able(candidate);
        json_open(&json, NULL, '{');
        json_string(&json, "specialist", problem->specialists[candidate->specialist].name);
        json_flag(&json, "current",
                  *echo_holder(problem, space->plan, candidate->slot, candidate->role) ==
                      candidate->specialist);
        json_number(&json, "change", able ? candidate->gain : NAN);
        json_number(&json, "more_echoes_short", able ? (double)candidate->more_missing : NAN);
        const EchoSlot *other =
            candidate->obstacle == OBSTACLE_SWAP ? &problem->slots[candidate->busy_in] : NULL;
        json_string(&json, "with_lab", other ? problem->labs[other->lab].name : NULL);
        json_string(&json, "with_shift", other ? problem->shifts[other->shift].name : NULL);
        json_string(&json, "why_not", able ? NULL : candidate->why.text);
        json_close(&json, '}');
    }
    json_close(&json, ']');
    print_json(&json);
}

static void print_candidates(const Workspace *space, const EchoCandidate *candidates) {
    const EchoProblem *problem = space->problem;
    Report report = {0};
    report_title(&report, "%s", roster_question(problem, candidates->slot, candidates->role).text);
    report_table(&report, "Specialist|What it would change");
    for (int at = 0; at < problem->specialist_count; at++) {
        report_cell(&report, "%s", problem->specialists[candidates[at].specialist].name);
        report_cell(&report, "%s", roster_candidate_label(space, &candidates[at]).text);
    }
    print_report(&report, false);
}

static ExitStatus run_candidates(Call *call) {
    Workspace *space = load(call);
    int slot, role;
    const bool found = space && find_post(call, space->problem, &slot, &role);
    if (found)
        (record_flag(&call->options, "json") ? print_candidates_json : print_candidates)(
            space, echo_candidates(
                       space->problem, space->plan,
                       typed_counts_slots(space->problem, space->data, space->plan, &call->arena),
                       slot, role, &call->arena));
    workspace_free(space);
    return exit_unless(found);
}

#define NAMING(option, table, sentence)                                                            \
    { option, FIELD_REFERENCE, .references = (table), .help = (sentence) }
#define MAYBE_NAMING(option, table, sentence)                                                      \
    { option, FIELD_REFERENCE, .references = (table), .optional = true, .help = (sentence) }
#define FLAG(option, sentence)                                                                     \
    { option, FIELD_FLAG, .fallback = "no", .help = (sentence) }
#define CELL_OPTIONS                                                                               \
    NAMING("lab", "labs", "The cell's lab."), NAMING("shift", "shifts", "The cell's shift.")
#define AS_OPTION                                                                                  \
    {                                                                                              \
        "as", FIELD_NAME, .optional = true, .placeholder = "ROLE", .empty_means = "the lead",      \
                          .help = "An assistant's role in the cell, such as nurse."                \
    }
#define EDIT_OPTIONS                                                                               \
    FLAG("force", "Do it even if it breaks a rule or takes someone from another cell."),           \
        WEEK_OPTION, JSON_OPTION

static const Field pin_options[] = {
    MAYBE_NAMING("lab", "labs", "Only this lab: with no shift, its whole row."),
    MAYBE_NAMING("shift", "shifts", "Only this shift: with no lab, in every lab."),
    FLAG("all", "The whole week."),
    AS_OPTION,
    EDIT_OPTIONS,
    {0},
};

const Command roster_commands[] = {
    {"candidates", "",
     "Lists who could take a cell of the echo roster. The best come first, with the change in "
     "value; for the others it says why not.",
     "candidates --lab 'North 1' --shift 'Mon AM'",
     .options = (const Field[]){CELL_OPTIONS, AS_OPTION, WEEK_OPTION, JSON_OPTION, {0}},
     .run = run_candidates},
    {"assign", "",
     "Puts someone in a cell of the echo roster. Like every edit by hand, it plans the echo counts "
     "again.",
     "assign --lab 'North 1' --shift 'Mon AM' --specialist Brandt --pin",
     .options = (const Field[]){CELL_OPTIONS,
                                NAMING("specialist", "specialists", "Who is to work there."),
                                AS_OPTION,
                                FLAG("pin", "Also pin the cell, so that a solve keeps it."),
                                EDIT_OPTIONS,
                                {0}},
     .run = run_assign},
    {"clear", "", "Leaves a cell of the echo roster unstaffed.",
     "clear --lab 'North 1' --shift 'Mon AM'",
     .options = (const Field[]){CELL_OPTIONS,
                                AS_OPTION,
                                FLAG("pin", "Also pin the cell, so that a solve leaves it empty."),
                                EDIT_OPTIONS,
                                {0}},
     .run = run_clear},
    {"exchange", "",
     "Swaps the people in two cells of the echo roster. For published shifts, see swap.",
     "exchange --lab 'North 1' --shift 'Mon AM' --with-lab 'North 2'",
     .options =
         (const Field[]){
             CELL_OPTIONS,
             MAYBE_NAMING("with_lab", "labs", "The other cell's lab, if it is not the same."),
             MAYBE_NAMING("with_shift", "shifts", "The other cell's shift, if it is not the same."),
             EDIT_OPTIONS,
             {0}},
     .run = run_exchange},
    {"pin", "",
     "Pins a cell, lab, shift or all of the echo roster. A solve keeps who works in a pinned cell.",
     "pin --shift 'Mon AM'", .options = pin_options, .run = run_pin},
    {"unpin", "", "Takes pins off the echo roster.", "unpin --all", .options = pin_options,
     .run = run_unpin},
    {"counts", "",
     "Overrides the counts in a cell of the echo roster. Later edits plan around them, and so "
     "does a solve if the cell is pinned.",
     "counts --lab 'North 1' --shift 'Mon AM' --type TTE --outpatients 8 --only",
     .options =
         (const Field[]){CELL_OPTIONS,
                         NAMING("type", "echo_types", "The kind of echo."),
                         {"inpatients", FIELD_INTEGER, .max = TYPED_COUNT_LIMIT, .optional = true,
                          .help = "How many of them are for the hospital's inpatients."},
                         {"outpatients", FIELD_INTEGER, .max = TYPED_COUNT_LIMIT, .optional = true,
                          .help = "How many of them are for outpatients."},
                         FLAG("only", "Drop the cell's other echoes."),
                         EDIT_OPTIONS,
                         {0}},
     .run = run_counts},
    {"recount", "",
     "Plans the counts for the echo roster as it stands. Use it after importing one.", "recount",
     .options = (const Field[]){FLAG("typed_too", "Also replace the counts that were set by hand."),
                                EDIT_OPTIONS,
                                {0}},
     .run = run_recount},
    {0},
};
