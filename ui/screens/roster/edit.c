/* Changing the roster by hand: who works where, the pins and the echo counts. */
#include "screens/roster/roster.h"

#include "app/echo/roster_edit.h"
#include "echo/edit/tables.h"
#include "screens/roster/dated_edit.h"
#include "widgets/dialog.h"
#include "widgets/form.h"
#include "widgets/picker.h"

static bool is_accepted(Ui *ui, const RosterEdit *edit) {
    enum { LISTED = 4 };
    if (edit->objections.count == 0)
        return true;
    Text text = {0};
    for (int at = 0; at < edit->objections.count && at < LISTED; at++)
        text_format(&text, "%s\n", edit->objections.items[at]);
    if (edit->objections.count > LISTED)
        text_format(&text, "And %d more.\n", edit->objections.count - LISTED);
    const bool accepted =
        dialog_confirm(ui, "Are you sure?", "%s\nDo it all the same?", text_string(&text));
    text_free(&text);
    return accepted;
}

/* Saves the edit if it was `made` and the user stands by it, and frees it. */
static void conclude(Ui *ui, RosterEdit *edit, bool made, Error *error) {
    if (ui_check(ui, made, error) && is_accepted(ui, edit) &&
        ui_check(ui, roster_edit_save(ui->app, edit, error), error))
        ui_say(ui, "%s", roster_edit_outcome(edit).text);
    roster_edit_free(edit);
}

static void assign(Ui *ui, const View *view, int slot, int role, int specialist) {
    if (dated_edit_is_direct(plan_screen_stored(view))) {
        dated_edit_assign(ui, plan_screen_stored(view), slot, role, specialist);
        return;
    }
    Error error;
    RosterEdit edit = roster_edit_begin(plan_screen_stored(view));
    conclude(ui, &edit, roster_edit_assign(&edit, slot, role, specialist, false, &error), &error);
}

static void swap(Ui *ui, const View *view, int a, int b) {
    if (dated_edit_is_direct(plan_screen_stored(view))) {
        dated_edit_swap(ui, plan_screen_stored(view), a, b);
        return;
    }
    Error error;
    RosterEdit edit = roster_edit_begin(plan_screen_stored(view));
    roster_edit_swap(&edit, a, b);
    conclude(ui, &edit, true, &error);
}

static void choose_specialist(Ui *ui, const View *view, int slot, int role) {
    const Workspace *space = plan_screen_stored(view);
    const EchoProblem *problem = space->problem;
    const int holder = *echo_holder(problem, space->plan, slot, role);
    Arena arena = {0};
    const EchoCandidate *candidates = echo_candidates(
        problem, space->plan, typed_counts_slots(space->problem, space->data, space->plan, &arena),
        slot, role, &arena);
    const Label cell = echo_slot_label(problem, slot);
    const Label title =
        role == LEAD ? label_format("Who takes %s?", cell.text)
                     : label_format("Who assists as %s in %s?", problem->roles[role], cell.text);
    Picker picker = {.title = title.text};
    for (int at = 0; at < problem->specialist_count; at++) {
        PickerItem *item = picker_add(&picker, problem->specialists[candidates[at].specialist].name,
                                      roster_candidate_label(space, &candidates[at]).text);
        item->doubtful = !echo_is_able(&candidates[at]);
    }
    if (holder != NONE)
        picker_add(&picker, "(nobody)", "leave it unstaffed");
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen == problem->specialist_count)
        assign(ui, view, slot, role, NONE);
    else if (chosen != NONE && candidates[chosen].obstacle == OBSTACLE_SWAP)
        swap(ui, view, slot, candidates[chosen].busy_in);
    else if (chosen != NONE && candidates[chosen].specialist != holder)
        assign(ui, view, slot, role, candidates[chosen].specialist);
    arena_free(&arena);
}

static bool could_be_asked(const EchoProblem *problem, const EchoPlan *plan, EchoWork work) {
    const EchoSpecialist *who = &problem->specialists[work.specialist];
    if (!who->works_at[work.slot->hospital])
        return false;
    return work.role == LEAD ||
           (who->assists[work.role] &&
            echo_slot_needs(problem, plan, echo_slot_number(problem, work.slot), work.role));
}

static void add_post(Picker *picker, const EchoProblem *problem, const EchoPlan *plan, int slot,
                     int role) {
    const char *lab = problem->labs[problem->slots[slot].lab].name;
    const int holder = *echo_holder(problem, plan, slot, role);
    const Label name = role == LEAD ? label_format("%s", lab)
                                    : label_format("%s as %s", lab, problem->roles[role]);
    const Label note = holder == NONE
                           ? label_format("unstaffed")
                           : label_format("instead of %s", problem->specialists[holder].name);
    picker_add(picker, name.text, note.text);
}

