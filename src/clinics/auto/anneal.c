#include "clinics/auto/anneal.h"

#include "clinics/auto/moves.h"
#include "clinics/auto/pricer.h"
#include "clinics/check.h"
#include "solve/anneal.h"

/* The share of the time for which each rule should be broken, early and late in a round. */
static const double FIRST_BROKEN_SHARE = 0.3, LAST_BROKEN_SHARE = 0.05;
/* Penalties that move slowly give the best rosters. They hurry late in a round that has not yet
 * met its targets. */
static const double PENALTY_PACE = 2.5, HURRY = 12;
enum { MOVES_PER_ADJUSTMENT = 200 };

/* The caps rank the rules where they cannot all be kept: limits, then patients, then meetings. */
Annealer anneal_new(const ClinicProblem *problem, Random random, Arena *arena) {
    const double unit = pricer_unit(problem);
    double lightest = unit, decisive = unit;
    for (int goal = 0; goal < GOAL_COUNT; goal++) {
        decisive += 5 * problem->weights[goal];
        if (problem->weights[goal] > 0)
            lightest = fmin(lightest, problem->weights[goal]);
    }
    return (Annealer){.roster = roster_new(problem, arena),
                      .random = random,
                      .unit = unit,
                      .lightest = lightest,
                      .caps = {[RULE_ROOMS] = 1e5 * decisive,
                               [RULE_CROWDED] = 1e5 * decisive,
                               [RULE_QUIET] = 1e5 * decisive,
                               [RULE_PATIENTS] = 4 * decisive,
                               [RULE_MEETINGS] = decisive},
                      .best = clinics_new_plan(problem, arena)};
}

bool anneal_is_satisfied(const Annealer *annealer) {
    return annealer->found && !score_is_short(&annealer->best_score);
}

static void note_if_best(Annealer *annealer) {
    const Roster *roster = annealer->roster;
    Score *best = &annealer->best_score;
    if (!roster_keeps_limits(roster) ||
        (annealer->found && roster->overruns[RULE_PATIENTS] > best->shortfall[SHORT_PATIENTS]))
        return;
    const Score score = {.shortfall = {[SHORT_PATIENTS] = roster->overruns[RULE_PATIENTS],
                                       [SHORT_MEETINGS] = roster_missed_meetings(roster)},
                         .objective = roster_true_cost(roster)};
    if (annealer->found && score_compare(&score, best, false) <= 0)
        return;
    *best = score;
    annealer->found = true;
    roster_store(roster, annealer->best);
}

void anneal_begin(Annealer *annealer, const ClinicPlan *start, const Frame *frame,
                  Cooling cooling) {
    Roster *roster = annealer->roster;
    for (int kind = 0; kind < RULE_KINDS; kind++)
        for (int at = 0; at < roster->rule_counts[kind]; at++)
            roster->rules[kind][at].penalty = annealer->unit * fmax(0.3, cooling.heat) *
                                              (kind == RULE_ROOMS || kind == RULE_MEETINGS ? 3 : 1);
    roster_load(roster, start, frame);
    annealer->cooling = cooling;
    annealer->found = false;
    note_if_best(annealer);
}

/* Steers each rule towards being broken for this share of the time. */
static void adjust_penalties(Annealer *annealer, double share, double rate) {
    Roster *roster = annealer->roster;
    const double least = annealer->unit / 100;
    for (int kind = 0; kind < RULE_KINDS; kind++) {
        for (int at = 0; at < roster->rule_counts[kind]; at++) {
            Rule *rule = &roster->rules[kind][at];
            if (rule->excess > 0 ? rule->penalty < annealer->caps[kind] : rule->penalty > least)
                rule->penalty *= 1 + rate * ((rule->excess > 0) - share);
        }
    }
    roster_sum_penalties(roster);
}

void anneal_step(Annealer *annealer, double progress) {
    Roster *roster = annealer->roster;
    const Cooling *cooling = &annealer->cooling;
    const double hottest = cooling->heat * annealer->unit;
    const double coldest =
        cooling->heat > 1 ? hottest : fmin(hottest / 3.5, annealer->lightest / 2);
    const double temperature = anneal_between(hottest, coldest, progress);
    const double share = anneal_between(FIRST_BROKEN_SHARE, LAST_BROKEN_SHARE, progress);
    const double hurry = anneal_is_satisfied(annealer) ? 1 : 1 + HURRY * pow(progress, 4);
    const double rate = fmin(0.2, hurry * PENALTY_PACE / (double)cooling->steps);
    for (int moves = 1; moves <= ANNEAL_STEP_MOVES; moves++) {
        ClinicMove move;
        if (moves_draw(roster, &annealer->random, cooling->keep_workloads, &move) &&
            roster_try_move(roster, &move, anneal_allowance(&annealer->random, temperature)))
            note_if_best(annealer);
        if (moves % MOVES_PER_ADJUSTMENT)
            continue;
        const int reach = 1 + roster->ceiling / 200;
        if (roster_try_ceiling(roster, random_between(&annealer->random, -reach, reach),
                               anneal_allowance(&annealer->random, temperature)))
            note_if_best(annealer);
        adjust_penalties(annealer, share, rate);
    }
}
