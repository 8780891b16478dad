#include "rota/change.h"

#include "base/number.h"
#include "echo/check.h"
#include "echo/edit/recount.h"
#include "echo/edit/refill.h"
#include "echo/eligibility.h"
#include "echo/teams.h"
#include "rota/publish.h"

typedef struct {
    DatedWeek *week;
    EchoProblem *problem;
    EchoPlan *plan;
    bool *touched; /* by slot */
    Arena *arena;
} ListEditor;

static void pin_post(const ListEditor *editor, int slot, int role, bool pinned) {
    const int holder = pinned ? *echo_holder(editor->problem, editor->plan, slot, role) : NONE;
    editor->week->agreed[echo_post(editor->problem, slot, role)] =
        pinned && (role == LEAD || holder != NONE);
    if (role == LEAD) {
        editor->problem->slots[slot].pinned = pinned;
        editor->problem->slots[slot].pinned_specialist = holder;
    } else {
        *echo_assistant_pin(editor->problem, slot, role) = holder;
    }
}

static void pin_list(const ListEditor *editor, int slot, bool pinned) {
    for (int role = LEAD; role < editor->problem->role_count; role++)
        pin_post(editor, slot, role, pinned);
    editor->touched[slot] = true;
}

static bool has_not_begun(const ListEditor *editor, int slot, Error *error) {
    return !editor->problem->slots[slot].begun ||
           FAIL(error, "%s has already begun.", echo_slot_label(editor->problem, slot).text);
}

static bool put_in(const ListEditor *editor, int slot, int role, int specialist, Error *error) {
    const EchoProblem *problem = editor->problem;
    while (specialist != NONE) {
        EchoWork other;
        const EchoVerdict verdict = echo_judge_in_plan(
            problem, editor->plan, (EchoWork){specialist, role, &problem->slots[slot]}, &other);
        if (verdict.obstacle == OBSTACLE_BARRED || verdict.obstacle == OBSTACLE_SKILLS)
            return FAIL(error, "%s %s. %s", problem->specialists[specialist].name, verdict.why.text,
                        verdict.cure);
        if (!other.slot)
            break;
        const int left = echo_slot_number(problem, other.slot);
        if (!has_not_begun(editor, left, error))
            return false;
        *echo_holder(problem, editor->plan, left, other.role) = NONE;
        pin_list(editor, left, false);
    }
    *echo_holder(problem, editor->plan, slot, role) = specialist;
    return true;
}

static void exchange_lists(const ListEditor *editor, int a, int b) {
    const EchoProblem *problem = editor->problem;
    for (int role = LEAD; role < problem->role_count; role++)
        SWAP(int, *echo_holder(problem, editor->plan, a, role),
             *echo_holder(problem, editor->plan, b, role));
    for (int kind = 0; kind < problem->type_count * GROUP_COUNT; kind++)
        SWAP(int, echo_slot_counts(problem, editor->plan, a)[kind],
             echo_slot_counts(problem, editor->plan, b)[kind]);
}

/* The outpatient echo most asked for that the slot's team can do, or NONE. */
static int commonest_type(const ListEditor *editor, int slot) {
    const EchoProblem *problem = editor->problem;
    int commonest = NONE, most = 0;
    for (int type = 0; type < problem->type_count; type++) {
        const int row = echo_demand_at(problem, type, NONE);
        if (row != NONE && problem->demands[row].count > most &&
            echo_has_help(problem, editor->plan, slot, type) &&
            echo_can_do(problem, editor->plan->specialist[slot], problem->slots[slot].lab, type)) {
            commonest = type;
            most = problem->demands[row].count;
        }
    }
    return commonest;
}

/* A new list gets what the week lacks most, and is then filled up, since someone asked for it. */
static void fill_new_list(const ListEditor *editor, int slot) {
    const EchoProblem *problem = editor->problem;
    bool *stays = NEW(editor->arena, bool, problem->slot_count);
    for (int other = 0; other < problem->slot_count; other++)
        stays[other] = other != slot;
    echo_recount_except(problem, editor->plan, stays);
    const int type = commonest_type(editor, slot);
    if (type == NONE)
        return;
    const int lead = editor->plan->specialist[slot];
    const int spare =
        int_max(0, problem->slots[slot].minutes - echo_slot_load(problem, editor->plan, slot));
    int *wanted = NEW(editor->arena, int, problem->type_count *GROUP_COUNT);
    COPY(wanted, echo_slot_counts(problem, editor->plan, slot), problem->type_count * GROUP_COUNT);
    wanted[type * GROUP_COUNT + OUTPATIENTS] +=
        spare / problem->specialists[lead].echo_minutes[type];
    echo_refill(problem, editor->plan, slot, echo_slot_counts(problem, editor->plan, slot), wanted);
}

