#include "echo/auto/search.h"

#include "base/number.h"

#include <math.h>

static inline double positive(double number) {
    return number > 0 ? number : 0;
}

void search_soften(EchoSearch *search, int constraint, double price, double stiffness,
                   double fine) {
    Tally *tally = &search->tallies[constraint];
    tally->price = price;
    tally->stiffness = stiffness;
    tally->fine = fine;
    tally->from = search->space->constraints[constraint].low + price / stiffness;
    tally->to = search->space->constraints[constraint].high + price / stiffness;
}

/* An augmented Lagrangian: a parabola outside the moved range, never steeper than the ceiling on
 * the side of the minimum, plus a fine for each unit outside the true range. */
static inline double soft_cost(const Constraint *constraint, const Tally *tally, double amount) {
    const double under = positive(tally->from - amount), over = positive(amount - tally->to);
    const double slope = tally->stiffness * under;
    const double outside = positive(constraint->low - amount) + positive(amount - constraint->high);
    const double parabola =
        slope > constraint->ceiling
            ? constraint->ceiling * (under - constraint->ceiling / tally->stiffness / 2)
            : (slope * under + tally->stiffness * over * over) / 2;
    return parabola + tally->fine * outside;
}

/* What is lost when a constraint's sum goes from one amount to another. */
static inline double loss_between(const EchoSearch *search, int number, double from, double to) {
    const Constraint *constraint = &search->space->constraints[number];
    const double loss = constraint->value * (from - to);
    if (!search->strict && !constraint->is_strict)
        return loss + soft_cost(constraint, &search->tallies[number], to) -
               soft_cost(constraint, &search->tallies[number], from);
    if (to > constraint->high)
        return INFINITY;
    return loss + constraint->weight *
                      (positive(constraint->minimum - to) - positive(constraint->minimum - from));
}

static inline void touch(EchoSearch *search, int constraint, double change) {
    Tally *tally = &search->tallies[constraint];
    if (!tally->touched)
        search->touched_tallies[search->touched_tally_count++] = constraint;
    tally->touched = true;
    tally->change += change;
}

static inline void touch_terms(EchoSearch *search, EchoTerms terms, int times) {
    for (int at = 0; at < terms.count; at++)
        touch(search, terms.items[at].limit, times * terms.items[at].coefficient);
}

static inline PoolTally *touch_pool(EchoSearch *search, int pool) {
    PoolTally *tally = &search->pools[pool];
    if (!tally->touched)
        search->touched_pools[search->touched_pool_count++] = pool;
    tally->touched = true;
    return tally;
}

static double loss_of_touched(const EchoSearch *search, int first) {
    double loss = 0;
    for (int at = first; at < search->touched_tally_count; at++) {
        const int constraint = search->touched_tallies[at];
        const Tally *tally = &search->tallies[constraint];
        if (tally->change != 0)
            loss += loss_between(search, constraint, tally->amount, tally->amount + tally->change);
    }
    return loss;
}

/* Returns what the soft goals gain by it. */
static inline double count_staff(EchoSearch *search, const PostState *state, int sign) {
    if (state->posting == NONE)
        return 0;
    const SearchSpace *space = search->space;
    const Posting *posting = &space->postings[state->posting];
    touch(search, space->people[posting->specialist].hours, sign * posting->minutes);
    return sign * search_goal_gain(space, &search->goals, posting);
}

double search_judge_roster(EchoSearch *search, const EchoMove *move) {
    double loss = 0;
    for (const PostState *state = move->posts; state < move->posts + move->count; state++) {
        const PostState *before = &search->posts[state->post];
        if (state->posting != before->posting)
            loss -= count_staff(search, state, 1) + count_staff(search, before, -1);
    }
    if (search->steady || search->goals.even_hours)
        loss += search_goal_loss(search, move);
    return loss + loss_of_touched(search, 0);
}

