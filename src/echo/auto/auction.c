/* With surcharge r, and h others holding a post whose price is p, taking it costs what it adds to
 * the augmented Lagrangian, max(0, p + r * (holders - 1))^2 / (2 r). After each sweep,
 *
 *     p = max(0, p + PRICE_STEP * r * (holders - 1)). */
#include "echo/auto/auction.h"

#include "solve/anneal.h"

/* In average echoes. At first people share posts freely and find their best weeks; by the end few
 * gains make up for sharing one. */
static const double FIRST_SURCHARGE = 0.06, LAST_SURCHARGE = 1.5;
/* The textbook has 1, at which people chase each other from post to post. */
static const double PRICE_STEP = 0.1;
/* For the prices of constraints, which start nearly right but must follow the roster as it sets. */
static const double CONSTRAINT_STEP = 0.015;
/* An auction with no post contested ends, unless it is this early and the prices still move. */
static const double EARLIEST_END = 0.2;
/* For each specialist, at most. */
enum { PLAY_OFF_TURNS = 20 };
/* A sweep takes about as long as an annealing move for each posting, and so many more. */
enum { SWEEP_OVERHEAD = 200 };

typedef struct {
    Lagrangian relaxation;
    const AuctionTerms *terms;
    double surcharge;
    int *holders; /* by post: how many have it in their week */
    int *order;   /* of the specialists */
} Auction;

static void hold(Auction *auction, int specialist, int change) {
    const SearchSpace *space = auction->relaxation.space;
    const int *week = lagrangian_week(&auction->relaxation, specialist);
    for (int shift = 0; shift < space->problem->shift_count; shift++)
        if (week[shift] != NONE)
            auction->holders[space->postings[week[shift]].post] += change;
}

/* A little under the price for a free post, and over it for one that is held. */
static double post_cost(const Auction *auction, int post) {
    const double surcharge = auction->surcharge;
    const double top = auction->relaxation.prices->posts[post] + surcharge * auction->holders[post];
    return top >= surcharge ? top - surcharge / 2 : top * top / surcharge / 2;
}

static void take_turn(Auction *auction, int specialist) {
    Lagrangian *relaxation = &auction->relaxation;
    const SearchSpace *space = relaxation->space;
    const Person *person = &space->people[specialist];
    hold(auction, specialist, -1);
    for (int number = person->pins.first;
         number < person->first_posting[space->problem->shift_count]; number++) {
        const Posting *posting = &space->postings[number];
        relaxation->gains[number] = relaxation->packing->profit[number] +
                                    search_goal_gain(space, auction->terms->goals, posting) -
                                    post_cost(auction, posting->post);
    }
    weeks_blend(relaxation->finder, specialist, relaxation->gains,
                lagrangian_minute_price(relaxation, specialist));
    int *week = lagrangian_week(relaxation, specialist);
    lagrangian_count(relaxation, specialist, weeks_make_whole(relaxation->finder, week, true));
    hold(auction, specialist, 1);
}

static bool sweep(Auction *auction) {
    Job *job = auction->terms->job;
    const SearchSpace *space = auction->relaxation.space;
    if (!lagrangian_begin_step(&auction->relaxation, job))
        return false;
    random_shuffle(auction->terms->random, auction->order, space->staff_count);
    for (int at = 0; at < space->staff_count; at++) {
        if (job_should_stop(job))
            return false;
        take_turn(auction, space->staff[auction->order[at]]);
    }
    return true;
}

/* Returns how many posts are taken more than once. */
static int move_post_prices(Auction *auction) {
    double *prices = auction->relaxation.prices->posts;
    int contested = 0;
    for (int post = 0; post < auction->relaxation.space->post_count; post++) {
        const int excess = auction->holders[post] - 1;
        prices[post] = fmax(0, prices[post] + PRICE_STEP * auction->surcharge * excess);
        contested += excess > 0;
    }
    return contested;
}

static bool shares_a_post(const Auction *auction, int specialist) {
    const SearchSpace *space = auction->relaxation.space;
    const int *week = lagrangian_week(&auction->relaxation, specialist);
    for (int shift = 0; shift < space->problem->shift_count; shift++)
        if (week[shift] != NONE && auction->holders[space->postings[week[shift]].post] > 1)
            return true;
    return false;
}

/* The last few conflicts pass from person to person until they reach a free post. Whoever is still
 * in one at the end loses a whole shift, so they play on alone, which takes little time. */
static void play_off(Auction *auction) {
    const SearchSpace *space = auction->relaxation.space;
    int turns = PLAY_OFF_TURNS * space->staff_count;
    while (turns > 0 && move_post_prices(auction) > 0 && !job_should_stop(auction->terms->job)) {
        random_shuffle(auction->terms->random, auction->order, space->staff_count);
        for (int at = 0; at < space->staff_count; at++) {
            if (shares_a_post(auction, space->staff[auction->order[at]])) {
                take_turn(auction, space->staff[auction->order[at]]);
                turns--;
            }
        }
    }
}

