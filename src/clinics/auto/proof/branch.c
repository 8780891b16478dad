/* At each node a deflected subgradient method raises the bound. With g the cells that only the
 * physicians have chosen less those that only the shifts have, each step makes
 *
 *     slope  += BLENDING * (g - slope)
 *     prices += stride * (aim - bound) * slope / |slope|^2,
 *
 * where the aim lies just above the ceiling. Choices that the bound rules out are struck off, and
 * once it stalls the node is divided on one cell. */
#include "clinics/auto/proof/branch.h"

#include "clinics/auto/proof/split.h"
#include "clinics/plan.h"
#include "clinics/planner.h"

#include <math.h>

/* Up to the first, most proofs end within a second. Beyond the second, they gain little. */
static const double SMALL_SEATING = 8e4, LARGEST_SEATING = 2.5e5;
/* The stride of a node's first round of steps, and the factor from one round to the next. From 1 on
 * the prices swing about instead of settling. */
static const double FIRST_STRIDE = 0.2, STRIDE_DECAY = 0.92;
static const double BLENDING = 0.2;
/* In typical weights, above the ceiling. */
static const double OVERSHOOT = 0.15;
/* This share of the plain subgradient's squared length is added to the slope's, which can vanish.
 */
static const double DAMPING = 0.05;
/* A node has stalled when a round closes less of the way to the ceiling. */
static const double WORTHWHILE_GAIN = 0.25;
/* The root gets more rounds whatever they gain, since every node starts from its prices. */
enum { STEPS_A_ROUND = 50, ROOT_ROUNDS = 12 };

typedef struct {
    Job *job;
    Split split;
    double ceiling, aim;
    ProofBudget *budget;
    int cells;
    double *prices, *slope; /* by cell: of the step under way */
    double *share;          /* by cell: how often its physician has lately chosen it */
} Branching;

static bool is_spent(const Branching *tree) {
    return tree->budget->evaluations <= 0 || clock_seconds() >= tree->budget->deadline ||
           job_should_stop(tree->job);
}

/* From the prices that gave this bound. False if both sides chose the same, so that none is better.
 */
static bool take_step(Branching *tree, double bound, double stride) {
    const Split *split = &tree->split;
    double length = 0;
    int differences = 0;
    for (int cell = 0; cell < tree->cells; cell++) {
        const int excess = split->worked[cell] - split->packed[cell];
        tree->slope[cell] += BLENDING * (excess - tree->slope[cell]);
        tree->share[cell] += BLENDING * (split->worked[cell] - tree->share[cell]);
        length += tree->slope[cell] * tree->slope[cell];
        differences += excess != 0;
    }
    if (differences == 0)
        return false;
    const double size = stride * (tree->aim - bound) / (length + DAMPING * differences);
    for (int cell = 0; cell < tree->cells; cell++)
        tree->prices[cell] += size * tree->slope[cell];
    return true;
}

/* One round. Returns the highest bound, whose prices are in the shortlist. */
static double climb(Branching *tree, Shortlist *shortlist, double stride) {
    double best = split_evaluate(&tree->split, shortlist, shortlist->cell_prices);
    for (int step = 0; step < STEPS_A_ROUND && best <= tree->ceiling && !is_spent(tree); step++) {
        const double bound = split_evaluate(&tree->split, shortlist, tree->prices);
        tree->budget->evaluations--;
        if (bound > best) {
            best = bound;
            COPY(shortlist->cell_prices, tree->prices, tree->cells);
        }
        if (bound > tree->ceiling || !take_step(tree, bound, stride))
            break;
    }
    return best;
}

/* Whether the bound passes the ceiling before it stalls. */
static bool bound_refutes(Branching *tree, Shortlist *shortlist, int fewest_rounds) {
    split_load(&tree->split, shortlist);
    COPY(tree->prices, shortlist->cell_prices, tree->cells);
    double before = -INFINITY;
    for (int round = 0; !is_spent(tree); round++) {
        const double bound = climb(tree, shortlist, FIRST_STRIDE * pow(STRIDE_DECAY, round));
        if (bound > tree->ceiling)
            return true;
        split_prune(&tree->split, shortlist, tree->ceiling);
        if (round >= fewest_rounds && bound - before <= WORTHWHILE_GAIN * (tree->ceiling - bound))
            break;
        before = bound;
    }
    return false;
}

