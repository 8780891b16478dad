#include "porters/auto/search.h"

#include "porters/auto/dispatch.h"
#include "porters/auto/moves.h"
#include "solve/anneal.h"

/* An iteration takes about as long whatever it does. */
enum { ROUTE_MOVES_PER_ITERATION = 400 };
/* A move that reorders a room takes as long as so many on routes. */
enum { ROOM_MOVE_EFFORT = 8 };
/* The share of such moves once lineups have ordered the rooms: under one in a hundred is kept. */
static const double FEW_ROOM_MOVES = 0.03;

static const Ramp EXACT_ROOMS = {30, 3}, MENDING = {0.7, 0.7}, POLISHING = {3, 0.4};
/* For plans that stay late: the range of Ramp.late, how often it is used, and after what share. */
static const Ramp LATE_HEATS = {10, 2000};
static const double HEATING_CHANCE = 0.7, HEATING_BEGINS = 0.15;
/* The range of a new plan's first temperature with routes, and the factor by which that falls. */
static const double EASY_HEAT = 10, HOTTEST = 60, HEAT_FALL = 8;
/* The same for a plan that is reheated: a part of that temperature, and the factor. */
static const double REHEATING = 0.55, REHEATED_FALL = 5;
/* The share of a new plan's time that goes to its rooms, if porters are not scarce. */
static const double ROOMS_SHARE = 0.4;

double search_progress(const PorterSearch *search) {
    return job_progress(search->job, search->iterations);
}

double search_temperature(const PorterSearch *search, Ramp ramp, double share) {
    return moves_minute_cost(search->work->problem) * anneal_between(ramp.first, ramp.last, share);
}

static void note_plan(const PorterSearch *search, Entrant *entrant) {
    if (agenda_cost(&search->agenda) < entrant->cost) {
        entrant->cost = agenda_cost(&search->agenda);
        agenda_read(&search->agenda, entrant->plan);
    }
}

static void offer(PorterSearch *search, const Entrant *entrant) {
    if (entrant->cost < search->offered_cost) {
        search->offered_cost = entrant->cost;
        work_offer(search->work, search->job, search->worker, entrant->plan);
    }
}

/* At its price lateness is a wall, which keeps a plan on time but cannot get it there. So a plan
 * that is still late after a while is heated until it can climb. */
static double late_temperature(const PorterSearch *search, Ramp heat, double share) {
    const Agenda *agenda = &search->agenda;
    const double usual = search_temperature(search, heat, share);
    if (heat.late <= 0 || share < HEATING_BEGINS)
        return usual;
    return anneal_between(heat.late * agenda->late_cost, usual, pow(share, 4));
}

/* Without an entrant to note its plans in, it moves only treatments. */
static void cool_agenda(PorterSearch *search, Ramp heat, Entrant *entrant, double until) {
    Agenda *agenda = &search->agenda;
    const double from = search_progress(search);
    const double room_share = entrant ? search->room_share : MOVES_WITHOUT_ROUTES;
    const int moves = (int)(ROUTE_MOVES_PER_ITERATION / (1 + (ROOM_MOVE_EFFORT - 1) * room_share));
    if (entrant) {
        note_plan(search, entrant);
        offer(search, entrant);
    }
    while (search_progress(search) < until) {
        const double share = fmin(1, (search_progress(search) - from) / (until - from));
        const double usual = search_temperature(search, heat, share),
                     while_late = late_temperature(search, heat, share);
        for (int move = 0; move < moves && (move % 10 || !job_should_stop(search->job)); move++) {
            const double temperature = agenda->timing.broken_count ? while_late : usual;
            const double limit =
                agenda_cost(agenda) + anneal_allowance(&search->random, temperature);
            if (moves_try(agenda, room_share, limit, &search->random) && entrant)
                note_plan(search, entrant);
        }
        if (entrant)
            offer(search, entrant);
        search->iterations++;
    }
}

/* For the rooms' orders in the agenda. */
static void route(PorterSearch *search, Ramp heat, Entrant *entrant, double until) {
    Agenda *agenda = &search->agenda;
    const double without_porters = agenda_cost(agenda);
    if (!dispatch_all(agenda, &search->random))
        return;
    cool_agenda(search, heat, entrant, until);
    const double delays =
        agenda_cost(agenda) - agenda->problem->empty_walk_cost * agenda->walk - without_porters;
    search->scarcity =
        fmax(0, delays / search->work->trip_count / moves_minute_cost(agenda->problem));
}

/* The scarcer porters are, the more has to melt. */
static double routed_heat(const PorterSearch *search) {
    return fmin(HOTTEST, EASY_HEAT + 2 * search->scarcity);
}

/* Some coolings do without, since a day may have no plan that is on time. */
static double draw_late_heat(PorterSearch *search) {
    return random_chance(&search->random, HEATING_CHANCE)
               ? anneal_between(LATE_HEATS.first, LATE_HEATS.last, random_unit(&search->random))
               : 0;
}

void search_new_plan(PorterSearch *search, Entrant *entrant, double until) {
    const double from = search_progress(search), heat = routed_heat(search);
    if (from >= until || !agenda_load(&search->agenda, search->draft, false))
        return;
    search->room_share = MOVES_MIXED;
    cool_agenda(search, EXACT_ROOMS, NULL, from + (until - from) * ROOMS_SHARE * EASY_HEAT / heat);
    route(search, (Ramp){heat, heat / HEAT_FALL, draw_late_heat(search)}, entrant, until);
}

void search_reheat_plan(PorterSearch *search, Entrant *entrant, double until) {
    const double heat = routed_heat(search) * REHEATING;
    if (agenda_load(&search->agenda, entrant->plan, true))
        cool_agenda(search, (Ramp){heat, heat / REHEATED_FALL, draw_late_heat(search)}, entrant,
                    until);
}

static void refine(PorterSearch *search, const PorterPlan *plan, Ramp heat, Entrant *entrant,
                   double until) {
    const double from = search_progress(search);
    if (!agenda_load(&search->agenda, plan, true))
        return;
    search->timing_share = search_progress(search) - from;
    cool_agenda(search, heat, entrant, until);
}

void search_polish_plan(PorterSearch *search, Entrant *entrant, double until) {
    refine(search, entrant->plan, POLISHING, entrant, until);
}

void search_mend_spare(PorterSearch *search, Entrant *entrant, double until) {
    search->room_share = FEW_ROOM_MOVES;
    refine(search, search->spare, MENDING, entrant, until);
}
