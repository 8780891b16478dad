#include "echo/auto/moves.h"

#include "base/number.h"

#include <math.h>

/* In percent of all moves. Where echoes are counted day by day, far more of them are needed. */
enum { REGROUPING = 2, REGROUPING_BY_DAY = 8 };

/* Filling a slot */

static const Skill *draw_skill(Mover *mover, const SkillSet *set) {
    return &set->skills[mover_draw(mover, set->skill_count)];
}

/* The quickest echo fills a gap best. */
static const Skill *draw_filler(Mover *mover, const SkillSet *set) {
    return mover_one_in(mover, 3) ? draw_skill(mover, set) : &set->skills[set->skill_count - 1];
}

/* The most echoes of a skill that the state can take without exceeding the demand. */
static int demand_left(const Mover *mover, const PostState *state, const Skill *skill) {
    int left = search_room(mover->search, skill->pool);
    for (const PostState *other = mover->move.posts; other <= state; other++) {
        left += mover->search->posts[other->post].counts[skill->type];
        left -= other < state ? other->counts[skill->type] : 0;
    }
    return left;
}

/* What a state's echoes add to a constraint. */
static double amount_in(const Mover *mover, const PostState *state, int constraint) {
    if (state->posting == NONE)
        return 0;
    const SkillSet *set = mover_skills(mover, state);
    double amount = 0;
    for (const Skill *skill = set->skills; skill < set->skills + set->skill_count; skill++)
        for (int at = 0; at < skill->terms.count; at++)
            if (skill->terms.items[at].limit == constraint)
                amount += state->counts[skill->type] * skill->terms.items[at].coefficient;
    return amount;
}

/* How many of `count` echoes of a skill its other maximums, such as a day's, have room for. Those
 * of teams are met afterwards, by finding assistants. */
static int within_limits(const Mover *mover, const PostState *state, const Skill *skill,
                         int count) {
    for (int at = 0; at < skill->terms.count; at++) {
        const EchoTerm term = skill->terms.items[at];
        const Constraint *constraint = &mover->space->constraints[term.limit];
        if (constraint->is_strict || isinf(constraint->high) || term.coefficient < 0)
            continue;
        double room = constraint->high - mover->search->tallies[term.limit].amount;
        for (const PostState *other = mover->move.posts;
             other < mover->move.posts + mover->move.count; other++) {
            room += amount_in(mover, &mover->search->posts[other->post], term.limit);
            room -= other <= state ? amount_in(mover, other, term.limit) : 0;
        }
        count = int_clamp((int)(room / term.coefficient), 0, count);
    }
    return count;
}

/* Sets the count of one skill so that it takes up the rest of the slot. */
static void refill(Mover *mover, PostState *state, const Skill *filler) {
    const Posting *posting = &mover->space->postings[state->posting];
    const SkillSet *set = mover_skills(mover, state);
    int room = posting->minutes;
    state->counts[filler->type] = 0;
    for (const Skill *skill = set->skills; skill < set->skills + set->skill_count; skill++)
        room -= state->counts[skill->type] * skill->minutes;
    int count = int_max(0, room) / filler->minutes;

    /* One more would run over. Mostly it is taken if it pays, and now and then if it does not. */
    const int overtime = (count + 1) * filler->minutes - room;
    const bool pays = overtime * mover->overtime_cost[posting->skill_set] <
                      mover_worth(mover, posting)[filler - set->skills];
    if (overtime <= posting->overtime_cap && pays != mover_one_in(mover, 6)) {
        count++;
        if (mover_one_in(mover, 8))
            count += mover_draw(mover, (posting->overtime_cap - overtime) / filler->minutes + 1);
    }
    if (mover->search->strict || mover_one_in(mover, 2)) {
        count = int_clamp(demand_left(mover, state, filler), 0, count);
        count = within_limits(mover, state, filler, count);
    }
    state->counts[filler->type] = (short)count;
}

void moves_fill_by_prices(Mover *mover, PostState *state) {
    const SkillSet *set = mover_skills(mover, state);
    const int first = mover->space->postings[state->posting].first_count;
    for (int at = 0; at < set->skill_count; at++)
        state->counts[set->skills[at].type] = mover->packing->counts[first + at];
}

void moves_fill_like(Mover *mover, PostState *state, const PostState *model) {
    const SkillSet *set = mover_skills(mover, state);
    for (const Skill *skill = set->skills; skill < set->skills + set->skill_count; skill++)
        state->counts[skill->type] = model->counts[skill->type];
    if (set->skill_count > 0 && !mover_one_in(mover, 6))
        refill(mover, state, draw_filler(mover, set));
}

/* Moves of echoes */

/* A lead's post joins the move as it is; NULL if it cannot take any echo. */
static PostState *add_as_it_is(Mover *mover, int post) {
    const PostState *now = &mover->search->posts[post];
    if (now->posting == NONE || mover_skills(mover, now)->skill_count == 0)
        return NULL;
    PostState *state = mover_add_post(mover, post, now->posting);
    if (state)
        COPY(state->counts, now->counts, mover->space->problem->type_count);
    return state;
}

