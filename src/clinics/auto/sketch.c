#include "clinics/auto/sketch.h"

#include "base/number.h"
#include "clinics/auto/blend.h"
#include "clinics/auto/pricer.h"

#include <math.h>

/* The workloads that each clinic offers. */
enum { DRAWS = 24 };
/* The share of sketches whose workloads are chosen jointly, and in typical weights the most that
 * this may add to their cost. */
static const double JOINT_CHANCE = 0.4, JOINT_LIMIT = 8;

/* Chooses workloads at costs that are a little off, and that lean towards sparing seats. */
static void choose_disturbed(Pricer *pricer, double noise, Random *random) {
    const ClinicProblem *problem = pricer->problem;
    const double room = random_normal(random, 0, 5 * noise),
                 seat = random_normal(random, 0, 10 * noise);
    for (int physician = 0, at = 0; physician < problem->physician_count; physician++) {
        const double assignment =
            room + fabs(seat) * problem->physicians[physician].patients / pricer->assignment_seats;
        for (int count = 0; count <= problem->shift_count; count++, at++)
            pricer->costs[at] =
                pricer->weeks[at].cost + assignment * count + random_uniform(random, -noise, noise);
    }
    pricer_choose_workloads(pricer);
}

/* The clinic's chosen workloads, with the price of the week's capacity taken out again. */
static Offer make_offer(const Pricer *pricer, const PriceList *list, const Clinic *clinic) {
    const ClinicProblem *problem = pricer->problem;
    Offer offer = {0};
    int fewest = problem->shift_count, most = 0;
    for (int member = 0; member < clinic->physician_count; member++) {
        const int physician = clinic->physicians[member], count = pricer->counts[physician];
        offer.cost += pricer_chosen_week(pricer, physician)->cost;
        offer.assignments += count;
        offer.patients += count * problem->physicians[physician].patients;
        fewest = int_min(fewest, count);
        most = int_max(most, count);
    }
    offer.cost += problem->weights[GOAL_FAIRNESS] * (most - fewest) -
                  pricer_least_price(problem, list->prices, PRICES_ROOMS) * offer.assignments -
                  pricer_least_price(problem, list->prices, PRICES_SEATS) * offer.patients /
                      pricer->assignment_seats;
    return offer;
}

static void mix_workloads(Pricer *pricer, const PriceList *list, double noise, Random *random) {
    const ClinicProblem *problem = pricer->problem;
    const int physicians = problem->physician_count, clinics = problem->clinic_count;

    Offer *offers = NEW(&pricer->arena, Offer, DRAWS * clinics);
    int *counts = NEW(&pricer->arena, int, DRAWS *physicians);
    int *chosen = NEW(&pricer->arena, int, clinics);
    /* Half of the sketches take the best offers, and the others explore. */
    const double whim = random_chance(random, 0.5) ? noise / 20 : noise;
    for (int draw = 0; draw < DRAWS && !job_should_stop(pricer->job); draw++) {
        choose_disturbed(pricer, noise * (draw + 1) / DRAWS, random);
        COPY(&counts[draw * physicians], pricer->counts, physicians);
        for (int clinic = 0; clinic < clinics; clinic++) {
            Offer *offer = &offers[draw * clinics + clinic];
            *offer = make_offer(pricer, list, &problem->clinics[clinic]);
            offer->cost += random_uniform(random, 0, whim);
        }
    }
    const ClinicBlend blend = {.offers = offers,
                               .draws = DRAWS,
                               .clinics = clinics,
                               .assignments = problem->rooms * problem->shift_count,
                               .patients = problem->seats * problem->shift_count,
                               .unit = pricer_unit(problem)};
    blend_choose(&blend, random, chosen);
    for (int physician = 0; physician < physicians; physician++)
        pricer->counts[physician] =
            counts[chosen[problem->physicians[physician].clinic] * physicians + physician];
}

/* The best workloads that fit the week, at costs that are a little off. False if it finds none. */
static bool fit_workloads(Pricer *pricer, const PriceList *list, double noise, Random *random) {
    const ClinicProblem *problem = pricer->problem;
    for (int at = 0; at < problem->physician_count * (problem->shift_count + 1); at++)
        pricer->costs[at] = pricer->weeks[at].cost + random_uniform(random, -noise, noise);
    return isfinite(pricer_choose_workloads(pricer)) &&
           pricer_choose_jointly(pricer, list->prices, JOINT_LIMIT * pricer_unit(problem)).found;
}

/* Mostly the list with the lowest bound; NULL if none has one. */
static const PriceList *pick_list(const ClinicPrices *relaxed, double noise, Random *random) {
    const PriceList *best = NULL;
    double least = INFINITY;
    for (int at = 0; at < relaxed->count; at++) {
        const double bound = relaxed->lists[at].bound + noise * pow(random_unit(random), 5);
        if (isfinite(bound) && bound < least) {
            least = bound;
            best = &relaxed->lists[at];
        }
    }
    return best;
}

bool sketch_roster(Job *job, const ClinicProblem *problem, const ClinicPrices *relaxed,
                   Random *random, ClinicPlan *plan) {
    const double unit = pricer_unit(problem);
    const PriceList *list = pick_list(relaxed, 3 * unit, random);
    Pricer pricer = pricer_new(job, problem);
    const bool priced = list && pricer_price_weeks(&pricer, list->tokens, list->prices);
    if (priced) {
        const double noise = unit * random_uniform(random, 0.1, 0.6);
        if (!random_chance(random, JOINT_CHANCE) ||
            !fit_workloads(&pricer, list, noise / 2, random))
            mix_workloads(&pricer, list, noise, random);
        for (int physician = 0; physician < problem->physician_count; physician++)
            plan->shifts[physician] =
                shift_set_union(pricer_chosen_week(&pricer, physician)->shifts,
                                problem->physicians[physician].pinned);
    }
    arena_free(&pricer.arena);
    return priced;
}
