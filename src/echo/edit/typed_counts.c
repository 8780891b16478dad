#include "echo/edit/typed_counts.h"

#include "echo/edit/recount.h"
#include "echo/edit/tables.h"
#include "echo/planner.h"
#include "echo/teams.h"

bool *typed_counts_slots(const EchoProblem *problem, const Dataset *data, const EchoPlan *plan,
                         Arena *arena) {
    const Rows *rows = dataset_rows(data, typed_counts_table.name);
    bool *typed = NEW(arena, bool, problem->slot_count);
    for (int at = 0; at < rows->count; at++) {
        const int slot = echo_slot_of_row(problem, &rows->items[at]);
        if (slot != NONE && plan->specialist[slot] != NONE)
            typed[slot] = true;
    }
    return typed;
}

void typed_counts_write(const EchoProblem *problem, const bool *typed, Dataset *data) {
    for (int slot = 0; slot < problem->slot_count; slot++) {
        if (typed[slot]) {
            Record *row = dataset_add(data, typed_counts_table.name);
            record_set(row, "shift", problem->shifts[problem->slots[slot].shift].name);
            record_set(row, "lab", problem->labs[problem->slots[slot].lab].name);
        }
    }
}

/* Leaves the plan as it was if the counts would break a limit. */
static bool put_back(const EchoProblem *problem, const EchoPlan *replaced, const bool *typed,
                     EchoPlan *solved, Arena *scratch) {
    EchoPlan *plan = echo_new_plan(problem, scratch);
    echo_copy_plan(problem, plan, solved);
    for (int slot = 0; slot < problem->slot_count; slot++) {
        if (!typed[slot])
            continue;
        echo_copy_slot_counts(problem, plan, replaced, slot);
        echo_hire_team(problem, plan, slot);
        echo_dismiss_idle_assistants(problem, plan, slot);
    }
    echo_recount_except(problem, plan, typed);
    Score score;
    if (!planner_judge(&echo_planner, problem, plan, &score))
        return false;
    echo_copy_plan(problem, solved, plan);
    return true;
}

int typed_counts_restore(const EchoProblem *problem, const EchoPlan *replaced, bool *typed,
                         EchoPlan *solved) {
    int kept = 0;
    bool all_there = true;
    for (int slot = 0; slot < problem->slot_count; slot++) {
        typed[slot] &=
            problem->slots[slot].pinned && solved->specialist[slot] == replaced->specialist[slot];
        kept += typed[slot];
        all_there &= !typed[slot] || echo_slot_is_same(problem, solved, replaced, slot);
    }
    Arena scratch = {0};
    const bool restored = all_there || put_back(problem, replaced, typed, solved, &scratch);
    arena_free(&scratch);
    if (restored)
        return kept;
    ZERO(typed, problem->slot_count);
    return 0;
}

static void describe(int kept, int dropped, Text *note) {
    if (kept > 0)
        text_format(note, " The counts typed in %s were kept.",
                    label_count(kept, "pinned cell", "pinned cells").text);
    if (dropped > 0)
        text_format(note,
                    " The counts typed in %s were planned anew: only pinned ones that break no "
                    "limit are kept.",
                    label_count(dropped, "cell", "cells").text);
}

bool typed_counts_keep(const void *problem, const Dataset *data, const void *replaced, void *plan,
                       Dataset *marks, Text *note) {
    const EchoProblem *week = problem;
    const EchoPlan *before = replaced;
    EchoPlan *solved = plan;
    Arena scratch = {0};
    bool *typed = typed_counts_slots(week, data, before, &scratch);
    int all = 0;
    for (int slot = 0; slot < week->slot_count; slot++)
        all += typed[slot];
    const int kept = typed_counts_restore(week, before, typed, solved);
    typed_counts_write(week, typed, marks);
    describe(kept, all - kept, note);
    arena_free(&scratch);
    return kept > 0;
}
