/* Changing the clinic week by hand: assignments, pins and shifts off. */
#include "screens/clinics/clinics.h"

#include "app/clinics/changes.h"
#include "editors/editors.h"
#include "widgets/picker.h"

static RosterPart cursor(const View *view) {
    return ((const ClinicsScreen *)view)->cursor;
}

static bool is_on_cell(const Ui *ui, const View *view) {
    return plan_screen_can_edit(ui, view) && cursor(view).clinic != NONE;
}

/* The plan in memory may have changed, so it is loaded again even if saving failed. */
static void report(Ui *ui, bool saved, const Label *summary, const char *advice,
                   const Error *error) {
    if (ui_check(ui, saved, error))
        ui_say(ui, "%s.%s", summary->text, advice);
    ui_reload(ui);
}

static void change(Ui *ui, View *view) {
    Workspace *space = plan_screen_stored(view);
    const RosterPart part = cursor(view);
    const Label title = clinic_part_label(space->problem, part);
    Arena arena = {0};
    const ClinicEdits edits = clinic_changes_at(space, part, &arena);
    Picker picker = {.title = title.text};
    for (int at = 0; at < edits.count; at++)
        picker_add(&picker, edits.items[at].label, clinic_change_note(space, &edits.items[at]).text)
            ->refused = edits.items[at].refusal != NULL;
    const int chosen = edits.count ? picker_run(ui, &picker, NULL) : NONE;
    if (edits.count == 0)
        ui_refuse(ui, "This clinic has no physician. Press e to add one.");
    if (chosen != NONE) {
        Label summary;
        Error error;
        const bool saved =
            clinic_change(ui->app, space, part, &edits.items[chosen], &summary, &error);
        report(ui, saved, &summary, " A solve keeps only what is pinned.", &error);
    }
    arena_free(&arena);
}

static void clear(Ui *ui, View *view) {
    Label summary;
    Error error;
    const bool saved =
        clinic_clear(ui->app, plan_screen_stored(view), cursor(view), &summary, &error);
    report(ui, saved, &summary, "", &error);
}

static void pin(Ui *ui, View *view, RosterPart part) {
    Workspace *space = plan_screen_stored(view);
    const bool some_loose = clinics_count_unpinned(space->problem, space->plan, part) > 0;
    Label summary;
    Error error;
    const bool saved = clinic_pin(ui->app, space, part, some_loose, &summary, &error);
    report(ui, saved, &summary, "", &error);
}

static void pin_cell(Ui *ui, View *view) {
    pin(ui, view, cursor(view));
}

static void pin_many(Ui *ui, View *view) {
    const RosterPart at = cursor(view);
    const RosterPart parts[] = {
        {at.clinic, at.physician, NONE}, {NONE, NONE, at.shift}, {NONE, NONE, NONE}};
    static const char *const kinds[] = {"This row", "This shift", "Everything"};
    Picker picker = {.title = "Pin, or unpin if all is pinned"};
    for (int part = 0; part < COUNT(parts); part++)
        picker_add(&picker, kinds[part],
                   clinic_part_label(plan_screen_stored(view)->problem, parts[part]).text);
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE)
        pin(ui, view, parts[chosen]);
}

static bool is_on_assignment(const Ui *ui, const View *view) {
    return is_on_cell(ui, view) && cursor(view).physician != NONE;
}

static void toggle_off(Ui *ui, View *view) {
    const Workspace *space = plan_screen_stored(view);
    const ClinicProblem *problem = space->problem;
    const RosterPart at = cursor(view);
    const bool is_free = shift_set_has(problem->physicians[at.physician].available, at.shift);
    Amendment amendment = {0};
    Error error;
    const bool fine = clinic_mark_off(space, at, is_free, &amendment, &error);
    ui_check(ui, editor_amend(ui, &amendment, fine, NULL, &error), &error);
}

bool clinics_lack_shifts(const Ui *ui, const View *view) {
    const Workspace *space = plan_screen_stored(view);
    return ui_is_chief(ui, view) && space &&
           ((const ClinicProblem *)space->problem)->shift_count == 0;
}

static void add_usual_shifts(Ui *ui, View *view) {
    (void)view;
    Amendment amendment = clinic_usual_shifts();
    Error error;
    ui_check(ui, editor_amend(ui, &amendment, true, NULL, &error), &error);
}

const Action clinics_change_actions[] = {
    {KEY_RETURN, "change",
     "Lists what can be done at the cell, best first: add, take out, replace, move or swap.",
     change, is_on_cell},
    {'p', "pin", "Pins the cell's shifts, so that a solve keeps them; or unpins them.", pin_cell,
     is_on_cell},
    {'o', "off", "On a physician's row, marks them off in the shift; or free again.", toggle_off,
     is_on_assignment},
    {'a', "add shifts", "In an empty week, adds the usual ten shifts.", add_usual_shifts,
     clinics_lack_shifts},
    {0},
};

/* A table of its own, so that it comes late in the key bar. */
const Action clinics_more_change_actions[] = {
    {'x', "clear", "Takes the cell's shifts out, unless they are pinned.", clear, is_on_cell},
    {'a', "pin many", "Pins or unpins a row, a shift or the whole week.", pin_many, is_on_cell},
    {0},
};