/* The open cell about which its physician is least sure, or NONE. Those who fill many seats come
 * first, since they decide most. */
static int most_doubtful(const Branching *tree) {
    const ClinicProblem *problem = tree->split.problem;
    int chosen = NONE;
    double most = -1;
    for (int cell = 0; cell < tree->cells; cell++) {
        const Physician *who = &problem->physicians[cell / problem->shift_count];
        const double seats = who->patients;
        const double doubt = fmin(tree->share[cell], 1 - tree->share[cell]) * seats * seats;
        if (tree->split.states[cell] == CELL_OPEN && doubt > most) {
            most = doubt;
            chosen = cell;
        }
    }
    return chosen;
}

static void decide(const ClinicProblem *problem, Shortlist *shortlist, int cell, bool worked) {
    WeekList *weeks = &shortlist->weeks[cell / problem->shift_count];
    const unsigned shift = 1U << (cell % problem->shift_count);
    int kept = 0;
    for (int at = 0; at < weeks->count; at++)
        if (((weeks->items[at].shifts & shift) != 0) == worked)
            weeks->items[kept++] = weeks->items[at];
    weeks->count = kept;
}

/* With every cell decided: whether that roster breaks a rule or costs too much. */
static bool roster_fails(const Branching *tree) {
    const ClinicProblem *problem = tree->split.problem;
    Arena scratch = {0};
    ClinicPlan *plan = clinics_new_plan(problem, &scratch);
    for (int cell = 0; cell < tree->cells; cell++)
        if (tree->split.states[cell] == CELL_WORKED)
            shift_set_add(&plan->shifts[cell / problem->shift_count], cell % problem->shift_count);
    Score score;
    const bool valid =
        planner_judge(&clinics_planner, problem, plan, &score) && !score_is_short(&score);
    if (valid)
        job_offer(tree->job, 0, plan, &score);
    arena_free(&scratch);
    return !valid || score.objective > tree->ceiling;
}

static bool refute(Branching *tree, Shortlist *shortlist, int fewest_rounds) {
    const ClinicProblem *problem = tree->split.problem;
    if (bound_refutes(tree, shortlist, fewest_rounds))
        return true;
    if (is_spent(tree))
        return false;
    const int cell = most_doubtful(tree);
    if (cell == NONE)
        return roster_fails(tree);
    const bool likelier = tree->share[cell] > 0.5;
    Arena scratch = {0};
    Shortlist branch = shortlist_copy(problem, shortlist, &scratch);
    decide(problem, &branch, cell, likelier);
    const bool refuted = refute(tree, &branch, 0);
    arena_free(&scratch);
    decide(problem, shortlist, cell, !likelier);
    return refuted && refute(tree, shortlist, 0);
}

double branch_time_share(const ClinicProblem *problem) {
    if (problem->shift_count == 0 || problem->shift_count > SHORTLIST_SHIFT_LIMIT ||
        seating_size(problem) > LARGEST_SEATING)
        return 0;
    return fmin(1, SMALL_SEATING / seating_size(problem));
}

bool branch_refutes(Pricer *pricer, const PriceList *list, double ceiling, ProofBudget *budget) {
    const ClinicProblem *problem = pricer->problem;
    const int cells = problem->physician_count * problem->shift_count;
    Arena arena = {0};
    Branching tree = {.job = pricer->job,
                      .split = split_new(problem, &arena),
                      .ceiling = ceiling,
                      .aim = ceiling + OVERSHOOT * pricer_unit(problem),
                      .budget = budget,
                      .cells = cells,
                      .prices = NEW(&arena, double, cells),
                      .slope = NEW(&arena, double, cells),
                      .share = NEW(&arena, double, cells)};
    Shortlist shortlist;
    const bool refuted = !is_spent(&tree) &&
                         shortlist_make(pricer, list, ceiling, &shortlist, &arena) &&
                         refute(&tree, &shortlist, ROOT_ROUNDS);
    arena_free(&arena);
    return refuted;
}
