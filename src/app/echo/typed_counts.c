#include "app/echo/typed_counts.h"

#include "echo/edit/recount.h"
#include "echo/edit/tables.h"
#include "echo/teams.h"
#include "store/rows.h"

static bool *slots_in(const Workspace *space, const EchoPlan *plan, Arena *arena) {
    const EchoProblem *problem = space->problem;
    const Rows *rows = dataset_rows(space->data, typed_counts_table.name);
    bool *typed = NEW(arena, bool, problem->slot_count);
    for (int at = 0; at < rows->count; at++) {
        const int slot = echo_slot_of_row(problem, &rows->items[at]);
        if (slot != NONE && plan->specialist[slot] != NONE)
            typed[slot] = true;
    }
    return typed;
}

bool *typed_counts_slots(const Workspace *space, Arena *arena) {
    return slots_in(space, space->plan, arena);
}

void typed_counts_write(Workspace *space, const bool *typed) {
    const EchoProblem *problem = space->problem;
    for (int slot = 0; slot < problem->slot_count; slot++) {
        if (typed[slot]) {
            Record *row = dataset_add(space->data, typed_counts_table.name);
            record_set(row, "shift", problem->shifts[problem->slots[slot].shift].name);
            record_set(row, "lab", problem->labs[problem->slots[slot].lab].name);
        }
    }
}

/* Leaves the plan as it was if the counts would break a limit. */
static bool put_back(Workspace *space, const EchoPlan *replaced, const bool *typed) {
    const EchoProblem *problem = space->problem;
    EchoPlan *solved = space->plan, *plan = echo_new_plan(problem, &space->arena);
    echo_copy_plan(problem, plan, solved);
    for (int slot = 0; slot < problem->slot_count; slot++) {
        if (!typed[slot])
            continue;
        COPY(echo_count(problem, plan, slot, 0, INPATIENTS),
             echo_count(problem, replaced, slot, 0, INPATIENTS), problem->type_count * GROUP_COUNT);
        echo_hire_team(problem, plan, slot);
        echo_dismiss_idle_assistants(problem, plan, slot);
    }
    echo_recount_except(problem, plan, typed);
    space->plan = plan;
    workspace_judge(space);
    if (!findings_first(&space->findings, FINDING_BROKEN))
        return true;
    space->plan = solved;
    workspace_judge(space);
    return false;
}

CarriedCounts typed_counts_carry(Workspace *space, const EchoPlan *replaced) {
    const EchoProblem *problem = space->problem;
    const EchoPlan *solved = space->plan;
    const bool *typed = slots_in(space, replaced, &space->arena);
    CarriedCounts carried = {NEW(&space->arena, bool, problem->slot_count)};
    for (int slot = 0; slot < problem->slot_count; slot++) {
        carried.slots[slot] = typed[slot] && problem->slots[slot].pinned &&
                              solved->specialist[slot] == replaced->specialist[slot];
        carried.kept += carried.slots[slot];
        carried.dropped += typed[slot] && !carried.slots[slot];
    }
    if (carried.kept > 0 && !put_back(space, replaced, carried.slots))
        return (CarriedCounts){.dropped = carried.kept + carried.dropped};
    return carried;
}

bool typed_counts_store(const App *app, Workspace *space, const CarriedCounts *carried,
                        Error *error) {
    if (carried->kept == 0)
        return true;
    typed_counts_write(space, carried->slots);
    return rows_replace(app->store, dataset_rows(space->data, typed_counts_table.name), NO_DATE,
                        error);
}

void typed_counts_describe(const CarriedCounts *carried, Text *summary) {
    if (carried->kept > 0)
        text_format(summary, " The counts typed in %s were kept.",
                    label_count(carried->kept, "pinned cell", "pinned cells").text);
    if (carried->dropped > 0)
        text_format(summary,
                    " The counts typed in %s were planned anew: only pinned ones that break no "
                    "limit are kept.",
                    label_count(carried->dropped, "cell", "cells").text);
}
