/* When the method milp is asked to help a search that is short, and what is taken from it. */
#include "../support.h"

typedef enum { ANSWER_FITS, ANSWER_SHORT, ANSWER_IMPOSSIBLE } Answer;

typedef struct {
    Answer search, exact;
    bool too_large;
    bool search_waits; /* for a plan that fits, or for the proof that none does */
    int *exact_runs;
} Script;

enum { BY_SEARCH = 1, BY_EXACT = 2 };

static void *new_plan(const void *problem, Arena *arena) {
    (void)problem;
    return NEW(arena, int, 1);
}

static void copy_plan(const void *problem, void *to, const void *from) {
    (void)problem;
    *(int *)to = *(const int *)from;
}

static void answer(Job *job, Answer what, int author) {
    if (what == ANSWER_IMPOSSIBLE)
        job_prove_impossible(job);
    else
        job_offer(job, 0, &author,
                  &(Score){.shortfall = {what == ANSWER_SHORT}, .objective = -author});
}

static void search(Job *job, const void *problem) {
    const Script *script = problem;
    answer(job, script->search, BY_SEARCH);
    while (script->search_waits && job_state(job, NULL).status == STATUS_SHORT &&
           !job_state(job, NULL).impossible)
        continue;
}

/* Under a time limit it goes on until it is stopped, as lp_solve would. */
static void exact(Job *job, const void *problem) {
    const Script *script = problem;
    ++*script->exact_runs;
    answer(job, script->exact, BY_EXACT);
    while (job_settings(job)->iterations <= 0 && script->exact != ANSWER_SHORT &&
           !job_should_stop(job))
        continue;
}

static bool may_help(const void *problem) {
    return !((const Script *)problem)->too_large;
}

typedef struct {
    JobState state;
    int author, exact_runs;
} Outcome;

static Outcome play(Script script, JobSettings settings) {
    static const Method methods[] = {
        {"auto", "", search, .milp_may_help = may_help}, {"milp", "", exact}, {0}};
    static const Planner planner = {
        .new_plan = new_plan, .copy_plan = copy_plan, .methods = methods};
    Outcome outcome = {0};
    script.exact_runs = &outcome.exact_runs;
    settings.options = &(Record){0};
    outcome.state = job_solve(&planner, methods, &script, &settings, &outcome.author);
    return outcome;
}

static const JobSettings LIMITS[] = {{.seconds = 3600}, {.iterations = 1}};

TEST(a_search_that_gives_up_gets_the_exact_plan_or_proof) {
    for (int at = 0; at < COUNT(LIMITS); at++) {
        const Outcome fitted = play((Script){ANSWER_SHORT, ANSWER_FITS}, LIMITS[at]);
        assert_int_equal(fitted.state.status, STATUS_FEASIBLE);
        assert_int_equal(fitted.author, BY_EXACT);
        const Outcome proven = play((Script){ANSWER_SHORT, ANSWER_IMPOSSIBLE}, LIMITS[at]);
        assert_true(proven.state.impossible);
        assert_int_equal(proven.author, BY_SEARCH);
        const Outcome open = play((Script){ANSWER_SHORT, ANSWER_SHORT}, LIMITS[at]);
        assert_false(open.state.impossible);
        assert_int_equal(open.author, BY_SEARCH);
    }
}

TEST(milp_is_spared_where_it_cannot_help) {
    for (int at = 0; at < COUNT(LIMITS); at++) {
        assert_int_equal(play((Script){ANSWER_FITS}, LIMITS[at]).exact_runs, 0);
        assert_int_equal(play((Script){ANSWER_IMPOSSIBLE}, LIMITS[at]).exact_runs, 0);
        assert_int_equal(play((Script){ANSWER_SHORT, .too_large = true}, LIMITS[at]).exact_runs, 0);
    }
}

/* This search ends only once it has been helped. */
TEST(milp_joins_a_search_that_is_still_running) {
    const Outcome outcome = play((Script){ANSWER_SHORT, ANSWER_FITS, .search_waits = true},
                                 (JobSettings){.seconds = 5});
    assert_int_equal(outcome.author, BY_EXACT);
}

RUN_TESTS(cmocka_unit_test(a_search_that_gives_up_gets_the_exact_plan_or_proof),
          cmocka_unit_test(milp_is_spared_where_it_cannot_help),
          cmocka_unit_test(milp_joins_a_search_that_is_still_running))
