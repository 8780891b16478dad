#include "rota/draft.h"

#include "rota/week.h"

#include <math.h>

Draft *drafts_find(const Drafts *drafts, Date week) {
    for (int at = 0; at < drafts->count; at++)
        if (drafts->items[at].week == week)
            return &drafts->items[at];
    return NULL;
}

void drafts_put(Drafts *drafts, const Draft *draft, Arena *arena) {
    Draft *place = drafts_find(drafts, draft->week);
    if (!place)
        place = APPEND(arena, drafts->items, drafts->count);
    *place = *draft;
}

static int own_pin(const DatedWeek *week, const EchoProblem *problem, int slot, int role) {
    const bool pinned = echo_is_pinned(problem, slot, role);
    const int pin = pinned ? echo_pinned_to(problem, slot, role) : NOT_PINNED;
    if (problem->slots[slot].begun || pin == week->inherited[echo_post(problem, slot, role)])
        return NONE;
    return pinned;
}

static void add_counts(Draft *draft, const EchoProblem *problem, const EchoPlan *plan, int slot,
                       const DraftPost *lead, Arena *arena) {
    for (int type = 0; type < problem->type_count; type++) {
        for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
            const int count = *echo_count(problem, plan, slot, type, group);
            if (count > 0)
                *APPEND(arena, draft->counts, draft->count_count) =
                    (DraftCount){lead->shift, lead->lab, arena_copy(arena, problem->types[type]),
                                 group == INPATIENTS, count};
        }
    }
}

Draft draft_of_plan(const DatedWeek *week, const EchoPlan *plan, const bool *typed, Arena *arena) {
    const EchoProblem *problem = week->problem;
    Draft draft = {week->first, .method = "", .bound = NAN,
                   .made_for = {week->inputs, week_pin_fingerprint(problem)}};
    for (int slot = 0; slot < problem->slot_count; slot++) {
        const EchoSlot *where = &problem->slots[slot];
        DraftPost post = {arena_copy(arena, problem->shifts[where->shift].name),
                          arena_copy(arena, problem->labs[where->lab].name),
                          .minutes = where->minutes + where->overtime_cap};
        for (int role = LEAD; role < problem->role_count; role++) {
            const int holder = *echo_holder(problem, plan, slot, role);
            post.role = role == LEAD ? "" : arena_copy(arena, problem->roles[role]);
            post.person =
                holder == NONE ? "" : arena_copy(arena, problem->specialists[holder].name);
            post.pinned = own_pin(week, problem, slot, role);
            post.typed = role == LEAD && typed && typed[slot];
            if (role == LEAD || holder != NONE || post.pinned != NONE)
                *APPEND(arena, draft.posts, draft.post_count) = post;
        }
        add_counts(&draft, problem, plan, slot, &post, arena);
    }
    return draft;
}

int draft_slot(const EchoProblem *problem, const char *lab, const char *shift) {
    const int lab_number = index_get(&problem->lab_index, lab);
    const int shift_number = index_get(&problem->shift_index, shift);
    return lab_number == NONE || shift_number == NONE
               ? NONE
               : echo_slot_at(problem, lab_number, shift_number);
}

bool draft_find_post(const EchoProblem *problem, const DraftPost *post, int *slot, int *role) {
    *slot = draft_slot(problem, post->lab, post->shift);
    *role = *post->role ? echo_find_role(problem, post->role) : LEAD;
    return *slot != NONE && (!*post->role || *role != NONE);
}

void draft_to_plan(const Draft *draft, const EchoProblem *problem, EchoPlan *plan) {
    for (int at = 0; at < draft->post_count; at++) {
        int slot, role;
        if (draft_find_post(problem, &draft->posts[at], &slot, &role))
            *echo_holder(problem, plan, slot, role) =
                index_get(&problem->specialist_index, draft->posts[at].person);
    }
    for (int at = 0; at < draft->count_count; at++) {
        const DraftCount *count = &draft->counts[at];
        const int slot = draft_slot(problem, count->lab, count->shift);
        const int type = index_get(&problem->type_index, count->type);
        if (slot != NONE && type != NONE && plan->specialist[slot] != NONE)
            *echo_count(problem, plan, slot, type, count->inpatient ? INPATIENTS : OUTPATIENTS) =
                count->count;
    }
}