/* For a cell of the view by people: the labs that are open in that shift. */
static void choose_lab(Ui *ui, const RosterScreen *screen) {
    const View *view = &screen->screen.view;
    const EchoProblem *problem = plan_screen_stored(view)->problem;
    const EchoPlan *plan = plan_screen_stored(view)->plan;
    const int specialist = screen->specialist, current = screen->slot;
    const Label title =
        label_format("Where does %s work in %s?", problem->specialists[specialist].name,
                     problem->shifts[screen->shift].name);
    Picker picker = {.title = title.text};
    Arena arena = {0};
    EchoWork *choices = NEW(&arena, EchoWork, problem->lab_count * (problem->role_count + 1) + 1);
    for (int lab = 0; lab < problem->lab_count; lab++) {
        const int slot = echo_slot_at(problem, lab, screen->shift);
        for (int role = LEAD; slot != NONE && role < problem->role_count; role++) {
            const EchoWork work = {specialist, role, &problem->slots[slot]};
            if ((slot != current || role != screen->role) && could_be_asked(problem, plan, work)) {
                choices[picker.count] = work;
                add_post(&picker, problem, plan, slot, role);
            }
        }
    }
    if (current != NONE)
        picker_add(&picker, "(nowhere)", "take the shift off");
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE && choices[chosen].slot)
        assign(ui, view, echo_slot_number(problem, choices[chosen].slot), choices[chosen].role,
               specialist);
    else if (chosen != NONE)
        assign(ui, view, current, screen->role, NONE);
    arena_free(&arena);
}

static bool is_on_a_cell(const Ui *ui, const View *view) {
    return plan_screen_can_edit(ui, view) && ((const RosterScreen *)view)->shift != NONE;
}

/* NONE, with the reason shown, if the cursor is not on one. */
static int slot_at_cursor(Ui *ui, const View *view) {
    const RosterScreen *screen = (const RosterScreen *)view;
    if (screen->slot == NONE)
        ui_refuse(ui, screen->screen.mode == ROSTER_PEOPLE
                          ? "They are not working then. Enter gives them a lab."
                          : "This lab is closed then. To open it, press e and choose Lab hours.");
    return screen->slot;
}

static void change(Ui *ui, View *view) {
    const RosterScreen *screen = (const RosterScreen *)view;
    if (screen->screen.mode == ROSTER_PEOPLE && screen->specialist != NONE)
        choose_lab(ui, screen);
    else if (screen->slot == NONE && dated_edit_is_possible(ui, view))
        dated_edit_list(ui, view);
    else if (slot_at_cursor(ui, view) != NONE)
        choose_specialist(ui, view, screen->slot, LEAD);
}

static void clear(Ui *ui, View *view) {
    const int slot = slot_at_cursor(ui, view);
    if (slot != NONE && ((const RosterScreen *)view)->specialist != NONE)
        assign(ui, view, slot, ((const RosterScreen *)view)->role, NONE);
}

static bool is_on_a_team(const Ui *ui, const View *view) {
    const RosterScreen *screen = (const RosterScreen *)view;
    if (!is_on_a_cell(ui, view) || screen->slot == NONE)
        return false;
    const EchoProblem *problem = plan_screen_stored(view)->problem;
    for (int role = 0; role < problem->role_count; role++)
        if (echo_lab_uses_role(problem, screen->lab, role))
            return true;
    return false;
}

static void pin_assistant(Ui *ui, const View *view, int slot, int role) {
    Error error;
    RosterEdit edit = roster_edit_begin(plan_screen_stored(view));
    const bool pinned = !echo_is_pinned(edit.space->problem, slot, role);
    conclude(ui, &edit, roster_edit_pin_assistant(&edit, slot, role, pinned, &error), &error);
}

/* Offers each role twice: to change who fills it, and to pin them. */
static void change_team(Ui *ui, View *view) {
    const int slot = ((const RosterScreen *)view)->slot;
    const Workspace *space = plan_screen_stored(view);
    const EchoProblem *problem = space->problem;
    const Label title = label_format("The team of %s", echo_slot_label(problem, slot).text);
    Picker picker = {.title = title.text};
    for (int at = 0; at < 2 * problem->role_count; at++) {
        const int role = at % problem->role_count;
        const int holder = *echo_holder(problem, space->plan, slot, role);
        const char *verb = echo_is_pinned(problem, slot, role) ? "Unpin" : "Pin";
        const bool changes = at < problem->role_count;
        picker_add(&picker,
                   label_format("%s the %s", changes ? "Change" : verb, problem->roles[role]).text,
                   holder == NONE ? "nobody" : problem->specialists[holder].name)
            ->refused = !changes && holder == NONE;
    }
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen >= problem->role_count)
        pin_assistant(ui, view, slot, chosen - problem->role_count);
    else if (chosen != NONE)
        choose_specialist(ui, view, slot, chosen);
}

