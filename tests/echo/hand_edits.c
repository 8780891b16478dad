/* Shortages, candidates and partial recounts, on small random weeks. */
#include "../support.h"

#include "base/random.h"
#include "echo/check.h"
#include "echo/edit/candidates.h"
#include "echo/edit/recount.h"
#include "echo/exact/model.h"
#include "echo/planner.h"
#include "solve/lp.h"

enum { SHIFTS = 3, LABS = 2, PEOPLE = 3, TYPES = 2 };

static void draw_labs(Random *random, Dataset *data) {
    for (int lab = 0; lab < LABS; lab++) {
        support_add_row(data, "hospitals", "H%d", lab);
        support_add_row(data, "labs", "L%d,H%d,%s", lab, lab,
                        random_below(random, 4) ? "T0|T1" : "T0");
        for (int shift = 0; shift < SHIFTS; shift++)
            support_add_row(data, "lab_hours", "L%d,S%d,%d,%d", lab, shift,
                            60 + 30 * random_below(random, 3), 20 * random_below(random, 2));
    }
}

static void draw_person(Random *random, int person, Dataset *data) {
    const int least = random_below(random, 4) ? 0 : random_below(random, 6);
    const char *const hospitals[] = {"H0", "H1", "H0|H1", "H0|H1"};
    support_add_row(data, "specialists", "P%d,,%s,%d,%d,%s", person,
                    hospitals[random_below(random, 4)], least, least + random_below(random, 6),
                    random_below(random, 2) ? "0.5" : "0");
    for (int type = 0; type < TYPES; type++)
        if (random_below(random, 5))
            support_add_row(data, "skills", "P%d,T%d,%d,%d", person, type,
                            20 + 5 * random_below(random, 6),
                            random_below(random, 12) ? 0 : random_below(random, 9));
    support_add_row(data, "preferences", "P%d,S%d,,%d", person, random_below(random, SHIFTS),
                    random_below(random, 2));
}

static Workspace *draw_week(uint64_t seed) {
    Random generator = random_seeded(seed, 0), *random = &generator;
    Dataset *data = support_dataset(&echo_planner);
    for (int shift = 0; shift < SHIFTS; shift++)
        support_add_row(data, "shifts", "S%d,%s,08:00", shift, weekday_names[shift]);
    for (int type = 0; type < TYPES; type++) {
        support_add_row(data, "echo_types", "T%d", type);
        support_add_row(data, "demand", "T%d,outpatient,%d,0.4,%d", type,
                        1 + random_below(random, 10), 5 + 5 * type);
        support_add_row(data, "demand", "T%d,H%d,%d,0.5,9", type, random_below(random, LABS),
                        random_below(random, 6));
    }
    draw_labs(random, data);
    for (int person = 0; person < PEOPLE; person++)
        draw_person(random, person, data);
    if (random_below(random, 3) == 0)
        support_add_row(data, "roster", "S0,L0,P%d,yes", random_below(random, PEOPLE));
    if (random_below(random, 6) == 0)
        record_set_number(&data->settings, "preference_floor", random_below(random, 6));
    return support_open(&echo_planner, data);
}

static bool has_a_valid_plan(const EchoProblem *problem) {
    Model model = {0};
    Arena arena = {0};
    echo_build_model(problem, &model);
    const LpStatus status =
        lp_solve_model(&model, &(LpSettings){.first_only = true}, &arena).status;
    assert_int_not_equal(status, LP_UNSOLVED);
    arena_free(&arena);
    model_free(&model);
    return status != LP_INFEASIBLE;
}

TEST(a_week_that_is_called_short_has_no_valid_plan) {
    const char *const causes[] = {"-qualified hours", "No open lab",    "is qualified for",
                                  "of lab time",      "quickest pace",  "leave them",
                                  "whole shifts",     "training quota", "are asked for",
                                  "preference floor", "labs are open. "};
    bool seen[COUNT(causes)] = {0};
    int spared = 0;
    for (uint64_t seed = 0; seed < 500; seed++) {
        Workspace *space = draw_week(seed);
        Findings findings = {0};
        echo_check_data(space->problem, &findings);
        if (!findings_first(&findings, FINDING_SHORT))
            spared++;
        else if (!findings_first(&findings, FINDING_BROKEN))
            assert_false(has_a_valid_plan(space->problem));
        for (int at = 0; at < COUNT(causes); at++)
            seen[at] |= support_finding(&findings, causes[at]) != NULL;
        findings_free(&findings);
        workspace_free(space);
    }
    for (int at = 0; at < COUNT(causes); at++)
        if (!seen[at])
            fail_msg("no week was short because of \"%s\"", causes[at]);
    assert_true(spared > 50);
}

