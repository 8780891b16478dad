#include "app/echo/roster_edit.h"

#include "app/rota/dated.h"
#include "echo/edit/recount.h"
#include "echo/teams.h"
#include "store/history.h"

#include <assert.h>
#include <math.h>

int roster_holder(const Workspace *space, int slot) {
    const EchoPlan *plan = space->plan;
    return plan->specialist[slot];
}

const char *roster_holder_name(const Workspace *space, int slot, const char *nobody) {
    const EchoProblem *problem = space->problem;
    const int specialist = roster_holder(space, slot);
    return specialist == NONE ? nobody : problem->specialists[specialist].name;
}

Label roster_question(const EchoProblem *problem, int slot, int role) {
    const Label cell = echo_slot_label(problem, slot);
    return role == LEAD
               ? label_format("Who could take %s", cell.text)
               : label_format("Who could assist as %s in %s", problem->roles[role], cell.text);
}

Label roster_gain_label(double gain) {
    const double rounded = fabs(gain) < 10 ? round(gain * 10) / 10 : round(gain);
    return label_format("%s%s",
                        rounded > 0   ? "+"
                        : rounded < 0 ? "-"
                                      : "",
                        label_amount(fabs(rounded), 1).text);
}

Label roster_candidate_label(const Workspace *space, const EchoCandidate *candidate) {
    const Label obstacle = candidate->why;
    const int holder = *echo_holder(space->problem, space->plan, candidate->slot, candidate->role);
    if (holder == candidate->specialist)
        return label_format("here now%s%s", *obstacle.text ? ", but " : "", obstacle.text);
    if (!echo_is_able(candidate))
        return label_format("no: %s", obstacle.text);
    const Label gain = roster_gain_label(candidate->gain);
    Label label = text_equal(gain.text, "0") ? label_format("same value")
                                             : label_format("value %s", gain.text);
    if (candidate->obstacle == OBSTACLE_SWAP)
        label = label_format("%s by %s %s", label.text,
                             holder == NONE ? "moving from" : "swapping with",
                             echo_slot_label(space->problem, candidate->busy_in).text);
    if (candidate->more_missing == 0)
        return label;
    return label_format(
        "%s; %s %s", label.text, candidate->more_missing > 0 ? "loses" : "adds",
        label_count(abs(candidate->more_missing), "required echo", "required echoes").text);
}

RosterEdit roster_edit_begin(const Workspace *stored) {
    Error error;
    Workspace *space = stored->week
                           ? week_copy(stored)
                           : workspace_from(stored->planner, dataset_copy(stored->data), &error);
    assert(space);
    space->bound = stored->bound;
    return (RosterEdit){
        stored, space, typed_counts_slots(space->problem, space->data, space->plan, &space->arena)};
}

static void judge(RosterEdit *edit) {
    Workspace *space = edit->space;
    workspace_judge(space);
    for (int at = 0; at < space->findings.count; at++) {
        const Finding *finding = &space->findings.items[at];
        if (finding->severity == FINDING_BROKEN &&
            !findings_include(&edit->stored->findings, finding->text))
            lines_add(&edit->objections, "%s", finding->text);
    }
}

/* Assistants come and go with the echoes that need them, which the user should hear of. */
static void note_team_changes(RosterEdit *edit, int asked_slot, int asked_role) {
    const EchoProblem *problem = edit->space->problem;
    edit->team_news = (Label){{0}};
    for (int slot = 0; slot < problem->slot_count; slot++) {
        for (int role = 0; role < problem->role_count; role++) {
            const int before = *echo_holder(problem, edit->stored->plan, slot, role);
            const int now = *echo_holder(problem, edit->space->plan, slot, role);
            if (before == now || (slot == asked_slot && role == asked_role))
                continue;
            edit->team_news = label_format("%s %s %s in %s.", edit->team_news.text,
                                           problem->specialists[now == NONE ? before : now].name,
                                           now == NONE ? "no longer assists" : "now assists",
                                           echo_slot_label(problem, slot).text);
        }
    }
}

/* By slot: its counts stay. In a published week, so do those of all shifts but the ones that
 * changed. */
