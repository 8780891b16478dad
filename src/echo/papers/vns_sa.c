/* Variable neighbourhood search that chooses the kind of change, with simulated annealing as its
 * local search, followed by an improvement phase. */
#include "echo/methods.h"
#include "echo/papers/assignment.h"
#include "echo/papers/fitness.h"
#include "echo/papers/neighbourhoods.h"
#include "solve/anneal.h"

static const double LAST_TEMPERATURE = 1;

/* Most draws break a condition, and cost next to nothing beside an allocation. */
enum { DRAWS_PER_MOVE = 500 };

typedef struct {
    Trials trials;
    NeighbourMove move;
    PaperTimetable best, current;
    Score best_score, current_score;
} VnsSearch;

/* Makes a move in the current timetable. A failure counts as an iteration, so that a run ends. */
static bool step(VnsSearch *search, Neighbourhood neighbourhood) {
    for (int draw = 0; draw < DRAWS_PER_MOVE; draw++) {
        move_draw(&search->move, neighbourhood, &search->trials.random);
        if (move_apply(&search->move, &search->current))
            return true;
    }
    search->trials.iterations++;
    return false;
}

/* Takes the move just made, and says whether it gave the best roster so far. */
static bool accept(VnsSearch *search, const Score *score) {
    search->current_score = *score;
    if (!fitness_beats(score, &search->best_score))
        return false;
    search->best_score = *score;
    timetable_copy(&search->best, &search->current);
    return true;
}

/* No temperature makes up for missing the minimums by more. */
static bool is_acceptable(VnsSearch *search, const Score *score, double temperature) {
    const int order = score_compare_shortfalls(score, &search->current_score);
    const double loss = search->current_score.objective - score->objective;
    return order ? order > 0 : anneal_accepts(&search->trials.random, loss, temperature);
}

/* Shakes the best roster and anneals from there, both within one neighbourhood. */
static bool improves_within(VnsSearch *search, Neighbourhood neighbourhood, double until) {
    Trials *trials = &search->trials;
    timetable_copy(&search->current, &search->best);
    if (!step(search, neighbourhood))
        return false;
    Score score = fitness_of(trials, &search->current);
    bool improved = accept(search, &score);
    double temperature = trials->parameters.first_temperature;
    while (temperature >= LAST_TEMPERATURE && fitness_progress(trials) < until &&
           step(search, neighbourhood)) {
        score = fitness_of(trials, &search->current);
        if (is_acceptable(search, &score, temperature))
            improved |= accept(search, &score);
        else
            move_undo(&search->move, &search->current);
        temperature *= trials->parameters.cooling;
    }
    return improved;
}

static void run_main_phase(VnsSearch *search) {
    const PaperParameters *parameters = &search->trials.parameters;
    const Neighbourhood *order = neighbourhood_orders[parameters->order];
    const double until = 1 - parameters->improvement_share;
    for (int at = 0; fitness_progress(&search->trials) < until;)
        at = improves_within(search, order[at], until) ? 0 : (at + 1) % NEIGHBOURHOOD_COUNT;
}

static void run_improvement_phase(VnsSearch *search) {
    Trials *trials = &search->trials;
    for (long draws = 1; fitness_progress(trials) < 1; draws++) {
        move_draw_improvement(&search->move, &search->best, &trials->random);
        if (!move_apply(&search->move, &search->best)) {
            trials->iterations += draws % DRAWS_PER_MOVE == 0;
            continue;
        }
        const Score score = fitness_of(trials, &search->best);
        if (fitness_beats(&score, &search->best_score))
            search->best_score = score;
        else
            move_undo(&search->move, &search->best);
    }
}

void echo_solve_vns_sa(Job *job, const void *problem) {
    const EchoProblem *week = problem;
    VnsSearch search = {fitness_begin(job, week)};
    Arena *arena = &search.trials.arena;
    search.move = move_new(week, arena);
    search.best = timetable_new(week, arena);
    search.current = timetable_new(week, arena);
    assignment_solve(job, &search.trials.random, &search.best);
    search.best_score = fitness_of(&search.trials, &search.best);
    if (!week->all_pinned && week->specialist_count > 1) {
        run_main_phase(&search);
        run_improvement_phase(&search);
    }
    fitness_end(&search.trials);
}
