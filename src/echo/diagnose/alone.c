#include "echo/diagnose/alone.h"

#include "base/number.h"
#include "echo/part.h"
#include "echo/planner.h"
#include "solve/job.h"

#include <math.h>

static void drop_cells_away_from_home(const Dataset *data, Rows *roster) {
    const Rows *specialists = dataset_rows(data, "specialists"), *labs = dataset_rows(data, "labs");
    for (int at = roster->count - 1; at >= 0; at--) {
        const Record *cell = &roster->items[at];
        const Record *who = rows_find(specialists, "specialist", record_text(cell, "specialist")),
                     *lab = rows_find(labs, "lab", record_text(cell, "lab"));
        if (who && lab && !text_equal(record_text(who, "hospitals"), record_text(lab, "hospital")))
            rows_remove(roster, at);
    }
}

void echo_send_home(Dataset *data) {
    const Rows *specialists = dataset_rows(data, "specialists");
    for (int at = 0; at < specialists->count; at++) {
        const char *list = record_text(&specialists->items[at], "hospitals");
        record_set(&specialists->items[at], "hospitals",
                   arena_copy_part(&data->arena, list, strcspn(list, "|")));
    }
    drop_cells_away_from_home(data, dataset_rows(data, "roster"));
    drop_cells_away_from_home(data, dataset_rows(data, "assistants"));
}

/* Rounds the running total, so that the hospitals' shares add up exactly. */
static int share_of(const EchoProblem *network, int hospital, int type, int whole) {
    double earlier = 0, own = 0, all = 0;
    for (int at = 0; at < network->slot_count; at++) {
        const EchoSlot *slot = &network->slots[at];
        const int minutes = network->labs[slot->lab].equipped[type] ? slot->minutes : 0;
        earlier += slot->hospital < hospital ? minutes : 0;
        own += slot->hospital == hospital ? minutes : 0;
        all += minutes;
    }
    return all > 0 ? (int)(lround(whole * (earlier + own) / all) - lround(whole * earlier / all))
                   : 0;
}

static EchoPart hospital_part(const EchoProblem *network, int hospital, Arena *arena) {
    bool *slots = NEW(arena, bool, network->slot_count),
         *specialists = NEW(arena, bool, network->specialist_count);
    for (int at = 0; at < network->slot_count; at++)
        slots[at] = network->slots[at].hospital == hospital;
    for (int at = 0; at < network->specialist_count; at++)
        specialists[at] = network->specialists[at].works_at[hospital];
    EchoPart part = echo_part(network, slots, specialists, arena);
    part.problem.preference_floor *= (double)part.problem.slot_count / network->slot_count;
    for (int at = 0; at < network->demand_count; at++) {
        EchoDemand *demand = &part.problem.demands[at];
        if (demand->hospital == NONE) {
            demand->count = share_of(network, hospital, demand->type, demand->count);
            demand->required =
                int_min(demand->count, share_of(network, hospital, demand->type, demand->required));
            demand->daily_minimum =
                share_of(network, hospital, demand->type, demand->daily_minimum);
        } else if (demand->hospital != hospital) {
            demand->count = demand->required = demand->daily_minimum = 0;
        }
    }
    return part;
}

/* Adds the hospital's week to the plan, and returns the most that it could be worth. */
static double plan_hospital(Job *job, const EchoProblem *network, int hospital, EchoPlan *plan) {
    Arena arena = {0};
    const EchoPart part = hospital_part(network, hospital, &arena);
    double bound = 0;
    if (part.problem.slot_count > 0 && part.problem.specialist_count > 0) {
        JobSettings settings = *job_settings(job);
        settings.start = NULL;
        /* A little is held back for putting the parts together. */
        settings.seconds = 0.9 * fmin(settings.seconds, job_seconds_left(job)) /
                           (network->hospital_count - hospital);
        Job *inner = job_start(&echo_planner, echo_planner.methods, &part.problem, &settings);
        while (!job_wait(inner, 0.02))
            if (job_should_stop(job))
                job_stop(inner);
        EchoPlan *own = echo_new_plan(&part.problem, &arena);
        const JobState state = job_state(inner, own);
        job_free(inner);
        echo_part_merge(&part, own, plan);
        bound = state.has_plan && state.status != STATUS_SHORT ? state.bound : NAN;
    }
    arena_free(&arena);
    return bound;
}

static void plan_each_alone(Job *job, const void *problem) {
    const EchoProblem *network = problem;
    Arena arena = {0};
    EchoPlan *plan = echo_new_plan(network, &arena);
    double bound = 0;
    int hospital = 0;
    while (hospital < network->hospital_count && !job_should_stop(job))
        bound += plan_hospital(job, network, hospital++, plan);
    if (hospital == network->hospital_count && job_offer_checked(job, 0, plan) && !isnan(bound))
        job_offer_bound(job, bound);
    arena_free(&arena);
}

const Method echo_alone_method = {"alone", "Each hospital plans for itself.", plan_each_alone};