static const bool *fixed_counts(RosterEdit *edit, int first, int second) {
    const EchoProblem *problem = edit->space->problem;
    if (!echo_is_published(problem) || first == NONE)
        return edit->typed;
    bool *fixed = NEW(&edit->space->arena, bool, problem->slot_count);
    for (int slot = 0; slot < problem->slot_count; slot++) {
        bool concerned = slot == first || slot == second;
        for (int type = 0; type < problem->type_count; type++)
            concerned |= echo_type_count(problem, edit->space->plan, slot, type) > 0 &&
                         !echo_has_help(problem, edit->space->plan, slot, type);
        fixed[slot] = edit->typed[slot] || !concerned;
    }
    return fixed;
}

/* The slots are those that changed; each may be NONE. */
static void recount(RosterEdit *edit, int first, int second) {
    Workspace *space = edit->space;
    const bool *fixed = fixed_counts(edit, first, second);
    if (first != NONE)
        echo_recount_near(space->problem, space->plan, fixed, first, second, ECHO_NEAR_SLOTS);
    echo_recount_except(space->problem, space->plan, fixed);
    edit->recounted = true;
    note_team_changes(edit, NONE, LEAD);
    judge(edit);
}

/* A bound still holds after a pin is added, but not after one is moved or taken away. */
static void set_pin(RosterEdit *edit, int slot, int role, bool pinned) {
    EchoProblem *problem = edit->space->problem;
    const int holder = pinned ? *echo_holder(problem, edit->space->plan, slot, role) : NONE;
    if (echo_is_pinned(problem, slot, role) &&
        (!pinned || holder != echo_pinned_to(problem, slot, role)))
        edit->space->bound = NAN;
    if (role == LEAD) {
        problem->slots[slot].pinned = pinned;
        problem->slots[slot].pinned_specialist = holder;
    } else {
        *echo_assistant_pin(problem, slot, role) = holder;
    }
}

static void update_all_pinned(RosterEdit *edit) {
    EchoProblem *problem = edit->space->problem;
    const bool before = problem->all_pinned;
    problem->all_pinned = true;
    for (int slot = 0; slot < problem->slot_count; slot++)
        problem->all_pinned &= problem->slots[slot].pinned;
    if (problem->all_pinned != before)
        edit->space->bound = NAN;
}

/* A pin stays on its cell, and holds whoever comes. A change to a published week is always pinned,
 * so that it lasts. Typed counts survive a change of assistant. */
static void put(RosterEdit *edit, int slot, int role, int specialist) {
    const EchoProblem *problem = edit->space->problem;
    EchoPlan *plan = edit->space->plan;
    const int holder = *echo_holder(problem, plan, slot, role);
    if (holder == specialist)
        return;
    echo_replace(problem, plan, slot, role, specialist);
    edit->typed[slot] &= role != LEAD && holder != NONE && specialist != NONE;
    set_pin(edit, slot, role, echo_is_pinned(problem, slot, role) || echo_is_published(problem));
}

static bool make_free(RosterEdit *edit, int slot, int role, int specialist, Error *error) {
    const EchoProblem *problem = edit->space->problem;
    const char *name = problem->specialists[specialist].name;
    EchoCandidate candidate = echo_consider(problem, edit->space->plan, slot, role, specialist);
    if (candidate.obstacle > OBSTACLE_BUSY)
        return FAIL(error, "%s %s. %s", name, candidate.why.text, candidate.cure);
    while (candidate.obstacle == OBSTACLE_BUSY) {
        const Label left = echo_slot_label(problem, candidate.busy_in);
        if (candidate.busy_as == LEAD)
            lines_add(&edit->objections, "%s leaves %s, which is then unstaffed.", name, left.text);
        else
            lines_add(&edit->objections, "%s leaves %s, which then has no %s.", name, left.text,
                      problem->roles[candidate.busy_as]);
        put(edit, candidate.busy_in, candidate.busy_as, NONE);
        candidate = echo_consider(problem, edit->space->plan, slot, role, specialist);
    }
    if (candidate.obstacle == OBSTACLE_SKILLS)
        lines_add(&edit->objections, "%s %s.", name, candidate.why.text);
    return true;
}

static Label post_label(const EchoProblem *problem, int slot, int role) {
    const Label cell = echo_slot_label(problem, slot);
    const Label post =
        role == LEAD ? cell : label_format("%s as %s", cell.text, problem->roles[role]);
    return label_format("%s%s", post.text, echo_is_pinned(problem, slot, role) ? " (pinned)" : "");
}