static bool is_swapping(const Ui *ui, const View *view) {
    return plan_screen_can_edit(ui, view) && ((const RosterScreen *)view)->swapping;
}

static void begin_swap(Ui *ui, View *view) {
    RosterScreen *screen = (RosterScreen *)view;
    if (screen->role != LEAD) {
        ui_refuse(ui, "Only leads are swapped. Enter changes where this person works.");
        return;
    }
    screen->swap_slot = slot_at_cursor(ui, view);
    screen->swapping = screen->swap_slot != NONE;
}

static void cancel_swap(Ui *ui, View *view) {
    (void)ui;
    ((RosterScreen *)view)->swapping = false;
}

static void end_swap(Ui *ui, View *view) {
    RosterScreen *screen = (RosterScreen *)view;
    if (screen->slot == NONE) {
        ui_refuse(ui, "Go to an open lab's cell to swap with, or press Esc.");
        return;
    }
    screen->swapping = false;
    if (screen->slot != screen->swap_slot)
        swap(ui, view, screen->swap_slot, screen->slot);
}

static void pin(Ui *ui, const View *view, int lab, int shift, bool pinned) {
    Error error;
    RosterEdit edit = roster_edit_begin(plan_screen_stored(view));
    conclude(ui, &edit, roster_edit_pin(&edit, lab, shift, pinned, &error), &error);
}

static void toggle_pin(Ui *ui, View *view) {
    const int slot = slot_at_cursor(ui, view);
    if (slot == NONE)
        return;
    const EchoSlot *where = &((const EchoProblem *)plan_screen_stored(view)->problem)->slots[slot];
    const int role = ((const RosterScreen *)view)->role;
    if (role == LEAD)
        pin(ui, view, where->lab, where->shift, !where->pinned);
    else
        pin_assistant(ui, view, slot, role);
}

static void pin_many(Ui *ui, View *view) {
    enum { ROW, SHIFT, WEEK, GROUPS };
    const RosterScreen *screen = (const RosterScreen *)view;
    const EchoProblem *problem = plan_screen_stored(view)->problem;
    const int lab = screen->lab, shift = screen->shift;
    const Label names[GROUPS] = {
        label_format("the row of %s", lab == NONE ? "a lab" : problem->labs[lab].name),
        label_format("the shift %s", problem->shifts[shift].name), label_format("the whole week")};
    Picker picker = {.title = "Pins: what a solve must keep", .initial = lab == NONE ? SHIFT : ROW};
    for (int at = 0; at < 2 * GROUPS; at++) {
        const Label label =
            label_format("%s %s", at < GROUPS ? "Pin" : "Unpin", names[at % GROUPS].text);
        const bool lacks_lab = at % GROUPS == ROW && lab == NONE;
        picker_add(&picker, label.text, lacks_lab ? "the cursor is in no lab" : NULL)->refused =
            lacks_lab;
    }
    const int chosen = picker_run(ui, &picker, NULL), group = chosen % GROUPS;
    if (chosen != NONE)
        pin(ui, view, group == ROW ? lab : NONE, group == SHIFT ? shift : NONE, chosen < GROUPS);
}

/* A form with a line for each kind of echo that the cell could take, or has. */
typedef struct {
    const Workspace *space;
    int slot;
    Field *fields;
    int *places; /* by field: where its count goes, by type and then group */
    int count;
} CountsForm;

static void list_counts(CountsForm *form, Arena *arena) {
    const EchoProblem *problem = form->space->problem;
    const EchoPlan *plan = form->space->plan;
    const EchoSpecialist *who = &problem->specialists[plan->specialist[form->slot]];
    const int kinds = problem->type_count * GROUP_COUNT;
    form->fields = NEW(arena, Field, kinds + 1);
    form->places = NEW(arena, int, kinds);
    for (int type = 0; type < problem->type_count; type++) {
        const bool possible = who->echo_minutes[type] > 0 &&
                              problem->labs[problem->slots[form->slot].lab].equipped[type];
        for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
            if (*echo_count(problem, plan, form->slot, type, group) == 0 &&
                (!possible || echo_slot_demand(problem, form->slot, type, group) == NONE))
                continue;
            form->places[form->count] = type * GROUP_COUNT + (int)group;
            form->fields[form->count++] =
                (Field){arena_format(arena, "%s %spatients", problem->types[type],
                                     group == INPATIENTS ? "in" : "out"),
                        FIELD_INTEGER, .max = TYPED_COUNT_LIMIT, .fallback = "0",
                        .help = possible ? arena_format(arena, "%s takes %d min for each.",
                                                        who->name, who->echo_minutes[type])
                                         : "These cannot be done here."};
        }
    }
}

