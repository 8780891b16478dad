#include "echo/papers/relaxation.h"

#include "base/number.h"
#include "echo/exact/staffing.h"
#include "solve/lp.h"

#include <math.h>

/* With fractions, slots that differ only in length can share one row. These are the slots of one
 * specialist in one hospital in which the same echoes can be done. */
typedef struct {
    int specialist, first_slot;
    int minutes, overtime_cap;
    int next;    /* the specialist's next pool, or NONE */
    int *echoes; /* columns, by type */
    int overtime;
} MinutePool;

typedef struct {
    const EchoProblem *problem;
    Model model;
    MinutePool *pools;
    int pool_count;
    int *pool_of;       /* by slot */
    int *first_pool;    /* by specialist */
    int *overtime_rows; /* by specialist */
    int *quota_rows;    /* by specialist, then type */
    int *demand_rows;   /* by demand row */
    int *outpatients;   /* columns, by hospital, then type */
} Pooled;

static bool belongs(const EchoProblem *problem, const MinutePool *pool, int slot) {
    bool same = problem->slots[slot].hospital == problem->slots[pool->first_slot].hospital;
    for (int type = 0; same && type < problem->type_count; type++)
        same = staffing_can_perform(problem, pool->specialist, slot, type) ==
               staffing_can_perform(problem, pool->specialist, pool->first_slot, type);
    return same;
}

static void add_to_pool(Pooled *pooled, int slot, int specialist) {
    int at = pooled->first_pool[specialist];
    while (at != NONE && !belongs(pooled->problem, &pooled->pools[at], slot))
        at = pooled->pools[at].next;
    if (at == NONE) {
        at = pooled->pool_count++;
        pooled->pools[at] = (MinutePool){specialist, slot, .next = pooled->first_pool[specialist]};
        pooled->first_pool[specialist] = at;
    }
    pooled->pool_of[slot] = at;
    pooled->pools[at].minutes += pooled->problem->slots[slot].minutes;
    pooled->pools[at].overtime_cap += pooled->problem->slots[slot].overtime_cap;
}

static void add_time_row(const EchoProblem *problem, MinutePool *pool, Model *model) {
    model_add_row(model, ROW_AT_MOST, pool->minutes, "time");
    pool->overtime = model_add_column(model, COLUMN_REAL, 0, pool->overtime_cap,
                                      -problem->overtime_cost, "overtime");
    model_add_term(model, pool->overtime, -1);
    pool->echoes = index_new_array(&model->arena, problem->type_count);
    for (int type = 0; type < problem->type_count; type++) {
        if (staffing_can_perform(problem, pool->specialist, pool->first_slot, type))
            pool->echoes[type] = model_add_column(model, COLUMN_REAL, 0, INFINITY, 0, "echoes");
        model_add_term(model, pool->echoes[type],
                       problem->specialists[pool->specialist].echo_minutes[type]);
    }
}

/* Starts the row that pays for a tally's echoes; they are to be added to it with a factor of -1. */
static int add_tally_row(Model *model, const EchoTally *tally) {
    const int row = model_add_row(model, ROW_EQUAL, 0, "tally");
    const double beyond = tally->most == INT_MAX ? INFINITY : (double)(tally->most - tally->fewest);
    model_add_term(model,
                   model_add_column(model, COLUMN_REAL, 0, tally->fewest,
                                    tally->value + tally->penalty, "required"),
                   1);
    model_add_term(model, model_add_column(model, COLUMN_REAL, 0, beyond, tally->value, "more"), 1);
    return row;
}

