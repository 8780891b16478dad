/* The order of the steps, and the threads. See docs/clinics.md. */
#include "clinics/methods.h"

#include "base/number.h"
#include "clinics/auto/search.h"
#include "clinics/auto/sketch.h"
#include "clinics/exact/milp.h"
#include "clinics/planner.h"

#include <math.h>

/* Shares of the budget. */
static const double OPENING_SHARE = 0.3, PRICING_SHARE = 0.3, PROOF_SHARE = 0.05;
/* The bound is tightened once a few rounds have found a good roster, in this share of what is left.
 */
static const double TIGHTENING_SHARE = 0.6;
enum { ROUNDS_BEFORE_TIGHTENING = 3 };
/* When a week that is still short turns to its cost: early if it is proven impossible. */
static const double SETTLE_EARLY = 0.25, SETTLE_LATE = 0.7;
/* Seconds without a gain after which a search that runs until done ends. */
static const double PATIENCE = 2;
/* lp_solve proves small weeks within these cells and nodes. */
enum { PROOF_CELLS = 80, PROOF_NODES = 2000 };
/* As SHORTEST_ROUND. Rounds start short, so that a good roster comes early. */
enum { LONGEST_ROUND = 48 };

/* The same week, asking for no more patients and meetings than the plan achieves. */
static ClinicProblem *settle_for(const ClinicProblem *problem, const ClinicPlan *plan,
                                 Arena *arena) {
    const ClinicTotals totals = clinics_totals(problem, plan, arena);
    ClinicProblem *less = NEW(arena, ClinicProblem, 1);
    *less = *problem;
    less->clinics = NEW(arena, Clinic, problem->clinic_count);
    less->clusters = NEW(arena, Cluster, problem->cluster_count);
    for (int at = 0; at < problem->clinic_count; at++) {
        less->clinics[at] = problem->clinics[at];
        less->clinics[at].patients =
            int_min(less->clinics[at].patients, totals.clinics[at].patients);
    }
    for (int at = 0; at < problem->cluster_count; at++) {
        less->clusters[at] = problem->clusters[at];
        less->clusters[at].meetings =
            int_min(less->clusters[at].meetings, shift_set_count(totals.meetings[at]));
    }
    return less;
}

/* Anneals from the start, and cools faster than planned where the budget would not last: the
 * round ends when this share of it is used. */
static void run_round(ClinicSearch *search, Cooling cooling, double budget) {
    Annealer *annealer = &search->annealer;
    const double began = job_progress(search->job, search->steps);
    anneal_begin(annealer, search->start, &search->frame, cooling);
    for (long step = 1; step <= cooling.steps; step++) {
        const double used = job_progress(search->job, search->steps++);
        if (used >= budget)
            break;
        anneal_step(annealer,
                    fmax((double)step / (double)cooling.steps, (used - began) / (budget - began)));
    }
    if (annealer->found)
        search_consider(search, annealer->best);
}

static void nudge(int *edge, Random *random) {
    *edge = int_max(0, *edge + random_between(random, -1, 1));
}

/* Moves a few edges of the frame, so that a round can find another shape of roster. */
static void shake_frame(ClinicSearch *search) {
    Random *random = &search->annealer.random;
    Frame *frame = &search->frame;
    if (random_chance(random, 0.5))
        nudge(&frame->tokens, random);
    do {
        ShiftRange *range = &frame->ranges[random_below(random, search->problem->clinic_count)];
        nudge(&range->fewest, random);
        nudge(&range->most, random);
        range->fewest = int_min(range->fewest, range->most);
    } while (random_chance(random, 0.5));
}

/* A week to aim at, and its prices if it has any. */
typedef struct {
    const ClinicProblem *targets;
    ClinicPrices relaxed;
} Aim;

typedef struct {
    double sketched;              /* the share of rounds that start from a sketch */
    double keeping;               /* and of those, the share that keep its workloads */
    double least_heat, most_heat; /* for a sketch */
    int length_divisor;           /* rounds last from this part of the longest on */
} RoundStyle;

/* Short and varied rounds find a roster that keeps the rules; long and cool ones find the best. */
static const RoundStyle WHILE_SHORT = {0.75, 0.85, 0.2, 0.35, 4};
static const RoundStyle ONCE_VALID = {0.92, 0.95, 0.15, 0.3, 2};

/* To keep the rules, a small week without slack needs many sketches, and a large one long rounds.
 * So while a week is short, only one round in three grows. */
static int longest_round(bool is_short, int round) {
    const int cycle = 3, most_doublings = 8;
    int doublings = round;
    if (is_short)
        doublings = round % cycle == 1 ? 1 + round / cycle : 0;
    return int_min(4 * SHORTEST_ROUND << int_min(doublings, most_doublings), LONGEST_ROUND);
}

