/* Changing the clinic week by hand: assignments, pins and shifts off. */
#include "screens/clinics/clinics.h"

#include "clinics/tables.h"
#include "editors/editors.h"
#include "widgets/picker.h"

static RosterPart cursor(const View *view) {
    return ((const ClinicsScreen *)view)->cursor;
}

static bool is_on_cell(const Ui *ui, const View *view) {
    return plan_screen_can_edit(ui, view) && cursor(view).clinic != NONE;
}

/* "Okafor, Mon AM", "Breast" or "Mon AM" */
static Label part_label(const ClinicProblem *problem, RosterPart part) {
    const char *who = part.physician != NONE ? problem->physicians[part.physician].name
                      : part.clinic != NONE  ? problem->clinics[part.clinic].name
                                             : "";
    const char *when = part.shift == NONE ? "" : problem->shifts[part.shift].name;
    if (!*who && !*when)
        return label_format("the whole week");
    return label_format("%s%s%s", who, *who && *when ? ", " : "", when);
}

/* The plan in memory has been changed, so it is loaded again even if saving fails. */
static void save(Ui *ui, View *view, const char *summary, const char *advice) {
    Error error;
    if (ui_check(ui, workspace_save_plan(ui->app, plan_screen_stored(view), &error, "%s", summary),
                 &error))
        ui_say(ui, "%s.%s", summary, advice);
    ui_reload(ui);
}

static Label edit_note(const ClinicEdit *edit, double cost) {
    const double change = edit->score.objective - cost;
    const Label amount = label_amount(change, 2);
    const Label effect = text_equal(amount.text, "0")
                             ? label_format("same cost")
                             : label_format("cost %s%s", change > 0 ? "+" : "", amount.text);
    return edit->refusal ? label_format("%s", edit->refusal)
           : edit->fault ? label_format("! %s", edit->fault)
                         : effect;
}

static void change(Ui *ui, View *view) {
    const Workspace *space = plan_screen_stored(view);
    const RosterPart part = cursor(view);
    const Label title = part_label(space->problem, part);
    Arena arena = {0};
    const ClinicEdits edits =
        part.physician == NONE
            ? clinics_edits_of_session(space->problem, space->plan, part.clinic, part.shift, &arena)
            : clinics_edits_of_assignment(space->problem, space->plan,
                                          (ClinicAssignment){part.physician, part.shift}, &arena);
    const double cost = clinics_totals(space->problem, space->plan, &arena).cost;
    Picker picker = {.title = title.text};
    for (int at = 0; at < edits.count; at++)
        picker_add(&picker, edits.items[at].label, edit_note(&edits.items[at], cost).text)
            ->refused = edits.items[at].refusal != NULL;
    const int chosen = edits.count ? picker_run(ui, &picker, NULL) : NONE;
    if (edits.count == 0)
        ui_refuse(ui, "This clinic has no physician. Press e to add one.");
    if (chosen != NONE) {
        clinics_apply_edit(space->plan, &edits.items[chosen]);
        save(ui, view, label_format("%s: %s", title.text, edits.items[chosen].label).text,
             " A solve keeps only what is pinned.");
    }
    arena_free(&arena);
}

static void clear(Ui *ui, View *view) {
    const Workspace *space = plan_screen_stored(view);
    const Label where = part_label(space->problem, cursor(view));
    if (clinics_clear_part(space->problem, space->plan, cursor(view)) > 0)
        save(ui, view, label_format("Cleared %s", where.text).text, "");
    else
        ui_refuse(ui, "%s has no shift that is not pinned.", where.text);
}

static void pin(Ui *ui, View *view, RosterPart part) {
    const Workspace *space = plan_screen_stored(view);
    const Label where = part_label(space->problem, part);
    const int pinned = clinics_toggle_pins(space->problem, space->plan, part);
    if (pinned == 0)
        ui_refuse(ui,
                  "No shift to pin here. To keep someone out of a shift, press o on their row.");
    else
        save(ui, view,
             label_format("%s %s: %s", pinned > 0 ? "Pinned" : "Unpinned", where.text,
                          label_count(abs(pinned), "shift", "shifts").text)
                 .text,
             "");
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
                   part_label(plan_screen_stored(view)->problem, parts[part]).text);
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE)
        pin(ui, view, parts[chosen]);
}

static bool is_on_assignment(const Ui *ui, const View *view) {
    return is_on_cell(ui, view) && cursor(view).physician != NONE;
}

static void apply(Ui *ui, Edits *edits, const char *summary) {
    Error error;
    ui_check(ui, editor_apply(ui, edits, summary, &error), &error);
    arena_free(&edits->arena);
}

static const Record *find_wish(const Rows *wishes, const char *physician, const char *shift) {
    for (int at = 0; at < wishes->count; at++)
        if (text_equal(record_text(&wishes->items[at], "physician"), physician) &&
            text_equal(record_text(&wishes->items[at], "shift"), shift))
            return &wishes->items[at];
    return NULL;
}

static void toggle_off(Ui *ui, View *view) {
    const ClinicProblem *problem = plan_screen_stored(view)->problem;
    const Physician *who = &problem->physicians[cursor(view).physician];
    const char *shift = problem->shifts[cursor(view).shift].name;
    if (shift_set_has(who->pinned, cursor(view).shift)) {
        ui_refuse(ui, "%s is pinned in %s. Press p to unpin them first.", who->name, shift);
        return;
    }
    const bool was_off = !shift_set_has(who->available, cursor(view).shift);
    const Record *before =
        find_wish(dataset_rows(plan_screen_stored(view)->data, "wishes"), who->name, shift);
    Edits edits = {0};
    Record off = record_new(&edits.arena, wishes_table.fields);
    off.id = before ? before->id : 0;
    record_set(&off, "physician", who->name);
    record_set(&off, "shift", shift);
    record_set(&off, "wish", "off");
    edits_add(&edits, &wishes_table, before, was_off ? NULL : &off);
    apply(ui, &edits,
          label_format("Marked %s %s in %s", who->name, was_off ? "free" : "off", shift).text);
}

bool clinics_lack_shifts(const Ui *ui, const View *view) {
    const Workspace *space = plan_screen_stored(view);
    return ui_is_chief(ui, view) && space &&
           ((const ClinicProblem *)space->problem)->shift_count == 0;
}

static void add_usual_shifts(Ui *ui, View *view) {
    enum { WORKING_DAYS = 5 };
    static const struct { const char *name, *start; } halves[] = {{"AM", "08:00"}, {"PM", "13:00"}};
    (void)view;
    Edits edits = {0};
    const Record blank = record_new(&edits.arena, clinic_shifts_table.fields);
    for (int day = 0; day < WORKING_DAYS; day++) {
        for (int half = 0; half < COUNT(halves); half++) {
            Record *row = edits_add(&edits, &clinic_shifts_table, NULL, &blank);
            record_set(row, "shift",
                       label_format("%s %s", weekday_names[day], halves[half].name).text);
            record_set(row, "day", weekday_names[day]);
            record_set(row, "start", halves[half].start);
        }
    }
    apply(ui, &edits, "Added the usual clinic shifts");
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
