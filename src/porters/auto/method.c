/* The order of the steps, and the threads. See docs/porters.md. */
#include "porters/methods.h"

#include "base/number.h"
#include "porters/auto/backtrack.h"
#include "porters/auto/draft.h"
#include "porters/auto/moves.h"
#include "porters/auto/rough.h"
#include "porters/planner.h"

#include <math.h>

/* Plans that end far apart differ early, so many start, and the worse half drops out in turn. Of so
 * many lineups one gets routes, up to the second figure. */
enum { LINEUPS_A_FINALIST = 3, MOST_FINALISTS = 5 };
/* Of the budget. */
static const double MENDING_SHARE = 0.01, TRIAL_SHARE = 0.04;
/* Of what is left, on a day that is still late: to find a plan that is not, and to improve it. */
static const double BACKTRACKING_SHARE = 0.15, FITTED_SHARE = 0.3;
enum { BACKTRACK_NODES_AN_ITERATION = 4000 };
/* Of a contest among lineups: when their rooms are done, and their routes. The rest is polishing.
 */
static const double ROOMS_DONE = 0.55, ROUTES_DONE = 0.97;
/* The same for a contest with exact times. */
static const double PLANS_DONE = 0.9;
/* Of the time for rooms, routes or plans: what goes to starting them. */
static const double NEW_ROOMS_SHARE = 0.2, NEW_ROUTES_SHARE = 0.3, NEW_PLANS_SHARE = 0.55;
/* With fewer treatments, exact times are quick enough. */
enum { FEWEST_FOR_LINEUPS = 20 };
/* In lengths of a plan. */
static const double SHORT_CONTEST = 5, LONG_CONTEST = 25;
/* Seconds without a gain after which a search that runs until done ends. */
static const double PATIENCE = 1.5;

static double part_way(const PorterSearch *search, double until, double share) {
    const double now = search_progress(search);
    return now + (until - now) * share;
}

/* Gives each entrant an equal turn, ranks them, and drops those without a plan. */
static void play(PorterSearch *search, PorterStep *step, double until) {
    Entrant *entrants = search->entrants;
    const int count = search->entrant_count;
    for (int at = 0; at < count && !job_should_stop(search->job); at++)
        step(search, &entrants[at], part_way(search, until, 1.0 / (count - at)));
    for (int at = 1; at < count; at++)
        for (int place = at; place > 0 && entrants[place].cost < entrants[place - 1].cost; place--)
            SWAP(Entrant, entrants[place], entrants[place - 1]);
    while (search->entrant_count > 0 && isinf(entrants[search->entrant_count - 1].cost))
        search->entrant_count--;
}

/* Starts as many as can each have about so many iterations. */
static void enter(PorterSearch *search, PorterStep *step, double length, double until) {
    const double iterations = (until - search_progress(search)) * search->pace;
    search->entrant_count = (int)fmax(1, fmin(MOST_ENTRANTS, iterations / length));
    for (int at = 0; at < search->entrant_count; at++)
        search->entrants[at].cost = INFINITY;
    play(search, step, until);
}

/* Halves the field in rounds of equal length, down to so many. */
static void knock_out(PorterSearch *search, PorterStep *step, int finalists, double until) {
    int rounds = 1;
    while (finalists << rounds < search->entrant_count)
        rounds++;
    for (; rounds > 0; rounds--) {
        search->entrant_count = int_min(search->entrant_count, finalists << (rounds - 1));
        play(search, step, part_way(search, until, 1.0 / rounds));
    }
}

/* The iterations that one plan needs to be annealed from scratch with exact times. */
static double plan_length(const PorterWork *work) {
    const double tasks = work->trip_count + work->treatment_count;
    return 10 + tasks * tasks / 40;
}

static void hold_lineup_contest(PorterSearch *search, double until) {
    const double rooms_done = part_way(search, until, ROOMS_DONE);
    const double routes_done = part_way(search, until, ROUTES_DONE);
    enter(search, rough_new_rooms, rough_cooling_length(search),
          part_way(search, rooms_done, NEW_ROOMS_SHARE));
    knock_out(search, rough_improve_rooms,
              int_clamp(search->entrant_count / LINEUPS_A_FINALIST, 1, MOST_FINALISTS), rooms_done);
    play(search, rough_add_routes, part_way(search, routes_done, NEW_ROUTES_SHARE));
    knock_out(search, rough_reheat_routes, 1, routes_done);
    play(search, search_polish_plan, until);
}

