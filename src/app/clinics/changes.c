#include "app/clinics/changes.h"

#include "clinics/tables.h"

Label clinic_part_label(const ClinicProblem *problem, RosterPart part) {
    const char *who = part.physician != NONE ? problem->physicians[part.physician].name
                      : part.clinic != NONE  ? problem->clinics[part.clinic].name
                                             : "";
    const char *when = part.shift == NONE ? "" : problem->shifts[part.shift].name;
    if (!*who && !*when)
        return label_format("the whole week");
    return label_format("%s%s%s", who, *who && *when ? ", " : "", when);
}

ClinicEdits clinic_changes_at(const Workspace *space, RosterPart part, Arena *arena) {
    if (part.physician == NONE)
        return clinics_edits_of_session(space->problem, space->plan, part.clinic, part.shift,
                                        arena);
    return clinics_edits_of_assignment(space->problem, space->plan,
                                       (ClinicAssignment){part.physician, part.shift}, arena);
}

Label clinic_change_note(const Workspace *space, const ClinicEdit *edit) {
    if (edit->refusal)
        return label_format("%s", edit->refusal);
    if (edit->fault)
        return label_format("! %s", edit->fault);
    Arena scratch = {0};
    const double cost = clinics_totals(space->problem, space->plan, &scratch).cost;
    arena_free(&scratch);
    const double change = edit->score.objective - cost;
    const Label amount = label_amount(change, 2);
    if (text_equal(amount.text, "0"))
        return label_format("same cost");
    return label_format("cost %s%s", change > 0 ? "+" : "", amount.text);
}

bool clinic_change(const App *app, Workspace *space, RosterPart part, const ClinicEdit *edit,
                   Label *summary, Error *error) {
    *summary = label_format("%s: %s", clinic_part_label(space->problem, part).text, edit->label);
    if (edit->refusal)
        return FAIL(error, "%s: %s.", summary->text, edit->refusal);
    clinics_apply_edit(space->plan, edit);
    return workspace_save_plan(app, space, error, "%s", summary->text);
}

bool clinic_clear(const App *app, Workspace *space, RosterPart part, Label *summary, Error *error) {
    const Label where = clinic_part_label(space->problem, part);
    *summary = label_format("Cleared %s", where.text);
    if (clinics_clear_part(space->problem, space->plan, part) == 0)
        return FAIL(error, "%s has no shift that is not pinned.", where.text);
    return workspace_save_plan(app, space, error, "%s", summary->text);
}

bool clinic_pin(const App *app, Workspace *space, RosterPart part, bool pin, Label *summary,
                Error *error) {
    const int changed = clinics_set_pins(space->problem, space->plan, part, pin);
    *summary = label_format("%s %s: %s", pin ? "Pinned" : "Unpinned",
                            clinic_part_label(space->problem, part).text,
                            label_count(changed, "shift", "shifts").text);
    if (changed == 0)
        return FAIL(
            error, "No shift to pin or unpin here. To keep someone out of a shift, mark them off.");
    return workspace_save_plan(app, space, error, "%s", summary->text);
}

static const Record *find_wish(const Rows *wishes, const char *physician, const char *shift) {
    for (int at = 0; at < wishes->count; at++)
        if (text_equal(record_text(&wishes->items[at], "physician"), physician) &&
            text_equal(record_text(&wishes->items[at], "shift"), shift))
            return &wishes->items[at];
    return NULL;
}

bool clinic_mark_off(const Workspace *space, RosterPart part, bool off, Amendment *amendment,
                     Error *error) {
    const ClinicProblem *problem = space->problem;
    const Physician *who = &problem->physicians[part.physician];
    const char *shift = problem->shifts[part.shift].name;
    if (shift_set_has(who->pinned, part.shift))
        return FAIL(error, "%s is pinned in %s. Unpin them first.", who->name, shift);
    if (off != shift_set_has(who->available, part.shift))
        return FAIL(error, "%s is already %s in %s.", who->name, off ? "off" : "free", shift);
    const Record *before = find_wish(dataset_rows(space->data, "wishes"), who->name, shift);
    Record wish = record_new(&amendment->edits.arena, wishes_table.fields);
    wish.id = before ? before->id : 0;
    record_set(&wish, "physician", who->name);
    record_set(&wish, "shift", shift);
    record_set(&wish, "wish", "off");
    edits_add(&amendment->edits, &wishes_table, before, off ? &wish : NULL);
    amendment->summary = label_format("Marked %s %s in %s", who->name, off ? "off" : "free", shift);
    return true;
}

Amendment clinic_usual_shifts(void) {
    enum { WORKING_DAYS = 5 };
    static const struct { const char *name, *start; } halves[] = {{"AM", "08:00"}, {"PM", "13:00"}};
    Amendment amendment = {.summary = label_format("Added the usual clinic shifts")};
    const Record blank = record_new(&amendment.edits.arena, clinic_shifts_table.fields);
    for (int day = 0; day < WORKING_DAYS; day++) {
        for (int half = 0; half < COUNT(halves); half++) {
            Record *row = edits_add(&amendment.edits, &clinic_shifts_table, NULL, &blank);
            record_set(row, "shift",
                       label_format("%s %s", weekday_names[day], halves[half].name).text);
            record_set(row, "day", weekday_names[day]);
            record_set(row, "start", halves[half].start);
        }
    }
    return amendment;
}
