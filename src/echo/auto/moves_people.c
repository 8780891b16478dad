/* Moves of people: ejection chains, exchanges of whole days, and the forming of teams. */
#include "echo/auto/moves.h"

#include "base/number.h"

/* A chain is closed once it has so many posts, and before that with this chance in a hundred. */
enum { LONGEST_CHAIN = 3, CLOSING_CHANCE = 60 };

/* NONE if nobody may take the post. */
static int draw_applicant(Mover *mover, int post) {
    const Span all = mover->applicants[post];
    const int count = all.end - all.first;
    if (count == 0)
        return NONE;
    const int place = mover_draw(mover, mover->screened ? int_min(count, SHORTLIST) : count);
    return mover->space->postings[mover->postings[all.first + place]].specialist;
}

/* The post stays empty if they are NONE or may not take it. */
static PostState *give(Mover *mover, int post, int specialist) {
    if (mover->space->posts[post].pinned)
        return NULL;
    return mover_add_post(mover, post, space_posting(mover->space, specialist, post));
}

static int held_in_shift_of(const Mover *mover, int specialist, int post) {
    return *search_held(mover->search, specialist, mover->space->posts[post].where->shift);
}

/* One of their posts in a shift where the other, unless NONE, is off; NONE if there is none. */
static int draw_held(Mover *mover, int specialist, int other) {
    const int shifts = mover->space->problem->shift_count;
    for (int tried = 0, shift = mover_draw(mover, shifts); tried < shifts; tried++) {
        const int post = *search_held(mover->search, specialist, shift);
        if (post != NONE && (other == NONE || *search_held(mover->search, other, shift) == NONE))
            return post;
        shift = shift + 1 < shifts ? shift + 1 : 0;
    }
    return NONE;
}

/* An ejection chain: someone takes the post and gives up one of theirs, which the next takes, and
 * so on, until the first post's holder gets the last one or it stays empty. */
static bool build_chain(Mover *mover, int post) {
    const int first = search_holder(mover->search, post);
    for (;;) {
        const int taker = draw_applicant(mover, post);
        if (taker == search_holder(mover->search, post))
            return mover_one_in(mover, 4) && give(mover, post, NONE);
        if (!give(mover, post, taker))
            return false;
        if (taker == first)
            return true;
        const bool last =
            mover->move.count >= LONGEST_CHAIN || mover_draw(mover, 100) < CLOSING_CHANCE;
        const int left = held_in_shift_of(mover, taker, post);
        if (left == NONE && mover_one_in(mover, 8))
            return true;
        post = left != NONE ? left : draw_held(mover, taker, last ? first : NONE);
        if (post == NONE)
            return true;
        if (last)
            return give(mover, post, mover_one_in(mover, 16) ? NONE : first);
        if (mover->space->posts[post].pinned)
            return false;
    }
}

/* Two people take over each other's posts of one day. */
static bool exchange_day(Mover *mover, int first, int second, int day) {
    const int *day_start = mover->space->day_start;
    for (int shift = day_start[day]; shift < day_start[day + 1]; shift++) {
        const int mine = *search_held(mover->search, first, shift);
        const int theirs = *search_held(mover->search, second, shift);
        if ((mine != NONE && !give(mover, mine, second)) ||
            (theirs != NONE && !give(mover, theirs, first)))
            return false;
    }
    return true;
}

/* Sometimes on a second day too, which evens out their hours. */
static bool exchange_people(Mover *mover, int post) {
    const int first = search_holder(mover->search, post), second = draw_applicant(mover, post);
    const int day = mover->space->posts[post].where->day;
    if (first == NONE || first == second || !exchange_day(mover, first, second, day))
        return false;
    const int other = mover_one_in(mover, 2) ? draw_held(mover, second, NONE) : NONE;
    return other == NONE || mover->space->posts[other].where->day == day ||
           exchange_day(mover, first, second, mover->space->posts[other].where->day);
}

