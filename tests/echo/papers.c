/* The papers' methods and bounds on tiny odd departments, against every plan there is. */
#include "tiny.h"

#include "app/echo/bounds.h"
#include "echo/check.h"
#include "echo/papers/assignment.h"
#include "echo/papers/fitness.h"
#include "echo/planner.h"

#include <math.h>

enum { DEPARTMENTS = 60 };

static void check_exact_methods(Workspace *space, const Score *best) {
    JobState result = support_solve(space, "milp", 1000000, 1);
    assert_true(result.has_plan && tiny_scores_equal(&space->score, best));
    assert_int_equal(result.status, score_is_short(best) ? STATUS_SHORT : STATUS_OPTIMAL);
    assert_int_equal(result.impossible, score_is_short(best));

    /* The best roster, without its echoes, gets them back. */
    const EchoProblem *problem = space->problem;
    EchoPlan *roster = echo_new_plan(problem, &space->arena);
    COPY(roster->specialist, ((const EchoPlan *)space->plan)->specialist, problem->slot_count);
    result = job_solve(&echo_planner, planner_method(&echo_planner, "allocate"), problem,
                       &(JobSettings){.iterations = 1000000, .start = roster}, NULL);
    assert_true(result.has_plan && tiny_scores_equal(&result.score, best));
    assert_true(isnan(result.bound) || problem->all_pinned);
}

static void check_bounds(const Workspace *space, const Score *best) {
    for (int kind = 0; echo_bound_names[kind]; kind++) {
        const EchoBound bound = echo_bounds_find(space, kind, 60);
        assert_true(isfinite(bound.value));
        if (!score_is_short(best))
            assert_false(bound.drops_minimums);
        if (!score_is_short(best) || bound.drops_minimums)
            assert_true(bound.value >= best->objective - 1e-6);
    }
}

static bool heuristic_finds(Workspace *space, const char *method, const Score *best) {
    assert_true(support_solve(space, method, 30, 1).has_plan);
    assert_null(findings_first(&space->findings, FINDING_BROKEN));
    assert_true(score_compare(&space->score, best, true) <= 0);
    return tiny_scores_equal(&space->score, best);
}

TEST(methods_and_bounds_agree_with_every_plan_there_is) {
    int valid = 0, shorts = 0, by_vns_sa = 0, by_hpso = 0;
    for (uint64_t seed = 0; seed < DEPARTMENTS; seed++) {
        Workspace *space = tiny_department(seed);
        Score best;
        if (tiny_find_best(space, &best)) {
            ++*(score_is_short(&best) ? &shorts : &valid);
            check_exact_methods(space, &best);
            check_bounds(space, &best);
            by_vns_sa += heuristic_finds(space, "vns-sa", &best);
            by_hpso += heuristic_finds(space, "hpso", &best);
        }
        workspace_free(space);
    }
    assert_true(valid >= DEPARTMENTS / 4 && shorts >= DEPARTMENTS / 4);
    assert_true(by_vns_sa >= 2 * DEPARTMENTS / 3 && by_hpso >= 2 * DEPARTMENTS / 3);
}

/* Offers the first roster as the heuristics score it, without their closing recount. */
static void score_first_roster(Job *job, const void *problem) {
    Trials trials = fitness_begin(job, problem);
    PaperTimetable table = timetable_new(problem, &trials.arena);
    assignment_solve(job, &trials.random, &table);
    fitness_of(&trials, &table);
    arena_free(&trials.arena);
}

static Score score_with(Workspace *space, const char *allocation) {
    Record options = record_new(&space->arena, echo_planner.method_options);
    record_set(&options, "allocation", allocation);
    return job_solve(&echo_planner, &(Method){"first", "", score_first_roster}, space->problem,
                     &(JobSettings){.iterations = 1, .options = &options}, NULL)
        .score;
}

TEST(branching_finds_echoes_that_rounding_misses) {
    int gains = 0;
    for (uint64_t seed = 0; seed < 5 * DEPARTMENTS; seed++) {
        Workspace *space = tiny_department(seed);
        if (!workspace_obstacle(space)) {
            const Score rounded = score_with(space, "rounding"),
                        branched = score_with(space, "branching");
            assert_true(score_compare(&branched, &rounded, true) >= 0);
            gains += score_compare(&branched, &rounded, true) > 0;
        }
        workspace_free(space);
    }
    assert_true(gains > 0);
}

RUN_TESTS(cmocka_unit_test(methods_and_bounds_agree_with_every_plan_there_is),
          cmocka_unit_test(branching_finds_echoes_that_rounding_misses))
