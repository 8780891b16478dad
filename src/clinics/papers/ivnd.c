/* The paper's iterated variable neighbourhood descent: its Algorithm 2. */
#include "clinics/methods.h"

#include "clinics/check.h"
#include "clinics/exact/milp.h"
#include "clinics/fit.h"
#include "clinics/papers/descent.h"
#include "clinics/planner.h"

#include <math.h>

const Field clinics_paper_options[] = {
    {"perturb", FIELD_SHARE, .optional = true, .max = 1, .empty_means = "as in the paper",
     .help = "For ivnd: the share of the roster's cells that each round opens. The paper takes 0.9 "
             "up to 50 physicians, and 0.7 beyond."},
    {"patience", FIELD_INTEGER, .max = 1e6, .fallback = "10",
     .help = "For ivnd: the rounds without gain after which it returns to its best roster."},
    {0},
};

/* The paper's limits are for runs of hours. Here they are shares of the time, or under an iteration
 * limit numbers of nodes. */
static const double START_SHARE = 0.25, REPAIR_SHARE = 0.05;
enum { NODES_PER_RUN = 4000, LARGEST_SMALL_CLINIC = 50, MOST_UNFINISHED_REPAIRS = 2 };

typedef struct {
    Arena arena;
    Job *job;
    const ClinicProblem *problem;
    Random random;
    ClinicPlan *current, *best;
    ShiftSet *changed, *open; /* by physician: the paper's Fe and Pt */
    long unfinished_repairs;  /* in a row */
} Ivnd;

static LpSettings limits(Job *job, double share) {
    return lp_share_of_job(job, share, lround(share * NODES_PER_RUN));
}

/* No step breaks a limit. */
static Score judge(const Ivnd *ivnd) {
    Score score;
    planner_judge(&clinics_planner, ivnd->problem, ivnd->current, &score);
    return score;
}

/* lp_solve seldom finds any roster for a tight week, where the paper had CPLEX. Annealing then
 * stands in for it, on the same model without fairness. */
static bool start(Ivnd *ivnd) {
    const MilpResult result = milp_solve(ivnd->problem, (ModelScope){.without_fairness = true},
                                         limits(ivnd->job, START_SHARE), ivnd->current);
    if (result.status == LP_INFEASIBLE)
        job_prove_impossible(ivnd->job);
    ClinicProblem unfair = *ivnd->problem;
    unfair.weights[GOAL_FAIRNESS] = 0;
    return result.found || clinics_first_plan(ivnd->job, &unfair, ivnd->current);
}

static void perturb(Ivnd *ivnd) {
    const ClinicProblem *problem = ivnd->problem;
    const Record *options = job_settings(ivnd->job)->options;
    const double share = record_number_or(
        options, "perturb", problem->physician_count <= LARGEST_SMALL_CLINIC ? 0.9 : 0.7);
    for (int physician = 0; physician < problem->physician_count; physician++) {
        ivnd->open[physician] = (ShiftSet){0};
        for (int shift = 0; shift < problem->shift_count; shift++)
            if (random_chance(&ivnd->random, share) &&
                !shift_set_has(ivnd->changed[physician], shift))
                shift_set_add(&ivnd->open[physician], shift);
    }
}

/* The same model as lp_solve's: the closed cells become pins and shifts off. */
static void repair_by_annealing(Ivnd *ivnd) {
    Arena scratch = {0};
    ClinicProblem part = *ivnd->problem;
    part.weights[GOAL_FAIRNESS] = 0;
    part.physicians = NEW(&scratch, Physician, part.physician_count);
    for (int physician = 0; physician < part.physician_count; physician++) {
        const ShiftSet worked = ivnd->current->shifts[physician], open = ivnd->open[physician];
        Physician *who = &part.physicians[physician];
        *who = ivnd->problem->physicians[physician];
        who->pinned = shift_set_union(who->pinned, shift_set_without(worked, open));
        who->available = shift_set_common(who->available, shift_set_union(worked, open));
    }
    clinics_vary_plan(ivnd->job, &part, &ivnd->random, ivnd->current);
    arena_free(&scratch);
}

static bool repair_exactly(Ivnd *ivnd) {
    const Score score = judge(ivnd);
    const ModelScope scope = {.missed_patients = (int)score.shortfall[SHORT_PATIENTS],
                              .missed_meetings = (int)score.shortfall[SHORT_MEETINGS],
                              .without_fairness = true,
                              .fixed = ivnd->current,
                              .open = ivnd->open};
    const MilpResult result =
        milp_solve(ivnd->problem, scope, limits(ivnd->job, REPAIR_SHARE), ivnd->current);
    return result.status == LP_OPTIMAL;
}

/* The paper's solver all but finishes each repair. Where lp_solve does not, annealing takes over,
 * and after a few such tries it no longer waits for lp_solve. */
static void repair(Ivnd *ivnd) {
    if (ivnd->unfinished_repairs < MOST_UNFINISHED_REPAIRS && repair_exactly(ivnd)) {
        ivnd->unfinished_repairs = 0;
        return;
    }
    ivnd->unfinished_repairs++;
    repair_by_annealing(ivnd);
}

static void iterate(Ivnd *ivnd, bool once) {
    const ClinicProblem *problem = ivnd->problem;
    const int patience = record_int(job_settings(ivnd->job)->options, "patience");
    Score best = judge(ivnd);
    clinics_copy_plan(problem, ivnd->best, ivnd->current);
    job_offer_checked(ivnd->job, 0, ivnd->best);
    for (long round = 1, fruitless = 0;; round++) {
        ZERO(ivnd->changed, problem->physician_count);
        descent_run(ivnd->job, problem, ivnd->current, ivnd->changed);
        const Score score = judge(ivnd);
        if (score_compare(&score, &best, false) > 0) {
            best = score;
            fruitless = 0;
            clinics_copy_plan(problem, ivnd->best, ivnd->current);
            job_offer_checked(ivnd->job, 0, ivnd->best);
        } else if (++fruitless > patience) {
            fruitless = 0;
            clinics_copy_plan(problem, ivnd->current, ivnd->best);
        }
        if (once || job_progress(ivnd->job, round) >= 1)
            return;
        perturb(ivnd);
        repair(ivnd);
    }
}

static void run(Job *job, const ClinicProblem *week, bool once) {
    Ivnd ivnd = {.job = job, .problem = week, .random = job_random(job, 0)};
    ivnd.current = clinics_new_plan(week, &ivnd.arena);
    ivnd.best = clinics_new_plan(week, &ivnd.arena);
    ivnd.changed = NEW(&ivnd.arena, ShiftSet, week->physician_count);
    ivnd.open = NEW(&ivnd.arena, ShiftSet, week->physician_count);
    if (start(&ivnd))
        iterate(&ivnd, once);
    arena_free(&ivnd.arena);
}

void clinics_solve_ivnd(Job *job, const void *problem) {
    run(job, problem, false);
}

void clinics_solve_vnd(Job *job, const void *problem) {
    run(job, problem, true);
}
