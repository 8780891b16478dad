/* What a search knows of each person's week: its conflicts, its days, and how it is liked. */
#include "echo/auto/search.h"

#include "echo/check.h"

/* In points of liking. They steer the search towards what Score.upheaval ranks first, so each is
 * more than a shift can be liked. */
static const double LAB_CHANGE_POINTS = 1.5, HOSPITAL_CHANGE_POINTS = 6;
/* So that an assistant stays where the plan to keep close to has them, if that costs nothing. */
static const double KEPT_ASSISTANT_POINTS = 12;
/* A neutral shift counts this much against a plan, so that nobody is called in for nothing. */
static const double SHIFT_POINTS = 0.01;
/* Being off an even share of hours by d, out of a maximum of m, costs d * d / m / this. */
static const double UNEVEN_MINUTES_A_POINT = 120;

static const EchoMove NO_MOVE = {0};

/* The slot that someone has in a shift, if the move leaves that post alone; otherwise NULL. */
static inline const EchoSlot *slot_kept(const EchoSearch *search, const EchoMove *move,
                                        int specialist, int shift) {
    const int post = *search_held(search, specialist, shift);
    if (post == NONE || search_place_in(move, post) != NONE)
        return NULL;
    return search->space->posts[post].where;
}

/* The slot that they would have in a shift after the move, or NULL. */
static const EchoSlot *slot_after(const EchoSearch *search, const EchoMove *move, int specialist,
                                  int shift) {
    const SearchSpace *space = search->space;
    for (const PostState *state = move->posts; state < move->posts + move->count; state++)
        if (state->posting != NONE && space->postings[state->posting].specialist == specialist &&
            space->posts[state->post].where->shift == shift)
            return space->posts[state->post].where;
    return slot_kept(search, move, specialist, shift);
}

static bool has_a_conflict(const EchoSearch *search, const EchoMove *move, const PostState *state) {
    const SearchSpace *space = search->space;
    const int specialist = space->postings[state->posting].specialist;
    const EchoSlot *where = space->posts[state->post].where;
    if (slot_kept(search, move, specialist, where->shift))
        return true;
    for (const int *shift = space->neighbours[where->shift]; *shift != NONE; shift++) {
        const EchoSlot *other = slot_kept(search, move, specialist, *shift);
        if (other && echo_conflict(space->problem, where, other))
            return true;
    }
    for (const PostState *other = move->posts; other < state; other++)
        if (other->posting != NONE && space->postings[other->posting].specialist == specialist &&
            echo_conflict(space->problem, where, space->posts[other->post].where))
            return true;
    return false;
}

static int days_after(const EchoSearch *search, const EchoMove *move, int specialist) {
    const SearchSpace *space = search->space;
    unsigned days = 0;
    for (int shift = 0; shift < space->problem->shift_count; shift++)
        if (slot_kept(search, move, specialist, shift))
            days |= 1U << space->problem->shifts[shift].day;
    for (const PostState *state = move->posts; state < move->posts + move->count; state++)
        if (state->posting != NONE && space->postings[state->posting].specialist == specialist)
            days |= 1U << space->posts[state->post].where->day;
    return __builtin_popcount(days);
}

bool search_allows(const EchoSearch *search, const EchoMove *move) {
    const SearchSpace *space = search->space;
    for (const PostState *state = move->posts; state < move->posts + move->count; state++) {
        if (state->posting == NONE || space->posts[state->post].pinned)
            continue;
        const int specialist = space->postings[state->posting].specialist;
        const int max_days = space->people[specialist].max_days;
        if (has_a_conflict(search, move, state) ||
            (max_days < DAYS_PER_WEEK && days_after(search, move, specialist) > max_days))
            return false;
    }
    return true;
}

static inline int anchored(const SearchSpace *space, const SoftGoals *goals, int post) {
    return *echo_holder(space->problem, goals->anchor, space->posts[post].slot,
                        space->posts[post].role);
}

static inline double liking_of(const SearchSpace *space, const SoftGoals *goals,
                               const Posting *posting) {
    const bool kept = goals->anchor && posting->post >= space->lead_count &&
                      anchored(space, goals, posting->post) == posting->specialist;
    return posting->preference - NEUTRAL_PREFERENCE - SHIFT_POINTS + kept * KEPT_ASSISTANT_POINTS;
}

double search_goal_gain(const SearchSpace *space, const SoftGoals *goals, const Posting *posting) {
    double gain = goals->liking * liking_of(space, goals, posting) - posting->charge;
    if (goals->anchor && space->posts[posting->post].charged) {
        const int before = anchored(space, goals, posting->post);
        gain += goals->change_cost * ((before == posting->specialist) - (before == NONE));
    }
    return gain;
}

