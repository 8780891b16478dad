/* Simulated annealing on an augmented Lagrangian. While constraints are soft, being outside a range
 * by d costs price * d + stiffness * d * d / 2 + fine * d. After each batch of moves,
 *
 *     price += DRIFT * (the cost's slope where the plan stands - price)
 *     fine  *= 1 + rise if the sum is outside its range, and FINE_DECAY if it is not,
 *
 * so a constraint that is often broken hardens until it holds. A round is a series of phases. */
#include "echo/auto/round.h"

#include "base/number.h"
#include "solve/anneal.h"

/* Faster, and the prices chase the noise of single moves. */
static const double DRIFT = 0.002, FINE_DECAY = 0.99;
/* A batch has so many moves a post, which is about what the bookkeeping between batches costs. */
enum { BATCH_MOVES_A_POST = 4, LEAST_BATCH = 16, LARGEST_BATCH = 20000 };
/* Packing every posting anew costs about a move each, and so is done only after many more. */
static const double MOVES_A_POSTING_BETWEEN_PRICINGS = 30, LEAST_MOVES_BETWEEN_PRICINGS = 20000;

/* A stretch of annealing. Each pair is a figure at its start and at its end, counted in the worth
 * of an average echo. Without a fine, the constraints are strict. */
typedef struct {
    double heat[2];
    MoveShares shares;
    double echoes[2];  /* the stiffness of constraints on echoes */
    double minutes[2]; /* that of constraints on minutes */
    double fine[2];    /* for each echo outside a range */
    double hour_fine;  /* how many times that, for each minute of regular hours */
    double rise; /* by the end, of a constraint's own fine with each batch that ends outside */
    bool until_valid;
    bool steady; /* changes of lab within a day count */
} AnnealPhase;

/* Hot and slack: people move freely, and even hours may be broken by a shift. */
static const AnnealPhase MELT = {
    .heat = {0.15, 0.04},
    .shares = {70, 3},
    .echoes = {0.002, 0.02},
    .minutes = {3e-5, 2e-3},
    .fine = {0.003, 0.05},
    .hour_fine = 0.3,
    .rise = 0.01,
};
/* The hours harden, which fixes the roster. */
static const AnnealPhase COOL = {
    .heat = {0.04, 0.02},
    .shares = {70, 3},
    .echoes = {0.02, 0.05},
    .minutes = {2e-3, 0.03},
    .fine = {0.05, 0.3},
    .hour_fine = 1,
    .rise = 0.05,
};
/* With the hours as good as strict, the counts are fitted to the demand. */
static const AnnealPhase FIT = {
    .heat = {0.06, 0.02},
    .shares = {10, 3},
    .echoes = {0.01, 0.1},
    .minutes = {0.02, 0.3},
    .fine = {0.03, 0.3},
    .hour_fine = 1000,
    .rise = 0.03,
};
/* Fines rise fast, and the heat a little, until the last broken constraint gives way. */
static const AnnealPhase SETTLE = {
    .heat = {0.02, 0.05},
    .shares = {25, 50},
    .echoes = {0.1, 0.3},
    .minutes = {0.3, 1},
    .fine = {0.3, 1},
    .hour_fine = 1000,
    .rise = 0.15,
    .until_valid = true,
};
/* Collects the last small gains of a valid plan. */
static const AnnealPhase POLISH = {.heat = {0.03, 0.003}, .shares = {40, 30}};
/* Hot enough to trade whole echoes, and never screened, so that it needs no prices. */
static const AnnealPhase BUILD = {.heat = {0.6, 0.01}, .shares = {50, 100}};
/* Hot enough to give up a whole list with its team. */
static const AnnealPhase RESTART = {.heat = {2, 0.05}, .shares = {60, 100}};
/* So cold that it is a descent. */
static const AnnealPhase MEND = {.heat = {0.003, 0.001}, .shares = {40, 50}};
/* Its heat is in points of liking, far below the value of any echo. */
static const AnnealPhase BREAK_TIES = {.heat = {0.6, 0.003}, .shares = {70, 50}, .steady = true};
/* Liking is weighed against value here, so the heat is again in echoes. */
static const AnnealPhase TRADE = {.heat = {0.3, 0.01}, .shares = {70, 20}};

