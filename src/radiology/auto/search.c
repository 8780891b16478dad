#include "radiology/auto/search.h"

#include "base/number.h"
#include "radiology/auto/sequence.h"
#include "radiology/auto/squeeze.h"
#include "radiology/planner.h"
#include "solve/anneal.h"

/* In the search, as priority-minutes. The best plan is still chosen by the checker's ranking. */
enum { LATE_MINUTE_PENALTY = 100, UNPLANNED_PENALTY = 1000000 };
/* The first weight of a late minute in a gentle cooling, in typical priorities. */
static const double GENTLE_LATE_WEIGHT = 2;
/* The exact search goes on to lower the cost of a day that fits, up to this many exams. */
enum { PROVABLE_EXAMS = 50 };
/* It goes first for so many nodes, and then gets a node for so many moves of each cooling. */
enum { FIRST_NODES = 1000, MOVES_A_NODE = 2 };
/* A cooling of a day that is short takes this share of the time left, and this much more, at most.
 */
static const double FITTING_SHARE = 0.3, FITTING_SECONDS = 0.05;
/* After so many coolings without a better plan, another is not worth waiting for. */
enum { FRUITLESS_COOLINGS = 40 };
/* Seconds without a gain after which a search that runs until done ends. */
static const double PATIENCE = 1;

typedef struct {
    const RadiologyWork *work;
    const RadiologyPlan *first;
    double bound;
    bool tight, impossible;
} SearchInput;

typedef struct {
    Job *job;
    int worker;
    const RadiologyWork *work;
    double bound;
    Random random;
    Sequence current, trial; /* between moves they have the same order */
    RadiologyPlan *best, *spare;
    Score best_score;
    long iterations;
    double cost_weight, late_weight; /* of the cooling under way */
    Squeeze *squeeze;                /* NULL unless the day is tight and not yet settled exactly */
    double squeezed_cost;            /* of its last plan */
    bool impossible;
} RadiologySearch;

static double penalised(const RadiologySearch *search, const Sequence *sequence) {
    return search->cost_weight * (double)sequence->cost +
           search->late_weight * (double)sequence->late +
           (double)UNPLANNED_PENALTY * sequence->unplanned;
}

static const RadiologyExam *exam_at(const RadiologySearch *search, int position) {
    return &search->work->problem->exams[search->trial.order[position]];
}

static void shift(int *order, int from, int to) {
    const int exam = order[from];
    if (from < to)
        memmove(order + from, order + from + 1, (size_t)(to - from) * sizeof *order);
    else
        memmove(order + to + 1, order + to, (size_t)(from - to) * sizeof *order);
    order[to] = exam;
}

/* The position of a nearby exam of the same stage, or if `own` also of the same patient: passing
 * any other changes nothing. The exam's own position if there is none on the side drawn. */
static int draw_rival(RadiologySearch *search, int position, bool own) {
    const RadiologyExam *exam = exam_at(search, position);
    const int step = random_chance(&search->random, 0.5) ? 1 : -1;
    const int devices = search->work->problem->stages[exam->stage].device_count;
    int rival = position,
        left = 1 + random_below(&search->random, devices << random_below(&search->random, 4));
    for (int at = position + step; left > 0 && at >= 0 && at < search->work->open.count;
         at += step) {
        if (exam_at(search, at)->stage == exam->stage ||
            (own && exam_at(search, at)->patient == exam->patient)) {
            rival = at;
            left--;
        }
    }
    return rival;
}

/* Each move changes the trial's order, and returns the first position that may differ. */

static int move_exam(RadiologySearch *search, int from, int to) {
    shift(search->trial.order, from, to);
    return int_min(from, to);
}

static int swap_exams(RadiologySearch *search, int one, int other) {
    SWAP(int, search->trial.order[one], search->trial.order[other]);
    return int_min(one, other);
}

/* Takes the patient's other exams along, as far as this one goes. */
static int move_patient(RadiologySearch *search, int from, int to) {
    const int count = search->work->open.count, patient = exam_at(search, from)->patient;
    const int step = to > from ? -1 : 1;
    int first = count;
    for (int at = step < 0 ? count - 1 : 0; at >= 0 && at < count; at += step)
        if (exam_at(search, at)->patient == patient)
            first = int_min(first, move_exam(search, at, int_clamp(at + to - from, 0, count - 1)));
    return first;
}

