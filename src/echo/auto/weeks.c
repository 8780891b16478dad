/* With a price on minutes in place of the limits on hours, the best week is a longest path through
 * the shifts. Let g(p) be a posting's gain plus the price of its minutes, and clear(p) the first
 * shift in which nothing conflicts with it. Backwards from the week's end:
 *
 *     after(p) = max(from(clear(p)), with(q) for each q before clear(p) that may follow p)
 *     with(p)  = g(p) + after(p)
 *     from(s)  = max(from(s + 1), with(p) for each p in shift s)
 *
 * Any price proves a bound. The best one makes a week that is too short and one that is too long
 * gain the same, and is found by intersecting their lines again and again (Kelley's cutting planes,
 * in one dimension). A blend of those two weeks meets the limit exactly. */
#include "echo/auto/weeks.h"

#include "base/number.h"

#include <math.h>

WeekFinder *weeks_new(const SearchSpace *space, Arena *arena) {
    const int shifts = space->problem->shift_count;
    WeekFinder *finder = NEW(arena, WeekFinder, 1);
    *finder = (WeekFinder){.space = space,
                           .blend.shorter.postings = NEW(arena, int, shifts),
                           .blend.longer.postings = NEW(arena, int, shifts),
                           .trial.postings = NEW(arena, int, shifts),
                           .from_shift = NEW(arena, Onward, shifts + 1),
                           .after_posting = NEW(arena, Onward, space->post_count),
                           .with_posting = NEW(arena, double, space->post_count),
                           .whole = whole_week_new(space, arena)};
    return finder;
}

bool weeks_overfill(const SearchSpace *space, const Posting *first, const Posting *second) {
    for (int a = 0; a < first->terms.count; a++) {
        const EchoTerm term = first->terms.items[a];
        const Constraint *constraint = &space->constraints[term.limit];
        for (int b = 0; b < second->terms.count; b++)
            if (second->terms.items[b].limit == term.limit &&
                term.coefficient + second->terms.items[b].coefficient > constraint->high &&
                echo_counts_only_shifts(constraint->limit))
                return true;
    }
    return false;
}

static void add_posting(const WeekFinder *finder, Week *week, int posting) {
    if (posting != NONE) {
        week->gain += finder->gains[posting];
        week->minutes += finder->space->postings[posting].minutes;
    }
}

void weeks_add_up(const WeekFinder *finder, Week *week) {
    week->gain = week->minutes = 0;
    for (int pin = finder->person->pins.first; pin < finder->person->pins.end; pin++)
        add_posting(finder, week, pin);
    for (int shift = 0; shift < finder->space->problem->shift_count; shift++)
        add_posting(finder, week, week->postings[shift]);
}

static inline Onward best_after(const WeekFinder *finder, int posting, int shift) {
    const int *first = finder->person->first_posting;
    const int clear = finder->space->postings[posting].clear_shift;
    Onward best = {finder->from_shift[clear].gain, NONE};
    for (int next = first[shift + 1]; next < first[clear]; next++) {
        const double gain = finder->with_posting[next - first[0]];
        if (gain > best.gain && weeks_may_follow(finder->space, posting, next))
            best = (Onward){gain, next};
    }
    return best;
}

void weeks_look_ahead(WeekFinder *finder, double minute_price) {
    const int *first = finder->person->first_posting;
    for (int shift = finder->space->problem->shift_count - 1; shift >= 0; shift--) {
        Onward best = {finder->from_shift[shift + 1].gain, NONE};
        for (int posting = first[shift]; posting < first[shift + 1]; posting++) {
            const Onward after = best_after(finder, posting, shift);
            const double gain = finder->gains[posting] + after.gain +
                                minute_price * finder->space->postings[posting].minutes;
            finder->after_posting[posting - first[0]] = after;
            finder->with_posting[posting - first[0]] = gain;
            best.posting = gain > best.gain ? posting : best.posting;
            best.gain = gain > best.gain ? gain : best.gain;
        }
        finder->from_shift[shift] = best;
    }
}

