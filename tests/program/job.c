/* When a search that runs until done has settled. */
#include "../support.h"

#include <math.h>

static void *new_plan(const void *problem, Arena *arena) {
    (void)problem;
    return NEW(arena, int, 1);
}

static void copy_plan(const void *problem, void *to, const void *from) {
    (void)problem, (void)to, (void)from;
}

/* What a method offers, and how patient it is. */
typedef struct {
    Score score;
    double bound, patience;
    bool impossible;
} Script;

static void follow(Job *job, const void *problem) {
    const Script *script = problem;
    job_offer(job, 0, NULL, &script->score);
    job_offer_bound(job, script->bound);
    if (script->impossible)
        job_prove_impossible(job);
    /* A gain buys as much time again as it took. */
    const double waited = 3 * job_state(job, NULL).seconds;
    while (job_state(job, NULL).seconds <= waited)
        continue;
    job_has_settled(job, script->patience);
}

static Settled outcome(Script script, JobSettings settings) {
    static const Planner planner = {.new_plan = new_plan, .copy_plan = copy_plan};
    settings.seconds = 3600;
    settings.options = &(Record){0};
    return job_solve(&planner, &(Method){"follow", "", follow}, &script, &settings, NULL).settled;
}

static const JobSettings UNTIL_DONE = {.until_done = true};

TEST(a_plan_near_its_bound_settles) {
    assert_int_equal(outcome((Script){{.objective = 1000}, 999.1, INFINITY}, UNTIL_DONE),
                     SETTLED_CLOSE);
    assert_int_equal(outcome((Script){{.objective = 1000}, 998, INFINITY}, UNTIL_DONE),
                     SETTLED_NOT);
    assert_int_equal(
        outcome((Script){{.objective = 1000, .charge = 5}, 1000, INFINITY}, UNTIL_DONE),
        SETTLED_NOT);
}

TEST(a_search_without_gain_settles_unless_it_may_yet_keep_the_rules) {
    const Score missing = {.shortfall = {1}, .objective = 1000};
    assert_int_equal(outcome((Script){{.objective = 1000}, NAN, 0}, UNTIL_DONE), SETTLED_STALLED);
    assert_int_equal(outcome((Script){missing, 1000, 0}, UNTIL_DONE), SETTLED_NOT);
    assert_int_equal(outcome((Script){missing, NAN, 0, true}, UNTIL_DONE), SETTLED_STALLED);
}

TEST(a_given_time_or_count_is_used_in_full) {
    const Script close = {{.objective = 1000}, 999.9, 0};
    assert_int_equal(outcome(close, (JobSettings){0}), SETTLED_NOT);
    assert_int_equal(outcome(close, (JobSettings){.until_done = true, .iterations = 5}),
                     SETTLED_NOT);
}

RUN_TESTS(cmocka_unit_test(a_plan_near_its_bound_settles),
          cmocka_unit_test(a_search_without_gain_settles_unless_it_may_yet_keep_the_rules),
          cmocka_unit_test(a_given_time_or_count_is_used_in_full))