static bool keeps_limits(const EchoProblem *problem, const EchoPlan *plan) {
    Score score;
    return planner_judge(&echo_planner, problem, plan, &score);
}

/* NULL for a week with pins, under which the checker is lenient, or with nothing to plan. */
static Workspace *solved_week(uint64_t seed) {
    Workspace *space = draw_week(seed);
    if (space->has_plan || space->next_step) {
        workspace_free(space);
        return NULL;
    }
    assert_true(support_solve(space, "auto", 2, seed).has_plan);
    return space;
}

static void check_candidate(Workspace *space, const EchoCandidate *candidate, const bool *typed) {
    const EchoProblem *problem = space->problem;
    const EchoPlan *plan = space->plan;
    EchoPlan *edited = echo_new_plan(problem, &space->arena);
    echo_copy_plan(problem, edited, plan);
    echo_replace(problem, edited, candidate->slot, LEAD, candidate->specialist);
    if (candidate->obstacle == OBSTACLE_SWAP)
        echo_replace(problem, edited, candidate->busy_in, LEAD, plan->specialist[candidate->slot]);
    echo_recount_except(problem, edited, typed);
    if (candidate->obstacle == OBSTACLE_SKILLS)
        assert_int_equal(echo_slot_echoes(problem, edited, candidate->slot), 0);
    else
        assert_int_equal(keeps_limits(problem, edited), echo_is_able(candidate));
}

TEST(the_checker_agrees_on_who_can_take_a_slot) {
    bool seen[OBSTACLE_BARRED + 1] = {[OBSTACLE_PINNED] = true};
    const bool typed[LABS * SHIFTS] = {0};
    for (uint64_t seed = 0; seed < 40; seed++) {
        Workspace *space = solved_week(seed);
        if (!space)
            continue;
        const EchoCandidate *candidates = echo_candidates(
            space->problem, space->plan, typed, (int)(seed % COUNT(typed)), LEAD, &space->arena);
        for (int at = 0; at < PEOPLE; at++) {
            check_candidate(space, &candidates[at], typed);
            seen[candidates[at].obstacle] = true;
            assert_true(at == 0 ||
                        echo_is_able(&candidates[at - 1]) >= echo_is_able(&candidates[at]));
        }
        workspace_free(space);
    }
    for (int obstacle = 0; obstacle < COUNT(seen); obstacle++)
        assert_true(seen[obstacle]);
}

TEST(a_recount_plans_around_typed_slots_and_breaks_no_limit) {
    int kept_echoes = 0;
    for (uint64_t seed = 0; seed < 30; seed++) {
        Workspace *space = solved_week(seed);
        if (!space)
            continue;
        const EchoProblem *problem = space->problem;
        EchoPlan *plan = echo_new_plan(problem, &space->arena);
        echo_copy_plan(problem, plan, space->plan);
        const bool typed[LABS * SHIFTS] = {true, false, false, true};
        for (int slot = 0; slot < COUNT(typed); slot++)
            if (!typed[slot])
                echo_replace(problem, plan, slot, LEAD, plan->specialist[slot]);
        echo_recount_except(problem, plan, typed);
        assert_true(keeps_limits(problem, plan));
        for (int slot = 0; slot < COUNT(typed); slot++) {
            assert_int_equal(plan->specialist[slot], ((EchoPlan *)space->plan)->specialist[slot]);
            if (!typed[slot])
                continue;
            assert_memory_equal(echo_count(problem, plan, slot, 0, INPATIENTS),
                                echo_count(problem, space->plan, slot, 0, INPATIENTS),
                                sizeof(int) * TYPES * GROUP_COUNT);
            kept_echoes += echo_slot_echoes(problem, plan, slot);
        }
        workspace_free(space);
    }
    assert_true(kept_echoes > 0);
}

RUN_TESTS(cmocka_unit_test(a_week_that_is_called_short_has_no_valid_plan),
          cmocka_unit_test(the_checker_agrees_on_who_can_take_a_slot),
          cmocka_unit_test(a_recount_plans_around_typed_slots_and_breaks_no_limit))