static void fit_echoes(const ListEditor *editor, int slot, bool is_asked_for) {
    const EchoProblem *problem = editor->problem;
    echo_refill(problem, editor->plan, slot,
                echo_slot_counts(problem, editor->week->terms->booked, slot),
                echo_slot_counts(problem, editor->plan, slot));
    if (is_asked_for && editor->plan->specialist[slot] != NONE &&
        echo_slot_echoes(problem, editor->plan, slot) == 0)
        fill_new_list(editor, slot);
}

static bool breaks_nothing_new(const ListEditor *editor, const Findings *before, Lines *doubts,
                               Error *error) {
    Findings after = {0};
    week_allow_counts(editor->week, editor->plan);
    echo_check_plan(editor->problem, editor->plan, &after);
    echo_check_data(editor->problem, &after);
    bool fine = true;
    for (int at = 0; fine && at < after.count; at++) {
        const Finding *finding = &after.items[at];
        if (finding->severity == FINDING_SHORT || finding->advice ||
            findings_include(before, finding->text))
            continue;
        if (finding->severity == FINDING_BROKEN)
            fine = FAIL(error, "That would break a limit. %s", finding->text);
        else
            lines_add(doubts, "%s", finding->text);
    }
    findings_free(&after);
    return fine;
}

static void set_counts(const ListEditor *editor, int slot, const int *counts) {
    const EchoProblem *problem = editor->problem;
    COPY(echo_slot_counts(problem, editor->plan, slot), counts, problem->type_count * GROUP_COUNT);
    editor->week->typed[slot] = true;
    if (echo_slot_echoes(problem, editor->plan, slot) > 0)
        echo_hire_team(problem, editor->plan, slot);
    echo_dismiss_idle_assistants(problem, editor->plan, slot);
}

static bool make_change(const ListEditor *editor, const ListChange *change, Error *error) {
    const EchoProblem *problem = editor->problem;
    const int list = change->to_slot;
    if (!has_not_begun(editor, change->slot, error) || !has_not_begun(editor, list, error))
        return false;
    pin_list(editor, change->slot, false);
    pin_list(editor, list, false);
    exchange_lists(editor, change->slot, list);
    if (change->person != SAME_PERSON && !put_in(editor, list, change->role, change->person, error))
        return false;
    if (change->counts)
        set_counts(editor, list, change->counts);
    for (int slot = 0; slot < problem->slot_count; slot++)
        if (editor->touched[slot] && !(slot == list && change->counts))
            fit_echoes(editor, slot, slot == list);
    /* A trainee next door may have lost their supervisor. */
    for (int slot = 0; slot < problem->slot_count; slot++) {
        const EchoSlot *where = &problem->slots[slot];
        for (int other = 0; !where->begun && other < problem->slot_count; other++)
            if (editor->touched[other] && problem->slots[other].shift == where->shift &&
                !(slot == list && change->counts))
                echo_settle_teams(problem, editor->plan, slot);
        editor->touched[slot] |=
            !echo_slot_is_same(problem, editor->plan, editor->week->terms->baseline, slot);
    }
    if (change->role != LEAD && change->person >= 0 &&
        *echo_holder(problem, editor->plan, list, change->role) == NONE)
        return FAIL(error, "No echo in %s needs a %s. Change its echoes too.",
                    echo_slot_label(problem, list).text, problem->roles[change->role]);
    pin_list(editor, change->slot, true);
    pin_list(editor, list, true);
    return true;
}

bool change_list(Timetable *timetable, DatedWeek *week, const ListChange *change, Lines *doubts,
                 Arena *arena, Error *error) {
    const ListEditor editor = {week, week->problem, week->plan,
                               NEW(arena, bool, week->problem->slot_count), arena};
    Findings before = {0};
    echo_check_plan(week->problem, week->plan, &before);
    const bool done =
        make_change(&editor, change, error) && breaks_nothing_new(&editor, &before, doubts, error);
    if (done)
        publish_week(timetable, week, week->plan, (Publication){week->first, editor.touched});
    findings_free(&before);
    return done;
}