/* Most rounds place the workloads of a fresh sketch; the others reheat the best roster. */
static void play_round(ClinicSearch *search, const Aim *aim, int round) {
    const ClinicProblem *problem = search->problem;
    Random *random = &search->annealer.random;
    const RoundStyle style = search_is_short(search) ? WHILE_SHORT : ONCE_VALID;
    const int longest = longest_round(aim->targets == problem && search_is_short(search), round);
    const int length = random_between(random, longest / style.length_divisor, longest);
    Cooling cooling = {.steps = search_round_steps(problem, length)};
    if (random_chance(random, style.sketched) &&
        sketch_roster(search->job, aim->targets, &aim->relaxed, random, search->start)) {
        search_frame_start(search, aim->targets);
        cooling.heat = random_uniform(random, style.least_heat, style.most_heat);
        cooling.keep_workloads = random_chance(random, style.keeping);
    } else {
        clinics_copy_plan(problem, search->start, search->best);
        search_frame_start(search, aim->targets);
        cooling.heat = 0.1 * pow(10, random_unit(random));
        cooling.keep_workloads = !search_is_short(search) && random_chance(random, 0.4);
        if (!cooling.keep_workloads)
            shake_frame(search);
    }
    /* So hot that costs no longer hold the search back from the rules. */
    if (aim->targets == problem && search_is_short(search) && random_chance(random, 0.5))
        cooling.heat = 3;
    run_round(search, cooling, 1);
}

/* What every worker starts from. */
typedef struct {
    const ClinicSearch *opening;
    Aim whole;
    bool impossible;
} Briefing;

/* From then on its sketches follow the new prices. */
static void tighten_bound(ClinicSearch *search, Aim *aim) {
    Job *job = search->job;
    const double seconds =
        fmin(job_seconds_left(job) * TIGHTENING_SHARE, job_round_seconds(job, PATIENCE));
    aim->relaxed = relaxation_tighten(job, search->problem, &aim->relaxed,
                                      search->best_score.objective, seconds, &search->arena);
}

/* In a week that stays short, two rounds of three settle for what has been achieved and lower its
 * cost, and the third tries to achieve more. */
static void work(Job *job, int worker, void *context) {
    const Briefing *briefing = context;
    const ClinicProblem *problem = briefing->opening->problem;
    ClinicSearch *search = search_begin(job, problem, job_random(job, worker + 1));
    search_consider(search, briefing->opening->best);
    search->steps = briefing->opening->steps;
    Aim whole = briefing->whole, settled = {0};
    bool may_tighten = worker == 0 && isfinite(whole.relaxed.bound) && !briefing->impossible;
    Score settled_at = SCORE_WORST;
    for (int round = 0; job_progress(job, search->steps) < 1 && !job_has_settled(job, PATIENCE);
         round++) {
        const bool settling =
            search->found && search_is_short(search) && round % 3 > 0 &&
            job_progress(job, search->steps) > (briefing->impossible ? SETTLE_EARLY : SETTLE_LATE);
        if (settling && score_compare_shortfalls(&search->best_score, &settled_at) > 0) {
            settled_at = search->best_score;
            settled.targets = settle_for(problem, search->best, &search->arena);
            settled.relaxed =
                relaxation_find_prices(job, settled.targets, PRICING_SHARE, &search->arena);
        }
        play_round(search, settling ? &settled : &whole, round);
        if (search->found)
            job_offer(job, worker, search->best, &search->best_score);
        if (may_tighten && round >= ROUNDS_BEFORE_TIGHTENING && !search_is_short(search)) {
            tighten_bound(search, &whole);
            may_tighten = false;
        }
    }
    search_end(search);
}

static void price_week(Job *job, Briefing *briefing, Arena *arena) {
    const ClinicProblem *problem = briefing->whole.targets;
    double bound = INFINITY;
    if (!planner_rules_out(&clinics_planner, problem)) {
        briefing->whole.relaxed = relaxation_find_prices(job, problem, PRICING_SHARE, arena);
        bound = briefing->whole.relaxed.bound;
    }

    briefing->impossible = bound == INFINITY;
    if (briefing->impossible)
        job_prove_impossible(job);
    else if (isfinite(bound))
        job_offer_bound(job, bound);
}

static bool prove_small_week(Job *job, const ClinicProblem *problem) {
    const LpSettings limits = {job, PROOF_SHARE * job_seconds_left(job), PROOF_NODES};
    return problem->physician_count * problem->shift_count <= PROOF_CELLS &&
           !job_should_stop(job) && milp_offer(job, problem, limits);
}

void clinics_solve_auto(Job *job, const void *problem) {
    if (job_plan_to_beat(job))
        job_offer_checked(job, 0, job_plan_to_beat(job));
    ClinicSearch *opening = search_begin(job, problem, job_random(job, 0));
    run_round(opening, search_prepare_opening(opening), OPENING_SHARE);
    if (opening->found)
        job_offer(job, 0, opening->best, &opening->best_score);
    Briefing briefing = {opening, {problem}};
    if (!job_should_stop(job))
        price_week(job, &briefing, &opening->arena);
    if (!prove_small_week(job, problem))
        job_run_workers(job, work, &briefing);
    search_end(opening);
}
