/* From plans to searches and back. */
#include "echo/auto/search.h"

#include "base/number.h"

/* Puts someone, or nobody, in a post that has no echoes, whatever that costs. */
static void force(EchoSearch *search, int post, int posting) {
    const EchoMove move = {{{post, posting, .counts = search->no_counts}}, 1};
    search_judge_roster(search, &move);
    search_judge_echoes(search, &move);
    search_apply(search, &move);
}

static void keep_only_pins(EchoSearch *search) {
    const SearchSpace *space = search->space;
    ZERO(search->pools, space->pool_count);
    ZERO(search->tallies, space->constraint_count);
    for (int at = 0; at < space->staff_count; at++)
        for (int shift = 0; shift < space->problem->shift_count; shift++)
            *search_held(search, space->staff[at], shift) = NONE;
    for (int post = 0; post < space->post_count; post++)
        search->posts[post].posting = NONE;
    for (int post = 0; post < space->post_count; post++)
        force(search, post, space_posting(space, space->posts[post].pinned_to, post));
}

EchoSearch *search_new(const SearchSpace *space, const SoftGoals *goals, Arena *arena) {
    const EchoProblem *problem = space->problem;
    const int types = problem->type_count;
    EchoSearch *search = NEW(arena, EchoSearch, 1);
    *search = (EchoSearch){
        .space = space,
        .goals = *goals,
        .strict = true,
        .posts = NEW(arena, PostState, space->post_count),
        .held = NEW(arena, int, problem->specialist_count * problem->shift_count),
        .tallies = NEW(arena, Tally, space->constraint_count),
        .pools = NEW(arena, PoolTally, space->pool_count),
        .no_counts = NEW(arena, short, types),
        .touched_pools = NEW(arena, int, space->pool_count),
        .touched_tallies = NEW(arena, int, space->constraint_count),
    };
    short *counts = NEW(arena, short, space->post_count * problem->type_count);
    for (int post = 0; post < space->post_count; post++)
        search->posts[post] = (PostState){.post = post, .counts = &counts[post * types]};
    keep_only_pins(search);
    return search;
}

static double room_in(const EchoSearch *search, int constraint) {
    return search->space->constraints[constraint].high - search->tallies[constraint].amount;
}

/* How many of the units that are wanted keep within every maximum. */
static int units_within(const EchoSearch *search, EchoTerms terms, int wanted) {
    double units = wanted;
    for (int at = 0; at < terms.count; at++)
        if (terms.items[at].coefficient > 0)
            units =
                fmin(units, room_in(search, terms.items[at].limit) / terms.items[at].coefficient);
    return (int)fmax(0, units);
}

static void add_units(EchoSearch *search, EchoTerms terms, int units) {
    for (int at = 0; at < terms.count; at++)
        search->tallies[terms.items[at].limit].amount += units * terms.items[at].coefficient;
}

/* Limits that also count echoes are left until those are loaded. */
static bool has_time_for(const EchoSearch *search, const Posting *posting) {
    const SearchSpace *space = search->space;
    for (int at = 0; at < posting->terms.count; at++) {
        const EchoTerm term = posting->terms.items[at];
        if (echo_counts_only_shifts(space->constraints[term.limit].limit) &&
            term.coefficient > room_in(search, term.limit))
            return false;
    }
    return posting->minutes <= room_in(search, space->people[posting->specialist].hours);
}

static void load_staff(EchoSearch *search, int post, const EchoPlan *plan) {
    const SearchSpace *space = search->space;
    const Post *at = &space->posts[post];
    const int posting =
        space_posting(space, *echo_holder(space->problem, plan, at->slot, at->role), post);
    if (posting == NONE || at->pinned || !has_time_for(search, &space->postings[posting]))
        return;
    if (search_allows(search, &(EchoMove){{{post, posting}}, 1}))
        force(search, post, posting);
}

static void load_echoes(EchoSearch *search, PostState *state, const EchoPlan *plan) {
    const SearchSpace *space = search->space;
    const Posting *posting = &space->postings[state->posting];
    const SkillSet *set = space_skills(space, state->posting);
    const int slot = space->posts[state->post].slot;
    const int longest =
        posting->minutes + units_within(search, set->overtime_terms, posting->overtime_cap);
    int load = 0;
    for (const Skill *skill = set->skills; skill < set->skills + set->skill_count; skill++) {
        for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
            const EchoTerms demand = space->pools[skill->pool].terms[group];
            if (demand.count == 0)
                continue;
            const int wanted = int_min(*echo_count(space->problem, plan, slot, skill->type, group),
                                       (longest - load) / skill->minutes);
            const int count =
                units_within(search, skill->terms, units_within(search, demand, wanted));
            load += count * skill->minutes;
            state->counts[skill->type] = (short)(state->counts[skill->type] + count);
            state->echoes += count;
            search->pools[skill->pool].echoes += count;
            search->pools[skill->pool].inpatients += group == INPATIENTS ? count : 0;
            add_units(search, demand, count);
            add_units(search, skill->terms, count);
        }
    }
    state->overtime = int_max(0, load - posting->minutes);
    add_units(search, set->overtime_terms, state->overtime);
}

static bool exceeds_a_maximum(const EchoSearch *search, int posting) {
    const EchoTerms terms = search->space->postings[posting].terms;
    for (int at = 0; at < terms.count; at++)
        if (terms.items[at].coefficient > 0 && room_in(search, terms.items[at].limit) < 0)
            return true;
    return false;
}