/* Two patients trade places at every stage that both need. */
static int swap_patients(RadiologySearch *search, int one, int other) {
    const RadiologyProblem *problem = search->work->problem;
    const int left = exam_at(search, one)->patient, right = exam_at(search, other)->patient;
    int first = search->work->open.count;
    for (int at = first - 1; at >= 0; at--) {
        const RadiologyExam *exam = exam_at(search, at);
        if (exam->patient != left && exam->patient != right)
            continue;
        const int twin = radiology_find_exam(problem, left + right - exam->patient, exam->stage);
        if (twin != NONE && search->work->kept->device[twin] == NONE) {
            search->trial.order[at] = twin;
            first = at;
        }
    }
    return first;
}

/* NONE if it changes nothing. */
static int make_move(RadiologySearch *search) {
    static int (*const moves[])(RadiologySearch *, int, int) = {
        move_exam, move_exam, move_exam, swap_exams, swap_exams, move_patient, swap_patients};
    const int kind = random_below(&search->random, COUNT(moves));
    const int position = random_below(&search->random, search->work->open.count);
    const int rival = draw_rival(search, position, moves[kind] == move_exam);
    return rival == position ? NONE : moves[kind](search, position, rival);
}

static void note_if_best(RadiologySearch *search) {
    const Score score = sequence_score(&search->current);
    if (score_compare(&score, &search->best_score, false) <= 0)
        return;
    search->best_score = score;
    sequence_to_plan(search->work, &search->current, search->best);
    job_offer(search->job, search->worker, search->best, &score);
}

static void try_move(RadiologySearch *search, double temperature) {
    const int same = make_move(search);
    if (same == NONE)
        return;
    sequence_time(search->work, &search->trial, &search->current, same);
    const double loss = penalised(search, &search->trial) - penalised(search, &search->current);
    if (anneal_accepts(&search->random, loss, temperature)) {
        SWAP(Sequence, search->current, search->trial);
        note_if_best(search);
    }
    COPY(search->trial.order, search->current.order, search->work->open.count);
}

static void load(RadiologySearch *search, const RadiologyPlan *plan) {
    sequence_from_plan(search->work, plan, &search->current);
    COPY(search->trial.order, search->current.order, search->work->open.count);
    note_if_best(search);
}

static double progress(RadiologySearch *search) {
    const bool proven =
        !score_is_short(&search->best_score) && search->best_score.objective <= search->bound;
    return proven || job_has_settled(search->job, INFINITY)
               ? 1
               : job_progress(search->job, search->iterations);
}

/* What it costs to hold up a typical patient for a typical exam: the scale of temperatures. */
static double typical_loss(const RadiologyWork *work) {
    double sum = 0;
    for (int at = 0; at < work->open.count; at++) {
        const RadiologyExam *exam = &work->problem->exams[work->open.items[at]];
        sum += exam->minutes * work->problem->patients[exam->patient].priority;
    }
    return sum / work->open.count;
}

/* At its full penalty, a late minute is a wall that the search never climbs. That keeps a day
 * within its hours, but cannot bring it there. */
typedef enum {
    COOL_STRICTLY,
    COOL_GENTLY,  /* the penalty starts low and rises */
    COOL_FOR_FIT, /* it stays low, and the cost does not count */
    COOLING_KINDS,
} CoolingKind;

static double typical_priority(const RadiologyProblem *problem) {
    double sum = 0;
    for (int patient = 0; patient < problem->patient_count; patient++)
        sum += problem->patients[patient].priority;
    return sum / problem->patient_count;
}

/* Cools once, faster if the budget would end first, or that many seconds. A large day starts
 * cooler, since there will be no time to rebuild what the heat destroys. */
static void cool(RadiologySearch *search, CoolingKind kind, double seconds) {
    const int count = search->work->open.count, batch = int_clamp(20000 / count, 1, 200);
    const double scale = typical_loss(search->work), length = 200.0 * count * count;
    const double hot = scale * fmin(0.5, 50.0 / count), cold = fmin(0.02 * scale, hot / 5);
    const double gentle = GENTLE_LATE_WEIGHT * typical_priority(search->work->problem);
    const double first_weight = kind == COOL_STRICTLY ? LATE_MINUTE_PENALTY : gentle;
    const double last_weight = kind == COOL_FOR_FIT ? gentle : LATE_MINUTE_PENALTY;
    const double began = progress(search), clock_began = clock_seconds();
    search->cost_weight = kind != COOL_FOR_FIT;
    double share = began < 1 ? 0 : 1;
    for (long batches = 1; share < 1; batches++) {
        const double temperature = anneal_between(hot, cold, share);
        search->late_weight = anneal_between(first_weight, last_weight, share * share);
        for (int at = 0; at < batch; at++)
            try_move(search, temperature);
        search->iterations += batch;
        /* Moves work best while neighbours in the list are neighbours in time. */
        if (batches % 10 == 0) {
            sequence_to_plan(search->work, &search->current, search->spare);
            load(search, search->spare);
        }
        share = fmax((double)(batches * batch) / length, (progress(search) - began) / (1 - began));
        share = fmax(share, (clock_seconds() - clock_began) / seconds);
    }
}

