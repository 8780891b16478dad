#include "echo/edit/needless.h"

#include "echo/check.h"
#include "echo/limits.h"

#include <math.h>

typedef struct {
    const EchoProblem *problem;
    const EchoPlan *before;
    EchoPlan *plan, *trial;
    EchoLimits *limits;
    double *amounts, *added, *removed; /* by limit: the plan's, and what undoing a trade does */
} Trades;

static bool has_only_other_counts(const Trades *trades, int slot) {
    const EchoProblem *problem = trades->problem;
    for (int role = LEAD; role < problem->role_count; role++)
        if (*echo_holder(problem, trades->plan, slot, role) !=
            *echo_holder(problem, trades->before, slot, role))
            return false;
    return !echo_slot_is_same(problem, trades->plan, trades->before, slot);
}

static int gained(const Trades *trades, int slot, int type, PatientGroup group) {
    return *echo_count(trades->problem, trades->plan, slot, type, group) -
           *echo_count(trades->problem, trades->before, slot, type, group);
}

static bool is_trade(const Trades *trades, int a, int b) {
    for (int type = 0; type < trades->problem->type_count; type++)
        for (PatientGroup group = 0; group < GROUP_COUNT; group++)
            if (gained(trades, a, type, group) != -gained(trades, b, type, group))
                return false;
    return true;
}

/* A list that has lost a skill, equipment or minutes cannot have its old counts. */
static bool is_sound(const EchoProblem *problem, const EchoPlan *plan) {
    Findings findings = {0};
    echo_check_plan(problem, plan, &findings);
    const bool sound = !findings_first(&findings, FINDING_BROKEN);
    findings_free(&findings);
    return sound;
}

static void undo_if_needless(Trades *trades, int a, int b) {
    EchoLimits *limits = trades->limits;
    ZERO(trades->added, limits->count);
    ZERO(trades->removed, limits->count);
    echo_copy_plan(trades->problem, trades->trial, trades->plan);
    const int slots[] = {a, b};
    for (int at = 0; at < 2; at++) {
        echo_copy_slot_counts(trades->problem, trades->trial, trades->before, slots[at]);
        echo_add_echo_amounts(limits, trades->before, slots[at], trades->added);
        echo_add_echo_amounts(limits, trades->plan, slots[at], trades->removed);
    }
    for (int at = 0; at < limits->count; at++) {
        const EchoLimit *limit = &limits->items[at];
        const double now = trades->amounts[at],
                     then = now + trades->added[at] - trades->removed[at];
        const double least = limit->value > 0 ? now : fmin(now, limit->minimum);
        if (then < least || then > fmax(now, limit->maximum))
            return;
    }
    if (!is_sound(trades->problem, trades->trial))
        return;
    for (int at = 0; at < limits->count; at++)
        trades->amounts[at] += trades->added[at] - trades->removed[at];
    echo_copy_plan(trades->problem, trades->plan, trades->trial);
}

void needless_trades_undo(const EchoProblem *problem, const EchoPlan *before, EchoPlan *plan) {
    Arena arena = {0};
    Trades trades = {problem, before, plan, echo_new_plan(problem, &arena),
                     echo_limits(problem, &arena)};
    trades.amounts = NEW(&arena, double, trades.limits->count);
    trades.added = NEW(&arena, double, trades.limits->count);
    trades.removed = NEW(&arena, double, trades.limits->count);
    NumberList changed = {0};
    for (int slot = 0; slot < problem->slot_count; slot++) {
        echo_add_slot_amounts(trades.limits, plan, slot, trades.amounts);
        if (has_only_other_counts(&trades, slot))
            *APPEND(&arena, changed.items, changed.count) = slot;
    }
    for (int a = 0; a < changed.count; a++)
        for (int b = 0; b < a && has_only_other_counts(&trades, changed.items[a]); b++)
            if (is_trade(&trades, changed.items[a], changed.items[b]))
                undo_if_needless(&trades, changed.items[a], changed.items[b]);
    arena_free(&arena);
}