/* The counts can be mended afterwards, but a minimum on the roster alone cannot. */
static bool roster_meets_minimums(const Lagrangian *relaxation) {
    for (int at = 0; at < relaxation->space->constraint_count; at++) {
        const Constraint *constraint = &relaxation->space->constraints[at];
        if (!constraint->is_hours && echo_counts_only_shifts(constraint->limit) &&
            relaxation->amounts[at] < constraint->minimum - SCORE_TOLERANCE)
            return false;
    }
    return true;
}

/* How much a group wants one more echo. */
typedef enum { IS_FULL, HAS_ROOM, IS_SHORT_THIS_WEEK, IS_SHORT_THIS_DAY } Appetite;

static Appetite need_of(const SearchSpace *space, EchoTerms terms, const int *served) {
    Appetite need = terms.count > 0 ? HAS_ROOM : IS_FULL;
    for (int at = 0; at < terms.count; at++) {
        const int number = terms.items[at].limit;
        if (served[number] >= space->constraints[number].high)
            return IS_FULL;
        if (served[number] < space->constraints[number].low)
            need = at == 0 ? IS_SHORT_THIS_WEEK : IS_SHORT_THIS_DAY;
    }
    return need;
}

static void write_echo(const SearchSpace *space, int slot, const Pool *pool, int *served,
                       EchoPlan *plan) {
    const Appetite inside = need_of(space, pool->terms[INPATIENTS], served);
    const Appetite outside = need_of(space, pool->terms[OUTPATIENTS], served);
    if (inside == IS_FULL && outside == IS_FULL)
        return;
    const PatientGroup group = inside >= outside ? INPATIENTS : OUTPATIENTS;
    for (int at = 0; at < pool->terms[group].count; at++)
        served[pool->terms[group].items[at].limit]++;
    ++*echo_count(space->problem, plan, slot, pool->type, group);
}

static void write_posting(const Lagrangian *relaxation, int number, int *served, EchoPlan *plan) {
    const SearchSpace *space = relaxation->space;
    if (number == NONE)
        return;
    const Posting *posting = &space->postings[number];
    const Post *post = &space->posts[posting->post];
    const SkillSet *set = space_skills(space, number);
    int *holder = echo_holder(space->problem, plan, post->slot, post->role);
    if (*holder != NONE)
        return;
    *holder = posting->specialist;
    for (int at = 0; at < set->skill_count; at++)
        for (int left = relaxation->packing->counts[posting->first_count + at]; left > 0; left--)
            write_echo(space, post->slot, &space->pools[set->skills[at].pool], served, plan);
}

static void write_plan(const Lagrangian *relaxation, EchoPlan *plan, Arena *scratch) {
    const SearchSpace *space = relaxation->space;
    int *served = NEW(scratch, int, space->constraint_count);
    echo_clear_plan(space->problem, plan);
    for (int at = 0; at < space->staff_count; at++) {
        const int specialist = space->staff[at];
        const Span pins = space->people[specialist].pins;
        for (int pin = pins.first; pin < pins.end; pin++)
            write_posting(relaxation, pin, served, plan);
        for (int shift = 0; shift < space->problem->shift_count; shift++)
            write_posting(relaxation, lagrangian_week(relaxation, specialist)[shift], served, plan);
    }
}

double auction_run(const SearchSpace *space, const AuctionTerms *terms, Prices *prices,
                   EchoPlan *plan) {
    Arena scratch = {0};
    Auction auction = {lagrangian_new(space, prices, &scratch), terms,
                       .holders = NEW(&scratch, int, space->post_count),
                       .order = index_new_sequence(&scratch, space->staff_count)};
    auction.relaxation.step_size = CONSTRAINT_STEP;
    const double began = clock_seconds();
    double moves = 0;
    for (double progress = 0; progress < 1;) {
        auction.surcharge =
            terms->worth * anneal_between(FIRST_SURCHARGE, LAST_SURCHARGE, progress);
        if (!sweep(&auction))
            break;
        lagrangian_move_constraint_prices(&auction.relaxation);
        moves += space->posting_count + SWEEP_OVERHEAD;
        progress = effort_used(terms->effort, moves, began);
        const int contested = move_post_prices(&auction);
        if (contested == 0 && progress > EARLIEST_END && roster_meets_minimums(&auction.relaxation))
            break;
    }
    play_off(&auction);
    write_plan(&auction.relaxation, plan, &scratch);
    lagrangian_copy_prices(space, prices, auction.relaxation.prices);
    arena_free(&scratch);
    return moves;
}
