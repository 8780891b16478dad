/* The order of the steps, and the threads. See docs/echo-method.md. */
#include "echo/methods.h"

#include "base/number.h"
#include "echo/auto/dual.h"
#include "echo/auto/round.h"

#include <math.h>

const Field echo_solve_options[] = {
    {"keep_close", FIELD_FLAG, .fallback = "no",
     .help = "Move few people: a cell of the working plan changes only for a clear gain."},
    {"week", FIELD_DATE, .optional = true, .empty_means = "the usual week",
     .help = "Plan the week of this date, with its leave, closures and extra lists, as a draft."},
    {"weeks", FIELD_INTEGER, .min = 1, .max = 260, .fallback = "1",
     .help = "With --week: how many weeks in a row. The time is for all of them."},
    {0},
};

/* A step's length: so many moves for each slot, but no more than a part of what is left. The parts
 * only matter when time is short or the network large. */
typedef struct {
    double moves_a_slot, part;
} Budget;

/* Just enough for a plan to show at once. */
static const Budget OPENING = {200, 0.2};
/* One short round of each kind, so that the prices are sharpened against a good plan. */
static const Budget FIRST_AUCTION = {3000, 0.4}, FIRST_ANNEAL = {2000, 0.2};
/* A try without prices, after a round that gained nothing. */
static const Budget BRIEF_BUILD = {500, 0.1};
static const Budget REFINING_AT_THE_BOUND = {8000, 0.1};
/* Ties are settled roughly for a plan that may yet be beaten, and well for the one that stays. */
static const Budget ROUGH_TIES = {200, 0.1}, THOROUGH_TIES = {10000, 0.3}, LAST_TIES = {20000, 0.8};

/* Exploring rounds start at so many moves a slot and grow by a factor, up to a length. */
static const double FIRST_ROUND = 4000, ROUND_GROWTH = 2, LONGEST_ROUND = 200000;
static const double LONGEST_REFINING = 30000;
/* A round is not begun with less than this share of the time that the one before took. */
static const double SHORTEST_ROUND = 0.5;
/* The kind of round that is behind gets a turn after so many failures of the other. */
enum { FAILURES_BEFORE_A_CHANGE = 3 };
/* Where the best plan lies further than this under the bound, in percent, whole echoes and shifts
 * matter more than the prices can tell, and annealing without them gets as much time. */
static const double MISLEADING_GAP = 0.5;
/* A first short annealing ends about this far under the bound, and is spared if the auction did
 * better. */
static const double FAILED_AUCTION_GAP = 1;
/* Unless the prices were just too rough: they are sharpened while the bound falls by this much. */
static const double WORTHWHILE_FALL = 0.05;
/* The shares of the budget that are kept for refining, and within that for settling ties. */
static const double REFINING_RESERVE = 0.13, TIES_RESERVE = 0.04;

/* Seconds without a gain after which a search that runs until done ends. */
static const double PATIENCE = 0.7, CLOSING_TIES_PART = 0.2;

/* Subgradient steps: before the first rounds, and when the prices are sharpened. */
enum { FIRST_PRICE_STEPS = 400, BLENDED_STEPS = 4000, WHOLE_STEPS = 2000, DISPROOF_STEPS = 1000 };
enum { FEWEST_PRICE_STEPS = 50 }; /* however few iterations are asked for */
/* The shares of the time that those two may take. */
static const double FIRST_PRICES_SHARE = 1.0 / 8, SHARPENING_SHARE = 1.0 / 10;

/* Trading value for liking gets this share of the budget, and a first short round this much of
 * that, so that a traded plan shows early. */
static const double TRADING_SHARE = 0.5, FIRST_TRADE_SHARE = 0.2;
/* A point of liking in average echoes: too little to cost value, or enough to start a trade. */
static const double TIE_POINT = 1e-4, TRADE_POINT = 0.1;

typedef struct {
    Arena arena;
    EchoAnnealer *annealer;
    Prices *prices;
} SolverThread;