typedef struct {
    int labs, hospitals;
} RoomChanges;

static RoomChanges room_changes(const EchoSearch *search, const EchoMove *move, int specialist,
                                int day) {
    const int *day_start = search->space->day_start;
    RoomChanges changes = {0};
    const EchoSlot *last = NULL;
    for (int shift = day_start[day]; shift < day_start[day + 1]; shift++) {
        const EchoSlot *slot = slot_after(search, move, specialist, shift);
        if (slot && last && slot->hospital != last->hospital)
            changes.hospitals++;
        else if (slot && last && slot->lab != last->lab)
            changes.labs++;
        last = slot ? slot : last;
    }
    return changes;
}

/* In points of liking, over each day of each person whom the move concerns. */
static double more_room_changes(const EchoSearch *search, const EchoMove *move) {
    const SearchSpace *space = search->space;
    int seen[2 * MOVE_POSTS], seen_count = 0;
    double points = 0;
    for (int at = 0; at < 2 * move->count; at++) {
        const PostState *state = &move->posts[at / 2];
        const int posting = at % 2 ? state->posting : search->posts[state->post].posting;
        if (posting == NONE)
            continue;
        const int specialist = space->postings[posting].specialist;
        const int day = space->posts[state->post].where->day;
        seen[seen_count] = specialist * DAYS_PER_WEEK + day;
        int first = 0;
        while (seen[first] != seen[seen_count])
            first++;
        if (first < seen_count)
            continue;
        seen_count++;
        const RoomChanges after = room_changes(search, move, specialist, day);
        const RoomChanges before = room_changes(search, &NO_MOVE, specialist, day);
        points += LAB_CHANGE_POINTS * (after.labs - before.labs) +
                  HOSPITAL_CHANGE_POINTS * (after.hospitals - before.hospitals);
    }
    return points;
}

/* In points of liking, for being off the share of their maximum that everyone works on average. */
static double unevenness(const EchoSearch *search, int specialist, double minutes) {
    const int most = search->space->problem->specialists[specialist].max_minutes;
    const double off = minutes - search->share * most;
    return most > 0 ? off * off / most / UNEVEN_MINUTES_A_POINT : 0;
}

double search_goal_loss(const EchoSearch *search, const EchoMove *move) {
    double points = search->steady ? more_room_changes(search, move) : 0;
    for (int at = 0; search->goals.even_hours && at < search->touched_tally_count; at++) {
        const int hours = search->touched_tallies[at];
        const int specialist = search->space->constraints[hours].limit->specialist;
        const Tally *tally = &search->tallies[hours];
        points += unevenness(search, specialist, tally->amount + tally->change) -
                  unevenness(search, specialist, tally->amount);
    }
    return search->goals.liking * points;
}

static double minutes_of(const EchoSearch *search, int specialist) {
    return search->tallies[search->space->people[specialist].hours].amount;
}

static void update_share(EchoSearch *search) {
    const SearchSpace *space = search->space;
    double worked = 0, most = 0;
    for (int at = 0; at < space->staff_count; at++) {
        worked += minutes_of(search, space->staff[at]);
        most += space->problem->specialists[space->staff[at]].max_minutes;
    }
    search->share = most > 0 ? worked / most : 0;
}

static double upheaval_of(const EchoSearch *search, int specialist) {
    const SearchSpace *space = search->space;
    double upheaval = 0;
    const EchoSlot *last = NULL;
    for (int shift = 0; shift < space->problem->shift_count; shift++) {
        const EchoSlot *slot = slot_kept(search, &NO_MOVE, specialist, shift);
        if (slot && last && slot->day == last->day && slot->lab != last->lab)
            upheaval +=
                slot->hospital == last->hospital ? UPHEAVAL_OF_A_LAB : UPHEAVAL_OF_A_HOSPITAL;
        last = slot ? slot : last;
    }
    return upheaval;
}

void search_score_goals(EchoSearch *search, Score *score) {
    const SearchSpace *space = search->space;
    const SoftGoals *goals = &search->goals;
    update_share(search);
    for (int post = 0; post < space->post_count; post++) {
        const int posting = search->posts[post].posting;
        if (goals->anchor && space->posts[post].charged &&
            anchored(space, goals, post) != search_holder(search, post))
            score->charge += goals->change_cost;
        if (posting != NONE) {
            score->charge += space->postings[posting].charge;
            score->liking += liking_of(space, goals, &space->postings[posting]);
        }
    }
    for (int at = 0; at < space->staff_count; at++) {
        const int specialist = space->staff[at];
        score->upheaval += upheaval_of(search, specialist);
        if (goals->even_hours)
            score->liking -= unevenness(search, specialist, minutes_of(search, specialist));
    }
}
