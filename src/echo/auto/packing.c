/* An unbounded knapsack, by dynamic programming. With worth[k] for an echo of skill k,
 *
 *     best[m] = max(best[m] without skill k, best[m - minutes[k]] + worth[k])
 *
 * is the most that m minutes can earn. One table serves every posting of a skill set, whatever its
 * length: a posting takes the overtime t within its cap for which best[length + t] - cost * t is
 * greatest. */
#include "echo/auto/packing.h"

#include "base/number.h"

#include <math.h>

Packing *packing_new(const SearchSpace *space, Arena *arena) {
    const int types = space->problem->type_count;
    int width = 1;
    for (int set = 0; set < space->skill_set_count; set++)
        width = int_max(width, space->skill_sets[set].longest + 1);
    Packing *packing = NEW(arena, Packing, 1);
    *packing = (Packing){.space = space,
                         .pool_worth = NEW(arena, double, space->pool_count),
                         .profit = NEW(arena, double, space->posting_count),
                         .overtime = NEW(arena, int, space->posting_count),
                         .counts = NEW(arena, short, space->count_total),
                         .skill_worth = NEW(arena, double, types),
                         .best = NEW(arena, double, width),
                         .taken = NEW(arena, short, width *types),
                         .stretch = NEW(arena, int, width)};
    return packing;
}

static void find_pool_worth(Packing *packing, const double *prices, double value_weight) {
    const SearchSpace *space = packing->space;
    for (int pool = 0; pool < space->pool_count; pool++) {
        double worth = -INFINITY;
        for (PatientGroup group = 0; group < GROUP_COUNT; group++) {
            const EchoTerms terms = space->pools[pool].terms[group];
            if (terms.count > 0)
                worth = fmax(worth, space_worth(space, terms, prices, value_weight));
        }
        packing->pool_worth[pool] = worth;
    }
}

/* Returns whether any differs from that of the set before. */
static bool find_skill_worth(Packing *packing, const SkillSet *set, const double *prices,
                             double value_weight) {
    bool changed = false;
    for (int at = 0; at < set->skill_count; at++) {
        const Skill *skill = &set->skills[at];
        const double worth = packing->pool_worth[skill->pool] +
                             space_worth(packing->space, skill->terms, prices, value_weight);
        changed |= worth != packing->skill_worth[at];
        packing->skill_worth[at] = worth;
    }
    return changed;
}

/* Written without branches, since whether an echo fits better is hard to predict. */
static void add_skill(double *best, short *taken, int longest, int minutes, double worth) {
    ZERO(taken, longest + 1);
    /* An echo that earns no more than others do in its minutes is never taken. */
    if (minutes > longest || worth <= best[minutes])
        return;
    for (int room = minutes; room <= longest; room++) {
        const double with = best[room - minutes] + worth;
        taken[room] = (short)((taken[room - minutes] + 1) * (with > best[room]));
        best[room] = with > best[room] ? with : best[room];
    }
}

static void fill_table(Packing *packing, const SkillSet *set, int longest) {
    ZERO(packing->best, longest + 1);
    for (int at = 0; at < set->skill_count; at++)
        add_skill(packing->best, &packing->taken[at * (longest + 1)], longest,
                  set->skills[at].minutes, packing->skill_worth[at]);
}

static void find_stretches(Packing *packing, int longest, double overtime_cost) {
    double record = -INFINITY;
    for (int minutes = longest, end = longest; minutes >= 0; minutes--) {
        const double net = packing->best[minutes] - overtime_cost * minutes;
        end = net >= record ? minutes : end;
        record = net >= record ? net : record;
        packing->stretch[minutes] = end;
    }
}

static int best_overtime(const Packing *packing, const Posting *posting, double overtime_cost) {
    const int uncapped = packing->stretch[posting->minutes] - posting->minutes;
    if (uncapped <= posting->overtime_cap)
        return uncapped;
    const double *best = &packing->best[posting->minutes];
    int chosen = 0;
    for (int overtime = 1; overtime <= posting->overtime_cap; overtime++)
        if (best[overtime] - best[chosen] > overtime_cost * (overtime - chosen))
            chosen = overtime;
    return chosen;
}

/* Reads the posting's echoes off the table, and returns what they earn. */
static double pack(Packing *packing, int number, int longest, double overtime_cost) {
    const Posting *posting = &packing->space->postings[number];
    const SkillSet *set = space_skills(packing->space, number);
    const int overtime = packing->overtime[number] = best_overtime(packing, posting, overtime_cost);
    int room = posting->minutes + overtime;
    const double earned = packing->best[room] - overtime_cost * overtime;
    for (int skill = set->skill_count - 1; skill >= 0; skill--) {
        const short count = packing->taken[skill * (longest + 1) + room];
        packing->counts[posting->first_count + skill] = count;
        room -= count * set->skills[skill].minutes;
    }
    return earned;
}

static void pack_family(Packing *packing, int first, const double *prices, double value_weight) {
    const SearchSpace *space = packing->space;
    const int longest = space->skill_sets[first].longest;
    double last_cost = NAN;
    for (int number = first; number != NONE; number = space->skill_sets[number].next_in_family) {
        const SkillSet *set = &space->skill_sets[number];
        const double cost = -space_worth(space, set->overtime_terms, prices, value_weight);
        const bool changed = find_skill_worth(packing, set, prices, value_weight);
        if (changed || number == first)
            fill_table(packing, set, longest);
        if (changed || cost != last_cost)
            find_stretches(packing, longest, cost);
        last_cost = cost;
        for (int at = 0; at < set->posting_count; at++) {
            const int posting = set->postings[at];
            packing->profit[posting] =
                pack(packing, posting, longest, cost) +
                space_worth(space, space->postings[posting].terms, prices, value_weight);
        }
    }
}

bool packing_update(Packing *packing, const double *prices, double value_weight, Job *job) {
    const int sets_between_looks = 64;
    find_pool_worth(packing, prices, value_weight);
    for (int set = 0; set < packing->space->skill_set_count; set++) {
        if (set % sets_between_looks == 0 && job_should_stop(job))
            return false;
        if (packing->space->skill_sets[set].family == set)
            pack_family(packing, set, prices, value_weight);
    }
    return true;
}