static inline void count_work(EchoSearch *search, const PostState *state, bool moves, int sign) {
    if (state->posting == NONE)
        return;
    const SkillSet *set = space_skills(search->space, state->posting);
    if (moves)
        touch_terms(search, search->space->postings[state->posting].terms, sign);
    if (state->overtime > 0)
        touch_terms(search, set->overtime_terms, sign * state->overtime);
    for (const Skill *skill = set->skills; skill < set->skills + set->skill_count; skill++) {
        const int change = sign * state->counts[skill->type];
        if (change != 0) {
            touch_pool(search, skill->pool)->echo_change += change;
            touch_terms(search, skill->terms, change);
        }
    }
}

/* A pool's change in echoes falls on the outpatients at first, as far as it can. */
static void charge_groups(EchoSearch *search, int pool) {
    const EchoTerms *terms = search->space->pools[pool].terms;
    PoolTally *tally = &search->pools[pool];
    const int outpatients = tally->echoes - tally->inpatients;
    if (terms[OUTPATIENTS].count == 0)
        tally->inpatient_change = tally->echo_change;
    else
        tally->inpatient_change = int_min(0, outpatients + tally->echo_change);
    touch_terms(search, terms[INPATIENTS], tally->inpatient_change);
    touch_terms(search, terms[OUTPATIENTS], tally->echo_change - tally->inpatient_change);
}

/* Of one echo more or fewer. Over a strict maximum, any step down is worth it, and none up. */
static inline double step_loss(const EchoSearch *search, EchoTerms terms, int step) {
    const double forbidden = 1e30;
    double loss = 0;
    for (int at = 0; at < terms.count; at++) {
        const int number = terms.items[at].limit;
        const double amount = search->tallies[number].amount + search->tallies[number].change;
        if (search->strict && amount + int_max(step, 0) > search->space->constraints[number].high)
            return step * forbidden;
        loss += loss_between(search, number, amount, amount + step);
    }
    return loss;
}

static inline void regroup(EchoSearch *search, int pool, int change) {
    const EchoTerms *terms = search->space->pools[pool].terms;
    search->pools[pool].inpatient_change += change;
    touch_terms(search, terms[INPATIENTS], change);
    touch_terms(search, terms[OUTPATIENTS], -change);
}

/* Then echoes pass to the inpatients, or from them if the pool lost some, while that pays. */
static void balance_groups(EchoSearch *search, int pool) {
    const EchoTerms *terms = search->space->pools[pool].terms;
    const PoolTally *tally = &search->pools[pool];
    const int step = tally->echo_change > 0 ? 1 : -1;
    if (terms[INPATIENTS].count == 0 || terms[OUTPATIENTS].count == 0)
        return;
    while (tally->inpatient_change != tally->echo_change &&
           tally->inpatients + tally->inpatient_change + step >= 0 &&
           step_loss(search, terms[INPATIENTS], step) +
                   step_loss(search, terms[OUTPATIENTS], -step) <
               0)
        regroup(search, pool, step);
}

static inline bool is_idle(const EchoSearch *search, const PostState *state) {
    return state->posting != NONE && state->echoes == 0 && state->post < search->space->lead_count;
}

/* For the counts of a published list, against those of an empty one. */
static double count_charge(const EchoSearch *search, const PostState *state) {
    const SearchSpace *space = search->space;
    if (state->posting == NONE)
        return 0;
    const SkillSet *set = space_skills(space, state->posting);
    const int slot = space->posts[state->post].slot;
    double charge = -echo_overtime_credit(space->problem, slot, state->overtime);
    for (const Skill *skill = set->skills; skill < set->skills + set->skill_count; skill++)
        if (state->counts[skill->type] > 0)
            charge +=
                echo_count_charge(space->problem, slot, skill->type, state->counts[skill->type]) -
                echo_count_charge(space->problem, slot, skill->type, 0);
    return charge;
}

