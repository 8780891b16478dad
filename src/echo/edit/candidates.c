#include "echo/edit/candidates.h"

#include "base/number.h"
#include "echo/edit/recount.h"
#include "echo/teams.h"

/* Each candidate's echoes are planned again in a window of slots. The more candidates there are,
 * the smaller it is, so that the whole list takes about the same time at any size. */
enum { SLOTS_IN_ALL = 400 };

EchoCandidate echo_consider(const EchoProblem *problem, const EchoPlan *plan, int slot, int role,
                            int specialist) {
    EchoWork other;
    const EchoVerdict verdict = echo_judge_in_plan(
        problem, plan, (EchoWork){specialist, role, &problem->slots[slot]}, &other);
    return (EchoCandidate){.slot = slot,
                           .role = role,
                           .specialist = specialist,
                           .obstacle = verdict.obstacle,
                           .why = verdict.why,
                           .cure = verdict.cure,
                           .busy_in = other.slot ? echo_slot_number(problem, other.slot) : NONE,
                           .busy_as = other.role};
}

void echo_replace(const EchoProblem *problem, EchoPlan *plan, int slot, int role, int specialist) {
    *echo_holder(problem, plan, slot, role) = specialist;
    if (role != LEAD)
        return;
    echo_clear_slot_counts(problem, plan, slot);
    echo_hire_team(problem, plan, slot);
}

/* Leaves `roster` as it was. */
static bool can_swap(const EchoProblem *problem, EchoPlan *roster, int a, int b) {
    int *holders = roster->specialist;
    SWAP(int, holders[a], holders[b]);
    const bool allowed =
        echo_is_free_for(problem, roster, (EchoWork){holders[a], LEAD, &problem->slots[a]}) &&
        (holders[b] == NONE ||
         echo_is_free_for(problem, roster, (EchoWork){holders[b], LEAD, &problem->slots[b]}));
    SWAP(int, holders[a], holders[b]);
    return allowed;
}

/* A lead who has skills for the lab may still lack the help for every one of them. */
static void look_for_help(const EchoProblem *problem, const EchoPlan *trial,
                          EchoCandidate *candidate) {
    const int slot = candidate->slot;
    Label why = {{0}};
    for (int type = 0; type < problem->type_count; type++) {
        if (!echo_can_do(problem, candidate->specialist, problem->slots[slot].lab, type))
            continue;
        why = echo_word_missing_help(problem, trial, slot, type);
        if (!*why.text)
            return;
    }
    candidate->obstacle = OBSTACLE_SKILLS;
    candidate->why = why;
}

typedef struct {
    double value;
    int missing;
} RosterOutcome;

static RosterOutcome outcome_of(const EchoProblem *problem, const EchoPlan *plan) {
    Arena scratch = {0};
    const EchoTotals totals = echo_totals(problem, plan, &scratch);
    arena_free(&scratch);
    return (RosterOutcome){totals.value, totals.missing + totals.missing_training};
}

static void appraise(const EchoProblem *problem, const EchoPlan *plan, const bool *typed,
                     int window, EchoCandidate *candidates) {
    const int slot = candidates->slot, role = candidates->role;
    const int holder = *echo_holder(problem, plan, slot, role);
    Arena scratch = {0};
    EchoPlan *base = echo_new_plan(problem, &scratch), *trial = echo_new_plan(problem, &scratch);
    bool *still_typed = NEW(&scratch, bool, problem->slot_count);
    /* What a recount gains with nobody moved is no candidate's merit. */
    echo_copy_plan(problem, base, plan);
    echo_recount_except(problem, base, typed);
    echo_recount_near(problem, base, typed, slot, NONE, window);
    const RosterOutcome before = outcome_of(problem, base);
    for (int at = 0; at < problem->specialist_count; at++) {
        EchoCandidate *candidate = &candidates[at];
        if (!echo_is_able(candidate) || holder == at)
            continue;
        echo_copy_plan(problem, trial, base);
        echo_replace(problem, trial, slot, role, at);
        COPY(still_typed, typed, problem->slot_count);
        still_typed[slot] = typed[slot] && role != LEAD;
        if (candidate->obstacle == OBSTACLE_SWAP) {
            echo_replace(problem, trial, candidate->busy_in, LEAD, holder);
            still_typed[candidate->busy_in] = false;
        }
        if (role == LEAD)
            look_for_help(problem, trial, candidate);
        if (!echo_is_able(candidate))
            continue;
        echo_recount_near(problem, trial, still_typed, slot, candidate->busy_in, window);
        const RosterOutcome after = outcome_of(problem, trial);
        candidate->gain = after.value - before.value;
        candidate->more_missing = after.missing - before.missing;
    }
    arena_free(&scratch);
}

static int best_first(const void *a, const void *b) {
    const EchoCandidate *left = a, *right = b;
    int order =
        echo_is_able(left) && echo_is_able(right) ? 0 : COMPARE(left->obstacle, right->obstacle);
    order =
        order ? order : COMPARE(int_max(0, left->more_missing), int_max(0, right->more_missing));
    order = order ? order : COMPARE(right->gain, left->gain);
    order = order ? order : COMPARE(left->obstacle, right->obstacle);
    return order ? order : COMPARE(left->specialist, right->specialist);
}

EchoCandidate *echo_candidates(const EchoProblem *problem, const EchoPlan *plan, const bool *typed,
                               int slot, int role, Arena *arena) {
    EchoCandidate *candidates = NEW(arena, EchoCandidate, problem->specialist_count);
    EchoPlan *roster = echo_new_plan(problem, arena);
    echo_copy_plan(problem, roster, plan);
    int able = 0;
    for (int at = 0; at < problem->specialist_count; at++) {
        candidates[at] = echo_consider(problem, plan, slot, role, at);
        const bool both_lead = role == LEAD && candidates[at].busy_as == LEAD;
        if (candidates[at].obstacle == OBSTACLE_BUSY && both_lead && plan->specialist[slot] != at &&
            can_swap(problem, roster, slot, candidates[at].busy_in))
            candidates[at].obstacle = OBSTACLE_SWAP;
        able += echo_is_able(&candidates[at]);
    }
    appraise(problem, plan, typed, int_min(SLOTS_IN_ALL / (able + 1), ECHO_NEAR_SLOTS), candidates);
    SORT(candidates, problem->specialist_count, best_first);
    return candidates;
}