/* How a round divides its effort. Most goes to finding the roster; hardening gets the rest, less a
 * little, since it may overrun. */
static const double MELT_SHARE = 0.55, COOL_SHARE = 0.15, AUCTION_SHARE = 0.7, HARDEN_SHARE = 0.27;
static const double REFINE_SHARE = 0.9;
/* The same within hardening. SETTLE mostly ends early, so it is allowed more time than moves. */
static const double FIT_SHARE = 0.7, SETTLE_SHARE = 0.2, SETTLE_TIME = 0.4, POLISH_SHARE = 0.1;
/* Fines need time to rise, so a short round may settle for so many moves a slot, up to so many
 * times its own length. */
static const double SETTLE_MOVES_A_SLOT = 2000, SETTLE_OVERRUN = 3;
/* Several short starts find the right teams more often than one long one. */
enum { RESTARTS = 8 };
/* The weight of liking changes by this factor a batch, between these worths of an echo. A larger
 * step overshoots the floor of value. */
static const double LIKING_STEP = 1.02, LEAST_LIKING = 1e-4, MOST_LIKING = 30;

static bool is_better(const EchoAnnealer *annealer, const Score *score, const Score *rival) {
    Score ranked[] = {*score, *rival};
    for (int at = 0; at < COUNT(ranked) && !isnan(annealer->value_floor); at++)
        ranked[at].objective = fmin(ranked[at].objective, annealer->value_floor);
    return score_compare(&ranked[0], &ranked[1], true) > 0;
}

/* Returns false if a limit is broken. While trading, moving people counts against the liking. */
static bool take_score(const EchoAnnealer *annealer, Score *score) {
    const bool valid = search_score(annealer->search, score);
    if (!isnan(annealer->value_floor)) {
        score->liking -= score->charge / annealer->search->goals.liking;
        score->charge = score->upheaval = 0;
    }
    return valid;
}

/* Returns whether the plan keeps every rule. */
static bool keep_if_better(EchoAnnealer *annealer) {
    Score score;
    if (!take_score(annealer, &score))
        return false;
    if (is_better(annealer, &score, &annealer->latest.score)) {
        annealer->latest.score = score;
        search_export(annealer->search, annealer->latest.plan);
    }
    return !score_is_short(&score);
}

static void load(EchoAnnealer *annealer, const EchoPlan *plan, ScoredPlan *kept) {
    search_load(annealer->search, plan);
    take_score(annealer, &kept->score);
    search_export(annealer->search, kept->plan);
}

void annealer_adopt(EchoAnnealer *annealer, const EchoPlan *plan) {
    load(annealer, plan, &annealer->best);
}

EchoAnnealer *annealer_new(const SearchSpace *space, const SoftGoals *goals, const EchoPlan *start,
                           Random random, Job *job, Arena *arena) {
    EchoAnnealer *annealer = NEW(arena, EchoAnnealer, 1);
    *annealer = (EchoAnnealer){.space = space,
                               .job = job,
                               .random = random,
                               .search = search_new(space, goals, arena),
                               .prices = lagrangian_new_prices(space, arena),
                               .value_floor = NAN,
                               .best.plan = echo_new_plan(space->problem, arena),
                               .latest.plan = echo_new_plan(space->problem, arena)};
    annealer->mover = mover_new(annealer->search, &annealer->random, arena);
    annealer_adopt(annealer, start ? start : annealer->best.plan);
    return annealer;
}

/* An average echo's value and price. Prices dwarf values where minimums are hard to meet. */
static double echo_worth(const EchoAnnealer *annealer) {
    const SearchSpace *space = annealer->space;
    double worth = 0, echoes = 0;
    for (int at = 0; at < space->constraint_count; at++) {
        const double amount = annealer->search->tallies[at].amount;
        if (space->constraints[at].limit->rule == &echo_rules[RULE_DEMAND]) {
            worth += amount * (space->constraints[at].value + annealer->prices->constraints[at]);
            echoes += amount;
        }
    }
    return fmax(space->echo_value, echoes > 0 ? worth / echoes : 0);
}