static void change_count(Mover *mover, PostState *state, const Skill *skill, int change) {
    const Skill *filler = draw_filler(mover, mover_skills(mover, state));
    state->counts[skill->type] = (short)int_max(0, state->counts[skill->type] + change);
    if (filler != skill && !mover_one_in(mover, 8))
        refill(mover, state, filler);
}

/* Mostly one or two, and now and then up to six. */
static int draw_amount(Mover *mover) {
    return 1 + mover_draw(mover, mover_one_in(mover, 4) ? 6 : 2);
}

static int draw_sign(Mover *mover) {
    return mover_one_in(mover, 2) ? 1 : -1;
}

/* Changes one slot's echoes. */
static void repack(Mover *mover) {
    PostState *state = add_as_it_is(mover, mover_draw(mover, mover->space->lead_count));
    if (!state)
        return;
    const SkillSet *set = mover_skills(mover, state);
    if (mover_one_in(mover, 8)) {
        moves_fill_by_prices(mover, state);
    } else {
        const Skill *skill = draw_skill(mover, set);
        const int amount = draw_amount(mover);
        change_count(mover, state, skill, amount * draw_sign(mover));
    }
    if (mover_one_in(mover, 4)) {
        const Skill *skill = draw_skill(mover, set);
        if (mover_one_in(mover, 3))
            refill(mover, state, skill);
        else
            change_count(mover, state, skill, draw_sign(mover));
    }
    moves_conclude_with_teams(mover, 0);
}

static const Skill *find_skill(const SkillSet *set, int type) {
    for (const Skill *skill = set->skills; skill < set->skills + set->skill_count; skill++)
        if (skill->type == type)
            return skill;
    return NULL;
}

/* Mostly a slot of the same hospital, since inpatients cannot leave it. */
static int draw_partner(Mover *mover, int post) {
    const SearchSpace *space = mover->space;
    if (mover_one_in(mover, 3))
        return mover_draw(mover, space->lead_count);
    const Span local = space->hospital_spans[space->posts[post].where->hospital];
    return space->hospital_leads[local.first + mover_draw(mover, local.end - local.first)];
}

/* Passes echoes from one slot to another, and sometimes others back. */
static void transfer(Mover *mover) {
    PostState *from = add_as_it_is(mover, mover_draw(mover, mover->space->lead_count));
    if (!from || mover->search->posts[from->post].echoes == 0)
        return;
    const SkillSet *set = mover_skills(mover, from);
    const Skill *skill = draw_skill(mover, set);
    while (from->counts[skill->type] == 0)
        skill = skill == set->skills ? &set->skills[set->skill_count - 1] : skill - 1;
    const int amount = int_min(from->counts[skill->type], draw_amount(mover));
    PostState *to = add_as_it_is(mover, draw_partner(mover, from->post));
    const Skill *same = to ? find_skill(mover_skills(mover, to), skill->type) : NULL;
    if (!same)
        return;
    if (mover_one_in(mover, 4)) {
        const int back = draw_skill(mover, mover_skills(mover, to))->type;
        const int returned =
            find_skill(set, back) ? int_min(to->counts[back], draw_amount(mover)) : 0;
        to->counts[back] = (short)(to->counts[back] - returned);
        from->counts[back] = (short)(from->counts[back] + returned);
    }
    change_count(mover, from, skill, -amount);
    change_count(mover, to, same, amount);
    moves_conclude_with_teams(mover, 0);
}

/* Gives an echo to the other group of patients; if that loses, another pool does the reverse. */
static void regroup(Mover *mover) {
    const SearchSpace *space = mover->space;
    EchoSearch *search = mover->search;
    if (space->pool_count == 0)
        return;
    const int pool = mover_draw(mover, space->pool_count), change = draw_sign(mover);
    if (!search_regroup(search, pool, change))
        return;
    if (search_judge_regrouping(search) > mover->allowance) {
        const NumberList others = space->pools_of_type[space->pools[pool].type];
        search_regroup(search, others.items[mover_draw(mover, others.count)], -change);
    }
    if (search_judge_regrouping(search) <= mover->allowance)
        search_apply(search, &mover->move);
    search_forget(search);
}

static int regrouping_share(const SearchSpace *space) {
    for (int pool = 0; pool < space->pool_count; pool++)
        if (space->pools[pool].day != NONE)
            return REGROUPING_BY_DAY;
    return REGROUPING;
}

void moves_run(Mover *mover, int moves, double temperature, MoveShares shares) {
    const int reassigning = mover->open_count > 0 ? shares.reassigning : 0;
    const int regrouping = reassigning + regrouping_share(mover->space);
    const int repacking = regrouping + (100 - regrouping) / 2;
    for (int done = 0; done < moves; done++) {
        const int kind = mover_draw(mover, 100);
        mover->move.count = 0;
        mover->allowance = temperature * mover->allowances[mover_draw(mover, ALLOWANCE_STEPS)];
        mover->screened = mover_draw(mover, 100) >= shares.unscreened;
        if (kind < reassigning)
            moves_reassign(mover);
        else if (kind < regrouping)
            regroup(mover);
        else if (kind < repacking)
            repack(mover);
        else
            transfer(mover);
    }
}