void search_load(EchoSearch *search, const EchoPlan *plan) {
    const SearchSpace *space = search->space;
    search->strict = true;
    keep_only_pins(search);
    for (int post = 0; post < space->post_count; post++)
        load_staff(search, post, plan);
    for (int post = 0; post < space->lead_count; post++)
        if (search->posts[post].posting != NONE)
            load_echoes(search, &search->posts[post], plan);
    /* Assistants whom none of those echoes need. */
    for (int post = space->lead_count; post < space->post_count; post++)
        if (search->posts[post].posting != NONE && !space->posts[post].pinned &&
            exceeds_a_maximum(search, search->posts[post].posting))
            force(search, post, NONE);
}

/* Each slot gets its share of its pool's inpatients, so that they are seen all week. */
static void export_echoes(const EchoSearch *search, const PostState *state, long *so_far,
                          EchoPlan *plan) {
    const SearchSpace *space = search->space;
    const SkillSet *set = space_skills(space, state->posting);
    const int slot = space->posts[state->post].slot;
    for (const Skill *skill = set->skills; skill < set->skills + set->skill_count; skill++) {
        const int count = state->counts[skill->type];
        const PoolTally *pool = &search->pools[skill->pool];
        if (count == 0)
            continue;
        const long before = so_far[skill->pool] * pool->inpatients / pool->echoes;
        so_far[skill->pool] += count;
        const int inpatients =
            (int)(so_far[skill->pool] * pool->inpatients / pool->echoes - before);
        *echo_count(space->problem, plan, slot, skill->type, INPATIENTS) = inpatients;
        *echo_count(space->problem, plan, slot, skill->type, OUTPATIENTS) = count - inpatients;
    }
}

/* A slot's inpatients as near to `wanted` as its booked patients of both groups allow. */
static int clear_of_bookings(const EchoProblem *problem, int slot, int type, int count,
                             int wanted) {
    const EchoPlan *booked = problem->week->booked;
    const int least = int_min(count, *echo_count(problem, booked, slot, type, INPATIENTS));
    return int_clamp(wanted, least, count - *echo_count(problem, booked, slot, type, OUTPATIENTS));
}

/* The steps by which a pool's inpatients are shared out among published lists. Each goes only as
 * far as the pool's total asks. */
typedef enum { AS_PUBLISHED, IN_CHANGED_LISTS, IN_FREE_PLACES, IN_ANY_PLACE } Regrouping;

/* `owed` is by pool: its inpatients that no slot has yet. */
static void regroup_slot(const EchoSearch *search, const PostState *state, Regrouping step,
                         long *owed, EchoPlan *plan) {
    const EchoProblem *problem = search->space->problem;
    const EchoPlan *published = problem->week->baseline;
    const SkillSet *set = space_skills(search->space, state->posting);
    const int slot = search->space->posts[state->post].slot;
    for (const Skill *skill = set->skills; skill < set->skills + set->skill_count; skill++) {
        const int type = skill->type, count = state->counts[type];
        const bool is_unchanged = plan->specialist[slot] == published->specialist[slot] &&
                                  count == echo_type_count(problem, published, slot, type);
        if (step == IN_CHANGED_LISTS && is_unchanged)
            continue;
        int *inpatients = echo_count(problem, plan, slot, type, INPATIENTS);
        const int wanted = step == AS_PUBLISHED
                               ? *echo_count(problem, published, slot, type, INPATIENTS)
                               : *inpatients + (int)owed[skill->pool];
        const int given = step == IN_ANY_PLACE
                              ? int_clamp(wanted, 0, count)
                              : clear_of_bookings(problem, slot, type, count, wanted);
        owed[skill->pool] -= given - *inpatients;
        *inpatients = given;
        *echo_count(problem, plan, slot, type, OUTPATIENTS) = count - given;
    }
}

/* The search does not know which slot has which of a pool's inpatients, but published lists do. */
static void regroup_as_published(const EchoSearch *search, long *owed, EchoPlan *plan) {
    ZERO(owed, search->space->pool_count);
    for (Regrouping step = AS_PUBLISHED; step <= IN_ANY_PLACE; step++)
        for (int lead = 0; lead < search->space->lead_count; lead++)
            if (search->posts[lead].posting != NONE)
                regroup_slot(search, &search->posts[lead], step, owed, plan);
}

void search_export(const EchoSearch *search, EchoPlan *plan) {
    const SearchSpace *space = search->space;
    const EchoProblem *problem = space->problem;
    Arena scratch = {0};
    long *so_far = NEW(&scratch, long, space->pool_count);
    for (int lead = 0; lead < space->lead_count; lead++) {
        const int slot = space->posts[lead].slot;
        for (int role = LEAD; role < problem->role_count; role++) {
            const int post = space_post(space, slot, role);
            *echo_holder(problem, plan, slot, role) =
                post == NONE ? NONE : search_holder(search, post);
        }
        echo_clear_slot_counts(problem, plan, slot);
        if (problem->slots[slot].begun)
            echo_copy_slot_counts(problem, plan, problem->week->baseline, slot);
        else if (search->posts[lead].posting != NONE)
            export_echoes(search, &search->posts[lead], so_far, plan);
    }
    if (echo_is_published(problem))
        regroup_as_published(search, so_far, plan);
    arena_free(&scratch);
}
