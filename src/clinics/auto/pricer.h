/* The week with prices in place of the limits on rooms, seats, swing and clusters (a Lagrangian
 * relaxation). It falls apart into clinics, and gives a lower bound for any prices:
 *
 *     bound = weight of tokens * tokens
 *           + each clinic's cheapest choice of its physicians' weeks, which pay for the rooms and
 *             seats that they use and earn the clusters' prices where they work
 *           - what all rooms and seats are worth at those prices
 *           + what each cluster pays to meet in its cheapest shifts
 *
 * Use less supply is the bound's subgradient. */
#pragma once

#include "clinics/auto/joint.h"
#include "clinics/auto/weeks.h"
#include "solve/job.h"

/* Prices come in rows of one per shift: rooms, seats, and then for each clinic of each cluster
 * what it earns by running. Seats are priced per typical assignment, which keeps all rows on one
 * scale. Only they can be negative: where the swing asks for more patients. */
enum { PRICES_ROOMS, PRICES_SEATS, PRICES_CLUSTERS };

typedef struct {
    Arena arena;
    Job *job;
    const ClinicProblem *problem;
    int price_count;
    double assignment_seats; /* of a typical assignment */
    PhysicianWeek *scratch;
    PhysicianWeek *weeks; /* by physician, then number of shifts */
    double *costs;        /* likewise */
    int *counts;          /* by physician: the number chosen */
    double *floors;       /* by clinic: the cost of its numbers */
    double *earnings;     /* by clinic, then shift */
    int *staff;           /* likewise */
    double *excess;       /* by price: how far the chosen weeks overrun what it stands for */
    double meeting_cost;  /* what the clusters pay to meet */
    /* If finite, evaluations choose the numbers jointly, and seek no bound above this. */
    double joint_ceiling;
} Pricer;

/* Free its arena when done. */
Pricer pricer_new(Job *job, const ClinicProblem *problem);

/* What the physician pays for a room and seats in this shift. */
double pricer_capacity_price(const Pricer *pricer, const double *prices, int physician, int shift);
/* Fills `weeks` and `costs`, for rosters in which nobody keeps more than so many tokens. False if
 * the job has stopped. */
bool pricer_price_weeks(Pricer *pricer, int tokens, const double *prices);
/* Fills `counts` from `costs`, and returns a bound on their cost. */
double pricer_choose_workloads(Pricer *pricer);
/* After that, chooses again so that the week's rooms and seats suffice: see joint.h. */
JointChoice pricer_choose_jointly(Pricer *pricer, const double *prices, double limit);
/* What a room or a seat costs in the cheapest shift: the price of the week's whole capacity. */
double pricer_least_price(const ClinicProblem *problem, const double *prices, int row);
const PhysicianWeek *pricer_chosen_week(const Pricer *pricer, int physician);
/* Does both, and returns a bound on the rosters that leave just so many tokens. `excess` is then a
 * direction in which it rises. */
double pricer_evaluate(Pricer *pricer, int tokens, const double *prices);

/* The size of a typical goal's weight: the geometric mean of those that count. */
double pricer_unit(const ClinicProblem *problem);