static double between(const double ends[2], double progress) {
    return anneal_between(ends[0], ends[1], progress);
}

static void soften_constraints(EchoAnnealer *annealer, const AnnealPhase *phase, double worth,
                               double progress) {
    const SearchSpace *space = annealer->space;
    const double for_echoes = worth * between(phase->echoes, progress);
    const double for_minutes = worth * between(phase->minutes, progress);
    const double least_fine = worth * between(phase->fine, progress);
    for (int at = 0; at < space->constraint_count; at++) {
        const Constraint *constraint = &space->constraints[at];
        const Tally *tally = &annealer->search->tallies[at];
        if (constraint->is_strict)
            continue;
        const double stiffness = constraint->limit->rule->in_minutes ? for_minutes : for_echoes;
        const double under = constraint->low - tally->amount;
        const double over = tally->amount - constraint->high;
        double *price = &annealer->prices->constraints[at];
        const double slope =
            fmax(0, *price + stiffness * under) + fmin(0, *price - stiffness * over);
        *price += DRIFT * (fmin(slope, constraint->ceiling) - *price);

        const bool outside = under > 0 || over > 0;
        double fine = tally->fine * (outside ? 1 + phase->rise * progress : FINE_DECAY);
        fine = fmax(fine, constraint->is_hours ? least_fine * phase->hour_fine : least_fine);
        search_soften(annealer->search, at, *price, stiffness, fmin(constraint->ceiling, fine));
    }
}

/* Liking is weighed more while there is value to spare, and less while there is not. */
static void steer_liking(EchoAnnealer *annealer) {
    const SearchSpace *space = annealer->space;
    SoftGoals *goals = &annealer->search->goals;
    double value = 0;
    for (int at = 0; at < space->constraint_count; at++)
        value += space->constraints[at].value * annealer->search->tallies[at].amount;
    const double factor = value > annealer->value_floor ? LIKING_STEP : 1 / LIKING_STEP;
    const double weight = goals->liking * factor / space->echo_value;
    if (weight > LEAST_LIKING && weight < MOST_LIKING) {
        goals->liking *= factor;
        goals->change_cost *= factor;
    }
}

/* Also reports the progress. The rounds share out an iteration limit themselves. */
static bool should_stop(const EchoAnnealer *annealer) {
    if (annealer->job)
        job_progress(annealer->job, (long)(annealer->moves_done / MOVES_AN_ITERATION));
    return job_should_stop(annealer->job);
}

static void anneal(EchoAnnealer *annealer, const AnnealPhase *phase, double worth, Effort effort) {
    const SearchSpace *space = annealer->space;
    const int batch = int_min(BATCH_MOVES_A_POST * space->post_count + LEAST_BATCH, LARGEST_BATCH);
    const double moves_between_prices =
        MOVES_A_POSTING_BETWEEN_PRICINGS * space->posting_count + LEAST_MOVES_BETWEEN_PRICINGS;
    const double began = clock_seconds();
    const bool soft = phase->fine[0] > 0;
    annealer->search->strict = !soft;
    annealer->search->steady = phase->steady;
    double done = 0, next_pricing = 0, progress = 0;
    while (progress < 1 && !should_stop(annealer)) {
        if (soft)
            soften_constraints(annealer, phase, worth, progress);
        if (done >= next_pricing) {
            if (!mover_follow_prices(annealer->mover, annealer->prices, annealer->job))
                return;
            next_pricing = soft ? done + moves_between_prices : INFINITY;
        }
        if (!isnan(annealer->value_floor))
            steer_liking(annealer);
        moves_run(annealer->mover, batch, worth * between(phase->heat, progress), phase->shares);
        done += batch;
        annealer->moves_done += batch;
        const bool valid = keep_if_better(annealer);
        progress = valid && phase->until_valid ? 1 : effort_used(effort, done, began);
    }
}