static void add_specialist_rows(Pooled *pooled, int specialist, const EchoTally *quotas) {
    const EchoProblem *problem = pooled->problem;
    const MinutePool *pools = pooled->pools;
    Model *model = &pooled->model;
    pooled->overtime_rows[specialist] = model_add_row(
        model, ROW_AT_MOST, problem->specialists[specialist].max_overtime, "max_overtime");
    for (int at = pooled->first_pool[specialist]; at != NONE; at = pools[at].next)
        model_add_term(model, pools[at].overtime, 1);
    for (int type = 0; type < problem->type_count; type++) {
        const int quota = specialist * problem->type_count + type;
        if (quotas[quota].fewest == 0)
            continue;
        pooled->quota_rows[quota] = add_tally_row(model, &quotas[quota]);
        for (int at = pooled->first_pool[specialist]; at != NONE; at = pools[at].next)
            model_add_term(model, pools[at].echoes[type], -1);
    }
}

/* A hospital's echoes of one type are its inpatients', but for those it gives to outpatients. */
static void add_hospital_row(Pooled *pooled, int hospital, int type, const EchoTally *demands) {
    const EchoProblem *problem = pooled->problem;
    const int demand = echo_demand_at(problem, type, hospital);
    Model *model = &pooled->model;
    if (demand == NONE)
        model_add_row(model, ROW_EQUAL, 0, "no_inpatients");
    else
        pooled->demand_rows[demand] = add_tally_row(model, &demands[demand]);
    int *outpatients = &pooled->outpatients[hospital * problem->type_count + type];
    if (echo_demand_at(problem, type, NONE) != NONE)
        *outpatients = model_add_column(model, COLUMN_REAL, 0, INFINITY, 0, "outpatients");
    model_add_term(model, *outpatients, 1);
    for (int at = 0; at < pooled->pool_count; at++)
        if (problem->slots[pooled->pools[at].first_slot].hospital == hospital)
            model_add_term(model, pooled->pools[at].echoes[type], -1);
}

static void add_type_rows(Pooled *pooled, int type, const EchoTally *demands) {
    const EchoProblem *problem = pooled->problem;
    for (int hospital = 0; hospital < problem->hospital_count; hospital++)
        add_hospital_row(pooled, hospital, type, demands);
    const int demand = echo_demand_at(problem, type, NONE);
    if (demand == NONE)
        return;
    pooled->demand_rows[demand] = add_tally_row(&pooled->model, &demands[demand]);
    for (int hospital = 0; hospital < problem->hospital_count; hospital++)
        model_add_term(&pooled->model, pooled->outpatients[hospital * problem->type_count + type],
                       -1);
}

/* Each level of minimum outweighs all the echoes of the next level that would fit in its time. */
static Relaxation new_relaxation(const EchoProblem *problem, Arena *arena) {
    const int quota_count = problem->specialist_count * problem->type_count;
    Relaxation relaxation = {
        .demands = NEW(arena, EchoTally, problem->demand_count),
        .quotas = NEW(arena, EchoTally, quota_count),
        .overtime_price = NEW(arena, double, problem->specialist_count),
        .counts = NEW(arena, double, problem->slot_count * problem->type_count * GROUP_COUNT)};
    int shortest = MINUTES_PER_DAY, longest = 1;
    for (int at = 0; at < quota_count; at++) {
        const int minutes =
            problem->specialists[at / problem->type_count].echo_minutes[at % problem->type_count];
        shortest = minutes ? int_min(shortest, minutes) : shortest;
        longest = int_max(longest, minutes);
    }
    double dearest = 1;
    for (int at = 0; at < problem->demand_count; at++)
        dearest = fmax(dearest, problem->demands[at].value);
    const double step = 2 + fmin(50, (double)longest / shortest);
    const double quota = step * dearest + longest * problem->overtime_cost;

    for (int at = 0; at < quota_count; at++)
        relaxation.quotas[at] = (EchoTally){
            problem->specialists[at / problem->type_count].quota[at % problem->type_count], INT_MAX,
            .penalty = quota};
    for (int at = 0; at < problem->demand_count; at++) {
        const EchoDemand *demand = &problem->demands[at];
        relaxation.demands[at] = (EchoTally){demand->required, demand->count, demand->value,
                                             quota * step * (demand->hospital == NONE ? 1 : step)};
    }
    return relaxation;
}

