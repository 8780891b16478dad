#include "echo/papers/assignment.h"

#include "base/number.h"
#include "echo/exact/milp.h"
#include "echo/exact/staffing.h"
#include "echo/papers/levels.h"

#include <math.h>

static const double STAFFED_WEIGHT = 1000, COMPATIBILITY_WEIGHT = 700, VALUE_WEIGHT = 20;

/* Of the job's time. The paper branches for 5 s of 1,000 s, with a far quicker solver. */
static const double RELAXATION_SHARE = 0.25, BRANCHING_SHARE = 0.005;
enum { BRANCHING_NODES = 50, REPAIRS_PER_POSTING = 30, REPAIRS_PER_LOOK = 256 };
/* About ten hospitals. Beyond that lp_solve is too slow, and the repair builds the roster alone. */
enum { MOST_POSTINGS_TO_RELAX = 20000 };

double assignment_weight(const EchoProblem *problem, int specialist, int slot) {
    const EchoSlot *where = &problem->slots[slot];
    double rates = 0;
    int types = 0;
    for (int type = 0; type < problem->type_count; type++) {
        if (staffing_can_perform(problem, specialist, slot, type)) {
            rates += level_echo_value(problem, slot, type) /
                     problem->specialists[specialist].echo_minutes[type];
            types++;
        }
    }
    return STAFFED_WEIGHT +
           COMPATIBILITY_WEIGHT * level_compatibility(problem, specialist, where->lab) +
           VALUE_WEIGHT * where->minutes * rates / int_max(types, 1);
}

typedef struct {
    const EchoPosting *posting;
    double share; /* in the relaxation */
} Candidate;

static int largest_share_first(const void *a, const void *b) {
    const Candidate *left = a, *right = b;
    return left->share != right->share ? COMPARE(right->share, left->share)
                                       : COMPARE(left->posting, right->posting);
}

static void round_shares(const EchoModel *layout, const double *shares, PaperTimetable *table) {
    Arena scratch = {0};
    Candidate *candidates = NEW(&scratch, Candidate, layout->posting_count);
    int count = 0;
    for (int at = 0; at < layout->posting_count; at++)
        if (shares[layout->postings[at].staffs] > 0)
            candidates[count++] =
                (Candidate){&layout->postings[at], shares[layout->postings[at].staffs]};
    SORT(candidates, count, largest_share_first);
    for (int at = 0; at < count; at++)
        timetable_try(table, candidates[at].posting->slot, candidates[at].posting->specialist);
    arena_free(&scratch);
}

static double slot_weight(const PaperTimetable *table, int slot) {
    return slot == NONE || table->specialist[slot] == NONE
               ? 0
               : assignment_weight(table->problem, table->specialist[slot], slot);
}

static Score standing(const PaperTimetable *table, double weight) {
    return (Score){{table->minutes_short, timetable_preference_short(table)}, weight};
}

/* Makes a posting. Its specialist may give up another slot for it, which goes to whoever was
 * displaced. All is taken back if that leaves the roster worse. */
static void try_posting(PaperTimetable *table, Random *random, const EchoPosting *posting) {
    const EchoProblem *problem = table->problem;
    const int slot = posting->slot, newcomer = posting->specialist;
    const int displaced = table->specialist[slot];
    int given_up = timetable_slot(table, problem->slots[slot].shift, newcomer);
    if (given_up == NONE)
        given_up = timetable_slot(table, random_below(random, problem->shift_count), newcomer);
    if (displaced == newcomer || (given_up != NONE && problem->slots[given_up].pinned))
        return;
    const Score before = standing(table, slot_weight(table, slot) + slot_weight(table, given_up));

    timetable_set(table, slot, NONE);
    if (given_up != NONE)
        timetable_set(table, given_up, NONE);
    const bool posted = timetable_try(table, slot, newcomer);
    if (posted && given_up != NONE && displaced != NONE)
        timetable_try(table, given_up, displaced);
    const Score after = standing(table, slot_weight(table, slot) + slot_weight(table, given_up));
    if (posted && score_compare(&after, &before, true) >= 0)
        return;

    timetable_set(table, slot, NONE);
    if (given_up != NONE)
        timetable_set(table, given_up, newcomer);
    timetable_set(table, slot, displaced);
}

static void repair(Job *job, Random *random, const EchoModel *layout, PaperTimetable *table) {
    const long tries = (long)REPAIRS_PER_POSTING * layout->posting_count;
    for (long done = 0; done < tries && (done % REPAIRS_PER_LOOK || !job_should_stop(job)); done++)
        try_posting(table, random, &layout->postings[random_below(random, layout->posting_count)]);
}

static void take_if_better(const EchoModel *layout, const LpResult *result, PaperTimetable *table) {
    double weight = 0;
    for (int slot = 0; slot < table->problem->slot_count; slot++)
        weight += slot_weight(table, slot);
    const Score rounded = standing(table, weight), branched = {.objective = result->objective};
    if (!result->values || score_compare(&branched, &rounded, true) <= 0)
        return;
    for (int slot = 0; slot < table->problem->slot_count; slot++)
        timetable_set(table, slot, NONE);
    for (int at = 0; at < layout->posting_count; at++)
        if (result->values[layout->postings[at].staffs] > 0.5)
            timetable_set(table, layout->postings[at].slot, layout->postings[at].specialist);
}

void assignment_solve(Job *job, Random *random, PaperTimetable *table) {
    Model model = {0};
    ModelDraft draft =
        staffing_begin_model(table->problem, &(EchoModelOptions){.job = job}, &model);
    const EchoModel *layout = &draft.layout;
    for (int at = 0; at < layout->posting_count && staffing_goes_on(&draft); at++) {
        const EchoPosting *posting = &layout->postings[at];
        model.columns[posting->staffs].objective =
            assignment_weight(table->problem, posting->specialist, posting->slot);
    }
    LpSettings limits = milp_limits(job, RELAXATION_SHARE, 0);
    limits.relaxed = true;
    const bool tractable = layout->complete && layout->posting_count <= MOST_POSTINGS_TO_RELAX;
    const double *shares = tractable ? lp_solve_model(&model, &limits, &model.arena).values : NULL;
    if (shares)
        round_shares(layout, shares, table);
    repair(job, random, layout, table);
    if (shares && staffing_goes_on(&draft)) {
        limits = milp_limits(job, BRANCHING_SHARE, BRANCHING_NODES);
        const LpResult result = lp_solve_model(&model, &limits, &model.arena);
        take_if_better(layout, &result, table);
    }
    model_free(&model);
}