typedef struct {
    Job *job;
    const SearchSpace *space;
    const EchoPlan *anchor; /* the plan to keep close to, or NULL */
    SoftGoals goals;
    double value_share; /* of the budget; the rest goes to trading value for liking */
    SolverThread *workers;
    const EchoAnnealer *leader; /* who has the most valuable plan, once trading begins */
} EchoSolver;

/* What remains of the first `share` of a worker's budget. */
static Effort effort_left(const EchoSolver *solver, const EchoAnnealer *annealer, double share) {
    const JobSettings *settings = job_settings(solver->job);
    if (settings->iterations > 0)
        return (Effort){share * MOVES_AN_ITERATION * (double)settings->iterations -
                            annealer->moves_done,
                        INFINITY};
    return (Effort){INFINITY, job_seconds_left(solver->job) - (1 - share) * settings->seconds};
}

static Effort effort_for(const EchoSolver *solver, const EchoAnnealer *annealer, Budget budget) {
    const Effort left = effort_left(solver, annealer, solver->value_share);
    return (Effort){fmin(budget.moves_a_slot * solver->space->lead_count, budget.part * left.moves),
                    budget.part * left.seconds};
}

static int steps_for(const EchoSolver *solver, int steps) {
    const long iterations = job_settings(solver->job)->iterations;
    return iterations > 0 && iterations < steps ? int_max((int)iterations, FEWEST_PRICE_STEPS)
                                                : steps;
}

static double traded_value(const EchoSolver *solver, double value) {
    return value - solver->space->problem->preference_trade * fabs(value);
}

/* Ties are settled before a plan is offered, since one that meets the bound ends the job. */
static void offer(const EchoSolver *solver, int number) {
    const SolverThread *worker = &solver->workers[number];
    EchoAnnealer *annealer = worker->annealer;
    const double bound = dual_round_bound(solver->space->problem, worker->prices->bound);
    const bool last = !echo_is_published(solver->space->problem) &&
                      annealer->best.score.objective >= bound - SCORE_TOLERANCE &&
                      !score_is_short(&annealer->best.score);
    round_break_ties(annealer, worker->prices,
                     effort_for(solver, annealer, last ? THOROUGH_TIES : ROUGH_TIES));
    Score score = annealer->best.score;
    score.charge += score.objective - traded_value(solver, score.objective);
    job_offer(solver->job, number, annealer->best.plan, &score);
    /* The prices of a published week also count moved patients, and so bound no value. */
    if (bound < INFINITY && !echo_is_published(solver->space->problem))
        job_offer_bound(solver->job, bound);
}

static void start_worker(const EchoSolver *solver, int number, const EchoPlan *start) {
    SolverThread *worker = &solver->workers[number];
    worker->prices = lagrangian_new_prices(solver->space, &worker->arena);
    worker->annealer = annealer_new(solver->space, &solver->goals, start,
                                    job_random(solver->job, number), solver->job, &worker->arena);
}

static bool close_plan_meets_bound(const EchoSolver *solver) {
    Job *job = solver->job;
    return solver->goals.anchor && job_settings(job)->iterations <= 0 && !job_should_stop(job) &&
           job_state(job, NULL).status == STATUS_OPTIMAL;
}

/* A plan at the bound that moves people does not end the job by itself, since one that moves fewer
 * would rank higher. Looks for such plans while brief rounds find any, and then ends the job. */
static void end_at_bound(const EchoSolver *solver, int number) {
    const SolverThread *worker = &solver->workers[number];
    EchoAnnealer *annealer = worker->annealer;
    while (close_plan_meets_bound(solver)) {
        const Score before = job_state(solver->job, annealer->latest.plan).score;
        annealer_adopt(annealer, annealer->latest.plan);
        round_refine(annealer, worker->prices, effort_for(solver, annealer, REFINING_AT_THE_BOUND));
        offer(solver, number);
        if (job_state(solver->job, NULL).score.charge >= before.charge)
            job_stop(solver->job);
    }
}

