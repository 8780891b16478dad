#include "echo/auto/constraints.h"

#include "base/number.h"
#include "solve/score.h"

#include <math.h>

/* The price of the first minimum to be given up may reach so many times the dearest echo, and that
 * of each later one so many times the one before. Lower, and a minimum is traded for value; higher,
 * and the prices of an impossible week take long to get there. */
static const double FIRST_CEILING = 30, CEILING_STEP = 8;

ConstraintDraft constraints_begin(SearchSpace *space, const SearchScope *scope, Arena *arena) {
    EchoLimits *limits = space->limits = echo_limits(space->problem, arena);
    ConstraintDraft draft = {space, arena, NEW(arena, double, limits->count),
                             NEW(arena, double, limits->count)};
    space->constraint_of = index_new_array(arena, limits->count);
    for (int slot = 0; slot < space->problem->slot_count; slot++) {
        if (scope && !scope->open[slot])
            echo_add_slot_amounts(limits, scope->plan, slot, draft.outside);
        else if (space->problem->slots[slot].begun)
            echo_add_echo_amounts(limits, space->problem->week->baseline, slot, draft.outside);
    }
    /* A minimum that nothing can add to is still missed. */
    for (int limit = 0; !scope && limit < limits->count; limit++)
        constraints_for(&draft, limit);
    return draft;
}

int constraints_for(ConstraintDraft *draft, int limit) {
    SearchSpace *space = draft->space;
    if (space->constraint_of[limit] != NONE)
        return space->constraint_of[limit];
    const EchoLimit *stated = &space->limits->items[limit];
    const bool is_settled = space->is_fixed && echo_counts_only_shifts(stated);
    const bool has_minimum = stated->minimum > fmax(0, draft->outside[limit]);
    const double minimum = has_minimum ? stated->minimum - draft->outside[limit] : -INFINITY;
    space->constraint_of[limit] = space->constraint_count;
    *APPEND(draft->arena, space->constraints, space->constraint_count) = (Constraint){
        .limit = stated,
        .minimum = minimum,
        .low = is_settled ? -INFINITY : minimum,
        .high = stated->maximum - draft->outside[limit],
        .value = stated->value,
        .per_echo = 1,
        .is_hours = stated->rule == &echo_rules[RULE_HOURS],
        .is_strict = stated->slot != NONE && !has_minimum,
    };
    /* The echoes of a demand row cannot be fewer than none, which gives its price a second side. */
    Constraint *added = &space->constraints[space->constraint_count - 1];
    if (stated->demand != NONE || added->is_hours)
        added->low = fmax(0, added->low);
    return space->constraint_count - 1;
}

static bool is_on_hours(const ConstraintDraft *draft, EchoTerm term) {
    return draft->space->limits->items[term.limit].rule == &echo_rules[RULE_HOURS];
}

EchoTerms constraints_keep_terms(ConstraintDraft *draft, EchoTerms terms) {
    EchoTerms kept = {0};
    for (int at = 0; at < terms.count; at++) {
        const EchoTerm term = terms.items[at];
        if (is_on_hours(draft, term))
            continue;
        if (!kept.items)
            kept.items = NEW(draft->arena, EchoTerm, terms.count - at);
        kept.items[kept.count++] = (EchoTerm){constraints_for(draft, term.limit), term.coefficient};
    }
    return kept;
}

bool constraints_same_terms(const ConstraintDraft *draft, EchoTerms kept, EchoTerms terms) {
    bool same = kept.count == terms.count;
    for (int at = 0; same && at < terms.count; at++)
        same = kept.items[at].limit == draft->space->constraint_of[terms.items[at].limit] &&
               kept.items[at].coefficient == terms.items[at].coefficient;
    return same;
}

double constraints_room(const ConstraintDraft *draft, int limit) {
    return fmax(0, draft->space->limits->items[limit].maximum - draft->outside[limit] -
                       draft->pinned[limit]);
}

enum { WORD_BITS = 64, WEEK_WORDS = MINUTES_PER_WEEK / WORD_BITS + 1 };

/* Sets in `to` the bits of `from`, each moved up by `distance`. */
static void add_shifted(uint64_t *to, const uint64_t *from, int words, int distance) {
    const int whole = distance / WORD_BITS, part = distance % WORD_BITS;
    for (int word = whole; word < words; word++) {
        to[word] |= from[word - whole] << part;
        if (part > 0 && word > whole)
            to[word] |= from[word - whole - 1] >> (WORD_BITS - part);
    }
}