static bool submit_counts(Ui *ui, Record *record, void *context, const char **at_fault,
                          Error *error) {
    (void)at_fault;
    const CountsForm *form = context;
    const EchoProblem *problem = form->space->problem;
    const int kinds = problem->type_count * GROUP_COUNT;
    int *counts = NEW(record->arena, int, kinds);
    for (int at = 0; at < form->count; at++)
        counts[form->places[at]] = record_int(record, form->fields[at].name);
    if (dated_edit_is_direct(form->space))
        return dated_edit_counts(ui, form->space, form->slot, counts, error);
    RosterEdit edit = roster_edit_begin(form->space);
    const bool saved = roster_edit_type_counts(&edit, form->slot, counts, error) &&
                       (is_accepted(ui, &edit) || FAIL(error, "%s", edit.objections.items[0])) &&
                       roster_edit_save(ui->app, &edit, error);
    if (saved)
        ui_say(ui, "%s", roster_edit_outcome(&edit).text);
    roster_edit_free(&edit);
    return saved;
}

static void type_counts(Ui *ui, View *view) {
    CountsForm form = {plan_screen_stored(view), slot_at_cursor(ui, view)};
    if (form.slot == NONE)
        return;
    if (((const RosterScreen *)view)->specialist == NONE) {
        ui_refuse(ui, "Nobody works here. Enter puts someone in.");
        return;
    }
    const EchoProblem *problem = form.space->problem;
    const EchoSlot *where = &problem->slots[form.slot];
    Arena arena = {0};
    list_counts(&form, &arena);
    Record record = record_new(&arena, form.fields);
    for (int at = 0; at < form.count; at++)
        record_set_number(
            &record, form.fields[at].name,
            echo_count(problem, form.space->plan, form.slot, 0, INPATIENTS)[form.places[at]]);
    const Label title = label_format("Echoes of %s", echo_slot_label(problem, form.slot).text),
                intro = label_format("The shift has %d min, and %d more as overtime. A solve keeps "
                                     "your counts %s.",
                                     where->minutes, where->overtime_cap,
                                     where->pinned || dated_edit_is_direct(form.space)
                                         ? "while the cell is pinned"
                                         : "only if you pin the cell");
    if (form.count == 0)
        ui_refuse(ui, "They can do none of the echoes that are asked of this lab.");
    else
        form_run(ui, &(Form){title.text, intro.text, &record, .submit = submit_counts,
                             .context = &form});
    arena_free(&arena);
}

static void recount(Ui *ui, View *view) {
    int typed_too = 0;
    if (dataset_rows(plan_screen_stored(view)->data, typed_counts_table.name)->count > 0) {
        Picker picker = {.title = "Plan the echoes again"};
        picker_add(&picker, "Around the counts that I typed", NULL);
        picker_add(&picker, "In every cell", NULL);
        if ((typed_too = picker_run(ui, &picker, NULL)) == NONE)
            return;
    }
    Error error;
    RosterEdit edit = roster_edit_begin(plan_screen_stored(view));
    roster_edit_recount(&edit, typed_too);
    conclude(ui, &edit, true, &error);
}

const Action roster_cell_actions[] = {
    {KEY_RETURN, "swap with this cell", "During a swap, takes this as the other cell.", end_swap,
     is_swapping},
    {'m', NULL, "During a swap, takes this as the other cell.", end_swap, is_swapping},
    {KEY_ESCAPE, "cancel", "Gives up the swap.", cancel_swap, is_swapping},
    {KEY_RETURN, "change", "Lists who could take the cell, best first, and why not others.", change,
     is_on_a_cell},
    {'p', "pin", "Pins the cell, so that a solve keeps it; or unpins it.", toggle_pin,
     is_on_a_cell},
    {'t', "team", "Changes or pins the cell's assistants.", change_team, is_on_a_team},
    {0},
};

const Action roster_edit_actions[] = {
    {'m', "swap", "Marks the cell to swap with another; m there swaps them.", begin_swap,
     is_on_a_cell},
    {'x', "clear", "Leaves the cell unstaffed.", clear, is_on_a_cell},
    {'o', "counts", "Overrides the cell's echo counts.", type_counts, is_on_a_cell},
    {'a', "pin many", "Pins or unpins a row, a shift or the whole week.", pin_many, is_on_a_cell},
    {'r', NULL, "Plans the echoes again, and moves nobody.", recount, plan_screen_can_edit_plan},
    {0},
};
