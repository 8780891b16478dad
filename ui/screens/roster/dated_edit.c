#include "screens/roster/dated_edit.h"

#include "app/echo/roster_edit.h"
#include "editors/row_form.h"
#include "rota/tables.h"
#include "screens/shifts/publishing.h"
#include "widgets/form.h"

bool dated_edit_is_direct(const Workspace *space) {
    return space->week && space->week->source == FROM_PUBLISHED;
}

/* With its lab, date and shift filled in. */
static Record record_of_cell(const Workspace *space, const Field *fields, int lab, int shift,
                             Arena *arena) {
    const EchoProblem *problem = space->problem;
    Record record = record_new(arena, fields);
    record_set(&record, "lab", problem->labs[lab].name);
    record_set_number(&record, "date", space->week->first + problem->shifts[shift].day);
    record_set(&record, "shift", problem->shifts[shift].name);
    return record;
}

static Record change_of_slot(const Workspace *space, int slot, Arena *arena) {
    const EchoSlot *where = &((const EchoProblem *)space->problem)->slots[slot];
    return record_of_cell(space, change_fields, where->lab, where->shift, arena);
}

static void propose_and_free(Ui *ui, ProposalKind kind, const Record *options) {
    Error error;
    ui_check(ui, publishing_propose(ui, kind, options, &error), &error);
    arena_free(options->arena);
}

void dated_edit_assign(Ui *ui, const Workspace *space, int slot, int role, int specialist) {
    const EchoProblem *problem = space->problem;
    Arena arena = {0};
    Record options = change_of_slot(space, slot, &arena);
    record_set(&options, "as", role == LEAD ? "" : problem->roles[role]);
    record_set(&options, "person", specialist == NONE ? "" : problem->specialists[specialist].name);
    record_set_number(&options, "clear", specialist == NONE);
    propose_and_free(ui, PROPOSE_CHANGE, &options);
}

static void move_list(Ui *ui, const Workspace *space, int from, int to) {
    const EchoProblem *problem = space->problem;
    Arena arena = {0};
    Record options = change_of_slot(space, from, &arena);
    record_set(&options, "to_lab", problem->labs[problem->slots[to].lab].name);
    record_set(&options, "to_shift", problem->shifts[problem->slots[to].shift].name);
    propose_and_free(ui, PROPOSE_CHANGE, &options);
}

/* The fields are those for the person, the date and the start. */
static void name_shift(const Workspace *space, int slot, Record *options,
                       const char *const fields[3]) {
    const EchoProblem *problem = space->problem;
    const EchoShift *shift = &problem->shifts[problem->slots[slot].shift];
    record_set(options, fields[0], roster_holder_name(space, slot, ""));
    record_set_number(options, fields[1], space->week->first + shift->day);
    record_set_number(options, fields[2], shift->start);
}

void dated_edit_swap(Ui *ui, const Workspace *space, int a, int b) {
    if (roster_holder(space, a) == NONE || roster_holder(space, b) == NONE) {
        const bool a_is_empty = roster_holder(space, a) == NONE;
        move_list(ui, space, a_is_empty ? b : a, a_is_empty ? a : b);
        return;
    }
    Arena arena = {0};
    Record options = record_new(&arena, swap_fields);
    name_shift(space, a, &options, CHOICES("person", "date", "at"));
    name_shift(space, b, &options, CHOICES("with", "for_date", "for_at"));
    propose_and_free(ui, PROPOSE_SWAP, &options);
}

bool dated_edit_counts(Ui *ui, const Workspace *space, int slot, const int *counts, Error *error) {
    const EchoProblem *problem = space->problem;
    Arena arena = {0};
    Text echoes = {0};
    for (int kind = 0; kind < problem->type_count * GROUP_COUNT; kind++) {
        if (counts[kind] == 0 && kind > 0)
            continue;
        text_separate(&echoes, ", ");
        text_format(&echoes, "%d %s %s", counts[kind], problem->types[kind / GROUP_COUNT],
                    kind % GROUP_COUNT == INPATIENTS ? "inpatient" : "outpatient");
    }
    Record options = change_of_slot(space, slot, &arena);
    record_set(&options, "echoes", text_finish(&echoes, &arena));
    const bool done = publishing_propose(ui, PROPOSE_CHANGE, &options, error);
    arena_free(&arena);
    return done;
}

/* A start that is typed takes the place of the shift that was filled in. */
static bool submit_change(Ui *ui, Record *options, void *context, const char **at_fault,
                          Error *error) {
    (void)context, (void)at_fault;
    Record asked = record_copy(options->arena, options);
    if (record_has(&asked, "at"))
        record_set(&asked, "shift", "");
    return publishing_propose(ui, PROPOSE_CHANGE, &asked, error);
}

void dated_edit_list(Ui *ui, View *view) {
    const RosterScreen *screen = (const RosterScreen *)view;
    const Workspace *space = plan_screen_stored(view);
    const EchoProblem *problem = space->problem;
    const int lab = screen->lab == NONE ? 0 : screen->lab,
              shift = screen->shift == NONE ? 0 : screen->shift;
    const int slot = echo_slot_at(problem, lab, shift);
    Arena arena = {0};
    if (echo_is_published(problem)) {
        Record options = record_of_cell(space, change_fields, lab, shift, &arena);
        if (slot == NONE)
            record_set(
                &options, "minutes",
                extra_hours_table.fields[fields_find(extra_hours_table.fields, "minutes")].example);
        form_run(ui,
                 &(Form){slot == NONE ? "Add a list" : "Change a published list",
                         "You see who is affected before anything changes.", &options,
                         .focus = fields_find(change_fields, "person"), .submit = submit_change});
    } else {
        const Rows rows = rows_new(&arena, &extra_hours_table);
        Record start = record_of_cell(space, extra_hours_table.fields, lab, shift, &arena);
        const int minutes = fields_find(start.fields, "minutes");
        record_set(&start, "minutes",
                   slot == NONE ? start.fields[minutes].example
                                : label_number(problem->slots[slot].minutes, 0).text);
        row_form_run(ui, &rows, NULL, &start, minutes);
    }
    arena_free(&arena);
}

bool dated_edit_is_possible(const Ui *ui, const View *view) {
    return plan_screen_can_edit(ui, view) && plan_screen_stored(view)->week;
}