double search_judge_echoes(EchoSearch *search, const EchoMove *move) {
    const int first = search->touched_tally_count;
    const bool published = echo_is_published(search->space->problem);
    int idle = 0;
    double charge = 0;
    for (const PostState *state = move->posts; state < move->posts + move->count; state++) {
        const PostState *before = &search->posts[state->post];
        const bool moves = state->posting != before->posting;
        count_work(search, state, moves, 1);
        count_work(search, before, moves, -1);
        idle += is_idle(search, state) - is_idle(search, before);
        if (published)
            charge += count_charge(search, state) - count_charge(search, before);
    }
    for (int at = 0; at < search->touched_pool_count; at++)
        if (search->pools[search->touched_pools[at]].echo_change != 0)
            charge_groups(search, search->touched_pools[at]);
    for (int at = 0; at < search->touched_pool_count; at++)
        balance_groups(search, search->touched_pools[at]);
    return charge + search->goals.liking * idle + loss_of_touched(search, first);
}

bool search_regroup(EchoSearch *search, int pool, int change) {
    const EchoTerms *terms = search->space->pools[pool].terms;
    const PoolTally *tally = &search->pools[pool];
    const int inpatients = tally->inpatients + tally->inpatient_change + change;
    if (terms[INPATIENTS].count == 0 || terms[OUTPATIENTS].count == 0 || inpatients < 0 ||
        inpatients > tally->echoes)
        return false;
    touch_pool(search, pool);
    regroup(search, pool, change);
    return true;
}

double search_judge_regrouping(const EchoSearch *search) {
    return loss_of_touched(search, 0);
}

void search_forget(EchoSearch *search) {
    while (search->touched_tally_count > 0) {
        Tally *tally = &search->tallies[search->touched_tallies[--search->touched_tally_count]];
        tally->change = 0;
        tally->touched = false;
    }
    while (search->touched_pool_count > 0) {
        PoolTally *tally = &search->pools[search->touched_pools[--search->touched_pool_count]];
        *tally = (PoolTally){tally->echoes, tally->inpatients};
    }
}

static void note_holder(EchoSearch *search, int post, int held) {
    const int specialist = search_holder(search, post);
    if (specialist != NONE)
        *search_held(search, specialist, search->space->posts[post].where->shift) = held;
}

void search_apply(EchoSearch *search, const EchoMove *move) {
    for (int at = 0; at < move->count; at++)
        note_holder(search, move->posts[at].post, NONE);
    for (const PostState *state = move->posts; state < move->posts + move->count; state++) {
        PostState *kept = &search->posts[state->post];
        COPY(kept->counts, state->counts, search->space->problem->type_count);
        *kept =
            (PostState){state->post, state->posting, state->overtime, state->echoes, kept->counts};
        note_holder(search, state->post, state->post);
    }
    for (int at = 0; at < search->touched_tally_count; at++) {
        Tally *tally = &search->tallies[search->touched_tallies[at]];
        tally->amount += tally->change;
    }
    for (int at = 0; at < search->touched_pool_count; at++) {
        PoolTally *tally = &search->pools[search->touched_pools[at]];
        tally->echoes += tally->echo_change;
        tally->inpatients += tally->inpatient_change;
    }
    search_forget(search);
}

int search_room(const EchoSearch *search, int pool) {
    double room = 0;
    for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
        const EchoTerms terms = search->space->pools[pool].terms[group];
        if (terms.count > 0) {
            const int row = terms.items[0].limit;
            room += search->space->constraints[row].high - search->tallies[row].amount;
        }
    }
    return (int)room;
}

bool search_score(EchoSearch *search, Score *score) {
    const SearchSpace *space = search->space;
    *score = (Score){0};
    for (int at = 0; at < space->constraint_count; at++) {
        const Constraint *constraint = &space->constraints[at];
        const double amount = search->tallies[at].amount;
        if (amount > constraint->high)
            return false;
        score->objective += constraint->value * amount;
        const double missed = positive(constraint->minimum - amount);
        if (constraint->limit->forfeit > 0)
            score->charge += constraint->limit->forfeit * missed;
        else
            score->shortfall[constraint->limit->level] += missed;
    }
    search_score_goals(search, score);
    for (int post = 0; post < space->lead_count; post++)
        score->liking -= is_idle(search, &search->posts[post]);
    for (int post = 0; echo_is_published(space->problem) && post < space->lead_count; post++)
        score->charge += count_charge(search, &search->posts[post]);
    return true;
}