static void hold_exact_contest(PorterSearch *search, double until) {
    const double plans_done = part_way(search, until, PLANS_DONE);
    enter(search, search_new_plan, plan_length(search->work),
          part_way(search, plans_done, NEW_PLANS_SHARE));
    knock_out(search, search_reheat_plan, 1, plans_done);
    play(search, search_polish_plan, until);
}

static bool is_on_time(const PorterSearch *search, const PorterPlan *plan) {
    Score score;
    return planner_judge(&porters_planner, search->work->problem, plan, &score) &&
           !score_is_short(&score);
}

static void fit_by_backtracking(PorterSearch *search) {
    Arena scratch = {0};
    Entrant *entrant = &search->entrants[0];
    Backtrack *backtrack = backtrack_new(search->work, &search->random, &scratch);
    const double until = part_way(search, 1, BACKTRACKING_SHARE);
    BacktrackOutcome outcome = BACKTRACK_GAVE_UP;
    while (backtrack && outcome == BACKTRACK_GAVE_UP && search_progress(search) < until) {
        outcome = backtrack_run(backtrack, BACKTRACK_NODES_AN_ITERATION, entrant->plan);
        search->iterations++;
    }
    arena_free(&scratch);
    if (outcome != BACKTRACK_FOUND)
        return;
    entrant->cost = INFINITY;
    search->room_share = MOVES_MIXED;
    search_reheat_plan(search, entrant, part_way(search, 1, FITTED_SHARE));
}

/* Shows a good plan early, how fast the search goes, and whether lineups suit the day. They do not
 * if hours are so tight that the exact times have to break them. Returns whether nobody is late. */
static bool try_lineups(PorterSearch *search) {
    const double from = search_progress(search), until = part_way(search, 1, TRIAL_SHARE);
    const long iterations = search->iterations;
    enter(search, rough_new_rooms, INFINITY, part_way(search, until, 0.5));
    search->pace = (double)(search->iterations - iterations) /
                   fmax(TRIAL_SHARE / 2, search_progress(search) - from);
    play(search, rough_add_routes, until);
    /* A job that has stopped may have left the entrant without routes. */
    return !job_should_stop(search->job) && search->entrant_count > 0 &&
           is_on_time(search, search->entrants[0].plan);
}

/* A small day gets several contests, which are shorter in a search that runs until done, since it
 * can end between two. Where there is time for exact contests, they take turns with lineups. */
static void hold_contests(PorterSearch *search) {
    const bool on_time = try_lineups(search);
    const bool lineups_suit = on_time && search->work->treatment_count >= FEWEST_FOR_LINEUPS;
    if (!on_time && !is_on_time(search, search->draft))
        fit_by_backtracking(search);
    const double plans = search->pace / plan_length(search->work);
    const double length = job_settings(search->job)->until_done ? SHORT_CONTEST : LONG_CONTEST;
    const int contests = (int)fmax(1, fmin(1e6, plans / length));
    for (int held = 0;
         held < contests && search_progress(search) < 1 && !job_has_settled(search->job, PATIENCE);
         held++) {
        const double until = part_way(search, 1, 1.0 / (contests - held));
        if (lineups_suit && (plans < LONG_CONTEST || (held + search->worker) % 2 == 0))
            hold_lineup_contest(search, until);
        else
            hold_exact_contest(search, until);
    }
}

static void run_worker(Job *job, int worker, void *context) {
    const PorterWork *work = context;
    Arena arena = {0};
    PorterSearch search = {.job = job,
                           .worker = worker,
                           .work = work,
                           .random = job_random(job, worker),
                           .agenda = agenda_new(work, job, &arena),
                           .draft = porters_new_plan(work->problem, &arena),
                           .spare = porters_new_plan(work->problem, &arena),
                           .room_share = MOVES_MIXED,
                           .offered_cost = INFINITY};
    for (int at = 0; at < MOST_ENTRANTS; at++)
        search.entrants[at] = (Entrant){porters_new_plan(work->problem, &arena), INFINITY};
    if (worker == 0 && job_plan_to_beat(job))
        work_offer(work, job, worker, job_plan_to_beat(job));
    if (draft_plan(work, job, worker ? &search.random : NULL, search.draft)) {
        const bool valid = work_offer(work, job, worker, search.draft);
        porters_copy_plan(work->problem, search.entrants[0].plan, search.draft);
        search_polish_plan(&search, &search.entrants[0], valid ? 0 : MENDING_SHARE);
        search.lineup = lineup_new(work, moves_minute_cost(work->problem), &search.random, &arena);
        hold_contests(&search);
    }
    arena_free(&arena);
}

void porters_solve_auto(Job *job, const void *problem) {
    porters_run_workers(job, problem, run_worker);
}