/* Plans the echoes so that some need the new assistant, as a pin would. Fails if none can. */
static bool give_work_to(RosterEdit *edit, int slot, int role, Error *error) {
    const EchoProblem *problem = edit->space->problem;
    EchoPlan *plan = edit->space->plan;
    int *pin = echo_assistant_pin(problem, slot, role);
    const int pinned = *pin, assistant = *echo_holder(problem, plan, slot, role);
    if (!echo_slot_needs(problem, plan, slot, role))
        echo_replace(problem, plan, slot, LEAD, plan->specialist[slot]);
    *pin = assistant;
    recount(edit, slot, NONE);
    *pin = pinned;
    note_team_changes(edit, slot, role);
    return echo_slot_needs(problem, plan, slot, role) ||
           FAIL(error,
                "No echo in %s could use %s as %s. First put in a specialist who does one "
                "that needs it, and see that the rest of its team is free.",
                echo_slot_label(problem, slot).text, problem->specialists[assistant].name,
                problem->roles[role]);
}

bool roster_edit_assign(RosterEdit *edit, int slot, int role, int specialist, bool pin,
                        Error *error) {
    const EchoProblem *problem = edit->space->problem;
    if (role != LEAD && specialist == NONE && pin)
        return FAIL(error,
                    "An assistant's place cannot be pinned empty. Pin the cell's lead instead.");
    if (specialist != NONE && !make_free(edit, slot, role, specialist, error))
        return false;
    put(edit, slot, role, specialist);
    set_pin(edit, slot, role, pin || echo_is_pinned(problem, slot, role));
    update_all_pinned(edit);
    const Label post = post_label(problem, slot, role);
    edit->summary =
        specialist == NONE
            ? label_format("Cleared %s", post.text)
            : label_format("Put %s in %s", problem->specialists[specialist].name, post.text);
    if (role != LEAD && specialist != NONE)
        return give_work_to(edit, slot, role, error);
    recount(edit, slot, NONE);
    note_team_changes(edit, slot, role);
    return true;
}

void roster_edit_swap(RosterEdit *edit, int a, int b) {
    const EchoProblem *problem = edit->space->problem;
    const int first = roster_holder(edit->space, a), second = roster_holder(edit->space, b);
    put(edit, a, LEAD, second);
    put(edit, b, LEAD, first);
    edit->summary = label_format("Swapped %s with %s", echo_slot_label(problem, a).text,
                                 echo_slot_label(problem, b).text);
    recount(edit, a, b);
}

static Label cells_label(const EchoProblem *problem, int lab, int shift) {
    if (lab != NONE && shift != NONE)
        return label_format("%s, %s", problem->labs[lab].name, problem->shifts[shift].name);
    if (lab != NONE)
        return label_format("every shift of %s", problem->labs[lab].name);
    return shift != NONE ? label_format("every lab in %s", problem->shifts[shift].name)
                         : label_format("the whole week");
}

bool roster_edit_pin(RosterEdit *edit, int lab, int shift, bool pinned, Error *error) {
    const EchoProblem *problem = edit->space->problem;
    bool open = false;
    for (int slot = 0; slot < problem->slot_count; slot++) {
        const EchoSlot *where = &problem->slots[slot];
        if ((lab == NONE || where->lab == lab) && (shift == NONE || where->shift == shift)) {
            for (int role = LEAD; role < problem->role_count; role++)
                set_pin(edit, slot, role, pinned);
            open = true;
        }
    }
    const Label cells = cells_label(problem, lab, shift);
    if (!open)
        return FAIL(error, "Nothing to pin: %s is closed. See the table of lab hours.", cells.text);
    update_all_pinned(edit);
    edit->summary = label_format("%s %s", pinned ? "Pinned" : "Unpinned", cells.text);
    judge(edit);
    return true;
}

bool roster_edit_pin_assistant(RosterEdit *edit, int slot, int role, bool pinned, Error *error) {
    const EchoProblem *problem = edit->space->problem;
    const int assistant = *echo_holder(problem, edit->space->plan, slot, role);
    const Label cell = echo_slot_label(problem, slot);
    if (assistant == NONE)
        return FAIL(error, "Nobody assists as %s in %s. Put someone there first.",
                    problem->roles[role], cell.text);
    set_pin(edit, slot, role, pinned);
    edit->summary =
        label_format("%s %s as %s in %s", pinned ? "Pinned" : "Unpinned",
                     problem->specialists[assistant].name, problem->roles[role], cell.text);
    judge(edit);
    return true;
}