static void read_tally(const Model *model, const LpResult *result, int row, EchoTally *tally) {
    if (row == NONE)
        return;
    const ModelTerm *terms = &model->terms[model->rows[row].first_term];
    tally->amount = result->values[terms[0].column] + result->values[terms[1].column];
    tally->price = result->duals[row];
}

/* A slot gets its pool's echoes by its length, and its hospital's mix of the two groups. */
static void read_slot(const Pooled *pooled, const double *values, int slot,
                      const Relaxation *relaxation) {
    const EchoProblem *problem = pooled->problem;
    const EchoSlot *where = &problem->slots[slot];
    const MinutePool *pool = &pooled->pools[pooled->pool_of[slot]];
    for (int type = 0; type < problem->type_count; type++) {
        const int demand = echo_slot_demand(problem, slot, type, INPATIENTS);
        const int column = pooled->outpatients[where->hospital * problem->type_count + type];
        const double inpatients = demand == NONE ? 0 : relaxation->demands[demand].amount;
        const double outpatients = column == NONE ? 0 : values[column];
        if (pool->echoes[type] == NONE || inpatients + outpatients < 1e-9)
            continue;
        const double share = values[pool->echoes[type]] * where->minutes / pool->minutes /
                             (inpatients + outpatients);
        *relaxation_count(problem, relaxation, slot, type, INPATIENTS) = share * inpatients;
        *relaxation_count(problem, relaxation, slot, type, OUTPATIENTS) = share * outpatients;
    }
}

static void read_solution(const Pooled *pooled, const LpResult *result,
                          const Relaxation *relaxation) {
    const EchoProblem *problem = pooled->problem;
    for (int at = 0; at < problem->demand_count; at++)
        read_tally(&pooled->model, result, pooled->demand_rows[at], &relaxation->demands[at]);
    for (int at = 0; at < problem->specialist_count * problem->type_count; at++)
        read_tally(&pooled->model, result, pooled->quota_rows[at], &relaxation->quotas[at]);
    for (int at = 0; at < problem->specialist_count; at++)
        relaxation->overtime_price[at] = result->duals[pooled->overtime_rows[at]];
    for (int slot = 0; slot < problem->slot_count; slot++)
        if (pooled->pool_of[slot] != NONE)
            read_slot(pooled, result->values, slot, relaxation);
}

bool relaxation_solve(Job *job, const EchoProblem *problem, const int *roster, Arena *arena,
                      Relaxation *relaxation) {
    *relaxation = new_relaxation(problem, arena);
    Pooled pooled = {
        problem,
        .model.maximises = true,
        .pools = NEW(arena, MinutePool, problem->slot_count),
        .pool_of = index_new_array(arena, problem->slot_count),
        .first_pool = index_new_array(arena, problem->specialist_count),
        .overtime_rows = index_new_array(arena, problem->specialist_count),
        .quota_rows = index_new_array(arena, problem->specialist_count * problem->type_count),
        .demand_rows = index_new_array(arena, problem->demand_count),
        .outpatients = index_new_array(arena, problem->hospital_count * problem->type_count),
    };
    for (int slot = 0; slot < problem->slot_count; slot++)
        if (roster[slot] != NONE)
            add_to_pool(&pooled, slot, roster[slot]);
    for (int at = 0; at < pooled.pool_count; at++)
        add_time_row(problem, &pooled.pools[at], &pooled.model);
    for (int at = 0; at < problem->specialist_count; at++)
        add_specialist_rows(&pooled, at, relaxation->quotas);
    for (int type = 0; type < problem->type_count && !job_should_stop(job); type++)
        add_type_rows(&pooled, type, relaxation->demands);

    const LpResult result =
        lp_solve_model(&pooled.model, &(LpSettings){job, .primal = true}, arena);
    const bool solved = result.duals && !job_should_stop(job);
    if (solved)
        read_solution(&pooled, &result, relaxation);
    model_free(&pooled.model);
    return solved;
}