/* Two labs exchange their leads, for a shift or for the whole day. */
static bool exchange_labs(Mover *mover, int post) {
    const SearchSpace *space = mover->space;
    const EchoSlot *where = space->posts[post].where;
    const Span local = space->hospital_spans[where->hospital];
    const int drawn =
        mover_one_in(mover, 4)
            ? mover_draw(mover, space->lead_count)
            : space->hospital_leads[local.first + mover_draw(mover, local.end - local.first)];
    const int lab = space->posts[drawn].where->lab;
    Span shifts = {space->day_start[where->day], space->day_start[where->day + 1]};
    if (space->problem->stay != STAY_IN_LAB && mover_one_in(mover, 2))
        shifts = (Span){where->shift, where->shift + 1};
    for (int shift = shifts.first; shift < shifts.end; shift++) {
        const int a = space_post(space, echo_slot_at(space->problem, where->lab, shift), LEAD);
        const int b = space_post(space, echo_slot_at(space->problem, lab, shift), LEAD);
        if (a != NONE && b != NONE &&
            !(give(mover, a, search_holder(mover->search, b)) &&
              give(mover, b, search_holder(mover->search, a))))
            return false;
    }
    return mover->move.count > 0;
}

static bool propose(Mover *mover) {
    const SearchSpace *space = mover->space;
    const int post = mover->open_posts[mover_draw(mover, mover->open_count)];
    if (post >= space->lead_count && search_holder(mover->search, post) == NONE)
        return false; /* a team forms when its echoes come */
    if (!(space->days_matter || mover->search->steady) || !mover_one_in(mover, 3))
        return build_chain(mover, post);
    return mover_one_in(mover, 2) ? exchange_people(mover, post) : exchange_labs(mover, post);
}

/* The state that the same person leaves in this move, in the same shift if there is one; or else
 * the post's own. */
static const PostState *state_left(const Mover *mover, const PostState *state) {
    const EchoSearch *search = mover->search;
    const int specialist = mover->space->postings[state->posting].specialist;
    const int same_shift = held_in_shift_of(mover, specialist, state->post);
    if (same_shift != NONE)
        return &search->posts[same_shift];
    for (int at = 0; at < mover->move.count; at++)
        if (search_holder(search, mover->move.posts[at].post) == specialist)
            return &search->posts[mover->move.posts[at].post];
    return &search->posts[state->post];
}

typedef enum { BY_PRICES, LIKE_THE_POST, LIKE_THE_PERSON, FILLING_COUNT } Filling;

static void fill(Mover *mover, PostState *state, Filling filling) {
    ZERO(state->counts, mover->space->problem->type_count);
    if (state->posting == NONE)
        return;
    if (filling == BY_PRICES)
        moves_fill_by_prices(mover, state);
    else if (filling == LIKE_THE_POST)
        moves_fill_like(mover, state, &mover->search->posts[state->post]);
    else
        moves_fill_like(mover, state, state_left(mover, state));
}

/* By the prices twice as often as in either other way. */
static Filling draw_filling(Mover *mover) {
    return (Filling)(mover_draw(mover, FILLING_COUNT + 1) % FILLING_COUNT);
}

static bool concerns_a_team(const Mover *mover) {
    const SearchSpace *space = mover->space;
    for (int at = 0; space->post_count > space->lead_count && at < mover->move.count; at++) {
        const Span team = space->posts[space->posts[mover->move.posts[at].post].lead].assistants;
        if (team.end > team.first)
            return true;
    }
    return false;
}

void moves_reassign(Mover *mover) {
    EchoMove *move = &mover->move;
    if (!propose(mover))
        return;
    double least_loss = 0;
    for (const PostState *state = move->posts; state < move->posts + move->count; state++)
        least_loss += mover->profits[state->post] -
                      (state->posting == NONE ? 0 : mover->packing->profit[state->posting]);
    const double roster_loss = search_judge_roster(mover->search, move);
    /* A team that forms or parts changes more hours, so its loss is not known yet. */
    const bool hopeless = mover->screened && least_loss + roster_loss > mover->allowance;
    if ((hopeless && !concerns_a_team(mover)) || !search_allows(mover->search, move)) {
        search_forget(mover->search);
        return;
    }
    const Filling filling = draw_filling(mover);
    for (PostState *state = move->posts; state < move->posts + move->count; state++)
        fill(mover, state, filling);
    moves_conclude_with_teams(mover, roster_loss);
}

/* Teams */