/* Where nothing conflicts, the longest path is the best posting of each shift. */
static void choose_shift_by_shift(WeekFinder *finder, double price) {
    const int *first = finder->person->first_posting;
    for (int shift = 0; shift < finder->space->problem->shift_count; shift++) {
        double best = 0;
        int chosen = NONE;
        for (int posting = first[shift]; posting < first[shift + 1]; posting++) {
            const double gain =
                finder->gains[posting] + price * finder->space->postings[posting].minutes;
            chosen = gain > best ? posting : chosen;
            best = gain > best ? gain : best;
        }
        finder->trial.postings[shift] = chosen;
    }
}

static void follow_longest_path(WeekFinder *finder, double price) {
    const SearchSpace *space = finder->space;
    weeks_look_ahead(finder, price);
    for (int shift = 0, clear = 0, next = NONE; shift < space->problem->shift_count; shift++) {
        int taken = NONE;
        if (next != NONE)
            taken = space_slot(space, next)->shift == shift ? next : NONE;
        else if (shift >= clear)
            taken = finder->from_shift[shift].posting;
        finder->trial.postings[shift] = taken;
        if (taken != NONE) {
            clear = space->postings[taken].clear_shift;
            next = finder->after_posting[taken - finder->person->first_posting[0]].posting;
        }
    }
}

/* Makes the best week at this price the trial week, and returns the bound that the price proves. */
static double choose_freely(WeekFinder *finder, double price) {
    if (finder->person->shifts_interact)
        follow_longest_path(finder, price);
    else
        choose_shift_by_shift(finder, price);
    weeks_add_up(finder, &finder->trial);
    const double limit = price > 0 ? finder->hours->low : finder->hours->high;
    return finder->trial.gain + price * (finder->trial.minutes - limit);
}

static void try_price(WeekFinder *finder, double price, double target) {
    Blend *blend = &finder->blend;
    const double bound = choose_freely(finder, price);
    if (bound < blend->gain) {
        blend->gain = bound;
        blend->minute_price = price;
    }
    Week *side = finder->trial.minutes > target ? &blend->longer : &blend->shorter;
    SWAP(Week, finder->trial, *side);
}

/* Finds weeks on both sides of the target, then closes in by pricing them equal. A side that has no
 * week yet has negative minutes. */
static void meet_target(WeekFinder *finder, double target, double guess, double farthest) {
    const int most_tries = 30; /* a handful are usual */
    const double rounding = 1e-9;
    Blend *blend = &finder->blend;
    const Week *shorter = &blend->shorter, *longer = &blend->longer;
    if (guess * farthest > 0)
        try_price(finder, guess, target);
    if (shorter->minutes < 0 || longer->minutes < 0)
        try_price(finder, farthest, target);
    if (shorter->minutes < 0 || longer->minutes < 0) {
        if (shorter->minutes < 0)
            SWAP(Week, blend->shorter, blend->longer);
        return;
    }
    for (int tries = 0; tries < most_tries; tries++) {
        const double price = (shorter->gain - longer->gain) / (longer->minutes - shorter->minutes);
        const double reached = shorter->gain + price * (shorter->minutes - target);
        try_price(finder, price, target);
        if (blend->gain - reached <= rounding * (1 + fabs(reached)))
            break;
    }
    blend->longer_share = (target - shorter->minutes) / (longer->minutes - shorter->minutes);
}

const Blend *weeks_blend(WeekFinder *finder, int specialist, const double *gains,
                         double minute_price) {
    const double beyond_any_gain = 100; /* ceilings: at this price nobody works a minute */
    Blend *blend = &finder->blend;
    finder->person = &finder->space->people[specialist];
    finder->gains = gains;
    const Constraint *hours = finder->hours = &finder->space->constraints[finder->person->hours];
    blend->longer_share = blend->minute_price = 0;
    blend->shorter.minutes = blend->longer.minutes = NONE;
    blend->gain = choose_freely(finder, 0);
    const double minutes = finder->trial.minutes;
    Week *side = minutes > hours->high ? &blend->longer : &blend->shorter;
    SWAP(Week, finder->trial, *side);
    if (minutes > hours->high)
        meet_target(finder, hours->high, minute_price, -beyond_any_gain * hours->ceiling);
    else if (minutes < hours->low)
        meet_target(finder, hours->low, minute_price, hours->ceiling);
    return blend;
}