/* Returns whether the round found a better plan, by more than a tie. */
static bool play(const EchoSolver *solver, int number, EchoRound *round, Effort effort) {
    const SolverThread *worker = &solver->workers[number];
    const Score before = worker->annealer->best.score;
    round(worker->annealer, worker->prices, effort);
    Score after = worker->annealer->best.score;
    if (score_compare(&after, &before, true) > 0)
        offer(solver, number);
    end_at_bound(solver, number);
    after.upheaval = before.upheaval;
    after.liking = before.liking;
    return score_compare(&after, &before, true) > 0;
}

/* Every worker sharpens its prices a little, and the first goes on to the tightest bound. */
static void sharpen_prices(const EchoSolver *solver, int number) {
    const SearchSpace *space = solver->space;
    const SolverThread *worker = &solver->workers[number];
    if (echo_is_published(space->problem))
        return;
    const double seconds = job_seconds_left(solver->job) * solver->value_share * SHARPENING_SHARE;
    dual_find_prices(space, worker->prices, steps_for(solver, BLENDED_STEPS), seconds / 2,
                     solver->job);
    if (number == 0 && score_is_short(&worker->annealer->best.score) &&
        dual_disprove(space, worker->prices, steps_for(solver, DISPROOF_STEPS), seconds / 2,
                      solver->job))
        job_prove_impossible(solver->job);
    dual_tighten(space, worker->prices, steps_for(solver, WHOLE_STEPS),
                 number == 0 ? seconds : seconds / 3, solver->job);
    offer(solver, number);
    end_at_bound(solver, number);
}

/* What is left before the last `reserve` of the time for value. */
static Effort effort_before(const EchoSolver *solver, const EchoAnnealer *annealer,
                            double reserve) {
    return effort_left(solver, annealer, solver->value_share * (1 - reserve));
}

static bool is_spent(const EchoSolver *solver, Effort left) {
    return left.moves <= 0 || left.seconds <= 0 || job_should_stop(solver->job) ||
           job_has_settled(solver->job, PATIENCE);
}

/* The last touches to a search that has settled take no more than this part of its time. */
static Effort closing_effort(const EchoSolver *solver, Effort effort, double part) {
    if (job_has_settled(solver->job, PATIENCE))
        effort.seconds =
            fmin(effort.seconds, part * fmax(PATIENCE, job_state(solver->job, NULL).seconds));
    return effort;
}

/* Workers learn from each other only under a time limit, where results need not repeat. */
static bool shares_plans(const EchoSolver *solver) {
    return job_settings(solver->job)->iterations <= 0;
}

/* How far the best plan lies under the worker's bound, in percent. */
static double gap_to_bound(const EchoSolver *solver, const SolverThread *worker) {
    const Score best =
        shares_plans(solver) ? job_state(solver->job, NULL).score : worker->annealer->best.score;
    return score_gap_percent(best.objective, worker->prices->bound);
}

static bool prices_mislead(const EchoSolver *solver, const SolverThread *worker) {
    return gap_to_bound(solver, worker) > MISLEADING_GAP;
}

/* Only the best plan of all is worth refining. */
static void catch_up(const EchoSolver *solver, int number) {
    EchoAnnealer *annealer = solver->workers[number].annealer;
    if (!shares_plans(solver))
        return;
    const Score best = job_state(solver->job, annealer->latest.plan).score;
    if (score_compare(&best, &annealer->best.score, true) > 0)
        annealer_adopt(annealer, annealer->latest.plan);
}

/* So many moves a slot, if that leaves the reserve. */
static Effort exploring_effort(const EchoSolver *solver, int number, double moves_a_slot) {
    Effort effort = effort_before(solver, solver->workers[number].annealer, REFINING_RESERVE);
    effort.moves = fmin(effort.moves, moves_a_slot * solver->space->lead_count);
    effort.seconds = fmin(effort.seconds, job_round_seconds(solver->job, PATIENCE));
    return effort;
}

/* Rounds grow longer, so that there is a good plan early. Auctions suit most departments and
 * melting some, so the kind that last found a better plan gets most of the turns. */