static const PostState *state_after(const Mover *mover, int post) {
    const int place = search_place_in(&mover->move, post);
    return place == NONE ? &mover->search->posts[post] : &mover->move.posts[place];
}

static int posts_gained(const Mover *mover, int specialist) {
    int gained = 0;
    for (int at = 0; at < mover->move.count; at++) {
        const PostState *state = &mover->move.posts[at];
        gained += state->posting != NONE &&
                  mover->space->postings[state->posting].specialist == specialist;
        gained -= search_holder(mover->search, state->post) == specialist;
    }
    return gained;
}

/* Someone who loses a post in this move and could take this one instead, or NONE. */
static int find_displaced(const Mover *mover, int post) {
    for (int at = 0; at < mover->move.count; at++) {
        const int specialist = search_holder(mover->search, mover->move.posts[at].post);
        if (specialist == NONE || space_posting(mover->space, specialist, post) == NONE ||
            posts_gained(mover, specialist) >= 0)
            continue;
        const int held = held_in_shift_of(mover, specialist, post);
        if (held == NONE || search_place_in(&mover->move, held) != NONE)
            return specialist;
    }
    return NONE;
}

static bool would_pass_their_hours(const Mover *mover, int specialist, int post) {
    const int hours = mover->space->people[specialist].hours;
    const double minutes = mover->space->posts[post].where->minutes;
    return mover->search->tallies[hours].amount + posts_gained(mover, specialist) * minutes >
           mover->space->constraints[hours].high;
}

/* Changes who has a post, which may be in the move already. */
static bool reseat(Mover *mover, int post, int specialist) {
    const int place = search_place_in(&mover->move, post);
    PostState *state = place == NONE ? give(mover, post, NONE) : &mover->move.posts[place];
    if (!state)
        return false;
    state->posting = space_posting(mover->space, specialist, post);
    fill(mover, state, LIKE_THE_POST);
    return true;
}

/* Finds someone for a post, and someone in turn for what they must give up. */
static bool staff(Mover *mover, int post) {
    for (int length = 1; length <= LONGEST_CHAIN; length++) {
        const int displaced = mover_one_in(mover, 4) ? NONE : find_displaced(mover, post);
        const bool ends = displaced != NONE || length == LONGEST_CHAIN;
        const int taker = ends ? displaced : draw_applicant(mover, post);
        if (!reseat(mover, post, taker))
            return false;
        if (ends || taker == NONE || taker == search_holder(mover->search, post))
            return true;
        int left = held_in_shift_of(mover, taker, post);
        if (left != NONE && search_place_in(&mover->move, left) != NONE)
            left = NONE;
        if (left == NONE && would_pass_their_hours(mover, taker, post))
            left = draw_held(mover, taker, NONE);
        if (left == NONE || search_place_in(&mover->move, left) != NONE)
            return true;
        post = left;
    }
    return true;
}

static bool needs_role(const Mover *mover, const PostState *lead, int role) {
    const EchoProblem *problem = mover->space->problem;
    for (int type = 0; lead->posting != NONE && type < problem->type_count; type++)
        if (lead->counts[type] > 0 && echo_needs(problem, type, role))
            return true;
    return false;
}

void moves_conclude_with_teams(Mover *mover, double roster_loss) {
    const SearchSpace *space = mover->space;
    EchoMove *move = &mover->move;
    bool changed = false, possible = true;
    for (int at = 0; possible && space->post_count > space->lead_count && at < move->count; at++) {
        const int lead = space->posts[move->posts[at].post].lead;
        const Span team = space->posts[lead].assistants;
        for (int post = team.first; possible && post < team.end; post++) {
            const bool needed =
                needs_role(mover, state_after(mover, lead), space->posts[post].role);
            const bool filled = state_after(mover, post)->posting != NONE;
            if (needed == filled || space->posts[post].pinned)
                continue;
            possible = needed ? staff(mover, post) : reseat(mover, post, NONE);
            changed = true;
        }
    }
    if (changed) {
        search_forget(mover->search);
        if (!possible || !search_allows(mover->search, move))
            return;
        roster_loss = search_judge_roster(mover->search, move);
    }
    mover_conclude(mover, roster_loss);
}
