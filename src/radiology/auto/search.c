#include "radiology/auto/search.h"

#include "base/number.h"
#include "radiology/auto/sequence.h"
#include "solve/anneal.h"

/* In the search, as priority-minutes. The best plan is still chosen by the checker's ranking. */
enum { LATE_MINUTE_PENALTY = 100, UNPLANNED_PENALTY = 1000000 };
/* After so many coolings without a better plan, another is not worth waiting for. */
enum { FRUITLESS_COOLINGS = 40 };
/* Seconds without a gain after which a search that runs until done ends. */
static const double PATIENCE = 1;

typedef struct {
    const RadiologyWork *work;
    const RadiologyPlan *first;
    double bound;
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
} RadiologySearch;

static int64_t penalised(const Sequence *sequence) {
    return sequence->cost + LATE_MINUTE_PENALTY * sequence->late +
           (int64_t)UNPLANNED_PENALTY * sequence->unplanned;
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
    const int64_t loss = penalised(&search->trial) - penalised(&search->current);
    if (anneal_accepts(&search->random, (double)loss, temperature)) {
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
    return proven ? 1 : job_progress(search->job, search->iterations);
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

/* Cools once, faster if the budget would end first. A large day starts cooler, since there will be
 * no time to rebuild what the heat destroys. */
static void cool(RadiologySearch *search) {
    const int count = search->work->open.count, batch = int_clamp(20000 / count, 1, 200);
    const double scale = typical_loss(search->work), length = 200.0 * count * count;
    const double hot = scale * fmin(0.5, 50.0 / count), cold = fmin(0.02 * scale, hot / 5);
    const double began = progress(search);
    double share = began < 1 ? 0 : 1;
    for (long batches = 1; share < 1; batches++) {
        const double temperature = anneal_between(hot, cold, share);
        for (int at = 0; at < batch; at++)
            try_move(search, temperature);
        search->iterations += batch;
        /* Moves work best while neighbours in the list are neighbours in time. */
        if (batches % 10 == 0) {
            sequence_to_plan(search->work, &search->current, search->spare);
            load(search, search->spare);
        }
        share = fmax((double)(batches * batch) / length, (progress(search) - began) / (1 - began));
    }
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
                              .best_score = SCORE_WORST};
    load(&search, task->first);
    for (int fruitless = 0; fruitless < FRUITLESS_COOLINGS && progress(&search) < 1 &&
                            !job_has_settled(job, PATIENCE);) {
        const Score before = search.best_score;
        cool(&search);
        fruitless = score_compare(&search.best_score, &before, false) > 0 ? 0 : fruitless + 1;
    }
    arena_free(&arena);
}

void search_run(Job *job, const RadiologyWork *work, const RadiologyPlan *first, double bound) {
    SearchInput task = {work, first, bound};
    if (work->open.count > 1)
        job_run_workers(job, run_worker, &task);
}