static void begin(EchoAnnealer *annealer, const Prices *prices) {
    load(annealer, annealer->best.plan, &annealer->latest);
    lagrangian_copy_prices(annealer->space, annealer->prices, prices);
}

/* Every round ends within strict limits, from the best plan that it has seen. */
static void finish(EchoAnnealer *annealer, const AnnealPhase *phase, double worth, Effort effort) {
    search_load(annealer->search, annealer->latest.plan);
    anneal(annealer, phase, worth, effort);
    if (is_better(annealer, &annealer->latest.score, &annealer->best.score))
        SWAP(ScoredPlan, annealer->best, annealer->latest);
}

/* Makes the limits hold, and forgets the plan that the round began with. */
static void harden(EchoAnnealer *annealer, double worth, Effort effort) {
    annealer->latest.score.shortfall[0] = INFINITY;
    anneal(annealer, &FIT, worth, effort_part(effort, FIT_SHARE));
    const double to_settle =
        fmin(SETTLE_MOVES_A_SLOT * annealer->space->lead_count, SETTLE_OVERRUN * effort.moves);
    anneal(annealer, &SETTLE, worth,
           (Effort){fmax(to_settle, SETTLE_SHARE * effort.moves), SETTLE_TIME * effort.seconds});
    if (annealer->latest.score.shortfall[0] == INFINITY) {
        search_export(annealer->search, annealer->latest.plan);
        load(annealer, annealer->latest.plan, &annealer->latest);
    }
    finish(annealer, &POLISH, annealer->space->echo_value, effort_part(effort, POLISH_SHARE));
}

void round_build(EchoAnnealer *annealer, const Prices *prices, Effort effort) {
    begin(annealer, prices);
    finish(annealer, &BUILD, annealer->space->echo_value, effort);
}

void round_restart(EchoAnnealer *annealer, const Prices *prices, Effort effort) {
    for (int done = 0; done < RESTARTS; done++) {
        lagrangian_copy_prices(annealer->space, annealer->prices, prices);
        echo_clear_plan(annealer->space->problem, annealer->latest.plan);
        load(annealer, annealer->latest.plan, &annealer->latest);
        finish(annealer, &RESTART, annealer->space->echo_value,
               effort_part(effort, 1.0 / RESTARTS));
    }
}

void round_mend(EchoAnnealer *annealer, const Prices *prices, Effort effort) {
    begin(annealer, prices);
    finish(annealer, &MEND, annealer->space->echo_value, effort);
}

void round_recast(EchoAnnealer *annealer, const Prices *prices, Effort effort) {
    begin(annealer, prices);
    const double worth = echo_worth(annealer);
    anneal(annealer, &MELT, worth, effort_part(effort, MELT_SHARE));
    anneal(annealer, &COOL, worth, effort_part(effort, COOL_SHARE));
    harden(annealer, worth, effort_part(effort, HARDEN_SHARE));
}

void round_refine(EchoAnnealer *annealer, const Prices *prices, Effort effort) {
    begin(annealer, prices);
    harden(annealer, echo_worth(annealer), effort_part(effort, REFINE_SHARE));
}

void round_auction(EchoAnnealer *annealer, const Prices *prices, Effort effort) {
    begin(annealer, prices);
    const AuctionTerms terms = {&annealer->search->goals, echo_worth(annealer),
                                effort_part(effort, AUCTION_SHARE), &annealer->random,
                                annealer->job};
    annealer->moves_done +=
        auction_run(annealer->space, &terms, annealer->prices, annealer->latest.plan);
    load(annealer, annealer->latest.plan, &annealer->latest);
    harden(annealer, terms.worth, effort_part(effort, HARDEN_SHARE));
}

void round_break_ties(EchoAnnealer *annealer, const Prices *prices, Effort effort) {
    begin(annealer, prices);
    finish(annealer, &BREAK_TIES, annealer->search->goals.liking, effort);
}

void round_trade(EchoAnnealer *annealer, const Prices *prices, Effort effort) {
    begin(annealer, prices);
    finish(annealer, &TRADE, annealer->space->echo_value, effort);
}