bool roster_edit_type_counts(RosterEdit *edit, int slot, const int *counts, Error *error) {
    const EchoProblem *problem = edit->space->problem;
    EchoPlan *plan = edit->space->plan;
    const Label cell = echo_slot_label(problem, slot);
    if (plan->specialist[slot] == NONE)
        return FAIL(error, "Nobody works in %s. Put someone there first.", cell.text);
    COPY(echo_count(problem, plan, slot, 0, INPATIENTS), counts, problem->type_count * GROUP_COUNT);
    edit->typed[slot] = true;
    if (echo_slot_echoes(problem, plan, slot) > 0)
        echo_hire_team(problem, plan, slot);
    echo_dismiss_idle_assistants(problem, plan, slot);
    edit->summary = label_format("Set the echoes of %s by hand", cell.text);
    recount(edit, slot, NONE);
    return true;
}

void roster_edit_recount(RosterEdit *edit, bool typed_too) {
    const EchoProblem *problem = edit->space->problem;
    if (typed_too)
        ZERO(edit->typed, problem->slot_count);
    for (int slot = 0; slot < problem->slot_count; slot++)
        if (!edit->typed[slot])
            echo_hire_team(problem, edit->space->plan, slot);
    edit->summary = label_format("Planned the echoes for the timetable as it stands");
    recount(edit, NONE, NONE);
}

/* Pinning alone does not bring an out-of-date plan up to date. */
static bool write_note(Store *store, const RosterEdit *edit, Error *error) {
    const Workspace *space = edit->space;
    const Fingerprint now = dataset_fingerprint(space->data);
    PlanNote note;
    if (!plan_note_load(store, space->planner, space->day, &note, error))
        return false;
    if (edit->recounted || !edit->stored->out_of_date)
        note.made_for.inputs = now.inputs;
    if (edit->recounted)
        note.method = (Label){{0}};
    note.made_for.pins = now.pins;
    note.bound = findings_first(&space->findings, FINDING_BROKEN) ? NAN : space->bound;
    return plan_note_save(store, space->planner, space->day, &note, error);
}

static bool leaves_the_past_alone(const RosterEdit *edit, Error *error) {
    const EchoProblem *problem = edit->space->problem;
    for (int slot = 0; slot < problem->slot_count; slot++)
        if (problem->slots[slot].begun &&
            !echo_slot_is_same(problem, edit->space->plan, edit->stored->plan, slot))
            return FAIL(error, "%s has already begun, and stays as it is.",
                        echo_slot_label(problem, slot).text);
    return true;
}

static bool save_draft(const App *app, RosterEdit *edit, Error *error) {
    Workspace *space = edit->space;
    if (findings_first(&space->findings, FINDING_BROKEN))
        space->bound = NAN;
    const bool done = leaves_the_past_alone(edit, error) &&
                      workspace_is_current(app, edit->stored, error) &&
                      week_store(app, space, edit->typed, error);
    return action_end(app->store, done, error, "%s, in the week of %s", edit->summary.text,
                      date_iso(space->week->first).text);
}

bool roster_edit_save(const App *app, RosterEdit *edit, Error *error) {
    if (!action_begin(app->store, error))
        return false;
    Workspace *space = edit->space;
    if (space->week)
        return save_draft(app, edit, error);
    dataset_clear_plan(space->data);
    echo_write_plan(space->problem, space->plan, space->data);
    typed_counts_write(space->problem, edit->typed, space->data);
    const bool done = workspace_is_current(app, edit->stored, error) &&
                      dataset_save_plan(app->store, space->data, error) &&
                      write_note(app->store, edit, error);
    return action_end(app->store, done, error, "%s", edit->summary.text);
}

Label roster_edit_outcome(const RosterEdit *edit) {
    const Score *now = &edit->space->score, *before = &edit->stored->score;
    const char *reminder = echo_is_published(edit->space->problem)
                               ? " It is a draft until that week is published again."
                               : "";
    if (!edit->recounted)
        return label_format("%s.%s", edit->summary.text, reminder);
    return label_format("%s: value %s (%s)%s.%s%s", edit->summary.text,
                        workspace_objective_label(now->objective).text,
                        roster_gain_label(now->objective - before->objective).text,
                        score_is_short(now) ? ", with minimums missed" : "", edit->team_news.text,
                        reminder);
}

void roster_edit_free(RosterEdit *edit) {
    lines_free(&edit->objections);
    workspace_free(edit->space);
}
