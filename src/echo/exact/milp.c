#include "echo/exact/milp.h"

#include "echo/eligibility.h"
#include "echo/exact/model.h"
#include "echo/exact/rounding.h"
#include "echo/methods.h"
#include "echo/week.h"

#include <math.h>

LpSettings milp_limits(Job *job, double share, long nodes) {
    LpSettings limits = lp_share_of_job(job, share, nodes);
    limits.in_order = true;
    return limits;
}

bool milp_allocate(const EchoProblem *problem, const LpSettings *limits, EchoPlan *plan) {
    Model model = {0};
    const EchoModel layout =
        echo_formulate(problem, &(EchoModelOptions){plan->specialist, .job = limits->job}, &model);
    const double *values =
        layout.complete ? lp_solve_model(&model, limits, &model.arena).values : NULL;
    if (values)
        echo_read_solution(problem, &layout, values, plan);
    model_free(&model);
    return values != NULL;
}

typedef struct {
    Job *job;
    const EchoProblem *problem;
    const int *roster; /* NULL for the joint model */
    Model model;
    EchoModel layout;
    EchoPlan *plan;
    bool charges; /* the objective is not the value alone, as where someone leads a lab for nothing
                   */
} EchoMilp;

static void charge_useless_leads(EchoMilp *search) {
    const EchoProblem *problem = search->problem;
    const double charge = echo_useless_lead_charge(problem);
    for (int at = 0; at < search->layout.posting_count; at++) {
        const EchoPosting *posting = &search->layout.postings[at];
        ModelColumn *column = &search->model.columns[posting->staffs];
        if (posting->role == LEAD && column->lower == 0 &&
            !echo_can_do_any(problem, posting->specialist, problem->slots[posting->slot].lab)) {
            column->objective = -charge;
            search->charges = true;
        }
    }
}

/* Up to a constant: keeping the baseline's holder earns the cost of a change, and filling a post
 * that it leaves empty pays that. */
static void charge_changes(EchoMilp *search) {
    const EchoProblem *problem = search->problem;
    for (int at = 0; problem->week && at < search->layout.posting_count; at++) {
        const EchoPosting *posting = &search->layout.postings[at];
        const int before =
            *echo_holder(problem, problem->week->baseline, posting->slot, posting->role);
        double *objective = &search->model.columns[posting->staffs].objective;
        if (echo_is_charged(problem, posting->slot, posting->role))
            *objective +=
                problem->change_cost * ((before == posting->specialist) - (before == NONE));
        search->charges = true;
    }
}

static bool build(EchoMilp *search, bool bends) {
    model_free(&search->model);
    const EchoModelOptions options = {search->roster, bends, search->job};
    search->layout = echo_formulate(search->problem, &options, &search->model);
    search->plan = echo_new_plan(search->problem, &search->model.arena);
    charge_useless_leads(search);
    charge_changes(search);
    return search->layout.complete;
}

static void offer_solution(const double *values, void *context) {
    EchoMilp *search = context;
    echo_read_solution(search->problem, &search->layout, values, search->plan);
    job_offer_checked(search->job, 0, search->plan);
}

static LpResult branch(EchoMilp *search, double share) {
    LpSettings limits = milp_limits(search->job, share, job_settings(search->job)->iterations);
    limits.on_solution = offer_solution;
    limits.context = search;
    return lp_solve_model(&search->model, &limits, &search->model.arena);
}

/* Makes each level of shortfall as small as it can in turn, and only then seeks value. */
static void miss_least(EchoMilp *search) {
    Model *model = &search->model;
    double *values = NEW(&model->arena, double, model->column_count);
    for (int at = 0; at < model->column_count; at++) {
        values[at] = model->columns[at].objective;
        model->columns[at].objective = 0;
    }
    for (int level = 0; level < SHORTFALL_LEVELS; level++) {
        if (search->layout.shortfall[level] == NONE)
            continue;
        ModelColumn *shortfall = &model->columns[search->layout.shortfall[level]];
        shortfall->objective = -1;
        const LpResult result = branch(search, 1.0 / SHORTFALL_LEVELS);
        shortfall->objective = 0;
        if (result.values)
            shortfall->upper = 1e-7 - result.objective;
    }
    for (int at = 0; at < model->column_count; at++)
        model->columns[at].objective = values[at];
    branch(search, 1);
}

/* False if no solution can meet every minimum. What is proven of one roster says nothing about the
 * week unless no other roster is allowed. */
static bool meet_minimums(EchoMilp *search) {
    const bool proves = !search->roster || search->problem->all_pinned;
    const LpSettings relaxed = {search->job, .relaxed = true, .primal = true};
    LpResult result = lp_solve_model(&search->model, &relaxed, &search->model.arena);
    if (proves && !search->charges)
        lp_offer_proof(search->job, &result);
    if (result.status != LP_INFEASIBLE)
        result = branch(search, 1);
    if (result.status == LP_OPTIMAL && search->charges) {
        echo_read_solution(search->problem, &search->layout, result.values, search->plan);
        result.objective = echo_totals(search->problem, search->plan, &search->model.arena).value;
    }
    /* With charges, a bound that the branching has not closed is not one on the value. */
    const bool is_settled = result.status == LP_OPTIMAL || result.status == LP_INFEASIBLE;
    if (proves && (is_settled || !search->problem->week))
        lp_offer_proof(search->job, &result);
    return result.status != LP_INFEASIBLE;
}

static void run_search(Job *job, const EchoProblem *problem, const int *roster) {
    EchoMilp search = {job, problem, roster};
    if (build(&search, false) && !meet_minimums(&search) && build(&search, true))
        miss_least(&search);
    model_free(&search.model);
}

void echo_solve_milp(Job *job, const void *problem) {
    run_search(job, problem, NULL);
}

/* The pins, and those leads of the working plan (which may be NULL) that the data still allows. */
static void keep_what_is_allowed(const EchoProblem *week, const EchoPlan *working,
                                 EchoPlan *roster) {
    for (int slot = 0; slot < week->slot_count; slot++)
        for (int role = LEAD; role < week->role_count; role++)
            *echo_holder(week, roster, slot, role) = echo_pinned_to(week, slot, role);
    for (int slot = 0; working && slot < week->slot_count; slot++) {
        const EchoWork work = {working->specialist[slot], LEAD, &week->slots[slot]};
        if (work.specialist != NONE && !work.slot->pinned &&
            echo_breaks_no_limit(week, roster, work))
            roster->specialist[slot] = work.specialist;
    }
}

void echo_solve_allocate(Job *job, const void *problem) {
    const EchoProblem *week = problem;
    const EchoPlan *working = job_settings(job)->start;
    Arena scratch = {0};
    EchoPlan *plan = echo_new_plan(week, &scratch), *roster = echo_new_plan(week, &scratch);
    keep_what_is_allowed(week, working, roster);
    COPY(plan->specialist, roster->specialist, week->slot_count);
    /* The counts already there are the ones to beat. */
    if (working)
        job_offer_checked(job, 0, working);
    if (rounding_allocate(job, week, plan))
        job_offer_checked(job, 0, plan);
    run_search(job, week, roster->specialist);
    arena_free(&scratch);
}
