/* The order of the steps, and the threads. See docs/porters.md. */
#include "porters/methods.h"

#include "base/number.h"
#include "porters/auto/draft.h"
#include "porters/auto/moves.h"
#include "porters/auto/search.h"
#include "porters/planner.h"

#include <math.h>

/* Plans that end far apart differ early, so many start, and the worse half drops out in turn. */
enum { MOST_ENTRANTS = 32, ROUTED_ENTRANTS = 4 };
/* Of the budget. */
static const double MENDING_SHARE = 0.01, TRIAL_SHARE = 0.04;
/* Of a contest: when its lineups are done, and its routes; the rest is for polishing. */
static const double LINEUPS_DONE = 0.6, POLISH_BEGINS = 0.9;
/* Of the time for lineups or routes: what goes to starting them. */
static const double NEW_LINEUPS_SHARE = 0.2, NEW_ROUTES_SHARE = 0.4, NEW_PLANS_SHARE = 0.55;
/* Beyond this scarcity, rooms cannot be ordered without regard to the porters. */
static const double SCARCE = 4;
/* With fewer treatments, exact times are quick enough, and the walks decide the order. */
enum { FEWEST_FOR_LINEUPS = 20 };
/* In lengths of a plan. */
static const double SHORT_CONTEST = 5, LONG_CONTEST = 25;
/* Seconds without a gain after which a search that runs until done ends. */
static const double PATIENCE = 1.5;

typedef struct {
    PorterSearch *search;
    Entrant entrants[MOST_ENTRANTS];
    int count;
} Contest;

static double part_way(const Contest *contest, double until, double share) {
    const double now = search_progress(contest->search);
    return now + (until - now) * share;
}

/* Gives each entrant an equal turn, ranks them, and drops those without a plan. */
static void play(Contest *contest, PorterStep *step, double until) {
    Entrant *entrants = contest->entrants;
    for (int at = 0; at < contest->count && !job_should_stop(contest->search->job); at++)
        step(contest->search, &entrants[at], part_way(contest, until, 1.0 / (contest->count - at)));
    for (int at = 1; at < contest->count; at++)
        for (int place = at; place > 0 && entrants[place].cost < entrants[place - 1].cost; place--)
            SWAP(Entrant, entrants[place], entrants[place - 1]);
    while (contest->count > 0 && isinf(entrants[contest->count - 1].cost))
        contest->count--;
}

/* Starts as many as can each have about so many iterations. */
static void enter(Contest *contest, PorterStep *step, double length, double until) {
    const double iterations = (until - search_progress(contest->search)) * contest->search->pace;
    contest->count = (int)fmax(1, fmin(MOST_ENTRANTS, iterations / length));
    for (int at = 0; at < contest->count; at++)
        contest->entrants[at].cost = INFINITY;
    play(contest, step, until);
}

/* Halves the field in rounds of equal length, down to so many. */
static void knock_out(Contest *contest, PorterStep *step, int finalists, double until) {
    int rounds = 1;
    while (finalists << rounds < contest->count)
        rounds++;
    for (; rounds > 0; rounds--) {
        contest->count = int_min(contest->count, finalists << (rounds - 1));
        play(contest, step, part_way(contest, until, 1.0 / rounds));
    }
}

static double task_count(const PorterWork *work) {
    return work->trip_count + work->treatment_count;
}

/* The iterations that one plan needs to be annealed from scratch with exact times. */
static double plan_length(const PorterWork *work) {
    return 10 + task_count(work) * task_count(work) / 40;
}

static void start_from_lineups(Contest *contest, double until, double routed_by) {
    const PorterSearch *search = contest->search;
    enter(contest, search_new_lineup, search_lineup_length(search),
          part_way(contest, until, NEW_LINEUPS_SHARE));
    /* A day so large that few could start has no time to route several. */
    const int finalists = int_clamp(contest->count / ROUTED_ENTRANTS, 1, ROUTED_ENTRANTS);
    knock_out(contest, search_reheat_lineup, finalists, until);
    play(contest, search_add_routes, part_way(contest, routed_by, NEW_ROUTES_SHARE));
}

static void hold_contest(Contest *contest, bool by_lineups, double until) {
    const double routed_by = part_way(contest, until, POLISH_BEGINS);
    if (by_lineups)
        start_from_lineups(contest, part_way(contest, until, LINEUPS_DONE), routed_by);
    else
        enter(contest, search_new_plan, plan_length(contest->search->work),
              part_way(contest, routed_by, NEW_PLANS_SHARE));
    knock_out(contest, search_reheat_plan, 1, routed_by);
    play(contest, search_polish_plan, until);
}

/* Shows a good plan early, how fast the search goes, and whether lineups suit the day. They do not
 * if porters are scarce, or hours so tight that the exact times have to break them. */
static bool try_lineups(Contest *contest) {
    PorterSearch *search = contest->search;
    enter(contest, search_new_lineup, INFINITY, part_way(contest, TRIAL_SHARE, 0.5));
    play(contest, search_add_routes, TRIAL_SHARE);
    search->pace = (double)search->iterations / fmax(TRIAL_SHARE, search_progress(search));
    Score score;
    /* A job that has stopped may have left the entrant without routes. */
    return !job_should_stop(search->job) && search->work->treatment_count >= FEWEST_FOR_LINEUPS &&
           contest->count > 0 && search->scarcity < SCARCE &&
           planner_judge(&porters_planner, search->work->problem, contest->entrants[0].plan,
                         &score) &&
           !score_is_short(&score);
}

/* A small day gets several contests, and if lineups suit it every other one does without them.
 * They are shorter in a search that runs until done, which can end between two. */
static void hold_contests(Contest *contest) {
    PorterSearch *search = contest->search;
    const bool lineups_suit = try_lineups(contest);
    const double length = plan_length(search->work) *
                          (job_settings(search->job)->until_done ? SHORT_CONTEST : LONG_CONTEST);
    const int contests = (int)fmax(1, fmin(1e6, search->pace / length));
    for (int held = 0;
         held < contests && search_progress(search) < 1 && !job_has_settled(search->job, PATIENCE);
         held++)
        hold_contest(contest, lineups_suit && held % 2 == 0,
                     part_way(contest, 1, 1.0 / (contests - held)));
}

static void run_worker(Job *job, int worker, void *context) {
    const PorterWork *work = context;
    Arena arena = {0};
    PorterSearch search = {.job = job,
                           .worker = worker,
                           .work = work,
                           .random = job_random(job, worker),
                           .agenda = agenda_new(work, job, &arena),
                           .lineup = lineup_new(work, &arena),
                           .draft = porters_new_plan(work->problem, &arena),
                           .spare = porters_new_plan(work->problem, &arena),
                           .room_share = MOVES_MIXED,
                           .offered_cost = INFINITY};
    Contest contest = {&search};
    for (int at = 0; at < MOST_ENTRANTS; at++)
        contest.entrants[at] = (Entrant){porters_new_plan(work->problem, &arena), INFINITY};
    if (worker == 0 && job_plan_to_beat(job))
        work_offer(work, job, worker, job_plan_to_beat(job));
    if (draft_plan(work, job, worker ? &search.random : NULL, search.draft)) {
        const bool valid = work_offer(work, job, worker, search.draft);
        porters_copy_plan(work->problem, contest.entrants[0].plan, search.draft);
        search_polish_plan(&search, &contest.entrants[0], valid ? 0 : MENDING_SHARE);
        hold_contests(&contest);
    }
    arena_free(&arena);
}

void porters_solve_auto(Job *job, const void *problem) {
    porters_run_workers(job, problem, run_worker);
}
