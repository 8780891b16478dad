/* LB2: the best roster if demand never ran out, so that each posting earns the most it can. */
#include "base/number.h"
#include "echo/exact/milp.h"
#include "echo/exact/staffing.h"
#include "echo/methods.h"
#include "echo/papers/levels.h"

#include <math.h>

/* Only a finished search tightens the bound, and beyond a few labs none finishes. */
static const double BRANCHING_SHARE = 0.1;
enum { BRANCHING_NODES = 200 };

/* A knapsack, overtime included where it pays. `best` has room for a day and its overtime. */
static double most_value(const EchoProblem *problem, const EchoPosting *posting, double *best) {
    const EchoSlot *where = &problem->slots[posting->slot];
    const EchoSpecialist *who = &problem->specialists[posting->specialist];
    const int room = where->minutes + int_min(where->overtime_cap, who->max_overtime);
    ZERO(best, room + 1);
    for (int type = 0; type < problem->type_count; type++) {
        if (!staffing_can_perform(problem, posting->specialist, posting->slot, type))
            continue;
        const double value = level_echo_value(problem, posting->slot, type);
        for (int minutes = who->echo_minutes[type]; minutes <= room; minutes++) {
            const double with_one_more = best[minutes - who->echo_minutes[type]] + value;
            best[minutes] = with_one_more > best[minutes] ? with_one_more : best[minutes];
        }
    }
    double most = 0;
    for (int over = 0; where->minutes + over <= room; over++)
        most = fmax(most, best[where->minutes + over] - over * problem->overtime_cost);
    return most;
}

/* Holds if the relaxation is not solved in time: nobody does better than to work their most hours
 * at their best rate. */
static double rough_bound(const ModelDraft *draft) {
    double bound = 0;
    for (int specialist = 0; specialist < draft->problem->specialist_count; specialist++) {
        const PostingList all = draft->postings_of[specialist];
        double rate = 0;
        for (int at = 0; at < all.count; at++)
            rate = fmax(rate, draft->model->columns[all.items[at]->staffs].objective /
                                  draft->problem->slots[all.items[at]->slot].minutes);
        bound += rate * staffing_most_minutes(draft->problem, specialist);
    }
    return bound;
}

static bool prove(const Model *model, const LpSettings *limits) {
    Arena scratch = {0};
    const LpResult result = lp_solve_model(model, limits, &scratch);
    arena_free(&scratch);
    lp_offer_proof(limits->job, &result);
    return result.status == LP_OPTIMAL;
}

void echo_bound_lb2(Job *job, const void *problem) {
    Model model = {0};
    ModelDraft draft = staffing_begin_model(problem, &(EchoModelOptions){.job = job}, &model);
    double *best = NEW(&model.arena, double, 2 * MINUTES_PER_DAY);
    for (int at = 0; at < draft.layout.posting_count && staffing_goes_on(&draft); at++) {
        const EchoPosting *posting = &draft.layout.postings[at];
        model.columns[posting->staffs].objective =
            posting->role == LEAD ? most_value(problem, posting, best) : 0;
    }
    if (staffing_goes_on(&draft)) {
        job_offer_bound(job, rough_bound(&draft));
        LpSettings branching = milp_limits(job, BRANCHING_SHARE, BRANCHING_NODES);
        branching.node_limit = BRANCHING_NODES;
        if (prove(&model, &(LpSettings){job, .relaxed = true}))
            prove(&model, &branching);
    }
    model_free(&model);
}