static void explore(const EchoSolver *solver, int number) {
    const SolverThread *worker = &solver->workers[number];
    EchoRound *leading = round_auction, *other = round_recast;
    double moves_a_slot = FIRST_ROUND;
    double least_seconds = 0;
    bool bound_falls = number == 0;
    for (int failures = 0; !is_spent(solver, exploring_effort(solver, number, moves_a_slot));) {
        const Effort effort = exploring_effort(solver, number, moves_a_slot);
        if (effort_before(solver, worker->annealer, REFINING_RESERVE).seconds < least_seconds)
            break;
        const double began = clock_seconds();
        const bool others_turn =
            failures % (FAILURES_BEFORE_A_CHANGE + 1) == FAILURES_BEFORE_A_CHANGE;
        const bool improved = play(solver, number, others_turn ? other : leading, effort);
        least_seconds = SHORTEST_ROUND * (clock_seconds() - began);
        if (improved && others_turn)
            SWAP(EchoRound *, leading, other);
        if (job_has_settled(solver->job, PATIENCE))
            break;
        if (prices_mislead(solver, worker) && bound_falls) {
            const double before = worker->prices->bound;
            sharpen_prices(solver, number);
            bound_falls = score_gap_percent(worker->prices->bound, before) > WORTHWHILE_FALL;
        }
        if (prices_mislead(solver, worker)) {
            play(solver, number, round_restart, exploring_effort(solver, number, moves_a_slot));
            play(solver, number, round_build, exploring_effort(solver, number, moves_a_slot));
        } else if (!improved) {
            play(solver, number, round_build, effort_for(solver, worker->annealer, BRIEF_BUILD));
        }
        failures = improved ? 0 : failures + 1;
        moves_a_slot = fmin(LONGEST_ROUND, moves_a_slot * ROUND_GROWTH);
    }
}

static void seek_value(Job *job, int number, void *context) {
    const EchoSolver *solver = context;
    const EchoAnnealer *annealer = solver->workers[number].annealer;
    const bool fixed = solver->space->is_fixed;
    if (fixed || solver->goals.anchor)
        play(solver, number, round_refine, effort_for(solver, annealer, FIRST_ANNEAL));
    if (!fixed) {
        play(solver, number, round_auction, effort_for(solver, annealer, FIRST_AUCTION));
        if (score_is_short(&annealer->best.score) ||
            gap_to_bound(solver, &solver->workers[number]) > FAILED_AUCTION_GAP)
            play(solver, number, round_recast, effort_for(solver, annealer, FIRST_ANNEAL));
    }
    if (!job_should_stop(job))
        sharpen_prices(solver, number);
    if (!fixed)
        explore(solver, number);
    while (!is_spent(solver, effort_before(solver, annealer, TIES_RESERVE))) {
        catch_up(solver, number);
        Effort effort = effort_before(solver, annealer, TIES_RESERVE);
        effort.moves = fmin(effort.moves, LONGEST_REFINING * solver->space->lead_count);
        play(solver, number, round_refine, effort);
    }
    play(solver, number, round_break_ties,
         closing_effort(solver, effort_for(solver, annealer, LAST_TIES), CLOSING_TIES_PART));
}

static bool has_value_to_trade(const EchoSolver *solver, const EchoAnnealer *annealer,
                               double floor) {
    Score reached = annealer->best.score, needed = solver->leader->best.score;
    reached.charge = reached.upheaval = reached.liking = 0;
    needed.charge = needed.upheaval = needed.liking = 0;
    needed.objective = floor;
    return score_compare(&reached, &needed, true) >= 0;
}

/* Starts from the plan to keep close to, if that can be lifted to the floor. All traded plans rank
 * as if worth just over the floor, which leaves liking to decide. */
