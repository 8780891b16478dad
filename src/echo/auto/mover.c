#include "echo/auto/mover.h"

#include "base/number.h"

#include <math.h>

static void list_applicants(Mover *mover) {
    const SearchSpace *space = mover->space;
    for (int posting = 0; posting < space->posting_count; posting++)
        mover->applicants[space->postings[posting].post].end++;
    for (int post = 0, total = 0; post < space->post_count; post++) {
        const int count = mover->applicants[post].end;
        mover->applicants[post] = (Span){total, total};
        total += count;
        if (count > 0 && !space->posts[post].pinned)
            mover->open_posts[mover->open_count++] = post;
    }
    for (int posting = 0; posting < space->posting_count; posting++)
        mover->postings[mover->applicants[space->postings[posting].post].end++] = posting;
}

Mover *mover_new(EchoSearch *search, Random *random, Arena *arena) {
    const SearchSpace *space = search->space;
    Mover *mover = NEW(arena, Mover, 1);
    *mover = (Mover){.search = search,
                     .space = space,
                     .random = random,
                     .packing = packing_new(space, arena),
                     .prices = NEW(arena, double, space->constraint_count),
                     .first_worth = NEW(arena, int, space->skill_set_count),
                     .overtime_cost = NEW(arena, double, space->skill_set_count),
                     .profits = NEW(arena, double, space->post_count),
                     .open_posts = NEW(arena, int, space->post_count),
                     .applicants = NEW(arena, Span, space->post_count),
                     .postings = NEW(arena, int, space->posting_count),
                     .promise = NEW(arena, double, space->posting_count)};
    int skills = 0;
    for (int set = 0; set < space->skill_set_count; set++) {
        mover->first_worth[set] = skills;
        skills += space->skill_sets[set].skill_count;
    }
    mover->skill_worth = NEW(arena, double, skills);
    list_applicants(mover);
    for (int at = 0; at < ALLOWANCE_STEPS; at++)
        mover->allowances[at] = -log((at + 0.5) / ALLOWANCE_STEPS);
    for (int at = 0; at < MOVE_POSTS; at++)
        mover->move.posts[at].counts = NEW(arena, short, space->problem->type_count);
    return mover;
}

/* Completes a state from its counts. Returns its profit, or minus infinity if they do not fit. */
static double finish_state(const Mover *mover, PostState *state) {
    state->echoes = state->overtime = 0;
    if (state->posting == NONE)
        return 0;
    const Posting *posting = &mover->space->postings[state->posting];
    const SkillSet *set = mover_skills(mover, state);
    const double *worth = mover_worth(mover, posting);
    double profit = space_worth(mover->space, posting->terms, mover->prices, 1);
    int load = 0;
    for (int at = 0; at < set->skill_count; at++) {
        const int count = state->counts[set->skills[at].type];
        state->echoes += count;
        load += count * set->skills[at].minutes;
        profit += count * worth[at];
    }
    state->overtime = int_max(0, load - posting->minutes);
    if (state->overtime > posting->overtime_cap)
        return -INFINITY;
    return profit - state->overtime * mover->overtime_cost[posting->skill_set];
}

static void price_skills(Mover *mover) {
    const SearchSpace *space = mover->space;
    for (int number = 0; number < space->skill_set_count; number++) {
        const SkillSet *set = &space->skill_sets[number];
        mover->overtime_cost[number] = -space_worth(space, set->overtime_terms, mover->prices, 1);
        for (int at = 0; at < set->skill_count; at++)
            mover->skill_worth[mover->first_worth[number] + at] =
                mover->packing->pool_worth[set->skills[at].pool] +
                space_worth(space, set->skills[at].terms, mover->prices, 1);
    }
}

/* A posting's promise is its profit, less what its specialist could gain elsewhere in that shift.
 */
static void find_promise(Mover *mover, const Prices *prices, int specialist, int shift) {
    const SearchSpace *space = mover->space;
    const Span choices = space_choices(space, specialist, shift);
    const double minute_price = prices->constraints[space->people[specialist].hours];
    double best = 0;
    for (int number = choices.first; number < choices.end; number++) {
        const Posting *posting = &space->postings[number];
        mover->promise[number] = mover->packing->profit[number] +
                                 search_goal_gain(space, &mover->search->goals, posting) +
                                 minute_price * posting->minutes - prices->posts[posting->post];
        best = fmax(best, mover->promise[number]);
    }
    for (int number = choices.first; number < choices.end; number++)
        mover->promise[number] -= best;
}

/* An insertion sort that only keeps the first few in order. */
static void shortlist(Mover *mover, Span applicants) {
    int *postings = &mover->postings[applicants.first];
    const double *promise = mover->promise;
    for (int at = 1; at < applicants.end - applicants.first; at++) {
        int place = int_min(at, SHORTLIST);
        SWAP(int, postings[at], postings[place]);
        for (; place > 0 && promise[postings[place]] > promise[postings[place - 1]]; place--)
            SWAP(int, postings[place], postings[place - 1]);
    }
}

bool mover_follow_prices(Mover *mover, const Prices *prices, Job *job) {
    const SearchSpace *space = mover->space;
    /* Every move keeps the strict constraints, so a price on one would only mislead. */
    for (int at = 0; at < space->constraint_count; at++)
        mover->prices[at] = space->constraints[at].is_strict ? 0 : prices->constraints[at];
    if (!packing_update(mover->packing, mover->prices, 1, job))
        return false;
    price_skills(mover);
    for (int at = 0; at < space->staff_count; at++)
        for (int shift = 0; shift < space->problem->shift_count; shift++)
            find_promise(mover, prices, space->staff[at], shift);
    for (int post = 0; post < space->post_count; post++) {
        shortlist(mover, mover->applicants[post]);
        mover->profits[post] = finish_state(mover, &mover->search->posts[post]);
    }
    return true;
}

PostState *mover_add_post(Mover *mover, int post, int posting) {
    EchoMove *move = &mover->move;
    if (move->count == MOVE_POSTS || search_place_in(move, post) != NONE)
        return NULL;
    PostState *state = &move->posts[move->count++];
    state->post = post;
    state->posting = posting;
    return state;
}

void mover_conclude(Mover *mover, double roster_loss) {
    EchoMove *move = &mover->move;
    double profits[MOVE_POSTS], priced_loss = roster_loss;
    for (int at = 0; at < move->count; at++) {
        profits[at] = finish_state(mover, &move->posts[at]);
        priced_loss += mover->profits[move->posts[at].post] - profits[at];
    }
    const bool hopeless =
        priced_loss == INFINITY || (mover->screened && priced_loss > mover->allowance);
    if (hopeless || roster_loss + search_judge_echoes(mover->search, move) > mover->allowance) {
        search_forget(mover->search);
        return;
    }
    search_apply(mover->search, move);
    for (int at = 0; at < move->count; at++)
        mover->profits[move->posts[at].post] = profits[at];
}