/* The list of a plan need not give that plan again, so it is kept as it is. */
static void adopt_squeezed(RadiologySearch *search) {
    Score score;
    const bool sound =
        planner_judge(&radiology_planner, search->work->problem, search->spare, &score);
    search->squeezed_cost = score.objective;
    if (sound && score_compare(&score, &search->best_score, false) > 0) {
        search->best_score = score;
        radiology_copy_plan(search->work->problem, search->best, search->spare);
        job_offer(search->job, search->worker, search->best, &score);
        load(search, search->best);
    }
}

static void conclude(RadiologySearch *search) {
    search->squeeze = NULL;
    search->impossible = score_is_short(&search->best_score);
    if (search->impossible) {
        job_prove_impossible(search->job);
    } else {
        search->bound = search->best_score.objective;
        radiology_offer_bound(search->job, search->work, search->bound);
    }
}

/* Gives the exact search about so many nodes. */
static void search_exactly(RadiologySearch *search, long nodes) {
    const long until = search->iterations + nodes;
    while (search->squeeze && search->iterations < until && progress(search) < 1) {
        const bool fits = !score_is_short(&search->best_score);
        if (fits && search->work->open.count > PROVABLE_EXAMS)
            return;
        radiology_copy_plan(search->work->problem, search->spare, search->best);
        const SqueezeOutcome outcome = squeeze_run(
            search->squeeze, fits ? search->best_score.objective : search->squeezed_cost,
            search->spare, &search->iterations);
        if (outcome == SQUEEZE_FOUND)
            adopt_squeezed(search);
        else if (outcome == SQUEEZE_EXHAUSTED)
            conclude(search);
    }
}

/* On a tight day the kinds take turns, and each worker starts with another. */
static CoolingKind choose_cooling(const RadiologySearch *search, bool tight, int round) {
    if (!tight)
        return COOL_STRICTLY;
    const int kinds = score_is_short(&search->best_score) ? COOLING_KINDS : COOL_FOR_FIT;
    return (CoolingKind)((COOL_GENTLY + round + search->worker) % kinds);
}

static void run_worker(Job *job, int worker, void *context) {
    const SearchInput *task = context;
    const RadiologyWork *work = task->work;
    Arena arena = {0};
    RadiologySearch search = {.job = job,
                              .worker = worker,
                              .work = work,
                              .bound = task->bound,
                              .random = job_random(job, worker),
                              .current = sequence_new(work, &arena),
                              .trial = sequence_new(work, &arena),
                              .best = radiology_new_plan(work->problem, &arena),
                              .spare = radiology_new_plan(work->problem, &arena),
                              .best_score = SCORE_WORST,
                              .squeezed_cost = INFINITY,
                              .impossible = task->impossible};
    load(&search, task->first);
    if (task->tight && !task->impossible)
        search.squeeze = squeeze_new(work, job, &search.random, &arena);
    search_exactly(&search, FIRST_NODES);
    for (int round = 0, fruitless = 0;
         fruitless < FRUITLESS_COOLINGS && progress(&search) < 1 && !job_has_settled(job, PATIENCE);
         round++) {
        const Score before = search.best_score;
        const long began = search.iterations;
        double seconds = job_round_seconds(job, PATIENCE);
        if (score_is_short(&before))
            seconds = fmin(seconds, job_seconds_left(job) * FITTING_SHARE + FITTING_SECONDS);
        cool(&search, choose_cooling(&search, task->tight, round), seconds);
        search_exactly(&search, (search.iterations - began) / MOVES_A_NODE);
        /* A day that might still fit is never given up. */
        const bool undecided = score_is_short(&search.best_score) && !search.impossible;
        const bool gained = score_compare(&search.best_score, &before, false) > 0;
        fruitless = gained || undecided ? 0 : fruitless + 1;
    }
    arena_free(&arena);
}

void search_run(Job *job, const RadiologyWork *work, const RadiologyPlan *first, double bound,
                bool tight) {
    SearchInput task = {work, first, bound, tight, job_state(job, NULL).impossible};
    if (work->open.count > 1)
        job_run_workers(job, run_worker, &task);
}