/* Subset sum on a bit set: bit n is set if some choice of one posting a shift takes n minutes. */
void constraints_round_hours(ConstraintDraft *draft, int specialist) {
    SearchSpace *space = draft->space;
    const Person *person = &space->people[specialist];
    Constraint *hours = &space->constraints[person->hours];
    const int spare = int_max(0, (int)hours->high - person->pinned_minutes);
    const int words = spare / WORD_BITS + 1;
    uint64_t sums[WEEK_WORDS] = {1}, before[WEEK_WORDS];
    for (int shift = 0; shift < space->problem->shift_count; shift++) {
        const Span choices = space_choices(space, specialist, shift);
        COPY(before, sums, words);
        for (int posting = choices.first; posting < choices.end; posting++)
            add_shifted(sums, before, words, space->postings[posting].minutes);
    }
    int most = NONE, least = 0;
    for (int sum = spare; sum >= 0; sum--) {
        const bool possible = sums[sum / WORD_BITS] >> (sum % WORD_BITS) & 1;
        if (possible && most == NONE)
            most = least = sum;
        if (possible && person->pinned_minutes + sum >= hours->minimum)
            least = sum;
    }
    hours->low = person->pinned_minutes + least;
    hours->high = person->pinned_minutes + most;
    space->impossible |= hours->high < hours->minimum;
}

/* A demand row holds at least what its daily minimums add up to. */
static void add_up_daily_minimums(SearchSpace *space) {
    for (int row = 0; row < space->problem->demand_count; row++) {
        const NumberList limits = space->limits->of_demand[row];
        double sum = 0;
        for (int at = 1; at < limits.count; at++) {
            const int daily = space->constraint_of[limits.items[at]];
            if (daily != NONE &&
                space->constraints[daily].limit->rule == &echo_rules[RULE_DAILY_COVER])
                sum += space->constraints[daily].low;
        }
        if (sum > 0 && space->constraint_of[row] != NONE) {
            Constraint *weekly = &space->constraints[space->constraint_of[row]];
            space->impossible |= sum > weekly->high;
            weekly->low = fmin(fmax(weekly->low, sum), weekly->high);
        }
    }
}

static void set_ceilings(SearchSpace *space) {
    bool used[SHORTFALL_LEVELS] = {0};
    double dearest = fmax(space->echo_value, space->problem->overtime_cost);
    for (int at = 0; at < space->constraint_count; at++) {
        const Constraint *constraint = &space->constraints[at];
        used[constraint->limit->level] |=
            constraint->minimum > 0 && constraint->limit->forfeit == 0;
        dearest = fmax(dearest, constraint->value);
    }
    double ceilings[SHORTFALL_LEVELS], ceiling = FIRST_CEILING * dearest;
    for (int level = SHORTFALL_LEVELS - 1; level >= 0; level--) {
        ceilings[level] = ceiling;
        ceiling *= used[level] ? CEILING_STEP : 1;
    }
    for (int at = 0; at < space->constraint_count; at++) {
        Constraint *constraint = &space->constraints[at];
        constraint->ceiling = ceilings[constraint->limit->level];
        constraint->weight = constraint->ceiling * constraint->ceiling / dearest;
        if (constraint->limit->forfeit > 0)
            constraint->ceiling = constraint->weight = constraint->limit->forfeit;
    }
}

static void measure_echoes(SearchSpace *space, const Skill *skill) {
    for (int at = 0; at < skill->terms.count; at++) {
        Constraint *constraint = &space->constraints[skill->terms.items[at].limit];
        constraint->per_echo = fmax(constraint->per_echo, skill->terms.items[at].coefficient);
    }
}

void constraints_end(ConstraintDraft *draft) {
    SearchSpace *space = draft->space;
    /* What is pinned or outside may already break a limit; the search just adds nothing to that. */
    for (int at = 0; at < space->constraint_count; at++) {
        Constraint *constraint = &space->constraints[at];
        constraint->high =
            fmax(constraint->high, draft->pinned[constraint->limit - space->limits->items]);
    }
    for (int set = 0; set < space->skill_set_count; set++)
        for (int at = 0; at < space->skill_sets[set].skill_count; at++)
            measure_echoes(space, &space->skill_sets[set].skills[at]);
    add_up_daily_minimums(space);
    set_ceilings(space);
}