static void seek_liking(Job *job, int worker, void *context) {
    const EchoSolver *solver = context;
    const double floor = traded_value(solver, solver->leader->best.score.objective);
    const double point = solver->space->echo_value * TRADE_POINT;
    const SoftGoals goals = {solver->anchor, point / 2, point, .even_hours = true};
    const EchoAnnealer *before = solver->workers[worker].annealer;
    EchoAnnealer *annealer = annealer_new(solver->space, &goals, solver->anchor, before->random,
                                          job, &solver->workers[worker].arena);
    annealer->moves_done = before->moves_done;
    annealer->value_floor = floor;
    annealer_adopt(annealer, annealer->best.plan);
    EchoRound *const repairs[] = {round_mend, round_refine};
    for (int at = 0;
         solver->anchor && at < COUNT(repairs) && !has_value_to_trade(solver, annealer, floor);
         at++)
        repairs[at](annealer, solver->workers[worker].prices,
                    effort_part(effort_left(solver, annealer, 1), 0.15));
    if (!solver->anchor || !has_value_to_trade(solver, annealer, floor))
        annealer_adopt(annealer, solver->leader->best.plan);
    for (int rounds_left = 2; rounds_left > 0; rounds_left--) {
        const Effort left = closing_effort(solver, effort_left(solver, annealer, 1), 1);
        const double part = rounds_left > 1 ? FIRST_TRADE_SHARE : 1;
        round_trade(annealer, solver->workers[worker].prices, effort_part(left, part));
        Score score = annealer->best.score;
        score.charge = score.objective - floor - point / 1000;
        job_offer(job, worker, annealer->best.plan, &score);
    }
}

static void trade(EchoSolver *solver) {
    solver->leader = solver->workers[0].annealer;
    for (int at = 1; at < job_settings(solver->job)->threads; at++)
        if (score_compare(&solver->workers[at].annealer->best.score, &solver->leader->best.score,
                          true) > 0)
            solver->leader = solver->workers[at].annealer;
    job_run_workers(solver->job, seek_liking, solver);
}

/* A dated week starts from its baseline, unless an earlier draft is better. */
static void consider_draft(const EchoSolver *solver, EchoAnnealer *annealer) {
    const EchoPlan *draft = job_plan_to_beat(solver->job);
    if (!solver->space->problem->week || !draft)
        return;
    SWAP(ScoredPlan, annealer->best, annealer->latest);
    annealer_adopt(annealer, draft);
    if (score_compare(&annealer->latest.score, &annealer->best.score, true) >= 0)
        SWAP(ScoredPlan, annealer->best, annealer->latest);
}

static void run(EchoSolver *solver) {
    Job *job = solver->job;
    const SolverThread *first = &solver->workers[0];
    start_worker(solver, 0, solver->anchor);
    EchoRound *opening = solver->anchor ? round_mend : round_build;
    opening(first->annealer, first->prices, effort_for(solver, first->annealer, OPENING));
    consider_draft(solver, first->annealer);
    offer(solver, 0);
    dual_find_prices(solver->space, first->prices, steps_for(solver, FIRST_PRICE_STEPS),
                     job_seconds_left(job) * FIRST_PRICES_SHARE, job);
    offer(solver, 0);
    for (int number = 1; number < job_settings(job)->threads; number++) {
        if (job_should_stop(job))
            return;
        start_worker(solver, number, first->annealer->best.plan);
        lagrangian_copy_prices(solver->space, solver->workers[number].prices, first->prices);
    }
    job_run_workers(job, seek_value, solver);
    if (solver->value_share < 1 && !job_should_stop(job))
        trade(solver);
}

void echo_solve_auto(Job *job, const void *problem) {
    const JobSettings *settings = job_settings(job);
    Arena arena = {0};
    const SearchSpace *space = space_new(problem, NULL, job, &arena);
    if (space) {
        const bool trades = space->problem->preference_trade > 0 && !space->is_fixed;
        EchoSolver solver = {
            .job = job,
            .space = space,
            .anchor = record_flag(settings->options, "keep_close") ? settings->start : NULL,
            .goals.liking = TIE_POINT * space->echo_value,
            .value_share = trades ? 1 - TRADING_SHARE : 1,
            .workers = NEW(&arena, SolverThread, settings->threads)};
        if (space->problem->week)
            solver.anchor = space->problem->week->baseline;
        if (solver.anchor && !trades) {
            solver.goals.anchor = solver.anchor;
            solver.goals.change_cost = space->problem->change_cost;
        }
        if (space->impossible)
            job_prove_impossible(job);
        run(&solver);
        for (int worker = 0; worker < settings->threads; worker++)
            arena_free(&solver.workers[worker].arena);
    }
    arena_free(&arena);
}
